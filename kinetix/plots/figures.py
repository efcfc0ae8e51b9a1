"""`plot`: the figure that suits a result, and saving it."""

from collections.abc import Sequence
from pathlib import Path

from matplotlib.figure import Figure

from kinetix.analysis.regression import Regression
from kinetix.analysis.sweep import Sweep
from kinetix.bench.result import SolverComparison
from kinetix.equilibrium.aqueous import Speciation
from kinetix.equilibrium.composition import Equilibrium
from kinetix.equilibrium.constant import EquilibriumConstants
from kinetix.errors import InputError, Location
from kinetix.formats.text import PathLike, atomic_path
from kinetix.plots.composition import draw_equilibrium, draw_speciation
from kinetix.plots.delays import draw_delays
from kinetix.plots.falloff import draw_diagram, draw_falloff, draw_states
from kinetix.plots.molecular import draw_rates, draw_residuals, draw_thermo
from kinetix.plots.regression import draw_regression
from kinetix.plots.trajectory import draw_trajectory
from kinetix.plots.van_t_hoff import draw_van_t_hoff
from kinetix.plots.work_precision import draw_work_precision
from kinetix.reactors.result import Simulation
from kinetix.theory.export import NasaFit
from kinetix.theory.rate_table import RateTable
from kinetix.theory.rrkm.results import FalloffResult, StateCounts
from kinetix.theory.thermo_table import ThermoTable

Result = (
    Simulation
    | ThermoTable
    | RateTable
    | NasaFit
    | FalloffResult
    | StateCounts
    | Sweep
    | SolverComparison
    | Equilibrium
    | Speciation
    | EquilibriumConstants
    | Regression
)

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
    result: Result,
    path: PathLike | None = None,
    *,
    species: Sequence[str] | None = None,
    mole_fractions: bool | None = None,
    log_time: bool | None = None,
    log_amounts: bool | None = None,
    diagram: bool = False,
) -> Figure:
    """Draw a result. With `path`, save it there; without, it is pyplot's current figure.

    All keywords but the last are for a simulation.

    Args:
        species: which to draw; by default all of a small scheme and the main ones of a large one.
        mole_fractions: draw these in place of concentrations; by default, for adiabatic reactors.
        log_time, log_amounts: by default an axis is logarithmic if the data span decades.
        diagram: for a falloff result, draw the energies in place of the curves.
    """
    if not isinstance(result, Result):
        raise InputError(
            f"cannot plot {result!r}", "Pass a result, such as that of kinetix.simulate."
        )
    if path is None:
        from matplotlib import pyplot

        figure = pyplot.figure(layout="constrained")
    else:
        figure = Figure(layout="constrained")
    match result:
        case Simulation():
            draw_trajectory(figure, result, species, mole_fractions, log_time, log_amounts)
        case Sweep():
            draw_delays(figure, result)
        case SolverComparison():
            draw_work_precision(figure, result)
        case ThermoTable():
            draw_thermo(figure, result)
        case RateTable():
            draw_rates(figure, result)
        case FalloffResult():
            (draw_diagram if diagram else draw_falloff)(figure, result)
        case StateCounts():
            draw_states(figure, result)
        case Equilibrium():
            draw_equilibrium(figure, result, species, log_amounts)
        case Speciation():
            draw_speciation(figure, result, species, log_amounts)
        case EquilibriumConstants():
            draw_van_t_hoff(figure, result)
        case Regression():
            draw_regression(figure, result)
        case NasaFit():
            draw_residuals(figure, result)
    if path is not None:
        with atomic_path(path) as scratch:
            figure.savefig(scratch, format=figure_format(path), dpi=_DOTS_PER_INCH)
    return figure
