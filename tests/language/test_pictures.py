import pickle

import pytest

from graphmodel import Constraint, Picture, collection, dvar, integer, lookup
from graphmodel.errors import DeclarationError

V, N = collection("V", var=dvar), integer("N")
TASKS, ROWS = collection("TASKS", origin=dvar, end=dvar), collection("ROWS", vec=V)


def declared(picture):
    return Constraint("mine", arguments=[V, TASKS, ROWS], condition=True, picture=picture)


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: "matrix", "mine: picture takes Picture"),
        (lambda: Picture.bins(V, limit=N), "mine: N is not among the arguments"),
        (lambda: Picture.sequence(V, marked=lambda a: a.var > N), "N is not among the arguments"),
        (lambda: Picture.sequence(TASKS), "name an attribute, as in TASKS.origin"),
        (lambda: Picture.sequence(3), "draws the columns of one collection"),
        (lambda: Picture.sequence(ROWS), "cannot draw the nested ROWS.vec"),
        (lambda: Picture.sequence(V, turns="peak"), "one of 'peaks', 'valleys', 'both'"),
        (lambda: Picture.sequence(V, steps=lambda a: a.var > 0), "such as lambda a, b"),
        (lambda: Picture.sequence(V, limit=3), "needs a window"),
        (lambda: Picture.sequence(V, window=V.var), "window reads V without saying which"),
        (lambda: Picture.timeline(TASKS.origin, V), "not TASKS.origin with V.var"),
        (lambda: Picture.timeline(TASKS.origin, TASKS.end, limit=3), "needs a height"),
        (lambda: Picture.bins(V, limit=TASKS.end), "limit reads TASKS without saying which"),
        (lambda: Picture.bins(V, limit=("about", 3)), "expected one of the comparisons"),
        (lambda: Picture.boxes([V, V], V), "an end for each start"),
        (lambda: Picture.matching(V), "two collections, or one of collections"),
        (lambda: Picture.matrix(), "needs rows"),
    ],
)
def test_a_malformed_picture_is_refused_at_declaration(make, message):
    with pytest.raises(DeclarationError, match=message):
        declared(make())


def test_a_picture_is_data():
    first, second = (Picture.sequence(V, marked=lambda a: a.var > 0) for _ in range(2))
    assert first == second == pickle.loads(pickle.dumps(first))
    with pytest.raises(AttributeError):
        first.tables = ()


def test_replace_keeps_a_picture_only_with_its_arguments():
    original = Constraint("mine", arguments=[V], condition=True, picture=Picture.bins(V))
    assert original.replace(arguments=[N, V]).picture == original.picture
    assert original.replace(arguments=[N]).picture is None
    assert lookup("same").replace(picture=None).picture is None
