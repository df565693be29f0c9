"""Looking values up in a table: `element` and its variants."""

from collections.abc import Callable, Sequence
from itertools import pairwise
from operator import eq, ge, le, ne
from typing import Any

from graphmodel import (
    NARC,
    NARC_INITIAL,
    NSOURCE,
    NVERTEX,
    PATH,
    PRODUCT,
    Automaton,
    Claim,
    Constraint,
    Erratum,
    Expr,
    Graph,
    assign,
    collection,
    counter,
    derived,
    determined,
    distinct,
    dvar,
    exchangeable,
    extensible,
    implies,
    increasing_seq,
    integer,
    item,
    maxval,
    minval,
    permutable,
    range_,
    size,
    swappable,
    transition,
)

from .._vocabulary import between
from ._search import search

INDEX, VALUE = dvar("INDEX"), dvar("VALUE")
ITEM = collection("ITEM", index=dvar, value=dvar)
ITEMS = collection("ITEMS", index=dvar, value=dvar)
ARRAY = collection("TABLE", value=dvar)
TABLE = collection("TABLE", index=int, value=dvar)
FIXED_TABLE = collection("TABLE", index=int, value=int)

_KEYWORDS = ["data constraint", "table"]


def _look_up(items: Expr, table: Expr, wanted: Expr, fits: Callable[..., Any] = eq) -> Graph:
    """Link each item to the entry that has its index, if its value `fits` that entry's."""
    return Graph(
        items,
        table,
        generator=PRODUCT,
        arc=lambda a, entry: [a.index == entry.index, fits(a.value, entry.value)],
        properties=[wanted],
    )


def _scan(table: Expr, fits: Callable[..., Any] = eq) -> Automaton:
    """Find the first entry with the index of the one item, whose value must fit that entry's."""
    return search(table, lambda a: a.index == ITEM[1].index, lambda a: fits(ITEM[1].value, a.value))


def _varied(table: Expr) -> list[Expr]:
    return [size(table) > 1, range_(table.value) > 1]


def _indexing(items: Expr, table: Expr) -> list[Expr]:
    return [
        *between(1, items.index, size(table)),
        *between(1, table.index, size(table)),
        distinct(table.index),
    ]


element = Constraint(
    "element",
    synonyms=["nth", "element_var", "array"],
    arguments=[INDEX, ARRAY, VALUE],
    purpose="TABLE holds VALUE at position INDEX, counting from 1.",
    origin="Introduced by Van Hentenryck and Carillon (1988).",
    systems={
        "Choco": ["nth"],
        "Gecode": ["element"],
        "JaCoP": ["element"],
        "MiniZinc": ["element"],
        "SICStus": ["element"],
    },
    restrictions=[between(1, INDEX, size(ARRAY)), size(ARRAY) > 0],
    typical=_varied(ARRAY),
    graph=Graph(
        derived("ITEM", item(index=INDEX, value=VALUE)),
        ARRAY,
        generator=PRODUCT,
        arc=lambda a, entry: [a.index == entry.key, a.value == entry.value],
        properties=[NARC == 1],
    ),
    checker=lambda index, table, value: table[index - 1] == value,
    automaton=search(ARRAY, lambda a: a.key == INDEX, lambda a: a.value == VALUE),
    claims=[
        swappable(ARRAY.value, VALUE),
        determined(VALUE, by=[INDEX, ARRAY]),
        extensible(ARRAY, where="suffix"),
        implies(
            "elem",
            derived("ITEM", item(index=INDEX, value=VALUE)),
            derived("ENTRIES", item(index=ARRAY.key, value=ARRAY.value)),
        ),
    ],
    examples=[(2, [8, 5, 1, 5], 5)],
    counterexamples=[(3, [8, 5, 1, 5], 5)],
    keywords=[_KEYWORDS, "core", "array constraint", "functional dependency"],
)

