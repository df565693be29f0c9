"""Compiled graph models against hand-written CPMpy models, and one bounded proof.

Prints the table of docs/solving.md, and exits 1 if a target is missed. Given names of constraints,
it runs only their rows.
"""

import gc
import sys
from collections.abc import Callable
from functools import partial
from itertools import combinations, product
from math import dist
from random import Random
from time import process_time
from typing import Any, NamedTuple

import cpmpy as cp

from graphmodel import NSOURCE, PRODUCT, Constraint, Graph, collection, dvar, lookup, size
from graphmodel.solving.proof import Outcome

VARIABLES, SEEDS = 50, range(5)
MOST_RATIO, MOST_NATIVE_RATIO, MOST_PROOF_SECONDS = 3, 1.5, 60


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


class Model(NamedTuple):
    """A model in which `native` and `compiled` each give the constraints under test."""

    native: Callable[[], Any]
    compiled: Callable[[], Any]
    side_constraints: list[Any]
    objective: Any


def priced(random, variables):
    """Return a random price for the value of each variable."""
    prices = (random.choices(range(100), k=each.ub + 1) for each in variables)
    return [cp.Element(price, each) for price, each in zip(prices, variables, strict=True)]


def tour(random, post):
    """The shortest tour of 25 cities in a square."""
    cities = [(random.randrange(100), random.randrange(100)) for _ in range(25)]
    after = cp.intvar(0, len(cities) - 1, shape=len(cities))
    legs = [[round(dist(one, other)) for other in cities] for one in cities]
    length = cp.sum([cp.Element(leg, each) for leg, each in zip(legs, after, strict=True)])
    return Model(lambda: cp.Circuit(after), lambda: post([*enumerate(after + 1, 1)]), [], length)


def project(random, post):
    """The shortest schedule of 30 tasks with precedences, on four resources."""
    lengths = [random.randint(1, 10) for _ in range(30)]
    starts, finish = cp.intvar(0, sum(lengths), shape=30), cp.intvar(0, sum(lengths))
    pairs = [pair for pair in combinations(range(30), 2) if random.random() < 0.15]
    order = [starts[a] + lengths[a] <= starts[b] for a, b in pairs]
    order += [start + length <= finish for start, length in zip(starts, lengths, strict=True)]
    needs = [[random.choice([0, random.randint(1, 10)]) for _ in lengths] for _ in range(4)]
    return Model(
        lambda: [cp.Cumulative(starts, lengths, demand=each, capacity=15) for each in needs],
        lambda: [post({"origin": starts, "duration": lengths, "height": x}, 15) for x in needs],
        order,
        finish,
    )


def job_shop(random, post):
    """The shortest schedule of 8 jobs, each of which visits 8 machines in its own order."""
    lengths = [[random.randint(1, 99) for _ in range(8)] for _ in range(8)]
    horizon = sum(map(sum, lengths))
    starts, finish, order = cp.intvar(0, horizon, shape=(8, 8)), cp.intvar(0, horizon), []
    for job in range(8):
        route = random.sample(range(8), 8)
        following = [*starts[job, route[1:]], finish]
        for machine, later in zip(route, following, strict=True):
            order.append(starts[job, machine] + lengths[job][machine] <= later)
    machines = [(starts[:, at], [job[at] for job in lengths]) for at in range(8)]
    return Model(
        lambda: [cp.NoOverlap(*machine) for machine in machines],
        lambda: [post([*zip(*machine, strict=True)]) for machine in machines],
        order,
        finish,
    )


def tables(random, post):
    """The cheapest values of 12 variables, under 6 tables of 300 rows on 4 of them."""
    variables, rows = cp.intvar(0, 7, shape=12), [*map(list, product(range(8), repeat=4))]
    listed = [(random.sample([*variables], 4), random.sample(rows, 300)) for _ in range(6)]
    return Model(
        lambda: [cp.Table(*each) for each in listed],
        lambda: [post(*each) for each in listed],
        [],
        cp.sum([random.randint(1, 9) * each for each in variables]),
    )


def assignment(random, post):
    """A job each for 40 people, where the greatest cost, looked up in a table, is least."""
    jobs, costs = cp.intvar(0, 39, shape=40), cp.intvar(0, 99, shape=40)
    rows = [(job, random.choices(range(100), k=40), x) for job, x in zip(jobs, costs, strict=True)]
    return Model(
        lambda: [cp.Element(prices, job) == paid for job, prices, paid in rows],
        lambda: [post(job + 1, prices, paid) for job, prices, paid in rows],
        [cp.AllDifferent(jobs)],
        cp.max(costs),
    )


