"""Which keywords each block of a MESS file takes, and what follows each keyword."""

from enum import Enum, auto


class Takes(Enum):
    NOTHING = auto()  # the rest of the line is dropped
    NUMBER = auto()
    LIST = auto()  # numbers, if any, to the end of the line
    WORDS = auto()  # to the end of the line
    COUNTED = auto()  # a count, then that many numbers
    SPLINE = auto()  # a count and perhaps a size, then twice that many numbers
    PAIRS = auto()  # a count, then rows of two numbers
    ATOMS = auto()  # a count, then rows of a symbol and three numbers
    LINES = auto()  # a count, then that many lines, which are dropped
    SKIPPED_BLOCK = auto()
    BLOCK = auto()  # entries of the block of this name, up to `End`
    KIND = auto()  # a word that names the block which follows
    SPECIES = auto()  # the same, for one of `SPECIES`


SPECIES = ("RRHO", "Atom", "Union", "Variational")
KINDS = {
    "EnergyRelaxation": ("Exponential",),
    "CollisionFrequency": ("LennardJones",),
    "Escape": ("Constant",),
    "Core": ("RigidRotor", "PhaseSpaceTheory", "Rotd", "MultiRotor"),
    "Rotor": ("Hindered", "Free"),
    "Tunneling": ("Eckart",),
}
# How many names follow these keywords.
NAMES = {"Well": 1, "Bimolecular": 1, "Fragment": 1, "Barrier": 3}
REPEATABLE = {*NAMES, *SPECIES, "Rotor", "InternalRotation", "WellDepth", "FragmentGeometry"}
# Keywords that begin so only ask for outputs.
OUTPUT_PREFIXES = ("Eigenvalue", "Eigenvector", "MicroEner", "Output", "PED")

# What MESS models and Kinetix does not.
UNMODELLED = {
    "Umbrella": "an umbrella mode",
    "Anharmonicities": "anharmonic corrections",
    "RovibrationalCouplings": "the coupling of rotation and vibration",
    "RotationalDistortion": "centrifugal distortion",
    "GraphPerturbationTheory": "anharmonic corrections",
    "BufferFraction": "a mixture of bath gases",
    "LumpingScheme": "wells that are joined before the master equation is solved",
    "GlobalCutoff": "one cutoff for all wells",
    "MicroRateMax": "a cap on k(E)",
    "RateMax": "a cap on k(E)",
    "ReductionNumber": "a fixed number of species",
    "DefaultChemicalSize": "a fixed number of species",
    "TunnelingActionCutoff": "another limit to tunnelling",
    "MonteCarlo": "states by Monte Carlo sampling",
    "Read": "states or tunnelling from a file",
}


def _keywords(**by_shape: str) -> dict[str, Takes]:
    return {word: Takes[shape] for shape, words in by_shape.items() for word in words.split()}


_COLLISIONS = "EnergyRelaxation CollisionFrequency"
_NUMERICAL = "ThermalPowerMax GridSize HamiltonSizeMin HamiltonSizeMax LevelEnergyMax Output"
_ROTOR = _keywords(
    LIST="Group Axis",
    NUMBER="Symmetry RotationalConstant",
    ATOMS="Geometry",
    NOTHING=f"{_NUMERICAL} UseQuantumWeight",
)
_INTERPOLATION = "InterpolationEnergyMax InterpolationEnergyStep ExtrapolationStep"

# These change no rate. Versions of MESS differ on whether each stands before the Model or in it.
_NO_EFFECT = _keywords(
    NOTHING="ModelEnergyLimit WellReductionThreshold RateOutput LogOutput MicroRateOutput Reactant "
    "AtomDistanceMin UseShortNames ReductionMethod ChemicalEigenvalueMin ChemicalTolerance "
    "FloatType WellPartitionMethod TimeOutput OutPrecision LogPrecision StateLandscape WithCRM "
    "TimePropagationStep TimePropagationInterval TimePropagationLimit ThermodynamicDataOutput "
    "RelativeTemperatureIncrement WellSeparator",
    LINES="HotEnergies",
    SKIPPED_BLOCK="TimeEvolution",
    NUMBER="GroundEnergyShiftMax",
)

BLOCKS = {
    "the file": _NO_EFFECT
    | _keywords(
        LIST="TemperatureList TemperatureArray PressureList WellExtension",
        NUMBER="EnergyStepOverTemperature EnergyStep ExcessEnergyOverTemperature WellCutoff "
        "ExtensionCorrection ChemicalEigenvalueMax ChemicalThreshold WellProjectionThreshold",
        WORDS="CalculationMethod DefaultReductionScheme",
        BLOCK="Model",
    ),
    "Model": _NO_EFFECT
    | _keywords(
        KIND=_COLLISIONS, WORDS="EnergyRelaxationFlags", BLOCK="Well Bimolecular", SPECIES="Barrier"
    ),
    "Exponential": _keywords(LIST="Factor Power Fraction", NUMBER="ExponentCutoff"),
    "LennardJones": _keywords(LIST="Epsilons Sigmas Masses"),
    "Constant": _keywords(NUMBER="PseudoFirstOrderRateConstant"),
    "Well": _keywords(
        SPECIES="Species",
        KIND=f"{_COLLISIONS} Escape",
        NUMBER="WellExtensionCap",
        NOTHING="NoWellExtension",
    ),
    "Bimolecular": _keywords(SPECIES="Fragment", NUMBER="GroundEnergy", NOTHING="Dummy"),
    "Union": _keywords(BLOCK=" ".join(SPECIES)),
    "Variational": _keywords(BLOCK="RRHO OuterRRHO", KIND="Tunneling", WORDS="2TSMethod"),
    "Atom": _keywords(WORDS="Name", NUMBER="Mass ZeroEnergy", PAIRS="ElectronicLevels"),
    "RRHO": _keywords(
        ATOMS="Geometry",
        WORDS="Stoichiometry",
        NUMBER="Mass ZeroEnergy ElectronicEnergy FrequencyScalingFactor SymmetryFactor",
        KIND="Core Rotor Tunneling",
        COUNTED="Frequencies InfraredIntensities",
        PAIRS="ElectronicLevels",
        NOTHING=_INTERPOLATION,
    ),
    "RigidRotor": _keywords(
        NUMBER="SymmetryFactor",
        LIST="RotationalConstants RotationalConstant",
        COUNTED="Frequencies",
        NOTHING=_INTERPOLATION,
    ),
    "PhaseSpaceTheory": _keywords(
        ATOMS="FragmentGeometry",
        NUMBER="SymmetryFactor PotentialPrefactor PotentialPowerExponent",
        WORDS="TSTLevel",
    ),
    "Rotd": _keywords(WORDS="File", NUMBER="SymmetryFactor ZeroEnergy"),
    "MultiRotor": _keywords(
        BLOCK="InternalRotation",
        NUMBER="SymmetryFactor QuantumLevelEnergyMax",
        WORDS="PotentialEnergySurface",
        NOTHING=_INTERPOLATION,
    ),
    "InternalRotation": _ROTOR
    | _keywords(NUMBER="PotentialExpansionSize", NOTHING="MassExpansionSize"),
    "Hindered": _ROTOR
    | _keywords(COUNTED="Potential", SPLINE="PotentialSpline", PAIRS="FourierExpansion"),
    "Free": _ROTOR,
    "Eckart": _keywords(NUMBER="ImaginaryFrequency WellDepth CutoffEnergy"),
}
BLOCKS["OuterRRHO"] = BLOCKS["RRHO"]
