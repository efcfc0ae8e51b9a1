"""Motions that are neither harmonic nor rigid: tabulated torsions, and loose transition states."""
