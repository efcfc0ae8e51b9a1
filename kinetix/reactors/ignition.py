"""The criteria of ignition, as events of the compiled loop."""

from kinetix.numerics import events
from kinetix.numerics.trajectory import Trajectory
from kinetix.reactors.case import Case

# A mixture that warms by less than this many kelvin has not ignited.
_SMALLEST_RISE = 1.0
# A run may stop at a maximum only when it is this hot, and has warmed by this much. Until then the
# maximum may be a cool flame's.
_BURNT_TEMPERATURE = 1800.0
_BURNT_RISE = 500.0


def set_watch(watch: events.Watch, case: Case, stops: bool) -> None:
    if case.ignition is None:
        return
    kind, _, argument = case.ignition.partition(":")
    T = case.start[-1]
    watch.stops, watch.variable = stops, len(case.start) - 1
    if kind == "rise":
        watch.event, watch.level = events.CROSSING, T + float(argument)
        return
    watch.event, watch.level = events.STEEPEST, max(_BURNT_TEMPERATURE, T + _BURNT_RISE)
    if argument:
        watch.event, watch.variable = events.LARGEST_SHARE, case.mechanism.species_index(argument)


def delay(case: Case, trajectory: Trajectory) -> float | None:
    """The time at which the case's criterion was met, or None if the run has not met it."""
    if case.ignition == "max-dTdt" and trajectory.highest[-1] < case.start[-1] + _SMALLEST_RISE:
        return None
    return trajectory.watch.time or None
