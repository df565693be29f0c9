"""A condition or an automaton can define a constraint, and every reader gives Python's verdict."""

import math
from itertools import combinations, groupby, pairwise, product

import cpmpy as cp
import networkx as nx
import pytest

import graphmodel as gm
from graphmodel import (
    CC,
    CLIQUE,
    NARC,
    NVERTEX,
    PATH,
    Automaton,
    Constraint,
    Graph,
    assign,
    collection,
    counter,
    dvar,
    every,
    increment,
    size,
    some,
    transition,
)
from graphmodel.constraints import alldifferent, increasing
from graphmodel.crosscheck.kernels import kernels
from graphmodel.evaluation.verdict import holds as reference

N, V = dvar("N"), collection("V", var=dvar)
C, D, SEEN = counter("C"), counter("D"), gm.counters("SEEN")

PEAKS = Automaton(
    V,
    transitions=lambda a, b: [
        transition("flat", "up", when=a.var < b.var),
        transition("flat", "flat"),
        transition("up", "flat", increment(C), when=a.var > b.var),
        transition("up", "up"),
    ],
    accept=C == N,
)
NO_JUMP = Automaton(V, transitions=lambda a, b: [transition("s", "s", when=b.var - a.var < 3)])
POSITIVE = gm.derived("POSITIVE", gm.item(var=V.var).where(V.var > 0), gm.item(var=N))


def peaks(values):
    levels = [value for value, _ in groupby(values)]
    return sum(a < b > c for a, b, c in zip(levels, levels[1:], levels[2:], strict=False))


def reached(values):
    return {1} | nx.descendants(nx.DiGraph([(1, 1), *enumerate(values, 1)]), 1)


def fibonacci(values):
    c, d = 0, 1
    for key, value in enumerate(values, 1):
        c, d = d, max(c + value, key)
    return c


@gm.generator
def BAND(items, *, width):
    return [(a, b) for a, b in combinations(items, 2) if b[1] - a[1] <= width]


