"""The arguments, restrictions and errata that several families share."""

from collections.abc import Callable, Set

from graphmodel import (
    ACYCLIC,
    BIPARTITE,
    NO_LOOP,
    Claim,
    Erratum,
    Expr,
    atom,
    collection,
    contractible,
    distinct,
    dvar,
    extensible,
    iff,
    in_list,
    in_set,
    integer,
    size,
    svar,
)

Instance = tuple[object, ...]

VARIABLES = collection("VARIABLES", var=dvar)
VARIABLES1 = collection("VARIABLES1", var=dvar)
VARIABLES2 = collection("VARIABLES2", var=dvar)
VALUES = collection("VALUES", val=int)
PARTITIONS = collection("PARTITIONS", p=VALUES)
RELOP, LIMIT = atom("RELOP"), dvar("LIMIT")
LOW, UP = integer("LOW"), integer("UP")
S = svar("S")
"""The positions of VARIABLES to which an open constraint applies."""

DISJOINT_CLASSES = [size(VALUES) >= 1, size(PARTITIONS) >= 2, distinct(PARTITIONS.p.val)]
ONE_WAY = [ACYCLIC, BIPARTITE, NO_LOOP]
"""The classes of a graph whose arcs all go from one input to the other."""
TWO_COLLECTIONS = "constraint between two collections of variables"
BEYOND_THE_CATALOGUE = "beyond the catalogue"
"""The keyword of a constraint that has no published entry."""
OUR_GRAPH = "graph not from the catalogue"
"""The keyword of a published entry to which we gave a graph."""


def between(low: Expr | int, value: Expr, high: Expr | int) -> list[Expr]:
    return [value >= low, value <= high]


def equally_listed(old: Expr, new: Expr) -> Expr:
    return iff(in_set(old, VALUES.val), in_set(new, VALUES.val))


def both_unlisted(listed: Expr) -> Callable[[Expr, Expr], Expr]:
    return lambda old, new: ~in_set(old, listed.val) & ~in_set(new, listed.val)


def at_positions(positions: Set[int], values: list[int]) -> list[int]:
    """Select, for a checker, the values to which an open constraint applies."""
    return [values[position - 1] for position in positions]


def monotone_count(items: Expr) -> list[Claim]:
    """Claim that what RELOP compares with LIMIT never falls as items are added."""
    return [
        contractible(items, when=in_list(RELOP, ["<", "<="])),
        extensible(items, when=in_list(RELOP, [">", ">="])),
    ]


def overlapping_classes(witness: Instance) -> Erratum:
    return Erratum(
        "wrong restriction",
        "Nothing keeps the classes of PARTITIONS from sharing a value.",
        non_solutions=[witness],
    )


def value_in_no_class(witness: Instance, *solutions: Instance) -> Erratum:
    return Erratum(
        "wrong purpose",
        "The purpose ignores a value that is in no class, while in the graph it matches nothing.",
        solutions=solutions,
        non_solutions=[witness],
    )


def truncated_division(solution: Instance, non_solution: Instance) -> Erratum:
    return Erratum(
        "negative values",
        "Division truncates, which merges the two intervals around 0 and shifts those below.",
        solutions=[solution],
        non_solutions=[non_solution],
    )


def no_item(*witness: object) -> Erratum:
    return Erratum(
        "edge case",
        "With no item the graph is asked for -1 arcs, although there is nothing to violate.",
        solutions=[witness],
    )
