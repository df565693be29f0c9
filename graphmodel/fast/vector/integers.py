"""Exact arithmetic on columns: 64 bits where the result is sure to fit, Python integers if not.

Wherever a column is expected, a Python scalar stands for the same value on every row.
"""

import operator
from collections.abc import Callable, Sequence
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

Array: TypeAlias = NDArray[Any]
Column: TypeAlias = Any
"""An array with a value per row, or one value for all rows."""

LARGEST = 2**63 - 1


def magnitude(values: Column) -> int:
    """Bound the absolute values; anything above `LARGEST` only means that they are too large."""
    if not isinstance(values, np.ndarray):
        return int(min(abs(values), LARGEST + 1))
    if values.dtype == object:
        return LARGEST + 1
    return max(-int(values.min()), int(values.max())) if len(values) else 0


def filled(values: Column, size: int) -> Array:
    """Return a column as an array."""
    if isinstance(values, np.ndarray):
        return values
    return np.full(size, values, None if magnitude(values) <= LARGEST else object)


def summable(values: Column, size: int) -> Array:
    """Return an array in which `size` values can be added up without overflow."""
    array = filled(values, size)
    if array.dtype == bool:
        return array.astype(np.int64)
    return array if magnitude(array) * size <= LARGEST else array.astype(object, copy=False)


def running_sums(values: Column, size: int) -> Array:
    """Return the sum of the values before each position, and of them all."""
    array = summable(values, size)
    sums = np.zeros(size + 1, array.dtype)
    np.cumsum(array, out=sums[1:])
    return sums


def _exact(
    on_scalars: Callable[..., Any], on_arrays: Callable[..., Any], bound: Callable[[list[int]], int]
) -> Callable[..., Column]:
    def operation(*operands: Column) -> Column:
        if not any(isinstance(each, np.ndarray) for each in operands):
            return on_scalars(*operands)
        sizes = list(map(magnitude, operands))
        if max(bound(sizes), *sizes) > LARGEST:
            return on_arrays(*(np.asarray(each, object) for each in operands))
        return on_arrays(*operands)

    return operation


add = _exact(operator.add, np.add, sum)
subtract = _exact(operator.sub, np.subtract, sum)
multiply = _exact(operator.mul, np.multiply, lambda sizes: sizes[0] * sizes[1])
divide = _exact(operator.floordiv, np.floor_divide, max)
modulo = _exact(operator.mod, np.remainder, max)
absolute = _exact(abs, np.absolute, max)
least = _exact(min, np.minimum, max)
greatest = _exact(max, np.maximum, max)


def sign(values: Column) -> Column:
    return (values > 0) * 1 - (values < 0) * 1


def negation(truths: Column) -> Column:
    return ~truths if isinstance(truths, np.ndarray) else not truths


def chosen(mask: Column, then: Column, otherwise: Column) -> Column:
    if not isinstance(mask, np.ndarray):
        return then if mask else otherwise
    return np.where(mask, filled(then, 1), filled(otherwise, 1))


def joined(parts: Sequence[Column], sizes: Sequence[int]) -> Array:
    """Return several columns, of these sizes, one after another."""
    arrays = list(map(filled, parts, sizes))
    return arrays[0] if len(arrays) == 1 else np.concatenate(arrays or [np.zeros(0, np.int64)])