def two_views(random, post):
    """A permutation of 40 with prices on both it and its inverse, the greatest of them least."""
    forwards, backwards = cp.intvar(0, 39, shape=(2, 40))
    return Model(
        lambda: cp.Inverse(forwards, backwards),
        lambda: post([*zip(range(1, 41), forwards + 1, backwards + 1, strict=True)]),
        [],
        cp.max(priced(random, [*forwards, *backwards])),
    )


def word(random, post):
    """A word of 100 letters that an automaton of 20 states accepts; its dearest is cheapest."""
    letters, states, symbols = cp.intvar(1, 5, shape=100), range(1, 21), range(1, 6)
    table = [[random.choice(states) * (random.random() < 0.7) for _ in symbols] for _ in states]
    moves = [
        (q, a, table[q - 1][a - 1]) for q, a in product(states, symbols) if table[q - 1][a - 1]
    ]
    accepting = random.sample(sorted({target for *_, target in moves}), 5)
    return Model(
        lambda: cp.Regular(letters, moves, 1, accepting),
        lambda: post(letters, len(states), len(symbols), table, 1, set(accepting)),
        [],
        cp.max(priced(random, letters)),
    )


def quotas(random, post):
    """The cheapest way to give 100 people one of 10 jobs, each with a quota."""
    jobs, values = cp.intvar(0, 9, shape=100), range(10)
    counts = [cp.intvar(random.randint(5, 10), random.randint(11, 15)) for _ in values]
    return Model(
        lambda: cp.GlobalCardinalityCount(jobs, values, counts),
        lambda: post(jobs, [*zip(values, counts, strict=True)]),
        [],
        cp.sum(priced(random, jobs)),
    )


NATIVE = {
    "circuit": tour,
    "cumulative": project,
    "disjunctive": job_shop,
    "in_relation": tables,
    "element": assignment,
    "inverse": two_views,
    "regular": word,
    "global_cardinality": quotas,
}


def decomposed(by_hand, pose, random, post):
    arguments, side_constraints, maximise = pose(random)
    objective = -arguments[0] if maximise else arguments[0]
    return Model(lambda: by_hand(*arguments), lambda: post(*arguments), side_constraints, objective)


class Run(NamedTuple):
    seconds: float
    conflicts: int
    optimum: int | None


def run(model: Model, post: Callable[[], Any]) -> Run:
    """Time the posting of the constraint, CPMpy's rewriting, and the search to optimality."""
    gc.collect()
    start, solver = process_time(), cp.SolverLookup.get("ortools")
    solver.add([model.side_constraints, post()])
    solver.minimize(model.objective)
    solver.solve(num_workers=1)
    return Run(process_time() - start, solver.ort_solver.num_conflicts, solver.objective_value())


def comparison(name: str, pose: Callable[..., Model], target: float) -> tuple[str, bool]:
    models = [pose(Random(seed), lookup(name).to_cpmpy) for seed in SEEDS]
    pairs = [(run(each, each.native), run(each, each.compiled)) for each in models]
    hand, compiled = zip(*pairs, strict=True)
    if [each.optimum for each in hand] != [each.optimum for each in compiled]:
        sys.exit(f"{name}: the optima differ: {hand} and {compiled}")
    totals = [sum(each.seconds for each in runs) for runs in (hand, compiled)]
    ratios = [mine.seconds / theirs.seconds for theirs, mine in pairs]
    cells = [
        f"`{name}`",
        f"{sum(each.conflicts for each in hand):,}",
        *(f"{seconds:.2f} s" for seconds in totals),
        f"{totals[1] / totals[0]:.2f}×",
        f"{min(ratios):.2f} to {max(ratios):.2f}",
        f"{target}×",
    ]
    return " | ".join(cells), totals[1] <= target * totals[0]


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
    rows = {
        name: partial(comparison, name, pose, MOST_NATIVE_RATIO) for name, pose in NATIVE.items()
    }
    for by_hand, pose in CASES.items():
        name = by_hand.__name__
        rows[name] = partial(comparison, name, partial(decomposed, by_hand, pose), MOST_RATIO)
    rows["nvalue"] = proof
    lookup("alldifferent").solve([range(2)])  # so that no row pays for the imports
    print("| work | conflicts by hand | by hand | compiled | ratio | per seed | target |")
    print("| --- | ---: | ---: | ---: | ---: | ---: | ---: |")
    met = [report(*rows[name]()) for name in sys.argv[1:] or rows]
    sys.exit(0 if all(met) else 1)


if __name__ == "__main__":
    main()
