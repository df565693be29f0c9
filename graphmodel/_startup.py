"""Makes Ctrl-C end the `graphmodel` command quietly while the package is still being imported.

A program that imports the package keeps its own handler. `cli.main` takes over from this one.
"""

import os
import signal
import sys
from contextlib import suppress

_NAMES = ("graphmodel", "graphmodel.exe", "-mgraphmodel")


def _is_the_command() -> bool:
    # Before the arguments stands the script or, after -m, the module.
    started = sys.orig_argv[-len(sys.argv) :][:1] if sys.argv[:1] == ["-m"] else sys.argv[:1]
    return any(os.path.basename(name) in _NAMES for name in started)


if _is_the_command() and signal.getsignal(signal.SIGINT) is signal.default_int_handler:
    with suppress(ValueError):  # only the main thread may set a handler
        signal.signal(signal.SIGINT, lambda *_: os._exit(128 + signal.SIGINT))
