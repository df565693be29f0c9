"""The meaning of each operator, as a table."""

from graphmodel.language.operators import Op

MEANINGS = {operator: operator.meaning for operator in Op}
