"""Declarations and results as HTML, for Jupyter.

Styles are inline and colours translucent, so that the output suits a light or a dark theme.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from html import escape
from typing import TYPE_CHECKING, Any

from graphmodel.description import Rows, Slots, automaton_rows, describe, graph_rows
from graphmodel.instances.scalars import placed
from graphmodel.instances.writing import instance_text, value_text
from graphmodel.language.domains import Domain

if TYPE_CHECKING:
    from graphmodel.counting import CountTable
    from graphmodel.crosscheck.report import Outcome, Report
    from graphmodel.filtering import Filtered
    from graphmodel.language.constraint import Constraint
    from graphmodel.solving.proof import Proof
    from graphmodel.solving.solutions import Solved

MOST_ROWS = 40
MOST_ITEMS = 20
MOST_VALUES = 30
"""The widest range of values that a filtering shows one by one."""
BAR_EMS = 12

GOOD, BAD, DOUBTFUL, BLUE = "#009e7340", "#d55e0040", "#e69f0040", "#0072b240"
LEFT, RIGHT = "text-align:left;vertical-align:top", "text-align:right;vertical-align:top"
CODE = "font-family:monospace;white-space:pre-wrap"


class Html(str):
    """Markup. Any other text is escaped on its way into an element."""


def html_of(shown: object) -> str:
    """Return the display of a constraint, or of the result of one of its methods."""
    name = next(each.__name__ for each in type(shown).__mro__ if each.__name__ in _DISPLAYS)
    # These classes keep MathJax from reading a user's dollar signs as a formula.
    return f'<div class="tex2jax_ignore mathjax_ignore">{"".join(_DISPLAYS[name](shown))}</div>'


def _element(tag: str, *parts: object, style: str = "") -> Html:
    content = "".join(each if isinstance(each, Html) else escape(str(each)) for each in parts)
    return Html(f'<{tag} style="{style}">{content}</{tag}>')


def _code(*lines: object) -> Html:
    return _element("span", "\n".join(map(str, lines)), style=CODE)


def _badge(text: str, colour: str) -> Html:
    style = f"background:{colour};padding:0.1em 0.5em;border-radius:0.4em;white-space:nowrap"
    return _element("b", text, style=style)


def _line(*parts: object) -> Html:
    return _element("div", *parts, style="margin:0.4em 0")


def _table(header: Sequence[object], rows: Iterable[Sequence[object]]) -> Html:
    """Counts go to the right, under their headings, and all else to the left."""
    body = list(rows)
    columns = zip(*body, strict=True)
    styles = [RIGHT if any(type(x) is int for x in column) else LEFT for column in columns]

    def row(tag: str, cells: Sequence[object]) -> Html:
        texts = (f"{each:,}" if type(each) is int else each for each in cells)
        styled = zip(texts, styles, strict=False)
        return _element("tr", *(_element(tag, text, style=style) for text, style in styled))

    parts = _element("thead", row("th", header)), _element("tbody", *(row("td", x) for x in body))
    return _element("table", *parts[not header :], style="margin:0.4em 0;table-layout:auto")


def _long_table(
    header: Sequence[object], rows: Sequence[Sequence[object]], total: int
) -> Iterator[Html]:
    if rows:
        yield _table(header, rows)
    if total > len(rows):
        yield _line(f"and {total - len(rows):,} more")


def _constraint(constraint: Constraint) -> Iterator[Html]:
    slots = describe(constraint.replace(examples=(), counterexamples=(), errata=()))
    yield _line(_element("b", _code(constraint.signature)))
    yield _line(constraint.purpose)
    automaton = slots["automaton"]
    rows: Rows = [
        ("Types", map(" : ".join, slots["types"].items())),
        ("Arguments", map(" : ".join, slots["arguments"].items())),
        ("Attribute left out", slots["spans"]),
        ("Restrictions", slots["restrictions"]),
        ("Derived collections", slots["derived_collections"]),
        *_graphs(slots["graphs"]),
        ("Condition", slots["conditions"]),
        *(automaton_rows(automaton) if automaton and automaton["decides"] else ()),
        ("Typical", slots["typical"]),
        ("Claims", slots["claims"]),
    ]
    filled = ((label, list(filter(None, lines))) for label, lines in rows)
    yield _table((), ((label, _code(*lines)) for label, lines in filled if lines))


def _graphs(graphs: Sequence[Slots]) -> Rows:
    for number, graph in enumerate(graphs, 1):
        if len(graphs) > 1:
            yield "Graph", [f"{number} of {len(graphs)}"]
        yield from graph_rows(graph)


def _count_table(table: CountTable) -> Iterator[Html]:
    instances = table.assignments * max(table.parameter_domain.size, 1)
    ranged = f", and {table.parameter} in {table.parameter_domain}" if table.parameter else ""
    yield _line(
        _element("b", _counted(table.total, "solution")),
        f" among {_counted(instances, 'instance')} ({_share(table.total, instances)}),",
        f" with n = {table.n} and values in {table.domain}{ranged}",
    )
    most = max(table.by_parameter.values(), default=0)
    rows = [
        (value, found, _share(found, table.assignments), _bar(found / most))
        for value, found in sorted(table.by_parameter.items())[:MOST_ROWS]
    ]
    header = table.parameter, "solutions", f"share of {table.assignments:,}", ""
    yield from _long_table(header, rows, len(table.by_parameter))


def _counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'s' * (count != 1)}"


def _share(part: int, whole: int) -> str:
    return f"{100 * part / max(whole, 1):.3g}%"


def _bar(length: float) -> Html:
    size = f"width:{BAR_EMS * length:.2f}em;min-width:1px;height:1.1em"
    return _element("div", style=f"{size};background:#0072b2")


def _filtered(filtered: Filtered) -> Iterator[Html]:
    constraint, removed = filtered.constraint, filtered.removed
    lost = sum(each.size for each in removed.values())
    outcome = (
        _badge(f"{_counted(lost, 'value')} removed", BLUE)
        if filtered
        else _badge("no solution", BAD)
    )
    text = instance_text(constraint, filtered.domains or filtered.given, most=MOST_ITEMS)
    yield _line(outcome, " ", _code(text), f" (by {filtered.method})")
    if filtered.reason:
        yield _line(_code(filtered.reason))
    scalars = placed(constraint, filtered.given)
    domains = {each.name: each.value for each in scalars if isinstance(each.value, Domain)}
    shown = list(domains.items())[:MOST_ROWS]
    values = Domain.of_intervals(each for _, domain in shown for each in domain.intervals)
    columns = values if values.size <= MOST_VALUES else Domain()
    rows = []
    for name, domain in shown:
        gone = removed.get(name, Domain())
        cells = (_value_cell(value, domain, gone) for value in columns)
        texts = (_code(each or "") for each in (domain - gone, gone))
        rows.append((_code(name), _element("span", *cells, style="white-space:nowrap"), *texts))
    yield from _long_table(("", "given" if columns else "", "left", "removed"), rows, len(domains))


def _value_cell(value: int, domain: Domain, removed: Domain) -> Html:
    """A value keeps its width in every row, so that the rows make a grid."""
    look = f"background:{BLUE}" if value in domain else "visibility:hidden"
    if value in removed:
        look = "text-decoration:line-through;opacity:0.6"
    box = "display:inline-block;min-width:2.5ch;margin-right:2px;padding:0 2px;text-align:center"
    return _element("span", value, style=f"{CODE};{box};{look}")


def _report(report: Report) -> Iterator[Html]:
    verdict = _badge("passed", GOOD) if report.passed else _badge("not passed", BAD)
    scope = f", exhaustive over {report.scope}" if report.scope else ""
    tried = _counted(report.instances, "instance")
    yield _line(verdict, " ", _code(report.constraint), f" on {tried}{scope}")
    yield _table(("", "solutions", "non-solutions", "check"), map(_outcome, report.outcomes))
    if report.reached:
        more = f"{report.far_instances:,} more, wide or large, " if report.far_instances else ""
        yield _line(f"{more}reached {report.reached}")


def _outcome(outcome: Outcome) -> Sequence[object]:
    colour = {"passed": GOOD, "failed": BAD}.get(outcome.status, DOUBTFUL)
    status = _badge(outcome.status, colour)
    if outcome.skipped_because:
        return status, "", "", f"{outcome.name}: {outcome.skipped_because}"
    _, *remarks = (line.removeprefix("    ") for line in outcome.lines())
    check = _element("div", outcome.name, *([_line(_code(*remarks))] if remarks else []))
    others = "" if outcome.non_solutions is None else outcome.non_solutions
    return status, outcome.solutions, others, check


def _solved(solved: Solved) -> Iterator[Html]:
    constraint = solved.constraint
    headline, *reason = solved.summary.split("\n  ", 1)
    colour = {"solved": GOOD, "no solution": BAD}.get(solved.outcome, DOUBTFUL)
    given = instance_text(constraint, solved.given, most=MOST_ITEMS)
    yield _line(_badge(headline, colour), " ", _code(given))
    yield from (_line(_code(each)) for each in reason)
    kinds = [each.type for each in constraint.arguments]
    rows = [
        [_code(value_text(*pair, most=MOST_ITEMS)) for pair in zip(values, kinds, strict=True)]
        for values in solved.solutions[:MOST_ROWS]
    ]
    yield from _long_table([each.name for each in constraint.arguments], rows, solved.count)


def _proof(proof: Proof) -> Iterator[Html]:
    headline, *rest = repr(proof).removeprefix(f"{proof.outcome}: ").split("\n  ")
    colour = {"proved": GOOD, "refuted": BAD}.get(proof.outcome, DOUBTFUL)
    yield _line(_badge(proof.outcome, DOUBTFUL if proof.vacuous else colour), " ", headline)
    yield _line(_code(*rest))


_DISPLAYS: dict[str, Callable[[Any], Iterable[Html]]] = {
    "Constraint": _constraint,
    "CountTable": _count_table,
    "Filtered": _filtered,
    "Report": _report,
    "Solved": _solved,
    "Proof": _proof,
}
"""By the name of the class, so that showing one result imports no other back end."""
