"""The mechanisms and data that ship with Kinetix, and finding a file by its bare name."""

from pathlib import Path

from kinetix.errors import InputError, Location, suggest
from kinetix.formats.text import PathLike

_PACKAGE = Path(__file__).resolve().parent.parent


def _folder() -> Path:
    # A wheel carries the folder inside the package; a checkout has it beside.
    installed = _PACKAGE / "_mechanisms"
    return installed if installed.is_dir() else _PACKAGE.parent / "mechanisms"


def example_files() -> dict[str, Path]:
    return {path.name: path for path in sorted(_folder().glob("*.yaml"))}


def example_measurements() -> dict[str, Path]:
    """The simulated data for `kinetix compare`."""
    return {path.name: path for path in sorted(_folder().glob("measurements/*.*"))}


def find_example(name: str) -> Path | None:
    examples = example_files()
    return examples.get(name) or examples.get(f"{name}.yaml")


def find_file(name: PathLike) -> Path:
    """The file at this path or, failing that, the example with this bare name."""
    path = Path(name)
    if path.exists():
        return path
    if example := find_example(str(name)):
        return example
    beside = [str(p) for p in path.parent.glob("*") if p.is_file()]
    remedy = suggest(
        str(name), [*example_files(), *beside], "`kinetix examples` lists the built-in mechanisms."
    )
    raise InputError("there is no such file", remedy, Location(str(name)))
