"""Every setting of a run, and which functions take it. Files, `help()` and flags follow from here.

A setting is a field of `SettingValues`, and a line in one of the groups of keywords below it.
`kinetix --help` reads this module, so it must not import NumPy, as `units` does.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, fields
from typing import TYPE_CHECKING, Any, NamedTuple, TypedDict

if TYPE_CHECKING:
    from os import PathLike

    from numpy.typing import ArrayLike

    from kinetix.units import Quantity

    Mixture = Mapping[str, float] | Mapping[str, Quantity] | str
    History = str | PathLike[str] | ArrayLike | Sequence[Sequence[Quantity]] | Mapping[Any, Any]

MAX_PHI = 1e6


class Setting(NamedTuple):
    """A positive quantity in `unit`, a number within `limits`, or one of `settings._FORMS`.

    `default` is what holds if neither the caller nor the file says. `flags` replace `--the-name`.
    """

    metavar: str
    help: str
    default: str = ""
    unit: str = ""
    limits: tuple[float, float] | None = None
    form: str = ""
    flags: str = ""
    is_hidden: bool = False

    @property
    def description(self) -> str:
        return f"{self.help} Default: {self.default}.".lstrip() if self.default else self.help


def _setting(metavar: str, help: str, default: str = "", **more: Any) -> Any:
    # None is then a class attribute, which serves pickles that lack the field.
    return field(default=None, metadata={"setting": Setting(metavar, help, default, **more)})


@dataclass(frozen=True)
class SettingValues:
    """The settings once they are read, in the order in which they are listed everywhere."""

    reactor: str | None = _setting(
        "KIND",
        "isothermal, constant-pressure, constant-volume, isothermal-constant-pressure, stirred, "
        "stirred-adiabatic or plug-flow.",
        "constant-pressure if every species has thermo data, else isothermal",
        form="reactor",
    )
    T: float | None = _setting("K", "Such as 1000 or 230.4C.", unit="K", flags="-T --temperature")
    P: float | None = _setting(
        "PA", 'Such as 101325 or "20 atm".', unit="Pa", flags="-P --pressure"
    )
    X: Mapping[str, float] | None = _setting(
        "LIST", 'Initial mole fractions: "CH4:1,O2:2,N2:7.52".', form="amounts", flags="-X"
    )
    concentrations: Mapping[str, float] | None = _setting(
        "LIST", 'Initial mol/L, in place of -P and -X: "A:0.1".', form="concentrations"
    )
    fuel: Mapping[str, float] | None = _setting(
        "LIST", 'In place of -X: CH4, or "CH4:9,C2H6:1".', form="amounts"
    )
    oxidizer: Mapping[str, float] | None = _setting(
        "LIST", "", 'air, "O2:1,N2:3.76"', form="amounts"
    )
    phi: float | None = _setting("RATIO", "Equivalence ratio.", "1", limits=(0.0, MAX_PHI))
    third_body: float | str | None = _setting(
        "MOL/L",
        "A fixed [M], or off to let it follow the mixture.",
        unit="mol/L",
        form="third body",
    )
    time: float | None = _setting(
        "S", "When to stop, such as 10ms.", "once it has settled", unit="s"
    )
    at: tuple[float, ...] | None = _setting(
        "LIST",
        "Output times: 1ms,2ms or first:last:count[:log].",
        "the solver's steps",
        unit="s",
        form="times",
    )
    method: str | None = _setting(
        "NAME",
        "auto, bdf, radau, rodas, or polak: explicit, on the reduced system.",
        "auto",
        form="method",
    )
    rtol: float | None = _setting("R", "Relative tolerance.", "1e-8", limits=(1e-13, 0.1))
    atol: float | None = _setting(
        "A",
        "Absolute tolerance, as a share of the initial total amount.",
        "1e-15",
        limits=(1e-100, 0.1),
    )
    qss: str | tuple[str, ...] | None = _setting(
        "SET", "Quasi-steady species: off, auto, or names to force (H,Br).", form="steady species"
    )
    qss_tolerance: float | None = _setting(
        "E", "Error allowed to a steady species.", "1e-3", limits=(1e-8, 0.5)
    )
    ignition: str | None = _setting(
        "RULE",
        "max-dTdt, max-dPdt or rise:400; or max, min, half-max, steepest, steepest-fall, "
        "intercept or fall-intercept of P, T or a species, as max:OH; or relative:OH:0.1, "
        "reaches:OH:10ppm or conversion:CH4:50%.",
        "max-dTdt",
        form="ignition",
    )
    until: str | None = _setting(
        "CONDITION",
        "Stop at a conversion (A:90%), a concentration (B:0.1) or a temperature (T:1500).",
        form="condition",
    )
    # From here on, those of open and driven reactors.
    residence_time: float | None = _setting("S", "Mass in the reactor over mass flow.", unit="s")
    filled_with: str | None = _setting(
        "GAS",
        "What a stirred reactor holds at the start: inlet or burnt.",
        "burnt if it is adiabatic, else inlet",
        form="filling",
    )
    temperature_profile: str | None = _setting(
        "TABLE", 'T along a tube: a file, or "0:300,20cm:1300,60cm:400".', form="history"
    )
    velocity: float | None = _setting("M/S", "At the inlet of that tube.", unit="m/s")
    positions: tuple[float, ...] | None = _setting(
        "LIST", "Output positions in that tube.", "the solver's steps", unit="m", form="positions"
    )
    temperature_history: str | None = _setting(
        "TABLE", 'T against time: a file, or "0:300,10min:400".', form="history"
    )
    volume_history: str | None = _setting(
        "TABLE", 'V against time: a file, or "0:10,30ms:1,100ms:1.1".', form="history"
    )
    delay_from: str | None = _setting(
        "MOMENT",
        "With a volume history: compression (the smallest volume) or start.",
        "compression",
        form="origin",
    )
    pressure_rise: float | None = _setting(
        "RATE", "That of a shock tube, such as 2%/ms.", unit="1/s", form="pressure rise"
    )
    heat_transfer: float | None = _setting(
        "W/M3/K", "To the wall: U times area over volume.", unit="W/m3/K", form="heat transfer"
    )
    wall_temperature: float | None = _setting("K", "", "that of the start", unit="K")
    volume: float | None = _setting("L", "At the start, such as 100mL.", unit="L")
    feed: tuple[str, ...] | None = _setting(
        "TEXT", '"B:2 at 1 mL/min from 0 to 30 min"; semicolons part several.', form="feeds"
    )
    add: tuple[str, ...] | None = _setting(
        "TEXT", '"5 mL of B:2 at 10 min", or "B:0.1 at 10 min" for no volume.', form="additions"
    )
    hold: str | tuple[str, ...] | None = _setting(
        "LIST", "Species that keep their starting concentration.", form="held species"
    )


# The keywords, typed as a caller gives them. The groups without an underscore are those of the
# functions and their commands.
class _Amounts(TypedDict, total=False):
    X: Mixture | None
    concentrations: Mixture | None


class _EveryRun(_Amounts, total=False):
    reactor: str | None


class _TimedRun(_EveryRun, total=False):
    fuel: Mixture | None
    oxidizer: Mixture | None
    time: Quantity | None


class _AbsoluteTolerance(TypedDict, total=False):
    atol: Quantity | None


class _Solver(_AbsoluteTolerance, total=False):
    method: str | None
    rtol: Quantity | None


class _Ignition(TypedDict, total=False):
    ignition: str | None


class _Operation(TypedDict, total=False):
    filled_with: str | None
    temperature_history: History | None
    volume_history: History | None
    pressure_rise: Quantity | None
    heat_transfer: Quantity | None
    wall_temperature: Quantity | None
    volume: Quantity | None
    feed: str | Sequence[str] | None
    add: str | Sequence[str] | None
    hold: str | Sequence[str] | None


class _Residence(TypedDict, total=False):
    residence_time: Quantity | None


class _Tube(TypedDict, total=False):
    temperature_profile: History | None
    velocity: Quantity | None


class _Origin(TypedDict, total=False):
    delay_from: str | None


class StateKeywords(_Amounts, total=False):
    T: Quantity | None
    P: Quantity | None
    third_body: Quantity | None


class BenchKeywords(StateKeywords, _TimedRun, total=False):
    phi: Quantity | None


class PathwayKeywords(BenchKeywords, _Solver, _Operation, _Residence, _Tube, total=False):
    at: ArrayLike | None
    positions: ArrayLike | None
    until: str | None
    qss: str | Sequence[str] | None


class SensitivityKeywords(PathwayKeywords, _Ignition, _Origin, total=False):
    """Those of `simulate` that bear on the full equations."""


class SimulateKeywords(SensitivityKeywords, total=False):
    qss_tolerance: Quantity | None


class FitKeywords(
    StateKeywords, _EveryRun, _AbsoluteTolerance, _Operation, _Residence, total=False
):
    """The tables give the times, and the fit chooses rtol."""


class ReduceKeywords(_TimedRun, _Solver, _Ignition, total=False):
    """Those of a sweep of closed reactors, with another default for rtol."""


class DelayKeywords(ReduceKeywords, _Operation, _Origin, total=False):
    """What the cases share. T, P and phi are the axes, which take arrays."""


class SweepKeywords(DelayKeywords, _Tube, total=False):
    """The residence time is a further axis."""

    until: str | None


SETTINGS: dict[str, Setting] = {f.name: f.metadata["setting"] for f in fields(SettingValues)}

# Where a setting means something else than it does to `simulate`.
_Rewording = dict[str, dict[str, Any]]
_STIFF: _Rewording = {"method": {"help": "auto, bdf, radau or rodas."}}
_FULL: _Rewording = _STIFF | {"qss": {"help": "Has no effect here.", "is_hidden": True}}
_WAITING = _STIFF | {"time": {"help": "How long to wait for ignition.", "default": "100 s"}}
_REWORDED: dict[type, _Rewording] = {
    PathwayKeywords: _FULL,
    SensitivityKeywords: {
        **_FULL,
        "time": {"help": "When to take --of; or how long to wait for ignition.", "default": ""},
        "until": {"help": "In place of a delay, the time to A:90%, B:0.1 or T:1500."},
        "positions": {"is_hidden": True},
        "at": {"metavar": "S", "help": "Also when to take --of.", "default": ""},
    },
    DelayKeywords: _WAITING,
    SweepKeywords: _WAITING
    | {"until": {"help": "In place of a delay, the time to A:90% or T:1500."}},
    ReduceKeywords: _WAITING | {"rtol": {"default": "1e-5, or less if needed"}},
}


def settings_in(group: type) -> dict[str, Setting]:
    """The settings of a group of keywords, worded for it."""
    changes = _REWORDED.get(group, {})
    names = [name for name in SETTINGS if name in group.__annotations__]
    return {name: SETTINGS[name]._replace(**changes.get(name, {})) for name in names}
