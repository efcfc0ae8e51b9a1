"""Reading a molecule: a species' `thermo`, one of its conformers, or a `transition-state`."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any

from kinetix import units
from kinetix.errors import placed_at
from kinetix.formats.yaml.node import Node
from kinetix.formats.yaml.values import (
    MAX_COUNT,
    as_list,
    path_beside,
    read_count,
    read_energy,
    read_fields,
    read_in_wavenumbers,
    read_positive,
    read_quantity,
    read_term,
    refuse_together,
)
from kinetix.mechanism.formula import ELECTRON, parse_formula
from kinetix.thermo.assembly.molecules import assemble
from kinetix.thermo.description import ROTATIONS, Description, LadderDescription, RotorDescription
from kinetix.thermo.geometry import ROTATION_FACTOR, Isotope, Isotopes
from kinetix.thermo.model import thermal_electron_excess
from kinetix.thermo.molecule import Ensemble, Molecule
from kinetix.thermo.morse import COUPLINGS, CoupledMorse
from kinetix.thermo.rotation import SPIN_ISOMERS
from kinetix.thermo.vibration import LOW_MODES, Scale

_ENERGY_KEYS = ("energy", "formation-enthalpy", "electronic-energy", "single-point")
# Each takes the place of the rigid rotation.
_CORES = ("phase-space", "flux-table", "coupled-rotors")
_EXCLUSIVE = (
    _ENERGY_KEYS,
    ("moments", "rotational-constants", *_CORES),
    ("symmetry", "symmetry-factor"),
    ("multiplicity", "electronic-levels"),
    ("levels", "morse"),
)


def _large_amplitude(node: Node) -> Any:
    # Imported here because few files have any of these.
    from kinetix.formats.yaml.species.large_amplitude import READERS

    return READERS[node.key](node)


def _wavenumbers(node: Node, count: int | None = None) -> tuple[float, ...]:
    items = node.items(count) if count else as_list(node)
    return tuple(read_quantity(item, units.WAVENUMBER) for item in items)


def _frequency(node: Node) -> float:
    if node.text().endswith("i"):
        return -abs(replace(node, value=node.text()[:-1]).number())
    return read_quantity(node, units.WAVENUMBER)


def _rotation_values(node: Node, kind: units.Kind) -> list[float]:
    """One or three. Programs list a linear molecule's as a zero and two equal ones."""
    values = [read_quantity(item, kind) for item in as_list(node)]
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
        "coordinates": tuple(tuple(map(read_term, atom[1:])) for atom in atoms),
        "atom_masses": None,
    }


