"""Naming, listing and pairing algorithms, through the command."""

import os
import re
import runpy
from pathlib import Path

import pandas as pd
import pytest

from algorithms.core import registry

ROOT = Path(__file__).parents[3]


def test_one_sweep_compares_icso_with_an_optimiser_of_each_library(desk):
    for library in registry.LIBRARIES:
        pytest.importorskip(library)
    desk.write(
        "sweep.yaml",
        """
        algorithms:
          - icso
          - {name: "SciPy:Differential_Evolution", params: {mutation: [[0.4, 0.9]]}}
          - {name: "pymoo:ga", params: {population: 20}}
          - {name: "pygmo:sade", params: {variant: [1, 2]}}
          - mealpy:OriginalGWO
        problems: [{name: qipso/f9, dim: 5}]
        runs: 2
        evaluations: 703
        """,
    )
    desk.metasweep("run", "sweep.yaml", "--inline", "--no-report", "--out", "out")
    runs = pd.read_parquet("out/runs")
    assert set(runs.algorithm) == {
        *("icso", "scipy:differential_evolution", "pymoo:GA", "mealpy:OriginalGWO"),
        *("pygmo:sade variant=1", "pygmo:sade variant=2"),
    }
    assert runs.evaluations.tolist() == [703] * 12
    assert runs.best_f.nunique() == 12
    assert sorted(path.name for path in desk.folder.iterdir()) == ["out", "sweep.yaml"]


def test_a_sweep_stores_fronts_and_no_best_point(desk):
    desk.write("sweep.yaml", "{algorithms: [mowca], problems: zdt/zdt1, runs: 2, evaluations: 703}")
    desk.metasweep("run", "sweep.yaml", "--inline", "--no-report", "--out", "out")
    runs = pd.read_parquet("out/runs")
    assert runs[["best_f", "best_x", "error"]].isna().all(axis=None)
    assert runs.feasible.tolist() == [True, True]
    assert {(len(row.front_x[0]), len(row.front_f[0])) for row in runs.itertuples()} == {(30, 2)}


@pytest.mark.parametrize(("algorithm", "problem"), [("de", "zdt/zdt1"), ("nsga-ii", "qipso/f9")])
def test_an_unsuitable_pairing_is_refused_before_any_work(desk, algorithm, problem):
    desk.write("sweep.yaml", f"{{algorithms: {algorithm}, problems: {problem}, evaluations: 100}}")
    printed = desk.metasweep("run", "sweep.yaml", status=2)
    assert re.search(f"'{algorithm}'.* cannot solve {problem}", printed)
    assert [path.name for path in desk.folder.iterdir()] == ["sweep.yaml"]


def test_the_list_describes_each_algorithm_and_compiles_nothing(desk):
    cold = os.environ | {"METASWEEP_CACHE": str(desk.folder / "cache"), "COLUMNS": "1000"}
    *entries, libraries = desk.metasweep("list", "algorithms", env=cold).split("\n\n")
    entries = {entry.split()[0]: entry for entry in entries}
    assert list(entries) == registry.names()
    assert re.search(r"one objective.*\n.*population=50, f=0.5.*\n.*Storn", entries["de"])
    assert "several objectives" in entries["moda"]
    assert "pymoo:GA" in libraries
    printed = desk.metasweep("list", "algorithms", "scipy", "scipy:direct", env=cold)
    assert "scipy:dual_annealing" in printed
    assert "locally_biased=True" in printed
    assert not list(desk.folder.iterdir())


def test_the_example_keeps_the_contract_and_its_sweep_runs(desk):
    example = ROOT / "examples" / "own_algorithm.py"
    runpy.run_path(example, run_name="__main__")
    guide = (ROOT / "docs" / "own-algorithm.md").read_text(encoding="utf-8")
    assert re.search(r"```python\n(.*?)```", guide, re.DOTALL)[1] in example.read_text()
    desk.metasweep("run", example.with_suffix(".yaml"), "--inline", "--no-report", "--out", "out")
    runs = pd.read_parquet("out/runs").set_index("algorithm")
    assert runs.evaluations.tolist() == [2000] * 40
    assert {series[0]["name"] for series in runs.series["Jaya population=20"]} == {
        "population_diversity"
    }
