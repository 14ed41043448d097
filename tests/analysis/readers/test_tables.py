"""Tables as people save them."""

import io
import zipfile
from decimal import Decimal
from pathlib import Path

import openpyxl
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

import analysis
from analysis.readers.formats import files, sheet
from analysis.readers.formats.workbook import MOST_UNPACKED_BYTES
from analysis.readers.numbers import Notation
from analysis.readers.reading import read_table
from analysis.stored.location import Location
from tests.analysis.made_up import Report
from tests.analysis.statistics.test_comparison import table_of

pytestmark = pytest.mark.usefixtures("without_figures")

MEANS = table_of("icso-table10").rename_axis("problem")
PRINTED = MEANS.map("{:.6E}".format)
LONG = PRINTED.reset_index().melt("problem", var_name="algorithm")
PLAIN, SPREAD = PRINTED.to_csv(), (PRINTED + " ± 4.5E-04").to_csv()


def continental(text):
    return text.replace(",", ";").replace(".", ",")


def workbook(table, **options):
    stream = io.BytesIO()
    table.to_excel(stream, **options)
    return stream.getvalue()


def with_spreads(axis):
    both = pd.concat({"Mean": PRINTED, "Std": PRINTED[::-1].set_axis(MEANS.index)}, axis=axis)
    return both.swaplevel(axis=axis).sort_index(axis=axis)


FORMS = {
    "csv": lambda: PLAIN,
    "tsv": lambda: PRINTED.to_csv(sep="\t"),
    "xlsx": lambda: workbook(MEANS),
    "xlsx of text, away from the corner": lambda: workbook(PRINTED, startrow=3, startcol=2),
    "semicolons and decimal commas": lambda: continental(PLAIN),
    "quoted decimal commas": lambda: PRINTED.replace(r"\.", ",", regex=True).to_csv(),
    "a line that names the separator": lambda: "sep=;\n" + continental(PLAIN),
    "utf-16": lambda: SPREAD.replace(",", "\t").encode("utf-16"),
    "utf-16 without a mark": lambda: PLAIN.encode("utf-16-le"),
    "a byte-order mark": lambda: PLAIN.encode("utf-8-sig"),
    "a windows code page": lambda: continental(SPREAD).replace("\n", "\r\n").encode("cp1252"),
    "a title": lambda: "Table 10. Means, 30 runs, D = 50\nRuns,30\n\n" + PLAIN,
    "a title and no heading": lambda: "Table 10,,,,,\n" + PLAIN.removeprefix("problem"),
    "empty rows": lambda: "\n" + PLAIN.replace("\n", "\n\n,,,,,\n"),
    "the unicode minus": lambda: PLAIN.replace("E-", "E−"),
    "mean ± std": lambda: SPREAD,
    "mean (std) and marks": lambda: (PRINTED + " (4.5E-04) +").to_csv(),
    "powers of ten": lambda: PRINTED.replace("E", " × 10^", regex=True).to_csv(),
    "totals": lambda: PLAIN + "Mean rank,1.25,3.25,4.54,2.58,3.38\nw/t/l,,1/2/3\nBest is bold\n",
    "a row a statistic": lambda: workbook(with_spreads(0)),
    "two rows of headings": lambda: workbook(with_spreads(1)),
    "a row a mean": lambda: LONG.to_csv(),
    "a row a run": lambda: pd.concat([LONG.assign(run=run) for run in (1, 2)]).to_csv(index=False),
    "all at once": lambda: f"Tabelle 10\n\n{continental(SPREAD)}".replace("E-", "E−").encode(
        "utf-16"
    ),
}


def saved(content):
    Path("table").write_bytes(content.encode() if isinstance(content, str) else content)
    return "table"


def quotes(content):
    return read_table(Location.of(saved(content))).quotes


@pytest.mark.parametrize("form", FORMS)
def test_table_10_of_qi_2021(form):
    found = Report(saved(FORMS[form]()))
    assert found.json["comparison"]["iman_davenport"]["statistic"] == pytest.approx(
        31.971, abs=5e-4
    )
    assert found.figures("ICSO", "icso/f1")["mean"] == 1.690822e-31
    assert "ICSO ranks first of 5 algorithms" in found.said


@pytest.mark.parametrize(("floor", "tally", "p"), [(None, "9/3/4", 0.0026), (1e-8, "6/7/3", 0.096)])
def test_the_floor_changes_the_conclusions_of_meng_2016(floor, tally, p):
    table = Path(__file__).parents[1] / "reference/cspso-table15.csv"
    found = Report(table, control="CSPSO", floor=floor)
    assert found.json["comparison"]["friedman_uncorrected"]["p"] == pytest.approx(p, rel=0.02)
    assert pd.read_csv("report/tables/ranks.csv", index_col=0).loc["OLPSO-L", "w/t/l"] == tally


def test_the_order_of_runs_does_not_matter():
    runs = pd.concat([LONG, LONG.assign(value="1.5")])
    assert Report(saved(runs.to_csv())).html == Report(saved(runs[::-1].to_csv())).html


