"""P10 and P11: the economic dispatch of thermal units, with every constraint as a penalty."""

import math
from typing import Any

import numpy as np

from suites.competitions.cec2011.constants import columns, read
from suites.competitions.cec2011.power.schedules import HOURS, arrange, depth, outside, rounded
from suites.compiled.elementary import sin2pi
from suites.compiled.jit import Matrix, Vector, inlined
from suites.compiled.kernel import BoundKernel, kernel
from suites.compiled.lanes import (
    Block,
    Lanes,
    add_up,
    anywhere,
    blocks,
    indices,
    lane,
    where,
    whole,
)
from suites.objective import CompiledObjective
from suites.problem import Problem

_LEAST, _MOST, _SQUARE, _LINEAR, _FIXED, _RIPPLE, _FREQUENCY, _UP, _DOWN, _BEFORE = range(10)
_PENALTIES = ("balance", "below", "above", "ramp", "zone")
_BALANCE, _BELOW, _ABOVE, _RAMP, _ZONE = range(len(_PENALTIES))


@inlined
def _fuel(power: Lanes, units: Matrix, i: Block | int) -> Lanes:
    cost = units[_SQUARE][i] * power**2 + units[_LINEAR][i] * power + units[_FIXED][i]
    turns = units[_FREQUENCY][i] * (0.5 / math.pi) * (units[_LEAST][i] - power)
    # Most units of the largest system have no valve-point ripple.
    return cost + abs(units[_RIPPLE][i] * sin2pi(turns)) if anywhere(turns != 0) else cost


@inlined
def _beyond_ramp(power: Lanes, before: Lanes, units: Matrix, i: Block | int) -> Lanes:
    low = max(units[_LEAST][i], before - units[_DOWN][i])
    return outside(power, low, min(units[_MOST][i], before + units[_UP][i]))


@inlined
def _loss(power: Vector, losses: Matrix) -> float:
    """`losses` holds the rows of B, then B0, then a row that begins with B00."""
    total = 0.0
    for j in blocks(power.size):
        factor = losses[power.size][j]
        for i in range(power.size):
            factor += power[i] * losses[i][j]
        total += factor * power[j]
    return lane(rounded(add_up(total) + losses[-1, 0]), 0)


@kernel
def _static_cost(
    x: Vector,
    units: Matrix,
    demand: float,
    losses: Matrix,
    zones: Matrix,
    weights: Vector,
    power: Vector,
) -> float:
    """`power` is a work array."""
    costs = supply = 0.0
    for i in blocks(x.size):
        p = power[i] = rounded(x[i])
        below, above = max(units[_LEAST][i] - p, 0.0), max(p - units[_MOST][i], 0.0)
        costs += _fuel(p, units, i) + 2 * (weights[_BELOW] * below + weights[_ABOVE] * above)
        if weights[_RAMP]:
            costs += weights[_RAMP] * _beyond_ramp(p, units[_BEFORE][i], units, i)
        supply += p
    forbidden = 0.0
    for z in range(len(zones)):
        forbidden += depth(power[int(zones[z, 0]) - 1], zones[z, 1], zones[z, 2])
    shortfall = demand + (_loss(power, losses) if losses.size else 0.0) - add_up(supply)
    return add_up(costs) + weights[_BALANCE] * abs(shortfall) + weights[_ZONE] * forbidden


@kernel
def _dynamic_cost(
    x: Vector, units: Matrix, demand: Vector, losses: Matrix, ramp_weight: float, power: Matrix
) -> float:
    """Lanes run over the hours. `power` has a row a unit, and a spare place before the first hour.

    A unit that is no variable keeps the row that it is given.
    """
    arrange(x, power, x.size // HOURS)
    total = 0.0
    for block in blocks(HOURS):
        t = whole(block)
        supply = loss = ramps = 0.0
        for i in range(len(power)):
            p = power[i][t + 1]
            total += _fuel(p, units, i) + 1000 * outside(p, units[_LEAST][i], units[_MOST][i])
            ramps += _beyond_ramp(p, power[i][t], units, i)
            supply += p
            factor = 0.0
            for j in range(len(losses)):
                factor += losses[i, j] * power[j][t + 1]
            loss += factor * p
        total += 1000 * abs(demand[t] + rounded(loss) - supply)
        total += where(indices(t) > 0, ramp_weight * ramps, 0.0)
    return add_up(total)


@kernel
def _unrounded_cost(x: Vector, units: Matrix, demand: float) -> float:
    costs = supply = 0.0
    for i in blocks(x.size):
        costs += _fuel(x[i], units, i)
        supply += x[i]
    return add_up(costs) + 100 * abs(add_up(supply) - demand)


def _system(name: str) -> tuple[dict[str, Any], Matrix]:
    system = read("thermal")[name]
    return system, columns(system["units"])


def _problem(cost: BoundKernel, units: Matrix, hours: int = 1) -> Problem:
    free = units[:, units[_LEAST] < units[_MOST]]
    lower, upper = np.tile(free[_LEAST], hours), np.tile(free[_MOST], hours)
    return Problem(objective=CompiledObjective(cost), lower=lower, upper=upper)


def static(name: str) -> Problem:
    system, units = _system(name)
    size, losses = units.shape[1], np.empty((0, 0))
    if "B" in system:
        losses = np.vstack([system["B"], system["B0"], np.full(size, system["B00"])])
    zones = np.array(system.get("zones", []), dtype=float).reshape(-1, 3)
    weights = [float(system["weights"].get(penalty, 0)) for penalty in _PENALTIES]
    demand = float(system["demand"])
    return _problem(_static_cost.bind(units, demand, losses, zones, weights, np.empty(size)), units)


def dynamic(name: str) -> Problem:
    system, units = _system(name)
    bound = _dynamic_cost.bind(
        units,
        np.array(system["demand"], dtype=float),
        np.array(system.get("B", np.empty((0, 0)))),
        float(system["weights"]["ramp"]),
        np.repeat(units[_LEAST, :, None], 1 + HOURS, axis=1),
    )
    return _problem(bound, units, HOURS)


def unrounded(name: str) -> Problem:
    """Equation (17) of Meng et al. (2014): the fuel, and 100 for each megawatt of imbalance."""
    system, units = _system(name)
    return _problem(_unrounded_cost.bind(units, float(system["demand"])), units)
