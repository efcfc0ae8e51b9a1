"""A species' rates of production by reaction, or the diagram of an element's flow."""

from matplotlib.figure import Figure

from kinetix.analysis.pathways.fluxes import Pathways
from kinetix.plots.pathways.flows import draw_flows
from kinetix.plots.pathways.rates import draw_rates, draw_steady_rates


def draw_pathways(figure: Figure, result: Pathways) -> None:
    span = "steady, residence time" if result.is_steady else "0 to"
    title = (
        f"{result.mechanism}: {result.species or result.element}, {span} {result.end_time:.4g} s"
    )
    if result.species and result.is_steady:
        draw_steady_rates(figure, result)
    elif result.species:
        draw_rates(figure, result)
    else:
        title += draw_flows(figure, result)
    figure.suptitle(title, parse_math=False, fontsize=10)
