"""Results that earlier releases stored. A numbered folder is a format version, never edited."""

import json
import shutil
from pathlib import Path

import pandas as pd
import pyarrow as pa
import pytest

import analysis
import harness
from analysis.stored.results import load
from analysis.stored.schema import FORMAT_VERSION, IDENTITY
from harness.cli import main


@pytest.fixture(params=range(1, FORMAT_VERSION + 1), autouse=True)
def stored(request, desk):
    shutil.copytree(Path(__file__).with_name(str(request.param)), desk.folder, dirs_exist_ok=True)


@pytest.mark.parametrize("name", ["sweep", "fronts"])
def test_every_stored_value_opens_unchanged(name):
    raw = pd.read_parquet(f"{name}/runs").sort_values(IDENTITY, ignore_index=True)
    opened = load(name).runs.sort_values(IDENTITY, ignore_index=True)
    for column in raw:
        assert repr(pa.array(opened[column]).to_pylist()) == repr(pa.array(raw[column]).to_pylist())


def test_status_and_report_work(capsys):
    assert main(["status", "sweep"]) == 0
    assert "17 of 18 runs done, 1 failed" in capsys.readouterr().out
    analysis.report(["sweep", "fronts"], "both")
    report = json.loads(Path("both/report.json").read_text())
    assert set(report["comparison"]["ranks"]) == {"qipso", "DE cr=0.1", "DE cr=0.9"}
    assert "igd" in report["indicators"]


def test_running_the_sweep_again_loses_no_finished_run():
    before = pd.read_parquet("sweep/runs")["seconds"].dropna()
    harness.run("sweep.yaml", "sweep", inline=True, report=False)
    parts = [*Path("sweep").glob("runs/*"), *Path("sweep").glob("superseded/*")]
    assert set(before) <= set(pd.concat(map(pd.read_parquet, parts))["seconds"])


@pytest.mark.parametrize(("name", "news"), [("sweep", "17 stored, 1 to do"), ("fronts", "0 to do")])
def test_every_finished_run_still_counts(name, news, capsys):
    harness.run(f"{name}.yaml", name, inline=True, report=False)
    assert news in capsys.readouterr().err
    assert load(name).manifest.format_version == FORMAT_VERSION


def test_a_protocol_instances_and_record_points_are_read():
    manifest = load(Path(__file__).with_name("2") / "instances").manifest
    (problem,) = manifest.problems
    assert (manifest.protocol, manifest.floor) == ("cec2022", 1e-8)
    assert [problem.optimum_of(run) for run in range(3)] == [79.48, 394.48, 79.48]
    assert (problem.instances, problem.record_points[:2]) == ((1, 2), (12, 14))
