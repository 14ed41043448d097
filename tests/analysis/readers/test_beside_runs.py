"""Tables beside a sweep, and a report's own tables."""

import subprocess
import sys

import pytest

import analysis
from tests.analysis.made_up import HOSTILE, Report, infeasible, ladder, problem, write
from tests.analysis.readers.brought import Brought, read, saved

pytestmark = pytest.mark.usefixtures("without_figures")


def own_tables(labels):
    problems = [
        problem("suite/f1", title="shifted and rotated expanded Griewank plus Rosenbrock"),
        problem("suite/f1", dim=5, title="Rastrigin"),
        problem("yield", optimum=None, maximise=True),
        problem("beam", constrained=True),
    ]
    outcomes = ladder(labels, problems=4)
    outcomes[labels[0]][3][0] = infeasible(1.0, 2.0)
    outcomes[labels[1]][3] = [infeasible(1.0, 2.0)] * 5
    return Report(write("sweep", outcomes, problems))


@pytest.mark.parametrize("ending", ["csv", "tex"])
@pytest.mark.parametrize(
    "labels",
    [["de", "Best"], [*HOSTILE[:3], *(f"pso (w=0.{i}) time" for i in range(7))]],
    ids=["roomy", "tight and split"],
)
def test_a_reports_means_are_read_back(labels, ending):
    first = own_tables(labels)
    second = Report(f"sweep/tables/means.{ending}", "again")
    assert second.ranks == first.ranks
    for row in first.json["summary"]:
        again = second.figures(row["algorithm"], row["problem"])
        for name in ("mean", "std") if row["mean"] else ():
            assert again[name] == pytest.approx(row[name], rel=1e-12 if ending == "csv" else 6e-3)


def numbered(numbers, label="Rival"):
    return f"Function,{label}\n" + "".join(f"F{number},{number}.5\n" for number in numbers)


def test_29_functions_are_not_matched_one_off():
    problems = [problem(f"cec2017/f{number}") for number in (1, 3, 30)]
    sources = [write("sweep", ladder(["de"]), problems), saved("t.csv", numbered(range(1, 30)))]
    with pytest.raises(analysis.InputError, match=r"(?s)29 functions.*--numbering 2024"):
        analysis.report(sources)
    found = Report(sources, numbering=2024)
    assert [found.figures("Rival", one.id)["mean"] for one in problems] == [1.5, 2.5, 29.5]
    assert Report(sources, numbering=2017).figures("Rival", "cec2017/f3")["mean"] == 3.5


def test_nor_between_two_tables():
    files = {
        "new.csv": numbered(range(1, 30), "New"),
        "old.csv": numbered([1, *range(3, 31)], "Old"),
    }
    with pytest.raises(analysis.InputError, match="--numbering 2024"):
        Brought(files)
    means = Brought(files, "--numbering 2024").means()
    assert (means["F30", "New"], means["F30", "Old"]) == (29.5, 30.5)


@pytest.mark.parametrize(
    ("figure", "proven", "said"),
    [
        ("-6962.5", True, "below the proven optimum"),
        ("-6962.5", False, "below the best known value"),
        ("-6962", True, ""),
    ],
)
def test_a_figure_below_the_optimum(figure, proven, said):
    problems = [problem("suite/g06", optimum=-6961.814, optimum_proven=proven)]
    sweep = write("sweep", ladder(["de"], problems=1), problems)
    found = Report([sweep, saved("t.csv", f"problem,Rival\ng06,{figure}")], quoted="value")
    assert said in found.said if said else "lie below" not in found.said


def test_a_figure_below_the_optimum_that_its_table_gives():
    assert "B on F1" in read("F,f*,A,B\nF1,-450,-449.5,-451.5\nF2,300,0.5,1.5").cautions


def test_a_report_without_such_tables_imports_no_parser():
    code = (
        "import sys; from analysis.readers.reading import read_table; "
        "assert not {'openpyxl', 'xlrd', 'pylatexenc', 'markdown_it'} & set(sys.modules)"
    )
    subprocess.run([sys.executable, "-c", code], check=True)
