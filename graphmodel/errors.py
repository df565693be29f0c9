"""The errors that graphmodel raises, and the wording they share."""

from collections.abc import Iterable


class GraphModelError(Exception):
    """The root of every error that graphmodel raises."""

    def __reduce__(self) -> tuple[object, ...]:
        # Pickle would call the class with `args`, which few subclasses take as they are.
        return _restored, (type(self), self.args), vars(self)


def _restored(kind: type[GraphModelError], args: tuple[object, ...]) -> GraphModelError:
    error = kind.__new__(kind)
    error.args = args
    return error


class DeclarationError(GraphModelError):
    """A declaration is malformed."""


class InstanceError(GraphModelError):
    """An instance cannot be read, or does not have the shape of the constraint's arguments."""


class UnknownConstraintError(GraphModelError, LookupError):
    """A name belongs to no constraint, or to several."""


class UndefinedError(GraphModelError):
    """An expression has no value on this instance, such as a division by zero."""


class LimitError(GraphModelError):
    """The work asked for exceeds a stated limit."""


class MissingExtraError(GraphModelError, ImportError):
    """A feature needs an optional dependency that is not installed."""

    @classmethod
    def needed_for(cls, feature: str, extra: str) -> "MissingExtraError":
        return cls(
            f"{feature} needs the '{extra}' extra: "
            f'run pip install ".[{extra}]" in your clone of graphmodel'
        )


def suggest(word: str, known: Iterable[str]) -> str:
    """Return the end of a message that offers the nearest known words, if there are any."""
    from difflib import get_close_matches

    by_folded = {name.casefold(): name for name in known}
    near = [by_folded[match] for match in get_close_matches(word.casefold(), by_folded)]
    return f"; did you mean {' or '.join(near)}?" if near else ""
