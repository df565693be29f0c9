"""The sum of the weights that an index or a set selects."""

from graphmodel import (
    NARC,
    PRED,
    PRODUCT,
    SELF,
    SUM,
    Constraint,
    Erratum,
    Graph,
    atom,
    collection,
    determined,
    distinct,
    dvar,
    in_set,
    permutable,
    range_,
    sint,
    size,
    svar,
)

from .._vocabulary import between
from .sum_ctr import sum_ctr

CTR, VAR = atom("CTR"), dvar("VAR")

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
    origin="From a study of its relaxation (Yunes, 2002).",
    systems={"MiniZinc": ["sum_pred"]},
    restrictions=[size(SETS) >= 1, distinct(SETS.ind), size(CONSTANTS) >= 1],
    typical=[size(SETS) > 1, size(CONSTANTS) > size(SETS), range_(CONSTANTS.cst) > 1],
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
    origin="Due to Cambazard.",
    systems={"Gecode": ["weights"]},
    restrictions=[distinct(WEIGHTED.val), WEIGHTED.coef >= 0],
    typical=[size(WEIGHTED) > 1, WEIGHTED.coef > 0, CTR != "!="],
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
    origin="Due to Beldiceanu.",
    restrictions=[
        size(ITEMS) > 0,
        size(TABLE) > 0,
        between(1, ITEMS.index, size(TABLE)),
        between(1, TABLE.index, size(TABLE)),
        distinct(TABLE.index),
    ],
    typical=[
        size(ITEMS) > 1,
        range_(ITEMS.index) > 1,
        size(TABLE) > 1,
        range_(TABLE.summation) > 1,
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
            restated="The catalogue's cannot be evaluated: it has SUCC for PRED, and is built for "
            "all items of TABLE, with TABLE.summation for destination.summation.",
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
