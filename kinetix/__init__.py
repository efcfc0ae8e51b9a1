"""Chemical kinetics, from a mechanism file to a reactor. Only what `__all__` lists is public."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from kinetix.errors import InputError, KinetixError, KinetixWarning, SolverError

if TYPE_CHECKING:
    from kinetix.analysis.calibration import RateFit, fit_rates
    from kinetix.analysis.pathways import Pathways, pathways
    from kinetix.analysis.regression import Regression, fit_arrhenius, fit_cp, fit_kp
    from kinetix.analysis.sensitivity import Sensitivities, sensitivities
    from kinetix.analysis.skeletal import SkeletalMechanism, reduce
    from kinetix.analysis.sweep import Sweep, ignition_delays, sweep
    from kinetix.bench.compare import compare_solvers
    from kinetix.bench.result import SolverComparison
    from kinetix.equilibrium.aqueous import Speciation, speciate
    from kinetix.equilibrium.composition import Equilibrium, equilibrate
    from kinetix.equilibrium.constant import EquilibriumConstants, equilibrium_constant
    from kinetix.formats.files import load
    from kinetix.mechanism.model import Mechanism
    from kinetix.plots.figures import plot
    from kinetix.reactors.result import Simulation
    from kinetix.reactors.simulate import production_rates, simulate
    from kinetix.theory.export import NasaFit, fit_nasa, save
    from kinetix.theory.rate_table import RateTable, rate_constants
    from kinetix.theory.rrkm.falloff import falloff
    from kinetix.theory.rrkm.results import FalloffResult, StateCounts
    from kinetix.theory.rrkm.states import count_states
    from kinetix.theory.thermo_table import ThermoTable, thermo_table

__version__ = "0.1.0"

__all__ = [
    "Equilibrium",
    "EquilibriumConstants",
    "FalloffResult",
    "InputError",
    "KinetixError",
    "KinetixWarning",
    "Mechanism",
    "NasaFit",
    "Pathways",
    "RateFit",
    "RateTable",
    "Regression",
    "Sensitivities",
    "Simulation",
    "SkeletalMechanism",
    "SolverComparison",
    "SolverError",
    "Speciation",
    "StateCounts",
    "Sweep",
    "ThermoTable",
    "__version__",
    "compare_solvers",
    "count_states",
    "equilibrate",
    "equilibrium_constant",
    "falloff",
    "fit_arrhenius",
    "fit_cp",
    "fit_kp",
    "fit_nasa",
    "fit_rates",
    "ignition_delays",
    "load",
    "pathways",
    "plot",
    "production_rates",
    "rate_constants",
    "reduce",
    "save",
    "sensitivities",
    "simulate",
    "speciate",
    "sweep",
    "thermo_table",
]

# Imported on first use, so that `kinetix --help` waits for neither numba nor matplotlib.
_HOMES = {
    "Equilibrium": "equilibrium.composition",
    "equilibrate": "equilibrium.composition",
    "Speciation": "equilibrium.aqueous",
    "speciate": "equilibrium.aqueous",
    "EquilibriumConstants": "equilibrium.constant",
    "equilibrium_constant": "equilibrium.constant",
    "Regression": "analysis.regression",
    "fit_kp": "analysis.regression",
    "fit_cp": "analysis.regression",
    "fit_arrhenius": "analysis.regression",
    "Mechanism": "mechanism.model",
    "Simulation": "reactors.result",
    "load": "formats.files",
    "plot": "plots.figures",
    "production_rates": "reactors.simulate",
    "save": "theory.export",
    "FalloffResult": "theory.rrkm.results",
    "StateCounts": "theory.rrkm.results",
    "count_states": "theory.rrkm.states",
    "falloff": "theory.rrkm.falloff",
    "NasaFit": "theory.export",
    "fit_nasa": "theory.export",
    "RateTable": "theory.rate_table",
    "rate_constants": "theory.rate_table",
    "ThermoTable": "theory.thermo_table",
    "thermo_table": "theory.thermo_table",
    "simulate": "reactors.simulate",
    "reduce": "analysis.skeletal",
    "SkeletalMechanism": "analysis.skeletal",
    "fit_rates": "analysis.calibration",
    "RateFit": "analysis.calibration",
    "pathways": "analysis.pathways",
    "Pathways": "analysis.pathways",
    "Sensitivities": "analysis.sensitivity",
    "sensitivities": "analysis.sensitivity",
    "Sweep": "analysis.sweep",
    "sweep": "analysis.sweep",
    "ignition_delays": "analysis.sweep",
    "compare_solvers": "bench.compare",
    "SolverComparison": "bench.result",
}

if not TYPE_CHECKING:

    def __getattr__(name: str) -> Any:
        if name not in _HOMES:
            raise AttributeError(f"module 'kinetix' has no attribute {name!r}")
        globals()[name] = getattr(import_module(f"kinetix.{_HOMES[name]}"), name)
        return globals()[name]


def __dir__() -> list[str]:
    return list(__all__)
