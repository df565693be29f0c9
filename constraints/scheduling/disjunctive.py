"""Tasks that keep out of each other's way: `disjunctive` and its variants."""

from collections.abc import Callable
from itertools import combinations, pairwise, product
from typing import Any

from graphmodel import (
    CLIQUE,
    NARC,
    NARC_INITIAL,
    PATH,
    PRODUCT,
    SELF,
    Constraint,
    Erratum,
    Expr,
    Graph,
    Picture,
    can_decrease,
    collection,
    contractible,
    dvar,
    exchangeable,
    iff,
    implies,
    in_set,
    permutable,
    size,
    svar,
    translatable,
)

from .._nodes import Items
from .._vocabulary import no_item
from ._tasks import END, KEYWORDS, consistent_ends, ends_add_up, forwards

TASKS = collection("TASKS", origin=dvar, duration=dvar)

_SYMMETRIES = [permutable(TASKS), translatable(TASKS.origin), contractible(TASKS)]
_TYPICAL = [size(TASKS) > 2, TASKS.duration >= 1]


def _before(first: Expr, second: Expr) -> Expr:
    return first.origin + first.duration <= second.origin


def _apart(a: Expr, b: Expr) -> Expr:
    return (a.duration == 0) | (b.duration == 0) | _before(a, b) | _before(b, a)


def _each_pair(arc: Callable[[Expr, Expr], Expr]) -> Graph:
    return Graph(TASKS, generator=CLIQUE("<"), arc=arc, properties=[NARC == NARC_INITIAL])


def _end(task: Any) -> Any:
    return task.origin + task.duration


def _clash(one: Any, other: Any) -> bool:
    return bool(max(one.origin, other.origin) < min(_end(one), _end(other)))


def _one_after_another(tasks: Items) -> bool:
    return all(_end(earlier) <= later.origin for earlier, later in pairwise(tasks))


_TIMELINE = Picture.timeline(TASKS.origin, TASKS.origin + TASKS.duration)

disjunctive = Constraint(
    "disjunctive",
    synonyms=["one_machine"],
    arguments=[TASKS],
    purpose="No two tasks run at the same instant. A task of duration 0 never runs.",
    origin="From sequencing on one machine (Carlier, 1982).",
    systems={
        "Choco": ["disjunctive"],
        "Gecode": ["unary"],
        "MiniZinc": ["disjunctive"],
        "SWI-Prolog": ["serialized"],
    },
    restrictions=[TASKS.duration >= 0],
    graph=_each_pair(_apart),
    checker=lambda tasks: _one_after_another(sorted(task for task in tasks if task.duration)),
    claims=[
        _SYMMETRIES,
        can_decrease(TASKS.duration),
        implies("disjunctive_or_same_start"),
        implies("disjunctive_or_same_end"),
        implies("alldifferent", TASKS.origin, when=TASKS.duration > 0),
        implies("alldifferent_cst", when=TASKS.duration > 0),
    ],
    typical=_TYPICAL,
    picture=_TIMELINE,
    examples=[([(5, 2), (0, 3), (3, 2), (1, 0)],)],
    counterexamples=[([(4, 2), (0, 3), (3, 2), (1, 0)],)],
    keywords=[KEYWORDS, "disjunction"],
)

disjunctive_or_same_start = Constraint(
    "disjunctive_or_same_start",
    synonyms=[
        "same_start_or_disjunctive",
        "non_overlap_or_same_start",
        "same_start_or_non_overlap",
    ],
    arguments=[TASKS],
    purpose="Two tasks run at the same instant only if they start together.",
    origin="Arises in scheduling.",
    restrictions=[TASKS.duration >= 0],
    graph=_each_pair(lambda a, b: _apart(a, b) | (a.origin == b.origin)),
    checker=lambda tasks: all(
        a.origin == b.origin for a, b in combinations(tasks, 2) if _clash(a, b)
    ),
    claims=[_SYMMETRIES, can_decrease(TASKS.duration)],
    typical=_TYPICAL,
    picture=_TIMELINE,
    examples=[([(0, 3), (0, 2), (3, 2), (6, 1)],)],
    counterexamples=[([(0, 3), (1, 2), (3, 2), (6, 1)],)],
    keywords=[KEYWORDS, "disjunction", "zero-duration task"],
)

disjunctive_or_same_end = Constraint(
    "disjunctive_or_same_end",
    synonyms=["same_end_or_disjunctive", "non_overlap_or_same_end", "same_end_or_non_overlap"],
    arguments=[TASKS],
    purpose="Two tasks run at the same instant only if they end together.",
    origin="Arises in scheduling.",
    restrictions=[TASKS.duration >= 0],
    graph=_each_pair(lambda a, b: _apart(a, b) | (a.origin + a.duration == b.origin + b.duration)),
    checker=lambda tasks: all(
        _end(a) == _end(b) for a, b in combinations(tasks, 2) if _clash(a, b)
    ),
    claims=_SYMMETRIES,
    typical=_TYPICAL,
    picture=_TIMELINE,
    examples=[([(0, 3), (1, 2), (3, 2), (6, 1)],)],
    counterexamples=[([(0, 3), (0, 2), (3, 2), (6, 1)],)],
    errata=[
        Erratum(
            "false claim",
            "Shortening one of two tasks that end together may leave them overlapping.",
            claim=can_decrease(TASKS.duration),
            solutions=[([(0, 2), (0, 2)],)],
        )
    ],
    keywords=[KEYWORDS, "disjunction", "zero-duration task"],
)

