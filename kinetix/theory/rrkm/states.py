"""Sums and densities of states, and microcanonical rate constants."""

import math

import numpy as np

from kinetix.constants import ROOM_TEMPERATURE
from kinetix.errors import InputError, Notice
from kinetix.mechanism.falloff import FalloffSettings
from kinetix.mechanism.model import Mechanism
from kinetix.mechanism.rates import TransitionState
from kinetix.theory import counting as cells
from kinetix.theory.rrkm.cells import Cells
from kinetix.theory.rrkm.network import find_networks
from kinetix.theory.rrkm.results import StateCounts
from kinetix.theory.rrkm.surface import Surface
from kinetix.thermo.model import Array
from kinetix.thermo.molecule import Molecule


def tabulate_states(mechanism: Mechanism, settings: FalloffSettings, E: Array) -> StateCounts:
    structures = [
        (s.name, s.thermo, False) for s in mechanism.species if isinstance(s.thermo, Molecule)
    ]
    for reaction in mechanism.reactions:
        if isinstance(reaction.rate, TransitionState):
            name = f"TS of {reaction.equation}"
            repeats = sum(other.startswith(name) for other, _, _ in structures)
            structures.append(
                (f"{name} #{repeats + 1}" if repeats else name, reaction.rate.molecule, True)
            )
    if not structures:
        raise InputError(f"{mechanism.name} has no molecule", "Give a species `model: molecule`.")
    counts = {
        name: _count(molecule, E, settings, is_saddle) for name, molecule, is_saddle in structures
    }
    rates, notices = _rates(mechanism, settings, E)
    return StateCounts(
        E=E,
        counting=settings.counting,
        rotations=settings.rotations,
        sums={name: sums for name, (sums, _) in counts.items()},
        densities={name: densities for name, (_, densities) in counts.items()},
        rates=rates,
        warnings=tuple(notices),
        files=mechanism.files,
    )


def _count(
    molecule: Molecule, E: Array, settings: FalloffSettings, is_saddle: bool
) -> tuple[Array, Array]:
    size, is_direct = math.ceil(E.max()) + cells.DENSITY_WINDOW, settings.counts_directly(is_saddle)
    spectra = cells.spectra_of(molecule, size, settings.rotations == "active")
    counts, grid = cells.count(spectra, size, is_direct), np.arange(size)
    if cells.is_discrete(spectra, is_direct):
        return np.cumsum(counts)[E.astype(int)], np.interp(E, grid, cells.averaged(counts))
    sums = cells.count(spectra, size, is_direct, extra_power=1)
    return np.interp(E, grid, sums), np.interp(E, grid, counts)


def _scaled(counts: Cells, E: Array, T: Array) -> Array:
    values = counts.values if counts.spread is None else counts.spread
    return np.asarray(np.interp(E, np.arange(len(values)), values) * np.exp(counts.log_factor(T)))


def _rates(
    mechanism: Mechanism, settings: FalloffSettings, E: Array
) -> tuple[dict[str, Array], list[Notice]]:
    networks, notices = find_networks(mechanism)
    # Only recipes that break with the partition function make k(E) depend on this.
    T, rates = np.array(settings.T[:1] or [ROOM_TEMPERATURE]), dict[str, Array]()
    for network in networks:
        surface = Surface(mechanism, network, settings, T[0], E.max())
        notices += surface.notices
        for (_, left, right), flux in zip(network.links, surface.fluxes, strict=True):
            for well, other in ((left, right), (right, left)):
                if well < network.wells:
                    at = E + (surface.grounds[well] or 0.0)
                    density = sum(_scaled(states, at, T) for states in surface.wells[well])
                    if isinstance(flux, float):
                        k = np.full(len(E), flux)
                    else:
                        k = _scaled(flux, at, T) / np.where(density > 0, density, np.inf)
                    name = network.route_label(well, other)
                    rates[name] = rates.get(name, 0.0) + k
    return rates, notices
