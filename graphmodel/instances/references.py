"""`@tasks.csv` and `@plan.csv:shift`: the files that an instance on a command line names."""

import re
from collections.abc import Callable
from dataclasses import dataclass, field

from graphmodel.instances.doubts import Doubt, Warn
from graphmodel.instances.source import Source

_QUOTED = r""""[^"\n]+"|'[^'\n]+'"""
_BARE = r"[^,:()>\]\n]|\([^()\n]*\)|:(?=[\\/])"
_REFERENCE = re.compile(rf"(?<!\w)@({_QUOTED}|(?:{_BARE})+)(?::({_QUOTED}|(?:{_BARE})+))?")


@dataclass(frozen=True)
class Reference:
    """A file, or one of its columns. Grounding it reads the file, and tells `warn` of any doubt."""

    path: str
    column: str | None = None
    warn: Callable[[str], object] = field(default=lambda message: None, compare=False)

    def __repr__(self) -> str:
        return "@" + ":".join(map(_quoted, filter(None, [self.path, self.column])))


def references_in(source: Source, warn: Warn) -> tuple[Source, dict[int, Reference]]:
    """Return the source in ASCII with each reference blanked out, and the references by offset.

    A file's name is not notation: it keeps its dashes, and `#` or `(` mean nothing in it.
    """
    names = _REFERENCE.findall(source.text)
    blanked = _REFERENCE.sub(lambda found: "@".ljust(len(found[0]), "_"), source.text)
    source = source.with_text(blanked).in_ascii()

    def reference(offset: int, path: str, column: str) -> Reference:
        place = source.place(offset)
        return Reference(
            _unquoted(path), _unquoted(column) or None, lambda message: warn(Doubt(message, place))
        )

    offsets = (found.start() for found in re.finditer(r"(?<!\w)@_", source.text))
    return source, {at: reference(at, *each) for at, each in zip(offsets, names, strict=False)}


def _quoted(name: str) -> str:
    if re.fullmatch(f"(?:{_BARE})+", name) and _unquoted(name) == name:
        return name
    return f"'{name}'" if '"' in name else f'"{name}"'


def _unquoted(text: str) -> str:
    return text[1:-1] if re.fullmatch(_QUOTED, text) else text.strip()
