"""Rate laws. Rate constants are in mol, L and s, energies in J/mol and pressures in Pa."""

import math
from collections import Counter
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, replace
from itertools import groupby

from kinetix.constants import GAS_CONSTANT
from kinetix.errors import InputError
from kinetix.mechanism.pickles import accept_older_pickles
from kinetix.thermo.molecule import Molecule

TUNNELLING = ("none", "wigner", "eckart", "mess-eckart")
JOININGS = ("statistical", "least")

# Where the sign of a PLOG sum is sampled.
_PROBE_TEMPERATURES = (300.0, 400.0, 500.0, 700.0, 1000.0, 1500.0, 2000.0, 2500.0, 3000.0)


class RateLaw:
    """What the rest of Kinetix asks of a law, with the usual answers. A law is a frozen dataclass.

    One that `follows_pressure` holds all of that dependence itself, without [M]. One that
    `follows_mixture` also reads the concentrations of its `colliders`, and one that
    `follows_thermo` the thermo of the species that change. `when_strayed` says what a run did if
    the law's kernel marked a reaction; the equations follow it.
    """

    __slots__ = ()
    takes_third_body = follows_pressure = follows_mixture = follows_thermo = False
    when_strayed = ""

    @property
    def label(self) -> str:
        return type(self).__name__

    @property
    def terms(self) -> "tuple[Arrhenius, ...]":
        return ()

    @property
    def colliders(self) -> tuple[str, ...]:
        """The species that the law itself names."""
        return ()

    def with_colliders(self, names: Mapping[str, str]) -> "RateLaw":
        """With only these of its colliders, under the names that they map to."""
        return self

    def times(self, factor: float) -> "RateLaw":
        """The law that gives `factor` times the rate constant at every state. It may be zero."""
        cause = f"a rate that comes from a {self.label.replace('-', ' ')} cannot be multiplied"
        raise InputError(cause, "First write it as a formula with `kinetix convert`.")

    def doubts(self) -> Iterator[str]:
        """Warnings, each with {} for the equation."""
        yield from ()


@dataclass(frozen=True, slots=True)
class Arrhenius(RateLaw):
    """k = A T^b exp(-Ea/RT). A may be negative or zero."""

    A: float
    b: float = 0.0
    Ea: float = 0.0
    takes_third_body = True

    def __post_init__(self) -> None:
        if not (math.isfinite(self.A) and math.isfinite(self.b) and math.isfinite(self.Ea)):
            raise InputError("a rate parameter is not a finite number", "Check A, b and Ea.")

    @property
    def terms(self) -> "tuple[Arrhenius, ...]":
        return (self,)

    def times(self, factor: float) -> "Arrhenius":
        return replace(self, A=self.A * factor)


@dataclass(frozen=True, slots=True)
class Troe:
    """Fcent = (1 - A) exp(-T/T3) + A exp(-T/T1) + exp(-T2/T). A zero T drops its term."""

    A: float
    T3: float
    T1: float
    T2: float = 0.0


@dataclass(frozen=True, slots=True)
class Sri:
    """F = D T^E (A exp(-B/T) + exp(-T/C))^X with X = 1/(1 + log10(Pr)^2)."""

    A: float
    B: float
    C: float
    D: float = 1.0
    E: float = 0.0

    def __post_init__(self) -> None:
        if self.C < 0 or self.D < 0:
            raise InputError("an SRI parameter C or D is negative", "Check their order: A B C D E.")


@dataclass(frozen=True, slots=True)
class Tsang:
    """Troe's broadening with Fcent = A + B T."""

    A: float
    B: float = 0.0


@dataclass(frozen=True, slots=True)
class BathGas:
    """A species with a falloff curve of its own, which ends in the reaction's k_high."""

    name: str
    low: Arrhenius
    broadening: Troe | Sri | Tsang | None = None


