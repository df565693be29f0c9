"""A map from the nodes of one digraph to those of another that preserves the arcs."""

from graphmodel import (
    NARC,
    PRODUCT,
    Constraint,
    Erratum,
    Expr,
    Graph,
    collection,
    distinct,
    dvar,
    every,
    implies,
    in_set,
    permutable,
    sint,
    size,
    svar,
)

from .._nodes import Items, digraph, indexed
from .._vocabulary import OUR_GRAPH, between
from ._successor_sets import KEYWORDS, arcs_of

PATTERN = collection("NODES_PATTERN", index=int, succ=sint)
TARGET = collection("NODES_TARGET", index=int, succ=sint)
OPEN_TARGET = collection("NODES_TARGET", index=int, succ=svar)
FUNCTION = collection("FUNCTION", image=dvar)

_ORIGIN = "From work on finding isomorphisms by consistency (McGregor, 1979)."


def _one_to_one(target: Expr) -> list[Expr]:
    return [
        *digraph(PATTERN),
        *digraph(target),
        *between(1, FUNCTION.image, size(target)),
        distinct(FUNCTION.image),
        size(FUNCTION) == size(PATTERN),
    ]


def _maps_with_its_arcs(node: Expr, image: Expr) -> list[Expr]:
    return [
        FUNCTION[node.index].image == image.index,
        every(node.succ, lambda head: in_set(FUNCTION[head].image, image.succ)),
    ]


def _mapped_arcs(pattern: Items, images: list[int]) -> set[tuple[int, int]]:
    return {(images[tail - 1], images[head - 1]) for tail, head in arcs_of(pattern)}


graph_isomorphism = Constraint(
    "graph_isomorphism",
    arguments=[PATTERN, TARGET, FUNCTION],
    purpose="Renaming each node i of the pattern to the i-th image gives exactly the arcs of the "
    "target, loops included.",
    origin=_ORIGIN,
    restrictions=[_one_to_one(TARGET), size(TARGET) == size(PATTERN)],
    graph=Graph(
        PATTERN,
        TARGET,
        generator=PRODUCT,
        arc=lambda a, b: [_maps_with_its_arcs(a, b), size(a.succ) == size(b.succ)],
        properties=[NARC == size(PATTERN)],
    ),
    checker=lambda pattern, target, images: _mapped_arcs(pattern, images) == arcs_of(target),
    typical=size(PATTERN) > 1,
    claims=[permutable(PATTERN), permutable(TARGET), implies("subgraph_isomorphism")],
    examples=[(indexed({2, 3}, {3}, []), indexed({2}, [], {1, 2}), [3, 1, 2])],
    counterexamples=[(indexed({2, 3}, {3}, []), indexed({2}, [], {1, 2}), [3, 2, 1])],
    errata=[
        Erratum(
            "ambiguous",
            "FUNCTION has no index, while the nodes may come in any order; its i-th item is the "
            "image of the node whose index is i.",
            solutions=[([(2, {1}), (1, [])], indexed([], {1}), [1, 2])],
            non_solutions=[([(2, {1}), (1, [])], indexed([], {1}), [2, 1])],
        )
    ],
    keywords=[KEYWORDS, OUR_GRAPH],
)

subgraph_isomorphism = Constraint(
    "subgraph_isomorphism",
    arguments=[PATTERN, OPEN_TARGET, FUNCTION],
    purpose="Renaming each node i of the pattern to the i-th image turns each of its arcs into an "
    "arc of the target. The target may have more arcs, even between images.",
    origin=_ORIGIN,
    restrictions=_one_to_one(OPEN_TARGET),
    graph=Graph(
        PATTERN,
        OPEN_TARGET,
        generator=PRODUCT,
        arc=_maps_with_its_arcs,
        properties=[NARC == size(PATTERN)],
    ),
    checker=lambda pattern, target, images: _mapped_arcs(pattern, images) <= arcs_of(target),
    typical=[size(PATTERN) > 1, size(OPEN_TARGET) > 1],
    claims=[permutable(PATTERN), permutable(OPEN_TARGET)],
    examples=[(indexed({2}, {3}, []), indexed({2}, [], {1, 2}, {3}), [4, 3, 1])],
    counterexamples=[(indexed({2}, {3}, []), indexed({2}, [], {1, 2}, {3}), [4, 1, 2])],
    errata=[
        Erratum(
            "ambiguous",
            "The purpose speaks of an induced subgraph, but only asks that arcs be preserved; we "
            "ask no more.",
            solutions=[(indexed([], []), indexed({2}, []), [1, 2])],
        )
    ],
    keywords=[KEYWORDS, "symmetry", OUR_GRAPH],
)
