"""The shape of a digraph in which each node has a set of successors."""

from graphlib import CycleError, TopologicalSorter
from itertools import permutations

from graphmodel import (
    ACYCLIC,
    BIPARTITE,
    CLIQUE,
    MAX_ID,
    MAX_NSCC,
    MAX_OD,
    MIN_ID,
    MIN_NSCC,
    MIN_OD,
    NARC,
    NARC_INITIAL,
    NCC,
    NO_LOOP,
    NVERTEX,
    PATH_FROM_TO,
    SELF,
    SYMMETRIC,
    Constraint,
    Erratum,
    Expr,
    Graph,
    can_decrease,
    collection,
    determined,
    dvar,
    iff,
    implies,
    in_set,
    integer,
    permutable,
    sint,
    size,
    svar,
)

from ._nodes import Items, digraph, groups, indexed, reachable, successors
from ._vocabulary import between

NODES = collection("NODES", index=int, succ=svar)
SIZE_CLIQUE, SIZE_CUTSET = dvar("SIZE_CLIQUE"), dvar("SIZE_CUTSET")
K, FROM, TO = integer("K"), integer("FROM"), integer("TO")

_KEYWORDS = ["graph constraint", "constraint involving set variables"]


def _listed(tail: Expr, head: Expr) -> Expr:
    return in_set(head.index, tail.succ)


def _listed_or_loop(tail: Expr, head: Expr) -> Expr:
    return (tail.index == head.index) | _listed(tail, head)


def _stray_successor(*witness: object) -> Erratum:
    return Erratum(
        "wrong restriction",
        "A successor may be a number that names no node, which the graph then ignores.",
        non_solutions=[witness],
    )


def _arcs(nodes: Items) -> set[tuple[int, int]]:
    return {(node.index, head) for node in nodes for head in node.succ}


def _is_symmetric(nodes: Items) -> bool:
    arcs = _arcs(nodes)
    return arcs == {(head, tail) for tail, head in arcs}


def _all_reach_all(nodes: Items) -> bool:
    succ = successors(nodes)
    return all(len(reachable(start, succ.__getitem__)) == len(nodes) for start in succ)


def _count_components(nodes: Items) -> int:
    succ = successors(nodes)
    return len(list(groups(succ, lambda a, b: a in succ[b] or b in succ[a])))


def _has_no_circuit(nodes: Items) -> bool:
    try:
        TopologicalSorter(successors(nodes)).prepare()
    except CycleError:
        return False
    return True


symmetric = Constraint(
    "symmetric",
    arguments=[NODES],
    purpose="Each node is a successor of all its successors.",
    restrictions=digraph(NODES),
    graph=Graph(NODES, generator=CLIQUE, arc=_listed, properties=[SYMMETRIC]),
    checker=_is_symmetric,
    claims=[permutable(NODES)],
    examples=[(indexed({2, 3}, {1}, {1, 4}, {3, 4}),)],
    counterexamples=[(indexed({2, 3}, {1}, {4}, {3, 4}),)],
    errata=[_stray_successor(indexed({2}, {1, 3}))],
    keywords=[_KEYWORDS, "symmetric"],
)


def _check_bipartite(nodes: Items) -> bool:
    succ = successors(nodes)

    def two_steps(node: int) -> set[int]:
        return {far for near in succ[node] for far in succ[near]}

    odd_cycle = any(succ[start] & reachable(start, two_steps) for start in succ)
    return _is_symmetric(nodes) and not odd_cycle


bipartite = Constraint(
    "bipartite",
    arguments=[NODES],
    purpose="Every arc has its reverse, and two colours are enough to tell each node from all its "
    "successors.",
    restrictions=digraph(NODES),
    graph=Graph(NODES, generator=CLIQUE, arc=_listed, properties=[SYMMETRIC, BIPARTITE]),
    checker=_check_bipartite,
    claims=[permutable(NODES)],
    examples=[(indexed({2, 4}, {1, 3}, {2, 4}, {1, 3, 5}, {4}),)],
    counterexamples=[(indexed({2, 3}, {1, 3}, {1, 2, 4}, {3}),)],
    keywords=[_KEYWORDS, "bipartite", "symmetric"],
)


def _check_clique(count: int, nodes: Items) -> bool:
    arcs = {(tail, head) for tail, head in _arcs(nodes) if tail != head}
    members = {end for arc in arcs for end in arc}
    return len(members) == count and arcs == set(permutations(members, 2))


