"""Drawing on axes that belong to the caller."""

from typing import Any, NoReturn

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from kinetix.errors import InputError


class BorrowedAxes:
    """Takes the place of a figure: it hands out the caller's axes as its panels.

    The size and the titles of the caller's figure are left alone.
    """

    def __init__(self, given: object, what: str) -> None:
        self.panels: list[Axes] = np.array(given, dtype=object).ravel().tolist()
        if not self.panels or not all(isinstance(axes, Axes) for axes in self.panels):
            raise InputError(
                f"ax is a {type(given).__name__}, and not matplotlib axes",
                "Pass axes like those of `figure, ax = pyplot.subplots()`.",
            )
        self._what = what
        self.owner: Figure = self.panels[0].figure.figure

    def set_size_inches(self, *size: Any) -> None:
        pass

    def subplots(
        self, rows: int = 1, columns: int = 1, squeeze: bool = True, **options: Any
    ) -> Any:
        if (count := rows * columns) != len(self.panels):
            grid = f"pyplot.subplots({rows}, {columns})[1]" if count > 1 else "one axes"
            raise InputError(
                f"this {self._what} is drawn on {count} axes, and ax has {len(self.panels)}",
                f"Pass {grid} as ax, or leave ax out.",
            )
        for axes in self.panels[1:] if options.get("sharex") else ():
            if not axes.get_shared_x_axes().get_siblings(axes)[1:]:
                axes.sharex(self.panels[0])
        grid_of_axes = np.array(self.panels, dtype=object).reshape(rows, columns)
        return grid_of_axes if not squeeze else grid_of_axes.squeeze()[()]

    def suptitle(self, text: str, **looks: Any) -> None:
        first = self.panels[0]
        first.set_title("\n".join(filter(None, [text, first.get_title()])), **looks)

    def supxlabel(self, text: str, **looks: Any) -> None:
        for axes in self.panels:
            axes.set_xlabel(text, **looks)

    def colorbar(self, points: Any, ax: Any = None) -> Any:
        return self.panels[0].figure.colorbar(points, ax=self.panels)

    def legend(self, *entries: Any, **looks: Any) -> Any:
        return self.panels[0].legend(*entries, **{**looks, "loc": "best"})

    def __getattr__(self, name: str) -> NoReturn:
        raise InputError(
            f"this {self._what} lays out a whole figure of its own",
            "Leave ax out, and change the axes of the figure that plot returns.",
        )

    def finish(self) -> None:
        """Without a layout engine, nothing makes room for a legend beside the axes."""
        if self.owner.get_layout_engine() is None:
            for legend in filter(None, (axes.get_legend() for axes in self.panels)):
                legend.set_bbox_to_anchor(None)
                legend.set_loc("best")


def has_one_panel(figure: object) -> bool:
    """If so, a figure that has a main panel draws only that."""
    return isinstance(figure, BorrowedAxes) and len(figure.panels) == 1
