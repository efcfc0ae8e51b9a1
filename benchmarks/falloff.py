"""Counts of states and the master equation beside plain Python and dense diagonalisation.

    python benchmarks/falloff.py [counting] [grids] [scaling] [mess]

Warm, on one thread. Kinetix is timed over the whole `falloff` call, which also estimates the grain
error, the separation and the limits. The dense side gets the same counts and grains, builds the
symmetric loss matrix, and takes Bartis and Widom's coefficients from SciPy's `eigh`.

`mess` needs the published inputs in ../shared/data/mess. Each is read, counted and solved at all
its states on one core, in a process of its own, and compared with MESS's results and CPU time.
Dense SciPy is given the grains and the species, so it neither reads, counts nor lumps. It takes
some minutes on the largest. The name of an input runs that one alone.
"""

import common  # noqa: F401

# isort: split

import json
import multiprocessing
import os
import resource
import sys
import time
import timeit
import tracemalloc
import warnings
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path

import numpy as np
import yaml

sys.path.insert(0, str(Path(__file__).resolve().parents[1]))

import kinetix as kx
from kinetix.theory.counting import count
from kinetix.theory.rrkm.master_equation import Solver
from kinetix.theory.rrkm.network import find_networks
from kinetix.thermo.modes import Spectrum
from tests.schemes import load_text
from tests.theory.dense import dense_coefficients
from tests.theory.mess import agreement

TESTS = Path(__file__).resolve().parents[1] / "tests" / "theory"
MESS = TESTS.parents[2] / "shared" / "data" / "mess"
# The file, its pressures, and the grain of MESMER's reference calculation.
GRIDS = [
    (TESTS / "methyl_isocyanide_weak.yaml", None, 50),
    ("hydroxyl_acetylene.yaml", [1e3, 1e5, 1e7], 100),
    (TESTS / "methoxy_cold.yaml", None, 50),
]


def best(run: Callable[[], object], rounds: int) -> float:
    return min(timeit.repeat(run, number=1, repeat=rounds))


def plain_count(frequencies: list[int], size: int) -> list[float]:
    counts = [1.0] + [0.0] * (size - 1)
    for step in frequencies:
        for cell in range(step, size):
            counts[cell] += counts[cell - step]
    return counts


def counting() -> None:
    frequencies, size = np.random.default_rng(0).integers(100, 3200, 100).tolist(), 100_001
    ours = partial(count, [Spectrum(frequency=float(f)) for f in frequencies], size)
    theirs = partial(plain_count, frequencies, size)
    assert np.allclose(ours(), theirs(), rtol=1e-12, atol=0)
    fast, slow = best(ours, 20), best(theirs, 3)
    print(
        f"100 modes to 100,000 cm-1: {1e3 * fast:.2f} ms; plain Python {1e3 * slow:.0f} ms; "
        f"ratio {slow / fast:.0f}\n"
    )


def dense(mechanism: kx.Mechanism, P: list[float], grain: int | None) -> None:
    settings, ((network,), _) = replace(mechanism.falloff, grain=grain), find_networks(mechanism)
    solver = Solver(mechanism, network, settings, max(settings.T))
    for isotherm in map(solver.isotherm, settings.T):
        for pressure in P:
            dense_coefficients(isotherm, pressure)


def grids() -> None:
    print(f"{'network':26}{'grain':>9}{'kinetix (s)':>13}{'dense (s)':>11}{'ratio':>8}")
    for file, P, coarse in GRIDS:
        mechanism = kx.load(file)
        pressures = P or list(mechanism.falloff.P)
        for grain in (None, coarse):
            fast = best(partial(kx.falloff, mechanism, P=pressures, grain=grain), 5)
            slow = best(partial(dense, mechanism, pressures, grain), 1 if grain is None else 3)
            label = f"{mechanism.name:26}{grain or 'default':>9}"
            print(f"{label}{fast:13.3f}{slow:11.2f}{slow / fast:8.1f}", flush=True)


