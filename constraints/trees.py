"""Covering a graph with trees or paths. A root is its own successor."""

from collections import Counter

from graphmodel import (
    CLIQUE,
    MAX_ID,
    MAX_NSCC,
    NARC,
    NCC,
    NVERTEX,
    ONE_SUCC,
    PATH_FROM_TO,
    RANGE_DRG,
    RANGE_NCC,
    SYMMETRIC,
    Constraint,
    Erratum,
    Expr,
    Graph,
    collection,
    derived,
    determined,
    dvar,
    implies,
    in_set,
    item,
    max_,
    permutable,
    sint,
    size,
    svar,
    translatable,
)

from ._nodes import (
    NODES,
    Items,
    cycles,
    digraph,
    groups,
    indexed,
    leads_to,
    numbered,
    resource_graphs,
    resource_restrictions,
    spread,
    successor_graph,
    successors,
)
from ._vocabulary import between

NTREES, NPATH, BALANCE, R = dvar("NTREES"), dvar("NPATH"), dvar("BALANCE"), dvar("R")

_BALANCE_BOUNDS = between(0, BALANCE, max_(0, size(NODES) - 2))
_KEYWORDS = ["graph constraint", "graph partitioning constraint"]


def _is_forest(father: dict[int, int], most_children: int | None = None) -> bool:
    children = Counter(above for node, above in father.items() if above != node)
    narrow = most_children is None or max(children.values(), default=0) <= most_children
    return narrow and all(len(each) == 1 for each in cycles(father))


def _has_trees(count: int, nodes: Items, most_children: int | None = None) -> bool:
    roots = sum(node.succ == node.index for node in nodes)
    return roots == count and _is_forest(successors(nodes), most_children)


def _lineage(father: dict[int, int], node: int) -> list[int]:
    """Return the nodes of a forest from this one up to its root."""
    line = [node]
    while father[line[-1]] != line[-1]:
        line.append(father[line[-1]])
    return line


def _has_balance(balance: int, nodes: Items, most_children: int | None = None) -> bool:
    father = successors(nodes)
    if not _is_forest(father, most_children):
        return False
    return spread(Counter(_lineage(father, node)[-1] for node in father).values()) == balance


tree = Constraint(
    "tree",
    arguments=[NTREES, NODES],
    purpose="Following succ from any node ends at a root, a node that succeeds itself, and there "
    "are NTREES roots.",
    restrictions=[between(1, NTREES, size(NODES)), digraph(NODES)],
    graph=successor_graph(NODES, MAX_NSCC <= 1, NCC == NTREES),
    checker=lambda count, nodes: _has_trees(count, nodes),
    claims=[permutable(NODES), determined(NTREES, by=NODES)],
    examples=[(2, indexed(1, 1, 1, 2, 6, 6))],
    counterexamples=[(2, indexed(1, 1, 1, 5, 6, 5))],
    keywords=[_KEYWORDS, "tree"],
)

binary_tree = Constraint(
    "binary_tree",
    arguments=[NTREES, NODES],
    purpose="succ forms NTREES trees, as in tree, and no node has more than two children.",
    restrictions=[between(0, NTREES, size(NODES)), digraph(NODES)],
    graph=successor_graph(NODES, MAX_NSCC <= 1, NCC == NTREES, MAX_ID <= 2, classes=[ONE_SUCC]),
    checker=lambda count, nodes: _has_trees(count, nodes, most_children=2),
    claims=[permutable(NODES), determined(NTREES, by=NODES), implies("tree", when=size(NODES) > 0)],
    examples=[(1, indexed(1, 1, 1, 2, 2))],
    counterexamples=[(1, indexed(1, 1, 1, 1, 2))],
    keywords=[_KEYWORDS, "tree"],
)


def _check_depths(count: int, difference: int, nodes: Items) -> bool:
    father = successors(nodes)
    leaves = set(father) - {node.succ for node in nodes if node.succ != node.index}
    depths = (len(_lineage(father, leaf)) for leaf in leaves)
    return _has_trees(count, nodes) and spread(depths) == difference


tree_range = Constraint(
    "tree_range",
    arguments=[NTREES, R, NODES],
    purpose="succ forms NTREES trees, as in tree, and the deepest leaf is R levels below the "
    "shallowest. A root with no child is a leaf.",
    restrictions=[NTREES >= 0, R >= 0, R < size(NODES), size(NODES) > 0, digraph(NODES)],
    graph=successor_graph(NODES, MAX_NSCC <= 1, NCC == NTREES, RANGE_DRG == R),
    checker=_check_depths,
    claims=[permutable(NODES), determined(NTREES, by=NODES), determined(R, by=NODES)],
    examples=[(1, 2, indexed(1, 1, 1, 3, 4))],
    counterexamples=[(1, 0, indexed(1, 1, 1, 3, 3))],
    keywords=[_KEYWORDS, "tree", "balanced tree"],
)

