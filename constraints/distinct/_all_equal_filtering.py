"""Arc consistency for `soft_all_equal_min_var`, after Hebrard and others.

Phase 1 finds the values that the most domains hold: the peak of the domains' envelope. Phase 2
bounds N and, if N leaves no slack, confines to the peak each variable that holds all of it.
"""

from collections import Counter
from itertools import accumulate

from graphmodel import Domain, GraphModelError

Filtered = tuple[Domain, list[Domain]] | None

MAX_COUNTED, MAX_KEPT = 100_000_000, 5_000_000
"""The most values that `two_phase` visits, and the most different ones that it stores."""


def two_phase(n: Domain, variables: list[Domain]) -> Filtered:
    """Count value by value, in time linear in the sum of the domains' sizes."""
    union = Domain.of_intervals(each for domain in variables for each in domain.intervals)
    if union.size > MAX_KEPT or sum(domain.size for domain in variables) > MAX_COUNTED:
        raise GraphModelError(
            f"two_phase counts value by value, up to {MAX_KEPT:,} different values and "
            f"{MAX_COUNTED:,} in all: use sweep, which gives the same result at any width"
        )
    envelope = Counter(value for domain in variables for value in domain)
    height = max(envelope.values(), default=0)
    return _pruned(n, variables, height, Domain(v for v in envelope if envelope[v] == height))


def sweep(n: Domain, variables: list[Domain]) -> Filtered:
    """Sweep over where intervals start and end, at a cost that ignores their width."""
    change: Counter[int] = Counter()
    for domain in variables:
        for low, high in domain.intervals:
            change[low] += 1
            change[high + 1] -= 1
    events = sorted(change)
    heights = list(accumulate(change[event] for event in events))
    height = max(heights, default=0)
    stretches = zip(events, events[1:], heights, strict=False)
    peak = Domain.of_intervals((start, end - 1) for start, end, at in stretches if at == height)
    return _pruned(n, variables, height, peak)


def _pruned(n: Domain, variables: list[Domain], height: int, peak: Domain) -> Filtered:
    fewest_changes = len(variables) - height
    if n.high < fewest_changes:
        return None
    if n.high == fewest_changes:
        variables = [peak if peak <= domain else domain for domain in variables]
    return n & Domain.between(fewest_changes, n.high), variables
