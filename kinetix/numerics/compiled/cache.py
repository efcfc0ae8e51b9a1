"""The cache on disk: where it is, for which source it holds, and how its entries are checked."""

import hashlib
import io
import os
import sys
from collections.abc import Iterable
from contextlib import suppress
from functools import cache
from pathlib import Path

_PACKAGE = Path(__file__).resolve().parents[2]
_NEVER_COMPILED = (
    "analysis",
    "api",
    "cli",
    "equilibrium",
    "formats",
    "mechanism",
    "plots",
    "thermo",
)
_READERS = ("formats", "mechanism", "thermo")
_CACHES_KEPT = 4

_CHECKSUM_BYTES = 32


@cache
def source_digest(package: Path = _PACKAGE) -> str:
    """A hash of every file that compiled code may draw on."""
    return _digest_of(entry for entry in os.scandir(package) if entry.name not in _NEVER_COMPILED)


@cache
def reader_digest() -> str:
    """A hash of the rest of what decides how a file is read."""
    return _digest_of(entry for entry in os.scandir(_PACKAGE) if entry.name in _READERS)


def _digest_of(entries: Iterable[os.DirEntry[str]]) -> str:
    """Every run pays for this, and pathlib would take three times as long."""
    digest = hashlib.sha256()
    for entry in sorted(entries, key=lambda entry: entry.name):
        if entry.name.endswith((".py", ".yaml")):
            digest.update(file_digest(entry.path))
        elif entry.is_dir() and not entry.name.startswith("_"):
            digest.update(_digest_of(os.scandir(entry.path)).encode())
    return digest.hexdigest()[:16]


def file_digest(path: str) -> bytes:
    with io.FileIO(path) as stream:
        return hashlib.sha256(stream.read()).digest()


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
            (probe := _scratch(folder)).touch()
            probe.unlink()
            if is_new:
                _drop_unused_caches(folder.parent)
            return folder
    return None


def _drop_unused_caches(root: Path) -> None:
    import shutil

    folders = sorted(root.glob("[0-9a-f]" * 16), key=lambda folder: folder.stat().st_mtime)
    for folder in folders[:-_CACHES_KEPT]:
        shutil.rmtree(folder, ignore_errors=True)


def keep_latest(folder: Path, suffix: str, count: int) -> None:
    with suppress(OSError):
        for entry in sorted(folder.glob(f"*{suffix}"), key=os.path.getmtime)[:-count]:
            entry.unlink()


def _scratch(folder: Path) -> Path:
    return folder / f"{os.urandom(8).hex()}.part"


def shipped_folder() -> Path:
    """Where a release wheel keeps its bitcode. An edit to the source leaves that behind."""
    return _PACKAGE / "_compiled" / source_digest()


def read(folder: Path | None, key: str) -> bytes | None:
    """None if the entry is missing or damaged. Writing it again replaces it."""
    if folder:
        with suppress(OSError):
            stored = (folder / key).read_bytes()
            checksum, content = stored[:_CHECKSUM_BYTES], stored[_CHECKSUM_BYTES:]
            return content if hashlib.sha256(key.encode() + content).digest() == checksum else None
    return None


def write(folder: Path | None, key: str, content: bytes) -> None:
    """A full disk, or a folder that has gone, costs only the next run's time."""
    if folder:
        scratch = _scratch(folder)
        with suppress(OSError):
            scratch.write_bytes(hashlib.sha256(key.encode() + content).digest() + content)
            scratch.replace(folder / key)
        with suppress(OSError):
            scratch.unlink(missing_ok=True)
