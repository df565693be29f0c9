"""What is printed is enough to define the constraint."""

from collections import defaultdict
from itertools import permutations, product
from operator import add, floordiv, mod, mul, sub

import pytest

from graphmodel import (
    CLIQUE,
    NARC,
    PATH,
    PATH_LENGTH,
    SELF,
    SUM_WEIGHT_ARC,
    Automaton,
    Constraint,
    Erratum,
    Graph,
    Reformulation,
    atom,
    collection,
    contractible,
    derived,
    distinct,
    dvar,
    every,
    generator,
    implies,
    in_set,
    integer,
    item,
    outside,
    per,
    size,
    sum_,
    sum_of,
    svar,
    transition,
)
from graphmodel.cli.show import _sections
from graphmodel.constraints import among, diffn_column, indexed_sum, sliding_sum, twin
from graphmodel.description import describe
from graphmodel.errors import DeclarationError
from graphmodel.language.expressions import node_of
from graphmodel.language.traversal import without_shorthands

N, K, S = dvar("N"), integer("K"), svar("S")
A, B = collection("A", var=dvar), collection("B", var=dvar)
ROWS = collection("ROWS", vec=collection("ROW", var=dvar))
ARGUMENTS = [N, K, S, A, B, ROWS]


@generator
def BAND(items, *, low=1, up=2):
    return [(a, b) for a, b in product(items, items) if low <= b[1] - a[1] <= up]


def on(arcs, **slots):
    return {"graph": Graph(A, generator=arcs, **{"properties": NARC == N} | slots)}


def weighing(weight):
    return on(PATH, properties=outside(SUM_WEIGHT_ARC(weight), 0, N))


def reading(accepting, *inputs):
    def moves(a, b):
        return [transition("s", "s", when=a.var < b.var)]

    return {"automaton": Automaton(*inputs, transitions=moves, accepting=accepting)}


def taking(argument):
    return {"arguments": [N, argument], "condition": N > 0}


def asking(*conditions):
    return [{"condition": each} for each in conditions]


def spanning(less):
    return taking(
        collection("T", start=dvar, length=dvar, end=sum_of("start", "length", less=less))
    )


PAIR, INNER_PAIR = item(x=A.var, y=A.var), item(x=ROWS.vec.var, y=ROWS.vec.var)
FAMILIES = {
    "window": [on(PATH(each)) for each in (2, 3, K, K + 1, N)],
    "windows of a union": [on(PATH(K) + PATH(each)) for each in (K + 1, N)],
    "clique": [on(CLIQUE(order, arity=arity)) for order in (None, "<") for arity in (2, 3)],
    "generator's operand": [on(BAND), on(BAND(low=K)), on(BAND(up=K)), on(BAND(K, K))],
    "set generator's operand": [
        on(PATH, sets=PATH_LENGTH(each)(lambda path: size(path) > N)) for each in (2, K)
    ],
    "weight in a shorthand": [weighing(lambda a, b: a.var), weighing(lambda a, b: b.var)],
    "two weights in a shorthand": [
        on(PATH, properties=outside(SUM_WEIGHT_ARC(one), 0, SUM_WEIGHT_ARC(other)))
        for one, other in permutations([lambda a, b: a.var, lambda a, b: b.var])
    ],
    "span": [spanning(0), spanning(1)],
    "words of an atom": [taking(atom("M", words)) for words in (None, ["lo"], ["lo", "up"])],
    "automaton": [reading(None, A), reading([], A), reading(None, A, A)],
    "positions": asking(*map(twin, [PAIR, PAIR.positions("<"), PAIR.positions(">")])),
    "positions of rows": asking(twin(INNER_PAIR), twin(INNER_PAIR.positions("="))),
    "in step or every pair": asking(
        sum_(A.var, where=A.var == B.var) == N, sum_(item(var=A.var).where(A.var == B.var)) == N
    ),
    "two conditions of a pattern": asking(
        twin(PAIR.where(A.var > 0)), twin(PAIR.where(A.var < N).where(A.var > 0))
    ),
}


def shown(constraint):
    slots = describe(constraint) | {"declared": {"file": "", "line": 0}}
    return "\n".join(line for section in _sections(slots) for line in section)


@pytest.mark.parametrize("printed", [shown, Constraint._repr_html_, describe])
@pytest.mark.parametrize("family", FAMILIES)
def test_declarations_that_differ_in_one_part_print_differently(family, printed):
    declared = [Constraint("c", **{"arguments": ARGUMENTS} | each) for each in FAMILIES[family]]
    assert len({str(printed(each)) for each in declared}) == len(declared)


def test_no_two_terms_of_two_operators_print_alike():
    def grown(operands, others):
        for left, right in (*product(operands, others), *product(others, operands)):
            yield from (each(left, right) for each in (add, sub, mul, floordiv, mod, pow))
        yield from (-each for each in operands)

    leaves = [N, 2, -2]
    trees = defaultdict(set)
    for each in grown(list(grown([K], leaves)), leaves):
        trees[str(each)].add(without_shorthands(node_of(each)))
    assert len(trees) > 1000
    assert [text for text, found in trees.items() if len(found) > 1] == []


