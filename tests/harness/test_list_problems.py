"""`metasweep list problems`."""

import re
import subprocess
import sys

import pytest

from harness.cli import main
from suites import registry

WATCHED_LISTING = """
import gc, sys
sys.modules.update(dict.fromkeys(sys.argv[1:]))

import suites
from harness.cli import main
from suites.compiled.events import around_compiling
from suites.compiled.kernel import Kernel

with around_compiling(lambda: sys.exit("listing reached the compiler"), lambda: None):
    assert main(["list", "problems"]) == 0
suites.get("cso/f1").evaluate([0] * 30)
kernels = [one for one in gc.get_objects() if type(one) is Kernel]
print("compiled:", *(one.__name__ for one in kernels if one._entries))
"""


@pytest.fixture
def listed(capsys):
    def rows(*arguments):
        assert main(["list", "problems", *arguments]) == 0
        lines = capsys.readouterr().out.splitlines()
        cells = [re.split(r"\s{2,}", line.strip()) for line in lines if line.startswith("  ")]
        return {row[0]: row[1:] for row in cells if row[0] != "id"}

    return rows


def test_a_row_tells_what_is_known(listed):
    rows = listed("CEC2005/f7", "cec2006/g05", "icso/f20", "zdt/zdt1")
    assert rows["cec2005/f7"] == [
        "shifted rotated Griewank",
        "30",
        "10, 30, 50",
        "[-600, 600], start [0, 600]",
        "-180",
        "0.01",
        "multimodal rotated shifted",
    ]
    assert rows["cec2006/g05"][3:5] == ["within [-0.55, 1200]", "5126.49671401 (best known)"]
    assert rows["icso/f20"][4] == "unknown"
    assert rows["zdt/zdt1"][4] == "a front of 2 objectives"


def test_cso_says_that_it_is_a_reconstruction(capsys):
    main(["list", "problems", "cso"])
    assert capsys.readouterr().out.startswith("A reconstruction of Meng et al. (2014)")


def test_what_a_suites_name_leaves_out_is_marked(capsys):
    main(["list", "problems", "cec2020", "design"])
    shown = capsys.readouterr().out
    assert re.findall(r"(\S+) at D = 5 is no part of the", shown) == ["cec2020/f6", "cec2020/f7"]
    assert re.search(r"design/welded-beam-b .* variant\n", shown)
    assert re.search(r"design/gear-train .* floor 1e-14", shown)


def test_filters(listed):
    assert list(listed("cec2005", "--tag", "Noisy", "--tag", "rotated")) == [
        f"cec2005/f{number}" for number in (17, 24, 25)
    ]
    assert list(listed("cso", "--dim", "200")) == [f"cso/f{number}" for number in range(1, 7)]
    assert listed("qipso/f8", "--dim", "2")["qipso/f8"][4] == "-837.965774545"
    assert not listed("cec2005", "--dim", "7")


def test_unknown_tag_is_refused(capsys):
    assert main(["list", "problems", "--tag", "rotate"]) == 2
    assert "did you mean 'rotated'" in capsys.readouterr().err


@pytest.mark.parametrize("missing", [(), ("ioh", "minionpy", "pygmo", "pymoo")])
def test_listing_compiles_nothing_and_a_problem_only_its_own_kernel(missing):
    command = [sys.executable, "-c", WATCHED_LISTING, *missing]
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    assert done.returncode == 0, done.stderr
    assert done.stdout.splitlines()[-1] == "compiled: sphere"
    assert all(f"  {entry.id} " in done.stdout for entry in registry.entries())
