"""Random numbers in compiled code, from SplitMix64 (Steele, Lea and Flood 2014).

Its state is a counter, so eight draws are made at once. A stream is the address of that counter.
A run's door and a kernel's context both begin with one, and so serve as streams.
"""

import math
from collections.abc import Sequence
from typing import Any, TypeAlias

from llvmlite import ir
from numba.core import types

from suites.compiled.elementary import cos2pi, log
from suites.compiled.jit import Integers, inlined
from suites.compiled.lane_types import FLOATS, INT32, LANES, WIDTH, broadcast
from suites.compiled.lanes import Lanes, lane, operation, sqrt
from suites.compiled.memory import WORD

Stream: TypeAlias = int

_INCREMENT = 0x9E3779B97F4A7C15


def _advance(builder: Any, stream: Any, draws: int) -> Any:
    """Emit the step past `draws` numbers, and give the counter as it was."""
    place = builder.inttoptr(stream, WORD.as_pointer())
    counter = builder.load(place)
    builder.store(builder.add(counter, WORD(draws * _INCREMENT % 2**64)), place)
    return counter


def _mix(builder: Any, z: Any) -> Any:
    """Emit SplitMix64's output for the counters `z`."""
    for shift, factor in ((30, 0xBF58476D1CE4E5B9), (27, 0x94D049BB133111EB)):
        z = builder.mul(builder.xor(z, builder.lshr(z, z.type(shift))), z.type(factor))
    return builder.xor(z, builder.lshr(z, z.type(31)))


def _words(builder: Any, stream: Any, places: Sequence[int]) -> Any:
    """Emit the next outputs as a vector, in the order of `places`."""
    count = len(places)
    steps = ir.VectorType(WORD, count)([(i + 1) * _INCREMENT % 2**64 for i in places])
    counter = broadcast(builder, _advance(builder, stream, count), count)
    return _mix(builder, builder.add(counter, steps))


def _unit_interval(builder: Any, z: Any, floats: Any) -> Any:
    """Emit the top 52 bits of the words `z` as floats in [0, 1)."""
    one_to_two = builder.or_(builder.lshr(z, z.type(12)), z.type(1023 << 52))
    return builder.fsub(builder.bitcast(one_to_two, floats), floats(1.0))


@operation(types.float64, types.int64)
def uniform(builder: Any, stream: Any) -> Any:
    """One number, uniform on [0, 1)."""
    counter = builder.add(_advance(builder, stream, 1), WORD(_INCREMENT))
    return _unit_interval(builder, _mix(builder, counter), ir.DoubleType())


@operation(LANES, types.int64)
def uniforms(builder: Any, stream: Any) -> Any:
    """A number in each lane, uniform on [0, 1)."""
    return _unit_interval(builder, _words(builder, stream, range(WIDTH)), FLOATS)


@operation(LANES, types.int64)
def coarse_uniforms(builder: Any, stream: Any) -> Any:
    """The same with 32 bits each, at half the cost: for weights and odds, not for positions."""
    # Each half of a word becomes the low half of the float 2^20, whose last bit is worth 2^-32.
    # With the middle words swapped, AVX2 does that without crossing between a register's halves.
    kind = ir.VectorType(INT32, WIDTH)
    halves = builder.bitcast(_words(builder, stream, (0, 2, 1, 3)), kind)
    halves = builder.xor(halves, kind([2**31] * WIDTH))
    pairs = [place for low in (0, 1, 4, 5, 2, 3, 6, 7) for place in (low, WIDTH + low)]
    order = ir.VectorType(INT32, 2 * WIDTH)(pairs)
    floats = builder.shuffle_vector(halves, kind([(1023 + 20) << 20] * WIDTH), order)
    return builder.fsub(builder.bitcast(floats, FLOATS), FLOATS(2.0**20))


@inlined
def normals(stream: Stream) -> Lanes:
    """A standard normal number in each lane, after Box and Muller."""
    return sqrt(-2.0 * log(1.0 - uniforms(stream))) * cos2pi(uniforms(stream))


@inlined
def normal(stream: Stream) -> float:
    """One standard normal number."""
    return lane(normals(stream), 0)


@inlined
def integer(stream: Stream, count: int) -> int:
    """One of 0, ..., count - 1."""
    return math.trunc(uniform(stream) * count)


@inlined
def shuffle(stream: Stream, order: Integers) -> None:
    """Fill `order` with a random permutation of its indices."""
    for i in range(order.size):
        j = integer(stream, i + 1)
        order[i] = order[j]
        order[j] = i
