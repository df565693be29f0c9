"""An evaluation in words: one line per parameter, witness and check."""

from collections.abc import Iterable, Iterator

from graphmodel.evaluation.direction import Direction
from graphmodel.evaluation.positions import counting_hint
from graphmodel.evaluation.results import Blame, Check, Evaluation, GraphResult, RunCheck, listed
from graphmodel.language.constraint import Constraint
from graphmodel.language.generators import Arc, Vertex
from graphmodel.language.graph import Graph
from graphmodel.language.measures import Measure
from graphmodel.language.nodes import TRUE
from graphmodel.language.notation import scalar_notation

MOST_GRAPHS = 8
MOST_SETS = 3
MOST_FORMULA = 60
MOST_CONDITION = 80
MOST_LETTERS = 12
"""The longest item whose value is written at the end of an arc."""


def reasons(evaluation: Evaluation) -> Iterator[str]:
    """Yield why the instance holds, or what is at fault."""
    if broken := evaluation.broken:
        yield restriction_line(evaluation.constraint, broken)
        return
    yield from _reasons_of_graphs(evaluation)
    for check in evaluation.conditions:
        if evaluation.holds or not check.holds:
            yield condition_line(check)


def restriction_line(constraint: Constraint, broken: Check) -> str:
    condition = next(x.condition for x in constraint.restrictions if str(x) == broken.condition)
    return f"restriction {broken}{counting_hint(constraint, condition, broken.sides)}"


def condition_line(check: Check) -> str:
    return str(check) if isinstance(check, RunCheck) else f"condition {check}"


def _reasons_of_graphs(evaluation: Evaluation) -> Iterator[str]:
    models = evaluation.constraint.declared_graphs
    graphs = [graph for graph in evaluation.graphs if evaluation.holds or not graph.holds]
    if not (evaluation.graphs or evaluation.conditions):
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


def finding(graph: GraphResult, blame: Blame) -> str:
    """Return a parameter with what is wrong with it, such as `NARC = 1 is too low`."""
    value = computation(blame.parameter, graph.measures[blame.parameter])
    return " is ".join(filter(None, [value, blame.direction.value]))


def _graph_reasons(graph: GraphResult) -> Iterator[str]:
    checks = [check for check in graph.checks if graph.holds or not check.holds]
    names = dict.fromkeys(name for check in checks for name in check.parameters)
    yield from dict.fromkeys(map(str, checks))
    for name in names:
        tie = f" ({graph.ties[name]})" if name in graph.ties else ""
        yield from (line + tie for line in _parameter_reasons(graph, name))
    for blame in graph.blame:
        if blame.parameter not in graph.measures:  # a for_all, whose check names one component
            named = [check.vertices for check in checks]
            if others := [group for group in blame.groups if group not in named]:
                also = "also " * (len(others) < len(blame.groups))
                yield f"{blame.parameter} {also}fails on {_groups(graph, others)}"
    failed = list(dict.fromkeys(str(check) for check in graph.set_checks if not check.holds))
    yield from failed[:MOST_SETS]
    if len(failed) > MOST_SETS:
        yield f"and on {len(failed) - MOST_SETS:,} more sets"
    if (sets := graph.model.sets) and graph.holds:
        yield f"{sets.generator}: {sets.condition} holds on all {len(graph.set_checks)} set(s)"


def _parameter_reasons(graph: GraphResult, name: str) -> Iterator[str]:
    """Name what a wrong parameter blames, or the witness of one in a graph that holds."""
    witness = _witness(graph, graph.measures[name])
    if not (blames := [each for each in graph.blame if each.parameter == name]):
        yield computation(name, graph.measures[name]) + f": {witness}" * bool(
            witness and graph.holds
        )
    for blame in blames:
        if blame.is_empty:
            counted = (
                f"; it counts only {witness}"
                if witness and blame.direction is Direction.LOW
                else ""
            )
            yield finding(graph, blame) + counted
        else:
            yield f"{finding(graph, blame)}: {_blamed(graph, blame)}"


def _witness(graph: GraphResult, measure: Measure) -> str:
    parts = _groups(graph, measure.groups), _vertices(graph, measure.vertices)
    return "; ".join(filter(None, [*parts, _arcs(graph, measure.arcs)]))


def _blamed(graph: GraphResult, blame: Blame) -> str:
    parts = [_groups(graph, blame.groups)]
    if blame.vertices:
        parts.append(f"{blame.note} {_vertices(graph, blame.vertices)}".lstrip())
    if blame.arcs and graph.against:
        parts.append(f"the graphs differ on {_arcs(graph, blame.arcs)}")
    elif blame.arcs:
        parts.append(
            on_arcs(graph.model, _arcs(graph, blame.arcs, with_values=True), are_kept=True)
        )
    if blame.missing:
        missing = _arcs(graph, blame.missing, with_values=True)
        parts.append(on_arcs(graph.model, missing, are_kept=False))
    return "; ".join(filter(None, parts))


def on_arcs(model: Graph, arcs: str, *, are_kept: bool) -> str:
    """Say that the arc constraint holds or fails on some arcs."""
    if model.arc == TRUE:
        return arcs
    subject = str(model.arc) if len(str(model.arc)) <= MOST_CONDITION else "the arc constraint"
    return f"{subject} {'holds' if are_kept else 'fails'} on {arcs}"


def _groups(graph: GraphResult, groups: Iterable[Iterable[Vertex]]) -> str:
    return listed(list(groups), 4, write=lambda group: "{" + _vertices(graph, group) + "}")


def _vertices(graph: GraphResult, vertices: Iterable[Vertex]) -> str:
    return listed(list(vertices), 6, write=graph.item)


def _arcs(graph: GraphResult, arcs: Iterable[Arc], *, with_values: bool = False) -> str:
    def text(arc: Arc) -> str:
        # DISTANCE also counts arcs on items that only the second graph has.
        is_own = all(key <= len(graph.inputs[position].rows) for position, key in arc)
        home = graph if is_own else graph.against or graph
        if len(arc) == 1:
            return str(home.item(arc[0]))
        position, first = arc[0]
        is_window = len(arc) > 2 or graph.model.generator.arity is None
        if is_window and tuple(arc) == tuple((position, first + step) for step in range(len(arc))):
            return home.inputs[position].place(first, arc[-1][1])
        if with_values and len(arc) == 2:
            tail, head = map(home.item, arc)
            if max(len(tail.text), len(head.text)) <= MOST_LETTERS:
                return f"{tail} -> {head}"
        return listed([home.inputs[at].place(key) for at, key in arc], 4, " -> ")

    return listed(list(arcs), 4, write=text)
