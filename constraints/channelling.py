"""Two views of one relation, kept in step."""

from graphmodel import (
    BIPARTITE,
    CLIQUE,
    NARC,
    NARC_INITIAL,
    NO_LOOP,
    PRODUCT,
    SYMMETRIC,
    SYMMETRIC_PRODUCT,
    Constraint,
    Erratum,
    Expr,
    Graph,
    collection,
    derived,
    determined,
    distinct,
    dvar,
    exchangeable,
    iff,
    in_set,
    increasing_seq,
    integer,
    item,
    permutable,
    size,
    svar,
)

from ._nodes import Items, digraph, indexed, numbered
from ._vocabulary import VARIABLES, between

NODES = collection("NODES", index=int, succ=dvar, pred=dvar)
SOFFSET, POFFSET = integer("SOFFSET"), integer("POFFSET")


def _check_inverse(succ_offset: int, pred_offset: int, nodes: Items) -> bool:
    forwards = {(node.index, node.succ - succ_offset) for node in nodes}
    return forwards == {(node.pred - pred_offset, node.index) for node in nodes}


inverse = Constraint(
    "inverse",
    synonyms=["assignment", "channel", "inverse_channeling"],
    arguments=[NODES],
    purpose="succ and pred are permutations of the nodes, each the inverse of the other.",
    restrictions=[digraph(NODES), between(1, NODES.pred, size(NODES))],
    graph=Graph(
        NODES,
        generator=CLIQUE,
        arc=lambda a, b: [a.succ == b.index, b.pred == a.index],
        properties=[NARC == size(NODES)],
    ),
    checker=lambda nodes: _check_inverse(0, 0, nodes),
    claims=[
        permutable(NODES),
        exchangeable([NODES.succ, NODES.pred]),
        determined(NODES.succ, by=[NODES.index, NODES.pred]),
        determined(NODES.pred, by=[NODES.index, NODES.succ]),
    ],
    examples=[(indexed((2, 4), (4, 1), (3, 3), (1, 2)),)],
    counterexamples=[(indexed((2, 4), (4, 3), (3, 1), (1, 2)),)],
    keywords=["channelling constraint", "graph constraint", "permutation", "dual model"],
)

inverse_offset = Constraint(
    "inverse_offset",
    synonyms=["channel"],
    arguments=[SOFFSET, POFFSET, NODES],
    purpose="inverse holds once SOFFSET is taken from each succ, and POFFSET from each pred.",
    restrictions=[
        numbered(NODES, NODES.index),
        between(1 + SOFFSET, NODES.succ, size(NODES) + SOFFSET),
        between(1 + POFFSET, NODES.pred, size(NODES) + POFFSET),
    ],
    graph=Graph(
        NODES,
        generator=CLIQUE,
        arc=lambda a, b: [a.succ - SOFFSET == b.index, b.pred - POFFSET == a.index],
        properties=[NARC == size(NODES)],
    ),
    checker=_check_inverse,
    claims=[
        permutable(NODES),
        determined(NODES.succ, by=[SOFFSET, POFFSET, NODES.index, NODES.pred]),
        determined(NODES.pred, by=[SOFFSET, POFFSET, NODES.index, NODES.succ]),
    ],
    examples=[(-1, 1, indexed((1, 5), (3, 2), (2, 4), (0, 3)))],
    counterexamples=[(-1, 1, indexed((1, 5), (3, 4), (2, 2), (0, 3)))],
    keywords=["channelling constraint", "graph constraint", "dual model"],
)

X, Y = collection("X", var=dvar), collection("Y", var=dvar)


def _answered(one: list[int], other: list[int]) -> bool:
    return all(other[j - 1] == i for i, j in enumerate(one, 1) if 1 <= j <= len(other))


inverse_within_range = Constraint(
    "inverse_within_range",
    synonyms=["inverse_in_range", "inverse_range"],
    arguments=[X, Y],
    purpose="Whenever a value of X or Y is a position in the other collection, the item there "
    "points back at it.",
    graph=Graph(
        X,
        Y,
        generator=SYMMETRIC_PRODUCT,
        arc=lambda a, b: a.var == b.key,
        properties=[SYMMETRIC],
        classes=[BIPARTITE, NO_LOOP],
    ),
    checker=lambda x, y: _answered(x, y) and _answered(y, x),
    claims=[exchangeable([X, Y])],
    examples=[([3, 0, 1], [3, 7, 1])],
    counterexamples=[([3, 0, 1], [3, 2, 1])],
    keywords=["channelling constraint", "graph constraint", "dual model"],
)

X_SETS, Y_SETS = collection("X", index=int, set=svar), collection("Y", index=int, set=svar)


def _mirrored(left: Items, right: Items) -> bool:
    """Tell whether two lists of an identifier and a set, and maybe more, hold the same pairs."""
    pairs = {(one, other) for one, others, *_ in left for other in others}
    return pairs == {(one, other) for other, ones, *_ in right for one in ones}


