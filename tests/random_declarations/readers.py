"""Each reader of a declaration, held against the reference evaluator on one instance.

Where the reference meets an undefined expression, a reader that skips it may give a verdict.
"""

import json
import pickle
from contextlib import suppress
from itertools import product
from random import Random
from unittest.mock import patch
from xml.etree import ElementTree

from random_declarations.instances import UNDEFINED, outcome

from graphmodel import fast, pickling
from graphmodel.cli.verdicts import judge, verdict_json
from graphmodel.counting import search
from graphmodel.counting.space import space_of
from graphmodel.counting.tables import Count
from graphmodel.crosscheck.kernels import kernels
from graphmodel.description import describe
from graphmodel.errors import LimitError
from graphmodel.evaluation.report import evaluate
from graphmodel.evaluation.verdict import holds
from graphmodel.filtering import filter_domains
from graphmodel.filtering.methods import derived_methods
from graphmodel.instances.domains import domains_in, filled
from graphmodel.instances.scalars import mapped, placed
from graphmodel.language.domains import Domain
from graphmodel.language.types import Collection, Scalar
from graphmodel.solving.agreement import compare_near
from graphmodel.solving.translation import unsupported_part

MOST_COUNTED = 260
MOST_DRAWN = 40


class Disagreement(AssertionError):
    pass


def _agree(reader, found, expected):
    if expected != UNDEFINED and found != expected:
        kind = "is undefined" if found == UNDEFINED else "differs"
        raise Disagreement(f"{reader} {kind}: {found}, where the reference gives {expected}")
    return expected != UNDEFINED


def report(constraint, values):
    expected, verdict = outcome(holds, constraint, values), outcome(judge, constraint, values)
    if verdict != UNDEFINED:
        json.dumps(verdict_json(verdict))
        verdict = verdict.holds
    return _agree("report", verdict, expected)


def description(constraint, values):
    shown = json.dumps(describe(constraint.replace(examples=[values])))
    assert not any(leak in shown for leak in ("Expr", "Scalar.", "Op.", " at 0x")), shown
    return bool(fast.plan_text(constraint))


def copies(constraint, values):
    """A declaration is the same once redeclared, or sent to another process."""
    redeclared = constraint.replace(graph=[graph.replace() for graph in constraint.declared_graphs])
    packed = pickle.dumps(constraint)
    pickling._by_token.clear()  # as in a process that has not met it
    for copy in (redeclared, pickle.loads(packed)):
        _agree("description of a copy", describe(copy), describe(constraint))
        _agree("copy", outcome(holds, copy, values), outcome(holds, constraint, values))
    return True


def fast_paths(constraint, values):
    expected = outcome(holds, constraint, values)
    for name, kernel in kernels(constraint).items():
        _agree(name, outcome(kernel, *values), expected)
    reason = outcome(fast.violation, constraint, values)
    return _agree("violation", reason if reason == UNDEFINED else reason is None, expected)


def solver(constraint, values):
    if unsupported_part(constraint) or outcome(holds, constraint, values) == UNDEFINED:
        return False
    try:
        agreement = outcome(compare_near, constraint, values, Random(0), 3)
    except LimitError:
        return False
    return agreement != UNDEFINED and _agree("solver", agreement.mismatch, None)


def _small_spaces(constraint, values):
    """Yield spaces in which every collection varies, or one does and the rest is fixed."""
    given = dict(zip(constraint.arguments, values, strict=True))
    collections = [each for each in given if isinstance(each.type, Collection)]
    for varying in dict.fromkeys([tuple(collections), *((each,) for each in collections)]):
        fixed = {each.name: value for each, value in given.items() if each not in varying}
        for n, domain in (
            (4, [0, 1, 2]),
            (3, [0, 1, 2, 3]),
            (3, [1, 2, 3]),
            (3, [1, 2]),
            (2, [-1, 1, 2]),
            (2, [1, 2]),
        ):
            try:
                with patch("graphmodel.counting.space.MAX_CHOICES", MOST_COUNTED):
                    space = space_of(constraint, n, domain, fixed)
            except LimitError:
                continue
            if space.assignments <= MOST_COUNTED:
                yield space


def counting(constraint, values):
    spaces = list(_small_spaces(constraint, values))
    compared = False
    for space in Random(len(str(values))).sample(spaces, min(len(spaces), 2)):
        expected = outcome(lambda: Count(space, plain=True).run().total)  # noqa: B023
        for name, rows in (("orbits", 10**9), ("batches", 1)):
            with patch.object(search, "BATCH_ROWS", rows):
                found = outcome(lambda: Count(space).run().total)  # noqa: B023
            compared |= _agree(f"{name}", found, expected)
        count = Count(space)
        count.layered, count.chosen = None, search.Search(space, by_class=True)
        _agree("classes", outcome(lambda: count.run().total), expected)  # noqa: B023
    return compared


def _opened(constraint, values, names):
    """Widen the first few variables of some arguments."""
    widths, places = iter([3, 2, 1, 3, 2]), placed(constraint, values)

    def opened(value, kind):
        chosen = next(places).name.startswith(names)
        if kind is not Scalar.DVAR or not chosen:
            return value
        return Domain.between(value, value + next(widths, 1) - 1)

    return mapped(constraint, values, opened)


def filtering(constraint, values):
    """Open all the arguments, then each collection alone: flow needs the others to be fixed."""
    lists = [f"{each.name}[" for each in constraint.arguments if isinstance(each.type, Collection)]
    instances = dict.fromkeys(_opened(constraint, values, names) for names in ["", *lists])
    return sum(_filters_exactly(constraint, given) for given in instances) > 0


def _filters_exactly(constraint, given):
    choices = list(product(*domains_in(constraint, given)))
    verdicts = [outcome(holds, constraint, filled(constraint, given, each)) for each in choices]
    if UNDEFINED in verdicts:
        return False
    solutions = [each for each, verdict in zip(choices, verdicts, strict=True) if verdict]
    expected = (
        filled(constraint, given, map(Domain, zip(*solutions, strict=True))) if solutions else None
    )
    for name, method in derived_methods(constraint).items():
        with suppress(LimitError):
            _agree(f"filter by {name}", method.run(given), expected)
    return _agree("filter", filter_domains(constraint, given).domains, expected)


def figure(constraint, values):
    result = outcome(evaluate, constraint, values)
    if result is UNDEFINED or not result.graphs:
        return False
    if sum(len(graph.initial.arcs) + len(graph.initial) for graph in result.graphs) > MOST_DRAWN:
        return False
    assert ElementTree.fromstring(result.figure().pipe(format="svg")).tag.endswith("svg")
    return True


READERS = {
    report: 10,
    description: 1,
    copies: 1,
    fast_paths: 10,
    solver: 2,
    counting: 1,
    filtering: 1,
    figure: 1,
}
"""How many instances of a declaration each gets. A reader tells whether it compared anything."""
