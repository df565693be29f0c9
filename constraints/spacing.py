"""How far apart the values lie: in consecutive runs, or kept at a distance."""

from collections.abc import Iterable
from itertools import combinations, pairwise

from graphmodel import (
    ACYCLIC,
    CLIQUE,
    MAX_NSCC,
    MIN_NSCC,
    NARC,
    NARC_INITIAL,
    NO_LOOP,
    NSCC,
    RANGE,
    SELF,
    Constraint,
    Erratum,
    Expr,
    Graph,
    can_decrease,
    contractible,
    derived,
    determined,
    dvar,
    implies,
    integer,
    item,
    max_,
    maxval,
    minval,
    permutable,
    range_,
    size,
    swappable,
    translatable,
)

from ._vocabulary import VARIABLES, between
from .difference import alldifferent
from .ordering import strictly_increasing

N, MIN, MAX = dvar("N"), dvar("MIN"), dvar("MAX")
MINDIST = integer("MINDIST")

SYMMETRIES = [
    permutable(VARIABLES),
    swappable(VARIABLES.var, in_use=True),
    translatable(VARIABLES.var),
]

alldifferent_consecutive_values = Constraint(
    "alldifferent_consecutive_values",
    arguments=[VARIABLES],
    purpose="The variables take each value of some interval exactly once.",
    restrictions=[alldifferent(VARIABLES)],
    graph=Graph(
        VARIABLES,
        generator=SELF,
        properties=[RANGE(VARIABLES.var) == max_(0, size(VARIABLES) - 1)],
    ),
    checker=lambda values: all(high == low + 1 for low, high in pairwise(sorted(values))),
    claims=[SYMMETRIES, implies("alldifferent")],
    examples=[([7, 9, 6, 8],)],
    counterexamples=[([7, 9, 5, 8],)],
    errata=[
        Erratum(
            "edge case",
            "With no item the graph is asked for a range of -1, although nothing is violated.",
            solutions=[([],)],
        )
    ],
    keywords=["value constraint", "permutation", "all different"],
)

permutation = Constraint(
    "permutation",
    arguments=[VARIABLES],
    purpose="The n variables, of which there is at least one, are 1..n in some order.",
    restrictions=[minval(VARIABLES.var) == 1, maxval(VARIABLES.var) == size(VARIABLES)],
    graph=alldifferent.graphs,
    checker=lambda values: sorted(values) == list(range(1, len(values) + 1)),
    claims=[
        permutable(VARIABLES),
        swappable(VARIABLES.var, in_use=True),
        implies("alldifferent_consecutive_values"),
    ],
    examples=[([2, 4, 1, 3],)],
    counterexamples=[([2, 4, 1, 2],)],
    keywords=["value constraint", "permutation", "all different"],
)


def _run_sizes(values: Iterable[int]) -> list[int]:
    """Count the variables in each maximal run of consecutive values."""
    ordered = sorted(values)
    gaps = [cut for cut, (low, high) in enumerate(pairwise(ordered), 1) if high > low + 1]
    return [stop - start for start, stop in pairwise([0, *gaps, len(ordered)])]


def _runs(condition: Expr) -> Graph:
    return Graph(
        VARIABLES,
        generator=CLIQUE,
        arc=lambda a, b: abs(a.var - b.var) <= 1,
        properties=[condition],
    )


nset_of_consecutive_values = Constraint(
    "nset_of_consecutive_values",
    arguments=[N, VARIABLES],
    purpose="The values in use form N maximal runs of consecutive integers.",
    restrictions=between(1, N, size(VARIABLES)),
    graph=_runs(NSCC == N),
    checker=lambda n, values: sum(value - 1 not in values for value in set(values)) == n,
    claims=[SYMMETRIES, determined(N, by=VARIABLES)],
    examples=[(2, [5, 0, 4, 1, 5])],
    counterexamples=[(2, [5, 0, 4, 2, 5])],
    keywords=["value constraint", "consecutive values", "functional dependency"],
)

RUN_SYMMETRIES = [
    permutable(VARIABLES),
    swappable(VARIABLES.var, when=lambda u, v: abs(u - v) == 1, in_use=True),
    translatable(VARIABLES.var),
]


