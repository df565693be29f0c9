"""Cycles through nodes that also have a colour, a place or a resource."""

from collections import Counter

from graphmodel import (
    CLIQUE,
    NCC,
    NSCC,
    NTREE,
    NVERTEX,
    ONE_SUCC,
    PATH_LENGTH,
    PRED,
    Constraint,
    Erratum,
    Expr,
    Graph,
    can_decrease,
    can_increase,
    collection,
    derived,
    determined,
    distinct,
    dvar,
    exchangeable,
    integer,
    item,
    min_,
    permutable,
    replaceable,
    size,
    swappable,
    translatable,
)

from .._nodes import (
    Items,
    cycles,
    digraph,
    indexed,
    leads_to,
    numbered,
    resource_graphs,
    resource_restrictions,
    successor_graph,
    successors,
)
from .._vocabulary import VALUES, between, equally_listed
from ..counting.among import among_low_up
from ..counting.nvalue import nvalues_except_0

NCYCLE = dvar("NCYCLE")
ATLEAST, ATMOST, PATH_LEN = integer("ATLEAST"), integer("ATMOST"), integer("PATH_LEN")
COLOURED_NODES = collection("NODES", index=int, succ=dvar, colour=dvar)


def _check_colours(
    count: int, nodes: Items, least: int, most: int, length: int, values: list[int]
) -> bool:
    marked = {node.index for node in nodes if node.colour in values}
    found = cycles(successors(nodes))
    stretches = (
        (each + each)[start : start + length]
        for each in found
        if length <= len(each)
        for start in range(len(each))
    )
    return (
        sum(map(len, found)) == len(nodes)
        and len(found) == count
        and all(least <= len(marked.intersection(stretch)) <= most for stretch in stretches)
    )


def _coloured_paths(most: Expr) -> Graph:
    return successor_graph(
        COLOURED_NODES,
        NTREE == 0,
        NCC == NCYCLE,
        sets=PATH_LENGTH(PATH_LEN)(lambda path: among_low_up(ATLEAST, most, path.colour, VALUES)),
        classes=[ONE_SUCC],
    )


cycle_card_on_path = Constraint(
    "cycle_card_on_path",
    arguments=[NCYCLE, COLOURED_NODES, ATLEAST, ATMOST, PATH_LEN, VALUES],
    purpose="succ is a permutation with NCYCLE cycles. Of any PATH_LEN different nodes in a row on "
    "a cycle, from ATLEAST to ATMOST have a colour in VALUES.",
    origin="First offered by the CHIP system.",
    restrictions=[
        between(1, NCYCLE, size(COLOURED_NODES)),
        digraph(COLOURED_NODES),
        between(0, ATLEAST, PATH_LEN),
        ATMOST >= ATLEAST,
        PATH_LEN >= 0,
        size(VALUES) >= 1,
        distinct(VALUES.val),
    ],
    graph=_coloured_paths(min_(ATMOST, PATH_LEN)),
    checker=_check_colours,
    typical=[
        size(COLOURED_NODES) > 2,
        NCYCLE < size(COLOURED_NODES),
        ATLEAST < PATH_LEN,
        ATMOST > 0,
        PATH_LEN > 1,
        size(COLOURED_NODES) > size(VALUES),
        (ATLEAST > 0) | (ATMOST < PATH_LEN),
    ],
    claims=[
        permutable(COLOURED_NODES),
        permutable(VALUES),
        replaceable(COLOURED_NODES.colour, when=equally_listed),
        can_decrease(ATLEAST),
        can_increase(ATMOST),
    ],
    examples=[(1, indexed((2, 7), (3, 0), (4, 7), (5, 0), (1, 0)), 1, 2, 3, [7])],
    counterexamples=[(1, indexed((2, 7), (3, 7), (4, 0), (5, 0), (1, 0)), 1, 2, 3, [7])],
    errata=[
        Erratum(
            "wrong model",
            "An ATMOST above PATH_LEN breaks a restriction of among_low_up, so the loosest bounds "
            "are rejected.",
            solutions=[(1, indexed((2, 7), (1, 0)), 0, 3, 2, [7])],
            published=_coloured_paths(ATMOST),
        )
    ],
    keywords=["graph constraint", "sliding sequence constraint", "coloured"],
)

MAXDIST = integer("MAXDIST")
PLACED_NODES = collection("NODES", index=int, succ=dvar, x=int, y=int)


def _check_access(reach: int, count: int, nodes: Items) -> bool:
    visited = [node for node in nodes if node.succ]
    found = cycles(successors(visited))
    return (
        sum(map(len, found)) == len(visited)
        and len(found) == count
        and all(any(abs(a.x - b.x) + abs(a.y - b.y) <= reach for b in visited) for a in nodes)
    )


def _served_by(a: Expr, b: Expr) -> Expr:
    return (a.succ == 0) & (b.succ != 0) & (abs(a.x - b.x) + abs(a.y - b.y) <= MAXDIST)


