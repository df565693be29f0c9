"""The files of a site, from its entries and the templates."""

from collections.abc import Mapping, Sequence
from hashlib import sha256
from importlib.resources import files

from jinja2 import Environment, PackageLoader, StrictUndefined

from graphmodel.description import graph_rows
from graphmodel.site import markup
from graphmodel.site.density import density_plots, percentage
from graphmodel.site.entries import Entry
from graphmodel.site.illustrations import Illustration
from graphmodel.site.pictures import Picture
from graphmodel.site.relations import Related
from graphmodel.site.terms import Kind, Term


class Pages:
    """Renders the pages. A picture becomes a file when a page first shows it."""

    def __init__(
        self,
        entries: Sequence[Entry],
        related: Mapping[str, Related],
        glossary: Mapping[Term, Sequence[Illustration]],
    ) -> None:
        self.entries = {entry.name: entry for entry in entries}
        self.related = related
        self.glossary = glossary
        self.users = {term: [each for each in entries if term in each.terms] for term in glossary}
        self.written: dict[str, bytes] = {}
        self.templates = Environment(
            loader=PackageLoader(__package__),
            autoescape=True,
            undefined=StrictUndefined,
            trim_blocks=True,
            lstrip_blocks=True,
        )
        marks = (markup.breakable, markup.formula, markup.prose, markup.python)
        for each in (*marks, density_plots, graph_rows, percentage):
            self.templates.filters[each.__name__] = each
        self.templates.filters["file"] = self._picture_file
        self.templates.globals.update(
            entries=self.entries, glossary=glossary, users=self.users, kinds=list(Kind)
        )

    def files(self) -> dict[str, bytes]:
        """Return the content of every file, by its path within the site."""
        for asset in files(__package__).joinpath("static").iterdir():
            self.written[f"static/{asset.name}"] = asset.read_bytes()
        keywords = {word for entry in self.entries.values() for word in entry.slots["keywords"]}
        self._render("index.html", "index.html", keywords=sorted(keywords))
        for facet in dict.fromkeys(kind.facet for kind in Kind):
            self._render(f"{facet}s.html", "terms.html", facet=facet)
        for term in self.glossary:
            self._render(term.page, "term.html", term=term, example=self._clearest_user(term))
        for entry in self.entries.values():
            self.page_of(entry)
        return self.written

    def page_of(self, entry: Entry) -> bytes:
        """Render one constraint's page, for which the others need only be outlines."""
        related, links = self.related[entry.name], self._links(entry)
        self._render(entry.page, "constraint.html", entry=entry, related=related, links=links)
        return self.written[entry.page]

    def _render(self, path: str, template: str, **context: object) -> None:
        page = self.templates.get_template(template).render(root="../" * path.count("/"), **context)
        self.written[path] = page.encode(errors="backslashreplace")

    def _picture_file(self, picture: Picture) -> str:
        path = f"figures/{sha256(picture.svg).hexdigest()[:16]}.svg"
        self.written[path] = picture.svg
        return path

    def _links(self, entry: Entry) -> dict[str, str]:
        """Return where each name in an entry's formulas leads; its arguments hide namesakes."""
        related = [name for names in self.related[entry.name].values() for name in names]
        pages = {name: self.entries[name].page for name in related}
        pages |= {term.name: term.page for term in entry.terms}
        pages |= {self.entries[name].provenance.spelling: pages[name] for name in related}
        return {n: f"../{page}" for n, page in pages.items() if n not in entry.slots["arguments"]}

    def _clearest_user(self, term: Term) -> Entry | None:
        """Return the constraint with a solution in which the term has the least company."""
        drawn = [entry for entry in self.users[term] if entry.solution]
        return min(drawn, key=_complexity, default=None)


def _complexity(entry: Entry) -> tuple[int, int, int]:
    deciding = [term for term in entry.terms if term.kind is not Kind.CLASS]
    return len(entry.slots["graphs"]), len(deciding), len(entry.slots["signature"])
