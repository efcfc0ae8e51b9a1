"""Made-up molecules, and the logs that ORCA and Gaussian would write for them."""

from typing import NamedTuple

import numpy as np
from scipy.linalg import null_space
from scipy.spatial.transform import Rotation

MASSES = {"H": 1.008, "C": 12.011, "N": 14.007, "O": 15.999, "Cl": 35.453}
NUMBERS = {"H": 1, "C": 6, "N": 7, "O": 8, "Cl": 17}
HARTREE = 2625.4996  # kJ/mol
TURN = np.arange(0, 361, 10)


class Model(NamedTuple):
    elements: list
    positions: np.ndarray
    multiplicity: int = 1

    @property
    def weights(self):
        return np.repeat([MASSES[element] ** 0.5 for element in self.elements], 3)

    def turned(self, axis, top, angle):
        origin, along = self.positions[axis[0]], np.subtract(*self.positions[list(axis)])
        turn = Rotation.from_rotvec(angle * along / np.linalg.norm(along), degrees=True)
        positions = self.positions.copy()
        positions[top] = turn.apply(positions[top] - origin) + origin
        return self._replace(positions=positions)

    def shuffled(self, order):
        """Atom n is the old atom order[n], and the whole is turned."""
        positions = Rotation.from_rotvec([0.3, 1.0, -2.0]).apply(self.positions[order])
        return self._replace(elements=[self.elements[n] for n in order], positions=positions)


def from_z_matrix(rows, multiplicity=1):
    """Each row is an element, three earlier atoms, a length, an angle and a dihedral."""
    elements, positions = [], []
    for row in rows.strip().split(";"):
        element, *numbers = row.split()
        elements.append(element)
        if len(positions) < 2:
            positions.append(np.array([0, 0, float(numbers[0]) if numbers else 0]))
            continue
        a, b, c = (positions[int(n)] if n != "x" else np.array([1, 0, 0]) for n in numbers[:3])
        length, angle, dihedral = float(numbers[3]), *np.radians(np.array(numbers[4:], float))
        z = (a - b) / np.linalg.norm(a - b)
        y = np.cross(b - c, z) / np.linalg.norm(np.cross(b - c, z))
        aside = np.cos(dihedral) * np.cross(y, z) + np.sin(dihedral) * y
        positions.append(a + length * (np.sin(angle) * aside - np.cos(angle) * z))
    return Model(elements, np.array(positions), multiplicity)


def methyl(a, b, c):
    return ";".join(f"H {a} {b} {c} 1.09 110 {angle}" for angle in (180, 60, -60))


_CH2 = "H 1 0 2 1.09 109 122; H 1 0 2 1.09 109 -122"
ETHANOL = from_z_matrix(
    f"C; C 1.52; O 1 0 x 1.42 109 0; {methyl(0, 1, 2)}; {_CH2}; H 2 1 0 .96 108 180"
)
PROPANE = from_z_matrix(
    f"C; C 1.52; C 1 0 x 1.52 112 0; {methyl(0, 1, 2)}; {_CH2}; {methyl(2, 1, 0)}"
)
ETHER = from_z_matrix(f"C; O 1.41; C 1 0 x 1.41 112 0; {methyl(0, 1, 2)}; {methyl(2, 1, 0)}")
METHYLAMINE = from_z_matrix(
    f"C; N 1.47; H 1 0 x 1.01 110 58; H 1 0 x 1.01 110 -58; {methyl(0, 1, 2)}"
)
_RING = (
    "C; C 1.39; C 1 0 x 1.39 120 0; C 2 1 0 1.39 120 0; C 3 2 1 1.39 120 0; C 4 3 2 1.39 120 0;"
    "H 1 0 5 1.08 120 180; H 2 1 0 1.08 120 180; H 3 2 1 1.08 120 180; H 4 3 2 1.08 120 180;"
    "H 5 4 3 1.08 120 180; C 0 1 2 1.45 120 180"
)
TOLUENE = from_z_matrix(f"{_RING}; {methyl(11, 0, 1)}")
BENZYL = from_z_matrix(f"{_RING}; H 11 0 1 1.08 121 0; H 11 0 1 1.08 121 180", 2)
# CH3...H...OH, a little bent at the moving hydrogen.
ABSTRACTION = from_z_matrix(
    f"C; H 1.22; O 1 0 x 1.31 170 0; H 2 1 0 .97 99 0; {methyl(0, 1, 2)}", 2
)


def rigid_motions(model):
    motions = [np.tile(axis, len(model.elements)) for axis in np.eye(3)]
    motions += [np.cross(axis, model.positions).ravel() for axis in np.eye(3)]
    return np.array(motions) * model.weights


