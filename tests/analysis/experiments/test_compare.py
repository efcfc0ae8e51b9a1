"""`compare`: its runs against Cantera, its scores against their formulas, and what it counts."""

import json
from dataclasses import replace
from pathlib import Path

import cantera as ct
import numpy as np
import pytest

import kinetix as kx
from kinetix.analysis.experiments import ignitions, scores
from kinetix.formats.examples import find_example
from tests.formats.experiments.samples import (
    CHEMKED,
    HISTORIES,
    MACHINE,
    PROFILE,
    SHOCK,
    STIRRED,
    VOLUMES,
    changed,
    group,
    link,
    read,
    written,
)
from tests.schemes import scheme

HYDROGEN = kx.load("h2o2.yaml")
DILUTE = "H2:0.01,O2:0.005,N2:0.985"
RULE, END = 'target="OHEX;" type="d/dt max"', "</experiment>"


@pytest.fixture(autouse=True)
def in_scratch_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def compared(text, *changes, mechanism=HYDROGEN, **options):
    return kx.compare(mechanism, read(text, *changes).file, **options).files[0]


def with_faster(number, factor):
    reactions = [*HYDROGEN.reactions]
    reactions[number - 1] = reactions[number - 1].multiplied(factor)
    return replace(HYDROGEN, reactions=tuple(reactions), name="changed", files=())


def cantera_states(T, atm, X, times, kind=ct.IdealGasReactor, speed=0.0, **options):
    """`speed` is dV/dt over the first volume."""
    gas = ct.Solution(find_example("h2o2"), transport_model=None)
    gas.TPX = T, atm * 101325, X
    reactor, states = kind(gas, clone=False, **options), ct.SolutionArray(gas)
    if speed:
        ct.Wall(reactor, ct.Reservoir(gas, clone=True), A=reactor.volume, velocity=speed)
    network = ct.ReactorNet([reactor])
    network.rtol, network.atol = 1e-10, 1e-20
    for time in times:
        network.advance(time)
        states.append(gas.state)
    return states


def first(times, values, level):
    after = np.argmax((values - level) * (values[0] - level) <= 0)
    low, high = values[after - 1 : after + 1]
    return times[after - 1] + (level - low) / (high - low) * (times[after] - times[after - 1])


def steepest(times, values):
    """By a parabola through the three steepest slopes."""
    slopes = np.gradient(values, times)
    before, top, after = slopes[slopes.argmax() - 1 :][:3]
    return times[slopes.argmax()] + (times[1] - times[0]) * (before - after) / (
        2 * (before - 2 * top + after)
    )


def onset(times, values):
    slopes = np.gradient(values, times)
    return (times - (values - values[0]) / np.where(slopes > 0, slopes, 1))[slopes.argmax()]


@pytest.fixture(scope="module")
def shock():
    times = np.linspace(0, 1e-3, 4001)
    return times, cantera_states(1200, 2, DILUTE, times)


@pytest.mark.parametrize(
    ("rule", "expected"),
    [
        ('target="p" type="d/dt max"', lambda t, s: steepest(t, s.P)),
        ('target="T" type="d/dt max"', lambda t, s: steepest(t, s.T)),
        (RULE, lambda t, s: steepest(t, s("OH").X[:, 0])),
        ('target="OH*" type="max"', lambda t, s: t[s("OH").X.argmax()]),
        ('target="OH" type="1/2 max"', lambda t, s: first(t, s("OH").X[:, 0], s("OH").X.max() / 2)),
        (
            'target="OH" type="baseline min intercept from d/dt"',
            lambda t, s: onset(t, s("OH").X[:, 0]),
        ),
        (
            'target="O2" type="baseline max intercept from d/dt"',
            lambda t, s: onset(t, -s("O2").X[:, 0]),
        ),
        (
            'target="H2" type="relative concentration" amount="0.95"',
            lambda t, s: first(t, s("H2").Y[:, 0], 0.95 * s("H2").Y[0, 0]),
        ),
        (
            'target="H2O" type="concentration" amount="2e-8" units="mol/cm3"',
            lambda t, s: first(t, s("H2O").concentrations[:, 0], 2e-5),
        ),
        (
            'target="O" type="concentration" amount="20" units="ppm"',
            lambda t, s: first(t, s("O").X[:, 0], 2e-5),
        ),
    ],
)
def test_each_definition_of_ignition(rule, expected, shock):
    tolerance = 1e-3 if '"max"' in rule else 1e-4
    delay = compared(SHOCK, RULE, rule).simulated["delay"][1]
    assert delay == pytest.approx(expected(*shock), rel=tolerance)


