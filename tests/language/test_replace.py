"""`replace` works on what was declared, and calls no function again."""

import pytest

import graphmodel as gm
from graphmodel import CLIQUE, NARC, SELF, Constraint, Graph
from graphmodel.constraints import alldifferent
from graphmodel.errors import DeclarationError

ITEMS, OTHERS = gm.collection("ITEMS", x=gm.dvar), gm.collection("OTHERS", x=int)


def texts(graph):
    return [str(graph.arc), *map(str, graph.properties), str(graph.sets.condition)]


def test_a_name_rebound_meanwhile_changes_nothing():
    limit = 1
    graph = Graph(
        ITEMS,
        generator=CLIQUE,
        arc=lambda a, b: gm.outside(a.x, b.x, limit),
        properties=gm.SUM_WEIGHT_ARC(lambda a, b: b.x * limit) == 0,
        sets=gm.SUCC(lambda members, owner: gm.sum_(members.x) <= owner.x + limit),
    )
    limit = 7
    assert texts(graph.replace(generator=gm.PATH)) == texts(graph)
    moved = graph.replace(inputs=[OTHERS])
    assert texts(moved) == [
        "not_in(others1.x, others2.x, 1)",
        "SUM_WEIGHT_ARC(others2.x * 1) = 0",
        "sum(members.x) <= source.x + 1",
    ]
    on_others = Constraint("on_others", arguments=[OTHERS], graph=moved)
    assert on_others.holds([0])
    assert not on_others.holds([9])


@pytest.mark.parametrize(
    "changes",
    [
        {"inputs": [gm.collection("NO_X", y=gm.dvar)]},
        {"inputs": [gm.collection("SETS", x=gm.svar)]},
        {"generator": gm.PATH_N},
        {"generator": CLIQUE},
    ],
)
def test_a_function_that_no_longer_fits_is_refused(changes):
    graph = Graph(ITEMS, generator=SELF, arc=lambda a: a.x > 0, properties=NARC == 1)
    with pytest.raises(DeclarationError, match="function"):
        graph.replace(**changes)


def test_slots_given_as_iterators_survive():
    graph = Graph(ITEMS, generator=SELF, properties=iter([NARC == 1]), classes=iter([gm.ACYCLIC]))
    original = Constraint(
        "original",
        arguments=iter([ITEMS]),
        graph=iter([graph.replace()]),
        restrictions=iter([ITEMS.x > 0]),
        claims=[map(gm.implies, [alldifferent])],
    )
    copy = original.replace(name="copy")
    kept = [*copy.restrictions, *copy.claims, *copy.graphs[0].properties, *copy.graphs[0].classes]
    assert list(map(str, kept)) == ["ITEMS.x > 0", "implies alldifferent", "NARC = 1", "ACYCLIC"]
