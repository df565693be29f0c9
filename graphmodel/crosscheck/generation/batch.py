"""The wide and large instances that have been made, and judged by the fast path."""

from itertools import product
from math import sqrt
from random import Random

from graphmodel.crosscheck.generation.comparisons import solved
from graphmodel.crosscheck.generation.exploration import Explorer
from graphmodel.crosscheck.places import Instance


class Batch:
    """Judges candidates, and keeps those within the limits that meet the restrictions."""

    def __init__(self, explorer: Explorer, random: Random) -> None:
        self.explorer, self.random = explorer, random
        self.judge, self.layout = explorer.judge, explorer.space.layout
        self._kept: dict[Instance, None] = {}

    def chance(self, probability: float) -> bool:
        return self.random.random() < probability

    def tried(self, instance: Instance) -> bool | None:
        """Return the verdict of an instance, or None if it has none or is not kept."""
        if not self.explorer.space.admits(instance):
            return None
        if (verdict := self.judge.estimate(instance)) is not None:
            self._kept[instance] = None
        return verdict if isinstance(verdict, bool) else None

    def fitted(self, instance: Instance) -> Instance | None:
        """Return a solution that differs from this instance in its integer arguments alone."""
        found = solved(self.judge, self.layout, instance)
        return found if found and self.tried(found) else None

    def tightened(self, solution: Instance) -> Instance:
        """Set an integer argument far off and fit it again, which leaves it at the edge."""
        scalars = self.layout.scalars
        for place, step in self.random.sample(list(product(scalars, (-1, 1))), 2 * bool(scalars)):
            (value,) = place.values(solution)
            if self.judge.estimate(place.filled(solution, [value + step])) is not True:
                continue
            far = value + step * (abs(value) + 9) * max(self.layout.size(solution), 1)
            if edge := solved(self.judge, self.layout, place.filled(solution, [far])):
                beyond = place.filled(edge, [place.values(edge)[0] + step])
                if self.tried(beyond) is False and self.tried(edge):
                    return edge
        return solution

    def seeds(self, count: int) -> list[Instance]:
        """Return known solutions to start from, mostly with many values that places share."""

        def promise(solution: Instance) -> float:
            used = [set(place.integers(solution)) for place in self.layout.numeric]
            shared = sum(map(len, used)) - len(set().union(*used))
            merit = min(self.layout.size(solution), 6) + sqrt(sum(map(len, used))) + min(shared, 2)
            return merit * self.random.uniform(1, 2)

        return sorted(self.explorer.solutions, key=promise, reverse=True)[:count]

    def drained(self) -> list[Instance]:
        kept, self._kept = self._kept, {}
        return list(kept)
