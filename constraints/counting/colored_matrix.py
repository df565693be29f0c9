"""How often each value occurs in each column and each line of a matrix."""

from collections import Counter

from graphmodel import (
    NVERTEX,
    SELF,
    Constraint,
    Erratum,
    Expr,
    Graph,
    collection,
    determined,
    dvar,
    increasing_seq,
    integer,
    range_,
    size,
)

from .._nodes import Items
from .._vocabulary import OUR_GRAPH, between

C, L, K = integer("C"), integer("L"), integer("K")
MATRIX = collection("MATRIX", column=int, line=int, var=dvar)
CPROJ = collection("CPROJ", column=int, val=int, nocc=dvar)
LPROJ = collection("LPROJ", line=int, val=int, nocc=dvar)


def _full_table(items: Expr, major: Expr, last_major: Expr, minor: Expr, last: Expr) -> list[Expr]:
    """Restrict the items to one for each pair of indices, in lexicographic order."""
    return [
        increasing_seq(major, minor),
        size(items) == (last_major + 1) * (last + 1),
        *between(0, major, last_major),
        *between(0, minor, last),
    ]


def _projections_agree(
    _c: int, _l: int, _k: int, cells: Items, columns: Items, lines: Items
) -> bool:
    return all(
        Counter((cell[axis], cell.var) for cell in cells)
        == Counter({(index, value): times for index, value, times in projection})
        for axis, projection in enumerate([columns, lines])
    )


def _table(*rows: list[int]) -> list[tuple[int, int, int]]:
    """Write an example's items without their two indices, which count from 0."""
    return [(i, j, entry) for i, row in enumerate(rows) for j, entry in enumerate(row)]


_HOLDS_0 = (0, 0, 1, _table([0]), _table([1, 0]), _table([1, 0]))
_HOLDS_1 = (0, 0, 1, _table([1]), _table([0, 1]), _table([0, 1]))
_COUNTS = _table([1, 2], [2, 1]), _table([1, 1], [0, 2], [2, 0])

colored_matrix = Constraint(
    "colored_matrix",
    synonyms=["coloured_matrix", "cardinality_matrix", "card_matrix"],
    arguments=[C, L, K, MATRIX, CPROJ, LPROJ],
    purpose="MATRIX has columns 0..C, lines 0..L and values in 0..K. Each val occurs nocc times "
    "in the column that an item of CPROJ names, and likewise for LPROJ and the lines.",
    origin="First offered by the KOALOG solver.",
    restrictions=[
        [C >= 0, L >= 0, K >= 0],
        _full_table(MATRIX, MATRIX.column, C, MATRIX.line, L),
        between(0, MATRIX.var, K),
        _full_table(CPROJ, CPROJ.column, C, CPROJ.val, K),
        _full_table(LPROJ, LPROJ.line, L, LPROJ.val, K),
    ],
    graph=[
        Graph(
            MATRIX,
            for_each=CPROJ,
            generator=SELF,
            arc=lambda cell: [cell.column == CPROJ.column, cell.var == CPROJ.val],
            properties=[NVERTEX == CPROJ.nocc],
        ),
        Graph(
            MATRIX,
            for_each=LPROJ,
            generator=SELF,
            arc=lambda cell: [cell.line == LPROJ.line, cell.var == LPROJ.val],
            properties=[NVERTEX == LPROJ.nocc],
        ),
    ],
    checker=_projections_agree,
    typical=[C >= 1, L >= 1, K >= 1, range_(MATRIX.var) > 1],
    claims=[determined(each.nocc, by=[C, L, K, MATRIX]) for each in (CPROJ, LPROJ)],
    examples=[(1, 2, 1, _table([1, 1, 0], [0, 1, 0]), *_COUNTS)],
    counterexamples=[(1, 2, 1, _table([1, 1, 0], [1, 0, 0]), *_COUNTS)],
    errata=[
        Erratum(
            "ambiguous",
            "The purpose names no argument; we read C, L and K as the last column, line and "
            "value, counted from 0, as the restrictions do.",
            solutions=[_HOLDS_1],
            non_solutions=[(*_HOLDS_1[:5], _table([1, 0]))],
        ),
        [
            Erratum(
                "false claim",
                f"The dimensions alone do not determine the counts of {each}: MATRIX is needed.",
                claim=determined(each.nocc, by=[C, L, K]),
                solutions=[_HOLDS_0, _HOLDS_1],
            )
            for each in (CPROJ, LPROJ)
        ],
    ],
    keywords=["system of constraints", "matrix", "functional dependency", OUR_GRAPH],
)
