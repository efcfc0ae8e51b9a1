"""Numbers as Fortran programs print and read them."""

import math
import re

from kinetix.errors import InputError
from kinetix.units import plain_minus

# An exponent may use D, have a blank for its plus, or have no letter at all.
_NUMBER = re.compile(
    r"([+-]?(?:\d+(?:\.\d*)?|\.\d+))(?:[EeDd]([ +-]?\d+)|([+-]\d{1,3}))?", re.ASCII
)
_BLANK_FOR_PLUS = re.compile(r"((?:^|[\s,])[+-]?\d*\.\d*[EeDd]) (?=\d\d?(?:[\s,]|$))", re.ASCII)
_DECIMAL_COMMA = re.compile(r"[+-]?\d+,\d+(?:[EeDd][+-]?\d+)?,?", re.ASCII)


def number_or_none(text: str) -> float | None:
    """The finite number that is the whole of `text`, if it is one."""
    # Python reads the usual forms as Fortran does, and faster than they are matched.
    if text.isascii() and "_" not in text:
        try:
            return value if math.isfinite(value := float(text)) else None
        except ValueError:
            pass
    match = _NUMBER.fullmatch(plain_minus(text).strip())
    if match is None or (match[3] and "." not in match[1]):
        return None
    value = float(f"{match[1]}e{(match[2] or match[3] or '0').strip()}")
    return value if math.isfinite(value) else None


def number(text: str) -> float:
    value = number_or_none(text)
    if value is None:
        raise InputError(
            f"{text.strip()!r} is not a finite number", "Write it like 1.5E+13, with a point."
        )
    return value


def closed_exponents(text: str) -> str:
    """The text with `0.869E 01` made one word, so that it can be split at blanks."""
    has_gap = "E " in text or "e " in text or "D " in text or "d " in text
    return _BLANK_FOR_PLUS.sub(r"\1+", text) if has_gap else text


def numbers(text: str) -> list[float]:
    """The numbers of a list separated by blanks or commas."""
    text = closed_exponents(text)
    if "," in text and len(words := text.split()) > 1:
        for word in filter(_DECIMAL_COMMA.fullmatch, words):
            raise InputError(
                f"{word!r} could be one number or two",
                "Write a decimal point, or put a blank after the comma.",
            )
    return [number(word) for word in text.replace(",", " ").split()]


def fitted(value: float, width: int) -> str:
    """The text of `width` columns that is nearest to `value`; the usual E form if that is exact."""
    candidates = [f"{value:.{width - 7}E}"]
    if len(candidates[0]) > width or float(candidates[0]) != value:
        for digits in range(1, width):
            mantissa, _, exponent = f"{value:.{digits}E}".partition("E")
            candidates += [f"{mantissa}E{int(exponent)}", f"{value:.{digits}f}"]
    fitting = (text for text in candidates if len(text) <= width)
    return min(fitting, key=lambda text: abs(float(text) - value)).rjust(width)
