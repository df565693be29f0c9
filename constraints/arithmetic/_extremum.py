"""The automaton of a least or greatest value."""

from collections.abc import Callable
from operator import ge, gt, le, lt

from graphmodel import Automaton, Expr, transition


def attained(
    items: Expr,
    extremum: Expr,
    *,
    greatest: bool = False,
    of: str = "var",
    ignoring: Callable[[Expr], Expr] | None = None,
) -> Automaton:
    """Accept if `extremum` is the least value `of` an attribute, over the items not ignored."""
    short_of, within = (lt, le) if greatest else (gt, ge)
    return Automaton(
        items,
        transitions=lambda a: [
            *(transition(each, each, when=ignoring(a)) for each in ("unseen", "seen") if ignoring),
            transition("unseen", "unseen", when=short_of(getattr(a, of), extremum)),
            transition("unseen", "seen", when=getattr(a, of) == extremum),
            transition("seen", "seen", when=within(getattr(a, of), extremum)),
        ],
        accepting=["seen"],
    )
