"""The Python that a page offers to copy."""

import json
from collections.abc import Iterable, Iterator, Mapping
from importlib.metadata import entry_points
from keyword import iskeyword
from pathlib import Path
from sys import stdlib_module_names
from typing import NamedTuple

from graphmodel.instances.writing import instance_json
from graphmodel.language.constraint import Constraint
from graphmodel.site.addresses import slug
from graphmodel.site.counts import Counts
from graphmodel.site.specimens import Specimen

WIDTH = 80


class Origin(NamedTuple):
    """The lines that bind a constraint to a variable."""

    lines: tuple[str, ...]
    variable: str

    @classmethod
    def imported(cls, module: str, variable: str) -> "Origin":
        return cls((f"from {module} import {variable}",), variable)

    @classmethod
    def in_file(cls, file: Path, variable: str) -> "Origin":
        """The file's folder is left out, since a site may be published."""
        stem, name = file.stem, _literal(file.name)
        taken = iskeyword(stem) or stem in stdlib_module_names
        if file.suffix == ".py" and stem.isidentifier() and not taken:
            lines = cls.imported(stem, variable).lines
        else:
            lines = ("import runpy", f"{variable} = runpy.run_path({name})[{_literal(variable)}]")
        return cls((f"# Run this in the folder of {name}.", *lines), variable)


def origins(own: Mapping[Constraint, tuple[Path, str]]) -> dict[Constraint, Origin]:
    """Say how to import the installed constraints, and those bound in the user's files."""
    found = {each: Origin.in_file(*binding) for each, binding in own.items()}
    for entry in entry_points(group="graphmodel.constraints"):
        module = entry.load()
        for variable in dir(module):
            if isinstance(value := getattr(module, variable), Constraint):
                found[value] = Origin.imported(entry.module, variable)
    return found


def snippet(
    constraint: Constraint, origin: Origin, specimens: Iterable[Specimen], counts: Counts | None
) -> str:
    """Return a program that checks, counts, explains and draws as the page does."""
    name = origin.variable
    by_verdict = {each.holds: each for each in reversed(list(specimens))}
    arguments = {
        holds: [("", value) for value in instance_json(constraint, each.values)["args"]]
        for holds, each in by_verdict.items()
    }
    blocks = ["\n".join(origin.lines)]
    if True in arguments:
        blocks.append(f"# Check a solution.\n{_call(f'assert {name}.holds', arguments[True])}")
    if counts:
        total = counts.columns[-1].table.total
        call = _call(f"assert {name}.count", list(_count_arguments(counts)))
        blocks.append(f"# Count the solutions, as in the table.\n{call}.total == {total}")
    if arguments:
        shown = min(arguments)
        blocks.append(
            f"# Explain a {'solution' if shown else 'violation'}, and draw it.\n"
            f"{_call(f'result = {name}.evaluate', arguments[shown])}\n"
            f'print(result)\nresult.figure().save_as("{slug(constraint.name)}.svg")'
        )
    if len(blocks) == 1:
        blocks.append(f"print({name}.signature)")
    return "\n\n".join(blocks)


def _count_arguments(counts: Counts) -> Iterator[tuple[str, object]]:
    table = counts.columns[-1].table
    yield "", table.n
    low, high = table.domain.low, table.domain.high
    whole = table.domain.size == high - low + 1
    yield "domain=", range(low, high + 1) if whole else list(table.domain)
    # In capitals, no argument is taken for `n` or `domain`.
    named = {name.upper(): value for name, value in counts.fixed.items()}
    if all(map(str.isidentifier, named)):
        yield from ((f"{name}=", value) for name, value in named.items())
    else:
        yield "**", named


def _literal(value: object) -> str:
    if isinstance(value, range):
        return repr(value).replace("(0, ", "(")
    return json.dumps(value, ensure_ascii=False)


def _call(function: str, arguments: list[tuple[str, object]]) -> str:
    line = f"{function}({', '.join(prefix + _literal(value) for prefix, value in arguments)})"
    if len(line) <= WIDTH:
        return line
    lines = (line for prefix, value in arguments for line in _laid_out(prefix, value, 1))
    return "\n".join([f"{function}(", *lines, ")"])


def _laid_out(prefix: str, value: object, depth: int) -> Iterator[str]:
    """Put a value on one line, or a list of items on a line each."""
    indent = "    " * depth
    line = f"{indent}{prefix}{_literal(value)},"
    if len(line) <= WIDTH or not isinstance(value, list) or isinstance(value[0], int):
        yield line
        return
    yield f"{indent}{prefix}["
    for part in value:
        yield from _laid_out("", part, depth + 1)
    yield f"{indent}],"
