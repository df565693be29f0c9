"""The colours, type sizes and Graphviz attributes of every figure.

The collections are told apart by a blue and a paler yellow, which greyscale and all common kinds
of colour blindness keep. Red is for faults alone. Each mark also differs in weight or dashes.
"""

from collections.abc import Mapping
from typing import TypeAlias

Style: TypeAlias = Mapping[str, str]

FONT = "Arial,Liberation Sans,Helvetica,Nimbus Sans,DejaVu Sans,sans-serif"
TITLE_SIZE, TEXT_SIZE, SMALL_SIZE = 13, 11, 10
"""No text is smaller, so that a figure can be printed at seven tenths of its size."""

INK = "#1f2933"
MUTED = "#5f6b7a"
PALE = "#8a94a1"
FAINT = "#c3cad3"
PAPER = "#f0f2f5"
BAND = "#dde1e7"
ARC = "#55606e"
BLUE = "#1f6aa5"
FAULT = "#b81d0c"
FAULT_PAPER = "#fdeeeb"
BANDS = (BAND, "#a9c2de", "#6bb29a")
FAULT_BANDS = ("#f9d3cc", "#eea396", "#da705f")
"""Shades taken in turn, since two groups may cross. Each is darker than the last."""

_COLLECTIONS = (
    {"fillcolor": "#b0d2f0", "color": BLUE},
    {"fillcolor": "#fff0bf", "color": "#a87400"},
    {"fillcolor": "#b9e4d4", "color": "#00745a"},
    {"fillcolor": "#ffffff", "color": INK},
)

NODES = {"fontname": FONT, "fontsize": str(TEXT_SIZE), "fontcolor": INK}
EDGES = NODES | {"color": ARC, "penwidth": "0.9", "arrowsize": "0.6"}
ARROW_LENGTH = 7.0

DROPPED_VERTEX = {"fillcolor": "white", "color": FAINT, "fontcolor": PALE, "class": "dropped"}
FAULTY_VERTEX = {"color": FAULT, "fontcolor": FAULT, "penwidth": "2.8", "class": "fault"}
DROPPED_FAULTY_VERTEX = DROPPED_VERTEX | FAULTY_VERTEX | {"class": "dropped fault"}
COUNTED_ARC = {"color": "#1673c4", "penwidth": "1.8", "class": "counted"}
FAULTY_ARC = {"color": FAULT, "penwidth": "3", "arrowsize": "0.5", "class": "kept fault"}
MISSING_ARC = {"color": FAULT, "penwidth": "1.4", "style": "dashed", "class": "missing fault"}
GUIDE = {"shape": "box", "style": "filled", "color": BAND, "penwidth": "0.2", "class": "guide"}
GROUP = {"fillcolor": PAPER, "color": FAINT, "class": "group"}
INNER_GROUP = GROUP | {"fillcolor": BAND, "color": "#9aa4b1"}
FAULTY_GROUP = {"fillcolor": FAULT_PAPER, "color": FAULT, "penwidth": "2", "class": "group fault"}
BOX = {"shape": "box", "style": "rounded,filled"}
DISC = {"shape": "circle", "style": "filled"}
STATE = {"shape": "ellipse", "style": "filled", "width": "0.47", "height": "0.47", "margin": "0.02"}


def collection(position: int) -> dict[str, str]:
    """Return the colours of the vertices of one input."""
    return _COLLECTIONS[position % len(_COLLECTIONS)]


def outline(arc: Style) -> dict[str, str]:
    """Return the look of the frame that stands for the arcs of a complete graph."""
    line = {name: arc.get(name, EDGES[name]) for name in ("color", "penwidth")}
    return line | {"fillcolor": "white", "class": f"complete {arc.get('class', '')}".strip()}


def cell(arc: Style) -> tuple[float, dict[str, str]]:
    """Return the size and the look of an arc in a matrix. Each kind has a shape of its own."""
    colour, kind = arc.get("color", ARC), arc.get("class", "")
    size, form = {
        "": (7, DISC),
        "counted": (13, {"shape": "diamond", "style": "filled"}),
        "kept fault": (12, {"shape": "box", "style": "filled"}),
        "missing fault": (11, {"shape": "box", "style": "solid", "penwidth": "1.4"}),
    }[kind]
    return size, form | {"color": colour, "fillcolor": colour, "class": f"cell {kind}".strip()}
