"""A generation of CMA-ES, in the symbols of Hansen's tutorial.

The strategy sees the box as [-1, 1] in every coordinate. Its vectors are padded with zeros to whole
blocks, except for the points that it evaluates.
"""

import math
from typing import NamedTuple

import numpy as np

from algorithms.core.door import Door, Scores, box, evaluate_all, record_diversity
from algorithms.core.run import Run
from algorithms.distribution_based.operators.eigen import add_multiple, decompose
from algorithms.operators.selection import copy, rank
from suites.compiled.draws import normals
from suites.compiled.jit import Integers, Matrix, Vector, compiled, inlined
from suites.compiled.lane_types import WIDTH
from suites.compiled.lanes import Lanes, add_up, blocks, floor, only, where, whole

_MARGIN = 0.05
_WORST_CONDITION = 1e14
_LEAST_STEP, _LARGEST_STEP = 1e-20, 2 / 3
_SIGMA, _GENERATION, _STALENESS = range(3)


class Rates(NamedTuple):
    mu_eff: float
    c_sigma: float
    d_sigma: float
    c_c: float
    c_1: float
    c_mu: float


def default_constants(n: int, population: int) -> tuple[Vector, Rates]:
    """The weights, best point first, and the learning rates: the tutorial's Table 1."""
    raw = np.array([math.log((population + 1) / 2 / i) for i in range(1, population + 1)])
    good, bad = raw[raw > 0], raw[raw < 0]
    mu_eff, mu_eff_bad = (math.fsum(part) ** 2 / math.fsum(part**2) for part in (good, bad))
    c_sigma = (mu_eff + 2) / (n + mu_eff + 5)
    d_sigma = 1 + 2 * max(0, math.sqrt((mu_eff - 1) / (n + 1)) - 1) + c_sigma
    c_c = (4 + mu_eff / n) / (n + 4 + 2 * mu_eff / n)
    c_1 = 2 / ((n + 1.3) ** 2 + mu_eff)
    c_mu = min(1 - c_1, 2 * (0.25 + mu_eff + 1 / mu_eff - 2) / ((n + 2) ** 2 + mu_eff))
    alpha = min(1 + c_1 / c_mu, 1 + 2 * mu_eff_bad / (mu_eff + 2), (1 - c_1 - c_mu) / (n * c_mu))
    weights = raw * np.where(raw > 0, 1 / math.fsum(good), -alpha / math.fsum(bad))
    return weights, Rates(mu_eff, c_sigma, d_sigma, c_c, c_1, c_mu)


