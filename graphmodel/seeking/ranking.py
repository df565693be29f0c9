"""Seeking: fit every constraint that could take the examples, and put the best first."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import partial
from itertools import islice, tee
from math import log2
from random import Random
from typing import NamedTuple

from graphmodel.errors import DeclarationError, InstanceError, UndefinedError
from graphmodel.fast.small.models import compiled_expression, compiled_restrictions
from graphmodel.instances.writing import instance_text, value_text
from graphmodel.language.claims import Implication
from graphmodel.language.constraint import Constraint
from graphmodel.language.expressions import node_of
from graphmodel.language.nodes import Call
from graphmodel.language.types import Value
from graphmodel.registry import Registry
from graphmodel.seeking.arrangements import could_take
from graphmodel.seeking.chance import Lookalikes, chance
from graphmodel.seeking.examples import Example, example_text, examples_of, size_of
from graphmodel.seeking.fitting import Fit, fits
from graphmodel.seeking.verdicts import passes
from graphmodel.support.progress import progress

_MOST_WEIGHED = 6
"""The most solutions that the score is measured on. All must hold."""
_ATYPICAL = 0.2
"""The share of examples that are expected to break their constraint's Typical conditions."""
_LEAST_TYPICAL = 0.25
"""However rare Typical is among the solutions, it counts as this share: it is no definition."""
_MOST_RENOWN = 4.0
_MOST_QUESTIONS = 600


@dataclass(frozen=True, repr=False)
class Match:
    """A constraint that fits. `arguments` are the first solution's, as the constraint takes them.

    `notes` say what was reordered or supplied. `score` is the evidence for it, in bits.
    """

    constraint: Constraint
    arguments: tuple[Value, ...]
    notes: tuple[str, ...]
    score: float
    _fit: Fit = field(compare=False)
    _solutions: Sequence[Example] = field(compare=False)

    @property
    def call(self) -> str:
        return instance_text(self.constraint, self.arguments)

    def __str__(self) -> str:
        return self.call

    def __repr__(self) -> str:
        return f"<Match {self.call}>"


def seek(
    solutions: Iterable[object],
    non_solutions: Iterable[object] = (),
    own: Iterable[Constraint] = (),
) -> list[Match]:
    """Return the constraints that hold on every solution and on no non-solution, best first."""
    given, others = examples_of(solutions, "solution"), examples_of(non_solutions, "non-solution")
    _check(given, others)
    registry, smallest = Registry(own), sorted(given, key=size_of)
    weighed = list({repr(each): each for each in given}.values())[:_MOST_WEIGHED]
    lookalikes = [Lookalikes(each, weighed, Random(at)) for at, each in enumerate(weighed)]
    candidates = registry.taking(partial(could_take, [*given, *others]))
    matches = []
    with progress("seeking", len(candidates)) as advance:
        for constraint in candidates:
            if found := list(fits(constraint, smallest, others)):
                fit = _tightest(found, lookalikes)
                score = sum(_evidence(fit, each) for each in lookalikes) - fit.cost
                score += _MOST_RENOWN if constraint in registry.own else _renown(constraint)
                arguments = tuple(fit.values(given[0]))
                matches.append(Match(constraint, arguments, _notes(fit), score, fit, given))
            advance()
    return _strongest_first(sorted(matches, key=lambda match: -match.score))


def _check(solutions: Sequence[Example], non_solutions: Sequence[Example]) -> None:
    if not solutions:
        raise InstanceError("seek needs at least one solution")
    for noun, examples in (("solution", solutions), ("non-solution", non_solutions)):
        for number, example in enumerate(examples, 1):
            if len(example) != len(solutions[0]):
                raise InstanceError(
                    f"{noun} {number} has {len(example)} argument(s) and solution 1 has "
                    f"{len(solutions[0])}; put the items of a collection in square brackets"
                )
            for position, (part, first) in enumerate(zip(example, solutions[0], strict=True), 1):
                if (type(part) is int) != (type(first) is int):
                    raise InstanceError(
                        f"argument {position} is an integer in only one of solution 1 and "
                        f"{noun} {number}: give the arguments in one order throughout"
                    )


def _notes(fit: Fit) -> tuple[str, ...]:
    arguments = [(fit.constraint.arguments[at], x) for at, x in sorted(fit.supplied.items())]
    supplied = (f"{each} supplied as {value_text(value, each.type)}" for each, value in arguments)
    return (*fit.arrangement.notes, *supplied)


def _renown(constraint: Constraint) -> float:
    """Return a head start, in bits: what many solvers offer is what users most often mean."""
    return min(len(constraint.systems), _MOST_RENOWN)


