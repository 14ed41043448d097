"""P03 and P04: chemical reactors. The official code holds the control constant in both."""

import math

import numpy as np

from suites.competitions.cec2011.constants import read
from suites.competitions.cec2011.physics.ode45 import solver
from suites.compiled.jit import Integers, Matrix, Vector, inlined
from suites.compiled.kernel import kernel
from suites.compiled.lanes import Lanes, blocks, lane, with_lane
from suites.compiled.memory import scratch
from suites.objective import CompiledObjective
from suites.problem import Problem


@inlined
def _reactions(y: Lanes, rates: Vector) -> Lanes:
    """`rates` holds, eight numbers a species, what a unit of it adds to each slope."""
    for i in blocks(8):
        early = lane(y, 0) * rates[i] + lane(y, 1) * rates[i + 8]
        middle = lane(y, 3) * rates[i + 24] + lane(y, 4) * rates[i + 32]
        late = lane(y, 5) * rates[i + 40] + lane(y, 6) * rates[i + 48]
    # The third species turns into nothing.
    return early + middle + late


@inlined
def _tank(y: Lanes, u: float) -> Lanes:
    temperature, concentration = lane(y, 0), lane(y, 1)
    reaction = (concentration + 0.5) * math.exp(25 * temperature / (temperature + 2))
    heating = with_lane(0.0, 0, reaction - (2 + u) * (temperature + 0.25))
    return with_lane(heating, 1, 0.5 - concentration - reaction)


_solve_reactions, _solve_tank = solver(_reactions), solver(_tank)


@kernel
def _benzene(x: Vector, species: Integers, cubics: Matrix) -> float:
    u, rates = x[0], scratch(56)
    for i in range(rates.size):
        rates[i] = 0.0
    for i in range(len(cubics)):
        source, product = species[i, 0], species[i, 1]
        rate = cubics[i, 0] + cubics[i, 1] * u + cubics[i, 2] * u**2 + cubics[i, 3] * u**3
        rates[8 * source + source] -= rate
        rates[8 * source + product] += rate
    end, _, _ = _solve_reactions(with_lane(0.0, 0, 1.0), rates)
    return 1000 * lane(end, 6)


@kernel
def _deviation(x: Vector) -> float:
    """A plain sum over the output points, with no step lengths in it."""
    _, squares, points = _solve_tank(with_lane(with_lane(0.0, 0, 0.09), 1, 0.09), x[0])
    return squares + points * 0.1 * x[0] ** 2


def catalyst() -> Problem:
    reactions = np.array(read("catalyst")["reactions"])
    bound = _benzene.bind(reactions[:, :2].astype(int) - 1, reactions[:, 2:])
    return Problem(objective=CompiledObjective(bound), lower=np.r_[0.6], upper=np.r_[0.9])


def stirred_tank() -> Problem:
    return Problem(objective=CompiledObjective(_deviation.bind()), lower=np.r_[0], upper=np.r_[5])
