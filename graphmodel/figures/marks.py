"""What to highlight, read from the witnesses of the parameters and from the checks."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import combinations
from typing import NamedTuple

from graphmodel.evaluation.results import Check, GraphResult
from graphmodel.language.generators import Arc, Vertex
from graphmodel.language.measures import ArcGraph, Measure
from graphmodel.language.nodes import PerComponent
from graphmodel.language.parameters import components

MOST_CANDIDATES = 12


class Group(NamedTuple):
    """Vertices to box, and the parameters that single them out."""

    members: frozenset[Vertex]
    tags: tuple[str, ...] = ()
    at_fault: bool = False


@dataclass
class Marks:
    """Boxed `groups`, `circled` vertices, `counted` arcs, and what a violation blames."""

    groups: list[Group] = field(default_factory=list)
    circled: set[Vertex] = field(default_factory=set)
    counted: set[Arc] = field(default_factory=set)
    faulty: set[Vertex] = field(default_factory=set)
    missing: set[Arc] = field(default_factory=set)

    @property
    def groups_nest(self) -> bool:
        """Whether any two groups are apart or one inside the other, as boxes must be."""
        pairs = combinations([group.members for group in self.groups], 2)
        return all(a.isdisjoint(b) or a < b or b < a for a, b in pairs)

    def box(self, members: Iterable[Vertex], *tags: str, at_fault: bool = False) -> None:
        group = Group(frozenset(members), tags, at_fault)
        for index, known in enumerate(self.groups):
            if known.members == group.members:
                self.groups[index] = Group(
                    known.members, known.tags + tags, known.at_fault or at_fault
                )
                return
        if group.members:
            self.groups.append(group)


def witnessed(graph: ArcGraph, measures: Mapping[str, Measure], *, at_fault: bool = False) -> Marks:
    """Mark the witnesses of some parameters, as far as they are parts of this graph."""
    marks = Marks()
    known, dropped = {*graph, *graph.dropped_vertices}, set(graph.dropped_arcs)
    for name, measure in measures.items():
        singled_out = len(measure.groups) <= (2 if measure.formula else 1)
        tags = [name.partition("(")[0]] if name and singled_out else []
        for group in measure.groups:
            marks.box(known.intersection(group), *tags, at_fault=at_fault)
        marks.circled.update(measure.vertices)
        arcs = {tuple(arc) for arc in measure.arcs if known.issuperset(arc)}
        marks.counted |= arcs
        if graph.against is None:
            marks.missing |= arcs & dropped
    return marks


def final_marks(result: GraphResult) -> Marks:
    """Mark why a graph holds, or only what makes it fail."""
    failed = [check for check in result.checks if not check.holds]
    names = result.measures if result.holds else [n for c in failed for n in c.parameters]
    measures = {name: result.measures[name] for name in names}
    marks = witnessed(result.final, measures, at_fault=not result.holds)
    for check in failed:
        marks.box(check.vertices, at_fault=True)
        for name in check.parameters:
            _blame(marks, result.final, check, measures[name])
    if result.holds and any(isinstance(each, PerComponent) for each in result.model.properties):
        for component in components(result.final):
            marks.box(component)
    _mark_sets(marks, result.set_checks)
    return marks


def _blame(marks: Marks, final: ArcGraph, check: Check, measure: Measure) -> None:
    """Blame what a graph class points at, or the dropped parts that a count falls short by."""
    if isinstance(measure.value, bool):
        marks.circled.difference_update(measure.vertices)
        marks.faulty.update(measure.vertices)
        return
    numbers = [side for side in check.sides if isinstance(side, int)]
    if measure.value not in numbers or (shortfall := max(numbers) - measure.value) <= 0:
        return
    if measure.arcs is final.arcs:
        if len(final.dropped_arcs) <= max(shortfall, 0 if final.arcs else MOST_CANDIDATES):
            marks.missing.update(final.dropped_arcs)
    elif _counts_vertices(measure):
        inputs = {position for position, _ in measure.vertices}
        dropped = [v for v in final.dropped_vertices if v[0] in inputs or not inputs]
        marks.faulty.update(dropped if len(dropped) == shortfall else ())


def _counts_vertices(measure: Measure) -> bool:
    plain = not (measure.groups or measure.arcs or measure.formula)
    return plain and len(measure.vertices) == int(measure.value)


def _mark_sets(marks: Marks, checks: Sequence[Check]) -> None:
    """Box the vertex sets if they are apart; of sets that are not, mark the first that fails."""
    members = [vertex for check in checks for vertex in check.vertices]
    if len(members) == len(set(members)) and not any(check.owner for check in checks):
        for check in checks:
            marks.box(check.vertices, at_fault=not check.holds)
    elif failed := next((check for check in checks if not check.holds), None):
        marks.faulty.update(failed.vertices)
        if owner := failed.owner:
            marks.counted.update(arc for v in failed.vertices for arc in ((owner, v), (v, owner)))


def restriction_marks(result: GraphResult, broken: Check) -> Marks:
    """Mark the items that break a restriction, or that hold such an item."""
    faulty = {
        vertex
        for vertex in result.initial
        for item in broken.items
        if (name := result.inputs[vertex[0]].name, vertex[1]) == (item.collection, item.key)
        or item.collection.startswith(f"{name}[{vertex[1]}].")
    }
    return Marks(faulty=faulty)
