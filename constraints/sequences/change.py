"""How often a comparison holds between neighbours."""

from collections.abc import Callable, Sequence
from itertools import groupby, pairwise, starmap
from operator import call
from typing import Any

from graphmodel import (
    CIRCUIT,
    MAX_NCC,
    MIN_NCC,
    NARC,
    NCC,
    PATH,
    Automaton,
    Constraint,
    Erratum,
    Expr,
    Graph,
    Picture,
    assign,
    atom,
    collection,
    contractible,
    counter,
    derived,
    determined,
    dvar,
    first,
    implies,
    increment,
    integer,
    item,
    max_,
    maxval,
    range_,
    reversible,
    rotatable,
    size,
    some,
    transition,
    translatable,
)

from .._groupings import BY_PARTITION
from .._vocabulary import (
    DISJOINT_CLASSES,
    ONE_WAY,
    OUR_GRAPH,
    PARTITIONS,
    VARIABLES,
    between,
    overlapping_classes,
)
from ..tables.in_ import in_same_partition
from ._runs import Runs, alternating
from ._shapes import NOT_CONSTANT
from ._vectors import CTRS, ONE_COMPARISON_EACH, VECTOR, VECTORS

NCHANGE, CTR = dvar("NCHANGE"), atom("CTR")
C, D = counter("C"), counter("D")

# change and smooth are published as contractible when NCHANGE = |VARIABLES| - 1. That says
# nothing, as removing an item then breaks this restriction.
_FEWER_THAN_ITEMS = [NCHANGE >= 0, NCHANGE < size(VARIABLES)]
_SOME_CHANGE = [NCHANGE > 0, size(VARIABLES) > 1, NOT_CONSTANT]
_KEYWORDS = ["timetabling constraint", "number of changes", "functional dependency"]

Test = Callable[[int, int], bool]


def _compared(a: Expr, b: Expr) -> Expr:
    return CTR(a.var, b.var)


def _changes(is_change: Callable[[Expr, Expr], Expr], items: Expr = VARIABLES) -> Graph:
    return Graph(
        items, generator=PATH, arc=is_change, properties=[NARC == NCHANGE], classes=ONE_WAY
    )


def _change_counter(is_change: Callable[[Expr, Expr], Expr], items: Expr = VARIABLES) -> Automaton:
    return Automaton(
        items,
        transitions=lambda a, b: [
            transition("s", "s", increment(C), when=is_change(a, b)),
            transition("s", "s", when=~is_change(a, b)),
        ],
        accept=C == NCHANGE,
    )


def _steps(test: Test, values: Sequence[int]) -> list[bool]:
    """Apply a test to each value and the next."""
    return list(starmap(test, pairwise(values)))


def periods(steps: list[bool], outcome: bool) -> list[int]:
    """Count the values that each run of steps with this outcome spans."""
    return [len(list(run)) + 1 for found, run in groupby(steps) if found == outcome]


change = Constraint(
    "change",
    synonyms=["nbchanges", "similarity"],
    arguments=[NCHANGE, VARIABLES, CTR],
    purpose="CTR holds NCHANGE times between a value and the next.",
    origin="First offered by the CHIP system.",
    restrictions=_FEWER_THAN_ITEMS,
    graph=_changes(_compared),
    checker=lambda count, values, compare: count == sum(_steps(compare, values)),
    automaton=_change_counter(_compared),
    typical=[_SOME_CHANGE, CTR == "!="],
    claims=[
        translatable(VARIABLES.var),
        determined(NCHANGE, by=[VARIABLES, CTR]),
        contractible(VARIABLES, when=[CTR != "=", NCHANGE == 0]),
    ],
    picture=Picture.sequence(VARIABLES, steps=lambda a, b: CTR(a.var, b.var)),
    examples=[(2, [3, 3, 5, 1, 1], "!=")],
    counterexamples=[(2, [3, 3, 5, 1, 3], "!=")],
    keywords=_KEYWORDS,
)

RING = derived("RING", item(var=VARIABLES.var), item(var=first(VARIABLES.var)))

