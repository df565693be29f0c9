"""Counting by plain enumeration with the reference evaluator: slow, and obviously right."""

from collections.abc import Iterator
from itertools import islice, product

from graphmodel.counting.space import Choices, Space
from graphmodel.evaluation.verdict import holds
from graphmodel.language.types import Value

SECONDS_PER_INSTANCE = 2e-4


class Enumeration:
    """The same count as `Search`, with no symmetry, pruning or batch."""

    method = "plain enumeration"

    def __init__(self, space: Space) -> None:
        self.space = space

    @property
    def size(self) -> int:
        at = self.space.parameter
        return self.space.assignments * (1 if at is None else self.space.factors[at].size)

    def seconds(self, parameters: object) -> float:
        return min(self.size, 10**200) * SECONDS_PER_INSTANCE

    def count(self, task: tuple[int | None, tuple[int, int]]) -> int:
        parameter, (part, parts) = task
        instances = islice(self._instances(parameter, 0), part, None, parts)
        return sum(holds(self.space.constraint, values) for values in instances)

    def _instances(self, parameter: int | None, at: int) -> Iterator[tuple[Value, ...]]:
        if at == len(self.space.factors):
            return iter([()])
        factor = self.space.factors[at]
        if isinstance(factor, Choices):
            values = iter([parameter] if at == self.space.parameter else factor.values)
        else:
            values = (tuple(map(factor.type.row, each)) for each in product(*factor.options()))
        return ((value, *rest) for value in values for rest in self._instances(parameter, at + 1))
