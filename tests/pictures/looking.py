"""Reading a picture back from its figure."""

from matplotlib.colors import same_color

from graphmodel.figures import style
from graphmodel.pictures.canvas import width_of


def texts(figure):
    return [each.get_text() for each in figure.axes[0].texts]


def prose(figure):
    return " ".join(texts(figure))


def marks(figure, means=None):
    drawn = [*figure.axes[0].patches, *figure.axes[0].lines]
    named = [each for each in drawn if each.get_label() and each.get_label()[0] != "_"]
    return [each for each in named if means in (None, each.get_label())]


def is_red(artist):
    getters = ("get_color", "get_edgecolor", "get_markeredgecolor")
    colours = [getattr(artist, name)() for name in getters if hasattr(artist, name)]
    return any(same_color(colour, style.FAULT) for colour in colours)


def written_in(figure, means):
    """Return the texts inside each box with this meaning, in reading order."""
    found = []
    for box in marks(figure, means):
        inside = [x for x in figure.axes[0].texts if box.get_transform() == x.get_transform()]
        inside = [x for x in inside if box.get_path().contains_point(x.get_position())]
        found.append(" ".join(each.get_text() for each in inside))
    return found


def assert_sound(figure, *, holds):
    """Red is for faults alone, the legend is full, and the text is legible and on the page."""
    (axes,) = figure.axes
    assert any(map(is_red, [*axes.patches, *axes.lines, *axes.texts])) != holds
    letters = "".join(filter(str.isalnum, prose(figure)))
    for means in {each.get_label() for each in marks(figure)}:
        assert "".join(filter(str.isalnum, means))[:20] in letters
    width, height = figure.get_size_inches() * 72
    for text in axes.texts:
        assert text.get_fontsize() >= 7
        x, y = text.get_transform().transform(text.get_position()) * 72 / figure.dpi
        length = 0 if text.get_rotation() else width_of(text.get_text(), text.get_fontsize())
        left = x - length * {"left": 0, "center": 0.5, "right": 1}[text.get_horizontalalignment()]
        assert 0 <= left <= left + length <= width and 0 <= y <= height, text
