"""The algorithms of pymoo."""

import copy
import inspect
import itertools
import math
from collections.abc import Collection
from typing import Any

from algorithms.core.algorithm import Algorithm
from algorithms.libraries.bridge import Bridge
from algorithms.libraries.optimiser import LibraryOptimiser, plain_defaults
from suites.extras import require

_SINGLE = (
    *("BRKGA", "CMAES", "DE", "ES", "G3PCX", "GA", "ISRES"),
    *("NelderMead", "NicheGA", "PatternSearch", "PSO", "SRES"),
)
_MULTI = (
    *("AGEMOEA", "AGEMOEA2", "CMOPSO", "CTAEA", "GDE3", "MOEAD", "MOPSO_CD"),
    *("NSDE", "NSGA2", "NSGA3", "RVEA", "SMSEMOA", "SPEA2", "UNSGA3"),
)
_MODULES = {
    "AGEMOEA": "age",
    "AGEMOEA2": "age2",
    "NelderMead": "nelder",
    "NicheGA": "ga_niching",
    "PatternSearch": "pattern",
    "SMSEMOA": "sms",
}
"""Where an algorithm's module is not named after it."""
_HIDDEN = (
    *("ref_dirs", "sampling", "survival", "selection", "decomposition", "x0", "noise_handler"),
    *("cmaes_verbose", "verb_log", "maxfevals", "parallelize"),
)
# DE hands these on to its operator, so its signature does not show them.
_PASSED_ON = {"DE": {"F": 0.5, "CR": 0.2}}


class PymooOptimiser(LibraryOptimiser):
    """pymoo's own operators and constraint handling, on the run's total violation.

    CMAES has none, and would stop once a generation is infeasible, so it gets a static penalty.
    Reference directions are Das and Dennis's, as many as `population` has room for.
    """

    library, constraint_handling = "pymoo", "own"
    citation = "Blank and Deb (2020), IEEE Access 8, 89497-89509"

    @classmethod
    def names(cls) -> Collection[str]:
        require("pymoo", "pymoo")
        return _SINGLE + _MULTI

    @classmethod
    def describe(cls, name: str) -> type[Algorithm]:
        defaults = _PASSED_ON.get(name, {})
        for kind in _lineage(name):
            defaults = plain_defaults(kind, _HIDDEN) | defaults
        if _takes(name, "ref_dirs"):
            defaults["pop_size"] = 100
        if "pop_size" in defaults:
            defaults = {"population": defaults.pop("pop_size")} | defaults
        multi = name in _MULTI
        return cls.subclass(
            name,
            defaults,
            single_objective=not multi,
            multi_objective=multi,
            constraint_handling="penalty" if name == "CMAES" else "own",
        )

    def optimise(self, bridge: Bridge) -> None:
        if self.optimiser == "CMAES" and bridge.run.dim == 1:
            raise ValueError("the package cma needs two variables, and pymoo would stop in silence")
        # The default operators are shared among instances, and some keep state.
        algorithm = copy.deepcopy(_lineage(self.optimiser)[0](**self._arguments(bridge)))
        # The run ends the search. RVEA plans by this limit, and stops a generation short of it.
        limit = bridge.run.budget + (self.parameters().get("population") or 0)
        problem = _problem(bridge, bridge.constrained and self.constraint_handling == "own")
        algorithm.setup(problem, termination=("n_eval", limit), seed=bridge.seed())
        generation = 0
        while algorithm.has_next():
            algorithm.next()
            if self.multi_objective and algorithm.n_iter != generation:
                generation = algorithm.n_iter
                bridge.run.keep_front(algorithm.opt.get("X"))

    def _arguments(self, bridge: Bridge) -> dict[str, Any]:
        run, size, arguments = bridge.run, self.parameters().get("population"), self.options()
        if _takes(self.optimiser, "ref_dirs"):
            arguments["ref_dirs"] = _directions(run.objectives, size)
            size = len(arguments["ref_dirs"])
        elif size:
            arguments["pop_size"] = size
        if _takes(self.optimiser, "sampling"):
            arguments["sampling"] = require("pymoo.core.sampling", "pymoo").Sampling()
            arguments["sampling"]._do = lambda problem, count, *_, **__: run.sample(count)
        else:
            arguments["x0"] = run.sample(1)[0]
        return arguments


def _lineage(name: str) -> list[type]:
    """The class `name`, and the named algorithms that it passes keywords on to."""
    family, module = "moo" if name in _MULTI else "soo.nonconvex", _MODULES.get(name, name.lower())
    kind = getattr(require(f"pymoo.algorithms.{family}.{module}", "pymoo"), name)
    return [base for base in kind.__mro__ if base.__name__ in _SINGLE + _MULTI]


def _takes(name: str, parameter: str) -> bool:
    return any(parameter in inspect.signature(kind).parameters for kind in _lineage(name))


def _directions(objectives: int, most: Any) -> Any:
    """The finest lattice of reference directions that has at most `most` points."""
    count = (math.comb(parts + objectives - 1, parts) for parts in itertools.count(1))
    partitions = sum(1 for _ in itertools.takewhile(lambda size: size <= most, count))
    if not partitions:
        raise ValueError(f"the population must be at least {objectives}, one for each objective")
    factory = require("pymoo.util.reference_direction", "pymoo").UniformReferenceDirectionFactory
    return factory(objectives, n_partitions=partitions).do()


def _problem(bridge: Bridge, constrained: bool) -> Any:
    def evaluate(x: Any, out: dict[str, Any], *_: Any, **__: Any) -> None:
        out["F"], violation = bridge.evaluate(x)
        if constrained:
            out["G"] = violation

    run = bridge.run
    problem = require("pymoo.core.problem", "pymoo").Problem(
        run.dim, run.objectives, n_ieq_constr=int(constrained), xl=run.lower, xu=run.upper
    )
    problem._evaluate = evaluate
    return problem
