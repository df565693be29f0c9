"""How often the rarest and the most frequent values occur."""

from collections import Counter

from graphmodel import (
    CLIQUE,
    MAX_NSCC,
    MIN_NSCC,
    Constraint,
    Graph,
    Picture,
    Reformulation,
    determined,
    dvar,
    implies,
    maxval,
    minval,
    permutable,
    range_,
    size,
    swappable,
)

from .._vocabulary import VARIABLES, between
from ..arithmetic.minimum import min_n
from ._shared import TALLY, tallying, varied
from .global_cardinality import COUNTED, global_cardinality

MIN, MAX = dvar("MIN"), dvar("MAX")

min_nvalue = Constraint(
    "min_nvalue",
    arguments=[MIN, VARIABLES],
    purpose="The rarest value in use occurs MIN times.",
    origin="Due to Beldiceanu.",
    restrictions=between(1, MIN, size(VARIABLES)),
    graph=Graph(
        VARIABLES,
        generator=CLIQUE,
        arc=lambda a, b: a.var == b.var,
        properties=[MIN_NSCC == MIN],
    ),
    checker=lambda least, values: min(Counter(values).values()) == least,
    automaton=tallying(minval(TALLY.var, where=TALLY.var != 0) == MIN),
    reformulation=Reformulation(
        # Rank 0 goes to the added 0, so that a listed value that is not in use is passed over.
        [global_cardinality(VARIABLES, COUNTED), min_n(MIN, 1, [0, COUNTED.noccurrence])],
        auxiliaries=[(COUNTED, lambda _, values: sorted(Counter(values).items()))],
    ),
    typical=[2 * MIN <= size(VARIABLES), size(VARIABLES) > 1, range_(VARIABLES.var) > 1],
    claims=[
        permutable(VARIABLES),
        swappable(VARIABLES.var),
        determined(MIN, by=VARIABLES),
        implies("atleast_nvalue", 2, VARIABLES, when=MIN < size(VARIABLES)),
    ],
    picture=Picture.bins(VARIABLES, limit=(">=", MIN)),
    examples=[(2, [9, 1, 7, 1, 1, 7, 7, 7, 7, 9]), (5, [8, 8, 8, 8, 8]), (2, [1, 8, 1, 8, 1])],
    counterexamples=[(2, [1, 8, 1, 8, 4])],
    keywords=["value constraint", "counting constraint", "minimum", "assignment"],
)

max_nvalue = Constraint(
    "max_nvalue",
    arguments=[MAX, VARIABLES],
    purpose="The most frequent value occurs MAX times.",
    origin="A variant of nvalue.",
    restrictions=between(1, MAX, size(VARIABLES)),
    graph=min_nvalue.graphs[0].replace(properties=[MAX_NSCC == MAX]),
    checker=lambda most, values: max(Counter(values).values()) == most,
    automaton=tallying(maxval(TALLY.var) == MAX),
    typical=[MAX > 1, MAX < size(VARIABLES), varied(VARIABLES)],
    claims=[permutable(VARIABLES), swappable(VARIABLES.var), determined(MAX, by=VARIABLES)],
    picture=Picture.bins(VARIABLES, limit=MAX),
    examples=[(3, [6, 2, 6, 0, 6])],
    counterexamples=[(3, [6, 2, 6, 0, 2])],
    keywords=["value constraint", "counting constraint", "maximum", "assignment"],
)
