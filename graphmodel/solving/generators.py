"""The arcs of any generator, a user's too, on inputs whose items and sizes may be open."""

from collections.abc import Mapping, Sequence
from itertools import product
from math import prod

from graphmodel.errors import UndefinedError
from graphmodel.language.generators import Arc, Generator, Vertex
from graphmodel.language.nodes import Node
from graphmodel.solving.graphs import Arcs, Vertices
from graphmodel.solving.logic import all_of, any_of, equal
from graphmodel.solving.terms import MAX_GATES, Condition, Integer, candidates, high, low, too_large


def hereditary_arcs(generator: Generator, sides: Sequence[Vertices]) -> Arcs:
    present = {vertex: on for side in sides for vertex, on in side.items()}
    arcs = _generated(generator, [list(side) for side in sides], {})
    return {arc: all_of(map(present.__getitem__, arc)) for arc in arcs}


def arcs_by_case(
    generator: Generator,
    sides: Sequence[Vertices],
    sizes: Sequence[Integer],
    operands: Mapping[Node, Integer],
) -> tuple[Arcs, Condition]:
    """Run a generator for each size of its packed inputs and each value of its operands.

    Return the arcs, and the condition under which the generator is undefined.
    """
    deciding = [*sizes, *operands.values()]
    if prod(high(each) - low(each) + 1 for each in deciding) > MAX_GATES:
        raise too_large(f"cases of {generator}")
    cases: dict[Arc, list[Condition]] = {}
    undefined = []
    for values in product(*map(candidates, deciding)):
        case = all_of(map(equal, deciding, values))
        inputs = [list(side)[:size] for side, size in zip(sides, values, strict=False)]
        try:
            arcs = _generated(
                generator, inputs, dict(zip(operands, values[len(sides) :], strict=True))
            )
        except UndefinedError:
            undefined.append(case)
            continue
        for arc in arcs:
            cases.setdefault(arc, []).append(case)
    return {arc: any_of(conditions) for arc, conditions in cases.items()}, any_of(undefined)


def _generated(
    generator: Generator, inputs: list[list[Vertex]], operands: Mapping[Node, int]
) -> list[Arc]:
    if (generator.most_arcs(list(map(len, inputs)), operands.__getitem__) or 0) > MAX_GATES:
        raise too_large("arcs")
    return list(dict.fromkeys(generator.arcs(inputs, operands.__getitem__)))
