"""The site, live: pages made on request, with instances that their reader edits."""

from graphmodel.errors import MissingExtraError

try:
    import jinja2  # noqa: F401
    import starlette  # noqa: F401
    import uvicorn  # noqa: F401
except ImportError:
    raise MissingExtraError.needed_for("graphmodel serve", "serve") from None
