"""How long `graphmodel check` takes on a small instance, against importing networkx alone.

The two are run in turn, and each one's median CPU time is kept. The target is a ratio of 2.
"""

import os
import resource
import subprocess
import sys
from statistics import median

ROUNDS = 15
BASELINE = ["-c", "import networkx"]
INSTANCES = {
    "notation": "min_nvalue(2, <1, 8, 1, 8, 1>)",
    "notation, several graphs": "cumulative(<origin-1 duration-3 height-1>, 8)",
    "notation, by synonym": "soft_same(1, <1, 2>, <2, 3>)",
    "JSON": '{"constraint": "min_nvalue", "args": [2, [1, 8, 1, 8, 1]]}',
}


def children_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def cpu_seconds(arguments: list[str]) -> float:
    before = children_seconds()
    # An installed package has its bytecode; a checkout gets it in the first round.
    environment = os.environ | {"PYTHONDONTWRITEBYTECODE": ""}
    subprocess.run([sys.executable, *arguments], check=True, capture_output=True, env=environment)
    return children_seconds() - before


def main() -> None:
    runs = [BASELINE, *(["-m", "graphmodel", "check", text] for text in INSTANCES.values())]
    rounds = [list(map(cpu_seconds, runs)) for _ in range(ROUNDS)]
    baseline, *checks = map(median, zip(*rounds, strict=True))
    print(f"{'import networkx':32}{baseline * 1000:5.0f} ms")
    for name, seconds in zip(INSTANCES, checks, strict=True):
        print(f"{'check, ' + name:32}{seconds * 1000:5.0f} ms {seconds / baseline:6.2f}x")


if __name__ == "__main__":
    main()
