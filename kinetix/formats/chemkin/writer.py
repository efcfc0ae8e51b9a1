"""A `Mechanism` as one self-contained CHEMKIN file, in cm, mol, s and cal/mol."""

import math
import re
import textwrap
import warnings
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import astuple, replace

import numpy as np

from kinetix.constants import ATMOSPHERE
from kinetix.errors import InputError, KinetixWarning
from kinetix.formats.carried import with_sound_transport
from kinetix.formats.chemkin.equations import PHOTON, THIRD_BODY, Names, parse_equation
from kinetix.formats.chemkin.networks import with_plain_names, with_sink_thermo
from kinetix.formats.chemkin.rate_units import RateUnits, total_order
from kinetix.formats.chemkin.sections import is_reserved, printable
from kinetix.formats.chemkin.thermo_writer import thermo_lines
from kinetix.formats.chemkin.transport import transport_lines
from kinetix.formats.refusals import first_and_others, refuse_all
from kinetix.mechanism.model import Mechanism, Reaction, Species, ThirdBody
from kinetix.mechanism.rates import Arrhenius, Chebyshev, Falloff, Plog, Sri, Troe, Tsang
from kinetix.mechanism.validation import duplicate_partners

MAX_NAME_LENGTH = 18

_UNITS = RateUnits()
# Other readers look for keywords anywhere in a line under a reaction, even inside a name.
_KEYWORD_INSIDE = re.compile(
    "=|DUP|LOW|HIGH|REV|FORD|TROE|SRI|COV|CHEB|PLOG|STICK|MWO(?:N|FF)|^UNITS?$", re.IGNORECASE
)


def chemkin_text(mechanism: Mechanism) -> str:
    """The file's text; `InputError` for whatever CHEMKIN cannot express exactly."""
    mechanism, caveats = with_sink_thermo(mechanism)
    if mechanism.may_be_renamed:
        mechanism, renamed = with_plain_names(mechanism, _is_plain, MAX_NAME_LENGTH)
        caveats += renamed
    for species in mechanism.species:
        _check_name(species)
    names = Names(mechanism.species_names)
    lines = [f"! {printable(line)}".rstrip() for line in mechanism.description.splitlines()]
    weights = {symbol: f"/{_number(w)}/" for symbol, w in mechanism.weights_in_use.items()}
    elements = (symbol.upper() + weights.get(symbol, "") for symbol in mechanism.elements)
    lines += ["ELEMENTS", *_wrapped(elements), "END"]
    lines += ["SPECIES", *_wrapped(names.declared), "END"]
    lines += thermo_lines(mechanism.species)
    lines.append("REACTIONS CAL/MOLE MOLES")
    reactions = [part for reaction in mechanism.reactions for part in _as_written(reaction, names)]
    duplicates = duplicate_partners(tuple(reactions))
    refusals = []
    for index, reaction in enumerate(reactions):
        try:
            lines += _reaction_lines(reaction, names)
        except InputError as error:
            cause = f"CHEMKIN cannot express {reaction.equation}: {error.cause}"
            refusals.append(InputError(cause, error.remedy, reaction.where))
        if index in duplicates:
            lines.append("    DUPLICATE")
    refuse_all(refusals)
    for message in caveats:
        warnings.warn(message, KinetixWarning, stacklevel=2)
    return "\n".join([*lines, "END", *_transport(mechanism), ""])


def _transport(mechanism: Mechanism) -> list[str]:
    """Last in the file, where a reader that does not know the section has already stopped."""
    species, caveats = with_sound_transport(mechanism.species)
    given = {entry.name: entry.transport for entry in species if entry.transport}
    is_whole = len(given) == len(species)
    if given and not is_whole:
        caveats.append("no TRANSPORT section is written, since readers refuse a partial one")
    elif richer := [
        name
        for name, data in given.items()
        if data.acentric_factor or data.dispersion_coefficient or data.quadrupole_polarizability
    ]:
        caveats.append(
            "CHEMKIN has no place for the acentric factor, dispersion or quadrupole of "
            + first_and_others(richer)
        )
    for message in caveats:
        warnings.warn(message, KinetixWarning, stacklevel=3)
    return list(transport_lines(species)) if is_whole else []