clique = Constraint(
    "clique",
    arguments=[SIZE_CLIQUE, NODES],
    purpose="Loops aside, the arcs touch SIZE_CLIQUE nodes and join each of them to all the "
    "others. With no arc the size is 0, so it is never 1.",
    restrictions=[between(0, SIZE_CLIQUE, size(NODES)), digraph(NODES)],
    graph=Graph(
        NODES,
        generator=CLIQUE("!="),
        arc=_listed,
        properties=[
            NARC == SIZE_CLIQUE * SIZE_CLIQUE - SIZE_CLIQUE,
            NVERTEX == SIZE_CLIQUE,
            SYMMETRIC,
        ],
    ),
    checker=_check_clique,
    claims=[permutable(NODES), determined(SIZE_CLIQUE, by=NODES)],
    examples=[(3, indexed({2, 4}, {1, 4}, [], {1, 2}))],
    counterexamples=[(3, indexed({2, 4}, {1}, [], {1}))],
    errata=[
        Erratum(
            "ambiguous",
            "A digraph with no arc could be a clique of 0 nodes or of 1; we take 0, which keeps "
            "the size a function of the nodes.",
            solutions=[(0, indexed([], []))],
            non_solutions=[(1, indexed([], []))],
        )
    ],
    keywords=[_KEYWORDS, "maximum clique", "symmetric"],
)

connected = Constraint(
    "connected",
    arguments=[NODES],
    purpose="Every arc has its reverse, and each node can be reached from every other.",
    restrictions=digraph(NODES),
    graph=Graph(NODES, generator=CLIQUE, arc=_listed_or_loop, properties=[NCC <= 1, SYMMETRIC]),
    checker=lambda nodes: _is_symmetric(nodes) and _all_reach_all(nodes),
    claims=[permutable(NODES), implies("strongly_connected")],
    examples=[(indexed({2}, {1, 3, 4}, {2}, {2}),)],
    counterexamples=[(indexed({2}, {1}, {4}, {3}),)],
    errata=[
        Erratum(
            "wrong model",
            "A node with no arc vanishes before components are counted, and symmetry is only a "
            "graph class, which no property asks for.",
            solutions=[(indexed([]),)],
            non_solutions=[(indexed([], {3}, {2}),), (indexed([], {1}),)],
            published=Graph(NODES, generator=CLIQUE, arc=_listed, properties=[NCC == 1]),
        )
    ],
    keywords=[_KEYWORDS, "connected component", "symmetric"],
)

strongly_connected = Constraint(
    "strongly_connected",
    arguments=[NODES],
    purpose="A path leads from each node to every other.",
    restrictions=digraph(NODES),
    graph=Graph(NODES, generator=CLIQUE, arc=_listed_or_loop, properties=[MIN_NSCC == size(NODES)]),
    checker=_all_reach_all,
    claims=[permutable(NODES)],
    examples=[(indexed({2}, {3, 4}, {1}, {3}),)],
    counterexamples=[(indexed({2}, {3, 4}, {1}, []),)],
    errata=[
        Erratum(
            "edge case",
            "A lone node with no loop vanishes, and so is not found to be a component.",
            solutions=[(indexed([]),)],
        ),
        _stray_successor(indexed({2}, {1, 3})),
    ],
    keywords=[_KEYWORDS, "strongly connected component"],
)

k_cut = Constraint(
    "k_cut",
    arguments=[K, NODES],
    purpose="The digraph falls into K connected components or more; a node with no arc is one.",
    restrictions=[between(1, K, size(NODES)), digraph(NODES)],
    graph=Graph(NODES, generator=CLIQUE, arc=_listed_or_loop, properties=[NCC >= K]),
    checker=lambda least, nodes: _count_components(nodes) >= least,
    claims=[can_decrease(K), permutable(NODES)],
    examples=[(3, indexed({2}, [], {4}, {3}, []))],
    counterexamples=[(3, indexed({2}, {3}, {4}, {3}, []))],
    keywords=[_KEYWORDS, "connected component"],
)

path_from_to = Constraint(
    "path_from_to",
    arguments=[FROM, TO, NODES],
    purpose="Node TO can be reached from node FROM, in no step if they are the same.",
    restrictions=[between(1, FROM, size(NODES)), between(1, TO, size(NODES)), digraph(NODES)],
    graph=Graph(
        NODES,
        generator=CLIQUE,
        arc=_listed_or_loop,
        properties=[PATH_FROM_TO("index", FROM, TO) == 1],
    ),
    checker=lambda start, goal, nodes: goal in reachable(start, successors(nodes).__getitem__),
    claims=[permutable(NODES)],
    examples=[(1, 4, indexed({2, 3}, [], {4}, {2}))],
    counterexamples=[(1, 4, indexed({2, 3}, [], {2}, {3}))],
    errata=[
        Erratum(
            "edge case",
            "A node with no arc vanishes, and so does not reach itself as any other node does.",
            solutions=[(2, 2, indexed({1}, []))],
        )
    ],
    keywords=[_KEYWORDS, "path"],
)

_no_loop = Graph(NODES, generator=SELF, arc=lambda a: _listed(a, a), properties=[NARC == 0])
_no_longer_circuit = Graph(NODES, generator=CLIQUE, arc=_listed, properties=[MAX_NSCC <= 1])