def _isotope(node: Node) -> Isotope:
    if not isinstance(node.value, dict) or not node.value:
        return read_positive(node, units.MASS)
    return {
        read_positive(replace(share, value=mass), units.MASS): read_positive(share, units.NUMBER)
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
    levels = sorted((read_quantity(energy, units.WAVENUMBER), read_count(g)) for energy, g in pairs)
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


def _axis(node: Node) -> tuple[int, ...]:
    return tuple(map(read_count, node.items(2)))


def _rotor(node: Node) -> RotorDescription:
    readers: dict[str, Callable[[Node], Any]] = {
        "symmetry": read_count,
        "moment": lambda field: read_positive(field, units.MOMENT),
        "axis": _axis,
        "top": lambda field: tuple(map(read_count, field.items())),
        "frequency": read_positive,
        "barrier": read_in_wavenumbers,
        "potential": _large_amplitude,
    }
    node.refuse_unknown_keys((*readers, "fourier", "scan"))
    node.require("symmetry")
    refuse_together(node, ("barrier", "fourier", "potential"))
    refuse_together(node, ("moment", "axis"))
    values = read_fields(node, readers)
    if values.get("barrier", 0) < 0:
        raise node.require("barrier").expected("a barrier of zero or more", "Correct its sign.")
    if series := node.get("fourier"):
        series.refuse_unknown_keys(("unit", "cosines", "sines"))
        unit = series.require("unit")
        size = read_in_wavenumbers(replace(unit, value=f"1 {unit.text()}"))
        for key in ("cosines", "sines"):
            terms = series.require(key).items() if series.get(key) else []
            values[key] = tuple(size * read_term(term) for term in terms[:MAX_COUNT])
    return RotorDescription(**values)


def _with_scans(molecule: Description, rotors: Node | None) -> Description:
    if not (entries := [item for item in rotors.items() if item.get("scan")] if rotors else []):
        return molecule
    from kinetix.formats.qchem.scans.logs import read_scan
    from kinetix.formats.qchem.scans.molecules import with_scans
    from kinetix.thermo.scans.scan import Request

    requests = []
    for entry in entries:
        for key in ("moment", "top", "frequency", "barrier", "fourier", "potential"):
            refuse_together(entry, ("scan", key))
        entry.refuse_unknown_keys(("scan", "axis", "symmetry"))
        given = read_fields(entry, {"axis": _axis, "symmetry": read_count})
        requests.append(Request(read_scan(path_beside(entry.require("scan"))), **given))
    return with_scans(molecule, requests)


def _ladder(node: Node) -> LadderDescription:
    """A list of levels from v = 0, or a mapping that also says how to extend them."""
    readers: dict[str, Callable[[Node], Any]] = {
        "fitted": lambda field: tuple(read_count(v, 0) for v in field.items()),
        "varied": lambda field: read_count(field, 0),
        "max-shift": read_positive,
    }
    options, listed = {}, node
    if isinstance(node.value, dict):
        node.refuse_unknown_keys(("measured", "dissociation-energy", *readers))
        listed, depth = node.require("measured"), node.require("dissociation-energy")
        options = {**read_fields(node, readers), "dissociation": read_in_wavenumbers(depth)}
    levels = {
        v: read_quantity(item, units.WAVENUMBER)
        for v, item in enumerate(listed.items())
        if item.value
    }
    return LadderDescription(levels, **options)


def _morse(node: Node) -> CoupledMorse:
    diagonal, cross = ("x11", "x22", "x33"), ("x12", "x13", "x23")
    node.refuse_unknown_keys(("harmonic", *diagonal, *cross, "coupling"))
    constants = [read_quantity(node.require(key), units.WAVENUMBER) for key in (*diagonal, *cross)]
    harmonic = _wavenumbers(node.require("harmonic"), 3)
    coupling = node.choice("coupling", COUPLINGS)
    return CoupledMorse(harmonic, tuple(constants[:3]), tuple(constants[3:]), coupling)


# Keys whose value is the field of the same name in a `Description`.
_PLAIN: dict[str, Callable[[Node], Any]] = {
    "mass": lambda node: read_positive(node, units.MASS),
    "isotopes": _isotopes,
    "rotational-constants": lambda node: tuple(_rotation_values(node, units.WAVENUMBER)),
    "symmetry": read_count,
    "symmetry-factor": lambda node: read_positive(node, units.NUMBER),
    "nuclear-spin": _nuclear_spin,
    "frequencies": lambda node: tuple(map(_frequency, as_list(node))),
    "scale": _scale,
    "cutoff": read_positive,
    "rotors": lambda node: tuple(_rotor(item) for item in node.items() if not item.get("scan")),
    "morse": _morse,
    "electronic-levels": _electronic_levels,
    "optical-isomers": read_count,
    "energy": read_energy,
    "formation-enthalpy": read_energy,
    "electronic-energy": read_energy,
}
_KEYS = (
    *_PLAIN,
    *_CORES,
    *("file", "geometry", "moments", "multiplicity", "levels", "single-point", "rotation"),
    *("spin-isomer", "low-modes", "damped-energy", "electron-convention", "reference-pressure"),
    *("checked", "model", "note"),
)


def _described(node: Node, known: Description) -> Description:
    """`known` holds the name, what it must be, and the composition and mass if those are known."""
    from kinetix.formats.qchem import descriptions

    values = read_fields(node, _PLAIN)
    values |= {
        "rotation": node.choice("rotation", ROTATIONS),
        "spin_isomer": node.choice("spin-isomer", SPIN_ISOMERS),
        "low_modes": node.choice("low-modes", LOW_MODES),
        "damped_energy": node.flag("damped-energy"),
        "checked": node.get("checked") is None or node.flag("checked"),
    }
    if cores := read_fields(node, dict.fromkeys(_CORES, _large_amplitude)):
        (values["core"],) = cores.values()
    if given := node.get("geometry"):
        values |= _geometry(given)
    if given := node.get("moments"):
        moments = _rotation_values(given, units.MOMENT)
        values["rotational_constants"] = tuple(ROTATION_FACTOR / moment for moment in moments)
    if given := node.get("multiplicity"):
        values["electronic_levels"] = ((0.0, read_count(given)),)
    if given := node.get("levels"):
        values["ladder"] = _ladder(given)
    if given := node.get("reference-pressure"):
        values["standard_pressure"] = read_positive(given, units.PRESSURE)
    if "electronic_energy" in values:
        values["level"] = None
    base = known
    if given := node.get("file"):
        computed = descriptions.describe_output(path_beside(given))
        stated = known.charge or -(known.composition or {}).get(ELECTRON, 0.0)
        if stated not in (0, computed.charge):
            cause = (
                f"{known.name} has a charge of {stated:g}, but this output has {computed.charge:g}"
            )
            raise given.error(cause, "Check that it is the right file.")
        base = replace(
            computed,
            name=known.name,
            composition=known.composition,
            imaginary_modes=known.imaginary_modes,
        )
    elif "elements" in values or "isotopes" in values:
        base = replace(known, mass=None)
    molecule = _with_scans(replace(base, **values), node.get("rotors"))
    if given := node.get("single-point"):
        molecule = descriptions.with_single_point(molecule, path_beside(given))
    is_ion_convention = node.choice("electron-convention", ("thermal", "ion")) == "ion"
    if is_ion_convention and molecule.formation_enthalpy is not None:
        charge = molecule.charge or -(molecule.composition or {}).get(ELECTRON, 0.0)
        enthalpy = molecule.formation_enthalpy + thermal_electron_excess(charge)
        molecule = replace(molecule, formation_enthalpy=enthalpy)
    return molecule


def read_molecule(node: Node, known: Description) -> Molecule:
    node.refuse_unknown_keys(_KEYS)
    for keys in _EXCLUSIVE:
        refuse_together(node, keys)
    with placed_at(node.where):
        return assemble(_described(node, known))


def read_species_molecule(
    node: Node, name: str, composition: Mapping[str, float] | None
) -> Molecule:
    """With no composition, geometry or file, the name is the formula."""
    # A lone letter with vibrations is a label, as in A => B, and not an atom.
    is_label = len(name) == 1 and (node.get("frequencies") or node.get("mass"))
    is_unchecked = node.get("mass") and node.get("checked") and not node.flag("checked")
    named = None if composition or is_label or is_unchecked else parse_formula(name)
    if node.get("file") or node.get("geometry"):
        # The atoms come from there, and only the charge from the name.
        charge = -(named or {}).get(ELECTRON, 0.0)
        return read_molecule(node, Description(name=name, composition=composition, charge=charge))
    return read_molecule(node, Description(name=name, composition=composition or named))


def read_ensemble(node: Node, name: str, composition: Mapping[str, float] | None) -> Ensemble:
    node.refuse_unknown_keys(("model", "conformers", "note"))
    if not (entries := node.require("conformers").items()):
        raise node.error("`conformers` is empty", "List one molecule for each.")
    return Ensemble(tuple(read_species_molecule(entry, name, composition) for entry in entries))
