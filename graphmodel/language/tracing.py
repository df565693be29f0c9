"""What a declared function returned, kept so that the function is never called again."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from inspect import Parameter, Signature

from graphmodel.errors import DeclarationError
from graphmodel.language.expressions import Expr, node_of
from graphmodel.language.nodes import (
    Apply,
    Attribute,
    Key,
    Local,
    Named,
    Node,
    collection_type,
    type_of,
)
from graphmodel.language.operators import Op
from graphmodel.language.traversal import children, rewrite
from graphmodel.language.types import Item, Scalar, Type, fits


@dataclass(frozen=True)
class Traced:
    """A function again: it gives the same tree over other items."""

    formals: tuple[Local, ...]
    tree: Node

    @property
    def __signature__(self) -> Signature:
        names = (f"item{position}" for position in range(len(self.formals)))
        return Signature([Parameter(name, Parameter.POSITIONAL_ONLY) for name in names])

    def __call__(self, *actuals: Expr) -> Expr:
        pairs = zip(self.formals, map(node_of, actuals), strict=True)
        moved: dict[Node, Node] = {old: new for old, new in pairs if old != new}
        names = {str(old): str(new) for old, new in moved.items()}
        if moved and not _keeps_meaning(self.tree, moved):
            kinds = " and ".join(dict.fromkeys(str(type_of(new)) for new in moved.values()))
            raise DeclarationError(
                f"{self.tree} was not written for type {kinds}: give replace its function"
            )

        def rebound(node: Node) -> Node:
            if isinstance(node, Named):
                text = re.sub(r"(?<![.\w])\w+", lambda word: names.get(word[0], word[0]), node.text)
                return Named(text, node.meaning)
            return moved.get(node, node) if isinstance(node, Local) else node

        return Expr(rewrite(self.tree, rebound) if moved else self.tree)


def _keeps_meaning(node: Node, moved: Mapping[Node, Node]) -> bool:
    """Tell whether a tree is still well typed once its items are replaced."""

    def new_type(item: Node, name: str) -> Type | None:
        kind = type_of(moved[item])
        return dict(kind.of.attributes).get(name) if isinstance(kind, Item) else None

    match node:
        case Apply(Op.EQ | Op.NE, [Attribute(a, x), Attribute(b, y)]) if {a, b} <= moved.keys():
            left, right = new_type(a, x), new_type(b, y)
            return isinstance(left, Scalar) and isinstance(right, Scalar) and fits(left, right)
        case Attribute(item, name) if item in moved:
            return (kind := new_type(item, name)) is not None and fits(kind, type_of(node))
        case Key(item) if item in moved:
            return isinstance(type_of(moved[item]), Item)
        case Local() if node in moved:
            before, after = collection_type(node), collection_type(moved[node])
            return before.names == after.names and fits(type_of(moved[node]), type_of(node))
    return all(_keeps_meaning(child, moved) for child in children(node))
