"""From a kernel to optimised LLVM bitcode, which needs no numba and suits any processor."""

import re
from collections.abc import Callable
from typing import Any

import numba
from llvmlite import binding
from numba.core.registry import cpu_target
from numba.core.typing.templates import infer_global
from numba.extending import intrinsic, register_jitable

from kinetix.numerics.compiled import jit, loader
from kinetix.numerics.compiled.compiler import lanes, products, struct, wide
from kinetix.numerics.compiled.compiler.struct import as_word, fields_of, numba_type
from kinetix.numerics.compiled.kinds import ArrayKind, Kind, Layout

# What numba's wrapper uses to report an exception, which no kernel raises.
_REPORTING = re.compile(r"_?Py|numba_(?:gil_|do_raise|unpickle|runtime_build_excinfo)|NRT_Free")
_FOREIGN = re.compile(r"_?Py|numba_|NRT_|__svml|_Z")
# No kernel is called from C, or has the array expressions that numba would rewrite.
_ONLY_LINKED = {"no_cfunc_wrapper": True, "no_rewrites": True}

_intrinsics = {
    primitive: intrinsic(definition)
    for module in (lanes, wide, products, struct)
    for primitive, definition in module.PRIMITIVES.items()
}
cpu_target.typing_context.refresh()
for _primitive, _intrinsic in _intrinsics.items():
    infer_global(_primitive, cpu_target.typing_context.resolve_value_type(_intrinsic))


def bitcode(
    function: Callable[..., Any], kinds: tuple[Kind, ...], is_entry: bool, symbol: str
) -> bytes:
    while jit.KERNELS:
        kernel, options = jit.KERNELS.pop()
        register_jitable(**options, **_ONLY_LINKED)(kernel)
    signature = numba.void(*map(numba_type, kinds))
    if is_entry:
        function, signature = _entry(function), numba.int64(numba_type(_block_of(kinds)))
    compiled = numba.cfunc(signature, **jit.OPTIONS)(function)
    module = binding.parse_assembly(compiled.inspect_llvm())
    _keep_private(module, compiled.native_name, symbol)
    _optimise(module)
    _cut_from_numba(module)
    return bytes(module.as_bitcode())


def _optimise(module: Any) -> None:
    tuning = binding.create_pipeline_tuning_options(speed_level=2)
    tuning.loop_vectorization, tuning.slp_vectorization = True, False
    passes = binding.create_pass_builder(loader.target_machine(), tuning)
    passes.getModulePassManager().run(module, passes)


def _block_of(kinds: tuple[Kind, ...]) -> Layout:
    """The words that `jit.entry_point` makes of its arguments."""
    fields, word = {}, 0
    for position, kind in enumerate(kinds):
        fields[f"argument_{position}"] = kind, word
        word += 1 + (kind.rank if isinstance(kind, ArrayKind) else 0)
    return Layout("Arguments", fields)


def _entry(function: Callable[..., Any]) -> Callable[[Any], Any]:
    return lambda arguments: as_word(function(*fields_of(arguments)))


def _keep_private(module: Any, wrapper: str, symbol: str) -> None:
    """Export one symbol only, since numba's names repeat from process to process."""
    for value in (*module.functions, *module.global_variables):
        if value.name == wrapper:
            value.name = symbol
        elif not value.is_declaration:
            value.linkage = "internal"


def _cut_from_numba(module: Any) -> None:
    """The process that loads the code has the C library, and none of numba's runtime."""
    wanted = [each for each in (*module.functions, *module.global_variables) if each.is_declaration]
    reporting = [each for each in wanted if _REPORTING.match(each.name)]
    for number, value in enumerate(reporting[: loader.MOST_ABORTS]):
        value.name = f"{loader.ABORT}_{number}"
    if foreign := [each.name for each in wanted if _FOREIGN.match(each.name)]:
        raise NotImplementedError(f"a kernel calls {foreign[0]}, which only numba provides")
