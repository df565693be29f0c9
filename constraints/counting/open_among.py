"""Counting only the variables at the positions in a set S: the open constraints that count."""

from graphmodel import (
    NARC,
    SELF,
    Constraint,
    Graph,
    can_decrease,
    can_increase,
    contractible,
    determined,
    distinct,
    extensible,
    in_set,
    permutable,
    replaceable,
    size,
)

from .._vocabulary import VALUES, VARIABLES, S, at_positions, between, equally_listed
from ..tables.in_ import in_
from ._shared import outnumbered, proper_part
from .among import NVAR
from .count import VALUE, N

POSITIONS = between(1, S, size(VARIABLES))
KEYWORDS = ["open constraint", "value constraint", "constraint involving set variables"]

open_among = Constraint(
    "open_among",
    arguments=[S, NVAR, VARIABLES, VALUES],
    purpose="Of the variables at the positions in S, exactly NVAR have a value that is in VALUES.",
    origin="Opens among, in the manner of open_global_cardinality.",
    restrictions=[POSITIONS, between(0, NVAR, size(VARIABLES)), distinct(VALUES.val)],
    graph=Graph(
        VARIABLES,
        generator=SELF,
        arc=lambda a: [in_(a.var, VALUES), in_set(a.key, S)],
        properties=[NARC == NVAR],
    ),
    checker=lambda positions, nvar, values, listed: (
        sum(value in listed for value in at_positions(positions, values)) == nvar
    ),
    typical=[proper_part(NVAR), outnumbered(VALUES)],
    claims=[
        permutable(VALUES),
        replaceable(VARIABLES.var, when=equally_listed),
        determined(NVAR, by=[S, VARIABLES, VALUES]),
        contractible(VARIABLES, where="suffix", when=NVAR == 0),
    ],
    examples=[({2, 3, 4}, 2, [6, 1, 3, 6], [3, 5, 6])],
    counterexamples=[({2, 3, 4}, 3, [6, 1, 3, 6], [3, 5, 6])],
    keywords=[KEYWORDS, "counting constraint"],
)

open_atleast = Constraint(
    "open_atleast",
    arguments=[S, N, VARIABLES, VALUE],
    purpose="At the positions in S, VALUE occurs N times or more.",
    origin="Opens atleast, in the manner of open_global_cardinality.",
    restrictions=[POSITIONS, between(0, N, size(VARIABLES))],
    graph=Graph(
        VARIABLES,
        generator=SELF,
        arc=lambda a: [a.var == VALUE, in_set(a.key, S)],
        properties=[NARC >= N],
    ),
    checker=lambda positions, n, values, value: at_positions(positions, values).count(value) >= n,
    typical=proper_part(N),
    claims=[
        can_decrease(N),
        replaceable(VARIABLES.var, when=lambda old, _: old != VALUE),
        extensible(VARIABLES, where="suffix"),
    ],
    examples=[({1, 2, 3}, 2, [6, 1, 6, 6], 6)],
    counterexamples=[({1, 2}, 2, [6, 1, 6, 6], 6)],
    keywords=[KEYWORDS, "at least"],
)

open_atmost = Constraint(
    "open_atmost",
    arguments=[S, N, VARIABLES, VALUE],
    purpose="At the positions in S, VALUE occurs N times or fewer.",
    origin="Opens atmost, in the manner of open_global_cardinality.",
    restrictions=[POSITIONS, N >= 0],
    graph=open_atleast.graphs[0].replace(properties=[NARC <= N]),
    checker=lambda positions, n, values, value: at_positions(positions, values).count(value) <= n,
    typical=proper_part(N),
    claims=[
        can_increase(N),
        replaceable(VARIABLES.var, when=lambda _, new: new != VALUE),
        contractible(VARIABLES, where="suffix"),
    ],
    examples=[({1, 2, 3}, 2, [6, 1, 6, 6], 6)],
    counterexamples=[({1, 3, 4}, 2, [6, 1, 6, 6], 6)],
    keywords=[KEYWORDS, "at most"],
)
