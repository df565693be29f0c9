"""A constraint with an argument of every kind, and short ways to read instances."""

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


def read(text, domains=False):
    """Return the values of each instance, or its error as `line:column: message`."""
    source = Source.of_bytes(text, "f") if isinstance(text, bytes) else Source.of_text(text, "f")
    return [
        str(found).removeprefix("f:") if isinstance(found, ReadError) else found.values
        for found in read_instances(source, REGISTRY.lookup, domains=domains)
    ]
