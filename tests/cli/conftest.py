import json
import sys
from typing import NamedTuple

import pytest

from graphmodel.cli import run


class Outcome(NamedTuple):
    status: int
    out: str
    err: str

    @property
    def json(self):
        return json.loads(self.out)


@pytest.fixture
def graphmodel(capsys, tmp_path, monkeypatch):
    """Run a command line in this process, in an empty folder."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(sys, "path", list(sys.path))
    digits = sys.get_int_max_str_digits()
    yield lambda *arguments: Outcome(run(list(map(str, arguments))), *capsys.readouterr())
    sys.set_int_max_str_digits(digits)
