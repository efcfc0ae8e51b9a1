"""A rule of `ignition` or `until`, checked against a case, with the signal that it reads."""

import math
from typing import NamedTuple

import numpy as np

from kinetix.constants import GAS_CONSTANT_LITRE_PASCAL
from kinetix.errors import InputError, Notice, placed_at
from kinetix.mechanism.grammars import criteria
from kinetix.mechanism.grammars.criteria import PRESSURE, TEMPERATURE, Rule
from kinetix.mechanism.operation.drive import OUTSIDE, VOLUME
from kinetix.mechanism.settings import Settings
from kinetix.numerics.compiled.jit import Floats
from kinetix.reactors.case import Case

HEATING = "max-dtdt"
# The rules that wait for a level, and those that look for the steepest rise or fall.
LEVELS = ("reaches", "conversion", "rise")
RISES, FALLS = ("steepest", "intercept"), ("steepest-fall", "fall-intercept")


class Criterion(NamedTuple):
    """`powers` and `scale` are those of a `traces.Signal`. `amount` is in the signal's unit."""

    rule: str
    target: str
    species: int | None
    powers: tuple[int, int, int, int, int]
    scale: float
    amount: float

    def observe(self, y: Floats, count: int) -> tuple[float, Floats]:
        """The signal at the variables of a reactor with so many species, and its gradient."""
        gradients = np.zeros((len(self.powers), len(y)))
        gradients[0, self.species or 0] = gradients[1, :count] = gradients[2::2, -1] = 1.0
        if has_extras := len(y) > count + 1:
            gradients[3, VOLUME], gradients[4, OUTSIDE] = 1.0, -1.0
        parts = (gradients @ y).tolist()
        parts[3] = parts[3] if has_extras else 1.0
        value, gradient = self.scale, np.zeros(len(y))
        for power, part, own in zip(self.powers, parts, gradients, strict=True):
            if power < 0:
                part = 1 / part if part > 0 else 0.0
                own *= -part * part
            if power:
                value, gradient = value * part, gradient * part + value * own
        return value, gradient


OF_TEMPERATURE = Criterion("", TEMPERATURE, None, (0, 0, 1, 0, 0), 1.0, 0.0)


def _named(case: Case, text: str) -> str:
    """With its target as the mechanism spells it. A species named P or T comes first."""
    rule, mechanism = criteria.split_rule(text), case.mechanism
    if rule.name in (HEATING, "rise"):
        return text
    word = rule.target.lower()
    if word in (PRESSURE, TEMPERATURE):
        return str(rule._replace(target=word))
    short = criteria.SHORT_TARGETS.get(word.upper())
    if short and word not in map(str.lower, mechanism.species_names):
        return str(rule._replace(target=short))
    return str(rule._replace(target=mechanism.species_named(rule.target).name))


def with_criteria(case: Case, settings: Settings) -> Case:
    """With its `until` and its `ignition`, spelt out and known to suit it."""
    with placed_at(settings.where.get("ignition")):
        if case.ignition:
            case = case.changed(ignition=_named(case, case.ignition))
        if case.ignition and case.drive and case.drive.starts_burnt:
            raise InputError(
                "a reactor that starts burnt has no ignition", "Give --filled-with inlet."
            )
        if case.ignition:
            criterion(case, case.ignition)
    if settings.until is None:
        return case
    with placed_at(settings.where.get("until")):
        until = _named(case, criteria.condition_rule(settings.until))
        own = criterion(case, until)
    first = own.observe(case.start, len(case.start) - 1)[0]
    if own.rule == "reaches" and math.isclose(first, own.amount):
        message = "the run starts at the level of --until, and cannot stop on it; give another"
        case = case.changed(notices=(*case.notices, Notice(message, settings.where.get("until"))))
    return case.changed(until=until)


def criterion(case: Case, text: str) -> Criterion:
    """Of a rule that is spelt out."""
    rule = criteria.split_rule(text)
    if rule.name == HEATING:
        return Criterion(HEATING, TEMPERATURE, None, (0, 0, 0, 0, 1), 1.0, 0.0)
    if rule.name == "rise":
        return OF_TEMPERATURE._replace(rule="rise", amount=float(rule.target))
    amount, unit = criteria.level(rule) if rule.name == "reaches" else (float(rule[2] or 0), "")
    if rule.name == "half-max":
        rule, amount = rule._replace(name="relative"), 0.5
    if rule.target in (PRESSURE, TEMPERATURE):
        _check_state(case, rule)
        if rule.target == TEMPERATURE:
            return OF_TEMPERATURE._replace(rule=rule.name, amount=amount)
        scale = GAS_CONSTANT_LITRE_PASCAL
        return Criterion(rule.name, PRESSURE, None, (0, 1, 1, -1, 0), scale, amount)
    index = case.mechanism.species_index(rule.target)
    if rule.name != "conversion":
        return of_species(case, index, unit != "mol/L")._replace(rule=rule.name, amount=amount)
    _check_conversion(case, index)
    left = (1 - amount) * float(case.start[index])
    return Criterion(rule.name, rule.target, index, (1, 0, 0, 0, 0), 1.0, left)


def of_species(case: Case, index: int, as_fraction: bool) -> Criterion:
    """Its mole fraction or its concentration, with no rule."""
    powers, scale = (1, -1, 0, 0, 0), 1.0
    if not as_fraction:
        powers, scale = ((1, -1, -1, 0, 0), case.isobar) if case.isobar else ((1, 0, 0, -1, 0), 1.0)
    return Criterion("", case.mechanism.species[index].name, index, powers, scale, 0.0)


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