def square(whole):
    keys = gm.interval(0, size(whole) // 2 - 1)
    row = lambda i: gm.per(gm.interval(1, 2), lambda j: whole[2 * i + j].var)  # noqa: E731
    return gm.derived("SQUARE", gm.per(keys, lambda i: gm.item(vec=row(i))))


CASES = {
    "columns": ({"condition": V.var <= N}, lambda n, v: all(x <= n for x in v)),
    "calls": (
        {"condition": [alldifferent(V), increasing(V)]},
        lambda n, v: all(a < b for a, b in pairwise(v)),
    ),
    "graph and condition": (
        {"graph": Graph(V, generator=PATH, properties=NARC == N), "condition": V.var != 0},
        lambda n, v: max(len(v) - 1, 0) == n and 0 not in v,
    ),
    "automaton": ({"automaton": PEAKS}, lambda n, v: peaks(v) == n),
    "two automata": (
        {"automaton": [PEAKS, NO_JUMP]},
        lambda n, v: peaks(v) == n and all(b - a < 3 for a, b in pairwise(v)),
    ),
    "simultaneous updates": (
        {
            "automaton": Automaton(
                V,
                initially=[assign(D, 1)],
                transitions=lambda a: [
                    transition("s", "s", assign(C, D), assign(D, gm.max_(C + a.var, a.key)))
                ],
                accept=C == N,
            )
        },
        lambda n, v: fibonacci(v) == n,
    ),
    "an input of open length": (
        {
            "automaton": Automaton(
                POSITIVE,
                transitions=lambda a: [
                    transition("even", "odd", when=a.var != 0),
                    transition("odd", "even"),
                ],
                accepting=["even"],
            )
        },
        lambda n, v: sum(x > 0 for x in v) % 2 == 1,
    ),
    "an array": (
        {
            "automaton": Automaton(
                V,
                transitions=lambda a: [
                    transition("s", "s", increment(SEEN[a.var]), when=SEEN[a.var] < 2)
                ],
                accept=gm.how_many(SEEN.var == 0) == N,
            )
        },
        lambda n, v: (
            all(v.count(x) <= 2 for x in v) and n == (max(v) - min(v) + 1 - len(set(v)) if v else 0)
        ),
    ),
    "cube": ({"condition": gm.sum_(V.var**3) == N}, lambda n, v: sum(x**3 for x in v) == n),
    "power": (
        {"condition": some((V.var >= 0) & (N**V.var == 4 * N))},
        lambda n, v: any(x >= 0 and n**x == 4 * n for x in v),
    ),
    "gcd": (
        {"condition": gm.gcd(gm.sum_(V.var * V.key) + 5, 3 * N + 2) > 1},
        lambda n, v: math.gcd(sum(x * k for k, x in enumerate(v, 1)) + 5, 3 * n + 2) > 1,
    ),
    "sets": (
        {"condition": size(gm.interval(gm.first(V.var), 2) & ({0} | gm.interval(2, N))) == 2},
        lambda n, v: len({*range(v[0] if v else 0, 3)} & {0, *range(2, n + 1)}) == 2,
    ),
    "windows": (
        {"condition": every(gm.windows(V, 2), lambda w: gm.sum_(w.vec.var) <= N)},
        lambda n, v: all(a + b <= n for a, b in pairwise(v)),
    ),
    "subsets": (
        {"condition": some(gm.subsets(V, 2), lambda s: s.vec[1].var - s.vec[2].var == N)},
        lambda n, v: any(a - b == n for a, b in combinations(v, 2)),
    ),
    "subsets of an open size": (
        {"condition": some(gm.subsets(V, N), lambda s: gm.sum_(s.vec.var) == s.key)},
        lambda n, v: n >= 0 and any(sum(s) == k for k, s in enumerate(combinations(v, n), 1)),
    ),
    "transposed": (
        {"condition": every(gm.transposed(square(V)), lambda c: increasing(c.vec))},
        lambda n, v: len(v) < 4 or (v[0] <= v[2] and v[1] <= v[3]),
    ),
    "reachable": (
        {"condition": size(gm.reachable(1, V.key, V.var)) == N},
        lambda n, v: len(reached(v)) == n,
    ),
    "sum over blocks": (
        {
            "graph": Graph(
                V,
                generator=CLIQUE,
                arc=lambda a, b: a.var == b.var,
                properties=gm.sum_over(CC, NVERTEX // 2) == N,
            )
        },
        lambda n, v: sum(v.count(x) // 2 for x in set(v)) == n,
    ),
    "sum over components": (
        {
            "graph": Graph(
                V,
                generator=PATH,
                arc=lambda a, b: a.var == b.var,
                properties=gm.sum_over(CC, NARC + 1) == N,
            )
        },
        lambda n, v: n == sum(k for _, run in groupby(v) if (k := len([*run])) > 1),
    ),
    "a generator with an operand": (
        {
            "graph": Graph(
                V, generator=BAND(N), arc=lambda a, b: a.var == b.var, properties=NARC < 1
            )
        },
        lambda n, v: not any(v[i] == v[j] for i, j in combinations(range(len(v)), 2) if j - i <= n),
    ),
}
VALUES = range(-1, 3)


def declared(case):
    return Constraint("mine", arguments=[N, V], **CASES[case][0])


def instances(length):
    return list(product(VALUES, product(VALUES, repeat=length)))


@pytest.mark.parametrize("case", CASES)
def test_each_evaluator_gives_the_verdict(case):
    constraint, checker = declared(case), CASES[case][1]
    sample = [*instances(0), *instances(1), *instances(3)[::5], *instances(4)[::13]]
    expected = [checker(*each) for each in sample]
    assert set(expected) == {False, True}
    assert [reference(constraint, each) for each in sample] == expected
    for name, kernel in kernels(constraint).items():
        assert [kernel(*each) for each in sample] == expected, name


@pytest.mark.parametrize("case", CASES)
def test_the_solver_and_the_count_have_the_same_solutions(case):
    constraint, checker = declared(case), CASES[case][1]
    length = 4 if case == "transposed" else 3
    expected = {each for each in instances(length) if checker(*each)}
    n, values, found = cp.intvar(-1, 2), cp.intvar(-1, 2, shape=length), set()
    cp.Model(constraint.to_cpmpy(n, values)).solveAll(
        solver="ortools",
        display=lambda: found.add((n.value(), tuple(values.value()))),
        num_workers=1,
    )
    assert found == expected
    assert constraint.count(length, VALUES, N=2).total == sum(n == 2 for n, _ in expected)


def test_an_automaton_beside_a_graph_or_a_condition_decides_nothing():
    loose = declared("columns").replace(automaton=PEAKS)
    assert loose.holds(5, [1, 2, 1])
    assert not loose.replace(condition=()).holds(5, [1, 2, 1])


def test_an_automaton_checks_a_long_sequence():
    assert declared("automaton").holds(49_999, [0, 1] * 50_000)
    assert not declared("automaton").holds(50_000, [0, 1] * 50_000)


MISTAKES = {
    "nothing": ({}, "needs a graph, a condition or an automaton"),
    "an empty list": ({"graph": [], "condition": []}, "needs a graph, a condition or an automaton"),
    "a parameter": ({"condition": NARC == N}, "a condition cannot use NARC"),
    "a stranger": ({"condition": dvar("M") > 0}, "M is not among the arguments"),
    "one counter twice": ({"automaton": [PEAKS, PEAKS]}, "both have the counter C"),
    "other items": (
        {"automaton": [PEAKS, Automaton(V, transitions=lambda a: [transition("s", "s")])]},
        "must read the same items",
    ),
}


@pytest.mark.parametrize("mistake", MISTAKES)
def test_a_mistake_is_an_error_at_declaration(mistake):
    slots, message = MISTAKES[mistake]
    with pytest.raises(gm.GraphModelError, match=message):
        Constraint("mine", arguments=[N, V], **slots)


def test_a_generator_asks_for_its_operands():
    assert str(BAND(width=N)) == "BAND(N)"
    with pytest.raises(gm.GraphModelError, match=r"BAND needs its width, as in BAND\(width="):
        Graph(V, generator=BAND, properties=NARC == 0)
    with pytest.raises(gm.GraphModelError, match="BAND takes width"):
        BAND(1, 2)


@pytest.mark.parametrize("term", [2**N, size(gm.interval(0, N))], ids=str)
def test_what_would_fill_memory_is_refused(term):
    with pytest.raises(gm.GraphModelError, match="at most"):
        Constraint("mine", arguments=[N], condition=term > 0).holds(2**64)
