"""Errata: where a declaration departs from the published entry, with witnesses."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import KW_ONLY, dataclass
from typing import Literal, get_args

from graphmodel.errors import DeclarationError
from graphmodel.language.claims import Claim
from graphmodel.language.graph import Graph

Kind = Literal[
    "wrong model",
    "edge case",
    "wrong restriction",
    "negative values",
    "wrong purpose",
    "ambiguous",
    "false claim",
    "wrong count",
    "wrong example",
]


@dataclass(frozen=True, eq=False)
class Erratum:
    """One departure, in a sentence, with instances that show it and their right verdicts.

    A wrong model keeps the `published` graphs, which give a wrong verdict on a witness.
    A false claim keeps the `claim`, which fails on the `solutions`; a false
    graph class is kept in the `classes` of a `published` graph.

    Where those graphs are not the published ones to the letter, `restated` says how they differ.
    Where the fault is in a constraint that they call, `fault_in` names it.
    """

    kind: Kind
    fault: str
    _: KW_ONLY
    solutions: Sequence[Sequence[object]] = ()
    non_solutions: Sequence[Sequence[object]] = ()
    published: Graph | Sequence[Graph] = ()
    claim: Claim | None = None
    restated: str | None = None
    fault_in: str | None = None

    def __post_init__(self) -> None:
        if self.kind not in get_args(Kind):
            raise DeclarationError(f"an erratum's kind is one of {get_args(Kind)}: {self.kind!r}")
        if not self.solutions and not self.non_solutions:
            raise DeclarationError("an erratum needs a witness in solutions or non_solutions")
        if self.kind == "wrong model" and not self.published:
            raise DeclarationError("the erratum of a wrong model keeps it, as published=Graph(...)")

    @property
    def published_graphs(self) -> tuple[Graph, ...]:
        return (self.published,) if isinstance(self.published, Graph) else tuple(self.published)
