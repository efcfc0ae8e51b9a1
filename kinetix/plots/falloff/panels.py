"""A grid of panels that fits a page."""

import math

from matplotlib.axes import Axes
from matplotlib.figure import Figure

MAX_PANELS = 12


def panels(figure: Figure, count: int) -> tuple[list[Axes], Axes]:
    """The panels, and the one at the top right, beside which a legend goes."""
    columns = min(count, 3 if count != 4 else 2)
    rows = math.ceil(count / columns)
    figure.set_size_inches(*((8.0, 5.2) if count == 1 else (3.4 * columns + 1.3, 2.7 * rows + 0.5)))
    grid = list(figure.subplots(rows, columns, squeeze=False).ravel())
    for unused in grid[count:]:
        unused.remove()
    return grid[:count], grid[columns - 1]
