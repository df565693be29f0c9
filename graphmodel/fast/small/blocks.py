"""The parameters of a graph made of blocks, as source over the sizes of the blocks."""

from collections.abc import Hashable, Iterable

from graphmodel.analysis.arc_conditions import ArcReader, Reading
from graphmodel.analysis.guarantees import Facts
from graphmodel.language import parameters as p
from graphmodel.language.expressions import Expr, node_of
from graphmodel.language.generators import CLIQUE, PRODUCT
from graphmodel.language.graph import Graph
from graphmodel.language.nodes import Measured, Node
from graphmodel.language.traversal import walk


def tally(keys: Iterable[Hashable]) -> dict[Hashable, int]:
    """Count each key; on a few items this is quicker than a `Counter`."""
    counts: dict[Hashable, int] = {}
    for key in keys:
        counts[key] = counts.get(key, 0) + 1
    return counts


def clique_sizes(keys: Iterable[Hashable]) -> list[int]:
    return list(tally(keys).values())


def biclique_sizes(tails: Iterable[Hashable], heads: Iterable[Hashable]) -> list[tuple[int, int]]:
    """Return the numbers of tails and of heads for each key that both have."""
    others = tally(heads)
    return [(count, others[key]) for key, count in tally(tails).items() if key in others]


def _table(*rows: tuple[str, list[Expr]]) -> dict[Node, str]:
    return {node_of(parameter): source for source, alike in rows for parameter in alike}


CLIQUES = _table(
    ("len({0})", [p.NCC, p.NSCC]),
    ("min({0} or [0])", [p.MIN_NCC, p.MIN_NSCC]),
    ("max({0} or [0])", [p.MAX_NCC, p.MAX_NSCC]),
    ("(max({0}) - min({0}) if {0} else 0)", [p.RANGE_NCC, p.RANGE_NSCC]),
    ("sum({0})", [p.NVERTEX]),
    ("sum([size * size for size in {0}])", [p.NARC]),
)
BICLIQUES = _table(
    ("len({0})", [p.NCC]),
    ("min(map(sum, {0}), default=0)", [p.MIN_NCC]),
    ("max(map(sum, {0}), default=0)", [p.MAX_NCC]),
    ("sum(map(sum, {0}))", [p.NVERTEX]),
    ("sum([tails * heads for tails, heads in {0}])", [p.NARC, p.NARC_NO_LOOP]),
    ("sum([tails for tails, _ in {0}])", [p.NSOURCE]),
    ("sum([heads for _, heads in {0}])", [p.NSINK]),
    ("sum(map(min, {0}))", [p.NSINK_NSOURCE]),
    ("max([tails for tails, _ in {0}], default=0)", [p.MAX_ID]),
    ("max([heads for _, heads in {0}], default=0)", [p.MAX_OD]),
)


def as_blocks(graph: Graph, arc: Node, facts: Facts) -> Reading | None:
    """Return the reading of an arc constraint, if the graph can be judged by counting keys."""
    plain = graph.generator in (CLIQUE, PRODUCT) and not graph.sets and not graph.against
    if not plain or not facts.is_total(arc, *graph.properties):
        return None
    reading, square = ArcReader(graph, facts).read(arc), graph.generator == CLIQUE
    measured = {node for node in walk(*graph.properties) if isinstance(node, Measured)}
    suits = reading.is_equivalence if square else reading.only_keys
    return reading if suits and measured <= (CLIQUES if square else BICLIQUES).keys() else None
