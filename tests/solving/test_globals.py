"""The solver's own constraints: where they are posted, and that they match the definition."""

import pickle
from itertools import product

import cpmpy as cp
import pytest

import graphmodel as gm
from graphmodel import CLIQUE, NARC, PRODUCT, Constraint, Graph, collection, dvar, lookup, size
from graphmodel.constraints import circuit, cumulative, disjunctive, element
from graphmodel.errors import DeclarationError
from graphmodel.instances.domains import as_domain
from graphmodel.instances.ground import ground
from graphmodel.solving import posting
from graphmodel.solving.agreement import compare
from graphmodel.solving.solutions import Problem

ONE_WORKER = {"solver": "ortools", "num_workers": 1}
OWN = ["circuit", "inverse", "table", "cumulative", "no_overlap", "regular", "gcc"]
NO_THREE_2S = 3, 2, [[1, 2], [1, 3], [1, 0]], 1, {1, 2, 3}

CITIES = collection("CITIES", next=dvar)
JOBS = collection("JOBS", start=dvar, length=dvar, staff=dvar)
SHIFTS, N, RUN = collection("SHIFTS", shift=dvar), dvar("N"), gm.counter("RUN")


def declared(*arguments, **definition):
    return Constraint("own", arguments=arguments, **definition)


def round_trip(*properties):
    graph = Graph(CITIES, generator=CLIQUE, arc=lambda a, b: b.key == a.next, properties=properties)
    return declared(CITIES, N, graph=graph)


def staffed(arc, *restrictions):
    within = gm.SUCC(lambda jobs: N >= gm.sum_(jobs.staff))
    graph = Graph(JOBS, generator=CLIQUE, arc=arc, sets=within)
    return declared(JOBS, N, graph=graph, restrictions=restrictions)


def running(a, b):
    return [a.start >= b.start, b.start + b.length - 1 >= a.start]


def never(arc):
    return declared(JOBS, graph=Graph(JOBS, generator=CLIQUE("!="), arc=arc, properties=NARC == 0))


def overlap(a, b):
    return [a.start < b.start + b.length, b.start < a.start + a.length]


