"""A network's cells as grains at one temperature: our way, and MESS's."""

import math
from collections.abc import Sequence

import numpy as np

from kinetix.constants import SECOND_RADIATION, WAVENUMBER
from kinetix.errors import InputError
from kinetix.numerics.compiled.jit import Flags
from kinetix.theory.rrkm.cells import Cells
from kinetix.theory.rrkm.energy_transfer import step_down
from kinetix.theory.rrkm.surface import Surface, thermal_energy
from kinetix.thermo.model import Array

# Grains to the smaller of alpha and kT. The error goes with the square of the grain.
_GRAINS_PER_STEP = 12
_GRAINS_PER_KT_IF_STRONG = 30
_MAX_SPAN_KT = 650.0
_MAX_STORED_SHARES = 100_000_000


class Grid:
    """Cells are summed into grains with their Boltzmann weights.

    `weights` are by level and well, and `totals` are the wells' partition functions on that scale.
    """

    def __init__(self, surface: Surface, T: float, coarseness: int = 1) -> None:
        self.T, self.ceiling = T, min(surface.ceiling(T), surface.size)
        self._surface, self._kT = surface, T / SECOND_RADIATION
        if self.ceiling > _MAX_SPAN_KT * self._kT:
            coldest = (self.ceiling - 25 * self._kT) * SECOND_RADIATION / (_MAX_SPAN_KT - 30)
            raise InputError(
                f"at {T:g} K the network spans {self.ceiling / self._kT:.0f} kT, beyond double "
                "precision",
                f"Stay above {coldest:.0f} K.",
            )
        self.offset = float(surface.wells[0][0].log_factor(np.array([T]))[0])
        self.grain: float = coarseness * (surface.settings.grain or self._usual_grain())
        network = surface.network
        levels, size = self.ceiling / self.grain, 2 * network.wells + len(network.nodes)
        if levels * network.wells * size > _MAX_STORED_SHARES:
            raise InputError(f"{levels:,.0f} grains a well are too many", "Raise --grain.")
        self.weights, self.totals = self._wells()

    def _usual_grain(self) -> float:
        if self._surface.settings.is_strong:
            return max(round(self._kT / _GRAINS_PER_KT_IF_STRONG), 1)
        wells = self._surface.well_settings
        alpha = min(
            step_down(well, self.T, self._surface.settings.where)[0].min() for well in wells
        )
        return max(round(min(float(alpha), self._kT) / _GRAINS_PER_STEP), 1)

    def _wells(self) -> tuple[Array, Array]:
        self._boltzmann = np.exp(-np.arange(math.floor(self.ceiling)) / self._kT)
        weights = np.column_stack([self.grained(well) for well in self._surface.wells])
        return weights, weights.sum(axis=0)

    def _factor(self, cells: Cells) -> float:
        return math.exp(cells.log_factor(np.array([self.T]))[0] - self.offset)

    def _summed(self, cells: Cells) -> Array:
        weighted = cells.values[: len(self._boltzmann)] * self._boltzmann
        if cells.spread is not None:
            spread = cells.spread[: len(weighted)] * self._boltzmann
            # The ground level stays as it is; the rest is spread, with its total kept.
            first = int(np.flatnonzero(weighted)[0]) + 2
            spread[: first + 50] = 0.0
            if spread.any():
                weighted[first:] = spread[first:] * (weighted[first:].sum() / spread.sum())
        return np.asarray(np.add.reduceat(weighted, np.arange(0, len(weighted), int(self.grain))))

    def grained(self, parts: Sequence[Cells]) -> Array:
        return np.asarray(sum(self._summed(cells) * self._factor(cells) for cells in parts))

    def placed(self, flux: Array, is_open: Flags) -> Array:
        """Flux through a grain that has no states goes through the next one that has."""
        shared = np.flatnonzero(is_open)
        targets = shared[np.searchsorted(shared, np.arange(len(flux))).clip(max=len(shared) - 1)]
        return np.asarray(np.bincount(targets, flux, len(flux)))

    def is_reactive(self) -> Flags:
        """By level and well, whether a grain may pass through a barrier."""
        return np.asarray(self.weights > 0)


class PointGrid(Grid):
    """MESS's: the values at even steps down from the top, in wells that are cut off or extended.

    With `is_whole`, every well keeps its true states, and only its barriers are cut off.
    """

    def __init__(self, surface: Surface, T: float, is_whole: bool = False) -> None:
        assert surface.settings.mess
        self._mess, self._is_whole = surface.settings.mess, is_whole
        super().__init__(surface, T)

    def _usual_grain(self) -> float:
        return self._mess.energy_step * self._kT

    def _extent(self, well: int) -> tuple[float, float]:
        """Where the well ends, and below which energy its density is held; that may be -inf."""
        surface, mess = self._surface, self._mess
        ground, own = surface.grounds[well] or 0.0, surface.well_settings[well]
        if mess.well_cutoff is None:
            return ground, -math.inf
        barrier, depth = surface.lowest_barrier(well), mess.well_cutoff * self._kT
        if mess.well_extension is None or not own.extended:
            return max(ground, barrier - depth), -math.inf
        mean, _ = thermal_energy(lambda T: surface.log_weight(well, T) - 1.5 * np.log(T), self.T)
        rise = (1 - mess.well_extension) * (mean - ground)
        if own.extension_cap is not None and rise > (cap := own.extension_cap / WAVENUMBER):
            rise = cap + mess.extension_correction * (rise - cap)
        held = ground + rise
        return min(max(held, barrier) - depth, held), held

    def _wells(self) -> tuple[Array, Array]:
        surface = self._surface
        ends, held = np.array([self._extent(w) for w in range(surface.network.wells)]).T
        levels = math.ceil((self.ceiling - min(ends.min(), 0.0)) / self.grain)
        self._energies = E = self.ceiling - self.grain * np.arange(levels)[::-1]
        self._boltzmann = self.grain * np.exp(-E / self._kT)
        densities = np.column_stack([self._sampled(well) for well in surface.wells])
        self._is_inside = E[:, None] > ends
        if not self._is_whole:
            last = np.searchsorted(E, held).clip(max=levels - 1)
            is_held = E[:, None] < held
            densities = np.where(is_held, densities[last, range(len(held))], densities)
            densities *= self._is_inside
        if thin := [w for w, column in enumerate(densities.T) if np.count_nonzero(column) < 3]:
            raise InputError(
                f"at {self.T:g} K, {surface.network.label(thin[0])} has hardly any grains",
                "Check its energy, and raise the excess energy or the well cutoff.",
                surface.settings.where,
            )
        at = np.array([self.T])
        totals = [surface.log_weight(w, at)[0] - self.offset for w in range(len(held))]
        return densities * self._boltzmann[:, None], np.exp(totals)

    def _sampled(self, parts: Sequence[Cells]) -> Array:
        return np.asarray(sum(cells.at(self._energies) * self._factor(cells) for cells in parts))

    def grained(self, parts: Sequence[Cells]) -> Array:
        return np.asarray(self._sampled(parts) * self._boltzmann)

    def placed(self, flux: Array, is_open: Flags) -> Array:
        """A barrier ends where either of its wells does."""
        return np.asarray(flux * is_open)

    def is_reactive(self) -> Flags:
        return np.asarray((self.weights > 0) & self._is_inside)
