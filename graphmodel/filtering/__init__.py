"""Filtering: removing from each domain the values that are in no solution."""

from graphmodel.filtering.methods import Filtered, filter_domains

__all__ = ["Filtered", "filter_domains"]
