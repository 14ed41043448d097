"""The electromagnetism-like mechanism, point for point against its equations."""

import math

import numpy as np
import pytest

from algorithms.core.door import WORST
from algorithms.nature_inspired.elm import find_charges
from tests.algorithms.equations.replay import assert_follows, new_run
from tests.algorithms.equations.statements import others


def local_search(run, x, f, tries):
    for d in range(run.dim):
        sign, before = 1 if run.uniform() < 0.5 else -1, f[0]
        for _ in range(tries):
            y = x[0].copy()
            y[d] += sign * run.uniform() * 1e-3 * run.width.max()
            run.contest(x, f, [0], [y])
            if f[0] < before:
                break


@pytest.mark.parametrize("tries", [0, 10])
def test_elm(tries):
    def elm(run):
        x, f = run.start(12)
        while True:
            best = f.argmin()
            x[[0, best]], f[[0, best]] = x[[best, 0]], f[[best, 0]]
            local_search(run, x, f, tries)
            q, old = np.exp(-run.dim * (f - f[0]) / (f - f[0]).sum()), x.copy()
            for i in range(1, 12):
                force = 0
                for j in others(12, i):
                    line = old[j] - old[i]
                    force += (1 if f[j] < f[i] else -1) * q[i] * q[j] * line / (line @ line)
                room = np.where(force > 0, run.upper - x[i], x[i] - run.lower)
                x[i] += run.uniform() * force / np.linalg.norm(force) * room
            f[1:] = run.evaluate(x[1:])

    assert_follows("elm", elm, population=12, local_tries=tries)


@pytest.mark.parametrize(
    ("scores", "shares"),
    [
        ([1j, 1j, 1j], [0, 0, 0]),
        ([1j, 4j, 2 - 9j, WORST], [0, 3 / 8, (3 + 2) / 8, 1]),
        ([1 + 5j, 2 + 0j, 4 + 9j], [0, 1 / 4, 3 / 4]),
    ],
)
def test_charges_of_equal_infeasible_and_undefined_points(scores, shares):
    run, charges = new_run(), np.empty(len(scores))
    find_charges(run.door, np.array(scores), 2, charges)
    assert charges == pytest.approx([math.exp(-2 * share) for share in shares])
