import sys

import pytest
from terminal import terminal_as_stderr

from graphmodel import lookup, registry
from graphmodel.cli import run
from graphmodel.registry import Listing

FEW = ("alldifferent", "in")


@pytest.fixture(autouse=True)
def few_installed(beside_spec, monkeypatch):
    listings = [Listing.of(lookup(name)) for name in FEW]
    monkeypatch.setattr(registry, "_installed", lambda: listings)


def test_it_adds_the_spec_warns_of_faults_and_is_the_same_on_any_cores(site, beside_spec, capsys):
    assert run(["site", "out", "--spec", "mine.py", "--jobs", "2"]) == 0
    out, err = capsys.readouterr()
    assert out == f"9 constraints: open {(beside_spec / 'out/index.html').as_uri()}\n"
    assert "warning: faulty: example 2 is violated" in err
    for page in ("constraints/first_is_unique.html", "constraints/bare.html"):
        assert (beside_spec / "out" / page).read_bytes() == (site.folder / page).read_bytes()
    assert "<b>import</b> in_" in (beside_spec / "out/constraints/in.html").read_text("utf-8")


def test_it_shows_progress_on_a_terminal(monkeypatch):
    def build(out, constraints, origins, executor, advance):
        advance(len(constraints))
        terminal.wait_for("100%")
        return []

    monkeypatch.setattr("graphmodel.site.build.build_site", build)
    with terminal_as_stderr() as terminal:
        assert run(["site", "out", "-j", "1"]) == 0


def test_it_refuses_a_foreign_folder_before_any_work(monkeypatch, capsys):
    monkeypatch.delattr("graphmodel.site.build.entry_of")
    assert run(["site", "."]) == 2
    assert "did not write it" in capsys.readouterr().err


def test_an_interrupted_build_writes_nothing(beside_spec, monkeypatch):
    def interrupt(*_):
        raise KeyboardInterrupt

    monkeypatch.setattr("graphmodel.site.entries.evaluated", interrupt)
    assert run(["site", "out", "-j", "1"]) == 130
    assert not (beside_spec / "out").exists()


def test_without_the_extra_it_says_what_to_install(monkeypatch, capsys):
    for name in [name for name in sys.modules if name.startswith("graphmodel.site")]:
        monkeypatch.delitem(sys.modules, name)
    monkeypatch.setitem(sys.modules, "jinja2", None)
    assert run(["site", "out"]) == 2
    assert 'pip install ".[site]"' in capsys.readouterr().err
