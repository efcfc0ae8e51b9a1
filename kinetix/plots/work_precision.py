"""Time against error, a panel for each problem."""

import math
from typing import Any

from matplotlib.figure import Figure

from kinetix.bench.result import ACCURACIES, SolverComparison
from kinetix.numerics.integrators import INTEGRATORS
from kinetix.plots.curves import faint_grid, style

_COLUMNS = 3
_WORST_SHOWN = 3.0


def _style(solver: str) -> dict[str, Any]:
    """Kinetix's methods are solid, the same colours dotted with reduction, and the peers dashed."""
    families = (*INTEGRATORS, "scipy-bdf", "scipy-radau", "scipy-lsoda")
    number = (*families, "cvode", "cantera", "cantera-sparse").index(solver.removesuffix("+qss"))
    if solver.endswith("+qss") or solver == "polak":
        return {**style(number, 1), "linestyle": ":", "markerfacecolor": "none"}
    return {**style(number, 1), **({"linestyle": "--", "marker": "s"} if number > 3 else {})}


def draw_work_precision(figure: Figure, result: SolverComparison) -> None:
    count = len(result.references)
    columns, rows = min(count, _COLUMNS), math.ceil(count / _COLUMNS)
    figure.set_size_inches((7.5, 5.0) if count == 1 else (1.6 + 3.6 * columns, 0.5 + 3.1 * rows))
    lines = {}
    grid = figure.subplots(rows, columns, squeeze=False).ravel()
    for unused in grid[count:]:
        unused.remove()
    for axes, reference in zip(grid, result.references, strict=False):
        axes.set(xscale="log", yscale="log")
        points: dict[str, list[tuple[float, float]]] = {}
        for run in result.runs:
            if run.problem == reference.problem and run.seconds and run.error is not None:
                error = max(run.error, reference.difference / 100, 1e-16)
                if error < _WORST_SHOWN:
                    points.setdefault(run.solver, []).append((error, 1e3 * run.seconds))
        for solver, pairs in points.items():
            (lines[solver],) = axes.plot(*zip(*pairs, strict=True), **_style(solver))
        for accuracy in ACCURACIES:
            axes.axvline(accuracy, color="0.6", linewidth=0.7, zorder=0)
        axes.invert_xaxis()
        title = f"{reference.problem} ({reference.species} species)"
        axes.set_title(title, parse_math=False, fontsize=10)
        axes.set_xlabel("largest relative error")
        axes.set_ylabel("time (ms), without compilation")
        faint_grid(axes)
    order = [name for name in dict.fromkeys(run.solver for run in result.runs) if name in lines]
    handles = [lines[name] for name in order]
    figure.legend(handles, order, loc="outside right upper", frameon=False, fontsize=8.5)
