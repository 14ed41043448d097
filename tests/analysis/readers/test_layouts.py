"""Which row and column is what, by names and by structure."""

from pathlib import Path

import pytest

from analysis.errors import InputError
from analysis.readers.directions import Doubt
from tests.analysis.readers.brought import Brought, read
from tests.analysis.readers.drawn import as_workbook

pytestmark = pytest.mark.usefixtures("desk")

MEANS = {("F1", "DE"): 1.1, ("F1", "PSO"): 1.2, ("F2", "DE"): 3.1, ("F2", "PSO"): 3.0}
BY_DIMENSION = {
    ("F1 (D=10)", "DE"): 1.1,
    ("F1 (D=10)", "PSO"): 1.2,
    ("F1 (D=30)", "DE"): 3.1,
    ("F1 (D=30)", "PSO"): 3.0,
}
PLAIN = "Function,DE,PSO\nF1,1.1,1.2\nF2,3.1,3.0\n"

WITH_SPREADS = {
    "a name beside the middle row": "F,,DE,PSO\n,Min,0,0\nF1,Mean,1.1,1.2\n,Std,0.3,0.4\n"
    ",Min,2,2\nF2,Mean,3.1,3.0\n,Std,0.5,0.6",
    "a name over the middle column": ",,DE,,,PSO,\nF,Min,Mean,Std,Min,Mean,Std\n"
    "F1,0,1.1,0.3,0,1.2,0.4\nF2,2,3.1,0.5,2,3.0,0.6",
    "Std under each problem": "F,DE,PSO\nF1,1.1,1.2\nStd,0.3,0.4\nF2,3.1,3.0\nStd,0.5,0.6",
    "a subtitle a problem": ",DE,PSO\nF1\nMean,1.1,1.2\nStd,0.3,0.4\nF2\nMean,3.1,3.0\nStd,0.5,0.6",
    "brackets on the next line": "F,DE,PSO\nF1,1.1,1.2\n,(0.3),(0.4)\nF2,3.1,3.0\n,(0.5),(0.6)",
    "Std after each": "F,DE,Std,PSO,Std,p\nF1,1.1,0.3,1.2,0.4,0.1\nF2,3.1,0.5,3.0,0.6,0.2",
    "statistics first": "F,Mean_DE,Std_DE,Mean_PSO,Std_PSO\nF1,1.1,0.3,1.2,0.4\nF2,3.1,0.5,3.0,0.6",
    "transposed": ",F1,,F2,\nAlgorithm,Ave,Std,Ave,Std\nDE,1.1,0.3,3.1,0.5\nPSO,1.2,0.4,3,0.6",
    "a merged problem": "Function,Algorithm,Mean,Std,Rank\nF1,DE,1.1,0.3,1\n,PSO,1.2,0.4,2\n"
    "F2,DE,3.1,0.5,2\n,PSO,3.0,0.6,1",
    "pandas' agg": ",,error,error,time,time\n,,mean,std,mean,std\nalgorithm,problem,,,,\n"
    "DE,F1,1.1,0.3,5,1\nDE,F2,3.1,0.5,5,1\nPSO,F1,1.2,0.4,5,1\nPSO,F2,3.0,0.6,5,1",
    "pandas' pivot": ",mean,mean,std,std\nalgorithm,DE,PSO,DE,PSO\nproblem,,,,\n"
    "F1,1.1,1.2,0.3,0.4\nF2,3.1,3.0,0.5,0.6",
    "the mean beside the best": "Algorithm,Problem,Best_Fitness,Mean_Fitness,Std_Dev\n"
    "DE,F1,0,1.1,0.3\nDE,F2,2,3.1,0.5\nPSO,F1,1,1.2,0.4\nPSO,F2,1,3.0,0.6",
    "marks and brackets": "F,DE,PSO\nF1,1.1E+00 (3E-01)-,1.2 (0.4) ≈\nF2,3.1 (0.50),3.0 (0.6)",
}


@pytest.mark.parametrize("layout", WITH_SPREADS)
def test_means_with_their_spreads(layout):
    found = read(WITH_SPREADS[layout])
    assert found.means() == MEANS
    assert found.figures("F2", "PSO")["std"] == 0.6