circular_change = Constraint(
    "circular_change",
    arguments=[NCHANGE, VARIABLES, CTR],
    purpose="CTR holds NCHANGE times between a value and the next, the first value coming next "
    "after the last.",
    origin="A variant of change.",
    restrictions=between(0, NCHANGE, size(VARIABLES)),
    graph=Graph(VARIABLES, generator=CIRCUIT, arc=_compared, properties=[NARC == NCHANGE]),
    checker=lambda count, values, compare: count == sum(_steps(compare, values + values[:1])),
    automaton=_change_counter(_compared, RING),
    typical=[_SOME_CHANGE, CTR == "!="],
    claims=[
        rotatable(VARIABLES),
        translatable(VARIABLES.var),
        determined(NCHANGE, by=[VARIABLES, CTR]),
    ],
    examples=[(3, [3, 3, 5, 1, 1], "!=")],
    counterexamples=[(2, [3, 3, 5, 1, 1], "!=")],
    keywords=[_KEYWORDS, "cyclic"],
)

TOLERANCE = integer("TOLERANCE")


def _jumps(a: Expr, b: Expr) -> Expr:
    return abs(a.var - b.var) > TOLERANCE


smooth = Constraint(
    "smooth",
    arguments=[NCHANGE, TOLERANCE, VARIABLES],
    purpose="The sequence moves up or down by more than TOLERANCE in NCHANGE of its steps.",
    origin="A variant of change.",
    restrictions=[_FEWER_THAN_ITEMS, TOLERANCE >= 0],
    graph=_changes(_jumps),
    checker=lambda count, tolerance, values: (
        count == sum(not u - tolerance <= v <= u + tolerance for u, v in pairwise(values))
    ),
    automaton=_change_counter(_jumps),
    typical=[TOLERANCE > 0, size(VARIABLES) > 3, NOT_CONSTANT],
    claims=[
        reversible(VARIABLES),
        translatable(VARIABLES.var),
        determined(NCHANGE, by=[TOLERANCE, VARIABLES]),
        contractible(VARIABLES, where="prefix", when=NCHANGE == 0),
        contractible(VARIABLES, where="suffix", when=NCHANGE == 0),
    ],
    picture=Picture.sequence(VARIABLES, steps=lambda a, b: abs(a.var - b.var) > TOLERANCE),
    examples=[(1, 2, [4, 6, 5, 1, 2])],
    counterexamples=[(1, 2, [4, 7, 5, 1, 2])],
    keywords=_KEYWORDS,
)

PAIRS = collection("PAIRS", x=dvar, y=dvar)
CTRX, CTRY = atom("CTRX"), atom("CTRY")


def _either_compared(a: Expr, b: Expr) -> Expr:
    return CTRX(a.x, b.x) | CTRY(a.y, b.y)


change_pair = Constraint(
    "change_pair",
    arguments=[NCHANGE, PAIRS, CTRX, CTRY],
    purpose="From a pair to the next, it happens NCHANGE times that CTRX holds of their x, or "
    "CTRY of their y.",
    origin="A variant of change.",
    restrictions=[NCHANGE >= 0, NCHANGE < size(PAIRS)],
    graph=_changes(_either_compared, PAIRS),
    checker=lambda count, pairs, on_x, on_y: (
        count == sum(on_x(p.x, q.x) or on_y(p.y, q.y) for p, q in pairwise(pairs))
    ),
    automaton=_change_counter(_either_compared, PAIRS),
    typical=[NCHANGE > 0, size(PAIRS) > 1, range_(PAIRS.x) > 1, range_(PAIRS.y) > 1],
    claims=[
        translatable(PAIRS.x),
        translatable(PAIRS.y),
        determined(NCHANGE, by=[PAIRS, CTRX, CTRY]),
    ],
    examples=[(2, [(1, 4), (1, 6), (1, 2), (5, 3)], "!=", ">")],
    counterexamples=[(2, [(1, 4), (1, 6), (1, 7), (5, 3)], "!=", ">")],
    keywords=[_KEYWORDS, "pair"],
)


def _some_compared(a: Expr, b: Expr) -> Expr:
    return some(CTRS, lambda c: c.ctr(a.vec[c.key].var, b.vec[c.key].var))


