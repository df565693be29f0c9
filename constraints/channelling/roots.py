"""The positions of the variables whose values lie in a set."""

from graphmodel import (
    NARC,
    PRODUCT,
    Constraint,
    Erratum,
    Graph,
    derived,
    iff,
    in_set,
    item,
    range_,
    size,
    svar,
)

from .._vocabulary import VARIABLES, between

S, T = svar("S"), svar("T")

roots = Constraint(
    "roots",
    arguments=[S, T, VARIABLES],
    purpose="S holds exactly the positions, from 1, at which VARIABLES has a value of T.",
    origin="From work on counting with range and roots (Bessière et al., 2005).",
    systems={"Gecode": ["roots"], "MiniZinc": ["roots"]},
    restrictions=between(1, S, size(VARIABLES)),
    typical=[size(VARIABLES) > 1, range_(VARIABLES.var) > 1],
    graph=Graph(
        derived("SETS", item(s=S, t=T)),
        VARIABLES,
        generator=PRODUCT,
        arc=lambda sets, a: iff(in_set(a.key, sets.s), in_set(a.var, sets.t)),
        properties=[NARC == size(VARIABLES)],
    ),
    checker=lambda s, t, values: s == {i for i, value in enumerate(values, 1) if value in t},
    examples=[({1, 3, 4}, {5, 7}, [5, 2, 7, 5])],
    counterexamples=[({1, 3}, {5, 7}, [5, 2, 7, 5])],
    errata=[
        Erratum(
            "wrong restriction",
            "S has no lower bound, and the graph never looks at an element below 1.",
            non_solutions=[({-1, 1}, {5}, [5])],
        )
    ],
    keywords=["counting constraint", "value constraint", "constraint involving set variables"],
)
