"""512 ignition delays of GRI-Mech 3.0 beside a Cantera loop, and memory over 100,000 of hydrogen.

    python benchmarks/sweep.py

Both sides stop each case at T + 400 K, at rtol 1e-6 and atol 1e-15. Errors are from Radau at 1e-11.
"""

import tempfile
import time
from functools import partial
from pathlib import Path

from common import ATMOSPHERE, best_times, cantera_fuels, peak_megabytes

# isort: split
import cantera as ct
import numpy as np

import kinetix as kx

RTOL, RISE = 1e-6, 400.0
HYDROGEN, METHANE = cantera_fuels()[:2]
T, P = np.meshgrid(np.linspace(1100, 1800, 32), ATMOSPHERE * np.geomspace(1, 40, 16))


def cantera_loop(gas: ct.Solution) -> np.ndarray:
    delays = np.empty_like(T)
    for index in np.ndindex(T.shape):
        gas.TPX = T[index], P[index], METHANE.X
        network = ct.ReactorNet([ct.IdealGasConstPressureReactor(gas, clone=False)])
        network.rtol, level = RTOL, T[index] + RISE
        before = after = (T[index], 0.0)
        while after[0] < level:
            reached = network.step()
            before, after = after, (gas.T, reached)
        delays[index] = np.interp(level, *zip(before, after, strict=True))
    return delays


def speed() -> None:
    gas = ct.Solution(METHANE.file, transport_model=None)
    state = {"T": T, "P": P, "X": METHANE.X, "ignition": f"rise:{RISE}"}
    ours = partial(kx.ignition_delays, kx.load(METHANE.file), **state)
    exact = ours(rtol=1e-11, atol=1e-20)
    sides = {
        "Cantera": partial(cantera_loop, gas),
        "Kinetix, one core": partial(ours, rtol=RTOL, workers=1),
        "Kinetix, two cores": partial(ours, rtol=RTOL, workers=2),
    }
    errors = {name: np.abs(run() / exact - 1).max() for name, run in sides.items()}
    previous = None
    # Cantera's turns are long, so ours get more of their own.
    best = best_times(sides, 20.0) | best_times(dict(list(sides.items())[1:]), 15.0)
    for name, seconds in best.items():
        gain = f"{previous / seconds:6.2f} times faster than the line above" if previous else ""
        print(f"{name:20}{seconds:8.3f} s, largest error {errors[name]:.1e}{gain}")
        previous = seconds


def memory() -> None:
    peaks: dict[int, float] = {}

    def note(done: int, total: int) -> None:
        peaks.setdefault(done * 5 // total, peak_megabytes())

    grid = {"T": "950:1500:1000", "P": "1atm:20atm:100:log", "X": HYDROGEN.X, "rtol": RTOL}
    mechanism, started = kx.load(HYDROGEN.file), time.perf_counter()
    with tempfile.TemporaryDirectory() as folder:
        result = kx.sweep(mechanism, **grid, checkpoint=Path(folder) / "kept", progress=note)
    found = np.isfinite(result.ignition_delay).sum()
    print(f"{found:,} delays of hydrogen on all cores in {time.perf_counter() - started:.1f} s")
    print("Peak MB at each fifth:", *(f"{megabytes:.0f}" for megabytes in peaks.values()))


if __name__ == "__main__":
    # First, so that the peak is its own.
    memory()
    speed()
