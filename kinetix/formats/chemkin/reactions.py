"""A REACTIONS section: one `Reaction` for each entry, in mol, L, s, J/mol and Pa."""

import math
import re
from collections.abc import Iterator
from dataclasses import dataclass

from kinetix.constants import ATMOSPHERE
from kinetix.errors import InputError, Location, Notice
from kinetix.formats.chemkin import fortran
from kinetix.formats.chemkin.auxiliary import Auxiliary, refuse_unsupported
from kinetix.formats.chemkin.equations import THIRD_BODY, Equation, Names, parse_equation
from kinetix.formats.chemkin.rate_units import RateUnits, looks_like_unit, total_order
from kinetix.formats.chemkin.sections import Line, Section, printable
from kinetix.formats.chemkin.truncation import as_cut_short, check_last_number
from kinetix.mechanism.model import Reaction, ThirdBody
from kinetix.mechanism.rates import Arrhenius, BathGas, Chebyshev, Falloff, Plog, RateLaw, Sri, Troe
from kinetix.mechanism.validation import check_reaction_count

# CHEMKIN's limits, in K and atm, for a Chebyshev fit that states none.
_CHEBYSHEV_LIMITS = {"TCHEB": [300.0, 2500.0], "PCHEB": [0.001, 100.0]}
# Keywords that exclude each other, and keywords that need one of some others.
_RIVALS = (["LOW", "HIGH", "PLOG", "CHEB"], ["TROE", "SRI"])
_NEEDS = ((["TROE", "SRI"], ["LOW", "HIGH"]), (["TCHEB", "PCHEB"], ["CHEB"]))
_OTHER_ARROWS = {"<->": "<=>", "\N{RIGHTWARDS HARPOON OVER LEFTWARDS HARPOON}": "<=>"}
_OTHER_ARROWS |= {"->": "=>", "\N{RIGHTWARDS ARROW}": "=>"}
_FRACTION = re.compile(r"(?=.*=)(?:[^/]*[=>+])?\s*(\d+/\d+)\s*[A-Za-z][^/]*$")
# A name with `=` can also begin a line of efficiencies.
_STARTS_WITH_ITEM = re.compile(r"\s*(?:DUP\w*\s+)?[^\s/]+\s*/", re.IGNORECASE)


def read_reactions(
    section: Section, names: Names, notices: list[Notice], ends_file: bool
) -> Iterator[Reaction]:
    """Each entry's reaction. Warnings are added to `notices`."""
    # An error is placed on the line that is being read when it is raised.
    where, may_be_cut = section.where, False
    try:
        units = _section_units(section, notices)
        entries = _entries(section)
        check_reaction_count(len(entries), where)
        for main, *below in entries:
            may_be_cut = ends_file and not section.closed and main is entries[-1][0]
            where = start = section.place(main)
            respelled = len(names.respelled)
            text, parameters = _split_main_line(main.text)
            equation = parse_equation(text, names)
            has_third_body = equation.left.third_body or bool(equation.left.falloff)
            extras = Auxiliary()
            for line in below:
                where = section.place(line)
                extras.read(
                    line.text, names, has_third_body, where, may_be_cut and line is below[-1]
                )
            where = start
            own_units = units.changed_by(extras.units) if extras.units else units
            entry = _Entry(text, equation, parameters, extras, own_units, where)
            yield entry.reaction(main.comment)
            notices += extras.notices
            if names.respelled and not respelled:
                word, name = next(iter(names.respelled.items()))
                message = f"{word} is read as {name}; other names that differ only in case are too"
                notices.append(Notice(message, where))
    except InputError as error:
        raise (as_cut_short(error, section) if may_be_cut else error).at(where) from None
    check_last_number(section, [entry[0] for entry in entries], notices)


def _section_units(section: Section, notices: list[Notice]) -> RateUnits:
    words = re.sub(" ?/ ?", "/", " ".join(section.options.split())).replace(",", " ").split()
    for word in words:
        refuse_unsupported(word.upper())
    if others := " ".join(word for word in words if not looks_like_unit(word)):
        notices.append(Notice(f"{others!r} after REACTIONS is ignored", section.where))
    return RateUnits().changed_by(filter(looks_like_unit, words))


def _whole_lines(section: Section) -> Iterator[Line]:
    """The lines, with each that ends in `&` joined to the next."""
    parts: list[Line] = []
    for line in section.lines:
        if parts or line.text.endswith("&"):
            parts.append(line)
            if line.text.endswith("&"):
                continue
            line = parts[0]._replace(text=" ".join(part.text.removesuffix("&") for part in parts))
            parts = []
        yield line
    if parts:
        cause = "the line ends in `&`, but nothing follows"
        raise InputError(cause, "Check that the file is complete.", section.place(parts[-1]))


