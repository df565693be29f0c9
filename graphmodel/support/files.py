"""Writing a file so that a failure leaves the existing one whole."""

import os
import shutil
import stat
from pathlib import Path

from graphmodel.errors import GraphModelError

_WRITE_BITS = stat.S_IWUSR | stat.S_IWGRP | stat.S_IWOTH


def require_writable(path: Path) -> None:
    """Refuse a read-only file: renaming over it would succeed, as would anything done as root."""
    if os.path.isfile(path) and not (
        path.stat().st_mode & _WRITE_BITS and os.access(path, os.W_OK)
    ):
        raise GraphModelError(f"cannot write {path}: the file is read-only")


def write_whole(path: Path, content: bytes) -> None:
    """Write beside the file, then rename over it. A pipe or a device is written to directly."""
    require_writable(path)
    try:
        if path.is_fifo() or path.is_char_device():
            path.write_bytes(content)
        else:
            _replace(Path(os.path.realpath(path)), content)
    except OSError as error:
        cause = error.strerror if path.parent.is_dir() else f"there is no folder {path.parent}"
        raise GraphModelError(f"cannot write {path}: {cause}") from None


def _replace(target: Path, content: bytes) -> None:
    draft = target.with_name(f".graphmodel-{os.urandom(6).hex()}")
    try:
        draft.write_bytes(content)
        if target.is_file():
            shutil.copymode(target, draft)
        draft.replace(target)
    finally:
        draft.unlink(missing_ok=True)
