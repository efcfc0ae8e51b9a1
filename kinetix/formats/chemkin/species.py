"""Declared species joined to their thermo entries. Only the entries that are needed are read."""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence

from kinetix.errors import InputError, Location, Notice
from kinetix.formats.chemkin import fortran
from kinetix.formats.chemkin.equations import Names
from kinetix.formats.chemkin.nasa import Entry, read_entry
from kinetix.formats.chemkin.sections import Line, Section, and_more
from kinetix.mechanism.model import Species
from kinetix.mechanism.validation import check_polynomial

PASS_THERMO = "Pass the thermo file with `--thermo FILE`"

_NUMERIC = re.compile(r"\s*[+-]?(?:\d+\.|\.\d|\d+(?:[EeDd][+-]?\d+)?(?:\s|$))", re.ASCII)
# Two temperatures, then perhaps a third, then the line's number.
_FIRST_LINE = re.compile(r".{40,60}?\d\.\d*\s+\d+\.|.{70,}\s1$")
_NASA9_COUNTS = re.compile(r"[ \d]\d .{7}[A-Za-z][A-Za-z ][ \d-]{3}\.\d\d")


def thermo_entries(section: Section, names: Names, notices: list[Notice]) -> Iterator[Entry]:
    """The section's entries: each a line of text with the lines of numbers under it."""
    lines = section.lines
    nine = "NASA9" in section.options.upper() or any(_NASA9_COUNTS.match(x.text) for x in lines[:9])
    defaults = _default_temperatures(lines[0]) if lines else []
    position, stray = int(bool(defaults)), []
    while position < len(lines):
        header, formula = lines[position], []
        while lines[position].text.endswith("&") and _continues(header, lines, position):
            position += 1
            formula.append(" " + lines[position].text.removesuffix("&"))
        position = start = position + 1
        while position < len(lines) and _is_numeric(lines[position].text, names):
            position += 1
        rows = lines[start:position]
        if rows or (not nine and _FIRST_LINE.match(header.text)):
            ends_file = position == len(lines) and not section.closed
            yield Entry(
                section.where.file, header, "".join(formula), rows, nine, defaults, ends_file
            )
        else:
            stray.append(header)
    if stray:
        message = f"text that is part of no thermo entry is ignored{and_more(len(stray))}"
        notices.append(Notice(message, section.place(stray[0])))


def _continues(header: Line, lines: Sequence[Line], position: int) -> bool:
    return position + 1 < len(lines) and bool(_FIRST_LINE.match(header.text.rstrip(" &")))


def _is_numeric(text: str, names: Names) -> bool:
    return bool(_NUMERIC.match(text)) and (text[0] == " " or text.split()[0] not in names.declared)


def _default_temperatures(line: Line) -> list[float]:
    words = line.text.replace(",", " ").split()[:3]
    values = [value for value in map(fortran.number_or_none, words) if value is not None]
    # Some files give the midpoint last.
    return sorted(values) if len(values) == 3 else []


def _entries_by_species(entries: Sequence[Entry], names: Names) -> dict[str, list[Entry]]:
    """Each species' entries in order: those with its exact name, or else those in another case."""
    exact: dict[str, list[Entry]] = defaultdict(list)
    loose: dict[str, list[Entry]] = defaultdict(list)
    for entry in entries:
        word = _label(entry)
        # A name that fills its columns runs on into the date, or even the elements.
        word = next((cut for cut in (word, word[:24], word[:18]) if names.alike(cut)), word)
        if word in names.declared:
            exact[word].append(entry)
        elif len(alike := names.alike(word)) == 1:
            loose[alike[0]].append(entry)
    unique = {name: found for name, found in loose.items() if len(set(map(_label, found))) == 1}
    return unique | exact


def _label(entry: Entry) -> str:
    return entry.header.text.split()[0]


def species_with_thermo(
    declared: Mapping[str, Location],
    names: Names,
    entries: Sequence[Entry],
    first_use: Mapping[str, Location | None],
    notices: list[Notice],
) -> list[Species]:
    """The species that have usable thermo. The rest are dropped, or refused if they react."""
    found = _entries_by_species(entries, names)
    species = []
    remarks: dict[str, list[tuple[str, Location]]] = defaultdict(list)
    for name, where in declared.items():
        try:
            if name not in found:
                remedy = f"{PASS_THERMO} if there is one, or add the entry."
                raise InputError(f"{name} has no thermo entry", remedy, first_use.get(name, where))
            usable, liberties = _species(name, found[name][0])
        except InputError as error:
            if name in first_use:
                raise
            notices.append(
                Notice(f"{error.cause}; it is in no reaction and is dropped", error.where)
            )
            continue
        species.append(usable)
        for remark in liberties:
            remarks[remark].append((name, found[name][0].where))
        for repeat in found[name][1:]:
            remarks["repeats an earlier one and is ignored"].append((name, repeat.where))
    for remark, places in remarks.items():
        name, where = places[0]
        notices.append(Notice(f"the thermo entry of {name} {remark}{and_more(len(places))}", where))
    return species


def _species(name: str, entry: Entry) -> tuple[Species, list[str]]:
    try:
        record = read_entry(entry)
        check_polynomial(record.thermo, entry.where)
    except InputError as error:
        cause = f"the thermo entry of {name} is broken: {error.cause}"
        raise InputError(cause, error.remedy, error.where) from None
    if not record.is_gas:
        raise InputError(
            f"the thermo entry of {name} is for a condensed phase, and Kinetix models gases",
            "Remove its reactions, or correct the phase if it is a gas.",
            entry.where,
        )
    respelled = [] if _label(entry).startswith(name) else ["has its name in another letter case"]
    species = Species(name, record.composition, record.thermo, record.note, entry.where)
    return species, [*record.remarks, *respelled]
