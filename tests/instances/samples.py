"""A constraint with an argument of every kind, and short ways to read instances."""

from contextlib import ExitStack, contextmanager
from unittest.mock import patch

from graphmodel import (
    NARC,
    SELF,
    Constraint,
    Graph,
    atom,
    collection,
    dvar,
    integer,
    sum_of,
    svar,
)
from graphmodel.instances import notation_format, notation_grammar
from graphmodel.instances.reading import read_instances
from graphmodel.instances.source import ReadError, Source
from graphmodel.registry import Registry

ONE = collection("ONE", var=dvar)


def taking(name, *arguments):
    graph = Graph(ONE, generator=SELF, properties=[NARC >= 0])
    return Constraint(name, arguments=[*arguments, ONE], graph=graph)


VECTOR = collection("VECTOR", var=dvar)
BOX = collection("BOX", ori=dvar, siz=dvar, end=sum_of("ori", "siz"))
OWN = (
    taking("bare"),
    taking("number", dvar("N")),
    taking("constant", integer("K")),
    taking("compare", atom("OP")),
    taking("chosen", svar("S")),
    taking("nodes", collection("NODES", index=integer, succ=dvar)),
    taking("links", collection("LINKS", x1=integer, succ=svar, op=atom)),
    taking("vectors", collection("VECTORS", vec=VECTOR)),
    taking("boxes", collection("BOXES", box=BOX)),
    taking("labelled", collection("ROWS", label=integer, vec=VECTOR)),
)
REGISTRY = Registry(OWN)
WAYS = ("plain", "by token", "in runs")


@contextmanager
def notation_read(way):
    """Read the notation as usual, or all of it by the grammar for short or for long texts."""
    with ExitStack() as stack:
        if way != "plain":
            stack.enter_context(
                patch.object(notation_format, "read_plain_arguments", lambda _: None)
            )
        if way == "in runs":
            stack.enter_context(patch.object(notation_grammar, "LONG_TEXT", 0))
        yield


def read(text, domains=False, registry=REGISTRY):
    """Return the values of each instance, or its error as `line:column: message`."""
    source = Source.of_bytes(text, "f") if isinstance(text, bytes) else Source.of_text(text, "f")
    return [
        str(found).removeprefix("f:") if isinstance(found, ReadError) else found.values
        for found in read_instances(
            source, registry.lookup, domains=domains, namesakes=registry.namesakes
        )
    ]


def warnings(text):
    """Return each warning as `line:column: message`."""
    found = []
    list(read_instances(Source.of_text(text, "f"), REGISTRY.lookup, warn=found.append))
    return [str(each).removeprefix("f:") for each in found]
