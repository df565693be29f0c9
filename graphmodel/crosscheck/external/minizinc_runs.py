"""Running `minizinc` for all the solutions of a model, and telling why it gave none."""

from __future__ import annotations

import json
import os
import re
from collections.abc import Iterator, Sequence
from functools import cached_property
from pathlib import Path
from subprocess import DEVNULL, PIPE, TimeoutExpired
from typing import Any

from graphmodel.crosscheck.external.forms import Asserted, Crashed, Hung, Refused, Stopped
from graphmodel.errors import GraphModelError
from graphmodel.support.files import write_whole
from graphmodel.support.processes import ending, running

_ALL_AS_JSON = ("--all-solutions", "--json-stream", "--output-mode", "json")
_FINISHED = ("ALL_SOLUTIONS", "UNSATISFIABLE")
_COMPILER_ERRORS = (
    "arithmetic error",
    "assertion failed",
    "evaluation error",
    "flattening error",
    "result of evaluation is undefined",
)
"""The errors that a model's arguments can cause. Others come of a solver's reply, or of a bug."""
_ASSERTION = re.compile(r"assertion failed|Abort: ")
_NO_REIFICATION = re.compile(
    r"Abort: Reifi.* is not supported"
    r"|flattening error: free variable in non-positive context"
    r"|flattening error: \S+ is used in a reified context but no reified version is available"
)
_UNKNOWN_TO_SOLVER = re.compile(r"Error: Registry: Constraint \S+ not found( in line no\. \d+)?")
_BAD_ARRAY = re.compile(
    r"Error: Gecode: \S+ "
    r"(Passed argument array has too few elements|Sizes of argument arrays mismatch)"
)
_OVERFLOW = re.compile(r"integer overflow|invalid integer literal|Number out of limits")
_LIMIT = re.compile(
    r"(?<!\S)(-n|-t|-time|-node|-fail|--num-solutions|--[\w-]*time-limit|--param-file)(?![\w-])"
)
_LONGEST_MESSAGE = 200


class Overflowed(Crashed):
    """An integer was too wide for MiniZinc, or for the solver."""


class MiniZinc:
    """The user's program, with their options and their file."""

    def __init__(self, file: Path, options: Sequence[str], timeout: float, scratch: Path) -> None:
        self.file, self.options = file, options
        self._timeout, self._scratch = timeout, scratch

    @cached_property
    def version(self) -> str:
        found = re.search(r"version (\S+)", self._run("--version")[1])
        return f"MiniZinc {found[1]}" if found else "MiniZinc"

    def solutions(self, text: str) -> list[dict[str, Any]]:
        """Return the variables' values in each solution of a model, beside the user's file."""
        write_whole(model := self._scratch / "model.mzn", text.encode())
        files = map(str, (self.file.absolute(), model))
        # Of two options that conflict, the later one counts.
        status, printed, logged = self._run(*self.options, *_ALL_AS_JSON, *files)
        messages = list(_messages(printed))
        if error := next((each for each in messages if each["type"] == "error"), None):
            if error.get("what") == "warning":
                raise GraphModelError(
                    "remove -Werror from --minizinc-args: MiniZinc warns of models that have "
                    "no solution, and those are tested too"
                )
            if status >= 0:
                raise _reported(error)
        if status:
            raise _unreported(status, logged)
        if any(each.get("status") in _FINISHED for each in messages):
            return [each["output"]["json"] for each in messages if each["type"] == "solution"]
        if limit := _LIMIT.search(" ".join(self.options)):
            raise GraphModelError(
                f"a search was cut short, and all solutions are needed: remove {limit[0]} "
                "from --minizinc-args, and use --timeout to limit a run"
            )
        raise Crashed("the solver ended before the search was complete")

    def _run(self, *arguments: str) -> tuple[int, str, str]:
        environment = os.environ | {"TMPDIR": str(self._scratch)}
        with running(
            ["minizinc", *arguments], stdin=DEVNULL, stdout=PIPE, stderr=PIPE, env=environment
        ) as process:
            try:
                printed, errors = process.communicate(timeout=self._timeout)
            except TimeoutExpired:
                raise Hung(f"it was stopped after {self._timeout:g} s") from None
        return process.returncode, printed.decode(errors="replace"), errors.decode(errors="replace")


def _reported(error: dict[str, Any]) -> Stopped:
    """Return what an error among MiniZinc's messages means."""
    kind, text = error.get("what", "error"), error.get("message", "")
    message = _one_line(text if _ASSERTION.match(text) else f"{kind}: {text}")
    where = error.get("location") or {}
    name = Path(where.get("filename") or "").name
    placed = message + f" ({name}:{where.get('firstLine')})" * bool(name)
    if _OVERFLOW.search(message):
        return Overflowed(placed)
    if kind not in _COMPILER_ERRORS:
        return Crashed(placed)
    if _NO_REIFICATION.fullmatch(message):
        return Refused(message)
    return Asserted(message) if _ASSERTION.match(message) else Stopped(placed)


def _unreported(status: int, logged: str) -> Stopped:
    """Return what a failure means that left only a log.

    `minizinc` exits with 1 whether its solver gave up or died of a signal.
    """
    lines = [each for each in logged.splitlines() if each.strip()]
    last = [each for each in lines if not each.lower().startswith("warning")][-2:]
    if status > 0 and last:
        if _UNKNOWN_TO_SOLVER.fullmatch(last[-1]):
            return Refused(last[-1])
        if _BAD_ARRAY.fullmatch(last[-1]):
            return Stopped(last[-1])
    message = f"minizinc {ending(status)}" + f": {_one_line(' '.join(last))}" * bool(last)
    return Overflowed(message) if _OVERFLOW.search(logged) else Crashed(message)


def _messages(printed: str) -> Iterator[dict[str, Any]]:
    """Yield each message of the stream. One may span lines, and other text may come between."""
    decoder, end = json.JSONDecoder(strict=False), 0
    for line in re.finditer(r'^\{"type": *"(\w+)".*', printed, re.MULTILINE):
        if line.start() >= end:
            try:
                message, end = decoder.raw_decode(printed, line.start())
                yield message
            except json.JSONDecodeError:
                if line[1] == "solution":
                    raise Crashed(f"a solution cannot be read: {_one_line(line[0])}") from None


def _one_line(text: str) -> str:
    line, half = " ".join(text.split()).rstrip("."), _LONGEST_MESSAGE // 2
    return line if len(line) <= _LONGEST_MESSAGE else f"{line[:half]} ... {line[-half:]}"
