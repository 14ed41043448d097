"""Draws figures at the width of a paper's page, as SVG for the page and as PDF.

Places are computed in inches, since matplotlib's layout engines draw a figure once more.
"""

import contextlib
import io
import math
import re
import warnings
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import matplotlib
import matplotlib.figure
from matplotlib.lines import Line2D

from analysis.page.font import families
from analysis.page.palette import FAINT, GREY, INK, Look
from analysis.page.table import printable

WIDTH = 7.2
CHARACTER = 0.062
"""About the width of a character of a label."""
_PANELS_A_FIGURE, _TALLEST = 12, 8.2
_TITLE, _SUBTITLE, _TICKS, _AXIS_LABEL, _LEGEND_ROW = 0.26, 0.12, 0.26, 0.16, 0.17

_STYLE = {
    "font.size": 7,
    "text.color": INK,
    "text.parse_math": False,
    "axes.edgecolor": GREY,
    "axes.labelcolor": INK,
    "axes.linewidth": 0.6,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.titlesize": 7.5,
    "axes.titleweight": "normal",
    "axes.titlepad": 4,
    # Otherwise matplotlib measures every tick to place the title.
    "axes.titley": 1.0,
    "axes.axisbelow": True,
    "axes.formatter.limits": (-3, 5),
    "grid.color": FAINT,
    "grid.linewidth": 0.5,
    "lines.linewidth": 1.1,
    "lines.markersize": 3.4,
    "lines.markeredgewidth": 0,
    **{f"{axis}tick.color": GREY for axis in "xy"},
    **{f"{axis}tick.labelcolor": INK for axis in "xy"},
    **{f"{axis}tick.labelsize": 6.5 for axis in "xy"},
    **{f"{axis}tick.major.size": 2 for axis in "xy"},
    **{f"{axis}tick.major.pad": 2 for axis in "xy"},
    **{f"{axis}tick.major.width": 0.6 for axis in "xy"},
    # Publishers refuse the default, Type 3 fonts.
    "pdf.fonttype": 42,
    "svg.fonttype": "none",
}


@dataclass(frozen=True)
class Figure:
    name: str
    """The stem of its file and its anchor: letters, digits and hyphens."""
    caption: str
    svg: str
    pdf: bytes


class Panel(NamedTuple):
    title: str
    draw: Callable[[Any], None]
    """Draws on the matplotlib axes that it is given."""
    x_label: str = ""
    y_label: str = ""
    solid: bool = False
    """Whether the axes have three dimensions."""
    subtitle: str = ""
    """Beside the title, or else under it."""


def shortened(label: str, most: int = 40) -> str:
    """A label for a figure. A long one loses its middle, as a grid's members differ at the end."""
    text = printable(label)
    return text if len(text) <= most else f"{text[: most // 3]}…{text[most // 3 + 1 - most :]}"


def drawn(name: str, caption: str, height: float, draw: Callable[[Any], None]) -> Figure:
    """The figure that `draw` makes of an empty matplotlib figure, `height` inches high."""
    with _styled(name):
        canvas = matplotlib.figure.Figure(figsize=(WIDTH, height))
        draw(canvas)
        svg, pdf = io.StringIO(), io.BytesIO()
        canvas.savefig(svg, format="svg")
        canvas.savefig(pdf, format="pdf", metadata={"CreationDate": None})
    return Figure(name, caption, _for_html(svg.getvalue()), pdf.getvalue())


@contextlib.contextmanager
def _styled(name: str) -> Iterator[None]:
    # From the defaults, since a user's own settings may have LaTeX read the labels.
    settings: Any = {
        key: value for key, value in matplotlib.rcParamsDefault.items() if key != "backend"
    }
    with (
        matplotlib.rc_context(
            settings | _STYLE | {"svg.hashsalt": name, "font.family": families()}
        ),
        warnings.catch_warnings(),
    ):
        warnings.filterwarnings("ignore", "Glyph .* missing|Matplotlib currently does not support")
        yield


def _for_html(svg: str) -> str:
    """Without what a page has no use for: the prologue, the date, names and excess digits."""
    box = re.findall(r'viewBox="[^"]*"', svg)[0]
    body = re.sub(r'<g id="[^"]*"', "<g", svg.partition("</metadata>")[2])
    body = re.sub(
        r' d="[^"<>]*"(?=[^<>]*>)', lambda path: re.sub(r"(\.\d\d)\d+|\n", r"\1", path[0]), body
    )
    body = re.sub(r"(font-family: )[^;\"<>]*(?=[^<>]*>)", r"\1'DejaVu Sans', sans-serif", body)
    return f'<svg {box} role="img">' + re.sub(r">\s+<", "><", body).strip()


