# ruff: noqa
# fmt: off
"""Declarations as users wrote them, after the manual of the release."""

from itertools import groupby

from graphmodel import *

K = integer("K")
DAYS = collection("DAYS", worker=dvar)

min_stint = Constraint(
    "min_stint",
    arguments=[K, DAYS],
    purpose="Whoever starts to work stays for at least K days.",
    restrictions=[K >= 1, size(DAYS) >= 1],
    graph=Graph(
        DAYS,
        generator=PATH + LOOP,
        arc=lambda a, b: a.worker == b.worker,
        properties=[MIN_NCC >= K],
    ),
    checker=lambda k, days: all(len(list(stint)) >= k for _, stint in groupby(days)),
    claims=[can_decrease(K), reversible(DAYS), swappable(DAYS.worker)],
    examples=[(2, [4, 4, 7, 7, 7, 4, 4])],
    counterexamples=[(2, [4, 4, 7, 4, 4])],
)


TASKS = collection("TASKS", origin=dvar, duration=dvar, end=sum_of("origin", "duration"))
LIMIT = integer("LIMIT")

at_most_at_once = Constraint(
    "at_most_at_once",
    arguments=[TASKS, LIMIT],
    purpose="No more than LIMIT tasks run at any instant.",
    restrictions=[TASKS.duration >= 0, TASKS.origin + TASKS.duration == TASKS.end, LIMIT >= 0],
    graph=Graph(
        TASKS,
        TASKS,
        generator=PRODUCT,
        arc=lambda a, b: [b.origin <= a.origin, a.origin < b.end],
        sets=SUCC(lambda running: size(running) <= LIMIT),
    ),
)


from graphmodel.constraints import among, nvalue

NVAL, VARIABLES = dvar("NVAL"), collection("VARIABLES", var=dvar)
SEEN, USED = counters("SEEN"), collection("USED", val=int)

my_nvalue = nvalue.replace(
    name="my_nvalue",
    automaton=Automaton(
        VARIABLES,
        transitions=lambda a: [transition("s", "s", assign(SEEN[a.var], 1))],
        accept=sum_(SEEN.var) == NVAL,
    ),
    reformulation=Reformulation(
        [size(USED) == NVAL, among(size(VARIABLES), VARIABLES, USED)],
        auxiliaries=[(USED, lambda nval, values: sorted(set(values)))],
    ),
)



@generator
def STAR(items):
    """From the first item to each of the others."""
    return [(items[0], other) for other in items[1:]]


@parameter
def NLEAF(graph):
    """The number of vertices on exactly one arc."""
    leaves = [vertex for vertex in graph if graph.degree(vertex) == 1]
    return Measure(len(leaves), vertices=leaves)


N, VARIABLES = dvar("N"), collection("VARIABLES", var=dvar)
above_first = Constraint(
    "above_first",
    arguments=[N, VARIABLES],
    graph=Graph(VARIABLES, generator=STAR, arc=lambda a, b: a.var < b.var, properties=[NLEAF >= N]),
)
