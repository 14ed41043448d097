"""What the check values of CEC 2011 leave open: other methods, and undefined points."""

import itertools
import math

import numpy as np
import pytest
from scipy import integrate, linalg

import suites
from suites.competitions.cec2011.constants import read
from suites.competitions.cec2011.physics.orbits import SUN, coast, lambert
from suites.compiled.jit import compiled

AU, DAY = 1.496e8, 86400.0


def values(name, x):
    return suites.get(f"cec2011/{name}").evaluate(x).f


def uniform(name, count):
    problem = suites.get(f"cec2011/{name}")
    return np.random.default_rng(0).uniform(problem.lower, problem.upper, (count, problem.dim))


@pytest.mark.parametrize(
    ("name", "number"), [("p01", 1), ("p02", 2), ("p06", 7), ("p07", 8), ("p08", 9), ("p09", 10)]
)
def test_agrees_with_minionpy(name, number):
    peer, x = pytest.importorskip("minionpy").CEC2011Functions(number), uniform(name, 200)
    np.testing.assert_allclose(values(name, x), peer.evaluate(x), rtol=1e-9)


@pytest.mark.parametrize("name", ["p04", "p05.1", "p05.2", "p09", "p13", "p14"])
def test_finite_and_above_the_best_known_value_at_random_points(name):
    found = values(name, uniform(name, 5000))
    assert np.isfinite(found).all()
    assert found.min() > suites.get(f"cec2011/{name}").optimum


def test_the_target_sound_scores_exactly_zero():
    assert values("p01", [1, 5, -1.5, 4.8, 2, 4.9]) == 0


@pytest.mark.parametrize("name", ["p02", "p05.1", "p05.2"])
def test_coincident_atoms_score_infinity(name):
    assert values(name, np.zeros(30)) == math.inf


def test_catalyst_follows_the_matrix_exponential():
    for u in np.linspace(0.6, 0.9, 13):
        rates = np.zeros((7, 7))
        for source, product, *cubic in read("catalyst")["reactions"]:
            rates[[source - 1, product - 1], source - 1] += (
                np.polyval(cubic[::-1], u) * np.r_[-1, 1]
            )
        assert values("p03", [u])[0] == pytest.approx(1000 * linalg.expm(0.78 * rates)[6, 0], 1e-7)


@pytest.mark.parametrize(
    ("u", "published"), [(1.21342933, 14.329113), (1.1673245, 20.81992), (1.8573938, 21.53960)]
)
def test_stirred_tank_has_the_local_minima_of_the_ga_mpc_paper(u, published):
    nearby = u + np.linspace(-1e-6, 1e-6, 4001)
    assert values("p04", nearby[:, None]).min() == pytest.approx(published, abs=1e-5)


def test_no_choice_of_circuits_costs_less_than_220():
    choices = list(itertools.combinations_with_replacement(range(1, 16), 7))
    assert values("p07", choices).min() == 220


def test_zero_picks_the_first_circuit():
    assert values("p07", np.zeros(7)) == values("p07", np.ones(7))


def test_an_unused_line_is_left_out_of_the_prices():
    x = uniform("p08", 1).reshape(6, 21)
    x[:, 18] = 0
    assert np.isfinite(values("p08", x.ravel()))


def test_halves_round_away_from_zero():
    half, above, below = ([400, 170, 260, 140, 160, p] for p in (87.03125, 87.0313, 87.0312))
    assert values("p11.1", half) == values("p11.1", above) != values("p11.1", below)


@compiled
def arc(start, end, seconds):
    return lambert(start, end, seconds)


@compiled
def drift(position, velocity, seconds):
    return coast(position, velocity, seconds)


def flown(position, velocity, seconds):
    def slope(_, state):
        return np.r_[state[3:], -SUN * state[:3] / np.linalg.norm(state[:3]) ** 3]

    start = np.r_[position, velocity]
    path = integrate.solve_ivp(slope, (0, seconds), start, "DOP853", rtol=1e-12, atol=1e-12)
    return path.y[:3, -1], path.y[3:, -1]


@pytest.mark.parametrize("degrees", [0.5, 60, 179.9, 180.1, 300, 359.5])
@pytest.mark.parametrize("days", [30, 200, 2000])
def test_lambert_arc_arrives(degrees, days):
    angle = math.radians(degrees)
    start, end = (AU, 0.0, 0.0), (1.01 * AU * math.cos(angle), 1.01 * AU * math.sin(angle), 1e4)
    leaving, arriving = arc(start, end, days * DAY)
    position, velocity = flown(start, leaving, days * DAY)
    assert np.cross(start, leaving)[2] > 0
    np.testing.assert_allclose(position, end, atol=1e-6 * AU)
    np.testing.assert_allclose(velocity, arriving, atol=1e-4)


@pytest.mark.parametrize("velocity", [(1.0, 30.0, 0.0), (-9.0, 14.0, 3.0), (5.0, -39.0, 8.0)])
def test_elliptic_coast_follows_gravity(velocity):
    state = (AU, 0.0, 0.0), velocity, 400 * DAY
    for found, expected in zip(drift(*state), flown(*state), strict=True):
        np.testing.assert_allclose(found, expected, atol=1e-8 * np.linalg.norm(expected))
