"""A 0-1 variable that is the conjunction, disjunction or the like of others."""

from typing import Any

from graphmodel import (
    Automaton,
    Claim,
    Constraint,
    Erratum,
    Expr,
    contractible,
    determined,
    every,
    extensible,
    if_then,
    iff,
    implies,
    permutable,
    size,
    some,
    swappable,
    transition,
)

from .._vocabulary import VARIABLES, between
from ._bits import VAR, decided_by, result_then

_ALL, _ANY = every(VARIABLES.var == 1), some(VARIABLES.var == 1)
_FIRST, _SECOND = VARIABLES[1].var, VARIABLES[2].var


def _connective(
    name: str, length: Expr, truth: Expr, claims: list[Claim], **entry: Any
) -> Constraint:
    """Declare that VAR tells whether `truth` holds, on as many variables as `length` allows."""
    return Constraint(
        name,
        arguments=[VAR, VARIABLES],
        origin="Propositional logic.",
        restrictions=[between(0, VAR, 1), length, between(0, VARIABLES.var, 1)],
        condition=iff(VAR == 1, truth),
        claims=[determined(VAR, by=VARIABLES), implies("atleast_nvalue"), claims],
        keywords=["Boolean constraint", "functional dependency"],
        **entry,
    )


_ON_SEVERAL = [
    permutable(VARIABLES),
    implies("some_equal", VARIABLES, when=size(VARIABLES) > 2),
]


def _negated_by(other: str) -> list[Claim]:
    return [implies(other, 1 - bit, VARIABLES, when=VAR == bit) for bit in (0, 1)]


and_ = _connective(
    "and",
    size(VARIABLES) >= 2,
    _ALL,
    synonyms=["rel", "andbool"],
    purpose="VAR is 1 if every variable is 1, and 0 if not.",
    systems={"Choco": ["reifiedAnd"], "Gecode": ["rel"], "JaCoP": ["andbool"]},
    checker=lambda result, bits: result == all(bits),
    automaton=decided_by(0, VARIABLES.var, result=0),
    claims=[
        *_ON_SEVERAL,
        extensible(VARIABLES, when=VAR == 0),
        *_negated_by("nand"),
        *map(implies, ["between_min_max", "minimum", "soft_all_equal_min_ctr"]),
    ],
    examples=[(1, [1, 1, 1]), (0, [1, 1, 0, 1])],
    counterexamples=[(1, [1, 1, 0, 1])],
)

or_ = _connective(
    "or",
    size(VARIABLES) >= 2,
    _ANY,
    synonyms=["rel", "orbool"],
    purpose="VAR is 1 if some variable is 1, and 0 if none is.",
    systems={"Choco": ["reifiedOr"], "Gecode": ["rel"], "JaCoP": ["orbool"]},
    checker=lambda result, bits: result == any(bits),
    automaton=decided_by(1, VARIABLES.var, result=1),
    claims=[
        *_ON_SEVERAL,
        contractible(VARIABLES, when=VAR == 0),
        extensible(VARIABLES, when=VAR == 1),
        *_negated_by("nor"),
        implies("maximum"),
    ],
    examples=[(1, [0, 0, 1, 0]), (0, [0, 0, 0])],
    counterexamples=[(0, [0, 0, 1, 0])],
)

nand = _connective(
    "nand",
    size(VARIABLES) >= 2,
    ~_ALL,
    synonyms=["clause"],
    purpose="VAR is 0 if every variable is 1, and 1 if not.",
    systems={"Choco": ["clause"], "Gecode": ["clause"]},
    checker=lambda result, bits: result != all(bits),
    automaton=decided_by(0, VARIABLES.var, result=1),
    claims=[
        *_ON_SEVERAL,
        contractible(VARIABLES, when=VAR == 0),
        extensible(VARIABLES, when=VAR == 1),
    ],
    examples=[(1, [1, 1, 0, 1]), (0, [1, 1, 1])],
    counterexamples=[(0, [1, 1, 0, 1])],
)

