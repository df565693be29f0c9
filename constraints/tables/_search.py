"""The automaton of a search through a table."""

from collections.abc import Callable

from graphmodel import Automaton, Expr, transition


def search(
    table: Expr, sought: Callable[[Expr], Expr], fits: Callable[[Expr], Expr] | None = None
) -> Automaton:
    """Accept if some entry is `sought`, and the first such entry `fits`."""
    return Automaton(
        table,
        transitions=lambda a: [
            transition("seeking", "seeking", when=~sought(a)),
            transition("seeking", "found", when=[sought(a), fits(a)] if fits else sought(a)),
            transition("found", "found"),
        ],
        accepting=["found"],
    )
