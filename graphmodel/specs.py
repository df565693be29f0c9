"""Loading users' files of declarations.

The files, and the siblings that they import, are gone from `sys.modules` afterwards. That is
what makes their functions travel by value, to workers that lack the files.
"""

import os
import re
import sys
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager, redirect_stdout, suppress
from importlib.metadata import entry_points
from importlib.util import decode_source
from inspect import signature
from pathlib import Path
from traceback import extract_tb
from types import ModuleType

from graphmodel.errors import DeclarationError, GraphModelError, suggest
from graphmodel.instances.source import Source
from graphmodel.language.constraint import Constraint
from graphmodel.registry import constraints_in


def load_specs(paths: Iterable[Path]) -> list[Constraint]:
    """Run the files, and return the constraints in their top-level names that are not installed."""
    return list(load_bindings(paths))


def load_bindings(paths: Iterable[Path]) -> dict[Constraint, tuple[Path, str]]:
    """As `load_specs`, with the file and the variable that first hold each constraint."""
    bindings: dict[Constraint, tuple[Path, str]] = {}
    by_folder: dict[Path, list[Path]] = {}
    for path in paths:
        by_folder.setdefault(path.resolve().parent, []).append(path)
    found: dict[str, tuple[Constraint, str]] = {}
    for folder, files in by_folder.items():
        with _importing_from(folder), redirect_stdout(sys.stderr):
            modules = [_run(path) for path in files]
        for path, module in zip(files, modules, strict=True):
            for constraint in _own(module, path):
                variable = next(name for name, value in vars(module).items() if value is constraint)
                bindings.setdefault(constraint, (path, variable))
                place = _place(variable, path)
                first, first_place = found.setdefault(
                    constraint.name.casefold(), (constraint, place)
                )
                if first is not constraint:
                    raise DeclarationError(
                        f"{place}: {constraint.name} is also declared at {first_place}: "
                        "give one of them another name"
                    )
    return bindings


def blamed_on(error: BaseException, paths: Sequence[Path]) -> str | None:
    """Return the error as `file:line: cause` if it came through these files or their siblings."""
    folders = {path.resolve().parent for path in paths}
    lines = [(frame.filename, frame.lineno) for frame in extract_tb(error.__traceback__)]
    if isinstance(error, SyntaxError) and error.filename:
        lines.append((error.filename, error.lineno))
    for filename, line in reversed(lines):
        if any(_is_users(Path(filename), folder) for folder in folders):
            return f"{_shown(Path(filename))}:{line or 1}: {_cause(error)}"
    return None


def _is_users(file: Path, folder: Path) -> bool:
    """Tell the user's code from a library's, though a virtual environment may be in the folder."""
    libraries = [Path(sys.prefix), Path(sys.base_prefix), Path(__file__).parent]
    return file.parent == folder or (
        file.is_relative_to(folder) and not any(map(file.is_relative_to, libraries))
    )


def _shown(file: Path) -> Path:
    return file.relative_to(Path.cwd()) if file.is_relative_to(Path.cwd()) else file


def _cause(error: BaseException) -> str:
    import graphmodel

    if isinstance(error, GraphModelError):
        return str(error)
    if isinstance(error, SystemExit):
        return "the file exits as it is loaded: put that under if __name__ == '__main__'"
    message = error.msg if isinstance(error, SyntaxError) else str(error)
    if isinstance(error, NameError) and error.name in graphmodel.__all__:
        message += f"; add: from graphmodel import {error.name}"
    elif isinstance(error, NameError) and error.name:
        message += suggest(error.name, graphmodel.__all__)
    elif wrong := re.match(r"cannot import name '(\w+)' from '([\w.]+)'", message):
        message = wrong[0] + suggest(wrong[1], dir(sys.modules.get(wrong[2])))
    elif wrong := re.match(r"(\w+)\S* got an unexpected keyword argument '(\w+)'", message):
        callee = getattr(graphmodel, wrong[1], None)
        known = signature(callee).parameters if callable(callee) else ()
        message = f"{wrong[1]} takes no {wrong[2]}={suggest(wrong[2], known)}"
    return f"{type(error).__name__}: {message}".removesuffix(": ")


@contextmanager
def _importing_from(folder: Path) -> Iterator[None]:
    """Let files import their siblings, as scripts do, and then forget all of them."""
    known, writes_no_bytecode = set(sys.modules), sys.dont_write_bytecode
    sys.path.insert(0, str(folder))
    sys.dont_write_bytecode = True
    try:
        yield
    finally:
        sys.dont_write_bytecode = writes_no_bytecode
        new = set(sys.modules) - known
        local = {name for name in new if _lies_in(sys.modules[name], folder)}
        for name in new:
            if name.partition(".")[0] in local:
                del sys.modules[name]
        # Last on the path, the folder hides no library and still serves imports in functions.
        sys.path.remove(str(folder))
        sys.path.append(str(folder))


def _lies_in(module: ModuleType, folder: Path) -> bool:
    attributes = getattr(module, "__dict__", {})
    places = attributes.get("__path__") or [attributes.get("__file__") or ""]
    return any(Path(place).parent == folder for place in places)


def _run(path: Path) -> ModuleType:
    file = path.resolve()
    try:
        content = path.read_bytes()
    except OSError as error:
        raise DeclarationError(f"cannot read {path}: {error.strerror}") from None
    name = _module_name(file)
    if loaded := sys.modules.get(name):
        return loaded
    module = sys.modules[name] = ModuleType(name)
    module.__file__ = str(file)
    try:
        exec(
            compile(python_text(content, path), str(file), "exec", dont_inherit=True), vars(module)
        )
    except (Exception, SystemExit) as error:
        raise DeclarationError(blamed_on(error, [path]) or f"{path}: {_cause(error)}") from None
    return module


def python_text(content: bytes, path: Path) -> str:
    """Decode a file as Python does or, where Python cannot, as a file of instances is."""
    if b"\0" not in content:
        with suppress(SyntaxError, UnicodeDecodeError):
            return decode_source(content)
    return Source.of_bytes(content, str(path)).text


def _module_name(file: Path) -> str:
    """Name a file as its siblings would import it, unless that is another module's name."""
    name = file.stem
    taken = name in sys.modules and getattr(sys.modules[name], "__file__", None) != str(file)
    if taken or name in sys.stdlib_module_names or not name.isidentifier():
        return f"spec_{os.fsencode(file.name).hex()}"
    return name


def _own(module: ModuleType, path: Path) -> list[Constraint]:
    installed = _installed_so_far()
    own = [constraint for constraint in constraints_in(module) if constraint not in installed]
    if not own:
        raise DeclarationError(
            f"{path} declares no constraint of its own: assign each to a top-level name, "
            'as in my_constraint = Constraint("my_constraint", ...)'
        )
    return own


def _installed_so_far() -> set[Constraint]:
    """Return the installed constraints that a file may have imported, and load no others."""
    packages = tuple(f"{entry.module}." for entry in entry_points(group="graphmodel.constraints"))
    modules = [module for name, module in sys.modules.items() if f"{name}.".startswith(packages)]
    values = (value for module in modules for value in vars(module).values())
    return {value for value in values if isinstance(value, Constraint)}


def _place(variable: str, path: Path) -> str:
    """Return the file, with the line that binds the constraint's variable if one plainly does."""
    binding = re.compile(rf"\s*(from .* import .*\b{variable}\b|{variable}\s*[=:])")
    lines = enumerate(path.read_text("utf-8", "replace").splitlines(), 1)
    return next((f"{path}:{number}" for number, line in lines if binding.match(line)), str(path))
