"""File names for things whose own names may hold any character."""

import re
from hashlib import sha256

LONGEST = 80
_RESERVED = re.compile(r"con|prn|aux|nul|com\d|lpt\d")
"""Windows has no files with these names."""


def slug(name: str) -> str:
    """Return a file name that is safe everywhere, and that differs wherever the names do.

    >>> slug("min_nvalue"), slug("../x")
    ('min_nvalue', 'x-d6b96a97')
    """
    stem = "_".join(re.findall(r"[a-z0-9]+", name.lower()))[:LONGEST]
    if stem == name and not _RESERVED.fullmatch(stem):
        return stem
    return f"{stem or '_'}-{sha256(name.encode(errors='backslashreplace')).hexdigest()[:8]}"
