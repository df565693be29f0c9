"""Building a site: the entries in parallel, then the pages, then the folder."""

from collections.abc import Callable, Mapping, Sequence
from concurrent.futures import Executor
from functools import partial
from pathlib import Path

from graphmodel.language.constraint import Constraint
from graphmodel.site.entries import Entry, entry_of
from graphmodel.site.folder import publish, require_usable
from graphmodel.site.pages import Pages
from graphmodel.site.snippets import Origin
from graphmodel.support.parallel import run_tasks


def build_site(
    folder: Path,
    constraints: Sequence[Constraint],
    origins: Mapping[Constraint, Origin],
    executor: Executor | None = None,
    advance: Callable[[], None] = lambda: None,
) -> list[Entry]:
    """Write the site of these constraints, calling `advance` after each."""
    require_usable(folder)
    entries = []
    work = partial(entry_of, own=[each for each in constraints if each.place.theme is None])
    for entry in run_tasks(executor, work, [(each, origins[each]) for each in constraints]):
        entries.append(entry)
        advance()
    publish(folder, Pages(constraints, entries).files())
    return entries
