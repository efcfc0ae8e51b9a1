"""What Kinetix raises and warns about, and where in a file it happened."""

import difflib
import re
import warnings
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any

_LONG_WORD = re.compile(r"(\S{300})\S+")


@dataclass(frozen=True, slots=True)
class Location:
    """A file and, where known, a line in it (counted from 1)."""

    file: str
    line: int | None = None

    def __str__(self) -> str:
        return self.file if self.line is None else f"{self.file}:{self.line}"


@dataclass(frozen=True, slots=True)
class Notice:
    """A warning: something that was accepted but that the user should know of."""

    message: str
    where: Location | None = None

    def __str__(self) -> str:
        return f"{self.where}: {self.message}" if self.where else self.message


class KinetixWarning(UserWarning):
    """The category of every warning that Kinetix issues."""


class KinetixError(Exception):
    """The base of every error that Kinetix raises on purpose: a cause, a remedy and a place."""

    def __init__(self, cause: str, remedy: str = "", where: Location | None = None) -> None:
        super().__init__(cause, remedy, where)
        self.cause = cause
        self.remedy = remedy
        self.where = where

    def __str__(self) -> str:
        # A cause may quote a user's text, of any length.
        cause = _LONG_WORD.sub(r"\1...", self.cause)
        text = f"{cause}. {self.remedy}" if self.remedy else cause
        return f"{self.where}: {text}" if self.where else text


class InputError(KinetixError, ValueError):
    """A file, flag or argument cannot be used as it is."""

    def at(self, where: Location | None) -> "InputError":
        """The same error, placed at `where` unless it already has a place."""
        return InputError(self.cause, self.remedy, self.where or where)


class SolverError(KinetixError):
    """A computation failed. `partial` is the result up to the failure, if there is one."""

    partial: Any = None


class Interrupted(KeyboardInterrupt):
    """Ctrl-C stopped a computation. `partial` is the result up to that moment."""

    partial: Any = None


@contextmanager
def placed_at(where: Location | None) -> Iterator[None]:
    """Give this place to an `InputError` that has none."""
    try:
        yield
    except InputError as error:
        raise error.at(where) from None


def announce(notices: Iterable[Notice], depth: int = 0) -> None:
    """Issue the warnings of a public function, `depth` calls above this one's, from its caller."""
    for notice in notices:
        warnings.warn(str(notice), KinetixWarning, stacklevel=3 + depth)


def listed(names: Sequence[str]) -> str:
    return " and ".join(filter(None, [", ".join(names[:-1]), names[-1]]))


def suggest(word: str, choices: Iterable[str], otherwise: str = "") -> str:
    """A remedy that names the choices nearest to a mistyped word, or `otherwise`."""
    by_lower_case = {choice.lower(): choice for choice in choices}
    near = difflib.get_close_matches(word.lower(), by_lower_case, n=3)
    if not near:
        return otherwise
    return f"Did you mean {' or '.join(repr(by_lower_case[match]) for match in near)}?"
