"""Reformulations: a constraint said again as a conjunction of other constraints."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from graphmodel.errors import DeclarationError
from graphmodel.language.binding import for_every
from graphmodel.language.expressions import Conditions, Expr, condition_nodes, joined, node_of
from graphmodel.language.nodes import Argument, Node
from graphmodel.language.operators import Op


@dataclass(frozen=True, init=False, eq=False)
class Reformulation:
    """Conditions over the arguments and some auxiliary values.

    Each auxiliary is declared like an argument, and paired with a function that computes it.
    The function receives what a checker does.

    One that is `posted` has none, and goes to the solver in place of the definition wherever the
    constraint must hold.
    """

    conditions: tuple[Node, ...]
    auxiliaries: tuple[tuple[Argument, Callable[..., object]], ...]
    posted: bool = False

    def __init__(
        self,
        conditions: Conditions,
        *,
        auxiliaries: Sequence[tuple[Expr, Callable[..., object]]] = (),
        posted: bool = False,
    ) -> None:
        pairs = tuple((node_of(name), function) for name, function in auxiliaries)
        if not all(isinstance(name, Argument) and callable(function) for name, function in pairs):
            raise DeclarationError("auxiliaries pairs each dvar or collection with a function")
        if posted and pairs:
            raise DeclarationError(
                "a posted reformulation takes no auxiliaries: the solver cannot read the functions "
                "that compute them"
            )
        closed = tuple(map(for_every, condition_nodes(conditions)))
        vars(self).update(conditions=closed, auxiliaries=pairs, posted=bool(posted))

    def __str__(self) -> str:
        return str(joined(Op.AND, self.conditions))
