"""A scan as its log gives it, and the rotor that is made of it."""

from dataclasses import dataclass

from kinetix.constants import WAVENUMBER
from kinetix.errors import InputError, Location, Notice
from kinetix.thermo.description import RotorDescription
from kinetix.thermo.model import Array


@dataclass(frozen=True, eq=False)
class Scan:
    """The converged points in order: geometries in angstrom, and energies in cm-1.

    `dihedral` has the four atoms (from 0) of the scanned angle, if the log names them.
    """

    file: str
    elements: tuple[str, ...]
    charge: int | None
    multiplicity: int | None
    geometries: Array
    energies: Array
    lines: tuple[int | None, ...]
    dihedral: tuple[int, ...] | None
    is_rigid: bool
    is_finished: bool
    where: Location
    notices: tuple[Notice, ...] = ()

    def place(self, point: int | None = None) -> Location:
        return self.where if point is None else Location(self.file, self.lines[point])

    def error(self, cause: str, remedy: str, point: int | None = None) -> InputError:
        return InputError(cause, remedy, self.place(point))

    def notice(self, message: str, point: int | None = None) -> Notice:
        return Notice(message, self.place(point))


@dataclass(frozen=True)
class Request:
    """A scan, with what the user says of it: its axis in the molecule (from 1), its symmetry."""

    scan: Scan
    axis: tuple[int, ...] = ()
    symmetry: int | None = None


@dataclass(frozen=True)
class ScanRecord:
    """For reports. Atoms count from 1, angles are in degrees, and energies in cm-1.

    The energies are on the scale of the Fourier series, whose mean is zero.
    """

    file: str
    axis: tuple[int, ...]
    top: tuple[int, ...]
    angles: tuple[float, ...]
    energies: tuple[float, ...]


@dataclass(frozen=True, kw_only=True)
class ScannedRotor(RotorDescription):
    """An ordinary rotor with a Fourier series, which remembers the points behind it."""

    scan: ScanRecord


def in_kilojoules(energy: float) -> str:
    return f"{energy * WAVENUMBER / 1e3:.1f} kJ/mol"
