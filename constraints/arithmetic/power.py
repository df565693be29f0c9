"""One variable raised to the power of another."""

from graphmodel import Constraint, Erratum, determined, dvar, if_then, min_

X, N, Y = dvar("X"), dvar("N"), dvar("Y")

_WITHIN_REACH = if_then(X > 1, 2 ** min_(N, 1000) <= Y)
"""True of every solution. It rejects a huge exponent without computing the power."""


def _check_power(x: int, n: int, y: int) -> bool:
    if x <= 1:
        return y == (x if n else 1)
    while n and y and y % x == 0:
        n, y = n - 1, y // x
    return (n, y) == (0, 1)


power = Constraint(
    "power",
    synonyms=["xexpyeqz"],
    arguments=[X, N, Y],
    purpose="Y is X to the power N, where 0 to the power 0 is 1.",
    origin="From work on modelling while loops (Denmat et al., 2007).",
    systems={"JaCoP": ["xexpyeqz"]},
    restrictions=[X >= 0, N >= 0, Y >= 0],
    typical=[X > 1, N > 1, N < 5, Y > 1],
    condition=[if_then(_WITHIN_REACH, Y == X**N), _WITHIN_REACH],
    checker=_check_power,
    claims=[determined(Y, by=[X, N])],
    examples=[(3, 2, 9)],
    counterexamples=[(2, 3, 9), (2, 10**18, 1024)],
    errata=[
        Erratum(
            "edge case",
            "Nothing says what 0 to the power 0 is.",
            solutions=[(0, 0, 1)],
            non_solutions=[(0, 0, 0)],
        )
    ],
    keywords=["arithmetic constraint", "ternary constraint", "functional dependency"],
)
