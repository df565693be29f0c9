"""A graph model: inputs, a generator, an arc constraint, and what the final graph must satisfy."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any, NamedTuple

from graphmodel.errors import DeclarationError, suggest
from graphmodel.language import nodes
from graphmodel.language.binding import on_ends
from graphmodel.language.expressions import (
    Conditions,
    Expr,
    arity_of,
    collection_node,
    condition_node,
    condition_nodes,
    flattened,
    integer_node,
    node_of,
)
from graphmodel.language.generators import GRID, VOID, Generator
from graphmodel.language.nodes import TRUE, Each, Local, Node, collection_type
from graphmodel.language.operands import check_operands
from graphmodel.language.parameters import DISTANCE
from graphmodel.language.scope import check_measurable, check_scope
from graphmodel.language.tracing import Traced
from graphmodel.language.traits import Trait
from graphmodel.language.traversal import children, rewrite, walk
from graphmodel.language.types import Collection, Item, Scalar, fits
from graphmodel.language.vertex_sets import OnSets, SetGenerator


class SetConstraint(NamedTuple):
    """A condition on the `members` of each vertex set, and on their `owner` where there is one."""

    generator: SetGenerator
    members: Local
    owner: Local | None
    condition: Node

    def as_declared(self) -> OnSets:
        formals = (self.members, self.owner) if self.owner else (self.members,)
        return self.generator(Traced(formals, self.condition))


@dataclass(frozen=True, init=False, eq=False, repr=False)
class Graph:
    """A graph model. Functions passed to it are called once, on symbolic items.

    `arc` receives the items of an arc; where the arity varies, it receives them as one
    collection. `for_each` builds one graph per item of a collection, whose attributes the
    model may read. `against` gives the inputs of a second graph, for `DISTANCE`. `classes`
    are claimed of every solution's final graph, and decide nothing.
    """

    inputs: tuple[Node, ...]
    generator: Generator
    ends: tuple[Local, ...]
    arc: Node
    properties: tuple[Node, ...]
    sets: SetConstraint | None
    for_each: Each | None
    against: tuple[Node, ...]
    classes: tuple[Node, ...]

    def __init__(
        self,
        *inputs: Expr,
        generator: Generator | None = None,
        arc: Callable[..., Conditions] | None = None,
        properties: Conditions = (),
        sets: OnSets | None = None,
        for_each: Expr | None = None,
        against: Expr | list[Expr] | None = None,
        classes: Conditions = (),
    ) -> None:
        if not isinstance(generator, Generator):
            given = "" if generator is None else f", not {generator!r}"
            raise DeclarationError(f"a Graph needs a generator, as in generator=CLIQUE{given}")
        fields = vars(self)
        fields["generator"] = generator
        fields["inputs"] = _inputs(inputs, generator)
        fields["against"] = () if against is None else _inputs(against, generator)
        fields["for_each"] = None if for_each is None else Each(collection_node(for_each))
        fields["ends"] = _ends(self.inputs, generator)
        fields["arc"] = TRUE if arc is None else condition_node(self._traced(arc, "arc"))
        fields["properties"] = tuple(map(self._property, condition_nodes(properties)))
        fields["classes"] = tuple(map(self._property, condition_nodes(classes)))
        fields["sets"] = None if sets is None else self._set_constraint(sets)
        self._check()

    def replace(self, **changes: Any) -> Graph:
        """Return this graph with some slots changed. No function is called a second time."""

        def reopened(node: Node) -> Node:
            weighs = isinstance(node, nodes.PerArc)
            return nodes.Untraced(Traced(self.ends, *children(node))) if weighs else node

        slots: dict[str, Any] = {
            "inputs": self.inputs,
            "generator": self.generator,
            "arc": None if self.arc == TRUE else Traced(self.ends, self.arc),
            "properties": [rewrite(each, reopened) for each in self.properties],
            "sets": self.sets and self.sets.as_declared(),
            "for_each": self.for_each and self.for_each.collection,
            "against": self.against or None,
            "classes": [rewrite(each, reopened) for each in self.classes],
        } | changes
        return Graph(slots.pop("inputs"), **slots)

    @property
    def expressions(self) -> tuple[Node, ...]:
        """Every expression tree of the model."""
        return (*self.deciding, *self.classes)

    @property
    def deciding(self) -> tuple[Node, ...]:
        """The expression trees that the verdict depends on."""
        each = [self.for_each] if self.for_each else []
        sets = [*self.sets.generator.operands, self.sets.condition] if self.sets else []
        shape = [*each, *self.inputs, *self.against, *self.generator.operands]
        return (*shape, self.arc, *self.properties, *sets)

    @property
    def generator_traits(self) -> Trait:
        """The traits that the generators of the arcs and of the sets both have."""
        return self.generator.traits & (self.sets or self).generator.traits

    def __repr__(self) -> str:
        return f"<Graph {self.generator} on {', '.join(map(str, self.inputs))}>"

    def _traced(self, function: Callable[..., object], role: str) -> object:
        given = arity_of(function, role)
        if given != len(self.ends):
            passes = f"{len(self.ends)} item(s)" if self.generator.arity else "one collection"
            raise DeclarationError(
                f"{self.generator} passes {passes} to {role}, whose function takes {given}: "
                f"write lambda {', '.join(map(str, self.ends))}: ..., or choose another generator"
            )
        result = on_ends(function, self.ends)
        if result is None or isinstance(result, bool):
            raise DeclarationError(
                f"{role} must return an expression over its items, not {result}: compare with "
                "== and not 'is', and leave arc out to keep every arc"
            )
        return result

    def _property(self, condition: Node) -> Node:
        def resolved(node: Node) -> Node:
            match node:
                case nodes.Untraced(function):
                    return nodes.PerArc(integer_node(self._traced(function, "a weight")))
                case nodes.Named(text, meaning) if "(...)" in text:
                    return _with_weights(text, meaning)
                case nodes.PerVertex(name, whole) if whole and whole not in self.inputs:
                    if Each(whole) != self.for_each:
                        raise DeclarationError(f"{whole} is not an input of this graph")
                    current = Each(whole)
                    return nodes.Key(current) if name == "key" else nodes.Attribute(current, name)
                case nodes.PerVertex(name):
                    known = {"key"}.union(*(collection_type(each).names for each in self.inputs))
                    if name not in known:
                        raise DeclarationError(f"no input has {name!r}{suggest(name, known)}")
            return node

        pending = any(
            isinstance(node, nodes.Untraced | nodes.PerVertex) for node in walk(condition)
        )
        return rewrite(condition, resolved) if pending else condition

    def _set_constraint(self, sets: OnSets) -> SetConstraint:
        if not isinstance(sets, OnSets):
            raise DeclarationError("sets takes a condition, as in SUCC(lambda items: ...)")
        generator, function = sets
        side = generator.neighbours
        if side is None or not self.generator.one_way:
            _require_same_attributes(self.inputs, generator)
        members = Local("members", collection_type(self.inputs[-1 if side else 0]))
        owner = None
        if side is not None:
            owner_type = Item(collection_type(self.inputs[0 if side else -1]))
            owner = Local("source" if side else "destination", owner_type)
        available = [Expr(local) for local in (members, owner) if local]
        wanted = arity_of(function, f"the condition of {generator}")
        if not 1 <= wanted <= len(available):
            raise DeclarationError(f"{generator} passes {available}; its function takes {wanted}")
        condition = condition_node(function(*available[:wanted]))
        return SetConstraint(generator, members, owner, condition)

    def _check(self) -> None:
        if not self.properties and not self.sets:
            raise DeclarationError("a Graph needs properties or sets, or it accepts everything")
        judged = [*self.properties, *self.classes]
        if not self.against and node_of(DISTANCE) in walk(*judged):
            raise DeclarationError("DISTANCE compares two graphs: give the Graph an against=...")
        for node in walk(*judged):
            if isinstance(node, nodes.Measured):
                check_operands(node, self.inputs)
        for first, second in zip(self.inputs, self.against, strict=False):
            if not fits(collection_type(second), collection_type(first)):
                raise DeclarationError(f"against: {second} must have the attributes of {first}")
        each: list[Node] = [self.for_each] if self.for_each else []
        check_scope([*self.inputs, *self.against, *self.generator.operands], "a graph", bound=each)
        check_scope([self.arc], "arc", bound=[*each, *self.ends])
        check_scope(judged, "a property", bound=[*each, *self.ends], measures=True)
        check_measurable(judged)
        if self.sets:
            local = [name for name in (self.sets.members, self.sets.owner) if name]
            roots = [*self.sets.generator.operands, self.sets.condition]
            check_scope(roots, "a condition on sets", bound=[*each, *local])


class VoidGraph(Graph):
    """Conditions on the arguments, as the properties of a graph with no vertex.

    This is how a `condition`, or an automaton that decides, reaches whatever reads graphs.
    """

    def __init__(self, conditions: Iterable[Node]) -> None:
        nothing = Expr(nodes.Collect((), Collection((("var", Scalar.INT),))))
        super().__init__(nothing, generator=VOID, properties=list(map(Expr, conditions)))


def _with_weights(text: str, meaning: Node) -> Node:
    """Fill in a shorthand that was worded before its weight was traced, or else write it out."""
    weights = {each for each in walk(meaning) if isinstance(each, nodes.PerArc)}
    if len(weights) != 1:
        return meaning
    return nodes.Named(text.replace("(...)", f"({weights.pop()})"), meaning)


def _inputs(given: object, generator: Generator) -> tuple[Node, ...]:
    if generator == GRID:
        raise DeclarationError("GRID needs its sides, as in GRID([WIDTH, HEIGHT])")
    inputs = tuple(map(collection_node, flattened(given)))
    if len(inputs) != generator.inputs:
        raise DeclarationError(
            f"{generator} takes {generator.inputs} input collection(s), not {len(inputs)}"
        )
    if not generator.one_way:
        _require_same_attributes(inputs, generator)
    return inputs


def _require_same_attributes(inputs: tuple[Node, ...], mixer: object) -> None:
    first, *others = map(collection_type, inputs)
    if any(other.names != first.names or not fits(other, first) for other in others):
        raise DeclarationError(
            f"{mixer} mixes the items of {' and '.join(map(str, inputs))}, "
            "so they need the same attributes"
        )


def _ends(inputs: tuple[Node, ...], generator: Generator) -> tuple[Local, ...]:
    """Name what the arc constraint receives, as the catalogue does."""
    if generator.arity is None:
        return (Local("collection", collection_type(inputs[0])),)
    sources = inputs if generator.one_way else inputs[:1] * generator.arity
    return item_names(sources, alike=() if generator.one_way else inputs)


def item_names(sources: tuple[Node, ...], alike: tuple[Node, ...] = ()) -> tuple[Local, ...]:
    """Name one item of each source after it; an item may also come from any of `alike`."""
    names = [str(source).rpartition(".")[2].lower() for source in (*sources, *alike)]
    taken = not set(names).isdisjoint(map(str, (*sources, *alike)))
    if taken or (len(sources) > 1 and (alike or len(set(names)) < len(names))):
        stems = {name.rstrip("0123456789") for name in names}
        stem = stems.pop() if len(stems) == 1 else "item"
        names = [f"{stem}{position + 1}" for position in range(len(sources))]
    if not all(name.isidentifier() for name in names):
        names = [f"item{position + 1}" for position in range(len(sources))]
    return tuple(
        Local(name, Item(collection_type(source)))
        for name, source in zip(names, sources, strict=False)
    )
