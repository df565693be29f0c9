"""Covering a digraph with trees. A root is its own successor."""

from collections import Counter

from graphmodel import (
    MAX_ID,
    MAX_NSCC,
    NCC,
    ONE_SUCC,
    RANGE_DRG,
    RANGE_NCC,
    Constraint,
    Erratum,
    collection,
    derived,
    determined,
    dvar,
    implies,
    increasing_seq,
    item,
    max_,
    permutable,
    size,
)

from .._nodes import (
    NODES,
    Items,
    cycles,
    digraph,
    indexed,
    resource_graphs,
    resource_restrictions,
    spread,
    successor_graph,
    successors,
)
from .._vocabulary import between
from ._successors import ARCS

NTREES, BALANCE, R = dvar("NTREES"), dvar("BALANCE"), dvar("R")

BALANCE_BOUNDS = between(0, BALANCE, max_(0, size(NODES) - 2))
KEYWORDS = ["graph constraint", "graph partitioning constraint"]


def is_forest(father: dict[int, int], most_children: int | None = None) -> bool:
    children = Counter(above for node, above in father.items() if above != node)
    narrow = most_children is None or max(children.values(), default=0) <= most_children
    return narrow and all(len(each) == 1 for each in cycles(father))


def has_trees(count: int, nodes: Items, most_children: int | None = None) -> bool:
    roots = sum(node.succ == node.index for node in nodes)
    return roots == count and is_forest(successors(nodes), most_children)


def lineage(father: dict[int, int], node: int) -> list[int]:
    """Return the nodes of a forest from this one up to its root."""
    line = [node]
    while father[line[-1]] != line[-1]:
        line.append(father[line[-1]])
    return line


def has_balance(balance: int, nodes: Items, most_children: int | None = None) -> bool:
    father = successors(nodes)
    if not is_forest(father, most_children):
        return False
    return spread(Counter(lineage(father, node)[-1] for node in father).values()) == balance


tree = Constraint(
    "tree",
    arguments=[NTREES, NODES],
    purpose="Following succ from any node ends at a root, a node that succeeds itself, and there "
    "are NTREES roots.",
    origin="Due to Beldiceanu.",
    systems={"Choco": ["tree"]},
    restrictions=[between(1, NTREES, size(NODES)), digraph(NODES)],
    graph=successor_graph(NODES, MAX_NSCC <= 1, NCC == NTREES),
    checker=lambda count, nodes: has_trees(count, nodes),
    typical=[NTREES < size(NODES), size(NODES) > 2],
    claims=[permutable(NODES), determined(NTREES, by=NODES)],
    examples=[(2, indexed(1, 1, 1, 2, 6, 6))],
    counterexamples=[(2, indexed(1, 1, 1, 5, 6, 5))],
    keywords=[KEYWORDS, "tree"],
)

binary_tree = Constraint(
    "binary_tree",
    arguments=[NTREES, NODES],
    purpose="succ forms NTREES trees, as in tree, and no node has more than two children.",
    origin="A variant of tree.",
    restrictions=[between(0, NTREES, size(NODES)), digraph(NODES)],
    graph=successor_graph(NODES, MAX_NSCC <= 1, NCC == NTREES, MAX_ID <= 2, classes=[ONE_SUCC]),
    checker=lambda count, nodes: has_trees(count, nodes, most_children=2),
    typical=[NTREES > 0, NTREES < size(NODES), size(NODES) > 2],
    claims=[permutable(NODES), determined(NTREES, by=NODES), implies("tree", when=size(NODES) > 0)],
    examples=[(1, indexed(1, 1, 1, 2, 2))],
    counterexamples=[(1, indexed(1, 1, 1, 1, 2))],
    keywords=[KEYWORDS, "tree"],
)


def _check_depths(count: int, difference: int, nodes: Items) -> bool:
    father = successors(nodes)
    leaves = set(father) - {node.succ for node in nodes if node.succ != node.index}
    depths = (len(lineage(father, leaf)) for leaf in leaves)
    return has_trees(count, nodes) and spread(depths) == difference


