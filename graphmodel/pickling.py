"""Pickling declarations, which hold lambdas and are compared by identity.

An installed declaration travels as its name. A user's own travels whole, with a token: a process
that has met the token uses the object that it has, and with it all that was compiled for it.
"""

import copyreg
import os
import sys
from contextlib import suppress
from contextvars import ContextVar
from importlib import import_module
from typing import Any, TypeAlias, get_args
from weakref import WeakKeyDictionary, WeakValueDictionary

from graphmodel.errors import UnknownConstraintError
from graphmodel.language.constraint import Constraint
from graphmodel.language.expressions import Expr
from graphmodel.language.generators import Defined
from graphmodel.language.graph import Graph
from graphmodel.language.measures import Parameter, definition
from graphmodel.registry import lookup

Declaration: TypeAlias = Constraint | Graph | Parameter | Defined
Reduced: TypeAlias = tuple[Any, ...]

_by_token: WeakValueDictionary[bytes, Declaration] = WeakValueDictionary()
_installed_graphs: WeakKeyDictionary[Graph, tuple[Constraint, int]] = WeakKeyDictionary()
_packing = ContextVar("packing", default=False)


def _reduce(declaration: Declaration) -> Reduced:
    fields = vars(declaration)
    if "_token" not in fields and (reference := _reference(declaration)):
        return reference
    token = fields.setdefault("_token", os.urandom(16))
    _by_token[token] = declaration
    if _packing.get():
        # Made first and filled later, since a checker may refer to its own constraint.
        return _known_or_blank, (type(declaration), token), fields, None, None, _fill
    from graphmodel.support.packing import pack

    outer = _packing.set(True)
    try:
        return _known_or_unpacked, (token, pack(declaration, repr(declaration)))
    finally:
        _packing.reset(outer)


def _reference(declaration: Declaration) -> Reduced | None:
    """Say how another process finds an installed declaration."""
    if isinstance(declaration, Graph):
        place = _installed_graphs.get(declaration)
        return place and (_graph_of, place)
    if isinstance(declaration, Constraint):
        for spelling in (declaration.name, *declaration.synonyms):
            with suppress(UnknownConstraintError):
                if lookup(spelling) is declaration:
                    for index, graph in enumerate(declaration.graphs):
                        _installed_graphs[graph] = declaration, index
                    return lookup, (spelling,)
        return None
    module, name = declaration.module, declaration.name
    ours = str(module).startswith("graphmodel.") and hasattr(sys.modules.get(module), name)
    return (_word, (module, name)) if ours and _word(module, name) is declaration else None


def _graph_of(constraint: Constraint, index: int) -> Graph:
    return constraint.graphs[index]


def _word(module: str, name: str) -> object:
    found = getattr(import_module(module), name)
    return definition(found) if isinstance(found, Expr) else found


def _known_or_unpacked(token: bytes, packed: bytes) -> object:
    from pickle import loads

    return _by_token.get(token) or loads(packed)


def _known_or_blank(kind: type[Declaration], token: bytes) -> Declaration:
    return _by_token.get(token) or object.__new__(kind)


def _fill(declaration: Declaration, fields: dict[str, Any]) -> None:
    if not vars(declaration):
        vars(declaration).update(fields)
        _by_token[fields["_token"]] = declaration


for _kind in get_args(Declaration):
    copyreg.pickle(_kind, _reduce)