def _entries(section: Section) -> list[list[Line]]:
    """Each reaction's line, with the lines under it."""
    entries: list[list[Line]] = []
    for line in _whole_lines(section):
        if "=" not in line.text and "/" not in line.text:
            for arrow, usual in _OTHER_ARROWS.items():
                line = line._replace(text=line.text.replace(arrow, usual))
        if "/" in line.text and (fraction := _FRACTION.match(line.text)):
            cause, remedy = f"the coefficient {fraction[1]} is a fraction", "Write it as a decimal."
            raise InputError(cause, remedy, section.place(line))
        if "=" in line.text and not _STARTS_WITH_ITEM.match(line.text):
            entries.append([line])
        elif entries:
            entries[-1].append(line)
        else:
            raise InputError(
                f"{line.text.strip()!r} comes before the first reaction",
                "Put units on the REACTIONS line, and start a comment with `!`.",
                section.place(line),
            )
    return entries


def _split_main_line(text: str) -> tuple[str, list[float]]:
    equation, *words = fortran.closed_exponents(text).strip().rsplit(maxsplit=3)
    values = [fortran.number_or_none(word.removesuffix(",")) for word in words]
    parameters = [value for value in values if value is not None]
    if len(parameters) != 3:
        raise InputError(
            f"{' '.join(text.split())!r} does not end in three finite numbers",
            "Give A, b and Ea with decimal points, blanks between, and keywords on the next line.",
        )
    return equation, parameters


