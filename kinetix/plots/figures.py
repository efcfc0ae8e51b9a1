"""`plot`: the figure that suits a result, and saving it."""

from collections.abc import Sequence
from importlib import import_module
from pathlib import Path

from matplotlib.figure import Figure

from kinetix.errors import InputError, Location
from kinetix.formats.text import PathLike, atomic_path

# For each class of result: the module and the function that draw it, and the keywords of `plot`
# that this takes. By name, so that one figure does not wait for the imports of all.
_DRAWERS = {
    "Simulation": "trajectory draw_trajectory species mole_fractions log_time log_amounts",
    "Sweep": "delays draw_delays",
    "Comparison": "experiments.page draw_comparison",
    "SolverComparison": "work_precision draw_work_precision",
    "Sensitivities": "sensitivity draw_sensitivities",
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
) -> Figure:
    """Draw a result. With `path`, save it there; without, it is pyplot's current figure.

    The keywords but the last are for a simulation; `species` and `log_amounts` also for equilibria.

    Args:
        species: which to draw; by default all of a small scheme and the main ones of a large one.
        mole_fractions: draw these in place of concentrations; by default, for adiabatic reactors.
        log_time, log_amounts: by default an axis is logarithmic if the data span decades.
        diagram: for a falloff result, draw the energies in place of the curves.
    """
    kind = type(result)
    if kind.__name__ not in _DRAWERS or not kind.__module__.startswith("kinetix."):
        raise InputError(
            f"cannot plot {result!r}", "Pass a result, such as that of kinetix.simulate."
        )
    if path is None:
        from matplotlib import pyplot

        figure = pyplot.figure(layout="constrained")
    else:
        figure = Figure(layout="constrained")
    module, function, *names = _DRAWERS[kind.__name__].split()
    if diagram and function == "draw_falloff":
        function = "draw_diagram"
    draw = getattr(import_module(f"kinetix.plots.{module}"), function)
    keywords = {
        "species": species,
        "mole_fractions": mole_fractions,
        "log_time": log_time,
        "log_amounts": log_amounts,
    }
    draw(figure, result, *(keywords[name] for name in names))
    if path is not None:
        with atomic_path(path) as scratch:
            figure.savefig(scratch, format=figure_format(path), dpi=_DOTS_PER_INCH)
    return figure
