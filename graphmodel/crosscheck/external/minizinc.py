"""Testing a MiniZinc predicate, through the user's own `minizinc`."""

from __future__ import annotations

import shlex
from collections.abc import Sequence
from functools import lru_cache, partial
from itertools import count
from pathlib import Path
from tempfile import TemporaryDirectory

from graphmodel.crosscheck.boxes import Box, Opener, Point
from graphmodel.crosscheck.external.forms import Comparison, Crashed, Form, Hung, Solutions, Stopped
from graphmodel.crosscheck.external.minizinc_models import Model, model_of
from graphmodel.crosscheck.external.minizinc_runs import MiniZinc, Overflowed
from graphmodel.crosscheck.external.minizinc_setup import check_span, too_wide, working_prefix
from graphmodel.crosscheck.external.predicate import Signature, parameters_of
from graphmodel.crosscheck.external.remarks import FAULTS, Examination, Note, Remark
from graphmodel.crosscheck.external.search import (
    USUAL_VALUES,
    BoxProbe,
    Plan,
    search_boxes,
    small_explorer,
)
from graphmodel.crosscheck.generation.exploration import Explorer
from graphmodel.crosscheck.harness import Effort
from graphmodel.crosscheck.places import integers_in
from graphmodel.crosscheck.report import Exhibit, Finding, Report
from graphmodel.crosscheck.shrinking import complexity
from graphmodel.errors import GraphModelError
from graphmodel.language.constraint import Constraint
from graphmodel.support.files import write_whole

_MOST_POINTS = 400
_INSTANCES_PER_BOX, _PATIENCE = 16, 25
_CRASH_ON_ASSUMED = "stops on the predicate assumed"


def check_minizinc(
    constraint: Constraint,
    file: Path,
    options: Sequence[str],
    timeout: float,
    folder: Path,
    effort: Effort,
) -> Report:
    """Test the predicate `under_test` of a file. A model of each fault is saved in the folder."""
    try:
        source = file.read_text(encoding="utf-8-sig")
    except (OSError, UnicodeDecodeError) as error:
        cause = error.strerror if isinstance(error, OSError) else "it is not UTF-8"
        raise GraphModelError(f"cannot read {file}: {cause}") from None
    explorer = small_explorer(constraint, effort.limits)
    with TemporaryDirectory(prefix="graphmodel-") as scratch:
        minizinc = MiniZinc(file, options, timeout, Path(scratch))
        subject = _Subject(explorer, minizinc, source, folder)
        probes = [
            BoxProbe(
                form.value,
                partial(subject.examine, form),
                partial(subject.note, form),
                optional=form is not Form.PLAIN,
                every=2 if form is Form.IMPLIED else 1,
            )
            for form in Form
        ]
        plan = Plan(_INSTANCES_PER_BOX, _PATIENCE, forbidden=True, fits=subject.signature.fits)
        return search_boxes(subject.opener, probes, plan, effort)


