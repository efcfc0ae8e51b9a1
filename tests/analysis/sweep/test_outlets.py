"""Sweeps of flow reactors, and of the time to a condition."""

import json

import numpy as np
import pytest
from distributed import Client, LocalCluster

import kinetix as kx
from kinetix.analysis.sweep.job import Job
from tests.schemes import scheme

HYDROGEN, DECAY = kx.load("h2o2.yaml"), scheme({"A => B": 2.0})
SCAN = {
    "reactor": "stirred",
    "T": [700, 770, 900],
    "P": 7999,
    "X": "H2:2,O2:1",
    "residence_time": 5,
}


@pytest.mark.parametrize(
    ("reactor", "left"),
    [("stirred", lambda t: 1 / (1 + 2 * t)), ("plug-flow", lambda t: np.exp(-2 * t))],
)
def test_the_residence_time_is_an_axis_or_a_column(reactor, left):
    flow = {"reactor": reactor, "concentrations": "A:3"}
    grid = kx.sweep(DECAY, T=[300, 310], residence_time="100ms,1,2", **flow)
    assert grid.residence_time == pytest.approx([0.1, 0.1, 1, 1, 2, 2])
    assert grid.concentrations["A"] == pytest.approx(3 * left(grid.residence_time), rel=1e-7)
    table = kx.sweep(DECAY, cases={"T": [300, 310], "residence time (ms)": [100, 2000]}, **flow)
    assert table.mole_fractions["A"] == pytest.approx(left(np.array([0.1, 2])), rel=1e-7)


def test_the_columns_and_the_document():
    found = kx.sweep(HYDROGEN, **SCAN)
    columns = found.to_columns(species=["H2O"])
    assert [*columns] == [
        "T (K)",
        "P (Pa)",
        "residence time (s)",
        "H2O (mol/mol)",
        "note",
        "period (s)",
    ]
    document = json.loads(json.dumps(found.to_dict(), allow_nan=False))
    assert document["mole_fractions"]["H2O"] == found.mole_fractions["H2O"].tolist()
    assert [each and round(each["period"]) for each in document["oscillations"]] == [None, 13, None]
    assert document["ignition_delay"] == [None] * 3


def test_a_checkpoint_keeps_outlets_and_oscillations(tmp_path):
    path = tmp_path / "kept"
    first = kx.sweep(HYDROGEN, **SCAN, checkpoint=path).to_dict()
    assert kx.sweep(HYDROGEN, **SCAN, checkpoint=path).to_dict() == {**first, "resumed": 3}
    with pytest.raises(kx.InputError, match="another sweep: the cases changed"):
        kx.sweep(HYDROGEN, **{**SCAN, "residence_time": 4}, checkpoint=path)
    header, line, *_ = path.read_text().splitlines()
    entry = json.loads(line)
    entry[-1][3].pop()
    path.write_text(f"{header}\n{json.dumps(entry)}\n")
    with pytest.raises(kx.InputError, match=r"kept:2: .*damaged"):
        kx.sweep(HYDROGEN, **SCAN, checkpoint=path)


def test_a_checkpoint_knows_its_history(tmp_path):
    machine = {
        "T": [320, 330],
        "P": 1e5,
        "X": "H2:2,O2:1,N2:3,AR:10",
        "checkpoint": tmp_path / "kept",
    }
    first, again = (
        kx.sweep(HYDROGEN, **machine, volume_history="0:9,0.02:1,0.1:1.1") for _ in "12"
    )
    assert again.resumed == 2 and (again.ignition_delay == first.ignition_delay).all()
    with pytest.raises(kx.InputError, match="volume_history changed"):
        kx.sweep(HYDROGEN, **machine, volume_history="0:9,0.02:1,0.1:1.2")


def test_a_cluster_gives_the_same_outlets():
    loopback = {"host": "127.0.0.1", "dashboard_address": None, "scheduler_port": 0}
    with (
        LocalCluster(n_workers=1, threads_per_worker=1, **loopback) as cluster,
        Client(cluster, set_as_default=False) as client,
    ):
        remote = kx.sweep(HYDROGEN, **SCAN, executor=client)
    assert remote.to_dict() == kx.sweep(HYDROGEN, **SCAN, workers=2).to_dict()


def test_the_time_to_a_conversion():
    found = kx.sweep(DECAY, T=[300, 310], concentrations="A:1", until="A:99%")
    assert found.stop_time == pytest.approx([np.log(100) / 2] * 2, rel=1e-8)
    assert "stop time (s)" in found.to_columns() and np.isnan(found.ignition_delay).all()
    never = kx.sweep(DECAY, T=300, concentrations="A:1", until="B:2", time=9)
    assert "the condition is not met within 9 s" in never.notes[0]


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"time": 1}, "with no --time"),
        ({"residence_time": "extinction"}, "only a burning stirred reactor"),
        ({"reactor": "constant-volume"}, "does not apply"),
        ({"T": None, "temperature_history": "0:700,9:800"}, "has no steady state"),
    ],
)
def test_what_has_no_meaning_is_refused(changes, message):
    with pytest.raises(kx.InputError, match=message):
        kx.sweep(HYDROGEN, **{**SCAN, **changes})


def test_a_fault_in_this_process_is_not_blamed_on_the_workers(monkeypatch):
    monkeypatch.setattr(Job, "run", lambda *_: 1 / 0)
    for workers in (1, 2):
        with pytest.raises(ZeroDivisionError):
            kx.sweep(HYDROGEN, **SCAN, workers=workers)
