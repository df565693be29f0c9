"""Blame follows the direction of a failure, in the full report and in the short reason."""

import re

import pytest
from fast.variants import CATALOGUE, variants

import graphmodel as gm
from graphmodel.evaluation.direction import Direction
from graphmodel.evaluation.expressions import scope_of
from graphmodel.evaluation.graphs import instantiate
from graphmodel.evaluation.report import evaluate
from graphmodel.fast import violation
from graphmodel.language.expressions import node_of
from graphmodel.language.measures import ArcGraph

HIGH, LOW, EITHER = Direction.HIGH, Direction.LOW, Direction.EITHER
COUNTS = ("NARC", "NARC_NO_LOOP", "NVERTEX", "NSOURCE", "NSINK")
ITEM = re.compile(r"(\w+\(\w+\)|[A-Z][\w.\[\]]*?)\[(\d+)\W")
UNNAMED_IF_LARGE = re.compile(r"BIPARTITE|DISTANCE|\w+_DRG|ORDER\(RANK|PATH_FROM_TO\(index, [a-z]")

V, K, OP = gm.collection("V", var=gm.dvar), gm.dvar("K"), gm.atom("OP")
W = gm.collection("W", var=gm.dvar)


def vertices_of(blame):
    parts = (*blame.groups, blame.vertices, *blame.arcs, *blame.missing)
    return {vertex for part in parts for vertex in part}


def violated(constraint, count):
    """Yield each violated instance, with each graph that fails as reported and as built."""
    for values in dict.fromkeys(variants(constraint, count)):
        try:
            evaluation = evaluate(constraint, values)
        except gm.GraphModelError:
            continue
        if not evaluation.holds and not evaluation.broken:
            scope = scope_of(constraint, values)
            built = (each for model in constraint.graphs for each in instantiate(model, scope))
            pairs = zip(evaluation.graphs, built, strict=False)
            yield values, [(graph, each) for graph, each in pairs if not graph.holds]


def with_arc_toggled(built, arc):
    kept = sorted(set(built.final.arcs) ^ {arc})
    graph = ArcGraph.of(sorted({vertex for each in kept for vertex in each}), kept)
    graph.dropped_arcs = sorted(set(built.arcs) - set(kept))
    return graph


def assert_directed(graph, built):
    """Each blamed arc is kept or dropped as said, and no arc off the blame helps a count."""
    final = graph.final
    for blame in (each for each in graph.blame if each.parameter in graph.measures):
        assert set(blame.missing) <= set(final.dropped_arcs)
        assert graph.against or all(final.has_edge(*(arc * 2)[:2]) for arc in blame.arcs)
        sides = next(x.sides for x in graph.violations if blame.parameter in x.parameters)
        value = graph.parameters[blame.parameter]
        if blame.direction is not EITHER and sides[:1] == (value,) != sides[1:]:
            assert blame.direction is (HIGH if value > sides[1] else LOW)
        if blame.parameter not in COUNTS or blame.direction is EITHER:
            continue
        node, blamed = node_of(getattr(gm, blame.parameter)), vertices_of(blame)
        if blame.parameter.startswith("NARC"):
            assert not (blame.missing if blame.direction is HIGH else blame.arcs)
        sign = 1 if blame.direction is LOW else -1
        for arc in built.arcs[:60]:
            gain = sign * (built.measure(node, with_arc_toggled(built, arc)).value - value)
            if arc in blame.arcs or arc in blame.missing:
                assert gain > 0, (blame, arc)
            elif gain > 0 and not getattr(graph.model.generator, "inside", ()):
                assert blamed.intersection(arc), (blame, arc)


def assert_reasons_agree(constraint, values, graph):
    """The short reason gives the directions of the full report, and some of its items."""
    reason, first = violation(constraint, values), graph.violations[0]
    blames = [x for x in graph.blame if x.parameter in first.parameters and not x.is_empty]
    blames = [x for x in blames if not UNNAMED_IF_LARGE.match(x.parameter)]
    if not blames:
        return
    told = reason.partition(first.condition)[2]
    named = {(name, int(key)) for name, key in ITEM.findall(told + " ")}
    blamed = {graph.item(vertex)[:2] for blame in blames for vertex in vertices_of(blame)}
    nested = {name for name, _ in blamed if "." in name}
    assert named and (nested or named <= blamed), reason
    for blame in blames:
        assert blame.direction.value in told or told.startswith(" fails: "), reason


def assert_definition_blamed(constraint, values):
    """Both reports give the same fault, and name items that the arguments have."""
    check, reason = evaluate(constraint, values).violations[0], violation(constraint, values)
    assert check.detail or check.items
    assert check.condition in reason if constraint.conditions else reason == check.detail
    if check.sides:
        assert check.detail in reason
    given = {each.name: value for each, value in zip(constraint.arguments, values, strict=True)}
    for item in check.items:
        name, key = re.match(r"(\w+)\[(\d+)", str(item)).groups()
        assert 1 <= int(key) <= len(given[name])


def assert_blames_rightly(constraint, count):
    for values, failing in violated(constraint, count):
        for graph, built in failing:
            assert_directed(graph, built)
        if failing:
            assert_reasons_agree(constraint, values, failing[0][0])
        else:
            assert_definition_blamed(constraint, values)


@pytest.mark.parametrize("constraint", CATALOGUE[::4], ids=lambda each: each.name)
def test_the_counterexamples_are_blamed_rightly(constraint):
    assert_blames_rightly(constraint, 0)


