"""The catalogue: declarations only, one module per family.

A module is imported when one of its constraints is first asked for. `index.json` gives each
constraint's module, name and synonyms.
"""

import json as _json
from importlib import import_module as _import_module
from pathlib import Path as _Path

from graphmodel.errors import suggest as _suggest

_INDEX = _json.loads(_Path(__file__).with_name("index.json").read_bytes())

__all__ = sorted(_INDEX)
__spellings__ = {attribute: spellings for attribute, (_, *spellings) in _INDEX.items()}


def __getattr__(name: str) -> object:
    if name not in _INDEX:
        raise AttributeError(f"the catalogue has no constraint {name!r}{_suggest(name, _INDEX)}")
    return getattr(_import_module(f".{_INDEX[name][0]}", __name__), name)


def __dir__() -> list[str]:
    return __all__
