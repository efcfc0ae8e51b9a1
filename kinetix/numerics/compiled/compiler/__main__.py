"""A compiler in a process of its own: requests on standard input, bitcode on its output."""

import gc
import os
import pickle
import sys
from contextlib import suppress
from importlib import import_module
from inspect import unwrap

from kinetix.numerics.compiled.compiler import build, shortcut


def _serve() -> None:
    # Whatever else is printed must stay out of the answers.
    answers = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)
    gc.disable()
    shortcut.take()
    with suppress(EOFError):
        while True:
            module, name, kinds, is_entry, symbol = pickle.load(sys.stdin.buffer)
            function = unwrap(getattr(import_module(module), name))
            pickle.dump(build.bitcode(function, kinds, is_entry, symbol), answers)
            answers.flush()
    # Taking numba's objects down one by one would keep the caller waiting.
    os._exit(0)


if __name__ == "__main__":
    _serve()
