"""Instances that show a mutant to be wrong, made without the generator.

Each constraint has a solution of any odd size, written out here. It is then edited where the
planted faults are known to lie.
"""

from itertools import product

from graphmodel.fast.small.models import compiled_restrictions
from graphmodel.instances.ground import ground

SIZES = (5, 15, 41, 151)
COUNTING_SIZE = 301


def rising(n, step=1):
    return list(range(1, step * n + 1, step))


def mixed(n):
    """All of 1..n, out of order."""
    return [*range(1, n + 1, 2), *range(2, n + 1, 2)]


def few(n):
    return [position % 3 for position in range(n)]


def nodes(successors):
    return list(enumerate(successors, 1))


def ring(n, first=1):
    return [*range(first + 1, first + n), first]


def chain(n):
    return [{v for v in (node - 1, node + 1) if 1 <= v <= n} for node in range(1, n + 1)]


def loop(n, first=1):
    return [{first + (k - 1) % n, first + (k + 1) % n} for k in range(n)]


SOLUTIONS = {
    "all_equal": lambda n: ([3] * n,),
    "all_min_dist": lambda n: (2, rising(n, 2)),
    "alldifferent": lambda n: (mixed(n),),
    "alldifferent_consecutive_values": lambda n: (mixed(n),),
    "alldifferent_cst": lambda n: ([(v, 1) for v in mixed(n)],),
    "alldifferent_except_0": lambda n: ([0, 0, *mixed(n - 2)],),
    "among": lambda n: (n, [1] * n, [1, 5]),
    "among_low_up": lambda n: (n - 1, n - 1, [0] + [1] * (n - 1), [1]),
    "among_seq": lambda n: (1, 1, 3, few(n), [1]),
    "arith": lambda n: (few(n), "<", 3),
    "arith_sliding": lambda n: ([1] * n, "<=", n),
    "atleast": lambda n: (n, [2] * n, 2),
    "atleast_nvalue": lambda n: (n, mixed(n)),
    "atmost": lambda n: (n - 1, [2] * (n - 1) + [1], 2),
    "atmost_nvalue": lambda n: (3, few(n)),
    "balance": lambda n: (n - 2, [0] + [1] * (n - 1)),
    "between_min_max": lambda n: (n, rising(n)),
    "bin_packing": lambda n: (2, [(k // 2, 1) for k in range(n)]),
    "change": lambda n: (n - 1, few(n), "!="),
    "circuit": lambda n: (nodes(ring(n)),),
    "circular_change": lambda n: (n - 1, rising(n), "<"),
    "common": lambda n: (n, n, mixed(n), rising(n)),
    "connected": lambda n: (nodes(chain(n)),),
    "count": lambda n: (1, [1] * n, "=", n),
    "counts": lambda n: ([1, 2], [1] * n, "=", n),
    "cumulative": lambda n: ([(k, 2, k + 2, 1) for k in range(n)], 2),
    "cycle": lambda n: (1, nodes(ring(n))),
    "decreasing": lambda n: (rising(n)[::-1],),
    "differ_from_at_least_k_pos": lambda n: (n, rising(n), [v + 1 for v in rising(n)]),
    "disjoint": lambda n: (rising(n, 2), [v + 1 for v in rising(n, 2)]),
    "disjunctive": lambda n: ([(2 * k, 2) for k in range(n)],),
    "element": lambda n: (n, rising(n), n),
    "exactly": lambda n: (n, [4] * n, 4),
    "global_cardinality": lambda n: (few(n), [(v, few(n).count(v)) for v in range(3)]),
    "global_cardinality_low_up": lambda n: (few(n), [(v, 1, few(n).count(v)) for v in range(3)]),
    "global_contiguity": lambda n: ([0] + [1] * (n - 1),),
    "increasing": lambda n: (rising(n),),
    "inverse": lambda n: ([(k + 1, (k + 1) % n + 1, (k - 1) % n + 1) for k in range(n)],),
    "lex_alldifferent": lambda n: ([[[0, v]] for v in mixed(n)],),
    "lex_different": lambda n: ([1] * n, [1] * (n - 1) + [2]),
    "lex_equal": lambda n: (few(n), few(n)),
    "lex_less": lambda n: ([1] * n, [1] * (n - 1) + [2]),
    "lex_lesseq": lambda n: (few(n), few(n)),
    "longest_change": lambda n: (n, rising(n), "<"),
    "max_nvalue": lambda n: (n, [1] * n),
    "maximum": lambda n: (n, rising(n)),
    "min_nvalue": lambda n: (n, [1] * n),
    "minimum": lambda n: (1, rising(n)[::-1]),
    "not_all_equal": lambda n: ([1] * (n - 1) + [2],),
    "not_in": lambda n: (0, rising(n, 2)),
    "npair": lambda n: (n, [(v, 0) for v in mixed(n)]),
    "nvalue": lambda n: (n, mixed(n)),
    "permutation": lambda n: (mixed(n),),
    "proper_forest": lambda n: (1, nodes(chain(n))),
    "range_ctr": lambda n: (rising(n), "=", n),
    "same": lambda n: (few(n), few(n)[::-1]),
    "sliding_sum": lambda n: (3, 3, 3, few(n)),
    "smooth": lambda n: (n - 1, 1, rising(n, 2)),
    "soft_alldifferent_var": lambda n: (n - 3, few(n)),
    "soft_same_var": lambda n: (n, [0] * n, [1] * n),
    "sort": lambda n: (mixed(n), rising(n)),
    "stretch_path": lambda n: ([k // 2 % 2 for k in range(n - 1)] + [2], [(0, 2, 2), (1, 2, 2)]),
    "strictly_increasing": lambda n: (rising(n),),
    "sum_ctr": lambda n: ([1] * n, "=", n),
    "tour": lambda n: (nodes(loop(n)),),
    "tree": lambda n: (1, nodes([*range(2, n + 1), n])),
    "used_by": lambda n: (few(n), few(n)[::-1]),
    "uses": lambda n: (mixed(n), rising(n)),
}
APART = {
    "circuit": lambda n: (nodes(ring(n) + ring(n, n + 1)),),
    "connected": lambda n: (nodes(loop(n) + loop(n, n + 1)),),
    "cycle": lambda n: (1, nodes(ring(n) + ring(n, n + 1))),
    "tour": lambda n: (nodes(loop(n) + loop(n, n + 1)),),
    "tree": lambda n: (1, nodes([1] * n + [n + 1] * n)),
}
"""Two components, each of which would be a solution."""


def shifted(value, amount):
    """Add to an integer, or to the last one of an item."""
    if isinstance(value, tuple):
        return (*value[:-1], shifted(value[-1], amount))
    return value + amount if isinstance(value, int) else value


def edited(instance, places, new_items):
    """Yield the instance with one item of a collection replaced, or an integer moved by one."""
    for index, value in enumerate(instance):
        if isinstance(value, int):
            changed = [value - 1, value + 1]
        elif isinstance(value, tuple):
            changed = [
                (*value[:place], new, *value[place + 1 :])
                for place in places
                if place < len(value)
                for new in new_items(value, place)
            ]
        else:
            changed = []
        yield from ((*instance[:index], each, *instance[index + 1 :]) for each in changed)


def clashing(items, place):
    return [items[0], items[place - 1], shifted(items[place], 1), shifted(items[place], -1)]


def widened(instance):
    for bits in (8, 16, 32, 53, 64):
        yield from edited(instance, [0, 4], lambda items, at, b=bits: [shifted(items[at], 2**b)])
        for amount, integers_too in product([2 ** (bits - 1) - 2, 2**bits], (False, True)):
            yield tuple(
                tuple(shifted(item, amount) for item in value)
                if isinstance(value, tuple)
                else shifted(value, amount * integers_too)
                for value in instance
            )


def witnesses(constraint):
    """Return instances that meet the restrictions, the cheap ones first."""
    solutions = [ground(constraint, SOLUTIONS[constraint.name](size)) for size in SIZES]
    assert all(constraint.holds(*each) for each in solutions)
    small = [solutions[0], *edited(solutions[0], [4], clashing)]
    found = [*small, *(each for instance in small[:4] for each in widened(instance))]
    for size, solution in zip(SIZES[1:], solutions[1:], strict=True):
        places = [1, 12, size // 2, size - 1] if size < 100 else [1, size - 1]
        found += [solution, *edited(solution, places, clashing)]
    if apart := APART.get(constraint.name):
        found += [ground(constraint, apart(size)) for size in (3, 11)]
    found.append(ground(constraint, SOLUTIONS[constraint.name](COUNTING_SIZE)))
    allowed = compiled_restrictions(constraint)
    return [each for each in dict.fromkeys(found) if allowed(*each)]
