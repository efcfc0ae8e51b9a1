"""Imposed temperatures and volumes, tubes and walls, against Cantera and closed forms."""

import cantera as ct
import numpy as np
import pytest
from scipy.integrate import quad

import kinetix as kx
from kinetix.constants import GAS_CONSTANT
from tests.reactors.open_references import REFERENCES, assert_fractions
from tests.schemes import load_text, scheme

METHANE, HYDROGEN = kx.load("gri30.yaml"), kx.load("h2o2.yaml")
DECAY = scheme({"A => 2 B": 3.0})
ARGON = {"T": 300, "P": 1e5, "X": "AR:1"}
MACHINE = {"T": 330, "P": 1e5, "X": "H2:2,O2:1,N2:3,AR:10"}
STROKE = [(0, 9), (0.01, 3), (0.02, 1), (0.1, 1.1)]


@pytest.mark.parametrize("method", ["radau", "bdf", "rodas"])
def test_a_temperature_ramp(method):
    case = REFERENCES["temperature_ramp"]
    ramp = {"X": case["initial"], "P": case["P"], "temperature_history": "0:800,5:1300"}
    run = kx.simulate(METHANE, **ramp, at=case["time"], ignition="max:CO", method=method, rtol=1e-9)
    assert run.reactor == "isothermal-constant-pressure"
    assert_fractions(run.mole_fractions, case["mole_fractions"])
    assert pytest.approx(800 + 100 * run.time, rel=1e-12) == run.T
    assert run.ignition_delay == pytest.approx(case["CO_peak"]["time"], rel=2e-6)


def test_the_landmarks_of_that_ramp():
    case = REFERENCES["temperature_ramp"]
    ramp = {"X": case["initial"], "P": case["P"], "temperature_history": "0:800,5:1300"}
    half = kx.simulate(METHANE, **ramp, ignition="relative:CH4:0.5").ignition_delay
    assert half == pytest.approx(case["half_CH4_time"], rel=2e-6)
    peak = kx.simulate(METHANE, **ramp, ignition="max:CO").ignition_delay
    (height,) = kx.simulate(METHANE, **ramp, at=[peak]).mole_fractions["CO"]
    assert height == pytest.approx(case["CO_peak"]["mole_fraction"], rel=2e-5)


def test_a_tube_with_a_temperature_profile():
    case = REFERENCES["plug_flow_profile"]
    tube = {"temperature_profile": case["profile"], "velocity": case["inlet_velocity"]}
    run = kx.simulate(METHANE, X=case["inlet"], P=case["P"], **tube, positions=case["x"])
    assert_fractions(run.mole_fractions, case["mole_fractions"])
    assert run.time == pytest.approx(case["residence_time"], rel=5e-6)
    assert [*run.to_columns()][-1] == "position (m)"
    assert run.position == pytest.approx(case["x"], rel=1e-12)


def test_a_gas_that_doubles_speeds_up_along_a_tube():
    tube = {"temperature_profile": [(1, 400), (2, 400)], "velocity": 2}
    run = kx.simulate(DECAY, P=1e5, X="A:1", **tube)
    converted = 1 - np.exp(-3 * run.time)
    # Levenspiel's plug-flow reactor for a first-order reaction with an expansion factor of 1.
    assert 3 * (run.position - 1) / 2 == pytest.approx(2 * 3 * run.time - converted, abs=1e-8)
    assert run.mole_fractions["A"] == pytest.approx((1 - converted) / (1 + converted), rel=1e-7)


def test_a_liquid_keeps_its_density_and_a_gas_its_pressure():
    flow = {"reactor": "plug-flow", "residence_time": 0.4, "T": 300}
    left = np.exp(-1.2)
    liquid = kx.simulate(DECAY, concentrations="A:1", **flow)
    assert liquid.concentrations["A"][-1] == pytest.approx(left, rel=1e-8)
    gas = kx.simulate(DECAY, X="A:1", P=1e5, **flow)
    assert gas.volume[-1] == pytest.approx(2 - left, rel=1e-8)
    pipe = {"temperature_profile": "0:300,80cm:350", "velocity": 2}
    assert kx.simulate(DECAY, concentrations="A:1", **pipe).time[-1] == pytest.approx(0.4)


