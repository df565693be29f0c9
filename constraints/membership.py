"""A value, or a pair of values, among those allowed."""

from graphmodel import (
    NARC,
    NSINK,
    NSOURCE,
    PRODUCT,
    SELF,
    Constraint,
    Erratum,
    Graph,
    can_decrease,
    can_increase,
    collection,
    contractible,
    derived,
    determined,
    distinct,
    dvar,
    exchangeable,
    extensible,
    iff,
    implies,
    in_set,
    integer,
    item,
    permutable,
    replaceable,
    sint,
    size,
    swappable,
    translatable,
)

from ._vocabulary import (
    DISJOINT_CLASSES,
    LOW,
    PARTITIONS,
    UP,
    VALUES,
    between,
    overlapping_classes,
)

VAR, VAR1, VAR2 = dvar("VAR"), dvar("VAR1"), dvar("VAR2")

in_ = Constraint(
    "in",
    synonyms=["dom", "in_set", "member"],
    arguments=[VAR, VALUES],
    purpose="VAR is one of VALUES.",
    restrictions=[size(VALUES) > 0, distinct(VALUES.val)],
    graph=Graph(
        derived("VARIABLES", item(var=VAR)),
        VALUES,
        generator=PRODUCT,
        arc=lambda variable, value: variable.var == value.val,
        properties=[NARC == 1],
    ),
    checker=lambda var, values: var in values,
    claims=[
        permutable(VALUES),
        replaceable(VAR, when=lambda _, new: in_set(new, VALUES.val)),
        translatable(VAR, VALUES.val),
        extensible(VALUES),
        implies("between_min_max"),
    ],
    examples=[(4, [2, 4, 7])],
    counterexamples=[(5, [2, 4, 7])],
    keywords=["value constraint", "unary constraint", "domain definition"],
)

not_in = Constraint(
    "not_in",
    arguments=[VAR, VALUES],
    purpose="VAR is none of VALUES.",
    restrictions=[distinct(VALUES.val)],
    graph=in_.graphs[0].replace(properties=[NARC == 0]),
    checker=lambda var, values: var not in values,
    claims=[permutable(VALUES), translatable(VAR, VALUES.val), contractible(VALUES)],
    examples=[(5, [2, 4, 7])],
    counterexamples=[(4, [2, 4, 7])],
    keywords=["value constraint", "unary constraint", "domain definition"],
)

in_interval = Constraint(
    "in_interval",
    synonyms=["dom", "in"],
    arguments=[VAR, LOW, UP],
    purpose="VAR lies in LOW..UP.",
    restrictions=[LOW <= UP],
    graph=Graph(
        derived("VARIABLE", item(var=VAR)),
        derived("INTERVAL", item(low=LOW, up=UP)),
        generator=PRODUCT,
        arc=lambda variable, interval: between(interval.low, variable.var, interval.up),
        properties=[NARC == 1],
    ),
    checker=lambda var, low, up: low <= var <= up,
    claims=[
        can_decrease(LOW),
        can_increase(UP),
        replaceable(VAR, when=lambda _, new: between(LOW, new, UP)),
        translatable(VAR, LOW, UP),
    ],
    examples=[(4, 2, 7)],
    counterexamples=[(8, 2, 7)],
    keywords=["value constraint", "unary constraint", "interval", "domain definition"],
)

in_same_partition = Constraint(
    "in_same_partition",
    arguments=[VAR1, VAR2, PARTITIONS],
    purpose="One class of PARTITIONS holds both VAR1 and VAR2.",
    restrictions=DISJOINT_CLASSES,
    graph=Graph(
        derived("VARIABLES", item(var=VAR1), item(var=VAR2)),
        PARTITIONS,
        generator=PRODUCT,
        arc=lambda variable, part: in_(variable.var, part.p),
        properties=[NSOURCE == 2, NSINK == 1],
    ),
    checker=lambda one, other, classes: any({one, other} <= set(each) for each in classes),
    claims=[
        exchangeable([VAR1, VAR2]),
        permutable(PARTITIONS),
        permutable(PARTITIONS.p),
        extensible(PARTITIONS),
    ],
    examples=[(1, 5, [[2, 4], [1, 3, 5]])],
    counterexamples=[(1, 4, [[2, 4], [1, 3, 5]])],
    errata=[overlapping_classes((2, 2, [[1], [1, 2]]))],
    keywords=["value constraint", "binary constraint", "partition"],
)

FLAGGED = collection("VALUES", var01=dvar, value=int)
CHOSEN = derived("VALUE", item(var01=1, value=VAR))

domain_constraint = Constraint(
    "domain_constraint",
    synonyms=["domain"],
    arguments=[VAR, FLAGGED],
    purpose="VAR is the value of an item of VALUES. That item's var01 is 1, and every other is 0.",
    restrictions=[between(0, FLAGGED.var01, 1), distinct(FLAGGED.value)],
    graph=[
        Graph(
            CHOSEN,
            FLAGGED,
            generator=PRODUCT,
            arc=lambda chosen, each: iff(chosen.value == each.value, each.var01 == 1),
            properties=[NARC == size(FLAGGED)],
        ),
        Graph(
            CHOSEN,
            FLAGGED,
            generator=PRODUCT,
            arc=lambda chosen, each: chosen.value == each.value,
            properties=[NARC == 1],
        ),
    ],
    checker=lambda var, items: [value for flag, value in items if flag] == [var],
    claims=[permutable(FLAGGED)],
    examples=[(4, [(0, 2), (1, 4), (0, 7)])],
    counterexamples=[(4, [(0, 2), (1, 4), (1, 7)])],
    errata=[
        Erratum(
            "ambiguous",
            "The purpose takes for granted that VAR is listed, while the graph lets it be any "
            "other value if no var01 is 1; a second graph now requires it.",
            non_solutions=[(3, [(0, 2), (0, 4)])],
        )
    ],
    keywords=["channelling constraint", "domain channel", "Boolean channel"],
)

K = integer("K")
JUDGED = collection("VARIABLES", var=dvar, bad=sint)

discrepancy = Constraint(
    "discrepancy",
    arguments=[JUDGED, K],
    purpose="Exactly K variables have a value from their own bad set.",
    restrictions=between(0, K, size(JUDGED)),
    graph=Graph(JUDGED, generator=SELF, arc=lambda a: in_set(a.var, a.bad), properties=[NARC == K]),
    checker=lambda items, k: sum(value in bad for value, bad in items) == k,
    claims=[permutable(JUDGED), swappable(JUDGED.var, JUDGED.bad), determined(K, by=JUDGED)],
    examples=[([(2, {2, 3}), (5, {1}), (0, {0, 5})], 2)],
    counterexamples=[([(2, {2, 3}), (5, {1}), (1, {0, 5})], 2)],
    keywords=["value constraint", "counting constraint", "limited discrepancy search"],
)
