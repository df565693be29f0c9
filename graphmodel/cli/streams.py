"""What commands read, print and exit with. None of it needs Typer, which is slow to start."""

import json
import os
import re
import sys
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager, redirect_stdout
from contextvars import ContextVar
from enum import IntEnum
from itertools import islice
from pathlib import Path
from typing import TextIO

from graphmodel.errors import InstanceError, suggest
from graphmodel.instances.characters import in_ascii
from graphmodel.instances.reading import Instance, read_instances
from graphmodel.instances.source import ReadError, Source
from graphmodel.registry import Registry

FORMAT_VERSION = 1


class Status(IntEnum):
    """The exit statuses."""

    HOLDS = 0
    VIOLATED = 1
    BAD_INPUT = 2
    UNKNOWN = 3
    FAULT = 70
    INTERRUPTED = 130
    BROKEN_PIPE = 141


_report_stream: ContextVar[TextIO | None] = ContextVar("report_stream", default=None)


def registry_of(specs: Sequence[Path] | None) -> Registry:
    """Return the installed constraints, and those of the user's files."""
    if not specs:
        return Registry(advice=" (your own need --spec FILE.py)")
    from graphmodel.specs import load_specs

    return Registry(load_specs(specs))


def instances_of(
    given: str, registry: Registry, *, domains: bool = False
) -> Iterator[Instance | ReadError]:
    """Yield each instance of an `Input`, or its error. With `domains`, a `dvar` may have one."""
    return read_instances(
        source_of(given, "an instance is written as 'alldifferent(<5, 1, 9>)'"),
        registry.lookup,
        domains=domains,
        files=given != "-" and not os.path.exists(given),
        namesakes=registry.namesakes,
        warn=print_warning,
    )


def instance_of(given: str, registry: Registry, *, domains: bool = False) -> Instance:
    """Return the only instance of an `Input`, or raise."""
    first, *others = islice(instances_of(given, registry, domains=domains), 2)
    for found in (first, *others):
        if isinstance(found, ReadError):
            raise found
    if others:
        raise ReadError("expected one instance, and this is a second", others[0].place)
    assert isinstance(first, Instance)
    return first


def source_of(given: str, hint: str) -> Source:
    """Return standard input, a file, or the text itself. The hint is for what is none of them."""
    if given == "-":
        if sys.stdin is None:
            raise InstanceError("cannot read standard input: it is closed")
        return Source.of_stream(sys.stdin.buffer, "<stdin>")
    if os.path.exists(given):
        return Source.of_file(Path(given))
    if not given.strip() or re.search(r"[<\[{\n]|\((?!.*\.[a-z]+$)", in_ascii(given)[0]):
        # Where the locale is not UTF-8, this recovers the bytes that were typed.
        return Source.of_bytes(given.encode(errors="surrogateescape"), "<argument>")
    neighbours = map(str, Path(given).parent.glob("*"))
    advice = suggest(given, neighbours) or f"; {hint}"
    raise InstanceError(f"there is no file {given}{advice}")


@contextmanager
def stdout_reserved() -> Iterator[None]:
    """Keep standard output for `print_json`; what users' functions print goes to standard error."""
    token = _report_stream.set(sys.stdout)
    try:
        with redirect_stdout(sys.stderr):
            yield
    finally:
        _report_stream.reset(token)


def print_json(report: Mapping[str, object]) -> None:
    text = json.dumps({"format_version": FORMAT_VERSION, **report}, indent=2)
    print(text, file=_report_stream.get())


def print_error(error: object, kind: str = "error") -> None:
    """Print to standard error, in its turn if both streams go to one place."""
    sys.stdout.flush()
    print(f"{kind}: {error}", file=sys.stderr)


def print_warning(warning: object) -> None:
    print_error(warning, "warning")
