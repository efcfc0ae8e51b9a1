"""One fully specified run: the caller's settings over the file's, checked against the mechanism."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import numpy as np

from kinetix.constants import GAS_CONSTANT_LITRE_PASCAL
from kinetix.errors import InputError, Notice
from kinetix.mechanism import mixtures
from kinetix.mechanism.keywords import SETTINGS
from kinetix.mechanism.model import Mechanism
from kinetix.mechanism.settings import REACTOR_KINDS, ReactorKind, Settings
from kinetix.numerics.compiled.jit import Floats
from kinetix.reactors.qss.forced import ForcedSet, force

if TYPE_CHECKING:
    from kinetix.mechanism.operation.drive import Drive

DEFAULT_RTOL = float(SETTINGS["rtol"].default)
DEFAULT_ATOL = float(SETTINGS["atol"].default)
DEFAULT_QSS_TOLERANCE = float(SETTINGS["qss_tolerance"].default)
DEFAULT_PHI = float(SETTINGS["phi"].default)
MAX_STORED_VALUES = 100_000_000

# Stands in for the temperature of a scheme in which nothing depends on it.
ANY_TEMPERATURE = 298.15
_LOWEST_DEFAULT_ATOL = 1e-40
_NO_NOTICES: Sequence[Notice] = ()
_ENDS = ("time", "at", "until", "ignition")
# What the file's settings lose when the caller sets a key.
_SUPERSEDES = {
    "X": ("Y", "concentrations", "fuel", "oxidizer", "phi"),
    "Y": ("X", "concentrations", "fuel", "oxidizer", "phi"),
    "concentrations": ("X", "Y", "P", "fuel", "oxidizer", "phi"),
    "fuel": ("X", "Y", "concentrations"),
    "time": ("at",),
    "at": ("time",),
    "residence_time": ("temperature_profile", "velocity", "positions", "time", "at"),
    "temperature_profile": ("residence_time", "temperature_history", "positions", *_ENDS),
    "volume_history": ("pressure_rise",),
    "pressure_rise": ("volume_history", "delay_from"),
}
_THERMAL_RULES = ("max-dTdt", "rise:")
_NAMES = list(SETTINGS)
_OPERATION = frozenset(_NAMES[_NAMES.index("residence_time") :])
_STATE_FLAGS = (
    'Give -T, -P and -X "CH4:1,O2:2,N2:7.52" (or --fuel and --phi), or -T and '
    '--concentrations "A:0.1", or set them in the file\'s `simulation` block.'
)


@dataclass(frozen=True)
class Case:
    """`start` holds the concentrations, whose sum is `total`, then T. With no `end_time`, the run
    goes on until it settles. `atol` is in mol/L. `mechanism` has polynomials in place of molecules.

    In a flow reactor `start` is the inlet. `drive` is None where the closed equations serve.
    `ignition` and `until` are rules, as `mechanism/grammars/criteria.py` writes them.
    `pending` are the settings from which `simulate.resolve_case` has yet to work those three out.
    """

    mechanism: Mechanism
    reactor: str
    start: Floats
    total: float
    has_temperature: bool
    third_body: float | None
    end_time: float | None
    output_times: Floats | None
    method: str
    rtol: float
    atol: float
    is_reduced: bool
    forced: ForcedSet | None
    qss_tolerance: float
    ignition: str | None
    notices: tuple[Notice, ...]
    kind: ReactorKind
    drive: "Drive | None" = None
    residence_time: float | None = None
    until: str | None = None
    pending: Settings | None = None

    @property
    def isobar(self) -> float:
        """P/R in mol K/L at constant pressure, and otherwise zero."""
        return self.total * float(self.start[-1]) if self.kind.is_isobaric else 0.0

    @property
    def ramp_floor(self) -> float:
        """Where orders below one turn linear: a trace, yet far enough above atol to be resolved."""
        return min(max(1e-10 * self.total, self.atol), 1e3 * self.atol)

    def changed(self, **changes: Any) -> "Case":
        """As `dataclasses.replace`, at a tenth of its cost."""
        case = object.__new__(Case)
        vars(case).update(vars(self), **changes)
        return case

    def moved_to(self, T: float, P: float) -> "Case":
        """The same mixture at another state, for a mechanism that needs no fitting."""
        scale = P / (GAS_CONSTANT_LITRE_PASCAL * T * self.total)
        start = self.start * scale
        start[-1] = T
        return self.changed(start=start, total=self.total * scale, atol=self.atol * scale)

    def in_full(self) -> "Case":
        """The same case with no species steady."""
        takes_bdf = self.method == "polak" or (self.is_reduced and self.method == "auto")
        return self.changed(
            method="bdf" if takes_bdf else self.method, is_reduced=False, forced=None
        )


def resolve(
    mechanism: Mechanism, given: Settings, reach: tuple[float, float] | None = None
) -> Case:
    """`reach` is for the networks of an adiabatic run: the temperatures to fit them over."""
    settings = merged(mechanism.simulation, mixtures.third_body_apart(mechanism, given))
    is_driven = is_operated(settings)
    reactor = _reactor(mechanism, settings, is_driven)
    kind, dosed = REACTOR_KINDS[reactor], []
    if is_driven := is_driven or kind.has_flow:
        from kinetix.mechanism.grammars import dosing
        from kinetix.mechanism.operation import suitability

        settings = suitability.checked(settings, reactor, given)
        dosed = dosing.dosed_concentrations(settings.feed or (), settings.add or ())
        if kind.has_flow and _is_liquid(mechanism, settings):
            kind = kind._replace(is_isobaric=False)
    concentrations = _concentrations(mechanism, settings)
    amounts = concentrations.tolist()
    total, scarcest = math.fsum(amounts), min(filter(None, amounts), default=math.inf)
    if (kind.is_adiabatic or kind.is_isobaric or kind.has_flow) and not total:
        raise InputError(f"a {reactor} reactor cannot start empty", _STATE_FLAGS)
    if settings.T is None and (kind.is_adiabatic or mechanism.needs_temperature):
        raise InputError("the rates depend on the temperature, which is not set", "Give -T.")
    method = settings.method or SETTINGS["method"].default
    qss = settings.qss or ("auto" if method == "polak" else "off")
    T = settings.T or ANY_TEMPERATURE
    third_body = settings.third_body if isinstance(settings.third_body, float) else None
    P = (third_body or total) * GAS_CONSTANT_LITRE_PASCAL * T
    is_ramped = settings.temperature_history or settings.temperature_profile
    runnable, notices = mechanism, _NO_NOTICES
    if mechanism.needs_fitting:
        from kinetix.theory.polynomial_form import for_reactor

        is_isothermal = not (kind.is_adiabatic or is_ramped)
        runnable, notices = for_reactor(mechanism, T, P, is_isothermal, reach)
    forced = output_times = None
    if qss not in ("auto", "off"):
        with _placed(settings, "qss"):
            forced = force(runnable, qss, concentrations, not kind.is_isobaric)
    if settings.at is not None:
        with _placed(settings, "at"):
            output_times = _output_times(mechanism, settings)
    ignition = _ignition(kind, settings.ignition)
    is_plain = not (is_driven or settings.until) and _is_common(mechanism, ignition)
    if given.ignition and not ignition:
        raise InputError(
            f"an isothermal reactor has no ignition by {given.ignition}",
            "Use max:SPECIES, or an adiabatic reactor.",
        )
    if dosed:
        atol = _absolute_tolerance(settings.atol, total or max(dosed), min(scarcest, *dosed))
    else:
        atol = _absolute_tolerance(settings.atol, total or 1.0, scarcest)
    # A frozen dataclass sets its fields one by one, which a small run would feel.
    return object.__new__(Case).changed(
        mechanism=runnable,
        reactor=reactor,
        start=np.array([*amounts, T]),
        total=total,
        has_temperature=settings.T is not None,
        third_body=third_body,
        end_time=settings.time or (settings.at[-1] if settings.at else None),
        output_times=output_times,
        method=method,
        rtol=settings.rtol or DEFAULT_RTOL,
        atol=atol,
        is_reduced=qss != "off",
        forced=forced,
        qss_tolerance=settings.qss_tolerance or DEFAULT_QSS_TOLERANCE,
        ignition=ignition,
        notices=(*settings.notices, *notices, *_doubts(mechanism, given, amounts, scarcest, atol)),
        kind=kind,
        residence_time=settings.residence_time,
        pending=None if is_plain else settings,
    )


def is_operated(settings: Settings) -> bool:
    """Whether they set a flow, a history, a wall or any dosing."""
    own = vars(settings)
    return not _OPERATION.isdisjoint(own) and any(own.get(key) is not None for key in _OPERATION)


def _is_liquid(mechanism: Mechanism, settings: Settings) -> bool:
    is_solution = settings.concentrations is not None and not settings.is_gas
    return is_solution and bool(mechanism.without_thermo)


def _absolute_tolerance(share: float | None, total: float, scarcest: float) -> float:
    """By default low enough to follow the scarcest starting species, such as a seed or a solute."""
    if share:
        return share * total
    return max(min(DEFAULT_ATOL * total, DEFAULT_RTOL * scarcest), _LOWEST_DEFAULT_ATOL * total)


def _doubts(
    mechanism: Mechanism, given: Settings, amounts: list[float], scarcest: float, atol: float
) -> Iterator[Notice]:
    if scarcest < 100 * atol:
        yield Notice(
            f"{mechanism.species[amounts.index(scarcest)].name} starts at {scarcest:.3g} mol/L, "
            "too little to be followed unless it multiplies; lower --atol if it matters"
        )
    yield from mixtures.kept_third_body(mechanism, given)
    stated = mechanism.simulation.T
    is_moved = stated is not None and given.T not in (None, stated)
    if is_moved and not mechanism.needs_temperature:
        yield Notice(
            f"no rate constant depends on the temperature: they stay those of {stated:g} K"
        )


def merged(defaults: Settings, given: Settings) -> Settings:
    if not defaults.is_set:
        return given
    if given.reactor and is_operated(defaults):
        from kinetix.mechanism.operation.suitability import without_misfits

        defaults = without_misfits(defaults, given.reactor)
    changes: dict[str, Any] = {}
    where, doubts = dict(defaults.where), given.doubts
    for key, value in vars(given).items():
        if value is not None and key in SETTINGS:
            changes[key] = value
            for lost in _SUPERSEDES.get(key, ()):
                changes.setdefault(lost)
    for key in where.keys() & changes:
        del where[key]
    if defaults.doubts:
        doubts = (*(pair for pair in defaults.doubts if pair[0] not in changes), *doubts)
    return defaults.changed(**changes, where=where, doubts=doubts, is_gas=given.is_gas)


class _placed:
    """Points an error at the line of the file that set `key`, if the file did."""

    def __init__(self, settings: Settings, key: str) -> None:
        self.where = settings.where.get(key)

    def __enter__(self) -> None:
        """A class, because a generator's context costs ten times as much."""

    def __exit__(self, kind: object, error: object, trace: object) -> None:
        if isinstance(error, InputError):
            raise error.at(self.where) from None


