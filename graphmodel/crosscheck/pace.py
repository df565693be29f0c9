"""Keeping a test to the sizes and values that it can take.

The instances of a search never depend on the clock, and the clock decides which of them a test
gets only where steps do not explain its time: in compiled code, or waiting for a process.
"""

from collections.abc import Callable
from contextlib import nullcontext
from math import inf
from typing import TypeVar

from graphmodel.crosscheck.places import Extent
from graphmodel.crosscheck.reach import power_text
from graphmodel.errors import LimitError
from graphmodel.support.watch import (
    Overrun,
    alarm,
    children_used,
    counting_steps,
    memory_cap,
    stopwatch,
)

T = TypeVar("T")

HANG_SECONDS = 20
"""How long a function has for an ordinary instance."""
_ALARM_SECONDS = 5
_MOST_STEPS, _MOST_WIDE_STEPS = 600_000, 40_000
_LONGEST_WAIT = 80
_STEPS_PER_VALUE = 150
"""A call that takes more than this, beyond the cheapest, uses up the turns of those after it."""
_STEP_SECONDS = 1e-6
"""Several times what a counted step takes."""
_NOTICED_SECONDS, _SLOW_SECONDS = 0.01, 0.25


class Pace:
    """Runs one test, and learns where it gets slow. `stopped` says where, by cause."""

    def __init__(self, share: float, watched: bool) -> None:
        self._share, self._watched = share, watched
        self._turns, self._least_steps = 0.0, inf
        self._usual: list[float] = []
        self._ceilings: list[tuple[float, float]] = []
        self._children = children_used()
        self.stopped: dict[tuple[bool, bool], str] = {}

    def takes(self, extent: Extent) -> bool:
        return not any(
            extent.size >= size and extent.magnitude >= magnitude
            for size, magnitude in self._ceilings
        )

    def has_turn(self) -> bool:
        """Tell whether the next wide or large instance is among this test's share."""
        self._turns += self._share
        return self._turns > 0

    def take_turn(self, far: bool) -> None:
        self._turns -= far

    def run(self, test: Callable[[], T], extent: Extent, *, far: bool = False) -> T | None:
        """Return what the test does, or None if it was cut short.

        On an ordinary instance, which leaves nothing smaller to try, that raises `Overrun`.
        """
        if extent.ordinary:
            elapsed = stopwatch()
            with alarm(HANG_SECONDS) if self._watched else nullcontext():
                result = test()
            self._usual = [*self._usual[-8:], elapsed()]
            self.take_turn(far)
            return result
        usual = sorted(self._usual or [0])[len(self._usual) // 2]
        try:
            result, steps, unexplained = self._measured(test, usual, far)
            if unexplained > _NOTICED_SECONDS:  # unless it was a first call's cost, or bad luck
                unexplained = min(unexplained, self._measured(test, usual, far)[2])
        except (Overrun, MemoryError, LimitError) as error:
            self._stop(extent, "slow" if isinstance(error, Overrun) else "out of memory")
            return None
        self._least_steps = min(self._least_steps, steps) if far else self._least_steps
        extra, unexplained = steps - self._least_steps, unexplained - 10 * usual
        if extent.only_wide and far:
            slow = (
                unexplained > _NOTICED_SECONDS or steps > _MOST_WIDE_STEPS + 20 * self._least_steps
            )
        else:
            slow = unexplained > _SLOW_SECONDS
        if slow:
            self._stop(extent, "slow")
        elif far:
            extra += unexplained / _STEP_SECONDS if unexplained > _NOTICED_SECONDS else 0
            self._turns -= max(1, extra / (_STEPS_PER_VALUE * max(extent.size, 10)))
            self._turns = max(self._turns, -_LONGEST_WAIT * self._share)
        return result

    def _measured(self, test: Callable[[], T], usual: float, far: bool) -> tuple[T, int, float]:
        """Return the result, the steps, and the seconds that those and a usual call leave over."""
        elapsed = stopwatch()
        if self._watched:
            most = max(_MOST_STEPS, 100 * usual / _STEP_SECONDS)
            most *= 1 if far or self._least_steps < inf else 10
            alone = children_used() == self._children  # a child would inherit the cap
            with alarm(_ALARM_SECONDS + 100 * usual), memory_cap() if alone else nullcontext():
                result, steps = counting_steps(test, most)
        else:
            result, steps = test(), 0
        return result, steps, elapsed() - 3 * usual - steps * _STEP_SECONDS

    def _stop(self, extent: Extent, state: str) -> None:
        size = 0 if extent.only_wide else 0.9 * extent.size
        self._ceilings.append((size, extent.magnitude // 2 if extent.wide else 0))
        causes = [] if extent.only_wide else [f"{extent.items:,} items"]
        causes += [f"values near {power_text(extent.magnitude)}"] if extent.wide else []
        self.stopped[extent.wide, extent.only_wide] = f"{state} at {' and '.join(causes)}"
