import pytest

import graphmodel as gm
from graphmodel.evaluation.expressions import scope_of, value_of


def test_each_condition_of_a_claim_is_quantified_alone():
    values = gm.collection("VARIABLES", var=gm.dvar)
    claim = gm.contractible(values, when=[gm.size(values) > 0, values.var >= 0])
    scopes = (scope_of(gm.lookup("alldifferent"), [rows]) for rows in [(), (1,), (1, -1)])
    assert [value_of(claim.condition, scope) for scope in scopes] == [False, True, False]


@pytest.mark.parametrize("claim", [gm.implies, gm.same_as])
def test_only_a_constraint_is_implied(claim):
    count, values = gm.dvar("N"), gm.collection("V", var=gm.dvar)
    with pytest.raises(gm.GraphModelError, match=r"its name, not N <= \|V\|: to claim a condition"):
        claim(count <= gm.size(values))
    with pytest.raises(gm.GraphModelError, match="arguments after it, not in a call of nvalue"):
        claim(gm.lookup("nvalue")(count, values))
    with pytest.raises(gm.GraphModelError, match=r"a constraint or its name, not 3$"):
        claim(3)
