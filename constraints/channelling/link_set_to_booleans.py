"""A set, and a 0-1 variable for each value that it may hold."""

from graphmodel import (
    NARC,
    PRODUCT,
    Constraint,
    Graph,
    collection,
    derived,
    distinct,
    dvar,
    iff,
    in_set,
    item,
    permutable,
    range_,
    size,
    svar,
)

from .._vocabulary import between

SVAR = svar("SVAR")
BOOLEANS = collection("BOOLEANS", bool=dvar, val=int)

link_set_to_booleans = Constraint(
    "link_set_to_booleans",
    arguments=[SVAR, BOOLEANS],
    purpose="Each bool is 1 if its val is in SVAR, and 0 if not. SVAR may hold other values too.",
    origin="The idea of domain_constraint, applied to a set.",
    systems={"Gecode": ["channel"], "MiniZinc": ["link_set_to_booleans"]},
    restrictions=[between(0, BOOLEANS.bool, 1), distinct(BOOLEANS.val)],
    typical=[size(BOOLEANS) > 1, range_(BOOLEANS.bool) > 1],
    graph=Graph(
        derived("SET", item(one=1, setvar=SVAR)),
        BOOLEANS,
        generator=PRODUCT,
        arc=lambda whole, flag: iff(flag.bool == whole.one, in_set(flag.val, whole.setvar)),
        properties=[NARC == size(BOOLEANS)],
    ),
    checker=lambda members, flags: all(flag.bool == (flag.val in members) for flag in flags),
    claims=[permutable(BOOLEANS)],
    examples=[({2, 5}, [(1, 2), (0, 3), (0, 4), (1, 5)])],
    counterexamples=[({2, 5}, [(1, 2), (1, 3), (0, 4), (1, 5)])],
    keywords=["channelling constraint", "set channel", "constraint involving set variables"],
)
