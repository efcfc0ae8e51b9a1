"""The global keywords and collision blocks of a MESS file as a `falloff` block."""

import re
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from kinetix.errors import Notice, placed_at
from kinetix.formats.mess.entries import ENERGY, KELVIN, LENGTH, MASS, PRESSURE, WAVENUMBER, Entry
from kinetix.formats.mess.parser import MAX_COUNT
from kinetix.mechanism.falloff import (
    MAX_EXPONENTIALS,
    Collider,
    EnergyDown,
    FalloffSettings,
    Lumping,
    MessGrid,
    WellSettings,
)

_DEFAULT_THRESHOLD = -2.0
_DEFAULT_CUTOFF = 10.0
# In amu; files round their masses.
_SAME_MASS = 0.6
_GRID = {
    "EnergyStepOverTemperature": "energy_step",
    "ExcessEnergyOverTemperature": "excess_energy",
    "WellCutoff": "well_cutoff",
    "WellExtension": "well_extension",
    "ExtensionCorrection": "extension_correction",
}
_METHODS = ("direct", "well-reduction", "low-eigenvalue")


def _energy_down(block: Entry) -> EnergyDown:
    factors = block.require("Factor").positives(WAVENUMBER)
    powers = block.require("Power").values(count=len(factors))
    if len(factors) > MAX_EXPONENTIALS or not all(1 <= alpha <= 1e5 for alpha in factors):
        raise block.error(
            "Factor is out of range, or has too many values",
            f"Give up to {MAX_EXPONENTIALS}; usual are 50 to 1000 1/cm.",
        )
    if max(map(abs, powers)) > 5:
        raise block.error("Power is out of range", "Usual are 0 to 1.")
    fractions = block.require("Fraction").positives(count=len(factors)) if factors[1:] else [1.0]
    cutoff = block.positive("ExponentCutoff") or _DEFAULT_CUTOFF
    first, *others = zip(factors, powers, fractions, strict=True)
    rest = tuple(EnergyDown(alpha, 300.0, n, cutoff, share) for alpha, n, share in others)
    return EnergyDown(first[0], 300.0, first[1], cutoff, first[2], rest)


def _collisions(parent: Entry, mass: float) -> dict[str, Any]:
    values: dict[str, Any] = {}
    if block := parent.get("EnergyRelaxation"):
        values["energy_down"] = _energy_down(block)
    if block := parent.get("CollisionFrequency"):
        kinds = {"Sigmas": LENGTH, "Epsilons": KELVIN, "Masses": MASS}
        columns = [block.require(key).positives(units, 2) for key, units in kinds.items()]
        # Files list the two in either order. The formulas do not care, but whoever changes the
        # bath of a converted file does: the complex has the wells' mass, or else the greater.
        rows = zip(*columns, strict=True)
        pair = sorted(rows, key=lambda row: (abs(row[2] - mass) < _SAME_MASS, row[2]))
        values["bath"], values["complex"] = (Collider(*row) for row in pair)
    return values


def _well(well: Entry, shared: dict[str, Any], mass: float) -> WellSettings:
    own = _collisions(well, mass)
    for key, block in (("energy_down", "EnergyRelaxation"), ("bath", "CollisionFrequency")):
        if key not in own | shared:
            raise well.error(f"{well.title} has no {block}", "Give one in the Model or the Well.")
    return WellSettings(
        well.words[0],
        **{key: value for key, value in own.items() if value != shared.get(key)},
        escape=bool(well.get("Escape")),
        extension_cap=well.positive("WellExtensionCap", ENERGY),
        extended=not well.all("NoWellExtension"),
    )


def _groups(scheme: Entry, wells: Sequence[str]) -> tuple[tuple[str, ...], ...]:
    name = re.compile("|".join(map(re.escape, sorted(wells, key=len, reverse=True))))
    for word in scheme.words:
        if name.sub("", word).strip("+,:;&") or not name.search(word):
            raise scheme.error(
                f"{word!r} is not made of the names of wells", "Write each species like W1+W2."
            )
    return tuple(tuple(name.findall(word)) for word in scheme.words)


def _lumping(root: Entry, wells: Sequence[str]) -> Lumping:
    given = root.get("ChemicalEigenvalueMax", "ChemicalThreshold")
    scheme = root.get("DefaultReductionScheme")
    with placed_at((given or scheme or root).where):
        return Lumping(
            given.values(count=1)[0] if given else _DEFAULT_THRESHOLD,
            root.positive("WellProjectionThreshold") or Lumping.projection,
            _groups(scheme, wells) if scheme else (),
        )


def _grid(root: Entry, model: Entry) -> MessGrid:
    root.require("EnergyStepOverTemperature", "EnergyStep")
    flags = model.get("EnergyRelaxationFlags")
    if flags and flags.words != ["down"]:
        raise flags.error(
            f"Kinetix does not model EnergyRelaxationFlags {' '.join(flags.words)}",
            "Give `down` alone, or no flags.",
        )
    grid = MessGrid(kernel="down" if flags else "mess")
    for keyword, field in _GRID.items():
        if given := root.get(keyword):
            value: dict[str, Any] = {field: (given.values() or [0.0])[0]}
            with placed_at(given.where):
                grid = replace(grid, **value)
    return grid


def _temperatures(root: Entry) -> tuple[float, ...]:
    given = root.require("TemperatureList", "TemperatureArray")
    values = given.positives({"K": 1.0}, 3 if given.keyword == "TemperatureArray" else None)
    if given.keyword == "TemperatureArray":
        first, last, step = values
        if not 0 <= (steps := (last - first) / step) < MAX_COUNT:
            raise given.error("the array is empty or too long", "Give the first, last and step.")
        values = [first + n * step for n in range(int(steps) + 1)]
    return tuple(sorted(set(values)))


def read_settings(root: Entry, mass: float, notices: list[Notice]) -> FalloffSettings:
    """`mass` is that of the wells."""
    model = root.require("Model")
    if (method := root.get("CalculationMethod")) and method.word() != _METHODS[0]:
        if method.word() not in _METHODS:
            raise method.error(f"there is no CalculationMethod {method.word()}", "Write direct.")
        message = f"{method.word()} approximates the master equation, which is solved directly here"
        notices.append(method.notice(message))
    if grain := root.positive("EnergyStep", WAVENUMBER):
        message = "today's MESS no longer has EnergyStep; it is taken as the grain"
        notices.append(root.require("EnergyStep").notice(message))
    root.positive("EnergyStepOverTemperature")
    shared = _collisions(model, mass)
    wells = [_well(well, shared, mass) for well in model.all("Well")]
    return FalloffSettings(
        T=_temperatures(root),
        P=tuple(sorted(set(root.require("PressureList").positives(PRESSURE)))),
        grain=max(1, round(grain)) if grain else None,
        where=model.where,
        wells=tuple(well for well in wells if well != WellSettings(well.name)),
        lumping=_lumping(root, [well.name for well in wells]),
        mess=_grid(root, model),
        **shared,
    )
