"""An evaluation in words: one line per parameter, witness and check."""

from collections.abc import Iterable, Iterator

from graphmodel.evaluation.results import Evaluation, GraphResult, listed
from graphmodel.language.generators import Arc, Vertex
from graphmodel.language.measures import Measure
from graphmodel.language.notation import scalar_notation

MOST_GRAPHS = 8
MOST_SETS = 3
MOST_FORMULA = 60


def reasons(evaluation: Evaluation) -> Iterator[str]:
    """Yield why the instance holds, or what is at fault."""
    if evaluation.broken:
        yield f"restriction {evaluation.broken}"
        return
    models = evaluation.constraint.graphs
    graphs = [graph for graph in evaluation.graphs if evaluation.holds or not graph.holds]
    if not graphs:
        yield "the restrictions hold, and there is no item to build a graph for"
    for graph in graphs[:MOST_GRAPHS]:
        title = [f"graph {models.index(graph.model) + 1}"] if len(models) > 1 else []
        title += [f"for {graph.each}"] if graph.each else []
        if title:
            yield " ".join(title) + ":"
        yield from ("  " * bool(title) + line for line in _graph_reasons(graph))
    if len(graphs) > MOST_GRAPHS:
        yield f"and {len(graphs) - MOST_GRAPHS:,} more graphs"


def computation(name: str, measure: Measure) -> str:
    """Return a parameter with its value, such as `NSINK_NSOURCE = min(5,1) + min(1,4) = 2`."""
    value = measure.value
    if isinstance(value, bool):
        return name if value else f"not {name}"
    if isinstance(value, frozenset) and len(value) == 1:
        (value,) = value
    text = scalar_notation(value)
    telling = measure.formula.strip("()") not in ("", text) and len(measure.formula) <= MOST_FORMULA
    return f"{name} = {measure.formula} = {text}" if telling else f"{name} = {text}"


def _graph_reasons(graph: GraphResult) -> Iterator[str]:
    checks = [check for check in graph.checks if graph.holds or not check.holds]
    names = dict.fromkeys(name for check in checks for name in check.parameters)
    yield from dict.fromkeys(map(str, checks))
    for name in names:
        witness = _witness(graph, graph.measures[name])
        yield computation(name, graph.measures[name]) + (f": {witness}" if witness else "")
    dropped = graph.final.dropped_arcs
    counts_arcs = any(graph.measures[name].arcs is graph.final.arcs for name in names)
    if not graph.holds and counts_arcs and 0 < len(dropped) <= max(len(graph.final.arcs), 3):
        yield f"{graph.model.arc} fails on {_arcs(graph, dropped)}"
    failed = list(dict.fromkeys(str(check) for check in graph.set_checks if not check.holds))
    yield from failed[:MOST_SETS]
    if len(failed) > MOST_SETS:
        yield f"and on {len(failed) - MOST_SETS:,} more sets"
    if (sets := graph.model.sets) and graph.holds:
        yield f"{sets.generator}: {sets.condition} holds on all {len(graph.set_checks)} set(s)"


def _witness(graph: GraphResult, measure: Measure) -> str:
    groups = ["{" + _vertices(graph, group) + "}" for group in measure.groups]
    parts = [listed(groups, 4), _vertices(graph, measure.vertices), _arcs(graph, measure.arcs)]
    return "; ".join(filter(None, parts))


def _vertices(graph: GraphResult, vertices: Iterable[Vertex]) -> str:
    return listed([graph.item(vertex) for vertex in vertices], 6)


def _arcs(graph: GraphResult, arcs: Iterable[Arc]) -> str:
    def text(arc: Arc) -> str:
        # DISTANCE also counts arcs on items that only the second graph has.
        home = graph if all(map(graph.initial.has_node, arc)) else graph.against or graph
        if len(arc) == 1:
            return str(home.item(arc[0]))
        return listed([f"{home.inputs[position].name}[{key}]" for position, key in arc], 4, " -> ")

    return listed(list(map(text, arcs)), 4)
