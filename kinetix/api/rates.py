"""`rate_constants`: transition-state theory on a mechanism, or on quantum-chemistry outputs."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from typing import Unpack

import numpy as np
from numpy.typing import ArrayLike

from kinetix import units
from kinetix.api import sources
from kinetix.api.sources import Source, Treatment
from kinetix.constants import BAR
from kinetix.errors import InputError, Location, announce
from kinetix.formats.examples import find_file
from kinetix.formats.qchem.descriptions import describe_output, species_of
from kinetix.formats.text import PathLike
from kinetix.mechanism.model import Mechanism, Reaction, Species
from kinetix.mechanism.rates import TransitionState
from kinetix.mechanism.validation import validated
from kinetix.mechanism.warnings import bare_numbers
from kinetix.theory import conditions
from kinetix.theory.tst.rate_table import RateTable, ReactionRates, tabulate_rates
from kinetix.thermo.description import Description
from kinetix.thermo.molecule import Molecule
from kinetix.thermo.scans.scan import ScannedRotor
from kinetix.units import Quantity

DEFAULT_TEMPERATURES = (300.0, 400.0, 500.0, 700.0, 1000.0, 1500.0, 2000.0)
MAX_TEMPERATURES = 10_000


def rate_constants(
    source: Source,
    *,
    T: ArrayLike | None = None,
    tunnelling: str | None = None,
    standard_pressure: Quantity | None = None,
    phase: str | None = None,
    reactants: PathLike | Sequence[PathLike] | None = None,
    products: PathLike | Sequence[PathLike] | None = None,
    symmetry: ArrayLike | None = None,
    single_point: PathLike | Sequence[PathLike] | None = None,
    scan: PathLike | Sequence[PathLike] | None = None,
    **treatment: Unpack[Treatment],
) -> RateTable:
    """Rate constants by transition-state theory, at the high-pressure limit.

    Args:
        source: a mechanism or its file; or, with `reactants`, the output of a transition state.
        T: a number, list or range; 300 to 2000 K by default. The fits span it.
        tunnelling: "none", "wigner" or "eckart", over what the file says.
        standard_pressure: of the activation entropy and Gibbs energy; 1 bar by default.
        reactants, products: quantum-chemistry outputs, one for each molecule.
        symmetry, single_point: one for each output, in the order of the arguments above.
        scan: logs of torsion scans, in any order. Each becomes a hindered rotor of the species
            or transition state that it is of.
        treatment: as for `thermo_table`.
    """
    change = partial(replace, **sources.read_treatment(treatment))
    if reactants or products:
        sides = (sources.listed(reactants), sources.listed(products))
        changes = sources.changes_by_file(1 + sum(map(len, sides)), symmetry, single_point)
        source, scan = _from_outputs(source, *sides, changes, scan), None
    elif symmetry is not None or single_point:
        raise InputError(
            "--symmetry and --single-point are for outputs",
            "Set them for each molecule in the file.",
        )
    mechanism = sources.with_scans(sources.open_source(source, change, phase=phase), scan)
    temperatures = np.array(conditions.temperatures(DEFAULT_TEMPERATURES if T is None else T))
    if len(temperatures) > MAX_TEMPERATURES:
        raise InputError(
            f"{len(temperatures):,} temperatures are too many",
            f"Ask for at most {MAX_TEMPERATURES:,}.",
        )
    pressure = units.positive_quantity(
        BAR if standard_pressure is None else standard_pressure, units.PRESSURE
    )
    table = tabulate_rates(mechanism, temperatures, pressure, tunnelling)
    steps = [step for step in mechanism.reactions if isinstance(step.rate, TransitionState)]
    table = replace(
        table, reactions=tuple(map(partial(_naming_scans, mechanism), steps, table.reactions))
    )
    announce(notices := (*mechanism.warnings, *bare_numbers(T=T), *table.warnings))
    return replace(table, warnings=notices)


def _naming_scans(mechanism: Mechanism, step: Reaction, rates: ReactionRates) -> ReactionRates:
    """Beside each molecule's symmetry number go those of its scans, which shows whose they are."""
    assert isinstance(step.rate, TransitionState)
    models, texts = {entry.name: entry.thermo for entry in mechanism.species}, {}
    for name, text in rates.symmetry_numbers.items():
        model = models.get(name, step.rate.molecule)
        texts[name] = text + "".join(
            f"; {rotor.symmetry} for the rotor {'-'.join(map(str, rotor.scan.axis))} "
            f"of {rotor.scan.file}"
            for rotor in (model.description.rotors if isinstance(model, Molecule) else ())
            if isinstance(rotor, ScannedRotor)
        )
    return replace(rates, symmetry_numbers=texts)


def _from_outputs(
    saddle: Source,
    reactants: list[PathLike],
    products: list[PathLike],
    changes: list[sources.Change],
    scan: PathLike | Sequence[PathLike] | None,
) -> Mechanism:
    if isinstance(saddle, Mechanism) or not reactants:
        raise InputError(
            "outputs make a reaction only with a transition state and reactants",
            "Give the transition state's output and --reactant.",
        )
    # A file that is named twice is one species.
    outputs: dict[str, Description] = {}
    for path, change in zip(map(str, (*reactants, *products)), changes[1:], strict=True):
        if path not in outputs:
            outputs[path] = replace(change(describe_output(find_file(path))), imaginary_modes=0)
    top = replace(changes[0](describe_output(find_file(saddle))), imaginary_modes=1)
    top, *molecules = sources.share_scans([top, *outputs.values()], scan)
    species: dict[str, Species] = {}
    names: dict[str, str] = {}
    for path, molecule in zip(outputs, molecules, strict=True):
        names[path] = path if molecule.name in species else molecule.name
        species[names[path]] = species_of(replace(molecule, name=names[path]), Location(path))
    left, right = (Counter(names[str(path)] for path in side) for side in (reactants, products))
    atoms = Counter[str]()
    for name in left.elements():
        atoms.update(species[name].composition)
    where, composition = Location(str(saddle)), {symbol: n for symbol, n in atoms.items() if n}
    top = replace(top, composition=composition)
    rate = species_of(replace(top, name="the transition state"), where).thermo
    assert isinstance(rate, Molecule)
    reaction = Reaction(left, right, TransitionState(rate), bool(right), where=where)
    return validated(Mechanism(tuple(species.values()), (reaction,), name=top.name))
