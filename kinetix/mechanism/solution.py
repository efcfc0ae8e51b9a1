"""An aqueous solution: its equilibria, and what was dissolved."""

import re
from collections.abc import Mapping
from dataclasses import dataclass

from kinetix.errors import InputError, Location

WATER = "H2O"
PROTONS = ("H+", "H3O+")
HYDROXIDE = "OH-"

_CHARGE = re.compile(r"\^([1-9]?)([+-])$|([+-])([1-9])$|(\++|-+)$")
# Ca2+ and SO42- end in a charge, but I3- and NH4+ in a count.
_DOUBTFUL = re.compile(r"^[A-Z][a-z]?[2-9]$|[0-9]{2}$|[)\]][2-9]$")


@dataclass(frozen=True, slots=True)
class SolutionEquilibrium:
    """`change` is products less reactants, without water. K is in mol/L."""

    equation: str
    change: Mapping[str, float]
    log10_K: float
    where: Location | None = None


@dataclass(frozen=True, slots=True)
class Solution:
    """`charges` lists every solute; `proton` is the file's name for the hydrogen ion."""

    charges: Mapping[str, int]
    proton: str
    equilibria: tuple[SolutionEquilibrium, ...]
    concentrations: Mapping[str, float]


def split_ion(name: str) -> tuple[str, int]:
    """The name of a solute without its charge, and the charge: `NH4+`, `S-2`, `SO4^2-`, `Ca++`."""
    if (match := _CHARGE.search(name)) is None:
        return name, 0
    stem = name[: match.start()]
    if not (signs := match[5]):
        return stem, int(f"{match[2] or match[3]}{match[1] or match[4] or 1}")
    if len(signs) == 1 and _DOUBTFUL.search(stem):
        raise InputError(
            f"the last digit of {name} could be a count or the charge",
            f"Write {stem[:-1]}^{stem[-1]}{signs} or {stem}^{signs}.",
        )
    return stem, int(f"{signs[0]}{len(signs)}")
