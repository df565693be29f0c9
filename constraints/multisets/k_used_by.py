"""Collections that each use the values of the one before: `k_used_by` and its variants."""

from typing import Any

from graphmodel import Constraint, non_increasing_size

from .._groupings import BY_INTERVAL, BY_MODULO, BY_PARTITION, BY_VALUE, Grouping
from .k_same import CUT_AROUND_0, SETS, UNSOUND_CLASSES, chain_of
from .used_by import used_by, used_by_interval, used_by_modulo, used_by_partition


def _k_used_by(link: Constraint, by: Grouping, **entry: Any) -> Constraint:
    return chain_of(link, by, non_increasing_size(SETS.set), **entry)


k_used_by = _k_used_by(
    used_by,
    BY_VALUE,
    purpose="No value occurs more often in a set than in the one before it.",
    origin="Extends used_by to several collections.",
    examples=[([[3, 7, 3, 0], [3, 0, 3], [0, 3]],)],
    counterexamples=[([[3, 7, 3, 0], [3, 0, 3], [7, 3]],)],
)

k_used_by_interval = _k_used_by(
    used_by_interval,
    BY_INTERVAL,
    purpose="Cut the integers at each multiple of SIZE_INTERVAL: "
    "no piece holds more values of a set than of the one before it.",
    origin="Extends used_by_interval to several collections, as in k_used_by.",
    examples=[([[0, 4, 5, 9], [6, 7, 2], [3, 4]], 4)],
    counterexamples=[([[0, 4, 5, 9], [6, 7, 2], [3, 8]], 4)],
    errata=[CUT_AROUND_0],
)

k_used_by_modulo = _k_used_by(
    used_by_modulo,
    BY_MODULO,
    purpose="No remainder modulo M is more frequent in a set than in the one before it.",
    origin="Extends used_by_modulo to several collections, as in k_used_by.",
    examples=[([[1, 4, 6, 8], [7, 0, 10], [3, 1]], 3)],
    counterexamples=[([[1, 4, 6, 8], [7, 0, 10], [3, 2]], 3)],
)

k_used_by_partition = _k_used_by(
    used_by_partition,
    BY_PARTITION,
    purpose="No class of PARTITIONS holds more values of a set than of the one before it. "
    "Only the first set may have a value that is in no class.",
    origin="Extends used_by_partition to several collections, as in k_used_by.",
    examples=[([[1, 2, 5, 9], [6, 2, 2], [1, 5]], [[1, 2], [5, 6]])],
    counterexamples=[([[1, 2, 5, 9], [6, 2, 2], [6, 5]], [[1, 2], [5, 6]])],
    errata=UNSOUND_CLASSES,
)
