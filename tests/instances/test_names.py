"""Names that stand for more than one constraint, here or in other systems."""

from types import ModuleType

import pytest
from instances.samples import read, taking

from graphmodel import GraphModelError, atom, dvar, registry, svar
from graphmodel.registry import Registry

FIRST = taking("first", atom("OP")).replace(
    synonyms=["shared", "other", "both"], systems={"Aa": "there"}
)
SHARED = taking("shared", dvar("N")).replace(synonyms=["shared_too", "both"])
OTHER = taking("other", svar("S")).replace(systems={"Aa": "first", "Bb": "There"})


@pytest.fixture
def names(monkeypatch):
    module = ModuleType("offered")
    vars(module).update(first=FIRST, shared=SHARED, other=OTHER, __ceded__=["shared"])
    monkeypatch.setattr(registry, "_installed", lambda: registry._listings(module))
    return Registry()


def test_a_ceded_name_stays_the_synonym_that_it_was(names):
    assert list(map(names.lookup, ["Shared", "shared_too", "other"])) == [FIRST, SHARED, OTHER]
    assert list(names) == [FIRST, OTHER, SHARED]


def test_a_constraint_that_cedes_gives_up_a_shared_synonym(names):
    assert names.lookup("both") is FIRST


def test_in_an_instance_the_shape_decides(names):
    text = "shared(<, <1>) SHARED(7, <1>) shared(N=7, ONE=<1>) shared_too(7, <1>)"
    assert read(text, registry=names) == [("<", (1,)), *[(7, (1,))] * 3]
    assert read('{"constraint": "shared", "args": [7, [1]]}', registry=names) == [(7, (1,))]


def test_an_instance_that_fits_neither_names_both(names):
    (error,) = read("shared(2.5, <1>)", registry=names)
    assert error.startswith("1:8: first: OP: expected one of")
    assert error.endswith("; nor do the arguments fit shared(N, ONE)")


def test_a_users_constraint_hides_both(names):
    mine = taking("shared")
    own = Registry([mine])
    assert own.lookup("shared") is mine
    assert [type(each) for each in read("shared(7, <1>) shared(<, <1>)", registry=own)] == [
        str,
        str,
    ]


@pytest.mark.parametrize(
    ("text", "meant"),
    [
        ("other(<, <1>)", "first(OP, ONE)"),
        ("first({1}, <1>)", "other(S, ONE)"),
        ("there({1}, <1>)", "other(S, ONE)"),
    ],
)
def test_an_error_points_to_the_constraint_meant(names, text, meant):
    (error,) = read(text, registry=names)
    assert error.endswith(f"; the arguments fit {meant}")


def test_a_name_of_other_systems_alone_says_what_it_is_there(names):
    with pytest.raises(GraphModelError) as raised:
        names.lookup("there")
    assert str(raised.value) == (
        "no constraint is named 'there'; in Aa it is first(OP, ONE), in Bb it is other(S, ONE)"
    )


def test_in_the_catalogue():
    (error,) = read("sum([1, 2], =, 3)", registry=Registry())
    assert error.endswith("; the arguments fit sum_ctr(VARIABLES, CTR, VAR)")
    assert read("all_different([1]) all_distinct([2])", registry=Registry()) == [((1,),), ((2,),)]
