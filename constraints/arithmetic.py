"""Values, or their sum, product or range, compared with a bound."""

import math
from itertools import accumulate

from graphmodel import (
    NARC,
    PATH_1,
    PRED,
    PROD,
    PRODUCT,
    RANGE,
    SELF,
    SUM,
    Constraint,
    Erratum,
    Graph,
    atom,
    collection,
    contractible,
    determined,
    distinct,
    dvar,
    exchangeable,
    extensible,
    implies,
    in_list,
    in_set,
    integer,
    maxval,
    minval,
    permutable,
    replaceable,
    sint,
    size,
    svar,
    swappable,
    translatable,
)

from ._vocabulary import ONE_WAY, RELOP, VARIABLES, VARIABLES1, VARIABLES2, between

VALUE = integer("VALUE")
CTR, VAR, R = atom("CTR"), dvar("VAR"), dvar("R")
AT_MOST, AT_LEAST = in_list(CTR, ["<", "<="]), in_list(CTR, [">", ">="])

sum_ctr = Constraint(
    "sum_ctr",
    synonyms=["constant_sum", "sum", "linear", "scalar_product"],
    arguments=[VARIABLES, CTR, VAR],
    purpose="The values add up to a total that compares with VAR as CTR says.",
    graph=Graph(VARIABLES, generator=SELF, properties=[CTR(SUM(VARIABLES.var), VAR)]),
    checker=lambda values, compare, bound: compare(sum(values), bound),
    claims=[
        permutable(VARIABLES),
        contractible(VARIABLES, when=[AT_MOST, minval(VARIABLES.var) >= 0]),
        contractible(VARIABLES, when=[AT_LEAST, maxval(VARIABLES.var) <= 0]),
    ],
    examples=[([3, -1, 5], "<=", 7)],
    counterexamples=[([3, 1, 5], "<=", 7)],
    errata=[
        Erratum(
            "false claim",
            "Both claims of extensibility bound the sign of the values present, and not that of "
            "the value added.",
            claim=extensible(VARIABLES, when=[AT_LEAST, minval(VARIABLES.var) >= 0]),
            solutions=[([1], ">=", 1)],
        )
    ],
    keywords=["arithmetic constraint", "sum"],
)

product_ctr = Constraint(
    "product_ctr",
    arguments=[VARIABLES, CTR, VAR],
    purpose="The values multiply to a result that compares with VAR as CTR says.",
    graph=Graph(VARIABLES, generator=SELF, properties=[CTR(PROD(VARIABLES.var), VAR)]),
    checker=lambda values, compare, bound: compare(math.prod(values), bound),
    claims=[
        permutable(VARIABLES),
        contractible(VARIABLES, when=[AT_MOST, minval(VARIABLES.var) > 0]),
    ],
    examples=[([3, 2, 5], "=", 30)],
    counterexamples=[([3, -2, 5], "=", 30)],
    keywords=["arithmetic constraint", "product"],
)

range_ctr = Constraint(
    "range_ctr",
    arguments=[VARIABLES, CTR, R],
    purpose="The number of integers from the least value to the greatest, both included, "
    "compares with R as CTR says.",
    restrictions=[size(VARIABLES) > 0],
    graph=Graph(VARIABLES, generator=SELF, properties=[CTR(RANGE(VARIABLES.var) + 1, R)]),
    checker=lambda values, compare, bound: compare(max(values) - min(values) + 1, bound),
    claims=[
        permutable(VARIABLES),
        swappable(VARIABLES.var, in_use=True),
        translatable(VARIABLES.var),
        contractible(VARIABLES, when=AT_MOST),
        extensible(VARIABLES, when=AT_LEAST),
    ],
    examples=[([4, 7, 3, 4], "=", 5)],
    counterexamples=[([4, 7, 3, 4], "<", 5)],
    errata=[
        Erratum(
            "wrong model",
            "RANGE is the greatest value minus the least, one short of what the purpose compares.",
            published=Graph(VARIABLES, generator=SELF, properties=[CTR(RANGE(VARIABLES.var), R)]),
            solutions=[([3, 5], "=", 3)],
            non_solutions=[([3, 5], "=", 2)],
        )
    ],
    keywords=["arithmetic constraint", "range"],
)

_NATURALS_BELOW = [RELOP == "<", size(VARIABLES) > 0, minval(VARIABLES.var) >= 0]

