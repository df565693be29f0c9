"""The terms that graph models are written in: generators, parameters and graph classes."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from enum import Enum
from inspect import cleandoc
from typing import TypeAlias

import graphmodel
from graphmodel.language.constraint import Constraint
from graphmodel.language.expressions import Expr, node_of
from graphmodel.language.generators import Defined, Generator, Product, Union
from graphmodel.language.measures import Parameter
from graphmodel.language.nodes import Measured, Node, PerComponent
from graphmodel.language.traversal import walk
from graphmodel.language.types import Scalar
from graphmodel.language.vertex_sets import CC, PATH_LENGTH, SetGenerator
from graphmodel.site.addresses import slug

Definition: TypeAlias = Generator | Parameter | SetGenerator


class Kind(Enum):
    """A kind of term, with its title, the index's filter for it, and what it is for."""

    GENERATOR = (
        "Arc generator",
        "Arc generators",
        "generator",
        "An arc generator lays the arcs of the initial graph, whose vertices are the items.",
    )
    SETS = (
        "Set generator",
        "Set generators",
        "generator",
        "A set generator picks sets of vertices of the final graph; a condition must hold on each.",
    )
    PARAMETER = (
        "Graph parameter",
        "Graph parameters",
        "parameter",
        "A parameter measures the final graph: the arcs that satisfy the arc constraint, and "
        "their vertices.",
    )
    CLASS = (
        "Graph class",
        "Graph classes",
        "parameter",
        "A graph class is a condition on the shape of the final graph.",
    )

    def __init__(self, singular: str, plural: str, facet: str, role: str) -> None:
        self.singular, self.plural, self.facet, self.role = singular, plural, facet, role


@dataclass(frozen=True)
class Term:
    """A name such as `CLIQUE` or `NARC`. `module` tells a user's from a built-in namesake."""

    kind: Kind
    name: str
    module: str
    doc: str = field(compare=False)

    @property
    def is_built_in(self) -> bool:
        return self.module.startswith("graphmodel.")

    @property
    def slug(self) -> str:
        return slug(self.name.lower() if self.is_built_in else f"{self.name} of {self.module}")

    @property
    def page(self) -> str:
        return f"{self.kind.facet}s/{self.slug}.html"

    @property
    def paragraphs(self) -> list[str]:
        return cleandoc(self.doc).split("\n\n") if self.doc else []


def term_of(definition: Definition) -> Term:
    """Return the term of which this is one form: `CLIQUE` for `CLIQUE("<")`."""
    match definition:
        case Parameter(name, module, result, function):
            kind = Kind.CLASS if result is Scalar.BOOL else Kind.PARAMETER
            return Term(kind, name, module, function.__doc__ or "")
        case SetGenerator(name, find):
            return Term(Kind.SETS, name, find.__module__, find.__doc__ or "")
        case Defined(name, module, _, rule):
            return Term(Kind.GENERATOR, name, module, rule.__doc__ or "")
    family = type(definition)
    name = family.__name__ if "__str__" not in vars(family) else str(definition).partition("(")[0]
    return Term(Kind.GENERATOR, name, family.__module__, family.__doc__ or "")


def built_in() -> list[Definition]:
    """Return every definition that the language offers, used or not."""
    exported = [getattr(graphmodel, name) for name in graphmodel.__all__]
    measures = _parameters(node_of(each) for each in exported if isinstance(each, Expr))
    others = [each for each in exported if isinstance(each, Generator | Parameter | SetGenerator)]
    return [*others, *measures, PATH_LENGTH(3)]


def used_by(constraint: Constraint) -> Iterator[Definition]:
    """Yield the definitions that a constraint's graphs are written with."""
    for graph in constraint.declared_graphs:
        yield from parts_of(graph.generator)
        yield from _parameters([*graph.properties, *graph.classes])
        if any(isinstance(node, PerComponent) for node in walk(*graph.properties)):
            yield CC
        if graph.sets:
            yield graph.sets.generator


def parts_of(generator: Generator) -> Iterator[Generator]:
    """Yield a generator and those that it is composed of; a sum is only its parts."""
    if isinstance(generator, Union):
        inner: Iterable[Generator] = (generator.first, generator.second)
    else:
        yield generator
        inner = generator.inside if isinstance(generator, Product) else ()
    for each in inner:
        yield from parts_of(each)


def _parameters(nodes: Iterable[Node]) -> Iterator[Parameter]:
    return (node.parameter for node in walk(*nodes) if isinstance(node, Measured))
