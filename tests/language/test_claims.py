import graphmodel as gm
from graphmodel.evaluation.expressions import scope_of, value_of


def test_each_condition_of_a_claim_is_quantified_alone():
    values = gm.collection("VARIABLES", var=gm.dvar)
    claim = gm.contractible(values, when=[gm.size(values) > 0, values.var >= 0])
    scopes = (scope_of(gm.lookup("alldifferent"), [rows]) for rows in [(), (1,), (1, -1)])
    assert [value_of(claim.condition, scope) for scope in scopes] == [False, True, False]
