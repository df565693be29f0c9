"""What the connectives and clauses share: a result of 0 or 1, and an automaton."""

from graphmodel import Automaton, Expr, derived, dvar, item, transition

VAR = dvar("VAR")


def result_then(*columns: Expr) -> Expr:
    """Line up what an automaton reads: VAR, and then these columns."""
    return derived("BITS", item(var=VAR), *(item(var=column) for column in columns))


def decided_by(bit: int, *columns: Expr, result: int) -> Automaton:
    """Accept if VAR is `result` exactly when `bit` occurs in one of the columns."""
    return Automaton(
        result_then(*columns),
        transitions=lambda a: [
            transition("start", "wanted", when=a.var == result),
            transition("start", "banned", when=a.var != result),
            transition("wanted", "wanted", when=a.var != bit),
            transition("wanted", "found", when=a.var == bit),
            transition("found", "found"),
            transition("banned", "banned", when=a.var != bit),
        ],
        accepting=["found", "banned"],
    )
