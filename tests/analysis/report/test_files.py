"""What a report writes, as a browser, LaTeX and a spreadsheet see it."""

import csv
import os
import re
import shutil
import subprocess
from pathlib import Path

import numpy as np
import openpyxl
import pytest

import analysis
from analysis.figures.critical_difference import cliques
from analysis.figures.curves import quartiles
from analysis.page.palette import DISTINCT, looks
from analysis.page.scale import Scale
from tests.analysis.made_up import HOSTILE, Report, ladder, problem, write

SERIES = [{"name": "<b>$spread", "evaluations": [10, 1000], "values": [1.0, 0.5]}]


def sweep(folder, shuffle=0):
    outcomes = ladder(HOSTILE, problems=2)
    outcomes[HOSTILE[1]][1] = [{"trace_f": [1.0, 1e-3, 0.0], "series": SERIES}] * 5
    grid = {label: {"c_r": f"{i}%"} for i, label in enumerate(HOSTILE)}
    problems = [
        problem("suite/f1", title="shifted and rotated expanded $Griewank_2 & <i>Rosenbrock"),
        problem("suite/f2", title="Rastrigin", tags=("multimodal",)),
    ]
    return write(folder, outcomes, problems, parameters=grid, shuffle=shuffle)


@pytest.fixture(scope="module")
def found(tmp_path_factory):
    return Report(sweep(tmp_path_factory.mktemp("sweep")))


def written(folder):
    paths = [*folder.glob("report.*"), *folder.glob("tables/*"), *folder.glob("figures/*")]
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in paths}


def test_the_order_of_the_rows_changes_no_byte(found, tmp_path):
    ours, theirs = written(found.folder), written(Report(sweep(tmp_path, shuffle=3)).folder)
    assert [name for name in ours | theirs if ours.get(name) != theirs.get(name)] == []


def test_every_table_and_figure_has_its_files(found):
    tables = re.findall(r'id="table-([^"]*)"', found.html)
    figures = re.findall(r'id="figure-([^"]*)"', found.html)
    assert figures == [
        "ranks-by-budget",
        "convergence",
        "boxes",
        "run-times",
        "critical-difference",
        "grids",
        "series-1",
    ]
    assert set(written(found.folder)) == {
        *(f"report.{kind}" for kind in ("html", "json", "xlsx")),
        *(f"tables/{name}.{kind}" for name in tables for kind in ("csv", "tex")),
        *(f"figures/{name}.pdf" for name in figures),
    }
    assert openpyxl.load_workbook(found.folder / "report.xlsx").sheetnames == ["contents", *tables]


def test_tables_and_figures_name_the_function(found):
    header, _, second, *_ = csv.reader(
        (found.folder / "tables/means.csv").read_text("utf-8-sig").splitlines()
    )
    assert (header[:2], second[:2]) == (["Problem", "Problem title"], ["suite/f2", "Rastrigin"])
    assert r"\textit{Rastrigin}" in (found.folder / "tables/means.tex").read_text()
    for name in ("convergence", "boxes", "run-times"):
        assert "Rastrigin" in re.search(rf'(?s)id="figure-{name}".*?</svg>', found.html)[0]


def test_spreadsheets_get_numbers_and_text_but_no_formula(found):
    book = openpyxl.load_workbook(found.folder / "report.xlsx")
    assert {cell.data_type for sheet in book for row in sheet for cell in row} == {"s", "n"}
    header, first, *_ = book["means"].values
    assert dict(zip(header, first, strict=True))["=1+1"] == pytest.approx(12)
    for path in found.folder.glob("tables/*.csv"):
        cells = [
            cell for row in csv.reader(path.read_text("utf-8-sig").splitlines()) for cell in row
        ]
        assert [cell for cell in cells if re.match(r"[=+@]|-(?![\d.e+-]+$|inf$)", cell)] == []


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs pdflatex")
def test_the_latex_compiles_and_fits_the_page(found, tmp_path):
    shutil.copytree(found.folder / "tables", tmp_path, dirs_exist_ok=True)
    inputs = "".join(f"\\input{{{path.name}}}\\clearpage\n" for path in tmp_path.glob("*.tex"))
    preamble = r"\documentclass{article}\usepackage{booktabs}\begin{document}"
    (tmp_path / "paper.tex").write_text(preamble + inputs + r"\end{document}")
    command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "paper.tex"]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, errors="replace")
    assert done.returncode == 0, done.stdout
    assert not re.findall(r"Overfull .*|Float too large.*", done.stdout)
    assert r"a\_b \& $<$i$>$50\%" in (tmp_path / "means.tex").read_text()


