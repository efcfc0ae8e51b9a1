"""Marking functions for compilation, and calling them from Python."""

import ctypes
from collections.abc import Callable
from functools import wraps
from struct import Struct as Packing
from typing import Any, TypeVar, cast

import numpy as np
from numpy.typing import NDArray

from kinetix.numerics.compiled import routines
from kinetix.numerics.compiled.kinds import ArrayKind

Floats = NDArray[np.float64]
Indices = NDArray[np.uint32]
Flags = NDArray[np.bool_]

_Function = TypeVar("_Function", bound=Callable[..., Any])

# Kernels never allocate, so they need no reference counting (`_nrt`), which would otherwise cost
# more than a small mechanism's rates. `nnan` and `ninf` stay out so that a NaN is noticed.
OPTIONS: dict[str, Any] = {"_nrt": False, "error_model": "numpy", "fastmath": {"contract"}}
_REORDERING = {**OPTIONS, "fastmath": {"contract", "reassoc", "nsz"}}

# Every kernel with its options, for the compiler to take up.
KERNELS: list[tuple[Callable[..., Any], dict[str, Any]]] = []

_NO_BYTES = ctypes.c_char * 0
# Takes the arguments' words, and lets other threads run meanwhile.
_ENTRY = ctypes.CFUNCTYPE(ctypes.c_int64, ctypes.c_char_p)


def _marked(function: _Function, options: dict[str, Any], **changes: Any) -> _Function:
    KERNELS.append((function, {**options, **changes}))
    return function


def kernel(function: _Function) -> _Function:
    """Compile `function` into whichever compiled code calls it."""
    return _marked(function, OPTIONS)


def inline_kernel(function: _Function) -> _Function:
    """A `kernel` that is always written out in its caller, whose loop may then vectorise."""
    return _marked(function, OPTIONS, forceinline=True)


def unfused_kernel(function: _Function) -> _Function:
    """An `inline_kernel` that rounds alike in every copy that the compiler makes of it."""
    return _marked(function, OPTIONS, forceinline=True, fastmath=False)


def summing_kernel(function: _Function) -> _Function:
    """A `kernel` whose sums may be reordered, so that they vectorise."""
    return _marked(function, _REORDERING)


def primitive(name: str) -> Any:
    """An operation that exists only in compiled code. A module of `compiler/` defines it."""

    def only_compiled(*_: Any) -> None:
        raise TypeError(f"{name} can be called only from a kernel")

    return only_compiled


def data_address(values: NDArray[Any]) -> int:
    """This refuses a strided or read-only array, and is faster than `values.ctypes`."""
    return ctypes.addressof(_NO_BYTES.from_buffer(values))


def _any_address(values: NDArray[Any]) -> int:
    try:
        return ctypes.addressof(_NO_BYTES.from_buffer(values))
    except TypeError:
        # CVODE, for one, lends its state read-only.
        if values.flags.c_contiguous:
            return values.ctypes.data
        raise


def _words_of(kind: Any) -> str:
    return "d" if kind is float else "q" * (1 + kind.rank if isinstance(kind, ArrayKind) else 1)


def entry_point(function: _Function) -> _Function:
    """Compile `function`, on first use, to be called from Python. It is cached on disk.

    It takes structs, contiguous arrays, floats and ints. A bool or None comes back as an int.
    """
    kernel(function)
    compiled: dict[tuple[Any, ...], Any] = {}

    def prepare(kinds: tuple[Any, ...]) -> None:
        named = tuple(ArrayKind(*kind) if type(kind) is tuple else kind for kind in kinds)
        wanted = routines.routine(function, named, is_entry=True)
        pack = Packing("".join(map(_words_of, named))).pack
        routines.when_ready(wanted, lambda at: compiled.update({kinds: (_ENTRY(at), pack)}))

    @wraps(function)
    def call(*arguments: Any) -> Any:
        words: list[Any] = []
        kinds: list[Any] = []
        for value in arguments:
            if isinstance(value, ctypes.Structure):
                words.append(value._address)
                kinds.append(value._layout)
            elif isinstance(value, np.ndarray):
                words += (_any_address(value), *value.shape)
                kinds.append((value.dtype, value.ndim))
            else:
                words.append(value)
                kinds.append(float if isinstance(value, float) else int)
        if (key := tuple(kinds)) not in compiled:
            prepare(key)
        if routines.waiting:
            routines.compile_waiting()
        entry, pack = compiled[key]
        return entry(pack(*words))

    return cast(_Function, call)


def indices(values: Any) -> Indices:
    return np.ascontiguousarray(values, dtype=np.uint32)


def floats(values: Any) -> Floats:
    return np.ascontiguousarray(values, dtype=np.float64)


@kernel
def span(start: Any, stop: Any) -> range:
    """An unsigned range: indexing with it skips numba's test for negative indices."""
    return range(np.uint64(start), np.uint64(stop))
