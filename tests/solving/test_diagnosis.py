"""A restriction is named where it fails whatever the values, and nowhere else."""

from itertools import product
from random import Random

import pytest

from graphmodel import Domain, lookup
from graphmodel import constraints as catalogue
from graphmodel.evaluation.verdict import broken_restriction
from graphmodel.instances.domains import as_domain, domains_in, filled
from graphmodel.instances.ground import ground
from graphmodel.instances.scalars import mapped, placed
from graphmodel.language.types import Scalar
from graphmodel.solving.diagnosis import failing_restriction

HINT = "; positions count from 1, not from 0"
ALWAYS = ", whatever the values"
WIDE = range(-(10**30), 10**30)


@pytest.mark.parametrize(
    ("name", "given", "reason"),
    [
        ("circuit", [[(1, WIDE), (2, 0)]], f"NODES.succ >= 1 fails at NODES[2]{ALWAYS}{HINT}"),
        ("circuit", [[(1, WIDE), (2, -1)]], f"NODES.succ >= 1 fails at NODES[2]{ALWAYS}"),
        ("circuit", [[(1, WIDE), (1, 2)]], f"distinct(NODES, index) fails{ALWAYS}"),
        ("dag", [[(1, {2}), (2, {0})]], f"NODES.succ >= 1 fails at NODES[2]{ALWAYS}{HINT}"),
        ("element", [0, [4, 5], WIDE], f"INDEX >= 1 fails{ALWAYS}{HINT}"),
        ("element", ["3..9", [4, 5], WIDE], f"INDEX <= |TABLE| fails{ALWAYS}"),
        ("path_from_to", [0, 1, [(1, {1})]], f"FROM >= 1 fails{ALWAYS}{HINT}"),
        ("cycle", [0, [(1, WIDE)]], f"NCYCLE >= 1 fails{ALWAYS}"),
        ("alldifferent_modulo", [[WIDE], 0], f"M > 0 fails{ALWAYS}"),
    ],
)
def test_bounds_show_it_on_domains_of_any_width(name, given, reason):
    constraint = lookup(name)
    values = ground(constraint, given, as_domain)
    assert failing_restriction(constraint, values) == f"restriction {reason}"


def test_holes_and_joint_failures_are_found_on_small_domains():
    assert catalogue.element.filter({0, 9}, [4, 5], 4).reason == (
        "restrictions INDEX >= 1 and INDEX <= |TABLE| never hold together"
    )
    assert catalogue.element.filter({0, 1}, [4, 5], 5).reason is None


@pytest.mark.sweep
@pytest.mark.parametrize("name", catalogue.__all__)
def test_a_reason_is_given_exactly_where_no_assignment_passes_the_restrictions(name):
    constraint, random = getattr(catalogue, name), Random(name)
    example = ground(constraint, constraint.examples[0])
    share = 2 / max(4, len(list(placed(constraint, example))))

    def changed(value, kind):
        if kind not in (Scalar.INT, Scalar.DVAR) or random.random() > share:
            return value
        choices = random.sample([-2, -1, 0, value, value + 40], 2)
        return Domain(choices) if kind is Scalar.DVAR else choices[0]

    for _ in range(6):
        values = mapped(constraint, example, changed)
        every = (filled(constraint, values, c) for c in product(*domains_in(constraint, values)))
        hopeless = all(broken_restriction(constraint, each) for each in every)
        assert bool(failing_restriction(constraint, values)) == hopeless, values
