"""A constraint: its declaration, and one-line ways to hand it to each reader."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, fields
from functools import cache, cached_property, reduce
from inspect import signature
from operator import and_
from textwrap import fill
from typing import TYPE_CHECKING, Any, TypeAlias, TypeVar

from graphmodel.errors import DeclarationError, GraphModelError, InstanceError, suggest
from graphmodel.language.arguments import checked_name
from graphmodel.language.automata import Automaton
from graphmodel.language.claims import Claim
from graphmodel.language.derived import as_type
from graphmodel.language.errata import Erratum
from graphmodel.language.expressions import (
    Conditions,
    Expr,
    attribute_name,
    condition_nodes,
    flattened,
    node_of,
)
from graphmodel.language.graph import Graph, VoidGraph
from graphmodel.language.nodes import Accepts, Argument, Call
from graphmodel.language.pictures import Picture
from graphmodel.language.provenance import Place, current_place, names_by_system
from graphmodel.language.reformulation import Reformulation
from graphmodel.language.restrictions import Restriction, restriction
from graphmodel.language.scope import check_arguments, check_scope

if TYPE_CHECKING:
    from concurrent.futures import Executor

    from graphmodel.counting import CountTable
    from graphmodel.crosscheck.report import Report
    from graphmodel.evaluation.results import Evaluation
    from graphmodel.filtering import Filtered
    from graphmodel.solving.proof import Proof
    from graphmodel.solving.solutions import Solved

T = TypeVar("T")
Several: TypeAlias = T | Iterable["Several[T]"]

_FIELDS = {"graph": "declared_graphs", "condition": "conditions", "reformulation": "reformulations"}
"""The slots that are kept under another name."""


@dataclass(frozen=True, init=False, eq=False, repr=False)
class Constraint:
    """A global constraint. It holds where its restrictions, its graphs and its condition all do.

    The `automaton` decides only if there is neither a graph nor a condition. Otherwise it is one
    of the other definitions (`checker`, `reformulation`, `filtering`), which like the
    `claims` decide nothing: the cross-checker tests them against what does. A checker is
    called only where the restrictions hold. It receives a list per collection, of bare values
    where there is one attribute and of named tuples otherwise.

    `origin` says who introduced it or what it derives from, and `systems` gives its names
    elsewhere, as in `{"MiniZinc": ["all_different"]}`.

    Calling a constraint gives a condition to use in another declaration.
    """

    name: str
    arguments: tuple[Argument, ...]
    declared_graphs: tuple[Graph, ...]
    conditions: tuple[Restriction, ...]
    purpose: str
    synonyms: tuple[str, ...]
    keywords: tuple[str, ...]
    origin: str
    systems: Mapping[str, tuple[str, ...]]
    restrictions: tuple[Restriction, ...]
    typical: tuple[Restriction, ...]
    checker: Callable[..., object] | None
    automaton: Automaton | None
    reformulations: tuple[Reformulation, ...]
    filtering: tuple[Callable[..., Any], ...]
    claims: tuple[Claim, ...]
    examples: tuple[Sequence[object], ...]
    counterexamples: tuple[Sequence[object], ...]
    errata: tuple[Erratum, ...]
    picture: Picture | None
    place: Place

    def __init__(
        self,
        name: str,
        *,
        arguments: Sequence[Expr],
        graph: Several[Graph] = (),
        condition: Conditions = (),
        purpose: str = "",
        synonyms: Several[str] = (),
        keywords: Several[str] = (),
        origin: str = "",
        systems: Mapping[str, str | Iterable[str]] | None = None,
        restrictions: Conditions = (),
        typical: Conditions = (),
        checker: Callable[..., object] | None = None,
        automaton: Several[Automaton] | None = None,
        reformulation: Several[Reformulation] = (),
        filtering: Several[Callable[..., Any]] = (),
        claims: Several[Claim] = (),
        examples: Sequence[Sequence[object]] = (),
        counterexamples: Sequence[Sequence[object]] = (),
        errata: Several[Erratum] = (),
        picture: Picture | None = None,
    ) -> None:
        vars(self).update(name=checked_name(name), purpose=purpose, place=current_place())
        try:
            formals, graphs = _formals(arguments), _several(graph, Graph, "graph")
            automata = _several(automaton or (), Automaton, "automaton")
            vars(self).update(
                arguments=formals,
                declared_graphs=tuple(x for x in graphs if not isinstance(x, VoidGraph)),
                conditions=_restrictions(condition, formals),
                synonyms=_several(synonyms, str, "synonyms"),
                keywords=_several(keywords, str, "keywords"),
                origin=origin,
                systems=names_by_system(systems),
                restrictions=_restrictions(restrictions, formals),
                typical=_restrictions(typical, formals),
                checker=checker,
                automaton=reduce(and_, automata) if automata else None,
                reformulations=_several(reformulation, Reformulation, "reformulation"),
                filtering=tuple(flattened(filtering)),
                claims=_several(claims, Claim, "claims"),
                examples=_instances(examples, formals),
                counterexamples=_instances(counterexamples, formals),
                errata=_several(errata, Erratum, "errata"),
                picture=picture,
            )
            self._check()
        except DeclarationError as error:
            raise DeclarationError(f"{name}: {error}") from None
        vars(self).update(__doc__=self._help())

    def _help(self) -> str:
        """Return what `help` shows: the signature, the purpose and the arguments' types."""
        types = "\n".join(f"{each.name}: {each.type}" for each in self.arguments)
        return "\n\n".join(filter(None, [self.signature, fill(str(self.purpose), 76), types]))

    def _check(self) -> None:
        if not (self.declared_graphs or self.conditions or self.automaton):
            raise DeclarationError("a constraint needs a graph, a condition or an automaton")
        check_scope((each.condition for each in self.conditions), "a condition")
        if not all(map(callable, [*self.filtering, *filter(None, [self.checker])])):
            raise DeclarationError("checker and filtering take functions")
        if not isinstance(self.origin, str):
            raise DeclarationError(f"origin takes a text, not {self.origin!r}")
        automata = [self.automaton] if self.automaton else []
        conditions = [each.condition for each in (*self.restrictions, *self.typical)]
        check_scope(conditions, "a restriction")
        published = (graph for erratum in self.errata for graph in erratum.published_graphs)
        parts: list[Graph | Automaton | Claim] = [*self.graphs, *published, *automata, *self.claims]
        check_arguments(conditions, self.arguments)
        check_arguments((node for part in parts for node in part.expressions), self.arguments)
        if not isinstance(self.picture, Picture | None):
            raise DeclarationError(
                f"picture takes Picture.matrix(...) or the like: {self.picture!r}"
            )
        check_arguments(self.picture.expressions if self.picture else (), self.arguments)
        for each in self.reformulations:
            check_arguments(each.conditions, [*self.arguments, *dict(each.auxiliaries)])
        if self.checker and not _accepts(self.checker, len(self.arguments)):
            names = ", ".join(argument.name.lower() for argument in self.arguments)
            raise DeclarationError(
                f"checker must take {len(self.arguments)} argument(s), as in lambda {names}: ..."
            )

    @property
    def decider(self) -> str:
        """What decides first beyond the restrictions: "graph", "condition" or "automaton"."""
        return "graph" if self.declared_graphs else "condition" if self.conditions else "automaton"

    @cached_property
    def graphs(self) -> tuple[Graph, ...]:
        """All that decides beyond the restrictions; what is not a graph becomes a `VoidGraph`."""
        deciding = [each.condition for each in self.conditions]
        if self.automaton and self.decider == "automaton":
            deciding = [Accepts(self.automaton, self.automaton.arguments)]
        return (*self.declared_graphs, VoidGraph(deciding)) if deciding else self.declared_graphs

    @property
    def signature(self) -> str:
        return f"{self.name}({', '.join(argument.name for argument in self.arguments)})"

    def __repr__(self) -> str:
        return f"<Constraint {self.signature}>"

    def _repr_html_(self) -> str:
        from graphmodel.notebook import html_of

        return html_of(self)

    def __call__(self, *arguments: object, **named: object) -> Expr:
        given = self.in_order(arguments, named, DeclarationError)
        typed = (
            as_type(value, formal.type, f"{self.name}: {formal}")
            for formal, value in zip(self.arguments, given, strict=True)
        )
        return Expr(Call(self, tuple(typed)))

    def argument(self, name: str, error: type[GraphModelError] = InstanceError) -> Argument:
        """Return the argument with this name, in any letter case."""
        by_name = {each.name: each for each in self.arguments}
        by_folded = {each.name.casefold(): each for each in self.arguments}
        if found := by_name.get(name) or by_folded.get(attribute_name(name.casefold())):
            return found
        raise error(f"{self.signature} has no argument {name!r}{suggest(name, by_name)}")

    def in_order(
        self,
        positional: Sequence[T],
        named: Mapping[str, T],
        error: type[GraphModelError] = InstanceError,
    ) -> Sequence[T]:
        """Line up arguments given by position, or by name in any letter case."""
        if not named and len(positional) == len(self.arguments):
            return positional
        names = [argument.name for argument in self.arguments]
        if len(positional) > len(names):
            from graphmodel.instances.surplus import surplus_advice

            expected = f"{len(names)} argument" + "s" * (len(names) != 1)
            advice = surplus_advice(self, positional)
            raise error(f"{self.signature} takes {expected}, not {len(positional)}{advice}")
        given = dict(zip(names, positional, strict=False))
        for spelt, value in named.items():
            if (name := self.argument(spelt, error).name) in given:
                raise error(f"{self.signature} was given {name} twice")
            given[name] = value
        if missing := [name for name in names if name not in given]:
            raise error(f"{self.signature} is missing {' and '.join(missing)}")
        return [given[name] for name in names]

    def replace(self, **changes: Any) -> Constraint:
        """Return a new constraint, declared as this one but for these changes."""
        slots = {each.name: getattr(self, each.name) for each in fields(self)}
        del slots["place"]
        for slot, field in _FIELDS.items():
            slots[slot] = slots.pop(field)
        slots["arguments"] = list(map(Expr, self.arguments))
        for slot in ("restrictions", "typical", "condition"):
            slots[slot] = [each.written for each in slots[slot]]
        if self.picture and "arguments" in changes:
            try:
                check_arguments(self.picture.expressions, _formals(changes["arguments"]))
            except DeclarationError:
                del slots["picture"]  # it draws an argument that is gone
        return Constraint(**slots | changes)

    def as_published(self) -> Constraint:
        """Return the constraint with the published graphs that its errata keep, if any."""
        for erratum in sorted(self.errata, key=lambda erratum: erratum.kind != "wrong model"):
            if erratum.published_graphs:
                return self.replace(graph=erratum.published_graphs, errata=())
        return self

    def holds(self, /, *arguments: object, **named: object) -> bool:
        """Tell whether a ground instance is a solution."""
        if named or len(arguments) != len(self.arguments):
            return _fast_holds()(self, self.in_order(arguments, named))
        return _fast_holds()(self, arguments)

    def evaluate(self, /, *arguments: object, **named: object) -> Evaluation:
        """Build the graphs of a ground instance on networkx, and say why it holds or not."""
        from graphmodel.evaluation.report import evaluate
        from graphmodel.instances.ground import ground

        return evaluate(self, ground(self, self.in_order(arguments, named)))

    def count(
        self,
        n: object = None,
        domain: object = None,
        *arguments: object,
        executor: Executor | None = None,
        **fixed: object,
    ) -> CountTable:
        """Count the solutions with `n` items over a domain, by default `0..n`.

        Given instead the arguments with domains, as `filter` is, count those of that instance.
        """
        from graphmodel.counting import count

        return count(self, (n, domain, *arguments), fixed, executor)

    def filter(self, /, *arguments: object, **named: object) -> Filtered:
        """Remove from domains, given in place of values, each value that is in no solution."""
        from graphmodel.filtering import filter_domains

        return filter_domains(self, self.in_order(arguments, named))

    def solve(
        self,
        /,
        *arguments: object,
        all_solutions: bool = False,
        time_limit: float | None = None,
        on_solution: Callable[[tuple[Any, ...]], object] | None = None,
        minimize: str | None = None,
        maximize: str | None = None,
        solver: str | None = None,
        **named: object,
    ) -> Solved:
        """Choose values that satisfy the constraint from domains, given as to `filter`.

        A pair of sets stands for any set between them. `minimize` and `maximize` name a `dvar`.
        """
        from graphmodel.solving.solutions import solve

        given, options = self.in_order(arguments, named), (all_solutions, time_limit, on_solution)
        return solve(self, given, *options, minimize=minimize, maximize=maximize, solver=solver)

    def prove(
        self,
        other: Constraint,
        n: int = 5,
        domain: Iterable[int] | str | None = None,
        *,
        implies: bool = False,
        sizes: Mapping[str, int] | None = None,
        fixed: Mapping[str, object] | None = None,
        time_limit: float | None = 60,
    ) -> Proof:
        """Show that another constraint agrees on `n` items over a domain, by default `0..n`."""
        from graphmodel.solving.bounds import bound_of
        from graphmodel.solving.proof import prove

        bound = bound_of(self, n, domain, sizes or {}, fixed or {})
        return prove(self, other, bound, implies=implies, time_limit=time_limit)

    def crosscheck(
        self,
        *,
        instances: int = 500,
        seconds: float | None = None,
        seed: int = 0,
        only: str | Sequence[str] | None = None,
        values: Iterable[int] | None = None,
        max_items: int | None = None,
        own: Sequence[Constraint] = (),
    ) -> Report:
        """Test the other definitions and the claims, which may name constraints of your `own`."""
        from graphmodel.crosscheck.harness import Effort, crosscheck

        return crosscheck(self, Effort.of(instances, seconds, seed, values, max_items), only, own)

    def to_cpmpy(self, /, *arguments: object, **named: object) -> Any:
        """Return a CPMpy expression over variables, given in place of values."""
        from graphmodel.solving.posting import to_cpmpy

        return to_cpmpy(self, self.in_order(arguments, named))


