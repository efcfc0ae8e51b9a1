"""The protocol that every thermo model follows."""

from typing import Protocol

import numpy as np
from numpy.typing import ArrayLike, NDArray

Array = NDArray[np.float64]


class ThermoModel(Protocol):
    """Molar standard-state functions of T (K), in J/mol and J/mol/K, for scalars or arrays."""

    @property
    def standard_pressure(self) -> float:
        """The pressure (Pa) at which `s` and `g` hold."""

    @property
    def temperature_range(self) -> tuple[float, float]:
        """Where the model is valid. Outside, it is extrapolated."""

    def cp(self, T: ArrayLike) -> Array: ...

    def h(self, T: ArrayLike) -> Array: ...

    def s(self, T: ArrayLike) -> Array: ...

    def g(self, T: ArrayLike) -> Array: ...
