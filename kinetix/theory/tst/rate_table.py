"""Every transition state of a mechanism over a list of temperatures."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import partial
from typing import Any

from kinetix import units
from kinetix.constants import GAS_CONSTANT
from kinetix.errors import InputError, Notice, placed_at
from kinetix.mechanism.model import Mechanism
from kinetix.mechanism.rates import TUNNELLING, TransitionState
from kinetix.mechanism.settings import read_choice
from kinetix.results import Result, stacked
from kinetix.theory.conditions import range_notices
from kinetix.theory.rate_fits import LogRate, checked_exp, fit_arrhenius
from kinetix.theory.tst.transition_state import Step
from kinetix.thermo.model import Array
from kinetix.thermo.molecule import Molecule

# Wigner's factor is the first term of a series, which stops being small here.
_WIGNER_LIMIT = 2.0
_POOR_FIT = 0.5


@dataclass(frozen=True, eq=False, kw_only=True)
class ReactionRates:
    """Lists over T, in mol, L, s, J/mol and J/mol/K. The barriers are between ground levels.

    `k` is `kappa` times `k_tst`. The activation parameters, `Ea` and the local exponent `n` leave
    tunnelling out; the fits (`A`, `b`, `Ea`, `max_error`) include it. What needs the products is
    None without them.
    """

    equation: str
    tunnelling: str
    symmetry_numbers: Mapping[str, str]
    unit: str
    reverse_unit: str
    forward_barrier: float | None
    reverse_barrier: float | None
    k: Array
    k_tst: Array
    kappa: Array
    k_reverse: Array | None
    log10_Kc: Array | None
    activation_H: Array
    activation_S: Array
    activation_G: Array
    activation_Cp: Array
    Ea: Array
    n: Array
    arrhenius: Mapping[str, float] | None
    reverse_arrhenius: Mapping[str, float] | None


@dataclass(frozen=True, eq=False, repr=False)
class RateTable(Result):
    """The reactions that have a transition state, in file order."""

    T: Array
    standard_pressure: float
    reactions: tuple[ReactionRates, ...]
    warnings: tuple[Notice, ...]
    files: tuple[str, ...] = field(repr=False)

    def to_columns(self) -> dict[str, list[Any]]:
        """A row for each reaction and temperature."""
        tables = [
            {
                "reaction": entry.equation,
                "T (K)": self.T,
                "k (mol, L, s)": entry.k,
                "kappa": entry.kappa,
                "k reverse (mol, L, s)": entry.k_reverse,
                "log10 Kc (mol/L)": entry.log10_Kc,
                "activation H (J/mol)": entry.activation_H,
                "activation S (J/mol/K)": entry.activation_S,
                "activation G (J/mol)": entry.activation_G,
                "Ea (J/mol)": entry.Ea,
            }
            for entry in self.reactions
        ]
        return stacked(tables)


def tabulate_rates(
    mechanism: Mechanism, T: Array, pressure: float, tunnelling: str | None
) -> RateTable:
    """`pressure` is the standard one, and `tunnelling` overrides that of each reaction."""
    entries, notices = [], []
    for reaction in mechanism.reactions:
        if isinstance(rate := reaction.rate, TransitionState):
            with placed_at(reaction.where):
                chosen = read_choice(TUNNELLING, tunnelling or rate.tunnelling)
                given = rate.molecule.description
                # A loose transition state has nothing to tunnel through, and MESS gives the
                # imaginary frequency only where there is tunnelling.
                if rate.molecule.imaginary_frequencies or (given.checked and not given.core):
                    rate = replace(rate, tunnelling=chosen)
                step = Step(mechanism, replace(reaction, rate=rate))
                entries.append(_rates(step, T, pressure))
            notices += _warnings(step, entries[-1], T)
    if not entries:
        raise InputError(
            f"no reaction of {mechanism.name} has a transition state",
            "Give one a `transition-state`, or give a transition state's output with --reactant.",
        )
    return RateTable(T, pressure, tuple(entries), tuple(notices), mechanism.files)


def _fit(log_rate: LogRate, T: Array) -> dict[str, float] | None:
    law, error = fit_arrhenius(log_rate, T.min(), T.max())
    return {"A": law.A, "b": law.b, "Ea": law.Ea, "max_error": error} if error < math.inf else None


def _rates(step: Step, T: Array, pressure: float) -> ReactionRates:
    reaction, what = step.reaction, f"the rate constant of {step.reaction.equation}"
    classical, tunnelling = step.log_classical_rate(T), step.log_tunnelling(T)
    reverse = step.log_classical_rate(T, reverse=True) if step.has_products else None
    H, S, Cp = step.activation(T, pressure)
    return ReactionRates(
        equation=reaction.equation,
        tunnelling=step.rate.tunnelling,
        symmetry_numbers={
            name: f"{model.symmetry.number} ({model.symmetry.source})"
            for name, model in step.models.items()
            if isinstance(model, Molecule)
        },
        unit=units.rate_unit(step.molecularity),
        reverse_unit=units.rate_unit(sum(reaction.products.values())),
        forward_barrier=step.forward_barrier,
        reverse_barrier=step.reverse_barrier,
        k=checked_exp(classical + tunnelling, what),
        k_tst=checked_exp(classical, what),
        kappa=checked_exp(tunnelling, f"the tunnelling factor of {reaction.equation}"),
        k_reverse=None if reverse is None else checked_exp(reverse + tunnelling, what),
        log10_Kc=None if reverse is None else (classical - reverse) / math.log(10),
        activation_H=H,
        activation_S=S,
        activation_G=H - T * S,
        activation_Cp=Cp,
        Ea=H + step.molecularity * GAS_CONSTANT * T,
        n=step.molecularity + Cp / GAS_CONSTANT,
        arrhenius=_fit(step.log_rate, T),
        reverse_arrhenius=None
        if reverse is None
        else _fit(partial(step.log_rate, reverse=True), T),
    )


def _warnings(step: Step, rates: ReactionRates, T: Array) -> list[Notice]:
    messages = []
    if rates.tunnelling == "wigner" and rates.kappa.max() > _WIGNER_LIMIT:
        messages.append(f"Wigner's factor reaches {rates.kappa.max():.3g}, where Eckart's is safer")
    if rates.arrhenius is None or rates.arrhenius["max_error"] > _POOR_FIT:
        messages.append(
            "no modified Arrhenius law fits this range well; `kinetix convert` writes a sum "
            "that does"
        )
    notices = [Notice(f"{rates.equation}: {text}", step.reaction.where) for text in messages]
    for name, model in step.models.items():
        notices += range_notices(name, model, T)
    return notices
