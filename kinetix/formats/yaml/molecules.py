"""Reading a molecule: a species' `thermo`, one of its conformers, or a `transition-state`."""

import os
from collections.abc import Callable, Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

from kinetix import units
from kinetix.errors import InputError
from kinetix.formats.yaml.node import Node
from kinetix.mechanism.formula import ELECTRON, parse_formula
from kinetix.thermo.assembly import assemble
from kinetix.thermo.description import ROTATIONS, Description, LadderDescription, RotorDescription
from kinetix.thermo.formation import thermal_electron_excess
from kinetix.thermo.geometry import ROTATION_FACTOR, Isotope, Isotopes
from kinetix.thermo.molecule import Ensemble, Molecule
from kinetix.thermo.morse import COUPLINGS, CoupledMorse
from kinetix.thermo.rotation import SPIN_ISOMERS
from kinetix.thermo.vibration import LOW_MODES, Scale

_ENERGY_KEYS = ("energy", "formation-enthalpy", "electronic-energy", "single-point")
_EXCLUSIVE = (
    _ENERGY_KEYS,
    ("moments", "rotational-constants"),
    ("multiplicity", "electronic-levels"),
    ("levels", "morse"),
)
# Far outside anything molecular, and well inside what the arithmetic can hold.
_SMALLEST, _LARGEST = 1e-9, 1e9
_MAX_ENERGY = 1e13
_MAX_COUNT = 1000


def _quantity(node: Node, kind: units.Kind) -> float:
    try:
        value = units.quantity(node.text(), kind)
    except InputError as error:
        raise error.at(node.where) from None
    if value and not _SMALLEST < abs(value) < _LARGEST:
        raise node.error(f"the {kind.name} {node.text()} is out of range", "Check it and its unit.")
    return value


def _positive(node: Node, kind: units.Kind = units.WAVENUMBER) -> float:
    if (value := _quantity(node, kind)) <= 0:
        raise node.expected(f"a {kind.name} above zero", f"Write it like {kind.example}.")
    return value


def _listed(node: Node) -> list[Node]:
    return node.items() if isinstance(node.value, list) else [node]


def _wavenumbers(node: Node, count: int | None = None) -> tuple[float, ...]:
    items = node.items(count) if count else _listed(node)
    return tuple(_quantity(item, units.WAVENUMBER) for item in items)


def _count(node: Node, lowest: int = 1) -> int:
    if (number := node.number()) % 1 or not lowest <= number <= _MAX_COUNT:
        raise node.expected(f"a whole number from {lowest}", "Correct it.")
    return int(number)


def read_energy(node: Node) -> float:
    """In J/mol. The unit is never left to a `units` map: too many are in use."""
    try:
        number, unit = units.split_quantity(node.text(), units.MOLAR_ENERGY)
        energy = units.quantity(node.text(), units.MOLAR_ENERGY)
    except InputError as error:
        raise error.at(node.where) from None
    if number and not unit:
        remedy = f"Write it like '{number:g} kJ/mol', or with kcal/mol, cm^-1, eV or hartree."
        raise node.error(f"`{node.key}` has no unit", remedy)
    if abs(energy) > _MAX_ENERGY:
        remedy = "Check its unit: an energy without '/mol' is that of one molecule."
        raise node.error(f"`{node.key}` comes to {energy:.3g} J/mol", remedy)
    return energy


def _in_wavenumbers(node: Node) -> float:
    return read_energy(node) / units.quantity("1 cm^-1", units.MOLAR_ENERGY)


def _rotation_values(node: Node, kind: units.Kind) -> list[float]:
    """One or three. Programs list a linear molecule's as a zero and two equal ones."""
    values = [_quantity(item, kind) for item in _listed(node)]
    rest = [value for value in values if value]
    if len(rest) == 2 and abs(rest[0] / rest[1] - 1) < 1e-4:
        values = rest[:1]
    if min(values, default=1) <= 0:
        raise node.error(f"`{node.key}` has a value that is not above zero", "Correct it.")
    return values


def _geometry(node: Node) -> dict[str, Any]:
    """Rows of a symbol and three coordinates, as lists or as the lines of one text."""
    if isinstance(node.value, str):
        lines = [line.split() for line in node.value.splitlines() if line.strip()]
        rows = [replace(node, value=[replace(node, value=word) for word in line]) for line in lines]
    else:
        rows = node.items()
    atoms = [row.items(4) for row in rows]
    if not atoms:
        raise node.expected("a list of atoms", "Write each like [C, 0, 0, 0.77], in angstrom.")
    return {
        "elements": tuple(atom[0].text().capitalize() for atom in atoms),
        "coordinates": tuple(tuple(_quantity(x, units.NUMBER) for x in atom[1:]) for atom in atoms),
        "atom_masses": None,
    }