@pytest.mark.parametrize("engine", ["openpyxl", "xlsxwriter"])
def test_a_label_that_was_saved_as_a_formula(engine):
    table = pd.DataFrame({"=1+1": [1.5], "b": [2]}, index=["f1"])
    assert [key.algorithm for key in quotes(workbook(table, engine=engine))] == ["=1+1", "b"]


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("−1,234.5", "-1234.5"),
        ("1.234,5", "1234.5"),
        ("1\u202f234,5", "1234.5"),
        ("1,234,567", "1234567"),
        ("0,123", "0.123"),
        ("1.234", "1.234"),
        ("1,234E+03", "1234"),
        ("2.5 × 10⁻³", "0.0025"),
        ("2.50E − 03†", "0.0025"),
        ("∞", "inf"),
    ],
)
def test_spellings_of_a_number(text, value):
    assert Notation([("", text)], "\t").read("", text).value == Decimal(value)


@given(st.floats(allow_nan=False), st.sampled_from(["{!r}", "{:.16E}"]), st.booleans())
def test_any_float_comes_back(number, form, comma):
    text = form.format(number).replace(".", "," if comma else ".")
    assert float(Notation([("", text)], ";" if comma else ",").read("", text).value) == number


def test_a_gap_drops_its_problem_and_what_is_passed_over_is_said():
    found = Report(saved("Function,Name,Optimum,A,B\nEasy\nf1,Sphere,0,1,2\nf2,Ackley,0,–,2\n"))
    assert found.ranks == {"A": 1, "B": 2}
    assert "a result is missing for A on f2" in found.said
    assert "nothing was taken from 'Easy', 'Name' and 'Optimum'" in found.said


@pytest.mark.parametrize(
    ("content", "algorithms"),
    [
        ("problem,A,B,C,D\nf1,1,2,3,4", "A B C D"),
        ("problem,D,Algo,Rep\nf1,0.5,2,3.5", "D Algo Rep"),
        ("problem,D,A\nf1,30,0.5", "A"),
    ],
)
def test_an_algorithm_is_not_taken_for_another_column(content, algorithms):
    assert [key.algorithm for key in quotes(content)] == algorithms.split()


def test_a_code_page_is_owned_up_to():
    found = Report(saved("problem;Évolution\nf1;1,5".encode("cp1252")))
    assert found.ranks == {"Évolution": 1}
    assert "read as Windows-1252" in found.said


def two_sheets():
    book, stream = openpyxl.Workbook(), io.BytesIO()
    for page in (book.active, book.create_sheet("D50")):
        page.append(["problem", "A"])
        page.append(["f1", 1])
    book.save(stream)
    return stream.getvalue()


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("", "holds no numbers"),
        ("f1,1,2\nf2,3,4", "has no header"),
        ("problem\tA\nf1\t1,234", r"'1,234' \(line 2, A\) is ambiguous"),
        ("problem;A;B\nf1;1,5;1.234", r"'1.234' \(line 2, B\) is ambiguous"),
        ("problem;A;B\nf1;1,5;2.5", "has a decimal point, but '1,5'"),
        ("problem,A,B\nf1,1,5,2,5", "no heading.*commas mark decimals"),
        ("problem,A,B\nf1,1,2\nf2,1.2.3,4", r"'1.2.3' \(line 3, A\) is not a number"),
        ("problem,A,B\nf1,1,oops\nf2,3,4", "'oops'.*is not a number"),
        ("problem,A\nf1,1e999", "is not a number"),
        ("problem,A,A\nf1,1,2", "two columns are headed 'A'"),
        ("problem,A\nf1,1\nf1,2", "lines 2 and 3 both give A on f1"),
        ("problem,A,D\nf1,0.5,30", "an algorithm or the dimension"),
        ("algorithm,problem,value\nDE,f1,1\nde,f1,2", "'DE' and 'de' may be the same"),
        ("problem,dim,A\nf1,30.0,1\nf1,,2", "only some rows of f1"),
        ("problem,dim,A\nf1,high,1", "not a whole number"),
        ("problem,A\n,1", "line 2 names no problem"),
        ("Algorithm,speed,grip\nA,1,2", "no column is headed 'problem'"),
        ("algorithm,problem,x,y\nA,f1,1,2", "may be in any of 'x', 'y'"),
        ("algorithm,problem,run,value\nA,f1,1,2\nA,f1,1,3", "lines 2 and 3"),
        ('problem,A\nf1,1\n"f2,2\nf3,3', "quotation mark"),
        (b"\xd0\xcf\x11\xe0", "old or encrypted Excel"),
        (b"PK\x03\x04", "damaged"),
        (b"\x81\x00\x00\x00\x01", "not text"),
        pytest.param(two_sheets(), "'Sheet' and 'D50' each hold a table", id="two sheets"),
    ],
)
def test_an_unclear_file_is_refused_with_its_cause(content, message):
    with pytest.raises(analysis.InputError, match=f"^table: .*{message}"):
        quotes(content)


def test_limits():
    with pytest.raises(analysis.InputError, match="at most 32 MiB"):
        quotes(bytes(files.MOST_BYTES + 1))
    with pytest.raises(analysis.InputError, match="at most 2,000,000 cells"):
        quotes("problem,A\n" + "f,1\n" * sheet.MOST_CELLS)
    for count in (1001, 10_000):
        with pytest.raises(analysis.InputError, match="at most 1,000 algorithms"):
            quotes("problem" + "".join(f",a{i}" for i in range(count)) + "\nf" + ",1" * count)
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr("xl/worksheets/sheet1.xml", bytes(MOST_UNPACKED_BYTES + 1))
    with pytest.raises(analysis.InputError, match="unpack to at most 64 MiB"):
        quotes(stream.getvalue())
