"""Several collections that all hold the same values: `k_same` and its variants."""

from collections.abc import Sequence
from itertools import pairwise
from typing import Any

from graphmodel import (
    NARC,
    NARC_INITIAL,
    PATH,
    Claim,
    Constraint,
    Expr,
    Graph,
    Picture,
    collection,
    contractible,
    implies,
    permutable,
    same_size,
    size,
)

from .._groupings import BY_INTERVAL, BY_MODULO, BY_PARTITION, BY_VALUE, Grouping
from .._vocabulary import VARIABLES, overlapping_classes, truncated_division, value_in_no_class
from ..counting._shared import coarser
from .same import same, same_interval, same_modulo, same_partition

SETS = collection("SETS", set=VARIABLES)

SEVERAL_SETS = [size(VARIABLES) >= 1, size(SETS) > 1]
KEYWORDS = ["system of constraints", "decomposition"]


def system_symmetries(by: Grouping) -> list[Claim]:
    return [permutable(SETS), permutable(SETS.set), *by.symmetries(SETS.set.var)]


def chain_of(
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
        typical=[size(VARIABLES) > 1, coarser(by)],
        claims=[system_symmetries(by), contractible(SETS), claims],
        keywords=[KEYWORDS, by.keywords],
        picture=Picture.matching(SETS, alike=by.arc),
        **entry,
    )


def _k_same(link: Constraint, by: Grouping, **entry: Any) -> Constraint:
    return chain_of(link, by, same_size(SETS.set), [implies(f"k_used_by{by.suffix}")], **entry)


CUT_AROUND_0 = truncated_division(([[-2], [-1]], 2), ([[-1], [1]], 2))
UNSOUND_CLASSES = [
    value_in_no_class(([[0], [0]], [[1], [2]])),
    overlapping_classes(([[1], [1]], [[1, 2], [2]])),
]

k_same = _k_same(
    same,
    BY_VALUE,
    purpose="The sets are reorderings of one another.",
    origin="From work on systems of alldifferent (Elbassioni et al., 2005).",
    examples=[([[3, 7, 3], [3, 3, 7], [7, 3, 3]],)],
    counterexamples=[([[3, 7, 3], [3, 3, 7], [7, 3, 7]],)],
)

k_same_interval = _k_same(
    same_interval,
    BY_INTERVAL,
    purpose="Cut the integers at each multiple of SIZE_INTERVAL: "
    "all the sets have equally many values in each piece.",
    origin="Extends same_interval to several collections, as in k_same.",
    examples=[([[0, 4, 5], [6, 7, 2], [4, 3, 4]], 4)],
    counterexamples=[([[0, 4, 5], [6, 7, 2], [4, 3, 3]], 4)],
    errata=[CUT_AROUND_0],
)

k_same_modulo = _k_same(
    same_modulo,
    BY_MODULO,
    purpose="Each remainder modulo M is equally frequent in all the sets.",
    origin="Extends same_modulo to several collections, as in k_same.",
    examples=[([[1, 4, 6], [7, 0, 10], [3, 1, 1]], 3)],
    counterexamples=[([[1, 4, 6], [7, 0, 10], [3, 1, 2]], 3)],
)

k_same_partition = _k_same(
    same_partition,
    BY_PARTITION,
    purpose="All the sets have equally many values in each class of PARTITIONS, and no value "
    "outside the classes.",
    origin="Extends same_partition to several collections, as in k_same.",
    examples=[([[1, 2, 5], [6, 2, 2], [1, 5, 1]], [[1, 2], [5, 6]])],
    counterexamples=[([[1, 2, 5], [6, 2, 2], [1, 5, 6]], [[1, 2], [5, 6]])],
    errata=UNSOUND_CLASSES,
)