def _tightest(found: Sequence[Fit], lookalikes: Sequence[Lookalikes]) -> Fit:
    """Choose the fit that accepts the least, and charge it for the choice."""

    def looseness(fit: Fit) -> float:
        return fit.cost + sum(log2(chance(fit.holds, x.samples[:1])) for x in lookalikes[:3])

    best = min(found, key=looseness) if found[1:] else found[0]
    return best._replace(cost=best.cost + log2(len(found)))


def _evidence(fit: Fit, each: Lookalikes) -> float:
    """Return, in bits, how much likelier a solution is if drawn from this constraint's."""
    verdicts: dict[int, bool] = {}

    def solves(example: Example) -> bool:
        if id(example) not in verdicts:
            verdicts[id(example)] = fit.holds(example)
        return verdicts[id(example)]

    def solves_typically(example: Example) -> bool:
        return solves(example) and _is_typical(fit.constraint, fit.values(example))

    at_all = chance(solves, each.samples)
    likelihood = _ATYPICAL / at_all
    if _is_typical(fit.constraint, fit.values(each.solution)):
        typically = max(chance(solves_typically, each.samples), at_all * _LEAST_TYPICAL)
        likelihood += (1 - _ATYPICAL) / typically
    return log2(likelihood)


def _is_typical(constraint: Constraint, values: Sequence[Value]) -> bool:
    tests = (compiled_expression(constraint, each.condition) for each in constraint.typical)
    return all(passes(test, values) for test in tests)


def _strongest_first(matches: Sequence[Match]) -> list[Match]:
    """Keep the order, but put before each match those that are claimed to imply it.

    A match that takes more liberties stays behind: it may be the same constraint in disguise.
    """
    by_name = {match.constraint.name: match for match in matches}
    stronger: dict[str, list[Match]] = {name: [] for name in by_name}
    for match in matches:
        for claim in match.constraint.claims:
            if isinstance(claim, Implication) and not claim.both_ways:
                weaker = by_name.get(claim.other_name)
                if (
                    weaker
                    and match._fit.cost <= weaker._fit.cost
                    and _applies(claim, match, weaker)
                ):
                    stronger[claim.other_name].append(match)
    ranked, seen = [], set()

    def place(match: Match) -> None:
        if match.constraint not in seen:
            seen.add(match.constraint)
            for each in stronger[match.constraint.name]:
                place(each)
            ranked.append(match)

    for match in matches:
        place(match)
    return ranked


def _applies(claim: Implication, match: Match, weaker: Match) -> bool:
    """Tell whether a claim leads from the one call to the very other, on the solutions."""
    try:
        call = node_of(weaker.constraint(*claim.arguments)) if claim.arguments else None
        arguments = call.arguments if isinstance(call, Call) else match.constraint.arguments
        applies = compiled_expression(match.constraint, claim.condition)
        actuals = [compiled_expression(match.constraint, each) for each in arguments]
        for solution in match._solutions[:_MOST_WEIGHED]:
            values = match._fit.values(solution)
            if not applies(*values):
                return False
            if [actual(*values) for actual in actuals] != weaker._fit.values(solution):
                return False
    except (DeclarationError, UndefinedError):
        return False
    return True


class Question(NamedTuple):
    """An example, shaped as those given, that one match accepts and another rejects."""

    example: Example
    accepted_by: Match
    rejected_by: Match

    @property
    def text(self) -> str:
        return example_text(self.example)


def telling_apart(matches: Sequence[Match]) -> Question | None:
    """Tell the best match from the next or, if those seem to agree, from one of the next few."""
    if not (rivals := matches[1:5]):
        return None
    for rival, judged in zip(rivals, tee(_judged_draws(matches[0]), len(rivals)), strict=True):
        if question := _question(matches[0], rival, judged):
            return question
    return None


def _judged_draws(match: Match) -> Iterator[tuple[Example, bool]]:
    """Yield examples that look like the solutions, each with the match's verdict."""
    solutions = sorted(match._solutions, key=size_of, reverse=True)[-_MOST_WEIGHED:]
    streams = [Lookalikes(each, solutions, Random(0)).endless() for each in solutions]
    drawn = (example for turn in zip(*streams, strict=True) for example in turn)
    for example in islice(drawn, _MOST_QUESTIONS):
        yield example, match._fit.holds(example)


def _question(
    first: Match, second: Match, judged: Iterable[tuple[Example, bool]]
) -> Question | None:
    """Prefer an example that meets the restrictions of both."""
    fallback = None
    for example, verdict in judged:
        if verdict != second._fit.holds(example):
            question = Question(example, *((first, second) if verdict else (second, first)))
            fit = question.rejected_by._fit
            if passes(compiled_restrictions(fit.constraint), fit.values(example)):
                return question
            fallback = fallback or question
    return fallback