def _reactor(mechanism: Mechanism, settings: Settings, is_driven: bool) -> str:
    bare, reactor = mechanism.without_thermo, settings.reactor
    if is_driven and not reactor:
        from kinetix.mechanism.operation.suitability import default_reactor

        reactor = default_reactor(settings, not bare)
    reactor = reactor or ("isothermal" if bare else "constant-pressure")
    if bare and REACTOR_KINDS[reactor].is_adiabatic:
        raise InputError(
            f"a {reactor} reactor needs thermo data for every species, and {bare[0]} has none",
            "Use --reactor isothermal, or add the data.",
            settings.where.get("reactor"),
        )
    return reactor


def _concentrations(mechanism: Mechanism, settings: Settings) -> Floats:
    if settings.fuel is None and (settings.oxidizer is not None or settings.phi is not None):
        place = settings.where.get("phi") or settings.where.get("oxidizer")
        raise InputError("an oxidizer or equivalence ratio needs a fuel", "Give --fuel.", place)
    if settings.concentrations is not None:
        if settings.P is not None:
            raise InputError(
                "the concentrations already fix the pressure",
                "Leave out -P, or give the mixture with -X.",
                settings.where.get("P"),
            )
        with _placed(settings, "concentrations"):
            return mixtures.amounts_vector(mechanism, settings.concentrations)
    if settings.X is not None:
        with _placed(settings, "X"):
            amounts = mixtures.amounts_vector(mechanism, settings.X)
    elif settings.Y is not None:
        with _placed(settings, "Y"):
            amounts = mixtures.moles_in(mechanism, mixtures.amounts_vector(mechanism, settings.Y))
    elif settings.fuel is not None:
        oxidizer, phi = settings.oxidizer or mixtures.AIR, settings.phi
        with _placed(settings, "fuel"):
            amounts = mixtures.fuel_mixture(
                mechanism, settings.fuel, oxidizer, DEFAULT_PHI if phi is None else phi
            )
    else:
        raise InputError(f"{mechanism.name} sets no initial state", _STATE_FLAGS)
    if settings.T is None or settings.P is None:
        flags = {'-T (as "1000 K")': settings.T, '-P (as "1 atm")': settings.P}
        missing = " and ".join(flag for flag, value in flags.items() if value is None)
        raise InputError(
            "mole or mass fractions need a temperature and a pressure", f"Give {missing}."
        )
    return mixtures.gas_concentrations(amounts, settings.T, settings.P)


