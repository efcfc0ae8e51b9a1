"""Whether a scan is of a molecule, and which atom is which."""

from collections import Counter
from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from kinetix.thermo.assembly.molecules import formula
from kinetix.thermo.description import Description
from kinetix.thermo.geometry import bonds
from kinetix.thermo.model import Array
from kinetix.thermo.scans.bonding import connected_graph, distances, reached
from kinetix.thermo.scans.scan import Scan

# The ratio by which another level of theory may change a bond, even a half-formed one.
_SAME_BOND = 1.18
_MAX_TRIALS = 20_000
# In angstrom: two files hold one structure if no distance differs by more.
_SAME_STRUCTURE = 0.03


class Nearest(NamedTuple):
    """The point of a scan that is most like a molecule, and how its distances differ."""

    point: int
    worst: float
    # Lower for a likelier owner. Scans start from their molecule, which parts conformers.
    score: float


def _fingerprint(elements: Sequence[str], positions: Array) -> Array:
    """Distances by pair of elements and by length, so that the order of atoms does not count."""
    kinds = np.unique(elements, return_inverse=True)[1]
    one, two = np.triu_indices(len(kinds), 1)
    lengths = distances(positions)[one, two]
    return np.asarray(lengths[np.lexsort((lengths, *np.sort([kinds[one], kinds[two]], axis=0)))])


def nearest_point(scan: Scan, molecule: Description) -> Nearest:
    own = _fingerprint(molecule.elements, np.array(molecule.coordinates))
    gaps = np.abs([_fingerprint(scan.elements, geometry) - own for geometry in scan.geometries])
    means = np.sqrt((gaps**2).mean(axis=1))
    # Of points that symmetry makes alike, the first.
    point = int(np.argmax(means <= means.min() + 1e-3))
    return Nearest(point, float(gaps[point].max()), float(means[point] + means[0] / 2))


def atom_map(
    scan: Scan,
    molecule: Description,
    axis: Sequence[int] = (),
    allows: Callable[[set[int]], bool] = lambda _: True,
) -> list[int] | None:
    """The molecule's atom for each of the scan's, or None if they are bonded differently.

    The same order is kept if it can be. `allows` says where the scan's `axis` may land.
    """
    mine = np.array(molecule.coordinates)
    theirs = scan.geometries[nearest_point(scan, molecule).point]
    lengths = distances(theirs), distances(mine)
    bonded = bonds(scan.elements, theirs.tolist()), bonds(molecule.elements, molecule.coordinates)

    def misfit(atom: int, image: int, atoms: list[int], images: list[int]) -> float:
        one, two = lengths[0][atom, atoms], lengths[1][image, images]
        is_bond = bonded[0][atom, atoms] | bonded[1][image, images]
        is_off = np.maximum(one, two) > _SAME_BOND * np.minimum(one, two)
        return np.inf if (is_bond & is_off).any() else float(((one - two) ** 2).sum())

    same = list(range(len(mine)))
    if (
        scan.elements == molecule.elements
        and allows(set(axis))
        and all(misfit(atom, atom, same, same) < np.inf for atom in same)
    ):
        return same
    order = reached(connected_graph(scan.elements, theirs), axis or [0])
    # Hydrogens last: their many equivalent orders must not be tried for each wrong skeleton.
    order.sort(key=lambda atom: atom not in axis and scan.elements[atom] == "H")
    best, least = None, np.inf
    stack: list[tuple[float, list[int]]] = [(0.0, [])]
    for _ in range(_MAX_TRIALS):
        if not stack:
            break
        cost, images = stack.pop()
        if cost >= least or (axis and len(images) == len(axis) and not allows(set(images))):
            continue
        if len(images) == len(order):
            best, least = images, cost - 1e-3
            continue
        atom, placed = order[len(images)], order[: len(images)]
        free = [n for n in same if molecule.elements[n] == scan.elements[atom] and n not in images]
        steps = [(cost + misfit(atom, n, placed, images), [*images, n]) for n in free]
        stack += sorted((step for step in steps if step[0] < least), reverse=True)
    return None if best is None else [best[order.index(atom)] for atom in same]


def difference(scan: Scan, molecule: Description) -> str | None:
    """Why the scan is not of this molecule; None if it is."""
    if not molecule.elements:
        return f"{molecule.name} has no geometry"
    if Counter(scan.elements) != Counter(molecule.elements):
        return f"{molecule.name} is {formula(Counter(molecule.elements))}"
    if scan.charge not in (None, molecule.charge):
        return f"{molecule.name} has a charge of {molecule.charge:g}, and the scan {scan.charge}"
    (_, spin), *excited = molecule.electronic_levels
    # A degeneracy that the user gives may have an orbital factor.
    if scan.multiplicity and not excited and spin not in (scan.multiplicity, 2 * scan.multiplicity):
        return f"{molecule.name} has a multiplicity of {spin:g}, and the scan {scan.multiplicity}"
    if atom_map(scan, molecule) is None:
        return f"{molecule.name} has other bonds"
    return None


def owners(scan: Scan, molecules: Sequence[Description]) -> list[int]:
    """The molecule that the scan is of, and any others with the very same structure."""
    reasons = [difference(scan, molecule) for molecule in molecules]
    if not (fitting := [n for n, reason in enumerate(reasons) if reason is None]):
        shown = "; ".join(list(dict.fromkeys(filter(None, reasons)))[:4]) or "there is none"
        raise scan.error(
            f"this scan of {formula(Counter(scan.elements))} is of another molecule ({shown})",
            "Give it with the output of that molecule's frequency job.",
        )
    best = min(fitting, key=lambda n: nearest_point(scan, molecules[n]).score)
    shapes = {
        n: _fingerprint(molecules[n].elements, np.array(molecules[n].coordinates)) for n in fitting
    }
    return [n for n in fitting if np.abs(shapes[n] - shapes[best]).max() < _SAME_STRUCTURE]
