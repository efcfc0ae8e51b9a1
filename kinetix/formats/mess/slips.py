"""What MESS takes without a word, but is seldom meant."""

from collections import Counter
from collections.abc import Iterator

import numpy as np

from kinetix.errors import Notice
from kinetix.formats.mess.entries import ENERGY, LENGTH, Entry

# In angstrom. H2 has the shortest bond, and O-H in bohr reads 1.8.
_SHORTEST_BOND, _LONGEST_LIGHT_BOND = 0.68, 1.75
_LIGHT = {"H", "D", "C", "N", "O", "F"}
# In kcal/mol. A double bond turns at 65.
_HIGHEST_TORSION = 100.0


def _geometry(entry: Entry) -> Iterator[Notice]:
    if len(entry.words) < 2:
        return
    rows = np.reshape(entry.values(LENGTH), (-1, 3))
    squares = ((rows[:, None] - rows) ** 2).sum(axis=2)
    np.fill_diagonal(squares, np.inf)
    nearest = float(np.sqrt(squares.min()))
    is_light = _LIGHT.issuperset(map(str.upper, entry.words))
    if nearest < _SHORTEST_BOND or (is_light and nearest > _LONGEST_LIGHT_BOND):
        yield entry.notice(
            f"the nearest atoms of this geometry are {nearest:.2f} angstrom apart; check that "
            f"it is in [{entry.unit}]"
        )


def _potential(entry: Entry) -> Iterator[Notice]:
    values = entry.values(ENERGY)
    energies = values[len(values) // 2 :] if entry.keyword == "PotentialSpline" else values
    if (height := (max(energies) - min(energies)) / ENERGY["kcal/mol"]) > _HIGHEST_TORSION:
        yield entry.notice(
            f"this rotor's barrier is {height:.0f} kcal/mol; check that it is in [{entry.unit}]"
        )


def _in_blocks(block: Entry) -> Iterator[Notice]:
    for entry in block.entries:
        if entry.keyword in ("Geometry", "FragmentGeometry"):
            yield from _geometry(entry)
        elif entry.keyword in ("Potential", "PotentialSpline"):
            yield from _potential(entry)
        elif entry.entries:
            yield from _in_blocks(entry)


def _atoms(block: Entry, keyword: str) -> Counter[str]:
    return Counter(word.capitalize() for entry in block.all(keyword) for word in entry.words)


def _cores(block: Entry) -> Iterator[Entry]:
    if block.kind == "PhaseSpaceTheory":
        yield block
    for entry in block.entries:
        yield from _cores(entry)


def slips(root: Entry, composition: dict[str, float] | None) -> Iterator[Notice]:
    """Of a file that has been read without an error. `composition` is that of its wells."""
    model = root.require("Model")
    if (extension := root.get("WellExtension")) and not root.get("WellCutoff"):
        yield extension.notice("as in MESS, WellExtension does nothing without a WellCutoff")
    yield from _in_blocks(model)
    for barrier in model.all("Barrier") if composition else ():
        for core in _cores(barrier):
            if dict(_atoms(core, "FragmentGeometry")) != composition:
                yield core.notice("these two fragments do not add up to the atoms of the wells")