@pytest.mark.parametrize(
    "content",
    [
        "Algorithm,DE,PSO\nF1,1.1,1.2\nF2,3.1,3.0",
        ",F1,F2\nDE,1.1,3.1\nPSO,1.2,3.0",
        "Function,DE,PSO,Function,DE,PSO\nF1,1.1,1.2,F2,3.1,3.0",
        "Function,DE\nF1,1.1\nF2,3.1\nFunction,PSO\nF1,1.2\nF2,3.0",
        "No.,Function,n,f*,DE,PSO,Best,Winner\n1,F1,30,0,1.1,1.2,1.1,DE\n2,F2,30,0,3.1,3.0,3.0,PSO",
        "F,DE avg,DE time,PSO avg,PSO time\nF1,1.1,9,1.2,9\nF2,3.1,9,3.0,9",
        "algorithm,instance,function,error\n"
        + "".join(f"{a},{i},{p},{mean}\n" for (p, a), mean in MEANS.items() for i in (1, 2)),
        PLAIN + "Average,2.1,2.1\nNo. of best,1,1\n+/=/-,1/0/1,\nAvg. time (s),5.5,9.1",
        "Function DE PSO\nF1 1.1 1.2\nF2 3.1 3.0",
        "Test function  DE   PSO\n-----------\nF1  1.1  1.2\nF2  3.1  3.0",
        "Dataset,Model,Mean QX\n" + "".join(f"{p},{a},{mean}\n" for (p, a), mean in MEANS.items()),
    ],
)
def test_means(content):
    assert read(content).means() == MEANS


@pytest.mark.parametrize(
    "content",
    [
        "D=10\nF,DE,PSO\nF1,1.1,1.2\nMean rank,1,2\nD=30\nF,DE,PSO\nF1,3.1,3.0\nMean rank,2,1",
        ",10D,,30D,\nFunction,DE,PSO,DE,PSO\nF1,1.1,1.2,3.1,3.0",
        "Problem,N,M,D,DE,PSO\nF1,100,3,10,1.1,1.2\n,100,3,30,3.1,3.0",
        as_workbook(
            {
                "D10": [["F", "DE", "PSO"], ["F1", 1.1, 1.2]],
                "30 dimensions": [["F", "DE", "PSO"], ["F1", 3.1, 3]],
            }
        ),
        as_workbook(
            [["Function", "Dim", "DE", "PSO"], ["F1", 10, 1.1, 1.2], [None, 30, 3.1, 3]], ["A2:A3"]
        ),
    ],
    ids=["subtitles", "headings", "a merged problem", "sheets", "merged cells"],
)
def test_dimensions(content):
    assert read(content).means() == BY_DIMENSION


def test_an_old_workbook():
    book = Path(__file__).parents[1] / "reference/merged-cells.xls"
    assert read(book.read_bytes()).means() == BY_DIMENSION


def test_a_file_an_algorithm_and_dimension():
    files = {
        f"{label}_results_D{problem[-3:-1]}.csv": f"Func.,Best,Worst,Mean,Std\nF1,0,9,{mean},0.1"
        for (problem, label), mean in BY_DIMENSION.items()
    }
    assert Brought(files).means() == BY_DIMENSION


def test_a_sheet_a_statistic():
    rows = [line.split(",") for line in PLAIN.split()]
    found = read(as_workbook({"Mean": rows, "Std": [rows[0], ["F1", 0.3, 0.4]]}))
    assert found.figures("F1", "PSO") == {"mean": 1.2, "std": 0.4}


@pytest.mark.parametrize("headings", ["Run 1,Run 2,Run 3,Mean", "trial_0,trial_1,trial_2,Std"])
def test_run_numbers_are_no_algorithms(headings):
    found = read(f"Function,{headings}\nF1,1,2,6,99", name="Mine.csv")
    assert found.study.quotes["F1", "Mine"].values == [1, 2, 6]


def test_a_file_or_a_sheet_a_run():
    files = {f"DE_seed_{run}.csv": f"problem,error\nF1,{run}.5" for run in (1, 2)}
    assert Brought(files).study.quotes["F1", "DE"].values == [1.5, 2.5]
    sheets = {f"Run {run}": [["F", "DE", "PSO"], ["F1", run + 0.5, 9.5]] for run in (1, 2)}
    assert read(as_workbook(sheets)).means() == {("F1", "DE"): 2, ("F1", "PSO"): 9.5}


def test_sheets_of_ranks_and_tests_are_passed_over():
    rows = [line.split(",") for line in PLAIN.split()]
    other = [rows[0], ["F1", 1, 2], ["F2", 2, 1]]
    assert read(as_workbook({"Errors": rows, "Ranks": other, "p-values": other})).means() == MEANS