nor = _connective(
    "nor",
    size(VARIABLES) >= 2,
    ~_ANY,
    synonyms=["clause"],
    purpose="VAR is 0 if some variable is 1, and 1 if none is.",
    systems={"Gecode": ["clause"]},
    checker=lambda result, bits: result != any(bits),
    automaton=decided_by(1, VARIABLES.var, result=0),
    claims=[
        *_ON_SEVERAL,
        contractible(VARIABLES, when=VAR == 1),
        extensible(VARIABLES, when=VAR == 0),
        implies("soft_all_equal_min_ctr"),
    ],
    examples=[(1, [0, 0, 0]), (0, [0, 0, 1, 0])],
    counterexamples=[(1, [0, 0, 1, 0])],
)


def _parity(accepted: str) -> Automaton:
    """Accept if the number of 1s, VAR included, is "even", or is "odd"."""
    return Automaton(
        result_then(VARIABLES.var),
        transitions=lambda a: [
            transition("even", "even", when=a.var == 0),
            transition("even", "odd", when=a.var == 1),
            transition("odd", "odd", when=a.var == 0),
            transition("odd", "even", when=a.var == 1),
        ],
        accepting=[accepted],
    )


def _no_swap(solution: tuple[int, list[int]]) -> Erratum:
    return Erratum(
        "false claim",
        "Every 0 can be raised to 1, but the two values cannot be swapped.",
        claim=swappable(VAR, VARIABLES.var, when=lambda u, v: [u == 0, v == 1]),
        solutions=[solution],
    )


xor = _connective(
    "xor",
    size(VARIABLES) == 2,
    _FIRST != _SECOND,
    synonyms=["odd", "rel", "xorbool"],
    purpose="VAR is 1 if the two variables differ, and 0 if they are equal.",
    systems={"Choco": ["reifiedXor"], "Gecode": ["rel"], "JaCoP": ["xorbool"]},
    checker=lambda result, bits: result == bits[0] ^ bits[1],
    automaton=_parity("even"),
    claims=[
        permutable(VARIABLES),
        *map(implies, ["soft_all_equal_max_var", "soft_all_equal_min_var"]),
    ],
    examples=[(1, [1, 0])],
    counterexamples=[(1, [1, 1])],
)

imply = _connective(
    "imply",
    size(VARIABLES) == 2,
    if_then(_FIRST == 1, _SECOND == 1),
    synonyms=["rel", "ifthen", "ifthenbool"],
    purpose="VAR is 0 if the first variable is 1 and the second is 0, and 1 otherwise.",
    systems={"Choco": ["reifiedLeftImp"], "Gecode": ["rel"], "JaCoP": ["ifthenbool"]},
    checker=lambda result, bits: result == (bits != [1, 0]),
    automaton=decided_by(1, 1 - _FIRST, _SECOND, result=1),
    claims=[implies("soft_alldifferent_ctr")],
    examples=[(1, [0, 1])],
    counterexamples=[(1, [1, 0])],
    errata=[_no_swap((1, [0, 0]))],
)

equivalent = _connective(
    "equivalent",
    size(VARIABLES) == 2,
    _FIRST == _SECOND,
    synonyms=["eqbool"],
    purpose="VAR is 1 if the two variables are equal, and 0 if they differ.",
    systems={"Choco": ["ifOnlyIf"], "Gecode": ["rel"], "JaCoP": ["eqbool"]},
    checker=lambda result, bits: result == (len(set(bits)) == 1),
    automaton=_parity("odd"),
    claims=[
        permutable(VARIABLES),
        *map(implies, ["soft_alldifferent_ctr", "soft_all_equal_min_ctr"]),
    ],
    examples=[(1, [0, 0])],
    counterexamples=[(1, [0, 1])],
    errata=[_no_swap((1, [0, 0]))],
)