@pytest.fixture
def browser(tmp_path):
    webdriver = pytest.importorskip("selenium.webdriver")
    program, driver = shutil.which("chromium"), shutil.which("chromedriver")
    if not (program and driver):
        pytest.skip("needs chromium and chromedriver")
    options = webdriver.ChromeOptions()
    options.binary_location = program
    options.set_capability("goog:loggingPrefs", {"browser": "ALL"})
    flags = ["headless", "disable-gpu", "disable-quic", "no-first-run", "disable-sync"]
    flags += ["disable-background-networking", "disable-component-update"]
    flags += ["host-resolver-rules=MAP * ~NOTFOUND", f"user-data-dir={tmp_path / 'profile'}"]
    flags += ["no-sandbox"] * (hasattr(os, "geteuid") and os.geteuid() == 0)
    for flag in (*flags, "window-size=1000,800"):
        options.add_argument(f"--{flag}")
    # Given the driver's path, selenium neither downloads nor reports anything.
    with webdriver.Chrome(options, webdriver.ChromeService(driver)) as opened:
        yield opened


def test_the_page_in_a_browser(found, browser, tmp_path):
    browser.get(Path(shutil.copy(found.folder / "report.html", tmp_path)).as_uri())

    def each(selector, expression="e.textContent"):
        script = f"return [...document.querySelectorAll(arguments[0])].map(e => {expression})"
        return browser.execute_script(script, selector)

    assert browser.get_log("browser") == []
    assert browser.execute_script("return performance.getEntriesByType('resource')") == []
    assert each("script, i, img, iframe") == []
    assert each("html", "e.scrollWidth <= e.clientWidth") == [True]
    assert all(each("nav a[href^='#']", "!!document.querySelector(e.getAttribute('href'))"))
    assert each("#findings p") == found.json["findings"]
    assert each("h2")[-1] == "Protocol"

    assert each("#table-means thead th") == ["Problem", *HOSTILE]
    assert each("#table-means tbody .best", "e.cellIndex") == [1, 2]
    assert set(each("#table-means .best", "getComputedStyle(e).fontWeight")) == {"700"}
    shown = [float(text.split()[0]) for text in each("#table-means tbody td")]
    assert shown == pytest.approx([row["mean"] for row in found.json["summary"]], rel=5e-3)

    dots = each("#table-means thead .dot", "getComputedStyle(e).backgroundColor")
    for name in ("convergence", "boxes", "run-times"):
        assert set(HOSTILE) <= set(each(f"#figure-{name} text"))
        assert set(dots) <= set(each(f"#figure-{name} path", "getComputedStyle(e).stroke"))
    inside = """{
        const a = e.getBoundingClientRect(), b = e.closest('svg').getBoundingClientRect();
        return a.left >= b.left && a.right <= b.right && a.top >= b.top && a.bottom <= b.bottom
    }"""
    assert all(each("svg text", inside))

    folded = browser.find_element("css selector", "#table-summary table")
    assert not folded.is_displayed()
    browser.find_element("css selector", "#table-summary summary").click()
    assert folded.is_displayed()


@pytest.mark.usefixtures("without_figures")
def test_a_new_report_removes_only_what_the_last_one_wrote(desk):
    analysis.report(write("three", ladder("abc")), "out")
    theirs = desk.write("out/tables/mine.csv", "mine"), desk.write("out/tables/ranks.tex", "edited")
    analysis.report(write("one", ladder("a")), "out")
    assert [path.read_text() for path in theirs] == ["mine", "edited"]
    fresh = Path(analysis.report("one", "fresh")).parent
    assert written(Path("out")).keys() - written(fresh).keys() == {
        "tables/mine.csv",
        "tables/ranks.tex",
    }


@pytest.mark.usefixtures("without_figures")
def test_a_folder_that_cannot_be_written_is_refused(desk):
    with pytest.raises(analysis.InputError, match="cannot write to"):
        analysis.report(write("out", ladder("a")), desk.write("file", ""))


def test_zero_has_a_place_under_the_smallest_error():
    scale = Scale.of([0, 1e-200, 10], errors=True)
    zero, least, most, infinite = scale([0, 1e-200, 10, np.inf])
    assert (scale.floor, least, most) == ("0", -200, 1)
    assert -300 < zero < least
    assert np.isnan(infinite)


def test_quartiles_are_those_of_numpy_and_survive_infinity():
    values = np.random.default_rng(0).random((10, 4))
    assert quartiles(values) == pytest.approx(np.quantile(values, [0.25, 0.5, 0.75], axis=0))
    assert quartiles(np.array([1, 2, 3, np.inf, np.inf])).tolist() == [2, 3, np.inf]


def test_a_bar_within_another_is_not_drawn():
    assert cliques([1.964, 2.0, 2.893, 3.143], 1.12) == [(0, 2), (2, 3)]


def test_algorithms_in_one_figure_differ_in_colour_and_in_marker():
    colours, _, markers = zip(*looks(map(str, range(DISTINCT))).values(), strict=True)
    assert len(set(colours)) == len(set(markers)) == DISTINCT
