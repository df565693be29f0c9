"""The files of a site, from its entries and the templates."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from functools import cache, partial
from hashlib import sha256
from importlib.resources import files
from itertools import chain

from jinja2 import Environment, PackageLoader, StrictUndefined

from graphmodel.description import automaton_rows, graph_rows, published_remarks
from graphmodel.language.constraint import Constraint
from graphmodel.site import markup
from graphmodel.site.density import density_plots, percentage
from graphmodel.site.entries import Entry
from graphmodel.site.illustrations import illustrate
from graphmodel.site.pictures import Picture
from graphmodel.site.relations import relate
from graphmodel.site.terms import Definition, Kind, Term, built_in, term_of, used_by


class Pages:
    """Renders each page when it is asked for. A picture joins `figures` when a page shows it.

    The `entries` may be outlines, if `complete` gives the whole of one. Pages that are `live` have
    a server behind them.
    """

    def __init__(
        self,
        constraints: Sequence[Constraint],
        entries: Sequence[Entry],
        complete: Callable[[Entry], Entry] = lambda entry: entry,
        *,
        live: bool = False,
    ) -> None:
        self.entries, self.complete = {entry.name: entry for entry in entries}, complete
        self.related = relate(constraints)
        self.figures: dict[str, bytes] = {}
        forms = _forms(constraints)
        self.users = {term: [each for each in entries if term in each.terms] for term in forms}
        self.templates = Environment(
            loader=PackageLoader(__package__),
            autoescape=True,
            undefined=StrictUndefined,
            trim_blocks=True,
            lstrip_blocks=True,
        )
        marks = (markup.breakable, markup.formula, markup.prose, markup.python)
        descriptions = (automaton_rows, graph_rows, published_remarks)
        for each in (*marks, *descriptions, density_plots, percentage):
            self.templates.filters[each.__name__] = each
        self.templates.filters["file"] = self._picture_file
        self.templates.globals.update(
            entries=self.entries,
            glossary=list(forms),
            illustrations=cache(lambda term: illustrate(forms[term])),
            users=self.users,
            kinds=list(Kind),
            live=live,
        )
        self.makers = dict(self._makers())

    def _makers(self) -> Iterable[tuple[str, Callable[[], bytes]]]:
        """Yield each page's path within the site, and what makes its content."""
        keywords = {word for entry in self.entries.values() for word in entry.slots["keywords"]}
        yield "index.html", partial(self.render, "index.html", keywords=sorted(keywords))
        for facet in dict.fromkeys(kind.facet for kind in Kind):
            yield f"{facet}s.html", partial(self.render, "terms.html", facet=facet)
        for term in self.users:
            yield term.page, partial(self._term_page, term)
        for entry in self.entries.values():
            yield entry.page, partial(self._entry_page, entry)

    def files(self) -> dict[str, bytes]:
        """Return the content of every file, by its path."""
        pages = {path: make() for path, make in self.makers.items()}
        return static_files() | pages | self.figures

    def render(self, template: str, root: str = "", **context: object) -> bytes:
        """Fill a template, for a page from which `root` leads to the top of the site."""
        page = self.templates.get_template(template).render(root=root, **context)
        return page.encode(errors="backslashreplace")

    def _entry_page(self, entry: Entry) -> bytes:
        entry = self.complete(entry)
        related, links = self.related[entry.name], self._links(entry)
        return self.render("constraint.html", "../", entry=entry, related=related, links=links)

    def _term_page(self, term: Term) -> bytes:
        """Its example is the constraint with a solution in which it has the least company."""
        users = map(self.complete, sorted(self.users[term], key=_complexity))
        example = next((entry for entry in users if entry.solution), None)
        return self.render("term.html", "../", term=term, example=example)

    def _picture_file(self, picture: Picture) -> str:
        path = f"figures/{sha256(picture.svg).hexdigest()[:16]}.svg"
        self.figures[path] = picture.svg
        return path

    def _links(self, entry: Entry) -> dict[str, str]:
        """Return where each name in an entry's formulas leads; its arguments hide namesakes."""
        related = [self.entries[name] for name in chain(*self.related[entry.name].values())]
        pages = {n: each.page for each in related for n in (each.name, each.provenance.spelling)}
        pages |= {term.name: term.page for term in entry.terms}
        return {n: f"../{page}" for n, page in pages.items() if n not in entry.slots["arguments"]}


def static_files() -> dict[str, bytes]:
    assets = files(__package__).joinpath("static").iterdir()
    return {f"static/{each.name}": each.read_bytes() for each in assets}


def _forms(constraints: Sequence[Constraint]) -> dict[Term, list[Definition]]:
    """Return each term, by name, with the forms in which it is offered or used."""
    forms: dict[Term, list[Definition]] = defaultdict(list)
    for form in chain(built_in(), *map(used_by, constraints)):
        forms[term_of(form)].append(form)
    return {term: forms[term] for term in sorted(forms, key=lambda each: each.name)}


def _complexity(entry: Entry) -> tuple[int, int, int]:
    deciding = [term for term in entry.terms if term.kind is not Kind.CLASS]
    return entry.graphs, len(deciding), len(entry.slots["signature"])
