"""Initial concentrations from mole or mass fractions, concentrations or an equivalence ratio."""

from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np

from kinetix.constants import GAS_CONSTANT_LITRE_PASCAL
from kinetix.errors import InputError, Notice
from kinetix.mechanism.formula import ELECTRON
from kinetix.mechanism.model import Mechanism
from kinetix.mechanism.rates import Arrhenius
from kinetix.mechanism.settings import Settings
from kinetix.mechanism.validation import require_gases
from kinetix.thermo.geometry import ELECTRON_MASS, atom_masses
from kinetix.thermo.model import Array

AIR = {"O2": 1.0, "N2": 3.76}
# Oxygen atoms that one atom takes up on burning to CO2, H2O and SO2.
OXYGEN_DEMAND = {"C": 2.0, "H": 0.5, "S": 2.0, "O": -1.0}


def amounts_vector(mechanism: Mechanism, amounts: Mapping[str, float]) -> Array:
    require_gases(mechanism)
    vector = np.zeros(len(mechanism.species))
    names: dict[int, str] = {}
    for name, amount in amounts.items():
        try:
            index = mechanism.species_index(name)
        except InputError as error:
            remedy = "Name the bath gas, or fix [M] above zero with --third-body."
            raise (InputError(error.cause, remedy) if name == "M" else error) from None
        if names.setdefault(index, name) != name:
            raise InputError(f"{names[index]} and {name} are the same species", "Give it once.")
        vector[index] = amount
    return vector


def third_body_apart(mechanism: Mechanism, settings: Settings) -> Settings:
    """M among the concentrations is the fixed third body, unless a species has that name."""
    amounts = settings.concentrations
    if not (amounts and amounts.get("M")) or {"M", "m"} & {*mechanism.species_names}:
        return settings
    rest = {name: amount for name, amount in amounts.items() if name != "M"}
    if settings.third_body in (None, amounts["M"]):
        return settings.changed(concentrations=rest, third_body=amounts["M"])
    message = "M among the concentrations is not used, since the third body is set as well"
    doubt = ("concentrations", Notice(message, settings.where.get("concentrations")))
    return settings.changed(concentrations=rest, doubts=(*settings.doubts, doubt))


def kept_third_body(mechanism: Mechanism, given: Settings) -> Iterator[Notice]:
    """A gas given by its pressure has its own [M], which the file's would hide."""
    fixed = mechanism.simulation.third_body
    if (
        isinstance(fixed, float)
        and given.third_body is None
        and any((given.X, given.Y, given.fuel, given.P))
    ):
        yield Notice(
            f"[M] stays at the file's {fixed:g} mol/L, whatever the pressure; "
            "--third-body off lets it follow the mixture"
        )


def is_solution(mechanism: Mechanism, arguments: Mapping[str, object]) -> bool:
    """Concentrations of lumped species or ions, with nothing that would give cRT a meaning."""
    if arguments["X"] or arguments["Y"] or arguments["fuel"]:
        return False
    return (
        bool(arguments["concentrations"] or mechanism.simulation.concentrations)
        and len(mechanism.without_thermo) == len(mechanism.species)
        and any(s.composition is None or "E" in s.composition for s in mechanism.species)
        and all(isinstance(reaction.rate, Arrhenius) for reaction in mechanism.reactions)
    )


def molar_masses(mechanism: Mechanism, present: Any = None) -> Array:
    """In g/mol. A species that is not `present` may have unknown atoms, and counts as 1."""
    masses, weights = np.ones(len(mechanism.species)), dict(mechanism.atomic_weights)
    for index in range(len(masses)) if present is None else np.flatnonzero(present).tolist():
        if not (atoms := (species := mechanism.species[index]).composition):
            cause = f"a mass needs the atoms of {species.name}, which are not known"
            raise InputError(cause, "Give it a `composition`, or use moles.", species.where)
        for element in atoms.keys() - weights.keys():
            weights[element] = atomic_weight(element)
        masses[index] = sum(count * weights[element] for element, count in atoms.items())
    return masses


def atomic_weight(element: str) -> float:
    return ELECTRON_MASS if element == ELECTRON else atom_masses([element], None, None)[0]


def moles_in(mechanism: Mechanism, masses: Array) -> Array:
    """The species are along the last axis."""
    return masses / molar_masses(mechanism, masses.reshape(-1, masses.shape[-1]).any(axis=0))


def gas_concentrations(amounts: Array, T: float, P: float) -> Array:
    return np.asarray(amounts / amounts.sum() * (P / (GAS_CONSTANT_LITRE_PASCAL * T)))


def _oxygen_demand(mechanism: Mechanism, amounts: Array) -> float:
    demand = 0.0
    for index in np.flatnonzero(amounts):
        species = mechanism.species[index]
        if species.composition is None:
            raise InputError(
                f"an equivalence ratio needs the composition of {species.name}, which is unknown",
                "Give the mixture with -X instead.",
            )
        atoms = species.composition.items()
        demand += amounts[index] * sum(OXYGEN_DEMAND.get(e, 0.0) * count for e, count in atoms)
    return demand


def fuel_mixture(
    mechanism: Mechanism,
    fuel: Mapping[str, float],
    oxidizer: Mapping[str, float],
    phi: float | Array,
) -> Array:
    """Amounts of fuel and oxidizer, at `phi` times the fuel that would burn completely."""
    if [name.lower() for name in oxidizer] == ["air"]:
        oxidizer = AIR
    fuels, oxidizers = amounts_vector(mechanism, fuel), amounts_vector(mechanism, oxidizer)
    demand, supply = _oxygen_demand(mechanism, fuels), -_oxygen_demand(mechanism, oxidizers)
    if demand <= 0 or supply <= 0:
        raise InputError(
            "the fuel takes up no oxygen" if demand <= 0 else "the oxidizer gives no oxygen",
            "Check --fuel and --oxidizer, or give the mixture with -X.",
        )
    return phi * supply / demand * fuels + oxidizers
