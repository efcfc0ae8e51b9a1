"""Plain data to tidy YAML text that YAML 1.1 and 1.2 parsers read alike."""

import math
import re
from collections.abc import Iterator, Mapping
from typing import Any

from kinetix.errors import InputError

WIDTH = 100

_PLAIN_WORD = re.compile(r"[A-Za-z][\w()+*#./^-]*", re.ASCII)
# Outside brackets, a plain text may also hold blanks and commas, and start with a digit.
_PLAIN_LINE = re.compile(r"(?!.* #)(?:[0-9.]+ )?[A-Za-z(][\w()+*#.,/^<=> -]*(?<! )", re.ASCII)
_RESERVED = {"yes", "no", "on", "off", "true", "false", "null"}


class Block(dict[str, Any]):
    """A mapping with one key a line. Any other mapping is written in braces."""


class Rows(list[Any]):
    """A list with one item a line. Any other list is written in brackets."""


class Verbatim(str):
    """A text that needs no quotes, such as a number with its unit."""


def tidy(number: float, scale: float = 0.0) -> float:
    """The number without the last-digit noise of a conversion among values of size `scale`."""
    size = max(abs(number), scale)
    if not 0 < size < math.inf:
        return number
    rounded = round(number, 14 - math.floor(math.log10(size))) if scale else float(f"{number:.15g}")
    return rounded if abs(rounded - number) <= 1e-15 * size else number


def number_text(number: float) -> str:
    """The shortest text that reads back exactly, with the point that YAML 1.1 needs."""
    if not math.isfinite(number):
        raise InputError("a number is too large to write", "Check the parameters.")
    text = repr(float(number) + 0.0)
    if number == 0 or 1e-3 <= abs(number) < 1e5:
        return text
    digits = text.partition("e")[0].replace(".", "").strip("-0")
    whole, _, rest = f"{number:.{max(len(digits) - 1, 1)}e}".partition("e")
    return f"{whole}e{rest}" if float(f"{whole}e{rest}") == number else f"{number:.16e}"


def with_unit(number: float, unit: str) -> Verbatim:
    return Verbatim(f"{number_text(number)} {unit}")


def block_lines(block: Mapping[str, Any], indent: str = "") -> Iterator[str]:
    for key, value in block.items():
        head = f"{indent}{key}:"
        if isinstance(value, Block):
            yield head
            yield from block_lines(value, indent + "  ")
        elif isinstance(value, Rows):
            yield head
            for item in value:
                yield from item_lines(item, indent)
        elif isinstance(value, str) and _fits_literal(value):
            yield f"{head} |-"
            yield from (f"{indent}  {line}".rstrip() for line in value.split("\n"))
        elif isinstance(value, str):
            yield f"{head} {_text(value, _PLAIN_LINE)}"
        else:
            yield from _wrapped(head, value, indent + "  ")


def item_lines(item: Any, indent: str = "") -> list[str]:
    if not isinstance(item, Block):
        return list(_wrapped(f"{indent}-", item, indent + "  "))
    first, *rest = block_lines(item, indent + "  ")
    return [f"{indent}- {first.lstrip()}", *rest]


def _fits_literal(text: str) -> bool:
    lines = text.split("\n")
    is_clean = all(line.isprintable() and line == line.rstrip() for line in lines)
    return len(lines) > 1 and is_clean and text == text.strip()


def _wrapped(head: str, value: Any, indent: str) -> Iterator[str]:
    line = head
    for index, piece in enumerate(_pieces(value)):
        if index and len(line) + 1 + len(piece) > WIDTH:
            yield line
            line = indent + piece
        else:
            line = f"{line} {piece}"
    yield line


def _pieces(value: Any) -> list[str]:
    """A value on one line, cut where the line may break."""
    if isinstance(value, Mapping):
        items = [f"{_text(key, _PLAIN_WORD)}: {_scalar(item)}" for key, item in value.items()]
        opening, closing = "{}"
    elif isinstance(value, list | tuple):
        items = [_scalar(item) for item in value]
        opening, closing = "[]"
    else:
        return [_scalar(value)]
    pieces = [f"{item}," for item in items[:-1]] + [f"{''.join(items[-1:])}{closing}"]
    return [opening + pieces[0], *pieces[1:]]


def _scalar(value: str | float) -> str:
    if isinstance(value, str):
        return _text(value, _PLAIN_WORD)
    return str(value).lower() if isinstance(value, int) else number_text(value)


def _text(text: str, plain: re.Pattern[str]) -> str:
    if isinstance(text, Verbatim) or (plain.fullmatch(text) and text.lower() not in _RESERVED):
        return text
    if text.isprintable():
        return "'" + text.replace("'", "''") + "'"
    escaped = (c if c.isprintable() and c not in '"\\' else f"\\U{ord(c):08X}" for c in text)
    return '"' + "".join(escaped).replace("\\U0000000A", "\\n") + '"'