def _isotope(node: Node) -> Isotope:
    if not isinstance(node.value, dict) or not node.value:
        return _positive(node, units.MASS)
    return {
        _positive(replace(share, value=mass), units.MASS): _positive(share, units.NUMBER)
        for mass, share in node.value.items()
    }


def _isotopes(node: Node) -> Isotopes:
    if node.value in ("natural", "main"):
        return node.text()
    return {key: _isotope(value) for key, value in node.fields().items()}


def _scale(node: Node) -> Scale:
    if isinstance(node.value, dict):
        return Scale.of({key: factor.number() for key, factor in node.value.items()})
    return Scale.of(node.number())


def _electronic_levels(node: Node) -> tuple[tuple[float, float], ...]:
    pairs = [row.items(2) for row in node.items()]
    levels = sorted((_quantity(energy, units.WAVENUMBER), _count(g)) for energy, g in pairs)
    if not levels or levels[0][0] != 0:
        raise node.error(
            "the electronic levels do not start at 0", "Write [cm-1, degeneracy] pairs."
        )
    return tuple(levels)


def _nuclear_spin(node: Node) -> float:
    spin = {"1/2": 0.5, "3/2": 1.5, "5/2": 2.5}.get(node.text()) or node.number()
    if spin % 0.5 or not 0 <= spin < 10:
        raise node.expected("a nuclear spin", "Give 0, 0.5, 1, 1.5 and so on.")
    return spin


def _fields(node: Node, readers: Mapping[str, Callable[[Node], Any]]) -> dict[str, Any]:
    """Each key that is present and has a reader, by its name in Python."""
    values: dict[str, Any] = {}
    for key, field in node.fields().items():
        try:
            values |= {key.replace("-", "_"): readers[key](field)} if key in readers else {}
        except InputError as error:
            raise error.at(field.where) from None
    return values


def _rotor(node: Node) -> RotorDescription:
    readers: dict[str, Callable[[Node], Any]] = {
        "symmetry": _count,
        "moment": lambda field: _positive(field, units.MOMENT),
        "axis": lambda field: tuple(map(_count, field.items(2))),
        "top": lambda field: tuple(map(_count, field.items())),
        "frequency": _positive,
        "barrier": _in_wavenumbers,
    }
    node.refuse_unknown_keys((*readers, "fourier"))
    node.require("symmetry")
    _refuse_together(node, ("barrier", "fourier"))
    _refuse_together(node, ("moment", "axis"))
    values = _fields(node, readers)
    if values.get("barrier", 0) < 0:
        raise node.require("barrier").expected("a barrier of zero or more", "Correct its sign.")
    if series := node.get("fourier"):
        series.refuse_unknown_keys(("unit", "cosines", "sines"))
        unit = series.require("unit")
        size = _in_wavenumbers(replace(unit, value=f"1 {unit.text()}"))
        for key in ("cosines", "sines"):
            terms = series.require(key).items() if series.get(key) else []
            values[key] = tuple(size * _quantity(term, units.NUMBER) for term in terms[:_MAX_COUNT])
    return RotorDescription(**values)


def _ladder(node: Node) -> LadderDescription:
    """A list of levels from v = 0, or a mapping that also says how to extend them."""
    readers: dict[str, Callable[[Node], Any]] = {
        "fitted": lambda field: tuple(_count(v, 0) for v in field.items()),
        "varied": lambda field: _count(field, 0),
        "max-shift": _positive,
    }
    options, listed = {}, node
    if isinstance(node.value, dict):
        node.refuse_unknown_keys(("measured", "dissociation-energy", *readers))
        listed, depth = node.require("measured"), node.require("dissociation-energy")
        options = {**_fields(node, readers), "dissociation": _in_wavenumbers(depth)}
    levels = {
        v: _quantity(item, units.WAVENUMBER) for v, item in enumerate(listed.items()) if item.value
    }
    return LadderDescription(levels, **options)


def _morse(node: Node) -> CoupledMorse:
    diagonal, cross = ("x11", "x22", "x33"), ("x12", "x13", "x23")
    node.refuse_unknown_keys(("harmonic", *diagonal, *cross, "coupling"))
    constants = [_quantity(node.require(key), units.WAVENUMBER) for key in (*diagonal, *cross)]
    harmonic = _wavenumbers(node.require("harmonic"), 3)
    coupling = node.choice("coupling", COUPLINGS)
    return CoupledMorse(harmonic, tuple(constants[:3]), tuple(constants[3:]), coupling)


