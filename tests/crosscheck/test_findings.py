"""What the harness reports of each kind of fault."""

import sys

import pytest
from extras import printed_without

import graphmodel as gm
from graphmodel.constraints import all_equal, min_nvalue, soft_all_equal_min_var
from graphmodel.crosscheck import engines, harness
from graphmodel.crosscheck.harness import Effort, crosscheck

N, V = gm.dvar("N"), gm.collection("V", var=gm.dvar)
PAIRS = gm.collection("PAIRS", x=gm.dvar, y=gm.dvar)
EQUAL = gm.Graph(V, generator=gm.CLIQUE, arc=lambda a, b: a.var == b.var, properties=gm.NSCC == N)
distinct = gm.Constraint("distinct", arguments=[N, V], restrictions=N >= 0, graph=EQUAL)


def outcome_of(constraint, kind, **changes):
    """Return the last row of the report on one kind of check."""
    return crosscheck(constraint.replace(**changes), Effort(200), only=[kind]).outcomes[-1]


def test_disagreement_is_shrunk_and_says_who_accepted():
    def checker(count, values):
        return count == len(set(values)) and not (len(values) > 3 and max(values) > 2)

    finding = outcome_of(distinct, "checker", checker=checker).finding
    assert (finding.accepted_by, finding.rejected_by) == ("graph", "checker")
    assert finding.instance.text == "distinct(2, <0, 0, 0, 3>)"


def test_checker_that_accepts_too_much():
    finding = outcome_of(distinct, "checker", checker=lambda n, v: n >= len(set(v))).finding
    assert (finding.accepted_by, finding.instance.text) == ("checker", "distinct(1, <>)")


@pytest.mark.parametrize(
    ("checker", "error"),
    [
        (lambda n, values: max(values) == n, "ValueError"),
        (lambda n, values: None, "returned None"),
        (lambda n, values: sys.exit(3), "SystemExit"),
    ],
)
def test_checker_that_raises_is_a_finding(checker, error):
    finding = outcome_of(distinct, "checker", checker=checker).finding
    assert (finding.summary, finding.instance.text) == ("checker raises", "distinct(0, <>)")
    assert error in finding.detail


def test_checker_is_asked_only_where_the_restrictions_hold():
    asked = []

    def checker(count, values):
        asked.append(count)
        return count == len(set(values))

    assert outcome_of(distinct, "checker", checker=checker).status == "passed"
    assert min(asked) == 0


def test_missing_checker_is_pointed_out():
    assert "none is declared" in outcome_of(distinct, "checker").skipped_because


def test_undefined_graph_is_a_finding():
    graph = EQUAL.replace(arc=lambda a, b: a.var % N == b.var % N)
    (finding,) = crosscheck(distinct.replace(graph=graph), Effort(100), only=["claims"]).findings
    assert finding.instance.text == "distinct(0, <0>)" and "divides by zero" in finding.detail


def test_wrong_automaton():
    count = gm.counter("C")
    automaton = gm.Automaton(
        V, transitions=lambda a: [gm.transition("s", "s", gm.increment(count))], accept=count == N
    )
    finding = outcome_of(distinct, "automaton", automaton=automaton).finding
    assert finding.instance.text in ("distinct(1, <0, 0>)", "distinct(2, <0, 0>)")


def test_wrong_reformulation():
    most = gm.dvar("MOST")
    weaker = gm.Reformulation([N <= most], auxiliaries=[(most, lambda n, v: len(set(v)))])
    finding = outcome_of(distinct, "reformulation", reformulation=weaker).finding
    assert (finding.accepted_by, finding.instance.text) == ("reformulation", "distinct(0, <0>)")


def test_wrong_fast_path_is_caught_outside_the_restrictions_too(monkeypatch):
    unrestricted = engines.kernels(min_nvalue.replace(restrictions=()))["compiled"]
    monkeypatch.setattr(engines, "kernels", lambda _: {"careless": unrestricted})
    report = crosscheck(min_nvalue, only=["fast"])
    assert [finding.instance.text for finding in report.findings] == ["min_nvalue(0, <>)"]


def test_wrong_translation_is_caught(monkeypatch):
    from graphmodel.solving.parameters import MEASURES

    assert outcome_of(distinct, "solver").status == "passed"
    nscc, nvertex = (gm.language.expressions.node_of(p).parameter for p in (gm.NSCC, gm.NVERTEX))
    monkeypatch.setitem(MEASURES, nscc, MEASURES[nvertex])
    assert outcome_of(distinct, "solver").status == "failed"


def test_solver_is_skipped_with_a_reason():
    @gm.parameter
    def NLOOP(graph):
        return sum(tail == head for tail, head in graph.edges)

    graph = EQUAL.replace(properties=NLOOP == N)
    assert "NLOOP" in outcome_of(distinct, "solver", graph=graph).skipped_because
    code = """
        from graphmodel.constraints import nvalue
        print(nvalue.crosscheck(instances=20, only=["solver"]).outcomes[-1].skipped_because)
    """
    assert "'solve' extra" in printed_without("cpmpy", code)


def test_dedicated_filtering():
    def rows(constraint):
        report = crosscheck(constraint, Effort(200), only=["filtering"])
        return {each.name: each for each in report.outcomes}

    def idle(values):
        return [values]

    declared = rows(soft_all_equal_min_var)
    assert declared["filtering two_phase"].status == declared["filtering sweep"].status == "passed"
    lazy = rows(all_equal.replace(filtering=idle))["filtering idle"].finding
    assert "where the search leaves" in lazy.detail and not lazy.instance.ground


