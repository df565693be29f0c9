"""Opening boxes, moving them and narrowing them."""

from random import Random

from graphmodel import Domain
from graphmodel.constraints import alldifferent, element, roots
from graphmodel.crosscheck.boxes import Box, Opener, Variable, decided_integers, narrowed
from graphmodel.crosscheck.generation.exploration import Explorer
from graphmodel.crosscheck.generation.limits import Limits
from graphmodel.crosscheck.places import integers_in


def opener_of(constraint, values=None, **options):
    explorer = Explorer(constraint, Limits.of(values))
    return Opener(explorer, decided_integers(explorer), 100, **options)


def drawn(opener, centre):
    return [opener.around(centre, Random(seed)) for seed in range(60)]


def test_boxes_have_holes_constants_and_repeats_within_their_limits():
    centre = ((1, 1, 4, 2),)
    boxes = drawn(opener_of(alldifferent, range(6), repeats=True), centre)
    for box in boxes:
        instances = list(map(box.at, box.points()))
        assert centre in instances and len(instances) <= 100
        assert set(integers_in(tuple(instances))) <= set(range(6))
    variables = [each for box in boxes for each in box.variables]
    assert any(each.domain.intervals[1:] for each in variables)
    assert any(each.paths[1:] for each in variables)
    assert any(int in map(type, box.domains[0]) for box in boxes)


def test_some_boxes_reach_outside_the_restrictions_and_some_do_not():
    opener = opener_of(element)
    outside = [None in opener.verdicts(box).values() for box in drawn(opener, (1, (5, 6), 5))]
    assert 10 < sum(outside) < 50


def test_a_set_variable_is_any_subset_of_its_domain():
    explorer = Explorer(roots)
    opener = Opener(explorer, dict.fromkeys(explorer.space.layout.arguments[:2]), 64)
    centre = (frozenset({1}), frozenset(), (3, 4))
    boxes = drawn(opener, centre)
    assert all(centre in map(box.at, box.points()) for box in boxes)
    assert max(len(list(box.points())) for box in boxes) == 64


def test_domains_follow_their_values_to_a_simpler_centre():
    box = Box(((5, 7, 9),), (Variable(((0, 2),), Domain([9, 11])),))
    opener = opener_of(alldifferent)
    assert opener.moved(box, ((5, 9),)).domains == ((5, Domain([9, 11])),)
    assert opener.moved(box, ((5, 7, 0),)).domains == ((5, 7, Domain([0, 2])),)
    assert opener.moved(box, ((5, 7),)).domains == ((5, 7),)


def test_narrowing_keeps_only_what_the_fault_needs():
    wide = Domain(range(4))
    box = Box(((0, 0, 0),), (Variable(((0, 0), (0, 1)), wide), Variable(((0, 2),), wide)))

    def failing(box):
        return box if any(box.at(point)[0][1] == 3 for point in box.points()) else None

    assert narrowed(box, failing, 100).domains == ((0, Domain([0, 3]), 0),)
