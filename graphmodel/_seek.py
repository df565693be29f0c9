"""The public `seek`, which loads `graphmodel.seeking` only when it is called."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from graphmodel.language.constraint import Constraint
    from graphmodel.seeking import Match


def seek(
    solutions: Iterable[object],
    non_solutions: Iterable[object] = (),
    *,
    own: Iterable[Constraint] = (),
) -> list[Match]:
    """Return the constraints that fit some examples, best first, your `own` among them.

    Each example is a tuple of arguments, in any order, or one collection alone.

    >>> seek([[3, 1, 8, 5], [9, 2, 4, 7], [6, 7, 1, 3]], [[2, 5, 2, 8]])[0]
    <Match alldifferent(<3, 1, 8, 5>)>
    """
    from graphmodel import seeking

    return seeking.seek(solutions, non_solutions, own)
