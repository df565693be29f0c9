"""Values that all differ: `alldifferent` and its variants."""

from collections.abc import Hashable, Sequence
from operator import eq
from typing import Any

from graphmodel import (
    CLIQUE,
    LOOP,
    MAX_NSCC,
    NARC_NO_LOOP,
    NVERTEX,
    ONE_SUCC,
    PRODUCT,
    Automaton,
    Claim,
    Constraint,
    Erratum,
    Expr,
    Graph,
    Picture,
    collection,
    contractible,
    counter,
    determined,
    dvar,
    every,
    exchangeable,
    how_many,
    implies,
    in_set,
    increment,
    permutable,
    range_,
    size,
    svar,
    swappable,
    transition,
    translatable,
    windows,
)

from .._groupings import BY_INTERVAL, BY_MODULO, BY_PARTITION, SIZE_INTERVAL, Grouping, M
from .._vocabulary import (
    PARTITIONS,
    VARIABLES,
    VARIABLES1,
    VARIABLES2,
    S,
    at_positions,
    between,
    overlapping_classes,
    truncated_division,
)
from ..counting._shared import CONTIGUOUS, TALLY, coarser, needs_an_item, negative_value, tallying

NSAME = dvar("NSAME")
D = counter("D")

ONCE_EACH = every(TALLY.var < 2)
NOT_EMPTY = size(VARIABLES) > 0

NO_REPEAT = [
    implies("soft_alldifferent_ctr", 0, VARIABLES),
    implies("balance", 0, VARIABLES),
    implies("min_nvalue", 1, VARIABLES, when=NOT_EMPTY),
    implies("length_first_sequence", 1, VARIABLES, when=NOT_EMPTY),
    implies("length_last_sequence", 1, VARIABLES, when=NOT_EMPTY),
]
"""What follows when each value occurs once."""

_ALWAYS_CHANGING = [
    (name, size(VARIABLES), VARIABLES, "!=") for name in ("circular_change", "longest_change")
]
NEIGHBOURS_DIFFER = [
    implies("change", size(VARIABLES) - 1, VARIABLES, "!=", when=NOT_EMPTY),
    *(implies(*call, when=size(VARIABLES) != 1) for call in _ALWAYS_CHANGING),
]
LONE_VARIABLE = [
    Erratum(
        "false claim",
        "A lone variable has no neighbour to differ from, so the implied count is 0 and not 1.",
        claim=implies(*call),
        solutions=[([1],)],
    )
    for call in _ALWAYS_CHANGING
]


def _no_repeat(values: Sequence[Hashable]) -> bool:
    return len(set(values)) == len(values)


def _spellings(suffix: str) -> list[str]:
    return [f"alldiff{suffix}", f"alldistinct{suffix}"]


alldifferent = Constraint(
    "alldifferent",
    synonyms=[
        _spellings(""),
        "distinct",
        "bound_alldifferent",
        "bound_alldiff",
        "bound_distinct",
        "rel",
        "all_different",
        "all_distinct",
    ],
    arguments=[VARIABLES],
    purpose="No two variables have the same value.",
    origin="Goes back to the problem solver of Laurière (1978).",
    systems={
        "Choco": ["allDifferent"],
        "JaCoP": ["alldifferent", "alldiff", "alldistinct"],
        "MiniZinc": ["all_different"],
        "SICStus": ["all_different", "all_distinct"],
    },
    graph=Graph(
        VARIABLES,
        generator=CLIQUE,
        arc=lambda a, b: a.var == b.var,
        properties=[MAX_NSCC <= 1],
        classes=[ONE_SUCC],
    ),
    checker=_no_repeat,
    automaton=tallying(ONCE_EACH),
    typical=[size(VARIABLES) > 2],
    claims=[
        permutable(VARIABLES),
        swappable(VARIABLES.var),
        contractible(VARIABLES),
        implies("alldifferent_except_0"),
        implies("not_all_equal", when=size(VARIABLES) > 1),
        implies("lex_alldifferent", windows(VARIABLES, 1)),
        implies("soft_all_equal_max_var", size(VARIABLES) - 1, VARIABLES, when=NOT_EMPTY),
        implies("soft_all_equal_min_var", size(VARIABLES) + 1, VARIABLES),
        NO_REPEAT,
        NEIGHBOURS_DIFFER,
        CONTIGUOUS,
    ],
    picture=Picture.bins(VARIABLES, limit=1),
    examples=[([4, 2, 7, 0],)],
    counterexamples=[([4, 2, 7, 2],)],
    errata=[
        LONE_VARIABLE,
        needs_an_item(implies("change", size(VARIABLES) - 1, VARIABLES, "!="), []),
        negative_value([-1, 2]),
    ],
    keywords=["value constraint", "all different", "disequality", "permutation"],
)

