"""The other programs that some tests need."""

import os
import shutil

import pytest


def require(program):
    """Without a program, skip the test, or fail it in CI."""
    if not shutil.which(program):
        (pytest.fail if os.environ.get("CI") else pytest.skip)(f"{program} is not on PATH")
