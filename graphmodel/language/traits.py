"""What an operator, node, generator or parameter promises to the analyses."""

from enum import Flag, auto


class Trait(Flag):
    """A promise that allows a shortcut. Leaving one out costs time, and never changes a result."""

    NONE = 0

    TOTAL = auto()
    """It has a value whenever its operands do."""
    DIVIDES = auto()
    """It has a value unless its second operand is 0."""
    COMMUTATIVE = auto()
    """The order of its operands does not matter."""
    IGNORES_ORDER = auto()
    """The order of the items in a collection does not matter, and so neither do their keys."""

    ONLY_EQUATES = auto()
    """It reads integers only to test them for equality."""
    ONLY_COMPARES = auto()
    """It reads integers only to compare them."""
    SELECTS = auto()
    """Each integer in its result comes from its operands."""
    NO_REPEATS = auto()
    """The condition holds only if the rows of its collection all differ."""

    HEREDITARY = auto()
    """Without some of the items, a condition still holds, and a generator keeps the other arcs."""
    MONOTONE = auto()
    """A generator keeps its arcs when an item is appended; no added arc lowers a parameter."""
    UNDIRECTED = auto()
    """The parameter is the same whichever way the arcs point."""
