"""How often `seek` ranks the right entry among its first five, and how long the command takes.

Each entry gets four solutions from the cross-checker's generator. Their arguments are
shuffled. Give a seed to draw others. The command is also timed on long lists, with a target of
5 seconds for one list of 500 values.
"""

import sys
from collections.abc import Callable, Sequence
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
LISTS: dict[str, Callable[[Random, int], list[int]]] = {
    "a permutation": lambda random, size: random.sample(range(1, size + 1), size),
    "five values": lambda random, size: random.choices(range(1, 6), k=size),
    "sorted": lambda random, size: sorted(random.choices(range(1, size + 1), k=size)),
    "0 and 1": lambda random, size: random.choices((0, 1), k=size),
    "wide": lambda random, size: random.choices(range(-(10**6), 10**6), k=size),
}
SHAPES = [(1, 1, 30), (1, 1, 100), (1, 1, 500), (1, 2, 250), (4, 1, 100), (4, 1, 500)]
"""How many examples, how many lists in each, and how many values in a list."""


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


def print_long_lists(random: Random) -> None:
    from startup import BASELINE, cpu_seconds
    from timing import print_table

    def row(examples: int, lists: int, size: int) -> list[str]:
        seconds, baselines = [], []
        for draw in LISTS.values():
            texts = [str([draw(random, size) for _ in range(lists)])[1:-1] for _ in range(examples)]
            seconds.append(cpu_seconds(["-m", "graphmodel", "seek", *texts]))
            baselines.append(cpu_seconds(BASELINE))
        times = [f"{each:.1f} s" for each in seconds]
        worst = max(seconds) / median(baselines)
        return [str(examples), f"{lists} of {size}", *times, f"{worst:.0f}×"]

    header = ["examples", "lists in each", *LISTS, "the longest, against `import networkx`"]
    print_table("Long lists", header, (row(*shape) for shape in SHAPES))


def main(seed: int = 1) -> None:
    random = Random(seed)
    drawn = {each: solutions_of(each, seed) for each in INSTALLED}
    ranks = {each.name: rank_of(each, shuffled(drawn[each], random)) for each in drawn}
    print_ranks("arguments shuffled", ranks)
    print_times(drawn, random)
    print_long_lists(random)


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