change_vectors = Constraint(
    "change_vectors",
    arguments=[NCHANGE, VECTORS, CTRS],
    purpose="From a vector to the next, it happens NCHANGE times that some component meets its "
    "own comparison of CTRS.",
    origin="A variant of change.",
    restrictions=[NCHANGE >= 0, NCHANGE < size(VECTORS), ONE_COMPARISON_EACH],
    graph=_changes(_some_compared, VECTORS),
    checker=lambda count, vectors, comparisons: (
        count == sum(any(map(call, comparisons, xs, ys)) for xs, ys in pairwise(vectors))
    ),
    automaton=_change_counter(_some_compared, VECTORS),
    typical=[CTRS.ctr == "!=", size(VECTOR) > 1, NCHANGE > 0, size(VECTORS) > 1],
    claims=[determined(NCHANGE, by=[VECTORS, CTRS])],
    examples=[(2, [[1, 4], [1, 6], [1, 2], [5, 3]], ["!=", ">"])],
    counterexamples=[(2, [[1, 4], [1, 6], [1, 7], [5, 3]], ["!=", ">"])],
    keywords=[_KEYWORDS, "vector", OUR_GRAPH],
)

change_partition = Constraint(
    "change_partition",
    arguments=[NCHANGE, VARIABLES, PARTITIONS],
    purpose="It happens NCHANGE times that no class of PARTITIONS holds both a value and the next.",
    origin="A variant of change.",
    restrictions=[_FEWER_THAN_ITEMS, DISJOINT_CLASSES],
    graph=_changes(lambda a, b: ~in_same_partition(a.var, b.var, PARTITIONS)),
    checker=lambda count, values, classes: (
        count
        == sum(not any(u in each and v in each for each in classes) for u, v in pairwise(values))
    ),
    typical=[_SOME_CHANGE, size(VARIABLES) > size(PARTITIONS)],
    claims=[
        reversible(VARIABLES),
        BY_PARTITION.symmetries(VARIABLES.var),
        determined(NCHANGE, by=[VARIABLES, PARTITIONS]),
    ],
    examples=[(1, [1, 2, 1, 5, 6], [[1, 2], [5, 6]])],
    counterexamples=[(1, [1, 2, 5, 1, 6], [[1, 2], [5, 6]])],
    errata=[
        Erratum(
            "wrong model",
            "The arc is not negated, so the graph counts the steps that stay within a class.",
            published=_changes(BY_PARTITION.arc),
            solutions=[(0, [1, 2], [[1, 2], [5]])],
            non_solutions=[(0, [1, 5], [[1, 2], [5]])],
        ),
        overlapping_classes((0, [2, 2], [[1, 2], [2]])),
    ],
    keywords=[_KEYWORDS, "partition"],
)

CYCLE_LENGTH = integer("CYCLE_LENGTH")
_NOT_ROTATABLE = Erratum(
    "false claim",
    "The values wrap round but the sequence does not, so rotating it can alter the count.",
    claim=rotatable(VARIABLES),
    solutions=[(0, 3, [0, 1], "!=")],
)


def _successor_compared(a: Expr, b: Expr) -> Expr:
    return CTR((a.var + 1) % CYCLE_LENGTH, b.var)


def _compared_without_joker(a: Expr, b: Expr) -> Expr:
    return _successor_compared(a, b) & (a.var < CYCLE_LENGTH) & (b.var < CYCLE_LENGTH)


def _has_cyclic_changes(count: int, length: int, values: list[int], compare: Test) -> bool:
    steps = (step for step in pairwise(values) if max(step) < length)
    return count == sum(compare(0 if u == length - 1 else u + 1, v) for u, v in steps)


