"""Reading a scan. Unlike other outputs, one that is cut short may hold all that is needed."""

import numpy as np

from kinetix.constants import AVOGADRO, HARTREE, WAVENUMBER
from kinetix.errors import InputError, Location, Notice
from kinetix.formats.qchem.output import DAMAGED, Output
from kinetix.formats.qchem.program import RUN_AGAIN
from kinetix.formats.qchem.reader import recognise
from kinetix.formats.qchem.scans.points import Point, gaussian_points, orca_points
from kinetix.formats.text import PathLike, read_text
from kinetix.mechanism.formula import ELEMENTS
from kinetix.thermo.geometry import Geometry
from kinetix.thermo.scans.scan import Scan

MAX_ATOMS = 300

_READERS = {"Gaussian": gaussian_points, "ORCA": orca_points}
_LEAST_POINTS = 4
_MAX_COORDINATE = 1e6
# In hartree: 1,300 kJ/mol.
_MAX_RANGE = 0.5


def read_scan(path: PathLike) -> Scan:
    text = read_text(path)
    # A last line without its end may stop in the middle of a number.
    is_whole = "ermination" in text[-200:] or text.endswith("\n")
    log = Output(str(path), text if is_whole else text[: text.rfind("\n") + 1])
    program = recognise(log.text)
    if program is None or program.name not in _READERS:
        cause = f"this is an output of {program.name}" if program else "this is not a scan's log"
        raise log.error(cause, "Give the main text output of a scan by Gaussian or ORCA.")
    found = _READERS[program.name](log)
    job, where = found.job, found.job.where(found.heading)
    # Jobs are parted at their normal ends, so only an unfinished one reaches the last line.
    is_finished = not log.text.endswith(job.text)
    end = Location(log.file, log.text.rstrip().count("\n") + 1)
    points = [point for point in found.points if point.energy is not None]
    if len(points) < _LEAST_POINTS:
        cause = f"the scan has only {len(points)} converged points"
        if is_finished:
            raise InputError(cause, "Scan a whole turn in steps of about 10 degrees.", where)
        raise InputError(f"{cause}, and crashed or was cut short", RUN_AGAIN, end)
    elements = _checked_atoms(points, log.file)
    if found.dihedral and len(set(found.dihedral) & set(range(len(elements)))) < 4:
        raise InputError("the scanned angle is not between four of the atoms", DAMAGED, where)
    energies = np.array([point.energy for point in points])
    if np.ptp(energies) > _MAX_RANGE:
        raise InputError(
            f"the scan's energies span {np.ptp(energies):.3g} hartree, too much for a torsion",
            "Check that no atoms collide, and run a relaxed scan.",
            Location(log.file, points[int(np.abs(energies - np.median(energies)).argmax())].line),
        )
    notices = []
    if failed := [point for point in found.points if point.energy is None]:
        message = f"points that did not converge are left out: {len(failed)} of {len(found.points)}"
        notices.append(Notice(message, Location(log.file, failed[0].line)))
    if not is_finished:
        message = f"the scan crashed or was cut short; its {len(points)} finished points are used"
        notices.append(Notice(message, end))
    if found.is_rigid:
        notices.append(Notice("the scan is rigid, so its barriers are too high; relax it", where))
    state = program.read_molecule(job.part(0, 2_000_000))
    return Scan(
        file=log.file,
        elements=elements,
        charge=state.charge,
        multiplicity=state.multiplicity,
        geometries=np.array([point.atoms.coordinates for point in points]),
        energies=(energies - energies.min()) * HARTREE * AVOGADRO / WAVENUMBER,
        lines=tuple(point.line for point in points),
        dihedral=found.dihedral,
        is_rigid=found.is_rigid,
        is_finished=is_finished,
        where=where,
        notices=tuple(notices),
    )


def _checked_atoms(points: list[Point], file: str) -> tuple[str, ...]:
    elements = points[0].atoms.elements
    if len(elements) > MAX_ATOMS:
        cause = f"the scan has more than {MAX_ATOMS} atoms"
        raise InputError(cause, "Give the rotor a `fourier` series.", Location(file))
    for atoms, _, line in points:
        where = Location(file, line)
        if len(elements) < 4 or atoms.elements != elements or not {*elements} <= {*ELEMENTS}:
            remedy = f"{DAMAGED} For over 50 atoms, Gaussian needs geom=printinputorient."
            raise InputError(
                "this point has no whole geometry of four or more atoms", remedy, where
            )
        if np.abs(atoms.coordinates).max() > _MAX_COORDINATE:
            raise InputError("a coordinate of this point is out of range", DAMAGED, where)
        try:
            Geometry(tuple(atoms.coordinates), (1.0,) * len(elements))
        except InputError as error:
            raise InputError(error.cause, DAMAGED, where) from None
    return tuple(elements)
