import json
import math
from pathlib import Path

import pytest

import suites
from analysis.competitions import complexity
from analysis.competitions.complexity import Times
from analysis.competitions.protocols import find, names
from harness.cli import main
from harness.complexity import reference_loop

LAZY = """
    from algorithms import Algorithm

    class Lazy(Algorithm):
        def search(self, run):
            import neighbour

            run.evaluate(run.sample(neighbour.POINTS))
"""


def test_the_loop_is_that_of_the_rules():
    assert reference_loop(0.55, 2, True) == pytest.approx(1.55 / 3.55 + 2.55 / 4.55)
    assert reference_loop(0.55, 1, False) == pytest.approx(0.55 / 2.55)
    # By then it takes the logarithm of 0.
    assert math.isfinite(reference_loop(0.55, 2000, False))


def test_the_ratio_of_stanovov_s_times_of_2024():
    times = Times("L-SRTDE", 30, None, 35.8621, 11.1724)
    assert round(times.ratio, 3) == -0.688
    assert "T2 is less than T1" in complexity.cautions([times], find("cec2024"))[0]


def test_the_command_times_each_algorithm_at_each_dimension(desk, capsys):
    desk.write("mine.py", LAZY)
    desk.write("neighbour.py", "POINTS = 1")
    assert main(["complexity", "de", "mine.py:Lazy", "--protocol", "cec2022"]) == 0
    printed = capsys.readouterr().out
    assert "(T2 - T1)/T0" in printed and "stopped before the budget" in printed
    rows = json.loads(Path("results/complexity/complexity.json").read_text())["times"]
    assert [one["dim"] for one in rows] == [10, 20, 10, 20]
    for one in rows:
        assert one["ratio"] == (one["T2"] - one["T1"]) / one["T0"]
    assert Path("results/complexity/tables/complexity.tex").exists()


@pytest.mark.slow
def test_a_sweep_file_gives_the_algorithms_and_the_protocol(desk):
    desk.write("s.yaml", "protocol: cec2024\nalgorithms: [{name: de, label: DE}]")
    assert main(["complexity", "s.yaml", "--out", "times"]) == 0
    (row,) = json.loads(Path("times/complexity.json").read_text())["times"]
    assert (row["algorithm"], row["dim"], row["T0"]) == ("DE", 30, None)


def test_the_protocol_must_be_named(desk, capsys):
    assert main(["complexity", "de"]) == 2 and "--protocol cec2014|" in capsys.readouterr().err


@pytest.mark.slow
@pytest.mark.parametrize("name", names())
def test_each_protocol_has_the_optima_and_the_box_of_its_suite(name):
    for case in {one.number: one for one in reversed(find(name).cases)}.values():
        problem = suites.get(case.id, case.dim)
        assert (problem.optimum, problem.threshold) == (case.optimum, find(name).floor)
        assert (set(problem.lower), set(problem.upper)) == ({-100}, {100})
