"""The `falloff` block: how a mechanism's wells collide, and where to evaluate them."""

from dataclasses import dataclass, field

from kinetix.errors import Location

COLLISIONS = ("master", "strong")
COUNTINGS = ("direct", "whitten-rabinovitch", "mixed")
ROTATIONS = ("active", "adiabatic")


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
    """The mean step down, alpha (T/T0)^n, in cm-1."""

    alpha: float
    T0: float = 300.0
    n: float = 0.0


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

    def counts_directly(self, is_saddle: bool) -> bool:
        return self.counting == "direct" or (is_saddle and self.counting == "mixed")

    @property
    def is_strong(self) -> bool:
        return self.collisions == "strong" or (self.collisions is None and not self.energy_down)
