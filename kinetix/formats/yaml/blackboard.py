"""A reaction on one line, `A + B <=> C, kf = 1e5, kr = 2`, as the entry that it stands for."""

import re
from dataclasses import replace

from kinetix.errors import suggest
from kinetix.formats.yaml.node import Node

# A name such as k-1 says which way the constant goes, and one such as kcat names the reaction.
_CONSTANT = re.compile(
    r"k(?!_?eq$)_?(?:(?P<reverse>r|b|rev|reverse|back|backward|off|-\d+)|f|fwd|(?P<label>\w+))?"
)
# `2.`, `2)`, `(2)` or `R2:` before an equation is no coefficient.
_LIST_MARK = re.compile(r"\(?[A-Z]?\d+[a-z]?[.):]\s+(?=\S)")
_ARRHENIUS = {"A": "A", "b": "b", "n": "b", "Ea": "Ea"}
_OTHERS = ("id", "duplicate")
_KEYS = ("k", "kf", "kr", "A", "b", "Ea", *_OTHERS)
# A species' name may hold a comma, and an arrow an equals sign.
_PAIR = re.compile(r"[,;]\s*([A-Za-z_]\w*(?:-\d+)?)\s*=(?![=>])")
_EXAMPLE = "Write it like `A + B <=> C, kf = 1e5, kr = 2`, or `A -> B, A = 1e13, Ea = 80 kJ/mol`."


def with_lines_expanded(section: Node) -> Node:
    if not isinstance(section.value, list):
        return section
    entries = [_entry(item) if isinstance(item.value, str) else item for item in section.value]
    return replace(section, value=entries)


def _entry(line: Node) -> Node:
    equation, *rest = _PAIR.split(line.text().replace("\N{MINUS SIGN}", "-"))
    if not rest:
        is_file = re.fullmatch(r"\S+\.[A-Za-z]{2,4}", line.text())
        remedy = "A file is read with kinetix.load." if is_file else _EXAMPLE
        raise line.error(f"{line.text()[:60]!r} has no rate constant after a comma", remedy)
    if mark := _LIST_MARK.match(equation):
        equation = equation[mark.end() :]
    fields, terms = {"equation": replace(line, value=equation, key="equation")}, dict[str, Node]()
    labels = dict[str, Node]()
    for key, value in zip(rest[::2], rest[1::2], strict=True):
        node = replace(line, value=value.strip(" ,;"), key=key)
        if constant := _CONSTANT.fullmatch(key):
            place, name = fields, "reverse-" * bool(constant["reverse"]) + "rate-constant"
            labels |= {"id": replace(node, value=key)} if constant["label"] else {}
        elif key in _ARRHENIUS:
            place, name = terms, _ARRHENIUS[key]
        elif key in _OTHERS:
            place, name = fields, key
        else:
            raise line.error(f"{key!r} is not known in a reaction", _remedy(key))
        if place.setdefault(name, node) is not node:
            remedy = "Call a reverse constant kr or k-1, and give one reaction on each line."
            raise line.error(f"{key} repeats {place[name].key}", remedy)
    if terms and "rate-constant" in fields:
        raise line.error("the line has both k and Arrhenius parameters", "Call the factor A.")
    if terms:
        fields["rate-constant"] = replace(line, value=terms, key="rate-constant")
    if "rate-constant" not in fields:
        raise line.error(f"{equation.strip()} has no forward rate constant", _EXAMPLE)
    return replace(line, value=labels | fields)


def _remedy(key: str) -> str:
    if key in ("K", "Kc", "Keq", "K_eq", "keq", "k_eq"):
        return "For an equilibrium constant, give kf and kr, whose ratio it is."
    return suggest(key, _KEYS, f"The names are {', '.join(_KEYS)}.")
