"""Boxes, points and segments in space."""
