"""Text as HTML. Every function escapes all of its text, and adds only its own tags."""

import re
from collections.abc import Callable, Mapping
from functools import lru_cache
from itertools import groupby

from markupsafe import Markup
from pygments.lexers import PythonLexer
from pygments.token import Comment, Keyword, Operator, String

from graphmodel.figures.text import typeset

_MENTION = re.compile(
    r"(?<![\w.])([A-Z]\w*|\w+(?=\()|(?<=implies )\w+|(?<=same as )\w+)(?![\w.])", re.ASCII
)
"""A word in capitals, a call, or the other side of a claim."""
_LEXER = PythonLexer(ensurenl=False)
_TAGS = {Comment: "i", Keyword: "b", Operator.Word: "b", String: "samp"}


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


@lru_cache(maxsize=1024)
def python(text: str) -> Markup:
    """Mark a program's keywords, strings and comments."""
    runs = groupby(_LEXER.get_tokens(text), key=lambda token: _tag(token[0]))
    texts = ((tag, "".join(part for _, part in tokens)) for tag, tokens in runs)
    return Markup().join(Markup(f"<{tag}>{{}}</{tag}>").format(x) if tag else x for tag, x in texts)


@lru_cache
def _tag(kind: object) -> str | None:
    return next((tag for general, tag in _TAGS.items() if kind in general), None)


def breakable(name: str) -> Markup:
    """Let a long name wrap after its underscores and slashes."""
    return _marked(name, re.compile("([_/])"), Markup("{}<wbr>").format)
