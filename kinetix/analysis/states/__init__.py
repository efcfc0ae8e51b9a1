"""Rates and properties at given states, and the equations of a reactor for any solver."""
