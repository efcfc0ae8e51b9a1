"""The criteria of ignition, as events of the compiled loop."""

from kinetix.numerics.integrators import events
from kinetix.reactors.case import Case

# Where a run stops at its ignition, a long limit costs next to nothing.
DEFAULT_WAIT = 100.0

# A run may stop at a maximum only when it is this hot, and has warmed by this much. Until then the
# maximum may be a cool flame's.
BURNT_TEMPERATURE = 1800.0
BURNT_RISE = 500.0


def burnt_temperature(case: Case) -> float:
    return max(BURNT_TEMPERATURE, float(case.start[-1]) + BURNT_RISE)


def level(case: Case) -> float:
    """The temperature to be crossed, or that at which a maximum is the last."""
    kind, _, argument = (case.ignition or "").partition(":")
    return float(case.start[-1]) + float(argument) if kind == "rise" else burnt_temperature(case)


def is_followed(case: Case) -> bool:
    """Whether its criterion needs a `Follower`. The loop's own watch serves the commonest ones."""
    if case.ignition is None:
        return False
    kind, _, target = case.ignition.partition(":")
    is_common = kind in ("max-dTdt", "rise", "max") and target not in ("pressure", "temperature")
    return case.drive is not None or not is_common


def set_watch(watch: events.Watch, case: Case, stops: bool) -> None:
    if case.ignition is None:
        return
    kind, _, argument = case.ignition.partition(":")
    watch.event = events.CROSSING if kind == "rise" else events.STEEPEST
    watch.stops, watch.level = stops, level(case)
    if kind == "max":
        watch.event, watch.variable = events.LARGEST_SHARE, case.mechanism.species_index(argument)


def delay(case: Case, event_time: float, hottest: float) -> float | None:
    """The time at which the case's criterion was met, or None if the run has not met it."""
    if case.ignition == "max-dTdt" and hottest < case.start[-1] + events.SMALLEST_RISE:
        return None
    return event_time or None
