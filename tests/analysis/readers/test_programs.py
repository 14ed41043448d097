"""Files in the shapes that the field's programs write, and tables in documents."""

import pytest

from analysis.errors import InputError
from analysis.readers.directions import Doubt
from tests.analysis.made_up import Report
from tests.analysis.readers.brought import Brought, read, saved
from tests.analysis.readers.drawn import as_workbook

pytestmark = pytest.mark.usefixtures("without_figures")


def summary(header, **indicators):
    """Each indicator has the first run of Good and of Poor, and the second is 0.02 more."""
    rows = [
        f"{label},TP1,{name},{run},{first + run / 50:.2f}"
        for name, firsts in indicators.items()
        for label, first in zip(("Good", "Poor"), firsts, strict=True)
        for run in (0, 1)
    ]
    return "\n".join([header, *rows])


JMETAL = "Algorithm,Problem,IndicatorName,ExecutionId,IndicatorValue"
SAES = "Algorithm,Instance,MetricName,ExecutionId,MetricValue"


def test_jmetal_has_each_indicator_apart():
    table = summary(JMETAL, HV=(0.9, 0.3), IGD=(0.02, 0.2), NHV=(0.1, 0.7), EP=(0.1, 0.4))
    found = Report(saved("QualityIndicatorSummary.csv", table))
    assert set(found.json["indicators"]) == {"igd", "hypervolume", "NHV", "epsilon"}
    for one in found.json["indicators"].values():
        assert one["comparison"]["ranks"] == {"Good": 1, "Poor": 2}
    assert found.figures("Good", "TP1", "hypervolume")["mean"] == pytest.approx(0.91)
    assert "2 algorithms on 1 problem, 2 runs each" in found.json["readings"][0]
    assert found.json["readings"][0] in found.text


@pytest.mark.parametrize(
    "options", ["--where IndicatorName=HV", "--where indicator=hv", "--quoted hypervolume"]
)
def test_an_indicator_that_is_picked_keeps_its_direction(options):
    found = read(summary(JMETAL, HV=(0.9, 0.3), IGD=(0.02, 0.2)), options)
    assert found.maximises()
    assert found.means()["TP1", "Good"] == pytest.approx(0.91)


def test_two_spellings_are_two_indicators():
    found = read(summary(JMETAL, SPREAD=(0.1, 0.2), GSPREAD=(0.5, 0.6)))
    assert found.means("GSPREAD")["TP1", "Good"] == pytest.approx(0.51)


def test_saes_says_in_a_file_which_way_is_better():
    table = summary(SAES, Reach=(0.9, 0.3), Waste=(0.1, 0.2))
    with pytest.raises(Doubt, match="which way"):
        read(table)
    found = Brought({"a.csv": table, "b.csv": "MetricName,Maximize\nReach,True\nWaste,False"})
    assert (found.maximises("Reach"), found.maximises("Waste")) == (True, False)


PLATEMO = r"""\begin{table*}[htbp]
\caption{No Title}
\begin{tabular}{cccccc}
\toprule
Problem&$N$&$M$&$D$&NSGAII&MOEAD\_DE\\
\midrule
\multirow{2}{*}{DTLZ1}&100&3&12&2.1500e-2 (1.10e-3) $-$&\hl{1.9900e-2 (2.20e-4)}\\
&100&5&12&\hl{5.6100e-2 (4.10e-4) $\approx$}&NaN (NaN)\\
\hline
\multicolumn{4}{c}{$+/-/\approx$}&0/1/1&\\
\bottomrule
\end{tabular}
\end{table*}"""


def test_platemo_in_latex():
    assert read(PLATEMO, name="table.tex").means() == {
        ("DTLZ1 (M=3)", "NSGAII"): 0.0215,
        ("DTLZ1 (M=3)", "MOEAD_DE"): 0.0199,
        ("DTLZ1 (M=5)", "NSGAII"): 0.0561,
    }