def _swap_across_runs(wanted: int) -> Erratum:
    return Erratum(
        "false claim",
        "Swapping two values in use changes the sizes of their runs, if they lie in different "
        "runs and one is the more frequent.",
        claim=swappable(VARIABLES.var, in_use=True),
        solutions=[(wanted, [0, 0, 1, 3])],
        non_solutions=[(wanted, [3, 3, 1, 0])],
    )


min_size_set_of_consecutive_var = Constraint(
    "min_size_set_of_consecutive_var",
    arguments=[MIN, VARIABLES],
    purpose="Split the values in use into maximal runs of consecutive integers: "
    "the run with the fewest variables has MIN.",
    restrictions=between(1, MIN, size(VARIABLES)),
    graph=_runs(MIN_NSCC == MIN),
    checker=lambda least, values: min(_run_sizes(values)) == least,
    claims=[RUN_SYMMETRIES, determined(MIN, by=VARIABLES)],
    examples=[(2, [5, 0, 4, 1, 5])],
    counterexamples=[(2, [5, 0, 4, 2, 5])],
    errata=[_swap_across_runs(1)],
    keywords=["value constraint", "consecutive values", "minimum", "functional dependency"],
)

max_size_set_of_consecutive_var = Constraint(
    "max_size_set_of_consecutive_var",
    arguments=[MAX, VARIABLES],
    purpose="Split the values in use into maximal runs of consecutive integers: "
    "the run with the most variables has MAX.",
    restrictions=between(1, MAX, size(VARIABLES)),
    graph=_runs(MAX_NSCC == MAX),
    checker=lambda most, values: max(_run_sizes(values)) == most,
    claims=[RUN_SYMMETRIES, determined(MAX, by=VARIABLES)],
    examples=[(3, [5, 0, 4, 1, 5])],
    counterexamples=[(3, [5, 0, 4, 3, 5])],
    errata=[_swap_across_runs(3)],
    keywords=["value constraint", "consecutive values", "maximum", "functional dependency"],
)

all_min_dist = Constraint(
    "all_min_dist",
    synonyms=["minimum_distance", "inter_distance"],
    arguments=[MINDIST, VARIABLES],
    purpose="Any two variables are at least MINDIST apart.",
    restrictions=[MINDIST > 0, (size(VARIABLES) < 2) | (MINDIST < range_(VARIABLES.var))],
    graph=Graph(
        VARIABLES,
        generator=CLIQUE("<"),
        arc=lambda a, b: abs(a.var - b.var) >= MINDIST,
        properties=[NARC == NARC_INITIAL],
        classes=[ACYCLIC, NO_LOOP],
    ),
    checker=lambda gap, values: all(high - low >= gap for low, high in pairwise(sorted(values))),
    claims=[
        SYMMETRIES,
        can_decrease(MINDIST),
        contractible(VARIABLES),
        implies("alldifferent_interval", VARIABLES, MINDIST),
        implies("soft_alldifferent_var"),
    ],
    examples=[(3, [7, 0, 11, 4])],
    counterexamples=[(3, [6, 0, 11, 4])],
    keywords=["value constraint", "decomposition", "scheduling constraint"],
)


def _measures_each_length_once(marks: list[int]) -> bool:
    lengths = [high - low for low, high in combinations(marks, 2)]
    return len(set(lengths)) == len(lengths)


golomb = Constraint(
    "golomb",
    arguments=[VARIABLES],
    purpose="The variables are the marks of a ruler, from left to right, on which no two pairs of "
    "marks are the same distance apart.",
    restrictions=[VARIABLES.var >= 0, strictly_increasing(VARIABLES)],
    graph=Graph(
        derived("PAIRS", item(x=VARIABLES.var, y=VARIABLES.var).positions(">")),
        generator=CLIQUE,
        arc=lambda a, b: a.y - a.x == b.y - b.x,
        properties=[MAX_NSCC <= 1],
    ),
    checker=_measures_each_length_once,
    claims=[translatable(VARIABLES.var), contractible(VARIABLES), implies("strictly_increasing")],
    examples=[([0, 2, 3, 7],)],
    counterexamples=[([0, 2, 3, 5],)],
    keywords=["Golomb ruler", "all different", "difference", "derived collection"],
)
