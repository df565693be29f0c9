"""How many distinct values are in use: `nvalue` and its variants."""

from graphmodel import (
    CLIQUE,
    EQUIVALENCE,
    NSCC,
    Automaton,
    Constraint,
    Erratum,
    Expr,
    Graph,
    Picture,
    assign,
    can_decrease,
    can_increase,
    collection,
    contractible,
    counter,
    determined,
    dvar,
    exchangeable,
    extensible,
    implies,
    increment,
    min_,
    minval,
    nval,
    permutable,
    range_,
    replaceable,
    size,
    some,
    sum_,
    swappable,
    transition,
    translatable,
)

from .._groupings import BY_INTERVAL, BY_MODULO, BY_PARTITION, BY_VALUE, SIZE_INTERVAL, Grouping, M
from .._vocabulary import (
    LIMIT,
    PARTITIONS,
    RELOP,
    VARIABLES,
    between,
    monotone_count,
    overlapping_classes,
    truncated_division,
)
from ..sequences.increasing import increasing
from ._shared import TALLY, coarser, count_left_behind, proper_part, tallying, usual, varied

NVAL, NEQUIV, NCLASS, NPAIRS = dvar("NVAL"), dvar("NEQUIV"), dvar("NCLASS"), dvar("NPAIRS")
PAIRS = collection("PAIRS", x=dvar, y=dvar)
C = counter("C")

SYMMETRIES = [permutable(VARIABLES), swappable(VARIABLES.var)]


def _several(count: Expr, items: Expr = VARIABLES) -> list[Expr]:
    """Ask for more than one class, and for fewer classes than items."""
    return [count > 1, count < size(items)]


def _classes(condition: Expr, by: Grouping = BY_VALUE) -> Graph:
    return Graph(
        VARIABLES, generator=CLIQUE, arc=by.arc, properties=[condition], classes=[EQUIVALENCE]
    )


nvalue = Constraint(
    "nvalue",
    synonyms=["cardinality_on_attributes_values", "values"],
    arguments=[NVAL, VARIABLES],
    purpose="Exactly NVAL different values are in use.",
    origin="From the generation of music programmes (Pachet and Roy, 1999).",
    systems={"Gecode": ["nvalues"], "MiniZinc": ["nvalue"], "SICStus": ["nvalue"]},
    restrictions=[
        between(min_(1, size(VARIABLES)), NVAL, size(VARIABLES)),
        NVAL <= range_(VARIABLES.var),
    ],
    graph=_classes(NSCC == NVAL),
    checker=lambda wanted, values: len(set(values)) == wanted,
    automaton=tallying(sum_(1, where=TALLY.var != 0) == NVAL),
    typical=[_several(NVAL), size(VARIABLES) > 1],
    claims=[
        SYMMETRIES,
        determined(NVAL, by=VARIABLES),
        contractible(VARIABLES, when=NVAL == 1),
        implies("atleast_nvalue"),
        implies("atmost_nvalue"),
        implies("increasing_nvalue", when=increasing(VARIABLES)),
    ],
    picture=Picture.bins(VARIABLES),
    examples=[(3, [4, 0, 4, 7, 0])],
    counterexamples=[(2, [4, 0, 4, 7, 0])],
    errata=[count_left_behind(NVAL, (2, [1, 2]))],
    keywords=["counting constraint", "number of distinct values", "functional dependency"],
)

atleast_nvalue = Constraint(
    "atleast_nvalue",
    synonyms=["k_diff"],
    arguments=[NVAL, VARIABLES],
    purpose="At least NVAL different values are in use.",
    origin="From the thesis of Régin (1995).",
    restrictions=[between(0, NVAL, size(VARIABLES)), NVAL <= range_(VARIABLES.var)],
    graph=_classes(NSCC >= NVAL),
    checker=lambda least, values: len(set(values)) >= least,
    typical=[proper_part(NVAL), NVAL < range_(VARIABLES.var)],
    claims=[SYMMETRIES, can_decrease(NVAL), extensible(VARIABLES)],
    picture=Picture.bins(VARIABLES),
    examples=[(2, [4, 0, 4, 7, 0])],
    counterexamples=[(4, [4, 0, 4, 7, 0])],
    keywords=["counting constraint", "number of distinct values"],
)

