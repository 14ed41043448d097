"""The critical-difference diagram (Demšar 2006)."""

import functools
import math
from typing import Any

from analysis.page.figure import CHARACTER, WIDTH, Figure, drawn, shortened
from analysis.page.palette import GREY, INK, Look
from analysis.statistics.verdicts import critical_difference
from analysis.study.contest import Contest

MOST_ALGORITHMS = 30
_AXIS, _BAR, _ROW = 0.62, 0.075, 0.19
# An exact critical difference is itself a gap that mean ranks can have.
_ROUNDING = 1e-9


def cliques(ranks: list[float], difference: float) -> list[tuple[int, int]]:
    """The first and last index of each longest run of sorted ranks within the difference."""
    found: list[tuple[int, int]] = []
    for first, rank in enumerate(ranks):
        last = max(i for i, other in enumerate(ranks) if other - rank <= difference + _ROUNDING)
        if last > first and not (found and last <= found[-1][1]):
            found.append((first, last))
    return found


def diagram(contest: Contest, palette: dict[str, Look]) -> list[Figure]:
    if not contest.across:
        return []
    (n, k), alpha = contest.across.table.shape, contest.study.options.alpha
    difference = critical_difference(contest.across, alpha)
    entries = [
        (shortened(contest.study.shown(label), 30), rank, palette[label])
        for label, rank in list(contest.ranks.items())[:MOST_ALGORITHMS]
    ]
    bars = cliques([rank for _, rank, _ in entries], difference)
    height = _AXIS + _BAR * len(bars) + _ROW * math.ceil(len(entries) / 2) + 0.25
    last = k if k <= MOST_ALGORITHMS else math.ceil(entries[-1][1])
    test = "Nemenyi's test" if k > 2 else "the sign test"
    law = "exact" if contest.across.joint_laws else "approximate"
    caption = (
        f"Mean ranks by {contest.noun} over {n} problems, with the best on the left. A bar joins "
        f"algorithms that {test} cannot tell apart at {alpha:g}: those within the {law} critical "
        f"difference (CD) of {difference:.2f}."
        + f" Of {k:,} algorithms, the best {MOST_ALGORITHMS} are drawn."
        * (k > MOST_ALGORITHMS)
    )
    draw = functools.partial(_draw, entries, bars, difference, last)
    return [drawn(contest.stem("critical-difference"), caption, height, draw)]


def _draw(
    entries: list[tuple[str, float, Look]],
    bars: list[tuple[int, int]],
    difference: float,
    last: int,
    canvas: Any,
) -> None:
    """In inches from the top left corner."""
    axes = canvas.add_axes((0, 0, 1, 1), xlim=(0, WIDTH), ylim=(canvas.get_figheight(), 0))
    axes.set_axis_off()
    left = max(1.4, 0.85 + CHARACTER * 1.1 * max(len(name) for name, _, _ in entries))

    def x(rank: float) -> float:
        return left + (WIDTH - 2 * left) * (min(rank, last) - 1) / (last - 1)

    axes.plot([x(1), x(last)], [_AXIS] * 2, color=INK, lw=0.8)
    for tick in range(1, last + 1, math.ceil(last / 15)):
        axes.plot([x(tick)] * 2, [_AXIS - 0.05, _AXIS], color=INK, lw=0.8)
        axes.text(x(tick), _AXIS - 0.09, str(tick), ha="center")
    axes.plot([x(1), x(1 + difference)], [0.27] * 2, color=GREY, lw=0.8, marker="|", mew=0.8, ms=5)
    longer = ", longer than the axis" * (1 + difference > last)
    axes.text((x(1) + x(1 + difference)) / 2, 0.19, f"CD = {difference:.2f}{longer}", ha="center")
    for i, (name, rank, look) in enumerate(entries):
        on_left = i < len(entries) / 2
        y = _AXIS + _BAR * len(bars) + _ROW * (1 + (i if on_left else len(entries) - 1 - i))
        end = x(1) - 0.15 if on_left else x(last) + 0.15
        style = {"color": look.colour, "marker": look.marker, "ms": 4.5, "markevery": [2]}
        axes.plot([x(rank), x(rank), end], [_AXIS, y, y], **style)
        side = {"ha": "right" if on_left else "left", "va": "center_baseline", "size": 7.5}
        axes.text(end + (-0.09 if on_left else 0.09), y, f"{name} ({rank:.2f})", **side)
    for level, ends in enumerate(bars, 1):
        span = [x(entries[ends[0]][1]) - 0.03, x(entries[ends[1]][1]) + 0.03]
        axes.plot(
            span, [_AXIS + 0.02 + _BAR * level] * 2, color=INK, lw=2.4, solid_capstyle="round"
        )
