"""A YAML value that knows its place in the file, and reads itself as the type that is wanted."""

import difflib
import math
import re
from collections.abc import Collection
from dataclasses import dataclass
from functools import lru_cache

from kinetix.errors import InputError, Location, Notice, suggest
from kinetix.units import plain_minus

NUMBER = re.compile(r"[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?", re.ASCII)
BOOLEANS = {"true": True, "false": False}
NOTE_KEYS = ("note", "notes", "comment", "comments")
# Keys that can only be remarks, whatever they stand beside.
REMARK_KEYS = (*NOTE_KEYS, "id", "description", "source", "ref", "reference", "references", "doi")

_TYPO_LIKENESS = 0.8
_SHOWN_CHARACTERS = 60


@dataclass(slots=True)
class Node:
    """A text, list, mapping or null, with the key it stands under.

    Scalars stay text until a number or a flag is asked for. So `NO` and `1E2` can name species,
    and `1e10` is a number, as in YAML 1.2.
    """

    value: "str | list[Node] | dict[str, Node] | None"
    key: str
    file: str
    line: int

    @property
    def where(self) -> Location:
        return Location(self.file, self.line or None)

    def error(self, cause: str, remedy: str) -> InputError:
        return InputError(cause, remedy, self.where)

    def notice(self, message: str) -> Notice:
        return Notice(message, self.where)

    def expected(self, wanted: str, remedy: str) -> InputError:
        if isinstance(self.value, str):
            found = repr(self.value[:_SHOWN_CHARACTERS])
        elif self.value is None:
            found = "nothing"
        else:
            found = "a list" if isinstance(self.value, list) else "a mapping"
        return self.error(f"`{self.key}` has {found} where {wanted} belongs", remedy)

    def text(self) -> str:
        if not isinstance(self.value, str) or not self.value.strip():
            raise self.expected("a text", "Give one value, in quotes if it has brackets or colons.")
        return self.value.strip()

    def number(self) -> float:
        if isinstance(self.value, str) and NUMBER.fullmatch(text := plain_minus(self.value)):
            number = float(text)
            if math.isfinite(number):
                return number
        raise self.expected("a number", "Give a finite number with a decimal point, such as 1.5e3.")

    def items(self, count: int | None = None) -> "list[Node]":
        if not isinstance(self.value, list):
            raise self.expected("a list", "Write [a, b], or start each entry with '- '.")
        if count is not None and len(self.value) != count:
            raise self.error(
                f"`{self.key}` has {len(self.value)} values, not {count}",
                "Check for a missing value or a decimal comma.",
            )
        return self.value

    def fields(self) -> "dict[str, Node]":
        if not isinstance(self.value, dict):
            raise self.expected("a mapping", "Write `key: value` pairs, with a blank after ':'.")
        return self.value

    def get(self, key: str) -> "Node | None":
        return self.fields().get(key)

    def require(self, key: str) -> "Node":
        if (node := self.get(key)) is None:
            raise self.error(f"`{key}` is missing from this `{self.key}` entry", "Add it.")
        return node

    def flag(self, key: str) -> bool:
        """Whether this mapping sets `key` to true."""
        if (node := self.get(key)) is None:
            return False
        if not isinstance(node.value, str) or node.value.lower() not in BOOLEANS:
            raise node.expected("true or false", "Write one of the two.")
        return BOOLEANS[node.value.lower()]

    def choice(self, key: str, choices: tuple[str, ...]) -> str:
        """The word that this mapping gives `key`; the first choice if it gives none."""
        if (node := self.get(key)) is None:
            return choices[0]
        if node.value not in choices:
            raise node.expected("a known word", f"Choose from {', '.join(choices)}.")
        return node.text()

    def remark(self, key: str) -> str:
        """Free text under `key`. Remarks of any other shape mean nothing to Kinetix."""
        node = self.get(key)
        return node.value.strip() if node and isinstance(node.value, str) else ""

    def note(self) -> str:
        """The notes of this mapping as one text, with a line for each item of a list."""
        lines: list[str] = []
        for node in filter(None, map(self.fields().get, NOTE_KEYS)):
            items = node.value if isinstance(node.value, list) else [node]
            lines += (item.value.strip() for item in items if isinstance(item.value, str))
        return "\n".join(lines).strip()

    def refuse_unknown_keys(self, known: Collection[str], but: Collection[str] = ()) -> None:
        for key, node in self.fields().items():
            if key not in known and key.lower() not in but:
                remedy = suggest(key, known, f"The keys here are {', '.join(known)}.")
                raise node.error(f"unknown key {key!r}", remedy)

    def refuse_mistyped_keys(self, known: tuple[str, ...]) -> None:
        """Cantera lets users add keys of their own, so only near misses are refused."""
        for key, node in self.fields().items():
            if key not in known and (meant := likely_meant(key, known)) not in (None, *REMARK_KEYS):
                raise node.error(f"unknown key {key!r}", f"Did you mean {meant!r}?")


@lru_cache(maxsize=1024)
def likely_meant(key: str, known: tuple[str, ...]) -> str | None:
    """The known key that `key` is probably a typo of."""
    by_lower_case = {choice.lower(): choice for choice in known}
    word = key.lower().replace("_", "-")
    near = difflib.get_close_matches(word, by_lower_case, n=1, cutoff=_TYPO_LIKENESS)
    return by_lower_case[near[0]] if near else None
