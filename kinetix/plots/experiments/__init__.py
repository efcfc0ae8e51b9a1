"""Measurements with the simulations of them."""
