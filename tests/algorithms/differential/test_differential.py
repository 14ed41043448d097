"""DE and L-SHADE, point for point against their equations."""

import numpy as np
import pytest

from algorithms.core.door import WORST
from algorithms.differential.l_shade import FROZEN, draw_parameters, learn, select
from tests.algorithms.equations.replay import LANES, assert_follows, gaussian, new_run
from tests.algorithms.equations.statements import de_generation


def test_de():
    def de(run):
        x, f = run.start(50)
        while True:
            de_generation(run, x, f, 0.5, 0.9)

    assert_follows("de", de)


def parameters(run, memory, count):
    f, cr = memory[:, [run.integer(6) for _ in range(count)]]
    for block in (slice(first, first + LANES) for first in range(0, count, LANES)):
        drawn = np.zeros_like(f[block])
        cr[block] += 0.1 * gaussian(*run.vectors(2, drawn.size))
        while (drawn <= 0).any():
            cauchy = np.tan(np.pi * (run.vectors(1, drawn.size)[0] - 0.5))
            drawn = np.where(drawn <= 0, f[block] + 0.1 * cauchy, drawn)
        f[block] = drawn
    return np.minimum(f, 1), np.clip(cr, 0, 1)


def trial(run, x, archive, i, f, cr):
    leader, everyone = x[run.integer(max(2, round(0.11 * len(x))))], [*x, *archive]
    (a,) = run.distinct(1, (k for k in range(len(x)) if k != i))
    (b,) = run.distinct(1, (k for k in range(len(everyone)) if k not in (i, a)))
    mutant = x[i] + f * (leader - x[i]) + f * (x[a] - everyone[b])
    bound = np.clip(mutant, run.lower, run.upper)
    mutant = np.where(mutant == bound, mutant, (x[i] + bound) / 2)
    forced = np.arange(run.dim) == run.integer(run.dim)
    return np.where(forced | (run.vectors(1, run.dim)[0] < cr), mutant, x[i])


def test_l_shade():
    dropped = []

    def l_shade(run):
        x, values = run.start(36)
        size, archive, memory, cell = 36, [], np.full((2, 6), 0.5), 0
        while True:
            kept = np.argsort(values)[:size]
            x, values = x[kept], values[kept]
            while len(archive) > round(2.6 * size):
                dropped.append(run.integer(len(archive)))
                archive[dropped[-1]] = archive[-1]
                archive.pop()
            f, cr = parameters(run, memory, size)
            trials = np.array([trial(run, x, archive, i, f[i], cr[i]) for i in range(size)])
            gains = np.maximum(values - (results := run.evaluate(trials)), 0)
            won = gains > 0
            archive += list(x[won])
            x[won], values[won] = trials[won], results[won]
            if won.any():
                memory[:, cell] = gains @ f**2 / (gains @ f), gains @ cr**2 / (gains @ cr)
                cell = (cell + 1) % 6
            size = int(36 + (4 - 36) * run.progress + 0.5)

    assert_follows("l-shade", l_shade, budget=400, dim=2)
    assert_follows("l-shade", l_shade, budget=400, population=36)
    assert dropped


def test_a_frozen_cell_stays_frozen_and_gives_no_crossover():
    run, memory_f, memory_cr = new_run(), np.array([0.5]), np.array([0.5])
    f, gains = np.array([0.2, 0.8, 0.9]), np.array([4e-320, 1e-320, 0])
    assert learn(f, np.array([0, 0, 0.7]), gains, memory_f, memory_cr, 0)
    assert memory_f[0] == pytest.approx((4 * 0.04 + 0.64) / (4 * 0.2 + 0.8))
    assert learn(f, np.full(3, 0.7), gains, memory_f, memory_cr, 0)
    assert memory_cr[0] == FROZEN
    cr = np.empty(3)
    draw_parameters(run.door, memory_f, memory_cr, f, cr)
    assert cr.tolist() == [0, 0, 0]


def test_a_gain_is_the_fall_in_violation_or_else_in_the_objective():
    run = new_run(lambda x: x[0], inequalities=lambda x: x[1])
    x, trials = np.arange(10.0).reshape(5, 2), np.tile([0.5, 0.0], (5, 1))
    scores = np.array([2j, 3 - 9j, WORST, 0.5j, 0j])
    results, beaten, gains = np.empty(5, complex), np.empty((5, 2)), np.empty(5)
    assert select(run.door, x, scores, trials, results, beaten, gains) == 3
    assert gains.tolist() == [1.5, 3, 0, 0, 0]
    assert np.array_equal(beaten[:3], x[:3])
    assert trials[3:].tolist() == [[0.5, 0], [8, 9]]
