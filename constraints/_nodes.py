"""What the constraints on a digraph of numbered nodes share."""

from collections.abc import Callable, Iterable, Iterator
from typing import Any

from graphmodel import CLIQUE, NCC, NVERTEX, Expr, Graph, collection, distinct, dvar, implies, size

from ._vocabulary import between

Items = list[Any]
"""A collection as a checker receives it."""

NODES = collection("NODES", index=int, succ=dvar)


def numbered(items: Expr, identifier: Expr) -> list[Expr]:
    """Restrict the identifiers of n items to 1..n, in any order."""
    return [*between(1, identifier, size(items)), distinct(identifier)]


def digraph(nodes: Expr) -> list[Expr]:
    """Restrict `index` to number the nodes, and `succ` to name some of them."""
    return [*numbered(nodes, nodes.index), *between(1, nodes.succ, size(nodes))]


def leads_to(tail: Expr, head: Expr) -> Expr:
    return tail.succ == head.index


def successor_graph(nodes: Expr, *properties: Expr, **more: Any) -> Graph:
    """The graph with an arc from each node to its successor."""
    return Graph(nodes, generator=CLIQUE, arc=leads_to, properties=properties, **more)


def resource_graphs(resource: Expr, task: Expr, nodes: Expr, *shape: Expr) -> list[Graph]:
    """One component of some shape per resource, made of it and the tasks that name it."""

    def linked(tail: Expr, head: Expr) -> list[Expr]:
        return [leads_to(tail, head), tail.name == head.name]

    return [
        Graph(
            nodes,
            generator=CLIQUE,
            arc=linked,
            properties=[shape, NCC == size(resource), NVERTEX == size(resource) + size(task)],
        ),
        Graph(
            nodes,
            for_each=resource,
            generator=CLIQUE,
            arc=lambda a, b: [linked(a, b), a.name == resource.id],
            properties=[NVERTEX == resource.nb_task + 1],
        ),
    ]


def resource_restrictions(resource: Expr, task: Expr, *links: Expr) -> list[list[Expr]]:
    """Restrict resources to be numbered first, then tasks, and links to name one of either."""
    total = size(resource) + size(task)
    return [
        numbered(resource, resource.id),
        between(0, resource.nb_task, size(task)),
        [task.id > size(resource), task.id <= total, distinct(task.id)],
        between(1, task.resource, size(resource)),
        *(between(1, link, total) for link in links),
    ]


def indexed(*rows: object) -> list[tuple[object, ...]]:
    """Write an example's items without their first attribute, which counts from 1."""
    return [
        (index, *(row if isinstance(row, tuple) else [row])) for index, row in enumerate(rows, 1)
    ]


def successors(nodes: Items) -> dict[int, Any]:
    return {node.index: node.succ for node in nodes}


def cycles(successor: dict[int, int]) -> list[list[int]]:
    """Return the nodes of each cycle in order; a successor that is no node ends a walk."""
    left, found = dict(successor), []
    for node in successor:
        walk = []
        while node in left:
            walk.append(node)
            node = left.pop(node)
        if node in walk:
            found.append(walk[walk.index(node) :])
    return found


def reachable(start: int, neighbours: Callable[[int], Iterable[int]]) -> set[int]:
    """Return the start and all that can be reached from it."""
    seen, pending = {start}, [start]
    while pending:
        new = set(neighbours(pending.pop())) - seen
        seen |= new
        pending += new
    return seen


def groups(members: Iterable[int], joined: Callable[[int, int], bool]) -> Iterator[set[int]]:
    """Yield the groups of members that a symmetric relation connects."""
    left = set(members)
    while left:
        group = reachable(min(left), lambda one: (other for other in left if joined(one, other)))
        left.difference_update(group)
        yield group


def spread(values: Iterable[int]) -> int:
    """Return the greatest value minus the least, or 0."""
    ordered = sorted(values)
    return ordered[-1] - ordered[0] if ordered else 0


IS_A_PERMUTATION = implies("permutation", NODES.succ, when=size(NODES) > 0)


def cycle_lengths(nodes: Items) -> list[int]:
    return [len(each) for each in cycles(successors(nodes))]


def permutes(nodes: Items) -> bool:
    return len({node.succ for node in nodes}) == len(nodes)
