import runpy
from pathlib import Path

import pytest
from reference import ROOT

from graphmodel.registry import INSTALLED

EVERY_SLOT = """
from graphmodel import *

N, LOW = dvar("N"), dvar("LOW")
BOX = collection("BOX", ori=dvar, siz=dvar, end=sum_of("ori", "siz"))
BOXES, XS = collection("BOXES", box=BOX), collection("XS", var=dvar)
ENDS, C = derived("ENDS", item(var=N), item(var=XS.var)), counter("C")

full = Constraint(
    "full",
    arguments=[N, XS, BOXES],
    purpose="Uses [every] slot.",
    synonyms=["whole"],
    keywords=["specimen"],
    origin="Derived from nothing.",
    systems={"MiniZinc": ["entire", "total"], "Choco": "complete"},
    restrictions=[BOX.siz >= 0],
    graph=[
        Graph(ENDS, generator=PATH, arc=lambda a, b: (a.var <= b.var) & (a.var > 0),
              properties=[NARC >= 0], classes=[ACYCLIC]),
        Graph(XS, generator=CLIQUE, for_each=BOXES, sets=SUCC(lambda items: size(items) > N)),
    ],
    automaton=Automaton(
        XS,
        transitions=lambda a: [transition("s", "t", increment(C), when=a.var > 0)],
        initially=[assign(C, 1)],
        accepting=["t"],
        accept=C == N,
    ),
    reformulation=Reformulation([LOW <= N], auxiliaries=[(LOW, lambda *_: 0)]),
    typical=[N > 1],
    claims=[permutable(XS)],
    examples=[(1, [2], [])],
    counterexamples=[(9, [], [[(0, 1, 1)]])],
    errata=Erratum(
        "wrong model",
        "It counts loops.",
        solutions=[(0, [], [])],
        published=Graph(XS, generator=LOOP, properties=[NARC == 1]),
    ),
)
"""

SHOWN = """
Constraint full(N, XS, BOXES)
Synonyms whole
Types BOX : collection(ori-dvar, siz-dvar, end-dvar)
Arguments N : dvar
XS : collection(var-dvar)
BOXES : collection(box-BOX)
Attribute left out BOX: ori + siz = end
Restrictions require_at_least(2, BOX, [ori, siz, end])
BOX.siz >= 0
Purpose Uses [every] slot.
Keywords specimen

Derived collections col(ENDS-collection(var-dvar), [item(var-N), item(var-XS.var)])

Arc inputs ENDS
Arc generator PATH -> collection(ends1, ends2)
Arc arity 2
Arc constraints ends1.var <= ends2.var
ends1.var > 0
Graph properties NARC >= 0
Graph classes ACYCLIC

For all items of BOXES
Arc inputs XS
Arc generator CLIQUE -> collection(xs1, xs2)
Arc arity 2
Arc constraints TRUE
Sets SUCC -> [source, members]
Constraints on sets |members| > N

Automaton reads xs from XS, starting in s
counters C (0 until set; updates read the old values)
initially C <- 1
transitions s -> t when xs.var > 0: C <- C + 1
a step moves one item on; it takes the first transition that applies, or rejects
accepts in t
if C = N
role it does not decide

Reformulation LOW <= N
with LOW : dvar

Typical N > 1
Claims items of XS can be permuted
Examples full(1, <2>, <>)
Counterexamples full(9, <>, <<ori-0 siz-1 end-1>>)

Erratum wrong model: It counts loops.
holds full(0, <>, <>)
published graph Arc inputs XS
Arc generator LOOP -> collection(xs1, xs2)
Arc arity 2
Arc constraints TRUE
Graph properties NARC = 1

Origin Derived from nothing.
Systems MiniZinc: entire, total
Choco: complete
Declared in {file}:9
"""


def test_show_prints_every_slot(graphmodel):
    Path("full.py").write_text(EVERY_SLOT)
    status, out, err = graphmodel("show", "WHOLE", "--spec", "full.py")
    assert (status, err) == (0, "")
    shown = SHOWN.format(file=Path("full.py").resolve())
    assert [" ".join(line.split()) for line in out.splitlines()] == shown.strip().splitlines()


