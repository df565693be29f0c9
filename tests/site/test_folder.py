import errno
from itertools import count
from pathlib import Path

import pytest

from graphmodel import GraphModelError
from graphmodel.site.folder import MANIFEST, publish, require_usable

OLD = {"index.html": b"old", "pages/gone.html": b"gone", "pages/same.html": b"same"}
NEW = {"index.html": b"new", "pages/same.html": b"same", "more/added.html": b"added"}


def contents(folder):
    paths = folder.rglob("*")
    return {str(path.relative_to(folder)): path.is_dir() or path.read_bytes() for path in paths}


def test_a_rebuild_replaces_the_site_and_keeps_the_users_files(tmp_path):
    publish(tmp_path, OLD)
    own = {"CNAME": b"example.org", "pages/notes.html": b"mine"}
    for name, content in own.items():
        (tmp_path / name).write_bytes(content)
    publish(tmp_path, NEW)
    found = contents(tmp_path)
    del found[MANIFEST]
    assert found == NEW | own | {"pages": True, "more": True}


@pytest.mark.parametrize("name", ["index.html", MANIFEST])
def test_a_folder_that_it_did_not_write_is_refused(tmp_path, name):
    (tmp_path / name).write_bytes(b"mine")
    with pytest.raises(GraphModelError, match="did not write it: name a new or empty folder"):
        publish(tmp_path, NEW)
    assert contents(tmp_path) == {name: b"mine"}


@pytest.mark.parametrize("inside", ["", "site"])
def test_a_file_is_no_folder(tmp_path, inside):
    (tmp_path / "file").touch()
    with pytest.raises(GraphModelError, match="file is not a folder"):
        require_usable(tmp_path / "file" / inside)


@pytest.mark.parametrize("name", ["index.html", "more/added.html"])
def test_an_edited_or_added_file_is_not_overwritten(tmp_path, name):
    publish(tmp_path, OLD)
    (tmp_path / "more").mkdir()
    (tmp_path / name).write_bytes(b"mine")
    before = contents(tmp_path)
    with pytest.raises(GraphModelError, match=f"{name} was added, edited .* move it away"):
        publish(tmp_path, NEW)
    assert contents(tmp_path) == before


def test_a_link_out_of_the_folder_is_not_followed(tmp_path):
    publish(tmp_path / "site", OLD)
    (tmp_path / "elsewhere").mkdir()
    (tmp_path / "site/more").symlink_to(tmp_path / "elsewhere")
    with pytest.raises(GraphModelError, match="linked"):
        publish(tmp_path / "site", NEW)
    assert contents(tmp_path / "elsewhere") == {}


def fail_at(step, failure, patch):
    """Make one call that changes the disk raise."""
    calls = count()

    def failing(original):
        def call(*arguments, **options):
            if next(calls) == step:
                raise failure
            return original(*arguments, **options)

        return call

    for name in ("write_bytes", "rename", "replace", "mkdir"):
        patch.setattr(Path, name, failing(getattr(Path, name)))


@pytest.mark.parametrize("existing", [True, False])
@pytest.mark.parametrize("failure", [KeyboardInterrupt(), OSError(errno.ENOSPC, "No space left")])
def test_a_failure_at_any_step_leaves_everything_as_it_was(tmp_path, failure, existing):
    folder = tmp_path / "deep/site"
    if existing:
        publish(folder, OLD)
    before = contents(tmp_path)
    for step in count():
        with pytest.MonkeyPatch.context() as patch:
            fail_at(step, failure, patch)
            try:
                publish(folder, NEW)
                break
            except (KeyboardInterrupt, GraphModelError):
                assert contents(tmp_path) == before
    assert step > 10
    assert (folder / "index.html").read_bytes() == b"new"


def test_the_next_build_mends_what_a_killed_one_left(tmp_path):
    publish(tmp_path / "clean", NEW)
    for step in range(15):
        publish(folder := tmp_path / str(step), OLD)
        with pytest.MonkeyPatch.context() as patch, pytest.raises(KeyboardInterrupt):
            patch.setattr("contextlib.ExitStack.callback", lambda *_, **__: None)
            fail_at(step, KeyboardInterrupt(), patch)
            publish(folder, NEW)
        publish(folder, NEW)
        assert contents(folder) == contents(tmp_path / "clean")
