"""How often `seek` ranks the right entry among its first five, and how long the command takes.

Each entry gets four solutions from the cross-checker's generator. Their arguments are
shuffled. Give a seed to draw others.
"""

import sys
from collections.abc import Sequence
from itertools import islice
from random import Random
from statistics import median

from graphmodel import Constraint, seek
from graphmodel.crosscheck.examples import check_examples
from graphmodel.crosscheck.generation.exploration import Explorer
from graphmodel.crosscheck.places import Instance, bulk
from graphmodel.evaluation.expressions import scope_of, value_of
from graphmodel.instances.writing import instance_text
from graphmodel.registry import INSTALLED

SOLUTIONS, ENOUGH, TOP = 4, 6, 5
DRAWS, MOST_DRAWS = 40, 250
TIMED = 30


def is_typical(constraint: Constraint, values: Instance) -> bool:
    scope = scope_of(constraint, values)
    return all(value_of(each.condition, scope) for each in constraint.typical)


def solutions_of(constraint: Constraint, seed: int) -> list[Instance]:
    """Draw solutions, typical ones if there are enough, and none that is declared.

    The generator starts from the declared examples only if it finds too few without them.
    """
    random, explorer = Random(f"{seed} {constraint.name}"), Explorer(constraint)
    declared = check_examples(explorer.judge)[1]
    typical: dict[Instance, bool] = {}
    for known in ([], declared):
        for drawn, each in enumerate(islice(explorer.explore(known, random), MOST_DRAWS)):
            if each not in typical and each not in declared and explorer.judge.accepts(each):
                typical[each] = is_typical(constraint, each)
            if drawn >= DRAWS and sum(typical.values()) >= ENOUGH:
                break
        if sum(typical.values()) >= SOLUTIONS:
            break
    found = random.sample(list(typical), len(typical))
    return sorted(found, key=lambda each: (not typical[each], bulk(each) == 0))[:SOLUTIONS]


def shuffled(solutions: Sequence[Instance], random: Random) -> list[Instance]:
    order = random.sample(range(len(solutions[0])), len(solutions[0]))
    return [tuple(each[at] for at in order) for each in solutions]


def rank_of(constraint: Constraint, solutions: Sequence[Instance]) -> float:
    ranks = {match.constraint: rank for rank, match in enumerate(seek(solutions), 1)}
    return ranks.get(constraint, float("inf"))


def print_ranks(title: str, ranks: dict[str, float]) -> None:
    first, top = (sum(rank <= most for rank in ranks.values()) for most in (1, TOP))
    print(
        f"{title}: {first} of {len(ranks)} first, {top} in the top {TOP} ({top / len(ranks):.1%})"
    )
    print("  missed:", *(f"{name} ({rank})" for name, rank in ranks.items() if rank > TOP))


def print_times(drawn: dict[Constraint, list[Instance]], random: Random) -> None:
    from startup import BASELINE, cpu_seconds  # beside this file, which a test also reads

    commands = [
        ["-m", "graphmodel", "seek", *(instance_text(each, values) for values in drawn[each])]
        for each in random.sample(list(drawn), TIMED)
    ]
    cpu_seconds(["-m", "graphmodel", "list"])  # writes the bytecode
    rounds = [(cpu_seconds(BASELINE), cpu_seconds(command)) for command in commands]
    baseline, seconds = median(each for each, _ in rounds), [each for _, each in rounds]
    for name, taken in (("median", median(seconds)), ("longest", max(seconds))):
        print(f"command, {name} of {TIMED}: {taken:.2f} s, {taken / baseline:.1f}x import networkx")


def main(seed: int = 1) -> None:
    random = Random(seed)
    drawn = {each: solutions_of(each, seed) for each in INSTALLED}
    ranks = {each.name: rank_of(each, shuffled(drawn[each], random)) for each in drawn}
    print_ranks("arguments shuffled", ranks)
    print_times(drawn, random)


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
