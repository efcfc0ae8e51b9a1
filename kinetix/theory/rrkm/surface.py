"""A network's states and reactive fluxes, cell by cell on one scale of energy.

Times exp(-E/kT), and a factor for whatever is not counted, a well's cells add up to exp(-G/RT) at
1 mol/L, and a step's to that of its reactants times its high-pressure rate constant.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import cached_property

import numpy as np

from kinetix.constants import GAS_CONSTANT, LIGHT_SPEED, SECOND_RADIATION, WAVENUMBER
from kinetix.errors import InputError, Notice, placed_at
from kinetix.mechanism.falloff import FalloffSettings
from kinetix.mechanism.model import Mechanism, Reaction, Thermo
from kinetix.mechanism.rates import Arrhenius, TransitionState
from kinetix.theory import counting
from kinetix.theory.rrkm.cells import Cells
from kinetix.theory.rrkm.network import Network, is_plain_loss
from kinetix.theory.rrkm.threads import map_on_cores
from kinetix.theory.tst.transition_state import Step, gibbs_at_unit_concentration
from kinetix.theory.tst.variational import Surfaces
from kinetix.thermo.model import Array, common_zero
from kinetix.thermo.molecule import Molecular, Molecule

# With no excess energy given, MESS's grid ends this many widths above every barrier's mean energy.
_MESS_WIDTHS = 5.0


def thermal_energy(log_q: Callable[[Array], Array], T: float) -> tuple[float, float]:
    """The mean energy and its spread in cm-1, by MESS's differences of the free energy."""
    at = T * np.array([0.9, 1.0, 1.1])
    cold, free, hot = -at / SECOND_RADIATION * log_q(at)
    variance = -(hot - 2 * free + cold) / 0.01 * T / SECOND_RADIATION
    return float(free - (hot - cold) / 0.2), math.sqrt(max(variance, 0.0))