balance_tree = Constraint(
    "balance_tree",
    arguments=[BALANCE, NODES],
    purpose="succ forms trees, as in tree, and the largest has BALANCE more nodes than the "
    "smallest.",
    restrictions=[_BALANCE_BOUNDS, digraph(NODES)],
    graph=successor_graph(NODES, MAX_NSCC <= 1, RANGE_NCC == BALANCE),
    checker=lambda balance, nodes: _has_balance(balance, nodes),
    claims=[permutable(NODES), determined(BALANCE, by=NODES)],
    examples=[(1, indexed(2, 2, 2, 5, 5))],
    counterexamples=[(0, indexed(2, 2, 2, 5, 5))],
    keywords=[_KEYWORDS, "tree"],
)

path = Constraint(
    "path",
    arguments=[NPATH, NODES],
    purpose="succ strings the nodes into NPATH disjoint paths, each ending at a node that "
    "succeeds itself.",
    restrictions=[between(1, NPATH, size(NODES)), size(NODES) > 0, digraph(NODES)],
    graph=successor_graph(NODES, MAX_NSCC <= 1, NCC == NPATH, MAX_ID <= 1, classes=[ONE_SUCC]),
    checker=lambda count, nodes: _has_trees(count, nodes, most_children=1),
    claims=[permutable(NODES), determined(NPATH, by=NODES), implies("binary_tree")],
    examples=[(2, indexed(3, 4, 5, 4, 5))],
    counterexamples=[(2, indexed(3, 3, 5, 4, 5))],
    keywords=[_KEYWORDS, "path"],
)

balance_path = Constraint(
    "balance_path",
    arguments=[BALANCE, NODES],
    purpose="succ forms paths, as in path, and the longest has BALANCE more nodes than the "
    "shortest.",
    restrictions=[_BALANCE_BOUNDS, digraph(NODES)],
    graph=successor_graph(
        NODES, MAX_NSCC <= 1, MAX_ID <= 1, RANGE_NCC == BALANCE, classes=[ONE_SUCC]
    ),
    checker=lambda balance, nodes: _has_balance(balance, nodes, most_children=1),
    claims=[permutable(NODES), determined(BALANCE, by=NODES), implies("balance_tree")],
    examples=[(1, indexed(3, 4, 5, 4, 5))],
    counterexamples=[(1, indexed(5, 4, 5, 4, 5))],
    keywords=[_KEYWORDS, "path"],
)

TIMED_NODES = collection("NODES", index=int, succ=dvar, start=dvar, end=dvar)


def _check_timing(count: int, nodes: Items) -> bool:
    start = {node.index: node.start for node in nodes}
    in_time = all(node.end <= start[node.succ] for node in nodes if node.succ != node.index)
    return in_time and _has_trees(count, nodes, most_children=1)


_timed_paths = Graph(
    TIMED_NODES,
    generator=CLIQUE,
    arc=lambda a, b: [leads_to(a, b), (a.succ == a.index) | (a.end <= b.start)],
    properties=[MAX_NSCC <= 1, MAX_ID <= 1, NCC == NPATH, NARC == size(TIMED_NODES)],
)

temporal_path = Constraint(
    "temporal_path",
    arguments=[NPATH, TIMED_NODES],
    purpose="succ forms NPATH paths, as in path, along which no node starts before the previous "
    "one has ended.",
    restrictions=[
        between(1, NPATH, size(TIMED_NODES)),
        size(TIMED_NODES) > 0,
        digraph(TIMED_NODES),
        TIMED_NODES.start <= TIMED_NODES.end,
    ],
    graph=_timed_paths,
    checker=_check_timing,
    claims=[
        permutable(TIMED_NODES),
        translatable(TIMED_NODES.start, TIMED_NODES.end),
        determined(NPATH, by=TIMED_NODES),
    ],
    examples=[(2, indexed((3, 0, 2), (4, 1, 4), (3, 2, 5), (4, 6, 7)))],
    counterexamples=[(2, indexed((3, 0, 3), (4, 1, 4), (3, 2, 5), (4, 6, 7)))],
    errata=[
        Erratum(
            "wrong model",
            "A link that goes back in time is dropped, which only splits its path in two, and a "
            "circuit of instantaneous nodes passes for a path.",
            non_solutions=[
                (2, indexed((2, 0, 1), (3, 1, 2), (3, 0, 1))),
                (1, indexed((2, 0, 0), (1, 0, 0))),
            ],
            published=_timed_paths.replace(
                properties=[MAX_ID <= 1, NCC == NPATH, NVERTEX == size(TIMED_NODES)]
            ),
        )
    ],
    keywords=[_KEYWORDS, "path", "sequence dependent set-up"],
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
        _is_forest(father)
        and all(_lineage(father, task.id)[-1] == task.resource for task in tasks)
        and all(each.nb_task == load[each.id] for each in resources)
    )


