"""The operators of expression trees. Each reader gives them a meaning in a table of its own."""

from enum import Enum

from graphmodel.language.types import Comparison, Scalar


class Op(Enum):
    """An operator: its symbol, its result, and how tightly it binds (0: written as a call)."""

    IFF = "<=>", Scalar.BOOL, 1
    IMPLIES = "=>", Scalar.BOOL, 2
    OR = "or", Scalar.BOOL, 3  # any number of operands, read from the left
    AND = "and", Scalar.BOOL, 4  # likewise
    NOT = "not", Scalar.BOOL, 0

    EQ = "=", Scalar.BOOL, 5  # on two integers, two sets or two comparisons
    NE = "!=", Scalar.BOOL, 5  # likewise
    LT = "<", Scalar.BOOL, 5
    LE = "<=", Scalar.BOOL, 5
    GT = ">", Scalar.BOOL, 5
    GE = ">=", Scalar.BOOL, 5
    COMPARE = "compare", Scalar.BOOL, 0  # (comparison, left, right)
    CHOOSES = "chooses", Scalar.BOOL, 0  # (choice, integer), written with =
    MEMBER = "in_set", Scalar.BOOL, 0  # (integer, set or collection of integers)

    ADD = "+", Scalar.INT, 6
    SUBTRACT = "-", Scalar.INT, 6
    MULTIPLY = "*", Scalar.INT, 7
    DIVIDE = "/", Scalar.INT, 7  # floored
    MODULO = "mod", Scalar.INT, 7  # floored
    ABS = "abs", Scalar.INT, 0
    SIGN = "sign", Scalar.INT, 0
    MIN = "min", Scalar.INT, 0  # of two integers
    MAX = "max", Scalar.INT, 0
    IF = "if_then_else", Scalar.INT, 0
    SIZE = "size", Scalar.INT, 0  # of a set or a collection

    # Over one collection of integers; the last four also take rows of several.
    SUM = "sum", Scalar.INT, 0
    PRODUCT = "prod", Scalar.INT, 0
    MINVAL = "minval", Scalar.INT, 0
    MAXVAL = "maxval", Scalar.INT, 0
    RANGE = "range", Scalar.INT, 0
    FIRST = "first", Scalar.INT, 0
    LAST = "last", Scalar.INT, 0
    NVAL = "nval", Scalar.INT, 0
    DISTINCT = "distinct", Scalar.BOOL, 0
    INCREASING = "increasing_seq", Scalar.BOOL, 0
    NON_INCREASING = "non_increasing", Scalar.BOOL, 0

    SORTED = "sorted", None, 0  # a collection of the operand's type

    __hash__ = object.__hash__  # far quicker than that of Enum

    def __init__(self, symbol: str, result: Scalar | None, precedence: int) -> None:
        self.symbol = symbol
        self.result = result
        self.precedence = precedence

    def __repr__(self) -> str:
        return f"Op.{self.name}"


OPERATOR_OF = {comparison: Op[comparison.name] for comparison in Comparison}
COMPARISON_OF = {op: comparison for comparison, op in OPERATOR_OF.items()}
