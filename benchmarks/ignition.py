"""Constant-pressure ignition beside Cantera, at equal accuracy.

    python benchmarks/ignition.py [--others] [--large C3MechV3.3.MECH C3MechV3.3.THERM]

Each side runs to 10 ms at the loosest rtol of 1e-4, 1e-5, ... (atol = 1e-7 rtol) at which that rtol
and the next both give the delay to T + 400 K within 1e-5 of the converged one. Both start from a
loaded mechanism. Kinetix is timed over the whole `simulate` call, which also keeps every step and
locates the ignition; Cantera over building its reactor and one `advance`. The sides alternate
single calls; the last column is the ratio when each repeats its call, as a user's loop does.
"""

import argparse
import tempfile
from collections.abc import Callable
from functools import partial
from pathlib import Path

from common import ATMOSPHERE, TURN_SECONDS, Fuel, best_times, cantera_fuels, heptane

# isort: split
import cantera as ct
import numpy as np

import kinetix as kx

END, RISE, ACCURACY = 0.01, 400.0, 1e-5
TOLERANCES = [10.0**-power for power in range(4, 12)]
# Beyond this Cantera's dense reactor is several times slower than its preconditioned one.
LARGEST_DENSE = 1000
# For --others: T (K) and P (atm) of each of the four mechanisms.
OTHERS = [
    [(1200, 10), (1500, 0.2)],
    [(1200, 30), (1800, 5)],
    [(800, 40), (1400, 2)],
    [(800, 40), (1300, 5)],
]


def kinetix_run(mechanism: kx.Mechanism, fuel: Fuel, rtol: float) -> kx.Simulation:
    state = {"T": fuel.T, "P": fuel.atm * ATMOSPHERE, "X": fuel.X, "ignition": f"rise:{RISE}"}
    return kx.simulate(mechanism, **state, time=END, rtol=rtol, atol=1e-7 * rtol)


def cantera_network(gas: ct.Solution, fuel: Fuel, sparse: bool, rtol: float) -> ct.ReactorNet:
    gas.TPX = fuel.T, fuel.atm * ATMOSPHERE, fuel.X
    kind = ct.IdealGasConstPressureMoleReactor if sparse else ct.IdealGasConstPressureReactor
    reactor = kind(gas, clone=False)
    # One kilomole, so that the absolute tolerance on moles means what it does on mass fractions.
    reactor.volume = gas.volume_mole
    network = ct.ReactorNet([reactor])
    network.rtol, network.atol, network.max_steps = rtol, 1e-7 * rtol, 10**6
    if sparse:
        network.derivative_settings = {"skip-third-bodies": True, "skip-falloff": True}
        network.preconditioner = ct.AdaptivePreconditioner()
    return network


def cantera_delay(gas: ct.Solution, fuel: Fuel, sparse: bool, rtol: float) -> float | None:
    network, history = cantera_network(gas, fuel, sparse, rtol), [(fuel.T, 0.0)]
    try:
        while history[-1][0] < fuel.T + RISE and history[-1][1] < END:
            reached = network.step()
            history.append((gas.T, reached))
    except ct.CanteraError:
        return None
    return float(np.interp(fuel.T + RISE, *zip(*history[-2:], strict=True)))


def loosest(delay: Callable[[float], float | None], exact: float) -> float:
    passed = None
    for rtol in TOLERANCES:
        is_close = abs((delay(rtol) or 0.0) / exact - 1) <= ACCURACY
        if is_close and passed:
            return passed
        passed = rtol if is_close else None
    raise SystemExit("one side never reaches the converged delay")


def _ratio_in_a_loop(sides: dict[str, Callable[[], object]], single: dict[str, float]) -> str:
    """Only a call that is shorter than a turn gains from being repeated."""
    if single["kinetix"] > TURN_SECONDS:
        return "-"
    best = best_times(sides, 4.0)
    ours = best.pop("kinetix")
    return f"{min(best.values()) / ours:.1f}"


def compare(mechanism: kx.Mechanism, gas: ct.Solution, fuel: Fuel) -> None:
    exact = kinetix_run(mechanism, fuel, 1e-11).ignition_delay
    rtols = {"kinetix": loosest(lambda r: kinetix_run(mechanism, fuel, r).ignition_delay, exact)}
    sides = {"kinetix": partial(kinetix_run, mechanism, fuel, rtols["kinetix"])}
    for name, sparse in (("dense", False), ("preconditioned", True)):
        if sparse or gas.n_species <= LARGEST_DENSE:
            rtols[name] = loosest(partial(cantera_delay, gas, fuel, sparse), exact)
            network = partial(cantera_network, gas, fuel, sparse, rtols[name])
            sides[name] = lambda network=network: network().advance(END)
    method, best = sides["kinetix"]().method, best_times(sides, 8.0, turn=0.0)
    peer = min(seconds for name, seconds in best.items() if name != "kinetix")
    ratio, in_loop = peer / best["kinetix"], _ratio_in_a_loop(sides, best)
    cells = "".join(
        f"{1e3 * best[name]:12.2f} at {rtols[name]:.0e}" if name in best else f"{'-':>21}"
        for name in ("kinetix", "dense", "preconditioned")
    )
    case = f"{fuel.name:20}{gas.n_species:8}{fuel.T:6g}{fuel.atm:6g}{method:>7}"
    print(f"{case}{cells}{ratio:8.1f}{in_loop:>10}", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    parser.add_argument("--others", action="store_true", help="also at two other states each")
    parser.add_argument("--large", nargs=2, metavar=("MECH", "THERMO"), help="n-heptane, instead")
    arguments = parser.parse_args()
    print(f"Kinetix {kx.__version__} beside Cantera {ct.__version__}; ms at each side's rtol")
    sides = "".join(f"{name:>21}" for name in ("kinetix", "dense", "preconditioned"))
    case = f"{'mechanism':20}{'species':>8}{'K':>6}{'atm':>6}{'method':>7}"
    print(f"{case}{sides}{'ratio':>8}{'looped':>10}")
    if arguments.large:
        fuel = heptane(*arguments.large)
        mechanism = kx.load(fuel.file, thermo=fuel.thermo)
        with tempfile.TemporaryDirectory() as folder:
            kx.save(mechanism, converted := Path(folder) / "converted.yaml")
            compare(mechanism, ct.Solution(converted, transport_model=None), fuel)
        return
    for fuel, others in zip(cantera_fuels(), OTHERS, strict=True):
        mechanism = kx.load(fuel.file, phase=fuel.phase)
        gas = ct.Solution(fuel.file, fuel.phase or "", transport_model=None)
        for T, atm in [(fuel.T, fuel.atm), *(others if arguments.others else [])]:
            compare(mechanism, gas, fuel._replace(T=T, atm=atm))


if __name__ == "__main__":
    main()
