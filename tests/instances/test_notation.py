import pytest
from instances.samples import VECTOR, read

from graphmodel import Domain, GraphModelError
from graphmodel.instances import notation_format
from graphmodel.instances.notation_format import read_value
from graphmodel.language.expressions import node_of


@pytest.fixture(autouse=True, params=["by token", "in runs"])
def grammar(request, monkeypatch):
    """Every case holds under the grammar for short texts and under the one for long ones."""
    if request.param == "in runs":
        monkeypatch.setattr(notation_format, "LONG_TEXT", 0)


@pytest.mark.parametrize(
    "text",
    [
        "bare(<5, -1, 9>)",
        "bare(⟨5, −1, 9⟩)",
        "bare(\u23295,-1,9\u232a)",
        "bare(\u30085,-1,9\u3009)",
        "bare([5, -1, +9])",
        "bare(<var-5, var--1, var-9>)",
        "bare(<var−5, var−−1, var − 9>)",
        "bare(<var-5, -1, var-9>)",
        "bare([[var-5],[var- -1],[var-9]]).",
        "bare([[var-5],[var--1],[var-9]]).",
        "BARE (\n<5, % first (of 3)\n -1, // second\n /* in(\n*/ 9> # done\n) ;\n\n",
        "#=== a title ===\nbare(<5,\u00a0-1,\t9>)",
    ],
)
def test_spellings_of_a_collection(text):
    assert read(text) == [((5, -1, 9),)]


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("nodes(<index-1 succ-2, succ--2 index-2, index-3 succ-0>", ((1, 2), (2, -2), (3, 0))),
        ("nodes([[index-1,succ-2],[index-2,succ-1]]", ((1, 2), (2, 1))),
        ("nodes(<<1, 2>, <2, 1>>", ((1, 2), (2, 1))),
        (
            "links(<x1-1 succ-{2,1} op-LT, x1-2 succ-{} op-'>='>",
            ((1, {1, 2}, "<"), (2, set(), ">=")),
        ),
        ("vectors(<vec-<1, 2>, vec-<>, <var-3>, <4>>", ((1, 2), (), (3,), (4,))),
        ("vectors([[vec-[[var-1],[var-2]]],[vec-[]],[vec-[[var-3]]]]", ((1, 2), (), (3,))),
        ("vectors([[var-1],[var-2,var-3],[vec-[4]],[var-5]]", ((1,), (2, 3), (4,), (5,))),
        ("boxes([[ori-1 siz-2], [siz-1 end-4]]", (((1, 2, 3),), ((3, 1, 4),))),
        ("boxes([[box-[[ori-1,siz-2],[ori-0,end-4]]]]", (((1, 2, 3), (0, 4, 4)),)),
        ("labelled([[label-1,vec-[[var-7]]],[label-2,vec-[8]]]", ((1, (7,)), (2, (8,)))),
        ("chosen({3, 1, 3}", {1, 3}),
        ("chosen([3, 1]", {1, 3}),
    ],
)
def test_items_sets_and_nested_collections(text, value):
    assert read(text + ", <>)") == [(value, ())]


@pytest.mark.parametrize(
    ("comparison", "spellings"),
    [
        ("=", "= == =:= #= EQ"),
        ("!=", r"!= ≠ =\= \= #\= <> neq"),
        ("<", "< #< LT '<'"),
        ("<=", "<= ≤ =< #=< le"),
        (">", "> #> GT"),
        (">=", '>= ≥ #>= ">="'),
    ],
)
def test_comparisons(comparison, spellings):
    for spelling in spellings.split():
        assert read(f"compare({spelling}, <1>)") == [(comparison, (1,))]


