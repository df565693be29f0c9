"""Filtering a graph on equal keys, by matching and flow.

Each variable chooses a key, and the graph asks something of a tally of the choices. Changing one
choice changes the tally by at most 1, so it takes every value between its least and its most, and
a choice can lack support only where the tally must be at one of those two ends.
"""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from graphmodel.analysis.equal_keys import TALLY, KeyReading, Tally, Variables, read_keys
from graphmodel.errors import LimitError
from graphmodel.evaluation.expressions import scope_of, slot
from graphmodel.filtering import tallies
from graphmodel.filtering.networks import Choices, Supports
from graphmodel.filtering.tallies import Assignment, End
from graphmodel.filtering.unary import Unary
from graphmodel.instances.domains import ground_or_unreadable
from graphmodel.instances.scalars import mapped, placed
from graphmodel.language.constraint import Constraint
from graphmodel.language.domains import Domain
from graphmodel.language.nodes import collection_type
from graphmodel.language.types import Value
from graphmodel.support.progress import progress

_ENDS = {Tally.KEYED: tallies.keyed, Tally.LARGEST: tallies.largest, Tally.KEYS: tallies.keys}


def by_flow(constraint: Constraint, values: Sequence[Value]) -> tuple[Value, ...] | None:
    """Return the instance with arc-consistent domains, or None if it has no solution.

    It raises `LimitError` where the instance is beyond this method.
    """
    reading = read_keys(constraint)
    assert reading is not None
    with progress("filtering"):
        problem = _Problem(constraint, reading, values)
        return problem.instance() if problem.filter() else None


