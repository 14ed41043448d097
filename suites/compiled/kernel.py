"""A benchmark function as compiled code that any other compiled code can call.

    @kernel
    def shifted(x: Vector, context: Context, z: Vector, shift: Vector, inner: Callee) -> float:
        for i in blocks(x.size):
            z[i] = x[i] - shift[i]
        return call(inner, z, context)

    shifted.bind(np.empty(30), shift, sphere.bind())

A kernel sees one point, so its value cannot depend on the batch. It returns the objective. These
parameter names are filled in for it:

    x        the point, which it must not change
    f, g, h  vectors to fill: several objectives (then return 0.0), inequalities, equalities
    context  to pass on to `call`, and the stream for noise

The other parameters are data, given to `bind` in their order: numbers, arrays, other bound kernels
or a list of those. Nothing is compiled until a point is evaluated.
"""

import functools
import inspect
from collections.abc import Callable
from typing import Any, TypeAlias

import numba
import numpy as np
from llvmlite import ir
from numba.core import types
from numba.extending import intrinsic, typeof_impl

from suites.compiled.jit import Vector, c_function, inlined
from suites.compiled.memory import VECTOR, address_of, build_array, caller, load_word, words_at

Callee: TypeAlias = int
Context: TypeAlias = int

# A context is the noise counter, then the address and size of each of f, g and h.
CONTEXT_WORDS = 7
OUTPUT_WORD = {"f": 1, "g": 3, "h": 5}
_ENTRY = types.float64(*[types.int64] * 4)
_call_entry = caller(types.float64)


@inlined
def call(callee: Callee, x: Vector, context: Context) -> float:
    """Evaluate a bound kernel at `x`."""
    return _call_entry(words_at(callee, 1)[0], callee, address_of(x), x.size, context)


class Kernel:
    """A function under `@kernel`. Another kernel may call it directly, as a plain function."""

    def __init__(self, function: Callable[..., float]) -> None:
        functools.update_wrapper(self, function)
        self.body: Any = inlined(function)
        self._names = list(inspect.signature(function).parameters)
        self._entries: dict[tuple[Any, ...], Any] = {}

    def __call__(self, *arguments: Any) -> float:
        raise TypeError("a kernel runs only in compiled code; bind it and make it a Problem")

    def bind(self, *data: Any) -> "BoundKernel":
        """Fix the kernel's data."""
        wanted = [name for name in self._names if name not in ("x", "context", *OUTPUT_WORD)]
        if len(data) != len(wanted):
            raise TypeError(f"{self.body.__name__} is bound to {wanted}, not {len(data)} values")
        return BoundKernel(self, data)

    def entry(self, kinds: tuple[Any, ...]) -> int:
        """The address of the C function that unpacks data of these types and runs the body."""
        if kinds not in self._entries:
            body, unpack = self.body, self._unpacker(kinds)

            def entry(frame: int, x: int, size: int, context: int) -> float:
                return body(*unpack(frame, x, size, context))

            # Both the symbol and the cache entry are named after these.
            entry.__module__ = body.__module__
            codes = (f"{getattr(k, 'dtype', k)}x{getattr(k, 'ndim', 0)}" for k in kinds)
            entry.__qualname__ = "_".join([body.__name__, "entry", *codes])
            self._entries[kinds] = c_function(entry, _ENTRY)
        return self._entries[kinds].address

    def _unpacker(self, kinds: tuple[Any, ...]) -> Any:
        """Make the function that reads the body's arguments out of a frame and a context."""
        remaining = iter(kinds)
        given = {"x": VECTOR, "context": types.int64, **dict.fromkeys(OUTPUT_WORD, VECTOR)}
        arguments = [(name, given.get(name) or next(remaining)) for name in self._names]
        packed = types.BaseTuple.from_types([kind for _, kind in arguments])

        def emit(target: Any, builder: Any, signature: Any, values: Any) -> Any:
            frame, x, size, context = values

            def array(kind: Any, words: Any, first: int) -> Any:
                address, *shape = (
                    load_word(builder, words, first + i) for i in range(kind.ndim + 1)
                )
                return build_array(target, builder, kind, address, shape)

            unpacked, word = [], 1
            for name, kind in arguments:
                if name == "x":
                    unpacked.append(build_array(target, builder, VECTOR, x, [size]))
                elif name == "context":
                    unpacked.append(context)
                elif name in OUTPUT_WORD:
                    unpacked.append(array(VECTOR, context, OUTPUT_WORD[name]))
                elif isinstance(kind, types.Array):
                    unpacked.append(array(kind, frame, word))
                    word += kind.ndim + 1
                else:
                    form = ir.DoubleType() if kind == types.float64 else ir.IntType(64)
                    unpacked.append(load_word(builder, frame, word, form))
                    word += 1
            return target.make_tuple(builder, packed, unpacked)

        return intrinsic(lambda typing, frame, x, size, context: (packed(*_ENTRY.args), emit))


class BoundKernel:
    """A kernel with its data."""

    def __init__(self, function: Kernel, data: tuple[Any, ...]) -> None:
        self._function, self._data = function, data

    def __reduce__(self) -> Any:
        # Addresses mean nothing in another process, so the frame is left behind.
        body = self._function.body
        return _bind_by_name, (body.__module__, body.__name__, self._data)

    @functools.cached_property
    def callee(self) -> Callee:
        """The address of the frame: the entry's address, then the data. Compiles on first use."""
        self._values = [_as_data(value) for value in self._data]
        words = [self._function.entry(tuple(numba.typeof(value) for value in self._values))]
        for value in self._values:
            if isinstance(value, np.ndarray):
                words += [value.ctypes.data, *value.shape]
            else:
                words.append(int(value.view(np.int64)))
        self._frame = np.array(words, dtype=np.int64)
        return self._frame.ctypes.data


def _as_data(value: Any) -> Any:
    """A number or a private C-ordered array, of float64 or int64; kernels become addresses."""
    if isinstance(value, BoundKernel):
        value = value.callee
    elif isinstance(value, list) and all(isinstance(item, BoundKernel) for item in value):
        value = [item.callee for item in value]
    kind = np.float64 if np.asarray(value).dtype.kind == "f" else np.int64
    array = np.asarray(value, dtype=kind)
    if not array.ndim:
        return array[()]
    # A block that starts on a cache line is read in one go.
    memory = np.empty(array.size + 7, dtype=kind)
    aligned = memory[-memory.ctypes.data % 64 // 8 :][: array.size].reshape(array.shape)
    aligned[...] = array
    return aligned


def _bind_by_name(module: str, name: str, data: tuple[Any, ...]) -> BoundKernel:
    return getattr(__import__(module, fromlist=[name]), name).bind(*data)


@typeof_impl.register(Kernel)
def _type_of_kernel(value: Kernel, context: Any) -> Any:
    return types.Dispatcher(value.body)


def kernel(function: Callable[..., float]) -> Kernel:
    """Make a benchmark function of `function`; see the module's description."""
    return Kernel(function)
