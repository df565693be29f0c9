"""How many variables take a value that is bad for them."""

from graphmodel import (
    NARC,
    SELF,
    Constraint,
    Graph,
    collection,
    determined,
    dvar,
    in_set,
    integer,
    permutable,
    sint,
    size,
    swappable,
)

from .._vocabulary import between

K = integer("K")
JUDGED = collection("VARIABLES", var=dvar, bad=sint)

discrepancy = Constraint(
    "discrepancy",
    arguments=[JUDGED, K],
    purpose="Exactly K variables have a value from their own bad set.",
    origin="From two theses on optimisation (Focacci, 2001; van Hoeve, 2005).",
    restrictions=between(0, K, size(JUDGED)),
    graph=Graph(JUDGED, generator=SELF, arc=lambda a: in_set(a.var, a.bad), properties=[NARC == K]),
    checker=lambda items, k: sum(value in bad for value, bad in items) == k,
    typical=[size(JUDGED) > 1, K < size(JUDGED)],
    claims=[permutable(JUDGED), swappable(JUDGED.var, JUDGED.bad), determined(K, by=JUDGED)],
    examples=[([(2, {2, 3}), (5, {1}), (0, {0, 5})], 2)],
    counterexamples=[([(2, {2, 3}), (5, {1}), (1, {0, 5})], 2)],
    keywords=["value constraint", "counting constraint", "limited discrepancy search"],
)
