"""The project as a user installs it, away from the checkout."""

import os
import re
import shutil
import subprocess
import sys
import sysconfig
import venv
from pathlib import Path

import pandas as pd
import pytest

from tests.harness.cluster.tracing import TRACED, assert_loopback_only
from tests.harness.conftest import unshare

pytestmark = pytest.mark.slow

PROJECT = Path(__file__).parents[1]
PIP = ["-m", "pip", "--quiet"]
OFFLINE = ["--no-index", "--no-deps", "--no-build-isolation"]
UNSET = ("PYTHONPATH", "PYTHONDONTWRITEBYTECODE")
ENVIRONMENT = {name: value for name, value in os.environ.items() if name not in UNSET}


def pairings():
    """This Python with the oldest series of Ray, and the other Pythons with the newer ones."""
    admitted = re.search(
        r"ray.default.>=2\.(\d+),<2\.(\d+)", (PROJECT / "pyproject.toml").read_text()
    )
    series = [f"2.{minor}" for minor in range(*map(int, admitted.groups()))]
    pythons = list(dict.fromkeys([sysconfig.get_python_version(), "3.11", "3.12", "3.13"]))
    return [(python, series[min(n, len(series) - 1)]) for n, python in enumerate(pythons)]


def interpreter(version):
    pyenv = Path(os.environ.get("PYENV_ROOT", "~/.pyenv")).expanduser()
    found = [shutil.which(f"python{version}"), *pyenv.glob(f"versions/{version}.*/bin/python")]
    for program in filter(None, [sys.executable, *found]):
        said = subprocess.run([program, "--version"], capture_output=True, text=True).stdout
        if said.startswith(f"Python {version}."):
            return program
    return pytest.skip(f"needs Python {version}")


@pytest.mark.parametrize(("python", "ray"), pairings())
def test_the_wheel_runs_the_demo_on_ray_and_contacts_nothing(desk, python, ray):
    """The one test that needs a package index."""
    subprocess.run([interpreter(python), "-m", "venv", "--without-pip", "venv"], check=True)
    subprocess.run([sys.executable, *PIP, "wheel", *OFFLINE, PROJECT], check=True)
    inner = ["--python", desk.folder / "venv/bin/python"]
    by_uv, by_pip = ["uv", "pip", "install", *inner], [sys.executable, *PIP, *inner, "install"]
    packages = [next(desk.folder.glob("*.whl")), f"ray=={ray}.*"]
    subprocess.run(
        [*(by_uv if shutil.which("uv") else by_pip), *packages], check=True, env=ENVIRONMENT
    )
    shutil.copy(PROJECT / "examples/demo.yaml", ".")

    desk.program = str(desk.folder / "venv/bin/metasweep")
    traced = TRACED if shutil.which("strace") else []
    before = [*(unshare() or ()), *traced]
    desk.metasweep("run", "demo.yaml", "--address", "local", before=before, env=ENVIRONMENT)
    assert pd.read_parquet("results/demo/runs")["status"].tolist() == ["ok"] * 720
    assert f'"ray": "{ray}.' in Path("results/demo/metasweep.json").read_text()
    assert Path("results/demo/report.html").exists()
    if traced:
        assert_loopback_only()


@pytest.mark.skipif(not (PROJECT / ".git").exists(), reason="needs a git checkout")
def test_a_copy_installed_from_git_runs_a_sweep_and_has_its_data(desk):
    venv.create("venv")
    paths = sysconfig.get_paths(vars={"base": desk.folder / "venv"}, scheme="venv")
    # The dependencies are borrowed, to need no network; the checkout is not on this path.
    Path(paths["purelib"], "borrowed.pth").write_text(str(Path(pd.__file__).parents[1]))
    install = [Path(paths["scripts"], "python"), *PIP, "install", *OFFLINE]
    subprocess.run([*install, f"git+{PROJECT.as_uri()}"], check=True, env=ENVIRONMENT)
    desk.write("sweep.yaml", "{algorithms: de, problems: cec2022/f1, runs: 2, evaluations: 100}")

    desk.program = str(Path(paths["scripts"], "metasweep"))
    desk.metasweep("run", "sweep.yaml", env=ENVIRONMENT)
    assert Path("results/sweep/report.html").exists()
    for kind in ("algorithms", "problems", "papers"):
        assert "icso" in desk.metasweep("list", kind, env=ENVIRONMENT)
