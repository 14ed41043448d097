"""Compiled code is made once a machine, outside the installed packages."""

import os
import subprocess
import sys
from pathlib import Path

from harness.own_packages import PACKAGES, ROOT

COUNT_COMPILATIONS = """
from numba.core import event
import suites

with event.install_recorder("numba:run_pass") as passes:
    assert suites.get("qipso/f1", 2).evaluate([3, 4]).f == 25
print(sum(one.data["qualname"] == "_evaluate_points" for _, one in passes.buffer))
"""


def start(cache):
    environment = os.environ | {"METASWEEP_CACHE": str(cache)}
    command = [sys.executable, "-c", COUNT_COMPILATIONS]
    return subprocess.Popen(command, env=environment, stdout=subprocess.PIPE)


def has_compiled(process):
    return int(process.communicate()[0]) > 0


def test_of_processes_that_start_together_one_compiles(tmp_path):
    processes = [start(tmp_path) for _ in range(3)]
    assert sorted(map(has_compiled, processes)) == [False, False, True]
    assert not [file for name in PACKAGES for file in (ROOT / name).rglob("*.nb[ic]")]


def test_a_cache_that_cannot_be_written_does_no_harm(tmp_path):
    Path(tmp_path, "file").touch()
    assert has_compiled(start(tmp_path / "file" / "cache"))


EDITED = """
from suites.compiled.jit import compiled

@compiled
def answer():
    return {}
"""


def test_a_file_edited_after_its_import_leaves_no_stale_code(tmp_path):
    def answer(meanwhile=""):
        command = [
            sys.executable,
            "-B",
            "-c",
            f"import edited\n{meanwhile}\nprint(edited.answer())",
        ]
        environment = os.environ | {"METASWEEP_CACHE": str(tmp_path / "cache")}
        return int(subprocess.check_output(command, env=environment, cwd=tmp_path))

    (tmp_path / "edited.py").write_text(EDITED.format(1))
    assert answer(f"open('edited.py', 'w').write({EDITED.format(2)!r})") == 1
    assert answer() == 2
