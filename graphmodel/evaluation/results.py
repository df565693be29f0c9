"""What an evaluation found."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, NamedTuple

from graphmodel.evaluation.direction import Direction
from graphmodel.instances.labels import Labels, labels_of, place_text
from graphmodel.instances.writing import instance_text, row_text
from graphmodel.language.constraint import Constraint
from graphmodel.language.generators import Arc, Vertex
from graphmodel.language.graph import Graph
from graphmodel.language.measures import ArcGraph, Measure
from graphmodel.language.types import Collection, Value


class Involved(NamedTuple):
    """An item that a report points at."""

    collection: str
    key: int
    text: str

    def __str__(self) -> str:
        return f"{self.place} = {self.text}"

    @property
    def place(self) -> str:
        return f"{self.collection}[{self.key}]"

    @property
    def label(self) -> object:
        """The number of its row in a file, or its node in a graph; None if it has neither."""
        return None

    def is_within(self, collection: str, key: int) -> bool:
        """Tell whether this is the item of a collection with a key, or is nested in it."""
        return f"{self.collection}[{self.key}].".startswith(f"{collection}[{key}].")


class _Labelled(Involved):
    """An item that is known by its label. It is still a tuple of three."""

    label: object = None
    place: str = ""


def item_of(
    collection: str, key: int, row: Value, kind: Collection, labels: Labels | None
) -> Involved:
    """Name an item by its label, or else by its key."""
    text = row_text(row, kind, 8, labels)
    if labels is None:
        return Involved(collection, key, text)
    item = _Labelled(collection, key, text)
    item.label, item.place = labels.labels[key - 1], place_text(collection, labels, key)
    return item


class Check(NamedTuple):
    """A restriction, a property, or a condition on one vertex set, and how it came out.

    `detail` is the condition with values put in, such as `3 >= 4`, and `sides` are those of
    a comparison. `vertices` are the set or component that it was asked of, if only a part.
    """

    condition: str
    holds: bool
    detail: str = ""
    sides: tuple[Value, ...] = ()
    items: tuple[Involved, ...] = ()
    vertices: Sequence[Vertex] = ()
    owner: Vertex | None = None
    parameters: tuple[str, ...] = ()

    def __str__(self) -> str:
        detail = f" ({self.detail})" if self.detail else ""
        items = f", at {listed(self.items)}" if self.items and not self.holds else ""
        return f"{self.condition} {'holds' if self.holds else 'fails'}{detail}{items}"


class RunCheck(Check):
    """How the run of an automaton ended, which `detail` says in full."""

    def __str__(self) -> str:
        return self.detail


class Blame(NamedTuple):
    """A parameter that makes a property fail, and the parts of the graph that make it so.

    `arcs` are kept and `missing` ones dropped. `note` introduces the `vertices` in a report.
    """

    parameter: str = ""
    direction: Direction = Direction.EITHER
    groups: Sequence[Sequence[Vertex]] = ()
    vertices: Sequence[Vertex] = ()
    arcs: Sequence[Arc] = ()
    missing: Sequence[Arc] = ()
    note: str = ""

    @property
    def is_empty(self) -> bool:
        return not (self.groups or self.vertices or self.arcs or self.missing)


def listed(
    parts: Sequence[Any], most: int = 8, separator: str = ", ", write: Callable[[Any], object] = str
) -> str:
    """Join the first few parts, and count the rest."""
    rest = [f"and {len(parts) - most:,} more"] if len(parts) > most else []
    return separator.join([*(str(write(part)) for part in parts[:most]), *rest])


class Input(NamedTuple):
    """One input of a graph, on this instance."""

    name: str
    type: Collection
    rows: Sequence[Value]

    def item(self, key: int) -> Involved:
        return item_of(self.name, key, self.rows[key - 1], self.type, labels_of(self.rows))

    def place(self, *keys: int) -> str:
        return place_text(self.name, labels_of(self.rows), *keys)


@dataclass(frozen=True, eq=False)
class GraphResult:
    """One graph of an instance. A node is (input position from 0, key from 1).

    `each` is the item that a `for_each` graph was built for. The second graph of a `DISTANCE`
    is the `against` of the first, and has no checks of its own. `ties` says, by parameter, where
    several components have the size that it reads.
    """

    model: Graph
    inputs: tuple[Input, ...]
    initial_arcs: Sequence[Arc]
    final: ArcGraph
    each: Involved | None = None
    measures: Mapping[str, Measure] = field(default_factory=dict)
    checks: tuple[Check, ...] = ()
    set_checks: tuple[Check, ...] = ()
    against: GraphResult | None = None
    blame: tuple[Blame, ...] = ()
    ties: Mapping[str, str] = field(default_factory=dict)

    @cached_property
    def initial(self) -> ArcGraph:
        sizes = enumerate(len(each.rows) for each in self.inputs)
        vertices = ((position, key + 1) for position, size in sizes for key in range(size))
        return ArcGraph.of(vertices, self.initial_arcs)

    @property
    def parameters(self) -> dict[str, Any]:
        """The value of each parameter that the properties read."""
        return {name: measure.value for name, measure in self.measures.items()}

    @property
    def violations(self) -> list[Check]:
        return [check for check in (*self.checks, *self.set_checks) if not check.holds]

    @property
    def holds(self) -> bool:
        return not self.violations

    @property
    def culprits(self) -> list[Involved]:
        """The items that its violations blame."""
        parts = [check.vertices for check in self.violations]
        for blame in self.blame:
            parts += [*blame.groups, blame.vertices, *blame.arcs, *blame.missing]
        return [self.item(vertex) for vertex in sorted(set().union(*parts) & set(self.initial))]

    def item(self, vertex: Vertex) -> Involved:
        return self.inputs[vertex[0]].item(vertex[1])


@dataclass(frozen=True, eq=False, repr=False)
class Evaluation:
    """The verdict on a ground instance, and why. It is true if the instance holds.

    `broken` is the first restriction that fails. The graphs are built all the same, as far as
    they are defined. `conditions` are the checks of the `condition`, or of an automaton that
    decides.
    """

    constraint: Constraint
    arguments: tuple[Value, ...]
    broken: Check | None
    graphs: tuple[GraphResult, ...]
    conditions: tuple[Check, ...] = ()

    @property
    def violations(self) -> list[Check]:
        if self.broken:
            return [self.broken]
        of_graphs = [check for graph in self.graphs for check in graph.violations]
        return of_graphs + [check for check in self.conditions if not check.holds]

    @property
    def holds(self) -> bool:
        return not self.violations

    def __bool__(self) -> bool:
        return self.holds

    def __repr__(self) -> str:
        verdict = "holds" if self.holds else "is violated"
        return f"{instance_text(self.constraint, self.arguments, most=20)} {verdict}"

    def __str__(self) -> str:
        from graphmodel.evaluation.wording import reasons

        return "\n  ".join([repr(self), *reasons(self)])

    def figure(self, panels: str = "both", *, width: str | None = None, title: bool = True) -> Any:
        """Draw the `"initial"` graphs, the `"final"` ones, `"both"`, or the `"automaton"`'s run.

        With a `width`, such as `"12.2cm"`, the figure is laid out for print.
        """
        from graphmodel.figures import evaluation_figure

        return evaluation_figure(self, panels, titled=title, width=width)

    def picture(self, *, width: str | None = None, title: bool = True) -> Any:
        """Draw the constraint's `picture` as a matplotlib figure, by default 12.2cm wide."""
        from graphmodel.pictures import picture

        return picture(self, width, titled=title)

    def _repr_svg_(self) -> str | None:
        from graphmodel.figures import inline_svg

        return inline_svg(self)
