"""Holding `count` against the published tables. As a script, it runs the rows that tests skip."""

from time import process_time

import reference

import graphmodel as gm
from graphmodel.counting.space import space_of
from graphmodel.counting.tables import Count

TOO_LONG_FROM = {
    "all_equal_peak_max": 8,
    "all_equal_valley_min": 8,
    "golomb": 8,
    "nvisible_from_end": 8,
    "symmetric_alldifferent_except_0": 8,
}
RANGES = {
    "deepest_valley": lambda n: {"DEPTH": [*range(n + 1), 1_000_000]},
    "highest_peak": lambda n: {"HEIGHT": [*range(n + 1), -1_000_000]},
    "increasing_sum": lambda n: {"S": range(n * n + 1)},
    "sum_of_increments": lambda n: {"LIMIT": range(n * n // 2 + 1)},
}
"""The parameters that the published tables take beyond `0..n`."""
_BY_PURPOSE = {4: 585, 5: 6188, 6: 72716, 7: 931700, 8: 12899217}
CORRECTED = {"all_equal_peak_max": _BY_PURPOSE, "all_equal_valley_min": _BY_PURPOSE}
"""The totals that are wrong as published, as their errata give them."""


def assert_reproduced(name, row, plain=False):
    n = row["n"]
    fixed = RANGES[name](n) if name in RANGES else {}
    space = space_of(gm.lookup(name), n, range(row["low"], row["high"] + 1), fixed)
    table = Count(space, plain=plain).run()
    assert table.total == CORRECTED.get(name, {}).get(n, row["total"]), row
    assert {str(k): v for k, v in table.by_parameter.items()} == (row["by_parameter"] or {})


if __name__ == "__main__":
    for name in sorted(TOO_LONG_FROM.keys() - {"golomb"}):
        for row in reference.entry(name)["counts"]:
            if row["n"] >= TOO_LONG_FROM[name]:
                started = process_time()
                assert_reproduced(name, row)
                print(f"{name} at n = {row['n']}: {process_time() - started:.0f} s", flush=True)