@cache
def _fast_holds() -> Callable[[Constraint, Sequence[object]], bool]:
    """Import it once: an import statement takes as long as a small instance."""
    from graphmodel.fast import holds

    return holds


def _formals(arguments: object) -> tuple[Argument, ...]:
    formals: dict[str, Argument] = {}
    for given in flattened(arguments):
        if not isinstance(given, Expr) or not isinstance(node := node_of(given), Argument):
            raise DeclarationError(
                f"an argument is made by dvar, collection or the like: {given!r}"
            )
        if node.name in formals:
            raise DeclarationError(f"two arguments are named {node}")
        formals[node.name] = node
    return tuple(formals.values())


def _accepts(function: Callable[..., object], count: int) -> bool:
    try:
        signature(function).bind(*range(count))
    except TypeError:
        return False
    except ValueError:  # a builtin that does not say
        pass
    return True


def _restrictions(given: Conditions, formals: Sequence[Argument]) -> tuple[Restriction, ...]:
    return tuple(restriction(written, formals) for written in condition_nodes(given))


def _several(given: object, kind: type[T], slot: str) -> tuple[T, ...]:
    found = []
    for part in flattened(given):
        if not isinstance(part, kind):
            raise DeclarationError(f"{slot} takes values of type {kind.__name__}, not {part!r}")
        found.append(part)
    return tuple(found)


def _instances(given: Sequence[object], formals: Sequence[Argument]) -> tuple[object, ...]:
    for instance in given if isinstance(given, list | tuple) else [given]:
        if not isinstance(instance, tuple | list) or len(instance) != len(formals):
            shape = ", ".join(map(str, formals)) + "," * (len(formals) == 1)
            raise DeclarationError(f"an example is a tuple ({shape}) in a list, not {instance!r}")
    return tuple(given)
