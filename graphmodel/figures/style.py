"""The colours, type sizes and Graphviz attributes of every figure.

The collections are told apart by blue and yellow, which all common kinds of colour blindness
keep. Each highlight also differs in weight or dashes, so none rests on hue alone.
"""

from collections.abc import Mapping
from typing import TypeAlias

Style: TypeAlias = Mapping[str, str]

FONT = "Arial,Liberation Sans,Helvetica,Nimbus Sans,DejaVu Sans,sans-serif"
TITLE_SIZE, TEXT_SIZE, SMALL_SIZE, TAG_SIZE = 13, 11, 10, 8

INK = "#1f2933"
MUTED = "#5f6b7a"
FAINT = "#c3cad3"
PAPER = "#f0f2f5"
BAND = "#dde1e7"
ARC = "#55606e"
BLUE = "#1f6aa5"
RED = "#d7301f"
FAULT = "#8e1a8c"
FAULT_PAPER = "#f8ecf7"
BANDS = (BAND, "#f3d9a4", "#a9d8c8")
FAULT_BANDS = ("#ebc9ea", "#d3a0d2", "#f6e0f5")
"""Shades taken in turn, since two groups may cross."""

_COLLECTIONS = (
    {"fillcolor": "#cfe5f7", "color": BLUE},
    {"fillcolor": "#fff0bf", "color": "#a87400"},
    {"fillcolor": "#b9e4d4", "color": "#00745a"},
    {"fillcolor": "#ffffff", "color": INK},
)

NODES = {"fontname": FONT, "fontsize": str(TEXT_SIZE), "fontcolor": INK}
EDGES = NODES | {"color": ARC, "penwidth": "0.9", "arrowsize": "0.6"}
ARROW_LENGTH = 7.0

DROPPED_VERTEX = {"fillcolor": "white", "color": FAINT, "fontcolor": "#8a94a1", "class": "dropped"}
FAULTY_VERTEX = {"color": FAULT, "fontcolor": FAULT, "penwidth": "2.2", "class": "fault"}
COUNTED_ARC = {"color": RED, "penwidth": "1.5", "class": "counted"}
MISSING_ARC = {"color": FAULT, "penwidth": "1.8", "style": "dashed", "class": "fault"}
GUIDE = {"shape": "box", "style": "filled", "color": BAND, "penwidth": "0.2", "class": "guide"}
GROUP = {"fillcolor": PAPER, "color": FAINT, "class": "group"}
INNER_GROUP = GROUP | {"fillcolor": BAND, "color": "#9aa4b1"}
FAULTY_GROUP = {"fillcolor": FAULT_PAPER, "color": FAULT, "penwidth": "1.4", "class": "group fault"}
BOX = {"shape": "box", "style": "rounded,filled"}
DISC = {"shape": "circle", "style": "filled"}


def collection(position: int) -> dict[str, str]:
    """Return the colours of the vertices of one input."""
    return _COLLECTIONS[position % len(_COLLECTIONS)]
