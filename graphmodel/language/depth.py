"""Keeping expression trees shallow enough for the readers, which recurse over them."""

import sys

from graphmodel.errors import DeclarationError
from graphmodel.language.nodes import Apply, Node
from graphmodel.language.operators import Op
from graphmodel.language.traversal import children

SHALLOW, DEEP, DEEPEST = 40, 80, 250
"""Chains are regrouped past the first depth. Past the second, readers need more of the stack."""

_FRAMES_A_LEVEL = 20
# (a FIRST b) SECOND c is a FIRST (b INNER c).
_INNER = {(each, each): each for each in (Op.ADD, Op.MULTIPLY, Op.MIN, Op.MAX, Op.GCD)} | {
    (Op.ADD, Op.SUBTRACT): Op.SUBTRACT,
    (Op.SUBTRACT, Op.ADD): Op.SUBTRACT,
    (Op.SUBTRACT, Op.SUBTRACT): Op.ADD,
}


def depth(node: Node) -> int:
    """Return the number of nodes on the longest way down to a leaf."""
    if depth not in node.cache:
        node.cache[depth] = 1 + max(map(depth, children(node)), default=0)
    found: int = node.cache[depth]
    return found


def regrouped(node: Apply) -> Apply:
    """Bracket the end of a long chain, such as Python's `sum` makes, into balanced trees.

    Two trees of one depth merge, as the digits of a binary counter carry. So the depth grows with
    the logarithm of the chain's length, and the terms stay in their order.
    """
    match node:
        case Apply(second, [Apply(first, [head, middle]) as chain, last]) if depth(chain) > SHALLOW:
            if (first, second) in _INNER and depth(middle) <= depth(last) < depth(head):
                return regrouped(Apply(first, (head, Apply(_INNER[first, second], (middle, last)))))
    return node


def make_room(node: Node) -> None:
    """Raise Python's limit on recursion for a deep expression, or refuse one that is too deep."""
    if depth(node) > DEEPEST:
        raise DeclarationError(
            f"this expression nests more than {DEEPEST} levels deep: put its cases in a "
            "collection, and use every, some or an aggregate such as sum_"
        )
    if depth(node) > DEEP:
        sys.setrecursionlimit(max(sys.getrecursionlimit(), _FRAMES_A_LEVEL * DEEPEST))
