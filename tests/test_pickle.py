"""Declarations, results and errors survive plain pickle, in this process and in another."""

import gc
import multiprocessing
import operator
import pickle
import pkgutil
from concurrent.futures import ProcessPoolExecutor
from contextlib import suppress
from importlib import import_module
from inspect import isfunction, signature

import pytest

import graphmodel
from graphmodel import (
    CLIQUE,
    NARC,
    Constraint,
    Graph,
    GraphModelError,
    collection,
    dvar,
    generator,
    parameter,
    pickling,
)
from graphmodel.constraints import alldifferent, cumulative, min_nvalue
from graphmodel.errors import MissingExtraError
from graphmodel.language.expressions import Expr, node_of
from graphmodel.language.generators import Generator
from graphmodel.language.measures import Parameter
from graphmodel.registry import INSTALLED

XS = collection("XS", var=dvar)


def copy_of(value):
    return pickle.loads(pickle.dumps(value))


def declare_own():
    @generator
    def STAR(items):
        return [(items[0], other) for other in items[1:]]

    @parameter
    def NLEAF(graph):
        return sum(degree == 1 for _, degree in graph.in_degree)

    own = Constraint(
        "two_above_first",
        arguments=[XS],
        restrictions=[alldifferent(XS)],
        graph=Graph(XS, generator=STAR, arc=lambda a, b: a.var < b.var, properties=[NLEAF == 2]),
        checker=lambda values: own.holds(values),
    )
    return own


@pytest.fixture(scope="module")
def pool():
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        yield pool


def test_bound_methods_run_in_another_process(pool):
    assert list(pool.map(alldifferent.holds, [[1, 2], [1, 1]])) == [True, False]
    assert list(pool.map(declare_own().holds, [[1, 2, 3], [2, 1, 3], [1, 2, 2]])) == [1, 0, 0]


def test_a_constraint_is_itself_wherever_it_goes(pool):
    own, namesake = declare_own(), alldifferent.replace(purpose="Not the catalogue's.")
    for constraint in (own, namesake, alldifferent):
        assert copy_of(constraint) is constraint
        assert pool.submit(pickle.loads, pickle.dumps(constraint)).result() is constraint
    assert pool.submit(graphmodel.lookup, "alldifferent").result() is alldifferent
    assert pool.submit(operator.attrgetter("purpose"), namesake).result() == namesake.purpose


def test_a_constraint_outlives_its_original():
    packed = pickle.dumps(declare_own())
    gc.collect()
    assert pickle.loads(packed).checker([1, 2, 3]) is True


@pytest.mark.parametrize(
    ("constraint", "arguments"),
    [
        (declare_own(), [[2, 1, 3]]),
        (min_nvalue, [2, [1, 8, 1]]),
        (cumulative, [[(0, 2, 2, 2), (1, 2, 3, 2)], 3]),
    ],
)
def test_an_evaluation_comes_back_whole(pool, constraint, arguments):
    evaluation = pool.submit(constraint.evaluate, *arguments).result()
    expected = constraint.evaluate(*arguments)
    assert str(evaluation) == str(expected) == pool.submit(str, expected).result()
    assert evaluation.constraint is constraint
    assert [graph.model for graph in evaluation.graphs] == list(constraint.graphs)
    assert evaluation.figure().source == expected.figure().source


def test_counts_and_filtered_domains():
    for result in (alldifferent.count(2), alldifferent.filter([{1}, {1, 2}])):
        assert str(copy_of(result)) == str(result)


def test_the_words_of_the_language_stay_themselves():
    for word in (getattr(graphmodel, name) for name in graphmodel.__all__):
        if isinstance(word, Expr):
            assert node_of(copy_of(word)) == node_of(word)
        elif isinstance(word, Generator | Parameter):
            assert copy_of(word) == word
    assert node_of(copy_of(NARC)).parameter is node_of(NARC).parameter
    assert copy_of(CLIQUE("<")) == CLIQUE("<")


def test_an_error_crosses_from_a_worker(pool):
    with pytest.raises(GraphModelError, match=r"VARIABLES\[2\]: expected an integer") as raised:
        pool.submit(alldifferent.holds, [1, "a"]).result()
    assert raised.value.path == (0, 1)


def kinds_of(error):
    return [error, *(kind for child in error.__subclasses__() for kind in kinds_of(child))]


def test_every_error():
    for module in pkgutil.walk_packages(graphmodel.__path__, "graphmodel."):
        source = module.module_finder.find_spec(module.name).loader.get_source(module.name)
        if "Error):" in source:
            with suppress(MissingExtraError):
                import_module(module.name)
    kinds = kinds_of(GraphModelError)
    assert len(kinds) > 10
    for kind in kinds:
        own = isfunction(kind.__init__)
        names = list(signature(kind.__init__).parameters)[1:] if own else ["message"]
        error = kind(*(Anything(name) for name in names))
        copy = copy_of(error)
        assert (type(copy), str(copy), vars(copy)) == (kind, str(error), vars(error))


class Anything(str):
    """Stands for any argument of an error: a message, a number or a constraint."""

    name = "name"

    def __format__(self, _):
        return str(self)


@pytest.mark.sweep
@pytest.mark.parametrize("constraint", list(INSTALLED), ids=lambda constraint: constraint.name)
def test_the_catalogue_by_name_and_by_value(constraint):
    assert copy_of(constraint) is constraint
    arguments = constraint.examples[0]
    expected = constraint.replace().evaluate(*arguments)
    packed = pickle.dumps(expected)
    pickling._by_token.clear()  # as in a process that has not met it
    copy = pickle.loads(packed)
    assert copy.constraint is not expected.constraint
    assert str(copy) == str(copy.constraint.evaluate(*arguments)) == str(expected)
    assert copy.constraint.holds(*arguments)