def test_totals_are_known_by_their_figures():
    found = read(PLAIN + "F3,30.1,32.2\nGesamt,11.43,12.13\nPlatz,1.33,1.67\nSiege,2,1")
    assert list(found.study.problems) == ["F1", "F2", "F3"]
    for said in ("'Gesamt' (the mean of", "'Platz' (ranks)", "'Siege' (counts of the best)"):
        assert said in found.reading


@pytest.mark.parametrize(
    "labels",
    [
        "DE best,DE/rand/1,Rank-based AS,Min-Min,Mean-Shift",
        "DE,EP,GD,SA,Jaya",
        "M,N,O,P,Q",
        "alpha,beta,gamma,delta,epsilon",
        "Restart,BestImprovement,FirstFit,Min-conflicts,Beam",
        "10%,20%,50%,80%,100%",
    ],
)
def test_an_algorithm_may_be_named_with_a_heading_word(labels):
    found = read(f"Function,{labels}\nF1,0.1,0.2,0.3,0.4,0.5\nF2,0.3,0.2,0.7,0.1,0.6")
    assert list(found.study.algorithms) == labels.split(",")


def test_shares_of_a_budget_are_no_algorithms():
    found = read("Function,10%,50%,100%\nF1,9.5,2.5,1.5\nF2,8.5,8.5,3.5", name="Mine.csv")
    assert found.means() == {("F1", "Mine"): 1.5, ("F2", "Mine"): 3.5}


@pytest.mark.parametrize("side", ["Time-taken", "Best-known-sol"])
def test_a_hyphen_makes_no_algorithm_of_a_time_or_an_optimum(side):
    with pytest.raises(Doubt, match="is headed like no algorithm"):
        read(f"F,DE,PSO,{side}\nF1,1.1,1.2,1.05\nF2,3.1,3.0,2.5")


def test_times_with_deviations_under_an_unknown_name_are_refused():
    rows = [f"F{i},1.5e{i},0.1,2.5e{i},0.1,3.{i},0.2" for i in range(1, 5)]
    with pytest.raises(Doubt, match="'Dauer' does not follow the scale"):
        read("\n".join(["F,DE mean,DE std,PSO mean,PSO std,Dauer mean,Dauer std", *rows]))


def test_a_hyphen_may_join_a_measure_to_each_name():
    headings = [
        f"{a}-{b} {c}" for a in ("DE", "PSO") for b in ("error", "time") for c in ["mean", "std"]
    ]
    assert (
        read(f"F,{','.join(headings)}\nF1,1.1,1,9,1,1.2,1,9,1\nF2,3.1,1,9,1,3,1,9,1").means()
        == MEANS
    )


def test_an_oddly_named_row_that_is_written_as_the_problems_are_is_one_with_a_caution():
    table = "F,DE,PSO\nF1,1.1E-03,1.2E-01\nF2,3.1E+02,3.0E+01\nAntenna,"
    found = read(table + "5.5E+00,9.1E+00")
    assert found.means()["Antenna", "DE"] == 5.5
    assert "'Antenna' is taken for a problem; if it is none, add --ignore Antenna" in found.cautions
    with pytest.raises(Doubt, match="is not named like the problems"):
        read(table + "5.512,9.134")


def test_a_goal_is_a_problem_among_such_names_unless_its_figures_are_a_total():
    table = "F,DE,PSO\nMax cut,1.5,2.5\nMin cost,3.5,7.5\nCover,20.5,11.5\nTotal cost,"
    assert len(read(table + "8.5,2.25").study.problems) == 4
    assert list(read(table + "25.5,21.5").study.problems) == ["Max cut", "Min cost", "Cover"]


RUNS = "algorithm,problem,run,error,status\n"


