"""The rules by which jSO (Brest et al. 2017) holds F and CR back early in a run."""

from typing import NamedTuple


class Stage(NamedTuple):
    most_f: float
    least_cr: float
    pull: float
    """The step to a leader is this many times F."""
    apart: bool
    """Whether a member is barred from being its own leader."""


def stage_at(progress: float) -> Stage:
    """The rules once the share `progress` of the budget is spent."""
    return Stage(
        most_f=0.7 if progress < 0.6 else 1.0,
        least_cr=0.7 if progress < 0.25 else 0.6 if progress < 0.5 else 0.0,
        pull=0.7 if progress < 0.2 else 0.8 if progress < 0.4 else 1.2,
        apart=progress < 0.5,
    )
