"""What the planner chooses."""

import subprocess
import sys

import pytest

import graphmodel as g
from graphmodel import constraints as known
from graphmodel.crosscheck.kernels import kernels
from graphmodel.fast import plan_text
from graphmodel.fast.growth import Growth, cost_of

N = g.dvar("N")
ITEMS = g.collection("ITEMS", x=g.dvar, y=g.dvar, s=g.svar)


def declared(arc, wanted=g.NARC == N, restrictions=()):
    graph = g.Graph(ITEMS, generator=g.CLIQUE, arc=arc, properties=wanted)
    return g.Constraint("own", arguments=[N, ITEMS], restrictions=restrictions, graph=graph)


@pytest.mark.parametrize(
    ("arc", "wanted", "chosen", "growth"),
    [
        (lambda a, b: a.x % 3 == b.x % 3, g.NSCC == N, "blocks on", Growth.NEAR_LINEAR),
        (lambda a, b: a.x == b.y, g.NSCC == N, "join on", Growth.NEAR_LINEAR),
        (lambda a, b: g.in_set(b.key, a.s), g.NCC == N, "join on in_set", Growth.NEAR_LINEAR),
        (lambda a, b: abs(a.x - b.x) <= 2, g.NCC == N, "sweep on", Growth.NEAR_LINEAR),
        (lambda a, b: a.x != b.y, g.MAX_ID == N, "less a join", Growth.NEAR_LINEAR),
        (lambda a, b: a.key + 2 == b.key, g.NCC == N, "scan", Growth.NEAR_LINEAR),
        (lambda a, b: (a.x < b.y) & (b.x < a.y), g.NARC == N, "box sweep on", Growth.NEAR_LINEAR),
        (lambda a, b: abs(a.x - b.x) + abs(a.y - b.y) < 3, g.NCC == N, "box", Growth.NEAR_LINEAR),
        (lambda a, b: (abs(a.x - b.x) < 3) & (a.y * b.y > 2), g.NCC == N, "sweep", Growth.DEPENDS),
        (lambda a, b: a.x * b.x > 2, g.NARC == N, "all pairs", Growth.QUADRATIC),
    ],
)
def test_the_plan_follows_from_the_arc_constraint(arc, wanted, chosen, growth):
    constraint = declared(arc, wanted)
    assert chosen in plan_text(constraint)
    assert cost_of(constraint).growth is growth


def test_for_each_is_one_grouping_and_sums_over_sets_are_not_listed():
    assert "one grouping on variables.var = VALUES.val" in plan_text(known.global_cardinality)
    assert "SUCC: summed, not listed" in plan_text(known.cumulative)


def test_each_weaker_plan_can_be_forced():
    assert list(kernels(known.minimum)) == [
        "compiled",
        "sweep + scan",
        "sweep + scan, little memory",
        "all pairs, little memory",
    ]


def test_a_small_instance_does_not_import_numpy():
    script = (
        "import sys; from graphmodel import lookup; cycle = lookup('cycle');"
        "print(cycle.holds(1, [(1, 2), (2, 1)]), 'numpy' in sys.modules)"
    )
    output = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert output.stdout == "True False\n"
