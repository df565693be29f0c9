"""Testing a decomposition that is written in CPMpy."""

from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

import cpmpy as cp
from cpmpy.exceptions import NotSupportedError

from graphmodel.crosscheck.boxes import Box, Opener, decided_integers
from graphmodel.crosscheck.external.forms import (
    Comparison,
    Form,
    Refused,
    Solutions,
    Stopped,
)
from graphmodel.crosscheck.external.remarks import Note, Remark
from graphmodel.crosscheck.external.search import BoxProbe, Plan, search_boxes, small_explorer
from graphmodel.crosscheck.harness import Effort
from graphmodel.crosscheck.judge import described
from graphmodel.crosscheck.report import Exhibit, Finding, Report
from graphmodel.instances.plain import plain_arguments
from graphmodel.instances.writing import instance_text
from graphmodel.language.constraint import Constraint
from graphmodel.solving.lowering import Expression
from graphmodel.solving.search import Search, within

_MOST_POINTS = 100
_PLAN = Plan(instances_per_box=6, patience=80)


def check_decomposition(
    constraint: Constraint, function: Callable[..., object], reified: bool, effort: Effort
) -> Report:
    explorer = small_explorer(constraint, effort.limits)
    opener = Opener(explorer, decided_integers(explorer), _MOST_POINTS, repeats=True)
    comparison = Comparison(opener, partial(_solutions, constraint, function), total=False)
    probes = [
        BoxProbe(form.value, partial(comparison.examine, form), partial(_note, constraint))
        for form in (Form.PLAIN, Form.REIFIED)[: 1 + reified]
    ]
    return search_boxes(opener, probes, _PLAN, effort)


def _solutions(
    constraint: Constraint, function: Callable[..., object], box: Box, form: Form
) -> Solutions:
    domains = [each.domain for each in box.variables]
    variables = [cp.intvar(domain.low, domain.high) for domain in domains]
    truth = cp.boolvar()
    try:
        deciding, defining = _parts(function(*plain_arguments(constraint, box.at(variables))))
        posted = [truth, *deciding] if form is Form.PLAIN else [truth == cp.all(deciding)]
        search = Search([*posted, *defining, *map(within, variables, domains)])
        found = _projected(search, [*variables, truth])
    except (NotImplementedError, NotSupportedError) as error:
        raise Refused(described(error)) from None
    except (Exception, SystemExit) as error:
        raise Stopped(described(error)) from None
    return {(each[:-1], bool(each[-1])) for each in found}


def _parts(returned: object) -> tuple[list[Expression], list[Expression]]:
    """Return the constraints that decide, and those that only define auxiliary variables."""
    match returned:
        case tuple((list() as deciding, list() as defining)):
            return list(_flattened(deciding)), list(_flattened(defining))
    return list(_flattened(returned)), []


def _flattened(returned: Any) -> Iterator[Expression]:
    if returned is None or isinstance(returned, str):
        raise TypeError(f"it returned {returned!r}, where constraints are expected")
    if hasattr(returned, "__iter__"):
        for part in returned:
            yield from _flattened(part)
    else:
        yield returned


def _projected(search: Search, variables: list[Expression]) -> set[tuple[int, ...]]:
    """Return the values of some variables in all solutions, however free the others are."""
    found: set[tuple[int, ...]] = set()

    def record() -> tuple[int, ...]:
        found.add(values := tuple(int(each.value()) for each in variables))
        return values

    search.solver.user_vars.update(variables)
    most = 4 * _MOST_POINTS
    count = search.solver.solveAll(record, solution_limit=most, catch_sigint_signal=False)
    if count == most:
        search.solver.ort_solver.parameters.enumerate_all_solutions = False
        search.solver.add(cp.NegativeTable(variables, sorted(map(list, found))))
        while search.find():
            search.solver.add(cp.NegativeTable(variables, [list(record())]))
    return found


def _note(constraint: Constraint, remark: Remark) -> Note:
    box, related = remark.box, None
    if box.variables:
        names = [f"x{number}" for number in range(1, len(box.variables) + 1)]
        domains = (f"{n} in {each.domain}" for n, each in zip(names, box.variables, strict=True))
        text = f"posted as {instance_text(constraint, box.at(names))} with {', '.join(domains)}"
        related = Exhibit(constraint.name, box.centre, text, ground=False)
    exhibit = Exhibit.of(constraint, box.centre)
    return Note(remark.kind, Finding(remark.summary, exhibit, related, detail=remark.detail))
