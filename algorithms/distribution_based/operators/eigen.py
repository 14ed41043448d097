"""The eigenvectors of a symmetric matrix, with the same bits on every processor.

Householder's reflections make it tridiagonal, and QL steps with implicit shifts diagonal; see Golub
and Van Loan, Matrix Computations, section 8.3. Rows are padded with zeros to whole blocks.
"""

import math

from suites.compiled.jit import Matrix, Vector, compiled, inlined
from suites.compiled.lanes import add_up, blocks, indices, where, whole

_EPSILON = 2.0**-52
_MOST_STEPS = 50


@inlined
def add_multiple(target: Vector, factor: float, source: Vector) -> None:
    for d in blocks(target.size):
        target[whole(d)] = target[whole(d)] + factor * source[whole(d)]


@inlined
def _dot(a: Vector, b: Vector, count: int) -> float:
    total = 0.0
    for d in blocks(count):
        total += a[whole(d)] * b[whole(d)]
    return add_up(total)


@compiled
def decompose(a: Matrix, values: Vector, vectors: Matrix, work: Matrix) -> None:
    """Fill `values` and the rows of `vectors` from the lower triangle of `a`, which is used up."""
    n, beside = len(a), work[0]
    for i in range(n):
        for j in range(a.shape[1]):
            vectors[i, j] = 1.0 if i == j else 0.0
            if j > i:
                a[i, j] = a[j, i] if j < n else 0.0
    for last in range(n - 1, 0, -1):
        values[last] = a[last, last]
        beside[last - 1] = _reflect(a, last, work[1])
    values[0], beside[n - 1] = a[0, 0], 0.0
    for last in range(1, n):
        for i in range(last):
            add_multiple(vectors[i][:last], -_dot(vectors[i], a[last], last), a[last])
    for first in range(n):
        for _ in range(_MOST_STEPS):
            last = first
            while last < n - 1 and not _is_negligible(values, beside, last):
                last += 1
            if last == first:
                break
            _ql_step(values, beside, vectors, first, last)


@inlined
def _reflect(a: Matrix, last: int, q: Vector) -> float:
    """Clear row `last` but for the element beside its diagonal, which is returned.

    The reflection is I - u u', and u is left in that row.
    """
    u = a[last]
    for d in blocks(u.size):
        u[whole(d)] = where(indices(d) < last, u[whole(d)], 0.0)
    norm = math.copysign(math.sqrt(_dot(u, u, last)), u[last - 1])
    if norm == 0:
        return 0.0
    u[last - 1] += norm
    scale = 1 / math.sqrt(norm * u[last - 1])
    for d in blocks(last):
        u[whole(d)] = scale * u[whole(d)]
        q[whole(d)] = 0.0
    for i in range(last):
        q[i] = _dot(a[i], u, last)
    add_multiple(q[:last], -0.5 * _dot(q, u, last), u)
    for i in range(last):
        for d in blocks(last):
            a[i][whole(d)] = a[i][whole(d)] - (u[i] * q[whole(d)] + q[i] * u[whole(d)])
    return -norm


@inlined
def _is_negligible(values: Vector, beside: Vector, i: int) -> bool:
    return abs(beside[i]) <= _EPSILON * (abs(values[i]) + abs(values[i + 1]))


@inlined
def _ql_step(values: Vector, beside: Vector, vectors: Matrix, first: int, last: int) -> None:
    """Chase Wilkinson's shift up from `last` to `first`, by a rotation of each pair of rows."""
    g = (values[first + 1] - values[first]) / (2 * beside[first])
    shift = values[first] - beside[first] / (g + math.copysign(math.sqrt(g * g + 1), g))
    g, sine, cosine, moved = values[last] - shift, 1.0, 1.0, 0.0
    for i in range(last - 1, first - 1, -1):
        f, b = sine * beside[i], cosine * beside[i]
        beside[i + 1] = radius = math.sqrt(f * f + g * g)
        if radius == 0:
            values[i + 1] -= moved
            beside[last] = 0.0
            return
        sine, cosine = f / radius, g / radius
        g = values[i + 1] - moved
        r = (values[i] - g) * sine + 2 * cosine * b
        moved = sine * r
        values[i + 1], g = g + moved, cosine * r - b
        above, below = vectors[i], vectors[i + 1]
        for d in blocks(above.size):
            upper, lower = above[whole(d)], below[whole(d)]
            above[whole(d)] = cosine * upper - sine * lower
            below[whole(d)] = sine * upper + cosine * lower
    values[first] -= moved
    beside[first], beside[last] = g, 0.0
