"""Feeds, additions, held species and stopping, against closed forms."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import kinetix as kx
from tests.schemes import enzyme, scheme

DECAY = scheme({"A => B": 0.02})
PAIR = scheme({"A + B => C": 0.5})
METHODS = ["radau", "bdf", "rodas"]


@pytest.mark.parametrize("method", METHODS)
def test_a_feed_over_an_interval_dilutes_and_decays(method):
    feed = {"volume": "100 mL", "feed": "A:2 M at 30 mL/min from 20 s to 2 min"}
    run = kx.simulate(DECAY, concentrations="A:0.1", **feed, time=300, method=method, rtol=1e-10)
    t, fed = run.time, np.clip(run.time - 20, 0, 100)
    volume = 1 + 0.005 * fed
    amount = 0.1 * np.exp(-0.02 * t)
    amount += 2 * 0.005 / 0.02 * -np.expm1(-0.02 * fed) * np.exp(-0.02 * np.maximum(t - 120, 0))
    assert run.volume == pytest.approx(volume, rel=1e-12)
    assert run.concentrations["A"] == pytest.approx(amount / volume, rel=1e-7)
    assert [*run.to_columns()][-1] == "volume (V/V0)"


def test_dilution_slows_a_second_order_reaction():
    dimer = scheme({"2 A => B": 0.5})
    run = kx.simulate(dimer, concentrations="A:1", volume=1, feed="solvent at 0.1", time=50)
    volume = 1 + 0.1 * run.time
    assert run.concentrations["A"] == pytest.approx(
        1 / (1 + 10 * np.log(volume)) / volume, rel=1e-7
    )


def test_a_feed_into_pure_solvent_runs_until_it_has_settled():
    run = kx.simulate(DECAY, concentrations="A:0", volume=1, feed="A:1e-9 at 1e-7 from 1e7 to 2e7")
    assert run.concentrations["B"][-1] == pytest.approx(0.5e-9, rel=1e-5)


@pytest.mark.parametrize("method", METHODS)
def test_additions_with_and_without_a_volume(method):
    portions = {"volume": "100mL", "add": ["A:0.5 at 0", "25 mL of A:2 at 50 s; A:0.3 at 100"]}
    times = [0, 10, 50, 60, 100, 110]
    run = kx.simulate(DECAY, concentrations="A:0.1", **portions, at=times, method=method)
    t = run.time
    doses = [(-1e-99, 0.1), (0, 0.5), (50, 0.5), (100, 0.3 * 1.25)]
    amount = sum(n * np.exp(-0.02 * (t - at)) * (t > at) for at, n in doses)
    assert run.concentrations["A"] == pytest.approx(amount / np.where(t > 50, 1.25, 1), rel=1e-6)


def test_a_held_species_gives_first_order_even_under_dilution():
    dosing = {"volume": 1, "feed": "solvent at 0.2", "add": "0.5 of solvent at 2"}
    run = kx.simulate(PAIR, concentrations="A:1,B:0.4", hold="B", **dosing, time=10)
    assert run.concentrations["B"] == pytest.approx(0.4, rel=1e-12)
    assert run.concentrations["A"] * run.volume == pytest.approx(np.exp(-0.2 * run.time), rel=1e-7)
    assert run.volume[-1] == pytest.approx(3.5)


def test_the_brusselator_with_its_reservoirs_held_reaches_its_fixed_point():
    steps = {"A => X": 1.0, "2 X + Y => 3 X": 1.0, "B + X => Y + D": 1.0, "X => E": 1.0}
    run = kx.simulate(scheme(steps), concentrations="A:1,B:1.5", hold=["A", "B"], time=100)
    assert [run.concentrations[name][-1] for name in "XY"] == pytest.approx([1, 1.5], rel=1e-7)


@given(
    flow=st.floats(1e-3, 1),
    start=st.floats(1e-9, 5),
    span=st.floats(0.01, 9),
    at=st.floats(1e-9, 9.9),
)
def test_all_that_is_dosed_is_accounted_for(flow, start, span, at):
    feed = f"B:3 at {flow!r} from {start!r} to {start + span!r}"
    dosing = {"volume": 2, "feed": feed, "add": f"0.5 of B:1 at {at!r}"}
    run = kx.simulate(PAIR, concentrations="A:1", **dosing, time=10)
    A, B, C = (2 * run.volume[-1] * run.concentrations[name][-1] for name in "ABC")
    assert pytest.approx(2, rel=1e-10) == A + C
    assert pytest.approx(3 * flow * min(span, 10 - start) + 0.5, rel=1e-10) == B + C


@pytest.mark.parametrize("qss", ["auto", "ES"])
def test_a_quasi_steady_enzyme_takes_a_second_portion(qss):
    dosing = {"add": "S:1 mM at 10", "at": [5, 12, 20]}
    full, reduced = (kx.simulate(enzyme(), **dosing, qss=each) for each in ("off", qss))
    assert reduced.qss
    assert reduced.concentrations["P"] == pytest.approx(full.concentrations["P"], rel=3e-3)


def test_a_total_that_is_diluted_cannot_fix_a_forced_set():
    with pytest.raises(kx.InputError, match="E follows from a total"):
        kx.simulate(enzyme(), volume=1, feed="S:1 at 1e-3", qss="ES")


@pytest.mark.parametrize(
    ("until", "left"), [("A:90%", 0.1), ("a:0.5", 0.25), ("B:1500 mM", 0.25), ("B:20 mol%", 0.8)]
)
def test_a_run_stops_on_its_condition(until, left):
    run = kx.simulate(DECAY, concentrations="A:2", until=until)
    assert run.stop_time == run.time[-1] == pytest.approx(-np.log(left) / 0.02, rel=1e-8)
    assert run.concentrations["A"][-1] == pytest.approx(2 * left, rel=1e-8)


def test_a_stop_cuts_the_output_times_and_says_if_it_never_came():
    run = kx.simulate(DECAY, concentrations="A:1", until="A:50%", at=[10, 30, 50])
    assert run.time == pytest.approx([10, 30, np.log(2) / 0.02], rel=1e-8)
    for end in (10, None):
        run = kx.simulate(DECAY, concentrations="A:1", until="B:2", time=end)
        assert run.stop_time is None and "not met by the end" in str(run.warnings)


def test_a_run_stops_at_a_temperature():
    hydrogen = kx.load("h2o2.yaml")
    state = {"T": 1000, "P": 1e5, "fuel": "H2"}
    run = kx.simulate(hydrogen, **state, until="T:1400")
    assert run.T[-1] == pytest.approx(1400, rel=1e-6)
    crossing = kx.simulate(hydrogen, **state, ignition="rise:400", time=1e-3).ignition_delay
    assert run.stop_time == pytest.approx(crossing, rel=1e-7)
    ramp = kx.simulate(
        DECAY, concentrations="A:1", temperature_history="0:300,100:400", until="T:60C"
    )
    assert ramp.stop_time == pytest.approx(33.15, rel=1e-10)


@pytest.mark.parametrize("dose", [{"add": "A:1 at 10 min"}, {"feed": "A:1 at 1 from 10 min"}])
def test_a_dose_after_the_end_is_pointed_out(dose):
    late, timely = (
        kx.simulate(DECAY, concentrations="A:1", volume=1, **dose, time=end) for end in (60, 601)
    )
    assert "at 600 s, but the run ends at 60 s" in str(late.warnings) and not timely.warnings


def test_a_condition_that_holds_at_the_start_is_pointed_out():
    run = kx.simulate(DECAY, concentrations="A:0.5", until="A:0.5", time=10)
    assert run.stop_time is None and "starts at the level" in str(run.warnings)
