"""Evaluations and automata as Graphviz graphs, which draw themselves with no system Graphviz."""

from graphmodel.figures.automata import automaton_figure
from graphmodel.figures.figure import Figure
from graphmodel.figures.panels import evaluation_figure, graph_figure, inline_svg

__all__ = ["Figure", "automaton_figure", "evaluation_figure", "graph_figure", "inline_svg"]
