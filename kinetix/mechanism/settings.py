"""The settings of a simulation, checked alike whether a file, a flag or an argument gives them."""

import operator
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import lru_cache, partial
from importlib import import_module
from typing import Any, NamedTuple

import numpy as np

from kinetix import units
from kinetix.errors import InputError, Location, Notice, suggest
from kinetix.mechanism.grammars.amounts import amount_pairs as amount_pairs
from kinetix.mechanism.grammars.amounts import read_amounts as read_amounts
from kinetix.mechanism.grammars.amounts import typed_amounts as typed_amounts
from kinetix.mechanism.keywords import SETTINGS, Setting, SettingValues
from kinetix.mechanism.warnings import MOST_CONCENTRATED, bare_numbers, too_concentrated
from kinetix.numerics.integrators import INTEGRATORS


class ReactorKind(NamedTuple):
    """Which terms of the balance equations a reactor has. Otherwise it holds T, or V."""

    is_adiabatic: bool
    is_isobaric: bool
    is_stirred: bool = False
    is_tube: bool = False

    @property
    def has_flow(self) -> bool:
        return self.is_stirred or self.is_tube


REACTOR_KINDS = {
    "isothermal": ReactorKind(is_adiabatic=False, is_isobaric=False),
    "constant-pressure": ReactorKind(is_adiabatic=True, is_isobaric=True),
    "constant-volume": ReactorKind(is_adiabatic=True, is_isobaric=False),
    "isothermal-constant-pressure": ReactorKind(is_adiabatic=False, is_isobaric=True),
    "stirred": ReactorKind(is_adiabatic=False, is_isobaric=True, is_stirred=True),
    "stirred-adiabatic": ReactorKind(is_adiabatic=True, is_isobaric=True, is_stirred=True),
    "plug-flow": ReactorKind(is_adiabatic=False, is_isobaric=True, is_tube=True),
}
REACTORS = tuple(REACTOR_KINDS)
METHODS = ("auto", *sorted(INTEGRATORS, key=lambda name: (INTEGRATORS[name].is_explicit, name)))

_HISTORIES = {name for name, setting in SETTINGS.items() if setting.form == "history"}
_DOUBTED = {"at", "concentrations", "third_body"}


@dataclass(frozen=True)
class Settings(SettingValues):
    """What is set, in Kinetix's units; the rest is None. `where` places each value in its file.

    `doubts` are warnings, each with the name of the field that it is about. `is_gas` marks
    concentrations that were worked out from a pressure.
    """

    where: Mapping[str, Location] = field(default_factory=dict, compare=False)
    # A plain default is a class attribute, which serves pickles that lack the field.
    doubts: tuple[tuple[str, Notice], ...] = field(default=(), compare=False)
    is_gas: bool = field(default=False, compare=False)

    @property
    def notices(self) -> list[Notice]:
        return [notice for _, notice in self.doubts]

    def given(self) -> dict[str, Any]:
        """The values that are set, by field name."""
        own = vars(self)
        return {key: own[key] for key in _READERS if key in own and own[key] is not None}

    @property
    def is_set(self) -> bool:
        return any(value is not None and key in _READERS for key, value in vars(self).items())

    def changed(self, **changes: Any) -> "Settings":
        """As `dataclasses.replace`, which would take a tenth of a small run."""
        return _settings_of({**vars(self), **changes})


def _settings_of(values: Mapping[str, Any]) -> Settings:
    """The fields that are left out are found on the class, as None."""
    settings = object.__new__(Settings)
    vars(settings).update(values)
    return settings


