"""Folders in the shapes in which entrants really handed them in."""

import io
import struct
import zlib

import numpy as np
import openpyxl
import pytest
import scipy.io
import scipy.sparse

from analysis import InputError
from tests.analysis.competitions.entrants import as_text, falling, put, read, said

pytestmark = pytest.mark.usefixtures("desk")
MATRIX = falling(14, 51, 0.25)
POINTS = [1000 * share for share in (1, 2, 3, 5, *range(10, 101, 10))]


def headed(between):
    lines = as_text(MATRIX, between).splitlines()
    heading = between.join(["A_5_10.csv", *(f"Run {run}" for run in range(1, 52))])
    rows = (
        f"Error at FEs = {count}{between}{line}" for count, line in zip(POINTS, lines, strict=True)
    )
    return "\n".join([heading, *rows])


def saved(compressed=False, **variables):
    stream = io.BytesIO()
    scipy.io.savemat(stream, variables, do_compression=compressed)
    return stream.getvalue()


FORMS = {
    "spaces": as_text(MATRIX),
    "leading spaces": as_text(MATRIX, "   ", "  ", "\r\n"),
    "tabs": as_text(MATRIX, "\t", after="\t\n") + "\n\n",
    "commas": as_text(MATRIX, ",", after=",\n"),
    "commas and spaces": as_text(MATRIX, ", "),
    "decimal commas": as_text(MATRIX).replace(".", ","),
    "semicolons": as_text(MATRIX, ";").replace(".", ","),
    "utf-16": as_text(MATRIX, "\t").encode("utf-16"),
    "octave": "# name: results\n# rows: 14\n" + as_text(MATRIX),
    "headings and commas": headed(" , "),
    "headings and tabs": headed("\t"),
    "a column of counts": as_text(np.column_stack([POINTS, MATRIX])),
    "a row of run numbers": as_text(np.vstack([np.arange(1, 52), MATRIX])),
    "runs in rows": as_text(MATRIX.T),
    "matlab": saved(combinedMatrix=MATRIX, Run="text", counts=np.array([POINTS]).T),
    "compressed matlab": saved(True, data=MATRIX, more={"a": 1}, s=scipy.sparse.eye(14).tocsc()),
    "single matlab": saved(x=MATRIX.T.astype(np.float32)),
}


@pytest.mark.parametrize("form", FORMS)
def test_a_matrix_is_read_however_it_is_written(form):
    put("e/A_5_10.txt", FORMS[form])
    runs = read("e", protocol="cec2017").runs["cec2017/f5", "A"]
    assert np.array_equal(runs.trace, MATRIX.T)
    assert (runs.counts.tolist(), runs.values.tolist()) == (POINTS, MATRIX[-1].tolist())


@pytest.mark.parametrize(
    ("name", "protocol", "label", "problem", "dim"),
    [
        ("IMODE2_10.dat", "cec2020", "IMODE", "cec2020/f2", 10),
        ("IMODE10_5.dat", "cec2020", "IMODE", "cec2020/f10", 5),
        ("j2020_2_10.txt", "cec2020", "j2020", "cec2020/f2", 10),
        ("20-D/EA4eigN100_10_9_20.txt", "cec2022", "EA4eigN100_10", "cec2022/f9", 20),
        ("MOS-SOCO2011_5_10.csv", "cec2017", "MOS-SOCO2011", "cec2017/f5", 10),
        ("DES_D10_F30.TXT", "cec2014", "DES", "cec2014/f30", 10),
        ("A_30D_f10.txt", "cec2014", "A", "cec2014/f10", 30),
        ("j2020_F2_Min_EV.mat", "cec2024", "j2020", "cec2017/f3", 30),
        ("#1570992402_F1_Min_EV.mat", "cec2024", "Folder", "cec2017/f1", 30),
        ("Fodler_F#9_D#30.mat", "cec2024", "Folder", "cec2017/f10", 30),
        ("jSOa_D30_S30.txt", "cec2024", "jSOa", "cec2017/f30", 30),
        ("RDE26_CEC26_SOP_F29.txt", "cec2026", "RDE26", "cec2017/f30", 30),
        ("F3.txt", "cec2026", "Folder", "cec2017/f4", 30),
    ],
)
def test_names(name, protocol, label, problem, dim):
    rows = {"cec2020": 16, "cec2022": 16, "cec2024": 1000, "cec2026": 1000}.get(protocol, 14)
    put(f"Folder/{name}", falling(rows, 2))
    study = read("Folder", protocol=protocol)
    assert (list(study.runs), study.problems[problem].record.dim) == ([(problem, label)], dim)


