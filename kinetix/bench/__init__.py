"""Solvers compared on the same problem."""
