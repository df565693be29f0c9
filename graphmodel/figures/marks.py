"""What to highlight, read from the witnesses of the parameters and from what a violation blames."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import combinations
from typing import NamedTuple

from graphmodel.evaluation.results import Blame, Check, GraphResult
from graphmodel.figures import style
from graphmodel.language.generators import Arc, Vertex
from graphmodel.language.measures import ArcGraph, Measure
from graphmodel.language.nodes import PerComponent
from graphmodel.language.parameters import components

MOST_MISSING = 100
"""The most missing arcs that one graph shows."""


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
    faulty_arcs: set[Arc] = field(default_factory=set)
    missing: set[Arc] = field(default_factory=set)

    @property
    def drawn_missing(self) -> list[Arc]:
        return sorted(self.missing)[:MOST_MISSING]

    def arc_looks(self) -> Iterator[tuple[Arc, style.Style]]:
        """Yield the look of each marked arc that is kept, faults last."""
        yield from ((arc, style.COUNTED_ARC) for arc in self.counted)
        yield from ((arc, style.FAULTY_ARC) for arc in self.faulty_arcs)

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


def witnessed(graph: ArcGraph, measures: Mapping[str, Measure]) -> Marks:
    """Mark the witnesses of some parameters, as far as they are parts of this graph."""
    marks = Marks()
    known = {*graph, *graph.dropped_vertices}
    for name, measure in measures.items():
        for group in measure.groups:
            marks.box(known.intersection(group), *_tags(name, measure, len(measure.groups)))
        marks.circled.update(measure.vertices)
        marks.counted.update(map(tuple, measure.arcs))
    return marks


def _tags(name: str, measure: Measure, groups: int) -> list[str]:
    """Name a parameter on its boxes, where it singles out one group, or two for a range."""
    return [name.partition("(")[0]] if name and groups <= (2 if measure.formula else 1) else []


def final_marks(result: GraphResult) -> Marks:
    """Mark why a graph holds, or what its report blames."""
    blameless = [blame.parameter for blame in result.blame if blame.is_empty]
    shown = {name: x for name, x in result.measures.items() if result.holds or name in blameless}
    marks = witnessed(result.final, shown)
    for check in result.checks:
        marks.box(() if check.holds else check.vertices, at_fault=True)
    for blame in result.blame:
        _mark_blame(marks, result, blame)
    if result.holds and any(isinstance(each, PerComponent) for each in result.model.properties):
        for component in components(result.final):
            marks.box(component)
    _mark_sets(marks, result.set_checks)
    return marks


def _mark_blame(marks: Marks, result: GraphResult, blame: Blame) -> None:
    measure = result.measures.get(blame.parameter)
    tags = _tags(blame.parameter, measure, len(blame.groups)) if measure else []
    for group in blame.groups:
        marks.box(filter(result.initial.has_node, group), *tags, at_fault=True)
    marks.faulty.update(blame.vertices)
    marks.faulty.update(arc[0] for arc in (*blame.arcs, *blame.missing) if len(arc) == 1)
    marks.faulty_arcs.update(map(tuple, blame.arcs))
    marks.missing.update(map(tuple, blame.missing))


def _mark_sets(marks: Marks, checks: Sequence[Check]) -> None:
    """Box the vertex sets if they are apart, and else mark the members of those that fail."""
    members = [vertex for check in checks for vertex in check.vertices]
    are_apart = len(members) == len(set(members)) and not any(check.owner for check in checks)
    for check in checks:
        if are_apart:
            marks.box(check.vertices, at_fault=not check.holds)
        elif not check.holds:
            marks.faulty.update(check.vertices)
            if owner := check.owner:
                marks.counted.update(
                    arc for v in check.vertices for arc in ((owner, v), (v, owner))
                )


def restriction_marks(result: GraphResult, broken: Check) -> Marks:
    """Mark the items that break a restriction, or that hold such an item."""
    faulty = {
        vertex
        for vertex in result.initial
        for item in broken.items
        if item.is_within(result.inputs[vertex[0]].name, vertex[1])
    }
    return Marks(faulty=faulty)
