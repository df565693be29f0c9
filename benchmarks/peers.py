"""The same verdicts from others: a plain networkx script, and CPMpy's `value()`."""

from itertools import product

import networkx as nx


def _strong_sizes(values):
    graph = nx.DiGraph()
    graph.add_edges_from(
        (i, j) for (i, a), (j, b) in product(enumerate(values), repeat=2) if a == b
    )
    return list(map(len, nx.strongly_connected_components(graph)))


def _matched(first, second, alike=int.__eq__):
    graph, pairs = nx.DiGraph(), product(enumerate(first), enumerate(second, len(first)))
    graph.add_edges_from((i, j) for (i, a), (j, b) in pairs if alike(a, b))
    total = 0
    for group in nx.weakly_connected_components(graph):
        sources = sum(vertex < len(first) for vertex in group)
        total += min(sources, len(group) - sources)
    return total


def _soft_same_partition_var(cost, first, second, classes):
    class_of = {value: number for number, members in enumerate(classes) for value in members}
    matched = _matched(first, second, lambda a, b: class_of.get(a, -1) == class_of.get(b))
    return matched == len(first) - cost


def _alldifferent_same_value(same, new, old):
    graph, size = nx.DiGraph(), len(new)
    graph.add_edges_from((i, j) for (i, a), (j, b) in product(enumerate(new), repeat=2) if a == b)
    graph.add_edges_from((size + i, size + i) for i in range(size))
    graph.add_edges_from((i, size + i) for i in range(size) if new[i] == old[i])
    largest = max(map(len, nx.strongly_connected_components(graph)))
    return largest <= 1 and graph.number_of_edges() - nx.number_of_selfloops(graph) == same


NETWORKX = {
    "soft_all_equal_min_var": lambda n, values: max(_strong_sizes(values)) >= len(values) - n,
    "min_nvalue": lambda least, values: min(_strong_sizes(values)) == least,
    "soft_same_var": lambda cost, first, second: _matched(first, second) == len(first) - cost,
    "alldifferent_same_value": _alldifferent_same_value,
    "soft_same_partition_var": _soft_same_partition_var,
}


def _global(name, *arguments):
    """Return a CPMpy global constraint, with a variable that has its value for each in a list."""
    import cpmpy

    def assigned(values):
        variables = list(cpmpy.intvar(min(values), max(values), shape=len(values)))
        for variable, value in zip(variables, values, strict=True):
            variable._value = value  # what a solver does; there is no public way
        return variables

    return getattr(cpmpy, name)(*(assigned(x) if isinstance(x, list) else x for x in arguments))


def _column(rows, position, shift=0):
    return [row[position] + shift for row in rows]


_LINEAR, _QUADRATIC = 10**5, 10**3
CPMPY = {
    "alldifferent": (lambda xs: _global("AllDifferent", xs), _LINEAR),
    "nvalue": (lambda count, xs: _global("NValue", xs) == count, _LINEAR),
    "global_cardinality": (
        lambda xs, wanted: _global(
            "GlobalCardinalityCount", xs, tuple(_column(wanted, 0)), _column(wanted, 1)
        ),
        _QUADRATIC,
    ),
    "minimum": (lambda least, xs: _global("Minimum", xs) == least, _LINEAR),
    "lex_lesseq": (lambda xs, ys: _global("LexLessEq", xs, ys), _QUADRATIC),
    "cycle": (lambda _, nodes: _global("Circuit", _column(nodes, 1, -1)), _LINEAR),
    "inverse": (
        lambda nodes: _global("Inverse", _column(nodes, 1, -1), _column(nodes, 2, -1)),
        _LINEAR,
    ),
    "cumulative": (
        lambda tasks, limit: _global("Cumulative", *(_column(tasks, at) for at in range(4)), limit),
        _QUADRATIC,
    ),
    "disjunctive": (
        lambda tasks: _global("NoOverlap", _column(tasks, 0), _column(tasks, 1)),
        _LINEAR,
    ),
}
"""How to build each expression, and the most items to give it: some take quadratic time."""
