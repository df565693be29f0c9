"""A declaration as plain data in the catalogue's notation, for text, JSON and pages to share."""

from collections.abc import Iterable, Iterator, Sequence
from typing import Any, TypeAlias

from graphmodel.instances.ground import ground
from graphmodel.instances.writing import instance_text
from graphmodel.language.automata import Automaton
from graphmodel.language.constraint import Constraint
from graphmodel.language.errata import Erratum
from graphmodel.language.generators import Path
from graphmodel.language.graph import Graph
from graphmodel.language.nodes import TRUE, Argument, Collect, Node, type_of
from graphmodel.language.notation import derived_notation
from graphmodel.language.reformulation import Reformulation
from graphmodel.language.restrictions import nested_places
from graphmodel.language.traversal import conjuncts, walk
from graphmodel.language.types import Collection, Words

Slots: TypeAlias = dict[str, Any]
"""Strings, None, and lists and dicts of them: what JSON can hold."""
Rows: TypeAlias = Iterable[tuple[str, Iterable[str | None]]]
"""Labels, each with its lines; a label with no line is left out."""


def summarise(constraint: Constraint) -> Slots:
    """Return the slots that a list of constraints shows and searches."""
    return {
        "name": constraint.name,
        "signature": constraint.signature,
        "synonyms": list(constraint.synonyms),
        "keywords": list(constraint.keywords),
        "purpose": constraint.purpose,
        "theme": constraint.place.theme,
        "origin": constraint.origin,
        "systems": {system: list(names) for system, names in constraint.systems.items()},
    }


def describe(constraint: Constraint) -> Slots:
    """Return every slot of a declaration.

    >>> from graphmodel.constraints import min_nvalue
    >>> describe(min_nvalue)["graphs"][0]["arc_constraints"]
    ['variables1.var = variables2.var']
    """
    arguments, automaton = constraint.arguments, constraint.automaton
    auxiliaries = (name for each in constraint.reformulations for name, _ in each.auxiliaries)
    kinds = map(type_of, nested_places([*arguments, *auxiliaries]))
    named = (kind for kind in kinds if isinstance(kind, Collection) and kind.name)
    return summarise(constraint) | {
        "types": {kind.name: kind.definition for kind in reversed(list(named))},
        "arguments": _typed(arguments),
        "spans": list(dict.fromkeys(_spans(arguments))),
        "restrictions": [*dict.fromkeys(_of_types(arguments)), *_texts(constraint.restrictions)],
        "derived_collections": _derived(_expressions(constraint)),
        "graphs": list(map(_graph, constraint.declared_graphs)),
        "conditions": _texts(constraint.conditions),
        "automaton": automaton and _automaton(automaton, constraint.decider == "automaton"),
        "reformulations": list(map(_reformulation, constraint.reformulations)),
        "typical": _texts(constraint.typical),
        "claims": _texts(constraint.claims),
        "examples": _instances(constraint, constraint.examples),
        "counterexamples": _instances(constraint, constraint.counterexamples),
        "errata": [_erratum(constraint, erratum) for erratum in constraint.errata],
    }


def _texts(parts: Iterable[object]) -> list[str]:
    return list(map(str, parts))


def _conditions(condition: Node) -> list[str]:
    return [] if condition == TRUE else _texts(conjuncts(condition))


def _typed(arguments: Iterable[Argument]) -> dict[str, str]:
    return {argument.name: str(argument.type) for argument in arguments}


def _of_types(arguments: Sequence[Argument]) -> Iterator[str]:
    """Yield what a type says beyond its name, which the catalogue writes as restrictions."""
    for place in nested_places(arguments):
        match type_of(place):
            case Words(words):
                yield f"in_list({place}, [{', '.join(words)}])"
            case Collection(_, name, spans):
                for span in spans:
                    yield f"require_at_least(2, {name or place}, [{', '.join(span.names)}])"


def _spans(arguments: Sequence[Argument]) -> Iterator[str]:
    """Yield the sums that give an attribute its value where an item leaves it out."""
    for place in nested_places(arguments):
        if isinstance(kind := type_of(place), Collection):
            for start, length, end, less in kind.spans:
                total = f"{start} + {length} - {less}" if less else f"{start} + {length}"
                yield f"{kind.name or place}: {total} = {end}"


def _expressions(constraint: Constraint) -> Iterator[Node]:
    yield from (each.written for each in (*constraint.restrictions, *constraint.typical))
    for part in (*constraint.graphs, constraint.automaton, *constraint.claims):
        yield from getattr(part, "expressions", ())
    for reformulation in constraint.reformulations:
        yield from reformulation.conditions


def _derived(expressions: Iterable[Node]) -> list[str]:
    named = (node for node in walk(*expressions) if isinstance(node, Collect) and node.name)
    return list(dict.fromkeys(map(derived_notation, named)))


