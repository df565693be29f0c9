"""Instances of any constraint, derived from its types and restrictions."""
