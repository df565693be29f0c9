"""Instances in which domains stand for variables: reading the domains, and choosing from them."""

from collections.abc import Iterable, Iterator, Sequence, Set
from contextlib import suppress
from itertools import product, starmap
from math import prod
from typing import Any, NamedTuple, NoReturn

from graphmodel.errors import InstanceError
from graphmodel.instances.ground import ShapeError, ground_value
from graphmodel.instances.scalars import mapped, placed
from graphmodel.instances.written import PlacedList
from graphmodel.language.constraint import Constraint
from graphmodel.language.domains import Domain, Implied
from graphmodel.language.notation import scalar_notation
from graphmodel.language.types import Collection, Scalar, Type, Value

MAX_INTERVALS = 10_000_000


class Subsets(NamedTuple):
    """What stands for an open `svar`: the elements that it has, and those that it may have."""

    required: frozenset[int]
    optional: tuple[int, ...]

    def __repr__(self) -> str:
        bounds = self.required, self.required.union(self.optional)
        return "..".join(map(scalar_notation, bounds))


def _subsets(given: object) -> Subsets | None:
    """Return the sets between two, given as a pair or as a text such as `{1}..{1, 2, 3}`."""
    if isinstance(given, str):
        from graphmodel.instances.notation_format import read_value

        with suppress(InstanceError):
            given = read_value(given, Scalar.SVAR)
    match given:
        case Subsets():
            return given
        case (Set() | Domain() | range(), Set() | Domain() | range()) if type(given) is tuple:
            least, most = (ground_value(each, Scalar.SINT) for each in given)
            if not least <= most:
                lacking = scalar_notation(least - most)
                raise ShapeError(f"an open set is written least..most, but most lacks {lacking}")
            return Subsets(least, tuple(sorted(most - least)))
    return None


def as_open(given: object, kind: Scalar) -> Domain | Subsets | None:
    """As `as_domain`, and take two sets for an open `svar`."""
    return _subsets(given) if kind is Scalar.SVAR else as_domain(given, kind)


def as_domain(given: object, kind: Scalar) -> Domain | None:
    """Return the domain that a range, a set, a list or a text such as `1..3` stands for."""
    if kind is not Scalar.DVAR:
        if kind is Scalar.SVAR and (subsets := _subsets(given)):
            raise ShapeError(f"expected a set, got the open set {subsets}; only solve takes one")
        return None
    match given:
        case Domain():
            return given
        case str():
            from graphmodel.instances.notation_format import read_domain

            return read_domain(given)
        case range() if abs(given.step) == 1:
            return Domain(given[:: given.step])
        case range() if given[MAX_INTERVALS:]:
            raise ShapeError(f"a range with gaps may have at most {MAX_INTERVALS:,} values")
        case range():
            return Domain(given)
        case PlacedList():  # in the notation, [1, 5] could be taken for an interval
            return None
        case list() | set() | frozenset():
            try:
                return Domain(ground_value(given, Scalar.SINT))
            except ShapeError:
                return None
    return None


def domains_in(constraint: Constraint, values: Sequence[Value]) -> list[Domain]:
    """Return the domains from left to right. An optional element of a set has the domain 0..1."""
    found = []
    for each in placed(constraint, values):
        if isinstance(each.value, Domain):
            found.append(each.value)
        elif isinstance(each.value, Subsets):
            found += [Domain([0, 1])] * len(each.value.optional)
    return found


def filled(
    constraint: Constraint, values: Sequence[Value], choices: Iterable[Value]
) -> tuple[Value, ...]:
    """Return the instance with one choice in place of each domain."""
    remaining = iter(choices)

    def chosen(value: Value, _: Scalar) -> Value:
        if isinstance(value, Subsets):
            return value.required.union(each for each in value.optional if next(remaining))
        return next(remaining) if isinstance(value, Domain) else value

    return mapped(constraint, values, chosen)


class _Unreadable:
    """Stands for a domain among ground values. A `Domain` would quietly differ from any value."""

    def _fail(self, *_: object) -> NoReturn:
        raise AssertionError("a domain has reached an evaluator of ground values")

    # Arithmetic and ordering fail by themselves.
    __eq__ = __ne__ = __hash__ = __bool__ = _fail


def ground_or_unreadable(value: Value, _: Scalar) -> Value:
    """Return the only value of a domain, and for any other domain what no expression can read."""
    if not isinstance(value, Domain):
        return value
    return value.low if value.size == 1 else _Unreadable()


def assignments(domains: Iterable[Domain], most: int) -> int:
    """Count the ways to choose from the domains that are not implied, up to just past `most`."""
    sizes = [each.size for each in domains if not isinstance(each, Implied) and each.size != 1]
    return min(prod(sorted(sizes)[: most.bit_length() + 1]), most + 1)


class Link(NamedTuple):
    """How the choice for an `Implied` domain follows from others, all known by their position."""

    position: int
    constant: int
    signs: dict[int, int]

    def value(self, choices: Sequence[Any]) -> Any:
        return sum((choices[at] * sign for at, sign in self.signs.items()), self.constant)


class _Numbered(NamedTuple):
    position: int
    domain: Domain


def links_in(constraint: Constraint, values: Sequence[Value]) -> list[Link]:
    """Return a link for each attribute that was left out."""
    domains = domains_in(constraint, values)
    numbered = filled(constraint, values, starmap(_Numbered, enumerate(domains)))
    pairs = zip(numbered, constraint.arguments, strict=True)
    return [link for value, argument in pairs for link in _links(value, argument.type)]


def _links(value: Value, kind: Type) -> Iterator[Link]:
    if not isinstance(kind, Collection):
        return
    for row in value:
        cells = dict(zip(kind.names, kind.cells(row), strict=True))
        for name, inner in kind.attributes:
            cell = cells[name]
            yield from _links(cell, inner)
            if (span := kind.span_of.get(name)) and _is_implied(cell):
                others, constant = span.solved_for(name)
                terms = [(cells[each], sign) for each, sign in others.items()]
                constant += sum(term * sign for term, sign in terms if isinstance(term, int))
                signs = {term.position: sign for term, sign in terms if not isinstance(term, int)}
                yield Link(cell.position, constant, signs)


def _is_implied(cell: Value) -> bool:
    return isinstance(cell, _Numbered) and isinstance(cell.domain, Implied)


def linked(choices: Iterable[Any], links: Iterable[Link]) -> list[Any]:
    """Return the choices, with those that follow from others put right."""
    chosen = list(choices)
    for link in links:
        chosen[link.position] = link.value(chosen)
    return chosen


def free_values(domains: Iterable[Domain]) -> list[list[int]]:
    """List the values to try in each domain: any one will do where `linked` replaces it."""
    return [[0] if isinstance(each, Implied) else list(each) for each in domains]


def ground_instances(
    constraint: Constraint, values: Sequence[Value]
) -> Iterator[tuple[Value, ...]]:
    """Yield the instance for each way to choose from its domains."""
    links = links_in(constraint, values)
    for choices in product(*free_values(domains_in(constraint, values))):
        yield filled(constraint, values, linked(choices, links))