@pytest.mark.sweep
@pytest.mark.parametrize("constraint", CATALOGUE, ids=lambda each: each.name)
def test_violations_near_the_examples_are_blamed_rightly(constraint):
    assert_blames_rightly(constraint, 15)


PARAMETERS = "NARC NARC_NO_LOOP NVERTEX NSOURCE NSINK NSINK_NSOURCE NTREE NCC NSCC MIN_NCC MAX_NCC"
PARAMETERS += " RANGE_NCC MIN_NSCC MAX_NSCC RANGE_NSCC MIN_ID MAX_ID MIN_OD MAX_OD"


@pytest.mark.parametrize("name", PARAMETERS.split())
@pytest.mark.parametrize("generator", [gm.CLIQUE, gm.PRODUCT], ids=str)
def test_each_parameter_is_blamed_rightly_both_ways(name, generator):
    graph = gm.Graph(
        [V, W][: generator.inputs],
        generator=generator,
        arc=lambda a, b: a.var % 10 == b.var // 10,
        properties=[getattr(gm, name) == K],
    )
    rows = [12, 21, 31, 32, 45, 99, 66, 66]
    wrong = [(k, rows, rows[::-1]) for k in (0, 1, 3, 20)]
    mine = gm.Constraint("mine", arguments=[K, V, W], graph=graph, counterexamples=wrong)
    assert list(violated(mine, 0))
    assert_blames_rightly(mine, 0)


def fives(condition):
    graph = gm.Graph(V, generator=gm.SELF, arc=lambda a: a.var == 5, properties=[condition])
    return gm.Constraint("fives", arguments=[V, OP, K], graph=graph)


@pytest.mark.parametrize(
    ("condition", "direction"),
    [
        (gm.NARC <= K - 2, HIGH),
        (K - 2 >= gm.NARC, HIGH),
        (K == gm.NARC, LOW),
        (gm.size(V) - gm.NARC == K, HIGH),
        (gm.NARC_INITIAL - gm.NARC <= 0, LOW),
        (-2 * gm.NARC > -K, HIGH),
        (gm.NARC // 100 == 1, LOW),
        (abs(gm.NARC - K) == 0, LOW),
        (OP(gm.NARC, K), LOW),
        (OP(K - 2, gm.NARC), HIGH),
        (gm.NARC > 2, LOW),
        (gm.NARC < 2, HIGH),
        (~(gm.NARC <= K), LOW),
        (gm.if_then(gm.NARC > 1, K == 0), HIGH),
        ((K > 0) & (gm.NARC >= K) & (gm.NARC <= 9), LOW),
        (gm.NARC != 2, EITHER),
        ((gm.NARC < 1) | (gm.NARC > K), EITHER),
    ],
    ids=str,
)
def test_the_direction_is_read_through_sides_arithmetic_and_logic(condition, direction):
    given = [5, 7, 5], ">=", 3
    (graph,) = fives(condition).evaluate(*given).graphs
    (blame,) = graph.blame
    assert blame.direction is direction
    assert vertices_of(blame) == ({(0, 2)} if direction is LOW else {(0, 1), (0, 3)})
    assert ("V[2] = 7" if direction is LOW else "V[1] = 5") in violation(fives(condition), given)


def test_a_parameter_that_cannot_mend_a_property_is_not_blamed():
    assert fives(gm.max_(gm.NARC, 4) < K).evaluate([5, 7], "=", 3).graphs[0].blame == ()
    assert fives(0 * gm.NARC == K).evaluate([5, 7], "=", 3).graphs[0].blame == ()


@pytest.mark.parametrize(
    ("name", "given", "items"),
    [
        ("atmost", (0, [1, 5, 7], 1), "VARIABLES[1]"),
        ("atleast", (2, [1, 5, 7], 1), "VARIABLES[2] VARIABLES[3]"),
        ("exactly", (1, [4, 4, 7], 4), "VARIABLES[1] VARIABLES[2]"),
        ("change", (0, [1, 1, 2], "!="), "VARIABLES[2] VARIABLES[3]"),
        ("disjoint", ([1, 2, 9], [2]), "VARIABLES1[2] VARIABLES2[1]"),
        ("uses", ([1, 2], [2, 9]), "VARIABLES2[2]"),
        ("sum_ctr", ([0, 5], "<=", 3), "VARIABLES[2]"),
        ("alldifferent", ([1, 1, 1, 2, 3, 3],), " ".join(f"VARIABLES[{k}]" for k in "12356")),
        (
            "same",
            ([1, 1, 2, 3], [1, 2, 2, 3]),
            "VARIABLES1[1] VARIABLES1[2] VARIABLES2[1] VARIABLES1[3] VARIABLES2[2] VARIABLES2[3]",
        ),
    ],
)
def test_a_report_names_the_culprits_and_no_other_item(name, given, items):
    report = str(gm.lookup(name).evaluate(*given))
    assert set(re.findall(r"\w+\[\d+\]", report)) == set(items.split())


@pytest.mark.parametrize(
    ("name", "given", "tie"),
    [
        ("min_nvalue", (1, [1, 2, 3, 3]), "(2 components tie for smallest)"),
        ("max_nvalue", (1, [1, 1, 2, 3, 3]), "(2 components tie for largest)"),
        ("alldifferent", ([1, 2, 3],), "(3 components tie)"),
        ("max_nvalue", (2, [1, 2, 3, 3]), ""),
    ],
)
def test_components_that_tie_are_counted(name, given, tie):
    evaluation = gm.lookup(name).evaluate(*given)
    for text in (str(evaluation), evaluation.figure().source):
        assert "".join(re.findall(r"\(\d+ components tie[ a-z]*\)", text)) == tie
