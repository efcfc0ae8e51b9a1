"""Which settings go with which reactor. One that has no effect is refused."""

from collections.abc import Callable

from kinetix.errors import InputError, listed
from kinetix.mechanism.grammars.histories import history_rows
from kinetix.mechanism.settings import REACTOR_KINDS, ReactorKind, Settings

_SUITS: dict[str, Callable[[ReactorKind], bool]] = {
    "residence_time": lambda kind: kind.has_flow,
    "filled_with": lambda kind: kind.is_stirred,
    "temperature_profile": lambda kind: kind.is_tube,
    "temperature_history": lambda kind: not kind.is_adiabatic,
    "volume_history": lambda kind: not kind.is_isobaric,
    "pressure_rise": lambda kind: kind.is_adiabatic and not kind.is_isobaric,
    "heat_transfer": lambda kind: kind.is_adiabatic,
    "feed": lambda kind: not (kind.is_adiabatic or kind.is_isobaric),
    "add": lambda kind: not (kind.is_adiabatic or kind.is_isobaric),
    "hold": lambda kind: not kind.is_adiabatic and (kind.has_flow or not kind.is_isobaric),
}
# A setting, and those of which it needs one.
_NEEDS = {
    "velocity": ("temperature_profile",),
    "positions": ("temperature_profile",),
    "temperature_profile": ("velocity",),
    "delay_from": ("volume_history",),
    "wall_temperature": ("heat_transfer",),
    "volume": ("feed", "add"),
    "feed": ("volume",),
}
_EXCLUDES = {
    "volume_history": ("pressure_rise", "feed", "add", "hold"),
    "temperature_profile": (
        *("temperature_history", "residence_time", "time", "at", "until", "ignition", "hold"),
    ),
}
# A history may start this far from T, by rounding.
_SAME_TEMPERATURE = 1e-9


def flag(name: str) -> str:
    return f"--{name.replace('_', '-')}"


def without_misfits(defaults: Settings, reactor: str) -> Settings:
    """A file's settings, less those that were meant for another reactor than the caller's."""
    if reactor == defaults.reactor:
        return defaults
    kind, own = REACTOR_KINDS[reactor], defaults.given()
    lost = {name for name, suits in _SUITS.items() if name in own and not suits(kind)}
    lost |= {name for name, needed in _NEEDS.items() if {*needed} & lost}
    return defaults.changed(**dict.fromkeys(lost))


def default_reactor(settings: Settings, has_thermo: bool) -> str | None:
    """That which a setting calls for."""
    if settings.temperature_profile:
        return "plug-flow"
    if settings.feed or settings.add or settings.hold:
        return "isothermal"
    if settings.temperature_history:
        is_free = settings.concentrations is None and not settings.volume_history
        return "isothermal-constant-pressure" if is_free else "isothermal"
    if settings.volume_history and not has_thermo:
        return "isothermal"
    if settings.volume_history or settings.pressure_rise is not None:
        return "constant-volume"
    return "constant-pressure" if settings.heat_transfer else None


def checked(settings: Settings, reactor: str, given: Settings) -> Settings:
    """With the temperature and the end that follow from the other settings."""
    kind, own, where = REACTOR_KINDS[reactor], settings.given(), settings.where
    for name, suits in _SUITS.items():
        if name in own and not suits(kind):
            fitting = " or ".join(word for word, other in REACTOR_KINDS.items() if suits(other))
            cause = f"{flag(name)} does not apply to the {reactor} reactor"
            raise InputError(cause, f"Leave it out, or give --reactor {fitting}.", where.get(name))
    for name, needed in _NEEDS.items():
        if name in own and not own.keys() & needed:
            cause = f"{flag(name)} needs {' or '.join(map(flag, needed))}"
            raise InputError(cause, "Give both, or neither.", where.get(name))
    for name, others in _EXCLUDES.items():
        if name in own and (clashes := [flag(other) for other in others if other in own]):
            cause = f"{flag(name)} does not go with {listed(clashes)}"
            remedy = "A tube ends at its last row; --positions chooses the output."
            is_tube = name == "temperature_profile"
            raise InputError(cause, remedy if is_tube else "Give one of them.", where.get(name))
    if settings.filled_with == "burnt" and not kind.is_adiabatic:
        remedy = "Leave it out, or give --reactor stirred-adiabatic."
        raise InputError("only an adiabatic reactor starts burnt", remedy, where.get("filled_with"))
    return _with_end(_with_temperature(settings, given), reactor)


def _with_temperature(settings: Settings, given: Settings) -> Settings:
    if not (history := settings.temperature_history or settings.temperature_profile):
        return settings
    first = float(history_rows(history)[1][0])
    is_overridden = given.temperature_history or given.temperature_profile
    stated = given.T if is_overridden else settings.T
    if stated is not None and abs(stated / first - 1) > _SAME_TEMPERATURE:
        cause = f"T is {stated:g} K, but the imposed temperature starts at {first:g} K"
        raise InputError(cause, "Leave out -T: the first row sets it.", settings.where.get("T"))
    return settings.changed(T=first)


def _with_end(settings: Settings, reactor: str) -> Settings:
    kind, residence_time = REACTOR_KINDS[reactor], settings.residence_time
    if kind.is_stirred and residence_time is None:
        raise InputError(f"a {reactor} reactor needs a residence time", "Give --residence-time.")
    if not kind.is_tube or settings.temperature_profile:
        return settings
    if residence_time and settings.time not in (None, residence_time):
        cause = "the residence time of a plug-flow reactor is already its end"
        raise InputError(cause, "Leave out --time.", settings.where.get("time"))
    ends = (residence_time, settings.time, settings.at, settings.until)
    if not (any(ends) or settings.temperature_history):
        remedy = "Give --residence-time, or --temperature-profile and --velocity."
        raise InputError("a plug-flow reactor needs a residence time", remedy)
    return settings.changed(time=residence_time or settings.time)
