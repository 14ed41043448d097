"""What the two swarms of Pant et al. (2008) that are guided by their diversity have in common."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Annotated

import numpy as np

from algorithms.core.algorithm import ScoredAlgorithm
from algorithms.core.parameters import NonNegative, Range
from algorithms.core.run import Run
from algorithms.operators.diversity import diversity
from algorithms.particle_swarm.operators.swarm import Swarm
from suites import InputError


@dataclass(frozen=True)
class GuidedSwarm(ScoredAlgorithm):
    """BPSO, with a switch that goes on below the diversity `d_low` and off above `d_high`."""

    population: Annotated[int, Range(3)] | None = None
    w: NonNegative = 0.9
    final_w: NonNegative = 0.4
    c1: NonNegative = 1.8
    c2: NonNegative = 1.8
    d_low: NonNegative = 5e-6
    d_high: NonNegative = 0.25
    velocity_limit: Annotated[float, Range(0, 100)] = 0.5

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.d_low > self.d_high:
            raise InputError(f"d_low must be at most d_high, {self.d_high:g}, not {self.d_low:g}")

    def start(self, run: Run) -> Swarm:
        return Swarm.start(run, self.population or max(2 * run.dim, 3), self.velocity_limit)

    def generations(self, run: Run, swarm: Swarm, unit: float) -> Iterator[tuple[float, bool]]:
        """The inertia and the switch of each generation, with diversity measured in `unit`."""
        mean, clustered = np.empty(run.dim), False
        while True:
            spread = diversity(swarm.x, mean) / unit
            run.record("diversity", spread)
            run.record_diversity(swarm.x)
            clustered = spread <= self.d_high if clustered else spread < self.d_low
            yield self.w + (self.final_w - self.w) * run.progress, clustered
