"""Matching a predicate's parameters with a constraint, and writing a box as a model."""

import pytest

from graphmodel import Domain, GraphModelError, lookup
from graphmodel.crosscheck.boxes import Box, Variable
from graphmodel.crosscheck.external.forms import Form
from graphmodel.crosscheck.external.minizinc_models import model_of
from graphmodel.crosscheck.external.predicate import Signature, parameters_of
from graphmodel.crosscheck.generation.exploration import Explorer

ARRAY = "array[int] of var int"


def signature(name, parameters):
    source = f"% predicate under_test(int: no)\npredicate under_test({parameters}) = true;"
    return Signature(Explorer(lookup(name)), parameters_of(source, "under_test"))


def posted(name, parameters, centre, *variables):
    matched = signature(name, parameters)
    return model_of(matched, Box(matched.completed(centre), variables), Form.PLAIN)


def test_parameters_match_in_any_order_and_letter_case():
    model = posted("element", f"var int: value, {ARRAY}: Table, int: index,", (1, (5, 6), 7))
    assert model.constraint == "under_test(7, [5, 6], 1)"


def test_an_index_left_out_orders_the_items():
    model = posted("circuit", f"{ARRAY}: succ", (((2, 3), (3, 1), (1, 2)),))
    assert model.constraint == "under_test([2, 3, 1])"


@pytest.mark.parametrize(
    ("given", "task"),
    [("origin duration", (1, 2, 3)), ("origin end", (1, 8, 9)), ("duration end", (7, 2, 9))],
)
def test_any_part_of_a_span_follows_from_the_others(given, task):
    arrays = ", ".join(f"{ARRAY}: {name}" for name in [*given.split(), "height"])
    completed = signature("cumulative", f"{arrays}, int: limit").completed((((1, 2, 9, 4),), 5))
    assert completed == (((*task, 4),), 5)


def test_nested_collections_are_rectangular_arrays():
    parameters = "array[int, int] of var int: VECTORS"
    model = posted("lex_chain_less", parameters, (((1, 2), (3, 4), (5, 6)),))
    assert model.constraint == "under_test(array2d(1..3, 1..2, [1, 2, 3, 4, 5, 6]))"
    assert not signature("lex_chain_less", parameters).fits((((1, 2), (3,)),))


def test_empty_arrays_are_typed():
    model = posted("among", f"int: NVAR, {ARRAY}: VARIABLES, array[int] of int: val", (0, (), ()))
    assert model.text == (
        "array[1..0] of var int: empty2;\narray[1..0] of int: empty3 = [];\n"
        "constraint under_test(0, empty2, empty3);\n"
    )


def test_sets_and_booleans():
    model = posted(
        "link_set_to_booleans",
        "var set of int: SVAR, array[int] of var bool: 'bool', array[int] of int: val",
        (frozenset({3}), ((1, 3), (0, 5))),
        Variable(((0,),), Domain([3, 5]), is_set=True),
        Variable(((1, 0, 0),), Domain([0, 1])),
    )
    assert (
        str(model) == "under_test(x1, [x2 = 1, 0 = 1], [3, 5]) with x1 in set of {3, 5}, x2 in 0..1"
    )
    assert model.read({"x1": {"set": [[3, 4], 7]}, "x2": 1}) == (({3, 4, 7}, 1), True)


@pytest.mark.parametrize(
    ("name", "parameters", "message"),
    [
        ("alldifferent", f"{ARRAY}: VARIABLE", "nothing named VARIABLE; did you mean VARIABLES"),
        ("alldifferent", "var int: VARIABLES", f"must be declared as '{ARRAY}: VARIABLES'"),
        ("alldifferent", "array[int] of var float: VARIABLES", "cannot pass anything to"),
        ("nvalue", f"{ARRAY}: VARIABLES", "no parameter stands for NVAL: add 'var int: NVAL'"),
        ("bin_packing", f"int: CAPACITY, {ARRAY}: bin", "no parameter stands for ITEMS.weight"),
        ("cumulative", f"{ARRAY}: origin, {ARRAY}: height, int: LIMIT", "for TASKS.duration"),
        ("sort", f"{ARRAY}: 'var'", "ambiguous: write VARIABLES1 or VARIABLES2"),
        ("alldifferent", f"{ARRAY}: VARIABLES, {ARRAY}: variables", "both name"),
    ],
)
def test_a_mismatch_says_what_to_write(name, parameters, message):
    with pytest.raises(GraphModelError, match=message.replace("[", r"\[")):
        signature(name, parameters)
