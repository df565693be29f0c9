"""Write errata.md, beside this file, from the errata of the installed declarations."""

from collections import Counter
from collections.abc import Iterator
from pathlib import Path

from graphmodel import Constraint
from graphmodel.description import Slots, describe, published_remarks
from graphmodel.registry import INSTALLED
from graphmodel.support.files import write_whole

PAGE = Path(__file__).with_suffix(".md")

KINDS = {
    "wrong model": "The published graph model gives a wrong verdict. It is repaired, and kept.",
    "edge case": "The model fails on a boundary, such as no item, one item or a zero length.",
    "wrong restriction": "A restriction is missing, or rules out what it should allow.",
    "negative values": "The model fails below 0, mostly as the catalogue truncates a division.",
    "wrong purpose": "The graph is kept, and the purpose is worded to match it.",
    "ambiguous": "The entry can be read in two ways. The purpose says which was chosen.",
    "false claim": "A published symmetry, implication or graph class fails on a solution.",
    "wrong count": "A published number of solutions disagrees with the purpose.",
    "wrong example": "A published example is no solution.",
}

INTRODUCTION = """\
# Errata

<!-- Generated from the declarations by `python docs/errata.py`. -->

graphmodel departs from the Global Constraint Catalog (online edition of 2014) in {errata} places,
in {entries} of its {total} constraints. Each departure is an `Erratum` in the declaration, which
`graphmodel show NAME` prints.

The errata were found by a language model reading the entries, and by cross-checking each graph
model against an independent checker. Their kinds are model-labelled, the catalogue's authors have
not reviewed them, and the list may be incomplete. Each has a witness that a test runs.

| kind | errata | meaning |
| --- | ---: | --- |
{kinds}

## Empty and one-item collections

Two rules settle these, in place of special cases.

1. "Every arc is kept" is written `NARC = NARC_INITIAL`, which holds when there is no arc. The
   catalogue writes a count such as `|VARIABLES| - 1`, which is wrong on no item.
2. A model that must see a vertex with no arc keeps every loop, because the final graph drops
   each vertex that is left with no arc.

A few entries, such as `lex_lesseq` and `cardinality_atleast`, fit neither rule, and name the empty
case in a property.

## Running a published model

The erratum of a wrong model keeps the published graph. `check --published` uses it, as does
`constraint.as_published()` in Python. The restrictions stay the corrected ones. So do the
constraints that the graph calls, but for one that the erratum names as holding the fault.

A test compares each kept graph with the published one, part by part. One that differs is marked
as restated, here and wherever it is shown. Only the notation is ours: the ends of an arc are named
after their collection, `size(C, a)` is `nval(C.a)`, and a set of vertices is `members`, whose
columns stand for the collection that the catalogue derives from it.

```console
$ graphmodel check '{witness}'
{witness} is violated
...
$ graphmodel check --published '{witness}'
{witness} holds
...
```

## By constraint

The verdict given for a witness is the right one: that of the declaration.
"""


def page() -> str:
    constraints = list(INSTALLED)
    corrected = [constraint for constraint in constraints if constraint.errata]
    counts = Counter(erratum.kind for constraint in corrected for erratum in constraint.errata)
    assert counts.keys() <= KINDS.keys()
    introduction = INTRODUCTION.format(
        errata=counts.total(),
        entries=len(corrected),
        total=len(constraints),
        kinds="\n".join(f"| {kind} | {counts[kind]} | {text} |" for kind, text in KINDS.items()),
        witness=next(text for constraint in corrected for text in wrongly_accepted(constraint)),
    )
    return "\n".join(
        [introduction, *(line for each in corrected for line in entry(describe(each)))]
    )


def wrongly_accepted(constraint: Constraint) -> Iterator[str]:
    for erratum, slots in zip(constraint.errata, describe(constraint)["errata"], strict=True):
        for values, text in zip(erratum.non_solutions, slots["non_solutions"], strict=True):
            if erratum.kind == "wrong model" and constraint.as_published().evaluate(*values):
                yield text


def entry(slots: Slots) -> Iterator[str]:
    yield f"### {slots['name']}\n"
    for erratum in slots["errata"]:
        yield f"- **{erratum['kind'].capitalize()}.** {escaped(erratum['fault'])}"
        if erratum["claim"]:
            yield f"  - published claim: `{erratum['claim']}`"
        yield from (f"  - {escaped(remark)}" for remark in published_remarks(erratum))
        yield from (f"  - holds: `{witness}`" for witness in erratum["solutions"])
        yield from (f"  - violated: `{witness}`" for witness in erratum["non_solutions"])
    yield ""


def escaped(prose: str) -> str:
    return prose.translate({ord(mark): f"\\{mark}" for mark in "\\*<[`"})


if __name__ == "__main__":
    write_whole(PAGE, page().encode())
