"""The published restrictions and graph models, read to the letter.

It shares nothing with graphmodel. A term is a prefix list, a collection is a list of dicts, and
`scope` maps names to values. `scope["call"]` says what a call of another constraint means.
"""

import operator as op
from functools import partial
from itertools import pairwise, product

import literal_graphs
import networkx as nx
import reference

COMPARISONS = {"=": op.eq, "!=": op.ne, "<": op.lt, "<=": op.le, ">": op.gt, ">=": op.ge}
# Elsewhere a graph class is only a remark.
CLASSES_DECIDE = {"symmetric", "bipartite", "clique", "proper_forest", "inverse_within_range"}


class Undefined(Exception):
    """The published model cannot be evaluated on this instance."""


def sign(number):
    return (number > 0) - (number < 0)


def column(items, name="var"):
    return [item[name] for item in items]


def keyed(items):
    return [item | {"key": key} for key, item in enumerate(items, 1)]


def incomparable(*vectors):
    pairs = list(zip(*(sorted(column(each)) for each in vectors), strict=True))
    return any(a < b for a, b in pairs) and any(a > b for a, b in pairs)


FUNCTIONS = COMPARISONS | {
    "+": op.add,
    "-": op.sub,
    "*": op.mul,
    "/": lambda a, b: sign(a) * sign(b) * (abs(a) // abs(b)),
    "mod": op.mod,
    "abs": abs,
    "sign": sign,
    "min": min,
    "max": max,
    "and": op.and_,
    "or": op.or_,
    "not": op.not_,
    "=>": op.le,
    "<=>": op.eq,
    "list": lambda *members: list(members),
    "@": lambda items, key: items[key - 1],
    "size": lambda items, name=None: len(set(column(items, name)) if name else items),
    "sum": sum,
    "minval": partial(min, default=0),
    "maxval": partial(max, default=0),
    "range": lambda values: max(values) - min(values) + 1 if values else 0,
    "card_set": len,
    "in_set": lambda member, members: member in members,
    "eq_set": op.eq,
    "not_in": lambda number, low, high: not low <= number <= high,
    "incomparable": incomparable,
    "lex_lesseq_allperm": lambda first, second: column(first) <= sorted(column(second)),
}


def value(term, scope):
    match term:
        case int():
            return term
        case "TRUE":
            return True
        case str():
            return scope.get(term, term)
        case [".", owner, name]:
            found = value(owner, scope)
            return column(found, name) if isinstance(found, list) else found[name]
        case ["=", ["ORDER" | "PATH_FROM_TO" as head, *operands], wanted]:
            return value(wanted, scope) in value([head, *operands], scope)
        case ["for_all", "CC", condition]:
            parts = literal_graphs.components(scope["graph"])
            return all(value(condition, measuring(part, scope)) for part in parts)
        case ["SUM_WEIGHT_ARC", weight]:
            return sum(value(weight, scope["on"](arc)) for arc in scope["graph"].edges)
        case ["SUM" | "PROD" | "RANGE" as head, owner, name]:
            nodes = scope["graph"].nodes.values()
            kept = [node["item"][name] for node in nodes if node["input"] == owner]
            return literal_graphs.AGGREGATES[head](kept)
    head, operands = value(term[0], scope), [value(each, scope) for each in term[1:]]
    if head in literal_graphs.QUERIES:
        return literal_graphs.QUERIES[head](scope["graph"], *operands)
    if head in FUNCTIONS and (head != "not_in" or len(operands) == 3):
        return FUNCTIONS[head](*operands)
    return scope["call"](head, operands)


def rows(items, names):
    names = names[1:] if isinstance(names, list) else [names]
    return [tuple(item[name] for name in names) for item in items]


def sizes(items, name):
    return list(map(len, column(items, name)))


SHAPES = {
    "required": lambda *_: True,
    "distinct": lambda items, names: len(set(rows(items, names))) == len(items),
    "increasing_seq": lambda items, names: all(a < b for a, b in pairwise(rows(items, names))),
    "same_size": lambda items, name: len(set(sizes(items, name))) <= 1,
    "non_increasing_size": lambda *given: all(a >= b for a, b in pairwise(sizes(*given))),
}


def elements(found):
    if isinstance(found, list | frozenset):
        return [each for part in found for each in elements(part)]
    return [found]


def meets(restriction, scope):
    match restriction:
        case ["require_at_least", *_]:
            return True
        case [head, items, names] if head in SHAPES:
            return SHAPES[head](scope[items], names)
        case ["in_list", name, ["list", *allowed]]:
            return scope[name] in allowed
        case ["in_attr", items, name, others, other_name]:
            return set(column(scope[items], name)) <= set(column(scope[others], other_name))
        case [head, [".", owner, _], [".", other, _]] if owner == other and isinstance(
            scope[owner], list
        ):
            return all(meets(restriction, scope | {owner: item}) for item in scope[owner])
        case [head, left, right] if head in COMPARISONS:
            pairs = product(elements(value(left, scope)), elements(value(right, scope)))
            return all(COMPARISONS[head](*pair) for pair in pairs)
    return value(restriction, scope)


def mentions(term, name):
    return term == name or (isinstance(term, list) and any(mentions(each, name) for each in term))


def bind(entry, arguments, call):
    """Return the arguments by name, and every collection of each named type."""
    typed = {name: [] for name in entry["types"]}

    def read(given, kind):
        if isinstance(kind, dict):
            items = given if len(kind) > 1 else zip(given)
            items = (map(read, each, kind.values()) for each in items)
            return keyed(dict(zip(kind, each, strict=True)) for each in items)
        if kind in typed:
            typed[kind].append(found := read(given, entry["types"][kind]))
            return found
        return given

    formals = zip(entry["arguments"], arguments, strict=True)
    scope = {formal["name"]: read(given, formal["type"]) for formal, given in formals}
    return scope | {"call": lambda name, given: call(name, tuple(map(ground, given)))}, typed


def ground(found):
    """Write a value as graphmodel does: items in tuples, a lone attribute bare, and no key."""
    if isinstance(found, list):
        return tuple(map(ground, found))
    if isinstance(found, dict):
        row = tuple(ground(each) for name, each in found.items() if name != "key")
        return row if len(row) > 1 else row[0]
    return found


def admits(name, arguments, call):
    """Tell whether an instance meets the published restrictions."""
    entry = reference.entry(name)
    scope, typed = bind(entry, arguments, call)
    for restriction in entry["restrictions"]:
        types = [each for each in typed if mentions(restriction, each)]
        for chosen in product(*map(typed.get, types)):
            if not meets(restriction, scope | dict(zip(types, chosen, strict=True))):
                return False
    return True


def cells(term, scope):
    """Return what a pattern's attribute gives at each position, or None if it reads no item."""
    match term:
        case [".", owner, [".", inner, name]]:
            return [each[name] for item in scope[owner] for each in item[inner]]
        case [".", owner, [link, table, name, key]]:
            found = {item[key]: item[name] for item in scope[table]}
            return [found[item[link]] for item in scope[owner]]
        case [".", _, _]:
            return value(term, scope)
        case ["-", left, int(right)]:
            return [each - right for each in cells(left, scope)]
    return None


def derive(patterns, scope):
    for pattern in patterns:
        found = {name: cells(term, scope) for name, term in pattern["item"].items()}
        read = {name: each for name, each in found.items() if each is not None}
        for positions in product(*(range(len(each)) for each in read.values())):
            if all(COMPARISONS[pattern["positions"]](*pair) for pair in pairwise(positions)):
                at = dict(zip(read, positions, strict=True))
                yield {
                    name: read[name][at[name]] if name in read else value(term, scope)
                    for name, term in pattern["item"].items()
                }


def final_graph(model, inputs, scope):
    """Return the final graph, and the function that gives the scope of an arc."""
    inputs = [
        (name, value([".", *name.split(".")] if "." in name else name, scope)) for name in inputs
    ]
    inputs = [(name, keyed([got]) if isinstance(got, dict) else got) for name, got in inputs]
    vertices = [[(side, item["key"]) for item in items] for side, (_, items) in enumerate(inputs)]

    def item(vertex):
        return inputs[vertex[0]][1][vertex[1] - 1]

    def on(arc):
        items = [list(map(item, arc))] if model["formals"] == ["collection"] else map(item, arc)
        return scope | dict(zip(model["formals"], items, strict=False))

    arcs = {
        arc
        for generator in model["generators"]
        for arc in literal_graphs.arcs(
            generator, vertices, value(model["arity"], scope), partial(value, scope=scope)
        )
        if all(value(condition, on(arc)) for condition in model["arc_constraints"])
    }
    graph = nx.DiGraph(arcs=arcs)
    for arc in arcs:
        nx.add_path(graph, arc if len(arc) > 1 else arc * 2)
    for vertex, data in graph.nodes.items():
        data.update(item=item(vertex), input=inputs[vertex[0]][0])
    return graph, on


def measuring(graph, scope):
    measures = literal_graphs.PARAMETERS.items()
    used = {name: measure(graph) for name, measure in measures if mentions(scope["asked"], name)}
    return scope | used | {"graph": graph}


def sets_hold(sets, graph, scope):
    for source, members in literal_graphs.vertex_sets(sets["generator"], graph, scope):
        items = [graph.nodes[vertex]["item"] for vertex in members]
        patterns = [pattern["item"]["var"][2] for pattern in sets["patterns"]]
        mapped = [{"var": item[name]} for name in patterns for item in items] or items
        inner = scope | {sets["set"]: mapped, "source": source and graph.nodes[source]["item"]}
        if not all(value(condition, inner) for condition in sets["constraints"]):
            return False
    return True


def model_holds(model, scope, classes):
    if isinstance(model["inputs"][0], list):
        one, other = (set(final_graph(model, each, scope)[0].edges) for each in model["inputs"])
        return all(value(p, scope | {"DISTANCE": len(one ^ other)}) for p in model["properties"])
    graph, on = final_graph(model, model["inputs"], scope)
    asked = model["properties"] + classes
    judged = measuring(graph, scope | {"on": on, "asked": asked})
    return all(value(each, judged) for each in asked) and (
        not model["sets"] or sets_hold(model["sets"], graph, scope)
    )


def graphs_hold(name, arguments, call):
    """Tell whether an instance satisfies the published graphs, whatever the restrictions say."""
    entry = reference.entry(name)
    scope, _ = bind(entry, arguments, call)
    for each in entry["derived_collections"]:
        scope[each["name"]] = keyed(derive(each["patterns"], scope))
    try:
        return all(
            model_holds(model, scope | item, model["graph_classes"] * (name in CLASSES_DECIDE))
            for model in entry["graph_models"]
            for owner in [model["for_each"]]
            for item in ([{owner: each} for each in scope[owner]] if owner else [{}])
        )
    except KeyError as error:
        raise Undefined(f"{name} reads {error}, which an item lacks") from error


def holds(name, arguments):
    """Give the published verdict, with each call read as published too."""
    return admits(name, arguments, holds) and graphs_hold(name, arguments, holds)
