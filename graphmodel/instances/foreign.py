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
    "MiniZinc data (.dzn)": r"\A\s*\w+\s*=[^;]*;|\A\s*\w+\s*=\s*(?:\[\||array\dd\()",
}


def foreign_format(source: Source) -> ReadError | None:
    """Return the one error for a source that is in another system's format."""
    opening = _COMMENT.sub(lambda comment: " " * len(comment[0]), source.text[:OPENING])
    if _OURS.match(opening):
        return None
    name = next((name for name, sign in _SIGNS.items() if re.search(sign, opening)), None)
    # A title that looks like a statement must not hide the instances below it.
    if name is None or ("MiniZinc" in name and _INSTANCE.search(opening) and not _is_code(opening)):
        return None
    return source.error(
        len(opening) - len(opening.lstrip()),
        f"this is {name}, which graphmodel does not read; it reads instances in the catalogue's "
        "notation, such as alldifferent(<5, 1, 9>), in JSON and in the catalogue's XML",
    )


def _is_code(text: str) -> bool:
    return re.search(r'\binclude\s+"|\bsolve\s+(?:satisfy|minimize|maximize|::)', text) is not None
