"""What a cross-check found."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, Literal, NamedTuple

from graphmodel.crosscheck.generation.small_scope import SmallScope
from graphmodel.crosscheck.places import Instance
from graphmodel.crosscheck.reach import Reach
from graphmodel.instances.writing import instance_text
from graphmodel.language.constraint import Constraint

Kind = Literal["graph", "examples", "definition", "claim"]
Status = Literal["passed", "failed", "unreached", "skipped"]
HANDFUL = 10


class Exhibit(NamedTuple):
    """An instance in a finding. `text` can be pasted into `check` or, if not ground, `filter`."""

    constraint: str
    values: Instance
    text: str
    ground: bool = True

    @classmethod
    def of(cls, constraint: Constraint, values: Instance) -> Exhibit:
        return cls(constraint.name, values, instance_text(constraint, values))


class Finding(NamedTuple):
    """A disagreement, a false claim or an error. `related` is what a claim made of `instance`."""

    summary: str
    instance: Exhibit | None = None
    related: Exhibit | None = None
    accepted_by: str | None = None
    rejected_by: str | None = None
    detail: str | None = None

    def lines(self) -> Iterator[str]:
        yield self.summary + (f": {self.detail}" if self.detail else "")
        yield from (f"  {each.text}" for each in (self.instance, self.related) if each)

    def as_json(self) -> dict[str, Any]:
        texts = {"instance": self.instance, "related": self.related}
        return self._asdict() | {key: each and each.text for key, each in texts.items()}


@dataclass
class Outcome:
    """How one definition or claim fared. A claim that reads no non-solution counts None.

    `stopped` says where it was too slow to go on, and `few` that it was short of instances.
    A `caveat` says why a pass is worth less than it seems.
    """

    kind: Kind
    name: str
    solutions: int = 0
    non_solutions: int | None = 0
    finding: Finding | None = None
    skipped_because: str | None = None
    reached: Reach | None = None
    stopped: str | None = None
    few: bool = False
    caveat: str | None = None

    def qualify(self, left_out: int, offered: int, unit: str) -> None:
        """Add a caveat to a pass if most of what was offered went untested."""
        if self.status == "passed" and 2 * left_out > offered:
            self.caveat = f"{left_out:,} of {offered:,} {unit} were left out"

    @property
    def missing(self) -> list[str]:
        """What had to be reached, and was not."""
        counts = {"solution": self.solutions, "non-solution": self.non_solutions}
        return [name for name, count in counts.items() if count == 0 and self.kind != "examples"]

    @property
    def handful(self) -> str:
        """What was reached only a few times, in words."""
        counts = {"solution": self.solutions, "non-solution": self.non_solutions}
        return " and ".join(
            f"only {count} {name}{'s' * (count != 1)}"
            for name, count in counts.items()
            if count is not None and count < HANDFUL
        )

    @property
    def status(self) -> Status:
        if self.skipped_because:
            return "skipped"
        return "failed" if self.finding else "unreached" if self.missing else "passed"

    def lines(self) -> Iterator[str]:
        if self.skipped_because:
            yield f"{self.status:33}  {self.name}: {self.skipped_because}"
            return
        status = "passed" if self.status == "passed" else self.status.upper()
        others = "-" if self.non_solutions is None else self.non_solutions
        yield f"{status:9} {self.solutions:>9} {others:>13}  {self.name}"
        if self.finding:
            yield from (f"    {line}" for line in self.finding.lines())
        elif self.missing:
            advice = "add an example of one, or search longer"
            if self.kind == "claim":
                advice = "its condition never held, or all it makes breaks a restriction"
            yield f"    tried on no {' and no '.join(self.missing)}: {advice}"
        elif self.few:
            yield f"    passed on {self.handful}: add an example, or search longer"
        if self.caveat:
            yield f"    caveat: {self.caveat}"
        if self.stopped and not self.finding:
            yield f"    {self.stopped}" + (f"; reached {self.reached}" if self.reached else "")

    def as_json(self) -> dict[str, Any]:
        finding = self.finding and self.finding.as_json()
        reached = self.reached and self.reached._asdict()
        return vars(self) | {"status": self.status, "finding": finding, "reached": reached}


@dataclass(frozen=True)
class Report:
    """The cross-check of one constraint. Every admissible instance in `scope` was tried.

    `instances` counts the small ones, and `far_instances` the wide and the large ones.
    """

    constraint: str
    instances: int
    scope: SmallScope | None
    outcomes: tuple[Outcome, ...]
    far_instances: int = 0
    reached: Reach | None = None

    @property
    def passed(self) -> bool:
        return all(outcome.status in ("passed", "skipped") for outcome in self.outcomes)

    @property
    def findings(self) -> list[Finding]:
        return [outcome.finding for outcome in self.outcomes if outcome.finding]

    @property
    def drawable(self) -> Exhibit | None:
        """The instance that shows the first finding best, of those on which the graph works."""
        for outcome in self.outcomes:
            if outcome.kind != "graph" and (finding := outcome.finding) and finding.instance:
                related = finding.related
                ours = related and related.constraint == self.constraint
                if finding.instance.ground:
                    return related if ours else finding.instance
        return None

    def __str__(self) -> str:
        scope = f", exhaustive over {self.scope}" if self.scope else ""
        tried = f"{self.instances:,} instance{'s' * (self.instances != 1)}"
        header = f"{'':9} solutions non-solutions"
        rows = [header, *(line for outcome in self.outcomes for line in outcome.lines())]
        if self.reached:
            more = f"{self.far_instances:,} more, wide or large, " if self.far_instances else ""
            rows.append(f"{more}reached {self.reached}")
        return "\n  ".join([f"{self.constraint}: {tried}{scope}", *rows])

    __repr__ = __str__

    def _repr_html_(self) -> str:
        from graphmodel.notebook import html_of

        return html_of(self)

    def as_json(self) -> dict[str, Any]:
        return {
            "constraint": self.constraint,
            "passed": self.passed,
            "instances": self.instances,
            "far_instances": self.far_instances,
            "reached": self.reached and self.reached._asdict(),
            "exhaustive": self.scope and self.scope._asdict(),
            "checks": [outcome.as_json() for outcome in self.outcomes],
        }
