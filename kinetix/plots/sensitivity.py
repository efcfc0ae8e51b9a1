"""The largest sensitivities, as bars."""

from numbers import Integral

from matplotlib.figure import Figure

from kinetix.analysis.sensitivity.sensitivities import Sensitivities
from kinetix.errors import InputError
from kinetix.plots.curves import faint_grid

_BARS, _MOST_BARS = 20, 100
_SMALLEST_SHOWN = 1e-4


def draw_sensitivities(figure: Figure, result: Sensitivities, top: int | None) -> None:
    if top is not None and not (isinstance(top, Integral) and top > 0):
        raise InputError(f"top: {top!r} is not a number of reactions", "Give 1 or more.")
    ranked = result.ranked(min(top or _BARS, _MOST_BARS))
    least = _SMALLEST_SHOWN * abs(ranked[0].sensitivity)
    shown = [reaction for reaction in ranked if abs(reaction.sensitivity) >= least]
    figure.set_size_inches(7.5, 1.5 + 0.25 * len(shown))
    axes, values = figure.subplots(), [reaction.sensitivity for reaction in shown]
    axes.barh(range(len(shown)), values, color=["C3" if value > 0 else "C0" for value in values])
    labels = [f"{reaction.equation}  ({reaction.number})" for reaction in shown]
    axes.set_yticks(range(len(shown)), labels, parse_math=False, fontsize=8.5)
    axes.set_ylim(len(shown) - 0.4, -0.6)
    axes.axvline(0, color="black", linewidth=0.7)
    axes.set_xlabel(f"d ln({result.of}) / d ln k", parse_math=False)
    when = f"by {result.ignition}" if result.ignition else f"at {result.time:.4g} s"
    when = "at the steady outlet" if result.is_steady else when
    title = f"{result.mechanism}: {result.of} {result.value:.4g} {result.unit}, {when}"
    axes.set_title(title, parse_math=False, fontsize=10)
    faint_grid(axes)
    axes.set_axisbelow(True)
