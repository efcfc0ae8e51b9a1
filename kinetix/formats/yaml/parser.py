"""YAML text to a tree of `Node`, built from PyYAML's events so that nothing recurses."""

import re
from dataclasses import dataclass, replace
from typing import Any

import yaml

from kinetix.errors import InputError, Location, Notice
from kinetix.formats.text import PathLike, read_text
from kinetix.formats.yaml.node import Node
from kinetix.mechanism.validation import check_reaction_count

MAX_DEPTH = 50
MAX_VALUES = 10_000_000
MAX_ALIASED_CHARACTERS = 5_000_000

_LOADER = getattr(yaml, "CBaseLoader", yaml.BaseLoader)
_NULLS = {"", "~", "null", "Null", "NULL"}
_PLAIN_TAGS = {"!", *(f"tag:yaml.org,2002:{t}" for t in ("str", "int", "float", "map", "seq"))}
_CONTROL_CHARACTER = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x84\x86-\x9f\ufffe\uffff]")
_DECIMAL_COMMA = re.compile(r"[+\N{MINUS SIGN}-]?[0-9]+,[0-9]+(?:[eE][+-]?[0-9]+)?(?: .*)?")
# Tabs that YAML allows and libyaml does not: first in a block of text, and as mere space.
_TAB_OPENS_TEXT = re.compile(r"([:-][ \t]+[|>][+-]?[ \t]*(?:#.{0,200})?\n(?: *\n)* +)(?=\t)")
_TAB_AS_SPACE = re.compile(r"^(?:[ \t]+(?=#|$)| *-[ \t]+)", re.MULTILINE)
# `read_text` has removed every other.
_SHIELD = "\N{WORD JOINER}"


def parse_file(path: PathLike, notices: list[Notice] | None = None) -> Node:
    """The mapping at the top of a YAML file. Warnings are added to `notices`."""
    return parse_text(read_text(path), str(path), notices)


def parse_text(text: str, file: str, notices: list[Notice] | None = None) -> Node:
    # Counting marks refuses at once what would take a minute to parse.
    if sum(map(text.count, (",", ": ", "- "))) > MAX_VALUES:
        raise _too_many_values(file)
    check_reaction_count(text.count("equation:"), Location(file))
    if match := _CONTROL_CHARACTER.search(text):
        raise InputError(
            f"the file holds the control character U+{ord(match[0]):04X}",
            "Delete it.",
            Location(file, text.count("\n", 0, match.start()) + 1),
        )
    if "\t" in text:
        text = _TAB_OPENS_TEXT.sub(rf"\1{_SHIELD}", text)
        text = _TAB_AS_SPACE.sub(lambda space: space[0].replace("\t", " "), text)
    try:
        root = _TreeBuilder(file, [] if notices is None else notices).build(_LOADER(text))
    except InputError:
        raise
    except (yaml.YAMLError, ValueError, OverflowError) as error:
        raise _syntax_error(error, text, file) from None
    if root is None:
        raise InputError("the file is empty", "Give it a `reactions` list.", Location(file))
    if not isinstance(root.value, dict):
        raise root.error(
            "the file is not a YAML mapping", "Start it with a key such as `reactions:`."
        )
    return root


def _too_many_values(file: str) -> InputError:
    cause = f"the file has more than {MAX_VALUES:,} values"
    return InputError(cause, "Check that it is the right file.", Location(file))


def _syntax_error(error: Exception, text: str, file: str) -> InputError:
    remedy = "Check the indentation, brackets and quotes here and just above."
    if not isinstance(error, yaml.MarkedYAMLError) or error.problem_mark is None:
        return InputError(f"this is not valid YAML ({error})", remedy, Location(file))
    lines = text.rstrip("\n").split("\n")
    line = min(error.problem_mark.line + 1, len(lines))
    cause = f"this is not valid YAML: {error.problem}"
    if error.context and error.context_mark:
        cause += f" ({error.context} from line {min(error.context_mark.line + 1, line)})"
    if "\t" in lines[line - 1]:
        remedy = "Replace the tabs in this line with blanks."
    elif error.problem_mark.line >= len(lines):
        remedy = "Close the bracket or quote, and check that the file is not cut short."
    return InputError(cause, remedy, Location(file, line))


@dataclass(slots=True)
class _Open:
    """A list or mapping whose end has not been reached."""

    node: Node
    anchor: str | None
    in_braces: bool
    size_before: int
    height: int = 1
    pending_key: Node | None = None
    # In a list in brackets: the last scalar's event, and how its commas are spaced.
    previous: Any = None
    has_spaced_comma: bool = False
    tight_number: Node | None = None


