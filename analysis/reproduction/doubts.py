"""The rule for `cannot tell`: what a claim's outcome on our runs hangs on, if anything."""

import itertools
from collections.abc import Callable
from dataclasses import replace

from analysis.reproduction.bases import Basis
from analysis.reproduction.claims import judge_claim
from analysis.reproduction.measured import RESAMPLES, joined, split
from analysis.reproduction.paper import Instance, Reading
from analysis.wording import listed

CHANCE = 0.2
"""An outcome that this share of the resampled runs reverses is left to chance."""


def hangs_on(basis: Basis, holds: bool) -> str:
    """The first doubt that keeps the outcome `holds` from being told; empty if there is none."""
    return next(filter(None, (doubt(basis, holds) for doubt in _DOUBTS)), "")


def _reverses(basis: Basis, holds: bool) -> bool:
    return judge_claim(basis).holds not in (holds, None)


def _cpu_times(basis: Basis, holds: bool) -> str:
    timed = split(basis.claim.statistic)[0] == "cpu"
    return "CPU times, which are those of our programs and not of the authors'" * timed


def _reconstructed_problems(basis: Basis, holds: bool) -> str:
    inferred = set(basis.claim.instances) & set(basis.experiment.reconstructed)
    return "problems that we reconstructed" * bool(inferred)


def _unmatched(basis: Basis) -> dict[tuple[str, Instance], str]:
    """The claim's figures of ours that are not of the paper's experiment, each with the reason."""
    claim, quantity = basis.claim, split(basis.claim.statistic)[0]
    return {
        (one.label, one.instance): one.note.partition(":")[2].strip() or one.note
        for one in basis.experiment.figures
        if one.unmatched
        and split(one.statistic)[0] == quantity
        and one.label in claim.labels
        and one.instance in claim.instances
        and basis.is_ours(one.label, one.instance)
    }


def _unmatched_figures(basis: Basis, holds: bool) -> str:
    claim, unmatched = basis.claim, _unmatched(basis)
    if not unmatched:
        return ""
    rests_on_them = any(
        labels and unmatched.keys() >= set(itertools.product(labels, claim.instances))
        for labels in (claim.algorithms, claim.against)
    )
    if not rests_on_them:
        with_printed = replace(basis, left_as_printed=frozenset(unmatched))
        if judge_claim(with_printed).holds == holds:
            return ""
    labels = listed(dict.fromkeys(label for label, _ in unmatched))
    return f"figures of {labels} that we cannot match ({next(iter(unmatched.values()))})"


def _open_points(basis: Basis, holds: bool) -> str:
    """Readings are tried alone and then together, so that the fewest are named."""
    readings = [one for one in basis.experiment.readings if one.bears_on(basis.claim)]
    starts: list[tuple[Basis, list[str]]] = [(basis, [])]
    if unmatched := frozenset(_unmatched(basis)):
        starts += [
            (replace(basis, left_as_printed=unmatched), ["the unmatched figures as printed"])
        ]
    for (start, named), size in itertools.product(starts, range(1, len(readings) + 1)):
        for chosen in itertools.combinations(readings, size):
            if _reverses(_read_as(start, chosen), holds):
                outcome = "fails" if holds else "holds"
                return f"an open point: it {outcome} with {listed([*map(str, chosen), *named])}"
    return ""


def _read_as(basis: Basis, readings: tuple[Reading, ...]) -> Basis:
    claim = basis.claim
    quantity = split(claim.statistic)[0]
    for one in readings:
        if one.summary:
            claim = replace(claim, statistic=joined(quantity, one.summary))
    printed = [label for one in readings for label in one.printed]
    return replace(
        basis,
        claim=claim,
        stand_ins={label: other for one in readings for label, other in one.columns.items()},
        left_as_printed=basis.left_as_printed.union(itertools.product(printed, claim.instances)),
    )


def _approximation(basis: Basis, holds: bool) -> str:
    differs = _reverses(replace(basis, exact=True), holds)
    return "the paper's approximate test: the exact p-value reverses it" * differs


def _chance(basis: Basis, holds: bool) -> str:
    count = sum(_reverses(replace(basis, measured=one), holds) for one in basis.measured.resamples)
    likely = count >= CHANCE * RESAMPLES
    return f"chance: {count} of {RESAMPLES} resamples of our runs reverse it" * likely


_DOUBTS: tuple[Callable[[Basis, bool], str], ...] = (
    _cpu_times,
    _reconstructed_problems,
    _unmatched_figures,
    _open_points,
    _approximation,
    _chance,
)
