"""`cma-es`, against Hansen's `cma`, LAPACK and a NumPy statement of its update."""

import cma
import numpy as np
import pytest

import algorithms
import suites
from algorithms.distribution_based.operators import adaptation
from algorithms.distribution_based.operators.adaptation import fold
from algorithms.distribution_based.operators.eigen import decompose
from suites.compiled.jit import compiled
from suites.compiled.lanes import blocks
from tests.algorithms.equations.replay import new_run


@compiled
def fold_all(y):
    for d in blocks(y.size):
        y[d] = fold(y[d])


def test_the_fold_is_hansens():
    y = np.linspace(-9, 9, 401)
    hansens = cma.transformations.BoxConstraintsLinQuadTransformation([[-1, 1]])
    expected = [hansens([one])[0] for one in y]
    fold_all(y)
    assert y == pytest.approx(expected, abs=1e-12)


@pytest.mark.parametrize("n", [1, 2, 3, 8, 9, 33])
@pytest.mark.parametrize("kind", ["random", "ill-conditioned", "identity", "repeated"])
def test_the_decomposition_is_lapacks(n, kind):
    rng, width = np.random.default_rng(n), -(-n // 8) * 8
    turn = np.eye(n) if kind == "identity" else np.linalg.qr(rng.normal(size=(n, n)))[0]
    spectra = {"random": rng.random(n), "ill-conditioned": np.logspace(-12, 0, n)}
    matrix = turn * spectra.get(kind, 1.0 + np.arange(n) // 3) @ turn.T
    lower, values, vectors = rng.random((n, width)), np.zeros(width), np.zeros((n, width))
    lower[np.tril_indices(n)] = matrix[np.tril_indices(n)]
    decompose(lower, values, vectors, np.zeros((3, width)))
    assert not vectors[:, n:].any()
    values, vectors = values[:n], vectors[:, :n]
    assert np.sort(values) == pytest.approx(np.linalg.eigvalsh(matrix), abs=1e-13)
    assert vectors @ vectors.T == pytest.approx(np.eye(n), abs=1e-13)
    assert vectors.T * values @ vectors == pytest.approx(matrix, abs=1e-13)


@pytest.mark.parametrize(("n", "population"), [(3, 7), (10, 10), (30, 56)])
def test_the_weights_are_hansens(n, population):
    hansens = cma.CMAEvolutionStrategy(np.zeros(n), 1, {"popsize": population, "verbose": -9}).sp
    weights, rates = adaptation.default_constants(n, population)
    assert weights == pytest.approx(list(hansens.weights), abs=1e-12)
    assert [rates.c_1, rates.c_mu, rates.c_c] == pytest.approx(
        [hansens.c1, hansens.cmu, hansens.cc]
    )


def test_each_generation_follows_the_tutorial():
    run = new_run()
    s, n = adaptation.Strategy.start(run, run.upper / 2, 0.01, 9), run.dim
    (mu_eff, cs, ds, cc, c1, cmu), w = s.rates, s.weights
    mean, sigma, c, (ps, pc) = s.vectors[0, :n].copy(), 0.02, np.eye(n), np.zeros((2, n))
    expected_length, stalls = np.sqrt(n) * (1 - 1 / (4 * n) + 1 / (21 * n * n)), set()
    for generation in range(1, 20):
        assert adaptation.find_axes(s)
        adaptation.sample(run.door, s)
        s.order[:] = np.argsort(s.y[:, 0] if generation < 12 else s.z[:, 0] ** 2)
        adaptation.adapt(s)

        values, vectors = np.linalg.eigh(c)
        y, whitening = s.y[s.order, :n], vectors / np.sqrt(values) @ vectors.T
        step = np.maximum(w, 0) @ y
        mean = mean + sigma * step
        ps = (1 - cs) * ps + np.sqrt(cs * (2 - cs) * mu_eff) * whitening @ step
        length = np.linalg.norm(ps) / expected_length
        sigma *= np.exp(cs / ds * (length - 1))
        h = length / np.sqrt(1 - (1 - cs) ** (2 * generation)) < 1.4 + 2 / (n + 1)
        pc = (1 - cc) * pc + h * np.sqrt(cc * (2 - cc) * mu_eff) * step
        active = w * np.where(w < 0, n / ((y @ whitening) ** 2).sum(axis=1), 1)
        c *= 1 + c1 * (1 - h) * cc * (2 - cc) - c1 - cmu * w.sum()
        c += c1 * np.outer(pc, pc) + cmu * (y.T * active) @ y
        stalls.add(not h)

        assert s.vectors[:3, :n] == pytest.approx(np.array([mean, ps, pc]))
        assert s.numbers[0] == pytest.approx(sigma)
        assert np.tril(s.covariance[:, :n]) == pytest.approx(np.tril(c))
    assert stalls == {False, True}


@pytest.mark.parametrize("scale", [2.0**-200, 2.0**200])
def test_the_objectives_unit_makes_no_difference(scale):
    rastrigin = suites.get("qipso/f9", 3)

    def trace(factor):
        problem = suites.Problem.from_function(
            lambda x: factor * rastrigin.evaluate(x).f, [-5] * 3, [4] * 3, vectorised=True
        )
        return algorithms.solve(algorithms.get("cma-es"), problem, 6000).trace_f / factor

    assert np.array_equal(trace(scale), trace(1.0))


def test_a_dimension_that_it_cannot_hold_is_refused():
    with pytest.raises(suites.InputError, match="5,000 dimensions, not 100,000"):
        algorithms.get("cma-es").check(suites.get("qipso/f9", 100_000))


def test_it_learns_a_rotated_ellipsoid_and_leaves_no_trace(desk, capfd):
    rotation = np.linalg.qr(np.random.default_rng(1).normal(size=(5, 5)))[0]
    problem = suites.Problem.from_function(
        lambda x: ((x - 1) @ rotation) ** 2 @ np.logspace(0, 6, 5), [-5] * 5, [5] * 5
    )
    state = np.random.get_state()[1:3]
    assert algorithms.solve(algorithms.get("cma-es"), problem, 3000).best_f < 1e-10
    np.testing.assert_equal(np.random.get_state()[1:3], state)
    assert not list(desk.folder.iterdir())
    assert capfd.readouterr() == ("", "")


def test_it_needs_about_as_many_evaluations_as_hansens_code():
    problem = suites.get("cec2005/f3", 10)
    ours = [algorithms.solve(algorithms.get("cma-es"), problem, 15_000, seed) for seed in range(21)]
    target = {"ftarget": problem.optimum + problem.threshold, "verbose": -9, "seed": 1}
    hansens = cma.CMAEvolutionStrategy(np.zeros(10), 60, target)
    hansens.optimize(lambda x: problem.evaluate(x).f[0])
    assert "ftarget" in hansens.stop()
    assert 2 / 3 < np.median([one.first_success for one in ours]) / hansens.countevals < 3 / 2


def test_each_restart_doubles_the_population():
    sizes = []
    problem = suites.Problem.from_function(
        lambda x: sizes.append(len(x)) or np.zeros(len(x)), [0] * 10, [1] * 10, vectorised=True
    )
    algorithms.solve(algorithms.get("cma-es"), problem, 3000)
    assert list(dict.fromkeys(sizes))[:4] == [10, 20, 40, 80]
