"""Generic and dedicated filtering, against enumeration and against each other."""

import json
import pickle
import re
from itertools import product
from random import Random

import pytest
from extras import printed_without
from PIL import Image

import graphmodel as gm
from graphmodel import Domain
from graphmodel import constraints as catalogue
from graphmodel.cli import run
from graphmodel.filtering import filter_domains
from graphmodel.instances.ground import ground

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


def test_two_phase_refuses_what_only_sweep_can_do():
    with pytest.raises(gm.GraphModelError, match="use sweep"):
        filter_domains(SOFT, (1, [range(10**9), 1]), "two_phase")
    with pytest.raises(gm.GraphModelError, match="use sweep"):
        filter_domains(SOFT, (1, [range(10**6)] * 101), "two_phase")


def test_integers_of_any_length_are_printed():
    digits = "1" + "0" * 5000
    assert str(catalogue.alldifferent.filter([{10**5000}, 1])) == f"alldifferent(<{digits}, 1>)"
    assert digits in str(catalogue.alldifferent.filter([{1, 10**5000}, 10**5000]).removed)
    assert digits in str(catalogue.alldifferent.filter([range(10**5000 + 1), 1]))
    with pytest.raises(gm.GraphModelError, match="narrow them"):
        catalogue.balance.filter(0, [range(10**5000), 1])


def test_ranges_of_any_step():
    assert SOFT.filter(0, [range(10**12, 0, -1), range(0, 9, 4)]).domains[1][0] == Domain([4, 8])
    with pytest.raises(gm.GraphModelError, match=r"VARIABLES\[1\]: a range with gaps"):
        SOFT.filter(0, [range(0, 10**12, 2)])


def test_tables_and_booleans_are_read_as_holds_reads_them():
    table = {"Duration": [5, 5], "name": ["a", "b"], "origin": [0, range(7)]}
    assert catalogue.disjunctive.filter(table).domains == (((0, 5), (Domain([5, 6]), 5)),)
    filtered = catalogue.lex_less.filter([False, True], [{False, True}, False])
    assert filtered.domains == ((0, 1), (Domain([1]), 0))


TASKS = gm.collection(
    "TASKS", origin=gm.dvar, duration=gm.dvar, end=gm.sum_of("origin", "duration")
)
APART = gm.Constraint(
    "apart",  # nothing in it says that origin + duration = end
    arguments=[TASKS],
    graph=gm.Graph(
        TASKS,
        generator=gm.PATH,
        arc=lambda a, b: (a.end <= b.origin) & (a.duration != b.duration),
        properties=gm.NARC == 1,
    ),
)


@pytest.mark.parametrize("method", ["search", "solver"])
@pytest.mark.parametrize("left_out", ["origin", "duration", "end"])
def test_an_attribute_that_is_left_out_follows_from_the_others(left_out, method):
    random, outcomes = Random(left_out), set()
    names = [name for name in ("origin", "duration", "end") if name != left_out]
    for _ in range(12):
        domains = [random.sample(range(-1, 5), random.randint(1, 3)) for _ in range(4)]

        def tasks(cells):
            return [dict(zip(names, part, strict=True)) for part in (cells[:2], cells[2:])]

        given = tasks([set(each) if each[1:] else each[0] for each in domains])
        instances = (ground(APART, [tasks(cells)])[0] for cells in product(*domains))
        solutions = [sum(each, ()) for each in instances if APART.holds(each)]
        filtered = filter_domains(APART, [given], method)
        cells = sum(filtered.domains[0], ()) if filtered else ()
        left = [cell if isinstance(cell, Domain) else Domain([cell]) for cell in cells]
        assert left == list(map(Domain, zip(*solutions, strict=True))), given
        outcomes.add(bool(filtered))
    assert outcomes == {True, False}


def test_a_left_out_attribute_adds_no_assignments():
    filtered = APART.filter([{"origin": {0, 10**9}, "duration": {1, 2}}] * 2)
    assert (filtered.method, filtered.domains[0][0][2]) == ("search", Domain([1, 2]))


def test_solver_takes_over_past_the_limit():
    domains = [range(1, 9)] * 8 + [range(1, 10)]
    apart = catalogue.all_min_dist
    filtered = apart.filter(1, [{1, 2}, {1, 2}, *[range(1, 12)] * 6])
    assert (filtered.method, filtered.domains[1][2]) == ("solver", Domain(range(3, 12)))
    with pytest.raises(gm.GraphModelError, match="200,000 assignments"):
        filter_domains(catalogue.alldifferent, [domains], "search")
    code = f"""
        import pickle
        from graphmodel import GraphModelError
        apart, soft = pickle.loads({pickle.dumps((apart, SOFT))!r})
        try:
            apart.filter(1, {domains!r})
        except GraphModelError as error:
            print(error)
        print(soft.filter(range(-9, 0), [range(10**30)]).reason)
    """
    refusal, reason = printed_without("cpmpy", code).splitlines()
    assert re.search(r'past 200,000 .* pip install "\.\[solve\]"', refusal)
    assert "N >= 0" in reason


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
