"""Seeded instances near a constraint's own examples, and the outcome of a definition on one."""

import random
from functools import partial
from itertools import chain, product

from graphmodel.errors import UndefinedError
from graphmodel.evaluation.verdict import holds
from graphmodel.fast import compiled, violation
from graphmodel.fast.searches import Strategy
from graphmodel.fast.vector import models
from graphmodel.fast.vector.frames import AMPLE, Settings
from graphmodel.instances.ground import ground
from graphmodel.language.types import INTEGERS, SETS, Collection, atoms_of
from graphmodel.registry import INSTALLED

CATALOGUE = list(INSTALLED)


def outcome(definition, *arguments):
    try:
        return bool(definition(*arguments))
    except UndefinedError:
        return "undefined"


def disagreements(constraint, instances):
    """Return each instance on which some kernel departs from the reference."""
    definitions = {"compiled": compiled(constraint)}
    for settings in (AMPLE, *(Settings(strategy, 8, 2, 0) for strategy in Strategy)):
        definitions[str(settings)] = lambda *given, how=settings: models.holds(
            constraint, given, how
        )
    definitions["violation"] = lambda *given: violation(constraint, given) is None
    return [
        (name, values, expected)
        for values in instances
        for expected in [outcome(holds, constraint, values)]
        for name, definition in definitions.items()
        if outcome(definition, *values) != expected
    ]


def variants(constraint, count, seed=0):
    """Yield the declared instances, then others a few changes away from them."""
    chance = random.Random(seed)
    known = [ground(constraint, x) for x in (*constraint.examples, *constraint.counterexamples)]
    yield from known
    for _ in range(count):
        values = list(chance.choice(known))
        for _ in range(chance.choice([1, 1, 2, 3])):
            position = chance.randrange(len(values))
            values[position] = changed(
                values[position], constraint.arguments[position].type, chance
            )
        yield tuple(values)


def enlarged(constraint, copies):
    """Yield the first example with its collections repeated: as they are, then moved apart."""
    example = ground(constraint, constraint.examples[0])
    kinds = [argument.type for argument in constraint.arguments]
    collections = [at for at, kind in enumerate(kinds) if isinstance(kind, Collection)]
    for apart, repeated in product([False, True], [collections[:1], collections[:2], collections]):
        values = list(example)
        for at in repeated:
            step = len(example[at]) * apart
            values[at] = tuple(
                chain(*(_moved(example[at], kinds[at], step * x) for x in range(copies)))
            )
        yield tuple(values)


def _moved(value, kind, distance):
    if kind in SETS:
        return frozenset(element + distance for element in value)
    if not isinstance(kind, Collection):
        return value + distance if kind in INTEGERS else value
    moved = partial(_moved, distance=distance)
    return tuple(kind.row(tuple(map(moved, kind.cells(row), kind.types))) for row in value)


def changed(value, kind, chance):
    if kind in INTEGERS:
        return chance.choice([value - 1, value + 1, chance.randint(-1, 5)])
    if kind in SETS:
        return value ^ {chance.choice([*sorted(value), chance.randint(0, 5)])}
    if not isinstance(kind, Collection):
        return chance.choice(atoms_of(kind))
    if not value:
        return value
    rows = [list(kind.cells(row)) for row in value]
    one, other = chance.choice(rows), chance.choice(rows)
    column, move = chance.randrange(len(kind.types)), chance.random()
    if move < 0.45:
        one[column] = changed(one[column], kind.types[column], chance)
    elif move < 0.6:
        one[column] = other[column]
    elif move < 0.8:
        one[column], other[column] = other[column], one[column]
    elif move < 0.87:
        chance.shuffle(rows)
    elif move < 0.93:
        rows.append(one)
    else:
        rows = rows[: chance.randrange(len(rows))]
    return tuple(kind.row(tuple(cells)) for cells in rows)