def test_a_heated_solution_follows_the_temperature_integral():
    mechanism = load_text(
        "elements: none\nreactions:\n"
        "- {equation: A => B, rate-constant: {A: 1e9, b: 0, Ea: 80 kJ/mol}}\n"
    )
    rows = [(0, 300), (600, 360), (900, 360), (1200, 320)]
    run = kx.simulate(mechanism, concentrations="A:1", temperature_history=rows)

    def k(t):
        return 1e9 * np.exp(-8e4 / GAS_CONSTANT / np.interp(t, *np.transpose(rows)))

    exponent = quad(k, 0, 1200, points=[600, 900], epsrel=1e-12)[0]
    assert run.concentrations["A"][-1] == pytest.approx(np.exp(-exponent), rel=1e-8)
    assert (run.reactor, run.time[-1], run.warnings) == ("isothermal", 1200, ())


def test_argon_follows_its_isentrope_and_the_last_volume_is_held():
    run = kx.simulate(HYDROGEN, **ARGON, volume_history=STROKE, time=0.2)
    volume = np.interp(run.time, *np.transpose(STROKE)) / 9
    assert run.volume == pytest.approx(volume, rel=1e-12)
    assert pytest.approx(300 * volume ** (-2 / 3), rel=1e-8) == run.T
    assert pytest.approx(1e5 * volume ** (-5 / 3), rel=1e-8) == run.P
    assert run.ignition_delay is None
    assert "volume history ends at 0.1 s" in str(run.warnings)


@pytest.mark.parametrize("X", ["AR:1", "N2:1,H2O:1"])
def test_a_pressure_rise_is_linear_in_a_gas_that_does_not_react(X):
    run = kx.simulate(HYDROGEN, T=700, P=1e5, X=X, pressure_rise="4 %/ms", time=0.1)
    assert pytest.approx(1e5 * (1 + 40 * run.time), rel=3e-5) == run.P


def test_a_shock_tube_with_a_pressure_rise():
    mixture = "H2:0.0132,CO:0.0268,O2:0.02,AR:0.94"
    cases = {"T": [1049, 1134, 1234], "P": [2012310, 2006240, 2045750]}
    found = kx.sweep(METHANE, X=mixture, cases=cases, pressure_rise=42.2, ignition="steepest:OH")
    # Cantera 3.2.0, with a moving wall.
    assert found.ignition_delay == pytest.approx([0.0030228, 0.000707307, 8.63077e-5], rel=2e-5)


def cantera_temperatures(kind, times, velocity=None, U=0.0, **state):
    gas = ct.Solution("h2o2.yaml")
    gas.TPX = state["T"], state["P"], state["X"]
    reactor = kind(gas, clone=True)
    gas.TP = 400, state["P"]
    wall = ct.Wall(reactor, ct.Reservoir(gas, clone=True), A=1.0, U=U, velocity=velocity)
    net = ct.ReactorNet([reactor])
    net.rtol, net.atol = 1e-11, 1e-22
    return wall and [(net.advance(time), reactor.T)[1] for time in times]


def test_a_cooled_piston_agrees_with_cantera():
    state, times = {**MACHINE, "T": 700}, [0.004, 0.008, 0.01]
    run = kx.simulate(HYDROGEN, **state, volume_history="0:1,10ms:0.2", at=times)
    assert pytest.approx(cantera_temperatures(ct.Reactor, times, -80.0, **state), rel=1e-6) == run.T
    state, times = {**MACHINE, "T": 1100}, [1e-4, 1e-3, 1e-2]
    cooled = {"heat_transfer": "30 kW/m3/K", "wall_temperature": 400}
    run = kx.simulate(HYDROGEN, **state, reactor="constant-volume", **cooled, at=times)
    assert pytest.approx(cantera_temperatures(ct.Reactor, times, U=3e4, **state), rel=1e-6) == run.T


def test_argon_cools_to_the_wall_exponentially_and_the_run_ends_there():
    wall = {"reactor": "constant-volume", "heat_transfer": 500, "wall_temperature": 400}
    run = kx.simulate(HYDROGEN, **{**ARGON, "T": 900}, **wall)
    time_constant = 1.5 * 1e5 / 900 / 500
    assert pytest.approx(400 + 500 * np.exp(-run.time / time_constant), rel=1e-8) == run.T
    assert 10 < run.time[-1] / time_constant < 100


