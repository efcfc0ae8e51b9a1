"""A rule of `ignition` or `until`, checked against a case, with the signal that it reads."""

from dataclasses import replace
from typing import NamedTuple

from kinetix.constants import GAS_CONSTANT_LITRE_PASCAL
from kinetix.errors import InputError, placed_at
from kinetix.mechanism.model import Mechanism
from kinetix.mechanism.operation import criteria
from kinetix.mechanism.operation.criteria import PRESSURE, TEMPERATURE, Rule
from kinetix.mechanism.settings import Settings
from kinetix.reactors.case import Case

HEATING = "max-dtdt"


class Criterion(NamedTuple):
    """`powers` and `scale` are those of a `traces.Signal`. `amount` is in the signal's unit."""

    rule: str
    target: str
    species: int | None
    powers: tuple[int, int, int, int, int]
    scale: float
    amount: float


def named(mechanism: Mechanism, text: str) -> str:
    """With its target as the mechanism spells it. A species named P or T comes first."""
    rule = criteria.split_rule(text)
    if rule.name in (HEATING, "rise"):
        return text
    word = rule.target.lower()
    is_species = word in map(str.lower, mechanism.species_names)
    if word in (PRESSURE, TEMPERATURE):
        return str(rule._replace(target=word))
    if word.upper() in criteria.SHORT_TARGETS and not is_species:
        return str(rule._replace(target=criteria.SHORT_TARGETS[word.upper()]))
    return str(rule._replace(target=mechanism.species_named(rule.target).name))


def with_criteria(case: Case, settings: Settings) -> Case:
    """With its `until`, once both that and its `ignition` are known to suit it."""
    with placed_at(settings.where.get("ignition")):
        if case.ignition and case.drive and case.drive.starts_burnt:
            raise InputError(
                "a reactor that starts burnt has no ignition", "Give --filled-with inlet."
            )
        if case.ignition:
            criterion(case, case.ignition)
    if settings.until is None:
        return case
    with placed_at(settings.where.get("until")):
        until = named(case.mechanism, criteria.condition_rule(settings.until))
        criterion(case, until)
    return replace(case, until=until)


def criterion(case: Case, text: str) -> Criterion:
    """Of what `named` gave."""
    rule = criteria.split_rule(text)
    if rule.name == HEATING:
        return Criterion(HEATING, TEMPERATURE, None, (0, 0, 0, 0, 1), 1.0, 0.0)
    if rule.name == "rise":
        return Criterion("rise", TEMPERATURE, None, (0, 0, 1, 0, 0), 1.0, float(rule.target))
    amount, unit = criteria.level(rule) if rule.name == "reaches" else (float(rule[2] or 0), "")
    if rule.name == "half-max":
        rule, amount = rule._replace(name="relative"), 0.5
    if rule.target in (PRESSURE, TEMPERATURE):
        _check_state(case, rule)
        if rule.target == TEMPERATURE:
            return Criterion(rule.name, TEMPERATURE, None, (0, 0, 1, 0, 0), 1.0, amount)
        scale = GAS_CONSTANT_LITRE_PASCAL
        return Criterion(rule.name, PRESSURE, None, (0, 1, 1, -1, 0), scale, amount)
    index = case.mechanism.species_index(rule.target)
    powers, scale = (1, -1, 0, 0, 0), 1.0
    if rule.name == "conversion":
        _check_conversion(case, index)
        powers, amount = (1, 0, 0, 0, 0), (1 - amount) * float(case.start[index])
    elif unit == "mol/L":
        powers, scale = ((1, -1, -1, 0, 0), case.isobar) if case.isobar else ((1, 0, 0, -1, 0), 1.0)
    return Criterion(rule.name, rule.target, index, powers, scale, amount)


def _check_state(case: Case, rule: Rule) -> None:
    if rule.name == "conversion":
        raise InputError(f"the {rule.target} has no conversion", "Name a species.")
    if rule.target == PRESSURE and (case.isobar or not case.has_temperature):
        remedy = "Follow T or a species, or give --reactor constant-volume."
        raise InputError(f"the pressure of this {case.reactor} reactor does not change", remedy)
    is_ramped = case.drive is not None and case.drive.imposes_temperature
    if rule.target == TEMPERATURE and not (
        case.kind.is_adiabatic or (is_ramped and rule.name == "reaches")
    ):
        remedy = "Follow a species, or use an adiabatic reactor."
        raise InputError(f"the temperature of the {case.reactor} reactor is imposed", remedy)


def _check_conversion(case: Case, index: int) -> None:
    name, drive = case.mechanism.species[index].name, case.drive
    remedy = "Give a concentration instead."
    if not case.start[index]:
        raise InputError(f"there is no {name} at the start, so it has no conversion", remedy)
    if drive and (index in drive.held or (index in drive.dosed and not case.kind.is_stirred)):
        raise InputError(f"{name} is dosed or held, so it has no conversion", remedy)
