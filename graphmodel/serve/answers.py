"""What a worker does with a request: make a page, or judge the text that was typed into one.

That text reaches only the readers of instances, which run no code and here open no file.
"""

import traceback
from collections.abc import Callable, Iterator, Mapping
from contextlib import suppress
from functools import lru_cache, partial
from http import HTTPStatus
from importlib import import_module
from pathlib import Path
from typing import NamedTuple, TypeAlias

from graphmodel.errors import GraphModelError, LimitError, MissingExtraError
from graphmodel.instances.reading import Instance, read_instances
from graphmodel.instances.source import ReadError, Source
from graphmodel.instances.writing import instance_text
from graphmodel.language.constraint import Constraint
from graphmodel.registry import Registry
from graphmodel.seeking import read_examples, seek, telling_apart
from graphmodel.site.entries import Entry, entry_of, outline_of
from graphmodel.site.pages import Pages
from graphmodel.site.snippets import origins
from graphmodel.site.specimens import (
    MOST_ITEMS_SHOWN,
    Specimen,
    evaluated,
    specimen_of,
    thumbnail_of,
)

MOST_INSTANCES, MOST_MATCHES = 4, 10
SAMPLE_SOLUTIONS = "2, <5, 5, 1, 5>\n3, <7, 2, 9, 2, 7>\n1, <4, 4, 4>\n4, <8, 3, 6, 1, 3>"
KEPT_ENTRIES = 64
BLANK = b'<svg xmlns="http://www.w3.org/2000/svg"/>'

Fields: TypeAlias = Mapping[str, str]


class Question(NamedTuple):
    """A path within the site, with the `fields` of its form if that was sent."""

    path: str
    fields: Fields | None = None


class Answer(NamedTuple):
    """A file with the `figures` that it shows, by path; or, with any status but OK, a message."""

    content: bytes
    status: HTTPStatus = HTTPStatus.OK
    figures: Mapping[str, bytes] = {}

    @classmethod
    def refusal(cls, status: HTTPStatus, message: object) -> "Answer":
        return cls(str(message).encode(errors="backslashreplace"), status)


class Answerer:
    """The site of the installed constraints and the user's `own`, drawn only as it is asked for."""

    def __init__(self, own: Mapping[Constraint, tuple[Path, str]]) -> None:
        self.registry, self._origins = Registry(own), origins(own)
        self._constraints = {each.name: each for each in self.registry}
        self._entry = lru_cache(KEPT_ENTRIES)(self._whole_entry)
        constraints = list(self._constraints.values())
        outlines = list(map(outline_of, constraints))
        self.pages = Pages(constraints, outlines, lambda each: self._entry(each.name), live=True)
        first_visit = partial(self._seek, "seek.html", {"solutions": SAMPLE_SOLUTIONS})
        self._files = self.pages.makers | {"seek.html": first_visit}
        self._forms: dict[str, Callable[[Fields], bytes]] = {
            "seek.html": partial(self._seek, "matches.html")
        }
        for constraint, entry in zip(constraints, outlines, strict=True):
            self._files[f"thumbnails/{entry.slug}.svg"] = partial(_thumbnail, constraint)
            self._forms[entry.page] = partial(self._check, constraint)
        with suppress(MissingExtraError):  # loading matplotlib must not count against a request
            import_module("graphmodel.pictures")

    def __call__(self, question: Question) -> Answer:
        path, fields = question
        if path not in (self._files if fields is None else self._forms):
            return Answer.refusal(HTTPStatus.NOT_FOUND, "There is no such page.")
        self.pages.figures = {}
        try:
            content = self._files[path]() if fields is None else self._forms[path](fields)
        except ReadError as error:
            return Answer.refusal(HTTPStatus.BAD_REQUEST, _placed(error))
        except GraphModelError as error:
            return Answer.refusal(HTTPStatus.BAD_REQUEST, error)
        except MemoryError:
            message = "This takes too much memory. Try a smaller instance."
            return Answer.refusal(HTTPStatus.SERVICE_UNAVAILABLE, message)
        except Exception as error:
            traceback.print_exc()
            message = f"This raised {error!r}; the server's terminal says where."
            return Answer.refusal(HTTPStatus.INTERNAL_SERVER_ERROR, message)
        return Answer(content, figures=self.pages.figures)

    def _whole_entry(self, name: str) -> Entry:
        constraint = self._constraints[name]
        return entry_of((constraint, self._origins[constraint]), self.registry.own)

    def _check(self, constraint: Constraint, fields: Fields) -> bytes:
        """Judge and draw the instances typed on a page, where its name means its constraint."""
        doubts: list[str] = []
        read = read_instances(
            Source.of_text(fields.get("instance", ""), "instance"),
            lambda name: constraint if name == constraint.name else self.registry.lookup(name),
            namesakes=self.registry.namesakes,
            warn=lambda doubt: doubts.append(str(doubt)),
        )
        specimens = list(map(_specimen, list(_few(read))))
        return self.pages.render("checked.html", "/", specimens=specimens, doubts=doubts)

    def _seek(self, template: str, fields: Fields) -> bytes:
        given, denied = (
            read_examples(Source.of_text(fields.get(name, ""), name))
            for name in ("solutions", "non-solutions")
        )
        others = [*given.non_solutions, *denied.solutions, *denied.non_solutions]
        matches = seek(given.solutions, others, self.registry.own)
        return self.pages.render(
            template,
            solutions=fields.get("solutions", ""),
            matches=matches,
            most=MOST_MATCHES,
            question=telling_apart(matches),
        )


def _placed(error: ReadError) -> str:
    source, line, column = error.place
    return f"In the {source}, line {line}, column {column}: {error.message}"


def _few(read: Iterator[Instance | ReadError]) -> Iterator[Instance]:
    for number, found in enumerate(read):
        if isinstance(found, ReadError):
            raise found
        if number == MOST_INSTANCES:
            raise ReadError(f"a page shows {MOST_INSTANCES} instances at most", found.place)
        yield found


def _specimen(instance: Instance) -> Specimen:
    """An instance that is too large to draw still gets its verdict."""
    constraint, values = instance.constraint, instance.values
    try:
        return specimen_of(evaluated(constraint, values))
    except LimitError as error:
        text = instance_text(constraint, values, most=MOST_ITEMS_SHOWN)
        return Specimen(values, text, constraint.holds(*values), [], {}, [str(error)])


def _thumbnail(constraint: Constraint) -> bytes:
    for given in (*constraint.examples, *constraint.counterexamples):
        with suppress(Exception):  # the constraint's page says what is wrong
            if picture := thumbnail_of(evaluated(constraint, given)):
                return picture.svg
    return BLANK
