"""Conditions on open integers. Each is simplified as far as constants and bounds allow."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from math import gcd

from graphmodel.language.types import Comparison
from graphmodel.solving.deadline import check_time
from graphmodel.solving.terms import Condition, Integer, Kind, Term, gate, high, low, total


def negation(condition: Condition) -> Condition:
    return 1 - condition


def all_of(conditions: Iterable[Condition]) -> Condition:
    check_time()
    literals: dict[int, Term] = {}
    for condition in conditions:
        if isinstance(condition, Term):
            if literals.setdefault(condition.gate.serial, condition) != condition:
                return 0
        elif not condition:
            return 0
    if len(literals) < 2:
        return next(iter(literals.values()), 1)
    return gate(Kind.ALL, [literals[serial] for serial in sorted(literals)])


def conjuncts_of(condition: Condition) -> Iterator[Condition]:
    """Yield the conditions, none of them a conjunction, that make up this one."""
    pending = [condition]
    while pending:
        part = pending.pop()
        if isinstance(part, Term) and part.gate.kind is Kind.ALL and not part.constant:
            pending += reversed(part.gate.operands)
        elif part != 1:
            yield part


def any_of(conditions: Iterable[Condition]) -> Condition:
    return negation(all_of(map(negation, conditions)))


def both(*conditions: Condition) -> Condition:
    return all_of(conditions)


def either(*conditions: Condition) -> Condition:
    return any_of(conditions)


def implication(premise: Condition, conclusion: Condition) -> Condition:
    return either(negation(premise), conclusion)


def at_most(left: Integer, right: Integer) -> Condition:
    if high(left) <= low(right):
        return 1
    return 0 if low(left) > high(right) else nonnegative(right - left)


def less(left: Integer, right: Integer) -> Condition:
    return negation(at_most(right, left))


def equal(left: Integer, right: Integer) -> Condition:
    if left == right or high(left) < low(right) or high(right) < low(left):
        return int(left == right)
    return _zero(left - right)


COMPARISONS: dict[Comparison, Callable[[Integer, Integer], Condition]] = {
    Comparison.EQ: equal,
    Comparison.NE: lambda left, right: negation(equal(left, right)),
    Comparison.LT: less,
    Comparison.LE: at_most,
    Comparison.GT: lambda left, right: less(right, left),
    Comparison.GE: lambda left, right: at_most(right, left),
}


def nonnegative(term: Integer) -> Condition:
    if not isinstance(term, Term) or term.low >= 0 or term.high < 0:
        return int(low(term) >= 0)
    if _counts_conditions(term):
        step = min(abs(weight) for _, weight in term.parts)
        if term.high < step:
            return all_of(_raising(term))
        if term.low + step >= 0:
            return any_of(_raising(term))
    if term.parts[0][1] < 0:
        return negation(nonnegative(-1 - term))
    return gate(Kind.NONNEGATIVE, [_divided(term, _common_factor(term))])


def _zero(term: Integer) -> Condition:
    if not isinstance(term, Term):
        return int(term == 0)
    factor = _common_factor(term)
    if term.constant % factor or not term.low <= 0 <= term.high:
        return 0
    if 0 in (term.low, term.high) and _counts_conditions(term):
        return nonnegative(term if term.high == 0 else -term)
    if (table := _table_of(term)) is not None:
        return any_of(condition for condition, value in table if value == 0)
    return gate(Kind.ZERO, [_divided(term, factor if term.parts[0][1] > 0 else -factor)])


def _table_of(term: Term) -> list[tuple[Condition, Integer]] | None:
    """Return the cases of a term that is one of several constants."""
    (part, weight), *others = term.parts
    conditions, values = part.operands[::2], part.operands[1::2]
    if others or part.kind is not Kind.SELECT or any(isinstance(each, Term) for each in values):
        return None
    return list(zip(conditions, (each * weight + term.constant for each in values), strict=True))


def exclusive(conditions: Sequence[Condition]) -> bool:
    """Tell whether the conditions each ask for another value of one term."""
    asked = [
        each.gate.operands[0]
        for each in set(conditions)
        if isinstance(each, Term) and each.gate.kind is Kind.ZERO and not each.constant
    ]
    subjects = {each.parts for each in asked if isinstance(each, Term)}
    return len(asked) == len(conditions) and len(subjects) == 1


def count(conditions: Iterable[Condition]) -> Integer:
    """Return how many conditions hold. Cases that exclude each other are added up singly."""
    cases = ((each, list(map(negation, _cases(each)))) for each in conditions)
    return total(total(singly) if exclusive(singly) else each for each, singly in cases)


def entails(premise: Condition, conclusion: Condition) -> bool:
    """Tell whether their form alone shows that one condition implies another."""
    return exclusive([premise, negation(conclusion)]) or _cases(premise) <= _cases(conclusion)


def _cases(condition: Condition) -> set[Condition]:
    """Return the negations of the operands of a disjunction."""
    if isinstance(condition, Term) and condition.gate.kind is Kind.ALL and condition.constant:
        return set(condition.gate.operands)
    return {negation(condition)}


def _counts_conditions(term: Term) -> bool:
    return all(part.boolean for part, _ in term.parts)


def _raising(term: Term) -> list[Condition]:
    """Return the conditions that each make a weighted count greater."""
    return [
        Term(((part, 1),), 0) if weight > 0 else Term(((part, -1),), 1)
        for part, weight in term.parts
    ]


def _common_factor(term: Term) -> int:
    return gcd(*(weight for _, weight in term.parts))


def _divided(term: Term, factor: int) -> Term:
    if factor == 1:
        return term
    parts = tuple((part, weight // factor) for part, weight in term.parts)
    return Term(parts, term.constant // factor)
