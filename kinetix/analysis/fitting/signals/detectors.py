"""What the user knows of the instruments: response factors and absorption coefficients."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from kinetix import units
from kinetix.analysis.fitting.measurements import ABSORBANCE, SHARE, Experiment
from kinetix.errors import InputError, listed
from kinetix.mechanism.grammars.amounts import amount_pairs
from kinetix.mechanism.model import Mechanism

Factors = str | Mapping[str, float | str]

# It stands among the absorbers, under a name that no species has.
BASELINE = ""
_COEFFICIENT = units.Kind("molar absorption coefficient", "L/mol/cm", "1200 (L/mol/cm), or fit")
_RESPONSE = units.Kind("response factor", "1", "1.3, or fit")
_LENGTH = units.Kind("path length", "cm", "'1 cm' or '2 mm'")
_AT_WAVELENGTH = re.compile(r"(.+?) ?@ ?(\d+\.?\d*) ?(?:nm)?")
_EXAMPLE = 'Name what absorbs, as in --absorption "A:1200,B:fit" or "A@420:1200,B@510:fit".'


@dataclass(frozen=True)
class Detectors:
    """`response` is by species, and `absorption` by wavelength and species. None is fitted."""

    response: dict[str, float | None]
    absorption: dict[str, dict[str, float | None]]
    path_length: float


def read_detectors(
    mechanism: Mechanism,
    experiments: Sequence[Experiment],
    response: Factors | None,
    absorption: Factors | None,
    path_length: units.Quantity | None,
) -> Detectors:
    def measured(quantity: str) -> list[str]:
        points = (point for each in experiments for point in each.points)
        return list(dict.fromkeys(p.species for p in points if p.quantity == quantity))

    bands = measured(ABSORBANCE)
    if not bands and (absorption is not None or path_length is not None):
        remedy = "Head one like 'A 420 nm', or leave out --absorption and --path-length."
        raise InputError("no column holds absorbances", remedy, experiments[0].where)
    length = units.positive_quantity(1.0 if path_length is None else path_length, _LENGTH)
    absorbers = _absorbers(mechanism, bands, absorption)
    for band in bands:
        if all(value == 0 for name, value in absorbers[band].items() if name != BASELINE):
            where = next(e.where for e in experiments if any(p.species == band for p in e.points))
            raise InputError(f"nothing is said to absorb in the column {band!r}", _EXAMPLE, where)
    return Detectors(_responses(mechanism, measured(SHARE), response), absorbers, length)


def _pairs(given: Factors | None, flag: str) -> Iterator[tuple[str, object]]:
    if given is None:
        return
    if not (isinstance(given, Mapping) or (isinstance(given, str) and ":" in given)):
        raise InputError(f"{flag}: cannot read {given!r}", "Write pairs like A:1.3,B:fit.")
    for name, value in amount_pairs(given) if isinstance(given, str) else given.items():
        yield str(name).strip(), None if str(value).strip().lower() == "fit" else str(value)


def _responses(
    mechanism: Mechanism, peaks: list[str], given: Factors | None
) -> dict[str, float | None]:
    stated: dict[str, float | None] = {}
    for typed, value in _pairs(given, "--response"):
        if (name := mechanism.species_named(typed).name) not in peaks:
            remedy = f"Head its column like '{name} (area %)', or leave it out of --response."
            raise InputError(f"{name} has a response factor, but no column of shares", remedy)
        if name in stated:
            raise InputError(f"{name} has two response factors", "Give it one.")
        stated[name] = None if value is None else units.positive_quantity(value, _RESPONSE)
    factors = {name: stated.get(name, 1.0) for name in peaks}
    if factors and not any(factors.values()):
        cause = "shares show only the ratios of the response factors, so not all can be fitted"
        raise InputError(cause, f"Give one a value, such as {peaks[0]}:1.")
    return factors


def _absorbers(
    mechanism: Mechanism, bands: list[str], given: Factors | None
) -> dict[str, dict[str, float | None]]:
    """A name without a wavelength holds wherever that species has no entry of its own."""
    stated: dict[tuple[str | None, str], float | None] = {}
    for typed, value in _pairs(given, "--absorption"):
        match = _AT_WAVELENGTH.fullmatch(typed)
        name, band = (match[1], f"A {float(match[2]):g} nm") if match else (typed, None)
        if band is not None and band not in bands:
            remedy = f"The absorbances are {listed([*map(repr, bands[:8])])}."
            raise InputError(f"--absorption: no column is at the wavelength of {typed}", remedy)
        is_baseline = name.lower() == "baseline" and name not in mechanism.species_names
        name = BASELINE if is_baseline else mechanism.species_named(name).name
        if (band, name) in stated:
            raise InputError(f"--absorption: {typed} is given twice", "Give it once.")
        kind = units.NUMBER if is_baseline else _COEFFICIENT
        stated[band, name] = number = None if value is None else units.quantity(value, kind)
        if not is_baseline and (number or 0) < 0:
            raise InputError(
                f"the absorption coefficient of {typed} is negative", "Give 0 or more."
            )
    return {
        band: {name: v for at in (None, band) for (own, name), v in stated.items() if own == at}
        for band in bands
    }
