"""Items put in bins, or in intervals of time, with a condition on each bin in use."""

from collections import defaultdict
from collections.abc import Callable, Iterable

from graphmodel import (
    PRODUCT,
    SUCC,
    Constraint,
    Erratum,
    Expr,
    Graph,
    can_decrease,
    can_increase,
    collection,
    contractible,
    distinct,
    dvar,
    extensible,
    iff,
    in_list,
    in_set,
    integer,
    permutable,
    replaceable,
    swappable,
    translatable,
)

from .._groupings import BY_INTERVAL, SIZE_INTERVAL
from .._nodes import Items
from .._vocabulary import ONE_WAY, RELOP, between
from ..arithmetic.sum_ctr import sum_ctr
from ..counting.among import among_low_up
from ..counting.count import counts
from ..counting.nvalue import nvalues

CAPACITY, ATMOST = integer("CAPACITY"), integer("ATMOST")
LIMIT = dvar("LIMIT")
COLOURS = collection("COLOURS", val=int)


def _each_bin(items: Expr, condition: Callable[[Expr], Expr]) -> Graph:
    return Graph(
        items,
        items,
        generator=PRODUCT,
        arc=lambda a, b: a.bin == b.bin,
        sets=SUCC(condition),
        classes=ONE_WAY,
    )


def _each_interval(tasks: Expr, condition: Callable[[Expr], Expr]) -> Graph:
    return Graph(
        tasks,
        tasks,
        generator=PRODUCT,
        arc=lambda a, b: BY_INTERVAL.alike(a.origin, b.origin),
        sets=SUCC(condition),
    )


