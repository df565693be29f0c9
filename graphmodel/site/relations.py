"""Which constraints are related, from their calls, claims and keywords."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from typing import TypeAlias

from graphmodel.language.claims import Implication
from graphmodel.language.constraint import Constraint
from graphmodel.language.nodes import TRUE, Call, Node
from graphmodel.language.traversal import walk
from graphmodel.registry import INSTALLED

MOST_SIMILAR = 8
CONVERSES = {
    "Same as": "Same as",
    "Implies": "Implied by",
    "Calls": "Called by",
    "Reformulated with": "Reformulates",
}
SIMILAR = "Shares keywords with"
ORDER = [*dict.fromkeys(label for pair in CONVERSES.items() for label in pair), SIMILAR]
CONDITIONAL = " (under a condition)"

Related: TypeAlias = dict[str, list[str]]
"""The names of other constraints, under how they are related."""


def relate(constraints: Sequence[Constraint]) -> dict[str, Related]:
    """Return, by name, what each of these constraints has to do with the others."""
    links: dict[str, dict[str, set[str]]] = {each.name: defaultdict(set) for each in constraints}
    names = {
        spelt: each.name for each in constraints for spelt in (each.name, INSTALLED.spelling(each))
    }
    for constraint in constraints:
        for label, remark, spelt in _declared(constraint):
            if (other := names.get(spelt, constraint.name)) != constraint.name:
                links[constraint.name][label + remark].add(other)
                links[other][CONVERSES[label] + remark].add(constraint.name)
    having = defaultdict(list)
    for constraint in constraints:
        for keyword in set(constraint.keywords):
            having[keyword].append(constraint.name)
    for constraint in constraints:
        own = links[constraint.name]
        groups = [having[keyword] for keyword in constraint.keywords]
        own[SIMILAR] = _similar(groups, {constraint.name}.union(*own.values()))
    labels = [label + remark for label in ORDER for remark in ("", CONDITIONAL)]
    return {
        name: {label: sorted(own[label]) for label in labels if own[label]}
        for name, own in links.items()
    }


def _declared(constraint: Constraint) -> Iterator[tuple[str, str, str]]:
    for claim in constraint.claims:
        if isinstance(claim, Implication):
            remark = CONDITIONAL * (claim.condition != TRUE)
            yield "Same as" if claim.both_ways else "Implies", remark, claim.other_name
    models = [node for graph in constraint.graphs for node in graph.expressions]
    for name in _called([*models, *(each.condition for each in constraint.restrictions)]):
        yield "Calls", "", name
    for name in _called(node for each in constraint.reformulations for node in each.conditions):
        yield "Reformulated with", "", name


def _called(nodes: Iterable[Node]) -> Iterator[str]:
    return (node.constraint.name for node in walk(*nodes) if isinstance(node, Call))


def _similar(groups: Iterable[Sequence[str]], known: set[str]) -> set[str]:
    """Return the names that share the most with a constraint; a rare keyword weighs more."""
    scores: dict[str, float] = defaultdict(float)
    for group in groups:
        for name in set(group) - known:
            scores[name] += 1 / len(group)
    return set(sorted(scores, key=lambda name: (-scores[name], name))[:MOST_SIMILAR])
