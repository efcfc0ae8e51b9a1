"""`state`: the rates and the mixture's properties at one state, or at arrays of them."""

import math
from collections.abc import Mapping
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from kinetix.analysis.states import evaluation
from kinetix.analysis.states.conditions import Conditions, along, read_conditions
from kinetix.constants import GAS_CONSTANT, GAS_CONSTANT_LITRE_PASCAL
from kinetix.errors import InputError, Notice, SolverError, announce
from kinetix.mechanism import mixtures
from kinetix.mechanism.model import Mechanism
from kinetix.numerics.compiled.jit import Flags, floats
from kinetix.reactors.case import ANY_TEMPERATURE
from kinetix.reactors.diagnostics import RANGE_SLACK, SIGNIFICANT_SHARE
from kinetix.reactors.result import Simulation
from kinetix.reactors.simulate import check_mechanism
from kinetix.results import Result, plain
from kinetix.theory.polynomial_form import for_reactor
from kinetix.thermo.model import Array, common_zero
from kinetix.units import Quantity

Amounts = Mapping[str, Any] | ArrayLike

_LITRES_PER_M3, _GRAMS_PER_KG = 1e3, 1e3
_MOST_JACOBIAN_ENTRIES = 1_000_000_000
# An eigenvalue within this factor of those that should be zero is rounding too.
_ROUNDING_MARGIN = 10.0