elem = Constraint(
    "elem",
    synonyms=["nth", "array"],
    arguments=[ITEM, TABLE],
    purpose="The one item of ITEM, index and value, is an entry of TABLE.",
    origin="A variant of element.",
    systems={"Choco": ["nth"], "Gecode": ["element"], "JaCoP": ["element"], "SICStus": ["element"]},
    restrictions=[size(ITEM) == 1, size(TABLE) > 0, _indexing(ITEM, TABLE)],
    typical=_varied(TABLE),
    graph=_look_up(ITEM, TABLE, NARC == 1),
    checker=lambda items, table: items[0] in table,
    automaton=_scan(TABLE),
    claims=[
        permutable(TABLE),
        swappable(ITEM.value, TABLE.value),
        determined(ITEM.value, by=[ITEM.index, TABLE]),
        implies(
            "element", ITEM[1].index, TABLE.value, ITEM[1].value, when=increasing_seq(TABLE.index)
        ),
        map(implies, ["element_greatereq", "element_lesseq", "elements"]),
        implies("bin_packing_capa", TABLE, ITEM, when=TABLE.value >= 0),
    ],
    examples=[([(2, 5)], [(1, 8), (2, 5), (3, 1)])],
    counterexamples=[([(3, 5)], [(1, 8), (2, 5), (3, 1)])],
    keywords=[_KEYWORDS, "array constraint", "functional dependency"],
)


def _bounded_element(
    name: str,
    compare: Callable[..., Any],
    table: list[tuple[int, int]],
    claims: Sequence[Claim] = (),
    **entry: Any,
) -> Constraint:
    """Declare a look-up by inequality. In `table`, 4 fits the first entry and not the second."""
    return Constraint(
        name,
        arguments=[ITEM, FIXED_TABLE],
        restrictions=[size(ITEM) == 1, size(FIXED_TABLE) > 0, _indexing(ITEM, FIXED_TABLE)],
        typical=_varied(FIXED_TABLE),
        graph=_look_up(ITEM, FIXED_TABLE, NARC == 1, compare),
        checker=lambda items, table: compare(items[0].value, dict(table)[items[0].index]),
        automaton=_scan(FIXED_TABLE, compare),
        claims=[permutable(FIXED_TABLE), claims],
        examples=[([(1, 4)], table)],
        counterexamples=[([(2, 4)], table)],
        errata=[
            Erratum(
                "wrong purpose",
                "The purpose lets any entry serve, while the graph takes the one at the index.",
                non_solutions=[([(2, 4)], table)],
            ),
            Erratum(
                "false claim",
                "Swapping two values reverses their order, on which the verdict rests.",
                claim=swappable(ITEM.value, FIXED_TABLE.value),
                solutions=[([(1, 4)], table)],
            ),
        ],
        keywords=[_KEYWORDS, "array constraint", "binary constraint"],
        **entry,
    )


element_greatereq = _bounded_element(
    "element_greatereq",
    ge,
    purpose="The value of the one item is no less than what TABLE holds at its index.",
    origin="From work on hybrid solvers (Ottosson et al., 1999).",
    table=[(1, 3), (2, 8), (3, 1)],
)

element_lesseq = _bounded_element(
    "element_lesseq",
    le,
    purpose="The value of the one item is no more than what TABLE holds at its index.",
    origin="From work on hybrid solvers (Ottosson et al., 1999).",
    table=[(1, 8), (2, 3), (3, 5)],
    claims=[
        implies(
            "bin_packing_capa",
            FIXED_TABLE,
            ITEM,
            when=[minval(ITEM.value) > 0, FIXED_TABLE.value > 0],
        )
    ],
)

_SHARED_TABLE_CLAIMS = [
    permutable(ITEMS),
    permutable(TABLE),
    swappable(ITEMS.value, TABLE.value),
    determined(ITEMS.value, by=[ITEMS.index, TABLE]),
]
_PACKABLE = [distinct(ITEMS.index), TABLE.value >= 0]


def _no_bin(condition: list[Expr]) -> Erratum:
    return Erratum(
        "false claim",
        "TABLE may be empty, while bin_packing_capa needs a bin.",
        claim=implies("bin_packing_capa", TABLE, ITEMS, when=condition),
        solutions=[([], [])],
    )


