"""The vectorised mathematics and random numbers, against NumPy and scipy."""

import numpy as np
import pytest
from scipy import stats

from suites.compiled.draws import coarse_uniforms, normals, uniforms
from suites.compiled.elementary import cos, cos2pi, exp, log, sin, sin2pi
from suites.compiled.jit import compiled
from suites.compiled.lanes import blocks


@compiled
def elementary(x, out):
    for i in blocks(x.size):
        out[0][i], out[1][i] = sin(x[i]), cos(x[i])
        out[2][i], out[3][i] = sin2pi(x[i]), cos2pi(x[i])
        out[4][i], out[5][i] = exp(x[i]), log(abs(x[i]))


@compiled
def draw(stream, out):
    for i in blocks(out.shape[1]):
        out[0][i], out[1][i] = uniforms(stream), normals(stream)
        out[2][i] = coarse_uniforms(stream)


@pytest.mark.parametrize("scale", [1e-300, 1e-8, 1, 700, 1e7, 1e13])
def test_elementary_functions(scale):
    x = np.random.default_rng(0).uniform(-scale, scale, 2003)
    out = np.empty((6, x.size))
    elementary(x, out)
    turn = 2 * np.pi * (x - np.rint(x))
    np.testing.assert_allclose(
        out[:4], [np.sin(x), np.cos(x), np.sin(turn), np.cos(turn)], 0, 1e-15
    )
    with np.errstate(over="ignore"):
        np.testing.assert_allclose(out[4:], [np.exp(x), np.log(abs(x))], 1e-15, 1e-300)


def test_values_at_zero_are_exact():
    out = np.empty((6, 1))
    elementary(np.zeros(1), out)
    assert out[:, 0].tolist() == [0, 1, 0, 1, 1, -np.inf]


def test_draws_are_splitmix64_and_have_their_distributions():
    counter, out = np.array([1234567]), np.empty((3, 20_000))
    draw(counter.ctypes.data, out)
    # The first outputs of Vigna's splitmix64.c from this seed.
    known = [6457827717110365317, 3203168211198807973, 9817491932198370423]
    assert out[0, :3].tolist() == [(word >> 12) / 2**52 for word in known]
    assert stats.kstest(out[0], "uniform").pvalue > 0.01
    assert stats.kstest(out[1], "norm").pvalue > 0.01
    assert stats.kstest(out[2], "uniform").pvalue > 0.01
    assert stats.pearsonr(out[2, ::2], out[2, 1::2]).pvalue > 0.01
