"""Random rotations that are the same, to the last bit, on every machine."""

import functools
import math

import numpy as np

from suites.compiled.jit import Matrix, Vector

LARGEST_ROTATED = 2000
"""The largest dimension that is rotated: the matrix, and each evaluation, grow with its square."""

_SINE_TERMS = tuple((-1) ** k / math.factorial(2 * k + 1) for k in range(1, 11))
_COSINE_TERMS = tuple((-1) ** k / math.factorial(2 * k) for k in range(1, 11))


def portable_uniform(seed: tuple[int, ...], count: int) -> Vector:
    """Numbers on [0, 1). NumPy promises the raw stream of PCG64, but not that of its Generator."""
    return (np.random.PCG64(seed).random_raw(count) >> 11) * 2.0**-53


def salomon_rotation(dim: int, seed: int = 0) -> Matrix:
    """Q = T(1,2) ... T(1,D) T(2,D) ... T(D-1,D), after Salomon (1996), to apply as Q x.

    Each T turns one plane by an angle uniform in [-pi/4, pi/4]. The recipe was not checked against
    Salomon's text. Such a Q mixes coordinates less than a uniformly random rotation does.
    """
    planes = [(0, q) for q in range(1, dim)] + [(p, dim - 1) for p in range(1, dim - 1)]
    angles = (portable_uniform((dim, seed), len(planes)) - 0.5) * (math.pi / 2)
    # Polynomials, since the last bit of the C library's sine differs between systems.
    squares = angles * angles
    sines = angles + angles * squares * np.polyval(_SINE_TERMS[::-1], squares)
    cosines = 1 + squares * np.polyval(_COSINE_TERMS[::-1], squares)
    matrix = np.eye(dim)
    for (p, q), sine, cosine in zip(planes, sines, cosines, strict=True):
        left, right = matrix[:, p], matrix[:, q]
        matrix[:, p], matrix[:, q] = cosine * left - sine * right, sine * left + cosine * right
    return matrix


def product(x: Matrix, matrix: Matrix) -> Matrix:
    """x M for one row or several, summed in a fixed order, which BLAS does not promise."""
    total = np.zeros((*x.shape[:-1], matrix.shape[1]))
    for i, row in enumerate(matrix):
        total += x[..., i, None] * row
    return total


def solve(matrix: Matrix, z: Vector) -> Vector:
    """The x with x M = z, by Gauss and Jordan's elimination, in a fixed order."""
    system = np.column_stack([matrix.T, z])
    for i in range(len(z)):
        pivot = i + int(np.argmax(abs(system[i:, i])))
        system[[i, pivot]] = system[[pivot, i]]
        row = system[i] / system[i, i]
        system -= np.outer(system[:, i], row)
        system[i] = row
    return system[:, -1].copy()


@functools.lru_cache(8)
def uniform_rotation(dim: int, seed: int) -> Matrix:
    """A rotation that favours no direction, as a product of reflections (Stewart 1980)."""
    matrix, determinant = np.eye(dim), 1.0
    for size in range(2, dim + 1):
        # Twelve uniform numbers stand in for a normal one, which would need the C library.
        w = portable_uniform((dim, size, seed), 12 * size).reshape(12, size).sum(axis=0) - 6
        sign = math.copysign(1.0, w[0])
        w[0] += sign * math.sqrt(math.fsum(w * w))
        corner = matrix[-size:, -size:]
        corner[0, 0] = -sign
        corner -= np.outer(w * (2 / math.fsum(w * w)), (w[:, None] * corner).sum(axis=0))
        determinant *= sign
    matrix[:, -1] *= determinant
    # The problems of a suite share it, since a large one takes seconds to make.
    matrix.flags.writeable = False
    return matrix