cyclic_change = Constraint(
    "cyclic_change",
    arguments=[NCHANGE, CYCLE_LENGTH, VARIABLES, CTR],
    purpose="Values count up from 0 and wrap round at CYCLE_LENGTH. CTR holds NCHANGE times "
    "between the successor of a value and the value that does come next.",
    origin="A variant of change.",
    restrictions=[
        _FEWER_THAN_ITEMS,
        CYCLE_LENGTH > 0,
        VARIABLES.var >= 0,
        VARIABLES.var < CYCLE_LENGTH,
    ],
    graph=_changes(_successor_compared),
    checker=_has_cyclic_changes,
    automaton=_change_counter(_successor_compared),
    typical=[_SOME_CHANGE, CTR == "!="],
    claims=[determined(NCHANGE, by=[CYCLE_LENGTH, VARIABLES, CTR]), implies("cyclic_change_joker")],
    examples=[(1, 3, [1, 2, 0, 2, 0], "!=")],
    counterexamples=[(1, 3, [1, 2, 0, 2, 1], "!=")],
    errata=[_NOT_ROTATABLE],
    keywords=[_KEYWORDS, "cyclic"],
)

cyclic_change_joker = Constraint(
    "cyclic_change_joker",
    arguments=[NCHANGE, CYCLE_LENGTH, VARIABLES, CTR],
    purpose="As cyclic_change, but a value of CYCLE_LENGTH or more is a joker: a step to or from "
    "it is never a change.",
    origin="A variant of cyclic_change.",
    restrictions=[_FEWER_THAN_ITEMS, CYCLE_LENGTH > 0, VARIABLES.var >= 0],
    graph=_changes(_compared_without_joker),
    checker=_has_cyclic_changes,
    automaton=_change_counter(_compared_without_joker),
    typical=[_SOME_CHANGE, CYCLE_LENGTH > 1, maxval(VARIABLES.var) >= CYCLE_LENGTH, CTR == "!="],
    claims=[determined(NCHANGE, by=[CYCLE_LENGTH, VARIABLES, CTR])],
    examples=[(1, 3, [1, 7, 0, 2, 0], "!=")],
    counterexamples=[(3, 3, [1, 7, 0, 2, 0], "!=")],
    errata=[_NOT_ROTATABLE],
    keywords=[_KEYWORDS, "cyclic", "joker value"],
)

SIZE = dvar("SIZE")

longest_change = Constraint(
    "longest_change",
    arguments=[SIZE, VARIABLES, CTR],
    purpose="The longest run in which CTR holds between each value and the next has SIZE values. "
    "SIZE is 0 if CTR never holds.",
    origin="A variant of change.",
    restrictions=between(0, SIZE, size(VARIABLES)),
    graph=Graph(VARIABLES, generator=PATH, arc=_compared, properties=[MAX_NCC == SIZE]),
    checker=lambda longest, values, compare: (
        longest == max(periods(_steps(compare, values), True), default=0)
    ),
    automaton=Automaton(
        VARIABLES,
        initially=[assign(C, 1)],
        transitions=lambda a, b: [
            transition("s", "s", increment(C), assign(D, max_(D, C + 1)), when=_compared(a, b)),
            transition("s", "s", assign(C, 1), when=~_compared(a, b)),
        ],
        accept=D == SIZE,
    ),
    typical=[size(VARIABLES) > 2, NOT_CONSTANT, CTR == "!="],
    claims=[translatable(VARIABLES.var), determined(SIZE, by=[VARIABLES, CTR])],
    picture=Picture.sequence(VARIABLES, stretches=lambda a, b: CTR(a.var, b.var)),
    examples=[(3, [2, 6, 1, 3, 4, 4], "<")],
    counterexamples=[(4, [2, 6, 1, 3, 4, 4], "<")],
    keywords=["timetabling constraint", "functional dependency"],
)

NB_PERIOD_CHANGE, NB_PERIOD_CONTINUITY = dvar("NB_PERIOD_CHANGE"), dvar("NB_PERIOD_CONTINUITY")
MIN_SIZE_CHANGE, MAX_SIZE_CHANGE = dvar("MIN_SIZE_CHANGE"), dvar("MAX_SIZE_CHANGE")
MIN_SIZE_CONTINUITY, MAX_SIZE_CONTINUITY = dvar("MIN_SIZE_CONTINUITY"), dvar("MAX_SIZE_CONTINUITY")
NB_CHANGE, NB_CONTINUITY = dvar("NB_CHANGE"), dvar("NB_CONTINUITY")
_STATISTICS = [
    *(NB_PERIOD_CHANGE, NB_PERIOD_CONTINUITY),
    *(MIN_SIZE_CHANGE, MAX_SIZE_CHANGE, MIN_SIZE_CONTINUITY, MAX_SIZE_CONTINUITY),
    *(NB_CHANGE, NB_CONTINUITY),
]
_CHANGES = Runs("change", MIN_SIZE_CHANGE, MAX_SIZE_CHANGE, NB_PERIOD_CHANGE, NB_CHANGE, opening=2)
_CONTINUITIES = Runs(
    "continuity",
    MIN_SIZE_CONTINUITY,
    MAX_SIZE_CONTINUITY,
    NB_PERIOD_CONTINUITY,
    NB_CONTINUITY,
    opening=2,
)


