"""The hybrids of PSO and crisscross, point for point against Meng et al. (2016)."""

import numpy as np
import pytest

from tests.algorithms.equations.crisscross import ABLATIONS, crisscross
from tests.algorithms.equations.replay import assert_follows
from tests.algorithms.equations.statements import Swarm


@pytest.mark.parametrize("ablation", [*ABLATIONS, {"horizontal": 0, "vertical": 0}], ids=str)
def test_cspso(ablation):
    def cspso(run):
        p, f = run.start(20)
        v = np.zeros_like(p)
        while True:
            mean = p.mean(axis=0)
            for i in range(20):
                r1, r2 = run.uniform(), run.uniform()
                v[i] = 0.4 * v[i] + 2 * r1 * (mean - p[i]) + 2 * r2 * (p[f.argmin()] - p[i])
                run.contest(p, f, [i], [p[i] + v[i]])
            crisscross(run, p, f, **ablation)

    assert_follows("cspso", cspso, **ablation)


def test_pso_cso():
    def pso_cso(run):
        swarm = Swarm(run, 20)
        while True:
            for i in range(20):
                swarm.move(i, 0.4, 2, 2)
            f, y = run.evaluate(swarm.x), swarm.x.copy()
            crisscross(run, y, f)
            for i in range(20):
                swarm.remember(i, y[i], f[i])

    assert_follows("pso-cso", pso_cso, budget=300)
