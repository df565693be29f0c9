"""Agreement with CPMpy's own global constraints and functions, and where conventions differ."""

import re
from collections import Counter
from itertools import pairwise
from random import Random

import cpmpy as cp
import pytest
import reference
from cpmpy.expressions.globalfunctions import NDElement
from cpmpy.expressions.utils import argval

from graphmodel import lookup

TRIALS = 200


def variables(values):
    """Return CPMpy variables that hold these values, as they would after solving."""
    made = [cp.intvar(-20, 20) for _ in values]
    for variable, value in zip(made, values, strict=True):
        variable._value = value
    return made


def variable(value):
    return variables([value])[0]


def columns(items, count):
    return [variables([item[column] for item in items]) for column in range(count)]


def from_zero(nodes, column):
    return variables([node[column] - 1 for node in sorted(nodes)])


class Draw(Random):
    """Small arguments, dense enough in solutions."""

    def value(self):
        return self.randint(-1, 2)

    def count(self):
        return self.randint(0, 3)

    def values(self, size=None):
        return [self.value() for _ in range(size or self.randint(1, 5))]

    def different(self):
        return self.sample(range(-1, 3), self.randint(1, 3))

    def vectors(self, count):
        size = self.randint(1, 3)
        return [self.values(size) for _ in range(count)]

    def nodes(self, links):
        """Nodes in any order, whose links are mostly permutations."""
        size = self.randint(2, 4)
        indices = range(1, size + 1)
        pick = self.sample if self.random() < 0.8 else self.choices
        links = [pick(indices, k=size) for _ in range(links)]
        return list(zip(self.sample(indices, size), *links, strict=True))

    def spans(self):
        return [(self.randint(-1, 4), self.randint(-1, 5) // 2) for _ in self.values()]

    def tasks(self):
        """Tasks of which a few have a negative duration or height, or the wrong end."""
        return [
            (origin, duration, origin + duration + (self.random() < 0.05), self.randint(-1, 7) // 2)
            for origin, duration in self.spans()
        ]

    def cardinalities(self):
        taken = self.values()
        return taken, [(v, taken.count(v) + (self.random() < 0.2)) for v in self.different()]


def on_values(peer):
    return lambda draw: (draw.values(),), lambda values: peer(variables(values))


def on_two_vectors(peer):
    return lambda draw: draw.vectors(2), lambda one, other: peer(variables(one), variables(other))


def on_vectors(peer):
    return (
        lambda draw: (draw.vectors(draw.randint(2, 3)),),
        lambda vectors: peer(list(map(variables, vectors))),
    )


def function_of_values(peer):
    return (
        lambda draw: (draw.value(), draw.values()),
        lambda result, values: peer(variables(values)) == result,
    )


def cardinality(taken, values, *, closed=False):
    listed, occurrences = zip(*values, strict=True)
    return cp.GlobalCardinalityCount(variables(taken), list(listed), variables(occurrences), closed)


def with_no_cost(taken, values):
    matrix = [(i + 1, j + 1, 0) for i in range(len(taken)) for j in range(len(values))]
    return taken, values, matrix, 0


def matrix_entry(rows, width, i, j, matrix, value):
    cells = cp.cpm_array(variables([cell for _, _, cell in matrix])).reshape(rows, width)
    return NDElement(cells, variables([i - 1, j - 1])) == value


def table(values, rows):
    return cp.Table(variables(values), rows)


def in_relation_arguments(draw):
    values, *rows = draw.vectors(4)
    return values, rows


def element_matrix_arguments(draw):
    matrix = [(i, j, draw.value()) for i in (1, 2) for j in (1, 2, 3)]
    return 2, 3, draw.count(), draw.count(), matrix, draw.value()


def regular_arguments(draw):
    states, symbols = draw.randint(1, 3), draw.randint(1, 3)
    rows = [[draw.randint(0, states) for _ in range(symbols)] for _ in range(states)]
    word = [draw.randint(1, symbols) for _ in draw.values()]
    accepting = set(draw.choices(range(1, states + 1), k=2))
    return word, states, symbols, rows, draw.randint(1, states), accepting


def regular(word, states, symbols, rows, start, accepting):
    moves = [(at, x, to) for at, row in enumerate(rows, 1) for x, to in enumerate(row, 1)]
    return cp.Regular(variables(word), moves, start, sorted(accepting))


def mdd_arguments(draw):
    word = draw.values(draw.randint(1, 3))
    layers = [[1], *([2 * level, 2 * level + 1] for level in range(1, len(word))), [0]]
    return word, [
        (node, value, draw.choice(below))
        for layer, below in pairwise(layers)
        for node in layer
        for value in draw.different()
    ]


PEERS = {
    "alldifferent": on_values(cp.AllDifferent),
    "alldifferent_except_0": on_values(cp.AllDifferentExcept0),
    "all_equal": on_values(cp.AllEqual),
    "increasing": on_values(cp.Increasing),
    "decreasing": on_values(cp.Decreasing),
    "strictly_increasing": on_values(cp.IncreasingStrict),
    "strictly_decreasing": on_values(cp.DecreasingStrict),
    "lex_less": on_two_vectors(cp.LexLess),
    "lex_lesseq": on_two_vectors(cp.LexLessEq),
    "lex_chain_less": on_vectors(cp.LexChainLess),
    "lex_chain_lesseq": on_vectors(cp.LexChainLessEq),
    "minimum": function_of_values(cp.Minimum),
    "maximum": function_of_values(cp.Maximum),
    "nvalue": function_of_values(cp.NValue),
    "nvalues_except_0": (
        lambda draw: (draw.values(), "=", draw.count()),
        lambda values, _, limit: cp.NValueExcept(variables(values), 0) == limit,
    ),
    "among": (
        lambda draw: (draw.count(), draw.values(), draw.different()),
        lambda count, values, listed: cp.Among(variables(values), listed) == count,
    ),
    "count": (
        lambda draw: (draw.value(), draw.values(), "=", draw.count()),
        lambda value, values, _, limit: cp.Count(variables(values), value) == limit,
    ),
    "in": (
        lambda draw: (draw.value(), draw.different()),
        lambda value, listed: cp.InDomain(variable(value), listed),
    ),
    "in_relation": (in_relation_arguments, table),
    "regular": (regular_arguments, regular),
    "mdd": (mdd_arguments, lambda word, edges: cp.MDD(variables(word), edges)),
    "element": (
        lambda draw: (draw.count(), draw.values(), draw.value()),
        lambda index, cells, value: cp.Element(variables(cells), variable(index - 1)) == value,
    ),
    "element_matrix": (element_matrix_arguments, matrix_entry),
    "global_cardinality": (Draw.cardinalities, cardinality),
    "global_cardinality_with_costs": (
        lambda draw: with_no_cost(*draw.cardinalities()),
        lambda taken, values, *_: cardinality(taken, values, closed=True),
    ),
    "circuit": (lambda draw: (draw.nodes(1),), lambda nodes: cp.Circuit(from_zero(nodes, 1))),
    "inverse": (
        lambda draw: (draw.nodes(2),),
        lambda nodes: cp.Inverse(from_zero(nodes, 1), from_zero(nodes, 2)),
    ),
    "disjunctive": (lambda draw: (draw.spans(),), lambda tasks: cp.NoOverlap(*columns(tasks, 2))),
    "cumulative": (
        lambda draw: (draw.tasks(), draw.randint(-1, 4)),
        lambda tasks, limit: cp.Cumulative(*columns(tasks, 4), limit),
    ),
    "cumulative_variable_limit": (
        lambda draw: (draw.tasks(), draw.randint(-1, 4)),
        lambda tasks, limit: cp.Cumulative(*columns(tasks, 4), variable(limit)),
    ),
}


def theirs(name, *arguments):
    _, peer = PEERS[name]
    return bool(argval(peer(*arguments)))


def ours(name, *arguments):
    return lookup(name).holds(*arguments)


@pytest.mark.parametrize("name", PEERS)
def test_same_verdicts_as_cpmpy(name):
    draw, (arguments_from, _) = Draw(name), PEERS[name]
    verdicts = Counter()
    for _ in range(TRIALS):
        arguments = arguments_from(draw)
        verdict = ours(name, *arguments)
        assert verdict is theirs(name, *arguments), arguments
        verdicts[verdict] += 1
    assert min(verdicts[True], verdicts[False]) >= 5, verdicts


def test_the_page_lists_the_constraints_compared():
    page = (reference.ROOT / "docs" / "cpmpy.md").read_text(encoding="utf-8")
    section = page.split("\n## ")[1]
    first_cells = " ".join(re.findall(r"^\|(.*?)\|", section, re.MULTILINE))
    assert sorted(re.findall(r"`(\w+)`", first_cells)) == sorted(PEERS)
    assert f"{len(PEERS)} constraints" in page
    assert f"{TRIALS} seeded" in page


def test_positions_count_from_one_here_and_from_zero_there():
    assert ours("element", 1, [7, 8], 7)
    assert cp.Element(variables([7, 8]), variable(1)).value() == 8
    assert ours("circuit", [(1, 2), (2, 1)])
    assert not cp.Circuit(variables([2, 1])).value()
    assert ours("inverse", [(1, 1, 1)])
    assert not cp.Inverse(variables([1]), variables([1])).value()


def test_a_position_out_of_range_is_a_violation_here_and_undefined_there():
    assert not ours("element", 3, [7, 8], 7)
    with pytest.raises(cp.exceptions.IncompleteFunctionError):
        cp.Element(variables([7, 8]), variable(2)).value()


@pytest.mark.parametrize(
    ("name", "arguments", "holds", "refusal"),
    [
        ("circuit", ([],), True, "minimum of 2"),
        ("circuit", ([(1, 1)],), True, "minimum of 2"),
        ("lex_chain_less", ([],), True, "must be 2D"),
        ("lex_chain_lesseq", ([],), True, "must be 2D"),
        ("cumulative", ([], 1), True, "empty"),
        ("minimum", (0, []), False, "empty"),
        ("maximum", (0, []), False, "empty"),
    ],
)
def test_too_few_items_get_a_verdict_here_and_an_error_there(name, arguments, holds, refusal):
    assert ours(name, *arguments) is holds
    with pytest.raises(ValueError, match=refusal):
        theirs(name, *arguments)


@pytest.mark.parametrize(
    ("name", "arguments"),
    [
        ("in", (1, [1, 1])),
        ("among", (1, [1, 2], [1, 1])),
        ("global_cardinality", ([1], [(1, 1), (1, 1)])),
    ],
)
def test_a_value_listed_twice_breaks_a_restriction_only_here(name, arguments):
    assert lookup(name).evaluate(*arguments).broken
    assert theirs(name, *arguments)


def test_division_and_modulo_are_floored_here_and_truncated_there():
    assert ours("same_interval", [-1], [-2], 2)
    assert [(variable(value) // 2).value() for value in (-1, -2)] == [0, -1]
    assert ours("same_modulo", [-1], [2], 3)
    assert [(variable(value) % 3).value() for value in (-1, 2)] == [-1, 2]


def test_precedence_orders_tasks_here_and_first_occurrences_there():
    assert ours("precedence", [(2, 1), (3, 1)])
    assert not cp.Precedence(variables([2, 3]), [1, 2, 3]).value()
    assert cp.Precedence(variables([1, 2, 1, 3]), [1, 2, 3]).value()
