"""Declarations at the edge of what the planner, the solver and the symmetry proofs recognise.

A declaration drawn from the whole language seldom has an equi-join or a symmetry. These are made
of the conditions that readers look for, and of others that differ from those by a little.
"""

import re
from random import Random

from random_declarations.declarations import CLASSES, PARAMETERS
from random_declarations.terms import AGGREGATES, COMPARISONS

NUMBERED = "C.i >= 1, C.i <= size(C), distinct(C.i)"
SHAPES = {
    "x=dvar": ["C.x >= 0", "C.x != 1", "distinct(C.x)", "C.x <= N", "nval(C.x) <= 2"],
    "i=int, x=dvar": [NUMBERED, *[NUMBERED + ", C.x >= 1, C.x <= size(C)"] * 5, "distinct(C.i)"],
    "x=dvar, y=dvar": ["C.x <= C.y", "C.y >= 0", "distinct(C.y)", "increasing_seq(C.x)"],
    "i=int, x=dvar, s=svar": [NUMBERED, NUMBERED + ", C.s >= 1, C.s <= size(C)", "distinct(C.x)"],
}

RULES = {
    "op": [*COMPARISONS, "==", "==", "=="],
    "order": ["<", "<=", ">", ">="],
    "eq": ["==", "==", "!="],
    "k": ["0", "1", "1", "2", "-1", "N"],
    "end": ["a", "b"],
    "aggregate": AGGREGATES,
    "class": CLASSES,
    "parameter": [*PARAMETERS, "NARC", "NARC", "NCC", "NSCC", "MAX_NSCC", "NTREE", "NVERTEX"],
    "wrap": ["abs", "sign", "-"],
    "link": [
        *["a.{column} {eq} b.{column}"] * 8,
        *["a.{column} {order} b.{column}"] * 3,
        "b.{column} {op} a.{column}",
        "a.{column} + {k} {op} b.{column}",
        "a.{column} - b.{column} {op} {k}",
        "a.{column} + b.{column} {op} {k}",
        "abs(a.{column} - b.{column}) {op} {k}",
        "a.{column} + a.{column} {order} b.{column}",
        "a.{column} // 2 {eq} b.{column} // 2",
        "a.{column} % 2 {eq} b.{column} % 2",
        "{wrap}(a.{column}) {op} b.{column}",
        "max_(a.{column}, b.{column}) {op} min_(a.{column}, b.{column})",
        "a.key {op} b.key",
        "a.key + {k} {op} b.key",
        "a.{column} == b.key",
        "{end}.{column} {op} {k}",
        "{end}.{column} {op} {k}",
        "in_set({end}.{column}, D.{column})",
        "in_set({end}.{column}, C.{column})",
        "in_set(b.{column}, {container})",
        "alldifferent([a.{column}, b.{column}])",
        "increasing([a.{column}, b.{column}, {k}])",
    ],
    "term": [*["{link}"] * 8, "({link}) | ({link})", "~({link})", "if_then({link}, {link})"],
    "arc": ["{term}", "{term}", "{term}", "{term}, {term}", "{term}, {term}, {term}"],
    "pairs": [*["CLIQUE"] * 8, *['CLIQUE("{op}")'] * 3, "PATH", "CIRCUIT", "CHAIN", "PATH + LOOP"],
    "inside": ["CLIQUE", "LOOP", "VOID", "PATH", 'CLIQUE("{op}")'],
    "products": [
        *["PRODUCT"] * 6,
        'PRODUCT("{op}")',
        "SYMMETRIC_PRODUCT",
        'SYMMETRIC_PRODUCT("{op}")',
        "PRODUCT({inside}, {inside})",
        'PRODUCT({inside}, {inside}, "=")',
    ],
    "start": [
        *["C, generator={pairs}"] * 3,
        "C, D, generator={products}",
        *["C, C, generator={products}"] * 2,
    ],
    "bound": ["N", "N", "N", "{k}", "size(C)", "size(C) - N", "{parameter}", "last(C.x)"],
    "property": [
        *["{parameter} {op} {bound}"] * 14,
        "{bound} {op} {parameter}",
        "NARC == NARC_INITIAL",
        "{class}",
        "for_all(CC, {parameter} {op} {bound})",
        "SUM(C.{column}) {op} {bound}",
        "RANGE(C.{column}) {op} {bound}",
        "SUM_WEIGHT_ARC(lambda a, b: {end}.{column} - {end}.{column} * {k}) {op} {bound}",
        'ORDER({k}, MAXINT, "{column}") == N',
        'PATH_FROM_TO("{column}", {k}, {k}) == 1',
    ],
    "on_members": [
        "sum_(members.{column}) {op} {bound_on_set}",
        "{aggregate}(members.{column}) {op} {bound_on_set}",
        "size(members) {op} {bound_on_set}",
        "alldifferent(members.{column})",
        'sum_ctr(members.{column}, "{op}", {k})',
    ],
    "bound_on_set": ["N", "2", "{k}"],
    "judged": [
        *["properties=[{property}]"] * 7,
        "properties=[{property}, {property}]",
        "sets={sets}(lambda members: {on_members})",
        "sets={neighbours}(lambda members, a: sum_(members.{column}) {op} a.{column} + {k})",
    ],
    "neighbours": ["SUCC", "PRED"],
    "sets": ["SUCC", "PRED", "CC", "ALL_VERTICES", "PATH_LENGTH(2)"],
    # A collection may be both the input and the table, and an attribute both a key and a count.
    "listed": [
        f"for_each={table}, arc=lambda a: a.x == {table}.{key}, properties={asked}"
        for table in "CCD"
        for key in ("key", "{column}")
        for asked in (
            "NVERTEX {op} {k}",
            f"NVERTEX {{op}} {table}.{{column}}",
            f"(NVERTEX {{op}} {{k}}) | ({table}.{{column}} {{op}} {{k}})",
        )
    ],
    "graph": [
        *["Graph({start}, arc=lambda a, b: [{arc}], {judged})"] * 12,
        "Graph({start}, for_each=D, arc=lambda a, b: [{end}.{column} {op} D.x, {term}], {judged})",
        "Graph(C, generator=SELF, for_each=D, arc=lambda a: a.x == D.x, "
        "properties={parameter} {op} D.{column})",
        *["Graph(C, generator=SELF, {listed})"] * 3,
        "Graph(C, generator={pairs}, against=D, arc=lambda a, b: [{arc}], "
        "properties=DISTANCE {op} N)",
    ],
}
SUCCESSORS = [*["a.x == b.i"] * 12, "b.x == a.i", "a.x == b.x", "a.x != b.i", "a.i {op} b.i"]