class Surface:
    """Counted once, high enough for `hottest`, and to at least `reach` above every well.

    Each of `wells` has the cells of its conformers. Each of `fluxes` goes with a link, and is its
    cells, or for an escape its rate constant.
    """

    def __init__(
        self,
        mechanism: Mechanism,
        network: Network,
        settings: FalloffSettings,
        hottest: float,
        reach: float = 0.0,
    ) -> None:
        self.network, self.settings, self.notices = network, settings, list[Notice]()
        self._mechanism, self._is_active = mechanism, settings.rotations == "active"
        entering = network.nodes[: network.wells + network.sources]
        purpose, names = f"the network of {network.label(0)}", network.names[: network.wells]
        with placed_at(network.links[0][0].where):
            self.thermo = mechanism.thermo_of([name for side in entering for name in side], purpose)
            common_zero(self.thermo, purpose)
        wells = [self.thermo[side[0]] for side in network.nodes[: network.wells]]
        self.molecules = [model for model in wells if isinstance(model, Molecular)]
        self.well_settings = [settings.of_well(name) for name in names]
        groups = (
            [names.index(n) for n in group if n in names] for group in settings.lumping.groups
        )
        self.fixed_groups = tuple(tuple(group) for group in groups if group)
        self.floor = min(molecule.ground_energy for molecule in self.molecules)
        self.grounds = [self._ground(side) for side in entering]
        self.grounds += [
            self._sink_ground(node) for node in range(len(entering), len(network.nodes))
        ]
        self.steps = [
            Step(mechanism, reaction) if isinstance(reaction.rate, TransitionState) else None
            for reaction, _, _ in network.links
        ]
        self.barriers = [self._barrier(reaction, left) for reaction, left, _ in network.links]
        self._hottest, self._ceilings = hottest, dict[float, float]()
        highest = max(self._height(molecule.ground_energy) for molecule in self.molecules)
        self.size = math.ceil(max(self.ceiling(hottest), reach + highest)) + counting.DENSITY_WINDOW
        self.wells = map_on_cores(self._well, range(network.wells), network.is_large)
        self.fluxes = map_on_cores(self._flux, range(len(network.links)), network.is_large)
        self.notices.sort(key=lambda notice: notice.where.line or 0 if notice.where else 0)

    def _height(self, energy: float) -> float:
        return round((energy - self.floor) / WAVENUMBER, 6)

    def _molecule(self, name: str, reaction: Reaction | None) -> Molecule:
        if not isinstance(thermo := self.thermo[name], Molecule):
            raise InputError(
                f"a step without a transition state needs the states of {name}",
                "Describe it as one molecule.",
                reaction.where if reaction else None,
            )
        return thermo

    def _ground(self, side: Sequence[str]) -> float | None:
        models = [self._mechanism.species_named(n).thermo for n in side]
        zero = self.molecules[0].zero
        levels = [m.ground_energy for m in models if isinstance(m, Molecular) and m.zero is zero]
        return self._height(sum(levels)) if len(levels) == len(side) else None

    def _sink_ground(self, node: int) -> float | None:
        for reaction, _, right in self.network.links:
            rate = reaction.rate
            if (
                right == node
                and isinstance(rate, TransitionState)
                and rate.product_energy is not None
            ):
                return self._height(rate.product_energy)
        return self._ground(self.network.nodes[node])

    def _reactants(self, reaction: Reaction, left: int) -> list[Molecule]:
        return [self._molecule(name, reaction) for name in self.network.nodes[left]]

    def _barrier(self, reaction: Reaction, left: int) -> float:
        if isinstance(rate := reaction.rate, TransitionState):
            return self._height(max(surface.ground_energy for surface in rate.surfaces))
        assert isinstance(rate, Arrhenius)
        if is_plain_loss(reaction):
            return self.grounds[left] or 0.0
        return self._height(sum(m.ground_energy for m in self._reactants(reaction, left)) + rate.Ea)

    @cached_property
    def _barriers_by_ends(self) -> dict[frozenset[int], list[int]]:
        """The links that join each two nodes, which MESS takes as one barrier. Not escapes."""
        joining: dict[frozenset[int], list[int]] = {}
        for link, (reaction, left, right) in enumerate(self.network.links):
            if not is_plain_loss(reaction):
                joining.setdefault(frozenset((left, right)), []).append(link)
        return joining

    def _top(self, ends: frozenset[int]) -> float:
        wells = (self.grounds[node] or 0.0 for node in ends if node < self.network.wells)
        return max(min(self.barriers[link] for link in self._barriers_by_ends[ends]), *wells)

    def lowest_barrier(self, well: int) -> float:
        tops = (self._top(ends) for ends in self._barriers_by_ends if well in ends)
        return min(tops, default=self.grounds[well] or 0.0)

    def ceiling(self, T: float) -> float:
        if T not in self._ceilings:
            self._ceilings[T] = self._mess_ceiling(T) or self._own_ceiling(T)
        return self._ceilings[T]

    def _mess_ceiling(self, T: float) -> float | None:
        mess, barriers = self.settings.mess, self._barriers_by_ends
        if not (mess and barriers):
            return None
        if mess.excess_energy is not None:
            return max(map(self._top, barriers)) + mess.excess_energy * T / SECOND_RADIATION
        tops = []
        for links in barriers.values():
            if not all(steps := [self.steps[link] for link in links]):
                return None

            def log_q(T: Array, steps: list[Step | None] = steps) -> Array:
                logs = [step.log_flux(T, self.floor) for step in steps if step]
                return np.asarray(np.logaddexp.reduce(logs) - 1.5 * np.log(T))

            mean, spread = thermal_energy(log_q, T)
            tops.append(mean + _MESS_WIDTHS * spread)
        return max(tops)

    def _own_ceiling(self, T: float) -> float:
        conformers = [one for molecule in self.molecules for one in molecule.conformers]
        tops = [(self._height(one.ground_energy), [one], 0.0) for one in conformers]
        for (reaction, left, right), barrier in zip(self.network.links, self.barriers, strict=True):
            start = max(barrier, self.grounds[left] or 0.0, self.grounds[right] or 0.0)
            if isinstance(rate := reaction.rate, TransitionState):
                tops.append((start, [rate.molecule], 1.0))
            elif isinstance(rate, Arrhenius) and not is_plain_loss(reaction):
                tops.append((start, self._reactants(reaction, left), rate.b + 1.5))
        return max(start + counting.reach(molecules, T, power) for start, molecules, power in tops)

    def _well(self, node: int) -> list[Cells]:
        is_direct, is_rounded = self.settings.counts_directly(False), bool(self.settings.mess)
        parts = []
        for molecule in self.molecules[node].conformers:
            with placed_at(self._mechanism.species_named(self.network.label(node)).where):
                spectra = counting.spectra_of(molecule, self.size, self._is_active, is_rounded)
                counts = counting.count(spectra, self.size, is_direct)
            height, spread = self._height(molecule.ground_energy), None
            if counting.is_discrete(spectra, is_direct):
                spread = counting.raised(counting.averaged(counts), height)
            rest = counting.uncounted(molecule, self._is_active, self.size)
            parts.append(Cells(counting.raised(counts, height), rest, spread, threshold=height))
        return parts

    def _flux(self, link: int) -> Cells | float:
        (reaction, left, right), barrier = self.network.links[link], self.barriers[link]
        rate, step = reaction.rate, self.steps[link]
        if isinstance(rate, Arrhenius) and is_plain_loss(reaction):
            if rate.b or rate.Ea or rate.A <= 0:
                cause = f"the escape {reaction.equation} is not a constant rate above zero"
                raise InputError(cause, "Give `rate-constant` as one number.", reaction.where)
            return float(rate.A)
        # MESS keeps the flux below the level of two fragments.
        ends = [
            n for n in (left, right) if n < self.network.wells or not (self.settings.mess and step)
        ]
        threshold = max(self.grounds[node] or 0.0 for node in ends)
        if barrier < threshold - 1 and not step:
            lack = (threshold - barrier) * WAVENUMBER / 1e3
            raise InputError(
                f"{reaction.equation} has no transition state, and its Ea is {lack:.4g} kJ/mol "
                "too low to reach both sides",
                "Check the energies of both sides. Express a rate that falls with T through b.",
                reaction.where,
            )
        if barrier < threshold - 1 and not self.settings.mess:
            message = (
                f"the transition state of {reaction.equation} lies below one side, where it "
                "is cut off"
            )
            self.notices.append(Notice(message, reaction.where))
        with placed_at(reaction.where):
            cells = self._saddle(step) if step else self._inverted(reaction, left, barrier)
        return replace(cells, threshold=threshold)

    def _saddle(self, step: Step) -> Cells:
        """N(E)/h, with N the sum of states of the transition state."""
        depth = step.eckart.cutoff if step.eckart else 0.0
        start = self._height(step.rate.top) - depth
        size = self.size + math.ceil(max(-start, 0.0))
        is_direct = self.settings.counts_directly(True)
        if is_direct and self._is_active and not step.has_one_surface:
            surfaces = step.surfaces(self._hottest, size)
        else:
            # Nothing is needed above the ceiling.
            needed = max(self.size - math.floor(start), 1) if step.has_one_surface else size
            surfaces = Surfaces(
                step.rate, needed, bool(self.settings.mess), is_direct, self._is_active
            )
        sums, rest = surfaces.least, surfaces.uncounted
        tunnelling = step.eckart.increments(surfaces.size) if step.eckart else None
        if step.rate.outer:
            inner = sums if tunnelling is None else counting.convolve(sums, tunnelling)
            sums, tunnelling = surfaces.joined(inner, depth), None
        sums = np.pad(sums, (0, max(size - len(sums), 0)))
        if tunnelling is not None and start < 0:
            # What starts below the scale would be lost before it is folded.
            sums, tunnelling = counting.convolve(sums, tunnelling), None
        flux = 100 * LIGHT_SPEED * counting.raised(sums, start)[: self.size]
        if step.rate.tunnelling == "wigner":
            return Cells(flux, lambda T: rest(T) + step.log_tunnelling(T))
        return Cells(flux, rest, tunnelling=tunnelling)

    def _inverted(self, reaction: Reaction, left: int, barrier: float) -> Cells:
        """The flux whose thermal average is the given rate: its inverse Laplace transform.

        That is the reactants' own count with one more continuum, for the power of T that the rate
        and their relative translation bring (Davies, Green and Pilling, 1986).
        """
        rate, molecules = reaction.rate, self._reactants(reaction, left)
        assert isinstance(rate, Arrhenius)
        is_well = left < self.network.wells
        is_active = self._is_active or not is_well
        spectra = [counting.spectra_of(m, self.size, is_active) for m in molecules]
        power = rate.b + 1.5 * (len(molecules) - 1)
        if not (is_well or self._is_active):
            well = self.molecules[next(b for r, _, b in self.network.links if r is reaction)]
            rotations = (mode for mode in well.conformers[0].modes if mode.motion == "rotation")
            power -= sum(mode.spectrum(0).power for mode in rotations)
        counted = [spectrum for own in spectra for spectrum in own]
        is_direct = self.settings.counts_directly(False) or not is_well
        spare = power + (sum(spectrum.power for spectrum in counted) if is_direct else 0.0)
        if rate.A <= 0 or spare < 0:
            remedy = (
                "Give A above zero." if rate.A <= 0 else f"Give b of at least {rate.b - spare:g}."
            )
            raise InputError(
                f"the rate of {reaction.equation} has no inverse Laplace transform", remedy
            )
        counts = counting.count(counted, self.size, is_direct, power)
        rests = [counting.uncounted(molecule, is_active, self.size) for molecule in molecules]

        def log_factor(T: Array) -> Array:
            law = math.log(rate.A) + rate.b * np.log(T) - power * np.log(T / SECOND_RADIATION)
            return np.asarray(law + sum(rest(T) for rest in rests))

        return Cells(counting.raised(counts, barrier), log_factor)

    def log_weight(self, node: int, T: Array) -> Array:
        """ln of a well's or a source's true partition function, at 1 mol/L and from the floor."""
        models: list[Thermo] = [self.thermo[name] for name in self.network.nodes[node]]
        gibbs = sum(gibbs_at_unit_concentration(model, T) for model in models)
        return np.asarray((self.floor - gibbs) / (GAS_CONSTANT * T))
