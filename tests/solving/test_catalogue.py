"""Every installed constraint, compiled, against the evaluator."""

from random import Random

import pytest
from reference import ROOT

from graphmodel import Domain, lookup
from graphmodel.errors import LimitError
from graphmodel.filtering import filter_domains
from graphmodel.instances.ground import ground
from graphmodel.instances.scalars import mapped
from graphmodel.instances.writing import instance_text
from graphmodel.registry import INSTALLED
from graphmodel.solving import lowering, posting
from graphmodel.solving.agreement import compare, compare_near
from graphmodel.solving.bounds import Bound, Space
from graphmodel.solving.inputs import instance, is_solution
from graphmodel.solving.logic import all_of
from graphmodel.solving.lowering import Lowering
from graphmodel.solving.search import Search
from graphmodel.solving.solutions import supported_domains
from graphmodel.solving.terms import Circuit
from graphmodel.solving.translation import requirements, unsupported_part

CORE = [
    "soft_all_equal_min_var",
    "min_nvalue",
    "soft_same_var",
    "alldifferent_same_value",
    "soft_same_partition_var",
]
EVERY_NAME = [
    pytest.param(INSTALLED.spelling(each), marks=[] if each.name in CORE else pytest.mark.sweep)
    for each in INSTALLED
]


@pytest.mark.parametrize("name", EVERY_NAME)
def test_solutions_and_their_complement(name):
    constraint, random = lookup(name), Random(name)
    starts = [constraint.examples[0], constraint.counterexamples[0]] * 2
    found = [compare_near(constraint, ground(constraint, each), random) for each in starts]
    assert [each.mismatch for each in found if each.mismatch] == []
    assert sum(each.solutions for each in found) and sum(each.non_solutions for each in found)


@pytest.mark.parametrize("name", EVERY_NAME)
def test_with_every_argument_open_as_in_a_proof(name):
    """Sample solutions, and non-solutions that pass the restrictions, and evaluate them."""
    constraint, random, circuit = lookup(name), Random(name), Circuit()
    example = zip(constraint.arguments, ground(constraint, constraint.examples[0]), strict=True)
    sizes = {each.name: min(len(value), 3) for each, value in example if isinstance(value, tuple)}
    space = Space(constraint, Bound(2, Domain.between(-1, 3), sizes), circuit)
    parts, variables = requirements(constraint, space.arguments, circuit), space.inputs.expressions
    written = Lowering(variables)
    inside = written.constraints(all_of(space.inside))
    holds, allowed = (
        written.literal(all_of(each)) for each in (parts, parts[: len(constraint.restrictions)])
    )
    mentioned = [each >= gate.low for gate, each in variables.items()]
    stated, sampled = [*inside, *written.definitions(), *mentioned], 0
    for wanted in ([holds], [~holds, allowed], [~holds]):
        search = Search([*stated, *wanted])
        for _ in range(2):
            hints = [random.randint(gate.low, gate.high) for gate in variables]
            search.solver.solution_hint(list(variables.values()), hints)
            if search.find():
                values = {gate: each.value() for gate, each in variables.items()}
                found = instance(constraint, space.arguments, values)
                assert is_solution(constraint, found) == (wanted[0] is holds), found
                sampled += 1
    assert sampled


def test_the_comparison_can_fail(monkeypatch):
    nvalue, given = lookup("nvalue"), [2, (Domain([1, 2]), Domain([1, 2]))]
    assert compare(nvalue, given) == (2, 2, None)
    with monkeypatch.context() as patch:
        patch.setattr(posting, "requirements", lambda *_: [1])
        assert compare(nvalue, given).mismatch == ((2, (1, 1)), False, 1, 0)
    monkeypatch.setattr(lowering.Lowering, "definitions", lambda _: [])
    assert compare(nvalue, given).mismatch is not None


@pytest.mark.parametrize("name", [*CORE, "cycle", "cumulative", "element"])
def test_filtering_by_the_solver_equals_the_search_for_supports(name):
    constraint, random = lookup(name), Random(name)

    def widened(value, kind):
        wanted = str(kind) == "dvar" and random.random() < 0.4
        return Domain([value + random.randint(-1, 1), value - 1, value + 2]) if wanted else value

    for example in [constraint.examples[0], constraint.counterexamples[0]] * 2:
        values = mapped(constraint, ground(constraint, example), widened)
        expected = filter_domains(constraint, values, "search").domains
        found = supported_domains(constraint, values)
        assert (found and instance_text(constraint, found)) == (
            expected and instance_text(constraint, expected)
        )


def test_filtering_refuses_domains_too_wide():
    with pytest.raises(LimitError, match="1,000,000,000 values together"):
        supported_domains(lookup("alldifferent"), [(Domain(range(10**9)),)])


def test_the_manual_lists_what_is_unsupported():
    parts = {each.name: unsupported_part(each) for each in INSTALLED}
    rows = [f"| `{name}` | {part} |" for name, part in parts.items() if part]
    table = "\n".join(
        [
            f"Of the catalogue's {len(parts)} constraints, {len(parts) - len(rows)} compile.\n",
            "| unsupported constraint | part |",
            "| --- | --- |",
            *(rows or ["| none | |"]),
        ]
    )
    page = (ROOT / "docs" / "solving.md").read_text(encoding="utf-8")
    assert f"{table}\n\n" in page, f"put this in docs/solving.md:\n{table}"
