"""Outputs of Gaussian, ORCA, Q-Chem, NWChem and xtb."""
