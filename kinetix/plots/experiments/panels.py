"""One file's panel: the measurements with their error bars, and a line for each mechanism."""

import textwrap
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter, LogLocator, MaxNLocator, NullFormatter
from numpy.typing import NDArray

from kinetix.analysis.experiments import scans
from kinetix.analysis.experiments.result import FileComparison
from kinetix.analysis.experiments.scores import COVERAGE
from kinetix.formats.experiments.model import DELAY
from kinetix.thermo.model import Array

MISSING: dict[str, Any] = {"color": "red", "marker": "x", "ms": 9, "mew": 1.2, "ls": ""}

_DASHES = ("-", (0, (5, 2)), (0, (1, 1.2)), (0, (6, 1.5, 1, 1.5)), (0, (6, 1, 1, 1, 1, 1)))
# Without a frame, a legend's markers would pass for measurements.
_BOXED = {"frameon": True, "fancybox": False, "edgecolor": "0.7", "handletextpad": 0.2}
_MARKERS = "os^Dv<>ph"
# Red is kept for what is missing.
_COLOURS = ("C0", "C1", "C2", "C4", "C5", "C6", "C9", "C8", "C7")
# Species share a panel if their largest values are within this factor.
_SAME_PANEL, _MOST_SPECIES = 12.0, 4
_MOST_CURVES, _TITLE_WIDTH, _MANY_POINTS = 6, 52, 60
_TIMES = ((1.0, "s"), (1e-3, "ms"), (1e-6, "\N{MICRO SIGN}s"))
_SHARES = ((1e-2, "%"), (1e-6, "ppm"), (1e-9, "ppb"))

_Rows = NDArray[np.intp]


def line_style(number: int, has_points: bool = True) -> dict[str, Any]:
    """Mechanisms are told apart by their dashes, since colours are for species and pressures."""
    kind = number % len(_DASHES)
    marker = ".+123"[kind] if has_points else ""
    return {"linestyle": _DASHES[kind], "linewidth": 1.4, "marker": marker, "markersize": 5}


def plain_legend(
    parent: Axes | Figure, handles: Sequence[Artist], labels: Sequence[str], **options: Any
) -> None:
    options = {"fontsize": 8, "frameon": False, **options}
    legend = parent.legend(handles, [" "] * len(handles), **options)
    # Set afterwards, so that neither a leading underscore nor a dollar sign means anything.
    for text, label in zip(legend.get_texts(), labels, strict=True):
        text.set(text=label, parse_math=False)


def species_groups(file: FileComparison) -> list[list[str]]:
    peaks = {name: float(np.nanmax(values)) for name, values in file.measured.items()}
    groups: list[list[str]] = []
    for name in sorted(peaks, key=peaks.__getitem__, reverse=True):
        is_near = groups and peaks[groups[-1][0]] <= _SAME_PANEL * max(peaks[name], 0.0)
        if is_near and len(groups[-1]) < _MOST_SPECIES:
            groups[-1].append(name)
        else:
            groups.append([name])
    return groups


def draw_delays(axes: Axes, files: Sequence[FileComparison]) -> None:
    file = next(file for file in files if not file.refused)
    size, unit = _unit(np.concatenate([*file.measured.values()]), _TIMES)
    scan, curves = _scan(file)
    is_by_T = scan.label == scans.TEMPERATURE
    x = 1000 / scan.values if is_by_T else scan.values
    labels = {name: "" if name == DELAY else "first stage" for name in file.measured}
    _draw_all(axes, files, labels, curves, (x, 1.0), size)
    axes.set_yscale("log")
    low, high = axes.get_ylim()
    if high < 4 * low:
        axes.set_ylim(np.sqrt(low * high) / 2, np.sqrt(low * high) * 2)
    axes.yaxis.set_major_locator(LogLocator(subs=(1, 2, 5) if high < 100 * low else (1,)))
    axes.yaxis.set_major_formatter(FuncFormatter(lambda value, _: f"{value:g}"))
    axes.yaxis.set_minor_formatter(NullFormatter())
    axes.set_ylabel(f"ignition delay ({unit})")
    after = " after compression" * (
        file.T_compressed is not None and not scan.label.startswith("i")
    )
    axes.set_xlabel(("1000 K / T" if is_by_T else scan.label) + after, parse_math=False)
    if is_by_T:
        _temperature_axis(axes)
    _title(axes, files, [*labels], scan, file.ignition or "")


def _temperature_axis(axes: Axes) -> None:
    """T along the top, without the labels that would collide at the hot end of a narrow panel."""
    left, right = (max(limit, 1e-2) for limit in axes.get_xlim())
    ticks: list[float] = []
    for T in MaxNLocator(8, steps=[1, 2, 5]).tick_values(1000 / right, 1000 / left):
        is_apart = not ticks or 1000 / ticks[-1] - 1000 / T > (right - left) / 8
        if 1000 / right <= T <= 1000 / left and is_apart:
            ticks.append(T)
    top = axes.secondary_xaxis("top")
    top.set_xticks([1000 / T for T in ticks], [f"{T:g} K" for T in ticks], fontsize=8)


