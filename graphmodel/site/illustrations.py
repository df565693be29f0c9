"""Pictures of what a term means, made by running its definition on a small sample."""

from collections.abc import Callable, Iterable
from contextlib import suppress
from functools import partial
from inspect import signature
from itertools import chain, product
from typing import NamedTuple

from graphmodel.errors import GraphModelError
from graphmodel.evaluation.wording import computation
from graphmodel.figures import graph_figure
from graphmodel.language.generators import GRID, Clique, Generator, Grid, Vertex
from graphmodel.language.measures import ArcGraph, Measure, Parameter, definition
from graphmodel.language.nodes import Literal, Node
from graphmodel.language.parameters import DISTANCE, NARC_INITIAL
from graphmodel.language.vertex_sets import SetGenerator
from graphmodel.site.pictures import Picture
from graphmodel.site.terms import Definition

SAMPLE_OPERAND = 3
SAMPLES: tuple[list[tuple[int, ...]], ...] = (
    [(1, 2), (2, 3), (3, 1), (4, 1), (3, 5), (6, 7), (7, 7)],
    [(1, 4), (2, 4), (3, 4), (4, 5), (6, 7)],
    [*product([1, 2, 3], repeat=2), *product([4, 5], repeat=2)],
)
"""A mixed graph, a forest and two cliques, to tell the parameters apart."""


def _vertex_keys(graph: ArcGraph) -> dict[Vertex, int]:
    return {vertex: vertex[1] for vertex in graph}


_OPERANDS: dict[str, tuple[Callable[[ArcGraph], object], str]] = {
    "attribute": (_vertex_keys, "the vertex's number"),
    "column": (_vertex_keys, "the vertex's number"),
    "weight": (lambda graph: {arc: arc[1][1] for arc in graph.arcs}, "the head's number"),
    "rank": (lambda _: 1, "1"),
    "default": (lambda _: 0, "0"),
    "start": (lambda _: 1, "1"),
    "end": (lambda _: 5, "5"),
}
"""A value, and its description, for each operand of the built-in parameters."""
_NEED_TWO_GRAPHS = (definition(DISTANCE), definition(NARC_INITIAL))


class Illustration(NamedTuple):
    picture: Picture
    formula: str
    remark: str = ""


def illustrate(forms: Iterable[Definition]) -> list[Illustration]:
    """Draw each form of a term on the samples that suit it: a user's may fail on some."""
    drawn = []
    for form in sorted({_plainest(each) for each in forms}, key=_order):
        for draw in _drawings(form):
            with suppress(Exception):
                drawn.append(draw())
    return list(dict.fromkeys(drawn))


def _plainest(form: Definition) -> Definition:
    return GRID([3, 2]) if isinstance(form, Grid) else form


def _order(form: Definition) -> tuple[int, str, int]:
    arity = form.arity if isinstance(form, Generator) else None
    return len(str(form)), str(form), abs((arity or 9) - 2)


def _drawings(form: Definition) -> list[Callable[[], Illustration]]:
    if isinstance(form, Generator):
        return [partial(_arcs, form)]
    graphs = list(map(_graph, SAMPLES))
    if isinstance(form, SetGenerator):
        return [partial(_sets, form, graph) for graph in graphs[:2]]
    return [partial(_measure, form, graph) for graph in graphs if form not in _NEED_TWO_GRAPHS]


def _operand(node: Node) -> int:
    return int(node.value) if isinstance(node, Literal) else SAMPLE_OPERAND


def _arcs(generator: Generator) -> Illustration:
    """Draw the arcs on a few items, or on more if the generator needs more."""
    arity = generator.arity
    crowded = isinstance(generator, Clique) or arity is None
    for size in range(3 if generator.inputs > 1 else 4 if crowded else 5, 13):
        inputs = [[(at, key + 1) for key in range(size)] for at in range(generator.inputs)]
        with suppress(GraphModelError):
            arcs = list(dict.fromkeys(generator.arcs(inputs, _operand)))
            picture = Picture.of(graph_figure(ArcGraph.of(chain(*inputs), arcs)))
            lengths = " or ".join(map(str, sorted(set(map(len, arcs)))))
            remark = f"on {' + '.join([str(size)] * len(inputs))} items"
            remark += f", arity {lengths}" if arcs and lengths != "2" else ""
            return Illustration(picture, str(generator), remark)
    raise GraphModelError(f"{generator} takes no sample")


def _graph(pairs: Iterable[tuple[int, ...]]) -> ArcGraph:
    arcs = [tuple((0, key) for key in pair) for pair in pairs]
    return ArcGraph.of(sorted({*chain(*arcs)}), arcs)


def _sets(generator: SetGenerator, graph: ArcGraph) -> Illustration:
    operands = [SAMPLE_OPERAND] * len(generator.operands)
    found = list(generator.find(graph, *operands))
    name = generator.name + "".join(f"({operand})" for operand in operands)
    remark = f"gives {len(found)} set{'s' * (len(found) != 1)} on this graph"
    measure = Measure(len(found), groups=[each.members for each in found])
    members, owner = max(found, key=lambda each: len(each.members))
    if owner:
        arcs = [(owner, each) if generator.neighbours else (each, owner) for each in members]
        measure = Measure(len(found), vertices=members, arcs=arcs)
        remark += f"; that of vertex {owner[1]} is circled"
    return Illustration(Picture.of(graph_figure(graph, measure)), name, remark)


def _measure(parameter: Parameter, graph: ArcGraph) -> Illustration:
    names = list(signature(parameter.function).parameters)[1:]
    found = parameter.function(graph, *(_OPERANDS[name][0](graph) for name in names))
    measure = found if isinstance(found, Measure) else Measure(found)
    picture = Picture.of(graph_figure(graph, measure))
    remark = ", ".join(f"{name} is {_OPERANDS[name][1]}" for name in names)
    return Illustration(picture, computation(repr(parameter), measure), remark)
