"""The population methods of Minion, which has many winners of the CEC competitions in C++.

Minion searches in the calling thread, with that thread's generator, which the seed resets. It asks
for batches, which may pass its budget, and turns whatever the objective raises into a RuntimeError.
It ignores an option of the wrong name or type, replaces a value that it does not know, and can
crash on a size that is too small. So its options are listed here, from the source of release 1.9.
"""

import bisect
import math
from collections.abc import Callable, Collection
from typing import Annotated, Any, Literal, NamedTuple

from algorithms.core.algorithm import Algorithm
from algorithms.core.parameters import NonNegative, Probability, Range
from algorithms.libraries.bridge import Bridge
from algorithms.libraries.optimiser import LibraryOptimiser
from suites.extras import require

_Count = Annotated[int, Range(1, 100_000)]
_Rate = Annotated[float, Range(0, 100)]
_BOUNDS = ("random", "reflect", "reflect-random", "clip", "periodic", "none")
_MUTATIONS = tuple(
    mutation + crossover
    for mutation in ("best1", "rand1", "current_to_pbest1", "current_to_pbest_A_1")
    for crossover in ("bin", "exp")
)
_STOPS = {"x_tol": float, "f_tol": float}
_MEMORY = _STOPS | {"memory_size": _Count}
_ARCHIVE = _MEMORY | {"archive_size_ratio": _Rate}
_LEAST = {"minimum_population_size": Annotated[int, Range(4, 100_000)]}
_SHRINKING = _LEAST | {"reduction_strategy": Literal["linear", "exponential", "agsk"]}
_MUTATION = {"mutation_strategy": Literal[_MUTATIONS]}
_SWARM = _STOPS | dict.fromkeys(
    ("inertia_weight", "cognitive_coefficient", "velocity_clamp"), NonNegative
)
_SOCIAL_SWARM = _SWARM | {"social_coefficient": NonNegative}
_STEP = _STOPS | {"rel_initial_step": Annotated[float, Range(1e-12, 100)]}
_RESTARTS = _STEP | {"max_restarts": Annotated[int, Range(-1, 100_000)]}
# Minion copies each batch into Python's lists, at some 50 bytes a coordinate.
_MOST_COORDINATES = 2**24


class _Method(NamedTuple):
    options: dict[str, Any]
    usual_size: Callable[[int], float] | None
    """At least the default population in a dimension; None if it starts from one point."""
    least_size: int = 4


