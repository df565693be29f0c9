"""The automata, typical conditions and errata of the constraints that count occurrences."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING

from graphmodel import (
    Automaton,
    Claim,
    Erratum,
    Expr,
    contractible,
    counters,
    implies,
    in_list,
    increment,
    maxval,
    range_,
    size,
    transition,
)

from .._vocabulary import VARIABLES

if TYPE_CHECKING:
    from .._groupings import Grouping

TALLY = counters("C")


def tallying(
    accept: Expr | Sequence[Expr], index: Callable[[Expr], Expr] = lambda value: value
) -> Automaton:
    """Count in TALLY the occurrences of each value, or of each index that values have."""
    return Automaton(
        VARIABLES,
        transitions=lambda a: [transition("s", "s", increment(TALLY[index(a.var)]))],
        accept=accept,
    )


def varied(*collections: Expr) -> list[list[Expr]]:
    """Ask each collection for several items, which are not all equal."""
    return [[size(each) > 1, range_(each.var) > 1] for each in collections]


def proper_part(count: Expr, items: Expr = VARIABLES) -> list[Expr]:
    """Ask that some of the items count, but not all."""
    return [count > 0, count < size(items), size(items) > 1]


def outnumbered(values: Expr, variables: Expr = VARIABLES) -> list[Expr]:
    """Ask for several listed values, and for more variables than that."""
    return [size(values) > 1, size(variables) > size(values)]


def usual(comparison: Expr) -> Expr:
    return in_list(comparison, ["=", "<", ">=", ">", "<="])


def coarser(by: Grouping, *collections: Expr) -> list[Expr]:
    """Ask for classes that bring some values of each collection together, but not all."""
    match by.suffix, by.arguments:
        case "_interval", [width]:
            return [width > 1, *(width < range_(each.var) for each in collections)]
        case "_modulo", [modulus]:
            return [modulus > 1, *(modulus < maxval(each.var) for each in collections)]
        case "_partition", [classes]:
            return [size(each) > size(classes) for each in collections]
    return []


def count_left_behind(count: Expr, witness: Sequence[object], items: Expr = VARIABLES) -> Erratum:
    return Erratum(
        "false claim",
        f"Where {count} is the number of items, removing one leaves {count} too large.",
        claim=contractible(items, when=count == size(items)),
        solutions=[witness],
    )


def needs_an_item(implication: Claim, *witness: object) -> Erratum:
    return Erratum(
        "false claim",
        "With no item, the implication breaks a restriction of the other constraint.",
        claim=implication,
        solutions=[witness],
    )


CONTIGUOUS = implies("multi_global_contiguity", when=VARIABLES.var >= 0)


def negative_value(*witness: object) -> Erratum:
    return Erratum(
        "false claim",
        "It does not imply multi_global_contiguity, which allows no negative value.",
        claim=implies("multi_global_contiguity"),
        solutions=[witness],
    )
