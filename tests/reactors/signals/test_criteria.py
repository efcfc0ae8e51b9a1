"""The definitions of ignition, against closed forms and against Cantera's own steps."""

import cantera as ct
import numpy as np
import pytest
from scipy.interpolate import CubicSpline
from scipy.optimize import brentq

import kinetix as kx
from tests.schemes import scheme

HYDROGEN = kx.load("h2o2.yaml")
# B = 1/(1 + 999 exp(-t)), which is steepest at one half, with the slope 1/4.
LOGISTIC = scheme({"A + B => 2 B": 1.0}, concentrations={"A": 0.999, "B": 0.001}, time=60)
MIDDLE = np.log(999)


def logistic_time(B):
    return MIDDLE + np.log(B / (1 - B))


@pytest.mark.parametrize("method", ["radau", "bdf", "rodas"])
@pytest.mark.parametrize(
    ("rule", "expected"),
    [
        ("steepest:B", MIDDLE),
        ("steepest-fall:A", MIDDLE),
        ("intercept:B", MIDDLE - 4 * 0.499),
        ("fall-intercept:a", MIDDLE - 4 * 0.499),
        ("half-max:B", MIDDLE),
        ("relative:B:0.1", logistic_time(0.1)),
        ("relative:A:0.95", logistic_time(1 - 0.95 * 0.999)),
        ("reaches:B:0.2", logistic_time(0.2)),
        ("reaches:A:1000 ppm", logistic_time(0.999)),
        ("conversion:A:30%", logistic_time(1 - 0.7 * 0.999)),
        ("steepest:A", None),
        ("steepest-fall:B", None),
        ("min:A", None),
        ("min:B", None),
        ("reaches:B:2", None),
    ],
)
def test_on_the_logistic_curve(rule, expected, method):
    delay = kx.simulate(LOGISTIC, ignition=rule, method=method, rtol=1e-11).ignition_delay
    assert delay == (expected and pytest.approx(expected, rel=1e-8 if method == "radau" else 2e-5))


def test_a_minimum():
    cycle = scheme({"A => B": 1.0, "B => C": 1.0, "C => A": 1.0}, concentrations={"A": 1})
    # A = 1/3 + 2/3 exp(-3t/2) cos(sqrt(3) t/2)
    delay = kx.simulate(cycle, ignition="min:A", time=20).ignition_delay
    assert delay == pytest.approx(4 * np.pi / 3 / np.sqrt(3), rel=1e-6)


@pytest.mark.parametrize(("first", "second"), [(0.5, 0.3), (0.3, 0.5)])
def test_of_two_stages_the_steeper_counts(first, second):
    start = {"A": first, "X": 1e-3, "B": second, "Y": 1e-12, "W": 55}
    steps = {"A + X => 2 X + P": 1 / first, "B + Y => 2 Y + P": 1 / second, "W => Z": 1e-30}
    run = kx.simulate(scheme(steps), concentrations=start, time=60, ignition="steepest:P")
    assert run.ignition == "steepest:P"
    assert (run.ignition_delay > 20) == (second > first)


@pytest.mark.parametrize("rule", ["steepest:B", "intercept:B", "half-max:B"])
def test_a_run_that_ends_too_early_has_no_delay(rule):
    assert kx.simulate(LOGISTIC, ignition=rule, time=4).ignition_delay is None


def test_half_of_a_maximum_that_is_yet_to_come_is_doubted():
    run = kx.simulate(LOGISTIC, ignition="half-max:B", time=10)
    assert run.ignition_delay and "still rising" in str(run.warnings)


@pytest.fixture(scope="module")
def shock():
    gas = ct.Solution("h2o2.yaml")
    gas.TPX = 1100, 2e5, "H2:4,O2:2,AR:94"
    reactor = ct.IdealGasReactor(gas, clone=False)
    net, rows = ct.ReactorNet([reactor]), []
    net.rtol, net.atol = 1e-12, 1e-22
    for time in np.linspace(0, 2e-3, 8001):
        net.advance(time)
        rows.append([time, gas.P, gas.T, gas["OH"].X[0]])
    times, *columns = np.transpose(rows)
    return {name: CubicSpline(times, y) for name, y in zip(["P", "T", "OH"], columns, strict=True)}


@pytest.mark.parametrize("target", ["P", "T", "OH"])
def test_a_shock_tube_agrees_with_cantera(shock, target):
    y, state = shock[target], {"T": 1100, "P": 2e5, "X": "H2:4,O2:2,AR:94", "time": 2e-3}
    bends = y.derivative(2).roots(extrapolate=False)
    steepest = bends[np.nanargmax(y(bends, 1))]
    expected = {
        "steepest": steepest,
        "intercept": steepest - (y(steepest) - y(0)) / y(steepest, 1),
    }
    if target == "OH":
        top = y.x[y(y.x).argmax()]
        expected["half-max"] = brentq(lambda t: y(t) - y(top) / 2, 0, top)
    for rule, time in expected.items():
        settings = {**state, "reactor": "constant-volume", "ignition": f"{rule}:{target}"}
        assert kx.simulate(HYDROGEN, **settings).ignition_delay == pytest.approx(time, rel=2e-5)
        # A sweep may stop sooner.
        assert kx.ignition_delays(HYDROGEN, **settings) == pytest.approx(time, rel=2e-5)


