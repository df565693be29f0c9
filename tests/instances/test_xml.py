import pytest
import reference
from instances.samples import REGISTRY, read

from graphmodel import lookup
from graphmodel.evaluation.verdict import holds
from graphmodel.instances import xml_format
from graphmodel.instances.reading import Instance, read_instances
from graphmodel.instances.source import Source

EMPTY = "<ONE><collection/></ONE>"


def document(*constraints):
    lines = ["<?xml version='1.0' encoding='UTF-8'?>", "<model><constraints>", *constraints]
    return "\n".join([*lines, "</constraints></model>\n"])


def number(value):
    return f"<number><N>{value}</N>{EMPTY}</number>"


def integer(value):
    return f"<integer value='{value}'/>"


def test_the_published_instances_are_read_and_hold():
    files = sorted((reference.folder() / "instances-xml").glob("*.xml"))
    found = [each for path in files for each in read_instances(Source.of_file(path), lookup)]
    assert [str(each) for each in found if not isinstance(each, Instance)] == []
    assert [
        str(place) for constraint, values, place, _ in found if not holds(constraint, values)
    ] == []
    assert (len(files), len(found)) == (147, 178)


def test_every_kind_of_value():
    members = f"<integerset>{integer(2)}<!-- and -->{integer(-1)}</integerset>"
    item = f"<op><atom value='NEQ'/></op><x1>{integer(7)}</x1><succ>{members}</succ>"
    links = (
        f"<links id='c1'>{EMPTY}<LINKS><collection><item>{item}</item></collection></LINKS></links>"
    )
    assert read("\n" + document(links)) == [(((7, {-1, 2}, "!="),), ())]


def test_documents_one_after_another():
    assert read(document(number(integer(1))) + document(number(integer(2)))) == [(1, ()), (2, ())]


def test_a_declared_encoding():
    text = document("<!-- é -->", number(integer(1))).replace("UTF-8", "ISO-8859-1")
    assert read(text.encode("latin-1")) == [(1, ())]


@pytest.mark.parametrize(
    ("bad", "error"),
    [
        (number(integer(2.5)), "4:12: number: N: expected an integer, got '2.5'"),
        (number(integer("1_0")), "4:12: number: N: expected an integer, got '1_0'"),
        (number("7"), "4:9: number: expected <integer> or <atom> or <integerset> or <collection>"),
        (number("<real value='1'/>"), "4:12: number: expected <integer> or"),
        (number("<integer>7</integer>"), "4:12: number: expected <integer value='...'/>"),
        (number(integer(1) * 2), "4:9: number: expected one value in <N>, got 2"),
        (f"<bare>{EMPTY * 2}</bare>", "4:1: bare(ONE) was given ONE twice"),
        (
            number("<integer value='1' value='2'/>"),
            "4:31: invalid XML: duplicate attribute, in <N>",
        ),
        (
            number("<integer value='1'>"),
            "4:33: invalid XML: mismatched tag, in <integer> of number",
        ),
        (number("<a>" * 200), "4:306: this nests deeper than the limit of 100"),
        ("<what/>", "4:1: no constraint is named 'what'"),
    ],
    ids=lambda text: text[:40],
)
def test_a_bad_instance_is_placed_and_hides_no_other(bad, error):
    first, found, last = read(document(number(integer(1)), bad, number(integer(3))))
    assert (first, found[: len(error)], last) == ((1, ()), error, (3, ()))


def test_places_are_right_after_a_fault_on_the_same_line():
    line = number("<a>") + number(integer("x"))
    assert read(document(line))[1].startswith(f"3:{line.index('<integer') + 1}: number: N:")


def test_a_truncated_document():
    first, error = read(document(number(integer(1))).removesuffix("</constraints></model>\n"))
    assert first == (1, ())
    assert error.startswith("4:1: invalid XML")


def collection(items):
    return "<collection>\n" + "".join(f" <item>{item}</item>\n" for item in items) + "</collection>"


def vector(values):
    return collection(f"<var>{integer(value)}</var>" for value in values)


def vectors(rows):
    items = collection(f"<vec>{vector(row)}</vec>" for row in rows)
    return f"<vectors><VECTORS>{items}</VECTORS>{EMPTY}</vectors>"


@pytest.fixture
def parsed_items(monkeypatch):
    """The elements that were read one by one, and not in bulk."""
    seen, fields = [], xml_format._fields
    monkeypatch.setattr(xml_format, "_fields", lambda *given: seen.append(1) or fields(*given))
    return seen


@pytest.mark.parametrize(
    "rows",
    [
        [range(-1000, 1000), range(2000)],
        [(at, -at) for at in range(2000)],
        [(at, -at) if at != 1000 else (7,) for at in range(2000)],
    ],
    ids=["long", "many", "one differs"],
)
def test_long_collections_are_read_in_bulk(rows, parsed_items):
    assert read(document(vectors(rows))) == [(tuple(map(tuple, rows)), ())]
    assert len(parsed_items) < 1000


def test_items_in_a_comment_are_not_read():
    comment = f"<!-- é {vector(range(1000))} -->"
    text = f"<bare><ONE>{vector(range(1000))}</ONE></bare>".replace(
        " <item>", comment + "<item>", 1
    )
    text = text.replace("</collection></ONE>", comment + "</collection></ONE>")
    assert read(document(text)) == [(tuple(range(1000)),)]


@pytest.mark.parametrize("bad", [integer("x"), "<real/>", "<integer <"])
@pytest.mark.parametrize("comment", ["", "<!-- é𝚡 -->"])
def test_a_fault_far_into_a_long_collection_is_placed(bad, comment):
    text = f"<bare><ONE>{vector(range(2000))}</ONE></bare>".replace(integer(1500), comment + bad)
    error, last = read(document(text, number(integer(3))))
    column = 13 + len(comment) + 9 * bad.endswith("<")
    assert (error.partition(" ")[0], last) == (f"1504:{column}:", (3, ()))


def test_an_instance_is_handed_on_before_the_rest_is_read(parsed_items):
    source = Source.of_text(document(*[f"<bare><ONE>{vector([1])}</ONE></bare>"] * 2000))
    assert next(read_instances(source, REGISTRY.lookup)).values == ((1,),)
    assert len(parsed_items) < 200


def test_a_dtd_is_refused():
    text = document(number(integer("&n;"))).replace(
        "<model>", '<!DOCTYPE m [<!ENTITY n "1">]><model>'
    )
    (error,) = read(text)
    assert error.startswith("2:")
    assert "a DTD is refused" in error
