"""Where the lines and ticks of a density plot go; a template draws them."""

from collections.abc import Callable, Mapping, Sequence
from math import ceil, floor, log10
from typing import NamedTuple

from graphmodel.site.counts import Counts

LEFT, RIGHT, TOP, BOTTOM = 56, 328, 12, 168
MOST_TICKS = 6
MOST_LINES = 5
LOGARITHMIC_RATIO = 20


class Point(NamedTuple):
    x: float
    y: float
    value: int
    share: str


class Plot(NamedTuple):
    """Shares of solutions against the quantity `across`; ticks map a label to its place.

    `denominator` says what they are shares of.
    """

    across: str
    denominator: str
    lines: dict[str, list[Point]]
    x_ticks: dict[str, float]
    y_ticks: dict[str, float]
    logarithmic: bool
    frame: tuple[int, int, int, int] = (LEFT, RIGHT, TOP, BOTTOM)


def percentage(share: float) -> str:
    """Write a share to three significant digits.

    >>> percentage(1), percentage(2 / 3), percentage(0.00001)
    ('100%', '66.7%', '0.001%')
    """
    return f"{100 * share:.3g}%"


def density_plots(counts: Counts) -> list[Plot]:
    """Plot the density by size, and by the parameter's value, where it has several points."""
    tables = [each.table for each in counts.columns]
    by_size = {"": {each.table.n: each.density for each in counts.columns}}
    by_value = {
        f"n = {table.n}": {
            value: found / table.assignments for value, found in sorted(table.by_parameter.items())
        }
        for table in tables[-MOST_LINES:]
        if table.by_parameter
    }
    parameter, ranged = str(counts.parameter), " and ".join(counts.ranges)
    everything = "all instances of size n" + (f", with every {ranged}" if ranged else "")
    return [
        _plot(across, denominator, series)
        for across, denominator, series in (
            ("n", everything, by_size),
            (parameter, f"the instances of size n with that {parameter}", by_value),
        )
        if sum(map(len, series.values())) > 1
    ]


def _plot(across: str, denominator: str, series: Mapping[str, Mapping[int, float]]) -> Plot:
    values = [value for line in series.values() for value in line]
    shares = [share for line in series.values() for share in line.values()]
    logarithmic = max(shares) > LOGARITHMIC_RATIO * min(shares)
    height: Callable[[float], float] = log10 if logarithmic else float
    levels = _decades(shares) if logarithmic else _even_steps(max(shares))
    first, last = min(values), max(values)
    x = _scale(first - 0.4, last + 0.4, LEFT, RIGHT)
    y = _scale(height(min(levels)), height(max(levels)), BOTTOM, TOP)
    lines = {
        label: [Point(x(v), y(height(share)), v, percentage(share)) for v, share in line.items()]
        for label, line in series.items()
    }
    ticks = range(first, last + 1, (last - first) // (2 * MOST_TICKS) + 1)
    x_ticks = {str(value): x(value) for value in ticks}
    y_ticks = {percentage(share): y(height(share)) for share in levels}
    return Plot(across, denominator, lines, x_ticks, y_ticks, logarithmic)


def _scale(low: float, high: float, start: float, end: float) -> Callable[[float], float]:
    return lambda value: round(start + (value - low) / (high - low) * (end - start), 1)


def _decades(shares: Sequence[float]) -> list[float]:
    high, low = ceil(log10(max(shares))), floor(log10(min(shares)))
    step = (high - low) // MOST_TICKS + 1
    return [10.0**power for power in range(high, low - step, -step)]


def _even_steps(most: float) -> list[float]:
    unit = 10.0 ** floor(log10(most / 5))
    step = next(unit * factor for factor in (1, 2, 5, 10) if most / (unit * factor) <= 5.001)
    return [step * number for number in range(ceil(most / step - 0.001) + 1)]
