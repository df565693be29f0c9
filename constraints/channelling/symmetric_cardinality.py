"""A relation seen from both sides, with a count for each member of either side."""

from graphmodel import (
    NARC,
    NARC_INITIAL,
    PRODUCT,
    Constraint,
    Erratum,
    Expr,
    Graph,
    collection,
    dvar,
    iff,
    in_set,
    permutable,
    size,
    svar,
)

from .._nodes import indexed, numbered
from .._vocabulary import between
from .inverse import mirrored


def _relation(variables: Expr, values: Expr) -> list[Expr]:
    """Restrict two collections to be numbered, and the sets of each to name items of the other."""
    return [
        size(variables) >= 1,
        size(values) >= 1,
        *numbered(variables, variables.idvar),
        *numbered(values, values.idval),
        *between(1, variables.var, size(values)),
        *between(1, values.val, size(variables)),
    ]


def _agree(variable: Expr, value: Expr) -> Expr:
    return iff(in_set(variable.idvar, value.val), in_set(value.idval, variable.var))


def _stray_element(*witness: object) -> Erratum:
    return Erratum(
        "wrong restriction",
        "A set may be padded with numbers that name no item of the other collection.",
        non_solutions=[witness],
    )


VARS = collection("VARS", idvar=int, var=svar, l=int, u=int)
VALS = collection("VALS", idval=int, val=svar, l=int, u=int)

symmetric_cardinality = Constraint(
    "symmetric_cardinality",
    arguments=[VARS, VALS],
    purpose="A variable lists a value exactly when that value lists it, and each of these sets "
    "has from l to u elements.",
    origin="Kocjan's variant of global_cardinality.",
    restrictions=[
        _relation(VARS, VALS),
        [between(0, VARS.l, VARS.u), VARS.u <= size(VALS)],
        [between(0, VALS.l, VALS.u), VALS.u <= size(VARS)],
    ],
    typical=[size(VARS) > 1, size(VALS) > 1],
    graph=Graph(
        VARS,
        VALS,
        generator=PRODUCT,
        arc=lambda a, b: [
            _agree(a, b),
            between(a.l, size(a.var), a.u),
            between(b.l, size(b.val), b.u),
        ],
        properties=[NARC == NARC_INITIAL],
    ),
    checker=lambda variables, values: (
        mirrored(variables, values)
        and all(low <= len(members) <= up for _, members, low, up in variables + values)
    ),
    claims=[permutable(VARS), permutable(VALS)],
    examples=[(indexed(({1, 2}, 1, 2), ({2}, 0, 1)), indexed(({1}, 1, 1), ({1, 2}, 1, 2)))],
    counterexamples=[(indexed(({1, 2}, 1, 2), ({2}, 0, 1)), indexed(({1}, 1, 1), ({1, 2}, 0, 1)))],
    errata=[_stray_element(indexed(([], 0, 1)), indexed(({5}, 1, 1)))],
    keywords=["assignment", "relation", "flow", "constraint involving set variables"],
)

COUNTED_VARS = collection("VARS", idvar=int, var=svar, nocc=dvar)
COUNTED_VALS = collection("VALS", idval=int, val=svar, nocc=dvar)

symmetric_gcc = Constraint(
    "symmetric_gcc",
    synonyms=["sgcc"],
    arguments=[COUNTED_VARS, COUNTED_VALS],
    purpose="A variable lists a value exactly when that value lists it, and each of these sets "
    "has nocc elements.",
    origin="Kocjan's variant of global_cardinality.",
    restrictions=[
        _relation(COUNTED_VARS, COUNTED_VALS),
        between(0, COUNTED_VARS.nocc, size(COUNTED_VALS)),
        between(0, COUNTED_VALS.nocc, size(COUNTED_VARS)),
    ],
    typical=[size(COUNTED_VARS) > 1, size(COUNTED_VALS) > 1],
    graph=Graph(
        COUNTED_VARS,
        COUNTED_VALS,
        generator=PRODUCT,
        arc=lambda a, b: [_agree(a, b), a.nocc == size(a.var), b.nocc == size(b.val)],
        properties=[NARC == NARC_INITIAL],
    ),
    checker=lambda variables, values: (
        mirrored(variables, values)
        and all(len(members) == count for _, members, count in variables + values)
    ),
    claims=[permutable(COUNTED_VARS), permutable(COUNTED_VALS)],
    examples=[(indexed(({1, 2}, 2), ({2}, 1)), indexed(({1}, 1), ({1, 2}, 2)))],
    counterexamples=[(indexed(({1, 2}, 2), ({2}, 1)), indexed(({2}, 1), ({1, 2}, 2)))],
    errata=[_stray_element(indexed(([], 0)), indexed(({5}, 1)))],
    keywords=["assignment", "relation", "flow", "constraint involving set variables"],
)
