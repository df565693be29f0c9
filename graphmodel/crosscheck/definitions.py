"""The other definitions of a constraint. To add one, add a row to `DEFINITIONS`."""

from collections.abc import Callable, Iterator
from functools import partial
from random import Random

from graphmodel.crosscheck.counting import counting_probes
from graphmodel.crosscheck.engines import fast_probes, solver_probes
from graphmodel.crosscheck.filtering import filtering_probes
from graphmodel.crosscheck.judge import Judge
from graphmodel.crosscheck.places import Instance
from graphmodel.crosscheck.probes import Probe, comparing, skipped
from graphmodel.crosscheck.report import Outcome
from graphmodel.evaluation.automata import run
from graphmodel.evaluation.expressions import scope_of, slot, value_of
from graphmodel.instances.ground import ground_value
from graphmodel.instances.plain import plain_arguments
from graphmodel.language.constraint import Constraint
from graphmodel.language.reformulation import Reformulation


def function_probe(
    judge: Judge, name: str, function: Callable[..., object], *, everywhere: bool = False
) -> Probe:
    """Hold a function of plain Python values against the judge."""

    def verdict(instance: Instance) -> object:
        return function(*plain_arguments(judge.constraint, instance))

    return comparing(judge, name, verdict, everywhere=everywhere)


def _checker(judge: Judge, random: Random) -> Iterator[Probe | Outcome]:
    if judge.constraint.checker:
        yield function_probe(judge, "checker", judge.constraint.checker)
    else:
        untested = f"nothing tests the {judge.constraint.decider} against the purpose"
        yield skipped("checker", f"none is declared, so {untested}")


def _automaton(judge: Judge, random: Random) -> Iterator[Probe]:
    constraint = judge.constraint
    if constraint.automaton and constraint.decider != "automaton":
        probe = comparing(judge, "automaton", partial(run, constraint))
        yield probe._replace(far_share=0.05)


def _reformulations(judge: Judge, random: Random) -> Iterator[Probe]:
    declared = judge.constraint.reformulations
    for number, each in enumerate(declared, 1):
        name = f"reformulation {number}" if declared[1:] else "reformulation"
        probe = comparing(judge, name, partial(_reformulated, judge.constraint, each))
        yield probe._replace(far_share=0.02)


def _reformulated(constraint: Constraint, reformulation: Reformulation, instance: Instance) -> bool:
    scope = scope_of(constraint, instance)
    for auxiliary, compute in reformulation.auxiliaries:
        value = compute(*plain_arguments(constraint, instance))
        scope[slot(auxiliary)] = ground_value(value, auxiliary.type)
    return all(value_of(condition, scope) for condition in reformulation.conditions)


DEFINITIONS: dict[str, Callable[[Judge, Random], Iterator[Probe | Outcome]]] = {
    "checker": _checker,
    "automaton": _automaton,
    "reformulation": _reformulations,
    "filtering": filtering_probes,
    "counting": counting_probes,
    "fast": fast_probes,
    "solver": solver_probes,
}
"""For each kind of definition, its probes on a constraint: none if it has no such definition."""
