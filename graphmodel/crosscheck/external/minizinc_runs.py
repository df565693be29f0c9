"""Running `minizinc` for all the solutions of a model, and telling why it gave none."""

from __future__ import annotations

import json
import os
import re
import shutil
from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import cached_property
from pathlib import Path
from subprocess import DEVNULL, PIPE, TimeoutExpired
from typing import Any

from graphmodel.crosscheck.external.forms import Asserted, Hung, Killed, Refused, Stopped
from graphmodel.errors import GraphModelError
from graphmodel.support.processes import ending, running

_ALL_AS_JSON = ("--all-solutions", "--json-stream", "--output-mode", "json")
_FINISHED = ("ALL_SOLUTIONS", "UNSATISFIABLE")
_UNSUPPORTED = re.compile(
    r"not supported|unsupported|free variable in non-positive context"
    r"|used in a reified context but no reified version|registry: constraint \S+ not found",
    re.IGNORECASE,
)
_ASSERTION = re.compile(r"abort|assertion failed", re.IGNORECASE)
_LONGEST_MESSAGE = 200


class MiniZinc:
    """The user's program, with their options and their file. It is tried once as it is made."""

    def __init__(self, file: Path, options: Sequence[str], timeout: float, scratch: Path) -> None:
        self.file, self.options = file, options
        self._timeout, self._scratch = timeout, scratch
        if not shutil.which("minizinc"):
            raise GraphModelError(
                "--minizinc needs the minizinc program, 2.6 or later, and it is not on the PATH: "
                "get it from minizinc.org, or with apt-get install minizinc"
            )
        try:
            found = self.solutions("var 1..2: x1;\n")
        except Stopped as error:
            advice = ""
            if "globals.mzn" in file.read_text(errors="replace"):
                advice = "; if globals.mzn fails with this solver, include only the files you need"
            raise GraphModelError(f"MiniZinc cannot run {file}: {error}{advice}") from None
        if {each.get("x1") for each in found} != {1, 2}:
            raise GraphModelError(
                f"MiniZinc does not list both values of a free variable beside {file}: "
                "the file must hold no constraint, and the solver must give all solutions"
            )

    @cached_property
    def version(self) -> str:
        found = re.search(r"version (\S+)", self._run("--version")[1])
        return f"MiniZinc {found[1]}" if found else "MiniZinc"

    def solutions(self, text: str) -> list[dict[str, Any]]:
        """Return the variables' values in each solution of a model, beside the user's file."""
        (model := self._scratch / "model.mzn").write_text(text, encoding="utf-8")
        files = map(str, (self.file.absolute(), model))
        status, printed, errors = self._run(*_ALL_AS_JSON, *self.options, *files)
        messages = list(_messages(printed))
        if not status and any(each.get("status") in _FINISHED for each in messages):
            return [each["output"]["json"] for each in messages if each["type"] == "solution"]
        message, place = self._cause(messages, errors)
        if status < 0:
            raise Killed(f"minizinc {ending(status)}" + f": {message}" * bool(message))
        if not message:
            unfinished = "" if status else " before the search was complete"
            raise Stopped(f"minizinc {ending(status)}{unfinished}")
        if _UNSUPPORTED.search(message):
            raise Refused(message)
        if _ASSERTION.match(message):
            raise Asserted(message)
        raise Stopped(message + place)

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

    def _cause(self, messages: list[dict[str, Any]], errors: str) -> tuple[str, str]:
        """Return the first error on one line, and where it arose."""
        for each in messages:
            if each["type"] == "error":
                text, where = each.get("message", ""), each.get("location") or {}
                kind = each.get("what", "error")
                text = text if _ASSERTION.match(text) else f"{kind}: {text}"
                name = Path(where.get("filename") or "").name
                return _one_line(text), f" ({name}:{where.get('firstLine')})" * bool(name)
        lines = [line for line in errors.splitlines() if line.strip()]
        told = next((line for line in lines if not line.lower().startswith("warning")), "")
        return _one_line(told), ""


def _messages(printed: str) -> Iterator[dict[str, Any]]:
    """Yield each message of the stream. One may span lines, and other text may come between."""
    decoder, end = json.JSONDecoder(strict=False), 0
    for start in re.finditer(r'^\{"type"', printed, re.MULTILINE):
        if start.start() >= end:
            with suppress(json.JSONDecodeError):
                message, end = decoder.raw_decode(printed, start.start())
                yield message


def _one_line(text: str) -> str:
    line, half = " ".join(text.split()).rstrip("."), _LONGEST_MESSAGE // 2
    return line if len(line) <= _LONGEST_MESSAGE else f"{line[:half]} ... {line[-half:]}"
