"""Torsions that share one potential, with the overall rotation of a body that they reshape.

States are the classical phase-space integral, counted from the quantum ground level, and scaled
by the ratio of the quantum count to the classical one. That count is of levels from a basis of
plane waves. Heavy tops in deep wells outrun any such basis, and get the ratio of harmonic
oscillators with the same ground level, as Pitzer and Gwinn (1942) do for one.
"""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from kinetix.errors import InputError
from kinetix.thermo.geometry import ROTATION_FACTOR, Geometry
from kinetix.thermo.model import Array
from kinetix.thermo.modes import Spectrum, Terms, transform_sums

MAX_TORSIONS = 3

# By the number of torsions: the most plane waves, and the points of the integral along each.
_WAVES = {1: 400, 2: 900, 3: 2500}
_POINTS = {1: 360, 2: 96, 3: 48}
# The inertia is smooth, so it is computed at these many angles and interpolated.
_INERTIA_POINTS = 9
# Levels hold up to this share of the basis' highest kinetic energy.
_CONVERGED_SHARE = 0.6
# The basis serves if it reaches this many times the ground level, and holds this many levels.
_LEAST_REACH, _LEAST_LEVELS = 8.0, 30
_HARMONIC_QUANTA = 40
_POTENTIAL_BINS = 400
_TABLE = np.geomspace(1e-2, 1e7, 900)


@dataclass(frozen=True)
class Torsion:
    """The atoms `top` turn, right-handed, about the line from one atom of `axis` to the other."""

    axis: tuple[int, ...]
    top: tuple[int, ...]
    symmetry: int
    points: int


@dataclass(frozen=True)
class TorsionalSurface:
    """Energies in cm-1 on a grid over each torsion's period, with the last torsion running fastest.

    The first point is the molecule's geometry. Atoms are numbered from 1. Unless `is_quantum`,
    only the ground level is.
    """

    torsions: tuple[Torsion, ...]
    energies: tuple[float, ...]
    is_quantum: bool = True

    def __post_init__(self) -> None:
        if not 0 < len(self.torsions) <= MAX_TORSIONS:
            raise InputError(
                f"{len(self.torsions)} torsions are coupled",
                f"Kinetix couples 1 to {MAX_TORSIONS}; make the others separate rotors.",
            )
        if len(self.energies) != (size := math.prod(one.points for one in self.torsions)):
            raise InputError(
                f"the coupled rotors have {len(self.energies)} energies for {size} points",
                "Give one for each point of the grid.",
            )


def _resampled(values: Array, shape: tuple[int, ...]) -> Array:
    """The trigonometric polynomial through a periodic grid, on a finer one."""
    for axis, size in enumerate(shape):
        count = values.shape[axis]
        terms = np.fft.rfft(values, axis=axis, norm="forward")
        if count % 2 == 0 and size > count:
            np.moveaxis(terms, axis, 0)[-1] /= 2
        values = np.fft.irfft(terms, size, axis=axis, norm="forward")
    return values


