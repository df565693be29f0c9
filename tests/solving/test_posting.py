"""`to_cpmpy` inside CPMpy models."""

import copy
import pickle
import subprocess
import sys
import warnings
from itertools import product

import cpmpy as cp
import pytest

import graphmodel as gm
from graphmodel import constraints as catalogue
from graphmodel.constraints import alldifferent, min_nvalue, nvalue, soft_same_var
from graphmodel.errors import InstanceError, LimitError
from graphmodel.solving import terms
from graphmodel.solving.terms import UnsupportedError

V = gm.collection("V", var=gm.dvar)
ONE_WORKER = {"solver": "ortools", "num_workers": 1}


def solutions(model, variables):
    """Return each solution as often as the solver gives it."""
    found = []
    mentioned = [each >= each.lb for each in variables]
    cp.Model(model, mentioned).solveAll(
        display=lambda: found.append(tuple(int(each.value()) for each in variables)), **ONE_WORKER
    )
    return sorted(found)


def satisfying(test, variables):
    return [v for v in product(*(range(x.lb, x.ub + 1) for x in variables)) if test(*v)]


def size_of(expression):
    return sum(map(len, expression.decompose_positive()))


NESTINGS = {
    "posted": (lambda c, b: c, lambda c, b: c),
    "negated": (lambda c, b: ~c, lambda c, b: not c),
    "reified": (lambda c, b: b == c, lambda c, b: b == c),
    "implied": (lambda c, b: b.implies(c), lambda c, b: c >= b),
    "implying": (lambda c, b: c.implies(b), lambda c, b: c <= b),
    "in a negated implication": (lambda c, b: ~b.implies(c), lambda c, b: c < b),
    "in a disjunction": (lambda c, b: ~c | b, lambda c, b: c <= b),
    "in a global": (lambda c, b: cp.Xor([c, b]), lambda c, b: c != b),
    "as a number": (lambda c, b: 2 * c + b == 2, lambda c, b: c > b),
    "twice": (lambda c, b: [c | b, ~c | ~b], lambda c, b: c != b),
}
POSTED = {
    "min_nvalue": lambda n, x, y, z: (n, [x, y, z]),
    "alldifferent_interval": lambda n, x, y, z: ([x - 2, y - n, z], 2),
    "cycle": lambda n, x, y, z: (n, [(1, x), (2, y), (3, z)]),
}


@pytest.mark.parametrize("nesting", NESTINGS)
@pytest.mark.parametrize("name", POSTED)
def test_nesting_is_sound_and_adds_no_solution(name, nesting):
    constraint, arguments, (build, expected) = gm.lookup(name), POSTED[name], NESTINGS[nesting]
    flag, integers = cp.boolvar(), [cp.intvar(0, 2), *cp.intvar(1, 3, shape=2), cp.intvar(2, 4)]
    model = build(constraint.to_cpmpy(*arguments(*integers)), flag)

    def holds(b, *values):
        return expected(constraint.holds(*arguments(*values)), b)

    assert solutions(model, [flag, *integers]) == satisfying(holds, [flag, *integers]) != []


def test_constraints_that_differ_only_in_constants_are_not_confused():
    x = cp.intvar(0, 2, shape=3)
    model = nvalue.to_cpmpy(1, x) | nvalue.to_cpmpy(3, x)
    assert solutions(model, x) == satisfying(lambda *values: len(set(values)) != 2, x)


def test_arguments_may_be_any_expression():
    x, y, flag = cp.intvar(-2, 2), cp.intvar(0, 2), cp.boolvar()
    posted = nvalue.to_cpmpy(VARIABLES=[abs(x), x > y, ~flag, nvalue.to_cpmpy(1, [x, y])], NVAL=y)
    expected = satisfying(lambda x, y, b: len({abs(x), x > y, not b, x == y}) == y, [x, y, flag])
    assert solutions(posted, [x, y, flag]) == expected


