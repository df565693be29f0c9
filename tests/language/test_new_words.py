"""A word that states no more than its meaning is right in every reader, or refused by name."""

import math
import pickle
from dataclasses import dataclass
from itertools import pairwise, product

import pytest

import graphmodel as gm
from graphmodel import fast
from graphmodel.crosscheck.harness import Effort, crosscheck
from graphmodel.errors import UndefinedError
from graphmodel.evaluation.expressions import value_of
from graphmodel.fast.small import blocks, graphs
from graphmodel.language import nodes
from graphmodel.language.expressions import Expr, node_of
from graphmodel.language.generators import Generator
from graphmodel.language.measures import built_in, definition
from graphmodel.language.operators import Op, Operator
from graphmodel.language.traits import Trait
from graphmodel.language.types import Collection, Scalar

N, V = gm.dvar("N"), gm.collection("V", var=gm.dvar)
INTEGERS = Collection((("var", Scalar.INT),))


class New(Operator):
    GCD = "gcd", Scalar.INT, math.gcd, Trait.TOTAL | Trait.COMMUTATIVE
    ISQRT = "isqrt", Scalar.INT, math.isqrt
    SHIFT = "<<", Scalar.INT, lambda value, places: value << places, Trait.NONE, 7
    PALINDROME = "palindrome", Scalar.BOOL, lambda rows: rows == tuple(reversed(rows))
    DIGITS = "digits", Scalar.SINT, lambda value: frozenset(map(int, str(abs(value))))
    UP_TO = "up_to", INTEGERS, lambda last: tuple(range(1, last % 9))
    PAIRS = "pairs", lambda kind: Collection((("pair", kind),)), lambda rows: tuple(pairwise(rows))


@dataclass(frozen=True)
class Starts(nodes.Node):
    """A collection starts with a value; undefined if it is empty."""

    rows: nodes.Node
    value: nodes.Node

    def result(self):
        return Scalar.BOOL

    def compute(self, rows, value):
        if not rows:
            raise ValueError("it has no item")
        return rows[0] == value


def new(operator, *operands):
    return Expr(nodes.Apply(operator, tuple(map(node_of, operands))))


def starts(rows, value):
    return Expr(Starts(node_of(rows), node_of(value)))


def declared(generator=gm.SELF, arc=None, properties=gm.NARC == N, **slots):
    graph = gm.Graph(V, generator=generator, arc=arc, properties=properties)
    return gm.Constraint("new", arguments=[N, V], graph=graph, **slots)


def pairs_sum_to(a):
    return gm.some(new(New.PAIRS, V).pair[1].var + new(New.PAIRS, V).pair[2].var == a.var)


CASES = {
    "operator gcd": declared(gm.CLIQUE("<"), lambda a, b: new(New.GCD, a.var, b.var) == 1),
    "operator isqrt": declared(arc=lambda a: (a.var >= 0) & (new(New.ISQRT, a.var) == 1)),
    "operator <<": declared(arc=lambda a: new(New.SHIFT, a.var, 70) > 2**70),
    "operator palindrome": declared(gm.PATH(gm.min_(2, 3)), lambda run: new(New.PALINDROME, run)),
    "operator digits": declared(
        gm.PATH, lambda a, b: gm.in_set(b.var, new(New.DIGITS, a.var * 10))
    ),
    "operator up_to": declared(arc=lambda a: gm.sum_(new(New.UP_TO, a.var).var) > 2),
    "operator pairs": declared(arc=pairs_sum_to),
    "expression starts": declared(arc=lambda a: starts(V, a.var)),
}
cases = pytest.mark.parametrize("name", CASES)


def value_of_n(constraint, values):
    """Count the kept arcs by the reference."""
    return len(constraint.evaluate(0, values).graphs[0].final.arcs)


