"""One species' thermodynamic functions at a list of states, broken down by motion and by mode."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from kinetix.constants import GAS_CONSTANT, LIGHT_SPEED, ROOM_TEMPERATURE, SECOND_RADIATION
from kinetix.mechanism.model import Species, Thermo
from kinetix.thermo.classical import EinsteinGas
from kinetix.thermo.geometry import ROTATION_FACTOR
from kinetix.thermo.internal_rotation import InternalRotor
from kinetix.thermo.ladder import dissociation_estimate
from kinetix.thermo.model import Array, Zero, entropy_gain
from kinetix.thermo.modes import Mode, Terms, add_terms
from kinetix.thermo.molecule import Ensemble, Functions, Molecular, Molecule
from kinetix.thermo.rotation import QuantumLinearRotor
from kinetix.thermo.vibration import Harmonic


@dataclass(frozen=True, eq=False)
class Contribution:
    """The share of a motion, or of one mode of it. Energies are above the ground level.

    `ln_q` is counted from the ground level, and `ln_q_bottom` from the bottom of the well.
    """

    motion: str
    label: str
    ln_q: Array
    ln_q_bottom: Array
    U: Array
    H: Array
    S: Array
    Cv: Array
    Cp: Array
    G: Array


@dataclass(frozen=True, eq=False)
class Structure:
    """The constants of one molecule: amu, amu angstrom^2, GHz, cm-1, K and J/mol."""

    mass: float
    moments: list[float]
    rotational_constants: list[float]
    rotational_temperatures: list[float]
    frequencies: list[float]
    vibrational_temperatures: list[float]
    imaginary_frequencies: list[float]
    zero_point_energy: float
    electronic_energy: float | None
    electronic_levels: Sequence[tuple[float, float]]
    treatment: Mapping[str, Any]
    rotors: list[Mapping[str, float]]
    ladder: Mapping[str, Any] | None


@dataclass(frozen=True, eq=False, kw_only=True)
class SpeciesThermo:
    """Lists over the states (`T`, `P`), in J/mol and J/mol/K. H, U and G are counted from `zero`.

    `H_298` is H at 298.15 K, and `H_0` the ground level. What only a molecule has is None or
    empty for the rest.
    """

    name: str
    zero: str
    T: Array
    P: Array
    S: Array
    Cp: Array
    Cv: Array
    U: Array
    H: Array
    G: Array
    H_298: float
    H_0: float | None = None
    symmetry_number: float | None = None
    symmetry_source: str | None = None
    structure: Structure | None = None
    motions: Sequence[Contribution] = ()
    total: Contribution | None = None
    modes: Sequence[Contribution] = ()
    ortho_para_ratio: Array | None = None
    populations: Mapping[str, Array] | None = None
    formation_enthalpy: Mapping[str, float] | None = None

    @property
    def gibbs_function(self) -> Array:
        """-(G - H(298.15 K))/T, as in the JANAF tables."""
        return (self.H_298 - self.G) / self.T


def published(model: Thermo, T: Array) -> Functions:
    if isinstance(model, Molecular):
        return model.functions(T, as_published=True)
    return Functions(model.cp(T), model.h(T), model.s(T))


def room_enthalpy(model: Thermo) -> float:
    return float(published(model, np.array([ROOM_TEMPERATURE])).h[0])


def report(
    species: Species, T: Array, P: Array, formation: Mapping[str, float] | None
) -> SpeciesThermo:
    model = species.thermo
    assert model is not None
    cp, h, s = published(model, T)
    # The volume of a condensed phase is neglected.
    work = 0.0 if species.is_condensed else GAS_CONSTANT
    s = s if species.is_condensed else s + entropy_gain(model, P)
    return SpeciesThermo(
        name=species.name,
        zero=str(model.zero),
        T=T,
        P=P,
        S=s,
        Cp=cp,
        Cv=cp - work,
        U=h - work * T,
        H=h,
        G=h - T * s,
        H_298=room_enthalpy(model),
        H_0=float(model.ground_energy) if isinstance(model, Molecular | EinsteinGas) else None,
        populations=_populations(model, T) if isinstance(model, Ensemble) else None,
        formation_enthalpy=formation,
        **(_molecular_parts(model, T, P) if isinstance(model, Molecule) else {}),
    )


def _populations(ensemble: Ensemble, T: Array) -> dict[str, Array]:
    names = [molecule.description.name for molecule in ensemble.conformers]
    if len(set(names)) < len(names):
        names = [f"conformer {number}" for number in range(1, len(names) + 1)]
    return dict(zip(names, ensemble.populations(T), strict=True))


def _molecular_parts(molecule: Molecule, T: Array, P: Array) -> dict[str, Any]:
    terms = molecule.mode_terms(T, as_published=True)
    gain = entropy_gain(molecule, P)
    terms[0] = terms[0]._replace(
        log_q=terms[0].log_q + gain / GAS_CONSTANT, entropy=terms[0].entropy + gain
    )
    pairs = list(zip(molecule.modes, terms, strict=True))
    motions = dict.fromkeys(mode.motion for mode in molecule.modes)
    spins = [m for m in molecule.modes if isinstance(m, QuantumLinearRotor) and m.nuclear_spin]
    return {
        "symmetry_number": molecule.symmetry.number,
        "symmetry_source": molecule.symmetry.source,
        "structure": _structure(molecule),
        "modes": [_contribution(mode.label, [(mode, part)], T) for mode, part in pairs],
        "total": _contribution("total", pairs, T),
        "motions": [
            _contribution(motion, [pair for pair in pairs if pair[0].motion == motion], T)
            for motion in motions
        ],
        # Held below overflow, which ortho-deuterium would reach near 0.1 K.
        "ortho_para_ratio": np.exp(spins[0].log_ortho_para_ratio(T).clip(max=700))
        if spins
        else None,
    }


def _contribution(label: str, pairs: list[tuple[Mode, Terms]], T: Array) -> Contribution:
    motion = pairs[0][0].motion
    log_q, H, S, Cp = add_terms([terms for _, terms in pairs], T)
    # From the bottom of the well, q has the same frequencies as from the ground level.
    depth = sum(
        mode.scale.entropy * mode.frequency / 2 if isinstance(mode, Harmonic) else mode.zero_point
        for mode, _ in pairs
    )
    work = GAS_CONSTANT * (motion == "translation")
    bottom = log_q - SECOND_RADIATION * depth / T
    return Contribution(
        motion if label != "total" else label,
        label,
        log_q,
        bottom,
        H - work * T,
        H,
        S,
        Cp - work,
        Cp,
        H - T * S,
    )


def _structure(molecule: Molecule) -> Structure:
    constants = molecule.rotational_constants
    frequencies = [mode.frequency for mode in molecule.modes if isinstance(mode, Harmonic)]
    well = float(molecule.ground_energy - molecule.zero_point_energy)
    given, ladder = molecule.description, molecule.ladder
    return Structure(
        mass=molecule.mass,
        moments=[ROTATION_FACTOR / constant for constant in constants],
        rotational_constants=[constant * LIGHT_SPEED * 1e-7 for constant in constants],
        rotational_temperatures=[SECOND_RADIATION * constant for constant in constants],
        frequencies=frequencies,
        vibrational_temperatures=[SECOND_RADIATION * frequency for frequency in frequencies],
        imaginary_frequencies=list(molecule.imaginary_frequencies),
        zero_point_energy=molecule.zero_point_energy,
        electronic_energy=well if molecule.zero is Zero.NUCLEI else None,
        electronic_levels=given.electronic_levels,
        treatment={
            key: getattr(given, key) for key in ("low_modes", "cutoff", "damped_energy", "scale")
        },
        rotors=[
            {
                "symmetry": mode.symmetry,
                "moment": ROTATION_FACTOR / mode.constant,
                "barrier": mode.barrier,
            }
            for mode in molecule.modes
            if isinstance(mode, InternalRotor)
        ],
        ladder={**vars(ladder), "dissociation_energy": dissociation_estimate(ladder.levels)}
        if ladder
        else None,
    )
