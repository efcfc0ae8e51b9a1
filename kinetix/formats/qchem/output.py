"""A stretch of an output that can be searched, and that knows its place in the file."""

import math
import re
from dataclasses import dataclass, replace

from kinetix.errors import InputError, Location, Notice

DAMAGED = "Check that the job ran properly and that the file is as the program wrote it."


@dataclass(frozen=True, slots=True)
class Output:
    """Part of a file. In every pattern, `^` and `$` match at each line."""

    file: str
    text: str
    first_line: int = 1

    def find_all(self, pattern: str) -> list[re.Match[str]]:
        return list(re.finditer(pattern, self.text, re.MULTILINE))

    def first(self, pattern: str) -> re.Match[str] | None:
        return re.search(pattern, self.text, re.MULTILINE)

    def last(self, pattern: str) -> re.Match[str] | None:
        matches = self.find_all(pattern)
        return matches[-1] if matches else None

    def require(self, pattern: str, what: str) -> re.Match[str]:
        """The last match, which must exist."""
        match = self.last(pattern)
        if match is None:
            raise self.error(f"the output gives no {what}", DAMAGED)
        return match

    def part(self, start: int = 0, end: int | None = None) -> "Output":
        first_line = self.first_line + self.text.count("\n", 0, start)
        return replace(self, text=self.text[start:end], first_line=first_line)

    def until(self, pattern: str, start: int = 0) -> "Output":
        """Everything before the first match from `start` on; the whole, if there is none."""
        match = re.compile(pattern, re.MULTILINE).search(self.text, start)
        return self.part(0, match.start()) if match else self

    def numbers(self, match: re.Match[str], group: int = 1) -> list[float]:
        """The finite numbers in a group of a match, which may have Fortran's exponent."""
        values = []
        for word in match[group].split():
            try:
                value = float(word.upper().replace("D", "E"))
            except ValueError:
                value = math.nan
            if not math.isfinite(value):
                raise self.error(f"{word!r} is not a number", DAMAGED, match)
            values.append(value)
        return values

    def number(self, match: re.Match[str], group: int = 1) -> float:
        return self.numbers(match, group)[0]

    def column(self, pattern: str, group: int = 1) -> list[float]:
        """The numbers in a group of every match."""
        return [value for match in self.find_all(pattern) for value in self.numbers(match, group)]

    def integer(self, pattern: str) -> int | None:
        """The first group of the last match as a whole number, if there is a match."""
        match = self.last(pattern)
        return round(self.number(match)) if match else None

    def refuse_excited_states(self, pattern: str) -> None:
        if match := self.first(pattern):
            cause = "the job has excited states, so it is not clear which energy is meant"
            raise self.error(cause, "Give the molecule's constants as numbers.", match)

    def where(self, match: re.Match[str] | None = None) -> Location:
        if match is None:
            return Location(self.file)
        return Location(self.file, self.first_line + self.text.count("\n", 0, match.start()))

    def error(self, cause: str, remedy: str, match: re.Match[str] | None = None) -> InputError:
        return InputError(cause, remedy, self.where(match))

    def notice(self, message: str, match: re.Match[str] | None = None) -> Notice:
        return Notice(message, self.where(match))