arith = Constraint(
    "arith",
    synonyms=["rel"],
    arguments=[VARIABLES, RELOP, VALUE],
    purpose="Every value compares with VALUE as RELOP says.",
    graph=Graph(
        VARIABLES,
        generator=SELF,
        arc=lambda a: RELOP(a.var, VALUE),
        properties=[NARC == size(VARIABLES)],
    ),
    checker=lambda values, compare, bound: all(compare(value, bound) for value in values),
    claims=[
        permutable(VARIABLES),
        replaceable(VARIABLES.var, in_use=True),
        contractible(VARIABLES),
        implies("range_ctr", VARIABLES, "<=", VALUE, when=_NATURALS_BELOW),
    ],
    examples=[([6, 3, 8, 3], ">=", 3)],
    counterexamples=[([6, 2, 8, 3], ">=", 3)],
    errata=[
        Erratum(
            "false claim",
            "Values from 0 to VALUE - 1 can have a range of VALUE itself, not only less.",
            claim=implies("range_ctr", when=_NATURALS_BELOW),
            solutions=[([0, 1], "<", 2)],
        )
    ],
    keywords=["decomposition", "value constraint", "domain definition"],
)

arith_or = Constraint(
    "arith_or",
    arguments=[VARIABLES1, VARIABLES2, RELOP, VALUE],
    purpose="At each position, one of the two values or both compare with VALUE as RELOP says.",
    restrictions=[size(VARIABLES1) == size(VARIABLES2)],
    graph=Graph(
        VARIABLES1,
        VARIABLES2,
        generator=PRODUCT("="),
        arc=lambda a, b: RELOP(a.var, VALUE) | RELOP(b.var, VALUE),
        properties=[NARC == size(VARIABLES1)],
        classes=ONE_WAY,
    ),
    checker=lambda first, second, compare, bound: all(
        any(compare(value, bound) for value in pair) for pair in zip(first, second, strict=True)
    ),
    claims=[
        exchangeable([VARIABLES1, VARIABLES2]),
        permutable(VARIABLES1, VARIABLES2, in_step=True),
        contractible(VARIABLES1, VARIABLES2),
    ],
    examples=[([5, 1, 7], [2, 6, 9], ">", 4)],
    counterexamples=[([5, 1, 7], [2, 4, 9], ">", 4)],
    keywords=["decomposition", "value constraint", "disjunction"],
)

_PREFIX_SUMS = Graph(
    VARIABLES,
    generator=PATH_1,
    arc=lambda prefix: sum_ctr(prefix, RELOP, VALUE),
    properties=[NARC == size(VARIABLES)],
)

arith_sliding = Constraint(
    "arith_sliding",
    arguments=[VARIABLES, RELOP, VALUE],
    purpose="After each value, the running total compares with VALUE as RELOP says.",
    graph=_PREFIX_SUMS,
    checker=lambda values, compare, bound: all(
        compare(total, bound) for total in accumulate(values)
    ),
    claims=[
        contractible(VARIABLES, when=[in_list(RELOP, ["<", "<="]), minval(VARIABLES.var) >= 0]),
        contractible(VARIABLES, where="suffix"),
        implies("sum_ctr", when=size(VARIABLES) > 0),
    ],
    examples=[([2, 3, -4, 1], "<=", 5)],
    counterexamples=[([2, 3, 1, -4], "<=", 5)],
    errata=[
        Erratum(
            "wrong model",
            "The arc compares each value of a prefix with VALUE, and not their sum.",
            published=_PREFIX_SUMS.replace(arc=lambda prefix: arith(prefix, RELOP, VALUE)),
            solutions=[([3, -1], ">", 1)],
            non_solutions=[([2, 2], "<", 3)],
        ),
        Erratum(
            "false claim",
            "With no item there is no running total to compare, while sum_ctr compares 0.",
            claim=implies("sum_ctr"),
            solutions=[([], ">", 0)],
        ),
    ],
    keywords=["arithmetic constraint", "sliding sequence constraint", "hypergraph"],
)

INDEX, S = dvar("INDEX"), dvar("S")
SETS = collection("SETS", ind=int, set=sint)
CONSTANTS = collection("CONSTANTS", cst=int)

_CHOSEN_CONSTANTS = Graph(
    SETS,
    CONSTANTS,
    generator=PRODUCT,
    arc=lambda entry, constant: (INDEX == entry.ind) & in_set(constant.key, entry.set),
    properties=[SUM(CONSTANTS.cst) == S],
)

