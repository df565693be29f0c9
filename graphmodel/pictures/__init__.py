"""The pictures that constraints declare, drawn with matplotlib."""

from graphmodel.pictures.pages import picture, require_drawable, sheet

__all__ = ["picture", "require_drawable", "sheet"]