class Grammar(dict):
    """Each `{name}` in a text becomes one of that rule's options, expanded in turn."""

    def __init__(self, rules, random):
        super().__init__()
        self.rules, self.random = rules, random

    def __missing__(self, name):
        return self.random.choice(self.rules[name]).format_map(self)


def near_miss(seed):
    """Return the source of one declaration."""
    random = Random(seed)
    attributes = random.choice([*SHAPES, "x=dvar", "x=dvar"])
    rules = RULES | {
        "column": [name for name in "ixy" if f"{name}=" in attributes],
        "container": ["a.s" if "s=" in attributes else "D.x"],
    }
    if "i=" in attributes:
        links = ["in_set(b.i, a.s)"] * 20 if "s=" in attributes else SUCCESSORS * 5
        rules["link"] = rules["link"] + links
    graph = Grammar(rules, random)["graph"]
    restrictions = random.choice(SHAPES[attributes]) if random.random() < 0.6 else ""
    arguments = "N, D, C" if re.search(r"\bD\b", graph) else "N, C"
    return (
        f'N = dvar("N")\nC = collection("C", {attributes})\nD = collection("D", {attributes})\n'
        f'subject = Constraint("subject", arguments=[{arguments}], '
        f"restrictions=[{restrictions}], graph={graph})"
    )
