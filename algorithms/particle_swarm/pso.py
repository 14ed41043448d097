"""Particle swarm optimisation in its usual forms."""

import math
from dataclasses import dataclass
from typing import Annotated, Literal

from algorithms.core.algorithm import ScoredAlgorithm
from algorithms.core.door import Door, progress, record_diversity, spell
from algorithms.core.parameters import NonNegative, Range
from algorithms.core.run import Run
from algorithms.particle_swarm.operators.swarm import Swarm, fly
from suites import InputError
from suites.compiled.jit import compiled

# w, c1 = c2 and the population of each form
_FORMS = {
    "constant": (0.4, 2.0, 20),
    "decreasing": (0.9, 2.0, 20),
    "constriction": (1.0, 2.05, 20),
    "bpso": (0.9, 1.8, None),
}


@dataclass(frozen=True)
class PSO(ScoredAlgorithm):
    """Global-best PSO. A new best point leads the particles that follow in the same generation.

    `form` is `constant` (w = 0.4, c = 2, as in both papers of Meng et al.), `decreasing` (w falls
    from 0.9 to `final_w` over the budget, c = 2), `constriction` (Clerc and Kennedy 2002: w = 1
    and c = 2.05, all multiplied by K) or `bpso` (Pant et al. 2008: `decreasing` with c = 1.8 and
    two particles a dimension). `population`, `w`, `c1` and `c2` replace the form's values.

    The papers give no velocity limit and no bound rule, and both matter. Our choices: the limit is
    half of each range; a stray coordinate is clipped and loses its velocity.
    """

    citation = "Kennedy and Eberhart (1995); Shi and Eberhart (1998)"

    population: Annotated[int, Range(1)] | None = None
    form: Literal["constant", "decreasing", "constriction", "bpso"] = "constant"
    w: NonNegative | None = None
    final_w: NonNegative = 0.4
    c1: NonNegative | None = None
    c2: NonNegative | None = None
    velocity_limit: Annotated[float, Range(0, 100)] = 0.5

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.population is None:
            object.__setattr__(self, "population", _FORMS[self.form][2])
        self.coefficients()

    def coefficients(self) -> tuple[float, float, float]:
        """The w, c1 and c2 of the first generation."""
        usual_w, usual_c, _ = _FORMS[self.form]
        w = usual_w if self.w is None else self.w
        c1, c2 = (usual_c if c is None else c for c in (self.c1, self.c2))
        if self.form != "constriction":
            return w, c1, c2
        phi = c1 + c2
        if phi < 4:
            raise InputError(f"constriction needs c1 + c2 of at least 4, not {phi:g}")
        k = 2 / abs(2 - phi - math.sqrt(phi * phi - 4 * phi))
        return k * w, k * c1, k * c2

    def search(self, run: Run) -> None:
        w, c1, c2 = self.coefficients()
        fall = w - self.final_w if self.form in ("decreasing", "bpso") else 0.0
        swarm = Swarm.start(run, self.population or 2 * run.dim, self.velocity_limit)
        while True:
            fly_on(run.door, swarm, w, fall, c1, c2)


@compiled
def fly_on(door: Door, swarm: Swarm, w: float, fall: float, c1: float, c2: float) -> None:
    for _ in range(spell(len(swarm.x))):
        record_diversity(door, swarm.x)
        fly(door, swarm, w - fall * progress(door), c1, c2)
