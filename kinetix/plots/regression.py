"""Measurements with their fitted curve, over the residuals."""

import numpy as np
from matplotlib.figure import Figure

from kinetix.analysis.fitting.regression import Regression
from kinetix.plots.borrowed import has_one_panel
from kinetix.plots.curves import faint_grid

_CURVE_POINTS = 200


def draw_regression(figure: Figure, result: Regression) -> None:
    """A heat capacity against T, and logarithms against 1/T."""
    figure.set_size_inches(7.0, 6.0)
    count = 1 if has_one_panel(figure) else 2
    panels = figure.subplots(count, sharex=True, squeeze=False, height_ratios=(3, 1)[:count])[:, 0]
    top = panels[0]
    low, high = result.T.min(), result.T.max()
    T = np.geomspace(low, high, _CURVE_POINTS).clip(low, high)
    is_linear = result.kind == "cp"
    x, smooth = (result.T, T) if is_linear else (1000 / result.T, 1000 / T)
    top.plot(smooth, result.predict(T), color="C1", linewidth=1.4, label="fit")
    top.errorbar(x, result.observed, result.sigma, fmt="o", markersize=4, label="data")
    top.legend(frameon=False)
    top.set_ylabel(result.quantity)
    top.set_title(result.formula, fontsize=11)
    for bottom in panels[1:]:
        bottom.axhline(0, color="C1", linewidth=1.0)
        bottom.errorbar(x, result.residuals, result.sigma, fmt="o", markersize=4)
        bottom.set_ylabel("data less fit")
    panels[-1].set_xlabel("T (K)" if is_linear else "1000 K / T")
    faint_grid(*panels)
