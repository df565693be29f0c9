"""Where the three kinds of instance come together: small, wide and large."""

from collections.abc import Iterator
from itertools import islice
from random import Random
from typing import NamedTuple

from graphmodel.crosscheck.examples import check_examples
from graphmodel.crosscheck.generation.batch import Batch
from graphmodel.crosscheck.generation.exploration import Explorer
from graphmodel.crosscheck.generation.large import Grower
from graphmodel.crosscheck.generation.small_scope import largest_scope, unrestricted
from graphmodel.crosscheck.generation.wide import Widener
from graphmodel.crosscheck.places import Instance

USUAL_COUNT = 500
_MOST_AT_ONCE = 2000
_DRAWS_PER_INSTANCE = 8


def far_instances(explorer: Explorer, count: int, random: Random) -> Iterator[Instance]:
    """Yield wide instances, then large ones, made of the small ones that the explorer has met.

    There are about as many as the `count` of small ones, and a higher count starts afresh
    several times. All meet the restrictions, and have the judge's estimate.
    """
    rounds = -(-count // _MOST_AT_ONCE)
    for _ in range(rounds):
        explorer.judge.forget_estimates()
        effort = count / rounds / USUAL_COUNT
        yield from Widener(Batch(explorer, random), effort).instances()
        yield from Grower(Batch(explorer, random), effort).instances()


class Judged(NamedTuple):
    values: Instance
    holds: bool


def judged(
    explorer: Explorer, count: int, seed: int = 0, *, restrictions: bool = False
) -> Iterator[Judged]:
    """Yield up to `count` different instances: small ones, and up to half wide or large ones.

    Those have the fast path's verdict. All meet the restrictions, unless these are to be tested.
    """
    judge, random = explorer.judge, Random(repr((seed, explorer.constraint.name)))
    _, small = largest_scope(explorer.space, judge.admissible, count // 6)
    careless = unrestricted(explorer.space, count // 10) if restrictions else []
    drawn = explorer.explore([*small, *check_examples(judge)[1], *careless], random)
    seen: set[Instance] = set()

    def fresh(instances: Iterator[Instance]) -> Iterator[Judged]:
        for instance in instances:
            verdict = judge.verdict(instance)
            wanted = isinstance(verdict, bool) and (restrictions or judge.admissible(instance))
            if wanted and instance not in seen:
                seen.add(instance)
                yield Judged(instance, verdict is True)

    near = fresh(islice(drawn, _DRAWS_PER_INSTANCE * count))
    first = list(islice(near, count - count // 2))
    yield from first
    far = list(fresh(far_instances(explorer, count // 2, random)))
    kept = sorted(random.sample(range(len(far)), min(len(far), count // 2)))
    yield from islice(near, count - len(first) - len(kept))
    yield from (far[position] for position in kept)
