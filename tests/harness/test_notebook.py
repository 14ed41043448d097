"""The example notebook, in a real kernel."""

import os
import sys
from pathlib import Path

import pytest

from tests.harness.sweeps import stored_runs

nbclient = pytest.importorskip("nbclient")
nbformat = pytest.importorskip("nbformat")

EXAMPLE = Path(__file__).parents[2] / "examples" / "notebook.ipynb"


def shown(cell):
    return "".join(one.get("text") or one["data"].get("text/html", "") for one in cell.outputs)


@pytest.mark.slow
def test_it_shows_progress_and_the_report_and_redoes_what_an_edit_touches(desk, monkeypatch):
    monkeypatch.setenv("PATH", f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}")
    book = nbformat.read(EXAMPLE, 4)
    _, problem, _, sweep, _ = (cell.source for cell in book.cells if cell.cell_type == "code")
    again = sweep.replace('notebook")', 'notebook", inline=True, report=False)')
    more = [problem, again, problem.replace("** 2)", "** 2) + 100"), again]
    book.cells += map(nbformat.v4.new_code_cell, more)
    nbclient.NotebookClient(book, timeout=600).execute()

    first, _, _, unchanged, _, edited = map(shown, book.cells[-6:])
    assert '<progress value="60" max="60">' in first
    assert "<iframe srcdoc=" in first
    assert "Narrowing" in first.partition("<iframe")[2]
    assert "60 stored, 0 to do" in unchanged
    assert "30 stored, 30 to do" in edited
    runs = stored_runs("results/notebook")
    assert (runs.status == "ok").all()
    assert (runs.query("problem == 'misfit'").best_f >= 100).all()
