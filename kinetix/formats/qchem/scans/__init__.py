"""Scans of torsions, and the normal modes from which those are projected out."""
