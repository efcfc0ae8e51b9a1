"""The properties of an equilibrium mixture. Condensed phases add mass and heat, but no volume."""

from contextlib import suppress

import numpy as np

from kinetix.constants import GAS_CONSTANT
from kinetix.equilibrium.states import States
from kinetix.equilibrium.system import System
from kinetix.errors import InputError
from kinetix.mechanism.mixtures import atomic_weight
from kinetix.thermo.model import Array

# Each property's words and unit.
PROPERTIES = {
    "gas_amount": ("gas", "mol/mol of feed"),
    "molar_mass": ("molar mass of the gas", "g/mol"),
    "density": ("density", "kg/m3"),
    "cp_frozen": ("frozen cp", "J/kg/K"),
    "cp_equilibrium": ("equilibrium cp", "J/kg/K"),
    "cp_ratio": ("equilibrium cp / frozen cp", ""),
    "gamma_frozen": ("frozen cp/cv", ""),
    "gamma_equilibrium": ("equilibrium cp/cv", ""),
    "sound_speed_frozen": ("frozen speed of sound", "m/s"),
    "sound_speed_equilibrium": ("equilibrium speed of sound", "m/s"),
}


def mixture_properties(system: System, states: States) -> dict[str, Array]:
    """NaN where there is no gas, where the data lack what it takes, or where it is infinite."""
    masses = np.array([_atomic_weight(system, element) for element in system.elements])
    of_gas = (states.amounts * ~system.is_condensed) @ system.atoms.T
    in_all = states.amounts @ system.atoms.T
    grams, kilograms = (np.where(a != 0, a * masses, 0.0).sum(1) for a in (of_gas, in_all / 1e3))
    expansion = np.where(states.gas > 0, states.gas, np.nan) * GAS_CONSTANT
    with np.errstate(divide="ignore", invalid="ignore"):
        density = states.P * kilograms / (expansion * states.T)
        gamma = states.frozen_cp / (states.frozen_cp - expansion)
        # d ln P / d ln density at constant entropy, which stays finite where cp does not.
        exponent = expansion * states.pressure_by_T**2 / states.cv - states.pressure_by_volume
        exponent[np.isinf(states.cv)] = np.nan
        values = {
            "gas_amount": states.gas,
            "molar_mass": grams / states.gas,
            "density": density,
            "cp_frozen": states.frozen_cp / kilograms,
            "cp_equilibrium": states.cp / kilograms,
            "cp_ratio": states.cp / states.frozen_cp,
            "gamma_frozen": gamma,
            "gamma_equilibrium": np.where(states.gas > 0, states.cp / states.cv, np.nan),
            "sound_speed_frozen": np.sqrt(gamma * states.P / density),
            "sound_speed_equilibrium": np.sqrt(exponent * states.P / density),
        }
    return {name: np.where(np.isfinite(value), value, np.nan) for name, value in values.items()}


def _atomic_weight(system: System, element: str) -> float:
    with suppress(InputError):
        return system.weights.get(element) or atomic_weight(element)
    return np.nan