@dataclass
class _Entry:
    """One reaction as the file states it."""

    text: str
    equation: Equation
    parameters: list[float]
    extras: Auxiliary
    units: RateUnits
    where: Location

    def reaction(self, comment: str) -> Reaction:
        extras, given, rate = self.extras, self.extras.parameters, self._rate()
        reversible, reverse_rate = self._reverse()
        reaction = Reaction(
            self.equation.left.species,
            self.equation.right.species,
            rate,
            reversible=reversible,
            third_body=self._third_body(rate),
            reverse_rate=reverse_rate,
            orders=extras.orders,
            # With REV at zero there is no reverse rate for RORD to act on.
            reverse_orders=extras.reverse_orders if reversible or "REV" not in given else {},
            duplicate=extras.duplicate,
            note=printable(comment),
            where=self.where,
        )
        if reaction.needs_thermo and _breaks_detailed_balance(reaction):
            self._warn("has orders that break detailed balance: it will not reach equilibrium")
        return reaction

    def _warn(self, remark: str) -> None:
        self.extras.notices.append(Notice(f"{self.text} {remark}", self.where))

    def _refusal(self, cause: str, remedy: str) -> InputError:
        return InputError(f"{self.text} {cause}", remedy)

    def _arrhenius(self, values: list[float], order: float) -> Arrhenius:
        A, b, Ea = values
        return Arrhenius(A * self.units.factor(order), b, Ea * self.units.energy)

    def _rate(self) -> RateLaw:
        extras, left = self.extras, self.equation.left
        given = {*extras.parameters}
        given |= {key for key, rows in (("PLOG", extras.plog), ("CHEB", extras.chebyshev)) if rows}
        for rivals in _RIVALS:
            if len(found := [key for key in rivals if key in given]) > 1:
                raise self._refusal(f"has both {found[0]} and {found[1]}", "Keep one of them.")
        for keys, needs in _NEEDS:
            if (found := [key for key in keys if key in given]) and given.isdisjoint(needs):
                raise self._refusal(f"has {found[0]} but no {' or '.join(needs)}", "Add that line.")
        if extras.bath_gases and ("LOW" not in given or left.falloff != THIRD_BODY):
            raise self._refusal("has LOWSP, which needs (+M) and LOWMX", "Add them.")
        order = total_order(left.species, extras.orders)
        if "PLOG" in given:
            rows = ((row[0] * ATMOSPHERE, self._arrhenius(row[1:], order)) for row in extras.plog)
            return Plog(tuple(rows))
        if "CHEB" in given:
            return self._chebyshev(order)
        if "LOW" in given or "HIGH" in given:
            return self._falloff(order, extras.parameters)
        if left.falloff:
            raise self._refusal(
                f"has (+{left.falloff}) but no LOW or HIGH", "Add the other pressure limit."
            )
        return self._arrhenius(self.parameters, order + left.third_body)

    def _falloff(self, order: float, given: dict[str, list[float]]) -> Falloff:
        if not self.equation.left.falloff:
            raise self._refusal("has LOW or HIGH but no (+M)", "Write (+M) on both sides.")
        if "HIGH" in given:
            low = self._arrhenius(self.parameters, order)
            high = self._arrhenius(given["HIGH"], order - 1)
        else:
            low = self._arrhenius(given["LOW"], order + 1)
            high = self._arrhenius(self.parameters, order)
        return Falloff(low, high, _broadening(given), "HIGH" in given, (*self._bath_gases(order),))

    def _bath_gases(self, order: float) -> Iterator[BathGas]:
        for name, given in self.extras.bath_gases.items():
            if "LOW" not in given or len(given) > 2:
                cause = f"has no LOWSP for {name}, or both TROESP and SRISP"
                raise self._refusal(cause, "Give LOWSP, and at most one of the others.")
            if (own := self.extras.efficiencies.get(name, 1)) != 1:
                self._warn(f"gives {name} both a curve and the efficiency {own:g}; both apply")
            yield BathGas(name, self._arrhenius(given["LOW"], order + 1), _broadening(given))

    def _chebyshev(self, order: float) -> Chebyshev:
        sizes, values = self.extras.chebyshev[:2], self.extras.chebyshev[2:]
        if not values or any(n < 1 or n % 1 for n in sizes) or math.prod(sizes) != len(values):
            raise self._refusal(
                f"has {len(values)} CHEB coefficients for a table of "
                + " by ".join(f"{size:g}" for size in sizes),
                "Give the two sizes, then as many coefficients as their product.",
            )
        limits = _CHEBYSHEV_LIMITS | self.extras.parameters
        for key, (low, high) in _CHEBYSHEV_LIMITS.items():
            if key not in self.extras.parameters:
                self._warn(f"has no {key}; CHEMKIN's default, {low:g} to {high:g}, is used")
        # The first polynomial is the constant 1, so it carries the change of units.
        values[0] += math.log10(self.units.factor(order))
        width = int(sizes[1])
        (T_min, T_max), (P_min, P_max) = limits["TCHEB"], limits["PCHEB"]
        rows = tuple(tuple(values[i : i + width]) for i in range(0, len(values), width))
        return Chebyshev((T_min, T_max), (P_min * ATMOSPHERE, P_max * ATMOSPHERE), rows)

    def _third_body(self, rate: RateLaw) -> ThirdBody | None:
        left, efficiencies = self.equation.left, self.extras.efficiencies
        collider = THIRD_BODY if left.third_body else left.falloff
        for name, value in efficiencies.items() if collider != THIRD_BODY else ():
            is_spectator = name in left.species and name in self.equation.right.species
            if name != collider and not (is_spectator and value == 1):
                cause = "has efficiencies but no M"
                raise self._refusal(cause, "Write +M or (+M), or remove them.")
        if collider is None:
            return None
        if rate.takes_third_body:
            if collider == THIRD_BODY:
                return ThirdBody(efficiencies)
            if (own := efficiencies.get(collider, 1.0)) != 1:
                self._warn(f"gives its one collider the efficiency {own:g}, which is applied")
            return ThirdBody({collider: own}, 0.0)
        law = "PLOG" if isinstance(rate, Plog) else "CHEB"
        if collider != THIRD_BODY:
            cause = f"names a collider, but {law} depends on the total pressure"
            raise self._refusal(cause, f"Remove (+{collider}).")
        if efficiencies or left.third_body or law == "PLOG":
            dropped = "M and its efficiencies are" if efficiencies else "M is"
            self._warn(f"takes its pressure dependence from {law}; {dropped} dropped")
        return None

    def _reverse(self) -> tuple[bool, Arrhenius | None]:
        """Whether the reaction runs backward, and its explicit rate if it has one."""
        equation, values = self.equation, self.extras.parameters.get("REV")
        if equation.left.photon or equation.right.photon:
            verb = "absorbs" if equation.left.photon else "emits"
            if values and values[0]:
                raise self._refusal(f"{verb} a photon but has a reverse rate", "Remove REV.")
            self._warn(
                f"{verb} a photon, which is dropped with its energy; the step is irreversible"
            )
            return False, None
        if values is None:
            return equation.reversible, None
        if values[0] == 0:
            return False, None
        order = total_order(equation.right.species, self.extras.reverse_orders)
        return equation.reversible, self._arrhenius(values, order + equation.right.third_body)


def _broadening(given: dict[str, list[float]]) -> Troe | Sri | None:
    if "TROE" in given:
        return Troe(*given["TROE"])
    return Sri(*given["SRI"]) if "SRI" in given else None


def _breaks_detailed_balance(reaction: Reaction) -> bool:
    """kr = kf/Kc stops at equilibrium only if the orders differ by the net coefficients."""
    forward = {**reaction.reactants, **reaction.orders}
    backward = {**reaction.products, **reaction.reverse_orders}
    return any(
        abs(backward.get(name, 0) - forward.get(name, 0) - reaction.net_change.get(name, 0)) > 1e-9
        for name in (*reaction.orders, *reaction.reverse_orders)
    )
