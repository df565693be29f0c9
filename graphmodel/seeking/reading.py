"""Reading examples from text: instances in any format, or arguments with no name before them."""

import re
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from graphmodel.errors import InstanceError, LimitError
from graphmodel.instances.doubts import Doubt, Warn, signs_in, thousands_in
from graphmodel.instances.foreign import foreign_format
from graphmodel.instances.notation_format import parse_arguments, parse_bare, uncommented
from graphmodel.instances.reading import written_in
from graphmodel.instances.references import references_in
from graphmodel.instances.source import ReadError, Source
from graphmodel.instances.written import Fault, Written
from graphmodel.registry import lookup
from graphmodel.seeking.examples import Example, example_of

_NAMED = re.compile(
    r"""\s*(?:<[?!]|<(?:model|constraints)\b|(?:\[\s*)?\{\s*["'](?:constraint|args|holds)\b"""
    r"|(?!array|range|set\b)\w+\s*\()"
)
_SPACED = re.compile(r"-?\d+(?:\s+-?\d+)+")
_PARENTHESISED = re.compile(r"\([^()]*(?:\([^()]*\)[^()]*)*\)")
_COMPARISON = re.compile(r"(?:^|(?<=[(,])) *[<>]=? *(?=[,)]|$)")


class Examples(NamedTuple):
    solutions: list[Example]
    non_solutions: list[Example]


def read_examples(
    text: str | Source, *, files: bool = False, warn: Warn = lambda doubt: None
) -> Examples:
    """Read one example a line. A constraint's name is ignored, and a stated verdict is kept.

    With `files`, `@plan.csv:shift` reads that column. `warn` is told of text with two readings.

    >>> read_examples("2, <5, 1, 5>\\n(1, [4, 4])").solutions
    [(2, (5, 1, 5)), (1, (4, 4))]
    """
    source = Source.of_text(text) if isinstance(text, str) else text
    found = Examples([], [])
    if _NAMED.match(uncommented(source.text)) or foreign_format(source):
        source, contents = written_in(source, lookup, warn, files=files)
    else:
        source, references = references_in(source, warn) if files else (source.in_ascii(), {})
        contents = _nameless(source, references)
    for each in contents:
        if isinstance(each, ReadError):
            raise each
        if isinstance(each, Doubt):
            warn(each)
        else:
            arguments = each.arguments
            given = tuple(arguments.values() if isinstance(arguments, dict) else arguments)
            try:
                example = example_of(given[0] if len(given) == 1 else given)
            except (InstanceError, LimitError) as error:
                raise source.error(each.start, str(error)) from None
            (found.non_solutions if each.expected is False else found.solutions).append(example)
    return found


def _nameless(source: Source, references: Mapping[int, object]) -> Iterator[Written | Doubt]:
    """Read each line, with those that follow it for as long as a bracket is open."""
    text, start = uncommented(source.text), None
    for line in re.finditer(r"\S.*", text):
        start = line.start() if start is None else start
        written = text[start : line.end()].rstrip().rstrip(".;,")
        if _is_open(written) and text[line.end() :].strip():
            continue
        files = {at - start: each for at, each in references.items()}
        parse = parse_arguments if _PARENTHESISED.fullmatch(written) else parse_bare
        try:
            spaced = _SPACED.fullmatch(written)
            arguments = [list(map(int, written.split()))] if spaced else parse(written, files)
        except Fault as fault:
            raise source.error(start + fault.offset, fault.message) from None
        yield from thousands_in(written, start, source)
        yield from signs_in(written, start, source)
        yield Written("", arguments, start, lambda _: 0)
        start = None


def _is_open(text: str) -> bool:
    text = _COMPARISON.sub("", text)
    return sum(map(text.count, "([{<")) > sum(map(text.count, ")]}>"))
