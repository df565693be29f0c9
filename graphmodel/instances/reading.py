"""Reading instances in any format, each with its own error if it has one."""

import re
from collections.abc import Callable, Iterator
from typing import Any, NamedTuple, TypeAlias

from graphmodel.errors import InstanceError, UnknownConstraintError
from graphmodel.instances.ground import OpenValue, Path, ShapeError, ground
from graphmodel.instances.source import Place, ReadError, Source
from graphmodel.instances.written import Written, part_at
from graphmodel.language.constraint import Constraint
from graphmodel.language.domains import Domain
from graphmodel.language.expressions import attribute_name
from graphmodel.language.types import Collection, Scalar, Type, Value

Lookup: TypeAlias = Callable[[str], Constraint]

_FIRST_SIGN = re.compile(
    r"""^[^\S\n]*(?:(?P<xml><[?!]|<(?:model|constraints)\b)
                   |(?P<json>(?:\[\s*)?\{\s*["'])
                   |\w+\s*\()""",
    re.MULTILINE | re.VERBOSE,
)


class Instance(NamedTuple):
    """A constraint with the values of its arguments, and where it was written."""

    constraint: Constraint
    values: tuple[Value, ...]
    place: Place


def read_instances(
    source: Source, lookup: Lookup, *, domains: bool = False
) -> Iterator[Instance | ReadError]:
    """Yield each instance, or what is wrong with it; at least one of either.

    With `domains`, a `Domain` may stand for a `dvar`.

    >>> from graphmodel import lookup
    >>> (instance,) = read_instances(Source.of_text("in(1..3, <2, 5>)"), lookup, domains=True)
    >>> instance.values
    (1..3, (2, 5))
    """
    open_value = _domain if domains else _refuse_domain
    found = None
    for found in _written_in(source, lookup):
        yield _instance(found, source, lookup, open_value) if isinstance(found, Written) else found
    if found is None:
        yield source.error(0, "expected an instance, such as alldifferent(<5, 1, 9>); found none")


def _written_in(source: Source, lookup: Lookup) -> Iterator[Written | ReadError]:
    """Tell the format by the first line that looks like one, and import its reader alone."""
    sign = _FIRST_SIGN.search(source.text)
    if sign and sign["xml"]:
        from graphmodel.instances.xml_format import read_xml

        return read_xml(source)
    if sign["json"] if sign else source.text.lstrip().startswith(("{", "[")):
        from graphmodel.instances.json_format import read_json

        return read_json(source)
    from graphmodel.instances.notation_format import read_notation

    return read_notation(source, lookup)


def _instance(
    written: Written, source: Source, lookup: Lookup, open_value: OpenValue
) -> Instance | ReadError:
    arguments = written.arguments
    try:
        constraint = lookup(written.name)
        if isinstance(arguments, dict):
            order = constraint.in_order((), {key: at for at, key in enumerate(arguments)})
        else:
            order = constraint.in_order(range(len(arguments)), {})
    except (UnknownConstraintError, InstanceError) as error:
        return source.error(written.start, str(error))
    given = [part_at(arguments, position) for position in order]
    try:
        values = ground(constraint, given, open_value)
    except ShapeError as error:
        at = int(error.path[0])
        inner = _positions(given[at], constraint.arguments[at].type, error.path[1:])
        return source.error(written.locate([order[at], *inner]), str(error))
    return Instance(constraint, values, source.place(written.start))


def _positions(value: Any, kind: Type, path: Path) -> Iterator[int]:
    """Turn a path of indices and attribute names into positions in the value as it was written."""
    if not path or not isinstance(kind, Collection):
        return
    index, path = int(path[0]), path[1:]
    yield index
    item, inner = value[index], kind.types[0]
    if path and isinstance(name := path[0], str):
        names = list(map(attribute_name, item)) if isinstance(item, dict) else kind.names
        yield (position := names.index(name))
        item, inner, path = part_at(item, position), dict(kind.attributes)[name], path[1:]
    yield from _positions(item, inner, path)


def _domain(given: object, kind: Scalar) -> Domain | None:
    if kind is not Scalar.DVAR:
        return None
    if isinstance(given, str):
        from graphmodel.instances.notation_format import read_domain

        return read_domain(given)
    # Only JSON gives plain lists: in the notation, [1, 5] could be taken for an interval.
    if type(given) is list and set(map(type, given)) <= {int}:
        return Domain(given)
    return Domain(given) if isinstance(given, Domain | frozenset) else None


def _refuse_domain(given: object, kind: Scalar) -> None:
    domain = _domain(given, kind)
    if domain and domain.size > 1:
        shown = domain if len(domain.intervals) <= 8 else f"{{{domain.low}, ..., {domain.high}}}"
        raise ShapeError(
            f"expected an integer, got the domain {shown}; filter and solve take domains"
        )