def test_the_order_of_function_and_dimension_is_that_of_the_whole_folder():
    put("e/A_10_30.txt", MATRIX)
    alone = read("e", protocol="cec2017")
    assert (list(alone.problems), "ambiguous" in said(alone)) == (["cec2017/f10"], True)
    put("e/A_10_5.txt", MATRIX)
    whole = read("e", protocol="cec2017")
    assert list(whole.problems) == ["cec2017/f5", "cec2017/f30"]
    assert "dimension before the function" in said(whole)
    put("e/A_6_10.txt", MATRIX)
    with pytest.raises(InputError, match=r"A_6_10\.txt .* A_10_5\.txt"):
        read("e", protocol="cec2017")


@pytest.mark.parametrize(
    ("numbers", "third", "last", "words"),
    [
        ([1, 2, 3, 29], "cec2017/f4", "cec2017/f30", "25 runs"),
        ([1, 3, 29, 30], "cec2017/f3", "cec2017/f30", "without 2"),
        ([1, 2, 3, 28, 30], "cec2017/f4", "cec2017/f29", "remove number 2"),
        ([1, 3], "cec2017/f4", "cec2017/f4", "may be those of cec2017"),
    ],
)
def test_the_numbering_of_2024(numbers, third, last, words):
    for number in numbers:
        put(f"e/A_F{number}_Min_EV.mat", saved(Min_EV=falling(1000, 25, number)))
    study = read("e", protocol="cec2024")
    assert (study.runs[third, "A"].values[0], list(study.problems)[-1]) == (3, last)
    assert words in said(study)


ROWS = falling(1000, 3)


@pytest.mark.parametrize(
    ("matrix", "words"),
    [
        (ROWS, ""),
        (np.vstack([2 * ROWS[0], ROWS]), ""),
        (np.vstack([ROWS, [300_000] * 3]), "holds counts"),
        (np.vstack([ROWS, [300_000] * 3]).T, "stand in rows"),
        (np.vstack([2 * ROWS[0], ROWS, [300_000] * 3]), "holds counts"),
    ],
)
def test_the_rows_of_2024(matrix, words):
    put("e/A_F1_D30.txt", matrix)
    study = read("e", protocol="cec2024")
    runs = study.runs["cec2017/f1", "A"]
    assert runs.counts[-1000:].tolist() == list(range(300, 300_001, 300))
    assert np.array_equal(runs.trace[:, -1000:], ROWS.T)
    assert words in said(study) and bool(study.remarks) == bool(words)


def test_files_of_unequal_heights_are_named():
    put("e/A_F1_D30.txt", ROWS)
    put("e/A_F2_D30.txt", falling(1001, 3))
    assert "1,000 rows in A_F1_D30.txt" in said(read("e", protocol="cec2024"))


def test_a_first_row_that_only_repeats_the_second_is_no_start():
    put("e/A_F1_D30.txt", np.vstack([ROWS[0], ROWS]))
    study = read("e", protocol="cec2024")
    assert study.runs["cec2017/f1", "A"].values.tolist() == ROWS[-2].tolist()
    assert "last row is left out" in said(study)
    put("e/A_F1_D30.txt", np.vstack([np.tile(ROWS[0], (1000, 1)), ROWS[-1]]))
    assert read("e", protocol="cec2024").runs["cec2017/f1", "A"].values.tolist() == [1, 2, 3]


@pytest.mark.parametrize("zero", [0, 1e-8, 6e-9])
@pytest.mark.parametrize(
    ("last", "count", "words"),
    [
        ([40_000, 200_000], 40_000, ""),
        ([13, 17], 50_237, "1 run solved, but with a row's number"),
        ([200_000, 200_000], 50_237, "1 run solved early"),
        ([900, 200_000], 50_237, "not yet solved"),
        ([60_000, 200_000], 60_000, "later than the errors"),
        ([40_000, 72_885], 40_000, "1 run unsolved"),
        (None, 50_237, "row of counts is missing"),
    ],
)
def test_the_last_row_of_2022_is_tested_against_the_errors(zero, last, count, words):
    matrix = falling(16, 2)
    matrix[12:, 0] = zero
    put("e/A_1_10.txt", np.vstack([matrix, last]) if last else matrix)
    study = read("e", protocol="cec2022")
    runs = study.runs["cec2022/f1", "A"]
    assert np.array_equal(runs.first_success, [count, np.nan], equal_nan=True)
    assert runs.values[0] < 1e-8
    assert bool(study.remarks) == bool(words)
    assert all(words in one and "A_1_10.txt" in one for one in study.remarks)


