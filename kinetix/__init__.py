"""Chemical kinetics, from a mechanism file to a reactor. Only what `__all__` lists is public."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from kinetix.errors import InputError, KinetixError, KinetixWarning, SolverError

if TYPE_CHECKING:
    from kinetix.formats.files import load, save
    from kinetix.mechanism.model import Mechanism
    from kinetix.plots.figures import plot
    from kinetix.reactors.result import Simulation
    from kinetix.reactors.simulate import production_rates, simulate

__version__ = "0.1.0"

__all__ = [
    "InputError",
    "KinetixError",
    "KinetixWarning",
    "Mechanism",
    "Simulation",
    "SolverError",
    "__version__",
    "load",
    "plot",
    "production_rates",
    "save",
    "simulate",
]

# Imported on first use, so that `kinetix --help` waits for neither numba nor matplotlib.
_HOMES = {
    "Mechanism": "mechanism.model",
    "Simulation": "reactors.result",
    "load": "formats.files",
    "plot": "plots.figures",
    "production_rates": "reactors.simulate",
    "save": "formats.files",
    "simulate": "reactors.simulate",
}

if not TYPE_CHECKING:

    def __getattr__(name: str) -> Any:
        if name not in _HOMES:
            raise AttributeError(f"module 'kinetix' has no attribute {name!r}")
        globals()[name] = getattr(import_module(f"kinetix.{_HOMES[name]}"), name)
        return globals()[name]


def __dir__() -> list[str]:
    return list(__all__)
