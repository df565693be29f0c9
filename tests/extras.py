"""Running code where an optional library is missing."""

import subprocess
import sys
from textwrap import dedent


def printed_without(library, code):
    """Return what the code prints. It has its own process, so no module here is loaded twice."""
    program = f"import sys; sys.modules[{library!r}] = None\n{dedent(code)}"
    done = subprocess.run([sys.executable, "-c", program], capture_output=True, encoding="utf-8")
    assert done.returncode == 0, done.stderr
    return done.stdout
