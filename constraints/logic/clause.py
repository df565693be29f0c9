"""A 0-1 variable that is the conjunction or the disjunction of literals."""

from typing import Any

from graphmodel import Constraint, collection, dvar, every, extensible, iff, permutable, size, some

from .._vocabulary import between
from ._bits import VAR, decided_by

POSVARS, NEGVARS = collection("POSVARS", var=dvar), collection("NEGVARS", var=dvar)


def _clause(name: str, deciding: int, **entry: Any) -> Constraint:
    """Declare a clause that has the value `deciding` as soon as one of its literals has."""
    return Constraint(
        name,
        synonyms=["clause"],
        arguments=[POSVARS, NEGVARS, VAR],
        origin="Propositional logic.",
        restrictions=[
            size(POSVARS) + size(NEGVARS) > 0,
            between(0, POSVARS.var, 1),
            between(0, NEGVARS.var, 1),
            between(0, VAR, 1),
        ],
        typical=[size(POSVARS) + size(NEGVARS) > 1],
        automaton=decided_by(deciding, POSVARS.var, 1 - NEGVARS.var, result=deciding),
        claims=[
            permutable(POSVARS),
            permutable(NEGVARS),
            extensible(POSVARS, when=VAR == deciding),
            extensible(NEGVARS, when=VAR == deciding),
        ],
        keywords=["Boolean constraint"],
        **entry,
    )


clause_and = _clause(
    "clause_and",
    deciding=0,
    purpose="VAR is 1 if all of POSVARS are 1 and all of NEGVARS are 0, and 0 otherwise.",
    systems={"Choco": ["reifiedAnd", "clause"], "Gecode": ["clause"]},
    condition=iff(VAR == 1, every(POSVARS.var == 1) & every(NEGVARS.var == 0)),
    checker=lambda positive, negative, result: result == (all(positive) and not any(negative)),
    examples=[([1, 1], [0, 0], 1)],
    counterexamples=[([1, 1], [0, 1], 1)],
)

clause_or = _clause(
    "clause_or",
    deciding=1,
    purpose="VAR is 1 if one of POSVARS is 1 or one of NEGVARS is 0, and 0 otherwise.",
    systems={"Choco": ["reifiedOr", "clause"], "Gecode": ["clause"]},
    condition=iff(VAR == 1, some(POSVARS.var == 1) | some(NEGVARS.var == 0)),
    checker=lambda positive, negative, result: result == (any(positive) or not all(negative)),
    examples=[([0, 0], [1, 0], 1)],
    counterexamples=[([0, 0], [1, 1], 1)],
)