def draw_species(axes: Axes, files: Sequence[FileComparison], names: Sequence[str]) -> None:
    file = next(file for file in files if not file.refused)
    size, unit = _unit(np.concatenate([file.measured[name] for name in names]), _SHARES, 0.3)
    (scan, curves), step = _scan(file), 1.0
    label = scan.label
    if label.endswith("(s)"):
        step, time_unit = _unit(scan.values, _TIMES, 2.0)
        label = label.replace("(s)", f"({time_unit})")
    _draw_all(axes, files, {name: name for name in names}, curves, (scan.values, step), size)
    axes.set_xlabel(label, parse_math=False)
    axes.set_ylabel(f"mole fraction ({unit})")
    _title(axes, files, names, scan, "time shifted" * (file.time_shift is not None))


def _unit(
    values: Array, units: Sequence[tuple[float, str]], least: float = 3.0
) -> tuple[float, str]:
    """The largest in which the values reach `least`."""
    top = np.nanmax(values, initial=0.0)
    return next(((size, name) for size, name in units if top >= least * size), units[-1])


def plotted_state(file: FileComparison) -> tuple[Array, Array]:
    if file.T_compressed is None or file.P_compressed is None:
        return file.T, file.P
    return file.T_compressed, file.P_compressed


def _scan(file: FileComparison) -> tuple[scans.Scan, list[tuple[str, _Rows]]]:
    assert file.experiment
    T, P = plotted_state(file)
    scan = scans.scanned(file.experiment, T, P)
    return scan, scans.curves(file.experiment, scan, P)


def _draw_all(
    axes: Axes,
    files: Sequence[FileComparison],
    labels: dict[str, str],
    curves: list[tuple[str, _Rows]],
    abscissa: tuple[Array, float],
    size: float,
) -> None:
    """With too many curves to tell apart, the simulated values are points too."""
    x, step = abscissa[0] / abscissa[1], abscissa[1]
    if is_scattered := len(curves) > _MOST_CURVES:
        curves = [("", np.concatenate([rows for _, rows in curves]))]
    handles, texts = [], []
    for number, (name, (curve, rows)) in enumerate((n, c) for n in labels for c in curves):
        colour, marker = _COLOURS[number % len(_COLOURS)], _MARKERS[number % len(_MARKERS)]
        measured = files[0].measured[name][rows] / size
        if np.isnan(measured).all():
            continue
        bars = _error_bars(files[0], name)[:, rows] / size
        dots: dict[str, Any] = {
            "marker": marker,
            "ms": 4.5 if len(rows) < _MANY_POINTS else 2.5,
            "mfc": "white",
        }
        axes.errorbar(x[rows], measured, bars, ls="", color=colour, elinewidth=0.7, capsize=1.5)
        handles += axes.plot(x[rows], measured, ls="", color=colour, zorder=3, **dots)
        texts.append(", ".join(filter(None, [labels[name], curve])))
        for order, file in enumerate(files):
            simulated = file.simulated[name][rows] / size
            if file.profile and name in file.profile[1] and len(curves) == 1:
                times, amounts = file.profile
                axes.plot(
                    times / step, amounts[name] / size, color=colour, **line_style(order, False)
                )
            else:
                line = line_style(order)
                line["linestyle"] = "" if is_scattered else line["linestyle"]
                # Rows of another species' own table must not break the line.
                own = ~(np.isnan(simulated) & np.isnan(measured))
                axes.plot(x[rows][own], simulated[own], color=colour, zorder=4, **line)
            is_missing = np.isnan(simulated) & (not file.refused)
            axes.plot(x[rows][is_missing], measured[is_missing], zorder=5, **MISSING)
    if any(texts):
        plain_legend(axes, handles, [text or "ignition" for text in texts], **_BOXED)


def _error_bars(file: FileComparison, name: str) -> Array:
    """Below and above: the stated uncertainty, or else two standard deviations."""
    assert file.experiment
    values, stated = np.abs(file.measured[name]), file.experiment.series[name].uncertainty
    reach = COVERAGE * file.sigma[name]
    if name not in file.logarithmic:
        return np.array([np.where(np.isnan(stated), reach, stated)] * 2)
    # A bar must not reach zero on a logarithmic axis.
    is_unstated, factor = ~(stated < values), np.exp(np.minimum(reach, 10.0))
    return np.where(is_unstated, [values - values / factor, values * factor - values], stated)


def _title(
    axes: Axes, files: Sequence[FileComparison], names: Sequence[str], scan: scans.Scan, remark: str
) -> None:
    file = next(file for file in files if not file.refused)
    T, P = plotted_state(file)
    state = [_span(T, "K", 4)] * (scan.label != scans.TEMPERATURE)
    state += [_span(P / 1e5, "bar", 3)] * (scan.label != scans.PRESSURE)
    errors = [[e for name in names if (e := own.errors.get(name)) is not None] for own in files]
    scores = " / ".join(f"{np.mean(own):,.1f}" if own else "-" for own in errors)
    details = ", ".join(filter(None, [file.apparatus, *state, remark]))
    name = Path(file.file).name
    name = name if len(name) < _TITLE_WIDTH - 12 else f"{name[: _TITLE_WIDTH - 15]}..."
    lines = [f"{name}: E = {scores}", *textwrap.wrap(details, _TITLE_WIDTH, max_lines=2)]
    axes.set_title("\n".join(lines), fontsize=9, parse_math=False)


def _span(values: Array, unit: str, digits: int) -> str:
    if np.isnan(values).all():
        return ""
    ends = dict.fromkeys(f"{end:.{digits}g}" for end in (np.nanmin(values), np.nanmax(values)))
    return "\N{EN DASH}".join(ends) + f" {unit}"
