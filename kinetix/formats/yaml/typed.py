"""A mechanism that is given in Python: as blackboard lines, as YAML text, or as a dictionary."""

import re
import textwrap
import warnings
from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import count
from numbers import Real
from typing import Any

import numpy as np

from kinetix.errors import InputError, KinetixWarning, Location, Notice
from kinetix.formats.text import text_of
from kinetix.formats.yaml.node import Node
from kinetix.formats.yaml.parser import MAX_DEPTH, MAX_VALUES, parse_text
from kinetix.formats.yaml.reader import read_tree
from kinetix.mechanism.model import Mechanism

# In place of a file's name, in messages and as the mechanism's own.
_NAME = "scheme"
_TOP_LEVEL_KEY = re.compile(r"""^["']?[A-Za-z][\w-]*["']?\s*:(\s|$)|\A\s*\{""", re.MULTILINE)
_NUMBERED = re.compile(r"^[A-Z]\d+[a-z]?:", re.MULTILINE)
_COMMENT = re.compile(r"(^|\s)#.*")


def parse(
    source: str | Sequence[str] | Mapping[str, Any], *, species: Mechanism | None = None
) -> Mechanism:
    """A mechanism from lines such as `A + B <=> C, kf = 1e5, kr = 2`, YAML text, or a dictionary.

    A line's constants are in mol, L and s unless they have a unit. It may give `A`, `b` and `Ea`
    in place of `k`. YAML and dictionaries hold what a file does.

    Args:
        species: a mechanism whose species, with their atoms and thermo, the reactions may use.
    """
    notices: list[Notice] = []
    if isinstance(source, str):
        text = textwrap.dedent(text_of(source.encode(errors="replace"), _NAME))
        is_yaml = _TOP_LEVEL_KEY.search(_NUMBERED.sub("", text))
        root = parse_text(text, _NAME, notices) if is_yaml else tree_of_lines(text, _NAME)
    elif isinstance(source, Mapping | list | tuple):
        tree = source if isinstance(source, Mapping) else {"reactions": source}
        root = _node(tree, "", 0, count())
    else:
        remedy = "Give lines of text or a dictionary; a file is read with kinetix.load."
        raise InputError(f"a {type(source).__name__} is not a mechanism", remedy)
    if not isinstance(species, Mechanism | None):
        raise InputError("`species` is not a mechanism", "Give one that was loaded or parsed.")
    mechanism = read_tree(root, None, notices, species.species if species else ())
    for notice in mechanism.warnings[:1]:
        warnings.warn(str(notice), KinetixWarning, stacklevel=2)
    return replace(mechanism, files=tuple(file for file in mechanism.files if file != _NAME))


def tree_of_lines(text: str, file: str) -> Node:
    lines = (_COMMENT.sub("", line).strip().removeprefix("- ") for line in text.split("\n"))
    entries = [Node(line, "reactions", file, n) for n, line in enumerate(lines, 1) if line]
    if not entries:
        raise InputError("there is no reaction", "Write one like `A -> B, k = 2`.", Location(file))
    return Node({"reactions": Node(entries, "reactions", file, 1)}, "", file, 1)


def _node(value: Any, key: str, depth: int, seen: "count[int]") -> Node:
    """A list's entries are counted as its lines, so that a message can say which is meant."""
    node = Node(None, key, _NAME, 0)
    if depth > MAX_DEPTH or next(seen) > MAX_VALUES:
        raise node.error(f"`{key}` is too deep or too large", "Check that it does not hold itself.")
    if isinstance(value, np.ndarray | np.generic):
        value = value.tolist()
    if isinstance(value, Mapping):
        node.value = {str(k): _node(item, str(k), depth + 1, seen) for k, item in value.items()}
    elif isinstance(value, list | tuple):
        node.value = [_node(item, key, depth + 1, seen) for item in value]
        for number, entry in enumerate(node.value if depth == 1 else (), 1):
            _place(entry, number)
    elif isinstance(value, str | bool | Real):
        node.value = str(value if isinstance(value, str | int) else float(value))
    elif value is not None:
        raise node.error(f"`{key}` holds a {type(value).__name__}", "Give texts and numbers.")
    return node


def _place(node: Node, line: int) -> None:
    node.line = line
    if isinstance(inner := node.value, list | dict):
        for each in inner.values() if isinstance(inner, dict) else inner:
            _place(each, line)
