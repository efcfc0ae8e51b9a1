"""Reading the `transition-state` of a reaction, which takes its atoms from the reactants."""

from collections import Counter
from collections.abc import Mapping

from kinetix.formats.yaml.equations import Equation
from kinetix.formats.yaml.molecules import read_energy, read_molecule
from kinetix.formats.yaml.node import Node
from kinetix.mechanism.model import Species
from kinetix.mechanism.rates import TUNNELLING, TransitionState
from kinetix.thermo.description import Description
from kinetix.thermo.molecule import Molecular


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
    product_energy = entry.get("product-energy")
    return TransitionState(
        read_molecule(entry.require("transition-state"), known),
        entry.choice("tunnelling", TUNNELLING),
        read_energy(product_energy) if product_energy else None,
    )
