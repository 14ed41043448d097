"""P13 and P14: tours of the planets with gravity assists, and one manoeuvre on each leg.

This is the MATLAB version of the MGA-1DSM model of Vinkó and Izzo (2008). The variables are the
launch's date, speed and two angles; each leg's days; the share of each before its manoeuvre; each
fly-by's pericentre, in radii of the planet; and the angle of each fly-by's plane.
"""

import math

import numpy as np

from suites.competitions.cec2011.constants import columns, read
from suites.competitions.cec2011.physics.orbits import SUN, coast, lambert
from suites.competitions.cec2011.physics.space import Triple, cross, dot, minus, mix, norm, unit
from suites.compiled.elementary import cos2pi, sin2pi
from suites.compiled.jit import Matrix, Vector, inlined
from suites.compiled.kernel import kernel
from suites.compiled.lanes import Block, Lanes, blocks, floor, sqrt
from suites.compiled.memory import scratch
from suites.objective import CompiledObjective
from suites.problem import Problem

_DAY, _ASTRONOMICAL_UNIT = 86400.0, 149597870.691
_ELEMENTS = ("axis", "eccentricity", "inclination", "node", "perihelion", "mean_anomaly")
_CAPTURE_PERICENTRE, _CAPTURE_ECCENTRICITY = 2640.0, 0.704


@inlined
def _element(cubic: Matrix, i: Block, centuries: Lanes) -> Lanes:
    inner = cubic[2][i] + cubic[3][i] * centuries
    return cubic[0][i] + (cubic[1][i] + inner * centuries) * centuries


@inlined
def _sine_and_cosine(turns: Lanes) -> tuple[Lanes, Lanes]:
    return sin2pi(turns), cos2pi(turns)


@inlined
def _ephemerides(dates: Vector, elements: Matrix, states: Vector) -> None:
    """Each planet's position and velocity on its date: a lane a planet, eight places an axis."""
    for i in blocks(8):
        centuries = (dates[i] + 36525) / 36525
        a = _element(elements[0], i, centuries) * _ASTRONOMICAL_UNIT
        e = _element(elements[1], i, centuries)
        sin_tilt, cos_tilt = _sine_and_cosine(_element(elements[2], i, centuries) / 360)
        sin_node, cos_node = _sine_and_cosine(_element(elements[3], i, centuries) / 360)
        sin_peri, cos_peri = _sine_and_cosine(_element(elements[4], i, centuries) / 360)
        degrees = _element(elements[5], i, centuries)
        anomaly = mean = (degrees - 360 * floor(degrees / 360)) / 360
        # Halley's method, in turns. Two steps leave under 1e-9 for Mercury, the worst case.
        for _ in range(3):
            sine, cosine = _sine_and_cosine(anomaly)
            miss, slope = 2 * math.pi * (mean - anomaly) + e * sine, 1 - e * cosine
            step = miss * slope / (slope * slope + 0.5 * miss * e * sine)
            anomaly += step * (0.5 / math.pi)
        sine, cosine = sine + step * cosine, cosine - step * sine

        b, rate = a * sqrt(1 - e * e), sqrt(SUN / a**3) / (1 - e * cosine)
        in_plane = ((a * (cosine - e), b * sine), (-a * rate * sine, b * rate * cosine))
        for part, (along, across) in enumerate(in_plane):
            nodal = along * cos_peri - across * sin_peri
            rising = along * sin_peri + across * cos_peri
            states[i + 24 * part] = nodal * cos_node - rising * cos_tilt * sin_node
            states[i + (24 * part + 8)] = nodal * sin_node + rising * cos_tilt * cos_node
            states[i + (24 * part + 16)] = rising * sin_tilt


@inlined
def _planet(states: Vector, k: int) -> tuple[Triple, Triple]:
    position = states[k], states[k + 8], states[k + 16]
    return position, (states[k + 24], states[k + 32], states[k + 40])


@inlined
def _launch(position: Triple, velocity: Triple, speed: float, u: float, v: float) -> Triple:
    ahead, up = unit(velocity), unit(cross(position, velocity))
    level = mix(math.cos(2 * math.pi * u), ahead, math.sin(2 * math.pi * u), cross(up, ahead))
    direction = mix(2 * math.sqrt(max(v * (1 - v), 0.0)), level, 1 - 2 * v, up)
    return mix(1.0, velocity, speed, direction)


@inlined
def _fly_by(relative: Triple, planet: Triple, pericentre: float, plane: float) -> Triple:
    """The velocity after a fly-by. `pericentre` is over the planet's gravitational parameter."""
    half_sine = 1 / (1 + pericentre * dot(relative, relative))
    sine, cosine = 2 * half_sine * math.sqrt(1 - half_sine**2), 1 - 2 * half_sine**2
    side = unit(cross(relative, planet))
    turn = mix(math.cos(plane) * norm(relative), side, math.sin(plane), cross(relative, side))
    return mix(1.0, mix(cosine, relative, sine, turn), 1.0, planet)


@kernel
def _velocity_change(x: Vector, elements: Matrix, bodies: Matrix, capture: int) -> float:
    """`bodies` holds the gravitational parameter and the radius of each planet of the tour."""
    legs, dates, states = len(bodies) - 1, scratch(8), scratch(48)
    dates[0] = x[0]
    for leg in range(7):
        dates[leg + 1] = dates[leg] + (x[4 + leg] if leg < legs else 0.0)
    _ephemerides(dates, elements, states)

    position, planet = _planet(states, 0)
    velocity = relative = _launch(position, planet, x[1], x[2], x[3])
    total = 0.0
    for leg in range(legs):
        if leg:
            pericentre = x[3 + 2 * legs + leg] * bodies[leg, 1] / bodies[leg, 0]
            velocity = _fly_by(relative, planet, pericentre, x[2 + 3 * legs + leg])
        seconds, share = x[4 + leg] * _DAY, x[4 + legs + leg]
        manoeuvre, before = coast(position, velocity, share * seconds)
        position, planet = _planet(states, leg + 1)
        after, arrival = lambert(manoeuvre, position, (1 - share) * seconds)
        total += norm(minus(after, before))
        relative = minus(arrival, planet)

    if capture:
        well = bodies[legs, 0] / _CAPTURE_PERICENTRE
        arriving = math.sqrt(dot(relative, relative) + 2 * well)
        total += abs(arriving - math.sqrt((1 + _CAPTURE_ECCENTRICITY) * well))
    else:
        total += x[1] + norm(relative)
    return math.inf if math.isnan(total) else total


def mission(name: str) -> Problem:
    data = read("missions")
    tour = [data["planets"][planet] for planet in data[name]["tour"]]
    # The spare lanes repeat the last planet.
    cubics = [[planet[key] for key in _ELEMENTS] for planet in (tour + tour[-1:] * 8)[:8]]
    bodies = [[planet.get(key, math.nan) for key in ("gravity", "radius")] for planet in tour]
    bound = _velocity_change.bind(
        np.transpose(cubics, (1, 2, 0)), np.array(bodies, dtype=float), int(data[name]["capture"])
    )
    lower, upper = columns(data[name]["bounds"] + [[-math.pi, math.pi]] * (len(tour) - 2))
    return Problem(objective=CompiledObjective(bound), lower=lower, upper=upper)
