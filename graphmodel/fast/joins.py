"""An aggregate that is asked for on many rows, planned as a join of the rows with the items.

`some(B, lambda b: a.x < b.x)`, for every `a`, asks which vertices of a product have a successor.
So it becomes a graph, with a column for each part of its condition that reads one side alone,
and gets the searches that an arc constraint would.
"""

from __future__ import annotations

from functools import lru_cache
from typing import NamedTuple

from graphmodel.analysis.aggregates import MONOTONE, Summary
from graphmodel.analysis.guarantees import CACHE_SIZE, Facts, names_in
from graphmodel.analysis.rewriting import ONE, ZERO, all_of, apply, is_infinite
from graphmodel.fast.plans import GraphPlan
from graphmodel.fast.searches import Effort, Strategy, effort_of
from graphmodel.language.expressions import Expr, node_of
from graphmodel.language.generators import PRODUCT
from graphmodel.language.graph import Graph
from graphmodel.language.nodes import Argument, Attribute, Every, Key, Local, Node, Pattern, type_of
from graphmodel.language.operators import Op
from graphmodel.language.parameters import NARC
from graphmodel.language.traversal import map_children, substitute
from graphmodel.language.types import Collection, Item, Scalar

START, STOP = Local("window start", Scalar.INT), Local("window stop", Scalar.INT)
"""Where each row's own collection lies in a table that they share."""


class Join(NamedTuple):
    """The `plan` of a graph from the rows to the items, and the columns of its two inputs."""

    plan: GraphPlan
    of_rows: tuple[Node, ...]
    of_items: tuple[Node, ...]


@lru_cache(CACHE_SIZE)
def join_of(
    summary: Summary, varying: frozenset[Node], *, windows: bool, strategy: Strategy
) -> Join | None:
    """Plan a join that beats testing all pairs. With `windows`, each row has its own items."""
    member = summary.member
    rows = {x for x in summary.other_names if x in varying or not isinstance(x, Argument)}
    if (
        strategy is Strategy.LITERAL
        or summary.operator in MONOTONE
        or not varying.isdisjoint(summary.names_in(summary.value))
        or is_infinite(summary.weight)
        or (windows and summary.reads_keys)
    ):
        return None
    columns: tuple[list[Node], list[Node]] = ([START, STOP] if windows else [ZERO], [summary.value])
    places: dict[Node, tuple[int, int]] = {}

    def placed(side: int, node: Node) -> Node:
        if type_of(node) is Scalar.BOOL:
            return apply(Op.EQ, placed(side, apply(Op.IF, node, ONE, ZERO)), ONE)
        if node not in columns[side]:
            columns[side].append(node)
        place = side, columns[side].index(node)
        places[name := Local(f"column {place}", type_of(node))] = place
        return name

    def apart(node: Node) -> Node:
        names, has_member = summary.names_in(node), member in names_in(node)
        if not has_member and rows.isdisjoint(names):
            return node
        is_value = not isinstance(node, Pattern) and not isinstance(type_of(node), Item)
        if is_value and names <= summary.other_names and has_member == rows.isdisjoint(names):
            return placed(has_member, node)
        rebinds = isinstance(node, Every | Pattern) and {member, *rows} & set(node.variables)
        return node if rebinds else map_children(node, apart)

    condition = apart(summary.where)
    if {member, *rows} & names_in(condition) or not Facts().is_total(condition):
        return None

    def arc(tail: Expr, head: Expr) -> Expr:
        row, item = node_of(tail), node_of(head)
        cells: dict[Node, Node] = {
            name: Attribute((row, item)[side], f"column{at}") for name, (side, at) in places.items()
        }
        start, stop = (Attribute(row, f"column{at}") for at in (0, 1))
        within = [apply(Op.LT, start, Key(item)), apply(Op.LE, Key(item), stop)]
        return Expr(all_of([*within * windows, substitute(condition, cells)]))

    inputs = map(_input, ("the rows", "the items"), columns)
    graph = Graph(*inputs, generator=PRODUCT, arc=arc, properties=NARC > 0)
    plan = GraphPlan(None, graph, Facts(), strategy)
    if effort_of(plan.kept) is Effort.EXHAUSTIVE:
        return None
    return Join(plan, *map(tuple, columns))


def _input(name: str, columns: list[Node]) -> Expr:
    attributes = tuple((f"column{at}", type_of(x)) for at, x in enumerate(columns))
    return Expr(Argument(name, Collection(attributes)))