def test_in_a_shock_tube_the_delay_runs_from_the_first_row_of_a_history():
    times, history = np.linspace(0, 1e-3, 4001), group(VOLUMES, [(0, 1), (2, 0.8)])
    states = cantera_states(1200, 2, DILUTE, times, speed=-100.0)
    file = compared(SHOCK, END, history + END)
    assert file.simulated["delay"][1] == pytest.approx(steepest(times, states("OH").X[:, 0]), 1e-4)
    assert file.notes == ("", "")


def test_a_constrained_volume_holds_the_pressure_unless_told_otherwise():
    times, changes = np.linspace(0, 2e-4, 2001), ("made-up numbers", "CRV")
    for reactor, kind in (
        (None, ct.IdealGasConstPressureReactor),
        ("constant-volume", ct.IdealGasReactor),
    ):
        states = cantera_states(1200, 2, "H2:4,O2:2,AR:94", times, kind)
        file = compared(CHEMKED, *changes, reactor=reactor)
        signal = states.P if reactor else states.T
        assert file.simulated["delay"][1] == pytest.approx(steepest(times, signal), rel=1e-4)


def test_mass_fractions():
    file = compared(CHEMKED, "kind: mole fraction", "kind: mass fraction")
    gas = ct.Solution(find_example("h2o2"), transport_model=None)
    gas.Y = "H2:0.04,O2:0.02,AR:0.94"
    assert file.settings[0]["X"] == pytest.approx(gas.mole_fraction_dict(), rel=1e-4)


def test_a_flow_reactors_outlet_is_isothermal_and_a_column_may_be_a_sum():
    kinds = ("jet stirred reactor", "outlet concentration", "stirred reactor", "flow reactor")
    file = compared(STIRRED, *kinds, '"%">' + link("H2O"), '"%">' + link("H2O") + link("H2"))
    states = cantera_states(
        1000, 1 / 1.01325, DILUTE, [0.12], ct.IdealGasConstPressureReactor, energy="off"
    )
    assert file.simulated["H2"][1] == pytest.approx(states("H2").X[0, 0], rel=1e-6)
    assert file.simulated["H2O+H2"][1] == pytest.approx(states("H2", "H2O").X.sum(), rel=1e-6)


@pytest.mark.parametrize(
    ("changes", "level", "moment"),
    [
        ((), 0.005, 0.07),
        (('"half decrease"', '"relative decrease" amount="0.8"'), 0.008, 0.03),
        # The measurements stop short of a half.
        (("<x2>0.003", "<x2>0.0065", "<x2>0.001", "<x2>0.006"), 0.0075, 0.04),
    ],
)
def test_a_profile_is_shifted_to_meet_the_measurements(changes, level, moment):
    file, times = compared(PROFILE, *changes), np.linspace(0, 4, 8001)
    hydrogen = cantera_states(940, 3, DILUTE, times, ct.IdealGasConstPressureReactor)("H2").X[:, 0]
    shift = first(times, hydrogen, level) - moment
    assert file.time_shift == pytest.approx(shift, rel=1e-4)
    assert file.simulated["H2"] == pytest.approx(
        np.interp(file.time + shift, times, hydrogen), 1e-3
    )


def test_concentrations_behind_a_shock():
    changes = ("flow reactor", "shock tube", '<timeshift target="H2" type="half decrease"/>', "")
    changes += ('name="composition" units="mole fraction"', 'name="concentration" units="mmol/L"')
    file = compared(PROFILE, *changes, "<value>940", "<value>1000")
    states = cantera_states(1000, 3, DILUTE, [0, *file.time])
    expected = states("H2").concentrations[1:, 0] / states.density_mole[0]
    assert file.simulated["H2"] == pytest.approx(expected, rel=1e-5)


