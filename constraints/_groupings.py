"""The four ways in which a family tells values apart: by value, interval, modulo or partition."""

from collections import Counter
from collections.abc import Callable, Hashable, Iterable
from typing import Any, NamedTuple

from graphmodel import Claim, Expr, integer, permutable, replaceable, swappable

from ._vocabulary import DISJOINT_CLASSES, PARTITIONS, VARIABLES1, VARIABLES2
from .tables.in_ import in_same_partition

SIZE_INTERVAL = integer("SIZE_INTERVAL")
M = integer("M")


class Grouping(NamedTuple):
    """What a variant adds to its family's pattern.

    `alike` is for graphs and claims. `class_of` says the same in plain Python, for checkers:
    it takes a value and the extra arguments, and gives None for a value in no class.
    """

    suffix: str
    arguments: list[Expr]
    restrictions: list[Expr]
    alike: Callable[[Expr, Expr], Expr]
    class_of: Callable[..., Hashable]
    claims: tuple[Claim, ...] = ()

    @property
    def keywords(self) -> list[str]:
        return [self.suffix.lstrip("_")] if self.suffix else []

    @property
    def pair_symmetries(self) -> list[Claim]:
        """Claim that VARIABLES1 and VARIABLES2 matter only as multisets of classes."""
        return [
            permutable(VARIABLES1),
            permutable(VARIABLES2),
            *self.symmetries(VARIABLES1.var, VARIABLES2.var),
        ]

    def arc(self, first: Expr, second: Expr) -> Expr:
        return self.alike(first.var, second.var)

    def tally(self, values: Iterable[int], *extra: Any) -> Counter[Hashable]:
        """Count the values of each class, leaving out those in none."""
        classes = (self.class_of(value, *extra) for value in values)
        return Counter(found for found in classes if found is not None)

    def unmatched(self, supply: list[int], demand: list[int], *extra: Any) -> int:
        """Count the values of `demand` that are left once each class is paired off."""
        return len(demand) - (self.tally(supply, *extra) & self.tally(demand, *extra)).total()

    def shared(self, values: list[int], others: list[int], *extra: Any) -> int:
        """Count the values whose class also holds one of the others."""
        present = self.tally(others, *extra)
        return sum(self.class_of(value, *extra) in present for value in values)

    def symmetries(self, *columns: Expr) -> list[Claim]:
        """Claim that only the classes of these values matter."""
        if not self.arguments:
            return [swappable(*columns)]
        return [*self.claims, *(replaceable(column, when=self.alike) for column in columns)]


def _class_holding(value: int, classes: list[list[int]]) -> int | None:
    return next((index for index, members in enumerate(classes) if value in members), None)


BY_VALUE = Grouping("", [], [], alike=lambda u, v: u == v, class_of=lambda value: value)
BY_INTERVAL = Grouping(
    "_interval",
    [SIZE_INTERVAL],
    [SIZE_INTERVAL > 0],
    alike=lambda u, v: u // SIZE_INTERVAL == v // SIZE_INTERVAL,
    class_of=lambda value, width: value - value % width,
)
BY_MODULO = Grouping(
    "_modulo",
    [M],
    [M > 0],
    alike=lambda u, v: u % M == v % M,
    class_of=lambda value, modulus: value % modulus,
)
BY_PARTITION = Grouping(
    "_partition",
    [PARTITIONS],
    DISJOINT_CLASSES,
    alike=lambda u, v: in_same_partition(u, v, PARTITIONS),
    class_of=_class_holding,
    claims=(permutable(PARTITIONS), permutable(PARTITIONS.p)),
)