@pytest.mark.parametrize("rule", ["max-dPdt", "steepest:OH", "half-max:OH", "max:T", "intercept:T"])
def test_a_cold_mixture_has_no_delay(rule):
    cold = {"T": 400, "P": 1e5, "fuel": "H2", "reactor": "constant-volume", "time": 1}
    assert kx.simulate(HYDROGEN, **cold, ignition=rule).ignition_delay is None


def test_what_spoils_a_signal_is_named():
    methane, hot = kx.load("gri30.yaml"), {"T": 1500, "P": 1e5, "reactor": "constant-volume"}
    early = kx.simulate(methane, **hot, X="C3H8:1,O2:5,AR:94", ignition="steepest:HO2", time=0.01)
    assert early.ignition_delay and "long before the gas burns" in str(early.warnings)
    faint = kx.simulate(HYDROGEN, T=600, P=1e5, fuel="H2", time=1e-3, ignition="steepest:OH")
    assert faint.ignition_delay is None and "too low to be followed" in str(faint.warnings)
    pressed = {**hot, "X": "H2:1,O2:1,AR:98", "pressure_rise": 50, "ignition": "max:OH"}
    short, long = (kx.simulate(HYDROGEN, **pressed, time=t).ignition_delay for t in (2e-3, 0.1))
    assert short and long == pytest.approx(short, rel=1e-6)


def test_two_stages_of_dodecane_in_a_machine(cantera_data):
    dodecane = kx.load(cantera_data / "nDodecane_Reitz.yaml", phase="nDodecane_IG")
    state = {"P": 2e6, "T": 750, "X": "c12h26:1,o2:18.5,n2:69.56", "time": 0.02}
    closed = kx.simulate(dodecane, **state, reactor="constant-volume")
    driven = kx.simulate(dodecane, **state, volume_history="0:1,1:1")
    assert driven.first_stage_delay == pytest.approx(closed.first_stage_delay, rel=1e-6)
    assert driven.ignition_delay == pytest.approx(closed.ignition_delay, rel=1e-6)


RISING = {"T": 1100, "P": "20 atm", "fuel": "H2", "pressure_rise": "2 %/ms"}


@pytest.mark.parametrize("rule", ["max:OH", "half-max:OH"])
def test_compressing_the_burnt_gas_does_not_hide_the_peak(rule):
    whole, short = (kx.simulate(HYDROGEN, **RISING, ignition=rule, time=t) for t in (None, 7e-4))
    OH = whole.mole_fractions["OH"]
    assert OH.argmax() == len(OH) - 1 and not whole.warnings
    assert whole.ignition_delay == pytest.approx(short.ignition_delay, rel=1e-7)
    assert kx.ignition_delays(HYDROGEN, **RISING, ignition=rule) == pytest.approx(
        short.ignition_delay, rel=1e-6
    )
    whole, short = (
        kx.sensitivities(HYDROGEN, **RISING, ignition=rule, time=t).to_columns()["sensitivity"]
        for t in (None, 7e-4)
    )
    assert max(whole) == pytest.approx(max(short), rel=1e-4)


@pytest.mark.parametrize(
    ("X", "T", "is_flash"),
    [("C3H8:0.1,O2:0.25,AR:99.65", 1800, True), ("C3H8:1,O2:5,AR:94", 1500, False)],
)
def test_the_flash_of_a_pyrolysis_is_doubted(X, T, is_flash):
    state = {"T": T, "P": "1 atm", "X": X, "reactor": "constant-volume", "time": 0.05}
    run = kx.simulate(kx.load("gri30.yaml"), **state, ignition="steepest:CH")
    assert (run.ignition_delay < 2e-5) == is_flash == ("pyrolysis" in str(run.warnings))


def test_a_dilute_gas_that_heats_long_after_its_radicals_rise_has_no_flash():
    state = {"T": 2200, "P": 3e4, "X": "H2:0.2,O2:0.1,AR:99.7", "reactor": "constant-volume"}
    run = kx.simulate(HYDROGEN, **state, ignition="steepest:OH", time=10)
    assert run.ignition_delay and not run.warnings


@pytest.mark.parametrize(
    ("settings", "reason"),
    [
        ({"ignition": "steepest:H2O2", "atol": 1e-8}, "lower --atol"),
        ({"ignition": "steepest:N2"}, "no N2 is formed"),
        ({"ignition": "max:P"}, "has no peak; steepest:pressure"),
    ],
)
def test_a_gas_that_burns_with_no_delay_says_why(settings, reason):
    state = {"T": 1100, "P": 2e5, "X": "H2:4,O2:2,AR:94", "reactor": "constant-volume", "time": 1}
    run = kx.simulate(HYDROGEN, **state, **settings)
    assert run.ignition_delay is None and reason in str(run.warnings)
    note = kx.sweep(HYDROGEN, **state, **settings).notes[0]
    assert note.startswith("no delay") and reason in note
    with pytest.raises(kx.InputError, match=reason):
        kx.sensitivities(HYDROGEN, **state, **settings)