def _output_times(mechanism: Mechanism, settings: Settings) -> Floats:
    assert settings.at is not None
    if settings.time is not None and settings.at[-1] > settings.time * (1 + 1e-12):
        raise InputError(
            f"the output time {settings.at[-1]:g} s is after the end, {settings.time:g} s",
            "Raise --time, or leave it out.",
        )
    if settings.time is None and settings.at[-1] == 0:
        raise InputError("the only output time is zero", "Add a later one.")
    if len(settings.at) * len(mechanism.species) > MAX_STORED_VALUES:
        raise InputError(
            f"{len(settings.at):,} output times would hold over {MAX_STORED_VALUES:,} numbers",
            "Ask for fewer.",
        )
    return np.minimum(settings.at, settings.time or np.inf)


def _ignition(kind: ReactorKind, rule: str | None) -> str | None:
    if rule and not rule.startswith(_THERMAL_RULES):
        return rule
    default = None if kind.is_stirred else SETTINGS["ignition"].default
    return (rule or default) if kind.is_adiabatic else None


def _is_common(mechanism: Mechanism, rule: str | None) -> bool:
    """Whether it needs neither spelling out nor checking."""
    if rule is None or rule.startswith(_THERMAL_RULES):
        return True
    return rule.startswith("max:") and rule[4:] in mechanism.species_names
