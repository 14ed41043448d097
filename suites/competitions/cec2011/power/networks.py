"""P07 and P08: the expansion and the pricing of a transmission network, by direct-current flow."""

import math

import numpy as np

from suites.competitions.cec2011.constants import columns, read
from suites.compiled.jit import Integers, Matrix, Vector, inlined
from suites.compiled.kernel import kernel
from suites.compiled.lanes import add_up, blocks, only, whole
from suites.compiled.memory import scratch
from suites.objective import CompiledObjective
from suites.problem import Problem

_BUSES, _CANDIDATES, _PICKS = 6, 15, 7
_LINES, _GENERATORS, _LOADS = 41, 6, 21
_SALES, _PADDED = _GENERATORS * _LOADS, 128


@inlined
def _solve(matrix: Vector, values: Vector) -> None:
    """Gaussian elimination in place, on the upper half of a positive definite matrix."""
    for i in range(_BUSES):
        inverse = matrix[_BUSES * i + i] = 1 / matrix[_BUSES * i + i]
        for j in range(i + 1, _BUSES):
            factor = matrix[_BUSES * i + j] * inverse
            values[j] -= factor * values[i]
            for k in range(j, _BUSES):
                matrix[_BUSES * j + k] -= factor * matrix[_BUSES * i + k]
    for i in range(_BUSES - 1, -1, -1):
        for j in range(_BUSES - 1, i, -1):
            values[i] -= matrix[_BUSES * i + j] * values[j]
        values[i] *= matrix[_BUSES * i + i]


@kernel
def _expansion_cost(x: Vector, injections: Vector, ends: Integers, circuits: Matrix) -> float:
    """Circuits are the candidates, then those that exist; each has its lower bus first."""
    susceptance, limit, price = circuits[0], circuits[1], circuits[2]
    counts, matrix, angles = scratch(22), scratch(36), scratch(_BUSES)
    for c in range(counts.size):
        counts[c] = c >= _CANDIDATES
    for m in range(_PICKS):
        counts[math.ceil(min(x[m], _CANDIDATES)) - 1 if x[m] > 0 else 0] += 1
    for i in range(matrix.size):
        matrix[i] = 0.0
    for c in range(counts.size):
        a, b, joint = ends[c, 0], ends[c, 1], counts[c] * susceptance[c]
        matrix[_BUSES * a + a] += joint
        matrix[_BUSES * b + b] += joint
        matrix[_BUSES * a + b] -= joint
    matrix[0] = 1e7
    for i in range(_BUSES):
        angles[i] = injections[i]
    _solve(matrix, angles)
    total = 30.0
    for c in range(counts.size):
        overload = max(
            abs(angles[ends[c, 0]] - angles[ends[c, 1]]) * susceptance[c] - limit[c], 0.0
        )
        total += counts[c] * (price[c] + 5000 * overload) + 1000 * (counts[c] > 3)
    return total


def expansion() -> Problem:
    data = read("expansion")
    circuits = columns(data["candidates"] + [[*row, 0] for row in data["existing"]])
    bound = _expansion_cost.bind(
        np.subtract(data["generation"], data["load"]),
        np.sort(circuits[:2].T.astype(int)) - 1,
        [1 / circuits[2], *circuits[3:]],
    )
    return Problem(
        objective=CompiledObjective(bound),
        lower=np.zeros(_PICKS),
        upper=np.full(_PICKS, _CANDIDATES),
    )


@inlined
def _prices(x: Vector, flows: Vector, lines: Matrix, prices: Vector) -> None:
    """The price of a unit of each sale, when a line's cost is shared by those who use it."""
    costs, contracted = lines[0], lines[1]
    amounts, rate = scratch(_PADDED), 0.0
    for s in range(_PADDED):
        amounts[s], prices[s] = abs(x[s]) if s < _SALES else 0.0, 0.0
    # A line is charged while the next one's use is summed, so the table is gone through once.
    for k in range(_LINES + 1):
        measured, charged = min(k, _LINES - 1), max(k - 1, 0)
        used = 0.0
        for block in blocks(_PADDED):
            i = whole(block)
            used += amounts[i] * flows[i + measured * _PADDED]
            prices[i] += rate * flows[i + charged * _PADDED]
        use = add_up(used) + contracted[measured]
        rate = costs[measured] / use if use > 1e-300 else 0.0


@kernel
def _pricing_cost(
    x: Vector, flows: Vector, lines: Matrix, generators: Matrix, loads: Matrix
) -> float:
    """`generators` and `loads` each hold their shares of the pool, then their target rates."""
    prices = scratch(_PADDED)
    _prices(x, flows, lines, prices)
    total = 0.0
    for i in range(_GENERATORS):
        sold = charged = 0.0
        for j in blocks(_LOADS):
            sold += x[j + _LOADS * i]
            charged += x[j + _LOADS * i] * prices[j + _LOADS * i]
        share, target = generators[0, i], generators[1, i]
        total += (add_up(charged) / share - target) ** 2 + 5e5 * abs(add_up(sold) - share)
    of_loads = 0.0
    for j in blocks(_LOADS):
        bought = paid = 0.0
        for i in range(_GENERATORS):
            bought += x[j + _LOADS * i]
            paid += x[j + _LOADS * i] * prices[j + _LOADS * i]
        shares, targets = loads[0][j], loads[1][j]
        of_loads += only(j, (paid / shares - targets) ** 2 + 5e5 * abs(bought - shares))
    return total + add_up(of_loads)


def _line_flows(start: Integers, end: Integers, reactance: Vector) -> Matrix:
    """The flow on each line when a unit goes from each bus to the first."""
    buses = max(*start, *end) + 1
    matrix = np.zeros((buses, buses))
    for a, b, r in zip(start, end, reactance, strict=True):
        matrix[[a, b, a, b], [a, b, b, a]] += np.array([1, 1, -1, -1]) / r
    # Gauss-Jordan elimination, since the last bits of LAPACK's inverse depend on the processor.
    both = np.hstack([matrix[1:, 1:], np.eye(buses - 1)])
    for i in range(buses - 1):
        row = both[i] / both[i, i]
        both -= np.outer(both[:, i], row)
        both[i] = row
    angles = np.pad(both[:, buses - 1 :], (1, 0))
    return (angles[start] - angles[end]) / reactance[:, None]


def pricing() -> Problem:
    data = read("pricing")
    start, end, reactance = columns(data["lines"])
    sources, output, generator_rates = columns(data["generators"])
    sinks, demand, load_rates = columns(data["loads"])
    contracts = np.zeros((_GENERATORS, _LOADS))
    for generator, load, amount in data["contracts"]:
        contracts[generator - 1, load - 1] = amount / 100

    from_bus = _line_flows(start.astype(int) - 1, end.astype(int) - 1, reactance)
    flows = abs(
        from_bus[:, sources.astype(int) - 1, None] - from_bus[:, None, sinks.astype(int) - 1]
    )
    flows = np.where(flows < 1e-10, 0.0, flows).reshape(_LINES, _SALES)
    bound = _pricing_cost.bind(
        np.pad(flows, ((0, 0), (0, _PADDED - _SALES))).ravel(),
        [100 * reactance / math.fsum(reactance), [math.fsum(k * contracts.ravel()) for k in flows]],
        [output / 100 - contracts.sum(axis=1), generator_rates],
        [demand / 100 - contracts.sum(axis=0), load_rates],
    )
    upper = np.minimum.outer(output, demand) / 100 - contracts
    return Problem(objective=CompiledObjective(bound), lower=np.zeros(_SALES), upper=upper.ravel())