class State(Result):
    """Each value is computed when it is first asked for.

    One state gives numbers, and arrays by species or by reaction in the order of `species_names`
    and `equations`. Arrays of states put their own axes in front.
    """

    def __init__(self, mechanism: Mechanism, conditions: Conditions, time: Array | None) -> None:
        c, self.third_body, self.time = conditions.concentrations, conditions.third_body, time
        self._given, self._shape, self._has_T = mechanism, c.shape[:-1], conditions.T is not None
        T = np.full(self._shape, ANY_TEMPERATURE) if conditions.T is None else conditions.T
        rows = np.require(c.reshape(-1, c.shape[-1]), float, ["C", "W"])
        self._sums = rows.sum(axis=1)
        totals = np.full(len(rows), self.third_body) if self.third_body else self._sums
        self._table = table = evaluation.Table(floats(T.flatten()), totals, rows)
        coldest, hottest = float(table.T.min()), float(table.T.max())
        P = totals * GAS_CONSTANT_LITRE_PASCAL * table.T
        self._mechanism, notices = for_reactor(
            mechanism,
            coldest,
            math.sqrt(P.min() * P.max()),
            coldest == hottest,
            (coldest, hottest),
        )
        found = (*conditions.notices, *notices, *self._range_notices())
        self.warnings = tuple(dict.fromkeys(found))

    def _range_notices(self) -> list[Notice]:
        table, outside = self._table, []
        coldest, hottest = table.T.min(), table.T.max()
        for index, species in enumerate(self._mechanism.species if self._has_T else ()):
            low, high = species.thermo.temperature_range if species.thermo else (0.0, math.inf)
            low, high = low * (1 - RANGE_SLACK), high * (1 + RANGE_SLACK)
            if coldest < low or hottest > high:
                rows = np.flatnonzero((low > table.T) | (high < table.T))
                if (table.concentrations[rows, index] > SIGNIFICANT_SHARE * self._sums[rows]).any():
                    outside.append(species.name)
        message = f"the thermo of {', '.join(outside[:4])} is used outside its range of temperature"
        return [Notice(message)] if outside else []

    def _shaped(self, rows: Array) -> Any:
        """Read-only, since it is kept and others are computed from it."""
        shaped = rows.reshape((*self._shape, *rows.shape[1:]))
        shaped.flags.writeable = False
        return shaped if shaped.ndim else float(shaped)

    def _checked(self, values: Array, strayed: Flags) -> Array:
        reactions = self._mechanism.reactions
        for reaction in (reactions[r] for r in np.flatnonzero(strayed)[:1]):
            notice = Notice(f"a state {reaction.rate.when_strayed} {reaction.equation}")
            if notice not in self.warnings:
                self.warnings += (notice,)
                announce([notice])
        if not math.isfinite(values.sum()):
            T = self._table.T[np.isfinite(values.reshape(len(values), -1)).all(axis=1).argmin()]
            remedy = "Check the state, and the size and units of the rate constants."
            raise SolverError(f"a rate is not a finite number at {T:g} K", remedy)
        return values

    def _rows(self, wanted: int) -> Array:
        return self._checked(*evaluation.evaluator(self._mechanism).values(self._table, wanted))

    def _thermo(self, wanted: int, what: str) -> Array:
        models = self._given.thermo_of(self._given.species_names, what)
        if wanted == evaluation.ENTHALPY:
            common_zero(models, what)
        if not self._has_T:
            raise InputError(f"{what} needs a temperature", "Give T.")
        return self._rows(wanted)

    def _mean(self, per_species: Array) -> Any:
        return self._shaped(
            np.einsum("ij,ij->i", self._table.concentrations, per_species) / self._sums
        )

    @property
    def species_names(self) -> list[str]:
        return self._mechanism.species_names

    @property
    def equations(self) -> list[str]:
        return list(self._mechanism.equations)

    @property
    def T(self) -> Any:
        return self._shaped(self._table.T) if self._has_T else None

    @property
    def P(self) -> Any:
        pressures = self._sums * GAS_CONSTANT_LITRE_PASCAL * self._table.T
        return self._shaped(pressures) if self._has_T else None

    @property
    def concentrations(self) -> Any:
        return self._shaped(self._table.concentrations)

    @cached_property
    def X(self) -> Any:
        return self._shaped(self._table.concentrations / self._sums[:, None])

    @cached_property
    def Y(self) -> Any:
        masses = self._table.concentrations * mixtures.molar_masses(self._given)
        return self._shaped(masses / masses.sum(axis=1, keepdims=True))

    @cached_property
    def kf(self) -> Any:
        """In mol, L and s. It holds a falloff factor, but not the [M] of `+ M`."""
        return self._shaped(self._rows(evaluation.KF))

    @cached_property
    def kr(self) -> Any:
        """Zero for an irreversible reaction."""
        return self._shaped(self._rows(evaluation.KR))

    @cached_property
    def forward_rates(self) -> Any:
        return self._shaped(self._rows(evaluation.FORWARD))

    @cached_property
    def reverse_rates(self) -> Any:
        return self._shaped(self._rows(evaluation.REVERSE))

    @cached_property
    def rates_of_progress(self) -> Any:
        """Forward less reverse, in mol/L/s."""
        return self._shaped(self._rows(evaluation.NET))

    @cached_property
    def production_rates(self) -> Any:
        """In mol/L/s."""
        return self._shaped(self._rows(evaluation.PRODUCTION))

    @cached_property
    def heat_release(self) -> Any:
        """In W/m3: the enthalpy that the reactions give up."""
        enthalpies = self._thermo(evaluation.ENTHALPY, "the heat release")
        made = np.einsum("ij,ij->i", enthalpies, self.production_rates.reshape(enthalpies.shape))
        return self._shaped(-_LITRES_PER_M3 * GAS_CONSTANT * self._table.T * made)

    @cached_property
    def jacobian(self) -> Any:
        """Entry (i, j), in 1/s, is d production of i/d concentration of j, at constant T and V."""
        if (
            size := self._table.concentrations.size * len(self.species_names)
        ) > _MOST_JACOBIAN_ENTRIES:
            raise InputError(f"the Jacobians would hold {size:,} numbers", "Take fewer states.")
        evaluator = evaluation.evaluator(self._mechanism)
        return self._shaped(self._checked(*evaluator.jacobians(self._table, not self.third_body)))

    @cached_property
    def time_scales(self) -> Any:
        """1/|eigenvalue| of the Jacobian in s, shortest first. Infinite for what is conserved."""
        count, reactions = len(self.species_names), self._mechanism.reactions
        speeds = np.sort(np.abs(np.linalg.eigvals(self.jacobian.reshape(-1, count, count))))
        products = np.zeros((count, count))
        for change in (reaction.net_change for reaction in reactions):
            rows = [*map(self._mechanism.species_index, change)]
            products[np.ix_(rows, rows)] += np.outer([*change.values()], [*change.values()])
        conserved = count - np.linalg.matrix_rank(products, hermitian=True)
        noise = _ROUNDING_MARGIN * speeds[:, :conserved].max(axis=1, initial=0.0, keepdims=True)
        scales = np.divide(1.0, speeds, out=np.full_like(speeds, np.inf), where=speeds > noise)
        return self._shaped(floats(scales[:, ::-1]))

    @cached_property
    def lifetimes(self) -> Any:
        """Of each species in s, from the Jacobian's diagonal. Infinite if nothing removes it."""
        losses = -np.diagonal(self.jacobian, axis1=-2, axis2=-1)
        return np.divide(1.0, losses, out=np.full(losses.shape, np.inf), where=losses > 0)

    @cached_property
    def molar_mass(self) -> Any:
        """In g/mol."""
        masses = self._table.concentrations @ mixtures.molar_masses(self._given)
        return self._shaped(masses / self._sums)

    @property
    def density(self) -> Any:
        """In kg/m3."""
        return self.molar_mass * self._shaped(self._sums) * (_LITRES_PER_M3 / _GRAMS_PER_KG)

    @cached_property
    def cp(self) -> Any:
        """In J/mol/K, as are `cv` and `entropy`."""
        return GAS_CONSTANT * self._mean(self._thermo(evaluation.HEAT_CAPACITY, "cp"))

    @property
    def cv(self) -> Any:
        return self.cp - GAS_CONSTANT

    @cached_property
    def enthalpy(self) -> Any:
        """In J/mol."""
        return GAS_CONSTANT * self._mean(self._thermo(evaluation.ENTHALPY, "the enthalpy")) * self.T

    @cached_property
    def entropy(self) -> Any:
        c = self._table.concentrations
        potentials = self._thermo(evaluation.POTENTIAL, "the entropy")
        standard = self._rows(evaluation.ENTHALPY) - potentials
        return GAS_CONSTANT * self._mean(standard - np.log(np.where(c > 0, c, 1.0)))

    @property
    def sound_speed(self) -> Any:
        """In m/s, with the composition frozen."""
        return np.sqrt(self.cp / self.cv * self.P / self.density)

    def to_columns(self) -> dict[str, Any]:
        """A row for each reaction of one state; or for each of many, with every reaction's rate."""
        if not self._shape:
            return {
                "reaction": self.equations,
                "kf (mol, L, s)": self.kf,
                "kr (mol, L, s)": self.kr,
                "rate (mol/L/s)": self.rates_of_progress,
            }
        state = {"time (s)": self.time, "T (K)": self.T, "P (Pa)": self.P}
        rates = self.rates_of_progress.reshape(len(self._sums), -1).T
        named = enumerate(zip(self.equations, rates, strict=True), 1)
        return {
            **{name: np.ravel(values) for name, values in state.items() if values is not None},
            **{f"{number}: {equation} (mol/L/s)": column for number, (equation, column) in named},
        }

    def to_dict(self) -> dict[str, Any]:
        names = ("time", "T", "P", "species_names", "concentrations", "production_rates")
        names += ("equations", "kf", "kr", "rates_of_progress", "warnings")  # type: ignore[assignment]
        return {name: plain(getattr(self, name)) for name in names}

    def _single_values(self) -> dict[str, Any]:
        return {"mechanism": self._given.name, "T": self.T, "P": self.P}