def _has_periods(*arguments: Any) -> bool:
    *statistics, values, compare = arguments
    steps = _steps(compare, values)
    changes, continuities = periods(steps, True), periods(steps, False)
    return statistics == [
        *(len(changes), len(continuities)),
        *(min(changes, default=0), max(changes, default=0)),
        *(min(continuities, default=0), max(continuities, default=0)),
        *(steps.count(True), steps.count(False)),
    ]


change_continuity = Constraint(
    "change_continuity",
    arguments=[*_STATISTICS, VARIABLES, CTR],
    purpose="A step from a value to the next is a change if CTR holds, and else a continuity; a "
    "period is a maximal run of steps of one kind. For each kind, the arguments give the number "
    "of periods, the fewest and the most values that one spans, and the number of steps.",
    origin="Due to Beldiceanu.",
    restrictions=[
        NB_PERIOD_CHANGE >= 0,
        NB_PERIOD_CONTINUITY >= 0,
        between(0, MIN_SIZE_CHANGE, MAX_SIZE_CHANGE),
        between(0, MIN_SIZE_CONTINUITY, MAX_SIZE_CONTINUITY),
        NB_CHANGE >= 0,
        NB_CONTINUITY >= 0,
    ],
    graph=[
        Graph(
            VARIABLES,
            generator=PATH,
            arc=_compared,
            properties=[
                NCC == NB_PERIOD_CHANGE,
                MIN_NCC == MIN_SIZE_CHANGE,
                MAX_NCC == MAX_SIZE_CHANGE,
                NARC == NB_CHANGE,
            ],
            classes=ONE_WAY,
        ),
        Graph(
            VARIABLES,
            generator=PATH,
            arc=lambda a, b: ~_compared(a, b),
            properties=[
                NCC == NB_PERIOD_CONTINUITY,
                MIN_NCC == MIN_SIZE_CONTINUITY,
                MAX_NCC == MAX_SIZE_CONTINUITY,
                NARC == NB_CONTINUITY,
            ],
            classes=ONE_WAY,
        ),
    ],
    checker=_has_periods,
    automaton=Automaton(
        VARIABLES,
        initially=_CHANGES.initially() + _CONTINUITIES.initially(),
        transitions=lambda a, b: alternating(_compared(a, b), _CHANGES, _CONTINUITIES),
        accept=_CHANGES.accept() + _CONTINUITIES.accept(),
    ),
    typical=[
        [NB_PERIOD_CHANGE > 0, MIN_SIZE_CHANGE > 0, NB_CHANGE > 0],
        [NB_PERIOD_CONTINUITY > 0, MIN_SIZE_CONTINUITY > 0, NB_CONTINUITY > 0],
        size(VARIABLES) > 1,
        NOT_CONSTANT,
        CTR == "!=",
    ],
    claims=[
        translatable(VARIABLES.var),
        [determined(statistic, by=[VARIABLES, CTR]) for statistic in _STATISTICS],
    ],
    picture=Picture.sequence(VARIABLES, steps=lambda a, b: CTR(a.var, b.var)),
    examples=[(2, 1, 2, 3, 3, 3, 3, 2, [4, 1, 5, 5, 5, 2], "!=")],
    counterexamples=[(2, 1, 2, 3, 3, 3, 3, 2, [4, 1, 5, 5, 2, 2], "!=")],
    keywords=["timetabling constraint", "sequence", "connected component", "functional dependency"],
)
