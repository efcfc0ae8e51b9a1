"""Equilibrium constants and compositions."""
