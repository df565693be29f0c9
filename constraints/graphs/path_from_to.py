"""A path between two given nodes."""

from graphmodel import CLIQUE, PATH_FROM_TO, Constraint, Erratum, Graph, integer, permutable, size

from .._nodes import digraph, indexed, reachable, successors
from .._vocabulary import between
from ._successor_sets import KEYWORDS, NODES, is_listed_or_loop

FROM, TO = integer("FROM"), integer("TO")

path_from_to = Constraint(
    "path_from_to",
    arguments=[FROM, TO, NODES],
    purpose="Node TO can be reached from node FROM, in no step if they are the same.",
    origin="From SCIL, a library for integer programming (Althaus et al., 2002).",
    restrictions=[between(1, FROM, size(NODES)), between(1, TO, size(NODES)), digraph(NODES)],
    graph=Graph(
        NODES,
        generator=CLIQUE,
        arc=is_listed_or_loop,
        properties=[PATH_FROM_TO("index", FROM, TO) == 1],
    ),
    checker=lambda start, goal, nodes: goal in reachable(start, successors(nodes).__getitem__),
    typical=[FROM != TO, size(NODES) > 2],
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
    keywords=[KEYWORDS, "path"],
)
