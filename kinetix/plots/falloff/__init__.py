"""Falloff curves and populations, the energy diagram of a network, and counts of states."""

from kinetix.plots.falloff.diagram import draw_diagram
from kinetix.plots.falloff.rates import draw_falloff
from kinetix.plots.falloff.states import draw_states

__all__ = ["draw_diagram", "draw_falloff", "draw_states"]
