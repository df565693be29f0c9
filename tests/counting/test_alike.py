"""Counting by classes of interchangeable values, against plain enumeration."""

from random import Random

import pytest

import graphmodel as gm
from graphmodel import constraints as catalogue
from graphmodel.counting import search
from graphmodel.counting.space import space_of, space_within
from graphmodel.counting.tables import Count
from graphmodel.errors import LimitError, UndefinedError
from graphmodel.instances.ground import ground
from graphmodel.instances.scalars import mapped, placed
from graphmodel.language.domains import Domain
from graphmodel.language.types import Scalar
from graphmodel.registry import INSTALLED

N, V, T = gm.dvar("N"), gm.collection("V", var=gm.dvar), gm.collection("T", val=int)


def by_class(space):
    count = Count(space)
    count.layered, count.chosen = None, search.Search(space, by_class=True)
    return count


def assert_exact(space, monkeypatch):
    expected = Count(space, plain=True).run()
    for batch_rows in (1, 10**9):
        monkeypatch.setattr(search, "BATCH_ROWS", batch_rows)
        assert by_class(space).run() == expected


def listed(a):
    return gm.in_set(a.var, T.val)


def declared(*inputs, generator=gm.SELF, arc=listed, properties=gm.NARC == N, **slots):
    graph = gm.Graph(inputs or V, generator=generator, arc=arc, properties=properties, **slots)
    return gm.Constraint("c", arguments=[N, V, T], graph=graph)


def also(condition):
    return declared().replace(condition=condition)


# Each with its number of classes in 0..4, where T is <1, 2>. With 5, none is proved.
DECLARATIONS = {
    "in the table": (declared(), 2),
    "each entry": (declared(arc=lambda a: a.var == T.val, for_each=T), 3),
    "product": (declared(V, T, generator=gm.PRODUCT, arc=lambda a, t: a.var > t.val), 3),
    "neighbours": (declared(generator=gm.PATH, arc=lambda a, b: listed(a) & (b.var > 3)), 3),
    "windows": (
        declared(generator=gm.PATH(gm.size(T)), arc=lambda w: catalogue.among(1, w, T)),
        2,
    ),
    "beside the key": (declared(arc=lambda a: listed(a) | (a.key == 2)), 2),
    "call": (also(catalogue.atmost(1, V, T[1].val + 3)), 3),
    "weights": (declared(properties=gm.SUM_WEIGHT_ARC(lambda a: a.var // 3) == N), 3),
    "sets": (
        declared(generator=gm.CLIQUE, arc=None, sets=gm.CC(lambda s: catalogue.among(1, s, T))),
        2,
    ),
    "against the key": (declared(arc=lambda a: listed(a) | (a.var == a.key)), 5),
    "against the parameter": (declared(arc=lambda a: listed(a) | (a.var == N)), 3),
    "summed": (declared(properties=gm.SUM(V.var) == N), 5),
    "one item": (also(V[2].var != 4), 5),
    "distinct": (also(gm.distinct(V.var)), 5),
    "against its own sum": (also(V.var < gm.sum_(V.var)), 5),
    "against the table's sum": (also(gm.every(V, lambda a: a.var + T.val != gm.sum_(T.val))), 5),
    "automaton": (also(catalogue.nvisible_from_end(2, V)), 5),
    "derived": (declared(gm.derived("D", gm.item(var=V.var + 1)), arc=lambda a: a.var > 4), 5),
    "false claim": (also(gm.sum_(V.var) > 4).replace(claims=gm.swappable(V.var)), 5),
}


@pytest.mark.parametrize(("constraint", "classes"), DECLARATIONS.values(), ids=DECLARATIONS)
def test_only_values_that_nothing_tells_apart_share_a_class(constraint, classes, monkeypatch):
    space = space_of(constraint, 2, range(5), {"N": [0, 1], "T": [1, 2]})
    assert len(by_class(space).chosen.varying[1].items.symbols) == classes
    assert_exact(space, monkeypatch)
    domains = (Domain([1, 3, 4]), 2, Domain([0, 1, 2]))
    assert_exact(space_within(constraint, (Domain([1, 2]), domains, (2, 4))), monkeypatch)


def test_a_value_that_leaves_the_verdict_undefined_is_not_lost_in_a_class():
    constraint = declared(arc=lambda a: 1 // (a.var - 3) < 5)
    with pytest.raises(UndefinedError):
        by_class(space_of(constraint, 2, range(5), {"T": []})).run()


def test_a_long_count_sorts_its_values_into_classes():
    space = space_of(catalogue.soft_same_partition_var, 5, None, {"PARTITIONS": [[1, 2], [3, 4]]})
    count = Count(space)
    assert count.method == "items in any order, values by class"
    assert count.chosen.size == 6 * 21 * 21
    table = count.run()
    # With C = 0, both sides have k values of one class and 5 - k of the other.
    assert table.by_parameter[0] == 4**5 * (1 + 25 + 100 + 100 + 25 + 1)
    assert table.total == 6**10


def spaces_near(constraint, example, random):
    """Change a constant or two of an example; open some variables, or all of one size."""
    scalars = list(placed(constraint, example))
    integers = [each.value for each in scalars if isinstance(each.value, int)]
    pool = sorted({*range(-1, 6), *integers})
    variables = max(1, sum(each.kind is Scalar.DVAR for each in scalars))

    def opened(value, kind):
        if kind is Scalar.DVAR and random.random() < 3 / variables:
            return Domain([value, *random.sample(pool, 3)])
        return random.choice(pool) if kind is Scalar.INT and random.random() < 0.1 else value

    for _ in range(4):
        yield space_within(constraint, mapped(constraint, example, opened))
    for n in (2, 3):
        fixed = {
            argument.name: value
            for argument, value in zip(constraint.arguments, example, strict=True)
            if not isinstance(value, tuple) or Scalar.DVAR not in argument.type.types
        }
        try:
            yield space_of(constraint, n, random.sample(pool, 6 - n), fixed)
        except LimitError:
            continue


@pytest.mark.sweep
@pytest.mark.parametrize("part", range(4))
def test_classes_agree_with_enumeration_over_the_catalogue(part, monkeypatch):
    merged = set()
    for constraint in list(INSTALLED)[part::4]:
        example = ground(constraint, constraint.examples[0])
        for space in spaces_near(constraint, example, Random(constraint.name)):
            if Count(space, plain=True).counter.size <= 300 and "class" in by_class(space).method:
                assert_exact(space, monkeypatch)
                merged.add(constraint.name)
    assert len(merged) >= 20
