"""A network at one temperature: its grains, and its rate coefficients at any pressure.

A result is one symmetric flux for each pair of nodes. Over a node's weight that is the rate
coefficient from it, so detailed balance holds by construction. Only with MESS's conventions do
the two directions of a main channel keep the separate values that the eigenvectors give.
"""

from dataclasses import dataclass, replace

import numpy as np

from kinetix.errors import InputError
from kinetix.theory.rrkm import energy_transfer
from kinetix.theory.rrkm.grids import Grid
from kinetix.theory.rrkm.solver import lumping
from kinetix.theory.rrkm.solver.eigenmodes import ChemicalModes
from kinetix.theory.rrkm.solver.equation import Equation
from kinetix.theory.rrkm.solver.lumping import Groups
from kinetix.theory.rrkm.solver.spectrum import Spectrum, slowest_modes
from kinetix.theory.rrkm.surface import Surface
from kinetix.thermo.model import Array

# MESS adds scores up in double precision, where a smaller gain is lost.
_MESS_LEAST_GAIN = float(np.finfo(float).eps)
# From a minor channel to a main one, as shares of all that the reactant forms.
_MINOR_SHARE, _MAIN_SHARE = 3e-4, 9e-4
# Species are held apart while the slowest modes have this much of every mixture of them.
_LEAST_SCORE = 0.25
_MOST_TAKEN = 0.9
# Converging in this many takes a clear separation.
_FEW_ITERATIONS = 7
_LARGEST_LOG = 690.0


@dataclass(frozen=True)
class Solution:
    """`k[a, b]` is from node a to node b, and NaN for a well that does not head one of `groups`.

    `separation` is the fastest chemical eigenvalue over the next. Where `is_estimate`, the
    eigenvectors gave no positive coefficient, and that of the steady state stands in.
    """

    k: Array
    groups: Groups
    separation: float
    is_estimate: Array