inverse_set = Constraint(
    "inverse_set",
    arguments=[X_SETS, Y_SETS],
    purpose="Set i of X holds j exactly when set j of Y holds i.",
    restrictions=[
        increasing_seq(X_SETS.index),
        increasing_seq(Y_SETS.index),
        between(1, X_SETS.index, size(X_SETS)),
        between(1, Y_SETS.index, size(Y_SETS)),
        between(1, X_SETS.set, size(Y_SETS)),
        between(1, Y_SETS.set, size(X_SETS)),
    ],
    graph=Graph(
        X_SETS,
        Y_SETS,
        generator=PRODUCT,
        arc=lambda x, y: iff(in_set(y.index, x.set), in_set(x.index, y.set)),
        properties=[NARC == NARC_INITIAL],
    ),
    checker=_mirrored,
    claims=[exchangeable([X_SETS, Y_SETS])],
    examples=[(indexed({1, 3}, {3}), indexed({1}, [], {1, 2}))],
    counterexamples=[(indexed({1, 3}, {3}), indexed({1}, {2}, {1}))],
    errata=[
        Erratum(
            "false claim",
            f"The items of {side} cannot be permuted, since a restriction sorts them by index.",
            claim=permutable(side),
            solutions=[(indexed({2}, []), indexed([], {1}))],
        )
        for side in (X_SETS, Y_SETS)
    ],
    keywords=["channelling constraint", "set channel", "constraint involving set variables"],
)

SVAR, S, T = svar("SVAR"), svar("S"), svar("T")
BOOLEANS = collection("BOOLEANS", bool=dvar, val=int)

link_set_to_booleans = Constraint(
    "link_set_to_booleans",
    arguments=[SVAR, BOOLEANS],
    purpose="Each bool is 1 if its val is in SVAR, and 0 if not. SVAR may hold other values too.",
    restrictions=[between(0, BOOLEANS.bool, 1), distinct(BOOLEANS.val)],
    graph=Graph(
        derived("SET", item(one=1, setvar=SVAR)),
        BOOLEANS,
        generator=PRODUCT,
        arc=lambda whole, flag: iff(flag.bool == whole.one, in_set(flag.val, whole.setvar)),
        properties=[NARC == size(BOOLEANS)],
    ),
    checker=lambda members, flags: all(flag.bool == (flag.val in members) for flag in flags),
    claims=[permutable(BOOLEANS)],
    examples=[({2, 5}, [(1, 2), (0, 3), (0, 4), (1, 5)])],
    counterexamples=[({2, 5}, [(1, 2), (1, 3), (0, 4), (1, 5)])],
    keywords=["channelling constraint", "set channel", "constraint involving set variables"],
)

roots = Constraint(
    "roots",
    arguments=[S, T, VARIABLES],
    purpose="S holds exactly the positions, from 1, at which VARIABLES has a value of T.",
    restrictions=between(1, S, size(VARIABLES)),
    graph=Graph(
        derived("SETS", item(s=S, t=T)),
        VARIABLES,
        generator=PRODUCT,
        arc=lambda sets, a: iff(in_set(a.key, sets.s), in_set(a.var, sets.t)),
        properties=[NARC == size(VARIABLES)],
    ),
    checker=lambda s, t, values: s == {i for i, value in enumerate(values, 1) if value in t},
    examples=[({1, 3, 4}, {5, 7}, [5, 2, 7, 5])],
    counterexamples=[({1, 3}, {5, 7}, [5, 2, 7, 5])],
    errata=[
        Erratum(
            "wrong restriction",
            "S has no lower bound, and the graph never looks at an element below 1.",
            non_solutions=[({-1, 1}, {5}, [5])],
        )
    ],
    keywords=["counting constraint", "value constraint", "constraint involving set variables"],
)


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
    restrictions=[
        _relation(VARS, VALS),
        [between(0, VARS.l, VARS.u), VARS.u <= size(VALS)],
        [between(0, VALS.l, VALS.u), VALS.u <= size(VARS)],
    ],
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
        _mirrored(variables, values)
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
    restrictions=[
        _relation(COUNTED_VARS, COUNTED_VALS),
        between(0, COUNTED_VARS.nocc, size(COUNTED_VALS)),
        between(0, COUNTED_VALS.nocc, size(COUNTED_VARS)),
    ],
    graph=Graph(
        COUNTED_VARS,
        COUNTED_VALS,
        generator=PRODUCT,
        arc=lambda a, b: [_agree(a, b), a.nocc == size(a.var), b.nocc == size(b.val)],
        properties=[NARC == NARC_INITIAL],
    ),
    checker=lambda variables, values: (
        _mirrored(variables, values)
        and all(len(members) == count for _, members, count in variables + values)
    ),
    claims=[permutable(COUNTED_VARS), permutable(COUNTED_VALS)],
    examples=[(indexed(({1, 2}, 2), ({2}, 1)), indexed(({1}, 1), ({1, 2}, 2)))],
    counterexamples=[(indexed(({1, 2}, 2), ({2}, 1)), indexed(({2}, 1), ({1, 2}, 2)))],
    errata=[_stray_element(indexed(([], 0)), indexed(({5}, 1)))],
    keywords=["assignment", "relation", "flow", "constraint involving set variables"],
)
