"""Feeds and additions, as a chemist would say them. Settings hold them as texts in plain units."""

import math
import re
from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple

from kinetix import units
from kinetix.errors import InputError
from kinetix.mechanism.grammars.amounts import read_amounts
from kinetix.mechanism.grammars.histories import VOLUME

_FLOW = units.Kind("flow", "L/s", "'1 mL/min'")
_SOLVENT = "solvent"
_FEED = re.compile(r"(.+?) at (.+?)(?: from (.+?))?(?: (?:to|until) (.+))?")
_ADDITION = re.compile(r"(?:(.+?) of )?(.+?) at (.+)")
_FEED_FORM = "Write it like 'B:2,C:0.1 at 1 mL/min from 0 to 30 min'."
_ADDITION_FORM = "Write it like '5 mL of B:2 at 10 min', or 'B:0.1 at 10 min' for no volume."


class Feed(NamedTuple):
    """A solution of these mol/L flows in, in L/s."""

    concentrations: Mapping[str, float]
    flow: float
    start: float
    end: float

    def __str__(self) -> str:
        end = f" to {self.end!r}" if self.end < math.inf else ""
        return f"{_spelled(self.concentrations)} at {self.flow!r} from {self.start!r}{end}"


class Addition(NamedTuple):
    """So many litres of a solution. With no volume, the concentrations rise by these mol/L."""

    concentrations: Mapping[str, float]
    volume: float
    time: float

    def __str__(self) -> str:
        portion = f"{self.volume!r} of " if self.volume else ""
        return f"{portion}{_spelled(self.concentrations)} at {self.time!r}"


def _spelled(concentrations: Mapping[str, float]) -> str:
    return ",".join(f"{name}:{value!r}" for name, value in concentrations.items()) or _SOLVENT


def _solution(text: str) -> dict[str, float]:
    return {} if text.lower() == _SOLVENT else read_amounts(text, units.CONCENTRATION)


def _time(text: str) -> float:
    if (time := units.quantity(text, units.TIME)) < 0:
        raise InputError(f"{text} is before the start", "Give a time from zero on.")
    return time


def parse_feed(text: str) -> Feed:
    if not (match := _FEED.fullmatch(text)):
        raise InputError(f"cannot read {text!r}", _FEED_FORM)
    solution, flow, start, end = match.groups()
    times = _time(start or "0"), _time(end) if end else math.inf
    if times[0] and end and not units.split_quantity(start)[1] and units.split_quantity(end)[1]:
        raise InputError(f"in {text!r}, only the end has a unit", "Give each time its unit.")
    if times[1] <= times[0]:
        raise InputError(f"{text!r} ends before it has begun", _FEED_FORM)
    return Feed(_solution(solution), units.positive_quantity(flow, _FLOW), *times)


def parse_addition(text: str) -> Addition:
    if not (match := _ADDITION.fullmatch(text)):
        raise InputError(f"cannot read {text!r}", _ADDITION_FORM)
    volume, solution, time = match.groups()
    litres = units.positive_quantity(volume, VOLUME) if volume else 0.0
    if not (concentrations := _solution(solution)) and not litres:
        raise InputError(f"{text!r} adds nothing", "Write it like '5 mL of solvent at 10 min'.")
    return Addition(concentrations, litres, _time(time))


def read_doses(name: str, value: Any) -> tuple[str, ...]:
    """Of `feed` or `add`: a list of texts, or one text with semicolons between them."""
    parse, form = (parse_feed, _FEED_FORM) if name == "feed" else (parse_addition, _ADDITION_FORM)
    is_list = isinstance(value, Iterable) and not isinstance(value, str | Mapping)
    texts = [*value] if is_list else [value]
    if not all(isinstance(text, str) for text in texts):
        raise InputError(f"{value!r} is not a text, or a list of texts", form)
    parts = [" ".join(part.split()) for part in ";".join(texts).split(";") if part.strip()]
    if not parts:
        raise InputError("nothing is given", form)
    return tuple(str(parse(part)) for part in parts)


def dosed_concentrations(feeds: Iterable[str], additions: Iterable[str]) -> list[float]:
    solutions = [parse_feed(text).concentrations for text in feeds]
    solutions += [parse_addition(text).concentrations for text in additions]
    return [value for solution in solutions for value in solution.values() if value]
