"""A genetic algorithm with parent-centric crossover and non-uniform mutation."""

import math
from dataclasses import dataclass

import numpy as np

from algorithms.core.door import Door
from algorithms.core.parameters import NonNegative
from algorithms.evolutionary.operators.generational import GenerationalGA
from algorithms.evolutionary.operators.tournament import triples
from algorithms.operators.selection import copy
from suites.compiled.draws import normal, normals, uniform
from suites.compiled.jit import Integers, Matrix, Vector, compiled, inlined
from suites.compiled.lanes import add_up, blocks


@dataclass(frozen=True)
class PCXNU(GenerationalGA):
    """A GA with parent-centric crossover and non-uniform mutation.

    `sigma_xi` scales a child's step along the line from the parents' mean, and `sigma_eta` its
    step across. Elsayed et al. (2014) give them as 0.01, where 0.1 is usual, and do not give the
    loop. Our choices: it is that of `sbx-nu`; three different members give a child each; the step
    across is not confined to the parents' plane; children are clipped.
    """

    citation = (
        "Deb, Anand and Joshi (2002), Evolutionary Computation 10, 371-395; Michalewicz (1992)"
    )
    group = 3

    sigma_xi: NonNegative = 0.01
    sigma_eta: NonNegative = 0.01

    def cross(self, door: Door, x: Matrix, pool: Vector, children: Matrix) -> None:
        parents = np.empty(pool.size, np.int64)
        triples(door, len(x), pool, parents)
        cross_triples(door, x, parents, self.cr, self.sigma_xi, self.sigma_eta, children)


@inlined
def _parent_centric(
    door: Door, own: Vector, a: Vector, b: Vector, sigma_xi: float, sigma_eta: float, child: Vector
) -> None:
    # The line from the mean through `own` halves the segment from `a` to `b`, so both lie equally
    # far from it: by the part of that half which is not along the line.
    axis_axis = half_axis = half_half = z_axis = 0.0
    for d in blocks(own.size):
        axis, half, z = (2 * own[d] - a[d] - b[d]) / 3, 0.5 * (a[d] - b[d]), normals(door)
        axis_axis, half_half = axis_axis + axis * axis, half_half + half * half
        half_axis, z_axis = half_axis + half * axis, z_axis + z * axis
        child[d] = z
    square = add_up(axis_axis) if add_up(axis_axis) else 1.0
    distance = math.sqrt(max(add_up(half_half) - add_up(half_axis) ** 2 / square, 0.0))
    along, z_along = sigma_xi * normal(door), add_up(z_axis) / square
    for d in blocks(own.size):
        axis = (2 * own[d] - a[d] - b[d]) / 3
        child[d] = own[d] + along * axis + sigma_eta * distance * (child[d] - z_along * axis)


@compiled
def cross_triples(
    door: Door,
    x: Matrix,
    parents: Integers,
    cr: float,
    sigma_xi: float,
    sigma_eta: float,
    children: Matrix,
) -> None:
    for first in range(0, parents.size, 3):
        crossed = uniform(door) < cr
        for k in range(3):
            own, child = x[parents[first + k]], children[first + k]
            if crossed:
                a, b = x[parents[first + (k + 1) % 3]], x[parents[first + (k + 2) % 3]]
                _parent_centric(door, own, a, b, sigma_xi, sigma_eta, child)
            else:
                copy(own, child)
