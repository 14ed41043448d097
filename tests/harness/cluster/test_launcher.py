"""The files for Ray's launcher."""

import json
import os
import re
import shutil
import subprocess
import sys
from importlib import resources
from pathlib import Path

import jsonschema
import pytest
from ruamel.yaml import YAML

PROJECT = Path(__file__).parents[3]


@pytest.mark.parametrize("name", ["cluster.yaml", "examples/clusters/aws-spot.yaml"])
def test_launcher_files_fit_rays_schema_and_send_the_whole_project(name):
    config = YAML(typ="safe").load(PROJECT / name)
    schema = json.loads((resources.files("ray") / "autoscaler/ray-schema.json").read_text())
    jsonschema.validate(config, schema)
    assert config["auth_mode"] == "token"
    (versions,) = config["cluster_synced_files"]
    assert f"pip freeze --exclude metasweep >{versions}" in config["head_setup_commands"][-1]
    assert f"-r {versions}" in config["worker_setup_commands"][0]
    assert not any("pip install" in command for command in config["setup_commands"])
    assert all((PROJECT / source).exists() for source in config["file_mounts"].values())
    assert {path.parent.name for path in PROJECT.glob("*/__init__.py")} <= {
        *config["file_mounts"].values()
    }


def test_the_slurm_example_uses_options_that_ray_has():
    from ray.scripts import scripts, symmetric_run

    text = (PROJECT / "examples/clusters/slurm.sh").read_text()
    used = re.findall(r"--[a-z-]+", text.rpartition("ray symmetric-run")[2].partition(" -- ")[0])
    options = symmetric_run.symmetric_run.params + scripts.start.params
    assert used
    assert set(used) <= {name for option in options for name in option.opts}


@pytest.mark.slow
@pytest.mark.skipif(
    not all(map(shutil.which, ["sshd", "rsync", "ip", "unshare"])) or os.geteuid() != 0,
    reason="needs root, sshd, rsync and iproute2",
)
def test_ray_up_onto_three_hosts():
    script = [Path(__file__).with_name("launch.sh"), sys.executable]
    done = subprocess.run(script, stdin=subprocess.DEVNULL, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr
