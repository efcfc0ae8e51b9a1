"""A temperature scan of equilibria on GRI-Mech 3.0, beside a loop over Cantera's `equilibrate`.

    python benchmarks/equilibrium.py

Stoichiometric methane and air at 1 atm, from 300 to 6000 K. Both sides use one thread, start from a
loaded mechanism and solve each state from the feed, Cantera at its default tolerance. Kinetix is
timed over the whole call, with the mixture's properties and the search for phases that were left
out. The sides take turns, and each is given its best time.
"""

import argparse
from functools import partial

from common import best_times

# isort: split
import cantera as ct
import numpy as np

import kinetix as kx

FEED = "CH4:1,O2:2,N2:7.52"


def kinetix_scan(mechanism: kx.Mechanism, T: np.ndarray) -> np.ndarray:
    result = kx.equilibrate(mechanism, T=T, P=ct.one_atm, X=FEED)
    return np.column_stack(list(result.mole_fractions.values()))


def cantera_scan(gas: ct.Solution, T: np.ndarray) -> np.ndarray:
    fractions = np.empty((len(T), gas.n_species))
    for row, temperature in zip(fractions, T, strict=True):
        gas.TPX = temperature, ct.one_atm, FEED
        gas.equilibrate("TP")
        row[:] = gas.X
    return fractions


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    parser.add_argument("--points", type=int, default=1000, help="how many temperatures")
    T = np.linspace(300, 6000, parser.parse_args().points)
    runs = [
        partial(kinetix_scan, kx.load("gri30.yaml"), T),
        partial(cantera_scan, ct.Solution("gri30.yaml", transport_model=None), T),
    ]
    miss = np.abs(runs[0]() - runs[1]()).max()
    best = best_times(dict(zip(("kinetix", "cantera"), runs, strict=True)), 15.0)
    ours, theirs = (1e3 * seconds / len(T) for seconds in best.values())
    print(f"Kinetix {kx.__version__} beside Cantera {ct.__version__}; times in ms a point")
    print(f"{'points':>8}{'kinetix':>10}{'cantera':>10}{'ratio':>8}{'X differs':>12}")
    print(f"{len(T):8}{ours:10.3f}{theirs:10.3f}{theirs / ours:8.1f}{miss:12.1e}")


if __name__ == "__main__":
    main()
