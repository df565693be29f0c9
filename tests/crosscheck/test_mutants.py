"""The harness can fail: it catches every mutant of the five that changes the meaning.

Which mutants do is settled without the harness, by plain enumeration.
"""

from itertools import product

import pytest
from reference import CORE

import graphmodel as gm
from graphmodel.crosscheck.harness import crosscheck
from graphmodel.evaluation.verdict import holds
from graphmodel.fast import compiled
from graphmodel.language.expressions import Expr, node_of
from graphmodel.language.nodes import Apply, Measured
from graphmodel.language.operators import COMPARISON_OF
from graphmodel.language.traversal import substitute, walk
from graphmodel.language.types import Comparison

GENERATORS = {
    1: [gm.LOOP, gm.PATH, gm.CHAIN, gm.CIRCUIT, gm.CYCLE, *map(gm.CLIQUE, ["<", "<=", "!="])],
    2: [
        gm.PRODUCT,
        gm.SYMMETRIC_PRODUCT,
        *map(gm.PRODUCT, ["=", "<=", "!="]),
        gm.PRODUCT(gm.CLIQUE, gm.LOOP),
        gm.PRODUCT(gm.LOOP, gm.CLIQUE, "="),
        gm.PRODUCT(gm.CHAIN, gm.LOOP, "="),
        gm.PRODUCT(gm.CLIQUE, gm.VOID, "="),
    ],
}
PARAMETERS = [
    *(gm.NARC, gm.NARC_NO_LOOP, gm.NVERTEX, gm.NSOURCE, gm.NSINK, gm.NSINK_NSOURCE),
    *(gm.NCC, gm.MIN_NCC, gm.MAX_NCC, gm.NSCC, gm.MIN_NSCC, gm.MAX_NSCC),
]
# In an equivalence, connected components are strongly connected; and those of a total preorder
# are its classes. A second collection with no arc inside loses only loops, which nothing counts.
PREORDERS = {"variables1.var <= variables2.var", "variables1.var >= variables2.var"}
HARMLESS = {
    "soft_all_equal_min_var": {"MAX_NCC >= |VARIABLES| - N", *PREORDERS},
    "min_nvalue": {"MIN_NCC = MIN", *PREORDERS},
    "alldifferent_same_value": {"PRODUCT(CLIQUE, VOID, =)"},
}


def property_mutants(condition):
    left, right = condition.operands
    yield from (Apply(other, (left, right)) for other in COMPARISON_OF)
    for step in (-1, 1):
        yield Apply(condition.operator, (left, node_of(Expr(right) + step)))
    (measured,) = (node for node in walk(condition) if isinstance(node, Measured))
    yield from (substitute(condition, {measured: node_of(other)}) for other in PARAMETERS)


def graph_mutants(graph):
    """Yield what was changed, and the changed graph."""
    for generator in GENERATORS[len(graph.inputs)]:
        if generator != graph.generator:
            yield str(generator), graph.replace(generator=generator)
    arcs = [lambda a, b, by=by: by(a.var, b.var) for by in Comparison]
    for arc in [*arcs, lambda a, b: a.var == b.var + 1]:
        if str((changed := graph.replace(arc=arc)).arc) != str(graph.arc):
            yield str(changed.arc), changed
    for condition in graph.properties:
        others = [Expr(other) for other in graph.properties if other != condition]
        yield f"without {condition}", graph.replace(properties=others or [gm.NARC >= 0])
        for changed in property_mutants(condition):
            if changed != condition:
                yield str(changed), graph.replace(properties=[*others, Expr(changed)])


def every_instance(constraint):
    """Yield the instances with up to 5 items in one collection, or 3 in each of two."""
    lists = len(constraint.graphs[0].inputs)
    partitions = [(((0,), (1,)),), (((0, 2), (1,)),)] if constraint.arguments[3:] else [()]
    for size in range(6 if lists == 1 else 4):
        values = list(product(range(3), repeat=size))
        for number, *rest, extra in product(range(size + 2), *[values] * lists, partitions):
            yield number, *rest, *extra


@pytest.mark.parametrize(
    "name", [CORE[0], *(pytest.param(name, marks=pytest.mark.sweep) for name in CORE[1:])]
)
def test_every_mutant_that_changes_the_meaning_is_caught(name):
    original = gm.lookup(name)
    verdicts = {each: compiled(original)(*each) for each in every_instance(original)}
    mutants = dict(graph_mutants(original.graphs[0]))
    harmless = set()
    for change, graph in mutants.items():
        mutant = original.replace(graph=graph, examples=(), counterexamples=(), errata=())
        verdict = compiled(mutant)
        differs = any(verdict(*each) != expected for each, expected in verdicts.items())
        findings = crosscheck(mutant, only=["checker"]).findings
        assert bool(findings) == differs, change
        for finding in findings:
            shown = finding.instance.values
            assert (
                holds(mutant, shown) == (finding.accepted_by == "graph") != holds(original, shown)
            )
        if not differs:
            harmless.add(change)
    assert len(mutants) > 30
    assert harmless == HARMLESS.get(name, set())


def false_claims(name):
    """Return false claims of every kind, each with a solution and the non-solution it implies."""
    constraint = gm.lookup(name)
    number, first, *others = map(Expr, constraint.arguments)
    second = others[0] if others else None
    classes = [[0], [1]]
    if name == "soft_all_equal_min_var":
        return [
            (gm.can_decrease(number), (1, [0, 1]), (0, [0, 1])),
            (gm.can_increase(first.var), (0, [0, 0]), (0, [0, 1])),
            (gm.extensible(first, where="suffix"), (0, [0]), (0, [0, 1])),
            (gm.translatable(number, first.var), (1, [0, 1]), (0, [-1, 0])),
        ]
    if name == "min_nvalue":
        return [
            (gm.contractible(first), (1, [0, 0, 1]), (1, [0, 0])),
            (gm.replaceable(first.var, in_use=True), (1, [0, 1]), (1, [0, 0])),
            (gm.implies(name, 1, first), (2, [0, 0]), (1, [0, 0])),
        ]
    if name == "soft_same_var":
        return [
            (gm.swappable(first.var), (0, [0], [0]), (0, [1], [0])),
            (gm.translatable(second.var), (0, [0], [0]), (0, [0], [1])),
            (gm.contractible(first, second), (0, [0, 1], [1, 0]), (0, [0], [1])),
        ]
    if name == "alldifferent_same_value":
        return [
            (gm.exchangeable([first, second]), (1, [0, 1], [0, 0]), (1, [0, 0], [0, 1])),
            (gm.permutable(first), (2, [0, 1], [0, 1]), (2, [1, 0], [0, 1])),
            (gm.reversible(second), (2, [0, 1], [0, 1]), (2, [0, 1], [1, 0])),
            (gm.rotatable(second), (2, [0, 1], [0, 1]), (2, [0, 1], [1, 0])),
        ]
    return [
        (gm.swappable(first.var, second.var), (0, [0], [0], classes), (0, [2], [2], classes)),
        (gm.extensible(others[1]), (1, [2], [2], classes), (1, [2], [2], [*classes, [2]])),
    ]


@pytest.mark.parametrize("name", CORE)
def test_false_claims_are_caught(name):
    original = gm.lookup(name)
    for claim, solution, non_solution in false_claims(name):
        assert original.holds(*solution) and not original.holds(*non_solution)
        mutant = original.replace(claims=claim, examples=(), counterexamples=(), errata=())
        (finding,) = crosscheck(mutant, only=["claims"]).findings
        assert holds(original, finding.instance.values), claim
        assert not holds(original, finding.related.values), claim
