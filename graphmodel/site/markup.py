"""Text as HTML. Every function escapes all of its text, and adds only its own tags."""

import re
from collections.abc import Callable, Mapping

from markupsafe import Markup, escape

from graphmodel.figures.text import typeset

_MENTION = re.compile(
    r"(?<![\w.])([A-Z]\w*|\w+(?=\()|(?<=implies )\w+|(?<=same as )\w+)(?![\w.])", re.ASCII
)
"""A word in capitals, a call, or the other side of a claim."""


def _marked(text: str, pattern: re.Pattern[str], mark: Callable[[str], str]) -> Markup:
    """Escape a text, and mark up what the pattern's one group finds in it."""
    parts = enumerate(pattern.split(text))
    return Markup().join(mark(part) if index % 2 else part for index, part in parts)


def formula(text: str, links: Mapping[str, str] = {}) -> Markup:
    """Typeset the catalogue's notation, with links from the names that have a page."""

    def linked(name: str) -> str:
        return Markup('<a href="{}">{}</a>').format(links[name], name) if name in links else name

    return _marked(typeset(text).replace(" -> ", " → "), _MENTION, linked)


def prose(text: str) -> Markup:
    """Set what a docstring has in backquotes as code."""
    return _marked(text, re.compile(r"`([^`]+)`"), Markup("<code>{}</code>").format)


def python(text: str) -> Markup:
    """Mark the lines of a program that are comments."""
    return _marked(text, re.compile(r"^(#.*)", re.MULTILINE), Markup("<i>{}</i>").format)


def breakable(name: str) -> Markup:
    """Let a long name wrap after its underscores."""
    return Markup("_<wbr>").join(map(escape, name.split("_")))
