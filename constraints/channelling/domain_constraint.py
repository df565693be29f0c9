"""A variable, and a 0-1 variable for each value that it may take."""

from graphmodel import (
    NARC,
    PRODUCT,
    Automaton,
    Constraint,
    Erratum,
    Graph,
    collection,
    derived,
    distinct,
    dvar,
    iff,
    item,
    permutable,
    size,
    transition,
)

from .._vocabulary import between

VAR = dvar("VAR")

FLAGGED = collection("VALUES", var01=dvar, value=int)
CHOSEN = derived("VALUE", item(var01=1, value=VAR))

domain_constraint = Constraint(
    "domain_constraint",
    synonyms=["domain"],
    arguments=[VAR, FLAGGED],
    purpose="VAR is the value of an item of VALUES. That item's var01 is 1, and every other is 0.",
    origin="From linear formulations of constraint models (Refalo, 2000).",
    systems={"Choco": ["domainChanneling"], "Gecode": ["channel"], "SICStus": ["in", "in_set"]},
    restrictions=[between(0, FLAGGED.var01, 1), distinct(FLAGGED.value)],
    typical=[size(FLAGGED) > 1],
    graph=[
        Graph(
            CHOSEN,
            FLAGGED,
            generator=PRODUCT,
            arc=lambda chosen, each: iff(chosen.value == each.value, each.var01 == 1),
            properties=[NARC == size(FLAGGED)],
        ),
        Graph(
            CHOSEN,
            FLAGGED,
            generator=PRODUCT,
            arc=lambda chosen, each: chosen.value == each.value,
            properties=[NARC == 1],
        ),
    ],
    checker=lambda var, items: [value for flag, value in items if flag] == [var],
    automaton=Automaton(
        FLAGGED,
        transitions=lambda a: [
            transition("before", "before", when=[a.value != VAR, a.var01 == 0]),
            transition("before", "after", when=[a.value == VAR, a.var01 == 1]),
            transition("after", "after", when=a.var01 == 0),
        ],
        accepting=["after"],
    ),
    claims=[permutable(FLAGGED)],
    examples=[(4, [(0, 2), (1, 4), (0, 7)])],
    counterexamples=[(4, [(0, 2), (1, 4), (1, 7)])],
    errata=[
        Erratum(
            "ambiguous",
            "The purpose takes for granted that VAR is listed, while the graph lets it be any "
            "other value if no var01 is 1; a second graph now requires it.",
            non_solutions=[(3, [(0, 2), (0, 4)])],
        )
    ],
    keywords=["channelling constraint", "domain channel", "Boolean channel"],
)
