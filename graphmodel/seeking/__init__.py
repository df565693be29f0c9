"""Finding the constraints that fit some examples, after Beldiceanu and Simonis."""

from graphmodel.seeking.ranking import Match, Question, seek, telling_apart
from graphmodel.seeking.reading import read_examples

__all__ = ["Match", "Question", "read_examples", "seek", "telling_apart"]
