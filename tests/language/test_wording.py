"""Claims and reasons in words."""

import pytest

import graphmodel as gm
from graphmodel.constraints import cumulative

K, DAYS = gm.integer("K"), gm.collection("DAYS", var=gm.dvar)


def same_parity(u, v):
    return u % 2 == v % 2


WORDS = {
    "K can be decreased": gm.can_decrease(K),
    "K or any DAYS.var can be increased": gm.can_increase(K, DAYS.var),
    "two values of DAYS.var can be swapped throughout": gm.swappable(DAYS.var),
    "two values u and v in use of DAYS.var can be swapped throughout when u mod 2 = v mod 2": (
        gm.swappable(DAYS.var, when=same_parity, in_use=True)
    ),
    "a value of DAYS.var can be replaced by any other": gm.replaceable(DAYS.var),
    "a value u of DAYS.var can be replaced by v when u mod 2 = v mod 2": (
        gm.replaceable(DAYS.var, when=same_parity)
    ),
    "implies other(item(var-K), [item(var-(DAYS.var + 1)), K])": (
        gm.implies("other", gm.item(var=K), [gm.item(var=DAYS.var + 1), K])
    ),
}


@pytest.mark.parametrize("words", WORDS)
def test_a_claim_reads_as_a_sentence(words):
    assert str(WORDS[words]) == words


def test_a_set_that_two_vertices_share_is_reported_once():
    tasks = [(1, 1, 2, 2), (2, 0, 2, 2), (1, 2, 3, 2)]
    result = cumulative.evaluate(tasks, 3)
    assert len(result.violations) == 2
    assert str(result).count("SUCC") == 1
