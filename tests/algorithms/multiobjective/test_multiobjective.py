"""The multi-objective algorithms, point for point and front for front against NumPy statements."""

import math

import moocore
import numpy as np
import pytest

import algorithms
import suites
from algorithms.core.door import Rules
from algorithms.core.run import Run
from algorithms.multiobjective.operators.water_cycle import share_streams
from tests.algorithms.equations.replay import LANES, Replay, ripples
from tests.algorithms.equations.statements import levy_step, rand_1_bin


def three_ripples(x):
    return np.stack([ripples(x - shift) for shift in (-1, 0.2, 1.5)], axis=-1)


class Several(Replay):
    def evaluate(self, x):
        """Clip in place. What the budget has no room for is worse than all else."""
        np.clip(x, self.lower, self.upper, out=x)
        f, room = three_ripples(x), self.budget - len(self.points)
        self.points += x[:room].tolist()
        f[room:] = 1e300
        return f


def assert_follows(name, statement, budget=203, dim=11, **parameters):
    seen = []

    def watched(x):
        seen.extend(x.tolist())
        return three_ripples(x)

    lower, upper = -2.0 - np.arange(dim) % 3, 4.0 + np.arange(dim) % 2
    problem = suites.Problem.from_function(watched, lower, upper, vectorised=True, objectives=3)
    result = algorithms.solve(algorithms.get(name, **parameters), problem, budget)
    replay = Several(Run(problem, budget, 1, 0, Rules(), False))
    front = np.unique(moocore.filter_dominated(statement(replay)), axis=0)
    np.testing.assert_allclose(seen, replay.points, rtol=0, atol=1e-8)
    np.testing.assert_allclose(result.front_f, front, rtol=0, atol=1e-7)


def standings(f, end=math.inf):
    fronts, distance = moocore.pareto_rank(f), np.zeros(len(f))
    for front in np.unique(fronts):
        members = np.flatnonzero(fronts == front)
        for values in f.T:
            line = members[np.argsort(values[members], kind="stable")]
            distance[line[[0, -1]]] += end
            if span := np.ptp(values[line]):
                distance[line[1:-1]] += (values[line[2:]] - values[line[:-2]]) / span
    return fronts, distance


def best(count, x, f, end=math.inf):
    fronts, distance = standings(f, end)
    kept = np.lexsort([-distance, fronts])[:count]
    return x[kept], f[kept], fronts[kept], distance[kept]


def cross(run, a, b, eta):
    draw, coins = run.vectors(2, run.dim)
    y1, y2 = np.minimum(a, b), np.maximum(a, b)

    def beta(room):
        alpha = 2 - (1 + 2 * room / np.maximum(y2 - y1, 1e-14)) ** -(eta + 1)
        return np.where(draw <= 1 / alpha, draw * alpha, 1 / (2 - draw * alpha)) ** (1 / (eta + 1))

    low = (y1 + y2 - beta(y1 - run.lower) * (y2 - y1)) / 2
    high = (y1 + y2 + beta(run.upper - y2) * (y2 - y1)) / 2
    crossed = (coins < 0.5) & (y2 - y1 > 1e-14)
    return np.where(crossed, np.where(coins < 0.25, [high, low], [low, high]), [a, b])


def mutate(run, x, pm, eta):
    for first in range(0, run.dim, LANES):
        d, e = slice(first, first + LANES), eta + 1
        if (mutates := run.vectors(1, len(x[d]))[0] < pm).any():
            u, width = run.vectors(1, len(x[d]))[0], run.width[d]
            below, above = (x[d] - run.lower[d]) / width, (run.upper[d] - x[d]) / width
            down = (2 * u + (1 - 2 * u) * (1 - below) ** e) ** (1 / e) - 1
            up = 1 - (2 * (1 - u) + (2 * u - 1) * (1 - above) ** e) ** (1 / e)
            x[d] += mutates * np.where(u <= 0.5, down, up) * width


@pytest.mark.parametrize(("n", "eta_c", "eta_m"), [(12, 20, 20), (9, 2, 5)])
def test_nsga_ii(n, eta_c, eta_m):
    def statement(run):
        x, f, fronts, distance = best(n, *run.start(n))
        while run.progress < 1:
            duels = [run.distinct(2, range(n)) for _ in range(n + n % 2)]
            children = x[[min(duel, key=lambda i: (fronts[i], -distance[i])) for duel in duels]]
            for pair in children.reshape(-1, 2, run.dim):
                if run.uniform() < 0.9:
                    pair[:] = cross(run, *pair, eta_c)
            for child in children:
                mutate(run, child, 1 / run.dim, eta_m)
            pooled = np.vstack([f, run.evaluate(children[:n])])
            x, f, fronts, distance = best(n, np.vstack([x, children[:n]]), pooled)
        return f

    assert_follows("nsga-ii", statement, population=n, eta_c=eta_c, eta_m=eta_m)


