"""Which instance each row belongs to, and aggregates per instance."""

from __future__ import annotations

from dataclasses import dataclass
from math import prod

import numpy as np

from graphmodel.fast.vector.columns import Index, row_array, selected, take
from graphmodel.fast.vector.integers import Column, chosen, filled, summable


@dataclass(frozen=True, eq=False)
class Owners:
    """`size` rows shared out among `count` owners. A lone owner gets scalars as its aggregates."""

    rows: Index
    size: int
    count: int

    @classmethod
    def of(cls, rows: Index, size: int, count: int) -> Owners:
        return cls(0 if count == 1 else row_array(rows, size), size, count)

    def take(self, rows: Index, size: int) -> Owners:
        return Owners.of(take(self.rows, rows), size, self.count)

    def where(self, mask: Column) -> Owners:
        if self.count == 1:
            return Owners(0, int(np.count_nonzero(filled(mask, self.size))), 1)
        return self.take(*selected(mask, self.size))

    def sizes(self) -> Column:
        return self.size if self.count == 1 else np.bincount(self.rows, minlength=self.count)

    def tally(self, mask: Column) -> Column:
        return self.where(mask).sizes()

    def sum(self, values: Column) -> Column:
        array = summable(values, self.size)
        if self.count == 1:
            return array.sum(keepdims=True).item()
        sums = np.zeros(self.count, array.dtype)
        np.add.at(sums, self.rows, array)
        return sums

    def product(self, values: Column) -> Column:
        array = filled(values, self.size)
        if self.count == 1:
            return 0 if (array == 0).any() else prod(array[array != 1].tolist())
        products = np.ones(self.count, object)
        np.multiply.at(products, self.rows, array.astype(object))
        return products

    def least(self, values: Column) -> Column:
        return self._extreme(np.minimum, values)

    def greatest(self, values: Column) -> Column:
        return self._extreme(np.maximum, values)

    def _extreme(self, pick: np.ufunc, values: Column) -> Column:
        """An owner of no row gets 0."""
        if not isinstance(values, np.ndarray):
            return chosen(self.sizes() > 0, values, 0)
        if self.count == 1:
            return pick.reduce(values, keepdims=True).item() if self.size else 0
        extremes = np.zeros(self.count, values.dtype)
        extremes[self.rows] = values
        pick.at(extremes, self.rows, values)
        return extremes
