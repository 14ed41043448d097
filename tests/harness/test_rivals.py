"""A sweep of today's rivals beside the five papers' algorithms, on Ray."""

import pandas as pd
import pytest

NAMES = [
    *("jade", "shade", "jso", "l-shade-rsp", "l-srtde", "gwo", "woa", "sca", "hho", "abc"),
    *("cso", "cspso", "qipso", "ga-mpc", "icso", "minionpy:IMODE", "minionpy:NLSHADE_RSP"),
]


@pytest.mark.slow
def test_no_run_fails_on_cec2022(desk):
    pytest.importorskip("minionpy")
    sweep = f"""
        algorithms: {NAMES}
        problems: [{{name: cec2022, dim: [10, 20]}}]
        runs: 2
        evaluations: 5000
        """
    desk.write("sweep.yaml", sweep)
    on_ray = "--address", "local", "--workers", 2
    desk.metasweep("run", "sweep.yaml", *on_ray, "--no-report", "--out", "out")
    runs = pd.read_parquet("out/runs")
    assert runs["algorithm"].value_counts().to_dict() == dict.fromkeys(NAMES, 12 * 2 * 2)
    assert (runs["status"] == "ok").all()
    assert (runs["evaluations"] == 5000).all()
    assert (runs["error"] >= 0).all()
