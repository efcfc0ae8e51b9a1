"""One thermo entry, in the NASA 7- or 9-coefficient layout."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from kinetix.errors import InputError, Location
from kinetix.formats.chemkin import fortran
from kinetix.formats.chemkin.sections import Line, printable
from kinetix.thermo.polynomials import Nasa7, Nasa9, Polynomial

USUAL_MIDPOINT = 1000.0
NASA9_EXPONENTS = (-2.0, -1.0, 0.0, 1.0, 2.0, 3.0, 4.0)

# Only for telling a molar mass from a midpoint, which matters for heavy molecules alone.
_ATOMIC_MASSES = {
    **{"H": 1.008, "D": 2.014, "B": 10.81, "C": 12.011, "N": 14.007, "O": 15.999, "F": 18.998},
    **{"Si": 28.085, "P": 30.974, "S": 32.06, "Cl": 35.45, "Br": 79.904, "I": 126.904},
}
_PHASE_COLUMN = 44
_SYMBOL = re.compile("[A-Za-z]{1,2}")
_PAIR = re.compile(r"\s*([A-Za-z]{1,2})\s*(-?[0-9]+(?:\.[0-9]*)?)\s*")
_PHASE = re.compile(r"[GLSCglsc](?=\s*[0-9]{2,}(?:\.[0-9]*)?\s+[0-9]{3})")
_T = r"([0-9]+(?:\.[0-9]*)?(?:[EeDd][+-]?[0-9]+)?)"
_LIMITS = re.compile(rf"\s*{_T}\s+{_T}(?![0-9.])")
_MIDPOINT = re.compile(rf"\s*([A-Za-z?]{{1,2}}\s+)?{_T}")
_TOUCHING = re.compile(r"(?<=[0-9])(?=[+-][0-9]*\.)")
_NASA9_RANGE = re.compile(r"\s*([0-9]+\.[0-9]*)\s+([0-9]+\.[0-9]*)7\s+(-.*)")


@dataclass(frozen=True, slots=True)
class Entry:
    """The unread lines of one species.

    `formula` is the text after `&`, and `defaults` the block's low, middle and high temperature.
    `ends_file` is set if nothing follows the entry, not even END.
    """

    file: str
    header: Line
    formula: str
    rows: Sequence[Line]
    nine: bool
    defaults: Sequence[float]
    ends_file: bool

    @property
    def where(self) -> Location:
        return Location(self.file, self.header.number)


@dataclass(frozen=True, slots=True)
class Record:
    """What an entry says. `remarks` are the liberties that were taken in reading it."""

    composition: dict[str, float]
    thermo: Polynomial
    is_gas: bool
    note: str
    remarks: list[str] = field(default_factory=list)


def read_entry(entry: Entry) -> Record:
    try:
        return _read_nasa9(entry) if entry.nine else _read_nasa7(entry)
    except InputError as error:
        raise error.at(entry.where) from None


def _slots(text: str, width: int) -> dict[str, float] | None:
    """Element counts from fields of a two-column symbol and a number; None if they are not that."""
    composition: dict[str, float] = {}
    for start in range(0, len(text), width):
        slot = text[start : start + width]
        symbol, count = (
            slot[:2].strip().capitalize(),
            fortran.number_or_none(slot[2:].strip() or "0"),
        )
        if not slot.strip(" 0."):
            continue
        if count is None or not _SYMBOL.fullmatch(symbol):
            return None
        composition[symbol] = composition.get(symbol, 0.0) + count
    return composition


def _pairs(text: str) -> dict[str, float] | None:
    """Element counts from symbols and numbers in any columns; None if there is anything else."""
    if _PAIR.sub("", text).strip():
        return None
    return {symbol.capitalize(): fortran.number(count) for symbol, count in _PAIR.findall(text)}


def _atoms(composition: dict[str, float] | None, columns: str) -> dict[str, float]:
    atoms = {symbol: count for symbol, count in (composition or {}).items() if count}
    if not atoms or any(count < 0 for symbol, count in atoms.items() if symbol != "E"):
        raise InputError(
            "its element counts cannot be read", f"Put each symbol and count in {columns}."
        )
    return atoms


def _alignments(text: str) -> Iterator[tuple[str, str, int]]:
    """Readings of a first line, likeliest first: its text, element fields and phase column."""
    lines = dict.fromkeys(text.expandtabs(size) for size in (1, 8, 4))
    for line in lines:
        if not line[_PHASE_COLUMN : _PHASE_COLUMN + 1].strip(" GLSCglsc0"):
            yield line, line[24:_PHASE_COLUMN], _PHASE_COLUMN
    for line in lines:
        if phase := _PHASE.search(line, 20):
            yield line, line[phase.start() - 20 : phase.start()], phase.start()
            yield line, line[24 : phase.start()], phase.start()


def _first_line(entry: Entry) -> tuple[str, dict[str, float], int]:
    """The line, its element counts, and the column of its phase letter."""
    for line, fields, phase in _alignments(entry.header.text.removesuffix("&")):
        composition = _slots(fields, 5)
        if entry.formula:
            listed = _pairs(entry.formula)
            atoms = _atoms(listed and (composition or {}) | listed, "pairs on the line after `&`")
            return line, atoms, phase
        if composition is not None:
            # A fifth element may follow the midpoint, and any number of them column 80.
            for text in (line[phase + 29 : phase + 34], line[phase + 36 :]):
                composition |= {symbol: n for symbol, n in (_pairs(text) or {}).items() if n}
            if composition:
                return line, _atoms(composition, "columns 25-44"), phase
    raise InputError(
        "the element counts and phase on its first line cannot be read",
        "Put each symbol and count in five of the columns 25-44, and G in column 45.",
    )


def _limits(text: str, defaults: Sequence[float]) -> tuple[float, float, int]:
    """The low and high temperatures from the text after the phase letter, and where they end."""
    if (match := _LIMITS.match(text)) and match.start(1) < 10 and match.start(2) < 20:
        return fortran.number(match[1]), fortran.number(match[2]), match.end()
    low, high = (
        defaults[index] if defaults and not part.strip() else fortran.number_or_none(part)
        for index, part in ((0, text[:10]), (2, text[10:20]))
    )
    if low is None or high is None:
        raise InputError(
            "its temperature limits cannot be read", "Put them in columns 46-55 and 56-65."
        )
    return low, high, 20


def _midpoint(
    text: str, low: float, entry: Entry, composition: dict[str, float], remarks: list[str]
) -> float:
    """The midpoint, from the text that follows the temperature limits."""
    default = entry.defaults[1] if entry.defaults else USUAL_MIDPOINT
    match = _MIDPOINT.match(text)
    end = match.end() if match else 0
    if text[end:8].strip() or text.startswith((",", "."), end):
        raise InputError("its midpoint cannot be read", "Put it in columns 66-73, like 1000.00.")
    # One or two bare digits are the line's number, with the count of rotors that some put first.
    if match and not re.fullmatch("[0-9]{1,2}", match[2]) and (value := fortran.number(match[2])):
        mass = sum(_ATOMIC_MASSES.get(symbol, 0) * n for symbol, n in composition.items())
        if not (match[1] or value < low or abs(value - mass) < 2e-4 * mass):
            return value
        remarks.append(f"has a molar mass in place of its midpoint, so {default:g} K is used")
    elif not entry.defaults:
        remarks.append(f"has no midpoint, nor has its block, so {default:g} K is used")
    return default


def _by_columns(text: str, count: int, width: int) -> list[float] | None:
    end = count * width
    # Digits just past the last field are the end of a number that was pushed to the right.
    if re.match(r"[0-9]+(?:\s|$)", text[end:]) and not re.search(r"[+-]\d\d$", text[:end]):
        return None
    fields = (fortran.number_or_none(text[i : i + width]) for i in range(0, end, width))
    values = [value for value in fields if value is not None]
    return values if len(values) == count else None


def _by_blanks(text: str, count: int, spare: int) -> list[float] | None:
    words = _TOUCHING.sub(" ", fortran.closed_exponents(text)).split()
    if words and words[-1] in ("2", "3", "4"):
        words.pop()
    values = [value for value in map(fortran.number_or_none, words) if value is not None]
    return values[:count] if count <= len(values) == len(words) <= count + spare else None


def _coefficients(entry: Entry, row: Line, count: int, width: int, spare: int = 0) -> list[float]:
    """A line's `count` numbers. Up to `spare` more may follow, and are not coefficients."""
    where = Location(entry.file, row.number)
    if entry.ends_file and row is entry.rows[-1] and len(row.text) < count * width:
        raise InputError("the file ends in the middle of it", "Restore the rest.", where)
    values = _by_columns(row.text, count, width) or _by_blanks(row.text, count, spare)
    if values is None:
        raise InputError(
            f"this line does not hold {count} finite coefficients",
            f"Give each {width} columns, starting from the first.",
            where,
        )
    return values


