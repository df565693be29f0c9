"""The catalogue: declarations only, a folder per theme and a module per family.

A module is imported when one of its constraints is first asked for. `index.json` gives each
constraint's module, its name and synonyms, its names in other systems, and its arguments' types.
"""

import json as _json
from importlib import import_module as _import_module
from pathlib import Path as _Path

import graphmodel as _language
from graphmodel.errors import suggest as _suggest

_INDEX = _json.loads(_Path(__file__).with_name("index.json").read_bytes())

# An entry that is named as a word of the language is left out, so that `import *` hides neither.
__all__ = sorted(_INDEX.keys() - _language.__all__)
__spellings__ = {attribute: spellings for attribute, (_, spellings, *_) in _INDEX.items()}
__systems__ = {attribute: systems for attribute, (_, _, systems, _) in _INDEX.items() if systems}
__outlines__ = {attribute: outlines for attribute, (*_, outlines) in _INDEX.items()}
# Each shares its name or a synonym with another entry, which is the one that `lookup` gives.
__ceded__ = [
    "domain",
    "eq",
    "equal_sboxes",
    "geq",
    "gt",
    "in_set",
    "leq",
    "lex_between",
    "scalar_product",
]


def __getattr__(name: str) -> object:
    if name not in _INDEX:
        raise AttributeError(f"the catalogue has no constraint {name!r}{_suggest(name, _INDEX)}")
    return getattr(_import_module(f".{_INDEX[name][0]}", __name__), name)


def __dir__() -> list[str]:
    return sorted(_INDEX)