def test_a_machine_counts_from_the_smallest_volume_or_from_the_start():
    run = kx.simulate(HYDROGEN, **MACHINE, volume_history=STROKE, ignition="max-dPdt")
    whole = kx.simulate(HYDROGEN, **MACHINE, volume_history=STROKE, delay_from="start")
    assert run.compression.time == 0.02 and whole.compression is None
    assert whole.ignition_delay == pytest.approx(0.02 + run.ignition_delay, rel=1e-6)
    assert run.first_stage_delay is None is whole.first_stage_delay
    gas = ct.Solution("h2o2.yaml")
    gas.TPX = tuple(MACHINE.values())
    gas.SV = gas.s, gas.v / 9
    assert pytest.approx((gas.T, gas.P), rel=1e-4) == (run.compression.T, run.compression.P)


def test_an_ignition_during_the_stroke_is_no_delay():
    run = kx.simulate(HYDROGEN, **{**MACHINE, "T": 500}, volume_history=STROKE)
    assert run.ignition_delay is None
    assert "before the smallest volume" in str(run.warnings)


@pytest.mark.parametrize("rule", ["max-dTdt", "max-dPdt", "steepest:T", "intercept:P"])
def test_the_noise_of_a_history_is_no_ignition(rule):
    times = np.linspace(0, 0.1, 401)
    noise = 1 + 3e-3 * np.random.default_rng(0).standard_normal(len(times)) * (times > 0.021)
    rows = np.column_stack([times, np.interp(times, [0, 0.02, 0.1], [9, 1, 1.6]) * noise])
    run = kx.simulate(HYDROGEN, **{**MACHINE, "T": 280}, volume_history=rows, ignition=rule)
    assert run.T.max() < 1000 and run.ignition_delay is None


def test_thousands_of_rows_cost_about_a_step_each():
    times = np.linspace(0, 0.1, 4001)
    smooth = np.interp(times, *np.transpose(STROKE))
    rows = np.column_stack([times, smooth * (1 + 1e-9 * (-1) ** np.arange(len(times)))])
    run = kx.simulate(HYDROGEN, **MACHINE, volume_history=rows, at=[0.1])
    plain = kx.simulate(HYDROGEN, **MACHINE, volume_history=STROKE)
    assert run.method == "radau" and 4000 < run.stats["steps"] < 1.25 * 4000
    end, plain_end = (each.compression.time + each.ignition_delay for each in (run, plain))
    assert end == pytest.approx(plain_end, rel=1e-6)


def test_a_history_may_be_a_file_rows_or_columns(tmp_path):
    table = tmp_path / "stroke.csv"
    table.write_text("time (ms),volume (cm3)\n-5,900\n5,300\n15,100\n95,110\n")
    forms = [
        table,
        str(table),
        np.array(STROKE),
        "0:9 L, 10 ms:3000 mL, 20ms:1, 0.1:1.1",
        {"t (s)": [0, 0.01, 0.02, 0.1], "V": [9, 3, 1, 1.1]},
        dict(STROKE),
    ]
    delays = [kx.simulate(HYDROGEN, **MACHINE, volume_history=f).ignition_delay for f in forms]
    assert delays == pytest.approx([delays[0]] * len(forms), rel=1e-7)


def test_quasi_steady_species_along_a_ramp():
    steps = scheme({"A => B": 1.0, "B => C": 1e5})
    run = kx.simulate(
        steps, concentrations="A:1", temperature_history="0:300,1:310,3:300", qss="auto"
    )
    assert [interval.species for interval in run.qss] == ["B"]
    assert run.concentrations["C"][-1] == pytest.approx(1 - np.exp(-3), rel=1e-4)


def test_a_smallest_volume_that_noise_has_chosen_is_doubted():
    noisy, clean = (
        kx.simulate(HYDROGEN, **MACHINE, volume_history=f"0:9,10ms:3,20ms:1,{rest}40ms:1.05")
        for rest in ("22ms:1.002,23ms:0.9999,", "")
    )
    assert "smallest 0.003 s before" in str(noisy.warnings) and not clean.warnings
