"""What the constraints share in which each node has a set of successors."""

from graphmodel import NARC, SELF, Erratum, Expr, Graph, collection, in_set, svar

from .._nodes import Items, reachable, successors

NODES = collection("NODES", index=int, succ=svar)

KEYWORDS = ["graph constraint", "constraint involving set variables"]


def is_listed(tail: Expr, head: Expr) -> Expr:
    return in_set(head.index, tail.succ)


def is_listed_or_loop(tail: Expr, head: Expr) -> Expr:
    return (tail.index == head.index) | is_listed(tail, head)


def stray_successor(*witness: object) -> Erratum:
    return Erratum(
        "wrong restriction",
        "A successor may be a number that names no node, which the graph then ignores.",
        non_solutions=[witness],
    )


def arcs_of(nodes: Items) -> set[tuple[int, int]]:
    return {(node.index, head) for node in nodes for head in node.succ}


def is_symmetric(nodes: Items) -> bool:
    arcs = arcs_of(nodes)
    return arcs == {(head, tail) for tail, head in arcs}


def all_reach_all(nodes: Items) -> bool:
    succ = successors(nodes)
    return all(len(reachable(start, succ.__getitem__)) == len(nodes) for start in succ)


WITHOUT_LOOP = Graph(NODES, generator=SELF, arc=lambda a: is_listed(a, a), properties=[NARC == 0])
