"""The two crossovers of Meng et al. (2014), in plain NumPy."""

import numpy as np

ABLATIONS = [{}, {"horizontal": 0}, {"vertical": 0}, {"horizontal": 0.6, "vertical": 0.3}]


def pairs(run, count, probability):
    order = run.permutation(count)
    for pair in zip(order[::2], order[1::2], strict=False):
        if run.uniform() < probability:
            yield pair


def horizontal_crossover(run, x, f, probability):
    parents, children = [], []
    for pair in list(pairs(run, len(x), probability)):
        for i, j in (pair, pair[::-1]):
            r, c = run.vectors(2, run.dim)
            parents.append(i)
            children.append(r * x[i] + (1 - r) * x[j] + (2 * c - 1) * (x[i] - x[j]))
    if parents:
        run.contest(x, f, parents, children)


def vertical_crossover(run, x, f, probability):
    z = (x - run.lower) / run.width
    for d1, d2 in pairs(run, run.dim, probability):
        r = np.array([run.uniform() for _ in x])
        z[:, d1] = r * z[:, d1] + (1 - r) * z[:, d2]
    run.contest(x, f, range(len(x)), run.lower + run.width * z)


def crisscross(run, x, f, horizontal=1.0, vertical=0.8):
    if horizontal:
        horizontal_crossover(run, x, f, horizontal)
    if vertical:
        vertical_crossover(run, x, f, vertical)
