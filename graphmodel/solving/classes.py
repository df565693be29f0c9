"""Grouping things by an open key: one class per value, or per thing if values are too many."""

from collections.abc import Hashable, Mapping, Sequence
from typing import Generic, NamedTuple, TypeVar

from graphmodel.solving.arithmetic import maximum
from graphmodel.solving.logic import any_of, both, count, entails, equal, negation
from graphmodel.solving.terms import (
    Condition,
    Integer,
    Kind,
    Term,
    candidates,
    gate,
    high,
    low,
    total,
)
from graphmodel.solving.values import Open, same

T = TypeVar("T", bound=Hashable)

VALUES_PER_THING = 4
"""With more possible keys than this per thing, comparing things in pairs is the smaller model."""


class Class(NamedTuple, Generic[T]):
    """Things with one key; perhaps none. One that is not `counted` is part of one that is."""

    counted: Condition
    members: Mapping[T, Condition]


def classes(keys: Mapping[T, tuple[Condition, Open]]) -> list[Class[T]]:
    """Group things, each given with the condition under which it takes part, and its key."""
    possible = {thing: entry for thing, entry in keys.items() if entry[0] != 0}
    integers = [key for _, key in possible.values() if isinstance(key, int | Term)]
    choices = sum(high(key) - low(key) + 1 for key in integers)
    few = len(integers) == len(possible) and choices <= VALUES_PER_THING * len(possible) ** 2
    if few and all(key.gate.circuit.by_value for key in integers if isinstance(key, Term)):
        return _by_value(possible)
    return _by_first_member(possible)


def _by_value(keys: Mapping[T, tuple[Condition, Integer]]) -> list[Class[T]]:
    members: dict[int, dict[T, Condition]] = {}
    for thing, (present, key) in keys.items():
        for value in candidates(key):
            member = equal(key, value)
            if present != 1 and not entails(member, present):
                member = both(present, member)
            members.setdefault(value, {})[thing] = member
    return [Class(1, members[value]) for value in sorted(members)]


def _by_first_member(keys: Mapping[T, tuple[Condition, Open]]) -> list[Class[T]]:
    found: list[Class[T]] = []
    entries = list(keys.items())
    for position, (first, (present, key)) in enumerate(entries):
        members = {
            thing: both(present, also, same(key, other))
            for thing, (also, other) in entries[position:]
        }
        found.append(Class(negation(any_of(each.members[first] for each in found)), members))
    return found


def class_count(keys: Sequence[tuple[Condition, Open]]) -> Integer:
    """Return the number of distinct keys."""
    found = classes(dict(enumerate(keys)))
    return total(both(each.counted, any_of(each.members.values())) for each in found)


def largest_class(keys: Sequence[tuple[Condition, Open]]) -> Integer:
    """Return how often the most frequent key occurs.

    Plain integers get a gate of their own, so that "at most 1" can become `AllDifferent`.
    """
    plain = [key for present, key in keys if present == 1 and isinstance(key, int | Term)]
    if len(plain) == len(keys) and any(isinstance(key, Term) for key in plain):
        return gate(Kind.FREQUENCY, plain, (1, len(plain)))
    return maximum(class_sizes(keys))


def class_sizes(keys: Sequence[tuple[Condition, Open]]) -> list[Integer]:
    return [count(each.members.values()) for each in classes(dict(enumerate(keys)))]
