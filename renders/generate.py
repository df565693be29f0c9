"""Redraw the figures in this folder: `make renders`."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any

from graphmodel import lookup
from graphmodel.figures import Figure, automaton_figure

CORE = (
    "soft_all_equal_min_var",
    "min_nvalue",
    "soft_same_var",
    "alldifferent_same_value",
    "soft_same_partition_var",
)


def figures() -> Iterator[tuple[str, Figure]]:
    """Yield a solution, a non-solution and any automaton of each core constraint, by file name."""
    for constraint in map(lookup, CORE):
        name = constraint.name
        yield name, constraint.evaluate(*constraint.examples[0]).figure()
        yield f"{name}-violated", constraint.evaluate(*constraint.counterexamples[0]).figure()
        if constraint.automaton:
            yield f"{name}-automaton", automaton_figure(constraint)


def pictures() -> Iterator[tuple[str, Any]]:
    """Yield the pictures of a solution and a non-solution of each, by file name."""
    for constraint in map(lookup, CORE):
        name = constraint.name
        yield name, constraint.evaluate(*constraint.examples[0]).picture()
        yield f"{name}-violated", constraint.evaluate(*constraint.counterexamples[0]).picture()


if __name__ == "__main__":
    for stem, figure in figures():
        for suffix in ("svg", "dot"):
            print(figure.save_as(Path(__file__).with_name(f"{stem}.{suffix}")))
    for stem, picture in pictures():
        print(picture.save_as(Path(__file__).parent / "pictures" / f"{stem}.svg"))
