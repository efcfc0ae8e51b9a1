"""Pressure-dependent rates: counts of states, RRKM theory and the master equation."""
