"""Comparing all the solutions of a model with ours, in its plain and its reified forms."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Set
from enum import StrEnum
from functools import lru_cache
from typing import TypeAlias

from graphmodel.crosscheck.boxes import Box, Opener, Point
from graphmodel.crosscheck.external.remarks import Examination, Kind, Remark
from graphmodel.crosscheck.external.search import conventions, witness
from graphmodel.instances.writing import instance_text


class Form(StrEnum):
    """How a constraint `c` is posted: alone, as `b <-> c`, or as `b -> c`."""

    PLAIN = "plain"
    REIFIED = "reified"
    IMPLIED = "half-reified"

    def truths(self, holds: bool) -> set[bool]:
        """Return the values that `b` must have among the solutions. If plain, it is true."""
        if self is Form.REIFIED:
            return {holds}
        return {truth for truth in (False, True) if (holds if truth else self is Form.IMPLIED)}


Solutions: TypeAlias = Set[tuple[Point, bool]]
"""Each solution's point, and its value of `b`."""

_GRAVE = {True: "rejects a solution", False: "accepts a non-solution"}


class Stopped(Exception):
    """A model gave no answer on a box."""


class Refused(Stopped):
    """It says that it does not support the box."""


class Asserted(Refused):
    """An assertion about its arguments failed."""


class Crashed(Stopped):
    """It ended in a way that no input excuses."""


class Hung(Crashed):
    """It ran out of time."""


class Comparison:
    """Holds the forms of one model against the judge. `solve` may raise `Stopped`.

    With `total`, the model must also cope with domains that reach outside the restrictions.
    """

    def __init__(
        self, opener: Opener, solve: Callable[[Box, Form], Solutions], *, total: bool
    ) -> None:
        self._opener, self._solve, self._total = opener, solve, total
        self._answer = lru_cache(256)(self._attempt)

    def _attempt(self, box: Box, form: Form) -> Solutions | Stopped:
        try:
            return self._solve(box, form)
        except Stopped as error:
            return error

    def examine(self, form: Form, box: Box, among: Set[Point] | None = None) -> Examination:
        """Compare the points of a box, or only those `among` some."""
        verdicts = self._opener.verdicts(box)
        verdicts = {point: v for point, v in verdicts.items() if among is None or point in among}
        answer = self._answer(box, form)
        if isinstance(answer, Stopped):
            return Examination(remarks=(stopping(box, answer, verdicts, total=self._total),))
        remarks = list(self._faults(form, box, verdicts, answer))
        if form is Form.PLAIN:
            accepted = (p for p, v in verdicts.items() if v is None and (p, True) in answer)
            remarks += conventions(self._opener, box, accepted)
        judged = list(verdicts.values())
        return Examination(judged.count(True), len(judged) - judged.count(True), tuple(remarks))

    def _faults(
        self, form: Form, box: Box, verdicts: dict[Point, bool | None], answer: Solutions
    ) -> Iterator[Remark]:
        if strays := {point for point, _ in answer}.difference(box.points()):
            text = instance_text(self._opener.explorer.constraint, box.at(min(strays, key=repr)))
            yield Remark("wrong", "leaves the domains", box, f"it gives {text}")
        faults: dict[tuple[str, str | None], list[Point]] = {}
        for point, verdict in verdicts.items():
            holds = self._plain(box, point) if verdict is None else verdict
            found = {truth for truth in (False, True) if (point, truth) in answer}
            if holds is not None and found != form.truths(holds):
                faults.setdefault(_fault(form, verdict, holds, found), []).append(point)
        for (summary, detail), points in faults.items():
            if centred := witness(self._opener, box, points):
                yield Remark(
                    "wrong", summary, centred, detail, lesser=summary not in _GRAVE.values()
                )

    def _plain(self, box: Box, point: Point) -> bool | None:
        """Where a restriction is broken, the plain form decides what the others must say."""
        answer = self._answer(box, Form.PLAIN)
        return None if isinstance(answer, Stopped) else (point, True) in answer


def _fault(
    form: Form, verdict: bool | None, holds: bool, found: set[bool]
) -> tuple[str, str | None]:
    """Return the summary and the detail for a point with the wrong values of `b`."""
    words = " or ".join(str(truth).lower() for truth in sorted(found))
    detail = None if form is Form.PLAIN else f"b is {words}" if found else "b has no value"
    if verdict is None:
        return (
            "contradicts the plain form",
            f"there it {'holds' if holds else 'fails'}, here {detail}",
        )
    if holds != (True in found):
        return _GRAVE[holds], detail
    return ("lets b be false on a solution" if False in found else "does not let b be false"), None


def stopping(
    box: Box, error: Stopped, verdicts: dict[Point, bool | None], *, total: bool
) -> Remark:
    """Tell a crash from a refusal, and from either where the restrictions excuse it."""
    forbidden = [verdict is None for verdict in verdicts.values()]
    hung, refused = isinstance(error, Hung), isinstance(error, Refused)
    excused = any(forbidden) if isinstance(error, Asserted) or not total else all(forbidden)
    if excused and type(error) is not Refused:
        summary = "stops where a restriction is broken"
        kind: Kind = "crashed" if isinstance(error, Crashed) else "convention"
        return Remark(kind, summary, box, str(error), lesser=True, hung=hung)
    if refused:
        return Remark("unsupported", str(error), box)
    summary = "gives no answer in time" if hung else "stops with an error"
    return Remark("crashed", summary, box, str(error), hung=hung)
