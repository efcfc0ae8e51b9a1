"""`plot`: the figure that suits a result, and saving it."""

from collections.abc import Iterable, Sequence
from importlib import import_module
from pathlib import Path
from typing import Any

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from kinetix.errors import InputError, Location
from kinetix.formats.text import PathLike, atomic_path
from kinetix.mechanism.grammars.shown_units import read_units
from kinetix.plots.borrowed import BorrowedAxes
from kinetix.plots.curves import MOST_OVERLAID

# For each class of result: the module and the function that draw it, and the keywords of `plot`
# that this takes. By name, so that one figure does not wait for the imports of all.
# One that takes labels is given a list of results.
_DRAWERS = {
    "Simulation": "runs.trajectory draw_trajectory labels units species mole_fractions "
    "mass_fractions log_time log_amounts",
    "Sweep": "delays draw_delays labels units species mole_fractions log_amounts",
    "Comparison": "experiments.page draw_comparison",
    "SolverComparison": "work_precision draw_work_precision",
    "Sensitivities": "sensitivity draw_sensitivities top",
    "Pathways": "pathways draw_pathways",
    "SkeletalMechanism": "skeletal draw_skeletal",
    "RateFit": "calibration draw_calibration",
    "ThermoTable": "molecular draw_thermo",
    "RateTable": "molecular draw_rates",
    "NasaFit": "molecular draw_residuals",
    "FalloffResult": "falloff draw_falloff",
    "StateCounts": "falloff draw_states",
    "Equilibrium": "composition draw_equilibrium species log_amounts",
    "Speciation": "composition draw_speciation species log_amounts",
    "EquilibriumConstants": "van_t_hoff draw_van_t_hoff",
    "Regression": "regression draw_regression",
}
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
    result: object,
    path: PathLike | None = None,
    *,
    species: Sequence[str] | None = None,
    mole_fractions: bool | None = None,
    log_time: bool | None = None,
    log_amounts: bool | None = None,
    diagram: bool = False,
    ax: Axes | Iterable[Any] | None = None,
    labels: Sequence[str] | None = None,
    units: str | Sequence[str] | None = None,
    mass_fractions: bool = False,
    top: int | None = None,
) -> Figure:
    """Draw a result. With `path`, save it there; without, it is pyplot's current figure.

    A list of simulations, or of sweeps, is drawn on the same axes: each species or set of
    conditions has one colour, and each result one style of line.

    Args:
        species: of a run, an outlet or an equilibrium, which to draw; by default all of a small
            scheme and the main ones of a large one.
        mole_fractions: draw these in place of concentrations; by default, for adiabatic reactors.
        log_time, log_amounts: by default an axis is logarithmic if the data span decades.
        diagram: for a falloff result, draw the energies in place of the curves.
        ax: matplotlib axes to draw on. One gets the main panel, such as a run's amounts. A figure
            of several equal panels needs axes for each, and the error says how many.
        labels: a name for each result of a list.
        units: for runs and sweeps, such as "min,mM,C,atm".
        mass_fractions: for runs, draw these in place of concentrations.
        top: for sensitivities, how many of the largest to draw: 20 by default, 100 at most.
    """
    results = list(result) if isinstance(result, list | tuple) else [result]
    kind = _kind(results)
    module, function, *names = _DRAWERS[kind].split()
    if diagram and function == "draw_falloff":
        function = "draw_diagram"
    _check_options(
        kind,
        names,
        several=bool(results[1:]),
        labels=labels,
        units=units,
        mass_fractions=mass_fractions,
        top=top,
    )
    keywords = {
        "species": species,
        "mole_fractions": mole_fractions,
        "mass_fractions": mass_fractions,
        "log_time": log_time,
        "log_amounts": log_amounts,
        "top": top,
        "units": read_units(units),
        "labels": _labels(results, labels) if "labels" in names else None,
    }
    if isinstance(path, Axes):
        raise InputError("the second argument is a file's name", "Pass the axes as ax=.")
    suffix = None if path is None else figure_format(path)
    borrowed = None if ax is None else BorrowedAxes(ax, kind)
    if borrowed is not None:
        figure = borrowed.owner
    elif path is None:
        from matplotlib import pyplot

        figure = pyplot.figure(layout="constrained")
    else:
        figure = Figure(layout="constrained")
    draw = getattr(import_module(f"kinetix.plots.{module}"), function)
    drawn = results if "labels" in names else results[0]
    draw(figure if borrowed is None else borrowed, drawn, *(keywords[name] for name in names))
    if borrowed is not None:
        borrowed.finish()
    if path is not None:
        with atomic_path(path) as scratch:
            figure.savefig(scratch, format=suffix, dpi=_DOTS_PER_INCH)
    return figure


def _kind(results: Sequence[object]) -> str:
    for each in results or [results]:
        if type(each).__name__ not in _DRAWERS or not type(each).__module__.startswith("kinetix."):
            raise InputError(
                f"cannot plot this {type(each).__name__}",
                "Pass a result, such as that of kinetix.simulate.",
            )
    first, *others = dict.fromkeys(type(each).__name__ for each in results)
    if others:
        raise InputError(f"a {first} and a {others[0]} do not share axes", "Plot them apart.")
    return first


def _check_options(kind: str, names: Sequence[str], several: bool, **given: object) -> None:
    if several and "labels" not in names:
        raise InputError(
            f"only simulations and sweeps are laid over each other, not each {kind}",
            "Plot one at a time; ax= puts them side by side.",
        )
    for name, value in given.items():
        if value is not None and value is not False and name not in names:
            is_falloff = (kind, name) == ("FalloffResult", "units")
            remedy = "Give them to kinetix.falloff." if is_falloff else "Leave it out."
            raise InputError(f"the plot of this {kind} does not take {name}", remedy)


def _labels(results: Sequence[Any], labels: Sequence[str] | None) -> list[str]:
    """By default their mechanisms, if those tell them apart."""
    if len(results) > MOST_OVERLAID:
        cause = f"there are styles of line for {MOST_OVERLAID} results, not {len(results)}"
        raise InputError(cause, "Plot fewer at a time.")
    if labels is None:
        names = [each.mechanism for each in results]
        return names if len({*names}) == len(names) else [f"run {n + 1}" for n in range(len(names))]
    names = [labels] if isinstance(labels, str) else [*map(str, labels)]
    if len(names) != len(results):
        cause = f"the number of labels, {len(names)}, is not that of the results, {len(results)}"
        raise InputError(cause, "Give a list with one for each.")
    return names
