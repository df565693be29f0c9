"""Random expressions, written as the Python that a user would type."""

import keyword
from dataclasses import dataclass, field, replace
from random import Random
from typing import NamedTuple

COMPARISONS = ("==", "!=", "<", "<=", ">", ">=")
AGGREGATES = ("sum_", "prod", "minval", "maxval", "nval", "range_", "first", "last")
HUGE = (2**31, 2**53 + 1, 2**62, 2**63 - 1, -(2**63), 2**64, -(10**30))
FAMILY = {"dvar": "int", "int": "int", "svar": "set", "sint": "set", "atom": "atom"}


class Typed(NamedTuple):
    """Some source, and its type: the name of a scalar one, or a dict of attributes."""

    text: str
    type: str | dict


def spelt(attribute):
    return attribute + "_" * keyword.iskeyword(attribute)


def cells(item):
    return [Typed(f"{item.text}.{spelt(name)}", kind) for name, kind in item.type.items()]


def of_family(values, family):
    """Keep the integers, sets, atoms or collections."""
    return [
        value
        for value in values
        if ("collection" if isinstance(value.type, dict) else FAMILY[value.type]) == family
    ]


class Dice(Random):
    """Each declaration has odds of its own, so that some are plain and some use a thing a lot."""

    def __init__(self, seed):
        super().__init__(seed)
        self.odds = {}
        self.wildness = self.choice([0.1, 0.3, 0.6, 1])

    def _bias(self, name):
        if name not in self.odds:
            self.odds[name] = self.choice([1, 1, 4]) * (self.random() < self.wildness)
        return self.odds[name]

    def sometimes(self, name, chance=0.2):
        return self.random() < min(chance * self._bias(name), 0.8)

    def one_of(self, usual, weight=4, **unusual):
        """Call one of these functions, but for those that are not available here."""
        available = {name: function for name, function in unusual.items() if function}
        weights = [weight, *map(self._bias, available)]
        return self.choices([usual, *available.values()], weights)[0]()


