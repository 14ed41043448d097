"""P12: a day's discharges of four hydro plants in a cascade. A thermal plant supplies the rest."""

import numpy as np

from suites.competitions.cec2011.constants import columns, read
from suites.competitions.cec2011.power.schedules import HOURS, arrange, depth, outside
from suites.compiled.jit import Matrix, Vector, inlined
from suites.compiled.kernel import kernel
from suites.compiled.lanes import Lanes, add_up, blocks, whole
from suites.compiled.memory import scratch
from suites.objective import CompiledObjective
from suites.problem import Problem

_PLANTS, _LONGEST_DELAY = 4, 4
_PLANT_HOURS = _PLANTS * HOURS
_LEAST, _MOST, _EMPTY, _FULL, _START, _END, _ZONE_LOW, _ZONE_HIGH = range(8)


@inlined
def _fill(plants: Matrix, inflows: Matrix, discharges: Matrix, volumes: Vector) -> None:
    """Each reservoir's volume at the end of each hour. Nothing is spilled, and nothing clipped."""
    for p in range(_PLANTS):
        volume = plants[p, _START]
        for t in range(HOURS):
            now, arriving = t + _LONGEST_DELAY, inflows[p, t]
            if p == 2:
                arriving += discharges[0, now - 2] + discharges[1, now - 3]
            elif p == 3:
                arriving += discharges[2, now - 4]
            volume += arriving - discharges[p, now]
            volumes[HOURS * p + t] = volume


@inlined
def _output(v: Lanes, q: Lanes, k: Vector) -> Lanes:
    return max((k[0] * v + k[2] * q + k[3]) * v + (k[1] * q + k[4]) * q + k[5], 0.0)


@kernel
def _schedule_cost(
    x: Vector,
    plants: Matrix,
    turbines: Matrix,
    inflows: Matrix,
    demand: Vector,
    zone_weight: float,
    discharges: Matrix,
) -> float:
    """`discharges` is a work array, whose rows begin with the dry hours before the day."""
    volumes = scratch(_PLANT_HOURS)
    arrange(x, discharges, _PLANTS)
    _fill(plants, inflows, discharges, volumes)
    total = 0.0
    for block in blocks(HOURS):
        t = whole(block)
        thermal = demand[t]
        for p in range(_PLANTS):
            plant, v, q = plants[p], volumes[t + HOURS * p], discharges[p][t + _LONGEST_DELAY]
            output = _output(v, q, turbines[p])
            thermal -= output
            # The official code charges the hydro limit twice, and the thermal limits not at all.
            total += (
                2e4 * outside(output, 0.0, 500.0)
                + 1e4 * outside(q, plant[_LEAST], plant[_MOST])
                + 1e5 * outside(v, plant[_EMPTY], plant[_FULL])
                + zone_weight * depth(q, plant[_ZONE_LOW], plant[_ZONE_HIGH])
            )
        total += 5000 + 19.2 * thermal + 0.002 * thermal**2
    missed = 0.0
    for p in range(_PLANTS):
        missed += abs(volumes[HOURS * p + HOURS - 1] - plants[p, _END])
    return add_up(total) + 1e6 * missed


def hydrothermal(zone_weight: float) -> Problem:
    data = read("hydrothermal")
    keys = ("plants", "turbines", "inflows", "demand")
    tables = (np.array(data[key], dtype=float) for key in keys)
    bound = _schedule_cost.bind(*tables, zone_weight, np.zeros((_PLANTS, _LONGEST_DELAY + HOURS)))
    lower, upper = np.tile(columns(data["plants"])[[_LEAST, _MOST]], HOURS)
    return Problem(objective=CompiledObjective(bound), lower=lower, upper=upper)