alldifferent_except_0 = Constraint(
    "alldifferent_except_0",
    synonyms=_spellings("_except_0"),
    arguments=[VARIABLES],
    purpose="No value but 0 occurs more than once.",
    origin="A variant of alldifferent.",
    systems={"MiniZinc": ["all_different_except_0"]},
    graph=Graph(
        VARIABLES,
        generator=CLIQUE,
        arc=lambda a, b: [a.var != 0, a.var == b.var],
        properties=[MAX_NSCC <= 1],
    ),
    checker=lambda values: _no_repeat([value for value in values if value]),
    automaton=Automaton(
        VARIABLES,
        transitions=lambda a: [
            transition("s", "s", when=a.var == 0),
            transition("s", "s", increment(TALLY[a.var]), when=a.var != 0),
        ],
        accept=ONCE_EACH,
    ),
    typical=[size(VARIABLES) > 2, how_many(VARIABLES.var == 0) >= 2, range_(VARIABLES.var) > 1],
    claims=[
        permutable(VARIABLES),
        swappable(VARIABLES.var, when=lambda u, v: [u != 0, v != 0]),
        contractible(VARIABLES),
        CONTIGUOUS,
    ],
    examples=[([4, 0, 7, 0],)],
    counterexamples=[([4, 0, 4, 0],)],
    errata=[negative_value([-1, 2])],
    keywords=["value constraint", "all different", "relaxation", "joker value"],
)

OFFSET = collection("VARIABLES", var=dvar, cst=int)

alldifferent_cst = Constraint(
    "alldifferent_cst",
    synonyms=_spellings("_cst"),
    arguments=[OFFSET],
    purpose="No two items have the same sum of var and cst.",
    origin="First offered by the CHIP system.",
    graph=Graph(
        OFFSET,
        generator=CLIQUE,
        arc=lambda a, b: a.var + a.cst == b.var + b.cst,
        properties=[MAX_NSCC <= 1],
        classes=[ONE_SUCC],
    ),
    checker=lambda items: _no_repeat([value + offset for value, offset in items]),
    typical=[
        size(OFFSET) > 2,
        range_(OFFSET.var) > 1,
        2 * range_(OFFSET.var) < 3 * size(OFFSET),
        range_(OFFSET.cst) > 1,
    ],
    claims=[
        permutable(OFFSET),
        exchangeable([OFFSET.var, OFFSET.cst], in_step=False),
        translatable(OFFSET.var),
        translatable(OFFSET.cst),
        contractible(OFFSET),
    ],
    picture=Picture.bins(OFFSET.var + OFFSET.cst, limit=1),
    examples=[([(2, 0), (2, 1), (4, 2)],)],
    counterexamples=[([(3, 0), (2, 1), (4, 2)],)],
    keywords=["value constraint", "all different", "disequality"],
)

SET_VARIABLES = collection("VARIABLES", var=svar)

