"""What a file's species is: its atoms from an InChI, a SMILES or a name, and the common isomers."""

import re
from collections import Counter
from collections.abc import Mapping
from functools import cache
from typing import NamedTuple

from kinetix.errors import Location
from kinetix.formats.experiments.model import Substance
from kinetix.mechanism.formula import ELEMENTS, parse_formula
from kinetix.mechanism.mixtures import OXYGEN_DEMAND

# The formula; the InChI's connections, where isomers are common; and the names in files and in
# mechanisms. A name that is only the formula belongs to no isomer.
_KNOWN = """
    He | | helium HE
    Ne | | neon NE
    Ar | | argon AR
    Kr | | krypton KR
    Xe | | xenon XE
    H2 | | hydrogen
    O2 | | oxygen
    N2 | | nitrogen
    H2O | | water
    H2O2 | | hydrogen-peroxide
    CO | | carbon-monoxide
    CO2 | | carbon-dioxide
    NO | | nitric-oxide
    NO2 | | nitrogen-dioxide
    N2O | | nitrous-oxide
    NH3 | | ammonia
    CH4 | | methane
    CH2O | | formaldehyde HCHO
    CH4O | | methanol CH3OH
    C2H2 | | acetylene ethyne
    C2H4 | | ethylene ethene
    C2H6 | | ethane
    C2H4O | c1-2-3 | acetaldehyde ethanal CH3CHO
    C2H4O | c1-2-3-1 | oxirane ethylene-oxide C2H4O1-2 cC2H4O
    C2H6O | c1-2-3 | ethanol C2H5OH CH3CH2OH
    C2H6O | c1-3-2 | dimethyl-ether DME CH3OCH3
    C3H6 | | propene propylene
    C3H8 | | propane
    C3H6O | c1-3(2)4 | acetone CH3COCH3
    C3H6O | c1-2-3-4 | propanal C2H5CHO
    C3H8O | c1-2-3-4 | n-propanol 1-propanol nC3H7OH
    C3H8O | c1-3(2)4 | isopropanol i-propanol 2-propanol iC3H7OH
    C3H8O2 | c1-4-3-5-2 | dimethoxymethane methylal DMM CH3OCH2OCH3
    C4H10 | c1-3-4-2 | n-butane butane nC4H10
    C4H10 | c1-4(2)3 | isobutane i-butane iC4H10
    C4H10O | c1-2-3-4-5 | n-butanol 1-butanol butan-1-ol nC4H9OH
    C4H10O | c1-3-4(2)5 | 2-butanol s-butanol sec-butanol butan-2-ol sC4H9OH
    C4H10O | c1-4(2)3-5 | isobutanol i-butanol iC4H9OH
    C4H10O | c1-4(2,3)5 | t-butanol tert-butanol tC4H9OH
    C4H10O | c1-3-5-4-2 | diethyl-ether DEE C2H5OC2H5
    C5H12 | c1-3-5-4-2 | n-pentane pentane nC5H12
    C5H12 | c1-4-5(2)3 | isopentane i-pentane iC5H12
    C5H12 | c1-5(2,3)4 | neopentane neoC5H12
    C6H14 | c1-3-5-6-4-2 | n-hexane hexane nC6H14
    C7H8 | c1-7-5-3-2-4-6-7 | toluene C6H5CH3 A1CH3
    C7H16 | c1-3-5-7-6-4-2 | n-heptane heptane nC7H16
    C8H18 | c1-3-5-7-8-6-4-2 | n-octane octane nC8H18
    C8H18 | c1-7(2)6-8(3,4)5 | isooctane i-octane iC8H18
    C10H22 | c1-3-5-7-9-10-8-6-4-2 | n-decane decane nC10H22
    C12H26 | c1-3-5-7-9-11-12-10-8-6-4-2 | n-dodecane dodecane nC12H26
"""
_MAX_IDENTIFIER = 2000
_INCHI = re.compile(r"(?:InChI=)?1S?/((?:[A-Z][a-z]?[0-9]{0,4})+)((?:/[^/\s]*)*)")
_COUNTED = re.compile(r"([A-Z][a-z]?)([0-9]*)")
_SMILES_PART = re.compile(
    r"\[[0-9]*(?P<element>[A-Z][a-z]?|[cnos])@*(?P<hydrogens>H[0-9]?)?[-+0-9]*\]"
    r"|(?P<organic>Cl|Br|[BCNOPSFI]|[cnos])|(?P<ring>[0-9]|%[0-9]{2})|(?P<mark>[-=#:/\\()])"
)
_VALENCES = {"B": (3,), "C": (4,), "N": (3, 5), "O": (2,), "P": (3, 5), "S": (2, 4, 6)}
_BOND_ORDERS = {"=": 2, "#": 3}
_EXCITED = re.compile(r"(OH|CH|C2|CO2|NH|NH2|NO2)[-_]?(?:\*|EX|V|\(A\)|\(\*\)|STAR)", re.I)


