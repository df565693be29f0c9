"""Which method filters, how it is reported, and how many entries have a polynomial one."""

from contextlib import suppress

import pytest

from graphmodel import Domain
from graphmodel import constraints as catalogue
from graphmodel.analysis.equal_keys import read_keys
from graphmodel.cli import run
from graphmodel.errors import LimitError
from graphmodel.filtering import flows
from graphmodel.filtering.methods import derived_methods
from graphmodel.instances.ground import ground
from graphmodel.instances.scalars import mapped, placed
from graphmodel.language.types import Scalar
from graphmodel.registry import INSTALLED

LAYERS_GROW_WITH = {
    "the values, and not their number": """arith_sliding cost_regular increasing_sum knapsack
        product_ctr scalar_product sum_ctr sum_cubes_ctr sum_of_increments sum_powers4_ctr
        sum_powers5_ctr sum_powers6_ctr sum_squares_ctr""",
    "a power of the window": """among_seq relaxed_sliding_sum sliding_card_skip0
        sliding_distribution sliding_sum""",
    "a power of the number of counters": """bin_packing_capa bin_packing_load indexed_sum
        global_cardinality_low_up_no_loop global_cardinality_no_loop increasing_global_cardinality
        ordered_global_cardinality""",
}


def has_polynomial_method(constraint):
    """Tell whether a derived method takes the first example with every variable open."""
    values = ground(constraint, constraint.examples[0])
    if any(each.kind is Scalar.SVAR for each in placed(constraint, values)):
        return False  # `filter` does not open sets
    opened = mapped(
        constraint, values, lambda x, kind: Domain([x, x + 1]) if kind is Scalar.DVAR else x
    )
    for name, method in derived_methods(constraint).items():
        grows = any(constraint.name in names.split() for names in LAYERS_GROW_WITH.values())
        if read_keys(constraint).is_polynomial if name == "flow" else not grows:
            with suppress(LimitError):
                return method.run(opened) is not None
    return False


@pytest.mark.sweep
def test_at_least_100_entries_have_a_polynomial_method():
    assert sum(map(has_polynomial_method, INSTALLED)) >= 100


@pytest.mark.parametrize(
    ("instance", "method"),
    [
        ("alldifferent(<1..2, 1..2, 1..4>)", "search"),
        ("alldifferent(<1..20, 1..20, 1..40>)", "flow"),
        ("increasing(<1..20, 1..20, 1..40>)", "layers"),
        ("all_min_dist(2, <1..20, 1..20, 1..40>)", "search"),
        ("soft_all_equal_min_var(1, <1..20, 1..20, 1..40>)", "sweep"),
    ],
)
def test_the_method_is_named_beside_the_result(instance, method, capsys):
    assert run(["filter", instance]) == 0
    chosen = capsys.readouterr()
    assert chosen.err == f"method: {method}\n"
    assert run(["filter", instance, "--method", "search"]) == 0
    assert capsys.readouterr() == (chosen.out, "method: search\n")


def test_a_method_that_does_not_apply(capsys):
    assert run(["filter", "increasing(<1..2, 1>)", "--method", "flow"]) == 2
    assert "by layers, search, solver, not by 'flow'" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("instance", "line"),
    [
        ("alldifferent(<1>)", "by flow, on the most variables with one key; or else by search"),
        ("nvalue(1, <1>)", "by flow, on the number of keys in use, whose least is NP-hard"),
        ("increasing(<1>)", "by layers"),
        ("soft_all_equal_min_var(0, <1>)", "by the declared algorithm sweep"),
    ],
)
def test_plan(instance, line, capsys):
    assert run(["check", "--plan", instance]) == 0
    assert f"filter: {line}" in capsys.readouterr().out


def test_crosscheck_finds_a_fault_in_a_derived_method(monkeypatch, capsys):
    command = ["crosscheck", "alldifferent", "--only", "filtering", "--instances", "300"]
    assert run(command) == 0
    assert "filtering flow" in capsys.readouterr().out
    monkeypatch.setattr(flows, "_supports", lambda choices, *_: choices.everything)
    assert run(command) == 1
    assert "filtering flow differs from the search for supports" in capsys.readouterr().out


def test_a_declared_algorithm_keeps_its_name():
    def flow(variables):
        return None

    assert not catalogue.alldifferent.replace(filtering=flow).filter([range(99)] * 3)
