"""P06: a polyphase code for spread-spectrum radar."""

import math

import numpy as np

from suites.compiled.elementary import cos, sin
from suites.compiled.jit import Vector
from suites.compiled.kernel import kernel
from suites.compiled.lanes import blocks, indices, lane, largest, where, whole
from suites.compiled.memory import scratch
from suites.objective import CompiledObjective
from suites.problem import Problem

_PHASES = 20
_LOBES, _MIRRORED = 2 * _PHASES, 2 * _PHASES + 8


@kernel
def _highest_lobe(x: Vector, offsets: Vector) -> float:
    """The largest of 0.5 and the sums over j > p / 2 of cos(S_j - S_|p-j|), S the partial sums.

    The official code forms no negated sums. Each cosine is expanded, so only those of S are needed.
    """
    sums, cosines, sines = scratch(24), scratch(_MIRRORED), scratch(_MIRRORED)
    total = 0.0
    for j in range(sums.size):
        sums[j] = total
        total += x[j] if j < _PHASES else 0.0
    for i in blocks(sums.size):
        cosines[i + _PHASES], sines[i + _PHASES] = cos(sums[i]), sin(sums[i])
    # Mirrored about S_0, so that neighbouring p read neighbouring places.
    for j in range(1, _PHASES + 1):
        cosines[_PHASES - j], sines[_PHASES - j] = cosines[_PHASES + j], sines[_PHASES + j]
    highest = 0.5
    for p in blocks(_LOBES):
        lobe = offsets[p]
        for j in range(int(lane(indices(p), 0)) // 2 + 1, _PHASES + 1):
            own, others = _PHASES + j, whole(p) + (_PHASES - j)
            term = cosines[own] * cosines[others] + sines[own] * sines[others]
            lobe += where(indices(p) < 2 * j, term, 0.0)
        highest = max(highest, lobe)
    return largest(highest)


def radar() -> Problem:
    # There is no lobe 0.
    offsets = np.r_[-np.inf, np.where(np.arange(1, _LOBES) % 2, 0.0, 0.5)]
    return Problem(
        objective=CompiledObjective(_highest_lobe.bind(offsets)),
        lower=np.zeros(_PHASES),
        upper=np.full(_PHASES, 2 * math.pi),
    )