@dataclass(frozen=True, slots=True)
class Falloff(RateLaw):
    """k = k_high F Pr/(1 + Pr), or k_low F/(1 + Pr) if chemically activated.

    Pr = k_low [M]/k_high. Without `broadening`, F = 1: Lindemann's form.

    Each of `bath_gases` gives k on its own curve, at the same [M], weighted by its mole fraction.
    `low` and `broadening` then serve the rest of the mixture.
    """

    low: Arrhenius
    high: Arrhenius
    broadening: Troe | Sri | Tsang | None = None
    chemically_activated: bool = False
    bath_gases: tuple[BathGas, ...] = ()
    takes_third_body = True

    def __post_init__(self) -> None:
        amplitudes = [self.low.A, self.high.A, *(gas.low.A for gas in self.bath_gases)]
        if min(amplitudes) < 0 < max(amplitudes):
            cause = "the low- and high-pressure limits have opposite signs"
            raise InputError(cause, "Give both the same sign.")
        if self.bath_gases and self.chemically_activated:
            raise InputError("a chemically activated rate has bath gases", "Give it one curve.")

    @property
    def label(self) -> str:
        form = type(self.broadening).__name__ if self.broadening else "Lindemann"
        return "chemically activated" if self.chemically_activated else form.replace("Sri", "SRI")

    @property
    def terms(self) -> tuple[Arrhenius, ...]:
        return self.low, self.high

    @property
    def colliders(self) -> tuple[str, ...]:
        return tuple(gas.name for gas in self.bath_gases)

    def with_colliders(self, names: Mapping[str, str]) -> "Falloff":
        gases = (replace(gas, name=names[gas.name]) for gas in self.bath_gases if gas.name in names)
        return replace(self, bath_gases=tuple(gases))

    def times(self, factor: float) -> "Falloff":
        # With both limits at zero, Pr would be 0/0.
        low, high = self.low.times(factor), self.high.times(factor or 1.0)
        gases = tuple(replace(gas, low=gas.low.times(factor)) for gas in self.bath_gases)
        return replace(self, low=low, high=high, bath_gases=gases)

    def curve_in(self, gas: BathGas) -> "Falloff":
        return Falloff(gas.low, self.high, gas.broadening)


accept_older_pickles(Falloff)


@dataclass(frozen=True, slots=True)
class PlogLevel:
    """The terms of a PLOG table that add at one pressure."""

    pressure: float
    terms: tuple[Arrhenius, ...]

    def signs(self) -> set[int]:
        """The signs (-1, 0, 1) that the sum takes between 300 and 3000 K."""
        signs = {(term.A > 0) - (term.A < 0) for term in self.terms if term.A}
        if len(signs) < 2:
            return signs or {0}
        sums = [self._scaled_sum(T) for T in _PROBE_TEMPERATURES]
        return {(total > 0) - (total < 0) for total in sums}

    def _scaled_sum(self, T: float) -> float:
        powers = [term.b * math.log(T) - term.Ea / (GAS_CONSTANT * T) for term in self.terms]
        largest = max(powers)
        return sum(t.A * math.exp(p - largest) for t, p in zip(self.terms, powers, strict=True))


@dataclass(frozen=True, slots=True)
class Plog(RateLaw):
    """Arrhenius terms at given pressures, as (pressure, term); ln k is linear in ln P between."""

    entries: tuple[tuple[float, Arrhenius], ...]
    label, follows_pressure = "PLOG", True
    when_strayed = "met a PLOG sum of zero or less, which counted as zero, in"

    def __post_init__(self) -> None:
        if not self.entries or not all(0 < pressure < math.inf for pressure, _ in self.entries):
            cause = "a PLOG table is empty or has a pressure that is not above zero"
            raise InputError(cause, "Give each rate a positive pressure.")

    @property
    def terms(self) -> tuple[Arrhenius, ...]:
        return tuple(term for _, term in self.entries)

    def times(self, factor: float) -> RateLaw:
        entries = tuple((pressure, term.times(factor)) for pressure, term in self.entries)
        return Plog(entries) if factor else Arrhenius(0.0)

    def doubts(self) -> Iterator[str]:
        signs, table = [level.signs() for level in self.levels()], "the PLOG table of {}"
        if all(level == {-1} for level in signs):
            yield f"{table} is negative throughout; its magnitude is interpolated"
        elif {-1} in signs:
            yield f"{table} changes sign between pressures; k itself is interpolated there"
        if any(level not in ({-1}, {1}) for level in signs):
            yield f"{table} sums to zero or less at some temperatures; the rate is zero there"

    def levels(self) -> tuple[PlogLevel, ...]:
        """The entries grouped by pressure, lowest first."""
        ordered = sorted(self.entries, key=lambda entry: entry[0])
        return tuple(
            PlogLevel(pressure, tuple(term for _, term in group))
            for pressure, group in groupby(ordered, key=lambda entry: entry[0])
        )


