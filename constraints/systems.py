"""One constraint across several collections: `k_same`, `k_used_by` and the like."""

from collections.abc import Sequence
from itertools import pairwise
from typing import Any

from graphmodel import (
    CLIQUE,
    MAX_NSCC,
    NARC,
    NARC_INITIAL,
    PATH,
    Claim,
    Constraint,
    Expr,
    Graph,
    collection,
    contractible,
    dvar,
    implies,
    non_increasing_size,
    permutable,
    replaceable,
    same_size,
    size,
    some,
    swappable,
)

from ._groupings import BY_INTERVAL, BY_MODULO, BY_PARTITION, BY_VALUE, Grouping
from ._vocabulary import VARIABLES, overlapping_classes, truncated_division, value_in_no_class
from .inclusion import used_by, used_by_interval, used_by_modulo, used_by_partition, uses
from .intersection import disjoint
from .permutations import same, same_interval, same_modulo, same_partition

SETS = collection("SETS", set=VARIABLES)

SEVERAL_SETS = [size(VARIABLES) >= 1, size(SETS) > 1]
KEYWORDS = ["system of constraints", "decomposition"]


def _symmetries(by: Grouping) -> list[Claim]:
    return [permutable(SETS), permutable(SETS.set), *by.symmetries(SETS.set.var)]


def _chain(
    link: Constraint, by: Grouping, sizes: Expr, claims: Sequence[Claim] = (), **entry: Any
) -> Constraint:
    """Declare that `link` holds between each set and the next."""
    return Constraint(
        f"k_{link.name}",
        arguments=[SETS, *by.arguments],
        restrictions=[SEVERAL_SETS, sizes, by.restrictions],
        graph=Graph(
            SETS,
            generator=PATH,
            arc=lambda a, b: link(a.set, b.set, *by.arguments),
            properties=[NARC == NARC_INITIAL],
        ),
        checker=lambda sets, *extra: not any(by.unmatched(*two, *extra) for two in pairwise(sets)),
        claims=[_symmetries(by), contractible(SETS), claims],
        keywords=[KEYWORDS, by.keywords],
        **entry,
    )


def _k_same(link: Constraint, by: Grouping, **entry: Any) -> Constraint:
    return _chain(link, by, same_size(SETS.set), [implies(f"k_used_by{by.suffix}")], **entry)


def _k_used_by(link: Constraint, by: Grouping, **entry: Any) -> Constraint:
    return _chain(link, by, non_increasing_size(SETS.set), **entry)


CUT_AROUND_0 = truncated_division(([[-2], [-1]], 2), ([[-1], [1]], 2))
UNSOUND_CLASSES = [
    value_in_no_class(([[0], [0]], [[1], [2]])),
    overlapping_classes(([[1], [1]], [[1, 2], [2]])),
]

k_same = _k_same(
    same,
    BY_VALUE,
    purpose="The sets are reorderings of one another.",
    examples=[([[3, 7, 3], [3, 3, 7], [7, 3, 3]],)],
    counterexamples=[([[3, 7, 3], [3, 3, 7], [7, 3, 7]],)],
)

k_same_interval = _k_same(
    same_interval,
    BY_INTERVAL,
    purpose="Cut the integers at each multiple of SIZE_INTERVAL: "
    "all the sets have equally many values in each piece.",
    examples=[([[0, 4, 5], [6, 7, 2], [4, 3, 4]], 4)],
    counterexamples=[([[0, 4, 5], [6, 7, 2], [4, 3, 3]], 4)],
    errata=[CUT_AROUND_0],
)

k_same_modulo = _k_same(
    same_modulo,
    BY_MODULO,
    purpose="Each remainder modulo M is equally frequent in all the sets.",
    examples=[([[1, 4, 6], [7, 0, 10], [3, 1, 1]], 3)],
    counterexamples=[([[1, 4, 6], [7, 0, 10], [3, 1, 2]], 3)],
)

