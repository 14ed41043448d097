"""Heat maps of the mean ranks in a grid of parameters."""

import functools
import itertools
import math
from typing import Any

import matplotlib
import numpy as np

from analysis.page.figure import Figure, Panel, panelled, shortened
from analysis.page.font import WHOLE
from analysis.page.palette import INK
from analysis.study.contest import Contest

MOST_MAPS = 24
_MOST_WRITTEN, _MOST_TICKS = 100, 10

Member = tuple[dict[str, Any], float]
"""An algorithm's values of the parameters that its grid varies, and its mean rank."""


def _levels(members: list[Member], name: str | None) -> list[str]:
    values = [grid[name] for grid, _ in members] if name else [""]
    numeric = all(isinstance(value, int | float) for value in values)
    return list(dict.fromkeys(map(str, sorted(values) if numeric else values)))


def _draw(members: list[Member], across: str, down: str | None, axes: Any) -> None:
    columns, rows = _levels(members, across), _levels(members, down)
    totals = np.zeros((2, len(rows), len(columns)))
    for grid, rank in members:
        totals[:, rows.index(str(grid.get(down or "", ""))), columns.index(str(grid[across]))] += (
            rank,
            1,
        )
    means = np.ma.masked_invalid(totals[0] / np.where(totals[1], totals[1], np.nan))
    shades = (means.max() - means) / (np.ptp(means.compressed()) or 1)
    axes.pcolormesh(
        shades, cmap=matplotlib.colormaps["Blues"], vmin=-0.1, vmax=1.05, ec="white", lw=0.5
    )
    for (i, j), mean in np.ma.ndenumerate(means):
        best = mean == means.min()
        if best or means.size <= _MOST_WRITTEN:
            style = {
                "color": "white" if shades[i, j] > 0.55 else INK,
                "weight": "bold" if best else "normal",
                "family": WHOLE,
            }
            size = min(7.0, 42 / len(columns)) if means.size <= _MOST_WRITTEN else 5
            axes.text(
                j + 0.5,
                i + 0.5,
                f"{mean:.2f}" if mean < 10 else f"{mean:.1f}",
                ha="center",
                va="center",
                size=size,
                **style,
            )
    for set_ticks, levels in ((axes.set_xticks, columns), (axes.set_yticks, rows)):
        ticks = range(0, len(levels), math.ceil(len(levels) / _MOST_TICKS))
        set_ticks([tick + 0.5 for tick in ticks], [shortened(levels[tick], 9) for tick in ticks])
    axes.tick_params(length=0)
    axes.spines[:].set_visible(False)


def heat_maps(contest: Contest) -> list[Figure]:
    groups: dict[tuple[str, ...], list[Member]] = {}
    for label in contest.labels:
        record = contest.study.algorithms[label]
        if record and record.grid and label in contest.ranks:
            groups.setdefault((record.group, *record.grid), []).append(
                (record.grid, contest.ranks[label])
            )
    panels = [
        Panel(group, functools.partial(_draw, members, across, down), across, down or "")
        for (group, *names), members in groups.items()
        for across, down in (itertools.combinations(names, 2) if names[1:] else [(names[0], None)])
    ]
    caption = (
        f"The mean rank by {contest.noun} over a grid of parameters. Darker is better, and the "
        "best is bold."
        + " A cell is the mean over the grid's other parameters."
        * any(len(key) > 3 for key in groups)
        + f" Only the first {MOST_MAPS} maps are drawn." * (len(panels) > MOST_MAPS)
    )
    height = 1.6 if any(len(key) > 2 for key in groups) else 0.5
    return panelled(contest.stem("grids"), caption, panels[:MOST_MAPS], columns=2, height=height)
