"""What an instance in a file of many costs `check`, with its report and with `--quiet`;
and what a row of a CSV file costs.

The command runs in this process, so start-up is left out. Every instance is a seeded solution.
"""

import csv
import io
import json
from collections.abc import Callable, Iterator
from contextlib import redirect_stdout
from functools import partial
from pathlib import Path
from random import Random
from tempfile import TemporaryDirectory

from timing import best_times, duration, print_table

from graphmodel.cli import run
from graphmodel.cli.streams import instance_of
from graphmodel.registry import INSTALLED

FORMATS: dict[str, Callable[[list[int]], str]] = {
    "JSON": lambda values: json.dumps({"constraint": "alldifferent", "args": [values]}),
    "notation": lambda values: f"alldifferent(<{', '.join(map(str, values))}>)",
}
FILES = [("JSON", 5, 2000), ("notation", 5, 2000), ("notation", 100, 20), ("notation", 200, 100)]
"""The format, the items of an instance, and the instances in the file."""


def check(*arguments: str) -> None:
    with redirect_stdout(io.StringIO()):
        assert run(["check", *arguments]) == 0


def rows(path: Path) -> Iterator[list[str]]:
    random = Random(0)
    for name, items, count in FILES:
        lines = (FORMATS[name](random.sample(range(10 * items), items)) for _ in range(count))
        path.write_text("\n".join(lines))
        plain = partial(check, str(path))
        full, quiet = best_times(plain, partial(plain, "--quiet"), rounds=3)
        times = [duration(full / count), duration(quiet / count)]
        yield [name, str(items), *times, f"{full / quiet:.0f}×"]


def split(path: Path) -> None:
    with path.open() as stream:
        list(csv.reader(stream))


def sheet_rows(path: Path) -> Iterator[list[str]]:
    for count in (10**4, 10**5, 10**6):
        lines = (f"job {n},{n},{1 + n % 5},{n % 3}.0\n" for n in range(count))
        path.write_text("job,origin,duration,height\n" + "".join(lines))
        read = partial(instance_of, f"cumulative(@{path}, 8)", INSTALLED)
        ours, plain = best_times(read, partial(split, path), rounds=2)
        yield [f"{count:,}", duration(ours / count), f"{ours / plain:.1f}×"]


def main() -> None:
    header = ["format", "items", "`check`", "`check --quiet`", "faster by"]
    with TemporaryDirectory() as folder:
        title = "An `alldifferent` in a file of many (target: 5× faster)"
        print_table(title, header, rows(Path(folder, "instances")))
        header = ["rows", "reading a row", "against `csv.reader` alone"]
        print_table("Tasks in a CSV file", header, sheet_rows(Path(folder, "tasks.csv")))


if __name__ == "__main__":
    main()
