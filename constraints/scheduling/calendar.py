"""Real dates, and the dates of machines that do not count the time they are unavailable."""

from graphmodel import (
    NARC,
    PRODUCT,
    Constraint,
    Erratum,
    Expr,
    Graph,
    collection,
    contractible,
    distinct,
    dvar,
    every,
    in_attr,
    max_,
    maxval,
    outside,
    permutable,
    size,
    sum_,
    swappable,
)

from .._nodes import Items
from .._vocabulary import ONE_WAY, OUR_GRAPH, between

UNAVAILABILITIES = collection("UNAVAILABILITIES", low=int, up=int)
INSTANTS = collection("INSTANTS", machine=dvar, virtual=dvar, ireal=dvar, flagend=int)
MACHINES = collection("MACHINES", id=int, cal=UNAVAILABILITIES)


def _own_points(p: Expr, periods: Expr) -> Expr:
    """The number of points of a period that are in none that starts before it."""
    shared = maxval(
        periods,
        lambda q: q.up - p.low + 1,
        where=lambda q: [(q.low < p.low) | ((q.low == p.low) & (q.key < p.key)), q.up >= p.low],
    )
    return max_(0, p.up - p.low + 1 - shared)


def _dates_agree(instant: Expr, machine: Expr) -> list[Expr]:
    point, periods = instant.ireal - instant.flagend, machine.cal
    lost = sum_(periods, lambda p: _own_points(p, periods), where=lambda p: p.up < point)
    return [
        instant.machine == machine.id,
        every(periods, lambda p: outside(point, p.low, p.up)),
        instant.virtual == instant.ireal - lost,
    ]


def _merged(periods: Items) -> list[list[int]]:
    merged: list[list[int]] = []
    for low, up in sorted(periods):
        if merged and low <= merged[-1][1]:
            merged[-1][1] = max(merged[-1][1], up)
        else:
            merged.append([low, up])
    return merged


def _check_calendar(instants: Items, machines: Items) -> bool:
    closed = {machine.id: _merged(machine.cal) for machine in machines}

    def agree(machine: int, virtual: int, real: int, is_end: int) -> bool:
        begun = [(low, up) for low, up in closed[machine] if low <= real - is_end]
        available = all(up < real - is_end for _, up in begun)
        return available and real - virtual == sum(up - low + 1 for low, up in begun)

    return all(agree(*instant) for instant in instants)


_WEEKENDS = [(1, [(6, 7), (13, 14)]), (2, [(3, 3)])]

calendar = Constraint(
    "calendar",
    arguments=[INSTANTS, MACHINES],
    purpose="The machine of each instant is available at the point ireal, or at the one before if "
    "flagend is 1, as befits the end of a task. The date virtual is ireal less the number of "
    "earlier points at which it is not. It is unavailable from each low to its up, both included.",
    origin="From the first version of the catalogue (Beldiceanu, 2000).",
    restrictions=[
        UNAVAILABILITIES.low <= UNAVAILABILITIES.up,
        in_attr(INSTANTS.machine, MACHINES.id),
        between(0, INSTANTS.flagend, 1),
        size(MACHINES) > 0,
        distinct(MACHINES.id),
    ],
    graph=Graph(
        INSTANTS,
        MACHINES,
        generator=PRODUCT,
        arc=_dates_agree,
        properties=[NARC == size(INSTANTS)],
        classes=ONE_WAY,
    ),
    checker=_check_calendar,
    claims=[
        permutable(INSTANTS),
        permutable(MACHINES),
        permutable(MACHINES.cal),
        swappable(INSTANTS.machine, MACHINES.id),
        contractible(INSTANTS),
    ],
    typical=[size(INSTANTS) > 1, size(MACHINES) > 1],
    examples=[([(1, 6, 8, 0), (1, 11, 13, 1), (2, 4, 5, 0)], _WEEKENDS)],
    counterexamples=[([(1, 6, 8, 0), (1, 11, 13, 0), (2, 4, 5, 0)], _WEEKENDS)],
    errata=[
        Erratum(
            "ambiguous",
            "The purpose does not say what flagend changes, whether a real date may be "
            "unavailable, or how periods that overlap count; we follow the authors' "
            "reformulation, and count a point once.",
            solutions=[([(1, 4, 4, 1), (1, 4, 9, 0)], [(1, [(6, 8), (4, 7)])])],
            non_solutions=[([(1, 4, 4, 0)], [(1, [(4, 7)])])],
        )
    ],
    keywords=["scheduling constraint", "temporal constraint", "channelling constraint", OUR_GRAPH],
)
