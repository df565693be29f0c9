"""What typeset text has in place of ASCII: mathematical letters, brackets, dashes and blanks."""

import re
import unicodedata
from functools import lru_cache

_LOOKALIKES = {
    other: plain
    for plain, others in {
        "<": "⟨\u2329\u3008",
        ">": "⟩\u232a\u3009",
        "-": "−–‐‑",
        "'": "\u2018\u2019",
        '"': "“”",
    }.items()
    for other in others
}
# The forms of NFKC that keep a meaning. The others do not: it would make 25 of 2⁵.
_SAME_MEANING = ("<font>", "<wide>", "<small>")
_SPACE = "\u00a0\u2000-\u200a\u202f\u205f\u3000"
_INVISIBLE = "\u00ad\u200b-\u200f\u202a-\u202e\u2060-\u2064\u2066-\u2069\ufe00-\ufe0f"


def in_ascii(text: str) -> tuple[str, list[int]]:
    """Return the plain text, and for each invisible character its offset there.

    Between two digits a blank stays, since it may or may not separate two integers.

    >>> in_ascii("𝚒𝚗\u2061(𝟸,\u00a0〈−1〉)")
    ('in(2, <-1>)', [2])
    """
    if not text.isascii():
        text = re.sub(r"[^\0-\x7f]{1,40}", lambda found: _plain(found[0]), text)
    gaps: list[int] = []
    if text.isascii():
        return text, gaps

    def close_up(found: re.Match[str]) -> str:
        gaps.extend([found.start() - len(gaps)] * len(found[0]))
        return ""

    text = re.sub(_beside_a_number(_SPACE), lambda found: " " * len(found[0]), text)
    return re.sub(_beside_a_number(_INVISIBLE), close_up, text), gaps


def _beside_a_number(blanks: str) -> str:
    """Match a run of these characters, unless it has a digit on both sides."""
    return rf"(?<![0-9{blanks}])[{blanks}]+|[{blanks}]++(?![0-9])"


@lru_cache(maxsize=1024)
def _plain(characters: str) -> str:
    return "".join(map(_plain_character, characters))


def _plain_character(character: str) -> str:
    if unicodedata.decomposition(character).startswith(_SAME_MEANING):
        character = unicodedata.normalize("NFKC", character)[0]
    return _LOOKALIKES.get(character, character)
