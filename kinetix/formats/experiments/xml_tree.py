"""XML text to a tree of elements that know their lines. No entity is ever defined or fetched."""

import re
from dataclasses import dataclass, field
from typing import NoReturn
from xml.parsers import expat

from kinetix.errors import InputError, Location

MAX_DEPTH = 50
MAX_ELEMENTS = 3_000_000

# The text is decoded already, and real files are often not in the encoding that they declare.
_DECLARATION = re.compile(r"\A\s*<\?xml[^>]*>")
# Citations hold bare ampersands, and characters that XML forbids.
_BARE_AMPERSAND = re.compile(r"&(?!#?\w{1,40};)")
_FORBIDDEN = re.compile("[\x01-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


@dataclass(slots=True)
class Element:
    tag: str
    attributes: dict[str, str]
    where: Location
    children: "list[Element]" = field(default_factory=list)
    pieces: list[str] = field(default_factory=list)

    @property
    def text(self) -> str:
        return "".join(self.pieces).strip()

    def __getitem__(self, attribute: str) -> str:
        """Empty if there is none."""
        return self.attributes.get(attribute, "").strip()

    def all(self, tag: str) -> "list[Element]":
        return [child for child in self.children if child.tag == tag]

    def find(self, tag: str) -> "Element | None":
        return next((child for child in self.children if child.tag == tag), None)

    def text_of(self, tag: str) -> str:
        return child.text if (child := self.find(tag)) else ""

    def require(self, tag: str) -> "Element":
        if (child := self.find(tag)) is None:
            raise self.error(f"<{tag}> is missing from this <{self.tag}>", "Add it.")
        return child

    def error(self, cause: str, remedy: str) -> InputError:
        return InputError(cause, remedy, self.where)


def parse_xml(text: str, file: str) -> Element:
    parser = expat.ParserCreate()
    parser.buffer_text = True
    opened, count = [Element("", {}, Location(file))], 0

    def refuse(cause: str, remedy: str) -> NoReturn:
        raise InputError(cause, remedy, Location(file, parser.CurrentLineNumber))

    def start(tag: str, attributes: dict[str, str]) -> None:
        nonlocal count
        if (count := count + 1) > MAX_ELEMENTS:
            refuse(f"the file has more than {MAX_ELEMENTS:,} elements", "Split it, or thin it.")
        if len(opened) > MAX_DEPTH:
            refuse(f"elements nest more than {MAX_DEPTH} deep", "Check for tags left open.")
        where = Location(file, parser.CurrentLineNumber)
        opened.append(Element(tag.rpartition(":")[2], attributes, where))
        opened[-2].children.append(opened[-1])

    parser.StartElementHandler = start
    parser.EndElementHandler = lambda _: opened.pop()
    parser.CharacterDataHandler = lambda piece: opened[-1].pieces.append(piece)
    # Entities can be defined only there.
    parser.StartDoctypeDeclHandler = lambda *_: refuse(
        "a DOCTYPE is not read, since it may define entities", "Remove it."
    )
    text = _DECLARATION.sub(lambda match: "\n" * match[0].count("\n"), text)
    try:
        parser.Parse(_FORBIDDEN.sub(" ", _BARE_AMPERSAND.sub("&amp;", text)), True)
    except expat.ExpatError as error:
        inside = f"; <{opened[-1].tag}> from line {opened[-1].where.line} is open" * (count > 0)
        raise InputError(
            f"this is not valid XML: {expat.ErrorString(error.code)}{inside * (len(opened) > 1)}",
            "Check the tags and quotes here and just above.",
            Location(file, error.lineno),
        ) from None
    return opened[0].children[0]
