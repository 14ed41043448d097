"""The figures of a reproduction's page."""

from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from analysis.figures.curves import convergence, diagnostics
from analysis.figures.fronts import front_plots
from analysis.figures.selection import all_looks, select
from analysis.page.figure import CHARACTER, WIDTH, Figure, drawn, shortened
from analysis.page.palette import FAINT, looks
from analysis.page.scale import power
from analysis.reproduction.measured import Measured
from analysis.reproduction.paper import Instance
from analysis.reproduction.rule import FACTORS
from analysis.reproduction.verdicts import VERDICTS
from analysis.stored.location import Location
from analysis.study.gathering import gather
from analysis.study.measures import contests
from analysis.study.options import Options
from analysis.study.study import Study

_LOOKS = looks(VERDICTS[:3])
_DECADES = 4


def _study(folders: list[Location], measured: Measured) -> Study:
    """Unlike a report's, it may give a problem several budgets, as papers do."""
    study = Study(Options())
    for part in (gather([folder], study.options) for folder in folders):
        study.sweeps |= part.sweeps
        study.algorithms |= part.algorithms
        for own, subject in part.problems.items():
            assert subject.record
            name = measured.name(Instance(subject.record.id, subject.record.dim))
            both = study.problems.get(name, subject), subject
            study.problems[name] = max(both, key=lambda one: one.evaluations or 0)
            study.runs |= {(name, label): runs for label, runs in part.runs_on(own).items()}
    return study


def run_figures(folders: list[Location], measured: Measured, suffix: str) -> list[Figure]:
    """A report's convergence curves, fronts and recorded series, for one experiment."""
    found = contests(_study(folders, measured))
    palette, blocks = all_looks(found), list[Figure | str]()
    for one in (select(contest, palette) for contest in found.leading):
        blocks += front_plots(one, found.fronts) if one.contest.indicator else convergence(one)
        blocks += diagnostics(one)
    return [replace(one, name=f"{one.name}-{suffix}") for one in blocks if isinstance(one, Figure)]


def ratio_figure(verdicts: pd.DataFrame) -> list[Figure]:
    means = verdicts[verdicts["statistic"].str.endswith("mean") & verdicts["verdict"].isin(_LOOKS)]
    means = means.dropna(subset="ratio")
    if means.empty:
        return []
    row, columns = pd.factorize(means["table"] + ": " + means["algorithm"])
    labels = [shortened(column) for column in columns]
    # Spread over their row, since many means are exactly 1.
    heights = row + 0.6 * (np.arange(len(row)) * 0.618 % 1 - 0.5)
    places = np.log10(means["ratio"].to_numpy(float)).clip(-_DECADES, _DECADES)

    margin, height = 0.2 + CHARACTER * max(map(len, labels)), 0.9 + 0.16 * len(labels)

    def draw(canvas: Any) -> None:
        left = margin / WIDTH
        axes = canvas.add_axes((left, 0.4 / height, 0.98 - left, 1 - 0.7 / height))
        close = np.log10(FACTORS["mean"])
        axes.axvspan(-close, close, color=FAINT, linewidth=0)
        for verdict, look in _LOOKS.items():
            chosen = (means["verdict"] == verdict).to_numpy()
            axes.plot(places[chosen], heights[chosen], look.marker, c=look.colour, label=verdict)
        axes.legend(loc="lower center", bbox_to_anchor=(0.5, 1), ncols=len(_LOOKS), frameon=False)
        ticks = range(-_DECADES, _DECADES + 1)
        axes.set_xticks(ticks, [power(tick) if tick else "1" for tick in ticks])
        axes.set_yticks(range(len(labels)), labels)
        axes.set(xlim=(-_DECADES - 0.2, _DECADES + 0.2), ylim=(len(labels) - 0.4, -0.6))
        axes.set_xlabel("ratio")
        axes.grid(axis="y")

    caption = (
        "Our mean over the printed one, by table and column. A mark is a problem, and the band is "
        "what counts as close. Ratios beyond the axis are drawn at its ends."
    )
    return [drawn("ratios", caption, height, draw)]
