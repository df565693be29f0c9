"""How unlikely a fit is by chance, measured on random examples of the same shape."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from functools import cached_property
from itertools import count
from random import Random
from typing import TypeAlias

from graphmodel.language.types import Comparison
from graphmodel.seeking.examples import Example, Part, Path, leaves, refilled

Ranges: TypeAlias = dict[Path, tuple[int, int]]
"""The least and the greatest value to draw, for each column."""

_SAMPLES, _FEWEST_SAMPLES = 24, 4
_VALUES_DRAWN = 300
"""A large example gets fewer samples: each takes longer, and says more."""
_ENOUGH = 3
"""So many hits among the samples make a closer look needless."""


class Lookalikes:
    """Examples shaped as one solution, with values from its ranges or from those of all.

    Every constraint is judged on the same ones, so that the stronger never seems the likelier.
    """

    def __init__(self, solution: Example, solutions: Sequence[Example], random: Random) -> None:
        self.solution, self._random = solution, random
        self._values = [leaf for _, leaf in leaves(solution)]
        self._column_at = [_column(path) for path, _ in leaves(solution)]
        columns = defaultdict(list)
        for position, column in enumerate(self._column_at):
            columns[column].append(position)
        self._columns = list(columns.values())
        own = _ranges([solution])
        widened = {column: (low - 1, high + 1) for column, (low, high) in own.items()}
        self._palettes = own, widened, _ranges([solution, *solutions])

    def _drawn(self, position: int, ranges: Ranges) -> Part:
        value, random = self._values[position], self._random
        low, high = ranges[self._column_at[position]]
        if type(value) is int:
            return random.randint(low, high)
        if type(value) is frozenset:
            kept = frozenset(each for each in value if random.random() < 0.7)
            return kept ^ {random.randint(low, high)}
        return random.choice(list(Comparison)) if Comparison.spelt(value) else value

    def _changed(self, positions: Sequence[int]) -> Example:
        values, ranges = list(self._values), self._random.choice(self._palettes)
        for position in positions:
            values[position] = self._drawn(position, ranges)
        changed: Example = refilled(self.solution, iter(values))
        return changed

    def _far(self) -> Example:
        return self._changed(range(len(self._values)))

    def _between(self) -> Example:
        return self._changed(self._random.choice(self._columns or [[]]))

    def _near(self, changes: int = 1) -> Example:
        positions = range(len(self._values))
        return self._changed(self._random.sample(positions, min(changes, len(positions))))

    @cached_property
    def samples(self) -> list[list[Example]]:
        """With every value drawn afresh, with one column, and with one value."""
        size = max(_FEWEST_SAMPLES, min(_SAMPLES, _VALUES_DRAWN // (len(self._values) or 1)))
        return [[draw() for _ in range(size)] for draw in (self._far, self._between, self._near)]

    def endless(self) -> Iterator[Example]:
        for turn in count():
            yield from (self._near(), self._near(2 + turn % 2), self._between(), self._far())


def _column(path: Path) -> Path:
    """Drop the item's position from a path, and those in a collection that it holds."""
    return (path[0], *path[2:3], *(step for step in path[3:] if isinstance(step, str)))


def _ranges(examples: Sequence[Example]) -> Ranges:
    columns = defaultdict(list)
    for example in examples:
        for path, leaf in leaves(example):
            columns[_column(path)].append(leaf)
    return {column: _range(values) for column, values in columns.items()}


def _range(column: Sequence[Part]) -> tuple[int, int]:
    """Return the range of a column's integers, widened if there are too few to show one."""
    sets = [each for each in column if type(each) is frozenset]
    integers = [each for each in column if type(each) is int] + [x for each in sets for x in each]
    low, high = min(integers, default=1), max(integers, default=1)
    margin = 2 if len(integers) < 2 else int(low == high)
    return low - margin, high + margin


def chance(test: Callable[[Example], bool], samples: Sequence[Sequence[Example]]) -> float:
    """Estimate the share that passes a test. If it is tiny, closer samples say how tiny."""
    if not samples:
        return 0.5
    hits = sum(map(test, samples[0]))
    return (hits + (0.5 if hits >= _ENOUGH else chance(test, samples[1:]))) / (len(samples[0]) + 1)
