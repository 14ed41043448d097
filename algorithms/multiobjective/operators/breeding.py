"""The tournament and mutation of NSGA-II, in the bounded form of Deb's C code."""

from algorithms.core.door import Door, box
from algorithms.multiobjective.operators.sorting import FRONT, before
from algorithms.operators.selection import another
from suites.compiled.draws import integer, uniforms
from suites.compiled.elementary import power
from suites.compiled.jit import Matrix, Vector, compiled
from suites.compiled.lanes import active, anywhere, blocks, where


@compiled
def tournament(door: Door, standing: Matrix) -> int:
    """The better standing of two members. The order of the draw settles a tie."""
    a = integer(door, len(standing))
    b = another(door, len(standing), a)
    return b if before(standing, b, a, FRONT) else a


@compiled
def polynomial_mutation(door: Door, x: Vector, pm: float, eta: float) -> None:
    """Mutate each coordinate of `x` in place, with probability `pm`."""
    lower, upper = box(door)
    for d in blocks(x.size):
        width = upper[d] - lower[d]
        mutates = (uniforms(door) < pm) & (width > 0.0) & active(d)
        if anywhere(mutates):
            draw = uniforms(door)
            down = draw <= 0.5
            room = where(down, x[d] - lower[d], upper[d] - x[d]) / width
            twice = 2.0 * where(down, draw, 1.0 - draw)
            step = 1.0 - power(twice + (1.0 - twice) * power(1.0 - room, eta + 1), 1 / (eta + 1))
            moved = x[d] + where(down, -step, step) * width
            x[d] = where(mutates, min(upper[d], max(lower[d], moved)), x[d])
