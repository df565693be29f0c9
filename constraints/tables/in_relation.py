"""A vector of variables equal to a given tuple, or to one of several."""

from graphmodel import (
    NARC,
    PRODUCT,
    Constraint,
    Graph,
    collection,
    contractible,
    derived,
    dvar,
    exchangeable,
    extensible,
    implies,
    item,
    permutable,
    range_,
    size,
    swappable,
)

from .._vocabulary import VARIABLES

TUPLE = collection("TUPLE", val=int)

vec_eq_tuple = Constraint(
    "vec_eq_tuple",
    arguments=[VARIABLES, TUPLE],
    purpose="Each variable has the value that TUPLE holds at its position.",
    origin="A building block of in_relation.",
    restrictions=[size(VARIABLES) == size(TUPLE)],
    typical=[size(VARIABLES) > 1, range_(VARIABLES.var) > 1, range_(TUPLE.val) > 1],
    graph=Graph(
        VARIABLES,
        TUPLE,
        generator=PRODUCT("="),
        arc=lambda variable, value: variable.var == value.val,
        properties=[NARC == size(VARIABLES)],
    ),
    checker=lambda values, wanted: values == wanted,
    claims=[
        exchangeable([VARIABLES, TUPLE]),
        permutable(VARIABLES, TUPLE, in_step=True),
        contractible(VARIABLES, TUPLE),
        implies("lex_equal"),
    ],
    examples=[([4, 1, 7], [4, 1, 7])],
    counterexamples=[([4, 7, 7], [4, 1, 7])],
    keywords=["value constraint", "tuple"],
)

TUPLE_OF_VARS = collection("TUPLE_OF_VARS", var=dvar)
TUPLE_OF_VALS = collection("TUPLE_OF_VALS", val=int)
ROW = collection("VARIABLES", TUPLE_OF_VARS)
TUPLES_OF_VALS = collection("TUPLES_OF_VALS", tuple=TUPLE_OF_VALS)

in_relation = Constraint(
    "in_relation",
    synonyms=[
        "case",
        "extension",
        "extensional",
        "extensional_support",
        "extensional_supportva",
        "extensional_supportmdd",
        "extensional_supportstr",
        "feastupleac",
        "table",
        "extensionalsupportva",
        "extensionalsupportmdd",
        "extensionalsupportstr",
    ],
    arguments=[ROW, TUPLES_OF_VALS],
    purpose="Read in order, the variables spell one of the tuples listed.",
    origin="The usual way to give a constraint: by listing its tuples.",
    systems={
        "Choco": ["feasPairAC", "relationPairAC", "feasTupleAC", "relationTupleAC"],
        "Gecode": ["extensional"],
        "JaCoP": ["extensionalsupportVA", "extensionalsupportMDD", "extensionalsupportSTR"],
        "MiniZinc": ["table"],
        "SICStus": ["case", "relation", "table"],
        "SWI-Prolog": ["tuples_in"],
    },
    restrictions=[size(TUPLE_OF_VARS) >= 1, size(TUPLE_OF_VALS) == size(ROW)],
    typical=[size(TUPLE_OF_VARS) > 1],
    graph=Graph(
        derived("TUPLES_OF_VARS", item(vec=ROW)),
        TUPLES_OF_VALS,
        generator=PRODUCT,
        arc=lambda row, allowed: vec_eq_tuple(row.vec, allowed.tuple),
        properties=[NARC >= 1],
    ),
    checker=lambda values, tuples: values in tuples,
    claims=[
        permutable(TUPLES_OF_VALS),
        permutable(ROW, TUPLES_OF_VALS.tuple, in_step=True),
        swappable(ROW.var, TUPLES_OF_VALS.tuple.val),
        extensible(TUPLES_OF_VALS),
    ],
    examples=[([4, 1], [[1, 4], [4, 1], [4, 7]])],
    counterexamples=[([1, 7], [[1, 4], [4, 1], [4, 7]])],
    keywords=["data constraint", "tuple", "extension", "relation"],
)