_access = Graph(
    PLACED_NODES,
    generator=CLIQUE,
    arc=lambda a, b: leads_to(a, b) | _served_by(a, b),
    properties=[NVERTEX == size(PLACED_NODES)],
    sets=PRED(lambda before: nvalues_except_0(before.succ, "=", 1)),
)

cycle_or_accessibility = Constraint(
    "cycle_or_accessibility",
    arguments=[MAXDIST, NCYCLE, PLACED_NODES],
    purpose="The nodes whose succ is not 0 form NCYCLE disjoint circuits, and each of the others "
    "is within Manhattan distance MAXDIST of one of them.",
    origin="After problems of locating a cycle (Labbé et al., 1998).",
    restrictions=[
        MAXDIST >= 0,
        between(1, NCYCLE, size(PLACED_NODES)),
        numbered(PLACED_NODES, PLACED_NODES.index),
        between(0, PLACED_NODES.succ, size(PLACED_NODES)),
        PLACED_NODES.x >= 0,
        PLACED_NODES.y >= 0,
    ],
    graph=[successor_graph(PLACED_NODES, NTREE == 0, NCC == NCYCLE, NSCC == NCYCLE), _access],
    checker=_check_access,
    typical=[MAXDIST > 0, NCYCLE < size(PLACED_NODES), size(PLACED_NODES) > 2],
    claims=[
        permutable(PLACED_NODES),
        exchangeable([PLACED_NODES.x, PLACED_NODES.y]),
        translatable(PLACED_NODES.x),
        translatable(PLACED_NODES.y),
        determined(NCYCLE, by=PLACED_NODES),
    ],
    examples=[(2, 1, indexed((2, 0, 0), (3, 4, 0), (1, 2, 3), (0, 5, 1), (0, 2, 4)))],
    counterexamples=[(1, 1, indexed((2, 0, 0), (3, 4, 0), (1, 2, 3), (0, 5, 1), (0, 2, 4)))],
    errata=[
        Erratum(
            "wrong model",
            "A path that ends in a node whose succ is 0 is counted as a circuit.",
            non_solutions=[(0, 1, indexed((2, 0, 0), (0, 1, 0)))],
            published=[successor_graph(PLACED_NODES, NTREE == 0, NCC == NCYCLE), _access],
        )
    ],
    keywords=["graph constraint", "geometrical constraint", "facilities location problem"],
)

RESOURCE = collection("RESOURCE", id=int, first_task=dvar, nb_task=dvar)
TASK = collection("TASK", id=int, next_task=dvar, resource=dvar)
RESOURCE_TASK = derived(
    "RESOURCE_TASK",
    item(index=RESOURCE.id, succ=RESOURCE.first_task, name=RESOURCE.id),
    item(index=TASK.id, succ=TASK.next_task, name=TASK.resource),
)

_rounds, _loads = resource_graphs(RESOURCE, TASK, RESOURCE_TASK, NTREE == 0)


def _check_rounds(resources: Items, tasks: Items) -> bool:
    successor = {each.id: each.first_task for each in resources}
    successor |= {task.id: task.next_task for task in tasks}
    rounds = {
        frozenset([each.id, *(task.id for task in tasks if task.resource == each.id)])
        for each in resources
    }
    load = Counter(task.resource for task in tasks)
    counted = all(each.nb_task == load[each.id] for each in resources)
    return counted and set(map(frozenset, cycles(successor))) == rounds


cycle_resource = Constraint(
    "cycle_resource",
    arguments=[RESOURCE, TASK],
    purpose="From each resource, first_task and then next_task lead through exactly the tasks "
    "that name it, nb_task of them, and back to it.",
    origin="First offered by the CHIP system.",
    restrictions=resource_restrictions(RESOURCE, TASK, RESOURCE.first_task, TASK.next_task),
    graph=resource_graphs(RESOURCE, TASK, RESOURCE_TASK, NTREE == 0, ONE_SUCC),
    checker=_check_rounds,
    typical=[size(RESOURCE) > 1, size(TASK) > 1, size(TASK) > size(RESOURCE)],
    claims=[permutable(RESOURCE), permutable(TASK)],
    examples=[([(1, 3, 2), (2, 4, 1)], [(3, 5, 1), (4, 2, 2), (5, 1, 1)])],
    counterexamples=[([(1, 3, 2), (2, 4, 1)], [(3, 5, 1), (4, 1, 2), (5, 2, 1)])],
    errata=[
        Erratum(
            "wrong model",
            "A link to another resource's node is dropped, and the open path left behind passes "
            "for a circuit; only the graph class ONE_SUCC, which is no property, rules it out.",
            non_solutions=[([(1, 1, 0), (2, 3, 1)], [(3, 1, 2)])],
            published=[_rounds.replace(classes=[ONE_SUCC]), _loads],
        ),
        Erratum(
            "false claim",
            "Two resources cannot swap identifiers, since first_task and next_task use them too.",
            claim=swappable(RESOURCE.id, TASK.resource, in_use=True),
            solutions=[([(1, 1, 0), (2, 3, 1)], [(3, 2, 2)])],
        ),
    ],
    keywords=["graph constraint", "resource constraint", "graph partitioning constraint"],
)
