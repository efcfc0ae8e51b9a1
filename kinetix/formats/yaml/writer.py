"""Writing a mechanism as YAML that Cantera loads to the same rates."""

import math
import warnings
from collections.abc import Collection, Iterable, Iterator, Mapping
from dataclasses import replace
from numbers import Real

from kinetix import units
from kinetix.constants import ATMOSPHERE
from kinetix.errors import InputError, KinetixWarning
from kinetix.formats.carried import with_sound_transport
from kinetix.formats.refusals import collected, first_and_others, refuse_all
from kinetix.formats.yaml.layout import Block, Rows, block_lines, item_lines, with_unit
from kinetix.formats.yaml.reactions.writer import (
    cantera_entries,
    check_expressible,
    energy_unit,
    one_way_steps,
    reaction_entry,
    split_by_bath_gas,
)
from kinetix.formats.yaml.species.writer import species_entry
from kinetix.mechanism.keywords import SETTINGS
from kinetix.mechanism.model import Mechanism, Species
from kinetix.mechanism.settings import Settings


def yaml_text(mechanism: Mechanism) -> str:
    """The text of a full-form file; `InputError` for what Cantera cannot express exactly."""
    # Cantera checks every balance, which a species without atoms would upset.
    lumped = any(species.composition is None for species in mechanism.species)
    if lumped:
        stripped = tuple(replace(species, composition=None) for species in mechanism.species)
        mechanism = replace(mechanism, species=stripped)
    sound, caveats = with_sound_transport(mechanism.species)
    mechanism = replace(mechanism, species=sound)
    steps = tuple(one_way_steps(split_by_bath_gas(mechanism.reactions)))
    unit = energy_unit(steps)
    joules_per_unit = units.conversion_factor(unit, units.MOLAR_ENERGY)

    lines = []
    if mechanism.description:
        lines += [*block_lines({"description": mechanism.description}), ""]
    system = {"length": "cm", "time": "s", "quantity": "mol", "activation-energy": unit}
    lines += [*block_lines({"units": system}), ""]
    if weights := mechanism.weights_in_use:
        rows = Rows({"symbol": symbol, "atomic-weight": value} for symbol, value in weights.items())
        lines += [*block_lines({"elements": rows}), ""]
    lines += ["phases:", *item_lines(_phase(mechanism)), "", "species:"]
    refusals: list[InputError] = []
    for species in mechanism.species:
        with collected(refusals, species.where):
            lines += item_lines(species_entry(species, weights))
    if steps:
        lines += ["", "reactions:"]
    atoms = {species.name: species.composition for species in mechanism.species}
    for number, entry in enumerate(cantera_entries(steps), 1):
        with collected(refusals, entry.reaction.where):
            check_expressible(entry, atoms)
            block = reaction_entry(entry.reaction, entry.collider, joules_per_unit)
            first, *rest = item_lines(block)
            lines += [f"{first}  # {number}", *rest]
    refuse_all(refusals)
    if settings := simulation_block(mechanism.simulation):
        lines += ["", *block_lines({"simulation": settings})]
    for message in (*_caveats(mechanism, lumped), *caveats):
        warnings.warn(message, KinetixWarning, stacklevel=2)
    return "\n".join(lines) + "\n"


def species_text(species: Iterable[Species], weighed: Collection[str] = ()) -> str:
    """A `species` section alone, to paste into a file."""
    entries = (line for entry in species for line in item_lines(species_entry(entry, weighed)))
    return "\n".join(["species:", *entries])


def _phase(mechanism: Mechanism) -> Block:
    phase = Block(name=mechanism.name or "gas", thermo="ideal-gas")
    if mechanism.elements:
        phase["elements"] = mechanism.elements
    phase["species"] = mechanism.species_names
    phase["kinetics"] = "gas"
    if not mechanism.reactions:
        phase["reactions"] = "none"
    if (model := _transport_model(mechanism)) != "none":
        phase["transport"] = model
    phase["state"] = _state(mechanism)
    if mechanism.phase.note:
        phase["note"] = mechanism.phase.note
    return phase


def _transport_model(mechanism: Mechanism) -> str:
    """Cantera loads no model unless it can fit every species over the range of its thermo."""
    for species in mechanism.species:
        low, high = species.thermo.temperature_range if species.thermo else (0.0, 0.0)
        if species.transport is None or not 0 < low < high < math.inf:
            return "none"
    return mechanism.phase.transport or "mixture-averaged"


def _state(mechanism: Mechanism) -> Mapping[str, object]:
    state: dict[str, object] = {"T": 300.0, "P": with_unit(1.0, "atm")}
    known = {name.lower() for name in mechanism.species_names}
    for key, value in mechanism.phase.state.items():
        if not isinstance(value, Mapping):
            if value > 0 and value != ATMOSPHERE:
                state[key] = value
        elif value and known.issuperset(map(str.lower, value)):
            state = Block(state, **{key: value})
    return state


def simulation_block(settings: Settings) -> Block:
    block = Block()
    for name, value in settings.given().items():
        unit = SETTINGS[name].unit
        has_unit = unit and isinstance(value, Real)
        block[name.replace("_", "-")] = with_unit(value, unit) if has_unit else value
    return block


def _caveats(mechanism: Mechanism, lumped: bool) -> Iterator[str]:
    """Where Cantera loads the file but needs care to give what Kinetix gives."""
    if bare := [species.name for species in mechanism.species if species.thermo is None]:
        yield (
            f"there is no thermo data for {first_and_others(bare)}, so the file has "
            "placeholders: in Cantera, run it only at a fixed temperature (energy='off')"
        )
    if lumped:
        yield (
            "not every composition is known, so none is written and the species have no mass: "
            "in Cantera, use a reactor that counts moles, such as IdealGasMoleReactor"
        )
    for reaction in mechanism.reactions:
        if gases := " and ".join(gas.name for gas in reaction.bath_gases):
            yield (
                f"Cantera cannot weight falloff curves by mole fraction, so {reaction.equation} is "
                f"split, with {gases} in added reactions: the rate is the same in a pure gas but "
                "differs in mixtures; write CHEMKIN to keep it"
            )
    fixed = mechanism.simulation.third_body
    if fixed not in (None, "off") and any(reaction.third_body for reaction in mechanism.reactions):
        yield (
            f"the fixed third body of {fixed:g} mol/L stays in the `simulation` block, which "
            "Cantera does not read: there [M] is the running sum of the concentrations"
        )
