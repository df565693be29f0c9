"""Counting the solutions of a constraint, in total and by the value of its parameter."""

from graphmodel.counting.tables import CountTable, count

__all__ = ["CountTable", "count"]