elements = Constraint(
    "elements",
    arguments=[ITEMS, TABLE],
    purpose="Each item, index and value, is an entry of TABLE.",
    origin="A variant of element.",
    restrictions=_indexing(ITEMS, TABLE),
    typical=[size(ITEMS) > 1, range_(ITEMS.index) > 1, _varied(TABLE)],
    graph=_look_up(ITEMS, TABLE, NARC == size(ITEMS)),
    checker=lambda items, table: set(items) <= set(table),
    claims=[
        _SHARED_TABLE_CLAIMS,
        implies("bin_packing_capa", TABLE, ITEMS, when=[_PACKABLE, size(TABLE) > 0]),
    ],
    examples=[([(3, 1), (1, 8), (3, 1)], [(1, 8), (2, 5), (3, 1)])],
    counterexamples=[([(3, 1), (1, 5), (3, 1)], [(1, 8), (2, 5), (3, 1)])],
    errata=[_no_bin(_PACKABLE)],
    keywords=[_KEYWORDS, "shared table", "functional dependency"],
)

elements_alldifferent = Constraint(
    "elements_alldifferent",
    synonyms=["elements_alldiff", "elements_alldistinct"],
    arguments=[ITEMS, TABLE],
    purpose="Each item is an entry of TABLE, and no two items are the same entry.",
    origin="A variant of elements, with alldifferent on the indices.",
    restrictions=[size(ITEMS) == size(TABLE), _indexing(ITEMS, TABLE)],
    typical=[_varied(ITEMS), _varied(TABLE)],
    graph=_look_up(ITEMS, TABLE, NVERTEX == size(ITEMS) + size(TABLE)),
    checker=lambda items, table: set(items) <= set(table) and len(dict(items)) == len(items),
    claims=[
        _SHARED_TABLE_CLAIMS,
        exchangeable([ITEMS, TABLE]),
        implies("elements"),
        implies("indexed_sum", when=size(TABLE) > 0),
        implies("bin_packing_capa", TABLE, ITEMS, when=[TABLE.value >= 0, size(TABLE) > 0]),
    ],
    examples=[([(3, 1), (1, 8), (2, 5)], [(1, 8), (2, 5), (3, 1)])],
    counterexamples=[([(3, 1), (1, 8), (3, 1)], [(1, 8), (2, 5), (3, 1)])],
    errata=[_no_bin([TABLE.value >= 0])],
    keywords=[_KEYWORDS, "permutation", "disequality"],
)

DEFAULT = integer("DEFAULT")


def _or_default(items: Expr, values: Expr, wanted: Expr) -> Graph:
    """Look items up in TABLE's indices with these values, and in a default entry of index 0."""
    return Graph(
        items,
        derived(
            "TABLE_DEF", item(index=FIXED_TABLE.index, value=values), item(index=0, value=DEFAULT)
        ),
        generator=PRODUCT,
        arc=lambda a, entry: [
            a.value == entry.value,
            (a.index == entry.index) | (entry.index == 0),
        ],
        properties=[wanted],
    )


_DEFAULT_INLINED = (
    "The catalogue takes the default entry from a derived collection of its own, DEF, and types "
    "the attributes of TABLE_DEF as dvar."
)


def _sparse_restrictions(items: Expr) -> list[Expr]:
    return [items.index >= 1, FIXED_TABLE.index >= 1, distinct(FIXED_TABLE.index)]


def _all_in_sparse(items: list[Any], table: list[Any], default: int) -> bool:
    known = dict(table)
    return all(value == known.get(index, default) for index, value in items)


element_sparse = Constraint(
    "element_sparse",
    arguments=[ITEM, FIXED_TABLE, DEFAULT],
    purpose="The value of the one item is what TABLE holds at its index, or DEFAULT if TABLE "
    "lacks that index.",
    origin="First offered by the CHIP system.",
    restrictions=[size(ITEM) == 1, size(FIXED_TABLE) > 0, _sparse_restrictions(ITEM)],
    typical=_varied(FIXED_TABLE),
    graph=[
        _or_default(ITEM, FIXED_TABLE.value, NARC >= 1),
        _look_up(ITEM, FIXED_TABLE, NARC == 0, ne),
    ],
    checker=_all_in_sparse,
    automaton=_scan(
        derived(
            "ENTRIES",
            item(index=FIXED_TABLE.index, value=FIXED_TABLE.value),
            item(index=ITEM.index, value=DEFAULT),
        )
    ),
    claims=[
        permutable(FIXED_TABLE),
        swappable(ITEM.value, FIXED_TABLE.value, DEFAULT),
        implies("elements_sparse"),
    ],
    examples=[([(4, 0)], [(2, 8), (6, 5)], 0)],
    counterexamples=[([(6, 0)], [(2, 8), (6, 5)], 0)],
    errata=[
        Erratum(
            "wrong model",
            "The default entry matches every index, even one to which TABLE gives another value.",
            published=_or_default(ITEM, FIXED_TABLE.value, NARC >= 1),
            restated=_DEFAULT_INLINED,
            non_solutions=[([(2, 0)], [(2, 8)], 0)],
        )
    ],
    keywords=[_KEYWORDS, "array constraint", "sparse table"],
)

