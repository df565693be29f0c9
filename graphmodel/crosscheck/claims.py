"""Testing claims and graph classes on solutions."""

from collections.abc import Callable, Iterator
from itertools import islice
from random import Random
from typing import TypeAlias

from graphmodel.crosscheck.generation.exploration import Explorer
from graphmodel.crosscheck.generation.mutation import mutated
from graphmodel.crosscheck.generation.sampling import Sampler
from graphmodel.crosscheck.judge import Judge
from graphmodel.crosscheck.places import Instance
from graphmodel.crosscheck.probes import Probe, Test, Trial, raised
from graphmodel.crosscheck.report import Exhibit, Finding, Outcome
from graphmodel.crosscheck.variants import VARIANTS
from graphmodel.errors import DeclarationError, GraphModelError
from graphmodel.evaluation.expressions import scope_of, value_of
from graphmodel.evaluation.graphs import instantiate
from graphmodel.language.claims import Claim, Dependency, Implication
from graphmodel.language.constraint import Constraint
from graphmodel.language.expressions import Expr, node_of
from graphmodel.language.graph import Graph
from graphmodel.language.nodes import Call, Node

Lookup: TypeAlias = Callable[[str], Constraint]

_SHARE, _HEAD_START = 0.1, 15
_INADMISSIBLE_PER_VARIANT = 3
_AUDITED = 0.03
"""The share of related instances that go to the judge although the fast path sees no fault."""


def claim_probe(
    explorer: Explorer, claim: Claim, lookup: Lookup, random: Random
) -> Probe | Outcome:
    """Return the probe of a claim, or its failure if the claim makes no sense."""
    try:
        test = _guarded(explorer.constraint, _test_of(explorer, claim, lookup, random))
    except GraphModelError as error:
        finding = Finding("the claim cannot be tested", detail=str(error))
        return Outcome("claim", str(claim), 0, None, finding)
    solutions_only = not (isinstance(claim, Implication) and claim.both_ways)
    return Probe("claim", str(claim), test, solutions_only, _SHARE, _HEAD_START, patience=300)


def _test_of(explorer: Explorer, claim: Claim, lookup: Lookup, random: Random) -> Test:
    if isinstance(claim, Implication):
        return _implication(explorer.judge, claim, lookup)
    if isinstance(claim, Dependency):
        return _dependency(explorer, claim, random)
    if type(claim) in VARIANTS:
        return _transformation(explorer, claim, random)
    raise DeclarationError(f"{type(claim).__name__} is no kind of claim that can be tested")


def class_probes(judge: Judge) -> Iterator[Probe]:
    graphs = judge.constraint.graphs
    for number, model in enumerate(graphs, 1):
        for claimed in model.classes:
            name = f"{f'final graph {number}' if graphs[1:] else 'the final graph'} is {claimed}"
            test = _guarded(judge.constraint, _membership(judge, model, claimed))
            yield Probe(
                "claim", name, test, solutions_only=True, share=_SHARE, head_start=_HEAD_START
            )


def _guarded(constraint: Constraint, test: Test) -> Test:
    def guarded(instance: Instance, most: int) -> Finding | Trial:
        try:
            return test(instance, most)
        except GraphModelError as error:
            return raised("the claim", error, Exhibit.of(constraint, instance))

    return guarded


def _membership(judge: Judge, model: Graph, claimed: Node) -> Test:
    def test(solution: Instance, _: int) -> Finding | Trial:
        graphs = list(instantiate(model, scope_of(judge.constraint, solution)))
        if all(value_of(claimed, each.judging(each.final)) for each in graphs):
            return Trial.AGREES if graphs else Trial.DOES_NOT_APPLY
        summary = "the final graph of this solution is not in the class"
        return Finding(summary, Exhibit.of(judge.constraint, solution))

    return test


def _transformation(explorer: Explorer, claim: Claim, random: Random) -> Test:
    judge = explorer.judge

    def test(solution: Instance, most: int) -> Finding | Trial:
        sampler = Sampler.near(explorer.space, random, solution)
        made, tried = VARIANTS[type(claim)](claim, sampler, solution), 0
        for variant in islice(made, most * _INADMISSIBLE_PER_VARIANT):
            trusted = judge.guess(variant) and random.random() > _AUDITED
            if not trusted and not judge.admissible(variant):
                continue
            if not trusted and judge.rejects(variant):
                first, second = (Exhibit.of(judge.constraint, each) for each in (solution, variant))
                return Finding("the first is a solution, and the second is not", first, second)
            if (tried := tried + 1) == most:
                break
        return Trial.AGREES if tried else Trial.DOES_NOT_APPLY

    return test


def _dependency(explorer: Explorer, claim: Dependency, random: Random) -> Test:
    judge, layout = explorer.judge, explorer.space.layout
    place, by = layout.place(claim.place), list(map(layout.place, claim.by))
    fixed = layout.within(by)
    free = [each for each in layout.places if each not in fixed]
    dependent = [each for each in layout.within([place]) if each in free]
    met: dict[Instance, Instance] = {}

    def key(instance: Instance) -> Instance:
        return tuple((tuple(each.paths(instance)), each.values(instance)) for each in by)

    def rivals(solution: Instance) -> Iterator[Instance]:
        """Change what is said to be determined, and at times whatever else may change."""
        yield met.setdefault(key(solution), solution)
        sampler = Sampler.near(explorer.space, random, solution)
        while True:
            rival = mutated(sampler, solution, dependent)
            yield rival
            rival = mutated(sampler, random.choice((solution, rival)), free)
            if key(rival) == key(solution) and judge.admissible(rival) and sampler.chance(0.1):
                rival = explorer.fitted(rival, random)
            yield rival

    def test(solution: Instance, most: int) -> Finding | Trial:
        trial, shared = Trial.DOES_NOT_APPLY, key(solution)
        for rival in islice(rivals(solution), most):
            if place.values(rival) != place.values(solution) and key(rival) == shared:
                suspect = judge.guess(rival) is not False or random.random() < _AUDITED
                if suspect and judge.accepts(rival):
                    first, second = (Exhibit.of(judge.constraint, x) for x in (solution, rival))
                    return Finding(f"these two solutions differ in {claim.place}", first, second)
                trial = Trial.AGREES
        return trial

    return test


def _implication(judge: Judge, claim: Implication, lookup: Lookup) -> Test:
    constraint = judge.constraint
    other = lookup(claim.other) if isinstance(claim.other, str) else claim.other
    call = node_of(other(*(claim.arguments or map(Expr, constraint.arguments))))
    assert isinstance(call, Call)
    other_judge = Judge(other)

    def test(instance: Instance, _: int) -> Finding | Trial:
        scope, ours = scope_of(constraint, instance), judge.verdict(instance)
        if isinstance(ours, str) or not judge.admissible(instance):
            return Trial.DOES_NOT_APPLY
        if not value_of(claim.condition, scope):
            return Trial.DOES_NOT_APPLY
        image = tuple(value_of(argument, scope) for argument in call.arguments)
        if (theirs := other_judge.verdict(image)) == ours:
            return Trial.AGREES
        pair = Exhibit.of(constraint, instance), Exhibit.of(other, image)
        if isinstance(theirs, str):
            return Finding(f"{other.name} raises", *pair, detail=theirs)
        if ours:
            fault = "is not" if other_judge.admissible(image) else "breaks a restriction"
            summary = f"the first is a solution, and the second {fault}"
            return Finding(summary, *pair, accepted_by=constraint.name, rejected_by=other.name)
        summary = "the second is a solution, and the first is not"
        return Finding(summary, *pair, accepted_by=other.name, rejected_by=constraint.name)

    return test
