"""How often the rarest, or the most frequent, of the listed values occurs."""

from graphmodel import (
    MAX_ID,
    PRODUCT,
    Constraint,
    Erratum,
    Graph,
    determined,
    distinct,
    dvar,
    maxval,
    minval,
    permutable,
    replaceable,
    sign,
    size,
    swappable,
)

from .._groupings import BY_PARTITION
from .._vocabulary import (
    DISJOINT_CLASSES,
    ONE_WAY,
    PARTITIONS,
    VALUES,
    VARIABLES,
    between,
    both_unlisted,
    overlapping_classes,
)
from ..tables.in_ import in_
from ._shared import TALLY, proper_part, tallying

ATLEAST, ATMOST = dvar("ATLEAST"), dvar("ATMOST")

LISTED_SYMMETRIES = [
    permutable(VARIABLES),
    permutable(VALUES),
    replaceable(VARIABLES.var, when=both_unlisted(VALUES)),
    swappable(VARIABLES.var, VALUES.val),
]

cardinality_atleast = Constraint(
    "cardinality_atleast",
    arguments=[ATLEAST, VARIABLES, VALUES],
    purpose="The rarest of VALUES, in use or not, occurs exactly ATLEAST times.",
    origin="A variant of global_cardinality.",
    restrictions=[between(0, ATLEAST, size(VARIABLES)), distinct(VALUES.val)],
    graph=Graph(
        VARIABLES,
        VALUES,
        generator=PRODUCT,
        arc=lambda variable, value: variable.var != value.val,
        properties=[MAX_ID == sign(size(VALUES)) * size(VARIABLES) - ATLEAST],
        classes=ONE_WAY,
    ),
    checker=lambda least, values, listed: min(map(values.count, listed), default=0) == least,
    automaton=tallying(minval(VALUES, lambda value: TALLY[value.val]) == ATLEAST),
    typical=[proper_part(ATLEAST), size(VALUES) > 0, size(VARIABLES) > size(VALUES)],
    claims=[LISTED_SYMMETRIES, determined(ATLEAST, by=[VARIABLES, VALUES])],
    examples=[(1, [6, 2, 6, 0], [2, 6])],
    counterexamples=[(1, [6, 2, 6, 0], [2, 5, 6])],
    errata=[
        Erratum(
            "edge case",
            "With no listed value the graph makes ATLEAST the number of variables, although a "
            "minimum over nothing is 0.",
            solutions=[(0, [4], [])],
            non_solutions=[(1, [4], [])],
        )
    ],
    keywords=["value constraint", "assignment", "at least", "functional dependency"],
)

cardinality_atmost = Constraint(
    "cardinality_atmost",
    arguments=[ATMOST, VARIABLES, VALUES],
    purpose="The most frequent of VALUES occurs exactly ATMOST times.",
    origin="A variant of global_cardinality.",
    restrictions=[between(0, ATMOST, size(VARIABLES)), distinct(VALUES.val)],
    graph=Graph(
        VARIABLES,
        VALUES,
        generator=PRODUCT,
        arc=lambda variable, value: variable.var == value.val,
        properties=[MAX_ID == ATMOST],
        classes=ONE_WAY,
    ),
    checker=lambda most, values, listed: max(map(values.count, listed), default=0) == most,
    automaton=tallying(maxval(VALUES, lambda value: TALLY[value.val]) == ATMOST),
    typical=[proper_part(ATMOST), size(VALUES) > 0, size(VARIABLES) > size(VALUES)],
    claims=[LISTED_SYMMETRIES, determined(ATMOST, by=[VARIABLES, VALUES])],
    examples=[(2, [6, 2, 6, 0], [2, 5, 6])],
    counterexamples=[(2, [6, 2, 6, 0], [0, 2, 5])],
    keywords=["value constraint", "assignment", "at most", "functional dependency"],
)

cardinality_atmost_partition = Constraint(
    "cardinality_atmost_partition",
    arguments=[ATMOST, VARIABLES, PARTITIONS],
    purpose="The fullest class of PARTITIONS holds exactly ATMOST variables.",
    origin="A variant of global_cardinality.",
    restrictions=[between(0, ATMOST, size(VARIABLES)), DISJOINT_CLASSES],
    graph=Graph(
        VARIABLES,
        PARTITIONS,
        generator=PRODUCT,
        arc=lambda variable, part: in_(variable.var, part.p),
        properties=[MAX_ID == ATMOST],
        classes=ONE_WAY,
    ),
    checker=lambda most, *given: max(BY_PARTITION.tally(*given).values(), default=0) == most,
    typical=[proper_part(ATMOST), size(VARIABLES) > size(PARTITIONS)],
    claims=[
        permutable(VARIABLES),
        BY_PARTITION.symmetries(VARIABLES.var),
        determined(ATMOST, by=[VARIABLES, PARTITIONS]),
    ],
    examples=[(2, [1, 6, 2, 0], [[1, 2], [5, 6]])],
    counterexamples=[(2, [1, 6, 2, 2], [[1, 2], [5, 6]])],
    errata=[overlapping_classes((1, [1], [[1], [1, 2]]))],
    keywords=["value constraint", "partition", "at most", "functional dependency"],
)
