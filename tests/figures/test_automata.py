import json

import pytest
from figures.pictures import Picture

from graphmodel import GraphModelError, lookup
from graphmodel.figures import automaton_figure
from graphmodel.registry import Registry

WITH_AUTOMATA = [constraint for constraint in Registry() if constraint.automaton]


def test_guards_updates_and_acceptance_are_written_out():
    words = Picture(automaton_figure(lookup("alldifferent_same_value"))).words
    for part in ("C[_] ← 0", "D ← 0", "variables1.var = variables2.var", "D ← D + 1", "D = NSAME"):
        assert part in words


@pytest.mark.parametrize("constraint", WITH_AUTOMATA, ids=lambda constraint: constraint.name)
def test_states_and_transitions_are_those_declared(constraint):
    automaton, drawn = constraint.automaton, Picture(automaton_figure(constraint))
    states = {node.name: node for node in drawn.nodes if node.is_round}
    named = {name: node.lines[0] for name, node in states.items()}
    between = [edge for edge in drawn.edges if {edge.tail, edge.head} <= set(states)]
    (start,) = (edge for edge in drawn.edges if edge.tail == "start")
    assert {named[name] for name in states if states[name].rings == 2} == set(automaton.accepting)
    assert {(named[e.tail], named[e.head]) for e in between} == {
        m[:2] for m in automaton.transitions
    }
    assert named[start.head] == automaton.states[0]
    assert not any(map(states[start.head].covers, start.points))


@pytest.mark.parametrize("kind", ["png", "pdf"])
def test_an_automaton_is_drawn_without_complaint(kind, capfd):
    assert automaton_figure(lookup("min_nvalue")).pipe(format=kind)
    assert capfd.readouterr().err == ""


def test_a_constraint_without_an_automaton_says_so():
    with pytest.raises(GraphModelError, match="soft_same_var declares no automaton"):
        automaton_figure(lookup("soft_same_var"))


def test_the_label_of_a_loop_is_clear_of_that_of_the_next_arrow():
    laid_out = json.loads(automaton_figure(lookup("cumulative")).pipe(format="json"))
    spans = [
        [(x["pt"][0], x["pt"][0] + x["width"]) for x in edge["_ldraw_"] if x["op"] == "T"]
        for edge in laid_out["edges"]
        if "_ldraw_" in edge
    ]
    loop, onward, last = sorted((min(each)[0], max(end for _, end in each)) for each in spans)
    assert loop[1] < onward[0] and onward[1] < last[0]
