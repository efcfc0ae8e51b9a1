"""`plot`: the figure that suits a result, and saving it."""

from collections.abc import Sequence
from pathlib import Path

from matplotlib.figure import Figure

from kinetix.errors import InputError, Location
from kinetix.formats.text import PathLike, atomic_path
from kinetix.plots.trajectory import draw_trajectory
from kinetix.reactors.result import Simulation

_FORMATS = ("png", "pdf", "svg", "eps", "jpg", "jpeg", "tif", "tiff")
_DOTS_PER_INCH = 170


def figure_format(path: PathLike) -> str:
    suffix = Path(path).suffix.lower().lstrip(".")
    if suffix not in _FORMATS:
        raise InputError(
            "the name does not say which kind of picture to write",
            "End it in .png, .pdf or .svg.",
            Location(str(path)),
        )
    return suffix


def plot(
    result: Simulation,
    path: PathLike | None = None,
    *,
    species: Sequence[str] | None = None,
    mole_fractions: bool | None = None,
) -> Figure:
    """Draw a result. With `path`, save it there; without, it is pyplot's current figure.

    Args:
        species: which to draw; by default all of a small scheme and the main ones of a large one.
        mole_fractions: draw these in place of concentrations; by default, for adiabatic reactors.
    """
    if not isinstance(result, Simulation):
        raise InputError(f"cannot plot {result!r}", "Pass what kinetix.simulate returned.")
    if path is None:
        from matplotlib import pyplot

        figure = pyplot.figure(layout="constrained")
    else:
        figure = Figure(layout="constrained")
    draw_trajectory(figure, result, species, mole_fractions)
    if path is not None:
        with atomic_path(path) as scratch:
            figure.savefig(scratch, format=figure_format(path), dpi=_DOTS_PER_INCH)
    return figure