@pytest.mark.parametrize(
    ("expression", "text"),
    [
        (among(1, A, [0]), "among(1, A, [0])"),
        (among(1, [N], []), "among(1, [N], [])"),
        (among(1, [A.var, N], [0, 1]), "among(1, [A.var, N], [0, 1])"),
        (among(1, ROWS.vec.var, B), "among(1, ROWS.vec.var, B)"),
        (among(1, per(A, lambda a: a.key), B), "among(1, [a.key for a in A], B)"),
        (twin(item(x=A.var, y=B.var)), "twin([item(x-A.var, y-B.var)])"),
        (twin([item(x=1, y=2), item(x=N, y=K)]), "twin([item(x-1, y-2), item(x-N, y-K)])"),
        (in_set(N, {0}), "in_set(N, {0})"),
        (sum_([N]), "sum([N])"),
        (sum_(A, lambda a: a.var), "sum(a.var for a in A)"),
        (
            sum_(A.var, where=(B.var == 0) | (N > 0)),
            "sum(A.var where A.key = B.key and (B.var = 0 or N > 0))",
        ),
        (distinct(A.var, B.var), "distinct(A.var, B.var)"),
        (S != {1}, "not(eq_set(S, {1}))"),
        (
            contractible(A, when=[(A.var > 0) | (N > 0), K > 0]),
            "contractible in A when (A.var > 0 or N > 0) and K > 0",
        ),
    ],
    ids=str,
)
def test_wording(expression, text):
    assert str(expression) == text


def test_a_window_is_shown_as_the_catalogue_shows_it():
    (graph,) = describe(sliding_sum)["graphs"]
    assert (graph["generator"], graph["arity"], graph["arity_expression"]) == ("PATH", None, "SEQ")
    assert "Arc arity             SEQ" in shown(sliding_sum)


def test_an_automaton_that_accepts_nowhere_says_so():
    assert "accepts in          no state" in shown(Constraint("c", arguments=[A], **reading([], A)))


def test_a_notebook_tells_types_from_arguments_and_one_graph_from_the_next():
    graphs = [on(PATH)["graph"], on(CLIQUE)["graph"]]
    markup = Constraint("c", arguments=ARGUMENTS, graph=graphs)._repr_html_()
    order = ["Types", "ROW :", "Arguments", "1 of 2", "PATH", "2 of 2", "CLIQUE"]
    assert sorted(order, key=markup.index) == order


def test_an_end_is_not_named_as_its_collection_is():
    tasks = collection("tasks", height=dvar)
    graph = Graph(
        tasks,
        generator=SELF,
        arc=lambda a: sum_(a.height * tasks.height) > 0,
        properties=NARC == 1,
    )
    assert str(graph.arc) == "sum(tasks1.height * tasks.height) > 0"


def test_a_derived_attribute_is_a_variable_if_any_pattern_makes_it_one():
    padded = derived("PADDED", item(var=0), item(var=A.var))
    constraint = Constraint("c", arguments=[A], condition=size(padded) > 1)
    assert "col(PADDED-collection(var-dvar)" in shown(constraint)


@pytest.mark.parametrize(
    "both",
    [
        lambda pair: pair.positions("<").where(A.var > 0),
        lambda pair: pair.where(A.var > 0).positions("<"),
    ],
)
def test_a_pattern_keeps_its_positions_and_its_condition(both):
    pairs = derived("PAIRS", both(item(x=A.var, y=B.var)))
    constraint = Constraint("c", arguments=[N, A, B], condition=size(pairs) == N)
    for length in (3, 200):
        count = length - 2 + length - 3
        first = [0, 1, 1, *[0] * (length - 3)]
        assert constraint.holds(count, first, [0] * length)
        assert constraint.evaluate(count, first, [0] * length).holds
    assert "< -item(x-A.var, y-B.var) where A.var > 0" in shown(constraint)
    with pytest.raises(DeclarationError, match="takes 2 items of A, so its where cannot read one"):
        both(PAIR)


def test_a_named_item_does_not_hide_the_end_of_an_arc():
    graph = on(SELF, arc=lambda end: every(A, lambda a: a.var <= end.var))["graph"]
    assert str(graph.arc) == "every(a' in A: a'.var <= a.var)"


def test_a_reformulation_brackets_its_disjunctions():
    assert str(Reformulation([(N < 0) | (N > 1), K > 0])) == "(N < 0 or N > 1) and K > 0"


def test_what_only_a_reformulation_or_an_erratum_needs_is_defined():
    constraint = Constraint(
        "c",
        arguments=[A],
        condition=size(A) > 0,
        reformulation=Reformulation(size(ROWS) == 1, auxiliaries=[(ROWS, lambda a: [a])]),
        errata=Erratum(
            "false claim", "", solutions=[([1],)], claim=implies("twin", derived("PAIRS", PAIR))
        ),
    )
    assert "ROW : collection(var-dvar)" in shown(constraint)
    assert "col(PAIRS-" in shown(constraint)


def test_a_restatement_is_not_shown_as_the_published_graph():
    assert "restated graph" in shown(indexed_sum) and "published graph" not in shown(indexed_sum)
    assert "SUCC for PRED" in describe(indexed_sum)["errata"][0]["restated"]


def test_a_fault_in_a_called_constraint_is_said_to_be_there():
    assert "The fault is in the graph of two_orth_column" in shown(diffn_column)
    assert describe(diffn_column)["errata"][0]["fault_in"] == "two_orth_column"
