"""Atomic masses, and moments of inertia. Masses are in amu and lengths in angstrom."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

from kinetix.constants import ATOMIC_MASS, LIGHT_SPEED, PLANCK
from kinetix.errors import InputError
from kinetix.thermo.model import Array

# A mass number, a mass, or a mixture of those with their abundances.
Isotope = float | Mapping[float, float]
# `natural`, `main`, or isotopes by element symbol and by atom number (from 1).
Isotopes = str | Mapping[str, Isotope]

# A rotational constant in cm-1 is this over the moment, and the other way round.
ROTATION_FACTOR = PLANCK / (800 * math.pi**2 * LIGHT_SPEED * ATOMIC_MASS * 1e-20)
ELECTRON_MASS = 5.48579909e-4

_BOND_STRETCH = 1.3
_CLOSEST_ATOMS = 0.4
_FARTHEST_ATOMS = 1000.0


def _element(symbol: str) -> Any:
    import periodictable

    try:
        return periodictable.elements.symbol("T" if symbol == "Tr" else symbol)
    except ValueError:
        raise InputError(f"there is no element {symbol!r}", "Check it, or give `mass`.") from None


def _isotope_mass(symbol: str, isotope: Isotope) -> float:
    if isinstance(isotope, Mapping):
        # The geometric mean gives the abundance-weighted mean of the entropies.
        logs = [math.log(_isotope_mass(symbol, one)) for one in isotope]
        return math.exp(np.average(logs, weights=list(isotope.values())))
    if isotope % 1:
        return isotope
    element = _element(symbol)
    element = getattr(element, "element", element)
    if int(isotope) not in element.isotopes:
        raise InputError(
            f"{symbol} has no isotope {isotope:g}", "Give a mass number, or a mass with decimals."
        )
    return float(element[int(isotope)].mass)


@cache
def _main_isotope_mass(symbol: str) -> float:
    element = _element(symbol)
    natural = [] if hasattr(element, "isotope") else [one for one in element if one.abundance]
    return float(max(natural, key=lambda one: one.abundance, default=element).mass)


def atom_masses(
    elements: Sequence[str], given: Sequence[float] | None, isotopes: Isotopes | None
) -> tuple[float, ...]:
    """The given masses, or else standard atomic weights, changed as `isotopes` says."""
    if isotopes == "main":
        return tuple(map(_main_isotope_mass, elements))
    if given is None or isotopes == "natural":
        given = [float(_element(symbol).mass) for symbol in elements]
    changes = isotopes if isinstance(isotopes, Mapping) else {}
    numbers = [str(number) for number in range(1, len(elements) + 1)]
    if strangers := changes.keys() - {*elements, *numbers}:
        raise InputError(
            f"the molecule has no atom {min(strangers)}",
            f"Name one of {', '.join(dict.fromkeys(elements))}, or an atom 1 to {numbers[-1]}.",
        )
    return tuple(
        _isotope_mass(symbol, isotope) if (isotope := changes.get(n, changes.get(symbol))) else mass
        for n, symbol, mass in zip(numbers, elements, given, strict=True)
    )


def electron_count(composition: Mapping[str, float]) -> float | None:
    """None if an element is made up."""
    try:
        return sum(n * (1 if e == "E" else int(_element(e).number)) for e, n in composition.items())
    except InputError:
        return None


def bonds(elements: Sequence[str], coordinates: Sequence[Sequence[float]]) -> NDArray[np.bool_]:
    radii = np.array([_element(symbol).covalent_radius or 1.5 for symbol in elements])
    positions = np.array(coordinates)
    distances = np.linalg.norm(positions[:, None] - positions, axis=2)
    return np.asarray((distances > 0) & (distances < _BOND_STRETCH * (radii[:, None] + radii)))


@dataclass(frozen=True)
class Geometry:
    coordinates: tuple[tuple[float, ...], ...]
    masses: tuple[float, ...]

    def __post_init__(self) -> None:
        positions = np.array(self.coordinates)
        distances = np.linalg.norm(positions[:, None] - positions, axis=2)
        is_odd = (distances < _CLOSEST_ATOMS) | (distances > _FARTHEST_ATOMS)
        if len(pairs := np.argwhere(np.triu(is_odd, 1))):
            first, second = pairs[0]
            raise InputError(
                f"atoms {first + 1} and {second + 1} are {distances[first, second]:.2g} "
                "angstrom apart",
                "Check for a repeated line, and that the coordinates are in angstrom.",
            )

    def _centred(self) -> Array:
        positions = np.array(self.coordinates)
        return np.asarray(positions - np.average(positions, axis=0, weights=self.masses))

    def _inertia(self) -> Array:
        r = self._centred()
        spread = (r.T * self.masses) @ r
        return np.asarray(np.trace(spread) * np.eye(3) - spread)

    def principal_moments(self) -> list[float]:
        """All three, in rising order, however small."""
        return [*np.linalg.eigvalsh(self._inertia()).tolist()]

    def moments(self) -> tuple[float, ...]:
        """None for an atom, one for a linear molecule, else three in rising order."""
        if len(self.masses) == 1:
            return ()
        # Imported here because it brings in scipy.spatial.
        from kinetix.thermo.point_group import is_linear

        moments = self.principal_moments()
        return tuple(moments[2:] if is_linear(self.coordinates) else moments)

    def reduced_moment(self, axis: Sequence[int], top: Sequence[int]) -> float:
        """Of the atoms `top` turning about the bond `axis`, at zero linear and angular momentum.

        For a symmetric top this is Pitzer and Gwinn's I_top - I_top^2 sum cos^2/I; it holds for
        any other top too, and does not depend on which end is called the top.
        """
        r, masses = self._centred(), np.array(self.masses)
        direction = r[axis[1]] - r[axis[0]]
        velocities = np.zeros_like(r)
        velocities[list(top)] = np.cross(direction, r[list(top)] - r[axis[0]])
        velocities /= np.linalg.norm(direction)
        velocities -= np.average(velocities, axis=0, weights=masses)
        spin = masses @ np.cross(r, velocities)
        whole = spin @ np.linalg.lstsq(self._inertia(), spin, rcond=1e-9)[0]
        return float(masses @ (velocities**2).sum(axis=1) - whole)
