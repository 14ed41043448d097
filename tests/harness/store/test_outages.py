"""A store that fails now and then, and cannot rename."""

import io
import itertools
from pathlib import Path

import pyarrow as pa
import pytest
from pyarrow import fs

import harness
from analysis.stored import outage
from analysis.stored.location import Location
from analysis.stored.parts import read_runs
from harness.errors import Halted
from harness.store import lock, parts
from tests.harness.sweeps import assert_same_runs, stored_runs

SWEEP = {"algorithms": ["de"], "problems": ["qipso/f1"], "runs": 3, "evaluations": 200}


class Store:
    """The current folder as an object store. A request fails if `fails` says so of it."""

    def __init__(self):
        self.disk, self.fails, self.answer = fs.LocalFileSystem(), lambda *_: False, "SLOW_DOWN"

    def request(self, name, path):
        if self.fails(name, str(path)):
            raise OSError(f"AWS Error {self.answer} during {name}")

    def __getattr__(self, name):
        def call(path, **options):
            self.request(name, path)
            return getattr(self.disk, name)(path, **options)

        return call

    def move(self, *_):
        raise pa.ArrowNotImplementedError("this store cannot rename")

    def open_output_stream(self, path, **options):
        self.request("put", path)
        Path(path).parent.mkdir(parents=True, exist_ok=True)
        return self.disk.open_output_stream(path, **options)

    def open_input_file(self, path):
        store = self

        class Remote(io.BytesIO):
            def read(self, *size):
                store.request("get", path)
                return super().read(*size)

        return pa.PythonFile(Remote(Path(path).read_bytes()), "r")


@pytest.fixture
def store(desk, monkeypatch):
    monkeypatch.setattr(outage, "_PAUSE_SECONDS", 0)
    monkeypatch.setattr(lock, "_BEAT_SECONDS", 0.1)
    return Store()


def place(store):
    patience = outage.Patience("far://out", local=False)
    return Location(store, str(Path("out").absolute()), "far://out", patience)


def run(store, **changes):
    return harness.run(SWEEP | changes, place(store), inline=True, report=False)


def test_failed_requests_are_repeated_and_nothing_is_taken_for_damage(store, caplog):
    count = itertools.count()
    store.fails = lambda *_: next(count) % 5 < 3
    first = run(store)
    second = run(store, runs=6)
    assert second["seconds"][:3].equals(first["seconds"])
    assert not Path("out/set-aside").exists()
    assert len(list(Path("out/runs").iterdir())) == 1
    assert "far://out does not answer" in caplog.text
    harness.run(SWEEP | {"runs": 6}, "clean", inline=True, report=False)
    assert_same_runs("out", "clean")


def test_a_part_that_cannot_be_fetched_is_left_alone_and_is_not_counted_as_none(store, monkeypatch):
    first = run(store)
    monkeypatch.setattr(outage, "PATIENCE_SECONDS", 0)
    store.fails = lambda name, path: name == "get" and "part-" in path
    for action in (lambda: run(store), lambda: read_runs(place(store))):
        with pytest.raises(ValueError, match=r"no answer for over a minute.*SLOW_DOWN"):
            action()
    assert not Path("out/set-aside").exists()
    assert stored_runs("out")["seconds"].equals(first["seconds"])


@pytest.mark.parametrize("request_name", ["put", "get"], ids=["writing", "merging"])
def test_a_long_outage_halts_the_sweep_and_the_same_call_finishes(store, monkeypatch, request_name):
    with monkeypatch.context() as patch:
        patch.setattr(outage, "PATIENCE_SECONDS", 0)
        patch.setattr(parts, "_MERGED_AT_ONCE", 1)
        store.fails = lambda name, path: name == request_name and "part-" in path
        with pytest.raises(Halted, match="cannot write to far://out"):
            run(store)
    store.fails = lambda *_: False
    assert len(run(store)) == 3
    assert not Path("out/set-aside").exists()


def test_a_refusal_is_not_waited_out(store):
    requests = []
    store.answer, store.fails = "ACCESS_DENIED", lambda *request: not requests.append(request)
    with pytest.raises(ValueError, match="ACCESS_DENIED"):
        run(store)
    assert len(requests) == 1


def test_damage_is_set_aside_without_renaming(store):
    run(store)
    Path("out/runs/notes.parquet").write_text("not Parquet")
    assert len(run(store)) == 3
    assert Path("out/set-aside/notes.parquet").read_text() == "not Parquet"
