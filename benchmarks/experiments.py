"""Published experiments through `compare` beside Cantera, on one core and at equal accuracy.

    python benchmarks/experiments.py DATA [--accuracy 1e-5] [--only NAME...]

DATA holds experiments/index.yaml and mechanisms/index.yaml. For each file, each side has the
loosest two successive rtols of 1e-3, 1e-4, ... that both give every value within the accuracy of
the converged one, with atol at 1e-7, 1e-9 or 1e-12 of rtol, and the fastest of these counts. The
default accuracy is that of ignition.py. The search for them takes some minutes.

Both start from a loaded mechanism. Kinetix is timed over the whole `compare` call, which also reads
the file and scores it. Cantera is handed the conditions, stops as soon as it has the value, and
gets the fastest of its ways that is right: dense or preconditioned, and for a stirred reactor also
its steady solver. The scans of stirred.py follow.
"""

import argparse
import tempfile
from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from functools import cache, partial
from itertools import pairwise
from pathlib import Path

from common import best_times

# isort: split
import cantera as ct
import numpy as np
import yaml
from scipy.interpolate import make_interp_spline
from scipy.optimize import brentq

import kinetix as kx

TOLERANCES = [10.0**-power for power in range(3, 14)]
ATOL_SHARES = (1e-7, 1e-9, 1e-12)
# Mole fractions count down to this share of the species' largest value.
SMALLEST_SHARE = 1e-2
# Cantera's preconditioner is tried above the first count of species, and its dense solver below
# the second.
SMALLEST_SPARSE, LARGEST_DENSE = 40, 200
# Cantera refuses these, for their negative rates.
REFUSED = ("C2H3 + CH2O <=> C2H4 + HCO", "HCCO + OH <=> CO2 + CH2")
WAIT, MARCH = 10.0, 60.0

Values = dict[str, np.ndarray]
Tolerance = tuple[float, float]


def files_of(data: Path, key: str) -> list[Path | None]:
    """The mechanism and its thermo data."""
    index = yaml.safe_load((data / "mechanisms/index.yaml").read_text("utf-8"))["mechanisms"]
    return [name and data / "mechanisms" / name for name in index[key]["files"].values()]


@cache
def mechanisms(data: Path, key: str) -> tuple[kx.Mechanism, ct.Solution]:
    mechanism = kx.load(*files_of(data, key))
    if key == "glarborg_nitrogen":
        kept = (reaction for reaction in mechanism.reactions if reaction.equation not in REFUSED)
        mechanism = replace(mechanism, reactions=tuple(kept))
    with tempfile.TemporaryDirectory() as folder:
        kx.save(mechanism, converted := Path(folder) / "converted.yaml")
        return mechanism, ct.Solution(converted, transport_model=None)


def network(reactor: ct.Reactor, way: str, tolerance: Tolerance) -> ct.ReactorNet:
    net = ct.ReactorNet([reactor])
    net.rtol, net.atol, net.max_steps = *tolerance, 10**6
    if way == "preconditioned":
        net.derivative_settings = {"skip-third-bodies": True, "skip-falloff": True}
        net.preconditioner = ct.AdaptivePreconditioner()
    return net


def vessel(gas: ct.Solution, point: Mapping, way: str, is_isobaric: bool, **options) -> ct.Reactor:
    gas.TPX = point["T"], point["P"], point["X"]
    name = f"IdealGas{'ConstPressure' * is_isobaric}{'Mole' * (way == 'preconditioned')}Reactor"
    reactor = getattr(ct, name)(gas, clone=False, **options)
    # One kilomole, so that the absolute tolerance on moles means what it does on mass fractions.
    reactor.volume = gas.volume_mole
    return reactor


def piston_for_rise(gas: ct.Solution, point: Mapping, end: float) -> ct.Func1:
    """The velocity that takes the unreacted gas along its isentrope, compiled as a polynomial."""
    gas.TPX = point["T"], point["P"], point["X"]
    entropy, times, slopes = gas.s, end * np.linspace(0, 1, 20) ** 2, []
    for time in times:
        gas.SP = entropy, point["P"] * (1 + point["pressure_rise"] * time)
        slopes.append(-gas.volume_mole * gas.cv / gas.cp * point["P"] / gas.P)
    slopes = point["pressure_rise"] * np.array(slopes)
    return ct.Func1("polynomial3", np.polyfit(times, slopes, 9))


def to_last_row(net: ct.ReactorNet, reactor: ct.Reactor, wall: ct.Wall, rows: np.ndarray) -> float:
    """Row by row, and back to the start of the row in which it ignites. Returns time zero."""
    gas, size, origin = reactor.phase, reactor.volume, rows[rows[:, 1].argmin(), 0]
    for (start, before), (end, after) in pairwise(rows):
        state, wall.velocity = gas.TDY, size * (after - before) / (end - start)
        net.reinitialize()
        net.advance(end)
        if start >= origin and gas.T - state[0] > 300:
            gas.TDY, reactor.volume, net.initial_time = state, size * before, start
            reactor.syncState()
            break
    return origin