def panelled(
    name: str,
    caption: str,
    panels: Sequence[Panel],
    legend: Mapping[str, Look] | None = None,
    *,
    columns: int = 3,
    height: float = 1.4,
    margin: float = 0.0,
) -> list[Figure]:
    """The panels in rows under a legend, over as many figures as it takes to fit pages.

    `height` is a panel's. `margin` is room on the left for labels that a row's panels share.
    """
    if not panels:
        return []
    columns = 2 if len(panels) in (1, 2, 4) and columns == 3 else columns
    pitch = height + _TITLE + _SUBTITLE * any(panel.subtitle for panel in panels) + _TICKS
    rows = min(_PANELS_A_FIGURE // columns, max(1, int(_TALLEST / pitch)))
    starts = range(0, len(panels), rows * columns)
    return [
        _Sheet(panels[start : start + rows * columns], legend or {}, columns, height, margin).drawn(
            f"{name}-{part}" if len(starts) > 1 else name,
            caption if part == 1 else f"{caption.partition('. ')[0].rstrip('.')}, continued.",
        )
        for part, start in enumerate(starts, 1)
    ]


@dataclass(frozen=True)
class _Sheet:
    panels: Sequence[Panel]
    legend: Mapping[str, Look]
    columns: int
    panel_height: float
    margin: float

    def drawn(self, name: str, caption: str) -> Figure:
        entry = 0.55 + CHARACTER * max((len(shortened(label)) for label in self.legend), default=0)
        across = max(1, min(len(self.legend), int((WIDTH - 0.1) / entry)))
        top = math.ceil(len(self.legend) / across) * _LEGEND_ROW + 0.04
        labelled = any(panel.x_label for panel in self.panels)
        above = _TITLE + _SUBTITLE * any("\n" in self._heading(panel) for panel in self.panels)
        pitch = above + self.panel_height + _TICKS + _AXIS_LABEL * labelled
        height = top + pitch * math.ceil(len(self.panels) / self.columns)

        def draw(canvas: Any) -> None:
            for i, (label, look) in enumerate(self.legend.items()):
                x = (WIDTH - across * entry) / 2 + entry * (i % across)
                _legend_entry(canvas, label, look, x, height - _LEGEND_ROW * (i // across + 0.6))
            for i in range(len(self.panels)):
                bottom = height - top - pitch * (i // self.columns) - above - self.panel_height
                self._panel(canvas, i, bottom, height)

        return drawn(name, caption, height, draw)

    @property
    def _share(self) -> float:
        return (WIDTH - self.margin - 0.06) / self.columns

    def _heading(self, panel: Panel) -> str:
        most = int(self._share / CHARACTER) - 3
        lines = [shortened(line, most) for line in (panel.title, panel.subtitle) if line]
        return (": " if sum(map(len, lines)) + 2 <= most else "\n").join(lines)

    def _panel(self, canvas: Any, i: int, bottom: float, height: float) -> None:
        panel, share = self.panels[i], self._share
        alone = len(self.panels) == 1 < self.columns
        gutter = 0.12 if self.margin else 0.56
        left = self.margin + share * (i % self.columns + alone / 2) + gutter
        width = share - gutter - 0.12
        place = (left / WIDTH, bottom / height, width / WIDTH, self.panel_height / height)
        axes = canvas.add_axes(place, projection="3d" if panel.solid else None)
        axes.set_title(self._heading(panel))
        panel.draw(axes)
        if self.margin and i % self.columns:
            axes.tick_params(labelleft=False)
        if not panel.solid:
            axes.set(xlabel=printable(panel.x_label), ylabel=shortened(panel.y_label, 30))
            axes.xaxis.set_label_coords(0.5, -0.2 / self.panel_height)
            axes.yaxis.set_label_coords(-0.43 / width, 0.5)


def _legend_entry(canvas: Any, label: str, look: Look, x: float, y: float) -> None:
    width, height = canvas.get_size_inches()
    ends = [(x + step) / width for step in (0, 0.16, 0.32)]
    canvas.add_artist(Line2D(ends, [y / height] * 3, markevery=[1], **look.line()))
    canvas.text((x + 0.38) / width, y / height, shortened(label), va="center_baseline")