@dataclass(frozen=True)
class Terms:
    """The expressions over some `values`, and over the attributes of some `items`."""

    dice: Dice
    values: list
    items: list = field(default_factory=list)
    callees: list = field(default_factory=list)
    measure: object = None
    depth: int = 2

    @property
    def inner(self):
        return replace(self, depth=self.depth - 1)

    def given(self, values=(), items=()):
        return replace(self, values=[*self.values, *values], items=list(items) or self.items)

    def all_of(self, family):
        return of_family([*self.values, *(c for item in self.items for c in cells(item))], family)

    def pick(self, family):
        return self.dice.choice(self.all_of(family))

    def constant(self):
        if self.dice.sometimes("huge constants", 0.1):
            return str(self.dice.choice(HUGE))
        return str(self.dice.choice([-1, 0, 0, 1, 1, 1, 2, 2, 3]))

    def attribute(self, item):
        integers = of_family(cells(item), "int")
        if not integers or self.dice.sometimes("keys"):
            return f"{item.text}.key"
        return self.dice.choice(integers).text

    def leaf(self):
        """Return an integer that is not a Python constant."""
        dice = self.dice
        if self.measure and dice.random() < 0.6:
            return self.measure(self)
        if self.items and dice.random() < 0.75:
            return self.attribute(dice.choice(self.items))
        if self.all_of("int") and dice.random() < 0.7:
            return self.pick("int").text
        return f"size({self.pick('collection').text})"

    def operand(self):
        return self.constant() if self.dice.random() < 0.4 else self.integer()

    def integer(self):
        if self.depth <= 0:
            return self.leaf()
        dice, inner = self.dice, self.inner
        return dice.one_of(
            self.leaf,
            10,
            add=lambda: inner.binary(dice.choice("+-")),
            multiply=lambda: inner.binary("*"),
            divide=lambda: f"({inner.integer()} {dice.choice(['//', '%'])} {inner.divisor()})",
            unary=lambda: f"{dice.choice(['abs', 'sign', '-'])}({inner.integer()})",
            distance=lambda: f"abs({inner.leaf()} - {inner.leaf()})",
            extreme=lambda: f"{dice.choice(['min_', 'max_'])}({inner.leaf()}, {inner.operand()})",
            choice=lambda: f"if_then_else({inner.condition()}, {inner.operand()}, {inner.leaf()})",
            power=lambda: f"({inner.leaf()} ** {dice.choice(['2', f'({inner.leaf()} % 4 - 1)'])})",
            common_divisor=lambda: f"gcd({inner.leaf()}, {inner.operand()})",
            aggregate=inner.aggregate,
            named_aggregate=inner.named_aggregate,
            made_set=lambda: f"size({inner.made_set()})",
            element=inner.element,
            cardinality=self.all_of("set") and (lambda: f"size({self.pick('set').text})"),
        )

    def binary(self, symbol):
        return "({} {} {})".format(*self.either_way(self.integer(), symbol, self.operand()))

    def either_way(self, *parts):
        return parts if self.dice.random() < 0.7 else parts[::-1]

    def divisor(self):
        return self.dice.one_of(
            lambda: self.dice.choice(["2", "3", "-2"]),
            1,
            safe=lambda: f"(abs({self.leaf()}) + 1)",
            unguarded=self.leaf,
        )

    def element(self, index=None, whole=None):
        whole = whole or self.pick("collection")
        index = index or self.dice.one_of(
            lambda: f"{self.leaf()} % max_(size({whole.text}), 1) + 1", 1, anywhere=self.operand
        )
        return self.attribute(Typed(f"{whole.text}[{index}]", whole.type))

    def rows(self):
        """Return a collection, or a column of collections, to read columns of."""
        whole = self.pick("collection")
        nested = of_family(cells(whole), "collection")
        return self.dice.choice(nested) if nested and self.dice.random() < 0.6 else whole

    def over(self, *rows):
        return replace(self, items=list(rows), values=[*self.values, *self._own()], depth=1)

    def _own(self):
        return [cell for item in self.items for cell in cells(item)]

    def column(self, rows=None):
        rows = rows or self.rows()
        sets = of_family(cells(rows), "set")
        return self.dice.one_of(
            lambda: self.attribute(rows),
            computed=lambda: f"({self.attribute(rows)} {self.dice.choice('+-*')} {self.operand()})",
            sizes=sets and (lambda: f"size({self.dice.choice(sets).text})"),
        )

    def aggregate(self):
        dice, rows = self.dice, self.rows()
        sets = self.all_of("set") + of_family(cells(rows), "set")
        columns = dice.one_of(
            lambda: self.column(rows),
            several=lambda: f"[{self.column(rows)}, {dice.choice([self.column, self.operand])()}]",
            elements=sets and (lambda: dice.choice(sets).text),
            in_order=lambda: f"sorted_({self.attribute(rows)}).var",
        )
        where = f", where={self.over(rows).comparison()}" if dice.sometimes("where", 0.4) else ""
        return f"{dice.choice(AGGREGATES)}({columns}{where})"

    def symbol(self):
        return self.dice.one_of(
            lambda: self.dice.choice(["==", "==", "!="]),
            2,
            order=lambda: self.dice.choice(COMPARISONS[2:]),
            any_comparison=lambda: self.dice.choice(COMPARISONS),
        )

    def comparison(self):
        dice = self.dice
        if len(self.items) > 1 and dice.random() < 0.7:
            left, right = (replace(self, items=[item]) for item in dice.sample(self.items, 2))
            return f"({left.side()} {self.symbol()} {right.side()})"
        symbol = dice.choice(COMPARISONS) if self.measure else self.symbol()
        return "({} {} {})".format(*self.either_way(self.integer(), symbol, self.operand()))

    def side(self):
        return self.integer() if self.dice.sometimes("sides", 0.4) else self.attribute(*self.items)

    def condition(self):
        if self.depth <= 0:
            return self.comparison()
        dice, inner, atoms, sets = self.dice, self.inner, self.all_of("atom"), self.all_of("set")

        def joined(symbol):
            return f"({inner.condition()} {symbol} {inner.condition()})"

        def connected(name):
            return f"{name}({inner.condition()}, {inner.condition()})"

        def two(values):
            return f"({dice.choice(values).text} {dice.choice(['==', '!='])} "

        return dice.one_of(
            self.comparison,
            8,
            conjunction=lambda: joined("&"),
            disjunction=lambda: joined("|"),
            negation=lambda: f"(~{inner.condition()})",
            implication=lambda: connected("if_then"),
            equivalence=lambda: connected("iff"),
            outside=lambda: f"outside({inner.integer()}, {inner.operand()}, {inner.operand()})",
            listed=lambda: f"in_list({inner.integer()}, [{inner.operand()}, {inner.constant()}])",
            member=inner.membership,
            unbounded=lambda: (
                f"({inner.leaf()} {self.symbol()} {dice.choice(['MININT', 'MAXINT'])})"
            ),
            quantified=inner.quantified,
            named=lambda: inner.named(dice.choice(["every", "some"])),
            guarded=inner.guarded,
            call=self.callees and inner.call,
            shape=inner.shape,
            passed=atoms and (lambda: f"{self.pick('atom').text}({inner.leaf()}, {inner.leaf()})"),
            atoms=atoms and (lambda: two(atoms) + f"{dice.choice([atoms[0].text, repr('<')])})"),
            sets=sets and (lambda: two(sets) + f"{dice.choice([sets[-1].text, '{1}', 'set()'])})"),
            in_a_set=sets and (lambda: f"in_set({inner.leaf()}, {self.pick('set').text})"),
        )

    def membership(self):
        return f"in_set({self.integer()}, {self.dice.choice([self.column(), '{0, 2}'])})"

    def quantified(self):
        dice, rows = self.dice, [self.rows() for _ in range(self.dice.choice([1, 1, 2]))]
        sets = self.over(*rows).all_of("set")
        condition = dice.one_of(
            replace(self.over(*rows), depth=self.depth).condition,
            each_element=sets and (lambda: f"{dice.choice(sets).text} <= {self.operand()}"),
        )
        if dice.random() < 0.7:  # or there may be no column to range over
            condition = f"[{rows[0].text}.key > 0, {condition}]"
        return f"{dice.choice(['every', 'some'])}({condition})"

    def made_set(self):
        dice, rows = self.dice, self.pick("collection")
        ends = (f"{self.attribute(rows)} % 4" for _ in range(2))
        sets = [each.text for each in self.all_of("set")]
        return dice.one_of(
            lambda: f"interval({self.leaf()} % 3, {self.leaf()} % 5)",
            2,
            reached=lambda: f"reachable(1, {', '.join(ends)})",
            combined=lambda: (
                f"({self.made_set()} {dice.choice('&|')} {dice.choice(['{0, 2}', *sets])})"
            ),
        )

    def named_item(self):
        """Return what a function may range over, its formal, and the terms inside it."""
        dice, whole = self.dice, self.pick("collection")
        name = f"i{len(self.values) + len(self.items)}"
        inside = replace(self, measure=None)
        if dice.sometimes("named elements"):
            return inside.made_set(), name, inside.given([Typed(name, "int")] * 4)
        length = dice.choice(["1", "2"])
        shaped = dice.choice([f"{word}({whole.text}, {length})" for word in ("windows", "subsets")])
        if dice.sometimes("shaped"):
            shaped = dice.choice([shaped, f"transposed({shaped})"])
            whole = Typed(shaped, {"vec": whole.type})
        return whole.text, name, replace(inside, items=[*self.items, Typed(name, whole.type)])

    def named(self, word):
        whole, name, inside = self.named_item()
        return f"{word}({whole}, lambda {name}: {inside.condition()})"

    def named_aggregate(self):
        dice, (whole, name, inside) = self.dice, self.named_item()
        where = f", where=lambda {name}: {inside.comparison()}" * (dice.random() < 0.5)
        over = f"{whole}, lambda {name}: {inside.integer()}{where}"
        aggregate = dice.choice(AGGREGATES)
        return dice.choice(
            [f"{aggregate}({over})", f"{aggregate}(per({over}))", self.named("how_many")]
        )

    def guarded(self):
        """Return a condition that is defined only because it is read from the left."""
        dice, value, whole = self.dice, self.leaf(), self.pick("collection")
        guard, risky = dice.choice(
            [
                (f"({value} != 0)", f"({self.operand()} {dice.choice(['//', '%'])} {value})"),
                (f"(~outside({value}, 1, size({whole.text})))", self.element(value, whole)),
            ]
        )
        test = f"({risky} {self.symbol()} {self.operand()})"
        return dice.choice(
            [
                f"({guard} & {test})",
                f"(~{guard} | {test})",
                f"if_then({guard}, {test})",
                f"(if_then_else({guard}, {risky}, 0) {self.symbol()} {self.leaf()})",
            ]
        )

    def shape(self):
        dice, rows = self.dice, self.dice.choice([self.rows(), self.pick("collection")])
        columns = ", ".join(self.attribute(rows) for _ in range(dice.choice([1, 1, 2])))
        nested = of_family(cells(rows), "collection")
        if nested and dice.random() < 0.5:
            return (
                f"{dice.choice(['same_size', 'non_increasing_size'])}({dice.choice(nested).text})"
            )
        return dice.one_of(
            lambda: f"distinct({columns})",
            1,
            increasing=lambda: f"increasing_seq({columns})",
            whole_cells=lambda: f"distinct({dice.choice(cells(rows)).text})",
            in_attr=lambda: f"in_attr({self.attribute(rows)}, {self.attribute(self.rows())})",
        )

    def call(self):
        name, kinds = self.dice.choice(self.callees)
        return f"{name}({', '.join(map(self.of_type, kinds))})"

    def of_type(self, kind):
        dice = self.dice
        if isinstance(kind, dict):
            return self.gathered(kind)
        if FAMILY[kind] == "int":
            return self.operand()
        constant = repr(dice.choice(COMPARISONS)) if kind == "atom" else "{1, 2}"
        return dice.choice([constant, *(each.text for each in self.all_of(FAMILY[kind]))])

    def pattern(self, kind):
        """Return a pattern for items with these attributes, none of them a collection."""
        dice = self.dice
        rows = [self.rows() for _ in range(1 + dice.sometimes("two collections", 0.4))]
        source = self if dice.sometimes("single item") else self.over(*rows)
        values = {
            name: source.side_of(dice.choice(rows))
            if FAMILY[each] == "int"
            else source.of_type(each)
            for name, each in kind.items()
        }
        text = f"item({', '.join(f'{spelt(name)}={value}' for name, value in values.items())})"
        return text + dice.one_of(
            str,
            2,
            positions=lambda: f".positions({dice.choice(COMPARISONS)!r})",
            pairs_where=lambda: f".where({self.over(*rows).comparison()})",
        )

    def side_of(self, rows):
        return replace(self, items=[rows]).side() if rows in self.items else self.operand()

    def gathered(self, kind):
        dice = self.dice
        alike = [each.text for each in self.all_of("collection") if fits(each.type, kind)]
        if alike and dice.random() < 0.6:
            return dice.choice(alike)
        if of_family(cells(Typed("", kind)), "collection"):
            return "[]"
        if fits({"var": "int"}, kind) and dice.random() < 0.7:
            return dice.choice([self.column(), f"[{self.leaf()}, {self.operand()}, {self.leaf()}]"])
        return self.pattern(kind)


def fits(given, expected):
    if not isinstance(given, dict) or not isinstance(expected, dict):
        return (
            isinstance(given, str)
            and isinstance(expected, str)
            and (FAMILY[given] == FAMILY[expected])
        )
    reordered = list(given) != list(expected) and set(given) == set(expected)
    same = len(given) == len(expected) and all(map(fits, given.values(), expected.values()))
    return same and not reordered
