"""The words in which files name an apparatus and a definition of ignition."""

import re

from kinetix import units
from kinetix.errors import InputError, suggest
from kinetix.formats.experiments.model import (
    PRESSURE,
    TEMPERATURE,
    Apparatus,
    Feature,
    Ignition,
    TimeShift,
)
from kinetix.formats.experiments.values import number, share_factor

_APPARATUS = {
    Apparatus.CONSTRAINED_SHOCK_TUBE: r"constrained|\bcrv\b",
    Apparatus.SHOCK_TUBE: r"shock|^st$",
    Apparatus.COMPRESSION_MACHINE: r"compression|\brc[mf]\b",
    Apparatus.STIRRED_REACTOR: r"stirred|\b(jsr|psr|cstr)\b",
    Apparatus.FLOW_REACTOR: r"flow|\bpfr\b",
}
_FLAME = re.compile(r"flame|burning|burner", re.I)
_CONSTRAINED = re.compile(r"(?<![A-Za-z])CRV(?![A-Za-z])|(?i:constrained[- ](reaction[- ])?volume)")
_TARGETS = {
    **dict.fromkeys(("p", "pressure"), PRESSURE),
    **dict.fromkeys(("t", "temperature"), TEMPERATURE),
}
_HALF = "1/2 max"
FEATURES = {
    **{feature.value: feature for feature in Feature},
    _HALF: Feature.SHARE,
    "baseline min intercept from d/dt": Feature.RISE_ONSET,
    "baseline max intercept from d/dt": Feature.FALL_ONSET,
}
_WITH_AMOUNT = (Feature.SHARE, Feature.MOLE_FRACTION, Feature.CONCENTRATION)


def words(text: str) -> str:
    return " ".join(text.lower().split())


def refuse_flames(kind: str) -> None:
    if _FLAME.search(kind):
        raise InputError(
            f"this is a flame ({words(kind)}), and Kinetix has no transport to simulate flames",
            "Give files of shock tubes, compression machines, stirred reactors or flow reactors.",
        )


def read_apparatus(kind: str) -> Apparatus:
    refuse_flames(kind)
    for apparatus, pattern in _APPARATUS.items():
        if re.search(pattern, words(kind)):
            return apparatus
    raise InputError(
        f"the apparatus {kind!r} is not known",
        "Give shock tube, rapid compression machine, jet-stirred reactor or flow reactor.",
    )


def mentions_constrained_volume(text: str) -> bool:
    return bool(_CONSTRAINED.search(text))


def read_target(text: str) -> str:
    """ReSpecTh lists targets with a semicolon after each."""
    names = [name.strip() for name in text.split(";") if name.strip()]
    if len(names) != 1 or "]*[" in text:
        cause = f"the target {text!r} is not one signal" if names else "the target is missing"
        raise InputError(cause, "Name one species, or pressure or temperature.")
    return _TARGETS.get(names[0].lower(), names[0])


def read_ignition(target: str, kind: str, amount: str = "", unit: str = "") -> Ignition:
    signal, kind = read_target(target), words(kind)
    if (feature := FEATURES.get(kind)) is None:
        remedy = suggest(kind, FEATURES, f"Choose from {', '.join(FEATURES)}.")
        raise InputError(f"ignition by {kind!r} is not supported", remedy)
    if kind == _HALF:
        return Ignition(signal, feature, 0.5)
    if feature not in _WITH_AMOUNT:
        return Ignition(signal, feature)
    if not amount.strip():
        raise InputError(f"ignition by {kind} needs an amount", "Add it.")
    if feature is not Feature.SHARE and signal in (PRESSURE, TEMPERATURE):
        raise InputError(f"the {signal} has no {kind}", "Name a species as the target.")
    number, unit = units.split_quantity(f"{amount} {unit}")
    if feature is Feature.CONCENTRATION and not unit:
        remedy = "Give it one, such as mol/cm3 or mole fraction."
        raise InputError("the concentration that marks the ignition has no unit", remedy)
    if feature is Feature.CONCENTRATION and share_factor(unit) is None:
        level = units.positive_quantity(f"{number!r} {unit}", units.CONCENTRATION)
        return Ignition(signal, feature, level)
    if (factor := share_factor(unit)) is None:
        raise InputError(f"{unit!r} is not a unit of a {kind}", "Give none, or percent.")
    feature = Feature.SHARE if feature is Feature.SHARE else Feature.MOLE_FRACTION
    return Ignition(signal, feature, units.fraction(number * factor))


def read_time_shift(target: str, kind: str, amount: str = "") -> TimeShift:
    kind = words(kind)
    if kind not in ("half decrease", "relative decrease"):
        remedy = "Choose half decrease, or relative decrease with the share that remains."
        raise InputError(f"a time shift by {kind!r} is not supported", remedy)
    if (species := read_target(target)) in (PRESSURE, TEMPERATURE):
        raise InputError(f"a time shift by the {species} is not supported", "Name a reactant.")
    if not 0 < (share := 0.5 if kind == "half decrease" else number(amount)) < 1:
        raise InputError("the time shift has no amount between 0 and 1", "Give what remains.")
    return TimeShift(species, share)
