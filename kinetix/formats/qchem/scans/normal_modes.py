"""The normal modes of a frequency job: from its Hessian, or else as they are printed."""

import re
from collections.abc import Callable
from itertools import pairwise

import numpy as np

from kinetix.formats.qchem.output import Output
from kinetix.formats.qchem.programs import orca
from kinetix.formats.qchem.programs.gaussian import GAUSSIAN
from kinetix.formats.qchem.reader import frequency_job
from kinetix.formats.qchem.results import Calculation
from kinetix.thermo.geometry import atom_masses
from kinetix.thermo.model import Array
from kinetix.thermo.scans.bonding import distances
from kinetix.thermo.scans.projection import NormalModes, modes_of_displacements, modes_of_hessian

_DECIMALS = r"((?: +-?\d+\.\d+)+) *$"


def read_normal_modes(calculation: Calculation) -> NormalModes:
    job, program = frequency_job(calculation.files[0]), calculation.program
    if program not in _PRINTED:
        raise job.error(
            f"a scan needs the normal modes, which Kinetix does not read from {program}",
            f"Give a frequency job of {', '.join(_PRINTED)}; or a rotor with a `fourier` series.",
        )
    masses = np.array(atom_masses(calculation.elements, calculation.masses, None))
    frequencies, size = np.array(calculation.frequencies), 3 * len(masses)
    if len(frequencies) != size - 6:
        raise job.error("a linear molecule has no torsion", "Leave out the scan.")
    orientations = [np.array(calculation.coordinates)]
    if program == GAUSSIAN.name:
        orientations += _gaussian_orientations(job, orientations[0])
        if (hessian := _archived_hessian(job, size)) is not None:
            for positions in orientations[::-1]:
                if modes := modes_of_hessian(positions, masses, frequencies, hessian):
                    return modes
    columns = _PRINTED[program](job, size)
    if columns.shape == (size, size - 6) and (
        modes := modes_of_displacements(orientations, masses, frequencies, columns)
    ):
        return modes
    raise job.error(
        "a scan needs the normal modes, but they are missing or do not fit the geometry",
        "Run the frequency job with its usual printing, and give the whole output.",
    )


def _gaussian_orientations(job: Output, known: Array) -> list[Array]:
    """Modes are printed in the standard orientation, and the Hessian is in that of the input."""
    tables = [job.last(f"{kind} orientation:") for kind in ("Standard", "Z-Matrix", "Input")]
    parts = (job.part(table.start()).until(r"orientation:", 30) for table in tables if table)
    found = [np.array(GAUSSIAN.read_molecule(part).coordinates) for part in parts]
    # The archive has the Hessian's own geometry, unless that is a Z-matrix.
    for section in _archive(job)[3:4]:
        rows = re.findall(r",(-?\d+\.\d*),(-?\d+\.\d*),(-?\d+\.\d*)(?=\\|$)", section)
        found.append(np.array(rows, dtype=float))
    return [
        positions
        for positions in found
        if positions.shape == known.shape
        and np.allclose(distances(positions), distances(known), atol=0.01)
    ]


def _archive(job: Output) -> list[str]:
    entry = job.last(r"^ 1[\\|]1[\\|].*\n(?: *\S.*\n)*")
    return re.sub(r"\s", "", entry[0]).replace("|", "\\").split("\\\\") if entry else []


def _archived_hessian(job: Output, size: int) -> Array | None:
    sections = _archive(job)
    for before, section in pairwise(sections):
        words = section.split(",")
        if "NImag=" in before and len(words) == size * (size + 1) // 2:
            if not all(re.fullmatch(r"-?\d{1,6}\.\d*", word) for word in words):
                return None
            lower = np.zeros((size, size))
            lower[np.tril_indices(size)] = np.array(words, dtype=float)
            return np.asarray(lower + np.tril(lower, -1).T)
    return None


def _blocks(table: Output, row: str, height: int) -> list[Array]:
    """A wide matrix is printed a few columns at a time. There are none if it is ragged."""
    rows = [table.numbers(match) for match in table.find_all(row)]
    blocks = [rows[start : start + height] for start in range(0, len(rows), height)]
    if any(len(block) < height or len({*map(len, block)}) > 1 for block in blocks):
        return []
    return [np.array(block) for block in blocks]


def _by_atom(table: Output, label: str, size: int) -> Array:
    """From rows with x, y and z of one atom in each of a few modes."""
    blocks = _blocks(table, rf"^ *{label}((?:(?: +-?\d\.\d+){{3}})+) *$", size // 3)
    columns = [block[:, n : n + 3].ravel() for block in blocks for n in range(0, len(block[0]), 3)]
    return np.array(columns).T


def _by_coordinate(table: Output, frequencies: list[float], size: int) -> Array:
    """From all 3N modes, of which the six nearest to zero are translations and rotations."""
    columns = np.hstack([np.empty((size, 0)), *_blocks(table, rf"^ +\d+{_DECIMALS}", size)])
    if not columns.shape[1] == len(frequencies) == size:
        return np.empty(0)
    return np.asarray(columns[:, np.sort(np.argsort(np.abs(frequencies))[6:])])


def _gaussian(job: Output, size: int) -> Array:
    table = job.after(GAUSSIAN.frequency_heading).until("- Thermochemistry -")
    return _by_atom(table, r"\d+ +\d+", size)


def _q_chem(job: Output, size: int) -> Array:
    table = job.after("VIBRATIONAL ANALYSIS").until("STANDARD THERMODYNAMIC")
    return _by_atom(table, "[A-Z][a-z]?", size)


def _orca(job: Output, size: int) -> Array:
    analysis = job.after(orca.ORCA.frequency_heading)
    frequencies = analysis.until("^NORMAL MODES").column(r"^ *\d+: +(\S+) cm\*\*-1")
    table = analysis.after("^NORMAL MODES").until("^(?:IR SPECTRUM|THERMOCHEMISTRY)")
    return _by_coordinate(table, frequencies, size)


def _nwchem(job: Output, size: int) -> Array:
    table = job.after(r"\(Projected Frequencies expressed").until("Normal Eigenvalue")
    return _by_coordinate(table, table.column(r"^ P\.Frequency(.*)"), size)


_PRINTED: dict[str, Callable[[Output, int], Array]] = {
    "Gaussian": _gaussian,
    "ORCA": _orca,
    "Q-Chem": _q_chem,
    "NWChem": _nwchem,
}
