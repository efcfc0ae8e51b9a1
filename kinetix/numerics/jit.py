"""How Kinetix compiles: numba options, dispatch on tuple types, and the disk cache."""

import hashlib
import logging
import os
import shutil
import sys
import tempfile
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
import numpy as np
from numba.core import event
from numba.extending import overload, register_jitable
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Indices = NDArray[np.uint32]
Flags = NDArray[np.bool_]
# A mutable struct of scalars, which compiled code reads and writes by attribute.
Record = Any

_Function = TypeVar("_Function", bound=Callable[..., Any])

_PACKAGE = Path(__file__).resolve().parent.parent
_NEVER_COMPILED = ("cli", "formats", "plots")
_CACHES_KEPT = 4

# Kernels never allocate, so they need no reference counting (`_nrt`), which would otherwise cost
# more than a small mechanism's rates. `nnan` and `ninf` stay out so that a NaN is noticed.
_OPTIONS: dict[str, Any] = {"_nrt": False, "error_model": "numpy", "fastmath": {"contract"}}
_REORDERING = {**_OPTIONS, "fastmath": {"contract", "reassoc", "nsz"}}


def kernel(function: _Function) -> _Function:
    """Compile `function` into whichever compiled code calls it."""
    return cast(_Function, register_jitable(**_OPTIONS)(function))


def summing_kernel(function: _Function) -> _Function:
    """A `kernel` whose sums may be reordered, so that they vectorise."""
    return cast(_Function, register_jitable(**_REORDERING)(function))


def entry_point(function: _Function) -> _Function:
    """Compile `function` to be called from Python, and cache it on disk."""
    folder = cache_folder()
    # numba reads CACHE_DIR when it decorates; other packages keep their own setting.
    theirs, numba.config.CACHE_DIR = numba.config.CACHE_DIR, str(folder or "")
    try:
        compiled = numba.njit(cache=folder is not None, nogil=True, **_OPTIONS)(function)
    finally:
        numba.config.CACHE_DIR = theirs
    _notice.entry_points.add(compiled)
    return cast(_Function, compiled)


def implements(generic: Callable[..., Any], owner: type) -> Callable[[_Function], _Function]:
    """Make a function the compiled body of `generic` where its first argument is an `owner`.

    Passing a compiled function as an argument would defeat numba's disk cache; choosing by the
    type of a named tuple does not.
    """

    def register(function: _Function) -> _Function:
        def choose(first: Any, *rest: Any) -> _Function | None:
            return function if getattr(first, "instance_class", None) is owner else None

        overload(generic, jit_options=_OPTIONS, strict=False)(choose)
        return function

    return register


def record(dtype: np.dtype[Any], **values: float) -> Record:
    """A new record of `dtype`, zero but for `values`."""
    fields = np.zeros(1, dtype).view(np.recarray)[0]
    for name, value in values.items():
        fields[name] = value
    return fields


def indices(values: Any) -> Indices:
    return np.ascontiguousarray(values, dtype=np.uint32)


def floats(values: Any) -> Floats:
    return np.ascontiguousarray(values, dtype=np.float64)


@kernel
def span(start: Any, stop: Any) -> range:
    """An unsigned range: indexing with it skips numba's test for negative indices."""
    return range(np.uint64(start), np.uint64(stop))


def source_digest(package: Path = _PACKAGE) -> str:
    """A hash of every file that compiled code may draw on. numba checks only the caller's."""
    digest = hashlib.sha256(numba.__version__.encode())
    for path in sorted(package.rglob("*.py")):
        if path.relative_to(package).parts[0] not in _NEVER_COMPILED:
            digest.update(path.read_bytes())
    return digest.hexdigest()[:16]


def _cache_roots() -> list[Path]:
    chosen = [os.environ.get("KINETIX_CACHE_DIR"), os.environ.get("NUMBA_CACHE_DIR")]
    usual = "~/Library/Caches" if sys.platform == "darwin" else "~/.cache"
    users = os.environ.get("LOCALAPPDATA") or os.environ.get("XDG_CACHE_HOME") or usual
    roots = [Path(root) for root in (*chosen, users) if root] + [_PACKAGE / "__pycache__"]
    return [root / "kinetix-compiled" for root in roots]


@cache
def cache_folder() -> Path | None:
    """The first writable place for this version's compiled code."""
    digest = source_digest()
    for root in _cache_roots():
        with suppress(OSError, RuntimeError):
            folder = root.expanduser() / digest
            is_new = not folder.exists()
            folder.mkdir(parents=True, exist_ok=True)
            # Proves the folder writable, and dates it as recently used.
            tempfile.NamedTemporaryFile(dir=folder).close()  # noqa: SIM115
            if is_new:
                _drop_unused_caches(folder.parent)
            return folder
    return None


def _drop_unused_caches(root: Path) -> None:
    folders = sorted(root.glob("[0-9a-f]" * 16), key=lambda folder: folder.stat().st_mtime)
    for folder in folders[:-_CACHES_KEPT]:
        shutil.rmtree(folder, ignore_errors=True)


class _CompilationNotice(event.Listener):  # type: ignore[misc]
    """Tells the user why nothing seems to happen while an entry point compiles."""

    def __init__(self) -> None:
        self.entry_points: set[Any] = set()

    def on_start(self, compilation: Any) -> None:
        if compilation.data["dispatcher"] in self.entry_points:
            outlook = (
                "later runs reuse it" if cache_folder() else "set KINETIX_CACHE_DIR to keep it"
            )
            logging.getLogger("kinetix").warning(
                "Compiling the solver for this kind of run (up to half a minute; %s).", outlook
            )

    def on_end(self, compilation: Any) -> None:
        """Nothing to add: the run itself follows."""


_notice = _CompilationNotice()
event.register("numba:compile", _notice)
