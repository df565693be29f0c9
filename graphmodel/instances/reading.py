"""Reading instances in any format, each with its own error if it has one."""

import re
from collections.abc import Callable, Iterator, Sequence
from typing import Any, NamedTuple, TypeAlias

from graphmodel.errors import InstanceError, UnknownConstraintError
from graphmodel.instances.domains import as_domain, as_open
from graphmodel.instances.doubts import Doubt, Warn
from graphmodel.instances.foreign import foreign_format
from graphmodel.instances.ground import OpenValue, Path, ShapeError, ground
from graphmodel.instances.references import references_in
from graphmodel.instances.source import Place, ReadError, Source
from graphmodel.instances.tables import attribute_of
from graphmodel.instances.written import Written, part_at
from graphmodel.language.constraint import Constraint
from graphmodel.language.types import Collection, Scalar, Type, Value

Lookup: TypeAlias = Callable[[str], Constraint]
Namesakes: TypeAlias = Callable[[str], Sequence[Constraint]]
"""Gives the constraints that a name may stand for, other than the one that `Lookup` gives."""

_FIRST_SIGN = re.compile(
    r"""^[^\S\n]*(?:(?P<xml><[?!]|<(?:model|constraints)\b)
                   |(?P<json>(?:\[\s*)?\{\s*["'])
                   |\w+\s*\()""",
    re.MULTILINE | re.VERBOSE,
)


class Instance(NamedTuple):
    """A constraint with the values of its arguments, and where it was written.

    `expected` is the verdict that the source states, if it does.
    """

    constraint: Constraint
    values: tuple[Value, ...]
    place: Place
    expected: bool | None = None


def read_instances(
    source: Source,
    lookup: Lookup,
    *,
    domains: bool = False,
    files: bool = False,
    namesakes: Namesakes = lambda name: (),
    warn: Warn = lambda doubt: None,
) -> Iterator[Instance | ReadError]:
    """Yield each instance, or what is wrong with it; at least one of either.

    With `domains`, a `Domain` may stand for a `dvar` and `Subsets` for an `svar`. With `files`,
    `@tasks.csv` reads that file, so it is only for text that the user typed. `warn` is called
    before an instance that may have been meant otherwise.

    >>> from graphmodel import lookup
    >>> (instance,) = read_instances(Source.of_text("in(1..3, <2, 5>)"), lookup, domains=True)
    >>> instance.values
    (1..3, (2, 5))
    """
    source, contents = written_in(source, lookup, warn, files=files)
    reader = _Reader(source, lookup, namesakes, as_open if domains else _refuse_domain)
    found = None
    for found in contents:
        if isinstance(found, Doubt):
            warn(found)
        else:
            yield reader.instance(found) if isinstance(found, Written) else found
    if found is None:
        yield source.error(0, "expected an instance, such as alldifferent(<5, 1, 9>); found none")


def written_in(
    source: Source, lookup: Lookup, warn: Warn, *, files: bool = False
) -> tuple[Source, Iterator[Written | ReadError | Doubt]]:
    """Tell the format by the first line that looks like one, and import its reader alone.

    The offsets of what is read are those of the source that is returned.
    """
    if refusal := foreign_format(source):
        return source, iter([refusal])
    sign = _FIRST_SIGN.search(source.text)
    if sign and sign["xml"]:
        from graphmodel.instances.xml_format import read_xml

        return source, read_xml(source)
    typed, source = source, source.in_ascii()
    if sign["json"] if sign else source.text.lstrip().startswith(("{", "[")):
        from graphmodel.instances.json_format import read_json

        return source, read_json(source)
    from graphmodel.instances.notation_format import read_notation

    source, references = references_in(typed, warn) if files else (source, {})
    return source, read_notation(source, lookup, references)


class _Reader(NamedTuple):
    """Matches what is written to a constraint's arguments."""

    source: Source
    lookup: Lookup
    namesakes: Namesakes
    open_value: OpenValue

    def instance(self, written: Written) -> Instance | ReadError:
        try:
            found = self._of(self.lookup(written.name), written)
        except UnknownConstraintError as error:
            found = self.source.error(written.start, str(error))
        return self._of_a_namesake(written, found) if isinstance(found, ReadError) else found

    def _of_a_namesake(self, written: Written, error: ReadError) -> Instance | ReadError:
        """Let the arguments choose a constraint that has this very name, or point to any other."""
        fitting, advice = [], ""
        for other in self.namesakes(written.name):
            found = self._of(other, written)
            if other.name.casefold() == written.name.strip().casefold():
                if isinstance(found, Instance):
                    return found
                advice = f"; nor do the arguments fit {other.signature}"
                if found.place > error.place:  # they fit it further, so it is the one meant
                    return found
            elif isinstance(found, Instance):
                fitting.append(other.signature)
        if fitting:
            advice = f"; the arguments fit {' or '.join(fitting)}"
        return ReadError(error.message + advice, error.place)

    def _of(self, constraint: Constraint, written: Written) -> Instance | ReadError:
        arguments = written.arguments
        try:
            order = _order(constraint, arguments)
        except InstanceError as error:
            return self.source.error(written.start, str(error))
        given = [part_at(arguments, position) for position in order]
        if written.settle:
            given = list(map(written.settle, given, [each.type for each in constraint.arguments]))
        try:
            values = ground(constraint, given, self.open_value)
        except ShapeError as error:
            at = int(error.path[0])
            inner = _positions(given[at], constraint.arguments[at].type, error.path[1:])
            return self.source.error(written.locate([order[at], *inner]), str(error))
        return Instance(constraint, values, self.source.place(written.start), written.expected)


def _order(constraint: Constraint, arguments: list[Any] | dict[Any, Any]) -> Sequence[int]:
    """Return the position at which each of the constraint's arguments is written."""
    if not isinstance(arguments, dict):
        return range(len(constraint.in_order(arguments, {})))
    named = {key: at for at, key in enumerate(arguments) if isinstance(key, str)}
    return constraint.in_order(range(len(arguments) - len(named)), named)


def _positions(value: Any, kind: Type, path: Path) -> Iterator[int]:
    """Turn a path of indices and attribute names into positions in the value as it was written."""
    if not path or not isinstance(kind, Collection) or not isinstance(value, list):
        return
    index, path = int(path[0]), path[1:]
    yield index
    item, inner = value[index], kind.types[0]
    if path and isinstance(name := path[0], str):
        names = [attribute_of(key, kind) for key in item] if isinstance(item, dict) else kind.names
        if name not in names:  # it follows from the others
            return
        yield (position := names.index(name))
        item, inner, path = part_at(item, position), dict(kind.attributes)[name], path[1:]
    yield from _positions(item, inner, path)


def _refuse_domain(given: object, kind: Scalar) -> None:
    domain = as_domain(given, kind)
    if domain and domain.size > 1:
        shown = domain if len(domain.intervals) <= 8 else f"{{{domain.low}, ..., {domain.high}}}"
        raise ShapeError(
            f"expected an integer, got the domain {shown}; filter and solve take domains"
        )
