"""`graphmodel show`: a declaration, laid out as an entry of the catalogue."""

from collections.abc import Iterable, Iterator
from textwrap import wrap
from typing import Annotated

import typer

from graphmodel.cli.common import Json, Spec, print_json, registry_of
from graphmodel.description import (
    Rows,
    Slots,
    automaton_rows,
    describe,
    graph_rows,
    published_remarks,
)

LABEL_WIDTH = 22
PROSE_WIDTH = 76


def command(
    name: Annotated[str, typer.Argument(metavar="NAME", help="A constraint's name or synonym.")],
    spec: Spec = None,
    as_json: Json = False,
) -> None:
    """Print a declaration in the catalogue's notation."""
    registry = registry_of(spec)
    constraint = registry.lookup(name)
    for other in registry.namesakes(name):
        if other is not constraint and other.name == name.casefold():
            note = f"{name} is also the name of {other.signature}: show {registry.spelling(other)}"
            typer.echo(note, err=True)
    place = constraint.place
    slots = describe(constraint) | {"declared": {"file": place.file, "line": place.line}}
    if as_json:
        print_json(slots)
    else:
        print("\n\n".join(filter(None, map("\n".join, _sections(slots)))))


def _sections(slots: Slots) -> Iterator[Iterable[str]]:
    yield _laid_out(_description(slots))
    yield _laid_out([("Derived collections", slots["derived_collections"])])
    yield from (_laid_out(graph_rows(graph)) for graph in slots["graphs"])
    yield _laid_out([("Condition", slots["conditions"])])
    if slots["automaton"]:
        yield _laid_out(automaton_rows(slots["automaton"]))
    for each in slots["reformulations"]:
        yield _laid_out(
            [("Reformulation", each["conditions"]), ("  with", _typed(each["auxiliaries"]))]
        )
    yield _laid_out(
        (slot.capitalize(), slots[slot])
        for slot in ("typical", "claims", "examples", "counterexamples")
    )
    yield from (_laid_out(_erratum(erratum)) for erratum in slots["errata"])
    yield _laid_out(_provenance(slots))


def _laid_out(rows: Rows) -> Iterator[str]:
    for label, lines in rows:
        for index, line in enumerate(filter(None, lines)):
            yield f"{'' if index else label:{LABEL_WIDTH}}{line}"


def _prose(text: str) -> list[str]:
    return wrap(text, PROSE_WIDTH, break_long_words=False, break_on_hyphens=False)


def _typed(types: dict[str, str]) -> list[str]:
    width = max(map(len, types), default=0)
    return [f"{name:{width}} : {kind}" for name, kind in types.items()]


def _description(slots: Slots) -> Rows:
    yield "Constraint", [slots["signature"]]
    yield "Synonyms", _prose(", ".join(slots["synonyms"]))
    yield "Types", _typed(slots["types"])
    yield "Arguments", _typed(slots["arguments"])
    yield "Attribute left out", slots["spans"]
    yield "Restrictions", slots["restrictions"]
    yield "Purpose", _prose(slots["purpose"])
    yield "Keywords", _prose(", ".join(slots["keywords"]))


def _provenance(slots: Slots) -> Rows:
    systems = slots["systems"].items()
    yield "Origin", _prose(slots["origin"])
    yield "Systems", [f"{system}: {', '.join(names)}" for system, names in systems]
    yield "Theme", [slots["theme"]]
    yield "Declared in", ["{file}:{line}".format_map(slots["declared"])]


def _erratum(erratum: Slots) -> Rows:
    yield "Erratum", _prose(f"{erratum['kind']}: {erratum['fault']}")
    yield "  holds", erratum["solutions"]
    yield "  is violated", erratum["non_solutions"]
    yield "  published claim", [erratum["claim"]]
    yield "  note", _prose(" ".join(published_remarks(erratum)))
    yield "  derived", erratum["derived_collections"]
    label = "  restated graph" if erratum["restated"] else "  published graph"
    for graph in erratum["published_graphs"]:
        yield label, _laid_out(graph_rows(graph))
