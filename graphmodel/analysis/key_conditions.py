"""Generators of pairs, as conditions on the keys of the two ends."""

from functools import partial, reduce
from typing import NamedTuple

from graphmodel.analysis.rewriting import ONE, ZERO, all_of, apply, compared, negated, total
from graphmodel.language import generators
from graphmodel.language.generators import Clique, Generator, Grid, Path, Product, Union
from graphmodel.language.graph import Graph
from graphmodel.language.nodes import TRUE, Key, Literal, Node
from graphmodel.language.operators import Op
from graphmodel.language.types import Comparison, Scalar

_MINUS_ONE = Literal(-1, Scalar.INT)


class Pairing(NamedTuple):
    """The pairs from one input to another that meet a condition.

    With a `shift`, they are only those where the head's key is the tail's plus that.
    """

    inputs: tuple[int, int]
    shift: Node | None = None
    condition: Node = TRUE


class _UnknownError(Exception):
    """A generator has no translation."""


def pairings(graph: Graph) -> list[Pairing] | None:
    """Split the initial graph into disjoint parts; None unless it is made of known pairs."""
    if graph.generator in (generators.SELF, generators.PATH(1)):
        return [Pairing((0, 0), ZERO)]
    try:
        return _Translator(graph).parts(graph.generator, 0)
    except _UnknownError:
        return None


def requirements(generator: Generator, inputs: tuple[Node, ...]) -> list[Node]:
    """Return the conditions under which a generator is defined."""
    match generator:
        case Path(length) if generator.arity is None:
            return [apply(Op.GE, length, ONE)]
        case Grid(sides):
            filled = apply(
                Op.EQ, reduce(partial(apply, Op.MULTIPLY), sides), apply(Op.SIZE, *inputs)
            )
            return [*(apply(Op.GE, side, ZERO) for side in sides), filled]
        case Union(first, second):
            return requirements(first, inputs) + requirements(second, inputs)
        case Product(inside=parts):
            pairs = zip(parts, inputs, strict=False)
            return [each for part, whole in pairs for each in requirements(part, (whole,))]
    return []


class _Translator:
    def __init__(self, graph: Graph) -> None:
        self.inputs = graph.inputs
        self.tail, self.head = Key(graph.ends[0]), Key(graph.ends[-1])

    def parts(self, generator: Generator, side: int) -> list[Pairing]:
        match generator:
            case Clique(comparison, 2):
                return [self._by_keys((side, side), comparison, self.tail, self.head)]
            case Grid(sides):
                return self._grid(sides, side)
            case Union(first, second):
                return self._union(self.parts(first, side), self.parts(second, side))
            case Product(comparison, inside, symmetric):
                within = [part for at, each in enumerate(inside) for part in self.parts(each, at)]
                back = [self._by_keys((1, 0), comparison, self.head, self.tail)] * symmetric
                return [*within, self._by_keys((0, 1), comparison, self.tail, self.head), *back]
        size = apply(Op.SIZE, self.inputs[side])
        closing, opening = apply(Op.SUBTRACT, ONE, size), apply(Op.SUBTRACT, size, ONE)
        shifts: dict[Generator, list[Node]] = {
            generators.VOID: [],
            generators.LOOP: [ZERO],
            generators.PATH: [ONE],
            generators.CHAIN: [ONE, _MINUS_ONE],
            generators.CIRCUIT: [ONE, closing],
            generators.CYCLE: [ONE, _MINUS_ONE, closing, opening],
        }
        if generator not in shifts:
            raise _UnknownError
        return reduce(self._union, ([Pairing((side, side), x)] for x in shifts[generator]), [])

    def _grid(self, sides: tuple[Node, ...], position: int) -> list[Pairing]:
        parts = []
        stride: Node = ONE
        for side in sides:
            for lower, sign in ((self.tail, 1), (self.head, -1)):
                place = apply(
                    Op.MODULO, apply(Op.DIVIDE, total([(1, lower), (-1, ONE)]), stride), side
                )
                has_next = apply(Op.LT, place, apply(Op.SUBTRACT, side, ONE))
                parts.append(Pairing((position, position), total([(sign, stride)]), has_next))
            stride = apply(Op.MULTIPLY, stride, side)
        return parts

    def _by_keys(
        self, inputs: tuple[int, int], comparison: Comparison | None, left: Node, right: Node
    ) -> Pairing:
        if comparison is Comparison.EQ:
            return Pairing(inputs, ZERO)
        return Pairing(inputs, None, compared(left, comparison, right) if comparison else TRUE)

    def _union(self, first: list[Pairing], second: list[Pairing]) -> list[Pairing]:
        def new(part: Pairing) -> Pairing:
            others = [negated(self._test(each)) for each in first if _may_overlap(each, part)]
            return part._replace(condition=all_of([part.condition, *others]))

        return [*first, *map(new, second)]

    def _test(self, part: Pairing) -> Node:
        shifted = part.shift and apply(Op.EQ, apply(Op.ADD, self.tail, part.shift), self.head)
        return all_of([shifted, part.condition])


def _may_overlap(one: Pairing, other: Pairing) -> bool:
    constant = isinstance(one.shift, Literal) and isinstance(other.shift, Literal)
    return one.inputs == other.inputs and not (constant and one.shift != other.shift)
