"""Telling a file that is cut off among its reactions from one that only lacks its last END."""

import re
from collections.abc import Sequence

from kinetix.errors import InputError, Notice
from kinetix.formats.chemkin.sections import Line, Section

# So many reactions printed alike show that a program wrote them.
_PRINTED_ALIKE = 10


def as_cut_short(error: InputError, section: Section) -> InputError:
    """An error in the last reaction of a file that has no END."""
    sign = "stops inside a line" if section.unended_line else "has no END after this reaction"
    remedy = f"The file {sign}, so it may be cut short: get the whole of it. If not: {error.remedy}"
    return InputError(error.cause, remedy, error.where)


def check_last_number(section: Section, main_lines: Sequence[Line], notices: list[Notice]) -> None:
    """A file that stops at the last digit of an activation energy may have lost more digits."""
    if not main_lines or main_lines[-1].number != section.unended_line:
        return
    *earlier, last = (_formats(line.text) for line in main_lines[-_PRINTED_ALIKE - 1 :])
    where, energy = section.place(main_lines[-1]), main_lines[-1].text.split()[-1]
    usual = earlier[0] if earlier and earlier.count(earlier[0]) == _PRINTED_ALIKE else last
    if usual != last and usual[:2] == last[:2] and usual[2].startswith(last[2]):
        cause = f"the file is cut short in {energy!r}, which has fewer digits than those above it"
        raise InputError(cause, "Get the whole file; if this is all of it, add END.", where)
    message = f"the file stops at {energy!r} with no END; check that this number is whole"
    notices.append(Notice(message, where))


def _formats(text: str) -> list[str]:
    """How A, b and Ea are printed from the point on: `-1.25E+04` gives `.00E00`."""
    tails = ("".join(word.partition(".")[1:]) for word in text.split()[-3:])
    return [re.sub(r"\d", "0", re.sub("[+-]", "", tail)) for tail in tails]