def _wrapped(words: Iterable[str], indent: str = "") -> list[str]:
    wrapper = textwrap.TextWrapper(
        78, indent, indent, break_long_words=False, break_on_hyphens=False
    )
    return wrapper.wrap(" ".join(words))


def _check_name(species: Species) -> None:
    name = species.name
    if len(name) > MAX_NAME_LENGTH:
        fault = f"is longer than {MAX_NAME_LENGTH} characters"
    elif match := re.search(r"[^!-~]|[!/&]|^[+=]|<=|=>", name):
        fault = f"holds {match[0]!r}"
    elif re.match(r"-?(?:\d+\.|\.\d|\d*$)", name):
        fault = "reads as a number"
    elif (
        name.upper() in (THIRD_BODY, PHOTON)
        or is_reserved(re.split(r"\W", name)[0])
        or re.search(r"END\b", name.upper())
    ):
        fault = "reads as a keyword"
    else:
        return
    cause = f"CHEMKIN cannot express the name {name!r}: it {fault}"
    raise InputError(cause, "Rename the species, or write YAML.", species.where)


def _is_plain(name: str) -> bool:
    """Whether every reader takes it, beside any other names. Only an ion may hold a plus."""
    try:
        _check_name(Species(name))
    except InputError:
        return False
    return not re.search(r"\+(?![+]*$)|=", name)


def _as_written(reaction: Reaction, names: Names) -> list[Reaction]:
    """The same chemistry in the forms that every CHEMKIN reader takes."""
    body = reaction.third_body
    if body and body.default_efficiency != 1 and (reaction.has_plain_M or body.name == THIRD_BODY):
        each = {n: body.efficiencies.get(n, body.default_efficiency) for n in names.declared}
        listed = {name: value for name, value in each.items() if value != 1}
        reaction = replace(reaction, third_body=ThirdBody(listed))
    # Few readers know RORD, and with an explicit reverse rate FORD can say the same.
    is_split = reaction.reverse_rate and reaction.reverse_orders
    return [*reaction.one_way_pair()] if is_split else [reaction]


def _number(value: float, factor: float = 1.0) -> str:
    """The text that, read and multiplied by `factor`, comes nearest to `value`."""
    scaled = float(value) / factor
    if not math.isfinite(scaled):
        raise InputError("a parameter is out of range in its units", "Check it, or write YAML.")
    # Rounding gives back the 1.2E+17 that a file once said, where that is as exact.
    rounded = float(f"{scaled:.15g}")
    best = rounded if abs(rounded * factor - value) <= abs(scaled * factor - value) else scaled
    if best == 0 or 1e-3 <= abs(best) < 1e6:
        return repr(best)
    return np.format_float_scientific(best, trim="0").upper()


def _arrhenius(rate: Arrhenius, order: float) -> list[str]:
    return [_number(rate.A, _UNITS.factor(order)), _number(rate.b), _number(rate.Ea, _UNITS.energy)]


def _item(keyword: str, values: Iterable[str]) -> str:
    return f"    {keyword} / {' '.join(values)} /"


def _equation(reaction: Reaction, names: Names) -> str:
    if not (reaction.reactants and reaction.products):
        raise InputError("one of its sides is empty", "Write YAML.")
    ending = " (+M)" if isinstance(reaction.rate, Chebyshev) else ""
    text = reaction.spelled(lambda n: np.format_float_positional(float(n), trim="-"), ending)
    # CHEMKIN ignores blanks, so 2 A must not be the name of another species once they are gone.
    try:
        read = parse_equation(text.replace(" ", ""), names)
    except InputError:
        read = None
    wanted = (reaction.reactants, reaction.products)
    if read is None or (read.left.species, read.right.species) != wanted:
        raise InputError("its names run together into others", "Rename them, or write YAML.")
    return text


