"""The graphs that errata keep are the published ones, part by part, or are marked as restated.

Both sides are brought to the reference material's prefix lists. Only what is notation is evened
out: the names of an arc's ends, how `and` and `or` nest, and how the items of a set are named.
"""

import pytest
import reference

from graphmodel import (
    CC,
    CLIQUE,
    NARC,
    ONE_SUCC,
    collection,
    derived,
    dvar,
    item,
    lookup,
)
from graphmodel.language import nodes
from graphmodel.language.generators import Clique, Grid, Path, Product, Union
from graphmodel.language.operators import Op
from graphmodel.language.traversal import conjuncts, walk
from graphmodel.registry import INSTALLED

KEPT = [
    pytest.param(constraint, erratum, id=f"{constraint.name}-{erratum.kind}")
    for constraint in INSTALLED
    for erratum in constraint.errata
    if erratum.published_graphs
]
RESTATED = {
    "among_seq": {"properties"},
    "disj": {"properties"},
    "element_sparse": {"derived collections"},
    "elements_sparse": {"derived collections"},
    "indexed_sum": {"for_each", "sets"},
}


def term(node):
    """Return one of our trees as a prefix list."""
    match node:
        case nodes.Literal(value):
            return value
        case nodes.Argument(name) | nodes.Local(name) | nodes.Collect(name=str(name)):
            return name
        case nodes.Each(inner) | nodes.PerArc(inner):
            return term(inner)
        case nodes.Attribute(owner, name):
            return [".", term(owner), name]
        case nodes.Key(owner):
            return [".", term(owner), "key"]
        case nodes.At(whole, index):
            return ["@", term(whole), term(index)]
        case nodes.Collect(patterns):
            return ["columns", *(term(value) for each in patterns for value in each.values)]
        case nodes.Apply(Op.NVAL, [nodes.Collect([nodes.Pattern(values=[column])])]):
            return ["size", *term(column)[1:]]
        case nodes.Apply(Op.COMPARE, operands):
            return list(map(term, operands))
        case nodes.Apply(operator, operands):
            return ["=" if operator is Op.CHOOSES else operator.symbol, *map(term, operands)]
        case nodes.Call(constraint, arguments):
            return [constraint.name, *map(term, arguments)]
        case nodes.PerVertex(name):
            return name
        case nodes.Measured(parameter, [nodes.PerVertex(name, nodes.Node() as whole)]):
            return [parameter.name, term(whole), name]
        case nodes.Measured(parameter, operands):
            return [parameter.name, *map(term, operands)] if operands else parameter.name
    raise ValueError(f"no published graph has {node}")


def generators(generator):
    match generator:
        case Union(first, second):
            return [*generators(first), *generators(second)]
        case Path():
            return ["PATH"]
        case Grid(sides):
            return [["GRID", ["list", *map(term, sides)]]]
        case Clique(str(comparison)) | Product(str(comparison), ()):
            return [[str(generator).partition("(")[0], comparison]]
    return [str(generator)]


def our_model(graph):
    generator, sets = graph.generator, graph.sets
    if sets:
        name, operands = sets.generator.name, list(map(term, sets.generator.operands))
        sets = [[name, *operands] if operands else name, *map(term, conjuncts(sets.condition))]
    inputs = list(map(str, graph.inputs))
    return {
        "for_each": graph.for_each and term(graph.for_each),
        "inputs": [inputs, list(map(str, graph.against))] if graph.against else inputs,
        "generators": generators(generator),
        "arity": term(generator.length) if isinstance(generator, Path) else generator.arity or "*",
        "arc_constraints": list(map(term, conjuncts(graph.arc))),
        "properties": list(map(term, graph.properties)),
        "graph_classes": list(map(term, graph.classes)),
        "sets": sets,
    }


def evened(published, names):
    """Return a published term with some names replaced, and its `and` and `or` flat."""
    if not isinstance(published, list):
        return names.get(published, published)
    if published[:1] == ["."]:
        return [".", evened(published[1], names), published[2]]
    parts = [evened(each, names) for each in published]
    match parts:
        case ["and" | "or" as head, [inner, *nested], last] if inner == head:
            return [head, *nested, last]
    return parts


def published_model(model, ends):
    names = dict(zip(model["formals"], ends, strict=False)) | {"TRUE": True}
    if sets := model["sets"]:
        columns = [[".", "members", each["item"]["var"][2]] for each in sets["patterns"]]
        members = {sets["set"]: ["columns", *columns] if columns else "members"}
        sets = [sets["generator"], *evened(sets["constraints"], members)]
    return model | {"arc_constraints": evened(model["arc_constraints"], names), "sets": sets}


def our_derived(graphs):
    found = walk(*(node for graph in graphs for node in graph.expressions))
    return [
        {
            "name": node.name,
            "type": {name: str(kind) for name, kind in node.type.attributes},
            "patterns": [
                {
                    "positions": each.positions,
                    "item": dict(zip(node.type.names, map(term, each.values), strict=True)),
                }
                for each in node.patterns
            ],
        }
        for node in dict.fromkeys(found)
        if isinstance(node, nodes.Collect) and node.name
    ]


def differences(name, graphs):
    """Return the parts in which some graphs are not those published, each with both versions."""
    entry = reference.entry(name)
    pairs = [
        ("number of graphs", len(graphs), len(entry["graph_models"])),
        ("derived collections", our_derived(graphs), entry["derived_collections"]),
    ]
    for graph, model in zip(graphs, entry["graph_models"], strict=False):
        published = published_model(model, list(map(str, graph.ends)))
        pairs += [(part, ours, published[part]) for part, ours in our_model(graph).items()]
    return {part: (ours, published) for part, ours, published in pairs if ours != published}


@pytest.mark.parametrize(("constraint", "erratum"), KEPT)
def test_a_kept_graph_is_the_published_one_or_says_that_it_is_restated(constraint, erratum):
    found = differences(constraint.name, erratum.published_graphs)
    assert found.keys() == RESTATED.get(constraint.name, set()), found
    assert bool(erratum.restated) == bool(found)


@pytest.mark.parametrize(("constraint", "erratum"), KEPT)
def test_a_call_of_a_faulty_version_is_named(constraint, erratum):
    found = walk(*(node for graph in erratum.published_graphs for node in graph.expressions))
    called = {node.constraint for node in found if isinstance(node, nodes.Call)}
    faulty = [each.name for each in called - set(INSTALLED)]
    assert faulty == ([erratum.fault_in] if erratum.fault_in else [])
    for name in faulty:
        assert lookup(name).as_published() is not lookup(name)


NODES = collection("NODES", index=int, succ=dvar)
COPY = derived("NODES", item(index=NODES.index, succ=NODES.succ))


@pytest.mark.parametrize(
    ("part", "change"),
    [
        ("for_each", {"for_each": NODES}),
        ("generators", {"generator": CLIQUE("<")}),
        ("arc_constraints", {"arc": lambda a, b: [b.succ == a.index, a.succ != a.index]}),
        ("properties", {"properties": [NARC == 0]}),
        ("graph_classes", {"classes": [ONE_SUCC, ONE_SUCC]}),
        ("sets", {"sets": CC(lambda members: lookup("alldifferent")(members.succ))}),
        ("derived collections", {"inputs": COPY}),
    ],
)
def test_a_change_to_one_part_is_found(part, change):
    (graph,) = lookup("derangement").as_published().declared_graphs
    assert differences("derangement", [graph.replace(**change)]).keys() == {part}
