"""Filtering by flow, against the search for supports and on what is too large for it."""

from contextlib import suppress
from random import Random

import pytest

import graphmodel as gm
from graphmodel import CLIQUE, MAX_NSCC, NARC, NARC_INITIAL, NSCC, PRODUCT, SELF, Domain
from graphmodel import constraints as catalogue
from graphmodel.analysis import equal_keys
from graphmodel.analysis.equal_keys import read_keys
from graphmodel.errors import LimitError
from graphmodel.filtering import filter_domains, networks
from graphmodel.filtering.flows import by_flow
from graphmodel.filtering.supports import by_supports
from graphmodel.instances.domains import as_domain
from graphmodel.instances.ground import ground
from graphmodel.instances.scalars import mapped, placed
from graphmodel.language.types import Scalar

N, WIDE = gm.dvar("N"), 10**9
A, B = gm.collection("A", var=gm.dvar), gm.collection("B", var=gm.dvar)


def equal(a, b):
    return a.var == b.var


def declared(*inputs, restrictions=(), **graph):
    graph = gm.Graph(*inputs, **{"generator": CLIQUE, "arc": equal} | graph)
    return gm.Constraint("mine", arguments=[N, A, B], restrictions=restrictions, graph=graph)


def assert_exact(constraint, instances):
    """Return what happened: (whether there is a solution, whether a value was removed)."""
    outcomes = set()
    for values in instances:
        with suppress(LimitError):
            left = by_flow(constraint, values)
            assert left == by_supports(constraint, values), values
            outcomes.add((left is not None, left != values))
    return outcomes


def around_examples(constraint, count):
    random = Random(0)
    for _ in range(count):
        values = ground(constraint, random.choice(constraint.examples + constraint.counterexamples))
        near = [each.value for each in placed(constraint, values) if each.kind is Scalar.DVAR]

        def opened(value, kind, near=near):
            if kind is not Scalar.DVAR or random.random() > 4 / len(near):
                return value
            return Domain(random.choices([*near, *[value - 1, value, value + 1] * 3], k=3))

        yield mapped(constraint, values, opened)


@pytest.mark.parametrize(
    "name",
    [
        "soft_same_var",
        "soft_same_partition_var",
        "alldifferent_cst",
        "used_by_modulo",
        "global_cardinality",
        "global_cardinality_low_up",
    ],
)
def test_some_entries(name):
    constraint = gm.lookup(name)
    assert (True, True) in assert_exact(constraint, around_examples(constraint, 25))


def not_zero(a, b):
    return [a.var != 0, a.var == b.var]


MINE = {
    "keyed": declared(
        A, generator=SELF, arc=lambda a: a.var % 2 == a.key % 2, properties=NARC == N
    ),
    "largest": declared(A, arc=not_zero, properties=MAX_NSCC == N),
    "keys": declared(A, arc=not_zero, properties=NSCC == N, restrictions=[A.var != 2, N != 3]),
    "pairs": declared(A, B, generator=PRODUCT, arc=not_zero, properties=gm.NSINK_NSOURCE == N),
    "squares": declared(A, arc=lambda a, b: a.var * a.var == b.var * b.var, properties=NSCC >= N),
    "differences": declared(
        A,
        generator=CLIQUE("<"),
        arc=lambda a, b: a.var + a.key != b.var + b.key,
        properties=NARC == NARC_INITIAL,
    ),
}


def random_instances(name, count):
    random = Random(name)

    def domain():
        return Domain(random.sample(range(-1, 4), random.randint(1, 3)))

    for _ in range(count):
        first, second = ([domain() for _ in range(random.randint(0, most))] for most in (4, 2))
        counter = 0 if name == "differences" else domain()
        yield counter, tuple(first), tuple(second) if name == "pairs" else ()


@pytest.mark.parametrize("count", [60, pytest.param(300, marks=pytest.mark.sweep)])
@pytest.mark.parametrize("name", MINE)
def test_a_users_declaration(name, count):
    assert {(True, True), (True, False)} <= assert_exact(MINE[name], random_instances(name, count))


@pytest.mark.parametrize(
    "constraint",
    [
        declared(A, properties=[MAX_NSCC <= 2, NSCC >= N]),
        declared(A, properties=NSCC >= gm.sum_(A.var)),
        declared(A, properties=NSCC >= A[1].var),
        declared(A, properties=NSCC >= 2, restrictions=A.var <= gm.first(A.var)),
        declared(A, properties=NSCC >= N, restrictions=A.var <= N),
        declared(A, properties=NSCC <= N, restrictions=gm.range_(A.var) >= N),
        declared(A, arc=lambda a, b: a.var % 2 == b.var, properties=NSCC >= N),
        declared(A, arc=lambda a, b: [equal(a, b), a.var > N], properties=NSCC >= N),
        declared(A, A, generator=PRODUCT, properties=gm.NSINK_NSOURCE >= N),
        declared(A, B, generator=PRODUCT, properties=gm.for_all(gm.CC, gm.NSOURCE == gm.NSINK)),
    ],
)
def test_other_structures_are_left_to_other_methods(constraint):
    assert read_keys(constraint) is None


