"""Connectives and clauses over 0-1 variables."""
