"""Layered graphs against enumeration, for counting and for filtering."""

from collections import Counter
from contextlib import suppress
from itertools import product
from math import comb
from random import Random

import pytest

import graphmodel as gm
from graphmodel import Domain
from graphmodel import constraints as catalogue
from graphmodel.counting import steps
from graphmodel.counting.layers import METHOD, count_by_layers
from graphmodel.counting.space import space_of, space_within
from graphmodel.counting.tables import Count
from graphmodel.errors import LimitError
from graphmodel.filtering.layered import by_layers, layered_plan
from graphmodel.filtering.supports import by_supports
from graphmodel.instances.domains import as_domain, domains_in
from graphmodel.instances.ground import ground
from graphmodel.instances.scalars import mapped, placed
from graphmodel.language.types import Scalar
from graphmodel.registry import INSTALLED

N, M = gm.dvar("N"), gm.dvar("M")
V, W = gm.collection("V", var=gm.dvar), gm.collection("W", var=gm.dvar)
C = gm.counter("C")


def assert_exact(constraint, values):
    """Return whether there is a solution."""
    space = space_within(constraint, values)
    expected = Count(space)
    expected.layered = None
    table = expected.run()
    found = Counter(count_by_layers(space, steps.Effort(constraint)))
    assert found == Counter(table.by_parameter or {None: table.total}), values
    assert by_layers(constraint, values) == by_supports(constraint, values), values
    return bool(table.total)


def opened(constraint, example, random):
    """Open five variables, in the collections where the graph may run and outside any."""
    values, plan = ground(constraint, example), layered_plan(constraint).split()
    places = list(placed(constraint, values))
    variables = [each for each in places if each.kind is Scalar.DVAR]
    inside = [x.name for x in variables if x.attribute and x.name.split("[")[0] in plan]
    outside = [x.name for x in variables if not x.attribute]
    chosen = random.sample(inside, min(len(inside), 3)) + random.sample(outside, len(outside))[:2]
    names, near = iter(places), [each.value for each in variables]

    def change(value, _):
        if next(names).name not in chosen:
            return value
        return Domain([value + random.choice([-1, 0, 0, 1]), value, random.choice(near)])

    return mapped(constraint, values, change)


def outcomes_around_examples(constraint):
    random, outcomes = Random(0), []
    for example in [*constraint.examples, *constraint.counterexamples] * 2:
        values = opened(constraint, example, random)
        with suppress(LimitError):  # as where the open collections differ in size
            outcomes.append(assert_exact(constraint, values))
    return outcomes


@pytest.mark.parametrize(
    "name", ["among_seq", "change", "group", "lex_between", "pattern", "peak", "stretch_path"]
)
def test_some_entries(name):
    assert any(outcomes_around_examples(gm.lookup(name)))


@pytest.mark.sweep
@pytest.mark.parametrize("part", range(4))
def test_every_entry_that_has_a_layered_graph(part):
    layered = list(filter(layered_plan, list(INSTALLED)[part::4]))
    untested = [each.name for each in layered if not any(outcomes_around_examples(each))]
    assert len(layered) > 25
    assert not untested


def on(generator, arc, properties, *inputs):
    return {"graph": gm.Graph(V, *inputs, generator=generator, arc=arc, properties=properties)}


