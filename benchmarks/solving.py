"""Compiled graph models against hand-written CPMpy decompositions, and one bounded proof.

Prints the table of docs/solving.md, and exits 1 if a target is missed.
"""

import sys
from collections.abc import Callable
from itertools import combinations
from random import Random
from time import process_time
from typing import Any, NamedTuple

import cpmpy as cp

from graphmodel import NSOURCE, PRODUCT, Constraint, Graph, collection, dvar, lookup, size
from graphmodel.solving.proof import Outcome

VARIABLES, SEEDS = 50, range(5)
MOST_RATIO, MOST_PROOF_SECONDS = 3, 60


def values_of(variables):
    return range(min(each.lb for each in variables), max(each.ub for each in variables) + 1)


def occurrences(variables, values):
    return cp.sum([each == value for each in variables for value in values])


def soft_all_equal_min_var(changes, variables):
    """A disjunction searches many times faster here than a `Maximum` of the counts does."""
    counts = [occurrences(variables, [value]) for value in values_of(variables)]
    return [cp.any([count + changes >= len(variables) for count in counts])]


def min_nvalue(rarest, variables):
    counts = [occurrences(variables, [value]) for value in values_of(variables)]
    in_use = [count + len(variables) * (count == 0) for count in counts]
    return [cp.min(in_use) == rarest, rarest >= 1]


def soft_same_partition_var(changes, first, second, classes):
    shared = [cp.min([occurrences(first, each), occurrences(second, each)]) for each in classes]
    return [cp.sum(shared) == len(first) - changes]


def soft_same_var(changes, first, second):
    return soft_same_partition_var(changes, first, second, [[value] for value in values_of(first)])


def alldifferent_same_value(kept, new, old):
    return [cp.AllDifferent(new), cp.sum([a == b for a, b in zip(new, old, strict=True)]) == kept]


class Problem(NamedTuple):
    """The constraint's first argument is the one to optimise."""

    arguments: list[Any]
    side_constraints: list[Any]
    maximise: bool = False


def cost():
    return cp.intvar(0, VARIABLES)


def colouring(random, colours, density, allowed):
    """Vertices of a random graph, each with a random list of colours; neighbours differ."""
    variables = cp.intvar(0, colours - 1, shape=VARIABLES)
    edges = [a != b for a, b in combinations(variables, 2) if random.random() < density]
    barred = (random.sample(range(colours), colours - allowed) for _ in variables)
    lists = [each != v for each, values in zip(variables, barred, strict=True) for v in values]
    return variables, edges + lists


def largest_colour_class(random):
    variables, rules = colouring(random, colours=10, density=0.25, allowed=6)
    return Problem([cost(), variables], rules)


def most_even_colouring(random):
    variables, rules = colouring(random, colours=9, density=0.27, allowed=4)
    return Problem([cost(), variables], rules, maximise=True)


def nearest_histogram(random, *classes):
    variables, rules = colouring(random, colours=8, density=0.3, allowed=5)
    wanted = random.choices(range(8), weights=[12, 10, 1, 1, 1, 1, 1, 1], k=VARIABLES)
    return Problem([cost(), variables, wanted, *classes], rules)


def nearest_histogram_by_class(random):
    return nearest_histogram(random, [[0, 1], [2, 3], [4, 5], [6, 7]])


def repaired_timetable(random):
    """Events get slots of their own, and random pairs of them must be far apart."""
    slots = range(VARIABLES + 5)
    new, old = cp.intvar(0, slots[-1], shape=VARIABLES), random.sample(slots, VARIABLES)
    apart = [abs(a - b) >= 10 for a, b in combinations(new, 2) if random.random() < 0.08]
    return Problem([cost(), new, old], apart, maximise=True)


CASES = {
    soft_all_equal_min_var: largest_colour_class,
    min_nvalue: most_even_colouring,
    soft_same_var: nearest_histogram,
    alldifferent_same_value: repaired_timetable,
    soft_same_partition_var: nearest_histogram_by_class,
}


class Run(NamedTuple):
    seconds: float
    conflicts: int
    optimum: int | None


def run(problem: Problem, post: Callable[..., Any]) -> Run:
    """Time the posting of the constraint, CPMpy's rewriting, and the search to optimality."""
    start, objective = process_time(), problem.arguments[0]
    solver = cp.SolverLookup.get("ortools")
    solver.add([problem.side_constraints, post(*problem.arguments)])
    solver.objective(objective, minimize=not problem.maximise)
    solver.solve(num_workers=1)
    return Run(process_time() - start, solver.ort_solver.num_conflicts, objective.value())


def comparison(by_hand, pose) -> tuple[str, bool]:
    name = by_hand.__name__
    hand, compiled = (
        [run(pose(Random(seed)), post) for seed in SEEDS]
        for post in (by_hand, lookup(name).to_cpmpy)
    )
    if [each.optimum for each in hand] != [each.optimum for each in compiled]:
        sys.exit(f"{name}: the optima differ: {hand} and {compiled}")
    totals = [sum(each.seconds for each in runs) for runs in (hand, compiled)]
    ratios = [mine.seconds / theirs.seconds for theirs, mine in zip(hand, compiled, strict=True)]
    cells = [
        f"`{name}`",
        f"{sum(each.conflicts for each in hand):,}",
        *(f"{seconds:.1f} s" for seconds in totals),
        f"{totals[1] / totals[0]:.2f}×",
        f"{min(ratios):.2f} to {max(ratios):.2f}",
        f"{MOST_RATIO}×",
    ]
    return " | ".join(cells), totals[1] <= MOST_RATIO * totals[0]


def proof() -> tuple[str, bool]:
    """The other declaration has no clique and no component: it counts the repeated items."""
    count, items = dvar("COUNT"), collection("ITEMS", var=dvar)
    repeats = Graph(
        items,
        items,
        generator=PRODUCT("<"),
        arc=lambda earlier, later: earlier.var == later.var,
        properties=[NSOURCE == size(items) - count],
    )
    other = Constraint("count_distinct", arguments=[count, items], graph=repeats)
    start = process_time()
    outcome = lookup("nvalue").prove(other, 10, time_limit=MOST_PROOF_SECONDS).outcome
    cells = ["`prove nvalue`, n = 10", "", "", f"{process_time() - start:.1f} s", outcome, ""]
    return " | ".join([*cells, f"{MOST_PROOF_SECONDS} s"]), outcome is Outcome.PROVED


def report(row: str, met: bool) -> bool:
    print(f"| {row}{'' if met else ' **missed**'} |", flush=True)
    return met


def main() -> None:
    print("| work | conflicts by hand | by hand | compiled | ratio | per seed | target |")
    print("| --- | ---: | ---: | ---: | ---: | ---: | ---: |")
    met = [report(*comparison(*case)) for case in CASES.items()]
    sys.exit(0 if all([*met, report(*proof())]) else 1)


if __name__ == "__main__":
    main()