@pytest.mark.parametrize(
    ("content", "cause", "way", "means"),
    [
        (PLAIN + "Dauer,5.5,9.1", "'Dauer' is not named like", "--ignore Dauer", MEANS),
        (
            "F,Cities,DE,PSO\nF1,52,1.1,1.2\nF2,100,3.1,3.0\nF3,76,,",
            "'Cities' holds whole numbers",
            "--ignore Cities",
            MEANS,
        ),
        (
            "F,DE,PSO\nF1,1.1,1.2\n,0.3,0.4\nF2,3.1,3.0\n,0.5,0.6",
            "line 3 names no problem",
            "--column row=std",
            MEANS,
        ),
        (
            "DE,F1,1.1\nPSO,F1,1.2\nDE,F2,3.1\nPSO,F2,3.0",
            "no header",
            "--column column1=algorithm --column column2=problem --column column3=value",
            MEANS,
        ),
        (
            "algorithm,problem,budget,error\nA,F1,100,100\nA,F1,10000,0.1\nA,F1,10000,0.3",
            "differ in 'budget'",
            "--where budget=10000",
            {("F1", "A"): 0.2},
        ),
        (
            "algorithm,problem,run,gen,error\nA,F1,1,1,9\nA,F1,1,2,5\nA,F1,1,7,1\n"
            "A,F1,2,1,8\nA,F1,2,4,3",
            "differ in 'gen'",
            "--where gen=max",
            {("F1", "A"): 2},
        ),
        (
            "Iteration,DE,PSO\n1,9.5,8.5\n2,1.5,2.5",
            "differ in 'Iteration'",
            "--where Iteration=2",
            {("table", "DE"): 1.5, ("table", "PSO"): 2.5},
        ),
        (
            RUNS + "A,F1,1,0.1,ok\nA,F1,2,0,timeout",
            "where 'status' is 'timeout'",
            "--where status=ok",
            {("F1", "A"): 0.1},
        ),
        (
            "Function,1,2,3\nF1,1.5,2.5,5",
            "only numbered",
            "--column '#*=run'",
            {("F1", "table"): 3},
        ),
        (
            "DE,PSO\n1.5,2.5\n2.5,3.5",
            "no column names the problems",
            "--column row=run",
            {("table", "DE"): 2, ("table", "PSO"): 3},
        ),
        (
            ",north,south\nXQ,1.5,2.5\nZW,2.5,3.5",
            "may be the problems",
            "--transpose",
            {
                ("north", "XQ"): 1.5,
                ("south", "XQ"): 2.5,
                ("north", "ZW"): 2.5,
                ("south", "ZW"): 3.5,
            },
        ),
    ],
)
def test_the_first_way_out_of_a_refusal(content, cause, way, means):
    with pytest.raises(Doubt, match=cause) as refusal:
        read(content)
    assert str(refusal.value).split("\n")[1].endswith(f": {way}")
    assert read(content, way).means() == pytest.approx(means)


def test_what_looks_like_no_results_can_be_kept():
    assert read(PLAIN + "Dauer,5.5,9.1", "--keep Dauer").means()["Dauer", "DE"] == 5.5
    assert ("F1", "Best") in read("F,Best,DE\nF1,1.5,2.5", "--keep best").means()


def test_runs_that_did_not_finish_are_not_counted():
    found = read(RUNS + "A,F1,1,0.1,ok\nA,F1,2,0,error\nA,F1,3,,crashed")
    assert (found.means(), found.study.quotes["F1", "A"].failed) == ({("F1", "A"): 0.1}, 2)


def test_evaluations_that_were_used_are_no_budget():
    found = read("algorithm,problem,error,nfe\nA,F1,0,4100\nA,F1,0,5200\nB,F1,1,9000\nB,F1,2,9000")
    assert found.means() == {("F1", "A"): 0, ("F1", "B"): 1.5}
    assert "that a run used differ" in found.cautions
    assert "not fair" not in found.cautions


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ("--ignore PSP", "unknown column or row 'PSP'; did you mean 'PSO'"),
        ("--where Function=F7", "unknown Function 'F7'"),
        ("--column DE=meen", "unknown role 'meen'; did you mean 'mean'"),
        ("--where Function", "--where must be COLUMN=VALUE"),
    ],
)
def test_an_option_that_fits_nothing_is_refused(options, message):
    with pytest.raises(InputError, match=message):
        read(PLAIN, options)


def test_transposing_leaves_an_upright_table_beside_it_alone():
    files = {"a.csv": PLAIN, "b.csv": "Instance,F1,F2\nFoo,1.5,2.5"}
    assert Brought(files, "--transpose").means() == MEANS | {("F1", "Foo"): 1.5, ("F2", "Foo"): 2.5}


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("Algorithm,Average rank\nDE,1.5\nPSO,2.5", "no column holds results"),
        ("Pair,W,T,L\nDE vs PSO,1,2,3\nDE vs GA,3,2,1", "tests of two algorithms"),
        ("Standard deviations\n" + PLAIN, "only standard deviations"),
        ("Wilcoxon p-values\n" + PLAIN, "holds p-values"),
        ("F,DE,PSO\nF1,449.5-,1.5", "a minus or a test's mark"),
    ],
)
def test_what_holds_no_results_is_refused(content, message):
    with pytest.raises(InputError, match=message):
        read(content)


def test_ranks_in_brackets_are_no_spreads():
    found = read("F,DE,PSO\nF1,0.76 (2),0.5 (1)")
    assert found.figures("F1", "DE") == {"mean": 0.76}
    assert "may be ranks" in found.cautions