DECLARATIONS = {
    "windows": on(gm.PATH(3), lambda a, b, c: a.var + c.var > b.var + b.key - 2, gm.NARC == N),
    "open window": on(gm.PATH(abs(M) + 1), lambda w: gm.sum_(w.var) <= 2, gm.NARC >= N),
    "window by key": on(
        gm.PATH(gm.size(V) // 2 + 1), lambda w: w[1].var < gm.maxval(w.var), gm.NARC != N
    ),
    "weights": on(
        gm.PATH, lambda a, b: a.var != M, gm.SUM_WEIGHT_ARC(lambda a, b: a.var - b.var) < N
    ),
    "every arc": on(gm.PATH, lambda a, b: a.var <= b.var + M, gm.NARC == gm.size(V) - 1),
    "vertices": on(gm.SELF, lambda a: a.var != 0, [gm.RANGE(V.var) <= N, gm.PROD(V.var) > M]),
    "in step": on(gm.PRODUCT("="), lambda a, b: a.var < b.var, gm.NARC * 2 == N + M, W),
    "extremes": {"condition": [gm.range_(V.var, where=V.var != 1) == N, gm.minval(W.var) >= M]},
    "ends": {"condition": [gm.first(V.var, where=V.var > 0) + gm.last(W.var) >= N, N != M]},
    "quantifiers": {"condition": gm.iff(gm.some(V, lambda a: a.var == a.key), gm.in_set(M, W.var))},
    "columns": {"condition": gm.sum_(V.var * W.var) <= N},
    "conjunction": {
        "condition": [catalogue.peak(N, V), catalogue.change(M, V, "<"), catalogue.no_valley(W)]
    },
    "call on a term": {"condition": catalogue.increasing(gm.per(V, lambda a: a.var * M + a.key))},
    "same automaton twice": {"condition": [catalogue.peak(N, V), catalogue.peak(M, W)]},
    "automaton": {
        "automaton": gm.Automaton(
            V,
            initially=[gm.assign(C, M)],
            transitions=lambda a, b, c: [
                gm.transition("s", "t", gm.assign(C, C + a.var), when=a.var < c.var),
                gm.transition("s", "s"),
                gm.transition("t", "s", when=b.var >= 0),
            ],
            accepting=["s"],
            accept=C <= N,
        )
    },
}


@pytest.mark.parametrize("slots", DECLARATIONS.values(), ids=DECLARATIONS)
def test_a_users_declaration(slots):
    constraint, random = gm.Constraint("c", arguments=[N, M, V, W], **slots), Random(1)
    assert layered_plan(constraint) == "a layered graph along V and W"

    def domains(count, most):
        return [set(random.sample(range(-1, 3), random.randint(1, most))) for _ in range(count)]

    instances = (
        [*domains(2, 3), domains(n, 3), domains(n, 2 - n // 4)] for n in (1, 2, 3, 3, 4, 5)
    )
    assert sum(assert_exact(constraint, ground(constraint, x, as_domain)) for x in instances)


def test_an_attribute_that_is_left_out_follows_from_the_others():
    tasks = [{"origin": range(4), "duration": {1, 2}}, {"end": {2, 5}, "duration": {1, 3}}]
    T = gm.collection("T", origin=gm.dvar, duration=gm.dvar, end=gm.sum_of("origin", "duration"))
    graph = gm.Graph(
        T, generator=gm.PATH, arc=lambda a, b: a.end < b.origin, properties=gm.NARC > 0
    )
    apart = gm.Constraint("apart", arguments=[T], graph=graph)
    assert assert_exact(apart, ground(apart, [tasks], as_domain))
    assert apart.count(tasks).total == 6


def test_long_sequences_are_exact():
    assert catalogue.increasing.count(100).total == comb(200, 100)
    changes = catalogue.change.count(100, range(4), CTR="!=").by_parameter
    assert changes == {k: 4 * comb(99, k) * 3**k for k in range(100)}
    staircase = ground(catalogue.strictly_increasing, [[range(200)] * 200], as_domain)
    assert by_layers(catalogue.strictly_increasing, staircase) == (
        tuple(Domain([value]) for value in range(200)),
    )


def test_an_integer_that_is_only_compared_at_the_end_may_be_wide():
    values = ground(catalogue.sum_ctr, [[{1, 5}] * 30, "<", range(10**20)], as_domain)
    assert domains_in(catalogue.sum_ctr, by_layers(catalogue.sum_ctr, values))[-1].low == 31


def test_a_second_definition_is_trusted_only_in_the_catalogue():
    entry = catalogue.global_contiguity
    anything = gm.Automaton(V, transitions=lambda a: [gm.transition("s", "s")])
    wrong = gm.Constraint("c", arguments=[V], condition=gm.nval(V.var) == 1, automaton=anything)
    assert Count(space_of(entry, 20, range(2), {})).method == METHOD
    assert layered_plan(entry.replace(purpose="The same.")) is layered_plan(wrong) is None
    assert layered_plan(entry.replace(graph=[]))
    assert wrong.count([{0, 1, value} for value in range(2, 12)]).total == 2


def test_an_undefined_step_is_left_to_the_search():
    dividing = gm.Constraint("c", arguments=[V], condition=gm.sum_(6 // V.var) > 0)
    with pytest.raises(LimitError, match="divides by zero"):
        by_layers(dividing, [(Domain([0, 1]),)])
    with pytest.raises(gm.GraphModelError, match="add a restriction"):
        dividing.count([{0, 1, value} for value in range(2, 12)])


@pytest.mark.parametrize("limit", ["MAX_STEPS", "MAX_ARCS", "MAX_NODES"])
def test_past_a_limit_the_search_takes_over(limit, monkeypatch):
    space = space_of(catalogue.peak, 7, range(4), {})
    expected = Count(space)
    assert expected.method == METHOD
    monkeypatch.setattr(steps, limit, 9)
    assert Count(space).method != METHOD
    assert Count(space).run() == expected.run()


@pytest.mark.parametrize("width", [10**5, 10**30])
def test_wide_domains_are_refused(width):
    with pytest.raises(LimitError, match=r"too large|more than"):
        by_layers(catalogue.increasing, [(Domain(range(width)),) * 3])


def test_an_instance_with_a_domain_per_item():
    domains = [{0, 1}, range(3), [2], {1, 4}]
    solutions = Counter(k for k, *x in product(range(3), *domains) if catalogue.peak.holds(k, x))
    table = catalogue.peak.count(range(3), domains)
    assert (table.n, table.domain, table.by_parameter) == (4, Domain([0, 1, 2, 4]), solutions)
    assert catalogue.peak.count(1, domains).total == solutions[1]
    assert catalogue.peak.count(N=1, VARIABLES=domains).total == solutions[1]
    assert catalogue.change.count(0, [1, "0..5"], "=").total == 5
    assert catalogue.alldifferent.count([range(k + 2) for k in range(7)]).total == 2**7
    assert catalogue.alldifferent.count([range(20)] * 12) == catalogue.alldifferent.count(
        12, range(20)
    )
    assert catalogue.alldifferent.count([1, set()]).total == 0
    assert catalogue.peak.count(2, [1, 2, 3]).assignments == 9


def test_crosscheck_finds_a_wrong_count(monkeypatch):
    assert catalogue.peak.crosscheck(instances=200, only="counting").passed
    monkeypatch.setattr("graphmodel.counting.layers.prod", lambda sizes: 2)
    report = catalogue.peak.crosscheck(instances=200, only="counting")
    assert "counting layers differs from enumeration" in str(report)
