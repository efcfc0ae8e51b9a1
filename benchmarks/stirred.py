"""Scans of a stirred reactor over 20 temperatures, against Cantera's fastest way that is right.

    python benchmarks/stirred.py [HEPTANE_MECHANISM HEPTANE_THERMO]

The files are those of LLNL's n-heptane mechanism, version 3.1; without them only GRI-Mech is run.
Cantera marches each point from the inlet gas until it has settled, with its dense or its sparse
solver, at several tolerances, and with or without its steady solver to finish. It is also tried
with the steady solver alone. A way is right if every mole fraction above 1e-9 is within 2e-3 of a
march at rtol 1e-9, and if it reports no steady state where that march finds none. Cantera is asked
only to notice that a point oscillates, while Kinetix also finds the period, range and mean.
"""

import sys
import tempfile
from functools import partial
from pathlib import Path
from typing import NamedTuple

from common import ATMOSPHERE, best_times

# isort: split
import cantera as ct
import numpy as np

import kinetix as kx

TOLERANCE, TRACE = 2e-3, 1e-9
# Cantera's march is looked at after every so many residence times, and at most so many times.
LOOK, MOST_LOOKS = 5, 200
# A dormant reactor shows only in amounts as small as this mole fraction.
SEED = 1e-15


class Scan(NamedTuple):
    name: str
    file: str
    X: str
    T: np.ndarray
    P: float
    residence_time: float


class Way(NamedTuple):
    """It marches until nothing changes by the share `calm` between looks; if that is None, not."""

    name: str
    rtol: float
    calm: float | None
    is_sparse: bool = False
    polishes: bool = False


def ways(is_large: bool) -> list[Way]:
    marches = [Way(f"march at {rtol:g}", rtol, 1e-3, is_large) for rtol in (1e-3, 1e-4, 1e-6)]
    polished = [
        Way(f"march at {rtol:g}, then solve_steady", rtol, 0.05, is_large, True)
        for rtol in (1e-3, 1e-4)
    ]
    return [*marches, *polished, Way("solve_steady from the last point", 1e-6, None, False, True)]


def network(gas: ct.Solution, scan: Scan, T: float, way: Way, start: np.ndarray | None):
    gas.TPX = T, scan.P, scan.X
    surroundings = ct.Reservoir(gas, clone=False)
    if start is not None:
        gas.TPX = T, scan.P, start
    kind = ct.IdealGasConstPressureMoleReactor if way.is_sparse else ct.IdealGasConstPressureReactor
    reactor = kind(gas, energy="off", clone=False)
    flow = reactor.mass / scan.residence_time
    ct.MassFlowController(surroundings, reactor, mdot=flow)
    ct.MassFlowController(reactor, surroundings, mdot=flow)
    net = ct.ReactorNet([reactor])
    # With a larger atol, cold heptane never wakes.
    net.rtol, net.atol, net.max_steps = way.rtol, 1e-17 if way.is_sparse else 1e-20, 1_000_000
    if way.is_sparse:
        net.preconditioner = ct.AdaptivePreconditioner()
        net.derivative_settings = {"skip-third-bodies": True, "skip-falloff": True}
    return net, reactor


def march(gas: ct.Solution, scan: Scan, T: float, way: Way) -> np.ndarray:
    """NaN if it oscillates, which the fuel shows by rising again twice."""
    net, reactor = network(gas, scan, T, way, None)
    fuel, last, returns = gas.species_index(scan.X.partition(":")[0]), gas.X, 0
    for look in range(1, MOST_LOOKS):
        net.advance(look * LOOK * scan.residence_time)
        now = reactor.phase.X
        if (abs(now - last) <= way.calm * (now + SEED)).all():
            return now
        if (returns := returns + (now[fuel] > 1.02 * last[fuel])) == 2:
            break
        last = now
    return np.full(len(last), np.nan)


def cantera_scan(gas: ct.Solution, scan: Scan, way: Way) -> np.ndarray:
    outlets, X = [], None
    for T in scan.T[::-1]:
        try:
            X = X if way.calm is None else march(gas, scan, T, way)
            if way.polishes and (X is None or not np.isnan(X).any()):
                net, reactor = network(gas, scan, T, way._replace(is_sparse=False), X)
                net.solve_steady()
                X = reactor.phase.X
        except ct.CanteraError:
            return np.full((len(scan.T), gas.n_species), np.inf)
        outlets.append(X)
    return np.array(outlets[::-1])


def kinetix_scan(mechanism: kx.Mechanism, scan: Scan) -> np.ndarray:
    flow = {"reactor": "stirred", "residence_time": scan.residence_time}
    found = kx.sweep(mechanism, T=scan.T, P=scan.P, X=scan.X, **flow, workers=1)
    outlets = np.column_stack([*found.mole_fractions.values()])
    outlets[[swing is not None for swing in found.oscillations]] = np.nan
    return outlets


def error(outlets: np.ndarray, exact: np.ndarray) -> float:
    if (np.isnan(outlets) != np.isnan(exact)).any():
        return np.inf
    return float(np.nanmax(abs(outlets - exact) / np.maximum(exact, TRACE)))


def measure(scan: Scan, seconds: float) -> float:
    """Prints every way, and returns how many times faster Kinetix is than the best right one."""
    mechanism, gas = kx.load(scan.file), ct.Solution(scan.file, transport_model=None)
    is_large = gas.n_species > 200
    exact = cantera_scan(gas, scan, Way("", 1e-9, 1e-6, is_large))
    runs = {f"Cantera: {way.name}": partial(cantera_scan, gas, scan, way) for way in ways(is_large)}
    runs["Kinetix"] = partial(kinetix_scan, mechanism, scan)
    errors = {name: error(run(), exact) for name, run in runs.items()}
    times = best_times({n: run for n, run in runs.items() if errors[n] <= TOLERANCE}, seconds)
    print(f"{scan.name}, {gas.n_species} species\n{'':46}   error  time (s)")
    for name in runs:
        time = f"{times[name]:10.3f}" if name in times else "     wrong"
        print(f"{name:46}{errors[name]:8.0e}{time}")
    ours = times.pop("Kinetix", np.inf)
    ratio = min(times.values(), default=np.nan) / ours
    print(f"Kinetix is {ratio:.1f} times as fast as the fastest right way.\n", flush=True)
    return ratio


def main(heptane: str | None = None, thermo: str | None = None) -> dict[str, float]:
    """Returns the ratio for each scan."""
    gri = str(Path(ct.__file__).parent / "data" / "gri30.yaml")
    methane = "CH4:0.01,O2:0.02,N2:0.97", np.linspace(1000, 1475, 20), ATMOSPHERE, 0.1
    ratios = {"GRI-Mech": measure(Scan("GRI-Mech", gri, *methane), 10.0)}
    if heptane:
        cold = "NC7H16:0.001,O2:0.011,N2:0.988", np.linspace(500, 1100, 20), 10 * ATMOSPHERE, 1.0
        with tempfile.TemporaryDirectory() as folder:
            kx.save(kx.load(heptane, thermo=thermo), file := str(Path(folder) / "heptane.yaml"))
            ratios["n-heptane"] = measure(Scan("n-heptane", file, *cold), 30.0)
    return ratios


if __name__ == "__main__":
    main(*sys.argv[1:])
