"""Load time, run time and memory against the number of species, with fitted exponents.

    python benchmarks/scaling.py [--heptane MECH THERM]...

Each mechanism gets a process of its own. Loading includes building the tables and ordering the
matrix; the run is an ignition to 10 ms at the default tolerances. Memory is the peak, above that of
a process that has loaded only the compiled code.
"""

import argparse
import time
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context

from common import ATMOSPHERE, Fuel, best_times, cantera_fuels, heptane, peak_megabytes

# isort: split
import numpy as np

import kinetix as kx


def measure(fuel: Fuel) -> tuple[int, float, float, float, float]:
    for method in ("radau", "bdf"):
        kx.simulate(kx.load("rober.yaml"), method=method)
    state = {"T": fuel.T, "P": fuel.atm * ATMOSPHERE, "X": fuel.X}
    base, started = peak_megabytes(), time.perf_counter()
    mechanism = kx.load(fuel.file, thermo=fuel.thermo, phase=fuel.phase)
    kx.production_rates(mechanism, **state)
    loading = time.perf_counter() - started
    running = best_times({"run": lambda: kx.simulate(mechanism, **state, time=0.01)}, 2.0)["run"]
    return len(mechanism.species), loading, running, peak_megabytes() - base, peak_megabytes()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    parser.add_argument("--heptane", nargs=2, action="append", metavar=("MECH", "THERMO"))
    fuels = [
        *cantera_fuels()[1:],
        *(heptane(*files) for files in parser.parse_args().heptane or []),
    ]
    with ProcessPoolExecutor(1, get_context("spawn"), max_tasks_per_child=1) as pool:
        # The first may have to compile.
        rows = list(pool.map(measure, [fuels[0], *fuels]))[1:]
    print(f"{'mechanism':24}{'species':>8}{'load (s)':>10}{'run (s)':>10}{'MB':>8}{'in all':>8}")
    for row, fuel in sorted(zip(rows, fuels, strict=True)):
        print(f"{fuel.name:24}{row[0]:8}{row[1]:10.3f}{row[2]:10.4f}{row[3]:8.1f}{row[4]:8.0f}")
    logs = np.log(rows)
    slopes = np.polyfit(logs[:, 0], logs[:, 1:4], 1)[0]
    print(f"{'exponent':32}{slopes[0]:10.2f}{slopes[1]:10.2f}{slopes[2]:8.2f}")


if __name__ == "__main__":
    main()
