"""The Python that declares a constraint: its statement, and the definitions that this uses."""

import ast
import sys
from collections.abc import Iterator
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

from graphmodel.language.constraint import Constraint
from graphmodel.language.provenance import CATALOGUE, Place
from graphmodel.specs import python_text


class Excerpt(NamedTuple):
    """A top-level statement. `file` leaves the user's folders out: a site may be published."""

    file: str
    line: int
    text: str


class Declaration(NamedTuple):
    """`makers` are the functions through which the statement reaches `Constraint`.

    `others` are the remaining definitions that it needs, by file, short of other constraints.
    """

    statement: Excerpt
    makers: list[Excerpt]
    others: dict[str, str]


class _Statement(NamedTuple):
    module: "_Module"
    node: ast.stmt

    @property
    def excerpt(self) -> Excerpt:
        first = min(each.lineno for each in (self.node, *getattr(self.node, "decorator_list", ())))
        text = "\n".join(self.module.lines[first - 1 : self.node.end_lineno])
        return Excerpt(self.module.label, first, text)

    @property
    def names(self) -> list[str]:
        """The names that it reads and does not bind."""
        nodes = list(ast.walk(self.node))
        bound = {*_assigned(self.node), *(x.arg for x in nodes if isinstance(x, ast.arg))}
        return sorted({x.id for x in nodes if isinstance(x, ast.Name)} - bound)

    def uses(self) -> Iterator["_Statement"]:
        return filter(None, map(self.module.definition, self.names))

    def makers(self, callers: tuple["_Statement", ...] = ()) -> list["_Statement"]:
        """Return the chain of functions from the one that this calls to `Constraint`."""
        for used in self.uses():
            if isinstance(used.node, ast.FunctionDef) and used not in callers:
                inner = used.makers((*callers, used))
                if inner or _calls_constraint(used.node):
                    return [used, *inner]
        return []


class _Module:
    def __init__(self, name: str, file: Path) -> None:
        self.name, self.file = name, file
        text = python_text(file.read_bytes(), file)
        self.lines, self.body = text.split("\n"), ast.parse(text).body
        self._bindings = {name: node for node in self.body for name in _bound(node)}

    @property
    def label(self) -> str:
        ours = self.name.startswith(CATALOGUE)
        return "/".join(self.name.split(".")[1:]) + ".py" if ours else self.file.name

    def definition(self, name: str) -> _Statement | None:
        """Return what binds a name, here or in a file of the same package or folder."""
        node = self._bindings.get(name)
        if node is None or isinstance(getattr(sys.modules.get(self.name), name, None), Constraint):
            return None
        if not isinstance(node, ast.ImportFrom):
            return _Statement(self, node)
        parts = (node.module or "__init__").split(".")
        file = self.file.parents[max(node.level - 1, 0)].joinpath(*parts).with_suffix(".py")
        if file == self.file or not file.is_file():
            return None
        package = self.name.split(".")[: -node.level] if node.level else []
        original = next(each.name for each in node.names if name == (each.asname or each.name))
        return _module(".".join([*package, *parts]), file).definition(original)


def _module(name: str, file: Path) -> _Module:
    return _parsed(name, file, file.stat().st_mtime_ns)


@lru_cache(maxsize=256)
def _parsed(name: str, file: Path, version: int) -> _Module:
    return _Module(name, file)


def _bound(node: ast.stmt) -> list[str]:
    if isinstance(node, ast.FunctionDef | ast.ClassDef):
        return [node.name]
    if isinstance(node, ast.ImportFrom):
        return [each.asname or each.name for each in node.names]
    return _assigned(node)


def _assigned(node: ast.stmt) -> list[str]:
    names = (each for each in ast.walk(node) if isinstance(each, ast.Name))
    return [each.id for each in names if isinstance(each.ctx, ast.Store)]


def _calls_constraint(function: ast.FunctionDef) -> bool:
    """Tell whether a function is annotated as giving a constraint, or calls the class."""
    called = (each.func for each in ast.walk(function) if isinstance(each, ast.Call))
    written = (ast.unparse(each) for each in (function.returns, *called) if each)
    return any(each.rpartition(".")[2] == Constraint.__name__ for each in written)


def declaration_at(place: Place) -> Declaration | None:
    """Return the declaration, unless it was typed at a prompt or its file is gone."""
    if not Path(place.file).is_file():
        return None
    module = _module(place.module, Path(place.file))
    around = (node for node in module.body if place.line <= (node.end_lineno or 0))
    if (node := next(around, None)) is None:
        return None
    needed = [statement := _Statement(module, node)]
    for each in needed:
        needed += [used for used in dict.fromkeys(each.uses()) if used not in needed]
    makers = statement.makers()
    others: dict[str, list[Excerpt]] = {}
    for excerpt in (each.excerpt for each in needed[1:] if each not in makers):
        others.setdefault(excerpt.file, []).append(excerpt)
    return Declaration(
        statement.excerpt,
        [each.excerpt for each in makers],
        {file: "\n\n".join(x.text for x in sorted(found)) for file, found in others.items()},
    )
