"""What a results folder keeps of a problem."""

import numpy as np

from analysis.stored.manifest import Place, ProblemRecord
from suites import Problem

_NEAR = 1e-6
"""The share of a variable's range within which two places count as one."""


def optimum_place(problem: Problem) -> Place | None:
    if problem.optimum_x is None:
        return None
    free = problem.lower < problem.upper
    x, lower, upper = (
        np.asarray(values)[free] for values in (problem.optimum_x, problem.lower, problem.upper)
    )
    shares = (x - lower) / (upper - lower)
    if (abs(shares - 0.5) <= _NEAR).all():
        return "centre"
    return "diagonal" if len(shares) > 1 and np.ptp(shares) <= _NEAR else "elsewhere"


def problem_record(
    forms: list[Problem], instances: tuple[int, ...], evaluations: int
) -> ProblemRecord:
    """`forms` holds the problem in each of `instances`, or else alone."""
    problem = forms[0]
    optima = tuple(float(one.optimum) for one in forms if one.optimum is not None)
    maximised = tuple(map(bool, np.atleast_1d(problem.maximise)))
    return ProblemRecord(
        id=problem.id,
        dim=problem.dim,
        evaluations=evaluations,
        objectives=problem.objectives,
        constrained=problem.constrained,
        maximise=all(maximised),
        optimum=optima[0] if optima else None,
        optimum_proven=problem.optimum_proven,
        threshold=float(problem.threshold),
        source=problem.source,
        revision=problem.revision,
        title=problem.title,
        tags=tuple(sorted(problem.tags)),
        optimum_at=optimum_place(problem),
        floor=problem.floor,
        maximise_each=maximised if len(set(maximised)) > 1 else (),
        instances=instances,
        optima=optima if instances else (),
    )