_METHODS = {
    "ABC": _Method({"limit": _Count}, lambda dim: max(3 * dim, 5)),
    "ACMAES": _Method(_STEP, None, 5),
    "AGSK": _Method(_STOPS | _LEAST, lambda dim: max(40 * dim, 100), 12),
    "ARRDE": _Method({}, lambda dim: max(2 * dim, min(100 * dim, 3000))),
    "BIPOP_aCMAES": _Method(_RESTARTS, None, 5),
    "CMAES": _Method(_STEP, None, 5),
    "DE": _Method(
        _STOPS
        | {"mutation_rate": NonNegative, "crossover_rate": Probability}
        | {"mutation_strategy": Literal[_MUTATIONS[:6]]},
        lambda dim: 5 * dim,
    ),
    "DMSPSO": _Method(
        _SWARM
        | dict.fromkeys(("local_coefficient", "global_coefficient"), NonNegative)
        | dict.fromkeys(("subswarm_count", "regroup_period"), _Count),
        lambda dim: 40,
    ),
    "IMODE": _Method(_ARCHIVE | _LEAST, lambda dim: 6 * dim**2),
    "j2020": _Method(
        dict.fromkeys(("tau1", "tau2", "myEqs"), Probability),
        lambda dim: max(min(8 * dim, 1000), 32),
        32,
    ),
    "JADE": _Method(
        _STOPS | _SHRINKING | _MUTATION | {"c": Probability, "archive_size_ratio": _Rate},
        lambda dim: (30, 100, 200, 300, 400)[bisect.bisect_left((10, 30, 50, 70), dim)],
    ),
    "jSO": _Method(_ARCHIVE | _LEAST, lambda dim: max(25 * math.log(dim) * math.sqrt(dim), 4)),
    "LSHADE": _Method(_ARCHIVE | _SHRINKING | _MUTATION, lambda dim: 18 * dim),
    "LSHADE_cnEpSin": _Method(
        _MEMORY
        | _LEAST
        | {"archive_rate": _Rate, "learning_period": _Count}
        | dict.fromkeys(("freq_init", "sin_freq_base", "epsilon"), NonNegative)
        | dict.fromkeys(
            ("p_best_fraction", "rotation_probability", "neighborhood_fraction"), Probability
        ),
        lambda dim: 18 * dim,
    ),
    "LSRTDE": _Method(_MEMORY | {"success_rate": Probability}, lambda dim: 20 * dim),
    "NLSHADE_LBC": _Method(_ARCHIVE, lambda dim: 23 * dim),
    "NLSHADE_RSP": _Method(
        _MEMORY | {"archive_size_ratio": Annotated[float, Range(0.25, 100)]}, lambda dim: 30 * dim
    ),
    "PSO": _Method(_SOCIAL_SWARM, lambda dim: 40),
    "RCMAES": _Method(_RESTARTS, None, 5),
    "RDEX": _Method(
        _MEMORY
        | dict.fromkeys(("success_rate", "eb_hybrid_rate_init", "perturbation_rate"), Probability),
        lambda dim: 18 * dim,
    ),
    "SPSO2011": _Method(
        _SOCIAL_SWARM | {"informant_degree": _Count, "normalize": bool}, lambda dim: 40
    ),
}


class MinionOptimiser(LibraryOptimiser):
    """Minion's versions of other people's methods, with Minion's defaults."""

    library = "minionpy"
    citation = "Muzakka, Möller and Finsterbusch (2025), Zenodo, doi:10.5281/zenodo.14794239"

    @classmethod
    def names(cls) -> Collection[str]:
        require("minionpy", "minionpy")
        return _METHODS

    @classmethod
    def describe(cls, name: str) -> type[Algorithm]:
        method = _METHODS[name]
        kinds = {"population": Annotated[int, Range(method.least_size)], **method.options}
        kinds["bound_strategy"] = Literal[_BOUNDS]
        defaults: dict[str, Any] = dict.fromkeys(kinds)
        if "x_tol" in kinds and "max_restarts" not in kinds:
            # Its default would end a run before the budget does.
            defaults["x_tol"] = -1.0
        return cls.subclass(name, defaults, {key: kind | None for key, kind in kinds.items()})

    def optimise(self, bridge: Bridge) -> None:
        run, options = bridge.run, self.options()
        if size := self.parameters()["population"]:
            options["population_size"] = size
        minimiser = require("minionpy", "minionpy").Minimizer(
            lambda batch: bridge.evaluate(batch)[0].tolist(),
            list(zip(run.lower.tolist(), run.upper.tolist(), strict=True)),
            x0=run.sample(min(self._first_points(run.dim), run.budget)).tolist(),
            algo=self.optimiser,
            maxevals=run.budget,
            seed=bridge.seed(),
            options=options,
        )
        minimiser.optimize()

    def _first_points(self, dim: int) -> int:
        """How many points to hand over, of which Minion takes as many as it needs."""
        values, usual_size = self.parameters(), _METHODS[self.optimiser].usual_size
        if usual_size is None:
            return 1
        size = values["population"] or math.ceil(usual_size(dim))
        least = 2 * dim if self.optimiser == "ARRDE" else values.get("minimum_population_size") or 0
        if size < least:
            raise ValueError(f"the population must be at least {least}, not {size}")
        if size * dim > _MOST_COORDINATES:
            raise ValueError(f"a population of {size:,} would not fit; give a smaller `population`")
        return size
