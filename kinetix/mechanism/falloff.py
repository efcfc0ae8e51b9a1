"""The `falloff` block: how a mechanism's wells collide, and where to evaluate them."""

from dataclasses import dataclass, field, replace

from kinetix.errors import InputError, Location
from kinetix.mechanism.pickles import accept_older_pickles

COLLISIONS = ("master", "strong")
COUNTINGS = ("direct", "whitten-rabinovitch", "mixed")
ROTATIONS = ("active", "adiabatic")
CONVENTIONS = ("kinetix", "mess")
KERNELS = ("mess", "down")
MAX_EXPONENTIALS = 4


@dataclass(frozen=True, slots=True)
class Collider:
    """A diameter in angstrom, a depth in K (None for a hard sphere) and a mass in amu."""

    sigma: float
    epsilon: float | None = None
    mass: float | None = None


# Ar and N2 as is usual in master equations; the rest as in the transport data of GRI-Mech 3.0.
BATH_GASES = {
    "Ar": Collider(3.47, 114.0, 39.95),
    "N2": Collider(3.70, 95.0, 28.01),
    "He": Collider(2.576, 10.2, 4.003),
    "H2": Collider(2.92, 38.0, 2.016),
    "O2": Collider(3.458, 107.4, 32.00),
    "CO2": Collider(3.763, 244.0, 44.01),
    "H2O": Collider(2.605, 572.4, 18.015),
    "CH4": Collider(3.746, 141.4, 16.04),
}


@dataclass(frozen=True, slots=True)
class EnergyDown:
    """The mean step down, alpha (T/T0)^n, in cm-1.

    The kernel is this exponential times `fraction`, plus any `others` times theirs. MESS's kernel
    is normalised over steps of up to `cutoff` times alpha.
    """

    alpha: float
    T0: float = 300.0
    n: float = 0.0
    cutoff: float | None = None
    fraction: float = 1.0
    others: "tuple[EnergyDown, ...]" = ()

    @property
    def terms(self) -> "tuple[EnergyDown, ...]":
        return self, *self.others


accept_older_pickles(EnergyDown)


@dataclass(frozen=True)
class WellSettings:
    """What one well has of its own. With `escape`, its constant losses act on every grain.

    The last two are for MESS's extension, and the cap is in J/mol above the well.
    """

    name: str
    complex: Collider | None = None
    bath: Collider | None = None
    energy_down: EnergyDown | None = None
    escape: bool = False
    extension_cap: float | None = None
    extended: bool = True


@dataclass(frozen=True)
class MessGrid:
    """MESS's grid and kernel, in place of ours. The first three are in units of kT."""

    energy_step: float = 0.2
    excess_energy: float | None = None
    well_cutoff: float | None = None
    well_extension: float | None = None
    extension_correction: float = 0.0
    kernel: str = KERNELS[0]

    def __post_init__(self) -> None:
        limits = {
            "the energy step": (self.energy_step, 0.001, 2),
            "the excess energy": (self.excess_energy, 1, 500),
            "the well cutoff": (self.well_cutoff, 0.5, 500),
            "the well extension": (self.well_extension, 0, 1),
            "the extension correction": (self.extension_correction, 0, 1),
        }
        for name, (value, low, high) in limits.items():
            if value is not None and not low <= value <= high:
                raise InputError(f"{name} is {value:g}", f"Give {low:g} to {high:g}.")


@dataclass(frozen=True)
class Lumping:
    """How wells become species: by MESS's `threshold`, or by ours if it is None, or as `groups`.

    A well whose share of the chemical eigenvectors reaches `projection` must join a species.
    """

    threshold: float | None = None
    projection: float = 0.2
    groups: tuple[tuple[str, ...], ...] = ()

    def __post_init__(self) -> None:
        if self.threshold is not None and (-1 <= self.threshold <= 0 or self.threshold == 1):
            raise InputError(
                f"{self.threshold:g} is no threshold for species",
                "Give a share between 0 and 1, such as 0.2, or a ratio above 1 or below -1.",
            )
        if not 0 < self.projection < 1:
            raise InputError("the projection threshold is not between 0 and 1", "Try 0.2.")
        names = [name for group in self.groups for name in group]
        if len(set(names)) < len(names) or not all(self.groups):
            raise InputError("a group of wells is empty, or repeats a well", "Name each well once.")


@dataclass(frozen=True)
class FalloffSettings:
    """With no `bath`, the complex collides with its own kind. `grain` is in cm-1."""

    T: tuple[float, ...] = ()
    P: tuple[float, ...] = ()
    collisions: str | None = None
    efficiency: float = 1.0
    counting: str = "direct"
    rotations: str = "active"
    complex: Collider | None = None
    bath: Collider | None = None
    energy_down: EnergyDown | None = None
    grain: int | None = None
    measured: str | None = None
    where: Location | None = field(default=None, compare=False)
    wells: tuple[WellSettings, ...] = ()
    lumping: Lumping = Lumping()
    mess: MessGrid | None = None
    # The names of sides with several species, such as ("P1", ("OH", "C2H4")).
    sides: tuple[tuple[str, tuple[str, ...]], ...] = ()

    def of_well(self, name: str) -> WellSettings:
        """Its own settings, and the block's where it has none."""
        own = next((well for well in self.wells if well.name == name), WellSettings(name))
        return replace(
            own,
            complex=own.complex or self.complex,
            bath=own.bath or self.bath,
            energy_down=own.energy_down or self.energy_down,
        )

    def counts_directly(self, is_saddle: bool) -> bool:
        return self.counting == "direct" or (is_saddle and self.counting == "mixed")

    @property
    def is_strong(self) -> bool:
        has_steps = self.energy_down or any(well.energy_down for well in self.wells)
        return self.collisions == "strong" or (self.collisions is None and not has_steps)
