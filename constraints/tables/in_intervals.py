"""Variants of `in_interval`: several intervals, several variables, or a 0-1 result."""

from graphmodel import (
    NARC,
    PRODUCT,
    SELF,
    Constraint,
    Expr,
    Graph,
    can_decrease,
    can_increase,
    collection,
    contractible,
    derived,
    dvar,
    extensible,
    iff,
    item,
    permutable,
    replaceable,
    size,
    translatable,
)

from .._vocabulary import LOW, OUR_GRAPH, UP, VARIABLES, between

VAR, B = dvar("VAR"), dvar("B")
INTERVALS = collection("INTERVALS", low=int, up=int)

in_intervals = Constraint(
    "in_intervals",
    synonyms=["in"],
    arguments=[VAR, INTERVALS],
    purpose="VAR lies in low..up for at least one of INTERVALS.",
    origin="A way to state a variable's domain.",
    systems={"Gecode": ["dom"], "JaCoP": ["in"], "SICStus": ["in"]},
    restrictions=[INTERVALS.low <= INTERVALS.up, size(INTERVALS) > 0],
    typical=[size(INTERVALS) > 1],
    graph=Graph(
        derived("VARIABLE", item(var=VAR)),
        INTERVALS,
        generator=PRODUCT,
        arc=lambda variable, interval: between(interval.low, variable.var, interval.up),
        properties=[NARC >= 1],
    ),
    checker=lambda var, intervals: any(var in range(low, up + 1) for low, up in intervals),
    claims=[
        permutable(INTERVALS),
        can_decrease(INTERVALS.low),
        can_increase(INTERVALS.up),
        translatable(VAR, INTERVALS.low, INTERVALS.up),
        extensible(INTERVALS),
    ],
    examples=[(7, [(0, 2), (6, 9)])],
    counterexamples=[(4, [(0, 2), (6, 9)])],
    keywords=[OUR_GRAPH, "value constraint", "unary constraint", "interval", "domain definition"],
)


def _inside(value: Expr) -> list[Expr]:
    return between(LOW, value, UP)


in_interval_reified = Constraint(
    "in_interval_reified",
    synonyms=["dom_reified", "in_reified"],
    arguments=[VAR, LOW, UP, B],
    purpose="B is 1 if VAR lies in LOW..UP, and 0 if not.",
    origin="The reified form of in_interval.",
    restrictions=[LOW <= UP, between(0, B, 1)],
    typical=[VAR != LOW, VAR != UP, LOW < UP],
    condition=iff(B == 1, _inside(VAR)),
    checker=lambda var, low, up, b: b == (var in range(low, up + 1)),
    claims=[
        replaceable(VAR, when=lambda old, new: iff(_inside(old), _inside(new))),
        translatable(VAR, LOW, UP),
    ],
    examples=[(8, 2, 7, 0)],
    counterexamples=[(4, 2, 7, 0)],
    keywords=["value constraint", "binary constraint", "reified constraint", "interval"],
)

domain = Constraint(
    "domain",
    synonyms=["all_in_interval", "dom"],
    arguments=[VARIABLES, LOW, UP],
    purpose="Every value lies in LOW..UP.",
    origin="A way to state the domain of several variables.",
    systems={"Choco": ["member"], "Gecode": ["dom"], "SICStus": ["domain"]},
    restrictions=[LOW <= UP],
    typical=[size(VARIABLES) > 1, LOW < UP],
    graph=Graph(
        VARIABLES,
        generator=SELF,
        arc=lambda a: _inside(a.var),
        properties=[NARC == size(VARIABLES)],
    ),
    checker=lambda values, low, up: min([low, *values]) == low and max([up, *values]) == up,
    claims=[
        permutable(VARIABLES),
        replaceable(VARIABLES.var, when=lambda _, new: _inside(new)),
        can_decrease(LOW),
        can_increase(UP),
        translatable(VARIABLES.var, LOW, UP),
        contractible(VARIABLES),
    ],
    examples=[([4, 7, 2, 4], 2, 7)],
    counterexamples=[([4, 8, 2, 4], 2, 7)],
    keywords=[OUR_GRAPH, "value constraint", "interval", "domain definition"],
)