dag = Constraint(
    "dag",
    arguments=[NODES],
    purpose="No path leads from a node back to itself, not even a loop.",
    restrictions=digraph(NODES),
    graph=[_no_loop, _no_longer_circuit],
    checker=_has_no_circuit,
    claims=[permutable(NODES)],
    examples=[(indexed({2, 3}, {4}, {4}, []),)],
    counterexamples=[(indexed({2, 3}, {4}, [], {1}),)],
    errata=[
        Erratum(
            "wrong model",
            "Loops are sought by key and not by index, which goes wrong once the nodes are out "
            "of order.",
            solutions=[([(2, {1}), (1, [])],)],
            non_solutions=[([(2, {2}), (1, [])],)],
            published=[_no_loop.replace(arc=lambda a: in_set(a.key, a.succ)), _no_longer_circuit],
        )
    ],
    keywords=_KEYWORDS,
)

tour = Constraint(
    "tour",
    synonyms=["atour", "cycle"],
    arguments=[NODES],
    purpose="The nodes stand in one ring, and the successors of each are its two neighbours.",
    restrictions=[size(NODES) >= 3, digraph(NODES)],
    graph=[
        Graph(
            NODES,
            generator=CLIQUE("!="),
            arc=lambda a, b: iff(_listed(a, b), _listed(b, a)),
            properties=[NARC == NARC_INITIAL],
        ),
        Graph(
            NODES,
            generator=CLIQUE("!="),
            arc=_listed,
            properties=[
                MIN_NSCC == size(NODES),
                [degree == 2 for degree in (MIN_ID, MAX_ID, MIN_OD, MAX_OD)],
            ],
        ),
        _no_loop,
    ],
    checker=lambda nodes: (
        all(len(node.succ) == 2 and node.index not in node.succ for node in nodes)
        and _is_symmetric(nodes)
        and _all_reach_all(nodes)
    ),
    claims=[permutable(NODES)],
    examples=[(indexed({3, 4}, {4, 5}, {1, 5}, {1, 2}, {2, 3}),)],
    counterexamples=[(indexed({2, 3}, {1, 3}, {1, 2}, {5, 6}, {4, 6}, {4, 5}),)],
    errata=[
        _stray_successor(indexed({2, 3}, {1, 3}, {0, 1, 2})),
        Erratum(
            "edge case",
            "Neither graph has loops, so a node may also be its own neighbour.",
            non_solutions=[(indexed({2, 3}, {1, 3}, {1, 2, 3}),)],
        ),
    ],
    keywords=[_KEYWORDS, "undirected graph", "Hamiltonian"],
)

MARKED_NODES = collection("NODES", index=int, succ=sint, bool=dvar)

_kept_arcs = Graph(
    MARKED_NODES,
    generator=CLIQUE,
    arc=lambda a, b: [_listed(a, b), a.bool == 1, b.bool == 1],
    properties=[MAX_NSCC <= 1, NO_LOOP],
    classes=[ACYCLIC],
)

cutset = Constraint(
    "cutset",
    arguments=[SIZE_CUTSET, MARKED_NODES],
    purpose="SIZE_CUTSET nodes have bool 0, and removing them leaves no circuit, not even a loop.",
    restrictions=[
        between(0, SIZE_CUTSET, size(MARKED_NODES)),
        digraph(MARKED_NODES),
        between(0, MARKED_NODES.bool, 1),
    ],
    graph=[
        _kept_arcs,
        Graph(
            MARKED_NODES,
            generator=SELF,
            arc=lambda a: a.bool == 0,
            properties=[NARC == SIZE_CUTSET],
        ),
    ],
    checker=lambda count, nodes: (
        sum(not node.bool for node in nodes) == count
        and _has_no_circuit([node for node in nodes if node.bool])
    ),
    claims=[permutable(MARKED_NODES)],
    examples=[(1, indexed(({2}, 1), ({3, 4}, 0), ({1}, 1), ({3}, 1)))],
    counterexamples=[(1, indexed(({2}, 1), ({3, 4}, 1), ({1}, 1), ({3}, 0)))],
    errata=[
        Erratum(
            "wrong model",
            "A kept node with no arc left vanishes and is counted as removed, and only a graph "
            "class, not a property, rules out a loop.",
            solutions=[(1, indexed(({2}, 1), ({1}, 0)))],
            non_solutions=[(0, indexed(({1}, 1)))],
            published=_kept_arcs.replace(
                properties=[MAX_NSCC <= 1, NVERTEX == size(MARKED_NODES) - SIZE_CUTSET], classes=()
            ),
        ),
        _stray_successor(0, indexed(({2}, 1), ({3}, 1))),
    ],
    keywords=["graph constraint", "directed acyclic graph", "minimum feedback vertex set"],
)
