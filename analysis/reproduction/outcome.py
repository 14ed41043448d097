"""All that a reproduction finds. Its files, its page and its sentences are made from this."""

from dataclasses import dataclass, replace

import pandas as pd

from analysis.reproduction.bases import ALL_RERUN, BASES, PRINTED, RERUN, Basis
from analysis.reproduction.claims import OUTCOMES, Outcome, judge_claim
from analysis.reproduction.doubts import hangs_on
from analysis.reproduction.measured import COLUMNS, Measured
from analysis.reproduction.paper import Claim, Experiment, Paper
from analysis.reproduction.verdicts import VERDICTS, other_verdicts, verdicts
from analysis.stored.location import Location
from analysis.stored.results import Results, load

SWEEPS = "sweeps"
"""The folder that holds a results folder for each of the paper's sweeps."""
_ON = {
    PRINTED: "from the printed figures",
    RERUN: "from our runs of what the authors ran",
    ALL_RERUN: "with the copied rivals rerun too",
}


@dataclass(frozen=True)
class Repeated:
    """One experiment, done again."""

    experiment: Experiment
    measured: Measured
    verdicts: pd.DataFrame
    other_verdicts: pd.DataFrame
    claims: list[tuple[Claim, dict[str, Outcome]]]
    """Each claim, with its outcome on each basis."""


@dataclass(frozen=True)
class Reproduction:
    paper: Paper
    sweeps: dict[str, Results]
    tables: list[Repeated]

    @property
    def verdicts(self) -> pd.DataFrame:
        return _joined([one.verdicts for one in self.tables])

    @property
    def other_verdicts(self) -> pd.DataFrame:
        return _joined([one.other_verdicts for one in self.tables])

    @property
    def claims(self) -> pd.DataFrame:
        rows = [
            (one.experiment.name, claim.text, basis, found.word, found.summary, found.hangs_on)
            for one in self.tables
            for claim, outcomes in one.claims
            for basis, found in outcomes.items()
        ]
        columns = ["table", "claim", "basis", "outcome", "evidence", "hangs_on"]
        return pd.DataFrame(rows, columns=columns)

    def tally(self, basis: str) -> list[int]:
        """How many claims have each of `OUTCOMES`."""
        words = [outcomes[basis].word for one in self.tables for _, outcomes in one.claims]
        return [words.count(word) for word in OUTCOMES]

    @property
    def bases(self) -> tuple[str, ...]:
        """The last is left out where it is the same as the one before."""
        rerun = (set(one.experiment.copied) & set(one.measured.labels) for one in self.tables)
        return BASES if any(rerun) else (PRINTED, RERUN)

    @property
    def reproduced_by_fitting(self) -> int:
        verdicts = self.verdicts
        return int(((verdicts["verdict"] == VERDICTS[0]) & verdicts["fitted"].astype(bool)).sum())

    def findings(self) -> list[str]:
        found, counts = [], self.verdicts["verdict"].value_counts()
        if counts.sum():
            listed = ", ".join(f"{counts[one]:,} {one}" for one in VERDICTS if one in counts)
            found.append(f"Verdicts on {counts.sum():,} printed figures: {listed}.")
        if fitted := self.reproduced_by_fitting:
            found.append(
                f"Of those reproduced, {fitted:,} are under a reading fitted to the print."
            )
        for basis in self.bases:
            held, failed, untold = self.tally(basis)
            if tested := held + failed + untold:
                rest = f"; {untold} of the rest cannot be told" * bool(untold)
                found.append(f"Claims that hold {_ON[basis]}: {held} of {tested}{rest}.")
        return found + self.shortfall()

    def shortfall(self) -> list[str]:
        """A sentence, if fewer runs were asked for than the paper did."""
        for one in self.tables:
            ours, theirs = self.sweeps[one.experiment.sweeps[0]].manifest.runs, one.experiment.runs
            if ours < theirs:
                return [f"This is a first look, from {ours} of the paper's {theirs} runs."]
        return []


def _joined(frames: list[pd.DataFrame]) -> pd.DataFrame:
    filled = [one for one in frames if len(one)]
    return pd.concat(filled, ignore_index=True) if filled else frames[0]


def reproduction(paper: Paper, folder: Location) -> Reproduction:
    """Judge the paper by the runs that are stored under `folder`."""
    names = dict.fromkeys(name for one in paper.experiments for name in one.sweeps)
    sweeps = {name: load(folder / SWEEPS / name, COLUMNS) for name in names}
    tables = [
        repeated(one, Measured(sweeps[name] for name in one.sweeps)) for one in paper.experiments
    ]
    return Reproduction(paper, sweeps, tables)


def repeated(experiment: Experiment, measured: Measured) -> Repeated:
    claims = [(claim, _outcomes(experiment, measured, claim)) for claim in experiment.claims]
    judged = verdicts(experiment, measured), other_verdicts(experiment, measured)
    return Repeated(experiment, measured, *judged, claims)


def _outcomes(experiment: Experiment, measured: Measured, claim: Claim) -> dict[str, Outcome]:
    def on(name: str) -> Outcome:
        basis = Basis(name, experiment, measured, claim)
        outcome = judge_claim(basis)
        if name == PRINTED or outcome.holds is None:
            return outcome
        return replace(outcome, hangs_on=hangs_on(basis, outcome.holds))

    rerun = on(RERUN)
    copied = set(experiment.copied) & set(claim.labels) & set(measured.labels)
    return {PRINTED: on(PRINTED), RERUN: rerun, ALL_RERUN: on(ALL_RERUN) if copied else rerun}