def history(
    gas: ct.Solution, point: Mapping, way: str, tolerance: Tolerance, wait: float
) -> Iterator:
    """At each step: the time after any compression, the signal, and T."""
    velocity = piston_for_rise(gas, point, wait) if "pressure_rise" in point else 0.0
    reactor, target = vessel(gas, point, way, False), point["ignition"].split(":")[1]
    index = None if target == "pressure" else gas.species_index(target)
    if velocity or "volume_history" in point:
        wall = ct.Wall(reactor, ct.Reservoir(bare_copy(gas), clone=False), velocity=velocity)
    net, rows = network(reactor, way, tolerance), point.get("volume_history")
    origin = 0.0 if rows is None else to_last_row(net, reactor, wall, rows)
    while (time := net.step() - origin) < wait:
        yield time, gas.P if index is None else gas.X[index], gas.T


def cantera_delay(
    gas: ct.Solution, point: Mapping, way: str, tolerance: Tolerance, measured: float
) -> float:
    rule, steps, top, steepest = point["ignition"].partition(":")[0], [], 0.0, 0.0
    for step in history(gas, point, way, tolerance, WAIT * measured):
        slope = (step[1] - steps[-1][1]) / (step[0] - steps[-1][0]) if steps else 0.0
        steps.append(step)
        top, steepest = max(top, step[1]), max(steepest, slope)
        is_past = step[1] < 0.98 * top if rule in ("max", "relative") else slope < 0.3 * steepest
        # The warming tells the ignition from a cool flame, or from an early flash.
        if is_past and step[2] > steps[0][2] + (600 if steps[0][2] < 1040 else 50):
            break
    times, signal, _ = np.array(steps).T
    # The order of CVODE's own polynomials, so that locating the event costs no accuracy.
    curve, order = make_interp_spline(times, signal, k=5), int(rule not in ("max", "relative"))
    best = int((np.gradient(signal, times) if order else signal).argmax())
    near = times[max(best - 2, 0)], times[min(best + 2, len(times) - 1)]
    for _ in range(2):
        grid = np.linspace(*near, 401)
        top = int(curve(grid, order).argmax())
        peak, near = grid[top], (grid[max(top - 1, 0)], grid[min(top + 1, 400)])
    if rule == "relative":
        return crossing(times, signal, float(curve(peak)) / 2)
    return float(peak - (curve(peak) / curve(peak, 1) if rule == "intercept" else 0.0))


def crossing(times: np.ndarray, signal: np.ndarray, level: float) -> float:
    after = int(((signal - level) * (signal[0] - level) <= 0).argmax())
    curve = make_interp_spline(times, signal - level, k=5)
    return brentq(curve, times[after - 1], times[after], xtol=1e-10 * times[after])


def cantera_stirred(
    gas: ct.Solution, point: Mapping, way: str, tolerance: Tolerance, last
) -> np.ndarray:
    gas.TPX = point["T"], point["P"], point["X"]
    tank = ct.Reservoir(bare_copy(gas), clone=False)
    start = point if last is None else {**point, "X": last}
    reactor = vessel(gas, start, way, way != "steady", energy="off")
    feed = ct.MassFlowController(tank, reactor, mdot=reactor.mass / point["residence_time"])
    if way == "steady":
        # At a fixed volume the mass follows the mixture, and the flow must follow the mass.
        feed.mass_flow_rate = lambda _: reactor.mass / point["residence_time"]
        ct.PressureController(reactor, tank, primary=feed, K=1e-2)
        network(reactor, way, tolerance).solve_steady()
    else:
        ct.MassFlowController(reactor, tank, mdot=reactor.mass / point["residence_time"])
        network(reactor, way, tolerance).advance(MARCH * point["residence_time"])
    return gas.X


@cache
def _species_only(gas: ct.Solution) -> ct.Solution:
    return ct.Solution(thermo="ideal-gas", species=gas.species())


def bare_copy(gas: ct.Solution) -> ct.Solution:
    copy = _species_only(gas)
    copy.TPY = gas.TPY
    return copy


def cantera_profile(gas: ct.Solution, file, way: str, tolerance: Tolerance) -> np.ndarray:
    """With the time shift at which the first species is half gone."""
    point, name = file.settings[0], next(iter(file.measured))
    half, index = point["X"][file.species[name]] / 2, gas.species_index(file.species[name])
    moment = np.interp(-half, -file.measured[name], file.time)
    net, times, states = network(vessel(gas, point, way, True), way, tolerance), [0.0], [gas.X]
    end = np.inf
    while times[-1] < end:
        times.append(net.step())
        states.append(gas.X)
        if states[-1][index] < half and end == np.inf:
            end = times[-1] + file.time[-1] - moment
    shift = crossing(times, np.array(states)[:, index], half) - moment
    return make_interp_spline(times, states, k=5)(file.time + shift)