elements_sparse = Constraint(
    "elements_sparse",
    arguments=[ITEMS, FIXED_TABLE, DEFAULT],
    purpose="The value of each item is what TABLE holds at its index, or DEFAULT if TABLE lacks "
    "that index.",
    origin="Extends element_sparse to several items.",
    restrictions=_sparse_restrictions(ITEMS),
    typical=[_varied(ITEMS), _varied(FIXED_TABLE)],
    graph=[
        _or_default(ITEMS, FIXED_TABLE.value, NSOURCE == size(ITEMS)),
        _look_up(ITEMS, FIXED_TABLE, NARC == 0, ne),
    ],
    checker=_all_in_sparse,
    claims=[
        permutable(ITEMS),
        permutable(FIXED_TABLE),
        swappable(ITEMS.value, FIXED_TABLE.value, DEFAULT),
    ],
    examples=[([(6, 5), (4, 0), (2, 8)], [(2, 8), (6, 5)], 0)],
    counterexamples=[([(6, 0), (4, 0), (2, 8)], [(2, 8), (6, 5)], 0)],
    errata=[
        Erratum(
            "wrong model",
            "TABLE_DEF takes its values from the indices of TABLE, and its default entry matches "
            "even an index that TABLE has.",
            published=_or_default(ITEMS, FIXED_TABLE.index, NSOURCE == size(ITEMS)),
            restated=_DEFAULT_INLINED,
            solutions=[([(2, 8)], [(2, 8)], 0)],
            non_solutions=[([(2, 0)], [(2, 8)], 0)],
        )
    ],
    keywords=[_KEYWORDS, "shared table", "sparse table"],
)

MAX_I, MAX_J = integer("MAX_I"), integer("MAX_J")
INDEX_I, INDEX_J = dvar("INDEX_I"), dvar("INDEX_J")
MATRIX = collection("MATRIX", i=int, j=int, v=int)

element_matrix = Constraint(
    "element_matrix",
    synonyms=["elem_matrix", "matrix"],
    arguments=[MAX_I, MAX_J, INDEX_I, INDEX_J, MATRIX, VALUE],
    purpose="MATRIX lists MAX_I rows of MAX_J cells, and holds VALUE in row INDEX_I and column "
    "INDEX_J.",
    origin="First offered by the CHIP system.",
    systems={"Choco": ["nth"], "Gecode": ["element"]},
    restrictions=[
        MAX_I >= 1,
        MAX_J >= 1,
        between(1, INDEX_I, MAX_I),
        between(1, INDEX_J, MAX_J),
        increasing_seq(MATRIX.i, MATRIX.j),
        between(1, MATRIX.i, MAX_I),
        between(1, MATRIX.j, MAX_J),
        size(MATRIX) == MAX_I * MAX_J,
    ],
    typical=[
        MAX_I > 1,
        MAX_J > 1,
        size(MATRIX) > 3,
        maxval(MATRIX.i) > 1,
        maxval(MATRIX.j) > 1,
        range_(MATRIX.v) > 1,
    ],
    graph=Graph(
        derived("ITEM", item(index_i=INDEX_I, index_j=INDEX_J, value=VALUE)),
        MATRIX,
        generator=PRODUCT,
        arc=lambda a, cell: [a.index_i == cell.i, a.index_j == cell.j, a.value == cell.v],
        properties=[NARC == 1],
    ),
    checker=lambda _, width, i, j, cells, value: cells[(i - 1) * width + j - 1].v == value,
    automaton=search(MATRIX, lambda a: (a.i == INDEX_I) & (a.j == INDEX_J), lambda a: a.v == VALUE),
    claims=[swappable(MATRIX.v, VALUE)],
    examples=[(2, 2, 2, 1, [(1, 1, 8), (1, 2, 5), (2, 1, 3), (2, 2, 6)], 3)],
    counterexamples=[(2, 2, 1, 2, [(1, 1, 8), (1, 2, 5), (2, 1, 3), (2, 2, 6)], 3)],
    keywords=["data constraint", "array constraint", "matrix"],
)

