"""Signs of life on a terminal's standard error, for work that turns out to take a while.

Any code may call `progress` and `announce`. They do nothing outside `showing_progress`, which the
command line enters, so a program that uses graphmodel as a library sees neither.
"""

from __future__ import annotations

import os
import sys
import threading
import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, redirect_stderr, redirect_stdout, suppress
from typing import TYPE_CHECKING, Any, TextIO

if TYPE_CHECKING:
    from rich.console import Console

DELAY = 1.0
"""Seconds of work before anything is drawn."""
FRAME = 0.1
"""Seconds between two drawings."""

_ERASE_LINE = "\r\x1b[K"


class Work:
    """A piece of work under way. Call it to count steps done; any field may be set meanwhile."""

    def __init__(self, description: str, total: int | None) -> None:
        self.description, self.total = description, total
        self.done, self.started = 0, time.monotonic()

    def __call__(self, steps: int = 1) -> None:
        self.done += steps


_under_way: list[Work] = []
_showing = threading.Event()


@contextmanager
def progress(description: str, total: int | None = None) -> Iterator[Work]:
    """Show a bar while the block runs, or a spinner where there is no total.

    Of nested blocks, the innermost that has run for `DELAY` is shown.

    >>> with progress("filtering", 3) as advance:
    ...     for _ in range(3):
    ...         advance()
    """
    work = Work(description, total)
    _under_way.append(work)
    try:
        yield work
    finally:
        _under_way.remove(work)


def announce(warning: str) -> None:
    """Warn a user of the command line, on a terminal or not, of slow work about to start."""
    if _showing.is_set():
        sys.stdout.flush()
        print(f"warning: {warning}; Ctrl-C stops it", file=sys.stderr, flush=True)


@contextmanager
def showing_progress() -> Iterator[None]:
    """Let `progress` and `announce` be seen while the block runs."""
    with ExitStack() as stack:
        _showing.set()
        stack.callback(_showing.clear)
        if sys.stderr and sys.stderr.isatty() and os.environ.get("TERM") != "dumb":
            # A descriptor of its own, since Graphviz's messages are caught by redirecting stderr.
            terminal = os.fdopen(os.dup(sys.stderr.fileno()), "w", encoding=sys.stderr.encoding)
            line = _StatusLine(stack.enter_context(terminal))
            stack.enter_context(redirect_stderr(_SharingStream(sys.stderr, line)))
            if sys.stdout.isatty():
                stack.enter_context(redirect_stdout(_SharingStream(sys.stdout, line)))
            stack.callback(line.close)
            threading.Thread(target=line.keep_drawn, daemon=True).start()
        yield


class _StatusLine:
    """The terminal's last line, which is erased before anything else is written there."""

    def __init__(self, terminal: TextIO) -> None:
        self._terminal = terminal
        self._lock, self._closed = threading.RLock(), threading.Event()
        self._drawn = self._in_use = False

    def keep_drawn(self) -> None:
        console = None
        while not self._closed.wait(FRAME):
            since = time.monotonic() - DELAY
            text = ""
            if slow := [work for work in tuple(_under_way) if work.started <= since]:
                console = console or _console(self._terminal.encoding)
                text = _rendered(slow[-1], console)
            with self._lock:
                if not self._closed.is_set() and not self._in_use:
                    self._draw(text)

    def write(self, stream: TextIO, text: str) -> int:
        """Write other output, and leave the line to it until it ends with a newline."""
        with self._lock:
            self._draw("")
            self._in_use = not text.endswith("\n") if text else self._in_use
            return stream.write(text)

    def close(self) -> None:
        with self._lock:
            self._closed.set()
            self._draw("")

    def _draw(self, text: str) -> None:
        if text or self._drawn:
            self._drawn = bool(text)
            with suppress(OSError):  # the terminal is gone, and the work may go on
                print(_ERASE_LINE + text, end="", file=self._terminal, flush=True)


class _SharingStream:
    """A stream that writes to the terminal of a status line."""

    def __init__(self, stream: TextIO, line: _StatusLine) -> None:
        self._stream, self._line = stream, line

    def write(self, text: str) -> int:
        return self._line.write(self._stream, text)

    def flush(self) -> None:
        self._stream.flush()

    def __getattr__(self, name: str) -> Any:
        return getattr(self._stream, name)


def _console(encoding: str) -> Console:
    # An import gives way to the busy main thread at each file, for a whole switch interval.
    interval = sys.getswitchinterval()
    sys.setswitchinterval(interval / 100)
    try:
        import rich.progress_bar
        import rich.spinner
        import rich.table
    finally:
        sys.setswitchinterval(interval)
    from io import BytesIO, TextIOWrapper

    return rich.console.Console(file=TextIOWrapper(BytesIO(), encoding), force_terminal=True)


def _rendered(work: Work, console: Console) -> str:
    from rich.progress_bar import ProgressBar
    from rich.spinner import Spinner
    from rich.table import Table
    from rich.text import Text

    elapsed, total = time.monotonic() - work.started, work.total
    frames = Spinner("line" if console.options.ascii_only else "dots").frames
    cells: list[Text | ProgressBar] = [
        Text(f"{frames[int(elapsed / FRAME) % len(frames)]} {work.description}")
    ]
    if total:
        cells.append(ProgressBar(total, work.done, width=min(40, console.width // 3)))
        cells.append(Text(f"{100 * min(work.done, total) // total}%"))
    elif work.done:
        cells.append(Text(f"{work.done:,} done"))
    cells.append(Text("{}:{:02}".format(*divmod(int(elapsed), 60)), "dim"))
    row = Table.grid(padding=(0, 1))
    row.add_row(*cells)
    with console.capture() as capture:
        console.print(row, width=console.width - 1)
    return capture.get().partition("\n")[0]
