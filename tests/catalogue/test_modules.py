"""How the modules of the catalogue are written."""

import ast
from collections import Counter

import pytest
import reference

MODULES = sorted((reference.ROOT / "constraints").rglob("*.py"))


def names_bound_by(statement):
    if isinstance(statement, ast.ImportFrom):
        return [alias.asname or alias.name for alias in statement.names]
    if isinstance(statement, ast.FunctionDef):
        return [statement.name]
    targets = statement.targets if isinstance(statement, ast.Assign) else []
    return [node.id for each in targets for node in ast.walk(each) if isinstance(node, ast.Name)]


@pytest.mark.parametrize(
    "module", MODULES, ids=lambda module: f"{module.parent.name}/{module.stem}"
)
def test_no_name_is_bound_twice(module):
    """`Graph.replace` runs a graph's functions again, and they would read the later value."""
    body = ast.parse(module.read_text(encoding="utf-8")).body
    bindings = Counter(name for statement in body for name in names_bound_by(statement))
    assert [name for name, count in bindings.items() if count > 1] == []
