"""Items put in bins, or in intervals of time, with a condition on each bin in use."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable
from typing import Any

from graphmodel import (
    PRODUCT,
    SELF,
    SUCC,
    SUM,
    Automaton,
    Constraint,
    Erratum,
    Expr,
    Graph,
    Picture,
    assign,
    can_decrease,
    can_increase,
    collection,
    contractible,
    counters,
    derived,
    determined,
    distinct,
    dvar,
    every,
    extensible,
    if_then_else,
    iff,
    implies,
    in_attr,
    in_list,
    in_set,
    increment,
    integer,
    item,
    maxval,
    per,
    permutable,
    replaceable,
    size,
    sum_,
    swappable,
    transition,
    translatable,
)

from .._groupings import BY_INTERVAL, SIZE_INTERVAL
from .._nodes import Items, numbered
from .._vocabulary import BEYOND_THE_CATALOGUE, ONE_WAY, OUR_GRAPH, RELOP, between
from ..arithmetic.sum_ctr import sum_ctr
from ..counting.among import among_low_up
from ..counting.count import counts
from ..counting.nvalue import nvalues
from ._tasks import varied

CAPACITY, ATMOST = integer("CAPACITY"), integer("ATMOST")
LIMIT = dvar("LIMIT")
COLOURS = collection("COLOURS", val=int)
LOAD = counters("LOAD")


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


def _filling(items: Expr, limit: Expr, put: Callable[[Expr], tuple[Expr, Expr]]) -> Automaton:
    """Add up the load of each bin, to a limit; `put` gives the bin and the weight of an item."""

    def transitions(a: Expr) -> list[Any]:
        place, weight = put(a)
        load = LOAD[place] + weight
        return [transition("s", "s", assign(LOAD[place], load), when=load <= limit)]

    return Automaton(items, transitions=transitions)


def _one_if_listed(colour: Expr) -> Expr:
    return if_then_else(in_set(colour, COLOURS.val), 1, 0)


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
_MIXED_ITEMS = [size(ITEMS) > 1, *varied(ITEMS.bin, ITEMS.weight), ITEMS.weight > 0]


def _tight(capacity: Expr) -> list[Expr]:
    return [capacity > maxval(ITEMS.weight), capacity <= sum_(ITEMS.weight)]


bin_packing = Constraint(
    "bin_packing",
    arguments=[CAPACITY, ITEMS],
    purpose="The items that share a bin weigh CAPACITY at most.",
    origin="A special case of cumulative.",
    systems={"Choco": ["pack"], "Gecode": ["binpacking"], "MiniZinc": ["bin_packing"]},
    restrictions=[CAPACITY >= 0, between(0, ITEMS.weight, CAPACITY)],
    graph=_each_bin(ITEMS, lambda packed: sum_ctr(packed.weight, "<=", CAPACITY)),
    automaton=_filling(ITEMS, CAPACITY, lambda a: (a.bin, a.weight)),
    checker=lambda capacity, items: all(sum(each) <= capacity for each in _contents(items)),
    claims=[
        can_increase(CAPACITY),
        permutable(ITEMS),
        can_decrease(ITEMS.weight),
        swappable(ITEMS.bin),
        contractible(ITEMS),
        implies(
            "atmost_nvector",
            CAPACITY,
            per(
                ITEMS,
                lambda a: item(vec=derived("BIN_AND_WEIGHT", item(var=a.bin), item(var=a.weight))),
            ),
            when=CAPACITY >= size(ITEMS),
        ),
    ],
    typical=[_tight(CAPACITY), _MIXED_ITEMS, ITEMS.bin >= 0],
    picture=Picture.bins(ITEMS.bin, ITEMS.weight, limit=CAPACITY),
    examples=[(6, [(1, 4), (2, 3), (1, 2), (2, 2)])],
    counterexamples=[(6, [(1, 4), (1, 3), (2, 2), (2, 2)])],
    keywords=["resource constraint", "assignment", "assignment dimension"],
)

BINS = collection("BINS", id=int, capa=int)


def _weighed(bins: Expr, wanted: Expr) -> Graph:
    return Graph(
        ITEMS, for_each=bins, generator=SELF, arc=lambda a: a.bin == bins.id, properties=[wanted]
    )


def _loads(items: Items) -> Counter[int]:
    loads: Counter[int] = Counter()
    for place, weight in items:
        loads[place] += weight
    return loads


bin_packing_capa = Constraint(
    "bin_packing_capa",
    arguments=[BINS, ITEMS],
    purpose="Each item is in one of BINS, and the items of a bin weigh its capa at most.",
    origin="A variant of bin_packing, with a capacity for each bin.",
    systems={"Choco": ["pack"], "Gecode": ["binpacking"], "MiniZinc": ["bin_packing_capa"]},
    restrictions=[
        [size(BINS) > 0, numbered(BINS, BINS.id), BINS.capa >= 0],
        [in_attr(ITEMS.bin, BINS.id), ITEMS.weight >= 0],
    ],
    graph=_weighed(BINS, SUM(ITEMS.weight) <= BINS.capa),
    checker=lambda bins, items: _loads(items) <= Counter(dict(bins)),
    claims=[
        permutable(BINS),
        permutable(ITEMS),
        can_increase(BINS.capa),
        can_decrease(ITEMS.weight),
        swappable(BINS.id, ITEMS.bin),
        contractible(ITEMS),
    ],
    typical=[size(BINS) > 1, varied(BINS.capa), _tight(BINS.capa), _MIXED_ITEMS],
    picture=Picture.bins(ITEMS.bin, ITEMS.weight, limit=BINS.capa, of=BINS.id),
    examples=[([(1, 6), (2, 5)], [(1, 4), (2, 3), (1, 2), (2, 1)])],
    counterexamples=[([(1, 6), (2, 5)], [(2, 4), (1, 3), (2, 2), (1, 1)])],
    keywords=["resource constraint", "assignment", "assignment dimension", OUR_GRAPH],
)

LOADED_BINS = collection("BINS", id=int, load=dvar)

bin_packing_load = Constraint(
    "bin_packing_load",
    arguments=[LOADED_BINS, ITEMS],
    purpose="Each item is in one of BINS, and the load of a bin is the weight of its items.",
    origin="The form of bin_packing that most solvers offer.",
    systems={"Gecode": ["binpacking"], "MiniZinc": ["bin_packing_load"]},
    restrictions=[
        numbered(LOADED_BINS, LOADED_BINS.id),
        [in_attr(ITEMS.bin, LOADED_BINS.id), ITEMS.weight >= 0],
    ],
    graph=_weighed(LOADED_BINS, SUM(ITEMS.weight) == LOADED_BINS.load),
    checker=lambda bins, items: _loads(items) == Counter(dict(bins)),
    claims=[
        permutable(LOADED_BINS),
        permutable(ITEMS),
        swappable(LOADED_BINS.id, ITEMS.bin),
        determined(LOADED_BINS.load, by=[LOADED_BINS.id, ITEMS]),
        implies("bin_packing_capa", when=size(LOADED_BINS) > 0),
    ],
    typical=[size(LOADED_BINS) > 1, _MIXED_ITEMS],
    picture=Picture.bins(ITEMS.bin, ITEMS.weight, limit=("=", LOADED_BINS.load), of=LOADED_BINS.id),
    examples=[([(1, 6), (2, 0), (3, 4)], [(1, 4), (3, 3), (1, 2), (3, 1)])],
    counterexamples=[([(1, 6), (2, 1), (3, 4)], [(1, 4), (3, 3), (1, 2), (3, 1)])],
    keywords=["resource constraint", "assignment", "functional dependency", BEYOND_THE_CATALOGUE],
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
    automaton=Automaton(
        COLOURED_ITEMS,
        transitions=lambda a: [
            transition("s", "s", increment(LOAD[a.bin]), when=in_set(a.colour, COLOURS.val)),
            transition("s", "s"),
        ],
        accept=every(COLOURED_ITEMS, lambda a: RELOP(LOAD[a.bin], LIMIT)),
    ),
    checker=lambda colours, items, relop, limit: all(
        relop(sum(colour in colours for colour in each), limit) for each in _contents(items)
    ),
    claims=[
        permutable(COLOURS),
        permutable(COLOURED_ITEMS),
        swappable(COLOURED_ITEMS.bin),
        contractible(COLOURED_ITEMS, when=in_list(RELOP, ["<", "<="])),
    ],
    typical=[
        [size(COLOURS) > 0, size(COLOURED_ITEMS) > 1, varied(COLOURED_ITEMS.bin)],
        [in_list(RELOP, ["<", "<="]), LIMIT > 0, LIMIT < size(COLOURED_ITEMS)],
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
    typical=[
        [size(VALUED_ITEMS) > 1, varied(VALUED_ITEMS.bin, VALUED_ITEMS.value)],
        [in_list(RELOP, ["<", "<="]), LIMIT > 1, LIMIT < size(VALUED_ITEMS)],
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
    automaton=_filling(
        TASKS, ATMOST, lambda a: (a.origin // SIZE_INTERVAL, _one_if_listed(a.colour))
    ),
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
    typical=[
        [ATMOST > 0, ATMOST < size(TASKS), size(COLOURS) > 0, SIZE_INTERVAL > 1],
        [size(TASKS) > 1, varied(TASKS.origin, TASKS.colour)],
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
    automaton=_filling(SIZED_TASKS, FIXED_LIMIT, lambda a: (a.origin // SIZE_INTERVAL, a.height)),
    checker=lambda width, tasks, limit: all(sum(each) <= limit for each in _contents(tasks, width)),
    claims=[
        permutable(SIZED_TASKS),
        replaceable(SIZED_TASKS.origin, when=BY_INTERVAL.alike),
        can_decrease(SIZED_TASKS.height),
        can_increase(FIXED_LIMIT),
        contractible(SIZED_TASKS),
    ],
    typical=[
        SIZE_INTERVAL > 1,
        [size(SIZED_TASKS) > 1, varied(SIZED_TASKS.origin, SIZED_TASKS.height)],
        FIXED_LIMIT < sum_(SIZED_TASKS.height),
    ],
    picture=Picture.bins(
        SIZED_TASKS.origin // SIZE_INTERVAL, SIZED_TASKS.height, limit=FIXED_LIMIT
    ),
    examples=[(4, [(0, 3), (2, 2), (4, 4), (9, 1)], 5)],
    counterexamples=[(4, [(0, 3), (2, 2), (3, 4), (9, 1)], 5)],
    errata=[_fixed_intervals(SIZED_TASKS, 4, [(3, 1), (4, 1)], 1)],
    keywords=["timetabling constraint", "resource constraint", "interval"],
)
