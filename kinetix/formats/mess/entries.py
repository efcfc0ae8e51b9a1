"""A keyword of a MESS file with what followed it, and its values in Kinetix's units."""

from dataclasses import dataclass, field

from kinetix import constants
from kinetix.errors import InputError, Location, Notice

_LARGEST_COUNT = 1000
_HARTREE = constants.HARTREE * constants.AVOGADRO

# Each unit in J/mol, in cm-1, in angstrom and so on.
ENERGY = {
    "kcal/mol": 1e3 * constants.CALORIE,
    "kJ/mol": 1e3,
    "1/cm": constants.WAVENUMBER,
    "eV": constants.ELECTRON_VOLT * constants.AVOGADRO,
    "K": constants.GAS_CONSTANT,
    "au": _HARTREE,
    "hartree": _HARTREE,
}
WAVENUMBER = {unit: size / constants.WAVENUMBER for unit, size in ENERGY.items()}
KELVIN = {unit: size / constants.GAS_CONSTANT for unit, size in ENERGY.items()}
LENGTH = {"angstrom": 1.0, "au": 1e10 * constants.BOHR, "bohr": 1e10 * constants.BOHR}
PRESSURE = {"atm": constants.ATMOSPHERE, "bar": constants.BAR, "torr": constants.TORR}
PRESSURE["Torr"] = constants.TORR
MASS = {"amu": 1.0}
PLAIN = {"": 1.0}


@dataclass
class Entry:
    """`words` are names, or the symbols of a geometry. `kind` is the block that `entries` fill."""

    keyword: str
    unit: str
    where: Location
    numbers: list[float] = field(default_factory=list)
    words: list[str] = field(default_factory=list)
    kind: str = ""
    entries: "list[Entry]" = field(default_factory=list)

    @property
    def title(self) -> str:
        return " ".join([self.keyword, *self.words[:1]]) if self.kind else self.keyword

    def error(self, cause: str, remedy: str) -> InputError:
        return InputError(cause, remedy, self.where)

    def notice(self, message: str) -> Notice:
        return Notice(message, self.where)

    def all(self, keyword: str) -> "list[Entry]":
        return [entry for entry in self.entries if entry.keyword == keyword]

    def get(self, *keywords: str) -> "Entry | None":
        """The entry with one of these keywords, which exclude each other."""
        found = [entry for entry in self.entries if entry.keyword in keywords]
        if found[1:]:
            first, second = found[0].keyword, found[1].keyword
            raise found[1].error(f"{self.title} has both {first} and {second}", "Keep one.")
        return found[0] if found else None

    def require(self, *keywords: str) -> "Entry":
        if (entry := self.get(*keywords)) is None:
            raise self.error(f"{self.title} has no {' or '.join(keywords)}", "Add it.")
        return entry

    def size_of_unit(self, units: dict[str, float]) -> float:
        if self.unit not in units:
            written = " or ".join(f"{self.keyword}[{u}]".removesuffix("[]") for u in [*units][:3])
            fault = f"cannot be in [{self.unit}]" if self.unit else "has no unit"
            raise self.error(f"{self.keyword} {fault}", f"Write {written}.")
        return units[self.unit]

    def values(self, units: dict[str, float] = PLAIN, count: int | None = None) -> list[float]:
        if count not in (None, len(self.numbers)):
            raise self.error(
                f"{self.keyword} has {len(self.numbers)} numbers", f"Give {count} on its line."
            )
        size = self.size_of_unit(units)
        return [number * size for number in self.numbers]

    def positives(self, units: dict[str, float] = PLAIN, count: int | None = None) -> list[float]:
        values = self.values(units, count)
        if not values or min(values) < 1e-9:
            raise self.error(f"{self.keyword} needs values above zero", "Correct it.")
        return values

    def wholes(self, count: int | None = None) -> tuple[int, ...]:
        values = self.values(PLAIN, count)
        if not values or any(value % 1 or not 1 <= value <= _LARGEST_COUNT for value in values):
            raise self.error(
                f"{self.keyword} needs whole numbers", f"Give them from 1 to {_LARGEST_COUNT}."
            )
        return tuple(map(int, values))

    def word(self) -> str:
        if not self.words:
            raise self.error(f"nothing follows {self.keyword}", "Give its value on the same line.")
        return self.words[0]

    def number(self, keyword: str, units: dict[str, float] = PLAIN) -> float | None:
        return entry.values(units, 1)[0] if (entry := self.get(keyword)) else None

    def positive(self, keyword: str, units: dict[str, float] = PLAIN) -> float | None:
        return entry.positives(units, 1)[0] if (entry := self.get(keyword)) else None
