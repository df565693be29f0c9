"""Graph models compiled to CPMpy: posting, solving, filtering and proving.

A declaration is translated into a circuit (`terms`), per expression, generator and parameter.
Only the gates that the verdict depends on are then written as CPMpy constraints (`lowering`).
"""

from graphmodel.errors import MissingExtraError

try:
    import cpmpy  # noqa: F401
except ImportError as error:
    raise MissingExtraError.needed_for("solving with CPMpy", "solve") from error

from graphmodel.solving.posting import to_cpmpy

__all__ = ["to_cpmpy"]
