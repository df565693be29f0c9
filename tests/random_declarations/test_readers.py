"""Every reader against the reference evaluator, on declarations that nobody wrote."""

import re
from collections import Counter

import pytest
from random_declarations import readers
from random_declarations.declarations import declaration
from random_declarations.trials import fault, faults, shrunk

import graphmodel
from graphmodel.language.operators import Op

pytestmark = pytest.mark.filterwarnings("ignore::SyntaxWarning")  # the shrinker tries `1(...)`

NOT_IN_DEFINITIONS = {
    *("Claim", "Domain", "Erratum", "Expr", "GraphModelError", "Picture", "Reformulation"),
    *("Measure", "generator", "graph_class", "parameter", "parameter_with_operands"),
    *("lookup", "seek"),
}


def assert_agreement(seeds):
    tally = Counter()
    for seed in seeds:
        for reader, source, error in faults(seed, readers.READERS, tally):
            pytest.fail(
                f"seed {seed}, {reader.__name__}: {error!r}\n{shrunk(reader, source, error)}"
            )
    assert tally["refused"] <= len(seeds) // 10
    assert tally["both verdicts"] >= len(seeds) // 3
    assert [reader for reader in readers.READERS if not tally[reader.__name__]] == []


def test_readers_agree_with_the_reference():
    assert_agreement(range(12))


@pytest.mark.sweep
@pytest.mark.parametrize("start", range(12, 212, 25))
def test_readers_agree_with_the_reference_on_many(start):
    assert_agreement(range(start, start + 25))


def test_the_declarations_use_the_whole_language():
    words = set(re.findall(r"\w+", " ".join(map(declaration, range(1000)))))
    claims = vars(graphmodel.language.claims).keys()
    assert set(graphmodel.__all__) - claims - NOT_IN_DEFINITIONS - words == set()


def test_a_faulty_reader_is_caught_and_its_declaration_shrunk(monkeypatch):
    monkeypatch.setattr(Op.NE, "meaning", lambda left, right: left == right)
    found = (each for seed in range(20) for each in faults(seed, [readers.fast_paths], Counter()))
    reader, source, error = next(found)
    small = shrunk(reader, source, error)
    assert isinstance(fault(reader, small), readers.Disagreement)
    assert "!=" in small
    assert len(small) < len(source)