def _check_rows(rows: Sequence[Line]) -> None:
    if len(rows) < 3:
        raise InputError(
            f"it has {len(rows)} of its 3 lines of coefficients",
            "Restore the rest, and check that the file is complete.",
        )
    # The numbers in column 80 are often wrong, so only a clear sign of disorder counts.
    marks = [row.text[-2:].strip() for row in rows[:3]]
    in_order = ["2", "3", "4"]
    if marks != in_order and (sorted(marks) == in_order or len(rows) % 3):
        raise InputError(
            "its lines of coefficients are repeated or out of order", "Give lines 2, 3 and 4 once."
        )


def _read_nasa7(entry: Entry) -> Record:
    line, composition, phase = _first_line(entry)
    _check_rows(entry.rows)
    values = [
        value
        for row, count in zip(entry.rows, (5, 5, 4), strict=False)
        for value in _coefficients(entry, row, count, 15, spare=5 - count)
    ]
    hot, cold = tuple(values[:7]), tuple(values[7:])
    remarks: list[str] = []
    low, high, end = _limits(line[phase + 1 :], entry.defaults)
    middle = _midpoint(line[phase + 1 + end :], low, entry, composition, remarks)
    if hot == cold:
        thermo = Nasa7((low, high), (cold,))
    elif low < middle < high:
        thermo = Nasa7((low, middle, high), (cold, hot))
    else:
        # Some tables of one range fill the wrong set and leave the other at zero.
        use_cold = any(cold) and (middle >= high or not any(hot))
        thermo = Nasa7((low, high), (cold if use_cold else hot,))
        which = "second" if use_cold else "first"
        remarks.append(f"has no midpoint inside its range, so its {which} set is used throughout")
    note = printable("".join(line[: phase - 20].split(maxsplit=1)[1:]))
    is_gas = line[phase : phase + 1].upper() not in ("S", "L", "C")
    return Record(composition, thermo, is_gas, note, remarks)


