"""With the effort of `assert_agrees`, the search catches the faults of real implementations.

A mutant counts if one of `witnesses`, which the generator has no part in, shows it to be wrong.
"""

from collections import Counter

import pytest
from crosscheck.faults import FAULTS, mutant
from crosscheck.witnesses import SOLUTIONS, witnesses

from graphmodel import lookup
from graphmodel.crosscheck.definitions import function_probe
from graphmodel.crosscheck.generation.exploration import Explorer
from graphmodel.crosscheck.harness import OWN_PASSES, Effort, search
from graphmodel.instances.plain import plain_arguments


def wrong_mutants(constraint):
    """Return each mutant that a witness shows to be wrong, by its kind and name."""
    right = constraint.checker
    arguments = [plain_arguments(constraint, each) for each in witnesses(constraint)]
    known = {tuple(map(id, each)): right(*each) for each in arguments}

    def remembering(*given):
        verdict = known.get(tuple(map(id, given)))
        return right(*given) if verdict is None else verdict

    return {
        (kind, name): mutant(fault, right)
        for kind, faults in FAULTS.items()
        for name, fault in faults.items()
        if any(mutant(fault, remembering)(*each) != remembering(*each) for each in arguments)
    }


def caught(constraint, mutants, seed=0):
    """Tell for each mutant whether one search, shared by them all, finds it out.

    To save time, findings are not shrunk, and the checker confirms them in place of the reference.
    """
    explorer = Explorer(constraint)
    explorer.judge.confirm = lambda _: True
    probes = [
        function_probe(explorer.judge, name, checker)._replace(patience=0)
        for (_, name), checker in mutants.items()
    ]
    report = search(explorer, probes, Effort(seed=seed, far_passes=OWN_PASSES))
    assert report.outcomes[0].status == "passed", str(report)
    findings = [outcome.finding for outcome in report.outcomes[-len(probes) :]]
    for finding in filter(None, findings):
        verdict = constraint.checker(*plain_arguments(constraint, finding.instance.values))
        assert verdict == (finding.accepted_by == "graph"), finding
    return dict(zip(mutants, map(bool, findings), strict=True))


def test_every_kind_of_fault_is_caught_in_one_constraint():
    results = caught(same := lookup("same"), wrong_mutants(same))
    assert all(results.values()) and len({kind for kind, _ in results}) >= 4, results


@pytest.mark.sweep
def test_nineteen_in_twenty_wrong_mutants_are_caught():
    planted, missed = Counter(), []
    for constraint in map(lookup, SOLUTIONS):
        for (kind, name), found in caught(constraint, wrong_mutants(constraint)).items():
            planted[kind] += 1
            missed += [] if found else [f"{constraint.name}: {name}"]
    assert len(SOLUTIONS) >= 60 and all(planted[kind] >= 20 for kind in FAULTS), planted
    assert len(missed) <= 0.05 * planted.total(), missed
