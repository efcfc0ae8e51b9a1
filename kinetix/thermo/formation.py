"""Enthalpies of formation: from 0 K to 298.15 K, and the two conventions for the electron."""

from collections.abc import Mapping

from kinetix.constants import GAS_CONSTANT, ROOM_TEMPERATURE

# H(298.15 K) - H(0) in J/mol of each element's reference state, with its atoms per formula unit
# (Cox, Wagman and Medvedev, CODATA Key Values for Thermodynamics, 1989).
_GASES = {
    **{"H": (8468, 2), "N": (8670, 2), "O": (8680, 2), "F": (8825, 2), "Cl": (9181, 2)},
    **dict.fromkeys(("He", "Ne", "Ar", "Kr", "Xe"), (6197, 1)),
}
_CONDENSED = {
    **{"Li": (4632, 1), "Be": (1950, 1), "B": (1222, 1), "C": (1050, 1), "Na": (6460, 1)},
    **{"Mg": (4998, 1), "Al": (4540, 1), "Si": (3217, 1), "P": (5360, 1), "S": (4412, 1)},
    **{"K": (7088, 1), "Ca": (5736, 1), "Br": (24520, 2), "I": (13196, 2)},
}


def is_reference_gas(composition: Mapping[str, float] | None) -> bool:
    """Whether these atoms are an element in its reference state, such as H2 or Ar."""
    return any(composition == {symbol: atoms} for symbol, (_, atoms) in _GASES.items())


def elements_warming(composition: Mapping[str, float]) -> float | None:
    """H(298.15 K) - H(0) of the elements, with electrons at rest; None if one is not listed."""
    table = {**_GASES, **_CONDENSED, "E": (0, 1)}
    if not composition.keys() <= table.keys():
        return None
    return sum(count * table[symbol][0] / table[symbol][1] for symbol, count in composition.items())


def thermal_electron_excess(charge: float) -> float:
    """An ion's enthalpy of formation at 298.15 K with thermal electrons, less that with none."""
    return 2.5 * charge * GAS_CONSTANT * ROOM_TEMPERATURE
