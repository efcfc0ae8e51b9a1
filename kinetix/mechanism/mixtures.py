"""Initial concentrations from mole fractions, concentrations or an equivalence ratio."""

from collections.abc import Mapping

import numpy as np

from kinetix.constants import GAS_CONSTANT_LITRE_PASCAL
from kinetix.errors import InputError
from kinetix.mechanism.model import Mechanism
from kinetix.mechanism.validation import require_gases
from kinetix.thermo.model import Array

AIR = {"O2": 1.0, "N2": 3.76}
# Oxygen atoms that one atom takes up on burning to CO2, H2O and SO2.
_OXYGEN_DEMAND = {"C": 2.0, "H": 0.5, "S": 2.0, "O": -1.0}


def amounts_vector(mechanism: Mechanism, amounts: Mapping[str, float]) -> Array:
    require_gases(mechanism)
    vector = np.zeros(len(mechanism.species))
    names: dict[int, str] = {}
    for name, amount in amounts.items():
        index = mechanism.species_index(name)
        if names.setdefault(index, name) != name:
            raise InputError(f"{names[index]} and {name} are the same species", "Give it once.")
        vector[index] = amount
    return vector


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
        demand += amounts[index] * sum(_OXYGEN_DEMAND.get(e, 0.0) * count for e, count in atoms)
    return demand


def fuel_mixture(
    mechanism: Mechanism, fuel: Mapping[str, float], oxidizer: Mapping[str, float], phi: float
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