@dataclass(frozen=True)
class CoupledRotors:
    surface: TorsionalSurface
    geometry: Geometry

    motion = "internal rotation"
    label = "coupled rotors, with the overall rotation"

    def __post_init__(self) -> None:
        atoms = set(range(1, len(self.geometry.masses) + 1))
        for one in self.surface.torsions:
            if len(set(one.axis)) != 2 or not one.top or not {*one.axis, *one.top} <= atoms:
                raise InputError(
                    "a coupled rotor does not fit the geometry",
                    f"Give two atoms for its axis and some that turn, from 1 to {len(atoms)}.",
                )

    def _mass_matrices(self) -> Array:
        """For the overall rotations and then the torsions, at each point of a coarse grid."""
        torsions, masses = self.surface.torsions, np.array(self.geometry.masses)
        shares = np.indices((_INERTIA_POINTS,) * len(torsions)).reshape(len(torsions), -1)
        r = np.tile(np.array(self.geometry.coordinates), (shares.shape[1], 1, 1))

        def arms(one: Torsion) -> tuple[list[int], Array, Array]:
            top, (start, end) = [n - 1 for n in one.top], (r[:, [n - 1]] for n in one.axis)
            direction = (end - start) / np.linalg.norm(end - start, axis=2, keepdims=True)
            return top, direction, r[:, top] - start

        for one, share in zip(torsions, shares, strict=True):
            angle = (2 * np.pi * share / (_INERTIA_POINTS * one.symmetry))[:, None, None]
            top, direction, arm = arms(one)
            across = np.cross(direction, arm)
            r[:, top] += np.sin(angle) * across + (1 - np.cos(angle)) * np.cross(direction, across)
        velocities = [np.cross(direction, r) for direction in np.eye(3)]
        for one in torsions:
            top, direction, arm = arms(one)
            velocities.append(np.zeros_like(r))
            velocities[-1][:, top] = np.cross(direction, arm)
        v = np.array(velocities)
        v -= np.average(v, axis=2, weights=masses)[:, :, None]
        return np.asarray(np.einsum("ipax,jpax,a->pij", v, v, masses))

    @cached_property
    def _grids(self) -> tuple[Array, Array, Array, Array]:
        """The potential, the torsions' matrix of constants, and two strengths, on a fine grid.

        The constants are for angles times their symmetry. The strengths are those of the torsions'
        momenta, and of the overall rotation.
        """
        torsions, whole = self.surface.torsions, self._mass_matrices()
        if np.linalg.eigvalsh(whole).min() < 1e-3:
            raise InputError(
                "the coupled rotors have no moment of inertia at some angle",
                "Each must turn other atoms, off its axis, in a molecule that is never linear.",
            )
        count, symmetries = len(torsions), np.array([one.symmetry for one in torsions])
        constants = ROTATION_FACTOR * np.linalg.inv(whole)[:, 3:, 3:]
        constants *= np.outer(symmetries, symmetries)
        inner = np.sqrt(np.pi**count / np.linalg.det(constants))
        outer = np.sqrt(np.pi * np.linalg.det(whole[:, :3, :3] / ROTATION_FACTOR))
        shape = tuple(max(_POINTS[count], 2 * one.points) for one in torsions)
        V = _resampled(np.reshape(self.surface.energies, [one.points for one in torsions]), shape)

        def fine(values: Array) -> Array:
            return _resampled(values.reshape((_INERTIA_POINTS,) * count + values.shape[1:]), shape)

        return V - V.min(), fine(constants), fine(inner), fine(outer)

    @cached_property
    def _levels(self) -> Array | None:
        """Those that plane waves converge, above the bottom of the potential, if there are many."""
        V, constants, _, _ = self._grids
        count, axes = V.ndim, tuple(range(V.ndim))
        reach = {1: 200, 2: 90, 3: 30}[count]
        waves = np.indices((2 * reach + 1,) * count).reshape(count, -1).T - reach
        kinetic = np.einsum("ni,ij,nj->n", waves, constants.mean(axis=axes), waves)
        highest = min(np.sort(kinetic)[_WAVES[count]], kinetic[np.abs(waves).max(1) == reach].min())
        waves = waves[kinetic < highest * (1 - 1e-9)]
        steps = [np.subtract.outer(column, column) for column in waves.T]
        is_held = np.all([2 * np.abs(d) < n for d, n in zip(steps, V.shape, strict=True)], axis=0)
        index = np.ravel_multi_index(steps, V.shape, mode="wrap")

        def coupling(values: Array) -> Any:
            return np.fft.fftn(values, norm="forward").ravel()[index]

        H = coupling(V)
        for i, j in np.ndindex(count, count):
            H += np.outer(waves[:, i], waves[:, j]) * coupling(constants[..., i, j])
        H *= is_held
        # Each wave's opposite is as far from the other end, so cos + sin is a real basis.
        levels = np.linalg.eigvalsh(H.real + H.imag[:, ::-1])
        levels = levels[levels < _CONVERGED_SHARE * highest]
        is_enough = len(levels) >= _LEAST_LEVELS and highest > _LEAST_REACH * levels[0]
        return levels if is_enough else None

    @cached_property
    def zero_point(self) -> float:
        if self._levels is not None:
            return float(self._levels[0])
        from scipy.sparse.linalg import LinearOperator, eigsh

        # Lanczos' method on the whole grid, with derivatives by Fourier transform.
        V, constants, _, _ = self._grids
        waves = np.meshgrid(*(1j * np.fft.fftfreq(n, 1 / n) for n in V.shape), indexing="ij")

        def hamiltonian(vector: Array) -> Array:
            terms = np.fft.fftn(state := vector.reshape(V.shape))
            slopes = np.stack([np.fft.ifftn(k * terms).real for k in waves], axis=-1)
            flows = np.einsum("...ij,...j->i...", constants, slopes)
            spread = sum(k * np.fft.fftn(flow) for k, flow in zip(waves, flows, strict=True))
            return np.asarray(V * state - np.fft.ifftn(spread).real).ravel()

        operator = LinearOperator((V.size, V.size), hamiltonian, dtype=float)
        start = np.exp(-V.ravel() / max(V.mean() / 10, 1.0))
        return float(eigsh(operator, 1, which="SA", v0=start, tol=1e-4, ncv=40)[0][0])

    def _classical(self, E: Array, strengths: Array) -> Array:
        V = self._grids[0].ravel()
        bins = (V * (_POTENTIAL_BINS / max(V.max(), 1.0))).astype(int)
        weights = np.bincount(bins, strengths.ravel())
        heights = np.bincount(bins, strengths.ravel() * V)[weights > 0] / weights[weights > 0]
        power = (3 + len(self.surface.torsions)) / 2
        above = (E[:, None] + self.zero_point - heights).clip(0)
        return np.asarray(above**power @ weights[weights > 0] / (len(V) * math.gamma(power + 1)))

    def _quantum_ratio(self) -> Array:
        """Of the sums of states at `_TABLE`, each with a rigid overall rotation."""
        ground, count = self.zero_point, len(self.surface.torsions)
        if self._levels is not None:
            levels, weights = self._levels - ground, np.ones(len(self._levels))
        else:
            quantum = max(2 * ground / count, 1.0)
            levels = quantum * np.arange(_HARMONIC_QUANTA, dtype=float)
            weights = np.array([math.comb(n + count - 1, n) for n in range(len(levels))], float)
        E = np.minimum(_TABLE, max(levels[-1], 1.0))
        if self._levels is not None:
            classical = self._classical(E, self._grids[2])
        else:
            classical = (E + ground) ** (count + 1.5) / (math.gamma(count + 2.5) * quantum**count)
        counted = (E[:, None] - levels).clip(0) ** 1.5 @ weights / math.gamma(2.5)
        # Above the levels, the correction fades with the inverse square of the energy.
        return np.asarray(1 + (counted / classical - 1) * ((E + ground) / (_TABLE + ground)) ** 2)

    @cached_property
    def _log_table(self) -> Array:
        _, _, inner, outer = self._grids
        ratio = self._quantum_ratio() if self.surface.is_quantum else 1.0
        return np.asarray(np.log(self._classical(_TABLE, inner * outer) * ratio))

    def sums(self, E: Array) -> Array:
        logs = np.interp(np.log(E.clip(1e-300)), np.log(_TABLE), self._log_table)
        return np.where(E > 0, np.exp(logs), 0.0)

    def spectrum(self, ceiling: float) -> Spectrum:
        return Spectrum(sums=self.sums)

    def terms(self, T: Array) -> Terms:
        return transform_sums(T, self.sums)
