"""Gathering species from mechanisms and files, with the caller's treatment of their molecules."""

import os
import warnings
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import Any, TypedDict

from numpy.typing import ArrayLike

from kinetix import units
from kinetix.errors import InputError, KinetixWarning, Location, Notice, placed_at, suggest
from kinetix.formats.examples import find_file
from kinetix.formats.files import QUANTUM_CHEMISTRY, file_kind, load
from kinetix.formats.qchem import descriptions
from kinetix.formats.text import PathLike
from kinetix.mechanism.model import Mechanism, Reaction, Species
from kinetix.mechanism.rates import TransitionState
from kinetix.mechanism.settings import read_amounts, read_choice
from kinetix.mechanism.validation import validated
from kinetix.thermo.assembly.molecules import assemble
from kinetix.thermo.description import Description
from kinetix.thermo.molecule import Ensemble, Molecule
from kinetix.thermo.vibration import LOW_MODES, Scale
from kinetix.units import Quantity

Source = Mechanism | PathLike
Sources = Source | Sequence[Source]
Change = Callable[[Description], Description]


class Treatment(TypedDict, total=False):
    """Settings for every molecule, over those in the files."""

    low_modes: str | None
    cutoff: Quantity | None
    damped_energy: bool | None
    scale: Quantity | Mapping[str, float] | None
    isotopes: str | Mapping[str, float] | None


def _scale(value: Any) -> Scale:
    is_named = isinstance(value, Mapping) or ":" in str(value)
    return Scale.of(read_amounts(value) if is_named else units.quantity(value, units.NUMBER))


_READERS: dict[str, Callable[[Any], object]] = {
    "low_modes": lambda value: read_choice(LOW_MODES, value),
    "cutoff": lambda value: units.positive_quantity(value, units.WAVENUMBER),
    "damped_energy": bool,
    "scale": _scale,
    "isotopes": lambda value: value if value in ("natural", "main") else read_amounts(value),
}


def read_treatment(treatment: Mapping[str, object]) -> dict[str, Any]:
    """The fields of a `Description` that the caller set."""
    return read_arguments(_READERS, treatment)


def read_arguments(
    readers: Mapping[str, Callable[[Any], object]], given: Mapping[str, object]
) -> dict[str, Any]:
    changes: dict[str, Any] = {}
    for key, value in given.items():
        if key not in readers:
            raise InputError(f"unknown argument {key!r}", suggest(key, readers, "Leave it out."))
        try:
            changes |= {} if value is None else {key: readers[key](value)}
        except InputError as error:
            raise InputError(f"{key.replace('_', '-')}: {error.cause}", error.remedy) from None
    return changes


def listed(values: Any) -> list[Any]:
    """One source, name or number as a list of one."""
    is_single = isinstance(values, str | os.PathLike) or not isinstance(values, Iterable)
    return [] if values is None else [values] if is_single else list(values)


def changes_by_file(
    count: int, symmetry: ArrayLike | None, single_point: PathLike | Sequence[PathLike] | None
) -> list[Change]:
    """For each of `count` files, what gives its molecule its own symmetry number and energy."""
    energies = listed(single_point)
    numbers = [] if symmetry is None else list(units.quantity_list(symmetry, units.NUMBER))
    if any(number % 1 or not 1 <= number <= 1000 for number in numbers):
        raise InputError(f"{symmetry!r} is not a symmetry number", "Give a whole number from 1.")
    for what, values in (("symmetry numbers", numbers), ("single points", energies)):
        if not count or len(values) not in (0, count):
            raise InputError(
                f"{len(values)} {what} do not match {count} files",
                "Give one for each file, in order.",
            )

    def change(position: int, molecule: Description) -> Description:
        molecule = replace(molecule, symmetry=int(numbers[position])) if numbers else molecule
        return (
            descriptions.with_single_point(molecule, energies[position]) if energies else molecule
        )

    return [partial(change, position) for position in range(count)]


def open_source(
    source: Source,
    change: Change = lambda molecule: molecule,
    thermo: PathLike | None = None,
    phase: str | None = None,
) -> Mechanism:
    """The mechanism, with `change` applied to the description of each molecule."""
    if not isinstance(source, Mechanism | str | os.PathLike):
        raise InputError(f"{source!r} is neither a mechanism nor a file", "Give one of the two.")
    if isinstance(source, Mechanism):
        mechanism = source
    elif file_kind(file := find_file(source)) == QUANTUM_CHEMISTRY and not (thermo or phase):
        # Changed before it is assembled: a given symmetry number must not wait on finding one.
        species = descriptions.species_of(
            change(descriptions.describe_output(file)), Location(str(file))
        )
        return validated(Mechanism((species,), (), name=species.name))
    else:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", KinetixWarning)
            mechanism = load(source, thermo, phase)
    return _changed(mechanism, change)


