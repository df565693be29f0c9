"""Checking, at declaration, that an expression mentions only what it may."""

from collections.abc import Collection, Iterable, Sequence

from graphmodel.errors import DeclarationError, suggest
from graphmodel.language.nodes import (
    Argument,
    Each,
    Every,
    Local,
    Measured,
    Node,
    Pattern,
    PerArc,
    PerComponent,
)
from graphmodel.language.traversal import free_variables, walk


def check_scope(
    nodes: Iterable[Node],
    role: str,
    *,
    bound: Collection[Node] = (),
    measures: bool = False,
) -> None:
    """Refuse a column or local name that is not `bound`, and graph parameters out of place."""
    roots = list(nodes)
    for variable in free_variables(roots):
        if variable not in bound:
            raise DeclarationError(_unbound_column(variable, role))
    for node in walk(*roots):
        if isinstance(node, Local) and node not in bound:
            raise DeclarationError(f"{role} cannot read {node}, which belongs elsewhere")
        if isinstance(node, Measured | PerComponent) and not measures:
            raise DeclarationError(f"{role} cannot use {node}: put it in a graph's properties")


def check_measurable(properties: Iterable[Node]) -> None:
    """Refuse a parameter, or a `for_all`, that would have to be measured once per item or arc."""
    for outer in walk(*properties):
        if not isinstance(outer, Every | Pattern | PerArc):
            continue
        for node in walk(outer):
            if not isinstance(node, Measured | PerComponent):
                continue
            if isinstance(outer, PerArc):
                raise DeclarationError(f"a weight cannot use {node}: take it out of the function")
            if varying := [each for each in free_variables([node]) if each in outer.variables]:
                raise DeclarationError(
                    f"{node} is measured once per graph, so cannot vary with the items of "
                    f"{varying[0]}: use for_each, or put the aggregate inside it"
                )


def _unbound_column(variable: Each, role: str) -> str:
    if variable.name:
        return f"{role} reads {variable} outside the function that names it"
    return (
        f"{role} reads {variable} without saying which of its items or elements: use the items "
        "passed to the function, an aggregate such as sum_ or every, in_set, or for_each"
    )


def check_arguments(nodes: Iterable[Node], arguments: Sequence[Argument]) -> None:
    """Refuse an argument that the constraint does not list."""
    known = {argument.name: argument for argument in arguments}
    for node in walk(*nodes):
        if not isinstance(node, Argument) or known.get(node.name) == node:
            continue
        if node.name in known:
            raise DeclarationError(
                f"{node} is used with type {node.type}, "
                f"but listed with type {known[node.name].type}"
            )
        raise DeclarationError(
            f"{node} is not among the arguments ({', '.join(known)}){suggest(node.name, known)}"
        )
