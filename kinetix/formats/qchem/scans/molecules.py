"""Giving scans to the molecules that they are of."""

from collections.abc import Sequence

from kinetix.formats.qchem.reader import read_calculation
from kinetix.formats.qchem.scans.logs import read_scan
from kinetix.formats.qchem.scans.normal_modes import read_normal_modes
from kinetix.formats.text import PathLike
from kinetix.thermo.description import Description
from kinetix.thermo.scans.matching import owners
from kinetix.thermo.scans.rotors import with_rotors
from kinetix.thermo.scans.scan import Request


def with_scans(molecule: Description, requests: Sequence[Request]) -> Description:
    """The molecule of a frequency job, with these rotors in place of its torsions."""
    if not requests:
        return molecule
    calculation = read_calculation(molecule.files[0]) if molecule.files else None
    if calculation is None or (calculation.coordinates, calculation.frequencies) != (
        molecule.coordinates,
        molecule.frequencies,
    ):
        raise requests[0].scan.error(
            f"a scan needs {molecule.name} with the geometry and frequencies of its output",
            "Give the molecule a `file` but no `geometry` or `frequencies`, and put all its scans "
            "in one place.",
        )
    for request in requests:
        owners(request.scan, [molecule])
    return with_rotors(molecule, read_normal_modes(calculation), requests)


def share_out(molecules: Sequence[Description], logs: Sequence[PathLike]) -> list[Description]:
    """The molecules, each with those of the scans that are of it."""
    requests: list[list[Request]] = [[] for _ in molecules]
    for scan in map(read_scan, logs):
        for owner in owners(scan, molecules):
            requests[owner].append(Request(scan))
    return list(map(with_scans, molecules, requests))
