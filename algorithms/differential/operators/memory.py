"""What the adaptive DEs learn from their successes."""

import math

import numpy as np

from algorithms.core.door import Door, Score, objective_of, state_at, violation_of
from suites.compiled.draws import integer, normals, uniforms
from suites.compiled.elementary import cos2pi, sin2pi
from suites.compiled.jit import Vector, compiled, inlined
from suites.compiled.lanes import active, anywhere, blocks, where

FROZEN = -1.0
"""The terminal value in a memory of CR. A negative slot gives every member a CR of 0."""


class Memory:
    """The centres about which F or CR is drawn. Its slots are written in turn.

    With `fixed`, one more slot holds that value for good; `idle` turns of each round write nothing.
    """

    def __init__(self, slots: int, start: float, fixed: float | None = None, idle: int = 0) -> None:
        self.centres = np.array([start] * slots + ([] if fixed is None else [fixed]))
        self._slots, self._turns, self._turn = slots, slots + idle, 0

    @property
    def due(self) -> float:
        """The value of the slot whose turn it is."""
        return self.centres.item(self._turn)

    def write(self, value: float) -> None:
        if self._turn < self._slots:
            self.centres[self._turn] = value
        self._turn = (self._turn + 1) % self._turns

    def blend(self, value: float, rate: float = 0.5) -> None:
        """Move the slot whose turn it is by the share `rate` of the way to `value`."""
        self.write((1 - rate) * self.due + rate * value)


@compiled
def draw_parameters(
    door: Door,
    centres_f: Vector,
    centres_cr: Vector,
    most_f: float,
    least_cr: float,
    f: Vector,
    cr: Vector,
) -> None:
    """About a random slot: a normal CR, and a Cauchy F that is drawn until it is positive."""
    for i in range(f.size):
        slot = integer(door, centres_f.size)
        f[i], cr[i] = centres_f[slot], centres_cr[slot]
    for k in blocks(f.size):
        cr[k] = min(max(where(cr[k] < 0, 0.0, cr[k] + 0.1 * normals(door)), least_cr), 1.0)
        drawn = 0.0 * f[k]
        while anywhere((drawn <= 0) & active(k)):
            turn = 0.5 * (uniforms(door) - 0.5)
            drawn = where(drawn <= 0, f[k] + 0.1 * sin2pi(turn) / cos2pi(turn), drawn)
        f[k] = min(drawn, most_f)


@inlined
def gain(door: Door, before: Score, after: Score) -> float:
    """The weight of a success: its fall in violation if it has one, and else in the objective."""
    level = state_at(door).level
    fall = max(violation_of(before), level) - max(violation_of(after), level)
    fall = fall if fall else objective_of(before) - objective_of(after)
    return fall if fall < math.inf else 0.0


@inlined
def _moments(values: Vector, weights: Vector) -> tuple[float, float, float]:
    """The sums of w, w s and w s^2. The weights are scaled, so that tiny ones do not underflow."""
    most = total = first = second = 0.0
    for i in range(values.size):
        most = max(most, weights[i])
    for i in range(values.size):
        weight = weights[i] / most
        total += weight
        first += weight * values[i]
        second += weight * values[i] * values[i]
    return total, first, second


@compiled
def mean(values: Vector, weights: Vector) -> float:
    """The weighted arithmetic mean."""
    total, first, _ = _moments(values, weights)
    return first / total


@compiled
def lehmer(values: Vector, weights: Vector, least: float, otherwise: float) -> float:
    """The weighted Lehmer mean if the arithmetic mean exists and is above `least`."""
    total, first, second = _moments(values, weights)
    return second / first if first > least * total else otherwise