sum_ = Constraint(
    "sum",
    synonyms=["sum_pred"],
    arguments=[INDEX, SETS, CONSTANTS, S],
    purpose="INDEX names one of SETS, and the constants whose positions are in that set add up "
    "to S.",
    restrictions=[size(SETS) >= 1, distinct(SETS.ind), size(CONSTANTS) >= 1],
    graph=[
        _CHOSEN_CONSTANTS,
        Graph(SETS, generator=SELF, arc=lambda entry: INDEX == entry.ind, properties=[NARC == 1]),
    ],
    checker=lambda index, sets, constants, total: any(
        name == index and total == sum(c for key, c in enumerate(constants, 1) if key in chosen)
        for name, chosen in sets
    ),
    claims=[permutable(SETS), determined(S, by=[INDEX, SETS, CONSTANTS])],
    examples=[(5, [(2, {1, 2}), (5, {1, 3})], [4, 6, 3], 7)],
    counterexamples=[(2, [(2, {1, 2}), (5, {1, 3})], [4, 6, 3], 7)],
    errata=[
        Erratum(
            "wrong model",
            "An INDEX that names no set leaves the graph empty, which passes for a sum of 0.",
            published=_CHOSEN_CONSTANTS,
            non_solutions=[(2, [(1, {1})], [4], 0)],
        )
    ],
    keywords=["data constraint", "sum", "functional dependency"],
)

SV = svar("SV")
WEIGHTED = collection("VALUES", val=int, coef=int)

sum_set = Constraint(
    "sum_set",
    arguments=[SV, WEIGHTED, CTR, VAR],
    purpose="The coefficients of the values that are in SV add up to a total that compares with "
    "VAR as CTR says.",
    restrictions=[distinct(WEIGHTED.val), WEIGHTED.coef >= 0],
    graph=Graph(
        WEIGHTED,
        generator=SELF,
        arc=lambda value: in_set(value.val, SV),
        properties=[CTR(SUM(WEIGHTED.coef), VAR)],
    ),
    checker=lambda chosen, weights, compare, bound: compare(
        sum(dict(weights).get(value, 0) for value in chosen), bound
    ),
    claims=[permutable(WEIGHTED)],
    examples=[({1, 4}, [(1, 5), (3, 2), (4, 3)], "=", 8)],
    counterexamples=[({1, 3}, [(1, 5), (3, 2), (4, 3)], "=", 8)],
    keywords=["arithmetic constraint", "sum", "constraint involving set variables"],
)

ITEMS = collection("ITEMS", index=dvar, weight=dvar)
TABLE = collection("TABLE", index=int, summation=dvar)

indexed_sum = Constraint(
    "indexed_sum",
    arguments=[ITEMS, TABLE],
    purpose="Each entry of TABLE holds the total weight of the items that have its index.",
    restrictions=[
        size(ITEMS) > 0,
        size(TABLE) > 0,
        between(1, ITEMS.index, size(TABLE)),
        between(1, TABLE.index, size(TABLE)),
        distinct(TABLE.index),
    ],
    graph=Graph(
        ITEMS,
        for_each=TABLE,
        generator=SELF,
        arc=lambda a: a.index == TABLE.index,
        properties=[SUM(ITEMS.weight) == TABLE.summation],
    ),
    checker=lambda items, table: all(
        total == sum(weight for index, weight in items if index == entry) for entry, total in table
    ),
    claims=[permutable(ITEMS), permutable(TABLE)],
    examples=[([(1, 5), (2, 4), (1, -2)], [(1, 3), (2, 4)])],
    counterexamples=[([(1, 5), (2, 4), (2, -2)], [(1, 3), (2, 4)])],
    errata=[
        Erratum(
            "wrong model",
            "The SUCC sets hold entries, which have no weight to add; read as PRED, as kept here, "
            "the model still lets an entry with no item hold any sum.",
            published=Graph(
                ITEMS,
                TABLE,
                generator=PRODUCT,
                arc=lambda a, entry: a.index == entry.index,
                sets=PRED(lambda items, entry: sum_ctr(items.weight, "=", entry.summation)),
            ),
            solutions=[([(1, 3)], [(1, 3)])],
            non_solutions=[([(2, 3)], [(1, 4), (2, 3)])],
        ),
        Erratum(
            "wrong restriction",
            "TABLE is made to list its indices in order, which the purpose does not need and the "
            "entry's own symmetry contradicts.",
            solutions=[([(2, 3)], [(2, 3), (1, 0)])],
        ),
    ],
    keywords=["assignment", "variable indexing", "variable subscript"],
)
