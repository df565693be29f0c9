"""Several `sum_of` attributes in one item, and one that stops short of its end."""

from itertools import product

import numpy as np
import pytest

import graphmodel as gm
from graphmodel import collection, dvar, sum_of
from graphmodel.crosscheck.external.predicate import _completed
from graphmodel.crosscheck.generation.exploration import Explorer
from graphmodel.crosscheck.generation.mutation import _spanning
from graphmodel.crosscheck.generation.repair import span_links
from graphmodel.evaluation.expressions import scope_of, value_of
from graphmodel.instances.ground import ground

R = collection(
    "R", x=dvar, w=dvar, right=sum_of("x", "w", less=1), y=dvar, h=dvar, top=sum_of("y", "h")
)
WHOLE = {"x": 3, "w": 2, "right": 4, "y": 10, "h": 5, "top": 15}
ROW = tuple(WHOLE.values())
ONE_OF_EACH = list(product(["x", "w", "right"], ["y", "h", "top"]))

whole = gm.Constraint(
    "whole", arguments=[R], condition=[getattr(R, name) == WHOLE[name] for name in WHOLE]
)


def without(*names):
    return {name: value for name, value in WHOLE.items() if name not in names}


@pytest.mark.parametrize("left_out", ONE_OF_EACH, ids="-".join)
def test_one_attribute_of_each_sum_follows_from_the_others(left_out):
    given = without(*left_out)
    assert ground(whole, [[given]]) == ((ROW,),)
    assert whole.holds({name: np.full(5000, value) for name, value in given.items()})


def test_two_attributes_of_one_sum_cannot_be_left_out():
    message = r"x and w \(one of x, w, right, and one of y, h, top may be left out\)"
    with pytest.raises(gm.GraphModelError, match=message):
        whole.holds([without("x", "w")])


def test_the_domain_of_a_left_out_attribute_follows_too():
    short = gm.Constraint("short", arguments=[R], condition=R.right + R.top <= 8)
    given = [{"x": range(5), "w": 2, "h": 3, "top": range(6, 9)}]
    filtered = str(short.filter(given))
    assert "x-0..1 w-2 right-1..2 y-3..4 h-3 top-6..7" in filtered


def test_generation_keeps_both_sums():
    space = Explorer(whole).space
    linked = space.layout.linked((((3, 2, 0, 10, 5, 0),),))
    assert linked == ((ROW,),)
    assert [value_of(link, scope_of(whole, linked)) for link in span_links(space)] == [True] * 2
    assert _spanning(space.layout.places[0], ROW, {2: 9}) == (3, 7, 9, 10, 5, 15)


@pytest.mark.parametrize("position", range(6))
def test_a_predicate_may_leave_out_any_one(position):
    wrong = (*ROW[:position], 0, *ROW[position + 1 :])
    assert _completed((wrong,), whole.arguments[0].type, position) == (ROW,)


def test_mistakes_are_errors_at_declaration():
    with pytest.raises(gm.GraphModelError, match="w may be part of only one sum_of"):
        collection("C", x=dvar, y=dvar, w=dvar, right=sum_of("x", "w"), top=sum_of("y", "w"))
    with pytest.raises(gm.GraphModelError, match="less takes a plain integer"):
        sum_of("x", "w", less=dvar("N"))
