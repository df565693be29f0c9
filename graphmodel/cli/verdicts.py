"""What `check` reports: the full evaluation of a small instance, a short one of a large."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from functools import partial
from itertools import accumulate
from math import inf
from typing import Any, NamedTuple

from graphmodel.errors import LimitError, UndefinedError
from graphmodel.evaluation.automata import Entries, Run, run
from graphmodel.evaluation.expressions import Scope, scope_of, slot, value_of
from graphmodel.evaluation.graphs import rows_of
from graphmodel.evaluation.report import MOST_CALLEE_VALUES, are_few, evaluate
from graphmodel.evaluation.results import Blame, Check, Evaluation, GraphResult, Involved
from graphmodel.evaluation.verdict import broken_restriction
from graphmodel.instances.writing import instance_text
from graphmodel.language.constraint import Constraint
from graphmodel.language.graph import Graph
from graphmodel.language.measures import Measure
from graphmodel.language.nodes import Call, Each
from graphmodel.language.notation import scalar_notation
from graphmodel.language.traversal import walk
from graphmodel.language.types import Value

FULL_REPORT_VALUES = 1_000
FULL_REPORT_ARCS = 20_000
SLOW_IF_QUADRATIC, SLOW_IF_CUBIC = 5_000, 500
"""The values and items above which such a plan takes seconds."""


class Verdict(NamedTuple):
    """Whether an instance holds, in words too. Only a small instance has an `evaluation`."""

    holds: bool
    text: str
    evaluation: Evaluation | None = None


def judge(constraint: Constraint, values: Sequence[Value], unsaid: bool | None = None) -> Verdict:
    """Give the verdict with its reasons, which may be left out if the verdict is `unsaid`."""
    if unsaid is not None and are_few(values, FULL_REPORT_VALUES):
        from graphmodel.fast import holds

        if holds(constraint, values) == unsaid:
            return Verdict(unsaid, "")
    if _is_small(constraint, values):
        with suppress(LimitError):
            evaluation = evaluate(constraint, values)
            return Verdict(evaluation.holds, str(evaluation), evaluation)
    from graphmodel.fast import violation

    reason = violation(constraint, values)
    outcome = "holds" if reason is None else f"is violated\n  {reason}"
    return Verdict(reason is None, f"{instance_text(constraint, values, most=8)} {outcome}")


def slowness_of(constraint: Constraint, values: Sequence[Value]) -> str | None:
    """Warn of a plan that is quadratic or worse, if the instance is large enough for it to tell."""
    if are_few(values, SLOW_IF_CUBIC):
        return None
    from graphmodel.fast.growth import Growth, cost_of

    growth, cause = cost_of(constraint)
    if growth < (Growth.CUBIC if are_few(values, SLOW_IF_QUADRATIC) else Growth.QUADRATIC):
        return None
    return f"this may take long: on n values, {constraint.name} takes time {growth}, as it {cause}"


def plan_of(constraint: Constraint, verdict: Verdict) -> str:
    from graphmodel.fast import plan_text
    from graphmodel.filtering.methods import filtering_plan

    done = "its graphs were built" if constraint.declared_graphs else "it was evaluated as declared"
    small = f"this instance is small, so {done}; for a large one:\n"
    plan = f"{plan_text(constraint)}\n{filtering_plan(constraint)}"
    return small * (verdict.evaluation is not None) + plan


def trace_of(constraint: Constraint, values: Sequence[Value]) -> Run | None:
    """Run the automaton, if there is one. A trace holds every counter at every step."""
    if constraint.automaton is None:
        return None
    if not are_few(values, FULL_REPORT_VALUES):
        raise LimitError(f"a trace is limited to {FULL_REPORT_VALUES:,} values: leave out --trace")
    try:
        return run(constraint, values)
    except UndefinedError:
        if not broken_restriction(constraint, values):
            raise
    return Run((), constraint.automaton.states[0], None, {})  # the verdict names the restriction


def _most_values(constraint: Constraint) -> int:
    """The reference is slow on a condition that calls a constraint, or has several loops."""
    parts = set(walk(*(each.condition for each in constraint.conditions)))
    loops = sum(isinstance(part, Each) + 2 * isinstance(part, Call) for part in parts)
    return MOST_CALLEE_VALUES if loops > 1 else FULL_REPORT_VALUES


def _is_small(constraint: Constraint, values: Sequence[Value]) -> bool:
    if not are_few(values, _most_values(constraint)):
        return False
    scope = scope_of(constraint, values)
    try:
        counts = (count for model in constraint.graphs for count in _arc_counts(model, scope))
        return all(arcs <= FULL_REPORT_ARCS for arcs in accumulate(counts))
    except LimitError:
        return False
    except UndefinedError:
        return True  # as a rule a restriction is broken, which the full report names


def _arc_counts(model: Graph, scope: Scope) -> Iterator[int]:
    """Bound the arcs of each graph that a model makes, without building it."""
    scopes = [scope]
    if each := model.for_each:
        items = enumerate(value_of(each.collection, scope), 1)
        scopes = [scope | {slot(each): item} for item in items]
    for inner in scopes:
        sizes = [len(rows_of(given, inner, FULL_REPORT_ARCS)) for given in model.inputs]
        yield model.generator.most_arcs(sizes, partial(value_of, scope=inner)) or sum(sizes)


def verdict_json(verdict: Verdict) -> dict[str, Any]:
    """Return the fields of a JSON report that docs/commands.md lists."""
    fields = {"holds": verdict.holds, "text": verdict.text}
    if (evaluation := verdict.evaluation) is None:
        return fields | {"violations": None, "graphs": None}
    models = evaluation.constraint.graphs
    violations = [
        _check_json(check, "property" if check in graph.checks else "set", index)
        for index, graph in enumerate(evaluation.graphs)
        for check in graph.violations
    ]
    kind = "condition" if evaluation.constraint.conditions else "automaton"
    violations += [_check_json(x, kind, None) for x in evaluation.conditions if not x.holds]
    if evaluation.broken:
        violations = [_check_json(evaluation.broken, "restriction", None)]
    graphs = [_graph_json(graph, models.index(graph.model)) for graph in evaluation.graphs]
    return fields | {"violations": violations, "graphs": graphs}


def _check_json(check: Check, kind: str, graph: int | None) -> dict[str, Any]:
    return {
        "kind": kind,
        "graph": graph,
        "condition": check.condition,
        "detail": check.detail,
        "sides": _plain(check.sides),
        "items": list(map(_item_json, check.items)),
    }


def _item_json(item: Involved) -> dict[str, Any]:
    row = {} if item.label is None else {"row": item.label}
    return {"collection": item.collection, "key": item.key, "text": item.text, **row}


def _graph_json(graph: GraphResult, model: int) -> dict[str, Any]:
    return {
        "model": model,
        "for_item": graph.each and _item_json(graph.each),
        "inputs": [each.name for each in graph.inputs],
        "holds": graph.holds,
        "parameters": {name: _measure_json(measure) for name, measure in graph.measures.items()},
        "blame": list(map(_blame_json, graph.blame)),
    }


def _blame_json(blame: Blame) -> dict[str, Any]:
    parts = ("groups", "vertices", "arcs", "missing")
    return {"parameter": blame.parameter, "direction": blame.direction.name.lower()} | {
        name: _plain(list(getattr(blame, name))) for name in parts
    }


def _measure_json(measure: Measure) -> dict[str, Any]:
    witness = {"groups": measure.groups, "vertices": measure.vertices, "arcs": measure.arcs}
    return {
        "value": _plain(measure.value),
        "witness": {name: _plain(list(part)) for name, part in witness.items()},
    }


def run_json(run: Run) -> dict[str, Any]:
    steps = [
        {
            "read": list(step.read),
            "source": step.state,
            "target": step.transition and step.transition.target,
            "counters": {name: _plain(value) for name, value in step.counters.items()},
        }
        for step in run.steps
    ]
    return {"steps": steps, "state": run.state, "accepted": run.accepted}


def _plain(value: Value) -> Any:
    """Return a value as JSON can hold it."""
    if isinstance(value, int | str):
        return value
    if isinstance(value, Entries):
        return {str(index): count for index, count in sorted(value.touched.items())}
    if isinstance(value, Iterable):
        return list(map(_plain, sorted(value) if isinstance(value, set | frozenset) else value))
    return scalar_notation(value) if value in (inf, -inf) else int(value)
