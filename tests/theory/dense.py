"""The master equation solved the usual way, as a check and as a yardstick."""

import numpy as np
from scipy.linalg import eigh


def dense_coefficients(isotherm, P):
    """Bartis and Widom's coefficients from a full diagonalisation, and the separation."""
    levels, wells = isotherm.weights.shape
    f, distance = isotherm.weights.T.ravel(), np.subtract.outer(range(levels), range(levels))
    W = np.zeros((wells, levels, wells, levels))
    for w in range(wells):
        down = np.tril(isotherm.strengths[:, w, None] * isotherm.ratio ** np.abs(distance), -1)
        W[w, :, w, :] = P * isotherm.frequency_per_pascal * (down + down.T)
        for other in range(wells):
            W[w, range(levels), other, range(levels)] += isotherm.between[:, w, other]
    F = isotherm.outward[:, :, wells:].transpose(1, 0, 2).reshape(len(f), -1)
    live, member = f > 0, np.repeat(np.eye(wells), levels, axis=1)
    W, F, root = W.reshape(len(f), -1)[np.ix_(live, live)], F[live], np.sqrt(f[live])
    L, v = eigh((np.diag(W.sum(axis=1) + F.sum(axis=1)) - W) / np.outer(root, root))
    M, p = (member[:, live] * root) @ v[:, :wells], (F.T / root) @ v
    from_wells = np.vstack([-M @ np.diag(L[:wells]), p[:, :wells]]) @ np.linalg.inv(M)
    return from_wells.T, (p[:, wells:] / L[wells:]) @ p[:, wells:].T, L[wells - 1] / L[wells]
