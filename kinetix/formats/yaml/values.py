"""Values in Kinetix's own blocks, whose units do not follow a `units` map."""

import os
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any

from kinetix import units
from kinetix.errors import placed_at
from kinetix.formats.yaml.node import Node

# Far outside anything molecular, and well inside what the arithmetic can hold.
_SMALLEST, _LARGEST = 1e-9, 1e9
_MAX_ENERGY = 1e13
MAX_COUNT = 1000


def read_quantity(node: Node, kind: units.Kind, smallest: float = _SMALLEST) -> float:
    with placed_at(node.where):
        value = units.quantity(node.text(), kind)
    if value and not smallest < abs(value) < _LARGEST:
        raise node.error(f"the {kind.name} {node.text()} is out of range", "Check it and its unit.")
    return value


def read_term(node: Node) -> float:
    """A coordinate or a coefficient, where programs print rounding noise for zero."""
    value = read_quantity(node, units.NUMBER, smallest=0.0)
    return value if abs(value) > _SMALLEST else 0.0


def read_positive(node: Node, kind: units.Kind = units.WAVENUMBER) -> float:
    if (value := read_quantity(node, kind)) <= 0:
        raise node.expected(f"a {kind.name} above zero", f"Write it like {kind.example}.")
    return value


def as_list(node: Node) -> list[Node]:
    return node.items() if isinstance(node.value, list) else [node]


def read_count(node: Node, lowest: int = 1) -> int:
    if (number := node.number()) % 1 or not lowest <= number <= MAX_COUNT:
        raise node.expected(f"a whole number from {lowest}", "Correct it.")
    return int(number)


def read_energy(node: Node) -> float:
    """In J/mol. The unit is never left to a `units` map: too many are in use."""
    with placed_at(node.where):
        number, unit = units.split_quantity(node.text(), units.MOLAR_ENERGY)
        energy = units.quantity(node.text(), units.MOLAR_ENERGY)
    if number and not unit:
        remedy = f"Write it like '{number:g} kJ/mol', or with kcal/mol, cm^-1, eV or hartree."
        raise node.error(f"`{node.key}` has no unit", remedy)
    if abs(energy) > _MAX_ENERGY:
        remedy = "Check its unit: an energy without '/mol' is that of one molecule."
        raise node.error(f"`{node.key}` comes to {energy:.3g} J/mol", remedy)
    return energy


def read_in_wavenumbers(node: Node) -> float:
    return read_energy(node) / units.quantity("1 cm^-1", units.MOLAR_ENERGY)


def read_fields(node: Node, readers: Mapping[str, Callable[[Node], Any]]) -> dict[str, Any]:
    """Each key that is present and has a reader, by its name in Python."""
    values: dict[str, Any] = {}
    for key, field in node.fields().items():
        with placed_at(field.where):
            values |= {key.replace("-", "_"): readers[key](field)} if key in readers else {}
    return values


def refuse_together(node: Node, keys: tuple[str, ...]) -> None:
    if len(given := [key for key in keys if node.get(key)]) > 1:
        raise node.require(given[1]).error(f"`{given[0]}` and `{given[1]}` conflict", "Keep one.")


def path_beside(node: Node) -> Path:
    path = Path(node.file).parent / node.text()
    # Unlike Path.is_file, this is False for a name that no file can have.
    if not os.path.isfile(path):  # noqa: PTH113
        raise node.error(
            f"there is no file {str(path)!r}", "Give its path from this file's folder."
        )
    return path
