import json
from types import SimpleNamespace

import pytest

from graphmodel.cli import run


@pytest.fixture
def crosscheck(capsys, tmp_path, monkeypatch):
    """Run the command in an empty folder, and return its status, error and rows by name."""
    monkeypatch.chdir(tmp_path)

    def command(*arguments):
        status = run(["crosscheck", *map(str, arguments), "--json"])
        report = json.loads(capsys.readouterr().out)
        checks = [check for each in report.get("constraints", ()) for check in each["checks"]]
        rows = {check["name"]: check for check in checks}
        return SimpleNamespace(status=status, error=report.get("error"), rows=rows)

    return command