def _nasa9_range(entry: Entry, row: Line) -> tuple[float, float]:
    text, where = row.text.expandtabs(), Location(entry.file, row.number)
    if match := _NASA9_RANGE.fullmatch(text):
        limits, exponents = [match[1], match[2]], match[3].split()
    else:
        limits, exponents = [text[:11], text[11:22]], text[23:].split()
    low, high = map(fortran.number_or_none, limits)
    if low is None or high is None:
        raise InputError("a temperature range cannot be read", "Put it in columns 1-22.", where)
    if exponents and tuple(map(fortran.number_or_none, exponents[:7])) != NASA9_EXPONENTS:
        raise InputError("its powers of T are not -2 to 4", "Refit it in the standard form.", where)
    return low, high


def _read_nasa9(entry: Entry) -> Record:
    text, rows = entry.rows[0].text.expandtabs(), entry.rows[1:]
    count = fortran.number_or_none(text.split()[0])
    if not rows or count != len(rows) / 3:
        raise InputError(
            f"it announces {text.split()[0]} ranges but has {len(rows)} lines for them",
            "Give three lines for each range, and check that the file is complete.",
        )
    composition = _atoms(_slots(text[10:50], 8), "columns 11-50 of its second line")
    temperatures: list[float] = []
    coefficients = []
    for limits, first, second in zip(rows[::3], rows[1::3], rows[2::3], strict=True):
        low, high = _nasa9_range(entry, limits)
        if temperatures and abs(temperatures[-1] - low) > 0.01:
            cause = f"one range ends at {temperatures[-1]:g} K and the next starts at {low:g} K"
            raise InputError(cause, "Make them meet.", Location(entry.file, limits.number))
        temperatures[-1:] = [low, high]
        # The third field of the second line is unused: blank or zero.
        if len(second.text) > 64 and not second.text[32:48].strip():
            filled = second._replace(text=f"{second.text[:32]}{0.0:16}{second.text[48:]}")
            second = filled if len(second.text) >= 80 or not entry.ends_file else second
        a5, a6, _, b1, b2 = _coefficients(entry, second, 5, 16)
        coefficients.append((*_coefficients(entry, first, 5, 16), a5, a6, b1, b2))
    note = printable("".join(entry.header.text.split(maxsplit=1)[1:]))
    thermo = Nasa9(tuple(temperatures), tuple(coefficients))
    return Record(composition, thermo, not text[50:52].strip(" 0"), note)
