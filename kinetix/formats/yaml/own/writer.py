"""A mechanism as a short-form file, with nothing fitted."""

from dataclasses import replace

from kinetix.errors import InputError
from kinetix.formats.refusals import collected, refuse_all
from kinetix.formats.yaml.layout import Block, Rows, block_lines, item_lines
from kinetix.formats.yaml.own.falloff import falloff_block
from kinetix.formats.yaml.own.molecules import molecule_entry
from kinetix.formats.yaml.own.values import energy
from kinetix.formats.yaml.reactions.writer import cantera_entries, one_way_steps, reaction_entry
from kinetix.formats.yaml.species.writer import species_entry
from kinetix.formats.yaml.writer import simulation_block
from kinetix.mechanism.model import Mechanism, Reaction, Species
from kinetix.mechanism.rates import JOININGS, TransitionState
from kinetix.thermo.molecule import Ensemble, Molecular, Molecule
from kinetix.thermo.polynomials import Polynomial

_UNITS = {"length": "cm", "time": "s", "quantity": "mol", "activation-energy": "J/mol"}


def _species(species: Species, mechanism: Mechanism) -> Block:
    thermo = species.thermo
    if not isinstance(thermo, Molecular | Polynomial | None):
        raise InputError(
            f"the thermo model of {species.name} cannot be written as Kinetix YAML",
            "Keep its file, or write fits with --format cantera.",
        )
    plain = species if isinstance(thermo, Polynomial) else replace(species, thermo=None)
    # Any name will do here, where Cantera reserves some.
    entry = species_entry(replace(plain, name="any"), mechanism.atomic_weights)
    entry["name"] = species.name
    if isinstance(thermo, Molecule):
        entry["thermo"] = Block(model="molecule", **molecule_entry(thermo))
    elif isinstance(thermo, Ensemble):
        conformers = Rows(map(molecule_entry, thermo.conformers))
        entry["thermo"] = Block(model="ensemble", conformers=conformers)
    elif thermo is None:
        del entry["thermo"]
    if not species.composition:
        del entry["composition"]
    return entry


def _barrier(reaction: Reaction, rate: TransitionState) -> Block:
    optional = {
        "id": reaction.id,
        "note": reaction.note,
        "duplicate": reaction.duplicate,
        "tunnelling": rate.tunnelling != "none" and rate.tunnelling,
        "eckart-depths": [energy(depth) for depth in rate.depths],
        "tunnelling-cutoff": rate.cutoff and energy(rate.cutoff),
        "product-energy": rate.product_energy is not None and energy(rate.product_energy),
        "transition-state": molecule_entry(rate.molecule),
        "variational": Rows(map(molecule_entry, rate.variational)),
        "outer-transition-state": rate.outer and molecule_entry(rate.outer),
        "joining": rate.joining != JOININGS[0] and rate.joining,
    }
    return Block(equation=reaction.equation, **{key: x for key, x in optional.items() if x})


def _reactions(reaction: Reaction) -> list[Block]:
    if isinstance(reaction.rate, TransitionState):
        return [_barrier(reaction, reaction.rate)]
    if reaction.bath_gases:
        cause = f"YAML has no curves for named bath gases, as {reaction.equation} has"
        raise InputError(cause, "Write CHEMKIN.")
    steps = cantera_entries(tuple(one_way_steps([reaction])))
    return [
        reaction_entry(replace(step.reaction, duplicate=reaction.duplicate), step.collider, 1.0)
        for step in steps
    ]


def own_text(mechanism: Mechanism) -> str:
    head = Block(name=mechanism.name)
    if mechanism.description:
        head["description"] = mechanism.description
    head["units"] = _UNITS
    if not any(species.composition for species in mechanism.species):
        head["elements"] = "none"
    elif weights := mechanism.weights_in_use:
        head["elements"] = Rows({"symbol": e, "atomic-weight": w} for e, w in weights.items())
    lines, refusals = [*block_lines(head)], list[InputError]()
    if mechanism.falloff:
        lines += ["", *block_lines({"falloff": falloff_block(mechanism.falloff)})]
    if settings := simulation_block(mechanism.simulation):
        lines += ["", *block_lines({"simulation": settings})]
    lines += ["", "species:"]
    for species in mechanism.species:
        with collected(refusals, species.where):
            lines += item_lines(_species(species, mechanism))
    lines += ["", "reactions:"] if mechanism.reactions else []
    for reaction in mechanism.reactions:
        with collected(refusals, reaction.where):
            lines += (line for entry in _reactions(reaction) for line in item_lines(entry))
    refuse_all(refusals)
    return "\n".join(lines) + "\n"