def test_platemo_names_the_sheet_after_the_indicator():
    rows = [
        ["Problem", "M", "D", "A", "B"],
        ["ZDT1", "2", "30", "7.1e-1 (1.1e-3) +", "6.0e-1 (0.0)"],
    ]
    assert read(as_workbook({"HV": rows})).maximises()


def test_the_highest_in_bold_is_not_minimised_in_silence():
    table = "| F | A | B |\n|-|-|-|\n| F1 | **0.9** | 0.3 |\n| F2 | 0.2 | **0.8** |"
    with pytest.raises(Doubt, match="highest figures are bold"):
        read(table, name="README.md")
    assert read(table, "--maximise", "README.md").maximises()


def test_an_accuracy_is_maximised_only_if_it_is_a_share():
    assert read("Test accuracy\nDataset,A,B\niris,0.9,0.8").maximises()
    assert not read("Solution accuracy\nFunction,A,B\nF1,1e-30,2e4").maximises()


def test_evolopy():
    means = "Optimizer,objfname,ExecutionTime,Iter1,Iter2\nA,F1,0.5,9.0,1.0\nB,F1,0.6,8.0,2.0"
    assert read(means, name="experiment.csv").means() == {("F1", "A"): 1, ("F1", "B"): 2}
    runs = (
        "Optimizer,objfname,ExecutionTime,Individual,Iter1,Iter2,Iter3\n"
        'A,F1,0.5,"[ 0.1\n 0.2]",9,4,1\nA,F1,0.6,"[ 0.3\n 0.4]",8,2'
    )
    assert read(runs, name="experiment_details.csv").study.quotes["F1", "A"].values == [1, 2]


def test_evolopy_with_a_folder_a_function():
    header = "Optimizer,Run,ExecutionTime,BestFitness,BestIndividual,Iter1\n"
    files = {f"F{i}/results/details.csv": f"{header}A,1,0.5,{i},[0. 1.],9" for i in (1, 2)}
    assert Brought(files).means() == {("F1", "A"): 1, ("F2", "A"): 2}


def test_mealpy():
    files = {
        "best_fit/OriginalPSO_best_fit.csv": "P,Mine\n1,2.0\n3,2.5",
        "convergence/BaseGA/P_convergence.csv": "trial_1,trial_2\n9.0,8.0\n4.0,6.0\n2.0,",
    }
    assert Brought(files).means() == {
        ("P", "OriginalPSO"): 2,
        ("Mine", "OriginalPSO"): 2.25,
        ("P", "BaseGA"): 4,
    }


def test_nevergrad_has_a_problem_for_each_setting():
    found = read(
        "loss,elapsed_budget,elapsed_time,error,seed,name,rotation,dimension,budget,optimizer_name\n"
        "0.5,100,0.1,,-1,sphere,True,2,100,CMA\n"
        "0.7,100,0.2,,-1,sphere,True,2,100,CMA\n"
        ",10,0.2,ValueError,-1,sphere,True,2,100,CMA\n"
        "0.1,200,0.2,,-1,sphere,True,2,200,CMA\n"
    )
    assert found.means() == {
        ("sphere (budget=100)", "CMA"): 0.6,
        ("sphere (budget=200)", "CMA"): 0.1,
    }
    assert found.study.quotes["sphere (budget=100)", "CMA"].failed == 1


def test_one_matrix_of_a_competition():
    found = read("9.0 8.0 7.0\n3.0 2.0 2.5\n0.1 0.3 0.2", name="my_DE_1_10.txt")
    assert found.study.quotes["F1", "my_DE"].values == [0.1, 0.3, 0.2]