PAIRS = gm.collection("PAIRS", val=gm.dvar, times=gm.dvar)


@pytest.mark.parametrize(
    ("table", "key", "asked", "given"),
    [
        (A, A.key, (gm.NVERTEX == 0) | (A.var == 0), [[{2}, {0, 9}, *[range(7, 10)] * 2], []]),
        (A, A.key, (gm.NVERTEX == 0) | (A.var != 0), [[{0, 2}, {0, 1}], []]),
        (A, A.key, gm.NVERTEX <= A.var, [[range(3)] * 3, []]),
        (A, A.var, gm.NVERTEX <= 1, [[range(2), range(3), 1], []]),
        (PAIRS, PAIRS.times, gm.NVERTEX == PAIRS.times, [[range(3)] * 2, [(0, range(3))]]),
    ],
)
def test_a_variable_in_two_roles(table, key, asked, given):
    graph = gm.Graph(
        A, generator=SELF, for_each=table, arc=lambda a: a.var == key, properties=asked
    )
    constraint = gm.Constraint("mine", arguments=[A, PAIRS], graph=graph)
    values = ground(constraint, given, as_domain)
    assert read_keys(constraint) is None
    assert constraint.filter(*given).domains == by_supports(constraint, values) is not None


def test_a_domain_that_is_read_as_a_value_fails_loudly(monkeypatch):
    asked = (gm.NVERTEX == 0) | (A.var == 0)
    constraint = declared(
        A, generator=SELF, for_each=A, arc=lambda a: a.var == A.key, properties=asked
    )
    monkeypatch.setattr(equal_keys, "_reads", lambda node, variables: False)
    with pytest.raises(AssertionError, match="a domain has reached an evaluator"):
        filter_domains(constraint, [0, [{2}, {0, 9}], []], "flow")


def test_width_costs_nothing():
    everything = Domain.between(0, WIDE)
    filtered = catalogue.alldifferent.filter([{5, 6}, {5, 6}, everything, range(10**30)])
    assert filtered.method == "flow"
    assert list(filtered.removed.values()) == [Domain([5, 6])] * 2
    assert catalogue.alldifferent_interval.filter([15, everything], 10).removed == {
        "VARIABLES[2]": Domain.between(10, 19)
    }
    assert catalogue.same_partition.filter([everything], [4], [[1, 4], [2]]).domains[0] == (
        Domain([1, 4]),
    )
    filtered = catalogue.soft_same_var.filter(range(-WIDE, WIDE), [everything] * 3, [7, 8, -1])
    assert filtered.domains == (Domain.between(1, 3), (everything,) * 3, (7, 8, -1))
    filtered = catalogue.global_cardinality.filter([everything, 3], [(3, everything), (4, 1)])
    assert filtered.domains == ((Domain([4]), 3), ((3, Domain([1])), (4, 1)))


def test_a_long_chain_of_deductions():
    filtered = catalogue.alldifferent.filter([range(at + 1) for at in range(300)])
    assert filtered.domains == (tuple(Domain([at]) for at in range(300)),)
    assert not catalogue.alldifferent.filter([range(299)] * 300)


def test_the_least_number_of_pairs_needs_more_than_a_guess():
    """Whichever side gets the values 1, 2 and 3, one of these variables has none."""
    triangle = [{1, 2}, {2, 3}, {1, 3}]
    filtered = filter_domains(catalogue.soft_same_var, [range(4), triangle, triangle], "flow")
    assert filtered.removed == {"C": Domain([3])}


def test_what_flow_refuses_goes_to_the_next_method():
    given = [2, [range(4)] * 2, [range(1, 12)] * 2]  # no pair at all: NP-hard in general
    with pytest.raises(LimitError, match="how low the number of pairs"):
        filter_domains(catalogue.soft_same_var, given, "flow")
    assert catalogue.soft_same_var.filter(*given).method == "search"


def test_limits_are_stated(monkeypatch):
    with pytest.raises(LimitError, match="by flow: it would list more than 2,000,000 values"):
        catalogue.alldifferent_modulo.filter([1, range(WIDE)], 2)
    with pytest.raises(LimitError, match=r"a single value for B\[2\]"):
        filter_domains(MINE["largest"], [1, [1], [{1}, {1, 2}]], "flow")
    with pytest.raises(LimitError, match="counts without holes"):
        filter_domains(catalogue.global_cardinality, [[{1, 2}] * 2, [(1, {0, 2})]], "flow")
    monkeypatch.setattr(networks, "memory_limit", lambda: 10**6)
    with pytest.raises(LimitError, match="5,050 edges"):
        filter_domains(catalogue.alldifferent, [[range(at + 1) for at in range(100)]], "flow")