class Isotherm:
    def __init__(self, surface: Surface, grid: Grid) -> None:
        network, self._settings = surface.network, surface.settings
        self.T, self.ceiling, self.grain = grid.T, grid.ceiling, grid.grain
        self.weights, self._wells, self._grounds = grid.weights, network.wells, surface.grounds
        self._fixed = surface.fixed_groups
        self.singles: Groups = tuple((well,) for well in range(network.wells))
        at, sources = np.array([grid.T]), range(network.wells, network.wells + network.sources)
        logs = np.array([surface.log_weight(node, at)[0] - grid.offset for node in sources])
        if logs.min(initial=0.0) < -_LARGEST_LOG:
            raise InputError(
                f"at {grid.T:g} K, {network.label(sources[int(logs.argmin())])} lies too far above "
                "the wells for double precision",
                "Check its energy, or raise the temperature.",
                surface.settings.where,
            )
        # Products that lie as far below react too slowly to be told from zero.
        outside = np.where(logs < _LARGEST_LOG, np.exp(logs.clip(max=_LARGEST_LOG)), np.inf)
        self.node_weights = np.array([*grid.totals, *outside])
        self._connect(surface, grid)
        self._collide(surface)

    def _connect(self, surface: Surface, grid: Grid) -> None:
        (levels, wells), count = self.weights.shape, len(surface.network.nodes)
        between, self.outward = np.zeros((levels, wells, wells)), np.zeros((levels, wells, count))
        ends = zip(surface.network.links, surface.fluxes, strict=True)
        self.escapes = [end for (_, _, end), cells in ends if isinstance(cells, float)]
        self._direct, is_reactive = np.zeros((count, count)), grid.is_reactive()
        for link, cells in zip(surface.network.links, surface.fluxes, strict=True):
            reaction, (inner, other) = link[0], sorted(link[1:])
            is_open = is_reactive[:, [node for node in (inner, other) if node < wells]].all(axis=1)
            if not is_open.any():
                raise InputError(
                    f"the wells of {reaction.equation} share no states",
                    "Make the rotations active.",
                    reaction.where,
                )
            if isinstance(cells, float):
                flux = cells * self.weights[:, inner]
            else:
                flux = grid.placed(grid.grained([cells]), np.asarray(is_open))
            (between if other < wells else self.outward)[:, inner, other] += flux
            self._direct[inner, other] += flux.sum()
        self.between = between + between.transpose(0, 2, 1)

    def _collide(self, surface: Surface) -> None:
        """Sets `frequencies` by well and `strengths` by port, per pascal, and `ratios`."""
        settings, wells = self._settings, surface.well_settings
        self.frequencies = (settings.efficiency if settings.is_strong else 1.0) * np.array(
            [
                energy_transfer.collision_frequency(well, model.mass, self.T, settings.where)
                for well, model in zip(wells, surface.molecules, strict=True)
            ]
        )
        terms = max(len(well.energy_down.terms) if well.energy_down else 1 for well in wells)
        strengths = np.zeros((len(self.weights), terms, len(wells)))
        ratios = np.zeros((terms, len(wells)))
        for w, well in enumerate(() if settings.is_strong else wells):
            alphas, fractions = energy_transfer.step_down(well, self.T, settings.where)
            kernel = self.weights[:, w], self.grain / alphas, fractions
            if settings.mess and settings.mess.kernel == "mess" and well.energy_down:
                normalisers = energy_transfer.mess_normalisers(*kernel, well.energy_down.cutoff)
            else:
                normalisers = energy_transfer.downward_normalisers(*kernel)
            strength = self.frequencies[w] * normalisers * self.weights[:, w]
            strengths[:, : len(alphas), w] = np.outer(strength, fractions)
            ratios[: len(alphas), w] = np.exp(-self.grain / alphas)
        self.strengths, self.ratios = strengths.reshape(len(strengths), -1), ratios.ravel()

    def high_pressure(self) -> Array:
        """Of the grains. Zero between nodes that no step joins."""
        return self._coefficients(self._direct + self._direct.T, self.singles)

    def _reactive(self) -> Array:
        return np.asarray(self.outward.sum(axis=2) + self.between.sum(axis=2))

    def unnormalised_share(self) -> float:
        """The share of the reactive flux in grains whose collisions could not be normalised."""
        reactive, is_stuck = self._reactive(), self.strengths[:, : self._wells] == 0
        if self._settings.is_strong or not reactive.any():
            return 0.0
        return float(reactive[is_stuck].sum() / reactive.sum())

    def slowest_reaction(self) -> float:
        """The lowest k(E) of any open grain."""
        reactive = self._reactive()
        return float((reactive[reactive > 0] / self.weights[reactive > 0]).min(initial=1e30))

    def equation(self, P: float) -> Equation:
        slowest = float(P * self.frequencies.min())
        return Equation(
            self.weights, P * self.strengths, self.ratios, self.between, self.outward, slowest
        )

    def _nodes(self, heads: list[int]) -> list[int]:
        return [*heads, *range(self._wells, len(self._direct))]

    def _coefficients(self, fluxes: Array, groups: Groups) -> Array:
        """From the fluxes among these species and the nodes outside."""
        nodes = self._nodes([group[0] for group in groups])
        weights = [self.node_weights[list(group)].sum() for group in groups]
        weights += list(self.node_weights[self._wells :])
        k = np.full((len(self.node_weights), len(self._direct)), np.nan)
        k[np.ix_(nodes[: len(weights)], nodes)] = (
            fluxes[: len(weights)] / np.array(weights)[:, None]
        )
        return k

    def _heaviest(self, groups: Groups | list[list[int]]) -> list[int]:
        totals = self.weights.sum(axis=0)
        return [max(group, key=totals.__getitem__) for group in groups]

    def _steady_fluxes(self, P: float, groups: Groups) -> Array:
        """Among the fullest grains of these species, and the nodes outside."""
        equation, anchors = self.equation(P), self._heaviest(groups)
        nodes = np.ix_(*[self._nodes(anchors)] * 2)
        if not self._settings.is_strong:
            return np.asarray(equation.anchored(anchors).steady[nodes])
        # Every collision leads to or from the well's thermal population, which is a kept node.
        outward, wells = self.outward.copy(), range(self._wells)
        outward[:, wells, wells] = P * self.frequencies * self.weights
        return np.asarray(replace(equation, outward=outward).anchored([]).steady[nodes])

    def _steady_state(self, P: float, groups: Groups) -> Solution:
        """Coefficients that exist at any state, and give the right products in the long run."""
        k = self._coefficients(self._steady_fluxes(P, groups), groups)
        return Solution(k, groups, 0.0, np.zeros(k.shape))

    def stand_in(self, P: float, groups: Groups) -> Solution:
        """The same, but nearer to what the eigenvectors give where they still do.

        A species counts only the molecules that would reach its fullest grain, so it is emptied
        faster. What that adds to the routes through it is taken from those that skip it, which
        leaves the products of the long run as they were.
        """
        anchors = self._heaviest(groups)
        factors, nodes = self.equation(P).anchored(anchors), self._nodes(anchors)
        fluxes, reached = (
            factors.steady[np.ix_(nodes, nodes)],
            factors.arrivals(anchors) @ self.weights.ravel(),
        )
        for species, group in enumerate(groups):
            links = fluxes[species].copy()
            through = np.outer(links, links / max(links.sum(), 1e-300)) * (1 - np.eye(len(links)))
            spare = (fluxes[through > 0] / through[through > 0]).min(initial=np.inf)
            wanted = self.weights[:, list(group)].sum() / reached[species] - 1
            extra = max(min(wanted, _MOST_TAKEN * spare), 0.0)
            fluxes -= extra * through
            fluxes[species] = fluxes[:, species] = (1 + extra) * links
        k = self._coefficients(fluxes, groups)
        return Solution(k, groups, 0.0, np.zeros(k.shape))

    def at(self, P: float, like: Solution | None = None) -> Solution:
        """With the species of `like`, or else with those that the eigenvectors give."""
        if self._settings.is_strong:
            return self._steady_state(P, self.singles)
        equation, rule = self.equation(P), self._settings.lumping
        if like and not like.groups:
            return self._steady_state(P, ())
        if like:
            modes = ChemicalModes(equation, self._heaviest(like.groups), like.separation)
            return self._from_modes(modes, like.groups, like.separation)

        def species(spectrum: Spectrum) -> int:
            return len(self._fixed) or lumping.count_species(spectrum, rule.threshold)

        # Where a ratio of eigenvalues decides, any of them may.
        is_share = self._fixed or 0 < (rule.threshold or 0) < 1
        spectrum = slowest_modes(equation, lambda s: (species(s) if is_share else self._wells) + 1)
        count, totals = species(spectrum), self.weights.sum(axis=0)
        if not count:
            return self._steady_state(P, ())
        slower, faster = spectrum.eigenvalues[count - 1 : count + 1]
        found = [*map(list, self._fixed)]
        found = found or lumping.cores(spectrum.overlaps[:count], totals, rule.projection)
        found.sort(key=min)
        modes = ChemicalModes(equation, self._heaviest(found), slower / faster)
        if count < self._wells and not self._fixed:
            exact = modes.is_converged
            moments = modes.moments() if exact else spectrum.overlaps[:count] * np.sqrt(totals)
            least_gain = _MESS_LEAST_GAIN if self._settings.mess else 0.0
            found = lumping.with_other_wells(found, moments, totals, least_gain)
        groups = tuple(tuple(sorted(g, key=lambda w: (self._grounds[w], w))) for g in found)
        separation = min(modes.fastest() / faster, 1.0) if modes.is_converged else 1.0
        return self._from_modes(modes, groups, separation)

    def quickly(self, P: float) -> Solution:
        """As `at`, but where every well is plainly a species the separation is left at zero."""
        if not (self._settings.is_strong or self._settings.lumping.threshold or self._fixed):
            wells = self._heaviest(self.singles)
            modes = ChemicalModes(
                self.equation(P), wells, lumping.CLEAR_SEPARATION, _FEW_ITERATIONS
            )
            if modes.is_converged:
                return self._from_modes(modes, self.singles, 0.0)
        return self.at(P)

    def held(self, P: float, groups: Groups) -> Solution | None:
        """With these species, even past the threshold; None if the slowest modes are not theirs."""
        count, totals = len(groups), self.weights.sum(axis=0)
        spectrum = slowest_modes(self.equation(P), lambda _: count + 1)
        members = np.array([[well in group for group in groups] for well in range(self._wells)])
        thermal = np.sqrt(members * totals[:, None] / (totals @ members))
        score = np.linalg.svd(spectrum.overlaps[:count] @ thermal, compute_uv=False).min() ** 2
        if score < _LEAST_SCORE and self._wells > 1:
            return None
        slower, faster = spectrum.eigenvalues[count - 1 : count + 1]
        return self.at(P, Solution(np.empty(0), groups, slower / faster, np.empty(0)))

    def _from_modes(self, modes: ChemicalModes, groups: Groups, separation: float) -> Solution:
        nodes = self._nodes(modes.anchors)
        steady = modes.steady[np.ix_(nodes, nodes)]
        fluxes = np.full_like(steady, np.nan)
        if modes.is_converged:
            fluxes = self._balanced(modes.fluxes(groups), groups)
        is_none = (fluxes == 0) & np.isin(nodes, self.escapes)
        is_estimate = ~(fluxes > 0) & (steady > 0) & ~is_none
        k = self._coefficients(np.where(is_estimate | (steady == 0), steady, fluxes), groups)
        marks = self._coefficients(is_estimate.astype(float), groups)
        return Solution(k, groups, separation, np.where(marks > 0, 1.0, 0.0))

    def _balanced(self, fluxes: Array, groups: Groups) -> Array:
        """The two directions differ by about the separation; the longer-lived side's is surer."""
        ranks, species = np.arange(len(fluxes)), len(groups)
        totals = [self.node_weights[list(group)].sum() for group in groups]
        ranks[:species] = np.argsort(np.argsort(-np.diag(fluxes)[:species] / totals))
        is_surer = ranks[:, None] < ranks
        if not self._settings.mess:
            return np.where(is_surer, fluxes, fluxes.T)
        # MESS gives each direction its own value. For a minor channel the difference can be the
        # whole of it, so there the main direction's, or else the surer, serves for both.
        forward = np.where(np.eye(len(fluxes)), 0.0, fluxes.clip(0))
        forward[species + len(self.node_weights) - self._wells :] = 0.0
        shares = forward / forward.sum(axis=1, keepdims=True).clip(1e-300)
        main = ((shares - _MINOR_SHARE) / (_MAIN_SHARE - _MINOR_SHARE)).clip(0, 1)
        other = main.T * (1 - main)
        common = (1 - other) * fluxes + other * fluxes.T
        return np.asarray(main * fluxes + (1 - main) * np.where(is_surer, common, common.T))
