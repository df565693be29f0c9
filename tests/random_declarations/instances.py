"""Random ground instances of any declaration, steered to reach both verdicts."""

from collections import defaultdict

from random_declarations.terms import HUGE

from graphmodel.errors import UndefinedError
from graphmodel.evaluation.verdict import broken_restriction, holds
from graphmodel.language.types import SETS, Collection, Comparison, Scalar

UNDEFINED = "undefined"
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


def instance(constraint, random):
    palette, size = random.choice(PALETTES), random.choice([0, 1, 2, 2, 3, 3, 4, 4, 5, 6])
    if random.random() < 0.12:
        huge = random.choice(HUGE)
        palette = (*palette[:2], huge, huge - 1, -huge)
    return tuple(_value(each.type, random, palette, size) for each in constraint.arguments)


def instances(constraint, random, tries=24, most=4):
    """Return a few solutions and non-solutions, and one that is restricted or undefined."""
    found = defaultdict(list)
    for values in dict.fromkeys(instance(constraint, random) for _ in range(tries)):
        verdict = outcome(holds, constraint, values)
        found[
            "restricted" if not verdict and broken_restriction(constraint, values) else verdict
        ] += [values]
    return [
        *found[True][:most],
        *found[False][:most],
        *found["restricted"][:1],
        *found[UNDEFINED][:1],
    ]
