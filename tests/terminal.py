"""A terminal for the tests of what shows progress."""

import os
import select
import sys
from contextlib import contextmanager

import pytest

from graphmodel.support import progress


class Terminal:
    def __init__(self, descriptor):
        self._descriptor, self._received = descriptor, b""

    def text(self, wait=0):
        """Return all that was written so far."""
        while select.select([self._descriptor], [], [], wait)[0]:
            self._received += os.read(self._descriptor, 1 << 16)
            wait = 0
        return self._received.decode(errors="replace")

    def wait_for(self, expected):
        for _ in range(1200):
            if expected in self.text(wait=0.1):
                return
        raise AssertionError(f"{expected!r} is not in {self.text()!r}")


@contextmanager
def terminal_as_stderr(delay=0):
    """Make standard error a terminal, on which work shows after `delay` seconds."""
    ours, theirs = pytest.importorskip("pty").openpty()
    os.set_blocking(theirs, False)  # or work that draws more than is read would stall
    with open(theirs, "w", 1, "utf-8") as stream, pytest.MonkeyPatch.context() as patch:
        patch.setattr(sys, "stderr", stream)
        patch.setattr(progress, "DELAY", delay)
        patch.setenv("TERM", "xterm")
        patch.setenv("COLUMNS", "80")
        yield Terminal(ours)
    os.close(ours)
