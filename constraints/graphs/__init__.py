"""Circuits, trees, paths and other shapes of a graph."""