precedence = Constraint(
    "precedence",
    arguments=[TASKS],
    purpose="Each task has ended by the time the next one starts.",
    origin="Arises in scheduling.",
    restrictions=[TASKS.duration >= 0],
    graph=Graph(TASKS, generator=PATH, arc=_before, properties=[NARC == NARC_INITIAL]),
    checker=_one_after_another,
    claims=[
        can_decrease(TASKS.duration),
        translatable(TASKS.origin),
        contractible(TASKS),
        implies("disjunctive"),
    ],
    typical=_TYPICAL,
    picture=_TIMELINE,
    examples=[([(0, 2), (2, 3), (6, 0), (6, 1)],)],
    counterexamples=[([(0, 2), (2, 3), (4, 0), (6, 1)],)],
    errata=[no_item([])],
    keywords=["order constraint", "decomposition"],
)

TASKS1 = collection("TASKS1", origin=dvar, duration=dvar, end=END)
TASKS2 = collection("TASKS2", origin=dvar, duration=dvar, end=END)

disjoint_tasks = Constraint(
    "disjoint_tasks",
    arguments=[TASKS1, TASKS2],
    purpose="No task of TASKS1 runs at the same instant as one of TASKS2. Each task ends at "
    "origin + duration.",
    origin="Carries disjoint over to tasks.",
    systems={"Choco": ["disjoint"]},
    restrictions=[forwards(TASKS1), forwards(TASKS2)],
    graph=[
        consistent_ends(TASKS1),
        consistent_ends(TASKS2),
        Graph(
            TASKS1,
            TASKS2,
            generator=PRODUCT,
            arc=lambda a, b: [a.duration > 0, b.duration > 0, a.origin < b.end, b.origin < a.end],
            properties=[NARC == 0],
        ),
    ],
    checker=lambda ones, others: (
        ends_add_up(ones + others) and not any(_clash(a, b) for a, b in product(ones, others))
    ),
    claims=[
        exchangeable([TASKS1, TASKS2]),
        permutable(TASKS1),
        permutable(TASKS2),
        translatable(TASKS1.origin, TASKS1.end, TASKS2.origin, TASKS2.end),
        contractible(TASKS1),
        contractible(TASKS2),
    ],
    typical=[size(TASKS1) > 1, TASKS1.duration > 0, size(TASKS2) > 1, TASKS2.duration > 0],
    picture=Picture.timeline([TASKS1.origin, TASKS2.origin], [TASKS1.end, TASKS2.end]),
    examples=[([(0, 3, 3), (1, 2, 3)], [(3, 2, 5), (4, 3, 7)])],
    counterexamples=[([(0, 3, 3), (1, 3, 4)], [(3, 2, 5), (4, 3, 7)])],
    keywords=["scheduling constraint", "temporal constraint", "non-overlapping"],
)

RANKED_TASKS = collection("TASKS", start=dvar, duration=dvar, before=svar, position=dvar)


def _check_ranks(tasks: Items) -> bool:
    order = sorted(range(1, len(tasks) + 1), key=lambda key: tasks[key - 1].start)
    ranked = [tasks[key - 1] for key in order]
    return all(a.start + a.duration <= b.start for a, b in pairwise(ranked)) and all(
        task.position == rank and task.before == set(order[:rank])
        for rank, task in enumerate(ranked)
    )


def _ranked_pair(a: Expr, b: Expr) -> list[Expr]:
    a_first, b_first = a.start + a.duration <= b.start, b.start + b.duration <= a.start
    return [
        a_first | b_first,
        iff(a_first, in_set(a.key, b.before)),
        iff(a_first, a.position < b.position),
    ]


_ranked_pairs = Graph(
    RANKED_TASKS, generator=CLIQUE("!="), arc=_ranked_pair, properties=[NARC == NARC_INITIAL]
)

disj = Constraint(
    "disj",
    arguments=[RANKED_TASKS],
    purpose="No two tasks run at the same instant. For each, before holds the keys of the tasks "
    "that run earlier, and position is how many they are.",
    origin="From a propagator for the open shop (Monette et al., 2007).",
    restrictions=[
        RANKED_TASKS.duration >= 1,
        RANKED_TASKS.position >= 0,
        RANKED_TASKS.position < size(RANKED_TASKS),
    ],
    graph=[
        _ranked_pairs,
        Graph(
            RANKED_TASKS,
            generator=SELF,
            arc=lambda task: size(task.before) == task.position,
            properties=[NARC == size(RANKED_TASKS)],
        ),
    ],
    checker=_check_ranks,
    claims=[translatable(RANKED_TASKS.start), can_decrease(RANKED_TASKS.duration)],
    typical=size(RANKED_TASKS) > 1,
    picture=Picture.timeline(RANKED_TASKS.start, RANKED_TASKS.start + RANKED_TASKS.duration),
    examples=[([(5, 2, {2, 3}, 2), (0, 3, [], 0), (3, 1, {2}, 1)],)],
    counterexamples=[([(5, 2, {2, 3}, 2), (0, 3, {3}, 1), (3, 1, [], 0)],)],
    errata=[
        Erratum(
            "wrong model",
            "A before set is only searched for the other tasks, so it may also hold its own task "
            "or a number that names none.",
            non_solutions=[([(0, 1, [], 0), (1, 1, {1, 2}, 1)],), ([(0, 1, {0}, 0)],)],
            published=_ranked_pairs,
            restated="The catalogue writes NARC_INITIAL as |TASKS| * |TASKS| - |TASKS|.",
        )
    ],
    keywords=[KEYWORDS, "constraint involving set variables"],
)
