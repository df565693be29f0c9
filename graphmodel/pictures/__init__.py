"""The pictures that constraints declare, drawn with matplotlib."""

from graphmodel.pictures.pages import MAX_SOLUTIONS, declared_picture, picture, sheet

__all__ = ["MAX_SOLUTIONS", "declared_picture", "picture", "sheet"]
