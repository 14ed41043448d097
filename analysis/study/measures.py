"""A study's contests, one for each measure, and which of them lead its report."""

from collections.abc import Collection
from dataclasses import dataclass, replace

import numpy as np

from analysis.errors import InputError, chosen
from analysis.statistics.aocc import AOCC
from analysis.statistics.fronts import INDICATORS, MOST_OBJECTIVES
from analysis.stored.location import Location
from analysis.study.contest import Contest
from analysis.study.gathering import gather
from analysis.study.options import Options
from analysis.study.progress import areas
from analysis.study.sample import FrontScores, Sample, of_areas, of_indicator, of_quote, of_runs
from analysis.study.study import Pair, Study


@dataclass(frozen=True)
class Contests:
    leading: list[Contest]
    """That of the single-objective problems and that of the fronts, as far as there are any."""
    others: list[Contest]
    """The fronts, or the brought tables, by each other indicator."""
    fronts: dict[str, FrontScores]
    beside: Contest | None = None
    """The single-objective problems by AOCC, or by their final results if AOCC leads."""

    def scope(self, contest: Contest) -> str:
        """The opening of a sentence on one of two leading contests."""
        kind = "multi-objective" if contest.of_fronts else "single-objective"
        return f"On the {kind} problems, " * (len(self.leading) > 1)


def contests(study: Study) -> Contests:
    asked = study.options.control
    control = None if asked is None else chosen("control", asked, study.algorithms)
    single = _single_objective(study, control)
    fronts = _front_scores(study, INDICATORS)
    if study.options.measure in INDICATORS and not fronts:
        raise InputError(f"--measure {study.options.measure} needs the stored fronts of a sweep")
    of_fronts = _front_contests(study, fronts, control)
    apart = [
        Contest(one, key, _final_samples(one), single[0].control)
        for key, one in study.apart.items()
        if one is not study
    ]
    beside = single[1] if single[1:] else None
    return Contests([*single[:1], *of_fronts[:1]], [*of_fronts[1:], *apart], fronts, beside)


def _single_objective(study: Study, control: str | None) -> list[Contest]:
    """By the final results and by AOCC, as far as there are any, with the one that leads first."""
    samples = {"": _final_samples(study), AOCC: _aocc_samples(study)}
    if study.options.measure == AOCC:
        if not samples[AOCC]:
            raise InputError(
                "--measure aocc needs traces of runs on a problem with one objective and a known "
                "optimum"
            )
        samples = dict(reversed(samples.items()))
    return _with_one_control([Contest(study, key, one, control) for key, one in samples.items()])


def _with_one_control(found: list[Contest]) -> list[Contest]:
    """Those that have samples, all with the control of the first."""
    found = [contest for contest in found if contest.samples]
    return [*found[:1], *(replace(one, asked_control=found[0].control) for one in found[1:])]


def _final_samples(study: Study) -> dict[Pair, Sample]:
    subjects = {name: one for name, one in study.problems.items() if one.measure != "front"}
    quoted = {
        pair: of_quote(quote, subjects[pair[0]], subjects[pair[0]].maximise)
        for pair, quote in study.quotes.items()
        if pair[0] in subjects
    }
    return quoted | {
        pair: of_runs(runs, subjects[pair[0]])
        for pair, runs in study.runs.items()
        if pair[0] in subjects
    }


def _aocc_samples(study: Study) -> dict[Pair, Sample]:
    return {
        (problem, label): of_areas(values[:, 0])
        for problem, subject in study.problems.items()
        if subject.measure == "error" and subject.evaluations
        for label, values in areas(study, problem, np.array([subject.evaluations])).items()
    }


def _front_scores(study: Study, wanted: Collection[str]) -> dict[str, FrontScores]:
    return {
        name: FrontScores.of(subject, study.runs_on(name), wanted)
        for name, subject in study.problems.items()
        if subject.measure == "front"
    }


def _leading_indicator(study: Study) -> str:
    """The one that is asked for or quoted; else IGD, unless more problems have a hypervolume."""
    for asked in (study.options.measure, study.options.quoted):
        if asked in INDICATORS:
            return asked
    fronts = [one for one in study.problems.values() if one.measure == "front"]
    known = sum(one.true_front is not None for one in fronts)
    bounded = sum(one.record.objectives <= MOST_OBJECTIVES for one in fronts if one.record)
    return "igd" if known and known >= bounded else "hypervolume"


def _front_contests(
    study: Study, fronts: dict[str, FrontScores], control: str | None
) -> list[Contest]:
    """By each indicator that any problem has, with the one that leads first."""
    names = dict.fromkeys([_leading_indicator(study), *INDICATORS])
    found = [Contest(study, name, _front_samples(study, fronts, name), control) for name in names]
    if fronts and not found[0].samples:
        raise InputError(f"no true front is known, which --measure {found[0].indicator} needs")
    return _with_one_control(found)


def front_ranks(folder: Location) -> tuple[str, dict[str, float]]:
    """The indicator that leads the report of a folder's fronts, and the mean ranks by it."""
    study = gather([folder], Options())
    name = _leading_indicator(study)
    contest = Contest(study, name, _front_samples(study, _front_scores(study, [name]), name), None)
    return INDICATORS[name].title, contest.comparison.ranks if contest.comparison else {}


def _front_samples(study: Study, fronts: dict[str, FrontScores], name: str) -> dict[Pair, Sample]:
    maximise, needs_truth = name == "hypervolume", name.startswith(("igd", "gd"))
    samples = {
        (problem, label): of_indicator(study.runs[problem, label], values[name], maximise)
        for problem, scores in fronts.items()
        if study.problems[problem].true_front is not None or not needs_truth
        for label, values in scores.values.items()
    }
    quoted = {
        pair: one
        for pair, one in study.quotes.items()
        if pair[0] in fronts and name == study.options.quoted
    }
    return samples | {
        pair: of_quote(one, study.problems[pair[0]], maximise) for pair, one in quoted.items()
    }
