"""Running readers on a random declaration, and shrinking what fails to a few lines."""

import ast
import traceback
from collections import Counter
from random import Random

from random_declarations.declarations import declaration
from random_declarations.instances import instances, outcome
from random_declarations.near_misses import near_miss
from random_declarations.readers import READERS, Disagreement
from random_declarations.vocabulary import NAMES

from graphmodel.errors import DeclarationError, GraphModelError
from graphmodel.evaluation.verdict import holds
from graphmodel.instances.ground import ground


def declared(source):
    names = dict(NAMES)
    exec(source, names)
    return names


def fault(reader, source):
    """Return how a reader fails on the `subject` and the `values` that the source defines."""
    names = declared(source)
    return _fault(reader, names["subject"], ground(names["subject"], names["values"]), Counter())


def _fault(reader, constraint, values, tally):
    try:
        tally[reader.__name__] += reader(constraint, values)
    except Exception as error:
        return error
    return None


def kind_of(error):
    if isinstance(error, Disagreement):
        return str(error).partition(":")[0]
    frame = traceback.extract_tb(error.__traceback__)[-1]
    return f"{type(error).__name__} in {frame.name}"


def faults(seed, readers, tally):
    """Yield the reader, the source and the error of each reader that fails on one declaration."""
    source, random = (near_miss if seed % 2 else declaration)(seed), Random(seed)
    try:
        constraint = declared(source)["subject"]
    except DeclarationError:
        tally["refused"] += 1
        return
    found = instances(constraint, random)
    tally["both verdicts"] += {True, False} <= {outcome(holds, constraint, each) for each in found}
    for reader in readers:
        for values in random.sample(found, min(len(found), READERS[reader])):
            if error := _fault(reader, constraint, values, tally):
                yield reader, f"{source}\nvalues = {_listed(values)}", error
                break


def _listed(value):
    if isinstance(value, tuple | frozenset):
        return list(map(_listed, value))
    return value


def shrunk(reader, source, error):
    """Cut parts out of the source for as long as the reader fails in the same way."""

    def still_fails(tree):
        try:
            found = fault(reader, ast.unparse(tree))
        except (GraphModelError, SyntaxError, NameError, TypeError, KeyError, AttributeError):
            return False
        return found is not None and kind_of(found) == kind_of(error)

    tree, before = ast.parse(source), None
    while before != (before := ast.unparse(tree)):
        _shrink(tree, lambda: still_fails(tree))
    return before


def _shrink(node, still_fails):
    for name, value in ast.iter_fields(node):
        for smaller in _smaller(value):
            kept = getattr(node, name)
            setattr(node, name, smaller)
            if still_fails():
                break
            setattr(node, name, kept)
    for child in ast.iter_child_nodes(node):
        _shrink(child, still_fails)


def _smaller(value):
    if isinstance(value, list):
        yield from (value[:at] + value[at + 1 :] for at in range(len(value)))
        for at, part in enumerate(value):
            yield from ([*value[:at], each, *value[at + 1 :]] for each in _smaller(part))
    elif isinstance(value, ast.Call | ast.BinOp | ast.UnaryOp | ast.Compare | ast.Attribute):
        yield ast.Constant(1)
        parts = ast.iter_child_nodes(value)
        yield from (part for part in parts if isinstance(part, ast.expr))
