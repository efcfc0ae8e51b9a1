"""Packed tables, compiled rates and Jacobians, quasi-steady states and `simulate`."""
