"""When something counts as having happened: the rules of `ignition`, and the condition of `until`.

A rule is held as the text `rule:target` or `rule:target:amount`.
"""

from typing import NamedTuple

from kinetix import units
from kinetix.errors import InputError, suggest

PRESSURE, TEMPERATURE = "pressure", "temperature"
SHORT_TARGETS = {"P": PRESSURE, "T": TEMPERATURE}
MOLE_FRACTION = "mol/mol"

_PLAIN = ("max", "min", "steepest", "steepest-fall", "intercept", "fall-intercept", "half-max")
_WITH_AMOUNT = {"relative": "OH:0.5", "reaches": "OH:10ppm", "conversion": "CH4:90%"}
_FRACTIONS = {MOLE_FRACTION: 1.0, "ppm": 1e-6, "ppb": 1e-9, "mol%": 1e-2}
_KINDS = {PRESSURE: units.PRESSURE, TEMPERATURE: units.TEMPERATURE}
_RULES = (
    "Choose max-dTdt, max-dPdt, rise:KELVIN or max:SPECIES; or, of P, T or a species, "
    f"{', '.join(_PLAIN[1:])}, as in steepest:OH; or {', '.join(_WITH_AMOUNT)}, as in "
    "relative:OH:0.5."
)
_CONDITIONS = "Write a conversion like A:90%, a concentration like B:0.1, or T:1500."


class Rule(NamedTuple):
    """`amount` stays a text, since its unit depends on what the target turns out to be."""

    name: str
    target: str
    amount: str = ""

    def __str__(self) -> str:
        return ":".join(filter(None, self))


def split_rule(text: str) -> Rule:
    name, target, amount = [part.strip() for part in [*text.split(":", 2), "", ""][:3]]
    return Rule(name.lower().replace("_", "-"), target, amount)


def read_rule(value: object) -> str:
    rule = split_rule(str(value))
    if rule == Rule("max-dpdt", ""):
        return f"steepest:{PRESSURE}"
    if rule.name in _WITH_AMOUNT and not (rule.target and rule.amount):
        remedy = f"Write it like {rule.name}:{_WITH_AMOUNT[rule.name]}."
        raise InputError(f"{value!r} needs a target and an amount", remedy)
    if rule.name not in _WITH_AMOUNT and (rule.name not in _PLAIN or rule[2] or not rule.target):
        hint = "" if rule.name in _PLAIN else suggest(rule.name, [*_PLAIN, *_WITH_AMOUNT])
        raise InputError(f"{value!r} is not known", f"{_RULES} {hint}".strip())
    if rule.name in ("relative", "conversion"):
        rule = rule._replace(amount=f"{_share(rule.amount):.15g}")
    return str(rule)


def read_condition(value: object) -> str:
    target, _, amount = (part.strip() for part in str(value).partition(":"))
    if not (isinstance(value, str) and target and amount):
        raise InputError(f"{value!r} is not a condition", _CONDITIONS)
    condition_rule(text := f"{target}:{amount}")
    return text


def condition_rule(condition: str) -> str:
    amount = condition.partition(":")[2]
    is_conversion = amount.endswith("%") and not amount.endswith("mol%")
    return read_rule(f"{'conversion' if is_conversion else 'reaches'}:{condition}")


def _share(text: str) -> float:
    share = units.quantity(text.removesuffix("%"), units.NUMBER) / (100 if "%" in text else 1)
    if not 0 < share < 1:
        raise InputError(f"{text} is not between none and all", "Give a share like 0.9 or 90%.")
    return share


def level(rule: Rule) -> tuple[float, str]:
    """What `reaches` waits for, and its unit."""
    number, unit = units.split_quantity(rule.amount)
    if rule.target not in _KINDS and unit in _FRACTIONS:
        return units.fraction(number * _FRACTIONS[unit]), MOLE_FRACTION
    kind = _KINDS.get(rule.target, units.CONCENTRATION)
    return units.positive_quantity(rule.amount, kind), kind.unit
