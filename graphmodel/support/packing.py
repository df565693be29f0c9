"""Pickling users' functions by value, for processes that lack the files that define them."""

import sys
import threading
from collections.abc import Callable, Mapping
from functools import cache, cached_property, lru_cache, singledispatch
from io import BytesIO
from operator import attrgetter
from pickle import PicklingError
from types import FunctionType
from typing import Any

import cloudpickle

from graphmodel.errors import GraphModelError

_CACHED = type(cache(int))
_LOCKS = {type(make()): make for make in (threading.Lock, threading.RLock)}


class PackingError(GraphModelError, PicklingError):
    """Something holds a value that cannot leave its process, such as an open file."""


def pack(value: object, name: str = "the work") -> bytes:
    """Return what `pickle.loads` turns back into the value. `name` is for the error."""
    stream = BytesIO()
    try:
        _Pickler(stream).dump(value)
    except PackingError:
        raise
    except (PicklingError, TypeError) as error:
        raise PackingError(
            f"{name} cannot be sent to another process: {error}; make that value inside the "
            "function that uses it, or work in one process (--jobs 1)"
        ) from error
    return stream.getvalue()


class _Pickler(cloudpickle.Pickler):  # type: ignore[misc]
    """Adds what cloudpickle leaves out: the decorators of functools, and locks.

    Caches arrive empty, and locks open.
    """

    def reducer_override(self, value: Any) -> Any:
        if type(value) is _CACHED and not _is_importable(value):
            return _cached, (value.__wrapped__, value.cache_parameters())
        if _is_single_dispatch(value) and not _is_importable(value):
            return singledispatch, (value.__wrapped__,), dict(value.registry), None, None, _register
        if type(value) is cached_property:
            return cached_property, (value.func,), {"attrname": value.attrname}
        if type(value) in _LOCKS:
            return _LOCKS[type(value)], ()
        return super().reducer_override(value)


def _is_importable(function: Any) -> bool:
    try:
        found = attrgetter(function.__qualname__)(sys.modules[function.__module__])
    except (AttributeError, KeyError):
        return False
    return found is function and function.__module__ != "__main__"


def _is_single_dispatch(value: object) -> bool:
    code = value.__code__ if isinstance(value, FunctionType) else None
    return code is not None and code.co_qualname == "singledispatch.<locals>.wrapper"


def _cached(function: Callable[..., object], parameters: Mapping[str, Any]) -> object:
    return lru_cache(**parameters)(function)


def _register(function: Any, registry: Mapping[type, object]) -> None:
    for kind, implementation in registry.items():
        function.register(kind, implementation)
