"""The curves of arcs: straight where they can be, and bent round any vertex in the way."""

from cmath import phase, rect
from collections.abc import Callable, Iterable, Mapping, Sequence
from itertools import pairwise
from math import pi, tau

from graphmodel.figures.geometry import Outline, Point, unit
from graphmodel.figures.scene import Route
from graphmodel.figures.style import ARROW_LENGTH
from graphmodel.language.generators import Vertex

CLEARANCE = 4
LOOP_REACH = 26
_BULGES = (5, 10, 15, 20, 26, 32, 40, 50, 62, 76, 95, 120, 150, 200, 280)


class Router:
    """Routes arcs among vertices at fixed positions. Loops keep off the `reserved` lines too."""

    def __init__(
        self,
        positions: Mapping[Vertex, Point],
        outlines: Mapping[Vertex, Outline],
        reserved: Iterable[tuple[Vertex, Vertex]] = (),
    ) -> None:
        self.positions, self.outlines = positions, outlines
        self.middle = sum(positions.values()) / max(len(positions), 1)
        self.taken: dict[Vertex, list[Point]] = {vertex: [] for vertex in positions}
        for one, other in reserved:
            self.taken[one].append(positions[other] - positions[one])
            self.taken[other].append(positions[one] - positions[other])

    def arc(self, tail: Vertex, head: Vertex, *, both_ways: bool, aside: bool) -> Route:
        """Route an arc; `aside` keeps it to its left, clear of the one that comes back."""
        start, end = self.positions[tail], self.positions[head]
        left = 1j * unit(end - start)
        bulge = self._bulge(tail, head, aside)
        control = (start + end) / 2 + 2 * bulge * left

        def blossom(s: float, t: float) -> Point:
            return (1 - s) * (1 - t) * start + (s + t - 2 * s * t) * control + s * t * end

        def arrow(t: float) -> float:
            return ARROW_LENGTH / abs(2 * (blossom(1, t) - blossom(0, t)))

        leaves = _exit(lambda t: blossom(t, t) - start, self.outlines[tail])
        arrives = 1 - _exit(lambda t: blossom(1 - t, 1 - t) - end, self.outlines[head])
        tail_tip, head_tip = blossom(leaves, leaves), blossom(arrives, arrives)
        self.taken[tail].append(tail_tip - start)
        self.taken[head].append(head_tip - end)
        if bulge:
            self._passes([blossom(step / 8, step / 8) for step in range(2, 7)], (tail, head))
        s, t = leaves + both_ways * arrow(leaves), arrives - arrow(arrives)
        first, apex, last = blossom(s, s), blossom(s, t), blossom(t, t)
        controls = first, (first + 2 * apex) / 3, (last + 2 * apex) / 3, last
        return Route(controls, head_tip, tail_tip if both_ways else None)

    def _passes(self, points: Sequence[Point], ends: tuple[Vertex, Vertex]) -> None:
        """Keep the loops of the vertices that an arc bends round on their other side."""
        for vertex, position in self.positions.items():
            nearest = min((point - position for point in points), key=abs)
            if (
                vertex not in ends
                and abs(nearest) < self.outlines[vertex].diameter / 2 + LOOP_REACH
            ):
                self.taken[vertex].append(nearest)

    def _bulge(self, tail: Vertex, head: Vertex, aside: bool) -> float:
        """Return the least height, to the left, of a parabola that touches no other vertex."""
        start, chord = self.positions[tail], self.positions[head] - self.positions[tail]
        length, along = abs(chord), unit(chord)
        obstacles = [
            (seen, self.outlines[vertex])
            for vertex, position in self.positions.items()
            if 0 < (seen := (position - start) / along).real < length and vertex not in (tail, head)
        ]

        def clears(height: float) -> bool:
            for seen, outline in obstacles:
                t = seen.real / length
                normal = unit(complex(-4 * height * (1 - 2 * t) / length, 1))
                distance = abs(seen.imag - 4 * height * t * (1 - t)) * normal.imag
                if distance < outline.reach(normal * along) + CLEARANCE:
                    return False
            return True

        inwards = -1 if ((self.middle - start) / along).imag < -1e-6 else 1
        either_side = [0, *(side * bulge for bulge in _BULGES for side in (inwards, -inwards))]
        heights = _BULGES if aside else either_side
        return next(filter(clears, heights), heights[0])

    def loop(self, vertex: Vertex) -> Route:
        """Route a loop on the side that the arcs routed so far leave most free."""
        centre, outline = self.positions[vertex], self.outlines[vertex]
        near = [
            position - centre
            for other, position in self.positions.items()
            if other != vertex and abs(position - centre) < outline.diameter + LOOP_REACH
        ]
        taken = [*self.taken[vertex], *near] if self.taken[vertex] else []
        outwards = _freest(taken) if outline.is_circle else _freest_side(self.taken[vertex])

        def foot(side: int) -> Point:
            ray = (outwards * outline.reach(outwards) + side * 6j * outwards) * 4
            return centre + ray * _exit(lambda t: ray * t, outline)

        start, tip = foot(1), foot(-1)
        end = tip + ARROW_LENGTH * outwards * rect(1, -0.35)
        first, second = start + outwards * (22 + 9j), end + outwards * (14 - 4j)
        return Route((start, first, second, end), tip)


def _exit(path: Callable[[float], Point], outline: Outline) -> float:
    """Return when a path from a vertex's centre crosses its outline."""
    inside, outside = 0.0, 1.0
    for _ in range(11):
        middle = (inside + outside) / 2
        inside, outside = (middle, outside) if outline.contains(path(middle)) else (inside, middle)
    return outside


def _freest_side(taken: Sequence[Point]) -> Point:
    """Return the side of a box that is furthest from any arc, the top or bottom if they will do."""

    def freedom(side: Point) -> float:
        return min([1.2, *(round(abs(phase(direction / side)), 3) for direction in taken)])

    return max((1j, -1j, -1, 1), key=freedom)


def _freest(taken: Iterable[Point]) -> Point:
    """Return the middle of the widest angle between directions; upwards if they are all level."""
    angles = sorted(round(phase(direction), 6) for direction in taken)
    if all(abs(rect(1, angle).imag) < 0.3 for angle in angles):
        return 1j
    gaps = pairwise([*angles, angles[0] + tau])
    low, high = max(gaps, key=lambda gap: (round(gap[1] - gap[0], 3), -abs(sum(gap) - pi)))
    return rect(1, (low + high) / 2)