def test_the_error_and_bias_follow_their_formulas():
    result = kx.compare(HYDROGEN, [read(SHOCK).file, written(STIRRED, "stirred.xml")])
    delays, stirred = result.files
    hydrogen, water = stirred.simulated["H2"], stirred.simulated["H2O"]
    sets = [
        np.log(delays.simulated["delay"] / [700e-6, 310e-6]) / 0.2,
        (hydrogen[[0, 2, 3]] - [9e-3, 7e-4, -2e-5]) / 4e-4,
        np.log(water[[1, 3]] / [8e-3, 9.5e-3]) / 0.1,
    ]
    squares, means = [np.mean(own**2) for own in sets], [own.mean() for own in sets]
    assert [delays.error, stirred.error] == pytest.approx([squares[0], np.mean(squares[1:])])
    assert [result.error, result.bias] == pytest.approx([np.mean(squares), np.mean(means)])
    # The measured zero has no logarithm.
    assert (result.values, result.missing) == (8, 1)


@pytest.mark.parametrize(
    ("noise", "stated", "expected"), [(0.3, 0, 0.3), (0.01, 0, 0.1), (0.01, 50, 0.25)]
)
def test_without_a_sigma_the_scatter_of_the_delays_is_taken(noise, stated, expected):
    rng = np.random.default_rng(1)
    T, P = rng.uniform(900, 1400, 400), rng.uniform(1, 40, 400)
    delays = np.exp(15000 / T + (4000 / T - 3.5) ** 2 + noise * rng.normal(size=400)) / P
    rows = "".join(f"{a},{b},{c},{stated}\n" for a, b, c in zip(T, P, delays, strict=True))
    experiment = read(f"# mixture: H2:2,O2:1\nT (K),P (bar),delay (ns),uncertainty (%)\n{rows}")
    sigma = scores.standard_deviations(experiment, experiment.series["delay"], T)
    assert sigma == pytest.approx(np.full(400, expected), rel=0.1)


@pytest.mark.parametrize(("noise", "expected"), [(0.0, 50e-6), (200.0, 200e-6)])
def test_a_sudden_onset_is_not_taken_for_scatter(noise, expected):
    T = np.linspace(800, 1200, 400)
    ppm = 1000 * (T > 1000) + noise * np.random.default_rng(2).normal(size=400)
    top = "# apparatus: JSR\n# mixture: H2:2,O2:1\n# P: 1 atm\n# tau: 1 s\nT (K),H2O (ppm)\n"
    experiment = read(top + "".join(f"{a},{b}\n" for a, b in zip(T, ppm, strict=True)))
    sigma = scores.standard_deviations(experiment, experiment.series["H2O"], T)
    assert sigma[0] == pytest.approx(expected, rel=0.15)


def test_a_mechanism_that_is_far_too_slow_still_gets_its_delay():
    slow, usual = compared(SHOCK, "<x2>0310", "<x2>1"), compared(SHOCK)
    assert slow.simulated["delay"] == pytest.approx(usual.simulated["delay"], rel=1e-5)


@pytest.mark.parametrize("rule", ["pressure\n    type: d/dt max", "HO2\n    type: max"])
def test_the_stroke_of_a_machine_is_no_ignition(rule):
    changes = ("pressure\n    type: d/dt max", rule, "[20, 30], [90, 33]", "[20, 90], [90, 120]")
    file = compared(MACHINE + HISTORIES["volume-history"], *changes)
    assert (file.missing, file.error, file.failed) == (1, None, (False,))
    assert file.notes[0].startswith("no ignition within 5 s")


