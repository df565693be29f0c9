"""The instances that a proof covers: said in words, and as open arguments."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from numbers import Integral

from graphmodel.errors import InstanceError, LimitError
from graphmodel.instances.domains import as_domain
from graphmodel.instances.ground import ShapeError, ground_value
from graphmodel.instances.writing import value_text
from graphmodel.language.constraint import Constraint
from graphmodel.language.domains import Domain
from graphmodel.language.nodes import type_of
from graphmodel.language.restrictions import nested_places
from graphmodel.language.types import (
    INTEGERS,
    SETS,
    Collection,
    Scalar,
    Type,
    Value,
    Words,
    atoms_of,
)
from graphmodel.solving.extra import cp
from graphmodel.solving.inputs import Inputs
from graphmodel.solving.logic import any_of, at_most, both, implication
from graphmodel.solving.terms import Circuit, Condition, Integer
from graphmodel.solving.values import Open, Rows, elements, opened

MAX_UNKNOWNS = 100_000


@dataclass(frozen=True)
class Bound:
    """Collections of `n` items over a domain, but for the arguments given `sizes` or `fixed`.

    A fixed integer argument has a `Domain`, and any other a ground value.
    """

    n: int
    domain: Domain
    sizes: Mapping[str, int] = field(default_factory=dict)
    fixed: Mapping[str, Value] = field(default_factory=dict)

    def unknowns(self, kind: Type, items: int | None = None) -> int:
        """Count the integers and set elements in a value of a type."""
        if isinstance(kind, Collection):
            return (self.n if items is None else items) * sum(map(self.unknowns, kind.types))
        return self.domain.size if kind in SETS else 1

    def clauses(self, constraint: Constraint) -> Iterator[str]:
        """Yield what the bound says of the arguments of a constraint."""
        free = [each for each in constraint.arguments if each.name not in self.fixed]
        for each in constraint.arguments:
            if each not in free:
                relation = "in" if each.type in INTEGERS else "="
                yield f"{each} {relation} {value_text(self.fixed[each.name], each.type)}"
            elif isinstance(each.type, Collection):
                yield f"|{each}| = {self.sizes.get(each.name, self.n)}"
        kinds = [type_of(place) for place in nested_places(free)]
        inner = [type_of(place) for place in nested_places(free) if place not in free]
        if any(isinstance(kind, Collection) for kind in inner):
            yield f"0 to {self.n} items in each nested collection"
        if any(kind in INTEGERS for kind in kinds):
            yield f"each {'other ' * bool(self.fixed)}integer in {self.domain}"
        if any(kind in SETS for kind in kinds):
            yield f"each set a subset of {self.domain}"
        if Scalar.ATOM in kinds:
            yield "all six comparisons"
        if any(isinstance(kind, Words) for kind in kinds):
            yield "all the listed words"


def bound_of(
    constraint: Constraint,
    n: int,
    domain: object,
    sizes: Mapping[str, int],
    given: Mapping[str, object],
) -> Bound:
    """Return a bound, once it is checked. Arguments are named in any letter case."""
    n = _count(n, "n")
    items, fixed = {}, {}
    for name, size in sizes.items():
        if not isinstance((argument := constraint.argument(name)).type, Collection):
            raise InstanceError(f"{argument} is no collection, so it has no size: fix its value")
        items[argument.name] = _count(size, f"the size of {argument}")
    for name, value in given.items():
        if (argument := constraint.argument(name)).name in items:
            raise InstanceError(f"{argument} has both a size and a value: give one of them")
        try:
            fixed[argument.name] = (
                _integers(value, str(argument))
                if argument.type in INTEGERS
                else ground_value(value, argument.type)
            )
        except ShapeError as error:
            raise InstanceError(f"{constraint.name}: {argument}: {error}") from None
    integers = Domain.between(0, n) if domain is None else _integers(domain, "domain")
    bound = Bound(n, integers, items, fixed)
    free = (each for each in constraint.arguments if each.name not in fixed)
    if sum(bound.unknowns(each.type, items.get(each.name)) for each in free) > MAX_UNKNOWNS:
        raise LimitError(
            f"{constraint.name}: instances of this size have more than {MAX_UNKNOWNS:,} integers "
            "and set elements: use fewer items or a narrower domain"
        )
    return bound


def _count(given: object, role: str) -> int:
    if not isinstance(given, Integral) or int(given) < 0:
        raise InstanceError(f"{role} takes a number of items, not {given!r}")
    return int(given)


def _integers(given: object, role: str) -> Domain:
    listed: object = [given] if isinstance(given, Integral) else given
    if isinstance(listed, Iterable) and not isinstance(listed, Domain | range | str):
        listed = list(listed)
    if not (domain := as_domain(listed, Scalar.DVAR)):
        raise InstanceError(f"{role} takes integers, as in 3, range(5) or {{1, 5}}, not {given!r}")
    return domain


class Space:
    """Open `arguments`, which `inside` keeps to a bound. `integers` range over its domain."""

    def __init__(self, constraint: Constraint, bound: Bound, circuit: Circuit) -> None:
        self.inputs, self._bound = Inputs(circuit), bound
        self.inside: list[Condition] = []
        self.integers: list[Integer] = []
        self.arguments = [self._argument(each.name, each.type) for each in constraint.arguments]

    def _argument(self, name: str, kind: Type) -> Open:
        bound = self._bound
        if name in bound.fixed:
            value = bound.fixed[name]
            return self._integer(value) if isinstance(value, Domain) else opened(value, kind)
        if isinstance(kind, Collection):
            return Rows.certain(self._rows(kind, bound.sizes.get(name, bound.n)))
        return self._any(kind)

    def _rows(self, kind: Collection, count: int) -> list[Open]:
        return [kind.row(tuple(map(self._any, kind.types))) for _ in range(count)]

    def _any(self, kind: Type) -> Open:
        n, domain = self._bound.n, self._bound.domain
        if isinstance(kind, Collection):
            present = tuple(self._conditions(n))
            self.inside += map(implication, present[1:], present)
            return Rows(tuple(self._rows(kind, n)), present, packed=True)
        if kind in SETS:
            return elements(dict(zip(domain, self._conditions(domain.size), strict=True)))
        if atoms := atoms_of(kind):
            return self._integer(Domain(range(len(atoms))))
        self.integers.append(self._integer(domain))
        return self.integers[-1]

    def _integer(self, domain: Domain) -> Integer:
        if domain.size == 1:
            return domain.low
        term = self.inputs.term(cp.intvar(domain.low, domain.high))
        between = (both(at_most(low, term), at_most(term, high)) for low, high in domain.intervals)
        self.inside.append(any_of(between))
        return term

    def _conditions(self, count: int) -> list[Condition]:
        return [self.inputs.term(cp.boolvar(), boolean=True) for _ in range(count)]