@dataclass(frozen=True, slots=True)
class Chebyshev(RateLaw):
    """log10 k as a Chebyshev series in 1/T (rows) and log P (columns)."""

    temperature_range: tuple[float, float]
    pressure_range: tuple[float, float]
    coefficients: tuple[tuple[float, ...], ...]
    follows_pressure = True
    when_strayed = "left the range of the Chebyshev fit, which was extrapolated, for"

    def __post_init__(self) -> None:
        for low, high in (self.temperature_range, self.pressure_range):
            if not 0 < low < high < math.inf:
                cause = f"the Chebyshev range {low:g} to {high:g} is empty or not above zero"
                raise InputError(cause, "Give the lower limit first.")
        lengths = {len(row) for row in self.coefficients}
        if len(lengths) != 1 or 0 in lengths:
            raise InputError(
                "the Chebyshev coefficients do not form a table",
                "Give every temperature row the same number of pressure coefficients.",
            )

    def times(self, factor: float) -> RateLaw:
        if not factor:
            return Arrhenius(0.0)
        (constant, *first_row), *rows = self.coefficients
        return replace(self, coefficients=((constant + math.log10(factor), *first_row), *rows))


@dataclass(frozen=True, slots=True)
class Collider:
    """A species with an efficiency relative to M. Without a `curve` of its own it has that of M."""

    name: str
    efficiency: Arrhenius
    curve: RateLaw | None = None

    def __post_init__(self) -> None:
        if self.efficiency.A < 0:
            raise InputError(f"the efficiency of {self.name} is negative", "Give zero or more.")
        if self.curve and not self.efficiency.A:
            cause = f"{self.name} has a rate of its own, but an efficiency of zero"
            raise InputError(cause, "Give it an efficiency above zero, or remove its rate.")


@dataclass(frozen=True, slots=True)
class LinearBurke(RateLaw):
    """The reduced-pressure linear mixture rule: k = sum of k_i(T, P e/e_i) x_i e_i/e.

    e = sum of x_i e_i is the efficiency of the mixture. `reference` is the curve of M, which
    stands for every species but `gases`. A curve is a PLOG, Chebyshev or Troe rate.
    """

    reference: RateLaw
    gases: tuple[Collider, ...] = ()
    label, follows_pressure, follows_mixture = "linear-Burke", True, True
    when_strayed = "extrapolated a collider's Chebyshev fit, or met a PLOG sum of zero or less, in"

    def __post_init__(self) -> None:
        if repeated := [name for name, n in Counter(("M", *self.colliders)).items() if n > 1]:
            raise InputError(f"the collider {repeated[0]} is listed twice", "Give each once.")
        for curve in self.curves:
            is_troe = isinstance(curve, Falloff) and curve.label == "Troe" and not curve.bath_gases
            if not (is_troe or isinstance(curve, Plog | Chebyshev)):
                cause = f"a collider has a {curve.label} rate"
                raise InputError(cause, "Give it a PLOG, Chebyshev or Troe rate.")

    @property
    def curves(self) -> tuple[RateLaw, ...]:
        return self.reference, *(gas.curve for gas in self.gases if gas.curve)

    @property
    def terms(self) -> tuple[Arrhenius, ...]:
        own = (term for curve in self.curves for term in curve.terms)
        return *own, *(gas.efficiency for gas in self.gases)

    @property
    def colliders(self) -> tuple[str, ...]:
        return tuple(gas.name for gas in self.gases)

    def with_colliders(self, names: Mapping[str, str]) -> "LinearBurke":
        gases = (replace(gas, name=names[gas.name]) for gas in self.gases if gas.name in names)
        return replace(self, gases=tuple(gases))

    def times(self, factor: float) -> "LinearBurke":
        if not factor:
            # Of the three kinds of curve, only falloff can be zero.
            return LinearBurke(Falloff(Arrhenius(0.0), Arrhenius(1.0), Troe(1.0, 1.0, 1e30)))
        gases = (replace(gas, curve=gas.curve and gas.curve.times(factor)) for gas in self.gases)
        return LinearBurke(self.reference.times(factor), tuple(gases))

    def doubts(self) -> Iterator[str]:
        for curve in self.curves:
            yield from curve.doubts()