def test_what_fails_is_counted_and_the_rest_goes_on(monkeypatch):
    cold = written(changed(SHOCK, "<x1>1100", "<x1>600"), "cold.xml")
    gap = written(changed(SHOCK, "<x1>1100", "<x1>-1"), "gap.xml")
    flame = written(changed(SHOCK, "ignition delay m", "laminar burning velocity m"), "flame.xml")
    foreign = written(changed(SHOCK, link("H2"), link("CH4")), "foreign.xml")
    with pytest.warns(kx.KinetixWarning) as caught:
        result = kx.compare(HYDROGEN, [cold, gap, flame, foreign, "absent.xml"])
    assert (result.values, result.missing, result.refused) == (4, 2, 3)
    assert [file.failed for file in result.files[:2]] == [(False, False), (True, False)]
    said = "\n".join(str(warning.message) for warning in caught)
    for cause in ("cold.xml:16: point 1: no ignition", "gap.xml:16: point 1 failed", "is a flame"):
        assert cause in said
    assert "no species 'CH4'" in result.files[3].refused
    assert "no such file" in result.files[4].refused
    document = json.loads(json.dumps(result.to_dict(), allow_nan=False))
    assert document["files"][0]["simulated"]["delay"][0] is None
    assert len(result.to_columns()["file"]) == 7

    monkeypatch.setattr(ignitions, "MAX_STEPS", -1)
    assert compared(PROFILE).failed == (True,) * 4


def test_no_usable_file_is_an_error():
    with pytest.raises(
        kx.InputError, match=r"(?s)no file can be used.*a\.xml: there is no.*b\.xml"
    ):
        kx.compare(HYDROGEN, ["a.xml", "b.xml"])
    with pytest.raises(kx.InputError, match="need thermo data"):
        kx.compare(scheme({"A => B": 1.0}, time=1), read(SHOCK).file)


def test_a_repeated_file_counts_once():
    files = [written(SHOCK, "a.xml"), written(STIRRED, "b.xml"), written(SHOCK + "\n", "c.xml")]
    result = kx.compare(HYDROGEN, files)
    assert result.files[2].repeats == "a.xml"
    assert result.error == kx.compare(HYDROGEN, files[:2]).error


def test_a_mechanism_does_not_gain_on_others_by_the_points_that_it_misses():
    path = written(changed(SHOCK, "<x1>1100", "<x1>900", "<x2>700", "<x2>300"), "a.xml")
    result = kx.compare(HYDROGEN, path, against=with_faster(11, 4.0))
    (other,) = result.against
    assert (result.missing, other.missing, other.mechanism) == (1, 0, "changed")
    assert other.common_error == pytest.approx(other.files[0].residuals["delay"][1] ** 2)
    assert result.common_error == result.error


def test_neither_the_workers_nor_the_mechanisms_own_settings_change_the_result():
    files, seen = [read(SHOCK).file, written(STIRRED, "b.xml"), written(PROFILE, "c.xml")], []
    block = "\nsimulation: {reactor: isothermal, concentrations: {H2: 1}, third-body: 1}\n"
    text = find_example("h2o2").read_text("utf-8").partition("\nsimulation:")[0]
    Path("h2o2.yaml").write_text(text + block, "utf-8")
    several = kx.compare(kx.load("h2o2.yaml"), files, workers=3, progress=lambda *n: seen.append(n))
    assert several.to_dict() == kx.compare(HYDROGEN, files, workers=1).to_dict()
    assert seen[-1] == (10, 10)


def test_a_points_settings_repeat_its_run():
    for file in (compared(SHOCK), compared(PROFILE)):
        quantity, point = file.largest_miss()
        run = kx.simulate(HYDROGEN, **file.settings[point])
        value = run.ignition_delay if file.ignition else run.mole_fractions[quantity][-1]
        assert value == pytest.approx(file.simulated[quantity][point], rel=1e-5)


def test_a_machines_settings_give_the_sensitivities_of_its_delay():
    text = changed(
        MACHINE + HISTORIES["volume-history"], "[20, 30], [90, 33]", "[20, 70], [90, 72]"
    )
    delays = [
        compared(text, mechanism=with_faster(11, f)).simulated["delay"][0]
        for f in (1.001, 1 / 1.001)
    ]
    found = kx.sensitivities(HYDROGEN, **compared(text).settings[0])
    expected = np.log(delays[0] / delays[1]) / (2 * np.log(1.001))
    assert found.values[10] == pytest.approx(expected, rel=2e-3)


def test_the_examples_agree_with_the_mechanism_that_they_were_made_from():
    files = ["simulated_shock_tube.csv", "simulated_stirred_reactor.csv"]
    result = kx.compare(with_faster(10, 1.6), files, against=HYDROGEN)
    assert 0.5 < result.error < 1.5 < 9 < result.against[0].error
