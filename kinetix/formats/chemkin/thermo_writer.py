"""Species as THERMO sections: NASA7 where that is exact, and NASA9 otherwise."""

import math
from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise

from kinetix.constants import ATMOSPHERE
from kinetix.errors import InputError
from kinetix.formats.chemkin.fortran import fitted
from kinetix.formats.chemkin.nasa import NASA9_EXPONENTS, USUAL_MIDPOINT
from kinetix.formats.chemkin.sections import printable
from kinetix.mechanism.model import Species
from kinetix.thermo.polynomials import HOTTEST_WRITTEN, Coefficients, Nasa9, Piecewise, Polynomial

# A NASA9 join belongs to the range above it. Raised by this, it stays with the range below.
_JOIN_SHIFT = 1e-5


def thermo_lines(species: Sequence[Species]) -> Iterator[str]:
    sevens: list[str] = []
    nines: list[str] = []
    for entry in species:
        try:
            atoms, thermo = _checked(entry)
            rows = _at_one_atmosphere(thermo)
            if isinstance(thermo, Nasa9) or len(rows) > 2 or any(any(row[:2]) for row in rows):
                nines += _nasa9(entry, atoms, _bounds(thermo, _JOIN_SHIFT), rows)
            else:
                sevens += _nasa7(entry, atoms, _bounds(thermo, 0.0), rows)
        except InputError as error:
            cause = f"CHEMKIN cannot express {entry.name}: {error.cause}"
            raise InputError(cause, error.remedy, entry.where) from None
    if sevens:
        yield from ("THERMO ALL", "   300.000  1000.000  5000.000", *sevens, "END")
    if nines:
        yield from ("THERMO NASA9", *nines, "END")


def _checked(species: Species) -> tuple[dict[str, int], Polynomial]:
    atoms = {
        symbol.upper(): count for symbol, count in (species.composition or {}).items() if count
    }
    if species.polynomial is None:
        raise InputError("it has no thermo data", "Add them, or write YAML.")
    if not atoms:
        raise InputError("it has no composition", "Give its elements, or write YAML.")
    for symbol, count in atoms.items():
        if not (len(symbol) <= 2 and symbol.isascii() and symbol.isalpha()):
            raise InputError(f"the element {symbol} is not one or two letters", "Rename it.")
        if count % 1 or (count < 0 and symbol != "E"):
            raise InputError(f"{count:g} {symbol} is not a whole number of atoms", "Write YAML.")
    return {symbol: int(count) for symbol, count in atoms.items()}, species.polynomial


def _at_one_atmosphere(thermo: Polynomial) -> list[Coefficients]:
    shift = math.log(thermo.standard_pressure / ATMOSPHERE)
    return [(*row[:8], row[8] + shift) for row in thermo.nine_coefficients()]


def _bounds(thermo: Polynomial, join_shift: float) -> list[float]:
    low, high = thermo.temperature_range
    joins = thermo.temperatures[1:-1] if isinstance(thermo, Piecewise) else ()
    shift = 0.0 if isinstance(thermo, Nasa9) else join_shift
    bounds = [low, *(join + shift for join in joins), HOTTEST_WRITTEN if high == math.inf else high]
    if not all(0 <= a < b for a, b in pairwise(float(_temperature(T)) for T in bounds)):
        raise InputError("its temperature limits do not rise", "Correct them.")
    return bounds


def _temperature(T: float, decimals: int = 3) -> str:
    """At most ten columns, with more decimals only where they are needed."""
    if not abs(T) < 1e8:
        raise InputError(f"its temperature limit {T:g} K has too many digits", "Lower it.")
    texts = (f"{T:.{count}f}" for count in (*range(decimals, 9), 1))
    return min((text for text in texts if len(text) <= 10), key=lambda t: abs(float(t) - T))


def _nasa7(
    species: Species, atoms: Mapping[str, int], bounds: list[float], rows: list[Coefficients]
) -> Iterator[str]:
    low, high = bounds[0], bounds[-1]
    if len(rows) == 2:
        middle = bounds[1]
    else:
        middle = USUAL_MIDPOINT if low < USUAL_MIDPOINT < high else (low + high) / 2
    note = printable(species.note)
    if len(note) > 6 or len(species.name) > 17 or not note.isascii() or "!" in note:
        yield from [f"! {note}"] if note else []
        note = ""
    fits = len(atoms) <= 4 and all(-100 < count < 1000 for count in atoms.values())
    slots = "".join(f"{symbol:<2}{count:>3}" for symbol, count in atoms.items()) if fits else ""
    limits = f"{_temperature(low):>10}{_temperature(high):>10}{_temperature(middle, 2):>8}"
    yield f"{species.name:<18}{note:<6}{slots:<20}G{limits:<34}1" + ("" if fits else "&")
    if not fits:
        yield " ".join(f"{symbol} {count}" for symbol, count in atoms.items())
    fields = [fitted(value, 15) for value in (*rows[-1][2:], *rows[0][2:])]
    for number, start in ((2, 0), (3, 5), (4, 10)):
        yield f"{''.join(fields[start : start + 5]):<79}{number}"


def _nasa9(
    species: Species, atoms: Mapping[str, int], bounds: list[float], rows: list[Coefficients]
) -> Iterator[str]:
    if len(atoms) > 5 or len(rows) > 99 or not all(-100 < n < 1000 for n in atoms.values()):
        raise InputError(
            "a NASA9 entry holds at most 5 elements, 999 atoms of each and 99 ranges", "Write YAML."
        )
    yield f"{species.name:<23} {printable(species.note).replace('!', ' ')[:56]}".rstrip()
    slots = "".join(f"{symbol:<2}{count:6.2f}" for symbol, count in atoms.items())
    yield f"{len(rows):>2}{'':8}{slots:<40} 0"
    exponents = "".join(f"{exponent:5.1f}" for exponent in (*NASA9_EXPONENTS, 0.0))
    for (low, high), row in zip(pairwise(bounds), rows, strict=True):
        # Some readers stop at column 21, so the upper limit ends there.
        yield f" {_temperature(low):>10}{_temperature(high):>10} 7{exponents}"
        fields = [fitted(value, 16) for value in row]
        yield "".join(fields[:5])
        yield "".join([*fields[5:7], " " * 16, *fields[7:]])
