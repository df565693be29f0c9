"""The catalogue: declarations only, one module per family."""

from importlib import import_module as _import_module
from pkgutil import iter_modules as _iter_modules

from graphmodel import Constraint as _Constraint

_found = {
    name: value
    for module in _iter_modules(__path__)
    for name, value in vars(_import_module(f"{__name__}.{module.name}")).items()
    if isinstance(value, _Constraint) and not name.startswith("_") and module.name[0] != "_"
}
globals().update(_found)
__all__ = sorted(_found)
