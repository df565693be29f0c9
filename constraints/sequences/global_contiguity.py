"""Values whose occurrences make a single run, or runs of given lengths."""

from itertools import groupby

from graphmodel import (
    LOOP,
    NCC,
    PATH,
    Automaton,
    Constraint,
    Graph,
    Picture,
    assign,
    collection,
    contractible,
    counter,
    how_many,
    implies,
    increment,
    nval,
    reversible,
    size,
    sum_,
    transition,
)

from .._vocabulary import OUR_GRAPH, VARIABLES, between
from ._shapes import NOT_CONSTANT, needs_an_item

global_contiguity = Constraint(
    "global_contiguity",
    synonyms=["contiguity"],
    arguments=[VARIABLES],
    purpose="In a sequence of 0s and 1s, no 0 comes between two 1s.",
    origin="Introduced and analysed by Maher (2002).",
    restrictions=between(0, VARIABLES.var, 1),
    graph=Graph(
        VARIABLES,
        generator=PATH + LOOP,
        arc=lambda a, b: [a.var == b.var, a.var == 1],
        properties=[NCC <= 1],
    ),
    checker=lambda bits: "0" not in "".join(map(str, bits)).strip("0"),
    automaton=Automaton(
        VARIABLES,
        transitions=lambda a: [
            transition("before", "before", when=a.var == 0),
            transition("before", "within", when=a.var == 1),
            transition("within", "within", when=a.var == 1),
            transition("within", "after", when=a.var == 0),
            transition("after", "after", when=a.var == 0),
        ],
    ),
    typical=[size(VARIABLES) > 2, NOT_CONSTANT, how_many(VARIABLES.var == 1) >= 2],
    claims=[
        reversible(VARIABLES),
        contractible(VARIABLES),
        implies("some_equal", when=size(VARIABLES) > 2),
        implies("multi_global_contiguity"),
        implies("consecutive_values"),
        implies("no_valley", when=size(VARIABLES) > 0),
    ],
    picture=Picture.sequence(
        VARIABLES, marked=lambda a: a.var > 0, stretches=lambda a, b: a.var == b.var
    ),
    examples=[([0, 1, 1, 1, 0],)],
    counterexamples=[([0, 1, 1, 0, 1],)],
    errata=[needs_an_item("no_valley")],
    keywords=["sequence", "connected component", "convex"],
)


def _each_in_one_run(values: list[int]) -> bool:
    runs = [value for value, _ in groupby(values) if value]
    return len(runs) == len(set(runs))


multi_global_contiguity = Constraint(
    "multi_global_contiguity",
    synonyms=["multi_contiguity"],
    arguments=[VARIABLES],
    purpose="No value is negative, and the occurrences of each positive value are consecutive.",
    origin="A generalisation of global_contiguity.",
    restrictions=VARIABLES.var >= 0,
    graph=Graph(
        VARIABLES,
        generator=PATH + LOOP,
        arc=lambda a, b: [a.var == b.var, a.var > 0],
        properties=[NCC == nval(VARIABLES.var, where=VARIABLES.var > 0)],
    ),
    checker=_each_in_one_run,
    typical=size(VARIABLES) > 3,
    claims=[reversible(VARIABLES), contractible(VARIABLES)],
    picture=Picture.sequence(
        VARIABLES, marked=lambda a: a.var > 0, stretches=lambda a, b: a.var == b.var
    ),
    examples=[([4, 4, 0, 7, 2, 2, 0],)],
    counterexamples=[([4, 4, 0, 7, 2, 4, 0],)],
    keywords=["sequence", "connected component", OUR_GRAPH],
)

GROUP_SIZES = collection("GROUP_SIZES", nb=int)
GROUPS, LEFT = counter("GROUPS"), counter("LEFT")

consecutive_groups_of_ones = Constraint(
    "consecutive_groups_of_ones",
    arguments=[GROUP_SIZES, VARIABLES],
    purpose="In a sequence of 0s and 1s, the runs of 1s have the lengths GROUP_SIZES, in order, as "
    "in a line of a nonogram.",
    origin="A variant of group.",
    restrictions=[
        size(GROUP_SIZES) >= 1,
        between(1, GROUP_SIZES.nb, size(VARIABLES)),
        size(VARIABLES) >= 2 * size(GROUP_SIZES) - 1,
        size(VARIABLES) >= sum_(GROUP_SIZES.nb) + size(GROUP_SIZES) - 1,
        between(0, VARIABLES.var, 1),
    ],
    automaton=Automaton(
        VARIABLES,
        transitions=lambda a: [
            transition("gap", "gap", when=a.var == 0),
            transition(
                "gap",
                "group",
                increment(GROUPS),
                assign(LEFT, GROUP_SIZES[GROUPS + 1].nb - 1),
                when=GROUPS < size(GROUP_SIZES),
            ),
            transition("group", "group", assign(LEFT, LEFT - 1), when=[a.var == 1, LEFT > 0]),
            transition("group", "gap", when=[a.var == 0, LEFT == 0]),
        ],
        accept=[GROUPS == size(GROUP_SIZES), LEFT == 0],
    ),
    checker=lambda lengths, bits: lengths == [sum(run) for bit, run in groupby(bits) if bit],
    typical=[size(VARIABLES) > 1, NOT_CONSTANT],
    claims=[reversible(GROUP_SIZES, VARIABLES, in_step=True)],
    picture=Picture.sequence(
        VARIABLES, marked=lambda a: a.var > 0, stretches=lambda a, b: a.var == b.var
    ),
    examples=[([1, 3], [0, 1, 0, 1, 1, 1, 0])],
    counterexamples=[([1, 3], [0, 1, 1, 1, 0, 1, 0])],
    keywords=["sequence", "logigraphe"],
)
