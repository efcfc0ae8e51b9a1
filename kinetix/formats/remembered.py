"""Large mechanisms kept in the cache as they were read, under a hash of all that went into them.

An entry is written only by this module, beside the machine code, and has the same checksum. It can
name no class but the frozen data of a mechanism. A user's own file is never unpickled.
"""

import gc
import hashlib
import io
import os
import pickle
import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import fields, is_dataclass
from functools import cache
from importlib import import_module
from typing import Any

from kinetix.formats.text import MAX_FILE_BYTES, PathLike
from kinetix.mechanism.model import Mechanism
from kinetix.numerics.compiled import cache as store

# Less than this is read as quickly as it is looked up.
_FEWEST_BYTES = 20_000
_MOST_KEPT = 16
_SUFFIX = ".mechanism"
_DATA_MODULES = ("kinetix.mechanism.", "kinetix.thermo.", "kinetix.errors")


def remembered(
    paths: Sequence[PathLike | None], phase: str | None, read: Callable[[], Mechanism]
) -> Mechanism:
    """What `read` gives for these files."""
    with _no_collection():
        if not (key := _key(paths, phase)) or not (folder := store.cache_folder()):
            return read()
        if stored := store.read(folder, key):
            with suppress(OSError):
                os.utime(folder / key)
            with suppress(pickle.UnpicklingError):
                return _restored(stored)
        mechanism = read()
        # Which other files a phase draws on depends on what lies beside it, which no hash shows.
        is_whole = set(mechanism.files) <= {str(path) for path in paths}
        if is_whole and not mechanism.needs_fitting and key == _key(paths, phase):
            store.write(folder, key, _stored(mechanism))
            store.keep_latest(folder, _SUFFIX, _MOST_KEPT)
        return mechanism


@contextmanager
def _no_collection() -> Iterator[None]:
    """Reading makes many objects and no garbage. Looking for some would take a third of it."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


def _key(paths: Sequence[PathLike | None], phase: str | None) -> str | None:
    """The names count too, since messages quote them. None for files that are not worth it."""
    names = [path and str(path) for path in paths]
    files = [str(name) for name in names if name]
    # A pipe can be read only once.
    if not all(map(os.path.isfile, files)):
        return None
    try:
        if not _FEWEST_BYTES <= sum(map(os.path.getsize, files)) <= MAX_FILE_BYTES:
            return None
        contents = [store.file_digest(file) for file in files]
    except OSError:
        return None
    parts = (names, contents, phase, store.reader_digest(), sys.version)
    return hashlib.sha256(repr(parts).encode()).hexdigest()[:32] + _SUFFIX


@cache
def _field_names(kind: Any) -> tuple[str, ...]:
    return tuple(entry.name for entry in fields(kind))


def _rebuilt(kind: type, *values: object) -> object:
    """Four times faster than a frozen dataclass unpickles itself."""
    instance: object = object.__new__(kind)
    put = object.__setattr__
    for name, value in zip(_field_names(kind), values, strict=True):
        put(instance, name, value)
    return instance


class _Writer(pickle.Pickler):
    def reducer_override(self, value: Any) -> Any:
        if is_dataclass(kind := type(value)):
            return _rebuilt, (kind, *(getattr(value, name) for name in _field_names(kind)))
        return NotImplemented


class _Reader(pickle.Unpickler):
    def find_class(self, module: str, name: str) -> Any:
        if (module, name) == (__name__, _rebuilt.__name__):
            return _rebuilt
        is_ours = module.startswith(_DATA_MODULES)
        if is_ours and is_dataclass(kind := getattr(import_module(module), name, None)):
            return kind
        raise pickle.UnpicklingError(f"{module}.{name} is no part of a mechanism")


def _stored(mechanism: Mechanism) -> bytes:
    _Writer(stream := io.BytesIO(), pickle.HIGHEST_PROTOCOL).dump(mechanism)
    return stream.getvalue()


def _restored(stored: bytes) -> Mechanism:
    mechanism: Mechanism = _Reader(io.BytesIO(stored)).load()
    return mechanism
