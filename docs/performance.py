"""Rewrite the last section of performance.md, beside this file, from the catalogue's plans."""

from collections import defaultdict
from pathlib import Path

from graphmodel.fast.growth import Growth, cost_of
from graphmodel.registry import INSTALLED
from graphmodel.support.files import write_whole

PAGE = Path(__file__).with_suffix(".md")
MARK = "<!-- Generated from the plans by `python docs/performance.py`. -->\n"


def page() -> str:
    names = defaultdict(list)
    for constraint in INSTALLED:
        cost = cost_of(constraint)
        names[cost.growth, cost.cause].append(f"`{constraint.name}`")
    quick = len(names.pop((Growth.NEAR_LINEAR, "")))
    rows = [
        f"| {growth} | {cause} | {', '.join(names[growth, cause])} |"
        for growth, cause in sorted(names, key=lambda cost: (-cost[0], cost[1]))
    ]
    lines = [
        f"The plans of {quick} constraints take n log n time. The other "
        f"{sum(map(len, names.values()))} are:",
        "",
        "| time | because the plan | constraints |",
        "| --- | --- | --- |",
        *rows,
    ]
    written, _ = PAGE.read_text(encoding="utf-8").split(MARK)
    return written + MARK + "\n" + "\n".join(lines) + "\n"


if __name__ == "__main__":
    write_whole(PAGE, page().encode())
