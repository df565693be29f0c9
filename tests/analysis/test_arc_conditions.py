"""How the conjuncts of an arc constraint are classified."""

import graphmodel as g
from graphmodel import constraints as known
from graphmodel.analysis.arc_conditions import read_arc

N = g.dvar("N")
ITEMS = g.collection("ITEMS", x=g.dvar, y=g.dvar, s=g.svar)


def declared(arc, wanted=g.NARC == N, restrictions=()):
    graph = g.Graph(ITEMS, generator=g.CLIQUE, arc=arc, properties=wanted)
    return g.Constraint("own", arguments=[N, ITEMS], restrictions=restrictions, graph=graph)


def reading_of(constraint):
    return read_arc(constraint, constraint.graphs[0])


def test_each_conjunct_is_sorted_by_what_it_mentions():
    reading = reading_of(
        declared(
            lambda a, b: [
                N > 0,
                a.x != 0,
                a.x == b.y,
                g.in_set(b.key, a.s),
                b.x - a.y > N,
                a.y != b.y,
                a.x * b.x > 2,
            ]
        )
    )
    assert list(map(str, reading.guards)) == ["N > 0"]
    assert list(map(str, reading.tail_filters)) == ["items1.x != 0"]
    assert list(map(str, reading.head_filters)) == ["items2.y != 0"]
    assert list(map(str, reading.links)) == [
        "items1.x = items2.y",
        "in_set(items2.key, items1.s)",
        "items1.y + N < items2.x",
        "items1.y != items2.y",
        "items1.x * items2.x > 2",
    ]
    assert len(reading.residue) == 1


def test_a_successor_needs_a_restriction_that_makes_the_column_distinct():
    def arc(a, b):
        return a.y == b.x

    assert reading_of(declared(arc)).successor is None
    assert reading_of(declared(arc, restrictions=g.distinct(ITEMS.y))).successor is None
    assert reading_of(declared(arc, restrictions=g.distinct(ITEMS.x))).successor


def test_nothing_moves_ahead_of_a_conjunct_that_may_be_undefined():
    reading = reading_of(declared(lambda a, b: [a.x // b.x > 0, a.y == b.y]))
    assert not reading.keys
    assert len(reading.residue) == 2


def test_calls_are_inlined_by_their_structure_and_not_their_name():
    def calling(callee):
        graph = g.Graph(
            ITEMS,
            generator=g.CLIQUE,
            arc=lambda a, b: callee(a.x, b.x, classes),
            properties=g.NSCC == N,
        )
        return g.Constraint("own", arguments=[N, ITEMS, classes], graph=graph)

    classes = g.collection("CLASSES", members=g.collection("MEMBERS", value=int))
    assert reading_of(calling(known.in_same_partition.replace(name="renamed"))).is_equivalence
    assert reading_of(calling(known.in_same_partition.replace(restrictions=()))).residue
    assert reading_of(known.nvector).is_equivalence
