from dataclasses import replace

import numpy as np

from suites import Problem


def brittle(x):
    if x[0] > 0.9993:
        raise ValueError("too far")
    return -((x - 0.4) ** 2).sum()


fragile = Problem.from_function(brittle, [0, 0], [1, 1], maximise=True)
pair = replace(
    Problem.from_function(lambda x: [x[0], 1 - x[0] + x[1]], [0, 0], [1, 1], objectives=2),
    reference_front=lambda: np.linspace([0, 1], [1, 0], 11),
)
