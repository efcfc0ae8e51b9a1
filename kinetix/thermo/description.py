"""A molecule as a user describes it, before any check. `assembly` turns it into modes."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from kinetix.constants import ATMOSPHERE
from kinetix.errors import Notice
from kinetix.thermo.geometry import Isotopes
from kinetix.thermo.ladder import DEFAULT_MAX_SHIFT
from kinetix.thermo.level import Level
from kinetix.thermo.morse import CoupledMorse
from kinetix.thermo.vibration import Scale

if TYPE_CHECKING:
    from kinetix.thermo.large_amplitude.coupled_rotors import TorsionalSurface
    from kinetix.thermo.large_amplitude.flux_table import FluxTable
    from kinetix.thermo.large_amplitude.phase_space import PhaseSpace
    from kinetix.thermo.large_amplitude.tabulated_rotor import Potential

ROTATIONS = ("classical", "quantum", "watson")


@dataclass(frozen=True)
class RotorDescription:
    """An internal rotor: its size by `moment`, or by `axis` and `top` (atoms from 1).

    `frequency` is the torsion that it replaces, and gives the barrier if nothing else does.
    """

    symmetry: int
    moment: float | None = None
    axis: tuple[int, ...] = ()
    top: tuple[int, ...] = ()
    frequency: float | None = None
    barrier: float | None = None
    cosines: tuple[float, ...] = ()
    sines: tuple[float, ...] = ()
    potential: "Potential | None" = None


@dataclass(frozen=True)
class LadderDescription:
    """A diatomic's levels by quantum number. With `dissociation` they are extended to it."""

    levels: Mapping[int, float]
    dissociation: float | None = None
    fitted: tuple[int, ...] | None = None
    varied: int | None = None
    max_shift: float = DEFAULT_MAX_SHIFT


@dataclass(frozen=True, kw_only=True)
class Description:
    """Frequencies, levels and rotational constants are in cm-1, and the energies in J/mol.

    `imaginary_modes` is how many the molecule must have, or None for any. Of the three energies
    the first that is set counts: `formation_enthalpy` (298.15 K, thermal electron), `energy` (the
    ground level) or `electronic_energy` (the bottom of the well).
    """

    name: str
    composition: Mapping[str, float] | None = None
    elements: tuple[str, ...] = ()
    coordinates: tuple[tuple[float, ...], ...] = ()
    atom_masses: tuple[float, ...] | None = None
    isotopes: Isotopes | None = None
    mass: float | None = None
    charge: float = 0.0
    rotational_constants: tuple[float, ...] | None = None
    symmetry: int | None = None
    printed_symmetry: int | None = None
    rotation: str = "classical"
    nuclear_spin: float | None = None
    spin_isomer: str = "equilibrium"
    frequencies: tuple[float, ...] = ()
    imaginary_modes: int | None = 0
    scale: Scale = field(default_factory=Scale)
    low_modes: str = "harmonic"
    cutoff: float = 100.0
    damped_energy: bool = False
    rotors: tuple[RotorDescription, ...] = ()
    ladder: LadderDescription | None = None
    morse: CoupledMorse | None = None
    electronic_levels: tuple[tuple[float, float], ...] = ((0.0, 1.0),)
    optical_isomers: int = 1
    formation_enthalpy: float | None = None
    energy: float | None = None
    electronic_energy: float | None = None
    standard_pressure: float = ATMOSPHERE
    files: tuple[str, ...] = ()
    notices: tuple[Notice, ...] = ()
    # That of `electronic_energy`, if it came from an output.
    level: Level | None = field(default=None, compare=False)
    # Any divisor of the states, in place of `symmetry`.
    symmetry_factor: float | None = None
    # What takes the place of the rigid rotation.
    core: "PhaseSpace | FluxTable | TorsionalSurface | None" = None
    # If not, a wrong number of modes gets only a warning, and odd values get none.
    checked: bool = True
