"""Instances with their verdicts, for whoever tests something outside the harness."""

from collections.abc import Iterator
from itertools import islice
from random import Random
from typing import NamedTuple

from graphmodel.crosscheck.examples import check_examples
from graphmodel.crosscheck.generation.exploration import Explorer
from graphmodel.crosscheck.generation.small_scope import largest_scope
from graphmodel.crosscheck.places import Instance

_DRAWS_PER_INSTANCE = 8


class Judged(NamedTuple):
    values: Instance
    holds: bool


def judged(
    explorer: Explorer, count: int, seed: int = 0, *, restrictions: bool = False
) -> Iterator[Judged]:
    """Yield up to `count` different instances, the small ones first.

    They meet the restrictions, unless those are to be tested too.
    """
    judge, random = explorer.judge, Random(repr((seed, explorer.constraint.name)))
    _, small = largest_scope(explorer.space, judge.admissible, count // 6)
    drawn = explorer.explore([*small, *check_examples(judge)[1]], random)
    seen: set[Instance] = set()
    for instance in islice(drawn, _DRAWS_PER_INSTANCE * count):
        verdict = judge.verdict(instance)
        wanted = isinstance(verdict, bool) and (restrictions or judge.admissible(instance))
        if wanted and instance not in seen:
            seen.add(instance)
            yield Judged(instance, verdict is True)
            if len(seen) == count:
                return