# Keys whose value is the field of the same name in a `Description`.
_PLAIN: dict[str, Callable[[Node], Any]] = {
    "mass": lambda node: _positive(node, units.MASS),
    "isotopes": _isotopes,
    "rotational-constants": lambda node: tuple(_rotation_values(node, units.WAVENUMBER)),
    "symmetry": _count,
    "nuclear-spin": _nuclear_spin,
    "frequencies": _wavenumbers,
    "scale": _scale,
    "cutoff": _positive,
    "rotors": lambda node: tuple(map(_rotor, node.items())),
    "morse": _morse,
    "electronic-levels": _electronic_levels,
    "optical-isomers": _count,
    "energy": read_energy,
    "formation-enthalpy": read_energy,
    "electronic-energy": read_energy,
}
_KEYS = (
    *_PLAIN,
    *("file", "geometry", "moments", "multiplicity", "levels", "single-point", "rotation"),
    *("spin-isomer", "low-modes", "damped-energy", "electron-convention", "reference-pressure"),
    *("model", "note"),
)


def _refuse_together(node: Node, keys: tuple[str, ...]) -> None:
    if len(given := [key for key in keys if node.get(key)]) > 1:
        raise node.require(given[1]).error(f"`{given[0]}` and `{given[1]}` conflict", "Keep one.")


def _beside(node: Node) -> Path:
    path = Path(node.file).parent / node.text()
    # Unlike Path.is_file, this is False for a name that no file can have.
    if not os.path.isfile(path):  # noqa: PTH113
        raise node.error(
            f"there is no file {str(path)!r}", "Give its path from this file's folder."
        )
    return path


def _described(node: Node, known: Description) -> Description:
    """`known` holds the name, what it must be, and the composition and mass if those are known."""
    from kinetix.formats import calculations

    values = _fields(node, _PLAIN)
    values |= {
        "rotation": node.choice("rotation", ROTATIONS),
        "spin_isomer": node.choice("spin-isomer", SPIN_ISOMERS),
        "low_modes": node.choice("low-modes", LOW_MODES),
        "damped_energy": node.flag("damped-energy"),
    }
    if given := node.get("geometry"):
        values |= _geometry(given)
    if given := node.get("moments"):
        moments = _rotation_values(given, units.MOMENT)
        values["rotational_constants"] = tuple(ROTATION_FACTOR / moment for moment in moments)
    if given := node.get("multiplicity"):
        values["electronic_levels"] = ((0.0, _count(given)),)
    if given := node.get("levels"):
        values["ladder"] = _ladder(given)
    if given := node.get("reference-pressure"):
        values["standard_pressure"] = _positive(given, units.PRESSURE)
    base = known
    if given := node.get("file"):
        base = replace(
            calculations.describe_output(_beside(given)),
            name=known.name,
            composition=known.composition,
            imaginary_modes=known.imaginary_modes,
        )
    elif "elements" in values or "isotopes" in values:
        base = replace(known, mass=None)
    molecule = replace(base, **values)
    if given := node.get("single-point"):
        molecule = calculations.with_single_point(molecule, _beside(given))
    is_ion_convention = node.choice("electron-convention", ("thermal", "ion")) == "ion"
    if is_ion_convention and molecule.formation_enthalpy is not None:
        charge = molecule.charge or -(molecule.composition or {}).get(ELECTRON, 0.0)
        enthalpy = molecule.formation_enthalpy + thermal_electron_excess(charge)
        molecule = replace(molecule, formation_enthalpy=enthalpy)
    return molecule


def read_molecule(node: Node, known: Description) -> Molecule:
    node.refuse_unknown_keys(_KEYS)
    for keys in _EXCLUSIVE:
        _refuse_together(node, keys)
    try:
        return assemble(_described(node, known))
    except InputError as error:
        raise error.at(node.where) from None


def read_species_molecule(
    node: Node, name: str, composition: Mapping[str, float] | None
) -> Molecule:
    """With no composition, geometry or file, the name is the formula."""
    # A lone letter with vibrations is a label, as in A => B, and not an atom.
    is_label = len(name) == 1 and (node.get("frequencies") or node.get("mass"))
    if composition is None and not (node.get("file") or node.get("geometry") or is_label):
        composition = parse_formula(name)
    return read_molecule(node, Description(name=name, composition=composition))


def read_ensemble(node: Node, name: str, composition: Mapping[str, float] | None) -> Ensemble:
    node.refuse_unknown_keys(("model", "conformers", "note"))
    if not (entries := node.require("conformers").items()):
        raise node.error("`conformers` is empty", "List one molecule for each.")
    return Ensemble(tuple(read_species_molecule(entry, name, composition) for entry in entries))
