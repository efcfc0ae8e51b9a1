"""The sensitivities of the ignition delay to every reaction, in units of one simulation.

    python benchmarks/sensitivity.py

The simulation runs to 1.2 times the delay, at the default tolerances like the sensitivities.
"""

from functools import partial

from common import ATMOSPHERE, best_times, cantera_fuels

# isort: split
import kinetix as kx


def main() -> None:
    print(f"{'mechanism':20} reactions  run (ms)  all (ms)  runs")
    for fuel in cantera_fuels():
        mechanism = kx.load(fuel.file, phase=fuel.phase)
        state = {"T": fuel.T, "P": fuel.atm * ATMOSPHERE, "X": fuel.X}
        result = kx.sensitivities(mechanism, **state)
        sides = {
            "run": partial(kx.simulate, mechanism, **state, time=1.2 * result.value),
            "all": partial(kx.sensitivities, mechanism, **state),
        }
        run, whole = (1e3 * seconds for seconds in best_times(sides, 4.0).values())
        times = f"{run:10.1f}{whole:10.1f}{whole / run:6.1f}"
        print(f"{fuel.name:20}{len(result.reactions):10}{times}")


if __name__ == "__main__":
    main()