def cantera_values(gas: ct.Solution, file, way: str, tolerance: Tolerance) -> Values:
    if file.ignition:
        points = zip(file.settings, file.measured["delay"], strict=True)
        return {
            "delay": np.array([cantera_delay(gas, p, way, tolerance, delay) for p, delay in points])
        }
    states = []
    if file.time_shift is not None:
        states = cantera_profile(gas, file, way, tolerance)
    elif file.reactor == "stirred":
        for point in file.settings:
            last = states[-1] if states and way == "steady" else None
            states.append(cantera_stirred(gas, point, way, tolerance, last))
    else:
        for point in file.settings:
            reactor = vessel(gas, point, way, True, energy="off")
            network(reactor, way, tolerance).advance(point["residence_time"])
            states.append(gas.X)
    columns = {name: gas.species_index(file.species[name]) for name in file.measured}
    return {name: np.array(states)[:, column] for name, column in columns.items()}


def deviation(values: Values, exact: Values) -> float:
    floors = {name: (name != "delay") * SMALLEST_SHARE * own.max() for name, own in exact.items()}
    errors = [np.abs(values[n] - own) / np.maximum(own, floors[n]) for n, own in exact.items()]
    return float(np.nan_to_num(errors, nan=np.inf).max())


def loosest(run: Callable[[Tolerance], Values], exact: Values, accuracy: float) -> Iterator:
    """For each share of atol, if any rtol will do."""
    for share in ATOL_SHARES:
        passed = None
        for rtol in TOLERANCES:
            try:
                is_close = deviation(run((rtol, share * rtol)), exact) <= accuracy
            except (ct.CanteraError, IndexError, ValueError):
                is_close = False
            if is_close and passed:
                yield from ((own, share * own) for own in (passed, rtol))
                break
            passed = rtol if is_close else None


def time_file(data: Path, name: str, entry: Mapping, accuracy: float) -> tuple[float, float]:
    mechanism, gas = mechanisms(data, entry["mechanism"])
    names = {key: value for key, value in entry["species"].items() if key == "n-butanol"}

    def compared(tolerance: Tolerance):
        options = {"map": names, "rtol": tolerance[0], "atol": tolerance[1], "workers": 1}
        return kx.compare(mechanism, data / "experiments" / entry["file"], **options).files[0]

    converged = compared((1e-11, 1e-20))
    ways = ["dense"] * (gas.n_species < LARGEST_DENSE)
    ways += ["preconditioned"] * (gas.n_species > SMALLEST_SPARSE)
    ways += ["steady"] * (converged.reactor == "stirred")
    runs = {way: partial(cantera_values, gas, converged, way) for way in ways}
    runs["kinetix"] = lambda tolerance: compared(tolerance).simulated
    sides = {
        (way, tolerance): partial(run, tolerance)
        for way, run in runs.items()
        for tolerance in loosest(run, converged.simulated, accuracy)
    }
    if len({way == "kinetix" for way, _ in sides}) < 2:
        raise SystemExit(f"{name}: one side never reaches the converged values")
    # Long turns would leave each side a single try, at the mercy of noise.
    best = best_times(sides, 0.0)
    for _ in range(3):
        leads = [min(t for side, t in best.items() if (side[0] == "kinetix") == n) for n in (0, 1)]
        near = {s: run for s, run in sides.items() if best[s] < 2 * leads[s[0] == "kinetix"]}
        best |= {side: min(best[side], t) for side, t in best_times(near, 1.0).items()}
    ours = {side: seconds for side, seconds in best.items() if side[0] == "kinetix"}
    theirs = {side: seconds for side, seconds in best.items() if side not in ours}
    line, seconds = f"{name:26}{gas.n_species:8}{len(converged.T):7}", []
    for times in (ours, theirs):
        way, (rtol, atol) = side = min(times, key=times.__getitem__)
        line += f"{1e3 * times[side]:10.1f} at {rtol:.0e}, {atol:.0e}"
        seconds.append(times[side])
    print(f"{line} {way:15}{seconds[1] / seconds[0]:6.1f}", flush=True)
    return seconds[0], seconds[1]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    parser.add_argument("data", type=Path, help="the folder of experiments/ and mechanisms/")
    parser.add_argument("--accuracy", type=float, default=1e-5, help="relative; default 1e-5")
    parser.add_argument("--only", nargs="+", metavar="NAME", help="these files, and no scans")
    arguments = parser.parse_args()
    index = yaml.safe_load((arguments.data / "experiments/index.yaml").read_text("utf-8"))
    print(
        f"Kinetix {kx.__version__} beside Cantera {ct.__version__}; ms at each side's rtol and atol"
    )
    print(f"{'file':26}{'species':>8}{'points':>7}{'kinetix':>26}{'cantera':>26}{'ratio':>22}")
    times = [
        time_file(arguments.data, name, entry, arguments.accuracy)
        for name, entry in index["experiments"].items()
        if name in (arguments.only or [name])
    ]
    ours, theirs = 1e3 * np.sum(times, axis=0)
    print(f"{'in all':41}{ours:10.1f}{theirs:26.1f}{theirs / ours:38.1f}\n")
    if not arguments.only:
        import stirred

        stirred.main(*map(str, files_of(arguments.data, "llnl_nheptane")))


if __name__ == "__main__":
    main()
