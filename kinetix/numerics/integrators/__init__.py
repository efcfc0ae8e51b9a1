"""Stiff integrators, and the loop, events and guard around them. A method is a file and a line."""

from importlib import import_module
from typing import Any, NamedTuple


class Integrator(NamedTuple):
    """`new_method(run, longest_share, equations)` in `module` builds it.

    A trace takes several times `steps_per_look` steps to grow from unseen to followed. A step
    follows a disturbance below the tolerance if it spans at most `e_folds` of it. An explicit
    method serves only a reduced system.
    """

    module: str
    steps_per_look: int
    e_folds: float
    in_lanes: bool = False
    is_explicit: bool = False

    def build(self, *arguments: Any) -> Any:
        # Imported here so that a run waits only for its own method's tables.
        return import_module(f"{__name__}.{self.module}").new_method(*arguments)


INTEGRATORS = {
    "radau": Integrator("radau", 4, 3.0, in_lanes=True),
    "rodas": Integrator("rodas", 8, 0.3),
    "bdf": Integrator("bdf", 16, 0.1),
    "polak": Integrator("runge_kutta", 12, 0.3, is_explicit=True),
}