def chain(wells: int) -> kx.Mechanism:
    """Isomers in a row, the last of which falls apart."""
    shape = {"moments": [10, 40, 45], "symmetry": 1}
    modes = np.linspace(400, 3000, 12).round().tolist()
    thermo = [
        {
            "model": "molecule",
            "mass": 43,
            **shape,
            "frequencies": modes,
            "energy": f"{-300 * n} cm^-1",
        }
        for n in range(wells)
    ]
    saddle = {**shape, "frequencies": modes[1:], "energy": "14000 cm^-1"}
    equations = [f"well{n} <=> well{n + 1}" for n in range(wells - 1)] + [
        f"well{wells - 1} => products"
    ]
    document = {
        "elements": "none",
        "species": [{"name": f"well{n}", "thermo": entry} for n, entry in enumerate(thermo)],
        "reactions": [{"equation": equation, "transition-state": saddle} for equation in equations],
        "falloff": {"complex": {"sigma": "4.5 angstrom"}, "energy-down": {"alpha": "400 cm^-1"}},
    }
    return load_text(json.dumps(document))


def scaling() -> None:
    print(f"\n{'wells':>6}{'grain':>7}{'grains':>9}{'ms a state':>12}{'MB':>7}")
    for wells, grain in [(2, 100), (2, 25), (2, 5), (2, 1), (1, 25), (4, 25), (7, 25), (10, 25)]:
        mechanism = chain(wells)
        settings, ((network,), _) = (
            replace(mechanism.falloff, grain=grain),
            find_networks(mechanism),
        )
        tracemalloc.start()
        isotherm = Solver(mechanism, network, settings, 800).isotherm(800)
        isotherm.at(1e5)
        peak = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        seconds = best(partial(isotherm.at, 1e5), 5)
        grains = np.count_nonzero(isotherm.weights)
        print(f"{wells:6}{grain:7}{grains:9}{1e3 * seconds:12.2f}{peak / 1e6:7.1f}")


def cpu_seconds(run: Callable[[], object]) -> float:
    start = time.process_time()
    run()
    return time.process_time() - start


def one_input(name: str) -> tuple[float, float, float, str, bool]:
    """Our seconds and megabytes, dense SciPy's seconds, and the agreement with MESS."""
    warnings.simplefilter("ignore")
    if hasattr(os, "sched_setaffinity"):
        os.sched_setaffinity(0, {min(os.sched_getaffinity(0))})
    run = partial(kx.falloff, MESS / name / "input.inp")
    result = run()
    seconds = min(cpu_seconds(run) for _ in range(3))
    megabytes = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1e3
    mechanism, dense_seconds = result.mechanism, 0.0
    (network,), _ = find_networks(mechanism)
    solver = Solver(mechanism, network, mechanism.falloff, result.T.max())
    for isotherm, solutions in solver.sweep(result.T, result.P):
        for P, solution in zip(result.P, solutions, strict=True):
            dense_seconds += cpu_seconds(partial(dense_coefficients, isotherm, P, solution.groups))
    found = agreement(result, MESS / name)
    return seconds, megabytes, dense_seconds, str(found), found.is_fair


def mess(*names: str) -> None:
    if not MESS.is_dir():
        print(f"\nThere is no {MESS}, so the MESS inputs are left out.")
        return
    print(
        f"\n{'input':18}{'kinetix (s)':>12}{'MB':>6}{'MESS (s)':>10}{'ratio':>7}{'dense (s)':>11}"
        f"{'ratio':>7}  errors in %"
    )
    for entry in yaml.safe_load((MESS / "index.yaml").read_text("utf-8")):
        if names and entry["name"] not in names:
            continue
        with multiprocessing.get_context("spawn").Pool(1) as process:
            ours, megabytes, dense_seconds, errors, is_fair = process.apply(
                one_input, [entry["name"]]
            )
        theirs = entry["cpu_seconds"]
        print(
            f"{entry['name']:18}{ours:12.3f}{megabytes:6.0f}{theirs:10.1f}{theirs / ours:7.1f}"
            f"{dense_seconds:11.2f}{dense_seconds / ours:7.1f}  {errors}",
            flush=True,
        )
        assert is_fair, f"{entry['name']} is outside the fair limits"


if __name__ == "__main__":
    warnings.simplefilter("ignore")
    parts = {"counting": counting, "grids": grids, "scaling": scaling}
    # Any other word is the name of one MESS input.
    chosen = sys.argv[1:] or [*parts, "mess"]
    for part in (name for name in chosen if name in parts):
        parts[part]()
    if inputs := [name for name in chosen if name not in parts]:
        mess(*(name for name in inputs if name != "mess"))
