"""Fitted curves over the measured points, in the units of their tables, over the residuals."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from kinetix.analysis.fitting.measurements import ABSORBANCE, CONCENTRATION, SHARE, Point
from kinetix.analysis.fitting.rate_fit import FittedExperiment, RateFit
from kinetix.plots.borrowed import has_one_panel
from kinetix.plots.curves import faint_grid, side_legend, style

_COLUMNS, _MOST_PANELS, _MOST_WAVELENGTHS = 3, 12, 10
# An axis is logarithmic if its values span more than this factor.
_WIDE_SPAN = 100.0
_LONGEST_NAME = 36


def draw_calibration(figure: Figure, result: RateFit) -> None:
    """A panel for each experiment, and each kind of measurement in it."""
    every = [(run, kind) for run in result.experiments for kind in dict.fromkeys(run.quantity)]
    shown, curves = every[:_MOST_PANELS], _curves(result)
    columns = 2 if len(shown) == 4 else min(len(shown), _COLUMNS)
    rows = -(-len(shown) // columns)
    figure.set_size_inches(min(4.0 + 2.6 * columns, 10.0), 1.2 + 3.2 * rows)
    if len(every) == 1 and has_one_panel(figure):
        grid = np.array([[figure.subplots()], [Figure().subplots()]])
        grid[0, 0].set_xlabel(f"time ({shown[0][0].table_units.name('s')})")
    else:
        grid = figure.subplots(2 * rows, columns, squeeze=False, height_ratios=[3, 1] * rows)
    names = list(dict.fromkeys(curves.values()))
    for number in range(rows * columns):
        row, column = divmod(number, columns)
        top, bottom = grid[2 * row : 2 * row + 2, column]
        if number < len(shown):
            numbers = {name: names.index(label) for name, label in curves.items()}
            _draw_experiment(top, bottom, *shown[number], numbers)
            top.tick_params(labelbottom=bool(top.get_xlabel()))
        else:
            top.set_axis_off()
            bottom.set_axis_off()
    keys = [Line2D([], [], **style(n, 1)) for n in range(len(names))]
    left_out = len(result.noise) - len(curves)
    side_legend(grid[0, -1], keys, names, f"{left_out} more\nnot shown" if left_out else None)
    hidden = len(every) - len(shown)
    title = result.mechanism.name + (f" ({hidden} more experiments not shown)" if hidden else "")
    figure.suptitle(title, parse_math=False, fontsize=10)


def _curves(result: RateFit) -> dict[str, str]:
    """Their labels by name. Of a whole spectrum, an even choice of wavelengths."""
    points = {point.name: point for run in result.experiments for point in run.points}
    bands = [name for name, point in points.items() if point.quantity == ABSORBANCE]
    kept = {round(n) for n in np.linspace(0, len(bands) - 1, _MOST_WAVELENGTHS)}
    dropped = {name for n, name in enumerate(bands) if n not in kept}
    return {name: point.species for name, point in points.items() if name not in dropped}


def _axis(run: FittedExperiment, point: Point) -> tuple[str, float]:
    """Its label, and the size of its unit."""
    if point.quantity == CONCENTRATION:
        shown = run.table_units
        return f"concentration ({shown.name('mol/L')})", 1 / shown.value(1.0, "mol/L")
    return point.quantity + f" ({point.unit})" * bool(point.unit), point.size


def _on_one_total(run: FittedExperiment) -> list[float]:
    """The points, with each row of shares on the total of the curves, whatever it lacks."""
    at = np.searchsorted(run.curves.time, run.time)
    totals: dict[int, np.ndarray] = {}
    for point, index in zip(run.points, at, strict=True):
        if point.quantity == SHARE:
            pair = np.array([run.readings[point.name][index], point.value])
            totals[point.row] = totals.get(point.row, 0) + pair
    return [
        p.value * (np.divide(*totals[p.row]) if p.quantity == SHARE else 1.0) for p in run.points
    ]


def _draw_experiment(
    top: Axes, bottom: Axes, run: FittedExperiment, kind: str, numbers: dict[str, int]
) -> None:
    shown, is_kind = run.table_units, np.array(run.quantity) == kind
    label, size = _axis(run, run.points[is_kind.argmax()])
    times, time = shown.value(run.curves.time, "s"), shown.value(run.time, "s")
    observed, names = np.array(_on_one_total(run)) / size, np.array([p.name for p in run.points])
    bottom.sharex(top)
    peaks = []
    for name, number in numbers.items():
        if not (own := is_kind & (names == name)).any():
            continue
        line = style(number, len(times))
        dots = {
            **line,
            "linestyle": "",
            "marker": "o",
            "markersize": 3.5 if own.sum() < 60 else 1.5,
        }
        top.plot(times, run.readings[name] / size, **line)
        top.plot(time[own], observed[own], **dots)
        bottom.plot(time[own], ((run.observed - run.fitted) / run.sigma)[own], **dots)
        peaks.append(observed[own].max())
    if kind != ABSORBANCE and max(peaks) > _WIDE_SPAN * min(peaks) > 0:
        top.set_yscale("log", nonpositive="mask")
        top.set_ylim(observed[is_kind & (observed > 0)].min() / 3, max(peaks) * 3)
    later = time[time > 0]
    if later.max() > _WIDE_SPAN / 10 * np.median(later):
        top.set_xscale("log", nonpositive="mask")
        top.set_xlim(later.min() / 1.5, later.max() * 1.5)
    top.set_title(_title(run), parse_math=False, fontsize=9)
    top.set_ylabel(label, parse_math=False)
    bottom.axhline(0, color="black", linewidth=0.7)
    bottom.set(xlabel=f"time ({shown.name('s')})", ylabel="residual/\N{GREEK SMALL LETTER SIGMA}")
    faint_grid(top, bottom)


def _title(run: FittedExperiment) -> str:
    """A long path is cut from the left. An experiment without a name is named by its T."""
    T = "" if run.T is None else run.table_units.text(run.T, "K", ".5g")
    name = run.name if len(run.name) <= _LONGEST_NAME else "..." + run.name[-_LONGEST_NAME:]
    return ", ".join(filter(None, [name, T * (T not in name)]))
