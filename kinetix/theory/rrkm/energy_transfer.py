"""How often a well collides, and how much energy a collision takes."""

import math

import numpy as np

from kinetix.constants import ATOMIC_MASS, BOLTZMANN
from kinetix.errors import InputError, Location
from kinetix.mechanism.falloff import WellSettings
from kinetix.numerics.compiled.jit import floats
from kinetix.theory.rrkm.solver import elimination
from kinetix.thermo.model import Array


def collision_frequency(well: WellSettings, mass: float, T: float, where: Location | None) -> float:
    """In 1/s per pascal, for a complex of this mass unless the settings give another.

    Diameters mix by their arithmetic mean and depths by their geometric mean. The collision
    integral is the fit of Neufeld, Janzen and Aziz (1972).
    """
    if (own := well.complex) is None:
        raise InputError(
            f"the size of the colliding molecule is not given for {well.name}",
            "Add `falloff: {complex: {sigma: 4.5 angstrom}}`, with `epsilon` for Lennard-Jones.",
            where,
        )
    bath, mass = well.bath or own, own.mass or mass
    reduced_mass = ATOMIC_MASS / (1 / mass + 1 / (bath.mass or mass))
    speed = math.sqrt(8 * BOLTZMANN * T / (math.pi * reduced_mass))
    hard_spheres = math.pi * (1e-10 * (own.sigma + bath.sigma) / 2) ** 2 * speed / (BOLTZMANN * T)
    if own.epsilon is None:
        return hard_spheres
    if bath.epsilon is None:
        raise InputError(
            "the complex has an `epsilon` but the bath has none", "Give both or neither.", where
        )
    t = T / math.sqrt(own.epsilon * bath.epsilon)
    integral = (
        1.16145 * t**-0.14874 + 0.52487 * math.exp(-0.7732 * t) + 2.16178 * math.exp(-2.43787 * t)
    )
    return float(hard_spheres * integral)


def step_down(well: WellSettings, T: float, where: Location | None) -> tuple[Array, Array]:
    """The alpha of each exponential in cm-1, and its fraction of the kernel."""
    if well.energy_down is None:
        raise InputError(
            f"the master equation needs the energy that a collision takes from {well.name}",
            "Add `energy-down: {alpha: 200 cm^-1}` under `falloff`, or use --collisions strong.",
            where,
        )
    terms = well.energy_down.terms
    fractions = np.array([term.fraction for term in terms])
    return np.array([t.alpha * (T / t.T0) ** t.n for t in terms]), fractions / fractions.sum()


def downward_normalisers(weights: Array, decays: Array, fractions: Array) -> Array:
    """The textbook kernel: steps down are exponential, and all steps of a grain add up to 1.

    `decays` are the grain over each alpha.
    """
    normalisers, scratch = np.empty(len(weights)), np.empty(len(decays))
    elimination.normalise(floats(weights), np.exp(-decays), fractions, scratch, normalisers)
    return normalisers


def mess_normalisers(
    weights: Array, decays: Array, fractions: Array, cutoff: float | None
) -> Array:
    """MESS's kernel: a grain's steps down and the steps up into it add up to 1."""
    exponents = np.outer(np.arange(len(weights)), decays)
    steps = (np.exp(-exponents) * (exponents < (cutoff or 700.0))) @ fractions
    steps, is_live = steps[: max(np.count_nonzero(steps), 1)], weights > 0
    steps[0] = 0.0
    inverses = np.divide(1.0, weights, out=np.zeros_like(weights), where=is_live)
    down, up = (np.convolve(values, steps)[: len(weights)] for values in (1.0 * is_live, inverses))
    return np.asarray(is_live / (1 + down + weights * up))
