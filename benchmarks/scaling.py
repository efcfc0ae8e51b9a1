"""Load time, run time and memory against the number of species, with fitted exponents.

    python benchmarks/scaling.py [--heptane MECH THERM]...

Each mechanism gets a process of its own. Loading is timed for a file that is new and for one that
is in the cache, and includes building the tables and ordering the matrix. The run is an ignition to
10 ms at the default tolerances. Memory is the peak, above that of a process that has loaded only
the compiled code.
"""

import argparse
import shutil
import tempfile
import time
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context

from common import ATMOSPHERE, Fuel, best_times, cantera_fuels, heptane, peak_megabytes

# isort: split
import numpy as np

import kinetix as kx


def measure(fuel: Fuel) -> tuple[float, ...]:
    for method in ("radau", "bdf"):
        kx.simulate(kx.load("rober.yaml"), method=method)
    state = {"T": fuel.T, "P": fuel.atm * ATMOSPHERE, "X": fuel.X}
    base, loading = peak_megabytes(), []
    with tempfile.TemporaryDirectory() as folder:
        # Under a name that the cache has not seen.
        file = shutil.copy(fuel.file, folder)
        for _ in range(2):
            mechanism, started = None, time.perf_counter()
            mechanism = kx.load(file, thermo=fuel.thermo, phase=fuel.phase)
            kx.production_rates(mechanism, **state)
            loading.append(time.perf_counter() - started)
    running = best_times({"run": lambda: kx.simulate(mechanism, **state, time=0.01)}, 2.0)["run"]
    return len(mechanism.species), *loading, running, peak_megabytes() - base, peak_megabytes()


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
    headings = ("species", "new (s)", "again (s)", "run (s)", "MB", "in all")
    print(f"{'mechanism':24}", *(f"{heading:>9}" for heading in headings))
    for row, fuel in sorted(zip(rows, fuels, strict=True)):
        print(f"{fuel.name:24}", *(f"{value:9.4g}" for value in row))
    logs = np.log(rows)
    slopes = np.polyfit(logs[:, 0], logs[:, 1:5], 1)[0]
    print(f"{'exponent':34}", *(f"{slope:9.2f}" for slope in slopes))


if __name__ == "__main__":
    main()
