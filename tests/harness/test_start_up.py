"""What a small sweep and a quick command do not wait for."""

import os
from pathlib import Path

import pytest

import analysis
import harness
from analysis.stored.location import Location
from harness import reports

SWEEP = {"algorithms": ["de"], "problems": ["qipso/f1"], "runs": 1, "evaluations": 10}


def imported_by(desk, *command):
    """The modules that the command and its workers import, and all that it prints."""
    printed = desk.metasweep(*command, env=os.environ | {"PYTHONPROFILEIMPORTTIME": "1"})
    imported = {line.rpartition("|")[2].strip() for line in printed.splitlines()}
    assert "harness.cli" in imported
    return imported, [line for line in printed.splitlines() if not line.startswith("import time")]


@pytest.mark.parametrize("command", [["--help"], ["status", "out"]], ids=" ".join)
def test_quick_commands_import_nothing_heavy(desk, command):
    harness.run(SWEEP, "out", inline=True, report=False)
    assert not imported_by(desk, *command)[0] & {"ray", "numba", "matplotlib", "scipy"}


def test_a_small_sweep_needs_no_ray_and_a_finished_one_draws_nothing(desk):
    desk.write("sweep.yaml", str(SWEEP))
    imported, first = imported_by(desk, "run", "sweep.yaml")
    assert not imported & {"ray", "scipy.stats"}
    imported, second = imported_by(desk, "run", "sweep.yaml")
    assert not imported & {"ray", "pandas", "matplotlib"}
    assert second[:4] == first[:4]
    assert "mean rank" in second[0]
    assert "Report: " in second[3]


def test_a_report_is_current_until_it_or_its_sources_change(desk):
    folder = Location.of("out")
    harness.run(SWEEP, folder, inline=True, report=False)
    assert not reports.current(folder)
    reports.draw(folder, [])
    assert reports.current(folder)

    for name in ("report.html", "report.json", "metasweep.json", next(Path("out/runs").iterdir())):
        file = Path("out", name) if isinstance(name, str) else name
        content = file.read_bytes()
        file.write_bytes(content + b" ")
        assert not reports.current(folder)
        file.unlink()
        assert not reports.current(folder)
        file.write_bytes(content)
        assert reports.current(folder)
    analysis.report(folder, floor=1e6)
    assert not reports.current(folder)
