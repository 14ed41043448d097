"""Motion about the Sun, in kilometres and seconds."""

import math

from suites.competitions.cec2011.physics.space import (
    Triple,
    cross,
    dot,
    minus,
    mix,
    norm,
    times,
    unit,
)
from suites.compiled.jit import inlined

SUN = 1.32712428e11
"""The Sun's gravitational parameter."""


@inlined
def _angle(sine: float, cosine: float) -> float:
    """atan2 on the unit circle, from whichever of two quicker functions is accurate there."""
    if abs(cosine) < 0.9:
        return math.copysign(math.acos(cosine), sine)
    return math.asin(sine) if cosine > 0 else math.copysign(math.pi, sine) - math.asin(sine)


@inlined
def _anomaly(mean: float, e: float) -> tuple[float, float]:
    """The sine and cosine of the E where Newton's method on E - e sin E = M stops.

    The official start chooses the root when e > 1. Well below that, a nearer one finds the same.
    """
    anomaly = mean + e * (math.sin(mean) if e < 0.7 else math.cos(mean))
    sine, cosine = math.sin(anomaly), math.cos(anomaly)
    for _ in range(100):
        step = (mean - anomaly + e * sine) / (1 - e * cosine)
        anomaly += step
        if abs(step) < 0.1:
            # So small a turn is exact by its series, and much quicker.
            s = step * step
            rise = step - step * s * (1 / 6 - s * (1 / 120 - s * (1 / 5040 - s * (1 / 362880))))
            fall = s * (1 / 2 - s * (1 / 24 - s * (1 / 720 - s * (1 / 40320))))
            turn = cosine * rise - sine * fall, sine * rise + cosine * fall
            sine, cosine = sine + turn[0], cosine - turn[1]
        else:
            sine, cosine = math.sin(anomaly), math.cos(anomaly)
        if not abs(step) > 1e-10:
            break
    return sine, cosine


@inlined
def coast(position: Triple, velocity: Triple, seconds: float) -> tuple[Triple, Triple]:
    """The position and velocity after a time without thrust.

    On a hyperbola the official code solves the elliptic Kepler equation and reads the root as a
    Gudermannian, which puts the craft at an unrelated point of its orbit. That is kept.
    """
    momentum = cross(position, velocity)
    eccentricity = minus(times(1 / SUN, cross(velocity, momentum)), unit(position))
    e = norm(eccentricity)
    p = times(1 / e, eccentricity)
    q = cross(unit(momentum), p)
    flatness = abs(1 - e * e)
    a = dot(momentum, momentum) / (SUN * flatness)
    b, motion = a * math.sqrt(flatness), math.sqrt(SUN / a**3)
    height = dot(position, q) / b
    if e < 1:
        mean = _angle(height, dot(position, p) / a + e) - e * height
    else:
        mean = e * height - math.asinh(height)
    sine, cosine = _anomaly(mean + seconds * motion, e)
    if e < 1:
        along, across, rate = a * (cosine - e), b * sine, motion / (1 - e * cosine)
        return mix(along, p, across, q), mix(-a * rate * sine, p, b * rate * cosine, q)
    along, across, rate = a * (e - 1 / cosine), b * sine / cosine, motion / (e - cosine)
    return mix(along, p, across, q), mix(-a * rate * sine, p, b * rate, q)


@inlined
def _first_guess(shape: float, gap: float, time: float) -> float:
    """An x from the times of the ellipse of least energy, x = 0, and of the parabola, x = 1."""
    least, parabolic = math.acos(shape) + shape * math.sqrt(gap), 2 / 3 * (1 - shape**3)
    if time >= least:
        return (least - time) / (time - least + 4)
    if time > parabolic:
        return parabolic * (least - time) / (time * (least - parabolic))
    return 2.5 * parabolic * (parabolic - time) / (time * (1 - shape**5)) + 1


@inlined
def _conic(shape: float, gap: float, time: float) -> float:
    """Izzo's x for his lambda (`shape`), 1 - lambda^2 (`gap`) and T, by Householder's method."""
    x, low, high = _first_guess(shape, gap, time), -1.0, math.inf
    for _ in range(60):
        w, y = 1 - x * x, math.sqrt(gap + (shape * x) ** 2)
        root, inverse = math.sqrt(abs(w)), 1 / w
        sine = (y - x * shape) * root
        psi = _angle(abs(sine), x * y + shape * w) if w > 0 else math.asinh(sine)
        t = (psi / root - x + shape * y) * inverse
        ratio = shape / y
        d1 = (3 * t * x - 2 + 2 * shape**2 * ratio * x) * inverse
        d2 = (3 * t + 5 * x * d1 + 2 * gap * ratio**3) * inverse
        d3 = (7 * x * d2 + 8 * d1 - 6 * gap * ratio**5 * x) * inverse
        miss = t - time
        step = miss * (d1 * d1 - miss * d2 / 2) / (d1 * (d1 * d1 - miss * d2) + d3 * miss**2 / 6)
        # The order is four, so such a step leaves only rounding error.
        if abs(step) < 1e-4 * min(y, 1 + x) and abs(miss) < 1e-3 * time:
            return x - step
        # The time falls as x grows, which brackets the root against a wild step.
        low, high = (x, high) if miss > 0 else (low, x)
        x = x - step if low < x - step < high else min((low + high) / 2, 2 * abs(low) + 1)
    return x


@inlined
def lambert(start: Triple, end: Triple, seconds: float) -> tuple[Triple, Triple]:
    """The velocities at both ends of the prograde arc of less than a turn, after Izzo (2015)."""
    r1, r2, chord = norm(start), norm(end), norm(minus(end, start))
    u1, u2 = times(1 / r1, start), times(1 / r2, end)
    s, mean_radius = (r1 + r2 + chord) / 2, math.sqrt(r1 * r2)
    normal = unit(cross(u1, u2))
    sense = 1.0 if normal[2] > 0 else -1.0
    shape, gap = sense * mean_radius * norm(mix(0.5, u1, 0.5, u2)) / s, chord / s
    x = _conic(shape, gap, seconds * math.sqrt(2 * SUN / s**3))
    y, scale = math.sqrt(gap + (shape * x) ** 2), math.sqrt(SUN * s / 2)
    outward, skew = scale * (shape * y - x), scale * (shape * y + x) * ((r1 - r2) / chord)
    momentum = sense * scale * mean_radius * norm(minus(u1, u2)) / chord * (y + shape * x)
    return (
        mix((outward - skew) / r1, u1, momentum / r1, cross(normal, u1)),
        mix(-(outward + skew) / r2, u2, momentum / r2, cross(normal, u2)),
    )