alldifferent_between_sets = Constraint(
    "alldifferent_between_sets",
    synonyms=[
        _spellings("_between_sets"),
        _spellings("_on_sets"),
        "alldifferent_on_sets",
        "all_null_intersect",
    ],
    arguments=[SET_VARIABLES],
    purpose="No two of the sets are equal. They may overlap.",
    origin="First offered by ILOG.",
    graph=alldifferent.graphs[0].replace(inputs=[SET_VARIABLES]),
    checker=lambda sets: _no_repeat([frozenset(each) for each in sets]),
    typical=[size(SET_VARIABLES) > 2],
    claims=[permutable(SET_VARIABLES), contractible(SET_VARIABLES)],
    examples=[([{1, 2}, {2}, set(), {1, 4}],)],
    counterexamples=[([{1, 2}, {2}, {1, 2}],)],
    keywords=["all different", "disequality", "constraint involving set variables"],
)

_among_chosen = Graph(
    VARIABLES,
    generator=CLIQUE,
    arc=lambda a, b: [a.var == b.var, in_set(a.key, S), in_set(b.key, S)],
    properties=[MAX_NSCC <= 1],
)

open_alldifferent = Constraint(
    "open_alldifferent",
    synonyms=["open_alldiff", "open_alldistinct", "open_distinct"],
    arguments=[S, VARIABLES],
    purpose="No two of the variables at the positions in S have the same value.",
    origin="From work on open constraints (van Hoeve and Régin, 2006).",
    restrictions=between(1, S, size(VARIABLES)),
    graph=_among_chosen,
    checker=lambda positions, values: _no_repeat(at_positions(positions, values)),
    typical=[size(VARIABLES) > 2],
    claims=[swappable(VARIABLES.var), contractible(VARIABLES, where="suffix")],
    examples=[({1, 2, 3}, [4, 2, 7, 2])],
    counterexamples=[({2, 3, 4}, [4, 2, 7, 2])],
    errata=[
        Erratum(
            "false claim",
            "The final graph is not ONE_SUCC, since it drops the variables outside S.",
            published=_among_chosen.replace(classes=[ONE_SUCC]),
            solutions=[({1}, [3, 3])],
        )
    ],
    keywords=["open constraint", "all different", "constraint involving set variables"],
)


def _alldifferent(
    by: Grouping,
    restrictions: Sequence[Expr] = (),
    properties: Sequence[Expr] = (),
    claims: Sequence[Claim] = (),
    **entry: Any,
) -> Constraint:
    return Constraint(
        f"alldifferent{by.suffix}",
        synonyms=_spellings(by.suffix),
        arguments=[VARIABLES, *by.arguments],
        restrictions=[by.restrictions, restrictions],
        graph=alldifferent.graphs[0].replace(arc=by.arc, properties=[MAX_NSCC <= 1, properties]),
        checker=lambda values, *extra: len(by.tally(values, *extra)) == len(values),
        claims=[
            permutable(VARIABLES),
            by.symmetries(VARIABLES.var),
            swappable(VARIABLES.var, in_use=True),
            contractible(VARIABLES),
            implies("alldifferent", VARIABLES),
            claims,
        ],
        keywords=["value constraint", "all different", by.keywords],
        **entry,
    )


