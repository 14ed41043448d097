"""The global generators belong to the run."""

import random
from dataclasses import dataclass

import numba
import numpy as np
import pytest

import algorithms
import suites


@numba.njit
def compiled_draw():
    return np.random.normal() + random.random()


def draw():
    """An odd count of normal numbers leaves a spare one behind in each generator."""
    return np.random.randn() + random.gauss() + compiled_draw()


@dataclass(frozen=True)
class Guess(algorithms.Algorithm):
    def search(self, run):
        while True:
            run.evaluate([draw()])


def watched(meddle=float, algorithm=None, **options):
    """The points of a run, and what `meddle` gave inside the objective."""
    seen = []
    problem = suites.Problem.from_function(
        lambda x: seen.append((x[0], meddle())) or x[0] ** 2, [-99], [99]
    )
    algorithms.solve(algorithm or Guess(), problem, 40, **options)
    return [list(column) for column in zip(*seen, strict=True)]


def reseed():
    np.random.seed(0)
    random.seed(0)
    return draw()


def test_they_are_seeded_from_the_run():
    first = watched(draw)
    reseed()
    assert watched(draw) == first
    for other in (watched(draw, run=1), watched(draw, seed=2)):
        assert len({*first[0], *first[1], *other[0], *other[1]}) == 160


def test_the_optimiser_and_the_objective_do_not_disturb_each_other():
    assert watched(reseed)[0] == watched(draw)[0] == watched()[0]


@pytest.mark.parametrize("name", ["de", "pso"])
def test_noise_repeats_under_a_compiled_loop(name):
    algorithm = algorithms.get(name, population=7)
    assert watched(draw, algorithm) == watched(draw, algorithm) != watched(draw, algorithm, run=1)


@pytest.mark.parametrize("kind", [np.random.MT19937, np.random.PCG64])
def test_the_callers_state_is_restored_even_after_a_failure(kind):
    def sequence(meanwhile):
        np.random.set_bit_generator(kind(5))
        random.seed(5)
        numba._helperlib.rnd_seed(numba._helperlib.rnd_get_np_state_ptr(), 5)
        numba._helperlib.rnd_seed(numba._helperlib.rnd_get_py_state_ptr(), 5)
        draw()
        meanwhile()
        return [draw() for _ in range(3)]

    def runs():
        watched(lambda: len(watched(reseed)))
        with pytest.raises(ZeroDivisionError):
            watched(lambda: reseed() / 0.0)

    original = np.random.get_bit_generator()
    try:
        assert sequence(runs) == sequence(float)
    finally:
        np.random.set_bit_generator(original)
