import pytest
from instances.samples import VECTOR, WAYS, notation_read, read

from graphmodel import Domain, GraphModelError
from graphmodel.instances.notation_format import read_value
from graphmodel.language.expressions import node_of


@pytest.fixture(autouse=True, params=WAYS)
def each_way(request):
    with notation_read(request.param):
        yield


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
        "𝚋𝚊𝚛𝚎\u2061(〈𝟻,\u2009𝚟𝚊𝚛\u2062--1,\u200b9〉)",
        "ba\u00adre\uff08\uff1c\uff15\uff0c-1, 9\uff1e\uff09",
        "bare((5, -1, 9))",
        "bare([5, -1, 9,],)",
        "bare(<var-5, var-(-1), (9,)>)",
        "bare(one = <5, -1, 9>)",
        "bare([ 5 -1\n  9])",
        "bare([[ 5]\n [-1]\n [ 9]])",
        "bare(array([ 5, -1,  9]))",
        "bare(np.array([5, -1, 9], dtype=np.int8))",
        "bare([np.int64(5),\nnp.int64(-1), int(9)])",
        "bare([{'var': 5}, {\"var\": -1,}, Item(var=9)])",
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
        ("chosen(∅", set()),
        ("chosen({1..2, 5}", {1, 2, 5}),
        ("nodes({'succ': [2, 1], 'index': [1, 2]}", ((1, 2), (2, 1))),
        ("chosen(set()", set()),
        ("chosen(frozenset({np.int64(3), 1,})", {1, 3}),
        ("chosen(range(1, 4, 2)", {1, 3}),
        ("links(〈𝚡1-1𝚜𝚞𝚌𝚌-∅𝚘𝚙-≠〉", ((1, set(), "!="),)),
        ("nodes([(1, 2), {'succ': 1, 'index': 2}]", ((1, 2), (2, 1))),
        ("nodes([[1 2]\n [2 1]]", ((1, 2), (2, 1))),
        ("nodes(array([], shape=(0, 2), dtype=int64)", ()),
        ("nodes(array([(2, 1)], dtype=[('succ', '<i8'), ('index', '<i8')])", ((1, 2),)),
        ("vectors([array([1, 2]), range(2), ()]", ((1, 2), (0, 1), ())),
        ("vectors([[ True False], [true, np.False_]]", ((1, 0), (1, 0))),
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
        ("number(None, <>)", "1:8: number: N: expected an integer, got 'None'"),
        ('number("7", <>)', "1:8: number: N: expected an integer, got '7'"),
        ("number(1, <1,\n  2, x, 4>)", "2:6: number: ONE[3]: expected an integer, got 'x'"),
        ("bare(<1, <2, 3>, 4>)", "1:10: bare: ONE[2]: expected an integer, got [2, 3]"),
        ("bare({1, 2})", "1:6: bare: ONE: expected a collection(var-dvar), got"),
        ("bare(<1 2>)", "1:9: bare: ONE: expected ',' or '>', got '2'"),
        ("bare(<1, 2])", "1:11: bare: ONE: expected ',' or '>', got ']'"),
        ("bare(<1,, 2>)", "1:9: bare: ONE: expected a value, got ','"),
        ("bare(<1, ..., 9>)", "1:10: bare: ONE: '...' leaves values out: write them all"),
        ("bare([0 1 2 ... 8 9])", "1:13: bare: ONE: '...' leaves values out"),
        ("bare(array([0, ..., 9], shape=(2000,)))", "1:16: bare: ONE: '...' leaves values out"),
        ("bare(<1, …, 9>)", "1:10: bare: ONE: '…' leaves values out"),
        ("bare([1 2, 3])", "1:9: bare: ONE: expected ',' or ']', got '2'"),
        ("bare([1 000])", "1:9: bare: ONE: expected ',' or ']', got '000'"),
        ("bare([1\u202f500])", "1:9: bare: ONE: expected ',' or ']', got '500'"),
        ("bare([3-1])", "1:8: bare: ONE: expected ',' or ']', got '-1'"),
        ("bare(<1\u20632>)", "1:8: bare: ONE: expected ',' or '>', got '\\u2063'"),
        ("bare(<2⁵>)", "1:8: bare: ONE: expected ',' or '>', got '⁵'"),
        (
            "\u200b\n𝚋𝚊𝚛𝚎\u2061(〈1,\u200b\u200b𝚡〉)",
            "2:12: bare: ONE[2]: expected an integer, got 'x'",
        ),
        ("bare([1. 2.])", "1:7: bare: ONE[1]: expected an integer, got 1."),
        ("bare([np.float64(2.0)])", "1:7: bare: ONE[1]: expected an integer, got 2.0"),
        ("bare([{'var': 1, 'var': 2}])", "1:7: bare: ONE[1]: attribute var is given twice"),
        ("bare([abs(-1), 2])", "1:7: bare: ONE: expected a value, got the term abs(...)"),
        ("nodes(<1,  2>, <>)", "1:8: nodes: NODES[1]: expected an item"),
        ("nodes(<<1, 2>,  3>, <>)", "1:17: nodes: NODES[2]: expected an item"),
        ("number(ONE=<x>, N=1)", "1:13: number: ONE[1]: expected an integer"),
        ("number(ONE=<1 2>, N=1)", "1:15: number: ONE: expected ',' or '>'"),
        ("number(N=1, <>)", "1:13: number: ONE: an argument after a named one needs its name"),
        ("nodes({'succ': [x], 'index': [1]}, <>)", "1:7: nodes: NODES[1].succ: expected an"),
        ("nodes(<SUCC-1 Index-x>, <>)", "1:21: nodes: NODES[1].index: expected an integer"),
        ("chosen({1..9999999999}, <>)", "1:8: chosen: S: a set written as ranges has at most"),
        (f"bare(range({10**22}))", "1:6: bare: ONE: a range has at most 1,000,000 values"),
        ("number(1, N=1)", "1:1: number(N, ONE) was given N twice"),
        ("number(N=1, N=1)", "1:1: number(N, ONE) was given N twice"),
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
        ("(2, <1>)", "1:1: expected an instance, such as alldifferent(<5, 1, 9>), got '(2,': put"),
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
        "bare(<1, 2,",
        "bare(array([1, 2]",
        "bare([f(1), g(2)]).",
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


@pytest.mark.parametrize(
    "text", ["OP=<, ONE=<1>", "<, one=<1>", "ONE=[1], OP='<'", "OP = LT, ONE=<1>"]
)
def test_arguments_by_name(text):
    assert read(f"compare({text})") == [("<", (1,))]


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
