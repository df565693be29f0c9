"""What a false claim makes of the solution that refutes it."""

from collections.abc import Iterator, Sequence
from functools import partial
from itertools import chain, islice
from random import Random
from typing import NamedTuple

from graphmodel.crosscheck.claims import Lookup, claim_probe, class_probes
from graphmodel.crosscheck.generation.exploration import Explorer
from graphmodel.crosscheck.generation.sampling import Sampler
from graphmodel.crosscheck.places import Instance
from graphmodel.crosscheck.probes import Probe
from graphmodel.crosscheck.report import Exhibit, Finding
from graphmodel.crosscheck.variants import VARIANTS
from graphmodel.evaluation.report import evaluate
from graphmodel.figures import evaluation_figure
from graphmodel.instances.ground import ground
from graphmodel.language.claims import Claim, Implication
from graphmodel.language.constraint import Constraint
from graphmodel.language.errata import Erratum
from graphmodel.site.pictures import Picture

MOST_VARIANTS = 200


class Refutation(NamedTuple):
    """`instances` are the witness and what the claim makes of it, each with its verdict.

    A false graph class makes no second instance, and has the witness's `final_graph` instead.
    """

    summary: str
    instances: list[tuple[str, bool]]
    final_graph: Picture | None = None


def refutations(constraint: Constraint, erratum: Erratum, lookup: Lookup) -> Iterator[Refutation]:
    """Yield one for each witness on which the erratum's claim, or graph class, fails."""
    graphs = erratum.published_graphs or constraint.declared_graphs
    published = constraint.replace(graph=graphs, claims=erratum.claim or (), errata=())
    witnesses = [ground(published, each) for each in erratum.solutions]

    def judged(exhibit: Exhibit) -> tuple[str, bool]:
        owner = published
        if isinstance(claim := erratum.claim, Implication) and exhibit.constraint != owner.name:
            owner = lookup(claim.other) if isinstance(claim.other, str) else claim.other
        return exhibit.text, owner.holds(*exhibit.values)

    for finding in _findings(Explorer(published), erratum.claim, witnesses, lookup):
        shown = [each for each in (finding.instance, finding.related) if each]
        graph = None
        if not erratum.claim:
            evaluation = evaluate(published, shown[0].values)
            graph = Picture.fitted(partial(evaluation_figure, evaluation, "final", titled=False))
        yield Refutation(finding.summary, list(map(judged, shown)), graph)


def _findings(
    explorer: Explorer, claim: Claim | None, witnesses: Sequence[Instance], lookup: Lookup
) -> Iterator[Finding]:
    judge, random = explorer.judge, Random(0)
    made = [claim_probe(explorer, claim, lookup, random)] if claim else class_probes(judge)
    probes = [each for each in made if isinstance(each, Probe)]
    for witness in filter(judge.accepts, witnesses):
        trials = (probe.test(witness, MOST_VARIANTS) for probe in probes)
        found = (trial for trial in trials if isinstance(trial, Finding))
        yield from islice(chain(found, _inadmissible(explorer, claim, witness)), 1)


def _inadmissible(explorer: Explorer, claim: Claim | None, witness: Instance) -> Iterator[Finding]:
    """Yield the variants that break a restriction, which the cross-checker passes over."""
    if claim and type(claim) in VARIANTS:
        sampler = Sampler.near(explorer.space, Random(0), witness)
        for variant in islice(VARIANTS[type(claim)](claim, sampler, witness), MOST_VARIANTS):
            if not explorer.judge.admissible(variant):
                first, second = (Exhibit.of(explorer.constraint, x) for x in (witness, variant))
                summary = "the first is a solution, and the second breaks a restriction"
                yield Finding(summary, first, second)
