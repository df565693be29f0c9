"""Fitting one constraint to the examples: an arrangement, and values for what it leaves out."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import product
from math import log2
from typing import NamedTuple

from graphmodel.language.constraint import Constraint
from graphmodel.language.types import Comparison, Scalar, Value
from graphmodel.seeking.arrangements import Arrangement, arrangements
from graphmodel.seeking.examples import Example, leaves, size_of
from graphmodel.seeking.verdicts import Watched, passes, verdict

_MOST_TRIED, _FEWEST_TRIED, _VALUES_JUDGED = 60, 12, 1_200
"""How many values are tried for a missing integer: fewer, the larger the example."""
_MOST_SEARCHES = 48
"""The most arrangements of one constraint for which missing arguments are searched."""
_BITS_PER_SUPPLIED = 3.0


class Fit(NamedTuple):
    """A constraint that holds on the solutions alone. `cost` is the freedom it took, in bits."""

    constraint: Constraint
    arrangement: Arrangement
    supplied: dict[int, Value]
    cost: float

    def values(self, example: Example) -> list[Value]:
        return _with(self.arrangement.convert(example), self.supplied)

    def holds(self, example: Example) -> bool:
        return passes(partial(verdict, self.constraint), self.values(example))


def _with(values: Sequence[Value], supplied: dict[int, Value]) -> list[Value]:
    return [supplied.get(at, value) for at, value in enumerate(values)]


def fits(
    constraint: Constraint, solutions: Sequence[Example], non_solutions: Sequence[Example]
) -> Iterator[Fit]:
    """Yield the fits of the first arrangement that has any, for each choice of what is missing."""
    done, searches, holds = set(), 0, partial(verdict, constraint)
    for tried, arrangement in enumerate(arrangements([*solutions, *non_solutions], constraint), 1):
        if arrangement.missing in done:
            continue
        if searches >= _MOST_SEARCHES:
            return
        cost = arrangement.cost + log2(tried) + _BITS_PER_SUPPLIED * len(arrangement.missing)
        searches += bool(arrangement.missing)
        for supplied in _completions(constraint, arrangement, solutions):
            others = (_with(arrangement.convert(each), supplied) for each in non_solutions)
            if not any(passes(holds, each) for each in others):
                done.add(arrangement.missing)
                yield Fit(constraint, arrangement, supplied, cost)
        if () in done:
            return


def _completions(
    constraint: Constraint, arrangement: Arrangement, solutions: Sequence[Example]
) -> Iterator[dict[int, Value]]:
    """Yield values for the missing arguments with which every solution holds."""
    holds, rows = partial(verdict, constraint), list[list[Value]]()

    def suits(supplied: dict[int, Value]) -> bool:
        for number, solution in enumerate(solutions):
            if number == len(rows):
                rows.append(arrangement.convert(solution))
            if not passes(holds, _with(rows[number], supplied)):
                return False
        return True

    atoms = [at for at in arrangement.missing if constraint.arguments[at].type is Scalar.ATOM]
    integer = next((at for at in arrangement.missing if at not in atoms), None)
    for comparisons in product(Comparison, repeat=len(atoms)):
        supplied: dict[int, Value] = dict(zip(atoms, comparisons, strict=True))
        if integer is not None:
            edges = _edges(suits, supplied, integer, solutions[0])
            yield from (supplied | {integer: value} for value in edges)
        elif suits(supplied):
            yield supplied


def _guesses(example: Example) -> list[int]:
    """Return the small integers, and some of the example's own."""
    integers = [leaf for _, leaf in leaves(example) if type(leaf) is int]
    return [*range(min(len(integers), 12) + 2), *list(dict.fromkeys(integers))[:12]]


def _edges(
    suits: Callable[[dict[int, Value]], bool], others: dict[int, Value], at: int, example: Example
) -> list[int]:
    """Return the ends of the runs of suitable values for one argument: the tightest is there.

    Beyond the guesses, each value that the constraint compares the argument with is tried.
    """
    verdicts: dict[int, bool] = {}
    pending = _guesses(example)[::-1]
    most = max(_FEWEST_TRIED, min(_MOST_TRIED, _VALUES_JUDGED // (size_of(example) or 1)))
    while pending and len(verdicts) < most:
        if (value := pending.pop()) not in verdicts:
            verdicts[value] = suits(others | {at: (watched := Watched(value))})
            pending += [each + step for each in watched.met[-1:] for step in (1, -1, 0)]
    suitable = sorted(value for value, verdict in verdicts.items() if verdict)
    inner = [x for x in suitable[1:-1] if False in (verdicts.get(x - 1), verdicts.get(x + 1))]
    return list(dict.fromkeys([*suitable[:1], *inner[:4], *suitable[-1:]]))
