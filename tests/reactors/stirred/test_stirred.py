"""What a stirred reactor reaches: against Cantera's marching, and against closed forms."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.integrate import solve_ivp

import kinetix as kx
from tests.reactors.open_references import REFERENCES, assert_fractions
from tests.schemes import scheme

METHANE, HYDROGEN = kx.load("gri30.yaml"), kx.load("h2o2.yaml")
FLAMES = [(METHANE, "stirred_adiabatic_methane"), (HYDROGEN, "stirred_adiabatic_hydrogen")]


def scan(mechanism, case, **more):
    inlet = {"X": case["inlet"], "P": case["P"], "T": case.get("inlet_T") or case["T"]}
    reactor = "stirred-adiabatic" if "inlet_T" in case else "stirred"
    flow = {"reactor": reactor, "residence_time": case["residence_time"], **more}
    return kx.sweep(mechanism, **inlet, **flow, workers=1)


def test_a_scan_of_methane_with_one_point_that_oscillates():
    case = REFERENCES["stirred_isothermal_scan"]
    found = scan(METHANE, case)
    assert_fractions(found.mole_fractions, case["mole_fractions"])
    assert [T for T, swing in zip(found.T, found.oscillations, strict=True) if swing] == [1275]
    swing, expected = found.oscillations[11], case["oscillation_at_1275_K"]
    assert swing.period == pytest.approx(expected["period"], rel=2e-5)
    extremes = [swing.lowest["CH4"], swing.highest["CH4"]]
    assert extremes == pytest.approx(expected["CH4_range"], rel=1e-3)
    assert "oscillates with a period of 0.9319 s" in found.notes[11]


def test_cold_heptane_wakes_from_its_dormancy(published):
    folder, case = published / "llnl_nheptane", REFERENCES["stirred_heptane_scan"]
    heptane = kx.load(
        folder / "nc7_ver3.1_mech.txt", thermo=folder / "n_heptane_v3.1_therm.dat.txt"
    )
    found = scan(heptane, {**case, "T": np.linspace(500, 1100, 20)})
    assert_fractions(found.mole_fractions, case["mole_fractions"], rel=1e-4)


def test_an_oscillation_is_reported_in_place_of_the_unstable_state():
    case = REFERENCES["stirred_oscillating"]
    flow = {"X": case["inlet"], "T": case["T"], "P": case["P"], "residence_time": 5}
    run = kx.simulate(HYDROGEN, reactor="stirred", **flow)
    swing = run.steady_state.oscillation
    assert swing.period == pytest.approx(case["period"], rel=2e-5)
    for name in ("H2", "H2O"):
        extremes = [swing.lowest[name], swing.highest[name]]
        assert extremes == pytest.approx(case[f"{name}_range"], rel=5e-5)
    assert run.steady_state.mole_fractions["H2"] == pytest.approx(case["H2_cycle_mean"], rel=5e-6)
    history = kx.simulate(HYDROGEN, reactor="stirred", **flow, time=case["end_time"])
    late = history.mole_fractions["H2"][history.time > 100]
    assert [late.min(), late.max()] == pytest.approx(case["H2_range"], rel=1e-4)
    assert history.steady_state is None and not history.warnings


@pytest.mark.parametrize(("mechanism", "name"), FLAMES)
def test_the_burning_branch_and_its_extinction(mechanism, name):
    case = REFERENCES[name]
    found = scan(mechanism, case)
    assert found.outlet_T == pytest.approx(case["T"], abs=0.006)
    assert_fractions(found.mole_fractions, case["mole_fractions"])
    limit, expected = scan(mechanism, case, residence_time="extinction"), case["extinction"]
    assert limit.residence_time == pytest.approx([expected["residence_time"]], rel=3e-6)
    assert limit.outlet_T == pytest.approx([expected["T"]], abs=0.06)
    around = scan(mechanism, case, residence_time=limit.residence_time * [1.001, 0.999])
    assert around.outlet_T[0] > expected["T"] and around.outlet_T[1] == pytest.approx(300)
    assert "goes out at this residence time; the shortest at which it burns is" in around.notes[1]


def test_a_reactor_starts_from_equilibrium_unless_it_is_filled_with_the_inlet():
    case = REFERENCES["stirred_adiabatic_hydrogen"]
    flow = {"X": case["inlet"], "T": 300, "P": case["P"], "reactor": "stirred-adiabatic"}
    run = kx.simulate(HYDROGEN, **flow, residence_time=1e-3)
    assert run.T[0] == pytest.approx(case["equilibrium_T"], abs=0.01)
    assert run.T[-1] == pytest.approx(run.steady_state.T, rel=1e-6)
    cold = kx.simulate(HYDROGEN, **flow, residence_time=1e-3, filled_with="inlet")
    assert pytest.approx(300) == cold.steady_state.T


def test_a_history_in_which_the_burnt_gas_is_blown_out_says_that_a_flame_may_stand():
    flow = {"fuel": "CH4", "T": 300, "P": 101325, "reactor": "stirred-adiabatic"}
    history = kx.simulate(METHANE, **flow, residence_time=1e-4, time=1e-2)
    assert history.T[-1] == pytest.approx(300) and "a flame may stand" in str(history.warnings)
    assert kx.simulate(METHANE, **flow, residence_time=1e-4).T[-1] == pytest.approx(
        1777.65, abs=0.01
    )


def test_a_hot_dilute_inlet_has_no_extinction():
    flow = {"X": "H2:1,O2:1,N2:400", "P": 1e5, "reactor": "stirred-adiabatic"}
    found = kx.sweep(HYDROGEN, T=1500, **flow, residence_time="extinction")
    assert found.failed.all() and "no point of extinction" in found.notes[0]


@settings(max_examples=15)
@given(k=st.floats(1e-3, 1e6), time=st.floats(1e-3, 1e3))
def test_a_tank_with_a_second_order_reaction(k, time):
    flow = {"reactor": "stirred", "residence_time": time}
    run = kx.simulate(scheme({"2 A => B": k}), concentrations="A:2", **flow)
    expected = 4 / (1 + np.sqrt(1 + 16 * k * time))
    assert run.steady_state.concentrations["A"] == pytest.approx(expected, rel=1e-9)
    assert run.concentrations["A"][-1] == pytest.approx(expected, rel=3e-6)


def test_the_start_up_of_a_tank_and_of_a_gas_that_expands():
    decay, flow = scheme({"A => 2 B": 3.0}), {"reactor": "stirred", "residence_time": 0.5}
    run = kx.simulate(decay, concentrations="A:1", **flow, time=2)
    left = 0.4 + 0.6 * np.exp(-5 * run.time)
    assert run.concentrations["A"] == pytest.approx(left, rel=1e-8)
    gas = kx.simulate(decay, X="A:1", T=300, P=1e5, **flow).steady_state
    assert gas.mole_fractions["A"] == pytest.approx(0.4 / 1.6, rel=1e-9)


@pytest.mark.parametrize("seed", [1e-6, 1e-25])
@pytest.mark.parametrize("time", [0.9, 1.02, 5.0])
def test_a_seed_takes_over_however_long_it_lies_dormant(seed, time):
    growth = scheme({"A + B => 2 B": 1.0})
    flow = {"reactor": "stirred", "residence_time": time}
    outlet = kx.simulate(growth, concentrations={"A": 1, "B": seed}, **flow).steady_state
    b = 1 + seed - 1 / time
    root = np.sqrt(b * b + 4 * seed / time)
    expected = (b + root) / 2 if b > 0 else 2 * seed / time / (root - b)
    assert outlet.concentrations["B"] == pytest.approx(expected, rel=1e-7)


def test_what_is_absent_does_not_make_the_inlet_unstable():
    growth = scheme({"A + B => 2 B": 1.0, "A => C": 0.1})
    run = kx.simulate(growth, concentrations="A:1", reactor="stirred", residence_time=5)
    assert run.steady_state.concentrations == pytest.approx({"A": 2 / 3, "B": 0, "C": 1 / 3})


def gray_scott(_, y, seed, decay, time):
    rate = y[0] * y[1] ** 2
    return [(1 - y[0]) / time - rate, (seed - y[1]) / time + rate - decay * y[1]]


@pytest.mark.parametrize(
    ("seed", "decay", "time"),
    [(0.02, 0.0, 8.0), (0.02, 0.0, 20.0), (1 / 15, 0.025, 60), (1 / 15, 0.025, 200)]
    + [(1 / 15, 0.025, time) for time in (225, 240, 260, 300, 315, 400)],
)
def test_cubic_autocatalysis_ends_where_a_long_integration_does(seed, decay, time):
    """It has three steady states, stable and unstable spirals, and limit cycles."""
    steps = {"A + 2 B => 3 B": 1.0, **({"B => C": decay} if decay else {})}
    flow = {"reactor": "stirred", "residence_time": time}
    outlet = kx.simulate(scheme(steps), concentrations={"A": 1, "B": seed}, **flow).steady_state
    times = np.linspace(280, 300, 20_001) * time
    B = solve_ivp(
        gray_scott, (0, times[-1]), [1, seed], "LSODA", times, args=(seed, decay, time),
        rtol=1e-10, atol=1e-13,
    ).y[1] / (1 + seed)  # fmt: skip
    if np.ptp(B) < 1e-5:
        assert outlet.oscillation is None
        assert outlet.mole_fractions["B"] == pytest.approx(B[-1], rel=1e-4)
    else:
        extremes = [outlet.oscillation.lowest["B"], outlet.oscillation.highest["B"]]
        assert extremes == pytest.approx([B.min(), B.max()], rel=2e-3)


def test_a_racemic_mixture_does_not_stay_on_its_unstable_state():
    frank = {"A + L => 2 L": 1.0, "A + D => 2 D": 1.0, "L + D => P": 10.0}
    flow = {"reactor": "stirred", "residence_time": 5, "concentrations": "A:1,L:0.01,D:0.01"}
    run = kx.simulate(scheme(frank), **flow)
    low, high = sorted(run.steady_state.concentrations[name] for name in "LD")
    assert high > 100 * low


def test_a_history_that_rests_on_an_unstable_state_says_so():
    frank = {"A + L => 2 L": 1.0, "A + D => 2 D": 1.0, "L + D => P": 10.0}
    flow = {"reactor": "stirred", "residence_time": 5, "concentrations": "A:1,L:0.01,D:0.01"}
    run = kx.simulate(scheme(frank), **flow, time=40)
    assert run.concentrations["L"][-1] == pytest.approx(run.concentrations["D"][-1])
    assert "ends on a steady state that is unstable" in str(run.warnings)


def test_a_fast_equilibrium_in_a_slow_tank():
    steps = scheme({"A => B": 2e15, "B => A": 1e15, "B => C": 1e-3})
    run = kx.simulate(steps, concentrations="A:1", reactor="stirred", residence_time=1500)
    assert run.steady_state.concentrations["C"] == pytest.approx(0.5, rel=1e-7)
    assert not run.warnings


def test_quasi_steady_species_in_a_tank():
    steps, flow = scheme({"A => B": 1.0, "B => C": 1e5}), {"reactor": "stirred"}
    run = kx.simulate(steps, concentrations="A:1", **flow, residence_time=1, qss="auto")
    assert [interval.species for interval in run.qss] == ["B"]
    assert run.concentrations["C"][-1] == pytest.approx(0.5, rel=1e-4)