class _TreeBuilder:
    def __init__(self, file: str, notices: list[Notice]) -> None:
        self.file = file
        self.notices = notices
        self.root: Node | None = None
        self.open: list[_Open] = []
        # For each anchor: its node, its size with aliases written out, and its levels of nesting.
        self.anchors: dict[str, tuple[Node, int, int]] = {}
        self.size = 0
        self.aliased_size = 0

    def build(self, loader: Any) -> Node | None:
        for _ in range(MAX_VALUES):
            event = loader.get_event()
            kind = type(event)
            if kind is yaml.ScalarEvent:
                self._scalar(event)
            elif kind is yaml.MappingStartEvent:
                self._start(event, {})
            elif kind is yaml.SequenceStartEvent:
                self._start(event, [])
            elif kind is yaml.MappingEndEvent or kind is yaml.SequenceEndEvent:
                self._end()
            elif kind is yaml.AliasEvent:
                self._alias(event)
            elif kind is yaml.StreamEndEvent:
                return self.root
        raise _too_many_values(self.file)

    def _node(self, event: Any, value: str | list[Node] | dict[str, Node] | None) -> Node:
        node = Node(value, "", self.file, event.start_mark.line + 1)
        if event.tag and event.tag not in _PLAIN_TAGS:
            raise node.error(f"the YAML tag {event.tag!r} is not supported", "Remove it.")
        return node

    def _scalar(self, event: Any) -> None:
        text = event.value.replace(_SHIELD, "")
        node = self._node(event, None if text in _NULLS and not event.style else text)
        self.size += len(text) + 1
        if event.anchor:
            self.anchors[event.anchor] = (node, len(text) + 1, 0)
        self._place(node)
        if self.open and self.open[-1].in_braces and isinstance(self.open[-1].node.value, list):
            _note_spacing(self.open[-1], event, node)

    def _start(self, event: Any, value: list[Node] | dict[str, Node]) -> None:
        node = self._node(event, value)
        self._check_depth(node, 1)
        self._place(node)
        self.open.append(_Open(node, event.anchor, bool(event.flow_style), self.size))
        self.size += 1

    def _end(self) -> None:
        closed = self.open.pop()
        if closed.has_spaced_comma and (number := closed.tight_number):
            message = (
                f"{number.value!r} is read as two values; write a decimal point if it is one, "
                "or else a blank after the comma"
            )
            self.notices.append(number.notice(message))
        if closed.anchor:
            size = self.size - closed.size_before
            self.anchors[closed.anchor] = (closed.node, size, closed.height)
        self._raise_parent(closed.height)

    def _alias(self, event: Any) -> None:
        where = Location(self.file, event.start_mark.line + 1)
        if event.anchor not in self.anchors:
            cause = f"the alias *{event.anchor} has no finished anchor above it"
            raise InputError(cause, "Put a name that starts with '*' in quotes.", where)
        target, size, height = self.anchors[event.anchor]
        self.size += size
        self.aliased_size += size
        if self.aliased_size > MAX_ALIASED_CHARACTERS:
            cause = f"the aliases repeat more than {MAX_ALIASED_CHARACTERS:,} characters"
            raise InputError(cause, "Use fewer aliases inside aliases.", where)
        node = replace(target, line=event.start_mark.line + 1)
        self._check_depth(node, height)
        self._place(node)
        self._raise_parent(height)

    def _raise_parent(self, height: int) -> None:
        if self.open and self.open[-1].height <= height:
            self.open[-1].height = height + 1

    def _check_depth(self, node: Node, height: int) -> None:
        if len(self.open) + height > MAX_DEPTH:
            cause = f"lists and mappings nest more than {MAX_DEPTH} deep"
            raise node.error(cause, "Check for brackets that are never closed.")

    def _place(self, node: Node) -> None:
        if not self.open:
            if self.root and node.value is not None:
                raise node.error("a second YAML document starts here", "Remove the `---` above.")
            self.root = self.root or (None if node.value is None else node)
            return
        parent = self.open[-1]
        siblings = parent.node.value
        if isinstance(siblings, list):
            node.key = parent.node.key
            siblings.append(node)
        elif parent.pending_key is None:
            parent.pending_key = node
        elif isinstance(siblings, dict):
            key, parent.pending_key = parent.pending_key, None
            node.key, node.line = _new_key(key, siblings), key.line
            if node.value is None and parent.in_braces:
                _refuse_split_value(node)
            siblings[node.key] = node


def _note_spacing(row: _Open, event: Any, node: Node) -> None:
    """In `[1,5, 0]`, only the missing blank shows that the first comma may be a decimal mark."""
    before, row.previous = row.previous, event
    if before is None or before.end_mark.line != event.start_mark.line:
        return
    if event.start_mark.column - before.end_mark.column > 1:
        row.has_spaced_comma = True
    elif not row.tight_number and _DECIMAL_COMMA.fullmatch(text := f"{before.value},{event.value}"):
        row.tight_number = replace(node, value=text)


def _new_key(key: Node, siblings: dict[str, Node]) -> str:
    if not isinstance(key.value, str):
        raise key.error("this key is not a name", "Put it in quotes, and check the brackets.")
    if key.value in siblings:
        cause = f"the key {key.value!r} repeats line {siblings[key.value].line}"
        raise key.error(cause, "Give it once, and start each entry of a list with '- '.")
    if key.value == "<<":
        raise key.error("merge keys (<<) are not part of YAML 1.2", "Write the fields out.")
    return key.value


def _refuse_split_value(node: Node) -> None:
    """In braces, `k: 1,5` and `A:1` are valid YAML: each makes a key without a value."""
    if ":" in node.key:
        raise node.error(f"{node.key!r} is read as one word", "Put a blank after the colon.")
    if node.key[:1].isdigit():
        raise node.error(
            f"a comma cuts {node.key!r} off from the value before it",
            "Use a decimal point in numbers, and quotes around a text that holds a comma.",
        )