atmost_nvalue = Constraint(
    "atmost_nvalue",
    synonyms=["soft_alldiff_max_var", "soft_alldifferent_max_var", "soft_alldistinct_max_var"],
    arguments=[NVAL, VARIABLES],
    purpose="At most NVAL different values are in use.",
    origin="From work on filtering nvalue (Bessière et al., 2005).",
    systems={"Choco": ["atMostNValue"]},
    restrictions=[NVAL >= min_(1, size(VARIABLES))],
    graph=_classes(NSCC <= NVAL),
    checker=lambda most, values: len(set(values)) <= most,
    typical=[_several(NVAL), size(VARIABLES) > 1],
    claims=[
        SYMMETRIES,
        can_increase(NVAL),
        replaceable(VARIABLES.var, in_use=True),
        contractible(VARIABLES),
    ],
    picture=Picture.bins(VARIABLES),
    examples=[(4, [4, 0, 4, 7, 0])],
    counterexamples=[(2, [4, 0, 4, 7, 0])],
    keywords=["counting constraint", "number of distinct values"],
)

increasing_nvalue = Constraint(
    "increasing_nvalue",
    synonyms=["increasingnvalue"],
    arguments=[NVAL, VARIABLES],
    purpose="The variables never decrease, and take exactly NVAL different values.",
    origin="Both nvalue and increasing.",
    systems={"Choco": ["increasingNValue"]},
    restrictions=[between(min_(1, size(VARIABLES)), NVAL, size(VARIABLES)), increasing(VARIABLES)],
    graph=_classes(NSCC == NVAL),
    checker=lambda wanted, values: values == sorted(values) and len(set(values)) == wanted,
    automaton=Automaton(
        VARIABLES,
        initially=[assign(C, min_(1, size(VARIABLES)))],
        transitions=lambda a, b: [
            transition("s", "s", when=a.var == b.var),
            transition("s", "s", increment(C), when=a.var < b.var),
        ],
        accept=C == NVAL,
    ),
    typical=varied(VARIABLES),
    claims=[
        translatable(VARIABLES.var),
        determined(NVAL, by=VARIABLES),
        implies("increasing", VARIABLES),
        implies("nvalue"),
        implies("nvisible_from_start"),
    ],
    picture=Picture.sequence(VARIABLES, stretches=lambda a, b: a.var == b.var),
    examples=[(3, [0, 0, 4, 4, 7])],
    counterexamples=[(2, [0, 0, 4, 4, 7]), (3, [4, 0, 4, 7, 0])],
    keywords=["counting constraint", "number of distinct values", "order constraint"],
)

nvalues = Constraint(
    "nvalues",
    arguments=[VARIABLES, RELOP, LIMIT],
    purpose="The number of different values in use compares with LIMIT as RELOP says.",
    origin="A variant of nvalue that takes a comparison, as count does.",
    systems={"Gecode": ["nvalues"]},
    graph=_classes(RELOP(NSCC, LIMIT)),
    checker=lambda values, relop, limit: relop(len(set(values)), limit),
    typical=[size(VARIABLES) > 1, _several(LIMIT), usual(RELOP)],
    claims=[
        SYMMETRIES,
        monotone_count(VARIABLES),
        contractible(VARIABLES, when=[RELOP == "=", LIMIT == 1, size(VARIABLES) > 1]),
        implies("nvalues_except_0", when=minval(VARIABLES.var) > 0),
    ],
    picture=Picture.bins(VARIABLES),
    examples=[([4, 0, 4, 7, 0], "<", 4)],
    counterexamples=[([4, 0, 4, 7, 1], "<", 4)],
    errata=[
        Erratum(
            "false claim",
            "Where the variables must all differ, removing one leaves fewer values than LIMIT.",
            claim=contractible(VARIABLES, when=[RELOP == "=", LIMIT == size(VARIABLES)]),
            solutions=[([1, 2], "=", 2)],
            non_solutions=[([1], "=", 2)],
        ),
        Erratum(
            "false claim",
            "Where the variables must share one value, removing the last of them leaves none.",
            claim=contractible(VARIABLES, when=[RELOP == "=", LIMIT == 1, size(VARIABLES) > 0]),
            solutions=[([1], "=", 1)],
            non_solutions=[([], "=", 1)],
        ),
    ],
    keywords=["counting constraint", "number of distinct values"],
)

