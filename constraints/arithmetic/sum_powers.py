"""The sum of the squares, cubes or higher powers of the values, compared with a bound."""

import math
from collections.abc import Sequence

from graphmodel import Claim, Constraint, contractible, extensible, implies, permutable, sum_

from .._vocabulary import VARIABLES, between
from .sum_ctr import AT_LEAST, AT_MOST, CTR, SIGNED_TERMS, TYPICAL, UNBOUNDED_NEW_TERM, VAR

_SQUARED_TERMS = [contractible(VARIABLES, when=AT_MOST), extensible(VARIABLES, when=AT_LEAST)]


def _sum_of(stem: str, exponent: int, powers: str, claims: Sequence[Claim] = ()) -> Constraint:
    odd, total = exponent % 2, 3**exponent + (-2) ** exponent + 1
    return Constraint(
        f"sum_{stem}_ctr",
        synonyms=[f"sum_{stem}", f"sum_of_{stem}", f"sum_of_{stem}_ctr"],
        arguments=[VARIABLES, CTR, VAR],
        purpose=f"The {powers} of the values add up to a total that compares with VAR as CTR says.",
        origin="Ordinary arithmetic.",
        typical=TYPICAL,
        condition=CTR(sum_(VARIABLES.var**exponent), VAR),
        checker=lambda values, compare, bound: compare(
            sum(math.prod([value] * exponent) for value in values), bound
        ),
        claims=[permutable(VARIABLES), SIGNED_TERMS if odd else _SQUARED_TERMS, claims],
        examples=[([3, -2, 1], "=", total)],
        counterexamples=[([3, -2, 1], "<", total)],
        errata=UNBOUNDED_NEW_TERM if odd else [],
        keywords=["arithmetic constraint", "sum"],
    )


sum_squares_ctr = _sum_of(
    "squares",
    2,
    "squares",
    claims=[
        implies(other, when=between(-1, VARIABLES.var, 1))
        for other in ("sum_powers4_ctr", "sum_powers6_ctr")
    ],
)
sum_cubes_ctr = _sum_of("cubes", 3, "cubes")
sum_powers4_ctr = _sum_of("powers4", 4, "fourth powers")
sum_powers5_ctr = _sum_of("powers5", 5, "fifth powers")
sum_powers6_ctr = _sum_of("powers6", 6, "sixth powers")
