"""Putting a site in its folder, all at once or not at all, and touching nothing of the user's.

A file is the site's own if the manifest lists its digest beside its name.
"""

import os
import shutil
from collections.abc import Iterable, Iterator, Mapping
from contextlib import ExitStack, contextmanager
from hashlib import sha256
from pathlib import Path

from graphmodel.errors import GraphModelError
from graphmodel.support.files import require_writable, write_whole

MANIFEST = ".graphmodel-site"
HEADER = "Files written by graphmodel site, format 1"
DRAFT = ".graphmodel-draft"


def require_usable(folder: Path) -> None:
    """Refuse, before the work starts, a folder that `publish` would refuse whatever the site."""
    with _explained(folder):
        listed = _listed(folder)
        _require_own(folder, map(_name, listed), listed)
        nearest = next(each for each in (folder, *folder.parents) if os.path.lexists(each))
        if not nearest.is_dir() or not os.access(nearest, os.W_OK):
            raise GraphModelError(
                f"cannot write the site: {nearest} is not a folder that you can write in"
            )


def publish(folder: Path, files: Mapping[str, bytes]) -> None:
    """Make these files the folder's site, and remove what only the last site had."""
    with _explained(folder), ExitStack() as undo:
        old = _listed(folder)
        new = {_line(name, content) for name, content in files.items()}
        _require_own(folder, files, old)
        replaced = {name for name in map(_name, old) if _is_own(folder, name, old)}
        for name in (MANIFEST, *files):
            _make_folder((folder / name).parent, undo)
        undo.callback(_write_manifest, folder, old)
        # Listing both sites lets the next build mend the folder if this process is killed.
        _write_manifest(folder, old | new)
        draft = folder / DRAFT
        shutil.rmtree(draft, ignore_errors=True)
        undo.callback(shutil.rmtree, draft, ignore_errors=True)
        draft.mkdir()
        for number, content in enumerate(files.values()):
            (draft / f"new{number}").write_bytes(content)
        for number, name in enumerate(replaced):
            _move(folder / name, draft / f"old{number}", undo)
        for number, name in enumerate(files):
            _move(draft / f"new{number}", folder / name, undo)
        _write_manifest(folder, new)
        undo.pop_all()
        shutil.rmtree(draft)


def _line(name: str, content: bytes) -> str:
    return f"{sha256(content).hexdigest()}  {name}"


def _name(line: str) -> str:
    return line.partition("  ")[2]


def _listed(folder: Path) -> set[str]:
    """Return the manifest's lines; a new or empty folder has none."""
    if not folder.is_dir() or not any(folder.iterdir()):
        return set()
    manifest = folder / MANIFEST
    lines = manifest.read_text("utf-8", "replace").splitlines() if manifest.is_file() else []
    if lines[:1] != [HEADER]:
        raise GraphModelError(
            f"{folder} is not empty, and graphmodel site did not write it: "
            "name a new or empty folder"
        )
    return set(filter(_name, lines[1:]))


def _write_manifest(folder: Path, lines: set[str]) -> None:
    if lines:
        write_whole(folder / MANIFEST, "\n".join([HEADER, *sorted(lines, key=_name), ""]).encode())
    else:
        (folder / MANIFEST).unlink(missing_ok=True)


def _is_inside(folder: Path, name: str) -> bool:
    """Tell whether a name is reached without following a link or leaving the folder."""
    place = (folder / name).resolve()
    return place == folder.resolve() / name and place.is_relative_to(folder.resolve())


def _is_own(folder: Path, name: str, listed: set[str]) -> bool:
    file = folder / name
    return _is_inside(folder, name) and file.is_file() and _line(name, file.read_bytes()) in listed


def _require_own(folder: Path, names: Iterable[str], listed: set[str]) -> None:
    require_writable(folder / MANIFEST)
    for name in sorted(names):
        free = _is_inside(folder, name) and not (folder / name).exists()
        if not free and not _is_own(folder, name, listed):
            raise GraphModelError(
                f"{folder / name} was added, edited or linked since the site was written, and "
                "would be overwritten: move it away, or name another folder"
            )
        require_writable(folder / name)


def _make_folder(folder: Path, undo: ExitStack) -> None:
    if not folder.is_dir():
        _make_folder(folder.parent, undo)
        folder.mkdir()
        undo.callback(folder.rmdir)


def _move(source: Path, target: Path, undo: ExitStack) -> None:
    undo.callback(lambda: target.exists() and target.rename(source))
    source.rename(target)


@contextmanager
def _explained(folder: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        place = error.filename or folder
        raise GraphModelError(f"cannot write the site: {place}: {error.strerror}") from None