def normal_modes(model, imaginary=None):
    """Of springs between all atoms, with a little stiffness for a flat molecule's bends."""
    size = model.positions.size
    hessian = 2e5 * np.eye(size)
    for one, two in zip(*np.triu_indices(size // 3, 1), strict=True):
        stretch = np.zeros_like(model.positions)
        stretch[one] = bond = model.positions[one] - model.positions[two]
        stretch[two] = -bond
        hessian += 1e7 * np.outer(stretch, stretch) / np.linalg.norm(bond) ** 6
    internal = null_space(rigid_motions(model))
    weighted = hessian / np.outer(model.weights, model.weights)
    curvatures, vectors = np.linalg.eigh(internal.T @ weighted @ internal)
    frequencies = np.sqrt(curvatures).round(2)
    if imaginary is not None:
        frequencies[imaginary] *= -1
    order = np.argsort(frequencies)
    return frequencies[order], (internal @ vectors)[:, order]


_BANNER = "  * O   R   C   A *\n"
_END = "  ****ORCA TERMINATED NORMALLY****\n"


def _orca_point(model, energy):
    rows = (
        f"  {element} {x:12.6f} {y:12.6f} {z:12.6f}\n"
        for element, (x, y, z) in zip(model.elements, model.positions, strict=True)
    )
    return (
        f"CARTESIAN COORDINATES (ANGSTROEM)\n---------\n{''.join(rows)}\n"
        f" Total Charge           Charge          ....    0\n"
        f" Multiplicity           Mult            ....    {model.multiplicity}\n"
        f"FINAL SINGLE POINT ENERGY   {-100 + energy / HARTREE:.12f}\n"
    )


def orca_frequencies(model, imaginary=None, energy=0.0):
    frequencies, vectors = normal_modes(model, imaginary)
    columns = vectors / model.weights[:, None]
    columns = np.pad(columns / np.linalg.norm(columns, axis=0), ((0, 0), (6, 0)))
    text = f"{_BANNER}{_orca_point(model, energy)}VIBRATIONAL FREQUENCIES\n"
    text += "".join(f" {n}: {f:10.2f} cm**-1\n" for n, f in enumerate([0] * 6 + [*frequencies]))
    text += "NORMAL MODES\n"
    for start in range(0, len(columns), 6):
        for n, row in enumerate(columns[:, start : start + 6]):
            text += f"  {n} {''.join(f'{value:11.6f}' for value in row)}\n"
    return f"{text}IR SPECTRUM\n{_END}"


def orca_scan(model, dihedral, top, potential, angles=TURN, failed=(), rigid=False):
    """`potential` is in kJ/mol, of the angle in radians from the model's own."""
    name = "D7" if rigid else f"Dihedral ({', '.join(f'{n:3d}' for n in dihedral)})"
    text = f"{_BANNER}   {name}:   range=   0.00000000 .. 360.00000000  steps = {len(angles)}\n"
    for n, angle in enumerate(angles):
        point, energy = model.turned(dihedral[1:3], top, angle), potential(np.radians(angle))
        if rigid:
            text += f"     TRAJECTORY STEP {n + 1:3d}\n{_orca_point(point, energy)}"
            continue
        text += f"  *   RELAXED SURFACE SCAN STEP {n + 1:3d}   *\n{_orca_point(point, energy + 9)}"
        if n not in failed:
            text += f"  ***  THE OPTIMIZATION HAS CONVERGED  ***\n{_orca_point(point, energy)}"
        text += "  *** OPTIMIZATION RUN DONE ***\n"
    return text + _END


def gaussian_rigid_scan(model, axis, top, potential, angles=TURN):
    text = (
        " Entering Gaussian System\n Charge =  0 Multiplicity = 1\n Scan the potential surface.\n"
        " Variable   Value     No. Steps Step-Size\n -------- ---\n    9    0.0   36   10.0\n"
    )
    for angle in angles:
        text += "      Z-Matrix orientation:\n ---\n Center\n Number\n ---\n"
        for n, (x, y, z) in enumerate(model.turned(axis, top, angle).positions):
            text += f"  {n + 1}  {NUMBERS[model.elements[n]]}  0 {x:12.6f}{y:12.6f}{z:12.6f}\n"
        energy = -100 + potential(np.radians(angle)) / HARTREE
        text += f" ---\n SCF Done:  E(RB3LYP) =  {energy:.9f}     A.U. after 9 cycles\n"
    return text + " Normal termination of Gaussian 16\n"
