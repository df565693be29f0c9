"""Recognising the files of other systems, so as to refuse each with one error."""

import re

from graphmodel.instances.source import ReadError, Source

OPENING = 2**16
"""How many characters of a source are looked at."""

_COMMENT = re.compile(r"%.*|/\*(?s:.*?)\*/|<!--(?s:.*?)-->|<\?xml.*?\?>")
_OURS = re.compile(r"\s*(?:\w+\s*\(|[\[{]|<(?:model|constraints)\b)")
_INSTANCE = re.compile(r"^(?!array\dd)\w+\(|^\{\s*\"", re.MULTILINE)
_STATEMENT = r"(?m)(?:^|;)[^\S\n]*"
# Each format, with the sign of it. The first that matches is named.
_SIGNS = {
    "XCSP3": r"\A\s*<(?:instance|instantiation)\b|\A\s*<\w+[^<>]*>\s*(?:<list>|[\w\[\]. ]+</)",
    "a SICStus Prolog program": r":-\s*use_module\(|=\s*\[\s*task\(",
    "FlatZinc": r"::\s*(?:output_var|output_array|var_is_introduced)\b|\bX_INTRODUCED_"
    r"|\bconstraint\s+(?:fzn|int|bool|array)_\w+\(",
    "a MiniZinc model": _STATEMENT + r"(?:include\s+\"|(?:constraint|predicate)\s.*[;(]"
    r"|solve\s.*;|(?:var\s.*|array\s*\[.*|set of \w+\s*|int\s*):.*;)",
    "MiniZinc data (.dzn)": r"\A\s*\w+\s*=(?:[^;]*;|\s*(?:\[|array\dd\())",
    "TSPLIB": r"(?m)^ *(?:TOUR|NODE_COORD|EDGE_WEIGHT|EDGE_DATA)_SECTION\b",
    "PSPLIB": r"(?m)^(?:PRECEDENCE RELATIONS|REQUESTS/DURATIONS):",
}
# A file that is read as CSV may be in these too.
_OTHER_SIGNS = {
    "JSON": r"""\A[\s\[]*\{\s*(?:["'].*["']\s*:|\})|\A\s*\[[-\d\s,.\[\]]*(?:\]\s*\n|\Z)""",
    "XML or HTML": r"\A\s*<[!a-zA-Z][^<>]*>",
    "YAML": r"(?m)^\w+: *(?:\[|\n *- )",
    "the catalogue's notation": r"\A\s*(?:\w+\([^<\[\n]*[<\[].*\)|<-?\d)",
}


def foreign_format(source: Source) -> ReadError | None:
    """Return the one error for a source that is in another system's format."""
    opening = _opening(source.text)
    if _OURS.match(opening):
        return None
    name = _first_seen(_SIGNS, opening)
    # A title that looks like a statement must not hide the instances below it.
    if name is None or ("MiniZinc" in name and _INSTANCE.search(opening) and not _is_code(opening)):
        return None
    return source.error(
        len(opening) - len(opening.lstrip()),
        f"this is {name}, which graphmodel does not read; it reads instances in the catalogue's "
        "notation, such as alldifferent(<5, 1, 9>), in JSON and in the catalogue's XML",
    )


def format_besides_csv(text: str) -> str | None:
    """Name the format that a text shows signs of, if any."""
    return _first_seen(_SIGNS | _OTHER_SIGNS, _opening(text))


def _opening(text: str) -> str:
    return _COMMENT.sub(lambda comment: " " * len(comment[0]), text[:OPENING])


def _first_seen(signs: dict[str, str], opening: str) -> str | None:
    return next((name for name, sign in signs.items() if re.search(sign, opening)), None)


def _is_code(text: str) -> bool:
    return re.search(r'\binclude\s+"|\bsolve\s+(?:satisfy|minimize|maximize|::)', text) is not None
