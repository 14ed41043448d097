"""P02 and P05: the energy of ten atoms. All 30 variables are Cartesian coordinates."""

import math
import sys

import numpy as np

from suites.competitions.cec2011.constants import read
from suites.compiled.elementary import exp, log, sin2pi
from suites.compiled.jit import Integers, Matrix, Vector, inlined
from suites.compiled.kernel import BoundKernel, kernel
from suites.compiled.lanes import Lanes, add_up, blocks, only, sqrt, where, whole
from suites.compiled.memory import scratch
from suites.objective import CompiledObjective
from suites.problem import Problem

_ATOMS = 10
# Room for a bond from each atom to every other, and for every two bonds of one atom.
_BONDS, _ANGLES = 96, 360
_OVERFLOW = math.log(sys.float_info.max)
_SYMBOLS = ("R", "D", "A", "B", "lambda1", "lambda2", "c", "d", "n", "gamma", "h")
_R, _D, _A, _B, _LAMBDA1, _LAMBDA2, _ANGULAR_C, _ANGULAR_D, _N, _GAMMA, _H = range(len(_SYMBOLS))


@inlined
def _squared_distance(x: Vector, i: int, j: int) -> float:
    total = 0.0
    for axis in range(3):
        total += (x[3 * i + axis] - x[3 * j + axis]) ** 2
    return total


@kernel
def _lennard_jones(x: Vector) -> float:
    total = 0.0
    for i in range(_ATOMS):
        for j in range(i):
            sixth = 1 / _squared_distance(x, i, j) ** 3
            total += sixth * (sixth - 2)
    return total


@inlined
def _find_bonds(
    x: Vector, reach: float, squares: Matrix, first: Integers, partner: Integers, length: Vector
) -> int:
    """List the neighbours of each atom i, from `first[i]` on, and give the number of bonds."""
    for i in range(_ATOMS):
        for j in range(i):
            squares[i, j] = squares[j, i] = _squared_distance(x, i, j)
    count = 0
    for i in range(_ATOMS):
        for j in range(_ATOMS):
            # Written either way and kept if near, since a branch here could not be predicted.
            partner[count], length[count] = j, squares[i, j]
            count += (squares[i, j] < reach * reach) & (i != j)
        first[i + 1] = count
    return count


@inlined
def _angular(ij: Lanes, ik: Lanes, jk: Lanes, p: Vector) -> Lanes:
    """g. The official code cubes r_jk where the law of cosines squares it."""
    cosine = (ij * ij + ik * ik - jk**3) / (2 * ij * ik)
    c, d = p[_ANGULAR_C] ** 2, p[_ANGULAR_D] ** 2
    return 1 + c / d - c / (d + (p[_H] - cosine) ** 2)


@inlined
def _bond_order(zeta: Lanes, p: Vector) -> Lanes:
    """(1 + (gamma zeta)^n)^(-1/2n), or 0 where the inner power overflows."""
    inner = p[_N] * log(p[_GAMMA] * zeta)
    outer = max(inner, 0.0) + log(1 + exp(-abs(inner)))
    # `log` does not pass NaN on, so the last term does.
    return where(inner > _OVERFLOW, 0.0, exp(outer * (-0.5 / p[_N]))) + 0 * zeta


@kernel
def _tersoff(x: Vector, p: Vector, squares: Matrix, lists: Integers) -> float:
    """Only bonds within the cut-off are visited. `squares` and `lists` are work arrays."""
    first, partner, one, other = lists[0], lists[1], lists[2], lists[3]
    length, cutoff, zeta = scratch(_BONDS), scratch(_BONDS), scratch(_BONDS)
    bonds = _find_bonds(x, p[_R] + p[_D], squares, first, partner, length)
    for b in blocks(bonds):
        r = sqrt(length[b])
        fading = 0.5 - 0.5 * sin2pi((r - p[_R]) * (0.25 / p[_D]))
        length[whole(b)], zeta[whole(b)] = r, 0.0
        cutoff[whole(b)] = where(r < p[_R] - p[_D], 1.0, fading)

    ij, ik, jk = scratch(_ANGLES), scratch(_ANGLES), scratch(_ANGLES)
    angles = 0
    for i in range(_ATOMS):
        for j in range(first[i], first[i + 1]):
            for k in range(first[i], j):
                one[angles], other[angles] = j, k
                ij[angles], ik[angles] = length[j], length[k]
                jk[angles] = squares[partner[j], partner[k]]
                angles += 1
    # An angle serves both of its bonds, with reciprocal exponentials.
    to_one, to_other = scratch(_ANGLES), scratch(_ANGLES)
    for a in blocks(angles):
        g = _angular(ij[a], ik[a], sqrt(jk[a]), p)
        factor = exp((p[_LAMBDA2] * (ij[a] - ik[a])) ** 3)
        to_one[whole(a)], to_other[whole(a)] = g * factor, g / factor
    for m in range(angles):
        zeta[one[m]] += cutoff[other[m]] * to_one[m]
        zeta[other[m]] += cutoff[one[m]] * to_other[m]

    total = 0.0
    for b in blocks(bonds):
        repulsion = p[_A] * exp(-p[_LAMBDA1] * length[b])
        attraction = p[_B] * exp(-p[_LAMBDA2] * length[b])
        total += only(b, cutoff[b] * (repulsion - _bond_order(zeta[b], p) * attraction))
    energy = 0.5 * add_up(total)
    return math.inf if math.isnan(energy) else energy


def _cluster(energy: BoundKernel) -> Problem:
    widths = 4 + np.arange(3 * _ATOMS - 3) // 3 / 4
    return Problem(
        objective=CompiledObjective(energy),
        lower=np.r_[0, 0, 0, -widths],
        upper=np.r_[4, 4, math.pi, widths],
    )


def lennard_jones() -> Problem:
    return _cluster(_lennard_jones.bind())


def tersoff(model: str) -> Problem:
    parameters = [float(read("silicon")[model][symbol]) for symbol in _SYMBOLS]
    work = np.zeros((_ATOMS, _ATOMS)), np.zeros((4, _ANGLES), dtype=int)
    return _cluster(_tersoff.bind(parameters, *work))