PAPER = r"""\documentclass{article}
\newcommand{\best}[1]{\textbf{#1}}
\newcommand{\ours}{L-Foo}
\newcommand{\sci}[2]{$#1\times10^{#2}$}
\begin{table}\caption{Parameters}
\begin{tabular}{lcc}Parameter & DE & PSO\\ NP & 50 & 40\\ w & 0.5 & 0.7\end{tabular}
\end{table}
\begin{table*}[t]
\resizebox{\textwidth}{!}{\begin{tabular}{@{}l*{4}{c}@{}}
\multirow{2}{*}{Func.} & \multicolumn{2}{c}{\ours} & \multicolumn{2}{c}{JADE~\cite{z}} \\
\cmidrule(lr){2-3}\cmidrule(l){4-5}
 & Mean & Std. Dev. & Mean & Std. Dev.\\ \midrule
$f_{1}$ & \best{1.2E$-$03} & \sci{4.5}{-4} & $2.0\times 10^{3}$$^{\dagger}$ & 10 \\ % 1 & 2
$f_2$ & $-$1.5 & 0.1 & \cellcolor[gray]{0.8}2.5$^{2}$ & 0.3\\[2pt]
$+/\approx/-$ & \multicolumn{2}{c}{--} & \multicolumn{2}{c}{2/0/0}\\
\end{tabular}}
\caption{Errors on CEC 2017. The best is bold.}
\end{table*}"""


def test_a_paper():
    found = read(PAPER, name="paper.tex")
    assert found.means() == {
        ("f1", "L-Foo"): 0.0012,
        ("f1", "JADE"): 2000,
        ("f2", "L-Foo"): -1.5,
        ("f2", "JADE"): 2.5,
    }
    assert found.figures("f1", "L-Foo")["std"] == 4.5e-4
    assert "table 1 'Parameters'" in found.reading


def test_a_macro_that_is_not_known_joins_no_digits():
    with pytest.raises(InputError, match=r"'1\.2 3' .* is not a number"):
        read(r"F & A & B\\ F1 & 1.2\e{3} & 2\\ F2 & 1.5 & 2.5\sqrt", name="piece.tex")


def jmetal_table(caption, cell):
    return (
        rf"\begin{{table}}\caption{{{caption}}}\begin{{tabular}}{{lll}}\hline & A & B\\ \hline "
        rf"ZDT1 & \cellcolor{{gray95}}{cell} & $ 1.0e-01_{{ 1.0e-03}}$\\ "
        rf"\end{{tabular}}\end{{table}}"
    )


def test_jmetal_in_latex():
    means = jmetal_table("HV. Mean and Standard Deviation", "$ 6.7e-01_{ 3.3e-04}$")
    medians = jmetal_table("HV. Median and Interquartile Range", r"$\SI{6.6e-01}{}_{\SI{2e-2}{}}$")
    both = read(means + medians, name="study.tex")
    assert both.maximises()
    assert both.figures("ZDT1", "A") == {"mean": 0.67, "std": 3.3e-4, "median": 0.66}
    alone = read(medians, name="study.tex")
    assert alone.figures("ZDT1", "A") == {"mean": 0.66, "median": 0.66}
    assert "each median stands in" in alone.cautions


README = r"""# Results
## D = 10
| Function | | DE | jSO |
| :-: | :-: | :-: | :-: |
| F1 | Mean | $2.1 \mathrm{E}-13(+)$ | 1.2×10<sup>-3</sup> 🏆 |
| | Std. | `1e-8` | 2.4 |
| | Rank | 1 | 2 |
## D = 30
<table><tr><th rowspan=2>Function</th><th colspan=2>DE</th><th colspan=2>jSO</th></tr>
<tr><th>Mean</th><th>Std</th><th>Mean</th><th>Std</th></tr>
<tr><td>F1</td><td><b>1.5</b></td><td>0.1</td><td>2.5</td><td>0.2</td></tr></table>
"""


def test_a_readme():
    assert read(README, name="README.md").means() == {
        ("F1 (D=10)", "DE"): 2.1e-13,
        ("F1 (D=10)", "jSO"): 0.0012,
        ("F1 (D=30)", "DE"): 1.5,
        ("F1 (D=30)", "jSO"): 2.5,
    }


def test_tables_that_contradict_each_other_are_read_one_at_a_time():
    text = README.replace("D = 10", "Before").replace("D = 30", "After")
    with pytest.raises(Doubt, match="to read only table 2 'After': --where table=2"):
        read(text, name="README.md")
    assert read(text, "--where table=2", "README.md").means() == {
        ("F1", "DE"): 1.5,
        ("F1", "jSO"): 2.5,
    }
