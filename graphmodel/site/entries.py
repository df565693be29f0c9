"""All that a constraint's page shows, worked out from its declaration."""

import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import partial

from graphmodel.description import Slots, describe, summarise
from graphmodel.errors import GraphModelError
from graphmodel.figures import automaton_figure
from graphmodel.instances.ground import ground
from graphmodel.instances.writing import instance_text
from graphmodel.language.constraint import Constraint
from graphmodel.language.errata import Erratum
from graphmodel.registry import Registry
from graphmodel.site.addresses import slug
from graphmodel.site.counts import Counts, small_counts
from graphmodel.site.excerpts import Declaration, declaration_at
from graphmodel.site.pictures import Picture
from graphmodel.site.provenance import Provenance, provenance_of
from graphmodel.site.refutations import Refutation, refutations
from graphmodel.site.snippets import Origin, snippet
from graphmodel.site.specimens import Specimen, evaluated, specimen_of, thumbnail_of
from graphmodel.site.terms import Term, term_of, used_by

MOST_SPECIMENS = 3
"""The most examples that are drawn, and the most counterexamples."""
SLOTS_WITH_DERIVED = ("graphs", "conditions", "automaton", "reformulations", "claims")


@dataclass
class Entry:
    """`refutations` has a list per erratum, and `editable` is the text that an editor starts with.

    `problems` say what could not be shown as declared.
    """

    name: str
    terms: list[Term]
    provenance: Provenance
    slots: Slots
    graphs: int
    specimens: list[Specimen] = field(default_factory=list)
    thumbnail: Picture | None = None
    automaton: Picture | None = None
    counts: Counts | None = None
    refutations: list[list[Refutation]] = field(default_factory=list)
    declaration: Declaration | None = None
    editable: str = ""
    python: str = ""
    problems: list[str] = field(default_factory=list)

    @property
    def slug(self) -> str:
        return slug(self.name)

    @property
    def page(self) -> str:
        return f"constraints/{self.slug}.html"

    @property
    def solution(self) -> Specimen | None:
        return next((each for each in self.specimens if each.holds), None)

    @property
    def derived(self) -> dict[str, list[str]]:
        """The derived collections, each under the first slot that needs it."""
        unplaced = {re.split("[(-]", each)[1]: each for each in self.slots["derived_collections"]}
        placed: dict[str, list[str]] = {}
        for slot in SLOTS_WITH_DERIVED:
            for text in (texts := [str(self.slots[slot])]):
                names = re.findall(r"\w+", text)
                texts += [unplaced.pop(name) for name in names if name in unplaced]
            placed[slot] = texts[:0:-1]
        return placed | {"arguments": list(unplaced.values())}

    @contextmanager
    def attempting(self, part: str) -> Iterator[None]:
        """Note a failure and carry on: one fault in a user's declaration spoils one part."""
        try:
            yield
        except Exception as error:
            cause = str(error) if isinstance(error, GraphModelError) else repr(error)
            self.problems.append(f"{part} is left out: {cause.removeprefix(f'{self.name}: ')}")


def outline_of(constraint: Constraint) -> Entry:
    """Return what other pages say of a constraint, with nothing drawn or counted."""
    terms = list(dict.fromkeys(map(term_of, used_by(constraint))))
    slots, graphs = summarise(constraint), len(constraint.declared_graphs)
    return Entry(constraint.name, terms, provenance_of(constraint), slots, graphs)


def entry_of(task: tuple[Constraint, Origin], own: Sequence[Constraint] = ()) -> Entry:
    """Work a page out. A false claim may name one of the user's `own` constraints."""
    constraint, origin = task
    entry = outline_of(constraint)
    _add_specimens(entry, constraint, constraint.examples, solutions=True)
    _add_specimens(entry, constraint, constraint.counterexamples, solutions=False)
    errata = list(_readable_errata(entry, constraint))
    entry.slots = describe(constraint.replace(examples=(), counterexamples=(), errata=errata))
    for number, erratum in enumerate(errata, 1):
        entry.refutations.append([])
        if erratum.kind == "false claim":
            with entry.attempting(f"what the claim of erratum {number} gives"):
                entry.refutations[-1] += refutations(constraint, erratum, Registry(own).lookup)
    with entry.attempting("the source"):
        entry.declaration = declaration_at(constraint.place)
    if constraint.automaton:
        with entry.attempting("the automaton's figure"):
            entry.automaton = Picture.fitted(partial(automaton_figure, constraint, title=False))
    entry.counts = small_counts(constraint, entry.solution.values if entry.solution else None)
    entry.editable = (
        instance_text(constraint, entry.specimens[0].values)
        if entry.specimens
        else constraint.signature
    )
    entry.python = snippet(constraint, origin, entry.specimens, entry.counts)
    return entry


def _add_specimens(
    entry: Entry, constraint: Constraint, given: Sequence[Sequence[object]], *, solutions: bool
) -> None:
    for number, instance in enumerate(given[:MOST_SPECIMENS], 1):
        part = f"{'example' if solutions else 'counterexample'} {number}"
        with entry.attempting(part):
            evaluation = evaluated(constraint, instance)
            entry.specimens.append(specimen_of(evaluation))
            entry.thumbnail = entry.thumbnail or thumbnail_of(evaluation)
            if evaluation.holds != solutions:
                verdict = "holds" if evaluation.holds else "is violated"
                entry.problems.append(f"{part} {verdict}: mend it, or the {constraint.decider}")


def _readable_errata(entry: Entry, constraint: Constraint) -> Iterator[Erratum]:
    for number, erratum in enumerate(constraint.errata, 1):
        with entry.attempting(f"erratum {number}"):
            for witness in (*erratum.solutions, *erratum.non_solutions):
                ground(constraint, witness)
            yield erratum