tree_resource = Constraint(
    "tree_resource",
    arguments=[RESOURCE, TASK],
    purpose="Following father from a task ends at the resource that it names, and nb_task tasks "
    "name each resource.",
    restrictions=[size(RESOURCE) > 0, resource_restrictions(RESOURCE, TASK, TASK.father)],
    graph=resource_graphs(RESOURCE, TASK, RESOURCE_TASK, MAX_NSCC <= 1),
    checker=_check_resources,
    claims=[permutable(RESOURCE), permutable(TASK)],
    examples=[([(1, 3), (2, 1)], [(3, 1, 1), (4, 3, 1), (5, 3, 1), (6, 2, 2)])],
    counterexamples=[([(1, 2), (2, 1)], [(3, 1, 1), (4, 5, 1), (5, 2, 2)])],
    keywords=[_KEYWORDS, "tree", "resource constraint"],
)

TAXA = collection("NODES", index=int, father=dvar, prec=sint, inc=sint)


def _check_supertree(nodes: Items) -> bool:
    father = {node.index: node.father for node in nodes}
    if not _is_forest(father, most_children=2) or len(cycles(father)) != 1:
        return False
    above = {index: _lineage(father, index) for index in father}
    return all(
        all(node.index in above[other] for other in node.prec)
        and not any(node.index in above[other] or other in above[node.index] for other in node.inc)
        for node in nodes
    )


def _supertree(precedence: Expr) -> Graph:
    return Graph(
        TAXA,
        generator=CLIQUE,
        arc=lambda a, b: a.father == b.index,
        properties=[
            MAX_NSCC <= 1,
            NCC == 1,
            MAX_ID <= 2,
            precedence == 1,
            PATH_FROM_TO("index", "index", "inc") == 0,
            PATH_FROM_TO("index", "inc", "index") == 0,
        ],
    )


stable_compatibility = Constraint(
    "stable_compatibility",
    arguments=[TAXA],
    purpose="father forms one binary tree. The subtree of each node holds its prec nodes, and its "
    "inc nodes are neither above nor below it.",
    restrictions=[
        numbered(TAXA, TAXA.index),
        [between(1, link, size(TAXA)) for link in (TAXA.father, TAXA.prec, TAXA.inc)],
        TAXA.inc > TAXA.index,
    ],
    graph=_supertree(PATH_FROM_TO("index", "prec", "index")),
    checker=_check_supertree,
    claims=[permutable(TAXA)],
    examples=[(indexed((1, {3, 4}, []), (1, {4}, {3}), (1, [], {4}), (2, [], [])),)],
    counterexamples=[(indexed((1, {3, 4}, []), (1, {4}, []), (2, [], {4}), (3, [], [])),)],
    errata=[
        Erratum(
            "wrong model",
            "Arcs climb from child to father, so the path must come from each prec node and not "
            "go to it.",
            solutions=[(indexed((2, [], []), (2, {1}, [])),)],
            non_solutions=[(indexed((2, {2}, []), (2, [], [])),)],
            published=_supertree(PATH_FROM_TO("index", "index", "prec")),
        )
    ],
    keywords=["graph constraint", "tree", "bioinformatics", "phylogeny"],
)

VERTICES = collection("NODES", index=int, neighbour=svar)


def _check_forest(count: int, nodes: Items) -> bool:
    around = {node.index: node.neighbour for node in nodes}
    mutual = all(one in around[other] for one in around for other in around[one])
    if not mutual or not all(around.values()):
        return False
    trees = list(groups(around, lambda one, other: other in around[one]))
    edges = [sum(len(around[node]) for node in each) // 2 for each in trees]
    return len(trees) == count and edges == [len(each) - 1 for each in trees]


proper_forest = Constraint(
    "proper_forest",
    arguments=[NTREES, VERTICES],
    purpose="Neighbours are mutual, and form NTREES undirected trees of two nodes or more each.",
    restrictions=[
        NTREES >= 0,
        numbered(VERTICES, VERTICES.index),
        between(1, VERTICES.neighbour, size(VERTICES)),
        VERTICES.neighbour != VERTICES.index,
    ],
    graph=Graph(
        VERTICES,
        generator=CLIQUE("!="),
        arc=lambda a, b: in_set(b.index, a.neighbour),
        properties=[
            NVERTEX == (NARC + 2 * NTREES) // 2,
            NCC == NTREES,
            NVERTEX == size(VERTICES),
            SYMMETRIC,
        ],
    ),
    checker=_check_forest,
    claims=[permutable(VERTICES), determined(NTREES, by=VERTICES)],
    examples=[(2, indexed({2, 3, 4}, {1}, {1}, {1}, {6}, {5}))],
    counterexamples=[(1, indexed({2, 3}, {1, 3}, {1, 2, 4}, {3}))],
    errata=[
        Erratum(
            "wrong restriction",
            "The number of nodes must be even, which rules out a path of three.",
            solutions=[(1, indexed({2, 3}, {1}, {1}))],
        )
    ],
    keywords=["graph constraint", "undirected graph", "tree", "constraint involving set variables"],
)