def _reaction_lines(reaction: Reaction, names: Names) -> Iterator[str]:
    equation = _equation(reaction, names)
    (A, b, Ea), below = _rate(reaction)
    note = printable(f"id: {reaction.id}  {reaction.note}" if reaction.id else reaction.note)
    yield f"{equation:<46} {A:>12} {b:>7} {Ea:>10}" + (f"  ! {note}" if note else "")
    yield from below
    body = reaction.third_body
    if reaction.reverse_rate:
        order = total_order(reaction.products, reaction.reverse_orders) + bool(body)
        yield _item("REV", _arrhenius(reaction.reverse_rate, order))
    if body and body.default_efficiency == 1:
        items = (f"{_listed(name)}/{_number(value)}/" for name, value in body.efficiencies.items())
        yield from _wrapped(items, indent="    ")
    for keyword, orders in (("FORD", reaction.orders), ("RORD", reaction.reverse_orders)):
        for name, order in orders.items():
            yield _item(keyword, [_listed(name), _number(order)])


def _listed(name: str) -> str:
    if match := _KEYWORD_INSIDE.search(name):
        cause = f"{name} holds {match[0]!r}, which readers take for a keyword under a reaction"
        raise InputError(cause, "Rename the species, or write YAML.")
    return name


def _rate(reaction: Reaction) -> tuple[Sequence[str], list[str]]:
    """The three numbers of the reaction's own line, and the lines under it."""
    rate, order = reaction.rate, reaction.order
    if isinstance(rate, Arrhenius):
        return _arrhenius(rate, order), []
    if isinstance(rate, Falloff):
        main = rate.low if rate.chemically_activated else rate.high
        return _arrhenius(main, order), list(_falloff(rate, order))
    unused = ("1.0", "0.0", "0.0")
    if isinstance(rate, Plog):
        # CHEMKIN wants the pressures in rising order.
        entries = sorted(rate.entries, key=lambda entry: entry[0])
        rows = ([_number(P, ATMOSPHERE), *_arrhenius(term, order)] for P, term in entries)
        return unused, [_item("PLOG", row) for row in rows]
    if isinstance(rate, Chebyshev):
        return unused, list(_chebyshev(rate, order))
    raise InputError(f"the format has no {rate.label} rate", "Write YAML, or give it another rate.")


def _falloff(rate: Falloff, order: float) -> Iterator[str]:
    suffix = "MX" if rate.bath_gases else ""
    if rate.chemically_activated:
        yield _item("HIGH", _arrhenius(rate.high, order - 1))
    else:
        yield _item(f"LOW{suffix}", _arrhenius(rate.low, order + 1))
    yield from _broadening(rate.broadening, suffix)
    for gas in rate.bath_gases:
        yield _item("LOWSP", [_listed(gas.name), *_arrhenius(gas.low, order + 1)])
        yield from _broadening(gas.broadening, "SP", gas.name)


def _broadening(form: Troe | Sri | Tsang | None, suffix: str, *gas: str) -> list[str]:
    if form is None:
        return []
    if isinstance(form, Tsang):
        if form.B:
            raise InputError(
                "its Tsang falloff varies with temperature, and no Troe form equals it",
                "Refit it as Troe, or write YAML.",
            )
        # To the last bit, the first exponential is then 0 and the second 1.
        form = Troe(form.A, 1e-30, 1e30)
    values = astuple(form)
    is_short = values[3:] in ((0,), (1, 0))
    keyword = "TROE" if isinstance(form, Troe) else "SRI"
    return [_item(keyword + suffix, [*gas, *map(_number, values[:3] if is_short else values)])]


def _chebyshev(rate: Chebyshev, order: float) -> Iterator[str]:
    yield _item("TCHEB", map(_number, rate.temperature_range))
    yield _item("PCHEB", (_number(P, ATMOSPHERE) for P in rate.pressure_range))
    rows = [list(row) for row in rate.coefficients]
    rows[0][0] -= math.log10(_UNITS.factor(order))
    yield _item("CHEB", [str(len(rows)), str(len(rows[0]))])
    for row in rows:
        for start in range(0, len(row), 4):
            yield _item("CHEB", map(_number, row[start : start + 4]))
