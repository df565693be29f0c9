"""A declaration departs from the published entry where its errata say so, and nowhere else."""

from contextlib import suppress
from functools import cache
from itertools import islice
from random import Random

import literal
import pytest
import reference

from graphmodel.crosscheck.examples import check_examples
from graphmodel.crosscheck.generation.exploration import Explorer
from graphmodel.crosscheck.generation.small_scope import largest_scope, unrestricted
from graphmodel.crosscheck.places import integers_in, put
from graphmodel.evaluation.verdict import broken_restriction, holds
from graphmodel.instances.ground import ground
from graphmodel.registry import INSTALLED, lookup

PUBLISHED = list(filter(reference.is_published, INSTALLED))
each_constraint = pytest.mark.parametrize("constraint", PUBLISHED, ids=lambda each: each.name)

EXPLORED, NUDGED = 80, 60
EXPLAINS = {
    "restrictions": {"wrong restriction", "negative values", "edge case", "ambiguous"},
    "graphs": {"wrong model", "negative values", "edge case", "ambiguous"},
}


def needs_published_graph(constraint):
    if constraint.name not in reference.names():
        pytest.skip("published without a graph")


@cache
def declared(name, arguments):
    """Read a call by our declaration, so that a fault is charged to one entry alone."""
    return holds(lookup(name), ground(lookup(name), arguments))


READINGS = declared, literal.holds


def published_graphs_hold(constraint, instance, call):
    with suppress(literal.Undefined):
        return literal.graphs_hold(constraint.name, instance, call)


def departure(constraint, instance, call=declared):
    """Say which part of the published entry gives another verdict, and which verdict is ours."""
    admitted = not broken_restriction(constraint, instance)
    published = literal.admits(constraint.name, instance, call)
    ours = holds(constraint, instance)
    if ours == (published and published_graphs_hold(constraint, instance, call)):
        return None
    return "graphs" if admitted and published else "restrictions", ours


def nudges(instance, path=()):
    """Yield each change of one integer by 1, and of one set by one member."""
    for index, part in enumerate(instance):
        here = (*path, index)
        if isinstance(part, int):
            yield from ((here, part + step) for step in (-1, 1))
        elif isinstance(part, frozenset):
            yield from ((here, part ^ {member}) for member in (0, 1, max(part, default=1) + 1))
        elif isinstance(part, tuple):
            yield from nudges(part, here)


@cache
def instances(constraint):
    """Return small and generated instances, and near ones that try each bound from both sides."""
    explorer, random = Explorer(constraint), Random(constraint.name)
    _, small = largest_scope(explorer.space, explorer.judge.admissible, EXPLORED // 3)
    known = [*check_examples(explorer.judge)[1], *small]
    found = list(islice(explorer.explore(known, random), EXPLORED))
    solutions = list(filter(explorer.judge.accepts, found))
    near = [put(each, *change) for each in solutions for change in nudges(each)]
    near = random.sample(near, min(NUDGED, len(near)))
    return list(dict.fromkeys([*found, *near, *unrestricted(explorer.space, 30)]))


def shown_by(constraint, erratum):
    """Return the departures on an erratum's witnesses, with calls read in either way."""
    witnesses = [ground(constraint, each) for each in (*erratum.solutions, *erratum.non_solutions)]
    return {departure(constraint, each, call) for each in witnesses for call in READINGS} - {None}


def excuses(constraint):
    """Return each kind of departure that an erratum of a fitting kind shows, with that kind."""
    return {
        (part, ours, erratum.kind)
        for erratum in constraint.errata
        for part, ours in shown_by(constraint, erratum)
        if erratum.kind in EXPLAINS[part]
    }


def unexplained(constraint):
    """Return the instances that depart in a way that no erratum shows, each with that way."""
    known = excuses(constraint)

    def explained(instance, way):
        kinds = {kind for part, ours, kind in known if (part, ours) == way}
        negative = min(integers_in(instance), default=0) < 0
        return kinds if negative else kinds - {"negative values"}

    ways = ((each, departure(constraint, each)) for each in instances(constraint))
    return [(each, way) for each, way in ways if way and not explained(each, way)]


@pytest.mark.sweep
@each_constraint
def test_every_departure_has_an_erratum(constraint):
    needs_published_graph(constraint)
    assert not unexplained(constraint)


@pytest.mark.sweep
@each_constraint
def test_restrictions_are_the_published_ones(constraint):
    needs_published_graph(constraint)
    differences = [
        each
        for each in instances(constraint)
        if literal.admits(constraint.name, each, declared)
        == bool(broken_restriction(constraint, each))
    ]
    assert not differences or any(part == "restrictions" for part, *_ in excuses(constraint))


@pytest.mark.sweep
@pytest.mark.parametrize(
    "constraint",
    [each for each in PUBLISHED if any(erratum.kind == "wrong model" for erratum in each.errata)],
    ids=lambda each: each.name,
)
def test_kept_graphs_are_the_published_ones(constraint):
    needs_published_graph(constraint)
    kept = constraint.as_published()
    admitted = [each for each in instances(constraint) if not broken_restriction(constraint, each)]
    differences = [
        [
            each
            for each in admitted
            if published_graphs_hold(constraint, each, call) not in (None, holds(kept, each))
        ]
        for call in READINGS
    ]
    assert not min(differences, key=len)


@each_constraint
def test_only_the_core_entries_keep_a_published_example(constraint):
    published = {ground(constraint, each) for each in reference.entry(constraint.name)["examples"]}
    kept = published & {ground(constraint, each) for each in constraint.examples}
    every_solution_is_published = constraint.name in ("equivalent", "imply", "xor")
    assert bool(kept) == (constraint.name in reference.CORE or every_solution_is_published)


@each_constraint
def test_witnesses_show_the_published_fault(constraint):
    needs_published_graph(constraint)
    for erratum in constraint.errata:
        if erratum.kind == "wrong purpose":
            assert not shown_by(constraint, erratum), erratum.fault
        elif erratum.kind not in ("ambiguous", "false claim"):
            assert shown_by(constraint, erratum), erratum.fault


@pytest.mark.parametrize("name", ["increasing", "same_interval", "dag", "roots"])
def test_a_departure_is_found_once_its_erratum_is_removed(name):
    assert unexplained(lookup(name).replace(errata=()))
