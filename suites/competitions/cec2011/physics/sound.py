"""P01: the six parameters of a frequency-modulated sound."""

import math

import numpy as np

from suites.compiled.elementary import sin2pi
from suites.compiled.jit import Vector, inlined
from suites.compiled.kernel import kernel
from suites.compiled.lanes import add_up, blocks, only, whole
from suites.compiled.memory import scratch
from suites.objective import CompiledObjective
from suites.problem import Problem

_SAMPLES, _PADDED = 101, 104
_TARGET = (1.0, 5.0, -1.5, 4.8, 2.0, 4.9)


@inlined
def _synthesise(x: Vector, times: Vector, wave: Vector) -> None:
    """a1 sin(w1 t + a2 sin(w2 t + a3 sin(w3 t))), from the inside out. Phases are in turns."""
    for t in range(_PADDED):
        wave[t] = 0.0
    for layer in (4, 2, 0):
        amplitude, frequency = x[layer] / (2 * math.pi) if layer else x[0], x[layer + 1]
        for block in blocks(_PADDED):
            t = whole(block)
            wave[t] = amplitude * sin2pi(frequency * times[t] + wave[t])


@kernel
def _mismatch(x: Vector, times: Vector, sought: Vector, target: Vector) -> float:
    # The target is made at the first call, by the same arithmetic, so the minimum is exactly 0.
    if math.isnan(target[0]):
        _synthesise(sought, times, target)
    wave = scratch(_PADDED)
    _synthesise(x, times, wave)
    total = 0.0
    for t in blocks(_SAMPLES):
        total += only(t, (wave[t] - target[t]) ** 2)
    return add_up(total)


def sound() -> Problem:
    bound = _mismatch.bind(np.arange(_PADDED) / 100, _TARGET, np.full(_PADDED, np.nan))
    return Problem(
        objective=CompiledObjective(bound), lower=np.full(6, -6.4), upper=np.full(6, 6.35)
    )
