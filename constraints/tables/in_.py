"""A value, or a pair of values, among those allowed."""

from graphmodel import (
    NARC,
    NSINK,
    NSOURCE,
    PRODUCT,
    Constraint,
    Graph,
    can_decrease,
    can_increase,
    contractible,
    derived,
    distinct,
    dvar,
    exchangeable,
    extensible,
    implies,
    in_set,
    item,
    permutable,
    replaceable,
    size,
    translatable,
)

from .._vocabulary import (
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
    origin="A way to state a variable's domain.",
    systems={
        "Choco": ["member"],
        "Gecode": ["rel", "dom"],
        "JaCoP": ["in"],
        "MiniZinc": ["member"],
        "SICStus": ["in", "in_set"],
    },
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
    synonyms=["notmember"],
    arguments=[VAR, VALUES],
    purpose="VAR is none of VALUES.",
    origin="The negation of in.",
    systems={"Choco": ["notMember"], "Gecode": ["rel"]},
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
    origin="A way to state a variable's domain.",
    systems={"Choco": ["member"], "Gecode": ["dom"], "JaCoP": ["in"], "SICStus": ["in"]},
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
    origin="A building block of the constraints on partitions.",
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