def open_treated(source: Source, treatment: Treatment, phase: str | None) -> Mechanism:
    return open_source(source, partial(replace, **read_treatment(treatment)), phase=phase)


def with_scans(mechanism: Mechanism, logs: PathLike | Sequence[PathLike] | None) -> Mechanism:
    """Each scan becomes a rotor of the species or transition state that it is of."""
    if not listed(logs):
        return mechanism
    before = [molecule.description for molecule, _ in mechanism.molecules]
    after = dict(zip(map(id, before), share_scans(before, logs), strict=True))
    return _changed(mechanism, lambda molecule: after[id(molecule)])


def share_scans(
    molecules: Sequence[Description], logs: PathLike | Sequence[PathLike] | None
) -> list[Description]:
    if not (paths := listed(logs)):
        return list(molecules)
    from kinetix.formats.qchem.scans.molecules import share_out

    if strangers := [path for path in paths if not isinstance(path, str | os.PathLike)]:
        raise InputError(f"{strangers[0]!r} is not a file", "Give the path of each scan's log.")
    return share_out(molecules, paths)


def gather(
    sources: Sources,
    treatment: Treatment,
    thermo: PathLike | None,
    phase: str | None,
    symmetry: ArrayLike | None,
    single_point: PathLike | Sequence[PathLike] | None,
) -> Mechanism:
    """All the sources as one mechanism. A name that two of them share gets its source's number."""
    changes, sources, mechanisms = read_treatment(treatment), listed(sources), []
    own_changes = changes_by_file(len(sources), symmetry, single_point)
    for source, own in zip(sources, own_changes, strict=True):

        def change(molecule: Description, own: Change = own) -> Description:
            if (
                isinstance(changes.get("isotopes"), Mapping)
                and not molecule.files
                and molecule.frequencies + (molecule.rotational_constants or ())
            ):
                remark = Notice(
                    f"{molecule.name}: the isotopes do not change the constants that the file lists"
                )
                molecule = replace(molecule, notices=(*molecule.notices, remark))
            return own(replace(molecule, **changes))

        mechanisms.append(open_source(source, change, thermo, phase))
        if (symmetry is not None or single_point) and len(mechanisms[-1].molecules) != 1:
            raise InputError(
                f"{mechanisms[-1].name} does not hold exactly one molecule",
                "Set `symmetry` and `single-point` for each in the file.",
            )
    if len(mechanisms) == 1:
        return mechanisms[0]
    species: dict[str, Species] = {}
    for number, mechanism in enumerate(mechanisms, 1):
        for entry in mechanism.species:
            name = f"{entry.name}#{number}" if entry.name in species else entry.name
            species[name] = replace(entry, name=name)
    return Mechanism(
        tuple(species.values()),
        tuple(reaction for mechanism in mechanisms for reaction in mechanism.reactions),
        name="the set of files",
        warnings=tuple(notice for mechanism in mechanisms for notice in mechanism.warnings),
        files=tuple(file for mechanism in mechanisms for file in mechanism.files),
        atomic_weights={e: w for each in mechanisms for e, w in each.atomic_weights.items()},
    )


def _changed(mechanism: Mechanism, change: Change) -> Mechanism:
    if not mechanism.molecules:
        return mechanism

    def molecule(old: Molecule, where: Location | None) -> Molecule:
        with placed_at(where):
            new = change(old.description)
            return old if new == old.description else assemble(new)

    def species(entry: Species) -> Species:
        if isinstance(entry.thermo, Ensemble):
            conformers = tuple(molecule(old, entry.where) for old in entry.thermo.conformers)
            return replace(entry, thermo=Ensemble(conformers))
        return (
            replace(entry, thermo=molecule(entry.thermo, entry.where))
            if isinstance(entry.thermo, Molecule)
            else entry
        )

    def reaction(entry: Reaction) -> Reaction:
        if not isinstance(rate := entry.rate, TransitionState):
            return entry
        return replace(entry, rate=rate.with_surfaces(lambda old: molecule(old, entry.where)))

    outdated = {
        notice.message for old, _ in mechanism.molecules for notice in (*old.notices, *old.hints)
    }
    return validated(
        replace(
            mechanism,
            species=tuple(map(species, mechanism.species)),
            reactions=tuple(map(reaction, mechanism.reactions)),
            warnings=tuple(
                notice for notice in mechanism.warnings if notice.message not in outdated
            ),
        )
    )