X, Y, Z = dvar("X"), dvar("Y"), dvar("Z")
FACTORS = collection("TABLE", value=int)

element_product = Constraint(
    "element_product",
    synonyms=["element"],
    arguments=[Y, FACTORS, X, Z],
    purpose="Z is X times what TABLE holds at position Y.",
    origin="From work on linear relaxations (Ottosson and Thorsteinsson, 2000).",
    restrictions=[between(1, Y, size(FACTORS)), X >= 0, Z >= 0, FACTORS.value >= 0],
    typical=[X > 0, Z > 0, _varied(FACTORS), FACTORS.value > 0],
    graph=Graph(
        derived("ITEM", item(y=Y, x=X, z=Z)),
        FACTORS,
        generator=PRODUCT,
        arc=lambda a, entry: [a.y == entry.key, a.z == a.x * entry.value],
        properties=[NARC == 1],
    ),
    checker=lambda y, table, x, z: table[y - 1] * x == z,
    claims=[determined(Z, by=[Y, FACTORS, X]), extensible(FACTORS, where="suffix")],
    examples=[(2, [8, 5, 1], 3, 15)],
    counterexamples=[(1, [8, 5, 1], 3, 15)],
    keywords=[_KEYWORDS, "array constraint", "functional dependency"],
)

STAGES = collection("TABLE", low=int, up=int, value=int)
NEXT = counter("NEXT")

stage_element = Constraint(
    "stage_element",
    synonyms=["stage_elem"],
    arguments=[ITEM, STAGES],
    purpose="Each interval low..up of TABLE starts just after the one before. One of them holds "
    "the index of the item, and has its value.",
    origin="The variant of element that Choco offers.",
    restrictions=[
        size(ITEM) == 1,
        size(STAGES) > 0,
        STAGES.low <= STAGES.up,
        increasing_seq(STAGES.low),
    ],
    typical=[_varied(STAGES), STAGES.low < STAGES.up],
    graph=[
        Graph(
            STAGES,
            generator=PATH,
            arc=lambda a, b: [a.low <= a.up, a.up + 1 == b.low, b.low <= b.up],
            properties=[NARC == NARC_INITIAL],
        ),
        Graph(
            ITEM,
            STAGES,
            generator=PRODUCT,
            arc=lambda a, stage: [between(stage.low, a.index, stage.up), a.value == stage.value],
            properties=[NARC == 1],
        ),
    ],
    checker=lambda items, stages: (
        all(after.low - before.up == 1 for before, after in pairwise(stages))
        and [value for low, up, value in stages if low <= items[0].index <= up] == [items[0].value]
    ),
    automaton=[
        search(
            STAGES,
            lambda a: (a.low <= ITEM[1].index) & (ITEM[1].index <= a.up),
            lambda a: a.value == ITEM[1].value,
        ),
        Automaton(
            STAGES,
            initially=[assign(NEXT, STAGES[1].low)],
            transitions=lambda a: [
                transition("gapless", "gapless", assign(NEXT, a.up + 1), when=a.low == NEXT)
            ],
        ),
    ],
    claims=[swappable(ITEM.value, STAGES.value), determined(ITEM.value, by=[ITEM.index, STAGES])],
    examples=[([(4, 5)], [(1, 2, 8), (3, 6, 5), (7, 9, 1)])],
    counterexamples=[([(7, 5)], [(1, 2, 8), (3, 6, 5), (7, 9, 1)])],
    errata=[
        Erratum(
            "wrong purpose",
            "The equivalence in the purpose forbids a value that two stages share and allows an "
            "index in no stage, while the graph simply looks the index up.",
            solutions=[([(1, 8)], [(1, 2, 8), (3, 4, 8)])],
            non_solutions=[([(5, 0)], [(1, 2, 8)])],
        ),
        Erratum(
            "false claim",
            "A stage added at the end may leave a gap after the last one.",
            claim=extensible(STAGES, where="suffix"),
            solutions=[([(0, 1)], [(0, 0, 1)])],
        ),
    ],
    keywords=[_KEYWORDS, "binary constraint", "functional dependency"],
)
