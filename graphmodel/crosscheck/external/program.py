"""Testing a program in any language: one line of JSON in, and one line out, per instance."""

from __future__ import annotations

import json
import os
import selectors
import shlex
from collections import Counter
from collections.abc import Sequence
from contextlib import ExitStack, suppress
from subprocess import PIPE, Popen, TimeoutExpired
from time import monotonic

from graphmodel.crosscheck.generation.exploration import Explorer
from graphmodel.crosscheck.harness import Effort, search
from graphmodel.crosscheck.places import Instance
from graphmodel.crosscheck.probes import Probe, Trial, disagreement
from graphmodel.crosscheck.report import Exhibit, Finding, Outcome, Report
from graphmodel.errors import GraphModelError
from graphmodel.instances.writing import instance_json
from graphmodel.language.constraint import Constraint
from graphmodel.support.processes import ending, running

_REPLIES = {b"true": True, b"false": False, b"unsupported": None}
_MOST_STARTS = 30
_LONGEST_REPLY, _LONGEST_QUOTE = 4096, 200
_SECONDS_TO_EXIT = 5
_SIGNALLED = 128
"""A shell adds this to the number of the signal that killed its command."""


def check_program(
    constraint: Constraint, command: Sequence[str], timeout: float, effort: Effort
) -> Report:
    if not command:
        raise GraphModelError("--program needs a command, as in --program './checker --lines'")
    explorer = Explorer(constraint, effort.limits)
    judge = explorer.judge

    def test(instance: Instance, _: int) -> Finding | Trial:
        expected = judge.verdict(instance)
        if program.spent or isinstance(expected, str) or not judge.admissible(instance):
            return Trial.DOES_NOT_APPLY
        try:
            accepts = program.ask(json.dumps(instance_json(constraint, instance)))
        except _Failure as failure:
            summary, detail = failure.args
            return Finding(
                f"the program {summary}", Exhibit.of(constraint, instance), detail=detail
            )
        if accepts is None:
            return Trial.DOES_NOT_APPLY
        if accepts == expected:
            return Trial.AGREES
        return disagreement("the program", accepts, constraint, instance)

    with _Program(command, timeout) as program:
        probe = Probe("definition", "the program", test, far_share=1, watched=False)
        report = search(explorer, [probe], effort)
        outcome = report.outcomes[-1]
        outcome.few = outcome.status == "passed" and bool(outcome.handful)
        outcome.qualify(program.replies[None], program.replies.total(), "instances")
        if not outcome.finding:
            program.finish(outcome)
    return report


class _Failure(Exception):
    """A summary and a detail."""


