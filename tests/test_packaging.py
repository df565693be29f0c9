"""The package works once installed, from a folder that has its own constraints.py."""

import os
import shutil
import subprocess
import sys
import sysconfig
import venv
from pathlib import Path

import pytest
from reference import ROOT

pytestmark = pytest.mark.sweep

OWN = """
from graphmodel import NARC, NARC_INITIAL, PATH, Constraint, Graph, collection, dvar
from graphmodel.constraints import min_nvalue

XS = collection("XS", var=dvar)
graph = Graph(XS, generator=PATH, arc=lambda a, b: a.var < b.var, properties=[NARC == NARC_INITIAL])
rising = Constraint("rising", arguments=[XS], graph=graph)
"""
OFFLINE = ["--no-deps", "--no-index", "--no-build-isolation", "--disable-pip-version-check"]


def run(*command, cwd=None):
    environment = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}
    done = subprocess.run(command, cwd=cwd, env=environment, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr
    return done


@pytest.fixture
def clone(tmp_path):
    """A repository of the files that git would commit, as they are now."""
    clone = tmp_path / "clone"
    listed = run("git", "ls-files", "-z", "--cached", "--others", "--exclude-standard", cwd=ROOT)
    for name in listed.stdout.split("\0"):
        if (ROOT / name).is_file():
            (clone / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(ROOT / name, clone / name)
    run("git", "init", "-q", cwd=clone)
    run("git", "add", ".", cwd=clone)
    identity = ["-c", "user.name=test", "-c", "user.email=test@example.invalid"]
    run("git", *identity, "commit", "-q", "--no-gpg-sign", "--no-verify", "-m", "Copy", cwd=clone)
    return clone


def scratch_environment(folder):
    """Make an environment that sees the installed dependencies, but not their `.pth` hooks."""
    venv.create(folder, symlinks=os.name == "posix")
    paths = sysconfig.get_paths("venv", vars={"base": folder, "platbase": folder})
    libraries = [path for path in sys.path if Path(path).name == "site-packages"]
    Path(paths["purelib"], "dependencies.pth").write_text("\n".join(libraries))
    return Path(paths["scripts"]), Path(paths["purelib"])


def wheel(clone):
    """Build the wheel from the source distribution, so that both must be complete."""
    run(sys.executable, "-m", "build", "--no-isolation", cwd=clone)
    (built,) = (clone / "dist").glob("*.whl")
    return built


def git_url(clone):
    return f"git+{clone.as_uri()}"


@pytest.mark.parametrize("requirement", [wheel, git_url])
def test_an_installed_copy_checks_and_renders(requirement, clone, tmp_path):
    scripts, library = scratch_environment(tmp_path / "environment")
    python, graphmodel = scripts / "python", scripts / "graphmodel"
    run(python, "-m", "pip", "install", "--ignore-installed", *OFFLINE, requirement(clone))
    sources = [path for path in (clone / "graphmodel").rglob("*") if path.is_file()]
    assert [path for path in sources if not (library / path.relative_to(clone)).exists()] == []
    entries = [path for path in (clone / "constraints").rglob("*") if path.is_file()]
    package = library / "graphmodel"
    assert [path for path in entries if not (package / path.relative_to(clone)).exists()] == []
    assert not (library / "constraints").exists()

    (elsewhere := tmp_path / "elsewhere").mkdir()
    (elsewhere / "constraints.py").write_text(OWN)
    where = "import graphmodel.constraints as module; print(module.__file__)"
    assert Path(run(python, "-c", where, cwd=elsewhere).stdout.strip()).is_relative_to(library)

    instances = "min_nvalue(2, <1, 8, 1, 8, 1>) rising(<1, 2>)"
    checked = run(graphmodel, "check", instances, "--spec", "constraints.py", cwd=elsewhere)
    assert "2 instances: 2 satisfied" in checked.stdout
    drawn = run(graphmodel, "render", "min_nvalue(1, <1, 8>)", "-o", "out.svg", cwd=elsewhere)
    assert "MIN_NSCC" in (elsewhere / "out.svg").read_text(encoding="utf-8")
    assert "warning" not in drawn.stderr.lower()
