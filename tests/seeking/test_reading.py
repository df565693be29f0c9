import pytest

from graphmodel import GraphModelError
from graphmodel.seeking import read_examples
from graphmodel.seeking.examples import example_text

ITEMS = ({"x": 1, "y": 2}, {"x": 3, "y": 4})


@pytest.mark.parametrize(
    ("text", "examples"),
    [
        ("2, <5, 1>\n\n% a comment\n(1, [4]),\n", [(2, (5, 1)), (1, (4,))]),
        ("unknown(2, <5, 1>)", [(2, (5, 1))]),
        ('{"constraint": "unknown", "args": [2, [5, 1]]}', [(2, (5, 1))]),
        ("[2, [5, 1]]", [(2, (5, 1))]),
        ("5 1 -9\n4 2", [((5, 1, -9),), ((4, 2),)]),
        ("[5 1]\n⟨4, 2⟩", [((5, 1),), ((4, 2),)]),
        ("[[1, 2],\n [3, 4]]\n[[5, 6]]", [(((1, 2), (3, 4)),), (((5, 6),),)]),
        ("<1>, <, 3\n<2>, >=, 1\n<3>, <=, 4", [((1,), "<", 3), ((2,), ">=", 1), ((3,), "<=", 4)]),
        ("1, <2>, <\n1, <3>, >", [(1, (2,), "<"), (1, (3,), ">")]),
        ("<x-1 y-2, x-3 y-4>", [(ITEMS,)]),
        ("[[x-1, y-2], [x-3, y-4]]", [(ITEMS,)]),
        ("[{'x': 1, 'y': 2}, {'x': 3, 'y': 4}]", [(ITEMS,)]),
        ("{1..3}, <>", [(frozenset({1, 2, 3}), ())]),
        ("", []),
    ],
)
def test_forms(text, examples):
    assert read_examples(text) == (examples, [])
    assert read_examples("\n".join(map(example_text, examples))).solutions == examples


def test_a_stated_verdict_is_kept():
    line = '{"constraint": "c", "args": [[%d]], "holds": %s}\n'
    assert read_examples(line % (1, "true") + line % (2, "false")) == ([((1,),)], [((2,),)])


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("<1, 2>\n<3, ?>", "2:5: expected a value"),
        ("<1, 2>\n<3, 4.5>", "2:1: expected an integer.* got 4.5"),
        ("<1, 2", "1:6: expected ',' or '>', got the end$"),
        ("1, <2>>", "1:7: expected ',' or the end, got '>'"),
        ("1, 2)", r"1:5: this '\)' closes nothing"),
        ("<x-1 x-2>", "attribute x is given twice"),
    ],
)
def test_errors_have_a_place(text, message):
    with pytest.raises(GraphModelError, match=message):
        read_examples(text)


def test_a_second_reading_is_told():
    doubts = []
    assert read_examples("<1,000, 2>", warn=doubts.append).solutions == [((1, 0, 2),)]
    assert [doubt.message[:35] for doubt in doubts] == ["1,000 is read as the values 1 and 0"]
