import pickle
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from graphmodel.specs import load_specs

HEAD = 'from graphmodel import *\nXS = collection("XS", var=dvar)\n'


def declaration(name="rising", extra="", arc="a.var < b.var", wanted="NARC == NARC_INITIAL"):
    graph = f"Graph(XS, generator=PATH, arc=lambda a, b: {arc}, properties=[{wanted}])"
    return f'Constraint("{name}", arguments=[XS], graph={graph}, {extra})'


def write(path, *lines):
    Path(path).parent.mkdir(exist_ok=True, parents=True)
    Path(path).write_text(HEAD + "\n".join(lines) + "\n")
    return Path(path)


@pytest.mark.parametrize("name", ["constraints.py", "json.py", "graphmodel.py", "my spec.v2.py"])
def test_the_file_may_have_any_name(graphmodel, name):
    write(name, f"rising = {declaration()}")
    assert graphmodel("check", "rising(<1, 2>) in(1, <1>)", "--spec", name).status == 0
    assert [path.name for path in Path().iterdir()] == [name]


@pytest.mark.parametrize(
    ("first_line", "encoding"), [("", "cp1252"), ("", "utf-8-sig"), ("# coding: cp850", "cp850")]
)
def test_a_file_in_a_windows_encoding(graphmodel, first_line, encoding):
    declared = declaration(extra="purpose='Monté.'")
    Path("a.py").write_text(f"{first_line}\n{HEAD}x = {declared}", encoding)
    assert graphmodel("show", "rising", "--spec", "a.py", "--json").json["purpose"] == "Monté."


def test_a_file_in_utf_16(graphmodel):
    Path("a.py").write_text(f"{HEAD}rising = {declaration()}", encoding="utf-16")
    assert graphmodel("check", "rising(<2, 1>)", "--spec", "a.py").status == 1


def test_own_hides_installed(graphmodel):
    write("a.py", f"mine = {declaration('alldifferent')}")
    assert graphmodel("check", "alldifferent(<2, 1>)", "--spec", "a.py").status == 1


def test_imported_catalogue_constraints_aliases_and_private_names_are_not_own(graphmodel):
    imported = "from graphmodel.constraints import min_nvalue\nfound = lookup('soft_same')"
    path = write("a.py", imported, f"rising = alias = {declaration()}", f"_p = {declaration('p')}")
    assert [each.name for each in load_specs([path])] == ["rising"]


def test_files_may_import_each_other_and_each_folder_has_its_own_siblings(graphmodel):
    for folder in ("one", "two"):
        write(f"{folder}/base.py", f"base = {declaration(folder)}")
        write(f"{folder}/top.py", "from base import base", f"top = {declaration(folder + '_top')}")
    paths = map(Path, ["one/top.py", "one/base.py", "two/top.py", "one/top.py"])
    assert {each.name for each in load_specs(paths)} == {"one", "one_top", "two", "two_top"}


@pytest.mark.parametrize(
    ("line", "error"),
    [
        ("x = (1,", "a.py:3: SyntaxError: '(' was never closed"),
        ("x = CLIQU", "a.py:3: NameError: name 'CLIQU' is not defined; did you mean CLIQUE"),
        ("del PATH; PATH", "a.py:3: NameError: name 'PATH' is not defined; add: from graphmodel"),
        ("from graphmodel import NARK", "from 'graphmodel'; did you mean NARC"),
        ("import absent", "a.py:3: ModuleNotFoundError: No module named 'absent'"),
        ("import broken", "broken.py:4: ZeroDivisionError"),
        ("raise SystemExit(0)", "a.py:3: the file exits as it is loaded"),
        (declaration(arc="a.vra < b.var"), "a.py:3: "),
        (declaration(extra="purpos=''"), "a.py:3: TypeError: Constraint takes no purpos=; did you"),
        ("from graphmodel.constraints import in_", "a.py declares no constraint of its own"),
        (
            f"a = {declaration()}\nb = {declaration('Rising')}",
            "a.py:4: Rising is also declared at a.py:3",
        ),
    ],
    ids=lambda text: text[:24],
)
def test_an_error_gives_file_line_and_cause(graphmodel, line, error):
    write("broken.py", "", "1 / 0")
    status, out, err = graphmodel("list", "--spec", write("a.py", line))
    assert (status, out, len(err.splitlines())) == (2, "", 1)
    assert error in err


