"""Trying MiniZinc on trivial models, so that a fault of the set-up is never a finding."""

import shlex
import shutil
from contextlib import suppress

from graphmodel.crosscheck.external.forms import Stopped
from graphmodel.crosscheck.external.minizinc_models import NAMES
from graphmodel.crosscheck.external.minizinc_runs import MiniZinc
from graphmodel.errors import GraphModelError

_SPARE_PREFIX = "graphmodel_"


def working_prefix(minizinc: MiniZinc) -> str:
    """Check that the file runs, and return a prefix that keeps our names apart from its own."""
    if not shutil.which("minizinc"):
        raise GraphModelError(
            "--minizinc needs the minizinc program, 2.6 or later, and it is not on the PATH: "
            "get it from minizinc.org, or with apt-get install minizinc"
        )
    with suppress(Stopped):
        _enumerate(minizinc, "", 1)
        return ""
    try:
        _enumerate(minizinc, _SPARE_PREFIX, 1)
    except Stopped as error:
        advice = ""
        if "globals.mzn" in minizinc.file.read_text(errors="replace"):
            advice = "; if globals.mzn fails with this solver, include only the files you need"
        run = shlex.join([*minizinc.options, str(minizinc.file)])
        raise GraphModelError(f"MiniZinc cannot run {run}: {error}{advice}") from None
    return _SPARE_PREFIX


def check_span(minizinc: MiniZinc, prefix: str, low: int, high: int) -> None:
    """Check that a variable can take the least and the greatest of the values to test."""
    for start in (low, high - 1):
        try:
            _enumerate(minizinc, prefix, start)
        except Stopped as error:
            raise too_wide(max(low, high, key=abs), error) from None


def too_wide(value: int, error: Stopped) -> GraphModelError:
    return GraphModelError(
        f"narrow --values: integers as wide as {value} are too much for this solver ({error})"
    )


def _enumerate(minizinc: MiniZinc, prefix: str, low: int) -> None:
    """List the two values of a free variable, in a model that declares all of our names."""
    free, *others = (prefix + name for name in NAMES)
    constants = "".join(f"int: {name} = 0;\n" for name in others)
    found = minizinc.solutions(f"var {low}..{low + 1}: {free};\n{constants}")
    if {each.get(free) for each in found} != {low, low + 1}:
        raise Stopped(
            f"a free variable is not listed as both {low} and {low + 1}; the file must hold no "
            "constraint and no add_to_output, and the solver must give all solutions"
        )
