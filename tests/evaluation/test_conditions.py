"""A failed condition is explained by its items, and a rejection by its step, at any size."""

import pytest

import graphmodel as gm
from graphmodel import Constraint, collection, dvar, every, how_many, some, sum_, transition
from graphmodel.constraints import alldifferent, increasing, no_peak, peak
from graphmodel.fast import plan_text, violation

N, V = dvar("N"), collection("V", var=dvar)
M = collection("M", vec=collection("ROW", var=dvar))
GIVEN = (2, [5, 0, 7, 5], [[1, 4], [2, 3]])
TWICE = gm.derived("TWICE", gm.item(var=N), gm.item(var=2 * V.var).where(V.var > 0))

CASES = {
    "a column": (V.var < 6, "7 < 6", "V[3]"),
    "a nested column": (M.vec.var != 3, "3 != 3", "M[2].vec[2]"),
    "two named items": (every(V, lambda a, b: a.var - b.var < 6), "7 < 6", "V[3] V[2]"),
    "an index": (V[N].var > 0, "0 > 0", "V[2]"),
    "some": (some(V.var < 0), "no item of V fits", "V[1] V[2] V[3] V[4]"),
    "none": (~some(V.var == 7), "not(7 = 7)", "V[3]"),
    "some for each": (
        every(V, lambda a: some(V, lambda b: b.var > a.var)),
        "no item of V fits",
        "V[3]",
    ),
    "elements": (every(gm.interval(1, 4), lambda i: V[i].var > 0), "for i = 2: 0 > 0", "V[2]"),
    "a sum": (sum_(V.var) == N, "17 = 2", "V[1] V[3] V[4]"),
    "a maximum": (gm.maxval(V.var) <= N, "7 <= 2", "V[3]"),
    "too many": (how_many(V.var == 5) < N, "2 < 2", "V[1] V[4]"),
    "too few": (how_many(V.var == 5) > N + 1, "2 > 3", "V[2] V[3]"),
    "distinct": (gm.distinct(V.var), "", "V[1] V[4]"),
    "windows": (every(gm.windows(V, 2), lambda w: sum_(w.vec.var) < 9), "12 < 9", "V[3] V[4]"),
    "subsets": (
        every(gm.subsets(V, 2), lambda s: s.vec[1].var != s.vec[2].var),
        "5 != 5",
        "V[1] V[4]",
    ),
    "sorted": (gm.sorted_(V)[3].var == N, "5 = 2", "V[4]"),
    "derived": (TWICE.var < 12, "14 < 12", "V[3]"),
    "columns": (
        every(gm.transposed(M), lambda c: sum_(c.vec.var) < 5),
        "7 < 5",
        "M[1].vec[2] M[2].vec[2]",
    ),
    "a guard": ((N > 9) & (V[9].var > 0), "2 > 9", ""),
}


def mine(**slots):
    return Constraint("mine", arguments=[N, V, M], **slots)


def places(check):
    return " ".join(f"{item.collection}[{item.key}]" for item in check.items)


@pytest.mark.parametrize("case", CASES)
def test_a_condition_names_its_values_and_items(case):
    condition, detail, items = CASES[case]
    constraint = mine(condition=condition)
    evaluation = constraint.evaluate(*GIVEN)
    (check,) = evaluation.violations
    assert (evaluation.graphs, check.detail, places(check)) == ((), detail, items)
    short = violation(constraint, GIVEN).removesuffix(", and others")
    assert short == f"condition {check._replace(items=check.items[:3])}"


def test_a_call_gives_the_reason_of_the_callee_and_the_items_of_the_caller():
    constraint = mine(condition=every(gm.transposed(M), lambda c: increasing(c.vec)))
    (check,) = constraint.evaluate(*GIVEN).violations
    assert places(check) == "M[1].vec[2] M[2].vec[2]"
    for reason in (check.detail, violation(constraint, GIVEN)):
        assert "increasing(<4, 3>): " in reason
        assert "fails on VARIABLES[1] = 4 -> VARIABLES[2] = 3" in reason


def test_what_follows_a_failed_condition_may_be_too_large_to_compute():
    constraint = Constraint("mine", arguments=[N], condition=[N < 9, 2**N > 0])
    assert [check.detail for check in constraint.evaluate(10**18).violations] == [f"{10**18} < 9"]


def test_a_rejection_names_its_step_its_final_state_or_its_acceptance_condition():
    moves = [transition("even", "odd"), transition("odd", "even")]
    even = mine(automaton=gm.Automaton(V, transitions=lambda a: moves, accepting=["even"]))
    for constraint, given, reason in [
        (
            no_peak,
            ([2, 4, 3],),
            "rejects at step 2: in state up, no transition reads "
            "VARIABLES[2] = 4, VARIABLES[3] = 3",
        ),
        (even, (0, [1], []), "ends in state odd, and not in even"),
        (peak, (0, [1, 2, 1]), "ends in state down, with C = 1: C = N fails (1 = 0)"),
    ]:
        (check,) = constraint.evaluate(*given).violations
        assert str(check) == violation(constraint, given) == f"the automaton {reason}"


def test_a_fault_at_the_end_of_a_large_instance_is_named():
    values = [*range(100_000), 7]
    assert "at step 100,000: " in violation(no_peak, [values])
    for condition, ending in [
        (
            every(gm.windows(V, 2), lambda w: w.vec[1].var < w.vec[2].var),
            "at V[100000] = 99999, V[100001] = 7",
        ),
        (every(V, lambda a: some(V, lambda b: b.var == a.var + 1)), "at V[100000] = 99999"),
        (alldifferent(V), "VARIABLES[100001] = 7)"),
        (sum_(V.var) == 0, "at V[2] = 1, V[3] = 2, V[4] = 3, and others"),
    ]:
        assert violation(mine(condition=condition), (0, values, [])).endswith(ending)


def test_a_sum_over_components_shows_its_terms():
    pairs = gm.Graph(
        V,
        generator=gm.CLIQUE,
        arc=lambda a, b: a.var == b.var,
        properties=gm.sum_over(gm.CC, gm.NVERTEX // 2) == N,
    )
    report = str(mine(graph=pairs).evaluate(*GIVEN))
    assert report.endswith("NVERTEX / 2) = 1 + 0 + 0 = 1: {V[1] = 5, V[4] = 5}")


def test_a_plan_has_the_pass_of_an_automaton_and_the_growth_of_a_condition():
    assert plan_text(peak).startswith("automaton: a single pass over VARIABLES\n")
    pairs = plan_text(mine(condition=every(V, lambda a, b: a.var * b.var != N)))
    assert pairs.startswith("condition: every(") and "\ntime: n², as it reads V" in pairs


def test_an_automaton_that_indexes_a_table_says_which_item_is_missing():
    total = gm.counter("TOTAL")
    walk = gm.Automaton(
        V,
        transitions=lambda a: [transition("s", "s", gm.assign(total, total + M[a.var].vec[N].var))],
        accept=total == 7,
    )
    constraint, rows = mine(automaton=walk), GIVEN[2]
    assert [constraint.holds(n, [1, 2], rows) for n in (1, 2)] == [False, True]
    for key in (0, -1, 3):
        with pytest.raises(gm.GraphModelError, match=f"asks for item {key} of 2"):
            constraint.holds(1, [1, key], rows)
