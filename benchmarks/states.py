"""100,000 states of GRI-Mech 3.0 beside Cantera's SolutionArray, and the cost of `multiplied`.

    python benchmarks/states.py

Each side starts from arrays of T, P and mass fractions, and ends with the array that is named.
"""

import itertools

from common import ATMOSPHERE, best_times, cantera_fuels

# isort: split
import cantera as ct
import numpy as np

import kinetix as kx

COUNT, METHANE = 100_000, cantera_fuels()[1]
NAMES = {
    "production_rates": "net_production_rates",
    "rates_of_progress": "net_rates_of_progress",
    "kf": "forward_rate_constants",
    "heat_release": "heat_release_rate",
}


def states(mechanism: kx.Mechanism) -> None:
    gas, rng = ct.Solution(METHANE.file, transport_model=None), np.random.default_rng(0)
    T, P = rng.uniform(800, 2500, COUNT), ATMOSPHERE * 10 ** rng.uniform(-1, 2, COUNT)
    Y = 10 ** rng.uniform(-8, 0, (COUNT, gas.n_species))
    for ours, theirs in NAMES.items():

        def cantera(name: str = theirs) -> np.ndarray:
            array = ct.SolutionArray(gas, COUNT)
            array.TPY = T, P, Y
            return getattr(array, name)

        def kinetix(name: str = ours) -> np.ndarray:
            return getattr(kx.state(mechanism, T=T, P=P, Y=Y), name)

        expected = cantera().reshape(COUNT, -1)
        miss = abs(kinetix().reshape(COUNT, -1) - expected).max(axis=1) / abs(expected).max(axis=1)
        best = best_times({"kinetix": kinetix, "Cantera": cantera}, 6.0)
        times = ", ".join(f"{side} {seconds:.3f} s" for side, seconds in best.items())
        ratio = best["Cantera"] / best["kinetix"]
        print(f"{ours:20}{times}: {ratio:.1f} times faster, differing by {miss.max():.0e}")


def multiplied(mechanism: kx.Mechanism) -> None:
    state = {"T": METHANE.T, "P": ATMOSPHERE, "X": METHANE.X, "time": 0.01}
    factors = ({38: factor} for factor in itertools.count(1.0, 1e-6))
    best = best_times(
        {
            "one run": lambda: kx.simulate(mechanism, **state),
            "multiplied": lambda: mechanism.multiplied(next(factors)),
            "multiplied and run": lambda: kx.simulate(mechanism.multiplied(next(factors)), **state),
        },
        3.0,
    )
    for name, seconds in best.items():
        print(f"{name:20}{1e3 * seconds:.3f} ms, {seconds / best['one run']:.3f} of a run")


if __name__ == "__main__":
    gri = kx.load(METHANE.file)
    states(gri)
    multiplied(gri)