nvalues_except_0 = Constraint(
    "nvalues_except_0",
    arguments=[VARIABLES, RELOP, LIMIT],
    purpose="The number of different values in use, 0 aside, compares with LIMIT as RELOP says.",
    origin="A variant of nvalues.",
    graph=Graph(
        VARIABLES,
        generator=CLIQUE,
        arc=lambda a, b: [a.var != 0, a.var == b.var],
        properties=[RELOP(NSCC, LIMIT)],
    ),
    checker=lambda values, relop, limit: relop(len(set(values) - {0}), limit),
    typical=[size(VARIABLES) > 1, _several(LIMIT), some(VARIABLES.var == 0), usual(RELOP)],
    claims=[
        permutable(VARIABLES),
        swappable(VARIABLES.var, when=lambda u, v: [u != 0, v != 0]),
        monotone_count(VARIABLES),
    ],
    examples=[([4, 0, 4, 7, 0], "=", 2)],
    counterexamples=[([4, 0, 4, 7, 0], "=", 3)],
    keywords=["counting constraint", "number of distinct values", "joker value"],
)

ninterval = Constraint(
    "ninterval",
    arguments=[NVAL, VARIABLES, SIZE_INTERVAL],
    purpose="Cut the integers at each multiple of SIZE_INTERVAL: the values fall in NVAL pieces.",
    origin="A variant of nvalue.",
    restrictions=[between(min_(1, size(VARIABLES)), NVAL, size(VARIABLES)), SIZE_INTERVAL > 0],
    graph=_classes(NSCC == NVAL, BY_INTERVAL),
    checker=lambda wanted, values, width: len(BY_INTERVAL.tally(values, width)) == wanted,
    typical=[
        _several(NVAL),
        coarser(BY_INTERVAL, VARIABLES),
        (nval(VARIABLES.var) + SIZE_INTERVAL - 1) // SIZE_INTERVAL < NVAL,
    ],
    claims=[
        permutable(VARIABLES),
        BY_INTERVAL.symmetries(VARIABLES.var),
        determined(NVAL, by=[VARIABLES, SIZE_INTERVAL]),
        contractible(VARIABLES, when=NVAL == 1),
    ],
    picture=Picture.bins(VARIABLES.var // SIZE_INTERVAL),
    examples=[(2, [4, 0, 5, 7, 3], 4)],
    counterexamples=[(2, [4, 0, 5, 8, 3], 4)],
    errata=[
        truncated_division((2, [-1, 1], 2), (1, [-1, 1], 2)),
        count_left_behind(NVAL, (2, [1, 2], 2)),
    ],
    keywords=["counting constraint", "number of distinct equivalence classes", "interval"],
)

nequivalence = Constraint(
    "nequivalence",
    arguments=[NEQUIV, M, VARIABLES],
    purpose="The variables leave NEQUIV different remainders modulo M.",
    origin="A variant of nvalue.",
    restrictions=[
        between(min_(1, size(VARIABLES)), NEQUIV, min_(M, size(VARIABLES))),
        NEQUIV <= range_(VARIABLES.var),
        M > 0,
    ],
    graph=_classes(NSCC == NEQUIV, BY_MODULO),
    checker=lambda wanted, modulus, values: len({value % modulus for value in values}) == wanted,
    typical=[_several(NEQUIV), NEQUIV < range_(VARIABLES.var), coarser(BY_MODULO, VARIABLES)],
    claims=[
        permutable(VARIABLES),
        BY_MODULO.symmetries(VARIABLES.var),
        determined(NEQUIV, by=[M, VARIABLES]),
        contractible(VARIABLES, when=NEQUIV == 1),
        extensible(VARIABLES, when=NEQUIV == M),
    ],
    picture=Picture.bins(VARIABLES.var % M),
    examples=[(2, 3, [4, 0, 1, 7, 6])],
    counterexamples=[(2, 3, [4, 0, 1, 8, 6])],
    errata=[count_left_behind(NEQUIV, (2, 2, [1, 2]))],
    keywords=["counting constraint", "number of distinct equivalence classes"],
)

nclass = Constraint(
    "nclass",
    arguments=[NCLASS, VARIABLES, PARTITIONS],
    purpose="Exactly NCLASS classes of PARTITIONS hold a value that is in use.",
    origin="A variant of nvalue.",
    restrictions=[
        between(0, NCLASS, min_(size(VARIABLES), size(PARTITIONS))),
        NCLASS <= range_(VARIABLES.var),
        BY_PARTITION.restrictions,
    ],
    graph=_classes(NSCC == NCLASS, BY_PARTITION),
    checker=lambda wanted, values, classes: len(BY_PARTITION.tally(values, classes)) == wanted,
    typical=[_several(NCLASS), NCLASS < range_(VARIABLES.var), coarser(BY_PARTITION, VARIABLES)],
    claims=[
        permutable(VARIABLES),
        BY_PARTITION.symmetries(VARIABLES.var),
        swappable(VARIABLES.var, PARTITIONS.p.val),
        determined(NCLASS, by=[VARIABLES, PARTITIONS]),
        extensible(VARIABLES, when=NCLASS == size(PARTITIONS)),
    ],
    examples=[(2, [1, 6, 2, 0], [[1, 2], [5, 6], [9]])],
    counterexamples=[(2, [1, 6, 2, 9], [[1, 2], [5, 6], [9]])],
    errata=[overlapping_classes((0, [1], [[1], [1, 2]]))],
    keywords=["counting constraint", "number of distinct equivalence classes", "partition"],
)

npair = Constraint(
    "npair",
    arguments=[NPAIRS, PAIRS],
    purpose="The items form exactly NPAIRS different ordered pairs (x, y).",
    origin="A variant of nvalue.",
    restrictions=between(min_(1, size(PAIRS)), NPAIRS, size(PAIRS)),
    graph=Graph(
        PAIRS,
        generator=CLIQUE,
        arc=lambda a, b: [a.x == b.x, a.y == b.y],
        properties=[NSCC == NPAIRS],
    ),
    checker=lambda wanted, pairs: len(set(pairs)) == wanted,
    typical=[_several(NPAIRS, PAIRS), size(PAIRS) > 1, range_(PAIRS.x) > 1, range_(PAIRS.y) > 1],
    claims=[
        permutable(PAIRS),
        exchangeable([PAIRS.x, PAIRS.y]),
        swappable(PAIRS.x, PAIRS.y),
        determined(NPAIRS, by=PAIRS),
        contractible(PAIRS, when=NPAIRS == 1),
    ],
    examples=[(3, [(1, 2), (2, 1), (1, 2), (1, 4)])],
    counterexamples=[(2, [(1, 2), (2, 1), (1, 2), (1, 4)])],
    errata=[
        Erratum(
            "false claim",
            "The values that can be renamed are those of the pairs, not that of NPAIRS.",
            claim=swappable(NPAIRS),
            solutions=[(1, [(1, 2), (1, 2)])],
            non_solutions=[(2, [(1, 2), (1, 2)])],
        ),
        count_left_behind(NPAIRS, (2, [(1, 2), (2, 1)]), PAIRS),
    ],
    keywords=["counting constraint", "number of distinct equivalence classes", "pair"],
)
