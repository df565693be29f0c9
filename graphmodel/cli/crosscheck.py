"""`graphmodel crosscheck`: test every definition and claim against the graphs."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from math import isfinite
from operator import methodcaller
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from graphmodel.cli import common
from graphmodel.errors import GraphModelError
from graphmodel.support.processes import termination_as_interrupt, words_of
from graphmodel.support.progress import progress

if TYPE_CHECKING:
    from graphmodel.crosscheck.harness import Effort
    from graphmodel.crosscheck.report import Report
    from graphmodel.language.constraint import Constraint

_LONGEST_TIMEOUT = 86_400

Names = Annotated[
    list[str] | None,
    typer.Argument(metavar="[NAME]...", help="By default those of --spec, or else all."),
]
Only = Annotated[
    list[str] | None,
    typer.Option(
        metavar="KIND,...",
        help="Test only these: checker, automaton, reformulation, fast, solver, filtering, "
        "counting, claims.",
    ),
]
Instances = Annotated[int, typer.Option(min=1, help="Try this many instances per constraint.")]
Seconds = Annotated[
    float | None, typer.Option(min=0, help="Instead, search each constraint for this long.")
]
Seed = Annotated[int, typer.Option(help="The same seed and count give the same report.")]
Values = Annotated[
    str | None,
    typer.Option(metavar="LOW..HIGH", help="Use no integer but these, as in 0..255 or {0,1}."),
]
MaxItems = Annotated[
    int | None, typer.Option(min=0, help="Make no collection or set larger than this.")
]
Published = Annotated[
    bool, typer.Option("--published", help="Test the published graphs that errata keep.")
]
Draw = Annotated[
    Path | None, typer.Option(metavar="FILE", help="Draw the graphs of the first finding.")
]
MiniZinc = Annotated[
    Path | None,
    typer.Option(metavar="FILE.mzn", help="Instead, test this file's predicate under_test."),
]
MiniZincArgs = Annotated[
    str | None,
    typer.Option(metavar="'OPTIONS'", help="For minizinc, as in '--solver gecode -G std'."),
]
Findings = Annotated[
    Path, typer.Option(metavar="FOLDER", help="Where --minizinc saves a model of each fault.")
]
Program = Annotated[
    str | None,
    typer.Option(metavar="'COMMAND'", help="Instead, test a program that answers line by line."),
]
Timeout = Annotated[
    float, typer.Option(help="Seconds to wait for a reply of the program, or a run of minizinc.")
]


def command(
    names: Names = None,
    only: Only = None,
    instances: Instances = 500,
    seconds: Seconds = None,
    seed: Seed = 0,
    values: Values = None,
    max_items: MaxItems = None,
    minizinc: MiniZinc = None,
    minizinc_args: MiniZincArgs = None,
    findings: Findings = Path("findings"),
    program: Program = None,
    timeout: Timeout = 10,
    published: Published = False,
    draw: Draw = None,
    jobs: common.Jobs = 1,
    scheduler: common.Scheduler = None,
    spec: common.Spec = None,
    as_json: common.Json = False,
) -> None:
    """Test checkers, automata, reformulations and claims against the graph model.

    Or test a MiniZinc predicate, or a program in any language.
    """
    from graphmodel.cli.ranges import integers_of
    from graphmodel.crosscheck.harness import Effort, chosen_kinds
    from graphmodel.support.parallel import open_executor, run_tasks

    if seconds is not None and not isfinite(seconds):
        raise GraphModelError(f"--seconds takes a number of seconds, not {seconds}")
    allowed = None if values is None else integers_of(values, "--values")
    registry = common.registry_of(spec)
    constraints = list(
        dict.fromkeys(map(registry.lookup, names) if names else registry.own or registry)
    )
    if published:
        constraints = [constraint.as_published() for constraint in constraints]
    kinds = chosen_kinds(only and [kind for listed in only for kind in listed.split(",")])
    if draw:
        from graphmodel.figures.figure import format_of

        format_of(draw)
    check: Callable[[Constraint], Report] = methodcaller(
        "crosscheck",
        instances=instances,
        seconds=seconds,
        seed=seed,
        only=kinds,
        values=allowed,
        max_items=max_items,
        own=registry.own,
    )
    if minizinc_args is not None and minizinc is None:
        raise GraphModelError("--minizinc-args needs --minizinc FILE.mzn")
    if external := minizinc is not None or program is not None:
        option = "--program" if minizinc is None else "--minizinc"
        if len(constraints) != 1:
            raise GraphModelError(f"{option} tests one constraint: give its name")
        others = {"--only": only, "--scheduler": scheduler, "--program": minizinc and program}
        if clash := next((name for name, given in others.items() if given), None):
            raise GraphModelError(f"{option} cannot be combined with {clash}")
        if not 0 < timeout <= _LONGEST_TIMEOUT:
            raise GraphModelError(
                f"--timeout takes up to {_LONGEST_TIMEOUT:,} seconds, and above 0"
            )
        effort = Effort.of(instances, seconds, seed, allowed, max_items)
        words = words_of(program or minizinc_args or "", option)
        check, jobs = partial(_external, minizinc, words, timeout, findings, effort), 1
    reports = []
    with (
        open_executor(jobs, scheduler) as executor,
        progress("cross-checking", len(constraints)) as advance,
    ):
        for report in run_tasks(executor, check, constraints):
            reports.append(report)
            if not as_json:
                print(report, end="\n\n", flush=True)
            advance()
    failed = [report.constraint for report in reports if not report.passed]
    if as_json:
        results = [report.as_json() for report in reports]
        common.print_json({"passed": not failed, "seed": seed, "constraints": results})
    else:
        listed = f"; did not pass: {', '.join(failed)}" if failed else ""
        passes = (each for each in reports[0].outcomes if each.status == "passed")
        if external and any(each.caveat or each.few for each in passes):
            listed += "; see the caveat above"
        print(f"{len(reports) - len(failed)} of {len(reports)} passed with seed {seed}{listed}")
    if draw:
        _draw(constraints, reports, draw)
    raise typer.Exit(common.Status.VIOLATED if failed else common.Status.HOLDS)


def _external(
    minizinc: Path | None,
    words: list[str],
    timeout: float,
    findings: Path,
    effort: Effort,
    constraint: Constraint,
) -> Report:
    """Test a predicate, with the words as MiniZinc's options, or else run them as a program."""
    from graphmodel.crosscheck.external.minizinc import check_minizinc
    from graphmodel.crosscheck.external.program import check_program

    with termination_as_interrupt():
        if minizinc is None:
            return check_program(constraint, words, timeout, effort)
        return check_minizinc(constraint, minizinc, words, timeout, findings, effort)


def _draw(constraints: list[Constraint], reports: list[Report], path: Path) -> None:
    from graphmodel.evaluation.report import evaluate

    for constraint, report in zip(constraints, reports, strict=True):
        if exhibit := report.drawable:
            evaluate(constraint, exhibit.values).figure().save_as(path)
            typer.echo(f"drew {exhibit.text} in {path}", err=True)
            return
    typer.echo(f"no finding has graphs to draw, so {path} was not written", err=True)