class _Problem:
    """One instance. `domains` has a list for each side and for the counter, narrowed in place."""

    def __init__(self, constraint: Constraint, reading: KeyReading, values: Sequence[Value]):
        self.reading = reading
        self.given = dict(zip(constraint.arguments, values, strict=True))
        fixed = mapped(constraint, values, ground_or_unreadable)
        self.rows = dict(zip(constraint.arguments, fixed, strict=True))
        self.unary = Unary(scope_of(constraint, fixed))
        opened = [side.variables for side in reading.sides]
        opened += [reading.counter] if reading.counter else []
        self.domains = {each: list(map(_opened, self._cells(each))) for each in opened}
        others = self._with({each: [0] * len(cells) for each, cells in self.domains.items()})
        for each in placed(constraint, others):
            if isinstance(each.value, Domain) and each.value.size != 1:
                raise LimitError(f"it needs a single value for {each.name}")

    def instance(self) -> tuple[Value, ...]:
        """Return the arguments, with a narrowed domain wherever one was given."""
        return self._with(
            {
                each: [
                    new if isinstance(old, Domain) else old
                    for old, new in zip(self._cells(each), domains, strict=True)
                ]
                for each, domains in self.domains.items()
            }
        )

    def filter(self) -> bool:
        """Narrow the domains, and tell whether there is a solution."""
        reading, unary = self.reading, self.unary
        if not unary.constant(reading.given):
            return False
        for variables, domains in self.domains.items():
            domains[:] = [unary.where(variables.allowed, each) for each in self._visit(variables)]
            if not all(domains):
                return False
        kept, keys, keyless = [], [], []
        for side in reading.sides:
            for domain in self._visit(side.variables):
                kept.append(part := unary.where(side.kept, domain))
                keys.append(unary.image(side.key, part))
                keyless.append(part.intervals != domain.intervals)
        if reading.listed:
            choices, supports = self._with_listed_keys(keys, keyless)
        else:
            choices = Choices(keys, keyless)
            supports = self._with_tally(choices)
        if supports is not None:
            self._narrow(choices, supports, kept)
        return supports is not None

    def _narrow(self, choices: Choices, supports: Supports, kept: list[Domain]) -> None:
        left, at = choices.keys_left(supports.edges), 0
        for side in self.reading.sides:
            narrowed = []
            for domain in self._visit(side.variables):
                part = self.unary.preimage(side.key, kept[at], left[at]) if at in left else kept[at]
                narrowed.append(part | (domain - kept[at]) if supports.keyless[at] else part)
                at += 1
            self.domains[side.variables] = narrowed

    def _with_tally(self, choices: Choices) -> Supports | None:
        """Filter where one number is measured, and narrow its counter."""
        reading = self.reading
        if reading.tally is Tally.PAIRS:
            ends = tallies.pairs(choices, len(self.domains[reading.sides[0].variables]))
        else:
            ends = _ENDS[reading.tally](choices)
        most = next(ends)
        counter = self.domains[reading.counter] if reading.counter else [Domain([0])]
        allowed = {}
        for tally in range(most.reached + 1):
            self.unary.scope[slot(TALLY)] = tally
            if values := self.unary.where(reading.condition, counter[0]):
                allowed[tally] = values

        def counter_from(least: int) -> Domain:
            parts = (values.intervals for tally, values in allowed.items() if tally >= least)
            return Domain.of_intervals(each for part in parts for each in part)

        for least in ends:
            possible = {tally for tally in allowed if tally >= least.bound}
            if not possible:
                return None
            values = counter_from(least.bound)
            settled = values == counter_from(min(least.reached, most.reached))
            if settled and (supports := _supports(choices, possible, least, most)):
                counter[0] = values
                return supports
        raise LimitError(f"it would have to find how low {reading.tally.value} can be, and where")

    def _with_listed_keys(
        self, keys: list[Domain], keyless: list[bool]
    ) -> tuple[Choices, Supports | None]:
        """Filter where the count of each listed key has its own bounds, and narrow the counters."""
        reading, unary = self.reading, self.unary
        assert reading.listed
        table, listed_key = reading.listed
        rows, any_count = self.rows[table], Domain.between(0, len(keys))
        counters = self.domains[reading.counter] if reading.counter else [any_count] * len(rows)
        listed = []
        for at, row in enumerate(rows):
            unary.visit(at + 1, row)
            listed.append(unary.constant(listed_key))
            counters[at] = unary.where(reading.condition, counters[at] & any_count)
        choices = Choices(keys, keyless, listed)
        if not all(counters):
            return choices, None
        if len(set(listed)) < len(listed) or any(each.intervals[1:] for each in counters):
            raise LimitError(f"it needs distinct keys in {table}, and counts without holes")
        blocks = [choices.block_at[key] for key in listed]
        low, high = 0 * choices.widths, np.full_like(choices.widths, len(keys))
        low[blocks], high[blocks] = [x.low for x in counters], [x.high for x in counters]
        assignment = Assignment(choices, low, high)
        if not assignment.exists:
            return choices, None
        if reading.counter:
            with progress("filtering the counts", len(blocks)) as advance:
                for at, block in enumerate(blocks):
                    counters[at] = Domain(assignment.counts(block))
                    advance()
        return choices, assignment.supports()

    def _visit(self, variables: Variables) -> Iterator[Domain]:
        """Yield the domain of each variable, while its item is the current one."""
        for at, domain in enumerate(self.domains[variables]):
            if variables.attribute:
                self.unary.visit(at + 1, self.rows[variables.argument][at])
            yield domain

    def _cells(self, variables: Variables) -> list[Value]:
        argument, name, _ = variables
        if name is None:
            return [self.given[argument]]
        kind = collection_type(argument)
        return [kind.cells(row)[kind.names.index(name)] for row in self.given[argument]]

    def _with(self, cells: dict[Variables, list[Any]]) -> tuple[Value, ...]:
        """Return the arguments as given, with other cells for some variables."""
        values = dict(self.given)
        for (argument, name, _), new in cells.items():
            if name is None:
                [values[argument]] = new
                continue
            kind = collection_type(argument)
            at, rows = kind.names.index(name), map(kind.cells, values[argument])
            values[argument] = tuple(
                kind.row((*row[:at], cell, *row[at + 1 :]))
                for row, cell in zip(rows, new, strict=True)
            )
        return tuple(values.values())


def _supports(choices: Choices, possible: set[int], least: End, most: End) -> Supports | None:
    """Return the choices that go with a possible tally; None if `least` is too rough to tell.

    After any one choice, the tally can still come within 1 of either end.
    """
    low, high, exact = least.reached, most.reached, least.reached == least.bound
    between = any(low < tally < high for tally in possible)
    if between or {high - 1, high} <= possible or (exact and {low, low + 1} <= possible):
        return choices.everything
    ends = {low: least.supports if exact else None, high: most.supports}
    finders = [find for tally in possible if (find := ends.get(tally))]
    if len(finders) < len(possible):
        return None
    return Supports(*map(np.logical_or.reduce, zip(*(find() for find in finders), strict=True)))


def _opened(value: Value) -> Domain:
    return value if isinstance(value, Domain) else Domain.between(value, value)
