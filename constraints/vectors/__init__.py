"""Vectors and matrices, ordered, compared or counted."""
