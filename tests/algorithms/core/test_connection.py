"""However a door reaches a user's function, the run is the same."""

import _thread
import signal
import threading

import numba
import numpy as np
import pytest

import algorithms
import suites
from algorithms.core import connection


def solved(function, budget=500):
    problem = suites.Problem.from_function(function, [-5] * 9, [5] * 9, name="mine")
    return algorithms.solve(algorithms.get("pso"), problem, budget)


def meddling(x, power=2):
    x -= 1
    return (x**power).sum()


@pytest.mark.parametrize(
    ("function", "direct"),
    [
        (numba.njit(meddling), True),
        (numba.njit("float64(float64[:])")(lambda x: x[0] * x[8]), True),
        (numba.njit(lambda x: int(x[0] * x[1])), True),
        (numba.njit(lambda x: np.float32(x[0] * x[1])), False),
        (numba.njit(lambda x: x[:1] * x[1]), False),
        (numba.jit(forceobj=True)(meddling), False),
    ],
)
def test_a_numba_function_gives_the_run_that_it_gives_through_python(function, direct):
    assert (connection._numba_signature(function) is not None) == direct
    assert np.array_equal(solved(function).best_x, solved(lambda x: function(x)).best_x)


def test_a_numba_function_raises_as_under_python():
    @numba.njit
    def fussy(x):
        if x[0] == -5:
            raise ValueError("at the bound", x[0])
        return x[0]

    with pytest.raises(ValueError, match=r"at the bound', -5\.0"):
        solved(fussy)
    with pytest.raises(numba.TypingError):
        solved(numba.njit(lambda x: x.nonsense))


def test_ctrl_c_reaches_a_search_that_runs_no_python(capfd, request):
    # A job that a shell puts in the background ignores Ctrl-C.
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    request.addfinalizer(lambda: signal.signal(signal.SIGINT, before))
    slow = numba.njit("float64(float64[::1])")(lambda x: np.sin(np.arange(1e5) * x[0]).sum())
    solved(slow, 21)
    threading.Timer(0.1, _thread.interrupt_main).start()
    with pytest.raises(KeyboardInterrupt):
        solved(slow, 10**6)
    assert not capfd.readouterr().err