def _graph(graph: Graph) -> Slots:
    sets, generator = graph.sets, graph.generator
    window = generator.length if isinstance(generator, Path) else None
    return {
        "for_each": graph.for_each and str(graph.for_each),
        "inputs": _texts(graph.inputs),
        "against": _texts(graph.against),
        "generator": "PATH" if window else str(generator),
        "ends": _texts(graph.ends),
        "arity": generator.arity,
        "arity_expression": str(window or generator.arity or "*"),
        "arc_constraints": _conditions(graph.arc),
        "properties": _texts(graph.properties),
        "classes": _texts(graph.classes),
        "sets": sets and f"{sets.generator} -> {_set_names(sets.owner, sets.members)}",
        "set_constraints": _conditions(sets.condition) if sets else [],
    }


def _set_names(*names: Node | None) -> str:
    return f"[{', '.join(_texts(filter(None, names)))}]"


def _automaton(automaton: Automaton, decides: bool) -> Slots:
    transitions = [
        {
            "source": move.source,
            "target": move.target,
            "guard": None if move.guard == TRUE else str(move.guard),
            "updates": _texts(move.updates),
        }
        for move in automaton.transitions
    ]
    return {
        "inputs": _texts(automaton.inputs),
        "reads": _texts(automaton.reads),
        "states": list(automaton.states),
        "accepting": list(automaton.accepting),
        "counters": _texts(automaton.counters),
        "initially": _texts(automaton.initially),
        "transitions": transitions,
        "decides": decides,
        "accept": _conditions(automaton.accept),
    }


def _reformulation(reformulation: Reformulation) -> Slots:
    return {
        "auxiliaries": _typed(dict(reformulation.auxiliaries)),
        "conditions": _texts(reformulation.conditions),
    }


def _instances(constraint: Constraint, given: Iterable[Sequence[object]]) -> list[str]:
    return [instance_text(constraint, ground(constraint, instance)) for instance in given]


def _erratum(constraint: Constraint, erratum: Erratum) -> Slots:
    graphs = erratum.published_graphs
    expressions = [node for graph in graphs for node in graph.expressions]
    expressions += erratum.claim.expressions if erratum.claim else ()
    return {
        "kind": erratum.kind,
        "fault": erratum.fault,
        "solutions": _instances(constraint, erratum.solutions),
        "non_solutions": _instances(constraint, erratum.non_solutions),
        "claim": erratum.claim and str(erratum.claim),
        "derived_collections": _derived(expressions),
        "published_graphs": list(map(_graph, graphs)),
        "restated": erratum.restated,
        "fault_in": erratum.fault_in,
    }


def published_remarks(erratum: Slots) -> Iterator[str]:
    """Yield what a reader must know of the graphs that an erratum keeps."""
    if erratum["restated"]:
        yield f"The graph that we keep restates the published one. {erratum['restated']}"
    if callee := erratum["fault_in"]:
        yield f"The fault is in the graph of {callee}, which is called as published."


def graph_rows(graph: Slots) -> Rows:
    ends = ", ".join(graph["ends"])
    formal = f"collection({ends})" if graph["arity"] else ends
    yield "For all items of", [graph["for_each"]]
    yield "Arc inputs", [" ".join(graph["inputs"])]
    yield "Compared with", [" ".join(graph["against"])]
    yield "Arc generator", [f"{graph['generator']} -> {formal}"]
    yield "Arc arity", [graph["arity_expression"]]
    yield "Arc constraints", graph["arc_constraints"] or ["TRUE"]
    yield "Graph properties", graph["properties"]
    yield "Graph classes", graph["classes"]
    yield "Sets", [graph["sets"]]
    yield "Constraints on sets", graph["set_constraints"]


def automaton_rows(automaton: Slots) -> Rows:
    reads, inputs = ", ".join(automaton["reads"]), " and ".join(automaton["inputs"])
    counters = ", ".join(automaton["counters"])
    yield "Automaton", [f"reads {reads} from {inputs}, starting in {automaton['states'][0]}"]
    yield "  counters", [counters and f"{counters} (0 until set; updates read the old values)"]
    yield "  initially", automaton["initially"]
    yield "  transitions", map(_transition, automaton["transitions"])
    yield "  a step", ["moves one item on; it takes the first transition that applies, or rejects"]
    yield "  accepts in", [", ".join(automaton["accepting"]) or "no state"]
    yield "  if", automaton["accept"]
    yield "  role", ["it decides" if automaton["decides"] else "it does not decide"]


def _transition(move: Slots) -> str:
    guard = f" when {move['guard']}" if move["guard"] else ""
    updates = f": {', '.join(move['updates'])}" if move["updates"] else ""
    return f"{move['source']} -> {move['target']}{guard}{updates}"