class Strategy(NamedTuple):
    """The distribution N(mean, sigma² C), its paths, and a generation's points."""

    weights: Vector
    rates: Rates
    numbers: Vector
    """Those that change: sigma, the generation, and the share of C that `axes` do not know."""
    vectors: Matrix
    """The mean, the paths of sigma and of C, the lengths of the axes, and three rows to work in."""
    covariance: Matrix
    """Of C, the lower triangle."""
    axes: Matrix
    """C's unit eigenvectors, as rows."""
    spare: Matrix
    z: Matrix
    y: Matrix
    x: Matrix
    scores: Scores
    order: Integers
    factors: Matrix
    """Two rows to work in, with a number for each point."""

    @classmethod
    def start(cls, run: Run, mean: Vector, sigma: float, population: int) -> "Strategy":
        n, half = run.dim, (run.upper - run.lower) / 2
        width = -(-n // WIDTH) * WIDTH
        vectors = np.zeros((7, width))
        vectors[0, :n] = (mean - (run.lower + run.upper) / 2) / np.where(half > 0, half, 1.0)
        vectors[3, :n] = 1.0
        return cls(
            *default_constants(n, population),
            numbers=np.array([2 * sigma, 0.0, 0.0]),
            vectors=vectors,
            covariance=np.eye(n, width),
            axes=np.eye(n, width),
            spare=np.zeros((n, width)),
            z=np.zeros((population, width)),
            y=np.zeros((population, width)),
            x=np.zeros((population, n)),
            scores=np.empty(population, complex),
            order=np.arange(population),
            factors=np.zeros((2, population)),
        )


@inlined
def fold(y: Lanes) -> Lanes:
    """Map numbers into [-1, 1]: unchanged inside, quadratic near the ends, and mirrored beyond."""
    edge = 1 + _MARGIN
    turns = (y - edge) / (4 * edge)
    y = where(abs(y) > edge, abs(turns - floor(turns) - 0.5) * (4 * edge) - edge, y)
    bent = 1 - (edge - abs(y)) ** 2 / (4 * _MARGIN)
    return where(abs(y) > 1 - _MARGIN, where(y < 0, -bent, bent), y)


@inlined
def combine(factors: Vector, rows: Matrix, count: int, result: Vector) -> None:
    """Sum the rows, each times its factor, in the first `count` columns and their padding."""
    for d in blocks(count):
        # Two sums, so that the processor need not wait for each addition.
        even = odd = 0.0
        for k in range(0, len(rows) - 1, 2):
            even += factors[k] * rows[k][whole(d)]
            odd += factors[k + 1] * rows[k + 1][whole(d)]
        if len(rows) % 2:
            even += factors[len(rows) - 1] * rows[len(rows) - 1][whole(d)]
        result[whole(d)] = even + odd


@inlined
def squared_norm(a: Vector) -> float:
    total = 0.0
    for d in blocks(a.size):
        total += a[whole(d)] ** 2
    return add_up(total)


@compiled
def sample(door: Door, s: Strategy) -> None:
    """z is standard normal, y = B D z, and x = mean + sigma y is folded into the box."""
    lower, upper = box(door)
    mean, lengths, scaled = s.vectors[0], s.vectors[3], s.vectors[4]
    for i in range(len(s.x)):
        for d in blocks(lower.size):
            s.z[i][whole(d)] = only(d, normals(door))
            scaled[whole(d)] = lengths[whole(d)] * s.z[i][whole(d)]
        combine(scaled, s.axes, lower.size, s.y[i])
        for d in blocks(lower.size):
            folded = fold(mean[d] + s.numbers[_SIGMA] * s.y[i][d])
            s.x[i][d] = 0.5 * (lower[d] + upper[d]) + 0.5 * (upper[d] - lower[d]) * folded


@compiled
def adapt(s: Strategy) -> None:
    """Move the mean, and adapt sigma and C, by the ranking in `order`."""
    mu_eff, c_sigma, d_sigma, c_c, c_1, c_mu = s.rates
    mean, p_sigma, p_c = s.vectors[0], s.vectors[1], s.vectors[2]
    y_w, z_w, whitened = s.vectors[4], s.vectors[5], s.vectors[6]
    n, population, factors = len(s.axes), len(s.x), s.factors[0]

    for place in range(population):
        factors[s.order[place]] = max(s.weights[place], 0.0)
    combine(factors, s.y, n, y_w)
    combine(factors, s.z, n, z_w)
    add_multiple(mean, s.numbers[_SIGMA], y_w)

    combine(z_w, s.axes, n, whitened)  # C^(-1/2) y_w
    _cumulate(p_sigma, 1 - c_sigma, math.sqrt(c_sigma * (2 - c_sigma) * mu_eff), whitened)
    length = math.sqrt(squared_norm(p_sigma)) / (math.sqrt(n) * (1 - 1 / (4 * n) + 1 / (21 * n**2)))
    s.numbers[_SIGMA] *= math.exp(c_sigma / d_sigma * (length - 1))
    s.numbers[_GENERATION] += 1
    settled = math.sqrt(1 - (1 - c_sigma) ** (2 * s.numbers[_GENERATION]))
    h_sigma = 1.0 if length / settled < 1.4 + 2 / (n + 1) else 0.0
    _cumulate(p_c, 1 - c_c, h_sigma * math.sqrt(c_c * (2 - c_c) * mu_eff), y_w)

    kept = 1 + c_1 * (1 - h_sigma) * c_c * (2 - c_c) - c_1
    for place in range(population):
        i, weight = s.order[place], c_mu * s.weights[place]
        kept -= weight
        factors[i] = weight if weight >= 0 else weight * n / squared_norm(s.z[i])
    _learn(s, kept)
    s.numbers[_STALENESS] += c_1 + c_mu


@inlined
def _cumulate(path: Vector, kept: float, gain: float, step: Vector) -> None:
    for d in blocks(path.size):
        path[whole(d)] = kept * path[whole(d)] + gain * step[whole(d)]


@inlined
def _learn(s: Strategy, kept: float) -> None:
    """C becomes kept C + c_1 p_c p_c' + the sum of factor y y'."""
    p_c, gained, factors, column = s.vectors[2], s.vectors[5], s.factors[0], s.factors[1]
    for row in range(len(s.covariance)):
        for i in range(len(s.y)):
            column[i] = factors[i] * s.y[i, row]
        combine(column, s.y, row + 1, gained)
        c, gain = s.covariance[row], s.rates.c_1 * p_c[row]
        for d in blocks(row + 1):
            c[whole(d)] = kept * c[whole(d)] + gain * p_c[whole(d)] + gained[whole(d)]


@compiled
def find_axes(s: Strategy) -> bool:
    """Decompose C as B D² B'. Gives False if it is too ill-conditioned to go on."""
    n, lengths = len(s.axes), s.vectors[3]
    for row in range(n):
        copy(s.covariance[row], s.spare[row])
    decompose(s.spare, lengths, s.axes, s.vectors[4:])
    least, largest = math.inf, 0.0
    for k in range(n):
        least, largest = min(least, lengths[k]), max(largest, lengths[k])
        lengths[k] = math.sqrt(lengths[k])
    s.numbers[_STALENESS] = 0.0
    return 0 < largest <= _WORST_CONDITION * least


@inlined
def _limit_steps(s: Strategy) -> None:
    """As Hansen's program does: larger steps would only land in mirror images of the box."""
    for k in range(len(s.axes)):
        s.numbers[_SIGMA] = min(s.numbers[_SIGMA], _LARGEST_STEP / math.sqrt(s.covariance[k, k]))


@inlined
def _still_moves(s: Strategy) -> bool:
    """Whether some coordinate's steps still change the mean."""
    moves, mean = False, s.vectors[0]
    for k in range(len(s.axes)):
        step = s.numbers[_SIGMA] * math.sqrt(s.covariance[k, k])
        moves |= step > _LEAST_STEP and mean[k] + 0.2 * step != mean[k]
    return moves


@compiled
def generations(door: Door, s: Strategy, bests: Scores) -> bool:
    """Do a generation for each of `bests`, which get its best score. Gives False to stop."""
    for generation in range(bests.size):
        sample(door, s)
        evaluate_all(door, s.x, s.scores)
        record_diversity(door, s.x)
        for i in range(s.order.size):
            s.order[i] = i
        rank(door, s.scores, s.order)
        bests[generation] = s.scores[s.order[0]]
        adapt(s)
        _limit_steps(s)
        # As in Hansen's purecma, the axes are found again once a share 1 / 2D of C is new.
        if s.numbers[_STALENESS] > 0.5 / len(s.axes) and not find_axes(s):
            return False
        if not _still_moves(s):
            return False
    return True
