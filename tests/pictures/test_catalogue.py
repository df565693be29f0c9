"""Every declared picture is sound on examples, and on empty, negative and huge instances."""

from itertools import count

import pytest
from pictures.looking import assert_sound

from graphmodel import constraints
from graphmodel.errors import LimitError, UndefinedError
from graphmodel.evaluation.report import evaluate
from graphmodel.instances.ground import ground
from graphmodel.instances.scalars import mapped
from graphmodel.language.types import INTEGERS

QUICK = ("k_same_modulo", "cumulatives", "geost_time", "among_seq", "lex2")


def instances(constraint):
    """Yield arguments, each with a width to draw them at."""
    example = ground(constraint, constraint.examples[0])
    yield example, "4cm"
    yield from ((ground(constraint, each), None) for each in constraint.counterexamples[:1])
    yield tuple(() if isinstance(each, tuple) else each for each in example), None
    numbers = count()

    def extreme(value, kind):
        return (-value, value * 10**30 + 1, 0)[next(numbers) % 3] if kind in INTEGERS else value

    yield mapped(constraint, example, extreme), None


def assert_pictures_sound(constraint):
    for values, width in instances(constraint):
        try:
            result = evaluate(constraint, values)
        except (LimitError, UndefinedError):
            continue
        assert_sound(result.picture(width=width), holds=result.holds)


@pytest.mark.parametrize("name", QUICK)
def test_one_of_each_kind(name):
    assert_pictures_sound(getattr(constraints, name))


@pytest.mark.sweep
def test_every_entry():
    entries = [getattr(constraints, name) for name in constraints.__all__]
    pictured = [each for each in entries if each.picture]
    assert len(pictured) >= 120
    failures = {}
    for constraint in pictured:
        try:
            assert_pictures_sound(constraint)
        except Exception as error:
            failures[constraint.name] = repr(error)[:200]
    assert not failures, "\n".join(map(str, failures.items()))