alldifferent_interval = _alldifferent(
    BY_INTERVAL,
    purpose="Cut the integers at each multiple of SIZE_INTERVAL: no piece holds two variables.",
    origin="A variant of alldifferent.",
    automaton=tallying(ONCE_EACH, index=lambda value: value // SIZE_INTERVAL),
    typical=[size(VARIABLES) > 1, coarser(BY_INTERVAL, VARIABLES)],
    picture=Picture.bins(VARIABLES.var // SIZE_INTERVAL, limit=1),
    examples=[([3, 4, 13, 9], 4)],
    counterexamples=[([3, 4, 7, 9], 4)],
    errata=[truncated_division(([-1, 1], 2), ([-2, -1], 2))],
)

alldifferent_modulo = _alldifferent(
    BY_MODULO,
    purpose="No two variables leave the same remainder modulo M.",
    origin="A variant of alldifferent.",
    restrictions=[M >= size(VARIABLES)],
    automaton=tallying(ONCE_EACH, index=lambda value: value % M),
    typical=[size(VARIABLES) > 2, M > 1],
    claims=[implies("soft_alldifferent_var", M, VARIABLES)],
    picture=Picture.bins(VARIABLES.var % M, limit=1),
    examples=[([8, 1, 6], 4)],
    counterexamples=[([8, 2, 6], 4)],
)

alldifferent_partition = _alldifferent(
    BY_PARTITION,
    purpose="Each variable lies in a class of PARTITIONS, and no two in the same one.",
    origin="A variant of alldifferent.",
    restrictions=[size(VARIABLES) <= size(PARTITIONS)],
    properties=[NVERTEX == size(VARIABLES)],
    typical=[size(VARIABLES) > 2],
    examples=[([6, 1, 9], [[1, 2], [5, 6], [9]])],
    counterexamples=[([6, 1, 2], [[1, 2], [5, 6], [9]])],
    errata=[
        Erratum(
            "wrong model",
            "A variable whose value is in no class leaves the final graph, and so goes unchecked.",
            published=alldifferent.graphs[0].replace(arc=BY_PARTITION.arc),
            non_solutions=[([3, 3], [[1], [2]])],
        ),
        overlapping_classes(([1], [[1], [1, 2]])),
    ],
)

alldifferent_same_value = Constraint(
    "alldifferent_same_value",
    synonyms=["alldiff_same_value", "alldistinct_same_value"],
    arguments=[NSAME, VARIABLES1, VARIABLES2],
    purpose="VARIABLES1 repeats no value, and agrees with VARIABLES2 at exactly NSAME positions.",
    origin="A variant of alldifferent.",
    restrictions=[between(0, NSAME, size(VARIABLES1)), size(VARIABLES1) == size(VARIABLES2)],
    graph=Graph(
        VARIABLES1,
        VARIABLES2,
        generator=PRODUCT(CLIQUE, LOOP, "="),
        arc=lambda a, b: a.var == b.var,
        properties=[MAX_NSCC <= 1, NARC_NO_LOOP == NSAME],
    ),
    checker=lambda nsame, new, old: len(set(new)) == len(new) and sum(map(eq, new, old)) == nsame,
    automaton=Automaton(
        VARIABLES1,
        VARIABLES2,
        transitions=lambda a, b: [
            transition("s", "s", increment(TALLY[a.var]), when=a.var != b.var),
            transition("s", "s", increment(TALLY[a.var]), increment(D), when=a.var == b.var),
        ],
        accept=[ONCE_EACH, D == NSAME],
    ),
    typical=[NSAME < size(VARIABLES1), size(VARIABLES1) > 2],
    claims=[
        permutable(VARIABLES1, VARIABLES2, in_step=True),
        swappable(VARIABLES1.var, VARIABLES2.var),
        determined(NSAME, by=[VARIABLES1, VARIABLES2]),
        implies("differ_from_exactly_k_pos", when=[2 * NSAME == size(VARIABLES1), NSAME > 0]),
    ],
    picture=Picture.matrix(VARIABLES1, VARIABLES2, compare="agreements"),
    examples=[(2, [7, 3, 1, 5], [1, 3, 1, 7])],
    counterexamples=[(2, [7, 3, 3, 5], [1, 3, 1, 5])],
    errata=[
        Erratum(
            "false claim",
            "The conditional implication fails with no item, which differ_from_exactly_k_pos "
            "does not allow.",
            claim=implies("differ_from_exactly_k_pos", when=2 * NSAME == size(VARIABLES1)),
            solutions=[(0, [], [])],
        )
    ],
    keywords=["proximity constraint", "functional dependency"],
)