@pytest.mark.parametrize(
    ("declared", "summary"),
    [
        ({"examples": [(2, [7, 7])]}, "an example does not hold"),
        ({"counterexamples": [(1, [7, 7])]}, "a counterexample holds"),
        ({"examples": [([7], 1)]}, "an example has the wrong shape"),
        (
            {"errata": gm.Erratum("edge case", "None.", non_solutions=[(0, [])])},
            "an erratum's non-solution holds",
        ),
    ],
)
def test_faulty_example(declared, summary):
    assert outcome_of(distinct, "claims", **declared).finding.summary == summary


@pytest.mark.parametrize(
    ("claim", "detail"),
    [
        (gm.implies("nvalu"), "did you mean nvalue"),
        (gm.implies("alldifferent"), "takes 1 argument,"),
        (gm.implies("nvalue", when=1 % N == 0), "divides by zero"),
    ],
)
def test_senseless_claim(claim, detail):
    assert detail in outcome_of(distinct, "claims", claims=claim).finding.detail


@pytest.mark.parametrize(
    ("claim", "instance", "related"),
    [
        (gm.implies("alldifferent", V), "distinct(1, <0, 0>)", "alldifferent(<0, 0>)"),
        (gm.same_as("atleast_nvalue"), "distinct(0, <0>)", "atleast_nvalue(0, <0>)"),
        (gm.contractible(V, where="prefix"), "distinct(1, <0>)", "distinct(1, <>)"),
    ],
)
def test_false_claim_is_shrunk(claim, instance, related):
    finding = outcome_of(distinct, "claims", claims=claim).finding
    assert (finding.instance.text, finding.related.text) == (instance, related)


def test_false_dependency():
    finding = outcome_of(distinct, "claims", claims=gm.determined(V, by=N)).finding
    first, second = finding.instance.values, finding.related.values
    assert first[0] == second[0] and first[1] != second[1]
    assert distinct.holds(*first) and distinct.holds(*second)


@pytest.mark.parametrize(
    ("name", "claim", "status"),
    [
        ("npair", gm.exchangeable([PAIRS.x, PAIRS.y]), "passed"),
        ("npair", gm.exchangeable([PAIRS.x, PAIRS.y], in_step=False), "failed"),
        ("nvector", lambda _, vectors: gm.swappable(vectors.vec), "passed"),
        ("lex_chain_less", lambda vectors: gm.swappable(vectors.vec), "failed"),
        ("nvector", lambda _, vectors: gm.permutable(vectors.vec, in_step=True), "passed"),
        ("nvector", lambda _, vectors: gm.permutable(vectors.vec), "failed"),
        ("arith_sliding", lambda items, *_: gm.contractible(items, where="suffix"), "passed"),
        ("arith_sliding", lambda items, *_: gm.contractible(items, where="prefix"), "failed"),
        ("circular_change", lambda _, items, __: gm.rotatable(items), "passed"),
        ("circular_change", lambda _, items, __: gm.permutable(items), "failed"),
    ],
)
def test_neighbouring_claims_are_told_apart(name, claim, status):
    constraint = gm.lookup(name)
    claim = claim(*map(gm.Expr, constraint.arguments)) if callable(claim) else claim
    bare = constraint.replace(graph=[each.replace(classes=()) for each in constraint.graphs])
    assert outcome_of(bare, "claims", claims=claim).status == status


def test_graph_classes():
    assert outcome_of(distinct, "claims", graph=EQUAL.replace(classes=gm.SYMMETRIC)).solutions
    finding = outcome_of(distinct, "claims", graph=EQUAL.replace(classes=gm.ONE_SUCC)).finding
    assert finding.instance.text == "distinct(1, <0, 0>)"


@pytest.mark.parametrize(
    ("changes", "missing"),
    [
        ({"graph": EQUAL.replace(properties=gm.NARC < 0)}, "no solution"),
        ({"graph": EQUAL.replace(properties=gm.NARC >= 0)}, "no non-solution"),
        ({"claims": gm.implies("nvalue", when=N > gm.size(V))}, "no solution"),
        ({"claims": gm.permutable(V), "restrictions": gm.increasing_seq(V.var)}, "no solution"),
    ],
)
def test_nothing_reached_is_no_pass(changes, missing):
    report = crosscheck(distinct.replace(**changes), Effort(30), only=["claims"])
    assert not report.passed and not report.findings
    assert f"tried on {missing}" in str(report)


def test_impossible_restrictions_end_the_search():
    report = crosscheck(distinct.replace(restrictions=[N > 1, N < 1]), Effort(10), only=["claims"])
    assert report.outcomes[0].missing == ["solution", "non-solution"]


def test_time_budget_replaces_the_count(monkeypatch):
    ticks = iter(range(10**6))
    monkeypatch.setattr(harness, "monotonic", lambda: next(ticks))
    report = crosscheck(distinct, Effort(instances=6, seconds=50), only=["claims"])
    assert next(ticks) == 51 and 30 < report.instances + report.far_instances <= 50


def test_scope_is_not_reported_unless_it_was_finished():
    assert crosscheck(distinct, Effort(seconds=0), only=["claims"]).scope is None
