import sys
import time

from terminal import terminal_as_stderr

from graphmodel.support.progress import FRAME, announce, progress, showing_progress

ERASE = "\r\x1b[K"


def test_a_bar_is_drawn_and_then_erased():
    with terminal_as_stderr() as terminal:
        with showing_progress(), progress("sorting [x]", 4) as advance:
            advance(3)
            terminal.wait_for("75%")
        print("end", file=sys.stderr)
        terminal.wait_for(f"{ERASE}end")
        assert "sorting [x]" in terminal.text()


def test_the_innermost_work_is_shown_and_needs_no_total():
    with terminal_as_stderr() as terminal, showing_progress(), progress("outer", 2):
        with progress("inner") as advance:
            advance(1234)
            terminal.wait_for("inner 1,234 done")
        terminal.wait_for("outer")


def test_other_output_gets_a_clean_line():
    with terminal_as_stderr() as terminal, showing_progress(), progress("waiting"):
        terminal.wait_for("waiting")
        print("half", end="", file=sys.stderr, flush=True)
        time.sleep(3 * FRAME)
        print(" a line", file=sys.stderr)
        terminal.wait_for(f"{ERASE}half a line")


def test_short_work_shows_nothing():
    with terminal_as_stderr(delay=3600) as terminal, showing_progress(), progress("quick"):
        time.sleep(3 * FRAME)
        assert terminal.text() == ""


def test_a_library_call_shows_nothing():
    with terminal_as_stderr() as terminal, progress("quiet"):
        announce("this is slow")
        time.sleep(3 * FRAME)
        assert terminal.text() == ""


def test_a_pipe_gets_warnings_and_no_bar(capsys, monkeypatch):
    monkeypatch.setattr("graphmodel.support.progress.DELAY", 0)
    with showing_progress(), progress("piped"):
        announce("this is slow")
        time.sleep(3 * FRAME)
    assert capsys.readouterr().err == "warning: this is slow; Ctrl-C stops it\n"
