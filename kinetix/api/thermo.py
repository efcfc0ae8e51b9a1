"""`thermo_table` and `fit_nasa`: the thermo of species from any mix of files."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import Any, Unpack

from numpy.typing import ArrayLike

from kinetix import units
from kinetix.api.sources import Sources, Treatment, gather, listed, with_scans
from kinetix.errors import InputError, Notice, announce
from kinetix.formats.files import with_transport
from kinetix.formats.text import PathLike
from kinetix.mechanism.model import Mechanism, Species
from kinetix.mechanism.settings import amount_pairs, read_choice
from kinetix.mechanism.warnings import bare_numbers, too_concentrated
from kinetix.theory import conditions
from kinetix.theory.export import DEFAULT_BOUNDS, NasaFit, fit_species
from kinetix.theory.reference_reaction import formation_by_reaction
from kinetix.theory.species_report import SpeciesThermo
from kinetix.theory.thermo_table import (
    ThermoTable,
    as_ensemble,
    saddle_points,
    tabulate,
    temperature_of_ratio,
)
from kinetix.thermo.model import Zero
from kinetix.thermo.molecule import Molecule
from kinetix.thermo.scans.scan import ScannedRotor
from kinetix.units import Quantity

_MAX_RANGES = 20


def thermo_table(
    sources: Sources,
    *,
    T: ArrayLike | None = None,
    P: ArrayLike | None = None,
    concentration: Quantity | None = None,
    species: str | Sequence[str] | None = None,
    thermo: PathLike | None = None,
    phase: str | None = None,
    symmetry: ArrayLike | None = None,
    single_point: PathLike | Sequence[PathLike] | None = None,
    scan: PathLike | Sequence[PathLike] | None = None,
    ensemble: bool = False,
    transition_states: bool = False,
    reference: str | None = None,
    known: str | Mapping[str, Quantity] | None = None,
    ortho_para_ratio: Quantity | None = None,
    **treatment: Unpack[Treatment],
) -> ThermoTable:
    """Tabulate mechanisms, mechanism files and quantum-chemistry outputs.

    Args:
        T, P: numbers, lists or ranges; 298.15 K and 1 atm by default. Every pair is a state.
        concentration: a standard state in mol/L, in place of P.
        species: the names to keep; by default all that have thermo.
        thermo, phase: as for `load`.
        symmetry, single_point: a symmetry number, and an output with a better electronic energy,
            for each source in turn. Each such source must hold one molecule.
        scan: logs of torsion scans. Each becomes a hindered rotor of the molecule that it is of.
        ensemble: add an entry for all the species as conformers of one.
        transition_states: add an entry for each transition state.
        reference, known: a balanced equation, and enthalpies of formation at 0 K for all its
            species but one, whose own then follows. H2, N2, O2, F2 and Cl2 need none.
        ortho_para_ratio: in place of T, the temperature at which the first species with spin
            isomers has this ratio.
        treatment: `low_modes`, `cutoff`, `damped_energy`, `scale` and `isotopes`, as in a file.
    """
    pool = with_scans(gather(sources, treatment, thermo, phase, symmetry, single_point), scan)
    chosen, notices = _select(pool, species), list(pool.warnings)
    has_own_zero = any(entry.thermo and entry.thermo.zero is Zero.FILE for entry in pool.species)
    if (ensemble or reference) and has_own_zero and len(listed(sources)) > 1:
        raise InputError(
            "each file's `energy` is on that file's own zero", "Put the molecules in one file."
        )
    formation = {}
    if reference is not None:
        name, formation[name], remarks = formation_by_reaction(
            pool, reference, _known_enthalpies(known)
        )
        notices += remarks
        chosen += [entry for entry in pool.species if entry.name == name and entry not in chosen]
    elif known is not None:
        raise InputError("known enthalpies need a reference reaction", "Give --reference.")
    if ensemble:
        together, remarks = as_ensemble(chosen)
        chosen.append(together)
        notices += remarks
        if listed(scan):
            message = "a rotor holds every conformer on its scan; leave those out of the ensemble"
            notices.append(Notice(message))
    if transition_states:
        chosen += saddle_points(pool)
    if ortho_para_ratio is not None:
        if T is not None:
            raise InputError("an ortho/para ratio sets the temperature", "Leave out -T.")
        T = temperature_of_ratio(chosen, units.positive_quantity(ortho_para_ratio, units.NUMBER))
    temperatures, pressures = conditions.states(T, P, concentration, len(chosen))
    notices += bare_numbers(T=T, P=P)
    if concentration is not None:
        molarity = units.quantity(concentration, units.CONCENTRATION)
        notices += too_concentrated({"the standard state": molarity})
    table = tabulate(chosen, temperatures, pressures, formation)
    table = replace(table, species=tuple(map(_with_points, chosen, table.species)))
    announce(notices := [*notices, *table.warnings])
    return replace(table, warnings=tuple(notices), files=pool.files)


def fit_nasa(
    sources: Sources,
    *,
    model: str | None = None,
    T: ArrayLike | None = None,
    species: str | Sequence[str] | None = None,
    thermo: PathLike | None = None,
    phase: str | None = None,
    transport: PathLike | None = None,
    symmetry: ArrayLike | None = None,
    single_point: PathLike | Sequence[PathLike] | None = None,
    scan: PathLike | Sequence[PathLike] | None = None,
    **treatment: Unpack[Treatment],
) -> NasaFit:
    """Fit any thermo models to NASA polynomials that are continuous in cp, h and s.

    Args:
        model: "NASA7" (the default) or "NASA9".
        T: the limits and joins; 200, 1000 and 3000 K for NASA7, and up to 6000 K for NASA9.
        species: the names to fit. By default all are, and the result keeps the reactions of a
            single source, with rate laws fitted to any transition states.
        transport: a file of CHEMKIN's transport data, as for `load`.

    The other arguments are those of `thermo_table`.
    """
    form = read_choice(("nasa7", "nasa9"), model or "nasa7").upper()
    bounds = tuple(conditions.temperatures(DEFAULT_BOUNDS[form] if T is None else T))
    if not 1 < len(bounds) <= _MAX_RANGES + 1 or any(b < 1.01 * a for a, b in pairwise(bounds)):
        raise InputError(
            f"the limits and joins must be 2 to {_MAX_RANGES + 1} rising temperatures",
            "Give them like -T 200,1000,3000.",
        )
    if form == "NASA7" and len(bounds) > 3:
        raise InputError(
            "NASA7 has at most two ranges", "Give three temperatures, or use --model NASA9."
        )
    pool = gather(sources, treatment, thermo, phase, symmetry, single_point)
    pool = with_transport(with_scans(pool, scan), transport)
    chosen = _select(pool, species)
    if species is not None or len(listed(sources)) > 1:
        pool = Mechanism(
            tuple(chosen),
            (),
            warnings=pool.warnings,
            files=pool.files,
            atomic_weights=pool.atomic_weights,
            phase=pool.phase,
        )
    fit = fit_species(pool, chosen, form, bounds)
    announce(notices := (*pool.warnings, *bare_numbers(T=T), *fit.warnings))
    return replace(fit, warnings=notices)


def _with_points(species: Species, row: SpeciesThermo) -> SpeciesThermo:
    """The report of a rotor from a scan also has its atoms, its points and their fit."""
    if not (isinstance(species.thermo, Molecule) and row.structure):
        return row
    reports: list[Mapping[str, Any]] = list(row.structure.rotors)
    for n, rotor in enumerate(species.thermo.description.rotors):
        if isinstance(rotor, ScannedRotor):
            scan = {**vars(rotor.scan), "cosines": rotor.cosines, "sines": rotor.sines}
            reports[n] = {**reports[n], "scan": scan}
    return replace(row, structure=replace(row.structure, rotors=reports))


def _select(pool: Mechanism, names: str | Sequence[str] | None) -> list[Species]:
    if names is not None:
        chosen = [pool.species[index] for index in pool.species_indices(names)]
        pool.thermo_of([species.name for species in chosen], "this")
        return chosen
    if not (chosen := [species for species in pool.species if species.thermo]):
        raise InputError(f"no species of {pool.name} has thermo data", "Add it, or give --thermo.")
    return chosen


def _known_enthalpies(known: str | Mapping[str, Quantity] | None) -> dict[str, float]:
    pairs = amount_pairs(known) if isinstance(known, str) else (known or {}).items()
    for name, value in pairs if isinstance(known, str) else ():
        number, unit = units.split_quantity(value, units.MOLAR_ENERGY)
        if number and not unit:
            raise InputError(
                f"the enthalpy of {name} has no unit", f"Write '{name}:{number:g} kJ/mol'."
            )
    return {name: units.quantity(value, units.MOLAR_ENERGY) for name, value in pairs}
