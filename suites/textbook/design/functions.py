"""The engineering design problems. Every constraint is met at or below 0."""

import math

from suites.compiled.jit import Vector, inlined
from suites.compiled.kernel import kernel

YOUNG, SHEAR = 30e6, 12e6
"""The moduli of the welded beam's steel."""
_LOAD, _OVERHANG = 6000.0, 14.0
_ROOT_2 = math.sqrt(2)
_CLUTCH_SPEED = 250 * math.pi / 30


@inlined
def _weld(x: Vector, g: Vector, polar: float, divisor: float, stiffness: float) -> float:
    """The cost; the shear, bending and size constraints come first in `g`, and buckling last."""
    weld, length, height, width = x[0], x[1], x[2], x[3]
    radius = math.sqrt(length**2 / 4 + (weld + height) ** 2 / 4)
    inertia = polar * _ROOT_2 * weld * length * (length**2 / divisor + (weld + height) ** 2 / 4)
    direct = _LOAD / (_ROOT_2 * weld * length)
    torsion = _LOAD * (_OVERHANG + length / 2) * radius / inertia
    taper = 1 - height * math.sqrt(YOUNG / (4 * SHEAR)) / (2 * _OVERHANG)
    g[0] = math.sqrt(direct**2 + direct * torsion * length / radius + torsion**2) - 13600
    g[1] = 6 * _LOAD * _OVERHANG / (width * height**2) - 30000
    g[2] = weld - width
    g[-1] = _LOAD - 4.013 * stiffness * height * width**3 / _OVERHANG**2 * taper
    return 1.10471 * weld**2 * length + 0.04811 * height * width * (_OVERHANG + length)


@kernel
def welded_beam(x: Vector, g: Vector, polar: float, divisor: float, stiffness: float) -> float:
    """The forms differ in two numbers of the weld's polar moment, and in the buckling load."""
    weld, length, height, width = x[0], x[1], x[2], x[3]
    g[3] = 0.10471 * weld**2 + 0.04811 * height * width * (_OVERHANG + length) - 5
    g[4] = 0.125 - weld
    g[5] = 4 * _LOAD * _OVERHANG**3 / (YOUNG * height**3 * width) - 0.25
    return _weld(x, g, polar, divisor, stiffness)


@kernel
def welded_beam_rc19(x: Vector, g: Vector) -> float:
    g[3] = 6 * _LOAD * _OVERHANG**3 / (YOUNG * x[2] ** 2 * x[3]) - 0.25
    return _weld(x, g, 2.0, 4.0, YOUNG / math.sqrt(30))


@kernel
def pressure_vessel(x: Vector, g: Vector, unit: float) -> float:
    """The two thicknesses are counted in `unit`."""
    shell, head, radius, length = unit * x[0], unit * x[1], x[2], x[3]
    g[0] = 0.0193 * radius - shell
    g[1] = 0.00954 * radius - head
    g[2] = 1296000 - math.pi * radius**2 * length - 4 / 3 * math.pi * radius**3
    g[3] = length - 240
    material = 0.6224 * shell * radius * length + 1.7781 * head * radius**2
    return material + 3.1661 * shell**2 * length + 19.84 * shell**2 * radius


@kernel
def spring(x: Vector, g: Vector) -> float:
    wire, coil, turns = x[0], x[1], x[2]
    stress = (4 * coil**2 - wire * coil) / (12566 * (coil * wire**3 - wire**4))
    g[0] = 1 - coil**3 * turns / (71785 * wire**4)
    g[1] = stress + 1 / (5108 * wire**2) - 1
    g[2] = 1 - 140.45 * wire / (coil**2 * turns)
    g[3] = (wire + coil) / 1.5 - 1
    return (turns + 2) * coil * wire**2