def read_settings(
    values: Mapping[str, object], where: Mapping[str, Location] | None = None
) -> Settings:
    """Check raw values and convert their units. Keys may be spelled with `-` or `_`."""
    parsed: dict[str, Any] = {}
    places: dict[str, Location] = {}
    doubts: list[tuple[str, Notice]] = []
    for key, value in values.items():
        if value is None and key in _READERS:
            continue
        name, place = key.replace("-", "_"), (where or {}).get(key)
        if name not in _READERS:
            known = [known.replace("_", "-") for known in _READERS]
            remedy = suggest(key, known, f"The settings are {', '.join(known)}.")
            raise InputError(f"unknown simulation setting {key!r}", remedy, place)
        if value is None:
            continue
        try:
            if name in _HISTORIES:
                parsed[name] = _history(name, value, place)
            else:
                is_text = type(value) is str
                parsed[name] = _read_text(name, value) if is_text else _READERS[name](value)
        except InputError as error:
            cause = error.cause.replace("this takes one", "a simulation takes one", 1)
            raise InputError(f"{key}: {cause}", error.remedy, error.where or place) from None
        if name in _DOUBTED and (found := _doubts(name, value, parsed[name], place)):
            doubts += ((name, notice) for notice in found)
        if place:
            places[name] = place
    mixtures = [name for name in ("X", "concentrations", "fuel") if name in parsed]
    if len(mixtures) > 1:
        raise InputError(
            f"{' and '.join(mixtures)} each set the initial mixture",
            "Give only one of them.",
            places.get(mixtures[-1]),
        )
    return _settings_of({**parsed, "where": places, "doubts": tuple(doubts)})


def _doubts(name: str, typed: Any, value: Any, place: Location | None) -> Sequence[Notice]:
    """Plain numbers, which loops of small runs pass, leave at once."""
    if name == "third_body":
        is_usual = value == "off" or value <= MOST_CONCENTRATED
        return () if is_usual else too_concentrated({"the third body": value}, place)
    if name == "concentrations" and value and max(value.values()) > MOST_CONCENTRATED:
        return too_concentrated(value, place)
    if type(typed) is str:
        return _text_doubts(name, typed, place)
    if name == "concentrations":
        return () if typed == value else bare_numbers(place, concentrations=typed_amounts(typed))
    is_plain = (
        typed.dtype == float
        if type(typed) is np.ndarray
        else type(typed) is list and typed == [*value]
    )
    return () if is_plain else bare_numbers(place, at=typed)


@lru_cache(maxsize=64)
def _text_doubts(name: str, text: str, place: Location | None) -> tuple[Notice, ...]:
    return tuple(bare_numbers(place, **{name: text if name == "at" else typed_amounts(text)}))


@lru_cache(maxsize=64)
def _read_text(name: str, text: str) -> object:
    """A loop of small runs would spend a tenth of its time reading the same mixture again."""
    return _READERS[name](text)


def read_choice(choices: tuple[str, ...], value: object) -> str:
    word = str(value).strip().lower().replace("_", "-")
    if word not in choices:
        raise InputError(f"{value!r} is not known", f"Choose from {', '.join(choices)}.")
    return word


def _between(low: float, high: float, value: object) -> float:
    number = units.quantity(value, units.NUMBER)
    if not low <= number <= high:
        raise InputError(f"{number:g} is out of range", f"Give a value from {low:g} to {high:g}.")
    return number


def _third_body(value: object) -> float | str:
    if value is False or str(value).strip().lower() == "off":
        return "off"
    return units.positive_quantity(value, units.CONCENTRATION)


def _output_times(value: object) -> tuple[float, ...]:
    times = units.quantity_list(value, units.TIME)
    if not times or times[0] < 0 or any(map(operator.ge, times, times[1:])):
        raise InputError(
            "the output times must rise, from zero or later", "List each time once, in order."
        )
    return times


def _steady_species(value: object) -> str | tuple[str, ...]:
    """`off`, `auto`, or names. A text of names stays whole: only the mechanism can split it."""
    if isinstance(value, bool):
        return "auto" if value else "off"
    if isinstance(value, str) and value.strip():
        return value.strip().lower() if value.strip().lower() in ("off", "auto") else value.strip()
    if isinstance(value, Iterable) and not isinstance(value, str | Mapping):
        return tuple(str(name) for name in value) or "off"
    raise InputError(f"{value!r} is not known", "Give off, auto or a list of species.")


