"""Real sweeps are exported, and read back by us, by iohinspector and by cocopp."""

import importlib.util
import json
import shutil
from pathlib import Path

import numpy as np
import pyarrow.compute as pc
import pyarrow.parquet as pq
import pytest
import scipy.io

import harness
from analysis.competitions.protocols import find
from harness.cli import main
from tests.analysis.made_up import HOSTILE, Report, problem, write
from tests.harness.sweeps import stored_runs

BBOB = {"name": "bbob/f1", "dim": 2, "instances": [3, 1]}


@pytest.fixture(autouse=True)
def without_figures(desk, monkeypatch):
    monkeypatch.setattr("analysis.sections.outline._figures", lambda *_: [])


def swept(**keys):
    harness.run(
        {"algorithms": ["de", "pso"], "runs": 4} | keys, out="sweep", inline=True, report=False
    )
    return stored_runs("sweep")


def export(form, *more, folder="sweep"):
    return main(["export", folder, "--format", form, "--out", "out", *more])


def figures(report, *names):
    rows = report.json["summary"]
    return {(one["algorithm"], one["problem"]): [one[name] for name in names] for one in rows}


def assert_read_back(*names):
    ours, back = Report("sweep"), Report("out")
    names = ("runs", "mean", "std", "best", "feasible_share", *names)
    assert figures(back, *names) == figures(ours, *names)
    assert back.json.get("score") == ours.json.get("score")
    return back


@pytest.mark.parametrize("form", ["cec", "ioh"])
@pytest.mark.parametrize(
    ("year", "problems", "dim", "evaluations"),
    [
        ("cec2017", ["cec2017/f1", "cec2017/f5"], 10, 3000),
        ("cec2020", ["cec2020/f1", "cec2020/f2"], 5, 40),
        ("cec2022", ["cec2022/f1", "cec2022/f5"], 10, 60_000),
        ("cec2024", ["cec2017/f1", "cec2017/f5"], 30, 3000),
        ("cec2026", ["cec2017/f1", "cec2017/f5"], 30, 3100),
    ],
)
def test_means_and_scores_come_back(form, year, problems, dim, evaluations):
    runs = swept(protocol=year, problems=problems, dim=dim, evaluations=evaluations)
    assert year != "cec2022" or 0 < runs["first_success"].count() < len(runs)
    assert export(form) == 0
    back = assert_read_back("ert")
    assert set(back.json["score"]) == {"de", "pso"}
    assert not any("last row" in one for one in back.json["cautions"])


def test_the_files_of_2022_follow_the_rules(capsys):
    runs = swept(protocol="cec2022", algorithms="de", problems=["cec2022/f1", "cec2022/f4"], dim=10)
    assert export("cec") == 0 and "runs: 4, not 30" in capsys.readouterr().out
    solved, unsolved = (np.loadtxt(f"out/de/de_{number}_10.txt") for number in (1, 4))
    assert solved[-2:].tolist() == [[1e-8] * 4, runs["first_success"][:4].tolist()]
    last = runs.iloc[-1]
    trace = dict(zip(last["trace_evaluations"], last["trace_f"] - 800, strict=True))
    points = find("cec2022").rows(10, 200_000)
    assert unsolved[:, -1].tolist() == [*map(trace.get, points), 200_000]
    assert main(["report", "out", "--protocol", "cec2020"]) == 2
    assert "is of cec2022/f1" in capsys.readouterr().err
    Path("out/de/metasweep.export").unlink()
    assert Report("out", protocol="cec2022").json["score"] == Report("sweep").json["score"]


def test_the_files_of_2024_are_matlab_s_and_renumbered():
    runs = swept(protocol="cec2024", algorithms="de", problems="cec2017/f4", runs=2)
    assert main(["export", "sweep", "--format", "cec"]) == 0
    errors = scipy.io.loadmat("sweep/export-cec/de/de_F3_Min_EV.mat")["Min_EV"]
    assert (errors.shape, errors[-1].tolist()) == ((1001, 2), runs["error"].tolist())


def test_ioh_holds_any_problem_of_one_objective(capsys):
    outcomes = [
        [1.0, 2.0],
        [3.0, 5.0],
        [
            {"trace_f": [0.0, 9.0, 8.0], "trace_violation": [1, 0, 0]},
            {"trace_f": [1.0] * 3, "trace_violation": [2.0] * 3},
        ],
    ]
    records = [
        problem("a/f1", optimum=None, maximise=True),
        problem("b/f1", optimum=6.0, maximise=True),
        problem("../c 'd", constrained=True),
    ]
    write("sweep", {"A": outcomes}, records)
    assert export("ioh") == 0 and "largest float" in capsys.readouterr().out
    assert_read_back("measure")
    indexes = (json.loads(one.read_text()) for one in Path("out/A").glob("*.json"))
    assert len({index["function_id"] for index in indexes}) == 3


@pytest.mark.parametrize("form", ["cec", "ioh", "coco"])
def test_labels_stay_text(form):
    labels = [*HOSTILE, "../up", "a/b", "a_b", "A_B", "x', funcId = 2", "nul", "..", "9" * 300]
    record = problem("bbob/f1")
    if form == "cec":
        points = tuple(find("cec2017").record_points(10, 1000))
        record = problem("cec2017/f1", dim=10, optimum=100.0, record_points=points)
    write("sweep", {label: [[101.0 + i, 200.0]] for i, label in enumerate(labels)}, [record])
    assert export(form, *["--protocol", "cec2017"] * (form == "cec")) == 0
    assert {one.name for one in Path().iterdir()} == {"sweep", "out"}
    assert len({one.name.casefold() for one in Path("out").iterdir()}) == len(labels)
    assert figures(Report("out"), "mean") == figures(Report("sweep"), "mean")