k_same_partition = _k_same(
    same_partition,
    BY_PARTITION,
    purpose="All the sets have equally many values in each class of PARTITIONS, and no value "
    "outside the classes.",
    examples=[([[1, 2, 5], [6, 2, 2], [1, 5, 1]], [[1, 2], [5, 6]])],
    counterexamples=[([[1, 2, 5], [6, 2, 2], [1, 5, 6]], [[1, 2], [5, 6]])],
    errata=UNSOUND_CLASSES,
)

k_used_by = _k_used_by(
    used_by,
    BY_VALUE,
    purpose="No value occurs more often in a set than in the one before it.",
    examples=[([[3, 7, 3, 0], [3, 0, 3], [0, 3]],)],
    counterexamples=[([[3, 7, 3, 0], [3, 0, 3], [7, 3]],)],
)

k_used_by_interval = _k_used_by(
    used_by_interval,
    BY_INTERVAL,
    purpose="Cut the integers at each multiple of SIZE_INTERVAL: "
    "no piece holds more values of a set than of the one before it.",
    examples=[([[0, 4, 5, 9], [6, 7, 2], [3, 4]], 4)],
    counterexamples=[([[0, 4, 5, 9], [6, 7, 2], [3, 8]], 4)],
    errata=[CUT_AROUND_0],
)

k_used_by_modulo = _k_used_by(
    used_by_modulo,
    BY_MODULO,
    purpose="No remainder modulo M is more frequent in a set than in the one before it.",
    examples=[([[1, 4, 6, 8], [7, 0, 10], [3, 1]], 3)],
    counterexamples=[([[1, 4, 6, 8], [7, 0, 10], [3, 2]], 3)],
)

k_used_by_partition = _k_used_by(
    used_by_partition,
    BY_PARTITION,
    purpose="No class of PARTITIONS holds more values of a set than of the one before it. "
    "Only the first set may have a value that is in no class.",
    examples=[([[1, 2, 5, 9], [6, 2, 2], [1, 5]], [[1, 2], [5, 6]])],
    counterexamples=[([[1, 2, 5, 9], [6, 2, 2], [6, 5]], [[1, 2], [5, 6]])],
    errata=UNSOUND_CLASSES,
)

k_disjoint = Constraint(
    "k_disjoint",
    arguments=[SETS],
    purpose="No two sets have a value in common.",
    restrictions=SEVERAL_SETS,
    graph=Graph(
        SETS,
        generator=CLIQUE("<"),
        arc=lambda a, b: disjoint(a.set, b.set),
        properties=[NARC == NARC_INITIAL],
    ),
    checker=lambda sets: sum(len(set(each)) for each in sets) == len(set().union(*sets)),
    claims=[
        _symmetries(BY_VALUE),
        replaceable(SETS.set.var, when=lambda old, new: some(uses(SETS.set, [old, new]))),
        contractible(SETS),
    ],
    examples=[([[3, 7, 3], [0, 5], [4, 4]],)],
    counterexamples=[([[3, 7, 3], [0, 5], [4, 7]],)],
    keywords=[KEYWORDS, "empty intersection"],
)

X = collection("X", x=dvar)
VARS = collection("VARS", vars=X)

k_alldifferent = Constraint(
    "k_alldifferent",
    synonyms=["k_alldiff", "k_alldistinct", "some_different"],
    arguments=[VARS],
    purpose="No group of VARS repeats a value. Different groups may share values.",
    restrictions=[size(X) >= 1, size(VARS) >= 1],
    graph=Graph(
        VARS.vars,
        for_each=VARS,
        generator=CLIQUE,
        arc=lambda a, b: a.x == b.x,
        properties=[MAX_NSCC <= 1],
    ),
    checker=lambda groups: all(len(set(group)) == len(group) for group in groups),
    claims=[permutable(VARS), permutable(VARS.vars), swappable(VARS.vars.x), contractible(VARS)],
    examples=[([[4, 2, 7], [2, 0, 4]],)],
    counterexamples=[([[4, 2, 7], [2, 0, 2]],)],
    keywords=[KEYWORDS, "overlapping alldifferent"],
)
