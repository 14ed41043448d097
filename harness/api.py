"""Running a sweep from Python."""

import os
from pathlib import Path
from typing import TYPE_CHECKING

from analysis.stored.location import Location
from harness import notebook, reports
from harness.backend import Backend
from harness.errors import InputError
from harness.execution import rows
from harness.execution.tasks import Task
from harness.execution.worker import Worker
from harness.runner import run_plan
from harness.summary import summarise
from harness.sweep.plan import Plan, Sweep, load_plan

if TYPE_CHECKING:
    import pandas as pd


def results_folder(plan: Plan, out: str | os.PathLike[str] | None) -> Location:
    return Location.of(Path("results", Path(plan.file or "sweep").stem) if out is None else out)


def repeat(plan: Plan, only: tuple[str, str, int, int]) -> rows.Row:
    """Do one run in this process. Nothing is stored, and its exception passes."""
    label, problem, dim, run = only
    labels = [one.record.label for one in plan.algorithms]
    problems = [(one.record.id, one.record.dim) for one in plan.problems]
    if label not in labels or (problem, dim) not in problems or not 0 <= run < plan.runs:
        raise InputError(f"the sweep has no run {run} of {label!r} on {problem} in dimension {dim}")
    worker = Worker(plan, own_process=False)
    with worker.threads_limited():
        return worker.run(Task(labels.index(label), problems.index((problem, dim)), run))


def run(
    sweep: Sweep,
    out: str | os.PathLike[str] | None = None,
    *,
    workers: int | None = None,
    address: str | None = None,
    inline: bool = False,
    report: bool = True,
    only: tuple[str, str, int, int] | None = None,
) -> "pd.DataFrame":
    """Do the missing runs of a sweep file or dictionary, and give all its runs, a row a run.

    A dictionary may hold `Algorithm` and `Problem` objects in the place of names. The arguments
    are those of `metasweep run`. Bad input raises a `ValueError` before any work; a run that fails
    is a row with the status `failed`.
    """
    backend, plan = Backend(workers, address, inline), load_plan(sweep)
    if only:
        return rows.unpack(rows.pack([repeat(plan, only)])).to_pandas()
    if not inline:
        plan.refuse_unsendable()
    folder = results_folder(plan, out)
    run_plan(plan, folder, backend, reports.preload if report else None)
    from analysis.stored.results import load

    if report:
        if not reports.current(folder):
            reports.draw(folder, summarise(folder))
        if notebook.is_open():
            notebook.show_report(folder / "report.html")
    return load(folder).runs