@pytest.mark.parametrize(
    ("keys", "arguments", "words"),
    [
        ({"problems": "cec2022/f1"}, ["cec"], "`protocol: cec2022`"),
        ({"problems": "cec2022/f1"}, ["cec", "--protocol", "cec2022"], "lack the record points"),
        ({"problems": "cec2022/f1"}, ["cec", "--protocol", "cec2017"], "none of the problems"),
        ({"problems": "cec2022/f1"}, ["coco"], "`problems: [bbob]`"),
        ({"problems": "cec2022/f1"}, ["ioh", "--protocol", "cec2022"], "is for --format cec"),
        ({"problems": "zdt/zdt1", "algorithms": "nsga-ii"}, ["ioh"], "one objective"),
    ],
)
def test_runs_that_cannot_fill_a_format_are_refused(capsys, keys, arguments, words):
    swept(**keys | {"evaluations": 200})
    assert export(*arguments) == 2 and words in capsys.readouterr().err
    assert not Path("out").exists()


def test_missing_runs_are_named(capsys):
    swept(protocol="cec2022", problems="cec2022/f1", dim=10, evaluations=200)
    for part in Path("sweep/runs").glob("*.parquet"):
        pq.write_table(pq.read_table(part).filter(pc.field("run") > 0), part)
    assert export("cec") == 2 and "2 of the 8 runs" in capsys.readouterr().err
    assert export("ioh") == 0 and "2 of the 8 runs" in capsys.readouterr().out


def test_an_export_replaces_an_earlier_one_and_nothing_else(desk, capsys):
    write("sweep", {"A": [[1.0], [1.0]]})
    assert export("ioh") == 0
    shutil.rmtree("sweep")
    write("sweep", {"A": [[2.0]]})
    assert export("ioh") == 0
    assert_read_back()
    Path("out/A/metasweep.export").unlink()
    assert export("ioh") == 2 and "what no export wrote" in capsys.readouterr().err


def test_coco_comes_back():
    pytest.importorskip("ioh")
    swept(problems=[BBOB, "qipso/f1"], evaluations=3000)
    assert export("coco") == 0
    ours, back = (figures(Report(one), "mean", "ert") for one in ("sweep", "out"))
    assert back == {key: one for key, one in ours.items() if key[1] == "bbob/f1"}


def _by_hand():
    """Two runs whose figures were worked out with the real readers."""
    counts = [1, 10, 50, 100, 200, 400, 1000]
    errors = [[100, 1, 1, 1e-3, 1e-3, 1e-9, 1e-9], [1000, 1000, 5, 5, 0.5, 0.5, 0.5]]
    runs = [
        {"trace_evaluations": counts, "trace_f": one, "trace_violation": [0] * 7} for one in errors
    ]
    runs[0]["first_success"] = 400
    write("hand", {"A": [runs]}, [problem("bbob/f1")])


@pytest.mark.slow
def test_iohinspector_gives_our_figures():
    iohinspector = pytest.importorskip("iohinspector")

    def inspected(folder, upper, budget):
        manager = iohinspector.DataManager()
        manager.add_folder(folder)
        data = manager.load(monotonic=False, include_meta_data=True)
        scaled = iohinspector.metrics.transform_fval(data, 1e-8, upper)
        return data, iohinspector.metrics.get_aocc(scaled, budget)["AOCC"].to_list()

    _by_hand()
    assert export("ioh", folder="hand") == 0
    assert inspected("out/A", 1e2, 1000)[1] == pytest.approx([0.48579892479403913])
    runs = swept(algorithms="de", problems=BBOB, evaluations=1000)
    aocc = Report("sweep", measure="aocc").figures("de", "bbob/f1")["mean"]
    assert export("ioh") == 0
    data, theirs = inspected("out/de", 1e8, 1000)
    assert theirs == pytest.approx([aocc], rel=1e-12)
    assert export("coco") == 0
    for read in (data, inspected("out/de", 1e8, 1000)[0]):
        last = read.filter(read["evaluations"] == 1000).sort("run_id")
        assert last["raw_y"].to_list() == runs["error"].tolist()


@pytest.mark.slow
@pytest.mark.isolated
@pytest.mark.skipif(not importlib.util.find_spec("cocopp"), reason="needs cocopp")
def test_cocopp_gives_our_figures(desk, monkeypatch):
    # Importing it tries to download lists, and writes to the cache.
    monkeypatch.setenv("XDG_CACHE_HOME", str(desk.folder / "cache"))
    import cocopp

    _by_hand()
    assert export("coco", folder="hand") == 0
    (data,) = cocopp.load("out/A")
    assert list(data.detERT([10, 1, 1e-2, 1e-8])) == [30, 105, 1100, 1400]
    swept(algorithms="de", problems=BBOB, evaluations=3000)
    assert export("coco") == 0
    (data,), ours = cocopp.load("out/de"), Report("sweep").figures("de", "bbob/f1")
    assert (data.instancenumbers, list(data.detERT([1e-8]))) == ([3, 1, 3, 1], [ours["ert"]])
    assert ours["success_rate"] > 0
