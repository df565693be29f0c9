"""`@tasks.csv` and `@plan.csv:shift`: the files that an instance on a command line names."""

import re
from dataclasses import dataclass

from graphmodel.instances.source import Source

_QUOTED = r""""[^"\n]+"|'[^'\n]+'"""
_BARE = r"[^,:()>\]\n]|\([^()\n]*\)|:(?=[\\/])"
_REFERENCE = re.compile(rf"(?<!\w)@({_QUOTED}|(?:{_BARE})+)(?::({_QUOTED}|(?:{_BARE})+))?")


@dataclass(frozen=True)
class Reference:
    """A file, or one of its columns. Grounding it reads the file."""

    path: str
    column: str | None = None

    def __repr__(self) -> str:
        return f"@{self.path}" + f":{self.column}" * (self.column is not None)


def references_in(source: Source) -> tuple[Source, dict[int, Reference]]:
    """Return the source in ASCII with each reference blanked out, and the references by offset.

    A file's name is not notation: it keeps its dashes, and `#` or `(` mean nothing in it.
    """
    references = [
        Reference(_unquoted(path), _unquoted(column) or None)
        for path, column in _REFERENCE.findall(source.text)
    ]
    blanked = _REFERENCE.sub(lambda found: "@".ljust(len(found[0]), "_"), source.text)
    source = source.with_text(blanked).in_ascii()
    offsets = (found.start() for found in re.finditer(r"(?<!\w)@_", source.text))
    return source, dict(zip(offsets, references, strict=False))


def _unquoted(text: str) -> str:
    return text[1:-1] if re.fullmatch(_QUOTED, text) else text.strip()
