"""How many variables take any of several values: `among` and its variants."""

from collections.abc import Callable, Sequence
from typing import Any

from graphmodel import (
    NARC,
    NSOURCE,
    PRODUCT,
    SELF,
    Automaton,
    Claim,
    Constraint,
    Erratum,
    Expr,
    Graph,
    Picture,
    can_decrease,
    can_increase,
    collection,
    contractible,
    counter,
    determined,
    distinct,
    dvar,
    how_many,
    iff,
    implies,
    in_set,
    increment,
    integer,
    maxval,
    min_,
    minval,
    permutable,
    replaceable,
    size,
    some,
    swappable,
    transition,
)

from .._vocabulary import LOW, ONE_WAY, UP, VALUES, VARIABLES, between, equally_listed
from ..tables.in_ import in_
from ._shared import count_left_behind, outnumbered, proper_part

NVAR = dvar("NVAR")
REMAINDER, QUOTIENT = integer("REMAINDER"), integer("QUOTIENT")
C = counter("C")

Test = Callable[[Expr], Expr]


def is_listed(value: Expr) -> Expr:
    return in_(value, VALUES)


def within_or_without(test: Test) -> Claim:
    """Claim that a value matters only in whether it passes the test."""
    return replaceable(VARIABLES.var, when=lambda old, new: iff(test(old), test(new)))


def counting_automaton(test: Test, accept: Expr | Sequence[Expr]) -> Automaton:
    """Count in C the values that pass the test."""
    return Automaton(
        VARIABLES,
        transitions=lambda a: [
            transition("s", "s", increment(C), when=test(a.var)),
            transition("s", "s", when=~test(a.var)),
        ],
        accept=accept,
    )


def _among(
    name: str,
    *arguments: Expr,
    test: Test,
    restrictions: Sequence[Expr] = (),
    claims: Sequence[Claim] = (),
    keywords: Sequence[str] = (),
    **entry: Any,
) -> Constraint:
    """Declare that NVAR values pass the test."""
    return Constraint(
        name,
        arguments=[NVAR, VARIABLES, *arguments],
        restrictions=[between(0, NVAR, size(VARIABLES)), restrictions],
        graph=Graph(
            VARIABLES, generator=SELF, arc=lambda a: test(a.var), properties=[NARC == NVAR]
        ),
        automaton=counting_automaton(test, accept=C == NVAR),
        claims=[
            permutable(VARIABLES),
            within_or_without(test),
            determined(NVAR, by=[VARIABLES, *arguments]),
            contractible(VARIABLES, when=NVAR == 0),
            claims,
        ],
        keywords=["value constraint", "counting constraint", "functional dependency", keywords],
        picture=Picture.sequence(VARIABLES, marked=lambda a: test(a.var)),
        **entry,
    )


among = _among(
    "among",
    VALUES,
    synonyms=["between", "count"],
    purpose="Exactly NVAR variables have a value that is in VALUES.",
    origin="One of the first global constraints of CHIP (Beldiceanu and Contejean, 1994).",
    systems={"Choco": ["among"], "Gecode": ["count"], "JaCoP": ["among"], "MiniZinc": ["among"]},
    restrictions=[distinct(VALUES.val)],
    test=is_listed,
    checker=lambda nvar, values, listed: sum(value in listed for value in values) == nvar,
    typical=[proper_part(NVAR), outnumbered(VALUES)],
    claims=[
        permutable(VALUES),
        implies("among_var"),
        implies("cardinality_atmost", when=size(VALUES) <= 1),
    ],
    examples=[(3, [6, 1, 3, 6], [3, 5, 6])],
    counterexamples=[(2, [6, 1, 3, 6], [3, 5, 6])],
    errata=[
        Erratum(
            "false claim",
            "It does not imply cardinality_atmost, whose first argument is not a bound but the "
            "count of the most frequent listed value.",
            claim=implies("cardinality_atmost"),
            solutions=[(2, [1, 2], [1, 2])],
        ),
        count_left_behind(NVAR, (1, [3], [3])),
    ],
)

among_diff_0 = _among(
    "among_diff_0",
    purpose="Exactly NVAR variables are not 0.",
    origin="A building block of the published automaton for nvalue.",
    test=lambda value: value != 0,
    checker=lambda nvar, values: values.count(0) == len(values) - nvar,
    typical=[
        proper_part(NVAR),
        some(VARIABLES.var == 0),
        2 * how_many(VARIABLES.var != 0) > size(VARIABLES),
    ],
    examples=[(2, [0, 4, 0, 7])],
    counterexamples=[(2, [0, 4, 4, 7])],
    errata=[count_left_behind(NVAR, (1, [3]))],
    keywords=["joker value"],
)

among_interval = _among(
    "among_interval",
    LOW,
    UP,
    purpose="Exactly NVAR variables lie in LOW..UP.",
    origin="A variant of among.",
    restrictions=[LOW <= UP],
    test=lambda value: (value >= LOW) & (value <= UP),
    checker=lambda nvar, values, low, up: sum(low <= value <= up for value in values) == nvar,
    typical=[
        proper_part(NVAR),
        LOW < UP,
        LOW <= maxval(VARIABLES.var),
        UP >= minval(VARIABLES.var),
    ],
    examples=[(2, [6, 1, 3, 7], 3, 6)],
    counterexamples=[(2, [6, 1, 3, 4], 3, 6)],
    errata=[count_left_behind(NVAR, (1, [3], 2, 4))],
    keywords=["interval"],
)