@cases
@pytest.mark.parametrize("size", [7, 101])
def test_holds_agrees_with_the_reference_at_any_size(name, size):
    values = [at * at // 3 % 7 - 1 for at in range(size)]
    kept = value_of_n(CASES[name], values)
    assert kept > 0
    assert CASES[name].holds(kept, values)
    assert fast.violation(CASES[name], [kept + 1, values]).startswith("NARC = N fails")


@cases
def test_each_kernel_passes_the_cross_check(name):
    outcomes = crosscheck(CASES[name], Effort(40)).outcomes
    assert [each.finding for each in outcomes if each.finding] == []


@cases
def test_counts_agree_with_the_reference(name):
    kept = [value_of_n(CASES[name], values) for values in product(range(4), repeat=4)]
    assert CASES[name].count(4, range(4), N=2).total == kept.count(2) > 0


@cases
def test_the_solver_refuses_by_name(name):
    import cpmpy

    with pytest.raises(gm.GraphModelError, match=f"new: {name}.* has no translation"):
        CASES[name].to_cpmpy(1, list(cpmpy.intvar(0, 3, shape=3)))


def test_the_plan_promises_no_speed_for_an_unknown_operator_on_collections():
    assert "n log n to n², as it evaluates up_to" in fast.plan_text(CASES["operator up_to"])


def test_new_words_print_by_name():
    assert str(new(New.GCD, N, 2) + new(New.SHIFT, N + 1, 2)) == "gcd(N, 2) + (N + 1) << 2"
    assert str(starts(V, N)) == "starts(V, N)"


@pytest.mark.parametrize("size", [3, 200])
def test_a_partial_operator_stays_behind_its_guard(size):
    guarded = declared(arc=lambda a: (a.var > 0) & (new(New.ISQRT, N - 1) > 0))
    assert guarded.holds(0, [0] * size)
    with pytest.raises(UndefinedError, match=r"new: isqrt\(N - 1\) has no value"):
        guarded.holds(0, [1] * size)


def test_a_new_node_is_taken_for_partial():
    guarded = declared(arc=lambda a: starts(V, N))
    assert guarded.holds(0, [])


@pytest.mark.parametrize("size", [3, 200])
def test_a_new_node_may_read_a_parameter(size):
    constraint = declared(gm.PATH, properties=starts(V, gm.NARC))
    assert constraint.holds(0, [size - 1] * size)
    assert not constraint.holds(0, [size] * size)


@pytest.mark.parametrize("size", [4, 200])
def test_a_new_node_may_read_a_key(size):
    assert declared(arc=lambda a: starts(V, a.key % 2)).holds(size // 2, [1] * size)


def test_a_node_must_state_its_type():
    @dataclass(frozen=True)
    class Untyped(nodes.Node):
        pass

    with pytest.raises(TypeError, match="Untyped does not state its type"):
        Expr(Untyped()) + 1


def test_a_parameter_in_the_tables_of_small_instances_alone(monkeypatch):
    @built_in(Trait.TOTAL)
    def TWICE_NCC(graph):
        return 2 * len({frozenset(graph[vertex]) for vertex in graph})

    monkeypatch.setitem(graphs.MEASURES, definition(TWICE_NCC), lambda g: 2 * len(g.weak()))
    monkeypatch.setitem(blocks.CLIQUES, node_of(TWICE_NCC), "2 * len({0})")
    constraint = declared(gm.CLIQUE, lambda a, b: a.var == b.var, TWICE_NCC == N)
    assert constraint.holds(6, [1, 2, 3])
    assert constraint.holds(400, range(200))


def test_a_parameter_may_read_keys_wherever_it_is_defined():
    def FIRST_KEY(graph):
        return min((key for _, key in graph), default=0)

    FIRST_KEY.__module__ = "graphmodel.language.parameters"
    constraint = declared(arc=lambda a: a.var == 0, properties=gm.parameter(FIRST_KEY) == N)
    assert constraint.count(4, N=2).total == 4 * 5 * 5


def test_a_generator_is_taken_for_partial():
    class Picky(Generator):
        def arcs(self, inputs, value):
            raise UndefinedError("no arcs")

    callee = declared(Picky())
    assert declared(arc=lambda a: (a.var > 0) & callee(0, V)).holds(0, [0, 0])


def test_an_evaluated_tree_can_be_pickled():
    node = node_of(gm.sign(7) + 1)
    assert value_of(node, {}) == 2
    copy = pickle.loads(pickle.dumps(node))
    assert copy == node and copy.operator is Op.ADD