tree_range = Constraint(
    "tree_range",
    arguments=[NTREES, R, NODES],
    purpose="succ forms NTREES trees, as in tree, and the deepest leaf is R levels below the "
    "shallowest. A root with no child is a leaf.",
    origin="A variant of tree.",
    restrictions=[NTREES >= 0, R >= 0, R < size(NODES), size(NODES) > 0, digraph(NODES)],
    graph=successor_graph(NODES, MAX_NSCC <= 1, NCC == NTREES, RANGE_DRG == R),
    checker=_check_depths,
    typical=[NTREES < size(NODES), size(NODES) > 2],
    claims=[permutable(NODES), determined(NTREES, by=NODES), determined(R, by=NODES)],
    examples=[(1, 2, indexed(1, 1, 1, 3, 4))],
    counterexamples=[(1, 0, indexed(1, 1, 1, 3, 3))],
    keywords=[KEYWORDS, "tree", "balanced tree"],
)

balance_tree = Constraint(
    "balance_tree",
    arguments=[BALANCE, NODES],
    purpose="succ forms trees, as in tree, and the largest has BALANCE more nodes than the "
    "smallest.",
    origin="Applies balance to the trees of tree.",
    restrictions=[BALANCE_BOUNDS, digraph(NODES)],
    graph=successor_graph(NODES, MAX_NSCC <= 1, RANGE_NCC == BALANCE),
    checker=lambda balance, nodes: has_balance(balance, nodes),
    typical=size(NODES) > 2,
    claims=[
        permutable(NODES),
        determined(BALANCE, by=NODES),
        implies(
            "ordered_atleast_nvector",
            BALANCE,
            ARCS,
            when=[BALANCE > 0, increasing_seq(NODES.index)],
        ),
    ],
    examples=[(1, indexed(2, 2, 2, 5, 5))],
    counterexamples=[(0, indexed(2, 2, 2, 5, 5))],
    errata=[
        Erratum(
            "false claim",
            "The nodes may come in any order, so that as vectors they need not be ordered.",
            claim=implies(
                "ordered_atleast_nvector", BALANCE, ARCS, when=between(1, BALANCE, size(NODES))
            ),
            solutions=[(1, [(3, 3), (1, 1), (2, 1)])],
        )
    ],
    keywords=[KEYWORDS, "tree"],
)

RESOURCE = collection("RESOURCE", id=int, nb_task=dvar)
TASK = collection("TASK", id=int, father=dvar, resource=dvar)
RESOURCE_TASK = derived(
    "RESOURCE_TASK",
    item(index=RESOURCE.id, succ=RESOURCE.id, name=RESOURCE.id),
    item(index=TASK.id, succ=TASK.father, name=TASK.resource),
)


def _check_resources(resources: Items, tasks: Items) -> bool:
    father = {each.id: each.id for each in resources} | {task.id: task.father for task in tasks}
    load = Counter(task.resource for task in tasks)
    return (
        is_forest(father)
        and all(lineage(father, task.id)[-1] == task.resource for task in tasks)
        and all(each.nb_task == load[each.id] for each in resources)
    )


tree_resource = Constraint(
    "tree_resource",
    arguments=[RESOURCE, TASK],
    purpose="Following father from a task ends at the resource that it names, and nb_task tasks "
    "name each resource.",
    origin="A variant of tree.",
    restrictions=[size(RESOURCE) > 0, resource_restrictions(RESOURCE, TASK, TASK.father)],
    graph=resource_graphs(RESOURCE, TASK, RESOURCE_TASK, MAX_NSCC <= 1),
    checker=_check_resources,
    typical=[size(RESOURCE) > 0, size(TASK) > size(RESOURCE)],
    claims=[permutable(RESOURCE), permutable(TASK)],
    examples=[([(1, 3), (2, 1)], [(3, 1, 1), (4, 3, 1), (5, 3, 1), (6, 2, 2)])],
    counterexamples=[([(1, 2), (2, 1)], [(3, 1, 1), (4, 5, 1), (5, 2, 2)])],
    keywords=[KEYWORDS, "tree", "resource constraint"],
)
