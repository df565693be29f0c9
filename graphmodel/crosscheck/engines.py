"""The definitions that are derived from the graphs: the fast path and the compiled form."""

from collections.abc import Callable, Iterator
from functools import partial
from random import Random

from graphmodel.crosscheck.judge import REFERENCE_SIZE, Judge
from graphmodel.crosscheck.kernels import kernels
from graphmodel.crosscheck.places import Instance
from graphmodel.crosscheck.probes import (
    Probe,
    Test,
    Trial,
    comparing,
    disagreement,
    raised,
    skipped,
)
from graphmodel.crosscheck.report import Exhibit, Finding, Outcome
from graphmodel.errors import LimitError, MissingExtraError


def fast_probes(judge: Judge, random: Random) -> Iterator[Probe]:
    """Force each kernel. The vectorised ones are slow on small instances, and get a few."""
    for position, (name, kernel) in enumerate(kernels(judge.constraint).items()):
        probe = comparing(judge, f"fast path: {name}", partial(_spread, kernel), everywhere=True)
        test = partial(_against_the_reference, judge, probe.test)
        probe = probe._replace(test=test, far_share=0.05, far_size=REFERENCE_SIZE)
        few = probe._replace(share=0.01, head_start=1, patience=300, far_share=0.006)
        yield few if position else probe


def _against_the_reference(
    judge: Judge, test: Test, instance: Instance, most: int
) -> Finding | Trial:
    judge.confirm(instance)
    return test(instance, most)


def _spread(kernel: Callable[..., bool], instance: Instance) -> bool:
    return kernel(*instance)


def solver_probes(judge: Judge, random: Random) -> Iterator[Probe | Outcome]:
    """Compare the solutions of the CPMpy form, and of its negation, around a few instances.

    Each of the solver's own constraints gets a row, on the instances that fit it.
    """
    try:
        from graphmodel.solving.agreement import compare, is_stated_as, near
        from graphmodel.solving.assertion import methods_of
        from graphmodel.solving.translation import unsupported_part
    except MissingExtraError as error:
        yield skipped("solver", str(error))
        return
    constraint = judge.constraint
    if part := unsupported_part(constraint):
        yield skipped("solver", f"{part} has no translation")
        return

    def test(name: str, method: str | None, instance: Instance, _: int) -> Finding | Trial:
        if not judge.admissible(instance):
            return Trial.DOES_NOT_APPLY
        try:
            opened = near(constraint, instance, random, variables=3)
            if method and not is_stated_as(method, constraint, opened):
                return Trial.DOES_NOT_APPLY
            mismatch = compare(constraint, opened).mismatch
        except LimitError:
            return Trial.DOES_NOT_APPLY
        except Exception as error:
            return raised(name, error, Exhibit.of(constraint, instance))
        if mismatch is None:
            return Trial.AGREES
        exhibit = Exhibit.of(constraint, mismatch.values)
        detail = (
            f"found {mismatch.as_solution} time(s) under the constraint "
            f"and {mismatch.as_non_solution} under its negation"
        )
        if bool(mismatch.as_solution) == mismatch.holds:
            return Finding(f"{name} miscounts an instance", exhibit, detail=detail)
        finding = disagreement(name, not mismatch.holds, constraint, mismatch.values)
        return finding._replace(detail=detail)

    for method in (*methods_of(constraint), None):
        name = f"solver: {method}" if method else "solver"
        probe = Probe("definition", name, partial(test, name, method), share=0.008, patience=25)
        yield probe._replace(optional=True, head_start=2) if method else probe
