"""What `instances.writing` writes is read back, and no edit of it makes a reader crash."""

import json
import re
from string import ascii_lowercase, ascii_uppercase

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st
from instances.samples import OWN, WAYS, notation_read, read

from graphmodel import Domain
from graphmodel.instances.ground import ground
from graphmodel.instances.plain import plain_arguments
from graphmodel.instances.writing import instance_json, instance_text
from graphmodel.language.types import SETS, Collection, Comparison, Scalar, Words, atoms_of
from graphmodel.registry import INSTALLED

INTEGERS = st.integers(-9, 9) | st.integers(-(10**30), 10**30)
DOMAINS = st.sets(st.integers(-4, 4)).filter(lambda values: len(values) != 1).map(Domain)


def seeded(examples):
    return settings(
        max_examples=examples,
        derandomize=True,
        database=None,
        deadline=None,
        suppress_health_check=list(HealthCheck),
    )


def values_of(kind, decided):
    if isinstance(kind, Collection):
        rows = st.tuples(*(values_of(inner, decided) for inner in kind.types)).map(kind.row)
        return st.lists(rows, max_size=3).map(tuple)
    if isinstance(kind, Words):
        return st.sampled_from(atoms_of(kind))
    if kind in SETS:
        return st.frozensets(INTEGERS, max_size=3)
    return {Scalar.ATOM: st.sampled_from(Comparison), Scalar.DVAR: decided}.get(kind, INTEGERS)


def arguments_of(constraint, decided=INTEGERS):
    return st.tuples(*(values_of(each.type, decided) for each in constraint.arguments))


def prolog(value, kind):
    if not isinstance(kind, Collection):
        return prolog_scalar(value)
    cells = (zip(kind.attributes, kind.cells(row), strict=True) for row in value)
    rows = (
        ",".join(f"{name}-{prolog(cell, inner)}" for (name, inner), cell in row) for row in cells
    )
    return "[" + ",".join(f"[{row}]" for row in rows) + "]"


def prolog_scalar(value):
    if isinstance(value, frozenset):
        return "{" + ",".join(map(str, value)) + "}"
    return value if type(value) is str else repr(value)


def xml(value, kind):
    if isinstance(kind, Collection):
        items = (xml_fields(kind.attributes, kind.cells(row)) for row in value)
        return "<collection>" + "".join(f"<item>{item}</item>" for item in items) + "</collection>"
    if kind in SETS:
        return "<integerset>" + "".join(xml(each, Scalar.INT) for each in value) + "</integerset>"
    if isinstance(kind, Words):
        return f"<atom value='{value}'/>"
    return f"<atom value='{value.name}'/>" if kind is Scalar.ATOM else f"<integer value='{value}'/>"


def xml_fields(formals, values):
    pairs = zip(formals, values, strict=True)
    return "".join(f"<{name}>{xml(value, kind)}</{name}>" for (name, kind), value in pairs)


def writings(constraint, values, ground=True):
    name, formals = constraint.name, [(each.name, each.type) for each in constraint.arguments]
    terms = (prolog(value, kind) for value, (_, kind) in zip(values, formals, strict=True))
    yield instance_text(constraint, values)
    yield f"{name}({','.join(terms)})."
    yield json.dumps(instance_json(constraint, values))
    if ground:
        element = f"<{name}>{xml_fields(formals, values)}</{name}>"
        yield f"<model><constraints>{element}</constraints></model>"


def read_each_way(text, domains=False):
    for way in WAYS:
        with notation_read(way):
            found = read(text, domains)
        yield found


def assert_round_trips(constraint, examples):
    @seeded(examples)
    @given(st.booleans(), st.data())
    def round_trip(domains, data):
        values = data.draw(arguments_of(constraint, INTEGERS | DOMAINS if domains else INTEGERS))
        for text in writings(constraint, values, ground=not domains):
            assert list(read_each_way(text, domains)) == [[values]] * len(WAYS)

    round_trip()


@pytest.mark.parametrize("constraint", OWN, ids=lambda constraint: constraint.name)
def test_every_kind_of_argument(constraint):
    assert_round_trips(constraint, 25)


@pytest.mark.sweep
@pytest.mark.parametrize("constraint", list(INSTALLED), ids=lambda constraint: constraint.name)
def test_every_installed_constraint(constraint):
    assert_round_trips(constraint, 12)


def typeset(text):
    """Write as the online catalogue does: typewriter letters, its own signs, and no spaces."""
    letters = {ord(each): 0x1D670 + at for at, each in enumerate(ascii_uppercase + ascii_lowercase)}
    for plain, sign in {"!=": "≠", "<=": "≤", ">=": "≥", "{}": "∅"}.items():
        text = text.replace(plain, sign)
    pieces = re.split(r"((?<=, )[<>](?=[,)])|(?<=\()[<>](?=,))", text)  # comparisons stay
    pieces[::2] = [each.replace("<", "\u2329").replace(">", "\u232a") for each in pieces[::2]]
    return "".join(pieces).translate(letters).replace(" ", "").replace("(", "\u2061(")


def test_each_example_of_the_catalogue_typeset_and_as_python_prints_it():
    for constraint in INSTALLED:
        values = ground(constraint, constraint.examples[0])
        printed = f"{constraint.name}{tuple(plain_arguments(constraint, values))}"
        assert read(typeset(instance_text(constraint, values))) == read(printed) == [values]


@seeded(200)
@given(st.sampled_from(OWN), st.booleans(), st.data())
def test_an_edit_gives_instances_or_errors_and_all_ways_agree(constraint, domains, data):
    text = data.draw(
        st.sampled_from(list(writings(constraint, data.draw(arguments_of(constraint)))))
    )
    at, removed = data.draw(st.integers(0, len(text))), data.draw(st.integers(0, 2))
    edited = (
        text[:at] + data.draw(st.text("<>[]{}(),.-\"'\n 1a/&:", max_size=2)) + text[at + removed :]
    )
    plain, by_token, in_runs = (
        ["error" if isinstance(each, str) else each for each in found]
        for found in read_each_way(edited, domains)
    )
    assert by_token
    assert plain == by_token == in_runs
