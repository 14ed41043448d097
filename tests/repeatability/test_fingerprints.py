"""A seed gives the same run on every processor, and in every release of one revision."""

import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

from tests.repeatability.fingerprints import fingerprints, of_platform

HERE = Path(__file__).parent
FEW = ["de", "cspso", "icso/f21", "qipso/f7", "qipso/f8", "qipso/f11", "cec2017/f29"]


def test_what_a_seed_gives_changes_only_with_the_revision():
    recorded = json.loads((HERE / "fingerprints.json").read_text())
    if recorded["platform"] != of_platform():
        pytest.skip("recorded on a system whose mathematical library rounds differently")
    assert fingerprints() == recorded, "raise their `revision`, then see fingerprints.py"


@pytest.mark.parametrize(
    "names", [FEW, pytest.param([], marks=pytest.mark.slow)], ids=["few", "all"]
)
def test_code_for_a_generic_processor_gives_the_same_bits(names):
    generic = os.environ | {"NUMBA_CPU_NAME": "generic", "NUMBA_CPU_FEATURES": ""}
    command = [sys.executable, HERE / "fingerprints.py", *names]
    assert json.loads(subprocess.check_output(command, env=generic)) == fingerprints(names)
