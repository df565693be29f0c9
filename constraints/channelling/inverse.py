"""Two views of one mapping, kept in step: `inverse` and its variants."""

from graphmodel import (
    BIPARTITE,
    CLIQUE,
    NARC,
    NARC_INITIAL,
    NO_LOOP,
    PRODUCT,
    SYMMETRIC,
    SYMMETRIC_PRODUCT,
    Automaton,
    Constraint,
    Erratum,
    Graph,
    assign,
    collection,
    counters,
    determined,
    dvar,
    every,
    exchangeable,
    iff,
    in_set,
    increasing_seq,
    integer,
    permutable,
    range_,
    size,
    svar,
    transition,
)

from .._nodes import Items, digraph, indexed, numbered
from .._vocabulary import between

NODES = collection("NODES", index=int, succ=dvar, pred=dvar)
SOFFSET, POFFSET = integer("SOFFSET"), integer("POFFSET")
SOURCE = counters("SOURCE")


def _check_inverse(succ_offset: int, pred_offset: int, nodes: Items) -> bool:
    forwards = {(node.index, node.succ - succ_offset) for node in nodes}
    return forwards == {(node.pred - pred_offset, node.index) for node in nodes}


inverse = Constraint(
    "inverse",
    synonyms=["assignment", "channel", "inverse_channeling"],
    arguments=[NODES],
    purpose="succ and pred are permutations of the nodes, each the inverse of the other.",
    origin="First offered by the CHIP system.",
    systems={
        "Choco": ["inverseChanneling"],
        "Gecode": ["channel"],
        "MiniZinc": ["inverse"],
        "SICStus": ["assignment"],
    },
    restrictions=[digraph(NODES), between(1, NODES.pred, size(NODES))],
    typical=[size(NODES) > 1],
    graph=Graph(
        NODES,
        generator=CLIQUE,
        arc=lambda a, b: [a.succ == b.index, b.pred == a.index],
        properties=[NARC == size(NODES)],
    ),
    checker=lambda nodes: _check_inverse(0, 0, nodes),
    automaton=Automaton(
        NODES,
        transitions=lambda a: [transition("s", "s", assign(SOURCE[a.succ], a.index))],
        accept=every(SOURCE[NODES.index] == NODES.pred),
    ),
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
    origin="First offered by Gecode.",
    systems={"Choco": ["inverseChanneling"], "Gecode": ["channel"]},
    restrictions=[
        numbered(NODES, NODES.index),
        between(1 + SOFFSET, NODES.succ, size(NODES) + SOFFSET),
        between(1 + POFFSET, NODES.pred, size(NODES) + POFFSET),
    ],
    typical=[between(-1, SOFFSET, 1), between(-1, POFFSET, 1), size(NODES) > 1],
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
    origin="A variant of inverse.",
    systems={"MiniZinc": ["inverse_in_range"]},
    typical=[size(X) > 1, range_(X.var) > 1, size(Y) > 1, range_(Y.var) > 1],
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


def mirrored(left: Items, right: Items) -> bool:
    """Tell whether two lists of an identifier and a set, and maybe more, hold the same pairs."""
    pairs = {(one, other) for one, others, *_ in left for other in others}
    return pairs == {(one, other) for other, ones, *_ in right for one in ones}


inverse_set = Constraint(
    "inverse_set",
    arguments=[X_SETS, Y_SETS],
    purpose="Set i of X holds j exactly when set j of Y holds i.",
    origin="A variant of inverse.",
    systems={"Choco": ["inverseSet"], "MiniZinc": ["inverse_set"]},
    restrictions=[
        increasing_seq(X_SETS.index),
        increasing_seq(Y_SETS.index),
        between(1, X_SETS.index, size(X_SETS)),
        between(1, Y_SETS.index, size(Y_SETS)),
        between(1, X_SETS.set, size(Y_SETS)),
        between(1, Y_SETS.set, size(X_SETS)),
    ],
    typical=[size(X_SETS) > 1, size(Y_SETS) > 1],
    graph=Graph(
        X_SETS,
        Y_SETS,
        generator=PRODUCT,
        arc=lambda x, y: iff(in_set(y.index, x.set), in_set(x.index, y.set)),
        properties=[NARC == NARC_INITIAL],
    ),
    checker=mirrored,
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
