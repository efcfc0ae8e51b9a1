"""log Kp against 1/T, with a curve for each source of data."""

import numpy as np
from matplotlib.figure import Figure

from kinetix.equilibrium.kp.table import EquilibriumConstants
from kinetix.errors import InputError
from kinetix.plots.borrowed import has_one_panel
from kinetix.plots.curves import faint_grid, side_legend, style


def draw_van_t_hoff(figure: Figure, result: EquilibriumConstants) -> None:
    """Several sources differ by less than a line's width, so a second panel shows by how much."""
    T, rows = np.unique(result.T, return_index=True)
    if len(T) == 1:
        raise InputError("one temperature makes no curve", "Give a range, such as -T 300:2000:18.")
    sources = (result, *result.others)
    compares = len(sources) > 1 and all(np.array_equal(s.T, result.T) for s in sources)
    compares = compares and not has_one_panel(figure)
    figure.set_size_inches(8.5, 6.5 if compares else 5.0)
    panels = figure.subplots(1 + compares, sharex=True, squeeze=False)[:, 0]
    for number, source in enumerate(sources):
        T, rows = np.unique(source.T, return_index=True)
        panels[0].plot(1000 / T, source.log10_Kp[rows], **style(number, len(T)))
        if compares:
            difference = (source.log10_Kp - result.log10_Kp)[rows]
            panels[1].plot(1000 / T, difference, **style(number, len(T)))
            panels[1].set_ylabel("less the first")
    title = f"{result.equation}, standard pressure {result.standard_pressure:.7g} Pa"
    panels[0].set_title(title, fontsize=11, parse_math=False)
    panels[0].set_ylabel(r"$\log_{10} K_p$")
    panels[-1].set_xlabel("1000 K / T")
    faint_grid(*panels)
    side_legend(panels[0], panels[0].lines, [source.data for source in sources])
