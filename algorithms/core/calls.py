"""Lets compiled code call Python, and other numba functions by their address.

Whatever the callee raises, Ctrl-C included, passes through the compiled callers as itself.
Compiled code always holds the interpreter's lock. Whoever hands out an address keeps its owner
alive.
"""

from typing import Any

from numba.core import cgutils, types
from numba.extending import intrinsic


def address_of_code(function: Any, arguments: tuple[Any, ...]) -> int:
    """Where a numba function's machine code for these types begins, once it is compiled."""
    result = function.overloads[arguments]
    return result.library.get_pointer_to_function(result.fndesc.llvm_func_name)


def numba_caller(result: Any, *arguments: Any) -> Any:
    """Make `call(address, values)`, which calls a numba function with a tuple of values."""

    def emit(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        convention, given = context.call_conv, cgutils.unpack_tuple(builder, values[1])
        kind = convention.get_function_type(result, arguments)
        function = builder.inttoptr(values[0], kind.as_pointer())
        status, value = convention.call_function(builder, function, result, arguments, given)
        with cgutils.if_unlikely(builder, status.is_error):
            convention.return_status_propagate(builder, status)
        return value

    signature = result(types.int64, types.BaseTuple.from_types(arguments))
    return intrinsic(lambda typing, address, values: (signature, emit))


@intrinsic
def call_python(typing: Any, address: Any, integers: Any) -> Any:
    """Call the Python function whose `id` is `address` with a tuple of integers.

    It returns a float or None, which counts as 0.
    """

    def emit(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        python = context.get_python_api(builder)
        boxed = [python.long_from_longlong(i) for i in cgutils.unpack_tuple(builder, values[1])]
        returned = python.call_function_objargs(builder.inttoptr(values[0], python.pyobj), boxed)
        for one in boxed:
            python.decref(one)
        with cgutils.if_unlikely(builder, cgutils.is_null(builder, returned)):
            context.call_conv.return_exc(builder)
        number = cgutils.alloca_once_value(builder, python.double(0.0))
        with builder.if_then(builder.icmp_unsigned("!=", returned, python.borrow_none())):
            builder.store(python.float_as_double(returned), number)
        python.decref(returned)
        return builder.load(number)

    return types.float64(types.int64, integers), emit
