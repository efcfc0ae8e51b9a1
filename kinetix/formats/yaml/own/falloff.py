"""The `falloff` block."""

from dataclasses import asdict
from pathlib import Path

from kinetix.formats.yaml.layout import Block, Rows, with_unit
from kinetix.formats.yaml.own.values import energy, short, shorts
from kinetix.mechanism.falloff import Collider, EnergyDown, FalloffSettings, Lumping, WellSettings

_PLAIN = ("collisions", "efficiency", "counting", "rotations", "grain")


def _collider(collider: Collider) -> dict[str, object]:
    values = {
        "sigma": with_unit(short(collider.sigma), "angstrom"),
        "epsilon": collider.epsilon and with_unit(short(collider.epsilon), "K"),
        "mass": collider.mass,
    }
    return {key: value for key, value in values.items() if value}


def _step(step: EnergyDown, is_alone: bool) -> dict[str, object]:
    values: dict[str, object] = {"alpha": with_unit(short(step.alpha), "cm^-1")}
    values |= {"T0": step.T0, "n": step.n} | ({"cutoff": step.cutoff} if step.cutoff else {})
    return values if is_alone else values | {"fraction": step.fraction}


def _collisions(given: FalloffSettings | WellSettings) -> Block:
    pair = {"complex": given.complex, "bath": given.bath}
    block = Block({key: _collider(one) for key, one in pair.items() if one})
    if steps := given.energy_down:
        terms = Rows(_step(term, not steps.others) for term in steps.terms)
        block["energy-down"] = terms if steps.others else terms[0]
    return block


def _well(well: WellSettings) -> Block:
    block = Block(name=well.name, **_collisions(well))
    if well.escape:
        block["escape"] = True
    if well.extension_cap:
        block["extension-cap"] = energy(well.extension_cap)
    if not well.extended:
        block["extended"] = False
    return block


def falloff_block(settings: FalloffSettings) -> Block:
    block = Block(T=shorts(settings.T), P=[float(f"{P:.14g}") for P in settings.P])
    for name in _PLAIN:
        if (value := getattr(settings, name)) != getattr(FalloffSettings, name):
            block[name] = value
    block |= _collisions(settings)
    if settings.measured:
        block["measured"] = str(Path(settings.measured).resolve())
    if settings.mess:
        values = asdict(settings.mess).items()
        block["mess"] = Block({k.replace("_", "-"): v for k, v in values if v is not None})
    if (rule := settings.lumping) != Lumping():
        block["lumping"] = Block({"threshold": rule.threshold} if rule.threshold else {})
        block["lumping"]["projection"] = rule.projection
        block["lumping"] |= {"groups": Rows(rule.groups)} if rule.groups else {}
    if settings.wells:
        block["wells"] = Rows(map(_well, settings.wells))
    if settings.sides:
        block["sides"] = Rows(Block(name=name, species=side) for name, side in settings.sides)
    return block
