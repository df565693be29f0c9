"""What the constraints on assignments that have a cost share."""

from graphmodel import Expr, collection, distinct, in_attr, increasing_seq, size

from ._vocabulary import VARIABLES, between

MATRIX = collection("MATRIX", i=int, j=int, c=int)

KEYWORDS = ["cost filtering constraint", "weighted assignment"]


def full_matrix(rows: Expr, columns: Expr) -> list[Expr]:
    return [
        increasing_seq(MATRIX.i, MATRIX.j),
        *between(1, MATRIX.i, rows),
        *between(1, MATRIX.j, columns),
        size(MATRIX) == rows * columns,
    ]


def cells_of(*rows: list[int]) -> list[tuple[int, int, int]]:
    """Write an example's matrix row by row."""
    return [(i, j, cost) for i, row in enumerate(rows, 1) for j, cost in enumerate(row, 1)]


WEIGHTED_VALUES = collection("VALUES", val=int, weight=int)

LISTED_VALUES = [
    size(WEIGHTED_VALUES) > 0,
    distinct(WEIGHTED_VALUES.val),
    in_attr(VARIABLES.var, WEIGHTED_VALUES.val),
]