class _Subject:
    def __init__(self, explorer: Explorer, minizinc: MiniZinc, source: str, folder: Path) -> None:
        self._constraint, self._minizinc = explorer.constraint, minizinc
        self._source, self._folder = source, folder
        self._prefix = working_prefix(minizinc)
        try:
            self.signature, self._assumes = self._read(explorer)
        except GraphModelError as error:
            raise GraphModelError(f"{minizinc.file}: {error}") from None
        decided, completed = self.signature.decided, self.signature.completed
        if decided and (values := explorer.limits.values) and values - USUAL_VALUES:
            check_span(minizinc, self._prefix, values.low, values.high)
        self.opener = Opener(explorer, decided, _MOST_POINTS, repeats=True, completed=completed)
        self._comparison = Comparison(self.opener, self._solutions, total=True)
        self._assumed = lru_cache(256)(self._assumed_points)

    def _read(self, explorer: Explorer) -> tuple[Signature, bool]:
        parameters = parameters_of(self._source, "under_test")
        if parameters is None:
            raise GraphModelError("it must define a predicate named under_test")
        assumed = parameters_of(self._source, "assumed")
        if assumed is not None and assumed != parameters:
            raise GraphModelError("assumed must have the same parameters as under_test")
        return Signature(explorer, parameters), assumed is not None

    def _model(self, box: Box, form: Form, predicate: str = "under_test") -> Model:
        return model_of(self.signature, box, form, predicate, self._prefix)

    def _solutions(self, box: Box, form: Form, predicate: str = "under_test") -> Solutions:
        model = self._model(box, form, predicate)
        try:
            return set(map(model.read, self._minizinc.solutions(model.text)))
        except Overflowed as error:
            widest = max(integers_in(box.centre), key=abs, default=0)
            if widest in USUAL_VALUES:
                raise
            raise too_wide(widest, error) from None

    def _assumed_points(self, box: Box) -> list[Point] | Stopped:
        try:
            found = {point for point, _ in self._solutions(box, Form.PLAIN, "assumed")}
        except Stopped as error:
            return error
        points = [point for point in box.points() if point in found]
        return sorted(points, key=lambda point: complexity(box.at(point)))

    def examine(self, form: Form, box: Box) -> Examination:
        if not self._assumes:
            return self._comparison.examine(form, box)
        points = self._assumed(box)
        if isinstance(points, Crashed):
            hung = isinstance(points, Hung)
            crash = Remark("crashed", _CRASH_ON_ASSUMED, box, str(points), hung=hung)
            return Examination(remarks=(crash,))
        if isinstance(points, Stopped):
            return Examination(remarks=(Remark("unsupported", f"assumed stops: {points}", box),))
        if not points:
            return Examination()
        cut = box.cut_to(points)
        cut = cut._replace(centre=self.opener.completed(cut.centre))
        return self._comparison.examine(form, cut, set(points))

    def note(self, form: Form, remark: Remark) -> Note:
        box, constraint = remark.box, self._constraint
        on_assumed = remark.summary == _CRASH_ON_ASSUMED
        model = self._model(box, Form.PLAIN, "assumed") if on_assumed else self._model(box, form)
        exhibit = Exhibit.of(constraint, box.centre)
        posted = Exhibit(constraint.name, box.centre, f"posted as {model}", ground=False)
        related = posted if box.variables or remark.kind in FAULTS else None
        finding = Finding(remark.summary, exhibit, related, detail=remark.detail)
        if remark.kind not in FAULTS:
            return Note(remark.kind, finding)
        text = self._standalone(form, remark, model)
        return Note(
            remark.kind, finding, str(_saved(self._folder, f"{constraint.name}-{form}", text))
        )

    def _standalone(self, form: Form, remark: Remark, model: Model) -> str:
        """Return a model that shows a fault by itself, and says what to look for."""
        box, judge = remark.box, self.opener.explorer.judge
        command = shlex.join(["minizinc", "--all-solutions", *self._minizinc.options])
        said = remark.summary + (f": {remark.detail}" if remark.detail else "")
        lines = [f"Run with: {command}", f"With {self._minizinc.version}, this model {said}."]
        if remark.kind == "wrong":
            where = f"Where {model.centre}, the" if box.variables else "The"
            if judge.admissible(box.centre):
                truth = "holds" if judge.accepts(box.centre) else "does not hold"
                lines.append(f"{where} constraint {truth}.")
            else:
                plain = self._model(box, Form.PLAIN).constraint
                lines.append(f"{where} outcome differs from that of: constraint {plain};")
        comments = "".join(f"% {line}\n" for line in lines)
        return f"{comments}\n{self._source.strip()}\n\n{model.text}"


def _saved(folder: Path, stem: str, text: str) -> Path:
    """Write a model under the first name that holds nothing else."""
    names = (folder / f"{stem}{f'-{number}' * (number > 1)}.mzn" for number in count(1))
    try:
        folder.mkdir(parents=True, exist_ok=True)
        path = next(
            each for each in names if not each.exists() or each.read_bytes() == text.encode()
        )
    except OSError as error:
        raise GraphModelError(f"cannot save a finding in {folder}: {error.strerror}") from None
    write_whole(path, text.encode())
    return path