class _Program(ExitStack):
    """The running command. It is started again only after a failure, to shrink the instance."""

    def __init__(self, command: Sequence[str], timeout: float) -> None:
        super().__init__()
        self._command, self._timeout = command, timeout
        self._starts_left, self._errors = _MOST_STARTS, b""
        self.replies: Counter[bool | None] = Counter()
        self._process: Popen[bytes] | None = self._started()

    @property
    def spent(self) -> bool:
        return self._process is None and not self._starts_left

    def _started(self) -> Popen[bytes]:
        self._starts_left -= 1
        process = self.enter_context(
            running(self._command, stdin=PIPE, stdout=PIPE, stderr=PIPE, bufsize=0)
        )
        assert process.stdin
        os.set_blocking(process.stdin.fileno(), False)
        self.callback(_dismiss, process)
        return process

    def ask(self, line: str) -> bool | None:
        """Return the program's verdict, or None if it does not support the instance."""
        self._process = self._process or self._started()
        asked = monotonic()
        try:
            reply = self._exchange(self._process, f"{line}\n".encode())
            if (word := reply.strip().lower()) not in _REPLIES:
                expected = "expected one line with true, false or unsupported"
                raise _Failure("gives a garbled reply", f"{expected}, got {_quoted(reply)}")
        except _Failure:
            self._process = None
            self.close()
            if not self.replies and self._starts_left == _MOST_STARTS - 1:
                self._restart_unasked(1 + 2 * (monotonic() - asked))
            raise
        self.replies[_REPLIES[word]] += 1
        return _REPLIES[word]

    def _restart_unasked(self, seconds: float) -> None:
        """Tell a crash on the first instance from a command that ends whatever it is asked."""
        self._process = process = self._started()
        with suppress(TimeoutExpired):
            process.wait(seconds)
            raise GraphModelError(
                f"{shlex.join(self._command)} does not wait for an instance: {self._end(process)}"
            )

    def finish(self, outcome: Outcome) -> None:
        """End the input, and record it in the outcome if the program does not exit cleanly."""
        if not self._process:
            return
        _dismiss(self._process, min(self._timeout, _SECONDS_TO_EXIT))
        if (status := self._process.returncode) == 0:
            return
        end = "it did not exit" if status is None else f"it {ending(status)}"
        end = f"when its input ended, {end}"
        if status is None or 0 < status <= _SIGNALLED:
            outcome.caveat = "; ".join(filter(None, [outcome.caveat, end]))
        else:
            outcome.finding, outcome.caveat = Finding("the program crashes", detail=end), None

    def _exchange(self, process: Popen[bytes], request: bytes) -> bytes:
        """Write and read at once, so that a full pipe can block neither side."""
        assert process.stdin and process.stdout and process.stderr
        reply, self._errors, deadline = b"", b"", monotonic() + self._timeout
        with selectors.DefaultSelector() as selector:
            selector.register(process.stdin, selectors.EVENT_WRITE)
            selector.register(process.stdout, selectors.EVENT_READ)
            selector.register(process.stderr, selectors.EVENT_READ)
            while request or (b"\n" not in reply and len(reply) < _LONGEST_REPLY):
                if (left := deadline - monotonic()) <= 0:
                    raise self._silence(process, reply)
                ready = selector.select(min(left, 0.1))
                if not ready and process.poll() is not None:
                    raise self._crash(process)
                for key, _ in ready:
                    if key.fileobj is process.stdin:
                        request = _rest(key.fd, request)
                        finished = not request
                    else:
                        finished = not (chunk := os.read(key.fd, _LONGEST_REPLY))
                        if key.fileobj is process.stdout:
                            reply = (reply + chunk)[:_LONGEST_REPLY]
                        else:
                            self._errors = (self._errors + chunk)[-_LONGEST_REPLY:]
                    if finished:
                        selector.unregister(key.fileobj)
                if not selector.get_map():
                    with suppress(TimeoutExpired):
                        process.wait(left)
        return reply

    def _crash(self, process: Popen[bytes]) -> _Failure:
        return _Failure("crashes", self._end(process))

    def _end(self, process: Popen[bytes]) -> str:
        lines = self._errors.strip().splitlines()
        said = f", after writing {_quoted(lines[-1])}" if lines else ""
        return f"it {ending(process.returncode)}{said}"

    def _silence(self, process: Popen[bytes], reply: bytes) -> _Failure:
        if process.poll() is not None:
            return self._crash(process)
        self._starts_left = 0
        got = f"only {_quoted(reply)}" if reply else "no reply"
        advice = "each reply must end its line and be flushed"
        return _Failure("hangs", f"{got} came in {self._timeout:g} s; {advice}")


def _rest(pipe: int, request: bytes) -> bytes:
    """Write what fits, and return the rest."""
    try:
        return request[os.write(pipe, request) :]
    except BrokenPipeError:
        return b""


def _dismiss(process: Popen[bytes], seconds: float = 0.5) -> None:
    """End the input, and give the program a moment to finish by itself."""
    assert process.stdin
    process.stdin.close()
    with suppress(TimeoutExpired):
        process.wait(seconds)


def _quoted(text: bytes) -> str:
    return repr(text.decode(errors="replace").strip()[:_LONGEST_QUOTE])
