"""What a test on boxes has to say, and its row in a report."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import islice
from typing import Any, Literal, NamedTuple

from graphmodel.crosscheck.boxes import Box
from graphmodel.crosscheck.report import Finding, Outcome

Kind = Literal["wrong", "crashed", "too weak", "weak", "unsupported", "convention"]
FAULTS = ("wrong", "crashed", "too weak")


class Remark(NamedTuple):
    """Something seen on a box, which is centred on the point that shows it if one does.

    A `lesser` fault is reported only where no other of its kind is. One that `hung` is not shrunk.
    """

    kind: Kind
    summary: str
    box: Box
    detail: str | None = None
    lesser: bool = False
    hung: bool = False


class Examination(NamedTuple):
    """How many points of one box were compared, and what came of it."""

    solutions: int = 0
    non_solutions: int = 0
    remarks: tuple[Remark, ...] = ()


class Note(NamedTuple):
    """A remark as it is reported. `file` shows it without graphmodel."""

    kind: Kind
    finding: Finding
    file: str | None = None

    def lines(self) -> Iterator[str]:
        headline, *exhibits = self.finding.lines()
        yield from (f"{self.kind}: {headline}", *exhibits)
        if self.file:
            yield f"  see {self.file}"

    def as_json(self) -> dict[str, Any]:
        return {"kind": self.kind, **self.finding.as_json(), "file": self.file}


@dataclass
class Annotated(Outcome):
    """An outcome with notes. The first that is a fault is its `finding`."""

    notes: list[Note] = field(default_factory=list)

    def add(self, note: Note) -> None:
        self.notes.append(note)
        if note.kind in FAULTS:
            self.finding = self.finding or note.finding

    def lines(self) -> Iterator[str]:
        yield from islice(super().lines(), 1 if self.finding else None)
        yield from (f"    {line}" for note in self.notes for line in note.lines())

    def as_json(self) -> dict[str, Any]:
        return super().as_json() | {"notes": [note.as_json() for note in self.notes]}
