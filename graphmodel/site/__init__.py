"""The catalogue as static web pages, made from the declarations alone."""

from graphmodel.errors import MissingExtraError

try:
    import jinja2  # noqa: F401
except ImportError:
    raise MissingExtraError.needed_for("graphmodel site", "site") from None
