"""A user's declarations: sound ones, faulty ones, and names that look like markup or paths."""

from graphmodel import (
    NARC,
    PATH,
    Constraint,
    Erratum,
    Graph,
    Measure,
    collection,
    dvar,
    generator,
    implies,
    parameter,
    parameter_with_operands,
)

MARKUP = "<script>alert(1)</script>\"'><img src=x onerror=alert(2)>{{ 1 + 1 }}&amp;"
VARIABLES = collection("VARIABLES", var=dvar)


@generator
def STAR(items):
    """From the first item to each <b>other</b>."""
    return [(items[0], other) for other in items[1:]]


@parameter
def NLEAF(graph):
    """The number of vertices with `out_degree` 0."""
    leaves = [vertex for vertex in graph if not graph.out_degree(vertex)]
    return Measure(len(leaves), vertices=leaves)


@parameter_with_operands
def HEAVIEST(graph, loads):
    return max(loads.values(), default=0)


first_is_unique = Constraint(
    "first_is_unique",
    arguments=[VARIABLES],
    purpose="No other variable has the value of the first.",
    graph=Graph(
        VARIABLES,
        generator=STAR,
        arc=lambda a, b: a.var == b.var,
        properties=[NLEAF == 0, HEAVIEST("var") <= 9],
    ),
    examples=[([1, 2, 2],)],
    counterexamples=[([1, 2, 1],)],
)


def _rising(name, **slots):
    falls = Graph(VARIABLES, generator=PATH, arc=lambda a, b: a.var > b.var, properties=NARC == 0)
    return Constraint(name, arguments=[VARIABLES], graph=falls, **slots)


bare = _rising("bare")
faulty = _rising(
    "faulty",
    examples=[([1, "x"],), ([2, 1],), (range(10_000),)],
    errata=Erratum("edge case", "Unreadable.", solutions=[([2.5],)]),
    claims=implies("no_such_constraint"),
)
markup = _rising(
    MARKUP,
    purpose=MARKUP,
    synonyms=MARKUP,
    origin=MARKUP,
    systems={MARKUP: MARKUP},
    keywords=MARKUP,
    examples=[([1, 2],)],
    errata=Erratum("false claim", MARKUP, solutions=[([1, 1],)], claim=implies("first_is_unique")),
)
climbing = _rising("../x", examples=[([1, 2],)], claims=implies(markup))
lookalike = _rising("x", examples=[([1, 2],)])
long = _rising("long" * 80, purpose="wide" * 80, keywords="key" * 80)
