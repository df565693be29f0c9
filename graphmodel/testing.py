"""Testing your own implementation of a constraint against its declaration."""

import warnings
from collections.abc import Callable, Iterable
from functools import lru_cache
from itertools import groupby, islice
from random import Random
from typing import Any, Literal

from hypothesis import strategies

from graphmodel.crosscheck.definitions import function_probe
from graphmodel.crosscheck.examples import check_examples
from graphmodel.crosscheck.external.propagators import (
    CONSISTENCIES,
    PropagatorReport,
    check_propagator,
)
from graphmodel.crosscheck.generation.exploration import Explorer
from graphmodel.crosscheck.generation.small_scope import largest_scope
from graphmodel.crosscheck.harness import OWN_PASSES, USUAL_EFFORT, Effort, search
from graphmodel.crosscheck.places import Instance, bulk
from graphmodel.crosscheck.report import Report
from graphmodel.crosscheck.shrinking import complexity
from graphmodel.errors import GraphModelError
from graphmodel.instances.plain import plain_arguments
from graphmodel.language.constraint import Constraint
from graphmodel.registry import lookup

__all__ = ["assert_agrees", "assert_decomposes", "assert_propagates", "instances", "solutions"]

_EXPLORED, _EXHAUSTIVE, _MOST_MUTATIONS = 500, 100, 4


def assert_agrees(
    constraint: Constraint | str,
    function: Callable[..., object],
    *,
    restrictions: bool = False,
    instances: int = USUAL_EFFORT.instances,
    seed: int = 0,
    values: Iterable[int] | None = None,
    max_items: int | None = None,
) -> None:
    """Fail, with a small instance, unless a function gives the constraint's verdicts.

    The function receives what a checker does. It is asked only where the restrictions hold,
    unless it is meant to test the `restrictions` too. It is given no integer outside `values`,
    and no collection or set of more than `max_items`. A pass on a handful of solutions, or of
    non-solutions, gives a warning.

    >>> assert_agrees("alldifferent", lambda values: len(set(values)) == len(values))
    """
    __tracebackhide__ = True
    effort = Effort.of(instances, None, seed, values, max_items)
    explorer = Explorer(_declared(constraint), effort.limits)
    _require_function("assert_agrees", function)
    probe = function_probe(explorer.judge, "the function", function, everywhere=restrictions)
    report = search(explorer, [probe], effort._replace(far_passes=OWN_PASSES))
    _require_pass(report, seed)
    if report.outcomes[-1].few:
        warnings.warn(f"with seed {seed}, {report}", stacklevel=2)


def assert_propagates(
    constraint: Constraint | str,
    propagator: Callable[..., object],
    consistency: Literal["bounds", "domain"] | None = None,
    *,
    instances: int = USUAL_EFFORT.instances,
    seed: int = 0,
    values: Iterable[int] | None = None,
    max_items: int | None = None,
) -> PropagatorReport:
    """Fail, with small domains, unless a propagator is sound and has the `consistency` asked for.

    It receives what a checker does, with a `Domain` for every `dvar`, and returns the arguments
    narrowed, or None if there is no solution. The report has the `strength` that was seen.

    >>> def meet(domains):
    ...     common = [value for value in domains[0] if all(value in each for each in domains)]
    ...     return [[common] * len(domains)]
    >>> assert_propagates("all_equal", meet, instances=100).strength
    'domain'
    """
    __tracebackhide__ = True
    _require_function("assert_propagates", propagator)
    if consistency not in (None, *CONSISTENCIES):
        raise GraphModelError(f'consistency is "bounds", "domain" or None, not {consistency!r}')
    effort = Effort.of(instances, None, seed, values, max_items)
    report = check_propagator(_declared(constraint), propagator, consistency, effort)
    _require_pass(report, seed)
    return report


def assert_decomposes(
    constraint: Constraint | str,
    function: Callable[..., object],
    reified: bool = False,
    *,
    instances: int = USUAL_EFFORT.instances,
    seed: int = 0,
    values: Iterable[int] | None = None,
    max_items: int | None = None,
) -> Report:
    """Fail, with small domains, unless a CPMpy encoding has exactly the constraint's solutions.

    The function receives what a checker does, with CPMpy variables for some of the `dvar`, and
    returns constraints. If `reified`, a Boolean equal to their conjunction is tested too.
    """
    __tracebackhide__ = True
    import graphmodel.solving  # noqa: F401  (it names the extra, if that is missing)
    from graphmodel.crosscheck.external.decompositions import check_decomposition

    _require_function("assert_decomposes", function)
    effort = Effort.of(instances, None, seed, values, max_items)
    report = check_decomposition(_declared(constraint), function, bool(reified), effort)
    _require_pass(report, seed)
    return report


def _require_function(caller: str, function: object) -> None:
    if not callable(function):
        raise GraphModelError(f"{caller} needs a function to test, not {function!r}")


def _require_pass(report: Report, seed: int) -> None:
    __tracebackhide__ = True
    if not report.passed:
        raise AssertionError(f"with seed {seed}, {report}")


def instances(constraint: Constraint | str) -> strategies.SearchStrategy[tuple[Any, ...]]:
    """A strategy for the arguments of solutions and non-solutions that meet the restrictions."""
    return _strategy(_declared(constraint), solutions_only=False)


def solutions(constraint: Constraint | str) -> strategies.SearchStrategy[tuple[Any, ...]]:
    """A strategy for the arguments of solutions, as a checker receives them."""
    return _strategy(_declared(constraint), solutions_only=True)


def _declared(constraint: object) -> Constraint:
    if isinstance(constraint, str):
        return lookup(constraint)
    if not isinstance(constraint, Constraint):
        raise GraphModelError(f"expected a constraint or its name, not {constraint!r}")
    return constraint


@lru_cache(maxsize=16)
def _explored(constraint: Constraint) -> tuple[Explorer, list[Instance]]:
    """Return some instances, simplest first: Hypothesis shrinks towards the front."""
    explorer = Explorer(constraint)
    _, small = largest_scope(explorer.space, explorer.judge.admissible, _EXHAUSTIVE)
    _, declared = check_examples(explorer.judge)
    found = islice(explorer.explore([*small, *declared], Random(0)), _EXPLORED)
    return explorer, sorted(dict.fromkeys(found), key=complexity)


def _strategy(
    constraint: Constraint, solutions_only: bool
) -> strategies.SearchStrategy[tuple[Any, ...]]:
    """Draw a known instance and mutate it, keeping each mutation that is still of use."""
    explorer, found = _explored(constraint)
    wanted = explorer.judge.accepts if solutions_only else explorer.judge.admissible
    if not (starts := list(filter(wanted, found))):
        kind = "solution" if solutions_only else "instance that meets the restrictions"
        raise GraphModelError(f"{constraint.name}: no {kind} was found; declare one in examples")

    def arguments(instance: Instance, seeds: list[int]) -> tuple[Any, ...]:
        for seed in seeds:
            if wanted(mutation := explorer.near(instance, Random(seed))):
                instance = mutation
        return tuple(plain_arguments(constraint, instance))

    seeds = strategies.lists(strategies.integers(0, 2**32), max_size=_MOST_MUTATIONS)
    by_size = strategies.sampled_from([list(group) for _, group in groupby(starts, bulk)])
    return strategies.builds(arguments, by_size.flatmap(strategies.sampled_from), seeds)
