"""Each value, or each sum of the first values, compared with a bound."""

from itertools import accumulate

from graphmodel import (
    NARC,
    PATH_1,
    PRODUCT,
    SELF,
    Automaton,
    Constraint,
    Erratum,
    Graph,
    assign,
    contractible,
    counter,
    exchangeable,
    implies,
    in_list,
    integer,
    minval,
    permutable,
    replaceable,
    size,
    transition,
)

from .._vocabulary import ONE_WAY, RELOP, VARIABLES, VARIABLES1, VARIABLES2
from .sum_ctr import sum_ctr

VALUE, TOTAL = integer("VALUE"), counter("TOTAL")

_NATURALS_BELOW = [RELOP == "<", size(VARIABLES) > 0, minval(VARIABLES.var) >= 0]

arith = Constraint(
    "arith",
    synonyms=["rel"],
    arguments=[VARIABLES, RELOP, VALUE],
    purpose="Every value compares with VALUE as RELOP says.",
    origin="A building block of several automata in the catalogue.",
    systems={"Choco": ["eq", "neq", "geq", "gt", "leq", "lt"], "Gecode": ["rel"]},
    typical=[size(VARIABLES) > 1, RELOP == "="],
    graph=Graph(
        VARIABLES,
        generator=SELF,
        arc=lambda a: RELOP(a.var, VALUE),
        properties=[NARC == size(VARIABLES)],
    ),
    checker=lambda values, compare, bound: all(compare(value, bound) for value in values),
    automaton=Automaton(
        VARIABLES, transitions=lambda a: [transition("s", "s", when=RELOP(a.var, VALUE))]
    ),
    claims=[
        permutable(VARIABLES),
        replaceable(VARIABLES.var, in_use=True),
        contractible(VARIABLES),
        implies("range_ctr", VARIABLES, "<=", VALUE, when=_NATURALS_BELOW),
    ],
    examples=[([6, 3, 8, 3], ">=", 3)],
    counterexamples=[([6, 2, 8, 3], ">=", 3)],
    errata=[
        Erratum(
            "false claim",
            "Values from 0 to VALUE - 1 can have a range of VALUE itself, not only less.",
            claim=implies("range_ctr", when=_NATURALS_BELOW),
            solutions=[([0, 1], "<", 2)],
        )
    ],
    keywords=["decomposition", "value constraint", "domain definition"],
)

arith_or = Constraint(
    "arith_or",
    arguments=[VARIABLES1, VARIABLES2, RELOP, VALUE],
    purpose="At each position, one of the two values or both compare with VALUE as RELOP says.",
    origin="A building block of several automata in the catalogue.",
    restrictions=[size(VARIABLES1) == size(VARIABLES2)],
    typical=[size(VARIABLES1) > 0, RELOP == "="],
    graph=Graph(
        VARIABLES1,
        VARIABLES2,
        generator=PRODUCT("="),
        arc=lambda a, b: RELOP(a.var, VALUE) | RELOP(b.var, VALUE),
        properties=[NARC == size(VARIABLES1)],
        classes=ONE_WAY,
    ),
    checker=lambda first, second, compare, bound: all(
        any(compare(value, bound) for value in pair) for pair in zip(first, second, strict=True)
    ),
    automaton=Automaton(
        VARIABLES1,
        VARIABLES2,
        transitions=lambda a, b: [
            transition("s", "s", when=RELOP(a.var, VALUE)),
            transition("s", "s", when=RELOP(b.var, VALUE)),
        ],
    ),
    claims=[
        exchangeable([VARIABLES1, VARIABLES2]),
        permutable(VARIABLES1, VARIABLES2, in_step=True),
        contractible(VARIABLES1, VARIABLES2),
    ],
    examples=[([5, 1, 7], [2, 6, 9], ">", 4)],
    counterexamples=[([5, 1, 7], [2, 4, 9], ">", 4)],
    keywords=["decomposition", "value constraint", "disjunction"],
)

_PREFIX_SUMS = Graph(
    VARIABLES,
    generator=PATH_1,
    arc=lambda prefix: sum_ctr(prefix, RELOP, VALUE),
    properties=[NARC == size(VARIABLES)],
)

arith_sliding = Constraint(
    "arith_sliding",
    arguments=[VARIABLES, RELOP, VALUE],
    purpose="After each value, the running total compares with VALUE as RELOP says.",
    origin="A building block of an automaton in the catalogue.",
    typical=[size(VARIABLES) > 1, in_list(RELOP, ["<", ">=", ">", "<="])],
    graph=_PREFIX_SUMS,
    checker=lambda values, compare, bound: all(
        compare(total, bound) for total in accumulate(values)
    ),
    automaton=Automaton(
        VARIABLES,
        transitions=lambda a: [
            transition("s", "s", assign(TOTAL, TOTAL + a.var), when=RELOP(TOTAL + a.var, VALUE))
        ],
    ),
    claims=[
        contractible(VARIABLES, when=[in_list(RELOP, ["<", "<="]), minval(VARIABLES.var) >= 0]),
        contractible(VARIABLES, where="suffix"),
        implies("sum_ctr", when=size(VARIABLES) > 0),
    ],
    examples=[([2, 3, -4, 1], "<=", 5)],
    counterexamples=[([2, 3, 1, -4], "<=", 5)],
    errata=[
        Erratum(
            "wrong model",
            "The arc compares each value of a prefix with VALUE, and not their sum.",
            published=_PREFIX_SUMS.replace(arc=lambda prefix: arith(prefix, RELOP, VALUE)),
            solutions=[([3, -1], ">", 1)],
            non_solutions=[([2, 2], "<", 3)],
        ),
        Erratum(
            "false claim",
            "With no item there is no running total to compare, while sum_ctr compares 0.",
            claim=implies("sum_ctr"),
            solutions=[([], ">", 0)],
        ),
    ],
    keywords=["arithmetic constraint", "sliding sequence constraint", "hypergraph"],
)
