"""Work that a run leaves out, puts off or keeps from the last run, none of which may show."""

import copy
import pickle
from dataclasses import replace

import numpy as np
import pytest

import kinetix as kx
from kinetix.numerics.integrators import radau
from tests.reactors.test_simulate import METHANE, largest_element_drift

CHAIN = "A -> B, k = 2\nB -> C, k = 1"


@pytest.mark.parametrize("rtol", [1e-4, 1e-8])
def test_small_entries_of_the_newton_matrix_change_neither_answer_nor_elements(
    cantera_data, monkeypatch, rtol
):
    def run():
        mechanism = kx.load(cantera_data / "nDodecane_Reitz.yaml", phase="nDodecane_IG")
        state = {"T": 800, "P": 40e5, "fuel": "c12h26", "time": 0.01, "rtol": rtol}
        return mechanism, kx.simulate(mechanism, **state, method="radau")

    mechanism, pruned = run()
    monkeypatch.setattr(radau, "_NEGLIGIBLE", 0.0)
    _, whole = run()
    assert pruned.T.tobytes() != whole.T.tobytes()
    assert pruned.ignition_delay == pytest.approx(whole.ignition_delay, rel=rtol / 10)
    assert pruned.stats["evaluations"] < 1.2 * whole.stats["evaluations"]
    assert largest_element_drift(mechanism, pruned) < 1e-11


def test_a_lower_atol_holds_the_elements_closer():
    gri = kx.load("gri30.yaml")
    assert largest_element_drift(gri, kx.simulate(gri, **METHANE, time=1, atol=1e-20)) < 1e-13


def test_one_scheme_runs_at_a_fixed_volume_and_at_a_fixed_pressure_in_turn():
    mechanism, times = kx.parse("A -> 2 B, k = 1"), np.linspace(0.5, 4, 8)
    left = np.exp(-times)
    expected = {"isothermal": left, "isothermal-constant-pressure": left / (2 - left)}
    for reactor in [*expected] * 2:
        run = kx.simulate(mechanism, T=300, concentrations={"A": 1}, reactor=reactor, at=times)
        assert run.concentrations["A"] == pytest.approx(expected[reactor], rel=1e-7)


def test_later_runs_at_as_many_times_leave_an_earlier_result_alone():
    mechanism = kx.parse(CHAIN)
    grids = [[0.0, 1.0], [0.5, 2.0], [3.0], [1.5, 2.5]]
    runs = [kx.simulate(mechanism, concentrations={"A": 1}, at=times) for times in grids]
    for run, times in zip(runs, grids, strict=True):
        assert run.time.tolist() == times
        assert run.concentrations["A"] == pytest.approx(np.exp(-2 * run.time), rel=1e-7)


@pytest.mark.parametrize(
    "copied", [copy.copy, copy.deepcopy, replace, lambda run: pickle.loads(pickle.dumps(run))]
)
def test_a_result_that_nobody_has_read_yet_copies_whole(copied):
    run = kx.simulate(kx.parse(CHAIN), concentrations={"A": 3}, at=[1.0])
    for each in (copied(run), run):
        assert type(each.concentrations) is type(each.mole_fractions) is dict
        assert each.concentrations is each.concentrations
        assert each.concentrations["A"] == pytest.approx([3 * np.exp(-2)], rel=1e-7)
        assert each.mole_fractions["A"] == pytest.approx([np.exp(-2)], rel=1e-7)
