"""Shows a sweep's progress and its report in a Jupyter notebook."""

import html
import sys
import time
from typing import Any

from analysis.stored.location import Location

_UPDATE_SECONDS = 0.25
_LARGEST_PAGE = 20 * 2**20
# Within a frame, the page's own anchors need a base, and its files cannot be reached.
_FRAMED = '<base href="about:srcdoc"><style>.files, .workbook { display: none }</style></head>'


def is_open() -> bool:
    """Whether this process is a notebook's kernel."""
    shell = sys.modules["IPython"].get_ipython() if "IPython" in sys.modules else None
    return getattr(shell, "kernel", None) is not None


def _display(markup: str, text: str, **options: Any) -> Any:
    from IPython.display import display

    return display({"text/html": markup, "text/plain": text}, raw=True, **options)


class Bar:
    """Plain HTML, since a widget would need an extension."""

    def __init__(self, done: int, total: int) -> None:
        self._total, self._done, self._text = total, done, f"{done:,}/{total:,} runs"
        self._handle: Any = None
        self._shown = 0.0

    def start(self) -> None:
        self._handle = _display(self._markup(), self._text, display_id=True)

    def update(self, done: int, text: str) -> None:
        self._done, self._text = done, text
        if time.monotonic() - self._shown > _UPDATE_SECONDS:
            self.stop()

    def stop(self) -> None:
        """Show the latest state, which stays in the notebook."""
        self._shown = time.monotonic()
        _display(self._markup(), self._text, display_id=self._handle.display_id, update=True)

    def _markup(self) -> str:
        return f'<progress value="{self._done}" max="{self._total}"></progress> {self._text}'


def show_report(page: Location) -> None:
    """In a frame, so that the page and the notebook keep their styles to themselves."""
    text = f"Report: {page}"
    markup = f"<p>{html.escape(text)}</p>"
    if page.size() <= _LARGEST_PAGE:
        source = html.escape(page.read().decode().replace("</head>", _FRAMED, 1))
        markup += (
            f'<iframe srcdoc="{source}" style="width: 100%; height: 80vh; border: 0"></iframe>'
        )
    _display(markup, text)
