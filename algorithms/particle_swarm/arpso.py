"""Attractive and repulsive particle swarm optimisation."""

import math
from dataclasses import dataclass

from algorithms.core.run import Run
from algorithms.particle_swarm.operators.guided_swarm import GuidedSwarm
from algorithms.particle_swarm.operators.swarm import fly


@dataclass(frozen=True)
class ARPSO(GuidedSwarm):
    """PSO whose best points repel the particles from diversity `d_low` until it passes `d_high`.

    The parameters are those of Pant et al. (2008), with two particles a dimension unless
    `population` is given. Diversity is a share of the box's diagonal, as in the original; without
    `normalise` it is a plain distance, as in their Eq. (5). It is recorded as `diversity`.

    Our choices for the velocity limit and the bounds are those of `pso`.
    """

    citation = "Riget and Vesterstrøm (2002), EVALife technical report, Aarhus"

    normalise: bool = True

    def search(self, run: Run) -> None:
        swarm, diagonal = self.start(run), math.hypot(*(run.upper - run.lower))
        unit = diagonal if self.normalise and diagonal else 1.0
        for w, clustered in self.generations(run, swarm, unit):
            sign = -1 if clustered else 1
            fly(run.door, swarm, w, sign * self.c1, sign * self.c2)
