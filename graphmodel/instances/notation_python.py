"""The calls and the words in what Python and numpy print, as values of the notation."""

import re
from typing import Any

from graphmodel.instances.ground import MAX_SET_RANGE
from graphmodel.instances.written import Fault, PlacedDict, PlacedList

_TRUTHS = {"True": 1, "False": 0, "true": 1, "false": 0, "np.True_": 1, "np.False_": 0}
_WRAPPERS = r"(?:as)?array|matrix|tensor|NDVarArray|list|tuple|(?:u?int|float|bool|str)\d*_?"
_DESCRIPTIONS = {"dtype", "shape"}

PYTHON_CALL = re.compile(rf"{_WRAPPERS}|(?:frozen)?set|range")


class ForeignTerm(Fault):
    """A term such as `task(1, 2, 3)` stands for an item, and does not say what its values are."""


def word(text: str) -> object:
    return _TRUTHS.get(text, text.strip("'\""))


def called(name: str, arguments: PlacedList | PlacedDict, start: int) -> object:
    """Return the value that is printed as a call, such as `array([1, 2])` or `Item(x=1, y=2)`."""
    named: dict[Any, Any] = arguments if isinstance(arguments, dict) else dict(enumerate(arguments))
    values = [value for key, value in named.items() if key not in _DESCRIPTIONS]
    match name.rpartition(".")[2], values:
        case _ if named and 0 not in named:
            return arguments
        case "set" | "frozenset", [] | [frozenset()]:
            return frozenset(*values)
        case "range", [int()] | [int(), int()] | [int(), int(), int()] if values[2:] != [0]:
            if range(*values)[MAX_SET_RANGE:]:
                limit = f"a range has at most {MAX_SET_RANGE:,} values"
                raise Fault(start, f"{limit}; a wider domain is written low..high")
            return range(*values)
        case function, [value] if re.fullmatch(_WRAPPERS, function):
            return _with_fields(value, named.get("dtype"), start)
        case "task", _:
            raise ForeignTerm(start, "task(...) is a term of SICStus Prolog, which is not read")
    raise ForeignTerm(start, f"expected a value, got the term {name}(...)")


def _with_fields(rows: Any, dtype: object, start: int) -> object:
    """Name the cells of a structured array, whose `dtype` lists its fields."""
    if not isinstance(dtype, list | dict):
        return rows
    try:
        names = [str(name) for name, _ in dtype]
        items = [PlacedDict(list(zip(names, row, strict=True)), row.starts) for row in rows]
        return PlacedList(items, rows.starts)
    except (TypeError, ValueError, AttributeError):
        raise Fault(start, "expected a row for each item, with a value for each field") from None
