"""Digraphs that have no circuit, outright or once some nodes are taken out."""

from graphlib import CycleError, TopologicalSorter

from graphmodel import (
    ACYCLIC,
    CLIQUE,
    MAX_NSCC,
    NARC,
    NO_LOOP,
    NVERTEX,
    SELF,
    Constraint,
    Erratum,
    Graph,
    collection,
    dvar,
    in_set,
    permutable,
    sint,
    size,
)

from .._nodes import Items, digraph, indexed, successors
from .._vocabulary import between
from ._successor_sets import KEYWORDS, NODES, WITHOUT_LOOP, is_listed, stray_successor

SIZE_CUTSET = dvar("SIZE_CUTSET")


def _has_no_circuit(nodes: Items) -> bool:
    try:
        TopologicalSorter(successors(nodes)).prepare()
    except CycleError:
        return False
    return True


_no_longer_circuit = Graph(NODES, generator=CLIQUE, arc=is_listed, properties=[MAX_NSCC <= 1])

dag = Constraint(
    "dag",
    arguments=[NODES],
    purpose="No path leads from a node back to itself, not even a loop.",
    origin="From the thesis on graph variables of Dooms (2006).",
    restrictions=digraph(NODES),
    graph=[WITHOUT_LOOP, _no_longer_circuit],
    checker=_has_no_circuit,
    typical=size(NODES) > 2,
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
            published=[
                WITHOUT_LOOP.replace(arc=lambda a: in_set(a.key, a.succ)),
                _no_longer_circuit,
            ],
        )
    ],
    keywords=KEYWORDS,
)

MARKED_NODES = collection("NODES", index=int, succ=sint, bool=dvar)

_kept_arcs = Graph(
    MARKED_NODES,
    generator=CLIQUE,
    arc=lambda a, b: [is_listed(a, b), a.bool == 1, b.bool == 1],
    properties=[MAX_NSCC <= 1, NO_LOOP],
    classes=[ACYCLIC],
)

cutset = Constraint(
    "cutset",
    arguments=[SIZE_CUTSET, MARKED_NODES],
    purpose="SIZE_CUTSET nodes have bool 0, and removing them leaves no circuit, not even a loop.",
    origin="Introduced by Fages and Lal (2003).",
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
    typical=[SIZE_CUTSET > 0, SIZE_CUTSET <= size(MARKED_NODES), size(MARKED_NODES) > 1],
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
                properties=[MAX_NSCC <= 1, NVERTEX == size(MARKED_NODES) - SIZE_CUTSET],
                classes=[ACYCLIC, NO_LOOP],
            ),
        ),
        stray_successor(0, indexed(({2}, 1), ({3}, 1))),
    ],
    keywords=["graph constraint", "directed acyclic graph", "minimum feedback vertex set"],
)
