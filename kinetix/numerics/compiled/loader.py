"""From bitcode to machine code, and into this process, with llvmlite alone."""

import ctypes
import os
from functools import cache
from typing import Any

from llvmlite import binding

# What compiled code calls in place of numba's runtime if a kernel raises, which none may do.
ABORT, MOST_ABORTS = "kinetix_abort", 32
_abort = ctypes.CFUNCTYPE(None)(os.abort)


@cache
def processor() -> tuple[str, str]:
    """Its name and features. numba's variables can ask for code that an older one would run."""
    name = os.environ.get("NUMBA_CPU_NAME")
    try:
        features = "" if name == "generic" else binding.get_host_cpu_features().flatten()
    except RuntimeError:
        features = ""
    return name or binding.get_host_cpu_name(), os.environ.get("NUMBA_CPU_FEATURES", features)


def target_machine() -> Any:
    binding.initialize_native_target()
    binding.initialize_native_asmprinter()
    target, (name, features) = binding.Target.from_triple(binding.get_process_triple()), processor()
    reloc = "static" if target.name.startswith("x86") else "default"
    return target.create_target_machine(name, features, 3, reloc, "jitdefault", jit=True)


def machine_code(bitcode: bytes) -> bytes | None:
    """For this processor. None if the bitcode is damaged, or from a later LLVM."""
    machine = target_machine()
    try:
        module = binding.parse_bitcode(bitcode)
    except RuntimeError:
        return None
    module.triple, module.data_layout = machine.triple, str(machine.target_data)
    return bytes(machine.emit_object(module))


@cache
def _engine() -> Any:
    for number in range(MOST_ABORTS):
        binding.add_symbol(f"{ABORT}_{number}", ctypes.cast(_abort, ctypes.c_void_p).value)
    return binding.create_mcjit_compiler(binding.parse_assembly(""), target_machine())


def load(symbol: str, code: bytes) -> int:
    """The address of the one function that this object file exports. It stays for good."""
    engine = _engine()
    engine.add_object_file(binding.ObjectFileRef.from_data(code))
    engine.finalize_object()
    return int(engine.get_function_address(symbol))