@pytest.mark.parametrize(
    ("text", "error"),
    [
        ("number(2.5, <>)", "1:8: number: N: expected an integer, got 2.5"),
        ("number(2.0, <>)", "1:8: number: N: expected an integer, got 2.0"),
        ("number(1e3, <>)", "1:8: number: N: expected an integer, got 1e3"),
        ("number(true, <>)", "1:8: number: N: expected an integer, got 'true'"),
        ('number("7", <>)', "1:8: number: N: expected an integer, got '7'"),
        ("number(1, <1,\n  2, x, 4>)", "2:6: number: ONE[3]: expected an integer, got 'x'"),
        ("bare(<1, <2, 3>, 4>)", "1:10: bare: ONE[2]: expected an integer, got [2, 3]"),
        ("bare({1, 2})", "1:6: bare: ONE: expected a collection(var-dvar), got"),
        ("bare(<1 2>)", "1:9: bare: ONE: expected ',' or '>', got '2'"),
        ("bare(<1, 2])", "1:11: bare: ONE: expected ',' or '>', got ']'"),
        ("bare(<1,, 2>)", "1:9: bare: ONE: expected a value, got ','"),
        ("bare(<1, ..., 9>)", "1:10: bare: ONE: expected a value, got '...'"),
        ("bare(<var->)", "1:11: bare: ONE: expected a value, got '>'"),
        ("bare(<1>", "1:9: bare: ONE: expected ',' or ')', got the end of the instance"),
        ("bare(<val-1, 2>)", "1:7: bare: ONE[1]: unknown attribute 'val'"),
        ("bare(<var-1 var-2, 3>)", "1:7: bare: ONE[1]: attribute var is given twice"),
        ("bare([[var-1,var-2],3])", "1:7: bare: ONE[1]: attribute var is given twice"),
        ("nodes(<index-1, 2>, <>)", "1:8: nodes: NODES[1]: missing attribute succ"),
        ("nodes(<succ-1 index-x>, <>)", "1:21: nodes: NODES[1].index: expected an integer"),
        ("nodes([[succ-1,index-x]], <>)", "1:22: nodes: NODES[1].index: expected an integer"),
        ("vectors(<<1>, vec-<2, x>>, <>)", "1:23: vectors: VECTORS[2]"),
        ("chosen({1, x}, <>)", "1:12: chosen: S: expected an integer, got 'x'"),
        ("compare(=>, <>)", "1:9: compare: OP: expected one of = != < <= > >=, got '=>'"),
        ("number(<>)", "1:1: number(N, ONE) is missing ONE"),
        ("bare(<>, 1)", "1:1: bare(ONE) takes 1 argument"),
        ("\n nmber(1, <>)", "2:2: no constraint is named 'nmber'; did you mean number"),
        ("(2, <1>)", "1:1: expected an instance, such as"),
        ("% nothing\n", "1:1: expected an instance, such as"),
        ("bare(<1..3>)", "1:7: bare: ONE[1]: expected an integer, got the domain 1..3; filter"),
        ("bare(<{1, 5}, 2>)", "1:7: bare: ONE[1]: expected an integer, got the domain {1, 5}"),
        ("bare(" + "<" * 10**5, "1:105: bare: ONE: this nests deeper than the limit of 100"),
    ],
    ids=lambda text: text[:30],
)
def test_an_error_gives_the_place_the_argument_and_what_was_expected(text, error):
    (found,) = read(text)
    assert found.startswith(error)


@pytest.mark.parametrize(
    "bad",
    [
        "bare(<1, 2",
        "bare(<1, 2)",
        "bare(<1, 2>",
        "bare <1>)",
        "bare((1))",
        "bare(<1>))",
        "what(1)",
        "/* open",
        "bare('",
    ],
)
def test_a_bad_instance_hides_no_other(bad):
    first, *middle, last = read(f"bare(<1>)\n{bad}\nbare(<3>)")
    assert (first, last) == (((1,),), ((3,),))
    assert middle[-1].startswith("2:")


def test_domains():
    ((values,),) = read("bare(<1..3, {1,5}, {1..3, 7}, -2..-1, 4, {}, var-0..1>)", domains=True)
    spans = [Domain(each) for each in ([1, 2, 3], [1, 5], [1, 2, 3, 7], [-2, -1])]
    assert values == (*spans, 4, Domain(), Domain([0, 1]))


@pytest.mark.parametrize(
    ("text", "error"),
    [
        ("number(3..1, <>)", "1:8: number: N: this interval is empty: expected low..high"),
        ("number(3.., <>)", "1:11: number: N: expected an integer, got ','"),
        ("bare(<[1, 5], 2>)", "1:7: bare: ONE[1]: expected an integer, got [1, 5]"),
        ("constant(1..3, <>)", "1:10: constant: K: expected an integer, got 1..3"),
    ],
)
def test_what_is_no_domain(text, error):
    assert read(text, domains=True) == [error]


def test_a_fault_far_into_a_long_collection_is_placed():
    rows = [f"index-{index} succ-1" for index in range(2500)]
    rows[2222] = "index-1 suc-1"
    (error,) = read("nodes(<\n" + ",\n".join(rows) + ">, <>)")
    assert error.startswith("2224:1: nodes: NODES[2223]: unknown attribute 'suc'")


def test_one_value_alone():
    kind = node_of(VECTOR).type
    assert read_value("⟨1, 2⟩", kind) == [1, 2]
    with pytest.raises(GraphModelError, match="column 4 of '<1 2>': expected ',' or '>'"):
        read_value("<1 2>", kind)
    with pytest.raises(GraphModelError, match="expected one value"):
        read_value("1, 2", kind)