def test_show_as_json(graphmodel):
    slots = graphmodel("show", "--json", "soft_same").json
    assert (slots["format_version"], slots["name"]) == (1, "soft_same_var")
    assert slots["graphs"][0]["properties"] == ["NSINK_NSOURCE = |VARIABLES1| - C"]


@pytest.mark.parametrize("name", ["soft_same_var", "same_modulo"])
def test_show_gives_the_line_that_declares_an_entry(graphmodel, name):
    slots = graphmodel("show", "--json", name).json
    file, line = Path(slots["declared"]["file"]), slots["declared"]["line"]
    assert (slots["theme"], file.name) == ("multisets", "same.py")
    assert file.read_text("utf-8").splitlines()[line - 1].startswith(f"{name} = ")


@pytest.mark.parametrize(
    ("word", "match"),
    [("ENTIRE", "MiniZinc: entire, total"), ("from nothing", "Derived from nothing.")],
)
def test_list_searches_systems_and_origins(graphmodel, word, match):
    Path("full.py").write_text(EVERY_SLOT)
    assert graphmodel("list", word, "--spec", "full.py").out == f"full(N, XS, BOXES)  [{match}]\n"


def test_list_searches_purposes_from_the_start_of_a_word(graphmodel):
    listed = graphmodel("list", "run").out
    assert "stretch_path(VARIABLES, VALUES)  [Each maximal run of a val of ...]" in listed
    assert "pruning" not in listed


@pytest.mark.parametrize(
    ("word", "name"),
    [
        ("arg_max", "max_index"),
        ("maximum_arg", "max_index"),
        ("arg_min", "min_index"),
        ("tuples_in", "in_relation"),
        ("symmetric_all_different", "symmetric_alldifferent_loop"),
        ("inverse_in_range", "inverse_within_range"),
    ],
)
def test_list_finds_names_that_are_newer_than_the_catalogue(graphmodel, word, name):
    assert [each["name"] for each in graphmodel("list", word, "--json").json["constraints"]] == [
        name
    ]


def test_list_ignores_accents(graphmodel):
    assert "Régin (1997)" in graphmodel("list", "regin").out


def test_list_keeps_to_a_theme(graphmodel):
    found = graphmodel("list", "same", "--theme", "Scheduling", "--json").json["constraints"]
    assert "disjunctive_or_same_end" in [each["name"] for each in found]
    assert {each["theme"] for each in found} == {"scheduling"}


def test_an_unknown_theme_gets_the_list_of_themes(graphmodel):
    status, out, err = graphmodel("list", "--theme", "trees")
    assert (status, out) == (2, "")
    assert "geometry, graphs" in err


def test_list_has_every_constraint(graphmodel):
    signatures = [line.partition("  [")[0] for line in graphmodel("list").out.splitlines()]
    assert signatures == [each.signature for each in INSTALLED]


@pytest.mark.parametrize(
    ("word", "line"),
    [
        ("N_NVAL", "min_nvalue(MIN, VARIABLES)"),
        (
            "alldiff_same",
            "alldifferent_same_value(NSAME, VARIABLES1, VARIABLES2)  [alldiff_same_value]",
        ),
        ("counting_constraint", "min_nvalue(MIN, VARIABLES)  [counting constraint]"),
    ],
)
def test_list_searches_names_synonyms_and_keywords(graphmodel, word, line):
    lines = graphmodel("list", word).out.splitlines()
    assert line in lines
    assert "in(VAR, VALUES)" not in lines
    assert len(graphmodel("list", word, "--json").json["constraints"]) == len(lines)


@pytest.mark.parametrize("command", ["list", "show"])
def test_a_misspelt_name_gets_suggestions(graphmodel, command):
    status, out, err = graphmodel(command, "min_nvaleu")
    assert (status, out) == (2, "")
    assert "did you mean min_nvalue" in err


def test_the_errata_page_is_up_to_date():
    script = runpy.run_path(str(ROOT / "docs" / "errata.py"))
    is_current = script["PAGE"].read_text(encoding="utf-8") == script["page"]()
    assert is_current, "run: python docs/errata.py"