def test_moicso():
    def contest(run, x, f, members, children):
        children = np.array(children)
        for i, child, value in zip(members, children, run.evaluate(children), strict=True):
            if (value <= f[i]).all() and (value < f[i]).any():
                x[i], f[i] = child, value

    def walk(run, x, i, low):
        (a, b), r = x[run.distinct(2, low)], run.uniform()
        return x[i] + (run.vectors(1, run.dim)[0] < 0.75) * r * (a - b)

    def statement(run):
        x, f = run.start(14)
        while (t := run.progress) < 1:
            order = np.argsort(-standings(f)[1], kind="stable")
            high, low = np.split(order, [14 - math.floor((0.9 - 0.7 * t) * 14 + 0.5)])
            step = (0.01 - 0.009 * t) * run.width.max()
            contest(run, x, f, high, [x[i] + step * levy_step(run.vectors(4, 11)) for i in high])
            contest(run, x, f, low, [walk(run, x, i, low) for i in low])
            for i in order:
                contest(run, x, f, [i], [rand_1_bin(run, x, i, 0.1, 0.1)])
        return f

    assert_follows("moicso", statement, population=14)


def density(f):
    close = (abs(f[:, None] - f) < np.ptp(f, axis=0) / 20).all(axis=2)
    return np.maximum(close.sum(axis=1), 1.0)


def roulette(run, weights):
    return np.searchsorted(weights.cumsum(), run.uniform() * weights.cumsum()[-1], side="right")


def test_moda():
    moves = set()

    def fly(run, x, v, food, enemy, t):
        radius, phi = run.width * (0.25 + 2 * t), 2 * run.uniform()
        w, c = 0.9 - 0.7 * t, max(0, 0.1 - 0.2 * t)
        for i, own in enumerate(x):
            near = ((abs(x - own) <= radius) & (x != own)).all(axis=1)
            s, a, k = 0, v[i], 0
            if near.sum() > 1:
                s, a, k = (own - x[near]).sum(axis=0), v[near].mean(0), x[near].mean(0) - own
            e = (enemy + own) * (abs(enemy - own) <= radius).all()
            if (abs(food - own) <= radius).all():
                v[i] = w * v[i] + c * (s + a + k + e) + phi * (food - own)
                moves.add("feed")
            elif near.sum() > 1:
                r = run.vectors(3, run.dim)
                v[i] = w * v[i] + r[0] * a + r[1] * k + r[2] * s
                moves.add("swarm")
            else:
                x[i], v[i] = own + 0.01 * levy_step(run.vectors(4, run.dim)) * own, 0
                moves.add("wander")
            v[i] = np.clip(v[i], -run.width / 10, run.width / 10)
            x[i] = np.clip(x[i] + v[i], run.lower, run.upper)

    def statement(run):
        x, v = run.rng.uniform(run.lower, run.upper, (2, 20, run.dim))
        archive, f = np.empty((0, run.dim)), np.empty((0, 3))
        while run.progress < 1:
            f, first = np.unique(np.vstack([f, run.evaluate(x)]), axis=0, return_index=True)
            kept = moocore.is_nondominated(f)
            archive, f = np.vstack([archive, x])[first][kept], f[kept]
            weights = density(f)
            for _ in range(len(f) - 12):
                weights[roulette(run, weights)] = 0
                moves.add("thin")
            archive, f = archive[weights > 0], f[weights > 0]
            food, enemy = (archive[roulette(run, one)] for one in (1 / density(f), density(f)))
            fly(run, x, v, food, enemy, run.progress)
        return f

    assert_follows("moda", statement, budget=303, dim=4, population=20, archive=12)
    assert moves == {"feed", "swarm", "wander", "thin"}


@pytest.mark.parametrize("d_max", [1e-16, 6.0])
def test_mowca(d_max):
    def statement(run):
        x, f, _, distance = best(14, *run.start(14), end=1000)
        leaders = np.append([0] * 4, np.repeat(range(4), share_streams(distance[:5], 10)))
        streams = [np.flatnonzero(leaders[4:] == k) + 4 for k in range(4)]
        generations, limit = math.ceil((run.budget - 14) / 13), d_max
        for _ in range(generations):
            y = x.copy()
            for i in range(1, 14):
                rho = run.uniform()
                r = rho if i in streams[0] else run.vectors(1, run.dim)[0]
                y[i] = np.clip(x[i] + 2 * r * (x[leaders[i]] - x[i]), run.lower, run.upper)
            arrived = np.linalg.norm(y - y[0], axis=1) < limit
            for k in range(4):
                evaporates = k > 0 and (arrived[k] or run.uniform() < 0.1)
                for i in streams[k]:
                    if evaporates or (k == 0 and arrived[i]):
                        y[i] = run.lower + run.vectors(1, run.dim)[0] * run.width
            pooled = np.vstack([x, y]), np.vstack([f, f[:1], run.evaluate(y[1:])])
            x, f, *_ = best(14, *best(14, *pooled, end=1000)[:2], end=1000)
            limit *= 1 - 1 / generations
        return f

    assert_follows("mowca", statement, population=14, d_max=d_max)


@pytest.mark.parametrize(
    ("crowding", "streams", "shares"),
    [
        # They lack 0, 1, 3 and 6 tenths; without the last, 6 + 2 + 1 leaves 11 for the sea.
        ([7, 6, 4, 1], 20, [17, 2, 1]),
        # Equal distances give quarters.
        ([5, 5, 5, 5], 12, [6, 3, 3]),
        # 2 + 2 + 1 is one too many.
        ([9, 1, 1, 9], 4, [2, 1, 1]),
    ],
)
def test_streams_are_shared_as_worked_by_hand(crowding, streams, shares):
    assert share_streams(np.array(crowding, float), streams).tolist() == shares
