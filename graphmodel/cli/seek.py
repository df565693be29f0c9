"""`graphmodel seek`: the constraints that fit some examples."""

import os
import re
import warnings
from collections.abc import Sequence
from textwrap import fill
from typing import Annotated

import typer

from graphmodel.cli.common import Json, Spec, Status, print_json, registry_of
from graphmodel.cli.streams import print_warning, source_of
from graphmodel.errors import InstanceError
from graphmodel.instances.source import Source
from graphmodel.instances.writing import instance_json
from graphmodel.seeking import Match, Question, read_examples, seek, telling_apart
from graphmodel.seeking.reading import Examples


def command(
    solutions: Annotated[
        list[str],
        typer.Argument(
            metavar="SOLUTION|FILE|-...",
            help="Arguments such as '2, <5, 1, 5>', a file of them, one a line, or - for stdin.",
        ),
    ],
    non_solutions: Annotated[
        list[str] | None,
        typer.Option("--not", metavar="NON-SOLUTION|FILE", help="What must not hold; repeatable."),
    ] = None,
    top: Annotated[int, typer.Option(min=1, metavar="N", help="Show this many matches.")] = 5,
    spec: Spec = None,
    as_json: Json = False,
) -> None:
    """List the constraints that fit some solutions, best first."""
    own = registry_of(spec).own
    given, denied = _read(solutions, "solution"), _read(non_solutions or [], "non-solution")
    others = [*given.non_solutions, *denied.solutions, *denied.non_solutions]
    with warnings.catch_warnings(record=True) as caught:
        matches = seek(given.solutions, others, own)
        question = telling_apart(matches)
    for message in dict.fromkeys(str(each.message) for each in caught):
        print_warning(message)
    if as_json:
        shown = list(map(_match_json, matches[:top]))
        print_json({"fits": len(matches), "matches": shown, "question": _question_json(question)})
    elif matches:
        _print(matches, top, question)
    else:
        print(f"no constraint fits{_advice(Examples(given.solutions, others))}")
    raise typer.Exit(Status.HOLDS if matches else Status.VIOLATED)


def _read(inputs: Sequence[str], noun: str) -> Examples:
    found = Examples([], [])
    for number, given in enumerate(inputs, 1):
        is_typed = given != "-" and not os.path.exists(given)
        if is_typed and re.match(r"\s*(?:@|[-+]?\d+\s*(?:[,\s]|$))", given):
            source = Source.of_text(given)
        else:
            source = source_of(given, "an example is written as '2, <5, 1, 5>'")
        if is_typed:
            source.name = f"<{noun} {number}>"
        if not any(examples := read_examples(source, files=is_typed, warn=print_warning)):
            raise InstanceError(f"{source.name} holds no example, such as 2, <5, 1, 5>")
        found.solutions.extend(examples.solutions)
        found.non_solutions.extend(examples.non_solutions)
    return found


def _advice(examples: Examples) -> str:
    if any(each in examples.solutions for each in examples.non_solutions):
        return ": one example is given as a solution and as a non-solution"
    if len(first := examples.solutions[0]) > 2 and all(type(part) is int for part in first):
        return f" {len(first)} integer arguments; if they are one collection, put them in brackets"
    return ""


def _print(matches: Sequence[Match], top: int, question: Question | None) -> None:
    for rank, match in enumerate(matches[:top], 1):
        print(number := f"{rank}.", match.call)
        indent = " " * (len(number) + 1)
        notes = f"({'; '.join(match.notes)})" if match.notes else ""
        for text in filter(None, [match.constraint.purpose, notes]):
            print(fill(text, 88, initial_indent=indent, subsequent_indent=indent))
    if matches[top:]:
        print(f"and {len(matches) - top} more, which --top {len(matches)} shows")
    if question:
        accepting, rejecting = (x.constraint.name for x in question[1:])
        print(f"\nIs {question.text} a solution?\n  {accepting} says yes, and {rejecting} no.")


def _match_json(match: Match) -> dict[str, object]:
    return instance_json(match.constraint, match.arguments) | {
        "call": match.call,
        "purpose": match.constraint.purpose,
        "notes": match.notes,
        "score": round(match.score, 1),
    }


def _question_json(question: Question | None) -> dict[str, str] | None:
    if question is None:
        return None
    return {
        "example": question.text,
        "accepted_by": question.accepted_by.constraint.name,
        "rejected_by": question.rejected_by.constraint.name,
    }
