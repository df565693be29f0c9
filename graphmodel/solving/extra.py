"""What is used of CPMpy, or the error that says how to install it."""

from graphmodel.errors import MissingExtraError

try:
    import cpmpy as cp
    from cpmpy.exceptions import CPMpyException, IncompleteFunctionError
    from cpmpy.expressions.core import Comparison, Operator
    from cpmpy.expressions.core import Expression as CpmpyExpression
    from cpmpy.expressions.globalconstraints import GlobalConstraint
    from cpmpy.expressions.utils import argvals, eval_comparison, is_boolexpr
    from cpmpy.solvers.solver_interface import ExitStatus
    from cpmpy.transformations.safening import no_partial_functions
except ImportError as error:
    raise MissingExtraError.needed_for("solving with CPMpy", "solve") from error

__all__ = [
    "CPMpyException",
    "Comparison",
    "CpmpyExpression",
    "ExitStatus",
    "GlobalConstraint",
    "IncompleteFunctionError",
    "Operator",
    "argvals",
    "cp",
    "eval_comparison",
    "is_boolexpr",
    "no_partial_functions",
]
