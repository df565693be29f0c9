# ruff: noqa
# fmt: off
"""Declarations as users wrote them, after the manual of the release."""

from graphmodel import *
from graphmodel.constraints import alldifferent, among, in_interval, increasing

X, Q = collection("X", var=dvar), dvar("Q")
A, B = collection("A", var=dvar), collection("B", var=dvar)

ladder = Constraint(
    "ladder",
    arguments=[X],
    condition=[alldifferent(X), increasing(X)],
    origin="A conjunction.",
    systems={"MiniZinc": ["strictly_increasing"]},
    examples=[([1, 4, 9],)],
)

covered = Constraint(
    "covered",
    arguments=[A, B],
    condition=every(A, lambda a: some(B, lambda b: a.var == b.var)),
)

HOW = atom("HOW", ["sum", "max"])
capped = Constraint(
    "capped",
    arguments=[X, HOW, Q],
    condition=every(
        windows(X, 2),
        lambda w: if_then_else(HOW == "sum", sum_(w.vec.var), maxval(w.vec.var)) <= Q,
    ),
)

ROW = collection("ROW", var=dvar)
M = collection("M", row=ROW)
latin = Constraint(
    "latin",
    arguments=[M],
    restrictions=[same_size(M.row)],
    condition=[
        every(M, lambda line: alldifferent(line.row)),
        every(transposed(M), lambda line: alldifferent(line.row)),
    ],
    picture=Picture.matrix(M),
)

RISES = counter("RISES")
climb = Constraint(
    "climb",
    arguments=[Q, X],
    automaton=Automaton(
        X,
        transitions=lambda a, b: [
            transition("up", "up", increment(RISES), when=a.var < b.var),
            transition("up", "up", when=a.var == b.var),
            transition("up", "down"),
            transition("down", "down", when=a.var >= b.var),
        ],
        accept=RISES == Q,
    ),
)

JOBS, CREW = collection("JOBS", start=dvar, days=int, workers=int), integer("CREW")


def busy_at(day):
    running = lambda j: (j.start <= day) & (day < j.start + j.days)
    return sum_(JOBS, lambda j: j.workers, where=running)


staffed = Constraint(
    "staffed",
    arguments=[JOBS, CREW],
    condition=every(JOBS, lambda job: busy_at(job.start) <= CREW),
    picture=Picture.timeline(JOBS.start, JOBS.start + JOBS.days, height=JOBS.workers, limit=CREW),
)


@generator
def BAND(items, *, width):
    """From each item to the next few."""
    return [(a, b) for at, a in enumerate(items) for b in items[at + 1 : at + 1 + width]]


WIDTH = integer("WIDTH")
spaced = Constraint(
    "spaced",
    arguments=[WIDTH, X],
    graph=Graph(X, generator=BAND(WIDTH), arc=lambda a, b: a.var == b.var, properties=[NARC == 0]),
)

one_zero = Constraint(
    "one_zero",
    arguments=[X],
    condition=[among(1, X, [0]), how_many(X, lambda x: gcd(x.var, 2) ** 2 == 4) >= 1],
)


def clip(var, low, up):
    return var & Domain.between(low, up), low, up


my_interval = in_interval.replace(name="my_interval", filtering=clip)