def _ignition(value: object) -> str:
    word, _, argument = (part.strip() for part in str(value).partition(":"))
    if word.lower() == "max-dtdt" and not argument:
        return "max-dTdt"
    if word.lower() == "max" and argument and ":" not in argument:
        return f"max:{argument}"
    if word.lower() == "rise" and argument:
        # A difference of temperatures, so not `TEMPERATURE`, which would shift Celsius.
        rise = units.positive_quantity(
            argument.rstrip("°C"), units.Kind("temperature rise", "K", "'400 K'")
        )
        return f"rise:{rise:.15g}"
    return str(_grammar("criteria").read_rule(value))


def _grammar(name: str) -> Any:
    """Only a run that needs one waits for its import."""
    return import_module(f"kinetix.mechanism.grammars.{name}")


def _history(name: str, value: object, place: Location | None = None) -> object:
    histories = _grammar("histories")
    if place and histories.is_path(value):
        remedy = f"List the rows here, or give the table with --{name.replace('_', '-')}."
        raise InputError(f"{value!r} is not a list of rows", remedy)
    return histories.read_history(name, value)


def _positions(value: object) -> tuple[float, ...]:
    places = units.quantity_list(value, _KINDS["m"])
    if not places or any(map(operator.ge, places, places[1:])):
        raise InputError("the positions must rise", "List each position once, in order.")
    return places


def _held_species(value: object) -> str | tuple[str, ...]:
    if isinstance(value, str) and value.strip():
        return value.strip()
    is_list = isinstance(value, Iterable) and not isinstance(value, str | Mapping)
    if is_list and (names := tuple(map(str, value))):  # type: ignore[call-overload]
        return names
    raise InputError(f"{value!r} is not a list of species", "Give names, such as O2,H+.")


def _pressure_rise(value: object) -> float:
    """Shock tubes report it in per cent for each millisecond."""
    number, unit = units.split_quantity(value, _RATE)
    per_cent = 0.01 if unit.startswith("%") else 1.0
    unit = unit.removeprefix("%").strip()
    unit = f"1{unit}" if unit.startswith("/") else unit
    if number < 0 or (per_cent < 1 and not unit):
        raise InputError(f"{value!r} is not a rate of rise", f"Write it like {_RATE.example}.")
    return number * per_cent * (units.conversion_factor(unit, _RATE) if unit else 1.0)


def _heat_transfer(value: object) -> float:
    return units.positive_quantity(
        value.replace("W", "J/s") if isinstance(value, str) else value,
        units.Kind("heat transfer for each volume", "J/s/m^3/K", "'500 W/m3/K'"),
    )


_Reader = Callable[[object], object]
_FORMS: dict[str, _Reader] = {
    "reactor": partial(read_choice, REACTORS),
    "method": partial(read_choice, METHODS),
    "amounts": read_amounts,
    "concentrations": partial(read_amounts, kind=units.CONCENTRATION),
    "third body": _third_body,
    "times": _output_times,
    "steady species": _steady_species,
    "ignition": _ignition,
    "condition": lambda value: _grammar("criteria").read_condition(value),
    "feeds": lambda value: _grammar("dosing").read_doses("feed", value),
    "additions": lambda value: _grammar("dosing").read_doses("add", value),
    "held species": _held_species,
    "positions": _positions,
    "pressure rise": _pressure_rise,
    "heat transfer": _heat_transfer,
    "filling": partial(read_choice, ("inlet", "burnt")),
    "origin": partial(read_choice, ("compression", "start")),
}
_RATE = units.Kind("pressure rise", "1/s", "'2%/ms' or 20")
_KINDS = {
    kind.unit: kind
    for kind in (
        *(units.TEMPERATURE, units.PRESSURE, units.TIME, units.CONCENTRATION),
        units.Kind("length", "m", "'25 cm'"),
        units.Kind("velocity", "m/s", "'50 cm/s'"),
        units.Kind("volume", "L", "'100 mL'"),
    )
}


def _reader(name: str, setting: Setting) -> _Reader:
    if name in _HISTORIES:
        return partial(_history, name)
    if setting.form:
        return _FORMS[setting.form]
    if setting.limits:
        return partial(_between, *setting.limits)
    return partial(units.positive_quantity, kind=_KINDS[setting.unit])


_READERS = {name: _reader(name, setting) for name, setting in SETTINGS.items()}
