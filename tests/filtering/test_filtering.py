"""Generic and dedicated filtering, against enumeration and against each other."""

import json
import sys
from itertools import product
from random import Random

import pytest
from PIL import Image

import graphmodel as gm
from graphmodel import Domain
from graphmodel import constraints as catalogue
from graphmodel.cli import run
from graphmodel.filtering import filter_domains

SOFT = catalogue.soft_all_equal_min_var
PUBLISHED = "soft_all_equal_min_var(1, <1..3, 3..7, 0..8, 5..6>)"


def by_enumeration(constraint, first, domains):
    solutions = [each for each in product(first, *domains) if constraint.holds(each[0], each[1:])]
    columns = list(map(Domain, zip(*solutions, strict=True)))
    return (columns[0], tuple(columns[1:])) if solutions else None


@pytest.mark.parametrize("method", ["sweep", "two_phase", "search", "solver"])
def test_published_example(method):
    filtered = filter_domains(SOFT, (1, ["1..3", range(3, 8), Domain(range(9)), {5, 6}]), method)
    assert str(filtered) == "soft_all_equal_min_var(1, <1..3, {3, 5, 6}, {3, 5, 6}, 5..6>)"
    assert filtered.removed == {
        "VARIABLES[2]": Domain([4, 7]),
        "VARIABLES[3]": Domain([0, 1, 2, 4, 7, 8]),
    }


@pytest.mark.parametrize(
    ("constraint", "method"),
    [(SOFT, "sweep"), (SOFT, "two_phase"), (SOFT, "search"), (catalogue.min_nvalue, "search")],
)
def test_result_is_arc_consistent(constraint, method):
    random, outcomes = Random(0), set()
    for _ in range(300):
        first, *domains = (
            random.sample(range(-1, 4), random.randint(1, 3)) for _ in range(random.randint(1, 5))
        )
        filtered = filter_domains(constraint, (first, list(map(set, domains))), method)
        assert filtered.domains == by_enumeration(constraint, first, domains), (first, domains)
        outcomes.add((bool(filtered), bool(filtered.removed)))
    assert outcomes == {(True, True), (True, False), (False, True)}


def test_sweep_ignores_the_width_of_intervals():
    wide = 10**30
    filtered = SOFT.filter(range(-5, 1), [range(wide), range(wide // 2, 2 * wide)])
    assert filtered.domains == (Domain([0]), (Domain(range(wide // 2, wide)),) * 2)


def test_ground_and_empty_domains():
    assert catalogue.alldifferent.filter([1, {1, 2}]).domains == ((1, Domain([2])),)
    assert catalogue.alldifferent.filter([1, 2])
    assert not catalogue.alldifferent.filter([1, 1])
    assert not catalogue.alldifferent.filter([range(10**20), set()])
    assert not SOFT.filter(1, [1, set()])


def test_solver_takes_over_past_the_limit(monkeypatch):
    domains = [range(1, 9)] * 8 + [range(1, 10)]
    filtered = catalogue.alldifferent.filter([{1, 2}, {1, 2}, *[range(1, 12)] * 6])
    assert (filtered.method, filtered.domains[0][2]) == ("solver", Domain(range(3, 12)))
    with pytest.raises(gm.GraphModelError, match="200,000 assignments"):
        filter_domains(catalogue.alldifferent, [domains], "search")
    for name in [name for name in sys.modules if name.startswith("graphmodel.solving")]:
        monkeypatch.delitem(sys.modules, name)
    monkeypatch.setitem(sys.modules, "cpmpy", None)
    with pytest.raises(gm.GraphModelError, match=r'past 200,000 .* pip install "\.\[solve\]"'):
        catalogue.alldifferent.filter(domains)


def test_algorithm_that_returns_nonsense_is_named():
    with pytest.raises(gm.GraphModelError, match="<lambda> must return its arguments"):
        SOFT.replace(filtering=lambda n, variables: (n, [])).filter(1, [range(2)])


def test_command(capsys):
    assert run(["filter", PUBLISHED, "--json"]) == 0
    assert json.loads(capsys.readouterr().out) == {
        "format_version": 1,
        "method": "sweep",
        "instance": {
            "constraint": "soft_all_equal_min_var",
            "args": [1, ["1..3", "{3, 5, 6}", "{3, 5, 6}", "5..6"]],
        },
        "removed": {"VARIABLES[2]": "{4, 7}", "VARIABLES[3]": "{0..2, 4, 7, 8}"},
    }
    assert run(["filter", "alldifferent(<1..2, 1..2, 1..2>)"]) == 1
    assert "has no solution" in capsys.readouterr().out
    assert run(["filter", PUBLISHED, "--method", "swep"]) == 2
    assert "did you mean sweep" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("instance", "status"),
    [(PUBLISHED, 0), ("soft_all_equal_min_var(0..1, <0..9999, 20000..30000, 40000..40001>)", 1)],
)
def test_drawing(instance, status, tmp_path):
    assert run(["filter", instance, "--draw", str(tmp_path / "out.png")]) == status
    colours = {colour for _, colour in Image.open(tmp_path / "out.png").getcolors(1 << 24)}
    assert (0xD5, 0x5E, 0x00, 0xFF) in colours
