"""No command replaces a read-only file."""

import os
from pathlib import Path

import pytest

from graphmodel import GraphModelError
from graphmodel.cli import run
from graphmodel.site.folder import publish, require_usable
from graphmodel.support.files import write_whole


@pytest.mark.parametrize(
    "command",
    [
        ["render", "alldifferent(<1, 2>)", "-o"],
        ["render", "min_nvalue", "--automaton", "-o"],
        ["count", "alldifferent", "--n", "2", "--plot"],
        ["filter", "alldifferent(<1..2, 1>)", "--draw"],
    ],
    ids=" ".join,
)
def test_a_command_refuses_a_read_only_file(command, tmp_path, capsys):
    (kept := tmp_path / "kept.svg").write_text("mine")
    kept.chmod(0o444)
    assert run([*command, str(kept)]) == 2
    assert "kept.svg: the file is read-only" in capsys.readouterr().err
    assert (kept.read_text(), os.listdir(tmp_path)) == ("mine", ["kept.svg"])


def test_a_site_with_a_read_only_page_is_left_as_it_is(tmp_path):
    publish(tmp_path, {"a.html": b"old", "b.html": b"old"})
    (tmp_path / "b.html").chmod(0o444)
    with pytest.raises(GraphModelError, match="read-only"):
        require_usable(tmp_path)
    with pytest.raises(GraphModelError, match="read-only"):
        publish(tmp_path, {"a.html": b"new", "b.html": b"new"})
    assert [page.read_bytes() for page in tmp_path.glob("*.html")] == [b"old", b"old"]


def test_a_link_to_a_read_only_file_is_refused(tmp_path):
    (kept := tmp_path / "kept").touch(0o444)
    (link := tmp_path / "link").symlink_to(kept)
    with pytest.raises(GraphModelError, match="read-only"):
        write_whole(link, b"new")
    assert kept.read_bytes() == b""


@pytest.mark.skipif(not hasattr(os, "mkfifo"), reason="there are no named pipes")
def test_a_pipe_is_written_to_and_not_replaced(tmp_path):
    os.mkfifo(pipe := Path(tmp_path, "out.svg"))
    with open(os.open(pipe, os.O_RDONLY | os.O_NONBLOCK), "rb") as reader:
        write_whole(pipe, b"figure")
        assert (reader.read(), pipe.is_fifo()) == (b"figure", True)
