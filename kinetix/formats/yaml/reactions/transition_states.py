"""Reading the `transition-state` of a reaction, which takes its atoms from the reactants."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from kinetix import units
from kinetix.constants import GAS_CONSTANT
from kinetix.formats.yaml.node import Node
from kinetix.formats.yaml.species.molecules import read_molecule
from kinetix.formats.yaml.values import read_count, read_energy, read_positive, refuse_together
from kinetix.mechanism.equations import Equation
from kinetix.mechanism.model import Species, Thermo
from kinetix.mechanism.rates import JOININGS, TUNNELLING, TransitionState
from kinetix.thermo.assembly.molecules import assemble
from kinetix.thermo.description import Description
from kinetix.thermo.model import Zero
from kinetix.thermo.molecule import Molecular, Molecule


def read_transition_state(
    entry: Node, equation: Equation, species: Mapping[str, Species]
) -> TransitionState:
    atoms: Counter[str] = Counter()
    masses, has_atoms = [], True
    for name, count in equation.reactants.items():
        reactant = species.get(name)
        if reactant is None or reactant.thermo is None:
            raise entry.error(
                f"a transition state needs the thermo of the reactant {name}",
                "Describe it under `species`.",
            )
        has_atoms &= reactant.composition is not None
        atoms.update({e: count * n for e, n in (reactant.composition or {}).items()})
        masses.append(count * reactant.thermo.mass if isinstance(reactant.thermo, Molecular) else 0)
    known = Description(
        name="the transition state",
        composition={symbol: n for symbol, n in atoms.items() if n} if has_atoms else None,
        mass=sum(masses) if all(masses) else None,
        imaginary_modes=1,
    )
    molecule = read_molecule(entry.require("transition-state"), known)
    if paths := entry.get("path-degeneracy"):
        copies = molecule.description.optical_isomers * read_count(paths)
        molecule = assemble(replace(molecule.description, optical_isomers=copies))
    if measured := entry.get("measured-activation"):
        reactants = [(species[name].thermo, n) for name, n in equation.reactants.items()]
        molecule = _placed_by(measured, molecule, [(model, n) for model, n in reactants if model])
    path, outer = entry.get("variational"), entry.get("outer-transition-state")
    for key in ("path-degeneracy", "measured-activation"):
        refuse_together(entry, (key, "variational"))
        refuse_together(entry, (key, "outer-transition-state"))
    if (joining := entry.get("joining")) and not outer:
        raise joining.error("`joining` is for two transition states", "Add the outer one.")
    tunnelling = entry.choice("tunnelling", TUNNELLING)
    depths, cutoff = entry.get("eckart-depths"), entry.get("tunnelling-cutoff")
    if (stated := depths or cutoff) and not tunnelling.endswith("eckart"):
        raise stated.error(f"`{stated.key}` is for an Eckart barrier", "Add `tunnelling: eckart`.")
    product_energy = entry.get("product-energy")
    return TransitionState(
        molecule,
        tunnelling,
        read_energy(product_energy) if product_energy else None,
        tuple(map(read_energy, depths.items(2))) if depths else (),
        read_energy(cutoff) if cutoff else None,
        tuple(read_molecule(surface, known) for surface in path.items()) if path else (),
        read_molecule(outer, known) if outer else None,
        entry.choice("joining", JOININGS),
    )


def _placed_by(
    measured: Node, molecule: Molecule, reactants: list[tuple[Thermo, float]]
) -> Molecule:
    """The transition state at the height that gives a measured high-pressure activation energy."""
    measured.refuse_unknown_keys(("Ea", "T"))
    Ea = read_energy(measured.require("Ea"))
    T = read_positive(measured.require("T"), units.TEMPERATURE)
    zero = reactants[0][0].zero
    if molecule.zero is not Zero.OWN or zero is Zero.OWN:
        raise measured.error(
            "a measured activation energy sets the transition state's energy from the reactants'",
            "Give the reactants an energy, and the transition state none.",
        )
    # Ea is the enthalpy of activation plus RT for each reactant.
    enthalpy = Ea + sum(n * (float(model.h(T)) - GAS_CONSTANT * T) for model, n in reactants)
    field = {Zero.FILE: "energy", Zero.NUCLEI: "electronic_energy"}.get(zero, "formation_enthalpy")

    def at(value: float) -> Molecule:
        changes: dict[str, Any] = {field: value}
        return assemble(replace(molecule.description, **changes))

    return at(enthalpy - float(at(0.0).h(T)))
