"""One row of a report in the making: a probe, and how it has fared so far."""

from functools import partial

from graphmodel.crosscheck import pace
from graphmodel.crosscheck.generation.exploration import Explorer
from graphmodel.crosscheck.judge import described
from graphmodel.crosscheck.places import Extent, Instance
from graphmodel.crosscheck.probes import Probe, Trial
from graphmodel.crosscheck.reach import Reach
from graphmodel.crosscheck.report import HANDFUL, Exhibit, Finding, Outcome
from graphmodel.crosscheck.shrinking import shrunk
from graphmodel.errors import LimitError
from graphmodel.support.watch import Overrun

_VARIANTS, _VARIANTS_WHEN_SHRINKING = 6, 24
_FAR_PATIENCE = 3
"""How many times longer a wide or large finding is shrunk."""


class Row:
    """Gives a probe its share of the instances, until its first finding."""

    def __init__(self, explorer: Explorer, probe: Probe) -> None:
        self.probe, self._explorer = probe, explorer
        self.outcome = Outcome(probe.kind, probe.name, 0, None if probe.solutions_only else 0)
        self._pace = pace.Pace(probe.far_share, probe.watched)
        self._small = {True: 0, False: 0}
        self._hung, self._most_passed_over = False, 0

    def offer(self, instance: Instance, extent: Extent, generated: int) -> None:
        solution = self._explorer.judge.accepts(instance)
        if self._wants(solution, extent) and self._small[solution] < self._allowance(generated):
            self._small[solution] += self._tested(instance, extent, solution, far=False)

    def offer_far(self, instance: Instance, extent: Extent) -> None:
        solution = self._explorer.judge.accepts(instance)
        fits = self.probe.far_size is None or extent.size <= self.probe.far_size
        if not (fits and self._wants(solution, extent)):
            return
        if self.probe.kind == "graph" or self._pace.has_turn():
            self._tested(instance, extent, solution, far=True)
        else:
            self._most_passed_over = max(self._most_passed_over, extent.items)

    def settled(self, generated: int) -> Outcome:
        """Return the outcome. A row that is meant to get few instances is not short of them."""
        outcome = self.outcome
        if self.probe.optional and outcome.status == "unreached":
            outcome.skipped_because = "too few instances fit it"
        stopped, reached = dict(self._pace.stopped), outcome.reached or Reach()
        items = max(reached.solution_items or 0, reached.non_solution_items or 0)
        if self.probe.far_share >= 1 and self._most_passed_over > 1.5 * items:
            stopped.setdefault((False, False), f"slow at {items:,} items")
        outcome.stopped = ", ".join(stopped.values()) or None
        short = outcome.status == "passed" and self._allowance(generated) >= HANDFUL
        outcome.few = short and bool(outcome.handful)
        return outcome

    def _allowance(self, generated: int) -> float:
        return self.probe.head_start + self.probe.share * generated

    def _wants(self, solution: bool, extent: Extent) -> bool:
        readable = solution or not self.probe.solutions_only
        return readable and not self.outcome.finding and self._pace.takes(extent)

    def _tested(self, instance: Instance, extent: Extent, solution: bool, far: bool) -> bool:
        outcome = self.outcome
        if (result := self._result(instance, extent, _VARIANTS, far)) is Trial.DOES_NOT_APPLY:
            return False
        if solution:
            outcome.solutions += 1
        else:
            outcome.non_solutions = (outcome.non_solutions or 0) + 1
        outcome.reached = (outcome.reached or Reach()).including(extent, solution)
        if isinstance(result, Finding):
            outcome.finding = self._confirmed(result, far)
        return True

    def _result(
        self, instance: Instance, extent: Extent, variants: int, far: bool = False
    ) -> Finding | Trial:
        probe, test = self.probe, partial(self.probe.test, instance, variants)
        try:
            if probe.far_share and probe.far_size is None:
                return self._pace.run(test, extent, far=far) or Trial.DOES_NOT_APPLY
            self._pace.take_turn(far)
            return test()
        except (Overrun, MemoryError, LimitError) as error:
            self._hung = not isinstance(error, LimitError)
            exhibit = Exhibit.of(self._explorer.constraint, instance)
            if not isinstance(error, Overrun):
                return Finding(f"{probe.name} raises", exhibit, detail=described(error))
            detail = f"it was stopped after {pace.HANG_SECONDS} s"
            return Finding(f"{probe.name} does not return", exhibit, detail=detail)

    def _confirmed(self, finding: Finding, far: bool) -> Finding | None:
        """Shrink a finding. It falls if it rests on an estimate that the reference overturns."""
        explorer, judge = self._explorer, self._explorer.judge

        def test(instance: Instance) -> Finding | Trial:
            if self._hung or (not judge.accepts(instance) and self.probe.solutions_only):
                return Trial.DOES_NOT_APPLY
            extent = explorer.space.layout.extent(instance)
            return self._result(instance, extent, _VARIANTS_WHEN_SHRINKING)

        if self.probe.patience and not self._hung:
            patience = self.probe.patience * (_FAR_PATIENCE if far else 1)
            finding = shrunk(explorer, finding, test, patience)
        return finding if not finding.instance or judge.confirm(finding.instance.values) else None