@kernel
def speed_reducer(x: Vector, g: Vector, shaft_weight: float, torque_term: float) -> float:
    face, module, teeth = x[0], x[1], x[2]
    span_1, span_2, shaft_1, shaft_2 = x[3], x[4], x[5], x[6]
    pitch = module * teeth
    g[0] = 27 / (face * module * pitch) - 1
    g[1] = 397.5 / (face * pitch**2) - 1
    g[2] = 1.93 * span_1**3 / (pitch * shaft_1**4) - 1
    g[3] = 1.93 * span_2**3 / (pitch * shaft_2**4) - 1
    g[4] = math.sqrt((745 * span_1 / pitch) ** 2 + torque_term) / (110 * shaft_1**3) - 1
    g[5] = math.sqrt((745 * span_2 / pitch) ** 2 + 157.5e6) / (85 * shaft_2**3) - 1
    g[6] = pitch / 40 - 1
    g[7] = 5 * module / face - 1
    g[8] = face / (12 * module) - 1
    g[9] = (1.5 * shaft_1 + 1.9) / span_1 - 1
    g[10] = (1.1 * shaft_2 + 1.9) / span_2 - 1
    return (
        0.7854 * face * module**2 * (3.3333 * teeth**2 + 14.9334 * teeth - 43.0934)
        - 1.508 * face * (shaft_1**2 + shaft_2**2)
        + shaft_weight * (shaft_1**3 + shaft_2**3)
        + 0.7854 * (span_1 * shaft_1**2 + span_2 * shaft_2**2)
    )


@kernel
def three_bar_truss(x: Vector, g: Vector) -> float:
    outer, middle = x[0], x[1]
    stiffness = _ROOT_2 * outer**2 + 2 * outer * middle
    g[0] = 2 * (_ROOT_2 * outer + middle) / stiffness - 2
    g[1] = 2 * middle / stiffness - 2
    g[2] = 2 / (outer + _ROOT_2 * middle) - 2
    return 100 * (2 * _ROOT_2 * outer + middle)


@kernel
def gear_train(x: Vector) -> float:
    return (1 / 6.931 - x[0] * x[1] / (x[2] * x[3])) ** 2


@kernel
def cantilever(x: Vector, g: Vector) -> float:
    g[0] = 61 / x[0] ** 3 + 37 / x[1] ** 3 + 19 / x[2] ** 3 + 7 / x[3] ** 3 + 1 / x[4] ** 3 - 1
    return 0.0624 * (x[0] + x[1] + x[2] + x[3] + x[4])


@inlined
def _clutch(
    x: Vector, g: Vector, thickness: float, force: float, radius: float, torque: float
) -> float:
    """`radius` is the one at which the sliding speed is taken."""
    inner, outer, surfaces = x[0], x[1], x[4]
    area = math.pi * (outer**2 - inner**2)
    pressure, speed = force / area, _CLUTCH_SPEED * radius
    stopping_time = 55 * _CLUTCH_SPEED / (torque + 3)
    g[0] = 20 + inner - outer
    g[1] = (surfaces + 1) * (thickness + 0.5) - 30
    g[2] = pressure - 1
    g[3] = pressure * speed - 10
    g[4] = speed - 10
    g[5] = stopping_time - 15
    g[6] = 60 - torque
    g[7] = -stopping_time
    return 7.8e-6 * area * thickness * (surfaces + 1)


@kernel
def clutch_brake(x: Vector, g: Vector) -> float:
    """As in the program of RC21: the radius has a product for a difference, and the torque mm."""
    cubes = x[1] ** 3 - x[0] ** 3
    radius = 2 / 3 * cubes / (x[1] ** 2 * x[0] ** 2)
    return _clutch(x, g, x[2], x[3], radius, 0.4 * x[3] * x[4] * cubes / (x[1] ** 2 - x[0] ** 2))


@kernel
def clutch_brake_discrete(x: Vector, g: Vector) -> float:
    """The thickness is counted in half millimetres, and the force in tens of newtons."""
    radius = 2e-3 / 3 * (x[1] ** 3 - x[0] ** 3) / (x[1] ** 2 - x[0] ** 2)
    force = 10 * x[3]
    return _clutch(x, g, 0.5 * x[2], force, radius, 0.5 * force * x[4] * radius)


@kernel
def tubular_column(x: Vector, g: Vector, price: float) -> float:
    diameter, wall = x[0], x[1]
    section = math.pi * diameter * wall
    g[0] = 2500 / (500 * section) - 1
    g[1] = 8 * 2500 * 250**2 / (0.85e6 * math.pi**2 * section * (diameter**2 + wall**2)) - 1
    return price * diameter * wall + 2 * diameter
