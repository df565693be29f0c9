"""Random ground instances of any declaration, steered to reach both verdicts."""

from collections import defaultdict
from itertools import accumulate

from random_declarations.terms import HUGE

from graphmodel.errors import UndefinedError
from graphmodel.evaluation.expressions import scope_of
from graphmodel.evaluation.graphs import instantiate
from graphmodel.evaluation.verdict import broken_restriction, holds
from graphmodel.language.types import SETS, Collection, Comparison, Scalar

UNDEFINED = "undefined"
MOST_ARCS = 300
PALETTES = [(0, 1), (1, 2), (0, 1, 2), (1, 2, 3), (-2, -1, 0, 1, 2, 3), (0, 1, 2, 3, 4, 5)]


def outcome(function, *arguments):
    try:
        return function(*arguments)
    except UndefinedError:
        return UNDEFINED


def _value(kind, random, palette, size):
    if isinstance(kind, Collection):
        count = size if random.random() < 0.7 else random.randint(0, 4)
        columns = [
            [_value(inner, random, palette, min(size, 2)) for _ in range(count)]
            if inner is not Scalar.INT or random.random() < 0.5
            else random.sample(range(1, count + 1), count)
            for inner in kind.types
        ]
        return tuple(map(kind.row, zip(*columns, strict=True)))
    if kind in SETS:
        return frozenset(random.choices(palette, k=random.randint(0, 3)))
    return random.choice(list(Comparison) if kind is Scalar.ATOM else palette)


def _instance(constraint, random, size):
    palette = random.choice([*PALETTES, *[tuple(range(1, max(size, 1) + 1))] * 2])
    if random.random() < 0.12:
        huge = random.choice(HUGE)
        palette = (*palette[:2], huge, huge - 1, -huge)
    return tuple(_value(each.type, random, palette, size) for each in constraint.arguments)


def _is_small(constraint, values):
    scope = scope_of(constraint, values)
    graphs = (built for model in constraint.graphs for built in instantiate(model, scope))
    return all(arcs <= MOST_ARCS for arcs in accumulate(len(built.arcs) for built in graphs))


def instances(constraint, random, tries=20, most=4):
    """Return a few solutions and non-solutions, and one each that is restricted or undefined."""
    found = defaultdict(list)
    for values in dict.fromkeys(_admissible(constraint, random) for _ in range(tries)):
        if outcome(_is_small, constraint, values):
            restricted = outcome(broken_restriction, constraint, values) not in (None, UNDEFINED)
            found["restricted" if restricted else outcome(holds, constraint, values)].append(values)
    rest = [*found["restricted"][:1], *found[UNDEFINED][:1]]
    return [*found[True][:most], *found[False][:most], *rest]


def _admissible(constraint, random):
    """Return an instance, after a few tries at one with several items that is not restricted."""
    size = random.choice([0, 1, 2, 2, 3, 3, 4, 4, 5, 6])
    for _ in range(random.choice([1, 12, 12])):
        values = _instance(constraint, random, size)
        if not outcome(broken_restriction, constraint, values):
            break
    return values