def _contents(items: Items, width: int = 1) -> Iterable[list[int]]:
    """Group the second attribute of the items by the first, taken in intervals of some width."""
    bins = defaultdict(list)
    for place, value in items:
        bins[place // width].append(value)
    return bins.values()


def _new_bin(items: Expr, *witness: object) -> Erratum:
    return Erratum(
        "false claim",
        "An added item may open a new bin, which then falls short of LIMIT.",
        claim=extensible(items, when=in_list(RELOP, [">=", ">"])),
        solutions=[witness],
    )


def _fixed_intervals(tasks: Expr, *witness: object) -> Erratum:
    return Erratum(
        "false claim",
        "The intervals do not move with the origins, so a shift may bring two tasks together.",
        claim=translatable(tasks.origin),
        solutions=[witness],
    )


ITEMS = collection("ITEMS", bin=dvar, weight=int)

bin_packing = Constraint(
    "bin_packing",
    arguments=[CAPACITY, ITEMS],
    purpose="The items that share a bin weigh CAPACITY at most.",
    origin="A special case of cumulative.",
    systems={"Choco": ["pack"], "Gecode": ["binpacking"], "MiniZinc": ["bin_packing"]},
    restrictions=[CAPACITY >= 0, between(0, ITEMS.weight, CAPACITY)],
    graph=_each_bin(ITEMS, lambda packed: sum_ctr(packed.weight, "<=", CAPACITY)),
    checker=lambda capacity, items: all(sum(each) <= capacity for each in _contents(items)),
    claims=[
        can_increase(CAPACITY),
        permutable(ITEMS),
        can_decrease(ITEMS.weight),
        swappable(ITEMS.bin),
        contractible(ITEMS),
    ],
    examples=[(6, [(1, 4), (2, 3), (1, 2), (2, 2)])],
    counterexamples=[(6, [(1, 4), (1, 3), (2, 2), (2, 2)])],
    keywords=["resource constraint", "assignment", "assignment dimension"],
)

COLOURED_ITEMS = collection("ITEMS", bin=dvar, colour=dvar)

assign_and_counts = Constraint(
    "assign_and_counts",
    arguments=[COLOURS, COLOURED_ITEMS, RELOP, LIMIT],
    purpose="In each bin in use, the number of items with one of COLOURS compares with LIMIT "
    "as RELOP says.",
    origin="Due to Beldiceanu.",
    restrictions=[distinct(COLOURS.val)],
    graph=_each_bin(COLOURED_ITEMS, lambda packed: counts(COLOURS, packed.colour, RELOP, LIMIT)),
    checker=lambda colours, items, relop, limit: all(
        relop(sum(colour in colours for colour in each), limit) for each in _contents(items)
    ),
    claims=[
        permutable(COLOURS),
        permutable(COLOURED_ITEMS),
        swappable(COLOURED_ITEMS.bin),
        contractible(COLOURED_ITEMS, when=in_list(RELOP, ["<", "<="])),
    ],
    examples=[([7], [(1, 7), (2, 7), (1, 3), (2, 5)], "<=", 1)],
    counterexamples=[([7], [(1, 7), (1, 7), (2, 3), (2, 5)], "<=", 1)],
    errata=[_new_bin(COLOURED_ITEMS, [1], [(1, 1), (1, 1)], ">=", 2)],
    keywords=["assignment", "assignment dimension", "coloured"],
)

VALUED_ITEMS = collection("ITEMS", bin=dvar, value=dvar)

assign_and_nvalues = Constraint(
    "assign_and_nvalues",
    arguments=[VALUED_ITEMS, RELOP, LIMIT],
    purpose="In each bin in use, the number of different values compares with LIMIT as RELOP says.",
    origin="A variant of assign_and_counts, with nvalues on each bin.",
    graph=_each_bin(VALUED_ITEMS, lambda packed: nvalues(packed.value, RELOP, LIMIT)),
    checker=lambda items, relop, limit: all(
        relop(len(set(each)), limit) for each in _contents(items)
    ),
    claims=[
        permutable(VALUED_ITEMS),
        swappable(VALUED_ITEMS.bin),
        contractible(VALUED_ITEMS, when=in_list(RELOP, ["<", "<="])),
    ],
    examples=[([(1, 7), (2, 4), (1, 3), (1, 7)], "<=", 2)],
    counterexamples=[([(1, 7), (2, 4), (1, 3), (1, 5)], "<=", 2)],
    errata=[_new_bin(VALUED_ITEMS, [(1, 1), (1, 2)], ">=", 2)],
    keywords=["assignment", "assignment dimension", "number of distinct values"],
)

TASKS = collection("TASKS", origin=dvar, colour=dvar)

interval_and_count = Constraint(
    "interval_and_count",
    arguments=[ATMOST, COLOURS, TASKS, SIZE_INTERVAL],
    purpose="Cut time at each multiple of SIZE_INTERVAL: no more than ATMOST tasks with one of "
    "COLOURS start in any piece.",
    origin="From work on timetables (Cousin, 1993).",
    restrictions=[ATMOST >= 0, distinct(COLOURS.val), TASKS.origin >= 0, SIZE_INTERVAL > 0],
    graph=_each_interval(TASKS, lambda tasks: counts(COLOURS, tasks.colour, "<=", ATMOST)),
    checker=lambda most, colours, tasks, width: all(
        sum(colour in colours for colour in each) <= most for each in _contents(tasks, width)
    ),
    claims=[
        can_increase(ATMOST),
        permutable(COLOURS),
        permutable(TASKS),
        replaceable(TASKS.origin, when=BY_INTERVAL.alike),
        replaceable(
            TASKS.colour, when=lambda u, v: iff(in_set(u, COLOURS.val), in_set(v, COLOURS.val))
        ),
        contractible(COLOURS),
        contractible(TASKS),
    ],
    examples=[(1, [7], [(0, 7), (2, 3), (4, 7), (9, 7)], 4)],
    counterexamples=[(1, [7], [(0, 7), (2, 3), (3, 7), (9, 7)], 4)],
    errata=[
        Erratum(
            "wrong model",
            "An interval with fewer than ATMOST tasks breaks a restriction of among_low_up, which "
            "even rejects the published example.",
            solutions=[(2, [7], [(0, 7)], 4)],
            published=_each_interval(
                TASKS, lambda tasks: among_low_up(0, ATMOST, tasks.colour, COLOURS)
            ),
        ),
        _fixed_intervals(TASKS, 1, [7], [(3, 7), (4, 7)], 4),
    ],
    keywords=["timetabling constraint", "resource constraint", "interval", "coloured"],
)

FIXED_LIMIT = integer("LIMIT")
SIZED_TASKS = collection("TASKS", origin=dvar, height=dvar)

interval_and_sum = Constraint(
    "interval_and_sum",
    arguments=[SIZE_INTERVAL, SIZED_TASKS, FIXED_LIMIT],
    purpose="Cut time at each multiple of SIZE_INTERVAL: the heights of the tasks that start in "
    "any piece add up to LIMIT at most.",
    origin="A variant of cumulative.",
    restrictions=[
        SIZE_INTERVAL > 0,
        SIZED_TASKS.origin >= 0,
        SIZED_TASKS.height >= 0,
        FIXED_LIMIT >= 0,
    ],
    graph=_each_interval(SIZED_TASKS, lambda tasks: sum_ctr(tasks.height, "<=", FIXED_LIMIT)),
    checker=lambda width, tasks, limit: all(sum(each) <= limit for each in _contents(tasks, width)),
    claims=[
        permutable(SIZED_TASKS),
        replaceable(SIZED_TASKS.origin, when=BY_INTERVAL.alike),
        can_decrease(SIZED_TASKS.height),
        can_increase(FIXED_LIMIT),
        contractible(SIZED_TASKS),
    ],
    examples=[(4, [(0, 3), (2, 2), (4, 4), (9, 1)], 5)],
    counterexamples=[(4, [(0, 3), (2, 2), (3, 4), (9, 1)], 5)],
    errata=[_fixed_intervals(SIZED_TASKS, 4, [(3, 1), (4, 1)], 1)],
    keywords=["timetabling constraint", "resource constraint", "interval"],
)
