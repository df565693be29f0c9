"""Fitting one constraint to the examples: an arrangement, and values for what it leaves out."""

import operator
from collections.abc import Callable, Iterator, Sequence
from itertools import product
from math import log2
from typing import Any, NamedTuple

from graphmodel.errors import LimitError, UndefinedError
from graphmodel.fast import compiled
from graphmodel.language.constraint import Constraint
from graphmodel.language.types import INTEGERS, Value, atoms_of
from graphmodel.seeking.arrangements import Arrangement, arrangements
from graphmodel.seeking.examples import Example, leaves

_MOST_TRIED = 60
"""The most values that are tried for a missing integer."""
_MOST_SEARCHES = 48
"""The most arrangements of one constraint for which a missing argument is searched."""
_BITS_PER_INTEGER, _BITS_PER_ATOM = 3.0, 2.0


class Fit(NamedTuple):
    """A constraint that holds on the solutions alone. `cost` is the freedom it took, in bits."""

    constraint: Constraint
    arrangement: Arrangement
    supplied: dict[int, Value]
    cost: float

    def values(self, example: Example) -> list[Value]:
        return _with(self.arrangement.convert(example), self.supplied)

    def holds(self, example: Example) -> bool:
        return passes(compiled(self.constraint), self.values(example))


def passes(test: Callable[..., bool], values: Sequence[Value]) -> bool:
    """Take an instance that has no verdict for a non-solution."""
    try:
        return test(*values)
    except (UndefinedError, LimitError):
        return False


def _with(values: Sequence[Value], supplied: dict[int, Value]) -> list[Value]:
    return [supplied.get(at, value) for at, value in enumerate(values)]


def fits(
    constraint: Constraint, solutions: Sequence[Example], non_solutions: Sequence[Example]
) -> Iterator[Fit]:
    """Yield the fits of the first arrangement that has any, for each choice of what is missing."""
    done, searches, holds = set(), 0, compiled(constraint)
    for tried, arrangement in enumerate(arrangements([*solutions, *non_solutions], constraint), 1):
        if arrangement.missing in done:
            continue
        if (searches := searches + bool(arrangement.missing)) > _MOST_SEARCHES:
            return
        kinds = [constraint.arguments[at].type for at in arrangement.missing]
        cost = len(arrangement.notes) + log2(tried)
        cost += sum(_BITS_PER_INTEGER if kind in INTEGERS else _BITS_PER_ATOM for kind in kinds)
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
    holds, rows = compiled(constraint), list[list[Value]]()

    def suits(supplied: dict[int, Value]) -> bool:
        for number, solution in enumerate(solutions):
            if number == len(rows):
                rows.append(arrangement.convert(solution))
            if not passes(holds, _with(rows[number], supplied)):
                return False
        return True

    options = {at: atoms_of(constraint.arguments[at].type) for at in arrangement.missing}
    integer = next((at for at, atoms in options.items() if not atoms), None)
    options.pop(integer, None)  # type: ignore[arg-type]
    for atoms in product(*options.values()):
        supplied: dict[int, Value] = dict(zip(options, atoms, strict=True))
        if integer is not None:
            edges = _edges(suits, supplied, integer, _guesses(solutions[0]))
            yield from (supplied | {integer: value} for value in edges)
        elif suits(supplied):
            yield supplied


def _guesses(example: Example) -> list[int]:
    """Return the small integers, and some of the example's own."""
    integers = [leaf for _, leaf in leaves(example) if type(leaf) is int]
    return [*range(min(len(integers), 12) + 2), *list(dict.fromkeys(integers))[:12]]


def _edges(
    suits: Callable[[dict[int, Value]], bool], others: dict[int, Value], at: int, guesses: list[int]
) -> list[int]:
    """Return the ends of the runs of suitable values for one argument: the tightest is there.

    Beyond the guesses, each value that the constraint compares the argument with is tried.
    """
    verdicts: dict[int, bool] = {}
    pending = guesses[::-1]
    while pending and len(verdicts) < _MOST_TRIED:
        if (value := pending.pop()) not in verdicts:
            verdicts[value] = suits(others | {at: (watched := _Watched(value))})
            pending += [each + step for each in watched.met[-1:] for step in (1, -1, 0)]
    suitable = sorted(value for value, verdict in verdicts.items() if verdict)
    inner = [x for x in suitable[1:-1] if False in (verdicts.get(x - 1), verdicts.get(x + 1))]
    return list(dict.fromkeys([*suitable[:1], *inner[:4], *suitable[-1:]]))


def _watching(compare: Callable[[int, int], bool]) -> Any:
    def method(self: "_Watched", other: object) -> Any:
        if not isinstance(other, int):
            return NotImplemented
        self.met.append(int(other))
        return compare(int(self), int(other))

    return method


class _Watched(int):
    """An integer that remembers what it is compared with."""

    def __init__(self, _: int) -> None:
        self.met: list[int] = []

    __hash__ = int.__hash__
    __eq__, __ne__ = _watching(operator.eq), _watching(operator.ne)
    __lt__, __le__ = _watching(operator.lt), _watching(operator.le)
    __gt__, __ge__ = _watching(operator.gt), _watching(operator.ge)
