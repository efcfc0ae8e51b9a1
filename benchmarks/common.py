"""What the benchmarks share. Import it before NumPy, so that every library keeps to one thread."""

import os

for _pool in ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"):
    os.environ[_pool] = "1"

import importlib.util
import resource
import sys
import time
import warnings
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import NamedTuple

warnings.simplefilter("ignore")

ATMOSPHERE = 101325.0
TURN_SECONDS = 0.02


class Fuel(NamedTuple):
    """A mechanism, and its stoichiometric mixture with air at T (K) and P (atm)."""

    file: str
    X: str
    T: float
    atm: float
    phase: str | None = None
    thermo: str | None = None

    @property
    def name(self) -> str:
        return Path(self.file).stem


def cantera_fuels() -> list[Fuel]:
    """The four mechanisms in Cantera's package."""
    data = Path(importlib.util.find_spec("cantera").origin).parent / "data"
    dodecane, hexane = "c12h26:1,o2:18.5,n2:69.56", "NC6H14:1,O2:9.5,N2:35.72"
    return [
        Fuel(str(data / "h2o2.yaml"), "H2:2,O2:1,N2:3.76", 1000, 1),
        Fuel(str(data / "gri30.yaml"), "CH4:1,O2:2,N2:7.52", 1400, 1),
        Fuel(str(data / "nDodecane_Reitz.yaml"), dodecane, 1000, 20, "nDodecane_IG"),
        Fuel(str(data / "example_data/n-hexane-NUIG-2015.yaml"), hexane, 1000, 20),
    ]


def heptane(mechanism: str, thermo: str) -> Fuel:
    return Fuel(mechanism, "NC7H16:1,O2:11,N2:41.36", 800, 20, thermo=thermo)


def peak_megabytes() -> float:
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    return peak / (1e6 if sys.platform == "darwin" else 1e3)


def best_times(
    sides: Mapping[str, Callable[[], object]], seconds: float, turn: float = TURN_SECONDS
) -> dict[str, float]:
    """The sides take turns for about this long, and at least once. Each gets its best time.

    A short call is repeated for `turn` seconds, which times it with its code in the processor's
    cache. With no `turn`, each call comes straight after the other side's.
    """
    best, end = dict.fromkeys(sides, float("inf")), time.perf_counter() + seconds
    while True:
        for name, run in sides.items():
            turn_end, finished = time.perf_counter() + turn, -1.0
            while finished < turn_end:
                started = time.perf_counter()
                run()
                finished = time.perf_counter()
                best[name] = min(best[name], finished - started)
        if time.perf_counter() > end:
            return best
