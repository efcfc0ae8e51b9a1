"""Sensitivities of open and driven reactors, against differences of whole runs."""

from dataclasses import replace

import numpy as np
import pytest

import kinetix as kx
from tests.schemes import scheme

METHANE, HYDROGEN = kx.load("gri30.yaml"), kx.load("h2o2.yaml")
MACHINE = {"T": 325, "P": 1e5, "X": "H2:2,O2:1,N2:3,AR:10"}
_TIMES = np.linspace(0, 0.1, 101)
_VOLUMES = np.where(
    _TIMES < 0.02, 5 + 4 * np.cos(np.pi * _TIMES / 0.02), 1.1 - 0.1 * 0.02 / (_TIMES + 1e-99)
)
STROKE = np.column_stack([_TIMES, _VOLUMES])
STEP = 2e-4


def scaled(mechanism, number, factor):
    reactions = list(mechanism.reactions)
    reactions[number - 1] = reactions[number - 1].multiplied(factor)
    return replace(mechanism, reactions=tuple(reactions))


def assert_differences(mechanism, found, result_of, count=4, within=2e-4):
    """For the largest, as a share of the largest."""
    assert found.value == pytest.approx(result_of(mechanism), rel=1e-6)
    ranked = found.ranked(count)
    for reaction in ranked:
        high, low = (
            result_of(scaled(mechanism, reaction.number, np.exp(s))) for s in (STEP, -STEP)
        )
        difference = np.log(high / low) / (2 * STEP)
        assert reaction.sensitivity == pytest.approx(
            difference, abs=within * abs(ranked[0].sensitivity)
        )


@pytest.mark.parametrize(
    ("flow", "of"),
    [
        ({"reactor": "stirred", "T": 1200, "X": "CH4:1,O2:2,N2:97", "residence_time": 0.1}, "CO"),
        ({"reactor": "stirred-adiabatic", "T": 300, "fuel": "CH4", "residence_time": 1e-4}, "NO"),
        ({"reactor": "stirred-adiabatic", "T": 300, "fuel": "CH4", "residence_time": 1e-3}, "T"),
    ],
)
def test_the_outlet_of_a_stirred_reactor(flow, of):
    def outlet(mechanism):
        found = kx.sweep(mechanism, P=1e5, **flow, workers=1)
        return (found.outlet_T if of == "T" else found.concentrations[of])[0]

    found = kx.sensitivities(METHANE, of=of, P=1e5, **flow)
    assert found.is_steady and not found.warnings
    assert_differences(METHANE, found, outlet, count=3)


@pytest.mark.parametrize("speed", [1e3, 1e6, 1e9, 1e12, 1e16])
def test_a_fast_equilibrium_in_a_tank(speed):
    steps = scheme({"A => B": speed, "B => C": 1e-2, "B => A": 3 * speed})
    tank = {"of": "C", "concentrations": "A:1", "reactor": "stirred", "residence_time": 400}
    found = kx.sensitivities(steps, **tank)
    assert found.values == pytest.approx([3 / 8, 1 / 2, -3 / 8], abs=2e-5) and not found.warnings


def test_an_oscillation_has_no_steady_sensitivity():
    flow = {"reactor": "stirred", "T": 770, "P": 7999, "X": "H2:2,O2:1", "residence_time": 5}
    with pytest.raises(kx.InputError, match=r"no steady state .* oscillates"):
        kx.sensitivities(HYDROGEN, of="H2O", **flow)


@pytest.mark.parametrize(
    "rule",
    ["max-dTdt", "max-dPdt", "max:OH", "half-max:OH", "intercept:P", "rise:300", "relative:H2:0.9"],
)
def test_the_delay_of_a_compression_machine(rule):
    machine = {**MACHINE, "volume_history": STROKE, "ignition": rule}
    assert_differences(
        HYDROGEN,
        kx.sensitivities(HYDROGEN, **machine),
        lambda mechanism: float(kx.ignition_delays(mechanism, **machine, rtol=1e-10)),
    )


@pytest.mark.parametrize(
    "rule", ["steepest:OH", "intercept:OH", "half-max:OH", "fall-intercept:O2", "max-dPdt"]
)
@pytest.mark.parametrize("more", [{"pressure_rise": 50}, {"reactor": "constant-volume"}])
def test_the_delay_of_a_dilute_shock_tube(rule, more):
    tube = {"T": 1050, "P": 1e5, "X": "H2:1,O2:0.5,AR:98", "ignition": rule, "time": 0.01, **more}
    assert_differences(
        HYDROGEN,
        kx.sensitivities(HYDROGEN, **tube),
        lambda mechanism: float(kx.ignition_delays(mechanism, **tube, rtol=1e-11)),
        count=3,
        within=1e-3,
    )


@pytest.mark.parametrize(
    "flow",
    [
        {"temperature_profile": "0:300,0.1:950,0.3:950,0.4:500", "velocity": 5},
        {"reactor": "plug-flow", "T": 950, "residence_time": 0.01},
        {"reactor": "stirred", "T": 950, "residence_time": 0.01, "time": 0.015},
        {"T": 1000, "heat_transfer": 1e5, "wall_temperature": 900, "time": 0.01},
    ],
)
@pytest.mark.parametrize("rtol", [1e-8, 1e-10])
def test_a_species_at_the_end_of_a_history(flow, rtol):
    state = {"P": 1e5, "X": "H2:1,O2:1,N2:98", **flow}
    found = kx.sensitivities(HYDROGEN, of="H2O", mole_fractions=True, **state, rtol=rtol)
    assert found.time == pytest.approx(kx.simulate(HYDROGEN, **state).time[-1])
    assert_differences(
        HYDROGEN,
        found,
        lambda each: kx.simulate(each, **state, rtol=1e-10).mole_fractions["H2O"][-1],
    )


def test_a_dosed_solution_and_the_time_to_a_condition():
    steps = scheme({"A + B => C": 2.0, "C + B => D": 0.7, "C + W => E": 1e-3})
    dosing = {"volume": 1, "feed": "B:1 at 0.1 from 1 to 6", "add": "0.2 of B:2 at 3"}
    state = {"concentrations": "A:1,W:50", "hold": "W", **dosing}
    assert_differences(
        steps,
        kx.sensitivities(steps, of="C", **state, time=8),
        lambda each: kx.simulate(each, **state, time=8).concentrations["C"][-1],
    )
    found = kx.sensitivities(steps, **state, until="A:50%")
    assert found.of == "stop time"
    assert_differences(
        steps, found, lambda each: kx.simulate(each, **state, until="A:50%").stop_time
    )
