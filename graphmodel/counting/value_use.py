"""Finding, from the expression trees alone, how a verdict depends on a collection's values.

A node *carries* the values if it is one of them, or an item or a collection made only of them.
"""

from collections.abc import Iterable, Set
from dataclasses import dataclass, field

from graphmodel.language import nodes
from graphmodel.language.constraint import Constraint
from graphmodel.language.graph import Graph
from graphmodel.language.nodes import Apply, Literal, Node
from graphmodel.language.operators import COMPARISON_OF, Op
from graphmodel.language.traits import Trait
from graphmodel.language.traversal import children, walk


@dataclass
class ValueUse:
    """Values are equated with each other and `constants`; perhaps also ordered, or computed on.

    They may be compared with `thresholds`, which tell apart no two values above them all.
    """

    constants: set[int] = field(default_factory=set)
    thresholds: set[int] = field(default_factory=set)
    ordered: bool = False
    computed: bool = False

    def singles_out(self, value: int) -> bool:
        return value in self.constants or any(value <= each for each in self.thresholds)

    def read_constraint(
        self, constraint: Constraint, carriers: Set[Node], ignoring: Iterable[Node] = ()
    ) -> None:
        for condition in {each.condition for each in constraint.restrictions} - set(ignoring):
            self._read(condition, carriers)
        for graph in constraint.graphs:
            self._read_graph(graph, carriers)

    def _read_graph(self, graph: Graph, carriers: Set[Node]) -> None:
        carrying = [self._read(each, carriers) for each in (*graph.inputs, *graph.against)]
        if any(carrying):
            by_vertex = (n for n in walk(*graph.properties) if isinstance(n, nodes.PerVertex))
            self.computed |= not all(carrying) or any(n.attribute != "key" for n in by_vertex)
            sets = (
                [graph.sets.members, graph.sets.owner or graph.sets.members] if graph.sets else []
            )
            carriers = {*carriers, *graph.ends, *sets}
        whole = {*graph.inputs, *graph.against, graph.for_each}
        for expression in graph.expressions:
            if self._read(expression, carriers) and expression not in whole:
                self.computed = True

    def _read(self, node: Node, carriers: Set[Node]) -> bool:
        """Note how a node uses the values, and tell whether it carries them."""
        match node:
            case nodes.Every(_, inner) | nodes.Named(_, inner):
                return self._read(inner, carriers)
            case nodes.Pattern(_, values, _, where):
                if where:
                    self._read(where, carriers)
                return self._alike([self._read(value, carriers) for value in values])
        carrying = [self._read(child, carriers) for child in children(node)]
        if not any(carrying):
            return node in carriers
        match node:
            case nodes.Each() | nodes.Attribute() | nodes.Collect():
                return self._alike(carrying)
            case nodes.At() if not carrying[1]:
                return True
            case nodes.Key() | nodes.PerVertex():
                return False
            case nodes.Call(callee):
                pairs = zip(callee.arguments, carrying, strict=True)
                self.read_constraint(callee, {name for name, carries in pairs if carries})
            case Apply(Op.EQ | Op.NE, [_, Literal(constant)] | [Literal(constant), _]):
                self.constants.add(constant)
            case Apply(operator, [_, Literal(constant)] | [Literal(constant), _]) if (
                operator in COMPARISON_OF
            ):
                self.thresholds.add(constant)
            case Apply(Op.COMPARE) if all(carrying[1:]):
                self.ordered = True
            case _ if all(carrying) and node.traits & (Trait.ONLY_EQUATES | Trait.ONLY_COMPARES):
                self.ordered |= Trait.ONLY_EQUATES not in node.traits
                return Trait.SELECTS in node.traits
            case _:
                self.computed = True
        return False

    def _alike(self, carrying: list[bool]) -> bool:
        self.computed |= any(carrying) and not all(carrying)
        return any(carrying)


def value_use(constraint: Constraint, argument: Node, ignoring: Iterable[Node] = ()) -> ValueUse:
    """Return how the integers in an argument are used, but for some of the restrictions."""
    use = ValueUse()
    use.read_constraint(constraint, {argument}, ignoring)
    return use
