import json

import pytest
from instances.samples import REGISTRY, read

from graphmodel import Domain
from graphmodel.instances.reading import read_instances
from graphmodel.instances.source import Source


def bare(*values):
    return json.dumps({"constraint": "bare", "args": [values]})


@pytest.mark.parametrize(
    "text",
    [
        '{"constraint": "nodes", "args": [[{"succ": 2, "index": 1}], [7]]}',
        '{"args": {"one": [{"var": 7}], "NODES": [[1, 2]]},\n "constraint": "Nodes"}',
        '\n[\n  {\n "constraint": "nodes", "args": [[[1, 2]], [7]]\n}\n]\n',
        "{'constraint': 'nodes', 'args': [[{'index': 1, 'succ': 2}], [7]]}",
        "{“constraint”:\u00a0“nodes”, “args”: [[[1, 2]], [7]]}",
        '# a title\n{"constraint": "nodes", "args": [[[1, 2]], [7]]}\n',
    ],
)
def test_arguments_in_a_list_or_by_name(text):
    assert read(text) == [(((1, 2),), (7,))]


@pytest.mark.parametrize("layout", ["{}\n\n{}\n", "[{}, {}]", "{}{}", "[{}]\n[{}]"])
def test_several_instances(layout):
    assert read(layout.format(bare(1), bare(2))) == [((1,),), ((2,),)]


@pytest.mark.parametrize("value", ["2.5", "2.0", "1e2", "NaN", "-Infinity", "null", '"x"', '"7"'])
def test_nothing_else_passes_for_an_integer(value):
    (error,) = read(f'{{"constraint": "bare",\n "args": [[1, {value}]]}}')
    assert error.startswith("2:15: bare: ONE[2]: expected an integer, got ")


@pytest.mark.parametrize(
    ("text", "error"),
    [
        ('{"constraint": "bare", "args": [[]], "args": [[]]}', '1:46: "args" is given twice'),
        ('{"constraint": "bare", "args": {"ONE": [], "ONE": []}}', "1:1: bare(ONE) was given ONE"),
        ('{"constraint": "bare", "args": [[{"var": 1, "var": 2}]]}', "1:34: bare: ONE[1]: attr"),
        ('{"constraint": "bare", "arg": []}', "1:31: unknown key 'arg'"),
        ('{"constraint": "bare"}', '1:1: "args" is missing'),
        ('{"constraint": 3, "args": []}', '1:16: "constraint": expected a constraint\'s name'),
        ('{"constraint": "bare", "args": 3}', '1:32: "args": expected the arguments'),
        ("[1, 2]", "1:2: expected an instance"),
        ("[]", "1:1: expected an instance"),
        ('{constraint: "bare"}', "1:2: invalid JSON: expected property name"),
        ('{"constraint": "bare", "args": [[]], "holds": 1}', '1:47: "holds": expected true or'),
        ('{"constraint": "bare", "args": [[1,]]}', "1:3"),
        ('{"args": ' + "[" * 10**5, "1:1: this nests deeper than the limit"),
        (
            '{"args": {"ONE": [], "NODES": [[1, 2], {"succ": 1, "index": {}}]}, '
            '"constraint": "nodes"}',
            "1:61: nodes: NODES[2].index: expected an integer",
        ),
        (bare("1..3"), "1:34: bare: ONE[1]: expected an integer, got the domain 1..3; filter"),
    ],
    ids=lambda text: text[:50],
)
def test_errors(text, error):
    (found,) = read(text)
    assert found.startswith(error)


@pytest.mark.parametrize("layout", ["{}\n{}\n{}", "[{},\n{},\n{}]"])
@pytest.mark.parametrize("bad", [bare(2)[:-1], bare(2)[:-3], bare(2)[:18], bare(2.5), "what", "7"])
def test_a_bad_instance_hides_no_other(layout, bad):
    first, error, last = read(layout.format(bare(1), bad, bare(3)))
    assert (first, error[:2], last) == (((1,),), "2:", ((3,),))


def test_a_bad_first_line_hides_no_other():
    error, last = read(f"results of today\n{bare(3)}")
    assert (error[:4], last) == ("1:1:", ((3,),))


def test_a_stated_verdict_is_carried():
    lines = [bare(1)[:-1] + stated + "}" for stated in (', "holds": true', ', "holds": false', "")]
    found = read_instances(Source.of_text("\n".join(lines)), REGISTRY.lookup)
    assert [each.expected for each in found] == [True, False, None]


def test_a_truncated_array_is_an_error():
    assert read(f"[{bare(1)},")[1].startswith("1:1: this array is not closed")


def test_domains_as_strings_or_lists():
    assert read(bare("1..2", "{1..2, 7}", [5, 1], 4), domains=True) == [
        ((Domain([1, 2]), Domain([1, 2, 7]), Domain([1, 5]), 4),)
    ]
    for bad in ("x", "2..1", [1, 2.5]):
        assert "expected an integer" in read(bare(bad), domains=True)[0]