def test_other_files_are_passed_over_with_a_word():
    put("e/A_1_10.txt", MATRIX)
    put("e/Basics_A_10_10.txt", falling(12, 6))
    put("e/load_data.m", "load A_1_10.txt")
    put("e/__MACOSX/._A_1_10.txt", b"\0\5")
    study = read("e", protocol="cec2017")
    assert list(study.algorithms) == ["A"]
    assert "Passed over in e: Basics_A_10_10.txt and load_data.m." in study.readings
    assert "12 x 6" in said(study)


def test_contradictions_are_named():
    rising = MATRIX + 1000
    rising[5, :2] = 1e9
    for number in (1, 3, 4):
        put(f"e/A_{number}_10.txt", rising)
    words = said(read("e", protocol="cec2017"))
    assert "rises in 6 runs" in words and "may be values" in words


def _bomb():
    body = zlib.compress(struct.pack("<II", 14, 1 << 25) + bytes(1 << 25))
    return saved()[:128] + struct.pack("<II", 15, len(body)) + body


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (as_text(MATRIX)[:-40], "row 14 has"),
        (as_text(MATRIX[:9]), "9 x 51 numbers, not 14 rows"),
        (as_text(MATRIX).replace("\n0.25 ", "\nnan "), "run 1 has no number at record point 14"),
        (as_text(MATRIX).replace(" 12.75", " 1.#INF"), "'1.#INF' is not a number"),
        ("", "0 x 0"),
        (bytes(range(256)), "neither text nor"),
        (saved(a=MATRIX, b=MATRIX), "variables a and b"),
        (saved(a=MATRIX * 1j), "no numbers"),
        (saved(a=MATRIX)[:-9], "damaged"),
        (b"MATLAB 7.3".ljust(124) + b"\0\2IM", "-v7"),
        (_bomb(), "limit of 16 MiB"),
    ],
    ids=lambda value: value if isinstance(value, str) and len(value) < 50 else "",
)
def test_a_damaged_file_is_refused_by_name(content, words):
    put("e/A_1_10.txt", MATRIX)
    put("e/A_3_10.mat", content)
    with pytest.raises(InputError, match=r"e/A_3_10\.mat: ") as refusal:
        read("e", protocol="cec2017")
    assert words in str(refusal.value)


def test_two_files_of_one_case_must_agree():
    put("e/A_1_10.txt", MATRIX)
    put("e/A_1_10.mat", saved(x=MATRIX))
    assert len(read("e", protocol="cec2017").runs["cec2017/f1", "A"]) == 51
    put("e/old/A_1_10.txt", 2 * MATRIX)
    with pytest.raises(InputError, match="different runs"):
        read("e", protocol="cec2017")


def test_the_protocol_must_be_named_and_must_fit():
    put("e/A_1_10.txt", MATRIX)
    with pytest.raises(InputError, match="say which with --protocol"):
        read("e")
    with pytest.raises(InputError, match="are these the files of cec2022"):
        read("e", protocol="cec2022")
    with pytest.raises(InputError, match=r"names like NAME_F1_Min_EV\.mat"):
        read("e", protocol="cec2024")


def test_spreadsheets_give_the_entrants_that_have_no_files():
    put("e/A_1_10.txt", falling(16, 30))
    errors = falling(12, 30).T
    errors[0] = 0
    for name in ("A_10", "B_10", "Ranking_10"):
        book = openpyxl.Workbook()
        sheets = zip(
            (book.active, book.create_sheet()), (errors, np.where(errors, 2e5, 700)), strict=True
        )
        for sheet, values in sheets:
            for row in values.tolist()[: 3 if name == "Ranking_10" else None]:
                sheet.append(row)
        book.save(f"e/{name}.xlsx")
    study = read("e", protocol="cec2022")
    assert (list(study.algorithms), len(study.runs)) == (["A", "B"], 13)
    runs = study.runs["cec2022/f12", "B"]
    assert (runs.values.tolist(), runs.first_success[0]) == (errors[:, 11].tolist(), 700)
    assert "Ranking_10.xlsx" in said(study) and "spreadsheets of 1 entrant" in said(study)
