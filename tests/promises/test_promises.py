"""What each release promised still holds. `record.py` wrote `stored/`: never edit those files."""

import json
import shlex
import shutil
import sys
from pathlib import Path

import pytest
from promises.interface import command_lines, parameters_of, public_names, shape_of

import graphmodel
from graphmodel import constraints, lookup
from graphmodel.cli import run
from graphmodel.cli.streams import instances_of, registry_of

STORED = Path(__file__).parent / "stored"
RELEASES = sorted(folder.name for folder in STORED.iterdir())
PROSE = {"text", "error", "purpose", "plan", "fault", "message", "summary"}
"""Fields whose sentences may be reworded."""
GROWING = ("list", "show", "crosscheck", "seek")
"""Commands that report on the catalogue, which may gain entries, claims and definitions."""

each_release = pytest.mark.parametrize("release", RELEASES)


def stored(release, name):
    return json.loads((STORED / release / name).read_text())


def broken_calls(before, after):
    """Yield the ways in which a call that fitted the parameters before does not fit them now."""
    by_name = {name: (kind, default) for name, kind, default in after}
    for position, (name, kind, default) in enumerate(before):
        name_there, kind_there, default_now = [*after[position:], [None] * 3][0]
        if kind.startswith("VAR_"):
            if kind not in [each[1] for each in after]:
                yield f"{name} takes no more"
            continue
        if "POSITIONAL" in kind and "POSITIONAL" not in str(kind_there):
            yield f"{name} cannot be given by position"
        if kind == kind_there == "POSITIONAL_OR_KEYWORD" and name_there != name:
            yield f"{name} moved"
        if "KEYWORD" in kind:
            kind_now, default_now = by_name.get(name, ("", None))
            if "KEYWORD" not in kind_now:
                yield f"{name} cannot be given by name"
        if default not in (None, default_now):
            yield f"the default of {name} changed"
    required = [
        sum(default is None and not kind.startswith("VAR_") for _, kind, default in parameters)
        for parameters in (before, after)
    ]
    if required[1] > required[0]:
        yield "more is required"


@pytest.mark.parametrize(
    "after",
    [
        lambda a, c=1: 0,
        lambda b=1, a=0: 0,
        lambda a, b=2: 0,
        lambda a, b: 0,
        lambda a, *, b=1: 0,
        lambda a, /, b=1: 0,
        lambda a, b=1, *, c: 0,
    ],
)
def test_a_broken_signature_is_noticed(after):
    before = parameters_of(lambda a, b=1: 0)
    assert list(broken_calls(before, parameters_of(after)))
    assert not list(broken_calls(before, parameters_of(lambda a=0, b=1, c=2, *, d=3: 0)))


def test_public_names_take_their_arguments():
    now = public_names()
    for release in RELEASES:
        before = stored(release, "names.json")
        assert before.keys() - now.keys() == set()
        faults = {name: list(broken_calls(before[name], now[name])) for name in before}
        assert {name: found for name, found in faults.items() if found} == {}


def test_an_aggregate_takes_its_condition_by_position():
    xs = graphmodel.collection("XS", var=int)
    assert str(graphmodel.sum_(xs.var, xs.var > 0)) == str(
        graphmodel.sum_(xs.var, where=xs.var > 0)
    )


@each_release
def test_commands_take_their_flags(release):
    before, now = stored(release, "flags.json"), command_lines()
    assert before.keys() - now.keys() == set()
    for flag, was in before.items():
        assert now[flag]["switch"] == was["switch"], flag
        assert now[flag]["repeats"] >= was["repeats"], flag
    commands = {flag.split()[0] for flag in before}
    for flag, found in now.items():
        if found["required"] and flag.split()[0] in commands:
            assert before.get(flag, {}).get("required"), f"{flag} was not required"


@each_release
def test_constraints_keep_their_names_and_arguments(release):
    for attribute, (shape, *spellings) in stored(release, "catalogue.json").items():
        constraint = getattr(constraints, attribute)
        assert shape_of(constraint) == shape
        assert attribute in constraints.__all__ or attribute in graphmodel.__all__
        for spelling in spellings:
            assert lookup(spelling) is constraint, spelling


@each_release
@pytest.mark.parametrize(("name", "holds"), [("solutions.txt", True), ("violated.jsonl", False)])
def test_an_instance_of_each_constraint_keeps_its_verdict(release, name, holds):
    lines = (STORED / release / name).read_text().splitlines()
    found = instances_of(str(STORED / release / name), registry_of(None))
    for line, instance in zip(lines, found, strict=True):
        assert not isinstance(instance, Exception), instance
        assert instance.constraint.holds(*instance.values) is holds, line


def assert_extends(report, before, exact, path=""):
    """A report may gain fields. Unless `exact`, only the fields and their types are compared."""
    # A trace is null until its constraint is given an automaton.
    if before is None and (not exact or path.endswith(".trace")):
        return
    assert type(report) is type(before), path
    if isinstance(before, dict):
        for field, value in before.items():
            assert field in report, f"{path}.{field}"
            assert_extends(report[field], value, exact and field not in PROSE, f"{path}.{field}")
    elif isinstance(before, list) and exact:
        assert len(report) == len(before), path
        for index, parts in enumerate(zip(report, before, strict=True)):
            assert_extends(*parts, exact, f"{path}[{index}]")
    elif isinstance(before, list) and before:
        assert report, path
        assert_extends(report[0], before[0], exact, f"{path}[0]")
    elif exact:
        assert report == before, path


@pytest.mark.parametrize(
    ("release", "line"),
    [(each, line) for each in RELEASES for line in stored(each, "reports.json")],
)
def test_a_command_gives_its_stored_report(release, line, capsys, monkeypatch, tmp_path):
    monkeypatch.chdir(shutil.copytree(STORED / release, tmp_path / "stored"))
    monkeypatch.setattr(sys, "path", list(sys.path))
    monkeypatch.setattr(sys, "set_int_max_str_digits", lambda _: None)
    before = stored(release, "reports.json")[line]
    assert run([*shlex.split(line), "--json"]) == before["status"]
    report = json.loads(capsys.readouterr().out)
    assert report["format_version"] == 1
    assert_extends(report, before["report"], exact=not line.startswith(GROWING))
