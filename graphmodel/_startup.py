"""What the `graphmodel` command sets before the package is imported.

Ctrl-C ends it quietly until `cli.main` takes over, and garbage is collected rarely. A program that
imports the package keeps its own settings.
"""

import gc
import os
import signal
import sys
from contextlib import suppress

_NAMES = ("graphmodel", "graphmodel.exe", "-mgraphmodel")


def _is_the_command() -> bool:
    # Before the arguments stands the script or, after -m, the module.
    started = sys.orig_argv[-len(sys.argv) :][:1] if sys.argv[:1] == ["-m"] else sys.argv[:1]
    return any(os.path.basename(name) in _NAMES for name in started)


if _is_the_command():
    # Starting up and reading a large file make many objects and no garbage.
    gc.set_threshold(200_000, 20, 20)
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        with suppress(ValueError):  # only the main thread may set a handler
            signal.signal(signal.SIGINT, lambda *_: os._exit(128 + signal.SIGINT))
