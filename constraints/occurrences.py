"""How often the rarest and the most frequent values occur."""

from collections import Counter
from collections.abc import Sequence
from typing import Any

from graphmodel import (
    CLIQUE,
    EQUIVALENCE,
    MAX_ID,
    MAX_NSCC,
    MIN_NSCC,
    PRODUCT,
    RANGE_NSCC,
    Automaton,
    Claim,
    Constraint,
    Erratum,
    Graph,
    Reformulation,
    counters,
    determined,
    distinct,
    dvar,
    implies,
    increment,
    max_,
    minval,
    permutable,
    range_,
    replaceable,
    sign,
    size,
    swappable,
    transition,
)

from ._groupings import BY_INTERVAL, BY_MODULO, BY_PARTITION, BY_VALUE, Grouping
from ._nodes import spread
from ._vocabulary import (
    DISJOINT_CLASSES,
    ONE_WAY,
    PARTITIONS,
    VALUES,
    VARIABLES,
    between,
    both_unlisted,
    overlapping_classes,
    truncated_division,
)
from .cardinality import COUNTED, global_cardinality
from .extrema import min_n
from .membership import in_

MIN, MAX, BALANCE = dvar("MIN"), dvar("MAX"), dvar("BALANCE")
ATLEAST, ATMOST = dvar("ATLEAST"), dvar("ATMOST")
C = counters("C")

min_nvalue = Constraint(
    "min_nvalue",
    arguments=[MIN, VARIABLES],
    purpose="The rarest value in use occurs MIN times.",
    restrictions=between(1, MIN, size(VARIABLES)),
    graph=Graph(
        VARIABLES,
        generator=CLIQUE,
        arc=lambda a, b: a.var == b.var,
        properties=[MIN_NSCC == MIN],
    ),
    checker=lambda least, values: min(Counter(values).values()) == least,
    automaton=Automaton(
        VARIABLES,
        transitions=lambda a: [transition("s", "s", increment(C[a.var]))],
        accept=minval(C.var, where=C.var != 0) == MIN,
    ),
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
    examples=[(2, [9, 1, 7, 1, 1, 7, 7, 7, 7, 9]), (5, [8, 8, 8, 8, 8]), (2, [1, 8, 1, 8, 1])],
    counterexamples=[(2, [1, 8, 1, 8, 4])],
    keywords=["value constraint", "counting constraint", "minimum", "assignment"],
)

max_nvalue = Constraint(
    "max_nvalue",
    arguments=[MAX, VARIABLES],
    purpose="The most frequent value occurs MAX times.",
    restrictions=between(1, MAX, size(VARIABLES)),
    graph=min_nvalue.graphs[0].replace(properties=[MAX_NSCC == MAX]),
    checker=lambda most, values: max(Counter(values).values()) == most,
    claims=[permutable(VARIABLES), swappable(VARIABLES.var), determined(MAX, by=VARIABLES)],
    examples=[(3, [6, 2, 6, 0, 6])],
    counterexamples=[(3, [6, 2, 6, 0, 2])],
    keywords=["value constraint", "counting constraint", "maximum", "assignment"],
)


def _balance(by: Grouping, claims: Sequence[Claim] = (), **entry: Any) -> Constraint:
    return Constraint(
        f"balance{by.suffix}",
        arguments=[BALANCE, VARIABLES, *by.arguments],
        restrictions=[between(0, BALANCE, max_(0, size(VARIABLES) - 2)), by.restrictions],
        graph=Graph(
            VARIABLES,
            generator=CLIQUE,
            arc=by.arc,
            properties=[RANGE_NSCC == BALANCE],
            classes=[EQUIVALENCE],
        ),
        checker=lambda wanted, *arguments: spread(by.tally(*arguments).values()) == wanted,
        claims=[
            permutable(VARIABLES),
            by.symmetries(VARIABLES.var),
            determined(BALANCE, by=[VARIABLES, *by.arguments]),
            claims,
        ],
        keywords=["value constraint", "balanced assignment", "functional dependency", by.keywords],
        **entry,
    )


balance = _balance(
    BY_VALUE,
    purpose="The most frequent value occurs BALANCE more times than the rarest one in use.",
    claims=[implies("soft_all_equal_min_ctr")],
    examples=[(2, [6, 2, 6, 0, 6])],
    counterexamples=[(2, [6, 2, 6, 2, 6])],
)

balance_interval = _balance(
    BY_INTERVAL,
    purpose="Cut the integers at each multiple of SIZE_INTERVAL: the fullest piece holds BALANCE "
    "more variables than the least full one in use.",
    examples=[(1, [4, 0, 5, 7, 3], 4)],
    counterexamples=[(1, [4, 0, 5, 7, 8], 4)],
    errata=[truncated_division((1, [-1, 1, 1], 2), (0, [-1, 1, 1], 2))],
)

balance_modulo = _balance(
    BY_MODULO,
    purpose="Modulo M, the most frequent remainder occurs BALANCE more times than the rarest one "
    "in use.",
    examples=[(1, [4, 0, 1, 7, 6], 3)],
    counterexamples=[(1, [4, 0, 1, 7, 5], 3)],
)

balance_partition = _balance(
    BY_PARTITION,
    purpose="The fullest class of PARTITIONS holds BALANCE more variables than the least full one "
    "in use. A value in no class does not count.",
    examples=[(2, [1, 6, 2, 0, 2], [[1, 2], [5, 6], [9]])],
    counterexamples=[(2, [1, 6, 2, 5, 2], [[1, 2], [5, 6], [9]])],
    errata=[overlapping_classes((0, [1, 2, 2], [[1, 2], [2]]))],
)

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
    claims=[LISTED_SYMMETRIES, determined(ATMOST, by=[VARIABLES, VALUES])],
    examples=[(2, [6, 2, 6, 0], [2, 5, 6])],
    counterexamples=[(2, [6, 2, 6, 0], [0, 2, 5])],
    keywords=["value constraint", "assignment", "at most", "functional dependency"],
)

cardinality_atmost_partition = Constraint(
    "cardinality_atmost_partition",
    arguments=[ATMOST, VARIABLES, PARTITIONS],
    purpose="The fullest class of PARTITIONS holds exactly ATMOST variables.",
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
