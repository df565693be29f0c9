"""Random declarations over the whole language, as source that ends by defining `subject`."""

from dataclasses import replace
from functools import partial

from random_declarations.terms import COMPARISONS, Dice, Terms, Typed, cells, of_family, spelt
from random_declarations.vocabulary import CALLEES

from graphmodel.language import parameters
from graphmodel.language.expressions import Expr

PARAMETERS = [
    name
    for name, value in vars(parameters).items()
    if isinstance(value, Expr) and name != "DISTANCE"
]
CLASSES = ("ACYCLIC", "BIPARTITE", "NO_LOOP", "SYMMETRIC", "EQUIVALENCE", "ONE_SUCC", "SPARSE")
ODD_ATTRIBUTES = ("from", "class", "len", "self", "count", "index", "é", "name", "rows", "like")
ODD_NAMES = (
    *("lambda", "len", "sum", "value", "members", "source", "collection", "item1", "a b", "0"),
    *("x.y", 'say "no"', "<b>&", "end\\", "{0}", "%s", "two\nlines", "Ω", "a:b", "NARC", "a", "A"),
)


class Declaration:
    def __init__(self, dice, name, callees):
        self.dice, self.name, self.lines = dice, name, []
        self.names, self.named_types = set(), []
        self.arguments = [self._collection()]
        if dice.random() < 0.4:
            self.arguments.append(self._collection(like=dice.random() < 0.6))
        kinds = ["dvar"] * (dice.random() < 0.6)
        kinds += [kind for kind in ("int", "atom", "svar", "sint") if dice.sometimes(kind)]
        self.arguments += map(self._scalar, kinds)
        self.terms = Terms(dice, list(self.arguments), callees=callees)
        restrictions = self._restrictions()
        if dice.sometimes("derived", 0.4):
            self.terms = self.terms.given([self._derived()])
        graphs = [self._graph() for _ in range(1 + dice.sometimes("two graphs", 0.15))]
        definition = dice.one_of(
            lambda: f"graph=[{', '.join(graphs)}]",
            8,
            condition_alone=lambda: f"condition={replace(self.terms, depth=3).condition()}",
            and_condition=lambda: f"graph={graphs[0]}, condition={self.terms.condition()}",
            automaton=lambda: f"automaton={self._automaton()}",
        )
        dice.shuffle(self.arguments)
        self.lines.append(
            f"{name} = Constraint({name!r}, "
            f"arguments=[{', '.join(each.text for each in self.arguments)}], "
            f"restrictions=[{', '.join(restrictions)}], {definition})"
        )

    def _declare(self, letter, kind, function, *arguments):
        variable = f"{letter}{len(self.lines)}" + "_" * (self.name != "subject")
        name = self.dice.choice(ODD_NAMES) if self.dice.sometimes("odd names", 0.3) else variable
        name = variable if name in self.names else name
        self.names.add(name)
        self.lines.append(f"{variable} = {function}({', '.join([repr(name), *arguments])})")
        return Typed(variable, kind)

    def _scalar(self, kind):
        return self._declare(kind[0].upper(), kind, "integer" if kind == "int" else kind)

    def _attribute_names(self, count):
        odd = self.dice.sometimes("odd attributes", 0.3)
        return self.dice.sample(ODD_ATTRIBUTES, count) if odd else list("xyzwuvst"[:count])

    def _collection(self, like=False, depth=2):
        dice = self.dice
        if like:
            return self._declare("C", self.arguments[0].type, "collection", self.arguments[0].text)
        kinds = [Typed("dvar", "dvar")] * dice.one_of(lambda: 1, wide=lambda: dice.choice([0, 2]))
        kinds += [Typed(k, k) for k in ("int", "svar", "sint", "atom") if dice.sometimes(k, 0.12)]
        if depth and dice.sometimes("nested", 0.15):
            self.named_types.append(nested := self._collection(depth=depth - 1))
            kinds.insert(dice.choice([0, 1]), nested)
        kinds = kinds or [Typed("int", "int")]
        named = dict(zip(self._attribute_names(len(kinds)), kinds, strict=True))
        if list(named.values())[:2] == [Typed("dvar", "dvar")] * 2 and dice.sometimes("span"):
            named["end"] = Typed("sum_of({!r}, {!r})".format(*named), "dvar")
        written = [f"{spelt(name)}={kind.text}" for name, kind in named.items()]
        return self._declare("C", {k: v.type for k, v in named.items()}, "collection", *written)

    def _derived(self):
        kind = dict.fromkeys(self._attribute_names(self.dice.choice([1, 1, 2])), "dvar")
        patterns = [self.terms.pattern(kind) for _ in range(self.dice.choice([1, 1, 2]))]
        return self._declare("E", kind, "derived", *patterns)

    def _restrictions(self):
        dice, terms, rows = self.dice, self.terms, self.arguments[0]
        found = []
        if len(integers := of_family(cells(rows), "int")) > 1 and dice.random() < 0.5:
            index, successor = integers[-1].text, integers[0].text
            found += [f"{index} >= 1", f"{index} <= size({rows.text})", f"distinct({index})"]
            found += [f"{successor} >= 1", f"{successor} <= size({rows.text})"]
        while dice.sometimes("restrictions", 0.4) and len(found) < 3:
            over = terms.over(dice.choice([terms.rows(), *self.named_types]))
            found.append(dice.choice([terms.condition, terms.shape, over.condition])())
        return found

    def _automaton(self):
        dice, terms = self.dice, self.terms
        inputs = [terms.pick("collection") for _ in range(dice.choice([1, 1, 2]))]
        reads = list(
            map(Typed, "ab"[: dice.choice([len(inputs), 2])], [x.type for x in inputs] * 2)
        )
        counted = terms.given([Typed(f"counter({name!r})", "int") for name in "PPQ"])
        step = replace(counted.given(items=reads), depth=1)

        def move(source):
            update = dice.choice(
                [
                    "increment(counter('P'))",
                    f"assign(counter('Q'), {step.integer()})",
                    f"increment(counters('R')[{step.leaf()} % 3])",
                ]
            )
            guard = f", when={step.condition()}" * (dice.random() < 0.6)
            return f"transition({source!r}, {dice.choice('st')!r}, {update}{guard})"

        moves = ", ".join(map(move, "sstt"))
        accept = dice.choice([counted.comparison(), "counter('P') <= maxval(counters('R').var)"])
        return (
            f"Automaton({', '.join(each.text for each in inputs)}, accept={accept}, "
            f"transitions=lambda {', '.join(each.text for each in reads)}: [{moves}])"
        )

    def _compared(self):
        return repr(self.dice.choice(COMPARISONS))

    def _pairs(self, terms):
        """Return a generator of pairs on one input."""
        dice = self.dice
        return dice.one_of(
            lambda: dice.choice(["CLIQUE", "CLIQUE", f"CLIQUE({self._compared()})", "PATH"]),
            3,
            fixed=lambda: dice.choice(["LOOP", "VOID", "CHAIN", "CIRCUIT", "CYCLE"]),
            union=lambda: f"{self._pairs(terms)} + {dice.choice(['LOOP', 'PATH', 'CIRCUIT'])}",
            own=lambda: "STAR",
        )

    def _one_input(self, terms, whole):
        """Return a generator and its arity."""
        dice, size = self.dice, f"size({whole.text})"
        sides = dice.choice([size, f"1, {size}", f"2, {size} // 2", f"{terms.leaf()}, 2"])
        length = dice.choice([terms.leaf(), f"max_({terms.leaf()}, 1)", "1", "3"])
        return dice.one_of(
            lambda: (self._pairs(terms), 2),
            6,
            alone=lambda: ("SELF", 1),
            windows=lambda: (f"PATH({length})", int(length) if length.isdigit() else None),
            runs=lambda: (dice.choice(["PATH_1", "PATH_N", "SUFFIXES", "PATH_1 + SUFFIXES"]), None),
            triples=lambda: (
                dice.choice(["CLIQUE(arity=3)", f"CLIQUE({self._compared()}, arity=3)", "RETURNS"]),
                3,
            ),
            grid=lambda: (f"GRID([{sides}])", 2),
        )

    def _two_inputs(self, terms, alike):
        dice = self.dice
        keys = [self._compared()] * (dice.random() < 0.4)
        inside = [self._pairs(terms), self._pairs(terms)]
        return dice.one_of(
            lambda: f"PRODUCT({', '.join(keys)})",
            2,
            two_products=lambda: f"PRODUCT({self._compared()}) + PRODUCT({self._compared()})",
            inside=alike and (lambda: f"PRODUCT({', '.join(inside + keys)})"),
            both_ways=alike and (lambda: f"SYMMETRIC_PRODUCT({', '.join(keys)})"),
            own_product=alike and (lambda: "ZIGZAG"),
        )

    def _graph(self):
        dice, terms, slots = self.dice, self.terms, {}
        if dice.sometimes("for_each"):
            each = terms.pick("collection")
            slots["for_each"], terms = each.text, terms.given(cells(each))
        inputs = [terms.pick("collection") for _ in range(dice.choice([1, 1, 2]))]
        alike = list(inputs[0].type.items()) == list(inputs[-1].type.items())
        if len(inputs) == 1:
            slots["generator"], arity = self._one_input(terms, *inputs)
        else:
            slots["generator"], arity = self._two_inputs(terms, alike), 2
        if arity is None:
            ends = [Typed("run", inputs[0].type)]
            on_arc = terms.given(ends * 4)
        else:
            kinds = [each.type for each in inputs] * 3
            ends = list(map(Typed, "abc"[:arity], kinds))
            on_arc = terms.given(items=ends)
        formals = f"lambda {', '.join(end.text for end in ends)}: "
        if dice.random() < 0.95:
            slots["arc"] = formals + _some(on_arc.condition, dice.choice([1, 1, 1, 2, 3]))
        if dice.sometimes("against", 0.15):
            others = [[o for o in terms.all_of("collection") if o.type == e.type] for e in inputs]
            slots["against"] = f"[{', '.join(dice.choice(found).text for found in others)}]"
        if alike and dice.sometimes("vertex sets", 0.3):
            slots["sets"] = self._sets(terms, inputs[0].type)
        weight = partial(_function, formals, on_arc.integer)
        measure = partial(self._measure, inputs, weight, "against" in slots)
        judging = replace(terms, measure=measure, depth=1)
        count = dice.choice([1, 1, 1, 2]) - ("sets" in slots)
        slots["properties"] = _some(partial(self._property, judging, inputs), count)
        written = [each.text for each in inputs] + [f"{k}={v}" for k, v in slots.items()]
        return f"Graph({', '.join(written)})"

    def _measure(self, inputs, weight, against, terms):
        dice, plain = self.dice, replace(terms, measure=None, items=[])
        column = plain.attribute(dice.choice(inputs))
        if against and dice.random() < 0.7:
            return "DISTANCE"
        return dice.one_of(
            lambda: dice.choice([*PARAMETERS, "NARC", "NARC", "NSCC", "NCC"]),
            by_vertex=lambda: f"{dice.choice(['SUM', 'PROD', 'RANGE'])}({column})",
            by_name=lambda: f"SUM({column.rpartition('.')[2]!r})",
            by_component=lambda: f"sum_over(CC, {dice.choice(PARAMETERS)} % 3)",
            by_arc=lambda: f"SUM_WEIGHT_ARC({weight()})",
            own_parameter=lambda: dice.choice(["NLOOP", "LAST_KEY", f"ABOVE({column}, 1)"]),
        )

    def _property(self, terms, inputs):
        dice, plain = self.dice, replace(terms, measure=None)

        def attribute():
            return repr(plain.attribute(dice.choice(inputs)).rpartition(".")[2])

        def bound():
            return f"({terms.measure(terms)} {dice.choice(COMPARISONS)} {plain.operand()})"

        def order():
            default = dice.choice(["MAXINT", "MININT", plain.operand()])
            rank = dice.choice(["0", "1", plain.operand()])
            return f"(ORDER({rank}, {default}, {attribute()}) == {plain.operand()})"

        def path():
            ends = ", ".join(dice.choice([attribute, plain.operand])() for _ in range(2))
            return f"(PATH_FROM_TO({attribute()}, {ends}) == {dice.choice('01')})"

        simple = partial(
            dice.one_of,
            bound,
            5,
            any_condition=terms.condition,
            all_kept=lambda: "(NARC == NARC_INITIAL)",
            graph_class=lambda: dice.choice(CLASSES),
            order=order,
            path=path,
        )
        return dice.one_of(
            simple,
            8,
            per_component=lambda: f"for_all(CC, {simple().replace('DISTANCE', 'NARC')})",
            negated=lambda: dice.choice(
                [f"~{simple()}", f"~for_all(CC, {simple().replace('DISTANCE', 'NCC')})"]
            ),
            either=lambda: f"{simple()} | {simple()}",
        )

    def _sets(self, terms, kind):
        dice = self.dice
        length = dice.choice(["2", terms.operand()])
        generator = dice.choice(["ALL_VERTICES", "CC", "SUCC", "PRED", f"PATH_LENGTH({length})"])
        owners = [Typed("owner", kind)] * (generator in ("SUCC", "PRED") and dice.random() < 0.6)
        inside = terms.given([Typed("members", kind)] * 6, owners)
        condition = dice.choice(
            [
                inside.condition,
                inside.call,
                lambda: f"{inside.aggregate()} {dice.choice(COMPARISONS)} {inside.operand()}",
            ]
        )
        return f"{generator}(lambda members{', owner' * len(owners)}: {condition()})"


def _some(make, count):
    return f"[{', '.join(make() for _ in range(count))}]"


def _function(formals, body):
    return formals + body()


def declaration(seed):
    """Return the source of one declaration, after that of another which it may call."""
    dice, lines, callees = Dice(seed), [], CALLEES
    if dice.sometimes("own callee", 0.2):
        helper = Declaration(Dice(f"helper {seed}"), "helper", CALLEES)
        lines, callees = helper.lines, [("helper", [each.type for each in helper.arguments])]
        dice.odds["call"] = 6
    return "\n".join([*lines, *Declaration(dice, "subject", callees).lines])
