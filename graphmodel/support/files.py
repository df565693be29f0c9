"""Writing a file so that a failure leaves the existing one whole."""

import os
import shutil
from pathlib import Path

from graphmodel.errors import GraphModelError


def write_whole(path: Path, content: bytes) -> None:
    """Write beside the file, then rename over it."""
    try:
        target = Path(os.path.realpath(path))
        draft = target.with_name(f".graphmodel-{os.urandom(6).hex()}")
        try:
            draft.write_bytes(content)
            if target.is_file():
                shutil.copymode(target, draft)
            draft.replace(target)
        finally:
            draft.unlink(missing_ok=True)
    except OSError as error:
        cause = error.strerror if path.parent.is_dir() else f"there is no folder {path.parent}"
        raise GraphModelError(f"cannot write {path}: {cause}") from None
