"""Water's coupled Morse oscillators: the closed form beside the direct sum over 7,488 states.

    python benchmarks/thermo.py

Both give ln q, U, S and Cv of the vibrations, on one thread, with their levels already listed.
"""

import common  # noqa: F401

# isort: split

import timeit
from dataclasses import replace
from functools import partial

import numpy as np

import kinetix as kx


def main() -> None:
    closed = kx.load("water.yaml").species[0].thermo.description.morse
    models = (closed, replace(closed, coupling="direct"))
    print(
        f"{'temperatures':>12}{'closed (ms)':>14}{'direct (ms)':>14}{'ratio':>8}{'Cv differs':>12}"
    )
    for count in (1, 58, 1000, 10_000):
        T = np.linspace(6000, 300, count)
        runs = [partial(model.terms, T) for model in models]
        miss = np.abs(runs[0]().heat_capacity - runs[1]().heat_capacity).max()
        fast, slow = np.min(
            [[timeit.timeit(run, number=1) for run in runs] for _ in range(15)], axis=0
        )
        print(f"{count:12}{1e3 * fast:14.3f}{1e3 * slow:14.3f}{slow / fast:8.1f}{miss:12.2f}")


if __name__ == "__main__":
    main()