@dataclass(frozen=True, slots=True)
class BlowersMasel(RateLaw):
    """k = A T^b exp(-Ea/RT), where Ea follows the enthalpy of reaction at T.

    `Ea0` is the barrier where that enthalpy is zero, and `w` the mean energy of the bond that
    breaks and the one that forms.
    """

    A: float
    b: float
    Ea0: float
    w: float
    label, takes_third_body, follows_thermo = "Blowers-Masel", True, True

    def __post_init__(self) -> None:
        if not all(map(math.isfinite, (self.A, self.b, self.Ea0, self.w))):
            raise InputError("a rate parameter is not a finite number", "Check A, b, Ea0 and w.")
        if self.w <= 0 or self.w == self.Ea0:
            cause = "the bond energy w is not above zero, or equals Ea0"
            raise InputError(cause, "Give w well above Ea0; 1000 kJ/mol serves if it is unknown.")

    @property
    def terms(self) -> tuple[Arrhenius, ...]:
        return (Arrhenius(self.A, self.b, self.Ea0),)

    def times(self, factor: float) -> "BlowersMasel":
        return replace(self, A=self.A * factor)

    def doubts(self) -> Iterator[str]:
        if not 0 <= 2 * self.Ea0 <= self.w:
            yield "the Ea0 of {} is not between 0 and w/2, as its rate law assumes; used as given"


@dataclass(frozen=True, slots=True)
class TransitionState(RateLaw):
    """Transition-state theory through `molecule`, from the reactants' thermo.

    `product_energy` is the products' ground level, for an Eckart barrier where they have no thermo.
    That barrier may have stated `depths`, and tunnelling may stop `cutoff` below its top.

    With other surfaces along the path in `variational`, the flux at each energy is the least of
    them all. That of an `outer` transition state is then joined to it, as `joining` says.
    """

    molecule: Molecule
    tunnelling: str = "none"
    product_energy: float | None = None
    depths: tuple[float, ...] = ()
    cutoff: float | None = None
    variational: tuple[Molecule, ...] = ()
    outer: Molecule | None = None
    joining: str = JOININGS[0]
    label = "transition-state"

    def __post_init__(self) -> None:
        if self.tunnelling != "none" and not self.molecule.imaginary_frequencies:
            raise InputError(
                "tunnelling needs the imaginary frequency",
                "List it among the transition state's `frequencies`, as a negative number.",
            )
        if min((*self.depths, 1.0 if self.cutoff is None else self.cutoff)) <= 0:
            raise InputError(
                "a depth or the cutoff of the tunnelling is not above zero",
                "Give how far each lies below the top of the barrier.",
            )
        if len({surface.zero for surface in self.surfaces}) > 1:
            raise InputError(
                "the surfaces of this barrier share no zero of energy", "Give each an `energy`."
            )

    @property
    def surfaces(self) -> tuple[Molecule, ...]:
        return self.molecule, *self.variational, *([self.outer] if self.outer else [])

    @property
    def top(self) -> float:
        """The highest ground level along the path, where tunnelling is counted from."""
        return max(surface.ground_energy for surface in (self.molecule, *self.variational))

    def with_surfaces(self, change: Callable[[Molecule], Molecule]) -> "TransitionState":
        path, outer = tuple(map(change, self.variational)), self.outer and change(self.outer)
        return replace(self, molecule=change(self.molecule), variational=path, outer=outer)


accept_older_pickles(TransitionState)