among_modulo = _among(
    "among_modulo",
    REMAINDER,
    QUOTIENT,
    purpose="Exactly NVAR variables leave REMAINDER when divided by QUOTIENT.",
    origin="A variant of among.",
    restrictions=[REMAINDER >= 0, REMAINDER < QUOTIENT, QUOTIENT > 0],
    test=lambda value: value % QUOTIENT == REMAINDER,
    checker=lambda nvar, values, rest, step: sum((v - rest) % step == 0 for v in values) == nvar,
    typical=[proper_part(NVAR), QUOTIENT > 1, QUOTIENT < maxval(VARIABLES.var)],
    examples=[(2, [6, 1, 3, 7], 1, 3)],
    counterexamples=[(2, [4, 1, 3, 7], 1, 3)],
    errata=[count_left_behind(NVAR, (1, [3], 1, 2))],
    keywords=["modulo"],
)

VALUE_VARIABLES = collection("VALUES", val=dvar)

among_var = Constraint(
    "among_var",
    arguments=[NVAR, VARIABLES, VALUE_VARIABLES],
    purpose="Exactly NVAR variables equal some item of VALUES, which are variables too and may "
    "repeat.",
    origin="Extends among to values that are variables.",
    systems={"Choco": ["among"], "Gecode": ["count"], "JaCoP": ["amongvar"]},
    restrictions=between(0, NVAR, size(VARIABLES)),
    graph=Graph(
        VARIABLES,
        VALUE_VARIABLES,
        generator=PRODUCT,
        arc=lambda variable, value: variable.var == value.val,
        properties=[NSOURCE == NVAR],
        classes=ONE_WAY,
    ),
    checker=among.checker,
    typical=[size(VARIABLES) > 1, outnumbered(VALUE_VARIABLES)],
    claims=[
        permutable(VARIABLES),
        permutable(VALUE_VARIABLES),
        swappable(VARIABLES.var, VALUE_VARIABLES.val),
        within_or_without(lambda value: in_set(value, VALUE_VARIABLES.val)),
        determined(NVAR, by=[VARIABLES, VALUE_VARIABLES]),
        contractible(VARIABLES, when=NVAR == 0),
    ],
    examples=[(3, [6, 1, 3, 6], [3, 6, 3])],
    counterexamples=[(4, [6, 1, 3, 6], [3, 6, 3])],
    errata=[count_left_behind(NVAR, (1, [3], [3]))],
    keywords=["counting constraint", "functional dependency"],
)

among_low_up = Constraint(
    "among_low_up",
    arguments=[LOW, UP, VARIABLES, VALUES],
    purpose="The number of variables whose value is in VALUES lies in LOW..UP.",
    origin="One of the first global constraints of CHIP (Beldiceanu and Contejean, 1994).",
    restrictions=[
        between(0, LOW, size(VARIABLES)),
        between(0, UP, size(VARIABLES)),
        UP >= LOW,
        distinct(VALUES.val),
    ],
    graph=Graph(
        VARIABLES,
        VALUES,
        generator=PRODUCT,
        arc=lambda variable, value: variable.var == value.val,
        properties=between(LOW, NARC, UP),
        classes=ONE_WAY,
    ),
    checker=lambda low, up, values, listed: low <= sum(value in listed for value in values) <= up,
    automaton=counting_automaton(is_listed, accept=between(LOW, C, UP)),
    typical=[
        LOW < size(VARIABLES),
        UP > 0,
        LOW < UP,
        size(VARIABLES) > 1,
        outnumbered(VALUES),
        (LOW > 0) | (UP < size(VARIABLES)),
    ],
    claims=[
        permutable(VARIABLES),
        permutable(VALUES),
        can_decrease(LOW),
        can_increase(UP),
        replaceable(VARIABLES.var, when=equally_listed),
        contractible(VARIABLES, when=UP == 0),
        implies(
            "among_low_up",
            LOW,
            min_(UP, size(VALUES)),
            VALUES,
            VARIABLES,
            when=distinct(VARIABLES.var),
        ),
    ],
    picture=Picture.sequence(VARIABLES, marked=lambda a: in_set(a.var, VALUES.val)),
    examples=[(2, 3, [6, 1, 3, 6], [3, 5, 6])],
    counterexamples=[(2, 3, [6, 1, 2, 4], [3, 5, 6])],
    errata=[
        count_left_behind(UP, (0, 1, [3], [3])),
        Erratum(
            "false claim",
            "Distinct variables can trade places with VALUES only if UP is at most the number of "
            "VALUES, as a restriction then asks.",
            claim=implies("among_low_up", LOW, UP, VALUES, VARIABLES, when=distinct(VARIABLES.var)),
            solutions=[(0, 2, [1, 2], [1])],
        ),
    ],
    keywords=["value constraint", "counting constraint"],
)
