"""Keeping numba from optimising and emitting each kernel by itself, which is half of its time.

A kernel runs only as part of the routine that links it in. This reaches into numba and leaves it
unfit for anything else, so only a compiler process does it.
"""

from llvmlite import binding
from numba.core import codegen, postproc

_STEPS = {
    codegen.JITCodeLibrary: ("_optimize_functions", "_optimize_final_module", "_finalize_specific"),
    codegen.JITCPUCodegen: ("set_env",),
    # Marking where each variable dies serves only reference counting, which kernels do without.
    postproc.PostProcessor: ("_insert_var_dels",),
}
# Loops over a sparse row are short. Copies of their bodies add a third to the code, and no speed.
_LLVM_OPTIONS = (
    "-unroll-runtime=false",
    "-force-vector-interleave=1",
    "-enable-epilogue-vectorization=false",
)
_USED = ("get_pointer_to_function", "_ensure_finalized")


def take() -> None:
    """numba is left alone if it is not as known."""
    for option in _LLVM_OPTIONS:
        binding.set_option("kinetix", option)
    library = codegen.JITCodeLibrary
    steps = [(owner, name) for owner, names in _STEPS.items() for name in names]
    if not all(hasattr(*step) for step in [*steps, *((library, name) for name in _USED)]):
        return
    for owner, name in steps:
        setattr(owner, name, lambda *_, **__: None)
    # numba wants an address for each function, though none is ever called in this process.
    library.get_pointer_to_function = lambda self, _: self._ensure_finalized() or 1
