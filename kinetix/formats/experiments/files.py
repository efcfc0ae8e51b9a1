"""Finding files of measurements, and telling which format each is in."""

import os
import re
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path

from kinetix.errors import InputError, Location, placed_at, suggest
from kinetix.formats.examples import example_measurements
from kinetix.formats.experiments.chemked import read_chemked
from kinetix.formats.experiments.draft import MAX_FILE_BYTES
from kinetix.formats.experiments.model import Experiment
from kinetix.formats.experiments.respecth import read_respecth
from kinetix.formats.experiments.table import read_table
from kinetix.formats.text import PathLike, read_text

MAX_FILES = 100_000

_READERS = {
    **dict.fromkeys((".yaml", ".yml"), read_chemked),
    **dict.fromkeys((".csv", ".tsv", ".xlsx"), read_table),
    ".xml": read_respecth,
}
# Hidden files, and the locks that Excel keeps beside an open workbook.
_PASSED_OVER = (".", "~$")


def find_files(names: PathLike | Iterable[PathLike]) -> list[Path]:
    """Each file once. A folder stands for the files of known kinds in it, at any depth."""
    found: dict[str, Path] = {}
    is_several = isinstance(names, Iterable) and not isinstance(names, str)
    for name in names if is_several else [names]:  # type: ignore[union-attr]
        if not isinstance(name, str | os.PathLike):
            raise InputError(f"{name!r} is not a path", "Give paths of files or folders.")
        path = Path(name)
        with _readable(path):
            path = path if path.exists() else example_measurements().get(str(name), path)
            files = _files_in(path) if path.is_dir() else [path]
        for file in files:
            found.setdefault(os.path.realpath(file), file)
    if not found:
        raise InputError("there are no files to compare with", "Give at least one.")
    return list(found.values())


def _files_in(folder: Path) -> list[Path]:
    files: list[Path] = []
    for parent, folders, names in os.walk(folder, onerror=_give_up):
        folders[:] = sorted(name for name in folders if not name.startswith(_PASSED_OVER))
        paths = (Path(parent, name) for name in sorted(names) if not name.startswith(_PASSED_OVER))
        files += (path for path in paths if path.suffix.lower() in _READERS)
        if len(files) > MAX_FILES:
            cause = f"the folder holds more than {MAX_FILES:,} files"
            raise InputError(cause, "Check that it is the right one.", Location(str(folder)))
    if not files:
        remedy = f"Their names end in {', '.join(_READERS)}."
        raise InputError("the folder holds no measurements", remedy, Location(str(folder)))
    return files


@contextmanager
def _readable(path: Path) -> Iterator[None]:
    try:
        with placed_at(Location(str(path))):
            yield
    except OSError as error:
        cause, where = f"cannot read this ({error.strerror})", Location(error.filename or str(path))
        raise InputError(cause, "Check its name and permissions.", where) from None


def _give_up(error: OSError) -> None:
    """A folder that cannot be listed must not pass for an empty one."""
    raise error


def read_experiment(path: Path) -> Experiment:
    with _readable(path):
        if not path.is_file():
            near = [*example_measurements(), *map(str, path.parent.glob("*"))]
            raise InputError("there is no such file", suggest(str(path), near, "Check its name."))
        if path.stat().st_size > MAX_FILE_BYTES:
            cause = f"the file is larger than {MAX_FILE_BYTES // 10**6} MB"
            raise InputError(cause, "Check that it is the right file, or thin its histories.")
        return (_READERS.get(path.suffix.lower()) or _reader_by_content(path))(path)


def _reader_by_content(path: Path) -> Callable[[Path], Experiment]:
    if re.match(r"\s*<", text := read_text(path)):
        return read_respecth
    return read_chemked if re.search(r"^datapoints *:", text, re.MULTILINE) else read_table
