"""Each trait that a built-in word states is true of its meaning, on small cases."""

from itertools import combinations, permutations, product

import pytest

import graphmodel as gm
from graphmodel.language.expressions import Expr, node_of
from graphmodel.language.generators import Generator
from graphmodel.language.measures import ArcGraph
from graphmodel.language.nodes import Measured
from graphmodel.language.operators import Op
from graphmodel.language.traits import Trait
from graphmodel.language.types import SETS

EXPORTED = [getattr(gm, name) for name in gm.__all__]
ROWS = [rows for size in range(4) for rows in product(range(3), repeat=size)]
VERTICES = [(0, key) for key in (1, 2, 3)]
PAIRS = list(product(VERTICES, repeat=2))
ARC_SETS = [arcs for size in range(5) for arcs in combinations(PAIRS, size)]

GENERATORS = [each for each in EXPORTED if isinstance(each, Generator) and each != gm.GRID] + [
    *(family(test) for family in (gm.CLIQUE, gm.PRODUCT) for test in ("=", "!=", "<", ">=")),
    *(gm.PATH(3), gm.PATH + gm.LOOP, gm.PRODUCT(gm.PATH, gm.VOID), gm.PRODUCT(gm.CLIQUE, gm.LOOP)),
]
NODES = [node_of(each) for each in EXPORTED if isinstance(each, Expr)]
PARAMETERS = [node.parameter for node in NODES if isinstance(node, Measured)]


def having(trait, words):
    return pytest.mark.parametrize("word", [x for x in words if trait in x.traits], ids=str)


@having(Trait.COMMUTATIVE, Op)
def test_commutative_operators(word):
    values = [frozenset(rows) for rows in ROWS] if word.result in SETS else range(-2, 4)
    assert all(word.meaning(a, b) == word.meaning(b, a) for a, b in product(values, repeat=2))


@having(Trait.IGNORES_ORDER, Op)
def test_operators_that_ignore_order(word):
    before = [1] if word is Op.MEMBER else []
    for rows in ROWS:
        assert len({word.meaning(*before, each) for each in permutations(rows)}) == 1


@having(Trait.HEREDITARY, Op)
def test_hereditary_conditions(word):
    for rows in filter(word.meaning, ROWS[1:]):
        assert all(map(word.meaning, combinations(rows, len(rows) - 1)))


@having(Trait.NO_REPEATS, Op)
def test_conditions_that_forbid_repeats(word):
    assert all(len(set(rows)) == len(rows) for rows in filter(word.meaning, ROWS))


def arcs_of(generator, keys):
    """Return the arcs when the first input holds these items, in this order."""
    own = [keys, (1, 2, 3)][: generator.inputs]
    sides = [[(side, at + 1) for at in range(len(items))] for side, items in enumerate(own)]
    arcs = generator.arcs(sides, lambda node: node.value)
    return {tuple((side, own[side][at - 1]) for side, at in arc) for arc in arcs}


@having(Trait.MONOTONE, GENERATORS)
def test_monotone_generators(word):
    assert all(arcs_of(word, range(size)) <= arcs_of(word, range(size + 1)) for size in range(5))


@having(Trait.HEREDITARY, GENERATORS)
def test_hereditary_generators(word):
    whole = arcs_of(word, (1, 2, 3, 4))
    assert arcs_of(word, (1, 3, 4)) == {arc for arc in whole if (0, 2) not in arc}


@having(Trait.IGNORES_ORDER, GENERATORS)
def test_generators_that_ignore_order(word):
    assert all(arcs_of(word, keys) == arcs_of(word, (1, 2, 3)) for keys in permutations((1, 2, 3)))


def measure(parameter, arcs):
    graph = ArcGraph.of(sorted(set().union(*arcs)), arcs)
    return parameter.function(graph).value


@having(Trait.MONOTONE, PARAMETERS)
def test_monotone_parameters(word):
    assert all(measure(word, arcs[1:]) <= measure(word, arcs) for arcs in ARC_SETS)


@having(Trait.UNDIRECTED, PARAMETERS)
def test_undirected_parameters(word):
    for first, *others in ARC_SETS[1:]:
        assert measure(word, [first, *others]) == measure(word, [first[::-1], *others])


@having(Trait.IGNORES_ORDER, PARAMETERS)
def test_parameters_that_ignore_keys(word):
    for arcs in ARC_SETS[::5]:
        renamed = [tuple((0, key % 3 + 2) for _, key in arc) for arc in arcs]
        assert measure(word, renamed) == measure(word, arcs)
