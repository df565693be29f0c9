"""Drawing values of the right types, with no regard yet for most restrictions."""

from collections.abc import Sequence
from random import Random

from graphmodel.crosscheck.generation.bounds import Bounds, Interval, Term, sides
from graphmodel.crosscheck.generation.limits import NO_LIMITS, Limits
from graphmodel.crosscheck.places import Instance, Layout, Place, integers_in, per_node
from graphmodel.evaluation.expressions import Chooser, chooser, pattern_chooser
from graphmodel.language.constraint import Constraint
from graphmodel.language.nodes import Accepts, Every, Literal, Node, Pattern
from graphmodel.language.traversal import walk
from graphmodel.language.types import SETS, Collection, Value, atoms_of

_LENGTHS = (1, 2, 2, 3, 3, 3, 4, 4, 4, 5, 5, 6)
_NESTED_LENGTHS = (1, 1, 2, 2, 2, 3)
_NARROW = 12


def _chooser(binder: Every | Pattern) -> Chooser:
    return chooser(binder.variables) if isinstance(binder, Every) else pattern_chooser(binder)


class Space:
    """What generation reads off a declaration."""

    def __init__(self, constraint: Constraint, limits: Limits = NO_LIMITS) -> None:
        self.constraint, self.limits = constraint, limits
        self.layout = Layout(constraint)
        self.bounds = Bounds(constraint, self.layout, limits)
        self.sides = per_node(lambda condition: list(sides(self.layout, condition)))
        self.mentioned = per_node(self._mentioned)
        self.chooser = per_node(_chooser)
        trees = [node for graph in constraint.graphs for node in graph.expressions]
        trees += [restriction.condition for restriction in constraint.restrictions]
        automata = [node.automaton for node in walk(*trees) if isinstance(node, Accepts)]
        trees += [node for automaton in automata for node in automaton.expressions]
        literals = [node.value for node in walk(*trees) if isinstance(node, Literal)]
        self.constants = sorted(
            {0, *integers_in(tuple(v for v in literals if type(v) is not bool))}
        )

    def _mentioned(self, condition: Node) -> list[Place]:
        return self.layout.within(filter(None, map(self.layout.find, walk(condition))))

    def admits(self, instance: Instance) -> bool:
        """Tell whether an instance is within the limits."""
        values, max_items = self.limits
        if max_items is not None and self.layout.extent(instance).items > max_items:
            return False
        return not values or all(each in values for each in set(integers_in(instance)))

    def most_items(self, place: Place) -> int:
        """Return the size beyond which a collection is not grown."""
        return int(self.bounds.fixed(Term(place, sized=True)).low) + 12


class Sampler:
    """Draws the parts of one instance. They share a small palette, so that values coincide."""

    def __init__(self, space: Space, random: Random, palette: Sequence[int], length: int) -> None:
        self.space, self.random, self.palette = space, random, space.limits.moved_inside(palette)
        self._length, self._nested_length = length, random.choice(_NESTED_LENGTHS)

    @classmethod
    def afresh(cls, space: Space, random: Random) -> "Sampler":
        length, width = random.choice(_LENGTHS), random.choice((2, 2, 3, 3, 4, 5, 7, 10))
        low = random.choice(space.constants) - random.randrange(width)
        positions, around = range(1, length + 1), range(low, low + width)
        return cls(space, random, random.choice((positions, range(width), around)), length)

    @classmethod
    def near(cls, space: Space, random: Random, instance: Instance) -> "Sampler":
        used = integers_in(instance) or [0]
        fresh = [min(used) - 1, max(used) + 1, random.choice(used) + random.choice((-1, 1))]
        return cls(space, random, sorted({*used, *fresh, random.choice(space.constants)}), 2)

    def widened(self) -> "Sampler":
        """Return a sampler that also draws the neighbours of the palette, and some far off."""
        nearby = {value + step for value in self.palette for step in range(-2, 3)}
        distant = {
            self.palette[0] - 4,
            self.palette[0] - 11,
            self.palette[-1] + 4,
            self.palette[-1] + 11,
        }
        return Sampler(self.space, self.random, sorted(nearby | distant), self._length)

    def chance(self, probability: float) -> bool:
        return self.random.random() < probability

    def candidates(self, interval: Interval, at_least: int = 3) -> Sequence[int]:
        """Return the integers worth trying in an interval, `at_least` so many if it has them."""
        found, allowed = self._candidates(interval, at_least), self.space.limits.values
        return [value for value in found if value in allowed] if allowed else found

    def _candidates(self, interval: Interval, at_least: int) -> Sequence[int]:
        low, high = interval
        if high - low < max(_NARROW, at_least):
            return range(int(low), int(high) + 1)
        inside = [value for value in self.palette if low <= value <= high]
        if len(inside) >= at_least or (inside == list(self.palette) and at_least <= 3):
            return inside
        start = max(low, min(self.palette[0], high - at_least + 1))
        return range(int(start), int(start) + at_least)

    def integer(self, interval: Interval) -> int:
        return self.random.choice(self.candidates(interval) or self.palette)

    def value(self, place: Place, interval: Interval | None = None) -> Value:
        if isinstance(place.type, Collection):
            return tuple(self.row(place) for _ in range(self._size(place)))
        if atoms := atoms_of(place.type):
            return self.random.choice(atoms)
        interval = interval or self.space.bounds.fixed(Term(place))
        if place.type in SETS:
            density = self.random.choice((0.15, 0.4, 0.7))
            return frozenset(value for value in self.candidates(interval) if self.chance(density))
        if len(place.steps) == 1 and interval.high - interval.low > _NARROW and self.chance(0.5):
            least = max(interval.low, min(0, interval.high - self._length))
            return int(least) + self.random.randint(0, self._length)
        return self.integer(interval)

    def row(self, place: Place) -> Value:
        assert isinstance(place.type, Collection)
        return place.type.row(tuple(map(self.value, place.columns)))

    def _size(self, place: Place) -> int:
        usual = self._length if len(place.steps) == 1 else self._nested_length
        low, high = self.space.bounds.fixed(Term(place, sized=True))
        size = usual if self.chance(0.6) else self.random.randint(self.chance(0.8), usual)
        return int(max(low, min(size, high)))

    def instance(self) -> Instance:
        return tuple(map(self.value, self.space.layout.arguments))