def test_two_files_may_not_share_a_name(graphmodel):
    first, second = (write(name, f"x = {declaration()}") for name in ("a.py", "sub/b.py"))
    err = graphmodel("list", "--spec", first, "--spec", second).err
    assert "sub/b.py:3: rising is also declared at a.py:3" in err


def test_a_function_that_raises_later_is_blamed(graphmodel):
    graph = "Graph(XS, generator=ODD, properties=[NARC == 0])"
    function = "@generator\ndef ODD(items):\n    return [(items[5], items[0])]"
    write("a.py", function, f'odd = Constraint("odd", arguments=[XS], graph={graph})')
    status, _, err = graphmodel("check", "odd(<1>)", "--spec", "a.py")
    assert (status, len(err.splitlines())) == (2, 1)
    assert "IndexError" in err


def test_prints_do_not_corrupt_json(graphmodel):
    function = "@parameter\ndef LOUD(graph):\n    print('measuring')\n    return 0"
    write("a.py", "print('loading')", function, f"x = {declaration(wanted='LOUD == 0')}")
    outcome = graphmodel("check", "rising(<1>)", "--spec", "a.py", "--json")
    assert outcome.json["results"][0]["holds"] is True
    assert outcome.err.startswith("loading\nmeasuring\n")


def test_declarations_travel_to_a_process_that_lacks_the_files(graphmodel):
    write("mine/rules.py", "def rises(values): return values == sorted(set(values))")
    write("mine/kit/sizes.py", "@parameter\ndef VERTICES(graph): return len(graph)")
    checker = "def checker(values): return rules.rises(values)"
    declared = declaration(extra="checker=checker", wanted="VERTICES == size(XS)")
    imports = "import rules\nfrom kit.sizes import VERTICES"
    (rising,) = load_specs([write("mine/constraints.py", imports, checker, f"x = {declared}")])
    packed = pickle.dumps(rising)
    shutil.rmtree("mine")
    use = "c = pickle.load(sys.stdin.buffer); print(c.checker([1, 2]), c.holds([2, 1]))"
    done = subprocess.run(
        [sys.executable, "-c", f"import pickle, sys; {use}"], input=packed, capture_output=True
    )
    assert (done.stdout.split(), done.stderr) == ([b"True", b"False"], b"")


DECORATED = """
import functools, threading

lock = threading.Lock()

@functools.cache
def depth(n): return n and depth(n - 1) + 1

@functools.singledispatch
def width(values): return 0

@width.register
def _(values: list): return len(values)

class Row:
    def __init__(self, values): self.values = values
    @functools.cached_property
    def ordered(self): return self.distinct(tuple(self.values))
    @staticmethod
    @functools.lru_cache(maxsize=4)
    def distinct(values): return sorted(set(values))

def checker(values):
    with lock:
        return values == Row(values).ordered and depth(width(values)) == len(values)
"""
TWO_JOBS = ("crosscheck", "rising", "--spec", "a.py", "-j", 2, "--instances", 20)


def test_the_decorators_of_functools_travel_to_workers(graphmodel):
    write("a.py", DECORATED, f"x = {declaration(extra='checker=checker')}")
    status, out, _ = graphmodel(*TWO_JOBS)
    assert (status, "1 of 1 passed" in out) == (0, True)


def test_what_cannot_travel_is_named(graphmodel):
    declared = declaration(extra="checker=lambda values: next(stream)")
    write("a.py", "stream = (n for n in range(9))", f"x = {declared}")
    status, _, err = graphmodel(*TWO_JOBS)
    assert status == 2
    assert "rising(XS)> cannot be sent to another process: cannot pickle 'generator'" in err
