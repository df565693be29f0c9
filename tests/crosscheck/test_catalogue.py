"""The whole catalogue passes, and the published faults are found with no witness given."""

import pytest

from graphmodel.crosscheck.claims import claim_probe, class_probes
from graphmodel.crosscheck.definitions import DEFINITIONS
from graphmodel.crosscheck.generation.exploration import Explorer
from graphmodel.crosscheck.generation.sampling import Sampler
from graphmodel.crosscheck.harness import Effort, crosscheck
from graphmodel.crosscheck.report import Finding
from graphmodel.crosscheck.variants import VARIANTS
from graphmodel.evaluation.verdict import holds
from graphmodel.instances.ground import ground
from graphmodel.registry import INSTALLED, lookup

NAMES = [INSTALLED.spelling(constraint) for constraint in INSTALLED]
UNAIDED = {"examples": (), "counterexamples": (), "errata": ()}


def errata(kind):
    return [
        pytest.param(constraint, erratum, id=constraint.name)
        for constraint in INSTALLED
        for erratum in constraint.errata
        if erratum.kind == kind
    ]


@pytest.mark.sweep
@pytest.mark.parametrize("name", NAMES)
def test_definitions_and_claims(name):
    kinds = [kind for kind in (*DEFINITIONS, "claims") if kind != "solver"]
    report = crosscheck(lookup(name), only=kinds)
    assert report.passed, str(report)
    skipped = {outcome.name for outcome in report.outcomes if outcome.status == "skipped"}
    assert skipped <= {"filtering layers"}, str(report)  # it may refuse what is drawn


@pytest.mark.sweep
@pytest.mark.parametrize("name", NAMES)
def test_compiled_form_on_instances_from_types_and_restrictions_alone(name):
    # A tour is too rare among random sets: its example is needed for mutation to start from.
    constraint = lookup(name) if name == "tour" else lookup(name).replace(**UNAIDED)
    report = crosscheck(constraint, Effort(200), only=["solver"])
    solver = report.outcomes[-1]
    assert report.passed and (solver.name, solver.status) == ("solver", "passed"), str(report)


@pytest.mark.sweep
@pytest.mark.parametrize(("constraint", "erratum"), errata("wrong model"))
def test_wrong_model_is_caught_unaided(constraint, erratum):
    published = constraint.replace(graph=erratum.published_graphs, **UNAIDED)
    report = crosscheck(published, Effort(10_000), only=["checker"])
    assert report.findings
    for finding in report.findings:
        right = holds(constraint, finding.instance.values)
        assert finding.summary == "graph raises" or right == (finding.accepted_by == "checker")


def with_false_claim(constraint, erratum):
    graphs = erratum.published_graphs or constraint.graphs
    return constraint.replace(graph=graphs, claims=erratum.claim or (), **UNAIDED)


def breaks_a_restriction(explorer, claim, witness):
    """Tell whether a symmetry turns the witness into something that the restrictions forbid."""
    sampler = Sampler.near(explorer.space, Effort().random(), witness)
    variants = VARIANTS[type(claim)](claim, sampler, witness) if type(claim) in VARIANTS else ()
    return not all(map(explorer.judge.admissible, variants))


@pytest.mark.parametrize(("constraint", "erratum"), errata("false claim"))
def test_false_claim_fails_on_its_witness(constraint, erratum):
    explorer = Explorer(with_false_claim(constraint, erratum))
    witnesses = [ground(constraint, solution) for solution in erratum.solutions]
    assert all(map(explorer.judge.accepts, witnesses))
    if claim := erratum.claim:
        probes = [claim_probe(explorer, claim, lookup, Effort().random())]
    else:
        probes = class_probes(explorer.judge)
    trials = (probe.test(witness, 200) for probe in probes for witness in witnesses)
    refuted = any(isinstance(trial, Finding) for trial in trials)
    assert refuted or breaks_a_restriction(explorer, claim, witnesses[0])


@pytest.mark.sweep
@pytest.mark.parametrize(("constraint", "erratum"), errata("false claim"))
def test_false_claim_does_not_pass_unaided(constraint, erratum):
    mistaken = with_false_claim(constraint, erratum)
    reports = (crosscheck(mistaken, Effort(count), only=["claims"]) for count in (40, 500, 5000))
    outcomes = (outcome for report in reports for outcome in report.outcomes)
    assert any(each.kind == "claim" and each.status != "passed" for each in outcomes)