SHORT_RUNS = declared(
    SHIFTS,
    N,
    automaton=gm.Automaton(
        SHIFTS,
        transitions=lambda a: [
            gm.transition("s", "s", gm.assign(RUN, 0), when=6 // a.shift == 6),
            gm.transition("s", "s", gm.increment(RUN), when=RUN < N),
        ],
    ),
)
ONE_CREW = gm.derived("CREW", gm.item(origin=JOBS.start, duration=JOBS.length))
CALLING = declared(JOBS, N, condition=[disjunctive(ONE_CREW), element(N, JOBS.staff, 2)])
TOUR_OF_N = round_trip(gm.NSCC == 1, gm.NVERTEX == N)
WEIGHED = round_trip(
    gm.MAX_NSCC >= size(CITIES), gm.SUM_WEIGHT_ARC(lambda a, b: a.key * b.key) == N
)

CASES = [
    ("circuit", "circuit", [(3, "0..4"), (1, "1..4"), (4, "1..5"), (2, "1..4")]),
    ("circuit", "circuit", [(1, 2), (2, "1..3"), (3, 1)]),
    ("circuit", "circuit", [(1, 2), (2, 1)]),
    ("", "circuit", [(1, "0..2")]),
    ("", "circuit", []),
    ("circuit", "cycle", 1, [(1, "0..3"), (2, "1..4"), (3, "1..3")]),
    ("", "cycle", "1..2", [(1, "1..3"), (2, "1..3"), (3, "1..3")]),
    ("circuit", TOUR_OF_N, ["0..3", "1..4", "1..3"], 3),
    ("", TOUR_OF_N, ["1..3"] * 3, 2),
    ("circuit", WEIGHED, ["2..4", "1..4", "1..4", "1..3"], "23..24"),
    ("", round_trip(gm.NTREE == 0, gm.NCC == N), ["0..3"] * 3, 1),
    ("inverse", "inverse", [(2, "1..3", "0..2"), (3, "1..3", 3), (1, "1..4", "1..3")]),
    ("inverse", "inverse", [(1, "0..1", "1..2")]),
    ("", "inverse", []),
    ("inverse", "inverse_offset", -1, 2, [(1, "0..2", "2..4"), (2, "0..1", "3..4")]),
    ("inverse", "symmetric_alldifferent", [(index, "1..4") for index in (2, 1, 4, 3)]),
    ("inverse", "symmetric_alldifferent_loop", [(1, "1..3"), (2, "0..3"), (3, "1..3")]),
    ("element", "element", "0..4", [5, "4..6", 7], "4..7"),
    ("element", "element", "0..2", ["1..2"], 2),
    ("", "element", 2, [5, "4..6"], "4..7"),
    ("", "element", "0..1", [], "0..1"),
    ("", "element", "1..2", [2**41, 0], "0..1"),
    ("element", "element_greatereq", [("0..3", "1..4")], [(2, 1), (3, 4), (1, 3)]),
    ("element", "elements", [("1..2", "1..3"), (2, "2..3")], [(2, "2..3"), (1, 1)]),
    ("table", "in_relation", ["0..2", 1, "0..2"], [[0, 1, 2], [1, 0, 1], [2, 1, 9], [0, 1, 2]]),
    ("table", "in_relation", ["0..2"], [[1], [5]]),
    ("", "in_relation", ["0..2", "0..2"], []),
    ("", "in_relation", ["0..2", 3], [[1, 1]]),
    ("", "in_relation", [1, 1], [[1, 1]]),
    (
        "cumulative",
        "cumulative",
        [("0..2", "-1..2", "0..3", "0..3"), (1, 2, 3, "-1..2"), (2, 0, 2, 9), (0, 3, 3, 0)],
        2,
    ),
    ("cumulative", "cumulative", [("0..1", "0..1", "0..1", "0..1")], 0),
    ("cumulative", "cumulative", [("0..1", 2**39, 2**39, 2**39), (0, 1, 1, "0..1")], 2**39),
    ("", "cumulative", [("0..1", 0, "0..1", 5)], 1),
    ("", "cumulative", [], 1),
    ("cumulative", "cumulative_variable_limit", [("0..2", 2, "2..4", 1), (0, 2, 2, 2)], "-1..3"),
    ("cumulative", staffed(running), [("0..2", "0..2", 2), (1, 2, "0..2")], "0..3"),
    ("", staffed(running), [("0..2", "0..2", 2), (1, 2, "-1..2")], 1),
    ("", staffed(running), [("0..2", "-1..2", 2), (1, 2, 1)], 2),
    ("", staffed(running), [("0..2", "0..1", 0)], "-1..0"),
    ("cumulative", staffed(running, JOBS.staff >= 0), [("0..2", 2, 2), (1, 2, "-1..2")], 2),
    ("", staffed(lambda a, b: [running(a, b), a.staff > 1]), [("0..2", 2, 1), (1, 2, 1)], 1),
    ("no_overlap", "disjunctive", [("0..3", "1..2"), ("0..3", 2), (1, 0), (3, 1)]),
    ("cumulative", "disjunctive", [("0..3", "-1..2"), ("0..2", 3), (1, "0..1")]),
    ("", "disjunctive", [("0..3", "-1..2")]),
    ("no_overlap", "all_min_dist", 2, ["0..4", "0..4", "1..5"]),
    ("no_overlap", never(overlap), [("0..3", "1..2", 0), ("0..3", 2, 0)]),
    ("", never(overlap), [("0..3", "0..2", 0), ("0..3", 2, 0)]),
    ("", never(lambda a, b: [a.start < b.start + 2, b.start < a.staff]), [("0..3", 1, "0..3")] * 2),
    ("regular", "regular", ["0..3", 2, "1..2", "1..2"], *NO_THREE_2S),
    ("regular", "regular", ["1..2"], 3, 2, [[1, 2], [1, 3], [1, 0]], 1, {2, 3}),
    ("", "regular", ["1..2"] * 2, *NO_THREE_2S[:-1], set()),
    ("", "mdd", ["1..2"] * 2, [(1, 0, 2)]),
    ("", "regular", [], *NO_THREE_2S),
    ("regular", "mdd", ["0..1", "5..7"], [(1, 0, 2), (1, 1, 3), (2, 5, 4), (3, 7, 4)]),
    ("regular", "int_value_precede", 1, 2, ["0..2"] * 3),
    ("regular", SHORT_RUNS, ["0..2"] * 4, 2),
    ("", SHORT_RUNS, ["0..2"] * 3, "1..2"),
    ("gcc", "global_cardinality", ["0..2", 1, "1..3"], [(1, "0..4"), (3, 1), (7, "0..1")]),
    ("gcc", "global_cardinality", [1, 1], [(1, 2)]),
    ("", "global_cardinality", [], [(1, "0..1")]),
    ("element no_overlap", CALLING, [("0..2", 2, "1..2"), ("0..2", 1, 2)], "0..3"),
]


def own_constraints(posted):
    stated = posted.asserted()[0]
    names = {part.name for each in stated for part in (each, *getattr(each, "args", ())[:1])
             if hasattr(part, "name")}  # fmt: skip
    return " ".join(sorted(names.intersection([*OWN, "element"])))


@pytest.mark.parametrize("case", CASES, ids=lambda case: getattr(case[1], "name", case[1]))
def test_what_is_posted_has_the_solutions_of_the_definition(case):
    expected, constraint, *given = case
    constraint = lookup(constraint) if isinstance(constraint, str) else constraint
    values = ground(constraint, given, as_domain)
    assert own_constraints(Problem(constraint, values).posted) == expected
    agreement = compare(constraint, values)
    assert agreement.mismatch is None and (agreement.solutions or not expected)


def solutions(model, variables):
    found = []
    cp.Model(model, [each >= each.lb for each in variables]).solveAll(
        display=lambda: found.append(tuple(int(each.value()) for each in variables)), **ONE_WORKER
    )
    return sorted(found)


SHARING = {
    "circuit": lambda x, y: ([(1, x + 1), (2, y), (3, x)],),
    "inverse": lambda x, y: ([(1, x, x), (2, y, y), (3, 3, 4 - x)],),
    "element": lambda x, y: (x, [y, x, 3 - y], y),
    "in_relation": lambda x, y: ([x, y + 1, x], [[1, 2, 1], [1, 3, 2], [3, 1, 3]]),
    "cumulative": lambda x, y: ([(x, x, 2 * x, x), (y, 2, y + 2, y), (x, y, x + y, 1)], 3),
    "disjunctive": lambda x, y: ([(x, y), (x, y), (y + 1, 1)],),
    "regular": lambda x, y: ([x, x, y - 1, x], *NO_THREE_2S),
    "global_cardinality": lambda x, y: ([x, x, y], [(1, y), (2, x)]),
}
NESTINGS = {
    "posted": (lambda c, b: c, lambda c, b: c),
    "reified": (lambda c, b: b == c, lambda c, b: b == c),
    "implied": (lambda c, b: b.implies(c), lambda c, b: c >= b),
}


@pytest.mark.parametrize("nesting", NESTINGS)
@pytest.mark.parametrize("name", SHARING)
def test_variables_may_be_shared_and_the_constraint_nested(name, nesting):
    constraint, arguments, (build, expected) = lookup(name), SHARING[name], NESTINGS[nesting]
    flag, (x, y) = cp.boolvar(), cp.intvar(0, 3, shape=2)
    posted = pickle.loads(pickle.dumps(constraint.to_cpmpy(*arguments(x, y))))
    assert own_constraints(posted)
    posted = constraint.to_cpmpy(*arguments(x, y))
    points = product((0, 1), range(4), range(4))
    wanted = [(b, *at) for b, *at in points if expected(constraint.holds(*arguments(*at)), b)]
    assert solutions(build(posted, flag), [flag, x, y]) == wanted != []


def test_the_definition_is_built_only_under_a_condition(monkeypatch):
    built, requirements = [], posting.requirements
    monkeypatch.setattr(posting, "requirements", lambda *x: built.append(1) or requirements(*x))
    successors = cp.intvar(0, 3, shape=4)
    posted = circuit.to_cpmpy(list(enumerate(successors + 1, 1)))
    solver = cp.SolverLookup.get("ortools")
    assert list(map(str, solver.transform(posted))) == [str(cp.Circuit(successors))] and not built
    assert "circuit" not in str(solver.transform(cp.boolvar().implies(posted))) and built


def test_a_task_that_is_dropped_keeps_its_variables_and_their_definedness():
    start, index = cp.intvar(0, 1), cp.intvar(0, 3)
    tasks = [(cp.cpm_array([4, 6])[index], 0), (start, 2), (2, 1)]
    assert solutions(disjunctive.to_cpmpy(tasks), [start, index]) == [(0, 0), (0, 1)]
    free = cp.intvar(0, 2)
    assert cp.Model(cumulative.to_cpmpy([(free, 1, free + 1, 0)], 1)).solveAll(**ONE_WORKER) == 3


def test_a_table_of_variables_is_left_to_the_definition():
    graph = Graph(CITIES, SHIFTS, generator=PRODUCT, arc=lambda a, b: a.next == b.shift,
                  properties=gm.NSOURCE == size(CITIES))  # fmt: skip
    among = declared(CITIES, SHIFTS, graph=graph)
    for expected, shifts in [("table", [1, 3]), ("", [1, "2..3"])]:
        values = ground(among, [["0..3", "1..2"], shifts], as_domain)
        assert own_constraints(Problem(among, values).posted) == expected
        assert compare(among, values).mismatch is None


def test_a_posted_reformulation_stands_in_for_the_definition_and_is_cross_checked():
    def at_most(count):
        return gm.Reformulation(element(N + 1, [7] * (count + 1), 7), posted=True)

    small = declared(N, condition=N * N <= 2 * N, reformulation=at_most(2), examples=[(2,)])
    values = ground(small, ["-1..4"], as_domain)
    assert own_constraints(Problem(small, values).posted) == "element"
    assert compare(small, values) == (3, 3, None)
    wrong = small.replace(reformulation=at_most(1))
    assert compare(wrong, values).mismatch == ((2,), True, 0, 0)
    assert not wrong.crosscheck(instances=30, only="reformulation").passed
    with pytest.raises(DeclarationError, match="takes no auxiliaries"):
        gm.Reformulation(N > 0, auxiliaries=[(dvar("M"), abs)], posted=True)
