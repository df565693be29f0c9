"""The faults of real implementations, planted in any checker by changing what it sees."""

from collections import Counter
from functools import partial

import networkx as nx


def each_integer(change, value):
    if isinstance(value, list):
        return [each_integer(change, part) for part in value]
    if isinstance(value, tuple):
        return value._make(each_integer(change, part) for part in value)
    if isinstance(value, frozenset):
        return frozenset(map(change, value))
    return change(value) if isinstance(value, int) else value


def wrapped(bits, value):
    return (value + 2 ** (bits - 1)) % 2**bits - 2 ** (bits - 1)


def narrow(change):
    return lambda right, arguments: right(*each_integer(change, arguments))


def narrow_count(right, arguments):
    """A count is kept in a byte, so it never equals one that does not fit."""
    size = longest(arguments)
    counts = [each for each in arguments if isinstance(each, int) and each <= size]
    return max(counts, default=0) < 256 and right(*arguments)


def longest(arguments):
    return max(len(each) for each in arguments if isinstance(each, list))


def seeing(choose):
    """Show the checker only some items of the longest collections."""

    def fault(right, arguments):
        size = longest(arguments)
        return right(
            *(choose(x) if isinstance(x, list) and len(x) == size else x for x in arguments)
        )

    return fault


def skipping(skipped):
    def choose(items):
        positions = skipped(len(items)) if len(items) > 8 else ()
        return [item for position, item in enumerate(items) if position not in positions]

    return seeing(choose)


def in_windows(width):
    def fault(right, arguments):
        starts = range(0, max(1, longest(arguments) - width // 2), width // 2)
        windows = (seeing(lambda items, at=at: items[at : at + width]) for at in starts)
        return all(window(right, arguments) for window in windows)

    return fault


def by_component(least):
    """Judge each component of a graph alone, once all have `least` nodes."""

    def fault(right, arguments):
        *others, nodes = arguments
        graph = nx.Graph()
        for node in nodes:
            heads = node[1] if isinstance(node[1], frozenset) else [node[1]]
            graph.add_edges_from((node.index, head) for head in [node.index, *heads])
        for part in nx.connected_components(graph):
            numbers = {old: new for new, old in enumerate(sorted(part), 1)}
            own = each_integer(numbers.get, [node for node in nodes if node.index in part])
            if len(part) < least or not right(*others, own):
                return False
        return True

    return fault


def at_most_copies(most):
    def choose(items):
        seen = Counter()
        return [item for item in items if seen.update([repr(item)]) or seen[repr(item)] <= most]

    return seeing(choose)


def overflowing(room):
    return lambda right, arguments: longest(arguments) <= room and right(*arguments)


def lenient(fault):
    """Keep only the wrong acceptances of a fault: nothing but a near miss shows them."""
    return lambda right, arguments: right(*arguments) or fault(right, arguments)


def strict(fault):
    return lambda right, arguments: right(*arguments) and fault(right, arguments)


FAULTS = {
    "narrow integers": {
        "8 bits, lenient": lenient(narrow(partial(wrapped, 8))),
        "16 bits, strict": strict(narrow(partial(wrapped, 16))),
        "32 bits, lenient": lenient(narrow(partial(wrapped, 32))),
        "64 bits": narrow(partial(wrapped, 64)),
        "doubles": narrow(lambda value: int(float(value))),
        "a count in a byte": narrow_count,
    },
    "fixed buffers": {
        "the first 16, lenient": lenient(seeing(lambda items: items[:16])),
        "the first 32, strict": strict(seeing(lambda items: items[:32])),
        "the last 64, lenient": lenient(seeing(lambda items: items[-64:])),
        "the first 128": seeing(lambda items: items[:128]),
        "overflows at 100": overflowing(100),
    },
    "skipped positions": {
        "the middle, lenient": lenient(skipping(lambda size: [size // 2])),
        "the thirteenth": skipping(lambda size: [12]),
        "an odd last one, lenient": lenient(skipping(lambda size: [size - 1] * (size % 2))),
        "a run, lenient": lenient(skipping(lambda size: range(size // 3, size // 2 + 1))),
    },
    "local for global": {
        "windows of 12, lenient": lenient(in_windows(12)),
        "components of 3, lenient": lenient(by_component(3)),
        "components of 10, lenient": lenient(by_component(10)),
    },
    "sets for multisets": {
        "one copy, lenient": lenient(at_most_copies(1)),
        "four copies": at_most_copies(4),
    },
}


def mutant(fault, right):
    """Return a checker with the fault. It never raises, which would give it away."""

    def checker(*arguments):
        try:
            return bool(fault(right, list(arguments)))
        except Exception as error:
            if isinstance(error, MemoryError):
                raise
            return right(*arguments)

    return checker
