import pytest

import graphmodel as gm
from graphmodel.language.expressions import node_of
from graphmodel.language.notation import derived_notation

A, B, C = map(gm.dvar, "ABC")
S, R = gm.svar("S"), gm.atom("R")
V = gm.collection("V", from_=gm.dvar, name=int)


@pytest.mark.parametrize(
    ("expression", "text"),
    [
        (A - (B - C), "A - (B - C)"),
        (A - B - C, "A - B - C"),
        ((A + B) * C // 2 % 3, "(((A + B) * C) / 2) mod 3"),
        (-(A + 1), "-(A + 1)"),
        (((A == 1) & (B < 2)) | ~(C >= 3), "(A = 1 and B < 2) or not(C >= 3)"),
        (gm.iff(A > 0, gm.if_then(B > 0, C > 0)), "A > 0 <=> (B > 0 => C > 0)"),
        (gm.size(V) - gm.size(S), "|V| - card_set(S)"),
        (R(A + 1, B), "A + 1 R B"),
        (V[A + 1].from_, "V[A + 1].from"),
        (gm.distinct(V.from_, V.name), "distinct(V, [from, name])"),
        (gm.in_list(R, ["<", ">="]), "in_list(R, [<, >=])"),
        (gm.ORDER(0, gm.MAXINT, "name") == A, "ORDER(0, MAXINT, name) = A"),
        (gm.SUM(V.name) <= A, "SUM(V, name) <= A"),
        (gm.for_all(gm.CC, gm.NSOURCE == gm.NSINK), "for_all(CC, NSOURCE = NSINK)"),
        (gm.PRODUCT(gm.CLIQUE, gm.LOOP, "="), "PRODUCT(CLIQUE, LOOP, =)"),
        (gm.PATH + gm.LOOP, "PATH + LOOP"),
    ],
    ids=str,
)
def test_notation(expression, text):
    assert str(expression) == text


def test_derived_collection():
    pairs = gm.derived("P", gm.item(x=V.name, y=V.name + 1).positions(">"))
    assert derived_notation(node_of(pairs)) == (
        "col(P-collection(x-int, y-int), [> -item(x-V.name, y-(V.name + 1))])"
    )
