"""Filtering by flow against a hand-written filter on networkx.

Prints the tables of docs/filtering.md, and exits 1 if a target is missed.
"""

import sys
from random import Random

import networkx as nx
from timing import best_times, duration, peak_bytes, print_table

from graphmodel import Domain, lookup

MOST_RATIO, MOST_SECONDS = 3, 1


def matching_filter(domains):
    """Régin's filter for alldifferent, on sets of values."""
    variables = [("variable", at) for at in range(len(domains))]
    graph = nx.Graph()
    graph.add_edges_from(
        (x, v) for x, values in zip(variables, domains, strict=True) for v in values
    )
    partner = nx.bipartite.hopcroft_karp_matching(graph, variables)
    if any(x not in partner for x in variables):
        return None
    residual = nx.DiGraph()
    for x, values in zip(variables, domains, strict=True):
        residual.add_edges_from((v, x) if partner[x] == v else (x, v) for v in values)
    for v in set().union(*domains):
        residual.add_edge(*(("sink", v) if v in partner else (v, "sink")))
    parts = nx.strongly_connected_components(residual)
    part_of = {node: number for number, part in enumerate(parts) for node in part}
    return [
        {v for v in values if partner[x] == v or part_of[x] == part_of[v]}
        for x, values in zip(variables, domains, strict=True)
    ]


def scattered(n, size, seed=0):
    """Sets of values around a hidden permutation, so that there is a solution."""
    random = Random(seed)
    return [{v, *random.sample(range(n), size - 1)} for v in random.sample(range(n), n)]


def intervals(n, reach, seed=0):
    random = Random(seed)
    return [
        range(max(0, v - random.randint(0, reach)), min(n, v + 1 + random.randint(0, reach)))
        for v in random.sample(range(n), n)
    ]


def against_networkx(missed):
    alldifferent = lookup("alldifferent")
    for label, domains in {
        "2 scattered values": scattered(2000, 2),
        "20 scattered values": scattered(2000, 20),
        "intervals of about 200": intervals(2000, 200),
    }.items():
        [left] = alldifferent.filter(domains).domains
        assert list(map(set, left)) == matching_filter(domains)
        ours, peer = best_times(
            lambda d=domains: alldifferent.filter(d), lambda d=domains: matching_filter(d), rounds=3
        )
        if ours > MOST_RATIO * peer:
            missed.append(f"alldifferent on {label}")
        yield label, duration(ours), duration(peer), f"{ours / peer:.2f}"


def alone(missed):
    first, second, wide = scattered(200, 3, 1), scattered(200, 3, 2), 10**9
    classes = [list(range(start, start + 4)) for start in range(0, 200, 4)]
    bounds = [(value, 1, 3) for value in range(1000)]
    halves = [{value // 2 for value in each} for each in scattered(2000, 5)]
    staggered = [Domain.between(at * 1000, wide - at) for at in range(1000)]
    for name, label, arguments in [
        ("soft_same_var", "200 + 200, `C` = 0", (0, first, second)),
        ("soft_same_var", "200 + 200, `C` in 0..20", (range(21), first, second)),
        ("soft_same_var", "200 + 200, `C` in 0..200", (range(201), first, second)),
        ("soft_same_partition_var", "200 + 200, `C` = 0", (0, first, second, classes)),
        ("global_cardinality_low_up", "2,000 on 1,000 values", (halves, bounds)),
        ("alldifferent", "1,000 domains of about 10⁹ values", (staggered,)),
    ]:
        constraint = lookup(name)

        def work(constraint=constraint, arguments=arguments):
            return constraint.filter(*arguments)

        filtered = work()
        assert filtered
        [seconds] = best_times(work, rounds=2)
        if seconds > MOST_SECONDS:
            missed.append(f"{name} on {label}")
        memory = f"{peak_bytes(work) / 1e6:.0f} MB"
        yield f"`{name}`", label, f"`{filtered.method}`", duration(seconds), memory


if __name__ == "__main__":
    missed = []
    header = ["domains", "`filter`", "networkx", "ratio"]
    print_table("alldifferent on 2,000 variables", header, against_networkx(missed))
    print_table("Others", ["constraint", "variables", "method", "time", "memory"], alone(missed))
    sys.exit(f"missed: {'; '.join(missed)}" if missed else 0)
