"""Each kernel as a definition of its own, so that the cross-checker runs it on small instances."""

from collections.abc import Callable
from functools import partial

from graphmodel.fast.growth import joined_aggregates
from graphmodel.fast.plans import GraphPlan, plan_of
from graphmodel.fast.searches import Kernel, Strategy
from graphmodel.fast.small.models import compiled
from graphmodel.fast.vector import models
from graphmodel.fast.vector.frames import AMPLE, Settings
from graphmodel.language.constraint import Constraint
from graphmodel.language.types import Value

CRAMPED = Settings(chunk=32, stored=4, stored_per_vertex=0)
"""So little memory that a few items take the paths that a dense graph does."""


def kernels(constraint: Constraint) -> dict[str, Callable[..., bool]]:
    """Return a function of ground values for each different way to get the verdict.

    After the compiled form comes the plan that a large instance gets. Then the planner is
    denied blocks, then sweeps, then everything, and is left almost no memory.

    >>> from graphmodel.constraints import alldifferent
    >>> list(kernels(alldifferent))
    ['compiled', 'blocks', 'join, little memory', 'all pairs, little memory']
    """
    found: dict[str, Callable[..., bool]] = {
        "compiled": compiled(constraint),
        _name(constraint): partial(_holds, constraint, AMPLE),
    }
    for strategy in (Strategy.SWEEPS, Strategy.JOINS, Strategy.LITERAL):
        name = f"{_name(constraint, strategy)}, little memory"
        if strategy is Strategy.LITERAL and _inlines(constraint):
            name += ", calls made"
        found.setdefault(name, partial(_holds, constraint, CRAMPED._replace(strategy=strategy)))
    return found


def _holds(constraint: Constraint, settings: Settings, *values: Value) -> bool:
    return models.holds(constraint, values, settings)


def _name(constraint: Constraint, strategy: Strategy = Strategy.BLOCKS) -> str:
    plans = plan_of(constraint, strategy).in_the_plane
    used = [kernel for plan in plans for kernel in _kernels(plan)]
    if strategy is Strategy.SWEEPS:  # with ample memory, the few pairs of an aggregate are listed
        used += [x for plan in plans for found in joined_aggregates(plan).values() for x in found]
    return " + ".join(dict.fromkeys(used or [Kernel.SCAN]))


def _kernels(plan: GraphPlan) -> list[str]:
    grouping = ["grouping"] if any(plan.groupings) else []
    if plan.is_hereditary:
        return ["bisection"]
    if plan.kernel:
        return [*grouping, plan.kernel]
    return [*grouping, *(each.kernel for found in plan.searches.values() for each in found)]


def _inlines(constraint: Constraint) -> bool:
    conditions = [
        [(plan.arc, plan.sets and plan.sets.condition) for plan in whole.graphs]
        for whole in (plan_of(constraint), plan_of(constraint, Strategy.LITERAL))
    ]
    return conditions[0] != conditions[1]