def state(
    mechanism: Mechanism,
    run: Simulation | None = None,
    *,
    T: Quantity | ArrayLike | None = None,
    P: Quantity | ArrayLike | None = None,
    X: Amounts | None = None,
    Y: Amounts | None = None,
    concentrations: Amounts | None = None,
    fuel: Mapping[str, float] | str | None = None,
    oxidizer: Mapping[str, float] | str | None = None,
    phi: Quantity | ArrayLike | None = None,
    third_body: Quantity | None = None,
) -> State:
    """Rate constants, rates, the Jacobian and the mixture's properties, without running anything.

    T and P are numbers, texts with a unit, or arrays. The mixture is given by mole fractions `X`,
    mass fractions `Y` or `concentrations` in mol/L: as a text, as a mapping from names to numbers
    or arrays, or as an array whose last axis is the species. Or give `fuel`, `oxidizer` and
    `phi`, which may be an array. What is left out comes from the file's `simulation` block.

    Args:
        run: a result of `simulate`, to take a state at each of its times instead.
    """
    check_mechanism(mechanism)
    given = {"T": T, "P": P, "X": X, "Y": Y, "concentrations": concentrations}
    given |= {"fuel": fuel, "oxidizer": oxidizer, "phi": phi, "third_body": third_body}
    if run is None:
        result = State(mechanism, read_conditions(mechanism, given), None)
    elif any(value is not None for value in given.values()):
        raise InputError("both a run and a state are given", "Give one of the two.")
    else:
        result = State(mechanism, along(mechanism, run), run.time)
    announce(result.warnings)
    return result
