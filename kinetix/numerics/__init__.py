"""Integrators, sparse LU and vector math. Nothing here knows chemistry."""
