"""Pathways where matter flows through the reactor, or is dosed."""

import numpy as np
import pytest

import kinetix as kx
from tests.schemes import scheme

METHANE = kx.load("gri30.yaml")
CHAIN = scheme({"A => B": 2.0, "B => C": 1.0})
INLET = {"P": 1e5, "X": "CH4:1,O2:2,N2:97"}


def test_a_tank_at_its_steady_state():
    flow = {"reactor": "stirred", "residence_time": 3, "concentrations": "A:1"}
    found = kx.pathways(CHAIN, species="B", **flow)
    A, B = 1 / 7, 6 / 7 / 4
    assert found.is_steady and found.changes == pytest.approx({"B": B})
    assert [each.amount for each in found.reactions] == pytest.approx([6 * A, -3 * B])
    assert found.reactions[0].rate == pytest.approx([2 * A])


def test_a_fed_batch_counts_only_what_reacted():
    dosing = {"volume": 1, "feed": "A:1 at 0.5 to 2", "add": "A:0.1 at 1; A:5 at 9"}
    found = kx.pathways(CHAIN, species="A", concentrations="A:1", **dosing, time=3)
    left = np.exp(-6) + 0.15 * np.exp(-4) + 0.25 * (1 - np.exp(-4)) * np.exp(-2)
    assert found.changes["A"] == pytest.approx(left - 2.15, rel=1e-8)
    assert found.reactions[0].amount == pytest.approx(left - 2.15, rel=1e-8)


def test_a_held_species_is_used_without_running_out():
    found = kx.pathways(CHAIN, species="A", concentrations="A:1", hold="A", until="C:1")
    assert found.changes["A"] == pytest.approx(-2 * found.end_time) and not found.warnings


@pytest.mark.parametrize(
    "flow",
    [
        {"reactor": "stirred", "T": 1350, "residence_time": 0.1},
        {"reactor": "stirred", "T": 1350, "residence_time": 0.1, "time": 0.25},
        {"reactor": "plug-flow", "T": 1350, "residence_time": 0.05},
        {"temperature_profile": "0:300,0.2:1400,0.4:1400,0.6:400", "velocity": 0.5},
        {"T": 500, "volume_history": "0:20,10ms:1,50ms:1.1"},
    ],
)
def test_the_carbon_adds_up(flow):
    found = kx.pathways(METHANE, element="C", **INLET, **flow)
    assert found.imbalance < 1e-6 and found.flows[0].amount > 1e-6
    assert sum(found.changes.values()) == pytest.approx(0, abs=1e-7 * found.flows[0].amount)
