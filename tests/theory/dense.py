"""The master equation solved the usual way, as a check and as a yardstick."""

import numpy as np
from scipy.linalg import eigh


def dense_matrix(isotherm, P):
    """Over the live grains: the symmetric loss matrix, fluxes to the outside, weights and wells."""
    levels, wells = isotherm.weights.shape
    f, distance = isotherm.weights.T.ravel(), np.subtract.outer(range(levels), range(levels))
    well, level = np.divmod(np.flatnonzero(f > 0), levels)
    W = isotherm.between[level[:, None], well[:, None], well] * (level[:, None] == level)
    for port, ratio in enumerate(isotherm.ratios):
        down = np.tril(isotherm.strengths[:, port, None] * ratio ** np.abs(distance), -1)
        own = np.flatnonzero(well == port % wells)
        W[np.ix_(own, own)] += P * (down + down.T)[np.ix_(level[own], level[own])]
    F, f = isotherm.outward[level, well, wells:], f[f > 0]
    W[np.diag_indices(len(f))] -= W.sum(axis=1) + F.sum(axis=1)
    W /= -np.sqrt(f)
    W /= np.sqrt(f)[:, None]
    return W, F, f, well


def dense_coefficients(isotherm, P, groups=None):
    """Bartis and Widom's coefficients from a full diagonalisation, and the separation.

    They are from each group to each and then outside, and the fluxes among the nodes outside.
    """
    matrix, F, f, well = dense_matrix(isotherm, P)
    groups = isotherm.singles if groups is None else groups
    L, v = eigh(matrix, overwrite_a=True, driver="evd")
    n, member = len(groups), np.reshape([np.isin(well, g) for g in groups], (-1, len(f)))
    M, p = (member * np.sqrt(f)) @ v[:, :n], (F.T / np.sqrt(f)) @ v
    from_wells = np.vstack([-M * L[:n], p[:, :n]]) @ np.linalg.inv(M)
    return from_wells.T, (p[:, n:] / L[n:]) @ p[:, n:].T, L[n - 1] / L[n] if n else 0.0
