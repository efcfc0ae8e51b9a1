"""Constant-pressure ignition beside Cantera: run time on four mechanisms, and peak memory.

    python benchmarks/ignition.py
    python benchmarks/ignition.py --large C3MechV3.3.MECH C3MechV3.3.THERM

Both sides use one thread, start from a loaded mechanism and run to 10 ms at rtol 1e-8, with an
absolute tolerance of 1e-15 of the total amount. Kinetix is timed over the whole `simulate` call,
which also keeps every step and locates the ignition; Cantera over building its reactor and one
`advance`. The sides take turns, and each is given its best time.
"""

import os

for _pool in ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"):
    os.environ[_pool] = "1"

import argparse
import resource
import subprocess
import sys
import time
import warnings
from pathlib import Path

import cantera as ct
import numpy as np

import kinetix as kx

END, RTOL, ATOL, RISE = 0.01, 1e-8, 1e-15, 400.0
DATA = Path(ct.__file__).parent / "data"
# File, phase, mixture, T (K), P (atm) and rounds.
CASES = [
    ("h2o2.yaml", None, "H2:2,O2:1,N2:3.76", 1000, 1, 400),
    ("gri30.yaml", None, "CH4:1,O2:2,N2:7.52", 1400, 1, 40),
    ("nDodecane_Reitz.yaml", "nDodecane_IG", "c12h26:1,o2:18.5,n2:69.56", 1000, 20, 20),
    ("example_data/n-hexane-NUIG-2015.yaml", None, "NC6H14:1,O2:9.5,N2:35.72", 1000, 20, 3),
]
# After one round, a Cantera reactor this many times slower than the other is not run again.
HOPELESS = 3.0


def cantera_network(
    gas: ct.Solution, state: tuple[float, float, str], preconditioned: bool
) -> ct.ReactorNet:
    gas.TPX = state
    kind = (
        ct.IdealGasConstPressureMoleReactor if preconditioned else ct.IdealGasConstPressureReactor
    )
    reactor = kind(gas, clone=False)
    # One kilomole, so that the absolute tolerance on moles means what it does on mass fractions.
    reactor.volume = gas.volume_mole
    network = ct.ReactorNet([reactor])
    network.rtol, network.atol, network.max_steps = RTOL, ATOL, 10**6
    if preconditioned:
        network.derivative_settings = {"skip-third-bodies": True, "skip-falloff": True}
        network.preconditioner = ct.AdaptivePreconditioner()
    return network


def cantera_delay(gas: ct.Solution, state: tuple[float, float, str], preconditioned: bool) -> float:
    network, history = cantera_network(gas, state, preconditioned), [(state[0], 0.0)]
    while history[-1][0] < state[0] + RISE:
        reached = network.step()
        history.append((gas.T, reached))
    return float(np.interp(state[0] + RISE, *zip(*history[-2:], strict=True)))


def compare(file: str, phase: str | None, X: str, T: float, atm: float, rounds: int) -> None:
    state = (T, atm * ct.one_atm, X)
    mechanism = kx.load(DATA / file, phase=phase)
    gas = ct.Solution(DATA / file, phase or "", transport_model=None)
    settings = {"T": T, "P": state[1], "X": X, "time": END, "rtol": RTOL, "atol": ATOL}
    sides = {
        "kinetix": lambda: kx.simulate(mechanism, **settings, ignition=f"rise:{RISE}"),
        "dense": lambda: cantera_network(gas, state, False).advance(END),
        "preconditioned": lambda: cantera_network(gas, state, True).advance(END),
    }
    delay = sides["kinetix"]().ignition_delay
    best = dict.fromkeys(sides, np.inf)
    for _ in range(rounds):
        peer = min(best["dense"], best["preconditioned"])
        for name, run in sides.items():
            if name == "kinetix" or best[name] <= HOPELESS * peer:
                started = time.perf_counter()
                run()
                best[name] = min(best[name], time.perf_counter() - started)
    peer = min(best["dense"], best["preconditioned"])
    miss = delay / cantera_delay(gas, state, peer == best["preconditioned"]) - 1
    times = "".join(f"{1e3 * seconds:16.2f}" for seconds in best.values())
    name, ratio = Path(file).stem, peer / best["kinetix"]
    print(f"{name:20}{len(mechanism.species):8}{times}{ratio:8.1f}{miss:14.1e}", flush=True)


def measure_memory(mechanism: str, thermo: str) -> None:
    """The whole command, reading included, for n-heptane in air at 800 K and 20 atm."""
    command = [sys.executable, "-m", "kinetix", "simulate", mechanism, "--thermo", thermo]
    command += ["-T", "800", "-P", "20atm", "--fuel", "NC7H16", "--time", str(END)]
    started = time.perf_counter()
    subprocess.run(command, check=True, capture_output=True)
    seconds = time.perf_counter() - started
    peak = resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss
    megabytes = peak / (1e6 if sys.platform == "darwin" else 1e3)
    print(f"{Path(mechanism).name}: {seconds:.1f} s, peak memory {megabytes:.0f} MB\n")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    parser.add_argument("--large", nargs=2, metavar=("MECH", "THERMO"), help="measure its memory")
    arguments = parser.parse_args()
    warnings.simplefilter("ignore")
    if arguments.large:
        kx.simulate(kx.load("hydrogen_bromide.yaml"), qss="off")  # fills the cache
        measure_memory(*arguments.large)
    print(f"Kinetix {kx.__version__} beside Cantera {ct.__version__}; times in ms")
    sides = "".join(f"{name:>16}" for name in ("kinetix", "dense", "preconditioned"))
    print(f"{'mechanism':20}{'species':>8}{sides}{'ratio':>8}{'delay differs':>14}")
    for case in CASES:
        compare(*case)


if __name__ == "__main__":
    main()