class Known(NamedTuple):
    """A common substance. The first of its `names` is the usual one."""

    atoms: Mapping[str, float]
    connections: str
    names: tuple[str, ...]


def spelling(name: str) -> str:
    """Alike for `iso-Octane`, `iso octane` and `isooctane`."""
    return re.sub(r"[-_ ]", "", name).lower()


@cache
def _by_spelling() -> dict[str, Known]:
    table = {}
    for line in _KNOWN.strip().split("\n"):
        formula, connections, names = line.split("|")
        entry = Known(parse_formula(formula.strip()) or {}, connections.strip(), (*names.split(),))
        table.update(dict.fromkeys(map(spelling, entry.names), entry))
    return table


def known_by_name(name: str) -> Known | None:
    return _by_spelling().get(spelling(name))


def known_by_structure(substance: Substance) -> Known | None:
    layers = substance.structure.split("/")[1:2]
    entries = (e for e in _by_spelling().values() if e.atoms == substance.atoms)
    return next((entry for entry in entries if [entry.connections] == layers), None)


def known_as(substance: Substance) -> Known | None:
    """By its InChI, or else by its names."""
    named = known_by_name(substance.name) or known_by_name(substance.other_name)
    return known_by_structure(substance) or (
        named if named and named.atoms == substance.atoms else None
    )


def oxygen_demand(atoms: Mapping[str, float]) -> float:
    """The oxygen atoms that it takes up on burning; negative for an oxidizer."""
    return sum(OXYGEN_DEMAND.get(element, 0.0) * count for element, count in atoms.items())


def ground_state(name: str) -> str | None:
    """OH for the emitter that is written `OH*`, `OHEX` or `OHV`; None for any other name."""
    return match[1].upper() if (match := _EXCITED.fullmatch(name)) else None


def identify(
    name: str,
    where: Location | None,
    inchi: str = "",
    smiles: str = "",
    atoms: Mapping[str, float] | None = None,
    other_name: str = "",
) -> Substance:
    """An identifier that cannot be read, such as an InChIKey, is passed over."""
    structure = ""
    if len(inchi) < _MAX_IDENTIFIER and (match := _INCHI.fullmatch(inchi.strip())):
        counts = Counter[str]()
        for element, count in _COUNTED.findall(match[1]):
            counts[element] += int(count or 1)
        # Radicals are often given the InChI of an ion, which adds or removes protons.
        if protons := re.search(r"/p([+-][0-9])(?:/|$)", match[2]):
            counts["H"] += int(protons[1])
        if counts.keys() <= {*ELEMENTS}:
            atoms = atoms or {element: float(count) for element, count in (+counts).items()}
            structure = match[1] + "".join(re.findall(r"/[chp][^/]*", match[2]))
    atoms = atoms or smiles_atoms(smiles.strip()) or _named_atoms(name) or _named_atoms(other_name)
    return Substance(name, atoms, structure, other_name, where)


def _named_atoms(name: str) -> Mapping[str, float] | None:
    known = known_by_name(name)
    return known.atoms if known else parse_formula(ground_state(name) or name)


def smiles_atoms(smiles: str) -> dict[str, float] | None:
    """The atoms of one molecule, with the hydrogens that SMILES implies. None if it is not one."""
    elements: list[str] = []
    bonds: list[int] = []
    hydrogens: dict[int, int] = {}
    branches: list[int] = []
    rings: dict[str, tuple[int, int]] = {}
    last, order, position = -1, 1, 0
    while position < len(smiles) < _MAX_IDENTIFIER:
        if (part := _SMILES_PART.match(smiles, position)) is None:
            return None
        position, mark, partner = part.end(), part["mark"], -1
        if mark == "(":
            branches.append(last)
        elif mark == ")" and branches:
            last = branches.pop()
        elif mark == ")" or (part["ring"] and last < 0):
            return None
        elif mark:
            order = _BOND_ORDERS.get(mark, 1)
        elif part["ring"] in rings:
            partner, opened = rings.pop(part["ring"])
            order = max(order, opened)
        elif part["ring"]:
            rings[part["ring"]] = (last, order)
        else:
            partner, last = last, len(elements)
            elements.append(part["element"] or part["organic"])
            bonds.append(0)
            if part["element"]:
                hydrogens[last] = int(part["hydrogens"][1:] or 1) if part["hydrogens"] else 0
        if partner >= 0:
            bonds[partner] += order
            bonds[last] += order
        order = order if mark else 1
    atoms = Counter(element.capitalize() for element in elements)
    for index, element in enumerate(elements):
        atoms["H"] += hydrogens.get(index, _implied_hydrogens(element, bonds[index]))
    if rings or branches or not elements or not atoms.keys() <= {*ELEMENTS}:
        return None
    return {element: float(count) for element, count in (+atoms).items()}


def _implied_hydrogens(element: str, bonds: int) -> int:
    if element.islower():
        # An aromatic atom gives one more bond to its ring.
        return max(_VALENCES[element.upper()][0] - bonds - 1, 0)
    return next((most - bonds for most in _VALENCES.get(element, (1,)) if most >= bonds), 0)
