"""Reads what `ioh` and `cocoex` write, and COCO's files of 2009."""

import json
from pathlib import Path

import numpy as np
import pytest

from analysis import InputError
from tests.analysis.competitions.entrants import put, read, said
from tests.analysis.made_up import Report, problem, write

pytestmark = pytest.mark.usefixtures("without_figures")
POINTS = [(0, 0), (1, 1), (0.5, -1), (3, 3), (0.25, -1.15), (4, 4)]


def log_with_ioh(make=lambda ioh: ioh.get_problem(1, 1, 2), points=POINTS, **options):
    ioh = pytest.importorskip("ioh")
    logger = ioh.logger.Analyzer(root=".", folder_name="logs", algorithm_name="A", **options)
    function = make(ioh)
    function.attach_logger(logger)
    for _ in range(2):
        for point in points:
            function(list(point))
        function.reset()
    logger.close()


def test_ioh_on_bbob():
    log_with_ioh(store_positions=True)
    runs = read("logs").runs["bbob/f1", "A"]
    assert (runs.counts.tolist(), runs.evaluations.tolist()) == ([1, 3, 5, 6], [6, 6])
    assert runs.trace[1] == pytest.approx([1.40209408, 0.08569408, 5.408e-5, 5.408e-5], rel=1e-9)
    assert Report("logs", budget=4).figures("A", "bbob/f1")["mean"] == pytest.approx(0.08569408)


def test_numbered_folders_of_one_algorithm_are_pooled():
    log_with_ioh()
    log_with_ioh()
    for study in (read("."), read("logs", "logs-1")):
        assert len(study.runs["bbob/f1", "A"]) == 4 and "pooled" in said(study)


def test_ioh_on_a_maximised_problem():
    points = [(0, 1, 0, 0), (1, 1, 1, 0), (0, 0, 0, 0)]
    log_with_ioh(lambda ioh: ioh.get_problem(1, 1, 4, ioh.ProblemClass.PBO), points)
    figures = Report("logs").figures("A", "OneMax")
    assert (figures["measure"], figures["mean"]) == ("value", 3)


def test_ioh_does_not_say_whether_it_logs_errors():
    def own(ioh):
        return ioh.wrap_problem(lambda x: 1e-12 + x[0] ** 2, "own", dimension=2)

    log_with_ioh(own)
    study = read("logs")
    assert study.problems["own"].measure == "value" and "--quoted error" in said(study)
    assert study.runs["own", "A"].values.tolist() == [1e-12] * 2
    assert Report("logs", quoted="error").figures("A", "own")["success_rate"] == 100
    write("sweep", {"B": [[0.0]]}, [problem("own", optimum=-1.0)])
    with pytest.raises(InputError, match=r"--quoted error\|value"):
        read("sweep", "logs")
    assert read("sweep", "logs", quoted="value").runs["own", "A"].values == pytest.approx(1)


@pytest.mark.parametrize(
    ("change", "words"),
    [
        (lambda index: index["scenarios"][0].update(path="../a.dat"), "leaves its folder"),
        (lambda index: index["scenarios"][0].update(path="a.dat"), "is not there"),
        (lambda index: index["scenarios"][0]["runs"].pop(), "holds 2 runs"),
        (lambda index: index.pop("maximization"), "lacks the key 'maximization'"),
        (lambda index: index.update(scenarios=3), "no index of IOHprofiler"),
    ],
)
def test_a_faulty_index_is_refused(change, words):
    log_with_ioh()
    (path,) = Path("logs").glob("*.json")
    change(index := json.loads(path.read_text()))
    path.write_text(json.dumps(index))
    with pytest.raises(InputError, match=words):
        read("logs")


def test_cocoex():
    cocoex = pytest.importorskip("cocoex")
    observer = cocoex.Observer("bbob", "result_folder: A algorithm_name: A")
    for function in cocoex.Suite("bbob", "instances: 1,2", "dimensions: 2 function_indices: 1"):
        function.observe_with(observer)
        for point in POINTS:
            function(point)
    figures = Report("exdata", threshold=1e-2).figures("A", "bbob/f1")
    assert [figures["best"], figures["worst"]] == pytest.approx([5.408e-5, 20.23821472])
    assert figures["ert"] == 11


def old_coco(dat="% a\r\n1 +9.0e+000 +9.0e+000\r\n7 +4.0e-009 +4.0e-009\r\n% b\r\n1 +8 +8\r\n"):
    put(
        "old/bbobexp_f3.info",
        "funcId = 3, DIM = 2, Precision = 1.000e-008, algId = 'Old, it's'\r\n% about\r\n"
        "data_f3\\bbobexp_f3_DIM2.dat, 1:7|-6.0e-009, 0:0|-1.0e-008, 1:20|3.0e+000\r\n",
    )
    put("old/data_f3/bbobexp_f3_DIM2.dat", dat)
    put("old/data_f3/bbobexp_f3_DIM2.tdat", "% a\n1 9 9\n2 12 9\n3 5 5\n% b\n1 8 8\n20 50 3.25\n")


def test_coco_of_2009():
    old_coco()
    runs = read("old").runs["bbob/f3", "Old, it's"]
    assert runs.counts.tolist() == [1, 3, 7, 20]
    assert runs.trace.tolist() == [[9, 5, 4e-9, 4e-9], [8, 8, 8, 3.25]]
    assert np.array_equal(runs.first_success, [7, np.nan], equal_nan=True)
    assert runs.evaluations.tolist() == [7, 20]


def test_coco_beside_a_sweep_says_what_differs():
    old_coco()
    write(
        "sweep", {"B": [[80.0]]}, [problem("bbob/f3", optimum=79.0, instances=(2,), optima=(79.0,))]
    )
    report = Report(["sweep", "old"])
    assert report.ranks == {"B": 1, "Old, it's": 2}
    assert "(20 to 1,000)" in report.said and "different instances" in report.said


@pytest.mark.parametrize(("dat", "words"), [("% a\n1 9 9\n", "lists 2"), ("% a\n1 9\n", "line 2")])
def test_a_cut_coco_file_is_refused(dat, words):
    old_coco(dat)
    with pytest.raises(InputError, match=words):
        read("old")


def test_long_logs_are_thinned_with_a_word(monkeypatch):
    monkeypatch.setattr("analysis.exchange.entrant.MOST_CELLS", 4)
    old_coco()
    study = read("old")
    (runs,) = study.runs.values()
    assert (runs.counts.tolist(), runs.first_success[0]) == ([1, 20], 7)
    assert "thinned" in said(study)
