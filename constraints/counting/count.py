"""The occurrences of a value, compared with a bound: `count`, `atleast`, `atmost`, `exactly`."""

from graphmodel import (
    NARC,
    SELF,
    Constraint,
    Expr,
    Graph,
    Picture,
    can_decrease,
    can_increase,
    contractible,
    determined,
    distinct,
    extensible,
    implies,
    in_set,
    integer,
    permutable,
    range_,
    replaceable,
    size,
    some,
)

from .._vocabulary import LIMIT, RELOP, VALUES, VARIABLES, between, equally_listed, monotone_count
from ._shared import outnumbered, proper_part, usual
from .among import C, among_low_up, counting_automaton, is_listed, within_or_without

N, VALUE = integer("N"), integer("VALUE")

counts = Constraint(
    "counts",
    arguments=[VALUES, VARIABLES, RELOP, LIMIT],
    purpose="The number of variables whose value is in VALUES compares with LIMIT as RELOP says.",
    origin="Extends count to several values.",
    systems={"Gecode": ["count"]},
    restrictions=[distinct(VALUES.val)],
    graph=among_low_up.graphs[0].replace(properties=[RELOP(NARC, LIMIT)]),
    checker=lambda listed, values, relop, limit: relop(sum(v in listed for v in values), limit),
    automaton=counting_automaton(is_listed, accept=RELOP(C, LIMIT)),
    typical=[proper_part(LIMIT), range_(VARIABLES.var) > 1, usual(RELOP), outnumbered(VALUES)],
    claims=[
        permutable(VALUES),
        permutable(VARIABLES),
        replaceable(VARIABLES.var, when=equally_listed),
        monotone_count(VARIABLES),
    ],
    picture=Picture.sequence(VARIABLES, marked=lambda a: in_set(a.var, VALUES.val)),
    examples=[([3, 5, 6], [6, 1, 3, 6], ">", 2)],
    counterexamples=[([3, 5, 6], [6, 1, 3, 4], ">", 2)],
    keywords=["value constraint", "counting constraint"],
)


def _is_value(value: Expr) -> Expr:
    return value == VALUE


def _occurrences(condition: Expr) -> Graph:
    return Graph(VARIABLES, generator=SELF, arc=lambda a: a.var == VALUE, properties=[condition])


_OCCURRENCES = Picture.sequence(VARIABLES, marked=lambda a: a.var == VALUE)

count = Constraint(
    "count",
    synonyms=["occurencemax", "occurencemin", "occurrence"],
    arguments=[VALUE, VARIABLES, RELOP, LIMIT],
    purpose="The number of occurrences of VALUE compares with LIMIT as RELOP says.",
    origin="From the manual of SICStus Prolog (Carlsson, 2003).",
    systems={
        "Choco": ["occurence"],
        "Gecode": ["count"],
        "JaCoP": ["count"],
        "MiniZinc": ["count"],
        "SICStus": ["count"],
    },
    graph=_occurrences(RELOP(NARC, LIMIT)),
    checker=lambda value, values, relop, limit: relop(values.count(value), limit),
    automaton=counting_automaton(_is_value, accept=RELOP(C, LIMIT)),
    typical=[proper_part(LIMIT), range_(VARIABLES.var) > 1, usual(RELOP)],
    claims=[permutable(VARIABLES), within_or_without(_is_value), monotone_count(VARIABLES)],
    picture=_OCCURRENCES,
    examples=[(6, [6, 1, 3, 6], "<", 3)],
    counterexamples=[(6, [6, 1, 6, 6], "<", 3)],
    keywords=["value constraint", "counting constraint"],
)

atleast = Constraint(
    "atleast",
    synonyms=["count", "at_least"],
    arguments=[N, VARIABLES, VALUE],
    purpose="VALUE occurs N times or more.",
    origin="First offered by the CHIP system.",
    systems={
        "Choco": ["occurenceMin"],
        "Gecode": ["count", "atleast"],
        "JaCoP": ["count"],
        "MiniZinc": ["at_least"],
        "SICStus": ["count"],
    },
    restrictions=between(0, N, size(VARIABLES)),
    graph=_occurrences(NARC >= N),
    checker=lambda n, values, value: values.count(value) >= n,
    automaton=counting_automaton(_is_value, accept=C >= N),
    typical=proper_part(N),
    claims=[
        permutable(VARIABLES),
        can_decrease(N),
        replaceable(VARIABLES.var, when=lambda old, _: old != VALUE),
        extensible(VARIABLES),
    ],
    picture=_OCCURRENCES,
    examples=[(2, [6, 1, 6, 6], 6)],
    counterexamples=[(2, [6, 1, 3, 1], 6)],
    keywords=["value constraint", "at least"],
)

atmost = Constraint(
    "atmost",
    synonyms=["count", "at_most"],
    arguments=[N, VARIABLES, VALUE],
    purpose="VALUE occurs N times or fewer.",
    origin="First offered by the CHIP system.",
    systems={
        "Choco": ["occurenceMax"],
        "Gecode": ["count", "atmost"],
        "JaCoP": ["count"],
        "MiniZinc": ["at_most"],
        "SICStus": ["count"],
    },
    restrictions=[N >= 0],
    graph=_occurrences(NARC <= N),
    checker=lambda n, values, value: values.count(value) <= n,
    automaton=counting_automaton(_is_value, accept=C <= N),
    typical=[proper_part(N), some(VARIABLES.var == VALUE)],
    claims=[
        permutable(VARIABLES),
        can_increase(N),
        replaceable(VARIABLES.var, when=lambda _, new: new != VALUE),
        contractible(VARIABLES),
    ],
    picture=_OCCURRENCES,
    examples=[(2, [6, 1, 3, 1], 6)],
    counterexamples=[(2, [6, 1, 6, 6], 6)],
    keywords=["value constraint", "at most"],
)

exactly = Constraint(
    "exactly",
    synonyms=["count"],
    arguments=[N, VARIABLES, VALUE],
    purpose="VALUE occurs exactly N times.",
    origin="Both atleast and atmost, with one bound.",
    systems={
        "Choco": ["occurence"],
        "Gecode": ["count", "exactly"],
        "JaCoP": ["count"],
        "MiniZinc": ["exactly"],
        "SICStus": ["count"],
    },
    restrictions=between(0, N, size(VARIABLES)),
    graph=_occurrences(NARC == N),
    checker=lambda n, values, value: values.count(value) == n,
    automaton=counting_automaton(_is_value, accept=C == N),
    typical=proper_part(N),
    claims=[
        permutable(VARIABLES),
        within_or_without(_is_value),
        determined(N, by=[VARIABLES, VALUE]),
        implies("atleast"),
        implies("atmost"),
    ],
    picture=_OCCURRENCES,
    examples=[(2, [6, 1, 3, 6], 6)],
    counterexamples=[(2, [6, 1, 6, 6], 6)],
    keywords=["value constraint", "counting constraint", "functional dependency"],
)
