"""The rate parameters that a fit may move, and the mechanism that results from moving them."""

import math
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

from kinetix import units
from kinetix.constants import GAS_CONSTANT
from kinetix.errors import InputError
from kinetix.mechanism.model import Mechanism, Reaction
from kinetix.mechanism.rates import Arrhenius, TransitionState
from kinetix.thermo.model import Array

Selection = str | int | Iterable[int]

_RANGE = re.compile(r"k?([0-9]{1,9})(?:-k?([0-9]{1,9}))?")


def read_selection(selection: Selection | None, count: int, flag: str) -> list[int]:
    """The positions of the reactions in "1,3-5" or "all"."""
    if selection is None:
        return []
    is_list = isinstance(selection, Iterable) and not isinstance(selection, str)
    text = ",".join(map(str, selection)) if is_list else str(selection)  # type: ignore[arg-type]
    if text.strip().lower() == "all":
        return list(range(count))
    positions: set[int] = set()
    for part in re.findall(r"[^,\s]+", text):
        match = _RANGE.fullmatch(part)
        first, last = (int(match[1]), int(match[2] or match[1])) if match else (0, 0)
        if not 1 <= first <= last <= count:
            raise InputError(
                f"{flag}: {part!r} is not among the reactions, which are numbered 1 to {count}",
                "Give numbers in the order of the file, like 1,3-5, or all.",
            )
        positions.update(range(first - 1, last))
    return sorted(positions)


@dataclass(frozen=True)
class FreeConstants:
    """The variables are the changes in ln k at `T` of `scaled`, then in Ea of `tilted`.

    Ea counts in `energy_unit`, which changes k by a factor of e at the ends of the temperature
    range. So all variables have one scale, and k and Ea are nearly uncorrelated.
    """

    mechanism: Mechanism
    scaled: list[int]
    tilted: list[int]
    T: float
    energy_unit: float

    def __len__(self) -> int:
        return len(self.scaled) + len(self.tilted)

    def applied(self, changes: Array, fixed_T: float | None = None) -> Mechanism:
        """For a run at `fixed_T`, a new barrier is just a factor, and needs no new tables."""
        shifts = dict(zip(self.tilted, changes[len(self.scaled) :].tolist(), strict=True))
        if fixed_T or not shifts:
            tilt = self.energy_unit / GAS_CONSTANT * (1 / self.T - 1 / (fixed_T or self.T))
            pairs = zip(self.scaled, changes.tolist(), strict=False)
            factors = {n + 1: math.exp(change + tilt * shifts.get(n, 0.0)) for n, change in pairs}
            return self.mechanism.multiplied(factors)
        reactions = list(self.mechanism.reactions)
        for position, change in zip(self.scaled, changes.tolist(), strict=False):
            reaction, shift = reactions[position], shifts.get(position, 0.0) * self.energy_unit
            factor = math.exp(change + shift / (GAS_CONSTANT * self.T))
            reaction = reaction.multiplied(factor)
            reactions[position] = _with_higher_barrier(reaction, shift) if shift else reaction
        return replace(self.mechanism, reactions=tuple(reactions))

    def start(self, position: int) -> tuple[str, float, str]:
        """The name, value and unit of k at `T`; or of a factor, where a rate has no single k."""
        reaction = self.mechanism.reactions[position]
        if not isinstance(rate := reaction.rate, Arrhenius) or rate.A < 0:
            return f"f{position + 1}", 1.0, ""
        k = math.exp(math.log(rate.A) + rate.b * math.log(self.T) - rate.Ea / GAS_CONSTANT / self.T)
        order = sum({**reaction.reactants, **reaction.orders}.values()) + bool(reaction.third_body)
        return f"k{position + 1}", k, units.rate_unit(order)


def free_constants(
    mechanism: Mechanism,
    free: Selection | None,
    free_ea: Selection | None,
    temperatures: Sequence[float],
) -> FreeConstants:
    count = len(mechanism.reactions)
    tilted = read_selection(free_ea, count, "--free-ea")
    scaled = sorted({*read_selection(free, count, "--free"), *tilted})
    if not scaled:
        raise InputError("no rate constant is free", "Give --free with numbers like 1,3-5, or all.")
    for position in scaled:
        _check(mechanism.reactions[position], position + 1, position in tilted)
    low, high = min(temperatures), max(temperatures)
    if tilted and low == high:
        raise InputError(
            "an activation energy needs experiments at two temperatures or more",
            "Add a column 'T (K)' to the data, or leave out --free-ea.",
        )
    if low == high:
        return FreeConstants(mechanism, scaled, tilted, low, 0.0)
    middle = 2 / (1 / low + 1 / high)
    return FreeConstants(mechanism, scaled, tilted, middle, GAS_CONSTANT / (1 / low - 1 / middle))


def _check(reaction: Reaction, number: int, is_tilted: bool) -> None:
    rate = reaction.rate
    if isinstance(rate, TransitionState):
        cause = f"the rate of reaction {number} comes from a transition state"
        remedy = "Leave it out of --free, or first write it as a formula with `kinetix convert`."
    elif isinstance(rate, Arrhenius) and not rate.A:
        cause = f"the rate constant of reaction {number} is zero"
        remedy = "Give it a rough starting value, or leave it out of --free."
    elif is_tilted and not (isinstance(rate, Arrhenius) and rate.A > 0):
        cause = f"reaction {number} has no single activation energy"
        remedy = "Leave it out of --free-ea; --free scales its whole rate."
    else:
        return
    raise InputError(cause, remedy, reaction.where)


def _with_higher_barrier(reaction: Reaction, shift: float) -> Reaction:
    rate, reverse = reaction.rate, reaction.reverse_rate
    assert isinstance(rate, Arrhenius)
    reverse = reverse and replace(reverse, Ea=reverse.Ea + shift)
    return replace(reaction, rate=replace(rate, Ea=rate.Ea + shift), reverse_rate=reverse)
