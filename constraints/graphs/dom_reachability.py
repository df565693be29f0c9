"""A digraph that has given paths, and given nodes that no path from its source can avoid."""

from graphmodel import (
    Constraint,
    Erratum,
    Expr,
    collection,
    every,
    integer,
    permutable,
    reachable,
    sint,
    size,
    svar,
)

from .. import _nodes
from .._nodes import Items, digraph, indexed, successors
from .._vocabulary import between
from ._successor_sets import KEYWORDS

SOURCE = integer("SOURCE")
FLOW = collection("FLOW_GRAPH", index=int, succ=svar)
DOMINATORS = collection("DOMINATOR_GRAPH", index=int, succ=sint)
CLOSURE = collection("TRANSITIVE_CLOSURE_GRAPH", index=int, succ=svar)


def _dominates_its_successors(node: Expr) -> Expr:
    stopping_there = reachable(SOURCE, FLOW.index, FLOW.succ, where=FLOW.index != node.index)
    return every(node.succ & stopping_there, lambda head: head == node.index)


def _reaches_its_successors(node: Expr) -> Expr:
    return (node.succ & reachable(node.index, FLOW.index, FLOW.succ)) == node.succ


def _check_flow(source: int, flow: Items, dominators: Items, closure: Items) -> bool:
    succ = successors(flow)

    def avoiding(node: int) -> set[int]:
        return set() if node == source else _nodes.reachable(source, lambda v: succ[v] - {node})

    return all(node.succ.isdisjoint(avoiding(node.index)) for node in dominators) and all(
        node.succ <= _nodes.reachable(node.index, succ.__getitem__) for node in closure
    )


_DIAMOND = indexed({2, 3}, {4}, {4}, {5}, [])

dom_reachability = Constraint(
    "dom_reachability",
    arguments=[SOURCE, FLOW, DOMINATORS, CLOSURE],
    purpose="For each arc (i, j) of DOMINATOR_GRAPH, every path of FLOW_GRAPH from SOURCE to j "
    "passes through i. For each arc (i, j) of TRANSITIVE_CLOSURE_GRAPH, FLOW_GRAPH has a path from "
    "i to j. A path may have no arc, and neither graph need list all the arcs that it could.",
    origin="From work on constrained paths (Quesada et al., 2006).",
    restrictions=[
        between(1, SOURCE, size(FLOW)),
        size(DOMINATORS) == size(FLOW),
        size(CLOSURE) == size(FLOW),
        map(digraph, [FLOW, DOMINATORS, CLOSURE]),
    ],
    condition=[
        every(DOMINATORS, _dominates_its_successors),
        every(CLOSURE, _reaches_its_successors),
    ],
    checker=_check_flow,
    typical=size(FLOW) > 2,
    claims=map(permutable, [FLOW, DOMINATORS, CLOSURE]),
    examples=[(1, _DIAMOND, indexed({4}, [], [], {5}, []), indexed({5}, {4, 5}, [], [], []))],
    counterexamples=[
        (1, _DIAMOND, indexed({4}, {4}, [], {5}, []), indexed({5}, {4, 5}, [], [], [])),
        (1, _DIAMOND, indexed({4}, [], [], {5}, []), indexed({5}, {3, 5}, [], [], [])),
    ],
    errata=[
        Erratum(
            "ambiguous",
            "The name suggests the whole closure, while the purpose only asks that each listed arc "
            "be true, and is silent on paths of no arc; we follow it, and allow them.",
            solutions=[
                (2, indexed([], {1}), indexed([], []), indexed([], [])),
                (1, indexed([]), indexed({1}), indexed({1})),
            ],
        )
    ],
    keywords=[KEYWORDS, "path"],
)
