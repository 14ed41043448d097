"""What running a sweep again does to a results folder."""

import json
import shutil
from pathlib import Path

import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq
import pytest

import analysis
import harness
from analysis.stored.location import Location
from analysis.stored.schema import RUN_SCHEMA, VERSION_KEY
from harness.store import parts
from tests.harness.sweeps import assert_same_runs, stored_runs

SWEEP = {"algorithms": ["de"], "problems": ["qipso/f1"], "runs": 3, "evaluations": 200}
OWN = """
    import beside
    from suites import Problem
    flat = Problem.from_function(lambda x: {} + beside.HEIGHT, [0], [1])
"""


def run(out="out", **changes):
    return harness.run(SWEEP | changes, out, inline=True, report=False)


def only_part():
    (part,) = Path("out/runs").iterdir()
    return part


def test_a_larger_sweep_does_only_the_new_runs(desk):
    first = run()
    larger = {"runs": 5, "algorithms": ["pso", "de"], "problems": ["qipso/f9", "qipso/f1"]}
    second = run(**larger)
    assert len(second) == 20
    assert len(second.merge(first, on=["algorithm", "problem", "run", "seconds"])) == 3
    run("fresh", **larger)
    assert_same_runs("out", "fresh")
    assert only_part()


@pytest.mark.parametrize(
    "change",
    [
        {"evaluations": 300},
        {"seed": 2},
        {"algorithms": [{"name": "de", "params": {"cr": 0.2}}]},
        {"algorithms": [{"name": "pso", "label": "de"}]},
        {"problems": [{"name": "qipso/f9", "label": "qipso/f1"}]},
    ],
    ids=str,
)
def test_old_rows_neither_pass_as_new_nor_vanish(desk, capsys, change):
    first = run()
    run(**change)
    assert "3 stored runs differ" in capsys.readouterr().err
    run("fresh", **change)
    assert_same_runs("out", "fresh")
    assert sorted(pd.read_parquet("out/superseded")["seconds"]) == sorted(first["seconds"])
    pd.testing.assert_frame_equal(run(), first)


def test_a_new_label_or_fewer_runs_cost_no_run(desk):
    first = run()
    renamed = run(algorithms=[{"name": "de", "label": "DE"}], runs=2)
    assert renamed["algorithm"].tolist() == ["DE", "DE"]
    assert renamed["seconds"].equals(first["seconds"][:2])
    pd.testing.assert_frame_equal(run(), first)


def test_an_edit_to_a_users_file_or_its_neighbour_is_noticed(desk):
    for own, height in [(1, 10), (2, 10), (2, 20)]:
        desk.write("mine.py", OWN.format(own))
        desk.write("beside.py", f"HEIGHT = {height}")
        assert run(problems=["mine.py:flat"])["best_f"].tolist() == [own + height] * 3
    assert sorted(pd.read_parquet("out/superseded")["best_f"]) == [11] * 3 + [12] * 3


def test_runs_stored_with_another_numpy_count_with_a_word(desk, capsys):
    first, file = run(), Path("out/metasweep.json")
    manifest = json.loads(file.read_text())
    manifest["versions"]["numpy"] = "1.0"
    file.write_text(json.dumps(manifest))
    pd.testing.assert_frame_equal(run(), first)
    assert "stored with numpy 1.0" in capsys.readouterr().err


def flip_a_byte(part):
    data = bytearray(part.read_bytes())
    column = pq.read_metadata(part).row_group(0).column(RUN_SCHEMA.get_field_index("best_x"))
    data[column.data_page_offset + column.total_compressed_size - 20] ^= 1
    part.write_bytes(data)


@pytest.mark.parametrize(
    "damage",
    [
        lambda part: part.write_bytes(part.read_bytes()[:-100]),
        lambda part: part.write_bytes(b""),
        lambda part: pd.DataFrame({"algorithm": ["x"]}).to_parquet(part),
        flip_a_byte,
    ],
    ids=["truncated", "empty", "foreign", "corrupt"],
)
def test_a_bad_file_is_named_and_set_aside_and_its_runs_are_redone(desk, capsys, damage):
    run()
    shutil.copytree("out", "before")
    part = only_part()
    damage(part)
    content = part.read_bytes()
    run()
    assert part.name in capsys.readouterr().err
    assert Path("out/set-aside", part.name).read_bytes() == content
    assert_same_runs("out", "before")


def test_rows_that_a_crash_left_twice_count_once(desk):
    first = run()
    shutil.copy(only_part(), "out/runs/part-copy.parquet")
    Path("out/runs/.draft-1").write_bytes(b"half")
    Path("out/metasweep.json").write_text("{")
    pd.testing.assert_frame_equal(run(), first)
    assert len(stored_runs("out")) == 3
    assert only_part()


@pytest.mark.parametrize("newer", ["manifest", "part"])
def test_a_newer_format_is_refused_and_left_alone(desk, newer):
    run()
    manifest = Path("out/metasweep.json")
    if newer == "manifest":
        manifest.write_text(json.dumps({"format_version": 99}))
    else:
        pq.write_table(pa.table({"a": [1]}, metadata={VERSION_KEY: "99"}), only_part())
    before = manifest.read_bytes(), only_part().read_bytes()
    for action in (run, lambda: analysis.report("out")):
        with pytest.raises(ValueError, match=r"format 99.*upgrade"):
            action()
    assert (manifest.read_bytes(), only_part().read_bytes()) == before


@pytest.mark.parametrize("out", ["theirs", "file", "runtime_resources/working_dir_files/job/out"])
def test_an_unsuitable_folder_is_refused(desk, out):
    theirs = desk.write("theirs/runs/events.log", "another tool's")
    desk.write("file", "")
    with pytest.raises(ValueError, match=out):
        run(out)
    assert theirs.exists()


def test_many_small_parts_become_few(desk, monkeypatch):
    monkeypatch.setattr(parts, "FLUSH_SECONDS", 0)
    monkeypatch.setattr(parts, "_ROW_GROUP_BYTES", 1)
    writer = parts.PartWriter(Location.of("runs"))
    for number in range(300):
        writer.add(pa.RecordBatch.from_pylist([{"run": number}], RUN_SCHEMA))
    writer.close()
    assert len(list(Path("runs").iterdir())) == 1 + 2 + 12
    assert sorted(pd.read_parquet("runs")["run"]) == list(range(300))
