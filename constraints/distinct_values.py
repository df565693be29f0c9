"""How many distinct values are in use: `nvalue` and its variants."""

from graphmodel import (
    CLIQUE,
    EQUIVALENCE,
    NSCC,
    Automaton,
    Constraint,
    Erratum,
    Expr,
    Graph,
    can_decrease,
    contractible,
    counters,
    determined,
    dvar,
    extensible,
    implies,
    increment,
    min_,
    minval,
    permutable,
    range_,
    size,
    sum_,
    swappable,
    transition,
)

from ._vocabulary import LIMIT, RELOP, VARIABLES, between, monotone_count

NVAL = dvar("NVAL")
C = counters("C")

SYMMETRIES = [permutable(VARIABLES), swappable(VARIABLES.var)]


def _classes_of_equals(condition: Expr) -> Graph:
    return Graph(
        VARIABLES,
        generator=CLIQUE,
        arc=lambda a, b: a.var == b.var,
        properties=[condition],
        classes=[EQUIVALENCE],
    )


nvalue = Constraint(
    "nvalue",
    synonyms=["cardinality_on_attributes_values", "values"],
    arguments=[NVAL, VARIABLES],
    purpose="Exactly NVAL different values are in use.",
    restrictions=[
        between(min_(1, size(VARIABLES)), NVAL, size(VARIABLES)),
        NVAL <= range_(VARIABLES.var),
    ],
    graph=_classes_of_equals(NSCC == NVAL),
    checker=lambda wanted, values: len(set(values)) == wanted,
    automaton=Automaton(
        VARIABLES,
        transitions=lambda a: [transition("s", "s", increment(C[a.var]))],
        accept=sum_(1, where=C.var != 0) == NVAL,
    ),
    claims=[
        SYMMETRIES,
        determined(NVAL, by=VARIABLES),
        contractible(VARIABLES, when=NVAL == 1),
        implies("atleast_nvalue"),
        implies("atmost_nvalue"),
    ],
    examples=[(3, [4, 0, 4, 7, 0])],
    counterexamples=[(2, [4, 0, 4, 7, 0])],
    keywords=["counting constraint", "number of distinct values", "functional dependency"],
)

atleast_nvalue = Constraint(
    "atleast_nvalue",
    synonyms=["k_diff"],
    arguments=[NVAL, VARIABLES],
    purpose="At least NVAL different values are in use.",
    restrictions=[between(0, NVAL, size(VARIABLES)), NVAL <= range_(VARIABLES.var)],
    graph=_classes_of_equals(NSCC >= NVAL),
    checker=lambda least, values: len(set(values)) >= least,
    claims=[SYMMETRIES, can_decrease(NVAL), extensible(VARIABLES)],
    examples=[(2, [4, 0, 4, 7, 0])],
    counterexamples=[(4, [4, 0, 4, 7, 0])],
    keywords=["counting constraint", "number of distinct values"],
)

nvalues = Constraint(
    "nvalues",
    arguments=[VARIABLES, RELOP, LIMIT],
    purpose="The number of different values in use compares with LIMIT by RELOP.",
    graph=_classes_of_equals(RELOP(NSCC, LIMIT)),
    checker=lambda values, relop, limit: relop(len(set(values)), limit),
    claims=[
        SYMMETRIES,
        monotone_count(VARIABLES),
        implies("nvalues_except_0", when=minval(VARIABLES.var) > 0),
    ],
    examples=[([4, 0, 4, 7, 0], "<", 4)],
    counterexamples=[([4, 0, 4, 7, 1], "<", 4)],
    errata=[
        Erratum(
            "false claim",
            "Where the variables must all differ, removing one leaves fewer values than LIMIT.",
            claim=contractible(VARIABLES, when=[RELOP == "=", LIMIT == size(VARIABLES)]),
            solutions=[([1, 2], "=", 2)],
            non_solutions=[([1], "=", 2)],
        )
    ],
    keywords=["counting constraint", "number of distinct values"],
)

nvalues_except_0 = Constraint(
    "nvalues_except_0",
    arguments=[VARIABLES, RELOP, LIMIT],
    purpose="The number of different values in use, 0 aside, compares with LIMIT by RELOP.",
    graph=Graph(
        VARIABLES,
        generator=CLIQUE,
        arc=lambda a, b: [a.var != 0, a.var == b.var],
        properties=[RELOP(NSCC, LIMIT)],
    ),
    checker=lambda values, relop, limit: relop(len(set(values) - {0}), limit),
    claims=[
        permutable(VARIABLES),
        swappable(VARIABLES.var, when=lambda u, v: [u != 0, v != 0]),
        monotone_count(VARIABLES),
    ],
    examples=[([4, 0, 4, 7, 0], "=", 2)],
    counterexamples=[([4, 0, 4, 7, 0], "=", 3)],
    keywords=["counting constraint", "number of distinct values", "joker value"],
)
