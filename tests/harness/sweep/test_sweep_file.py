import codecs
from pathlib import Path

import pytest

from harness.cli import main
from harness.sweep.plan import load_plan

CLEAN = """\
# Müller's sweep
algorithms:
  - name: icso
    label: Größe
    params: {population: 50, cr: [0.1, 0.5]}
problems:
  - name: icso/f1
    dim: 5
runs: 3
evaluations: 2000
"""
BOMB = "a: &a0 [x, x]\n" + "".join(f"a{i}: &a{i + 1} [*a{i}, *a{i}]\n" for i in range(60))
MERGES = "a: &a0 {x: 1}\n" + "".join(f"a{i}: &a{i + 1} {{<<: [*a{i}, *a{i}]}}\n" for i in range(60))


def plan_of(data):
    Path("sweep.yaml").write_bytes(data)
    return load_plan("sweep.yaml")


def test_a_grid_and_a_suite_expand(desk):
    plan = plan_of(CLEAN.replace("icso/f1\n    dim: 5", "qipso\n    dim: [5, 8]").encode())
    assert [one.record.label for one in plan.algorithms] == ["Größe cr=0.1", "Größe cr=0.5"]
    assert plan.shape == (2, 26, 3)


@pytest.mark.parametrize(
    "data",
    [
        *(
            CLEAN.replace("2000", s).encode()
            for s in ("2e3", "2_000", "400*D", "D * 400", "'2000'")
        ),
        CLEAN.replace("icso", "ICSO").replace("f1", "F1").replace("cr:", "CR:").encode(),
        CLEAN.replace("50", "5e1").replace("runs", "Runs").encode(),
        CLEAN.replace("\n", "\r\n").encode(),
        codecs.BOM_UTF8 + CLEAN.encode(),
        *(CLEAN.encode(name) for name in ("utf-16", "utf-16-le", "utf-16-be", "cp1252")),
    ],
    ids=lambda data: "",
)
def test_ordinary_spellings_give_the_clean_plan(desk, data):
    plan, clean = plan_of(data), plan_of(CLEAN.encode())
    assert plan.manifest() == clean.manifest()
    assert plan.key(1, 0) == clean.key(1, 0)


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("name: icso\n", "name: icsoo\n", ["algorithms[0].name", "'icso'"]),
        ("icso/f1", "icso/f100", ["problems[0].name", "'icso/f10'"]),
        ("runs:", "rusn:", ["'rusn'", "'runs'"]),
        ("population", "populaton", ["algorithms[0].params", "'population'"]),
        ("0.5]", "1.5]", ["algorithms[0].params", "cr", "from 0 to 1"]),
        ("runs: 3", "runs: 0", ["runs", "at least 1"]),
        ("runs: 3", "runs: 2.5", ["runs", "whole number"]),
        ("runs: 3", "runs: 3\nruns: 4", ["line 10", "'runs' is given twice"]),
        ("runs: 3", "runs: 4e7", ["80,000,000 runs", "50,000,000"]),
        ("2000", "many", ["evaluations", "'many'"]),
        ("evaluations: 2000", "", ["'evaluations' is missing"]),
        ("[0.1, 0.5]", "[0.1, 0.1]", ["two algorithms have the label"]),
        ("[0.1, 0.5]", "[]", ["params.cr", "empty"]),
        ("icso/f1\n", "icso/f10\n", ["problems[0].dim", "steps of 4"]),
        ("name: icso\n", "name: broken.py:A\n", ["broken.py, line 2,", "no_such_module"]),
        ("name: icso\n", "name: fine.py:Valu\n", ["fine.py", "'value'"]),
        ("name: icso\n", "name: fin.py:A\n", ["'fine.py'"]),
        ("name: icso\n", "name: fine.py:value\n", ["not a subclass"]),
        ("icso/f1", "fine.py:value", ["not a suites.Problem"]),
        ("    dim", "\tdim", ["line 8", "spaces"]),
        (CLEAN, "", ["empty"]),
        (CLEAN, "- de", ["key: value"]),
        (CLEAN, "a: &a [*a]", ["aliases"]),
        (CLEAN, BOMB, ["aliases"]),
        (CLEAN, MERGES, ["aliases"]),
        (CLEAN, "[" * 2000, ["nested"]),
        (CLEAN, "#" * 300_000, ["256 KiB"]),
    ],
    ids=lambda value: str(value)[:20],
)
def test_bad_input_is_refused_before_any_work(desk, capsys, old, new, words):
    desk.write("broken.py", "\nimport no_such_module")
    desk.write("fine.py", "value = 1")
    desk.write("sweep.yaml", CLEAN.replace(old, new))

    assert main(["run", "sweep.yaml"]) == 2
    message = capsys.readouterr().err
    assert len(message.splitlines()) == 1
    assert all(word in message for word in ["sweep.yaml", *words]), message
    assert not Path("results").exists()


@pytest.mark.parametrize(
    ("label", "code_page"), [("改进算法", "gbk"), ("Рой", "cp1251"), ("Größe", "cp1252")]
)
def test_text_in_a_code_page_is_not_guessed_in_silence(desk, capsys, label, code_page):
    sweep = CLEAN.replace("ü", "u").replace("Größe", label)
    plan_of(sweep.encode())
    plan_of(f"# {label}\n{sweep.replace(label, 'plain')}".encode(code_page))
    assert not capsys.readouterr().err
    plan_of(sweep.encode(code_page))
    assert "sweep.yaml was read as Windows-1252" in capsys.readouterr().err