def test_a_partial_argument_makes_the_constraint_false_where_cpmpy_says_so():
    x, y = cp.intvar(-1, 3), cp.intvar(-1, 3)
    posted = alldifferent.to_cpmpy([cp.cpm_array([5, 6, 7])[x], 6 // y, 7])

    def holds(x, y):
        return x in (0, 1) and y != 0 and 5 + x != 6 // y

    assert solutions(posted, [x, y]) == satisfying(holds, [x, y])
    assert solutions(~posted, [x, y]) == satisfying(lambda *v: not holds(*v), [x, y])


PARTIAL = {
    "element": lambda i: cp.cpm_array([1, 2])[i],
    "element of one value": lambda i: cp.cpm_array([2, 2])[i],
    "element of a matrix": lambda i: cp.cpm_array([[1, 2], [3, 4]])[i, 1 - i],
    "division": lambda i: 3 // i,
    "modulo": lambda i: 3 % i,
    "modulo of one value": lambda i: cp.intvar(0, 0) % i,
    "inside a sum": lambda i: cp.cpm_array([1, 2])[i] - 1,
}


@pytest.mark.parametrize("nesting", ["posted", "negated", "reified", "implied", "as a number"])
@pytest.mark.parametrize("partial", PARTIAL)
def test_an_argument_that_the_bounds_settle_must_still_be_defined(partial, nesting):
    i, last, flag = cp.intvar(-1, 3), cp.intvar(5, 6), cp.boolvar()
    build, expected = NESTINGS[nesting]
    model = build(catalogue.increasing.to_cpmpy([PARTIAL[partial](i), last]), flag)
    defined = (-1, 1, 2, 3) if partial.startswith(("division", "modulo")) else (0, 1)
    wanted = satisfying(lambda i, _, b: expected(i in defined, b), [i, last, flag])
    assert solutions(model, [i, last, flag]) == wanted


def test_a_divisor_fixed_at_zero_makes_the_constraint_false():
    x, zero = cp.intvar(0, 2), cp.intvar(0, 0)
    for argument in (x // zero + 10, x % zero):
        posted = catalogue.increasing.to_cpmpy([argument, 99])
        assert not cp.Model(posted).solve(**ONE_WORKER) and cp.Model(~posted).solve(**ONE_WORKER)


def test_an_undefined_argument_gives_the_value_false():
    i = cp.intvar(0, 3)
    posted = catalogue.increasing.to_cpmpy([cp.cpm_array([1, 2])[i], 5])
    assert cp.Model(~posted).solve(**ONE_WORKER) and i.value() > 1 and posted.value() is False


def test_every_variable_passed_gets_a_value():
    fixed, twin, free, member = cp.intvar(2, 2), cp.intvar(3, 3), cp.intvar(5, 6), cp.boolvar()
    model = cp.Model(
        catalogue.increasing.to_cpmpy([fixed, twin + 1, free]),
        catalogue.alldifferent_between_sets.to_cpmpy([{1: member}]),
    )
    assert model.solveAll(**ONE_WORKER) == 4
    assert model.solve(**ONE_WORKER) and (fixed.value(), twin.value()) == (2, 3)
    assert free.value() in (5, 6) and member.value() in (False, True)


def test_a_restriction_that_cannot_hold_is_a_warning_and_the_expression_is_false():
    x, flag = cp.intvar(0, 1, shape=2), cp.boolvar()
    with pytest.warns(UserWarning, match=r"circuit is always false .*index >= 1.* from 1") as seen:
        posted = catalogue.circuit.to_cpmpy(list(enumerate(x)))
    assert seen[0].filename == __file__
    assert solutions(flag == posted, [flag, *x]) == list(product([0], [0, 1], [0, 1]))
    with warnings.catch_warnings(action="error"):
        assert not cp.Model(alldifferent.to_cpmpy([1, 1, x[0]])).solve(**ONE_WORKER)


def test_a_pickled_expression_keeps_its_meaning():
    x, flag = cp.intvar(0, 2, shape=2), cp.boolvar()
    tasks = [{"origin": origin, "duration": 2, "height": 1} for origin in x]
    sets = catalogue.alldifferent_between_sets.to_cpmpy([{1: flag}, {1: x[0] == 0}])
    model = [catalogue.cumulative.to_cpmpy(tasks, 1), ~sets, alldifferent.to_cpmpy([1, 2])]
    model, variables = pickle.loads(pickle.dumps((model, [*x, flag])))
    assert solutions(model, variables) == [(0, 2, 1), (2, 0, 0)]


def test_a_deep_circuit_is_pickled_without_its_gates():
    posted = catalogue.tree.to_cpmpy(1, list(enumerate(cp.intvar(1, 20, shape=20), 1)))
    assert len(stored := pickle.dumps(posted)) < 10_000
    assert size_of(pickle.loads(stored)) == size_of(posted) > 1000


def test_a_model_file_opens_in_another_process(tmp_path):
    graph = gm.Graph(V, generator=gm.PATH, arc=lambda a, b: a.var < b.var, properties=gm.NARC == 1)
    own, x = gm.Constraint("one_ascent", arguments=[V], graph=graph), cp.intvar(0, 2, shape=3)
    cp.Model(own.to_cpmpy(x), ~nvalue.to_cpmpy(2, x)).to_file(tmp_path / "model")
    code = "import cpmpy, sys; print(cpmpy.Model.from_file(sys.argv[1]).solveAll())"
    assert subprocess.check_output([sys.executable, "-c", code, tmp_path / "model"]) == b"4\n"


def test_tables_and_booleans_are_read_as_holds_reads_them():
    x = cp.intvar(0, 5, shape=2)
    table = {"Duration": [5, 5], "name": ["a", "b"], "origin": x}
    assert solutions(catalogue.disjunctive.to_cpmpy(table), x) == [(0, 5), (5, 0)]
    flag = cp.boolvar()
    assert solutions(catalogue.lex_less.to_cpmpy([False, True], [flag, False]), [flag]) == [(1,)]


def test_a_matrix_is_a_nested_collection():
    matrix = cp.intvar(0, 1, shape=(2, 2))
    posted = catalogue.lex_chain_less.to_cpmpy(matrix)
    expected = satisfying(lambda a, b, c, d: (a, b) < (c, d), matrix.flat)
    assert solutions(posted, list(matrix.flat)) == expected


def test_the_end_of_a_task_may_be_left_out():
    x = cp.intvar(0, 2, shape=2)
    tasks = [{"origin": origin, "duration": 2, "height": 1} for origin in x]
    assert solutions(catalogue.cumulative.to_cpmpy(tasks, 1), x) == [(0, 2), (2, 0)]


def test_an_open_set_is_one_condition_per_element():
    a, b = cp.boolvar(shape=2)
    posted = catalogue.alldifferent_between_sets.to_cpmpy([{1: a, 2: b}, {1: True, 2: ~a}, {2}])
    assert solutions(posted, [a, b]) == [(0, 0), (1, 1)]
    with pytest.raises(InstanceError, match=r"VARIABLES\[1\]: an open set maps each element"):
        catalogue.alldifferent_between_sets.to_cpmpy([{1: cp.intvar(0, 5)}])


def test_value_follows_the_variables():
    x = cp.intvar(0, 1, shape=2)
    posted = alldifferent.to_cpmpy(x)
    assert posted.value() is None
    assert cp.Model(posted).solve(**ONE_WORKER) and posted.value() is True
    assert cp.Model(~posted).solve(**ONE_WORKER) and (posted.value(), (~posted).value()) == (0, 1)


def test_as_an_objective_and_copied():
    x = cp.intvar(0, 1, shape=3)
    pairs = [alldifferent.to_cpmpy([x[i - 1], x[i]]) for i in range(3)]
    model = copy.deepcopy(cp.Model(maximize=cp.sum(pairs)))
    assert model.solve(**ONE_WORKER) and model.objective_value() == 2


@pytest.mark.parametrize(("values", "holds"), [([], True), ([10**30, 1], True), ([4, 4], False)])
def test_ground_arguments(values, holds):
    posted = alldifferent.to_cpmpy(values)
    assert (cp.Model(posted).solve(**ONE_WORKER), cp.Model(~posted).solve(**ONE_WORKER)) == (
        holds,
        not holds,
    )
    assert posted.value() is holds


def test_restrictions_are_part_of_the_condition():
    n = cp.intvar(-1, 1)
    assert solutions(catalogue.soft_all_equal_min_var.to_cpmpy(n, []), [n]) == [(0,), (1,)]
    with pytest.warns(UserWarning, match="restriction"):
        posted = min_nvalue.to_cpmpy(n, [])
    assert solutions(~posted, [n]) == [(-1,), (0,), (1,)]


def test_only_variables_may_be_open():
    with pytest.raises(InstanceError, match="alldifferent_modulo: M: expected an integer"):
        catalogue.alldifferent_modulo.to_cpmpy([1], cp.intvar(1, 3))


def test_integers_beyond_the_solver_are_refused():
    with pytest.raises(LimitError, match=r"alldifferent: .* 71 bits"):
        alldifferent.to_cpmpy([cp.intvar(0, 2**70), 1])
    with pytest.raises(LimitError, match=r"alldifferent: .* 71 bits"):
        alldifferent.to_cpmpy([cp.intvar(2**70, 2**70), 1])
    with pytest.raises(LimitError, match=r"product_ctr: .* narrow the domains"):
        catalogue.product_ctr.to_cpmpy(cp.intvar(1, 1000, shape=9), "=", cp.intvar(0, 9))


@pytest.mark.parametrize("bits", range(52, 64, 2))
def test_near_the_limit_there_is_a_valid_model_or_a_clear_error(bits):
    x = cp.intvar(-(2**bits), 2**bits, shape=3)
    try:
        posted = catalogue.all_min_dist.to_cpmpy(5, x) & catalogue.balance_interval.to_cpmpy(
            0, x, 3
        )
    except LimitError:
        assert bits > 52
    else:
        assert cp.SolverLookup.get("ortools", cp.Model(posted)).ort_model.validate() == ""


def test_wide_domains_cost_no_more_than_their_items():
    x = cp.intvar(-(10**12), 10**12, shape=6)
    posted = nvalue.to_cpmpy(3, x)
    assert size_of(posted) < 200
    assert cp.Model(posted).solve(**ONE_WORKER) and len(set(x.value())) == 3


def test_too_large_a_model_is_refused(monkeypatch):
    with pytest.raises(LimitError, match="more than 1,000,000 arcs"):
        catalogue.nset_of_consecutive_values.to_cpmpy(1, cp.intvar(0, 9, shape=1001))
    monkeypatch.setattr(terms, "MAX_GATES", 100)
    with pytest.raises(LimitError, match="nvalue: the model needs more than 100 auxiliary"):
        nvalue.to_cpmpy(1, cp.intvar(0, 20, shape=20))


@gm.parameter
def NLOOP(graph):
    return sum(tail == head for tail, head in graph.edges)


def test_a_parameter_in_python_is_named_unless_it_only_describes():
    graph = gm.Graph(V, generator=gm.LOOP, properties=NLOOP == 1)
    own = gm.Constraint("own", arguments=[V], graph=graph)
    with pytest.raises(UnsupportedError, match="own: parameter NLOOP is a Python function"):
        own.to_cpmpy([cp.intvar(0, 1)])
    calling = graph.replace(arc=lambda a, b: own([a.var]), properties=gm.NARC == 1)
    with pytest.raises(UnsupportedError, match="outer: parameter NLOOP of own"):
        own.replace(name="outer", graph=calling).to_cpmpy([1])
    described = graph.replace(properties=gm.NARC == 1, classes=NLOOP == 1)
    assert cp.Model(own.replace(graph=described).to_cpmpy([1])).solve(**ONE_WORKER)


def test_equal_keys_grow_with_the_items_and_successors_with_their_square():
    def sizes(n):
        x, y = cp.intvar(1, 5, shape=(2, n))
        nodes = list(enumerate(cp.intvar(1, n, shape=n), 1))
        posted = [
            min_nvalue.to_cpmpy(2, x),
            soft_same_var.to_cpmpy(2, x, y),
            catalogue.soft_same_partition_var.to_cpmpy(2, x, y, [[1, 2], [3, 4]]),
            catalogue.tree.to_cpmpy(2, nodes),
        ]
        return list(map(size_of, posted))

    *linear, quadratic = (large / small for small, large in zip(sizes(8), sizes(16), strict=True))
    assert max(linear) <= 2.1 and quadratic <= 4.1


def test_different_keys_become_the_solver_s_own_constraint():
    x = cp.intvar(0, 30, shape=30)
    assert list(map(str, alldifferent.to_cpmpy(x).decompose_positive()[0])) == [
        str(cp.AllDifferent(x))
    ]
    assert size_of(catalogue.alldifferent_same_value.to_cpmpy(3, x, range(30))) < 3 * 30


def test_without_the_extra_the_method_and_the_commands_say_what_to_install():
    code = """
import sys
sys.modules["cpmpy"] = None
import graphmodel, graphmodel.cli
print(graphmodel.cli.run(["solve", "alldifferent(<1..2>)"]))
print(graphmodel.cli.run(["prove", "nvalue", "nvalue", "--n", "1"]))
try:
    graphmodel.lookup("alldifferent").to_cpmpy([1])
except graphmodel.GraphModelError as error:
    print("error:", error, file=sys.stderr)
"""
    done = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True)
    assert done.stdout.split() == ["2", "2"]
    assert ['pip install ".[solve]"' in line for line in done.stderr.splitlines()] == [True] * 3
