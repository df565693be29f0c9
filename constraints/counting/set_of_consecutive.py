"""The runs of consecutive values among those in use: how many, and how large."""

from collections.abc import Iterable
from itertools import pairwise

from graphmodel import (
    CLIQUE,
    MAX_NSCC,
    MIN_NSCC,
    NSCC,
    Constraint,
    Erratum,
    Expr,
    Graph,
    determined,
    dvar,
    implies,
    permutable,
    range_,
    same_as,
    size,
    swappable,
    translatable,
)

from .._vocabulary import OUR_GRAPH, VARIABLES, between
from ._shared import varied

N, MIN, MAX = dvar("N"), dvar("MIN"), dvar("MAX")

SPACING_SYMMETRIES = [
    permutable(VARIABLES),
    swappable(VARIABLES.var, in_use=True),
    translatable(VARIABLES.var),
]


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
    origin="Due to Beldiceanu.",
    restrictions=between(1, N, size(VARIABLES)),
    graph=_runs(NSCC == N),
    checker=lambda n, values: sum(value - 1 not in values for value in set(values)) == n,
    typical=[N > 1, varied(VARIABLES)],
    claims=[SPACING_SYMMETRIES, determined(N, by=VARIABLES)],
    examples=[(2, [5, 0, 4, 1, 5])],
    counterexamples=[(2, [5, 0, 4, 2, 5])],
    keywords=["value constraint", "consecutive values", "functional dependency"],
)

consecutive_values = Constraint(
    "consecutive_values",
    arguments=[VARIABLES],
    purpose="The values in use, if there are any, form an interval with no hole.",
    origin="A variant of alldifferent_consecutive_values in which values may repeat.",
    graph=_runs(NSCC <= 1),
    checker=lambda values: not values or len(set(values)) == max(values) - min(values) + 1,
    typical=varied(VARIABLES),
    claims=[
        SPACING_SYMMETRIES,
        same_as("nvalue", range_(VARIABLES.var), VARIABLES),
        implies("some_equal", when=size(VARIABLES) > range_(VARIABLES.var)),
    ],
    examples=[([7, 9, 8, 7, 6],)],
    counterexamples=[([7, 9, 9, 7, 6],)],
    errata=[
        Erratum(
            "edge case",
            "With no variable there is no largest or smallest value to compare; there is no hole "
            "either, so it holds.",
            solutions=[([],)],
        )
    ],
    keywords=["value constraint", "consecutive values", OUR_GRAPH],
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
    origin="Due to Beldiceanu.",
    restrictions=between(1, MIN, size(VARIABLES)),
    graph=_runs(MIN_NSCC == MIN),
    checker=lambda least, values: min(_run_sizes(values)) == least,
    typical=[MIN > 1, MIN < size(VARIABLES), size(VARIABLES) > 0, range_(VARIABLES.var) > 1],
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
    origin="Due to Beldiceanu.",
    restrictions=between(1, MAX, size(VARIABLES)),
    graph=_runs(MAX_NSCC == MAX),
    checker=lambda most, values: max(_run_sizes(values)) == most,
    typical=[MAX < size(VARIABLES), size(VARIABLES) > 0, range_(VARIABLES.var) > 1],
    claims=[RUN_SYMMETRIES, determined(MAX, by=VARIABLES)],
    examples=[(3, [5, 0, 4, 1, 5])],
    counterexamples=[(3, [5, 0, 4, 3, 5])],
    errata=[_swap_across_runs(3)],
    keywords=["value constraint", "consecutive values", "maximum", "functional dependency"],
)
