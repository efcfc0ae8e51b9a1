"""Sweeps on workers that come, go or refuse. Every cluster is a local one on loopback."""

import os
import pickle
from concurrent.futures import ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from multiprocessing import get_context

import pytest
from distributed import Client, LocalCluster, futures_of

import kinetix as kx
from kinetix.analysis.sweep import cluster as dask_side
from kinetix.analysis.sweep import workers

HYDROGEN = kx.load("h2o2.yaml")
GRID = {"T": "900:1500:40", "P": "1atm:30atm:10:log", "fuel": "H2"}
LOOPBACK = {"host": "127.0.0.1", "dashboard_address": None, "scheduler_port": 0}


@pytest.fixture(scope="module")
def serial():
    return kx.sweep(HYDROGEN, **GRID, workers=1).to_dict()


@pytest.fixture
def empty():
    with (
        LocalCluster(n_workers=0, threads_per_worker=1, **LOOPBACK) as cluster,
        Client(cluster, set_as_default=False) as client,
    ):
        yield client


def test_a_refused_sweep_leaves_the_cluster_fit_for_others(empty, monkeypatch):
    empty.cluster.scale(1)
    empty.wait_for_workers(1)
    plugins = set(empty.cluster.scheduler.worker_plugins)
    # As a worker with another version of Kinetix would find it.
    monkeypatch.setattr(
        workers, "pickle", type("", (), {"dumps": lambda job: pickle.dumps(1)[:-1]})
    )
    with pytest.raises(kx.SolverError, match="cannot take the sweep"):
        kx.sweep(HYDROGEN, **GRID, executor=empty)
    assert set(empty.cluster.scheduler.worker_plugins) == plugins
    empty.cluster.scale(2)
    empty.wait_for_workers(2, timeout=60)
    assert list(empty.run(sum, [1, 2]).values()) == [3, 3]


def test_workers_that_join_late_are_kept_busy(empty, monkeypatch):
    monkeypatch.setattr("kinetix.analysis.sweep.pool._REMOTE_BATCH_SECONDS", 0.01)
    empty.cluster.scale(1)
    empty.wait_for_workers(1)
    busy = []

    def grow(done, total):
        if not busy:
            empty.cluster.scale(3)
            empty.wait_for_workers(3, timeout=60)
        busy.append(sum(bool(w.processing) for w in empty.cluster.scheduler.workers.values()))

    grid = {**GRID, "T": "900:1500:200"}
    assert not kx.sweep(HYDROGEN, **grid, executor=empty, progress=grow).failed.any()
    assert max(busy) == 3


def test_an_adaptive_cluster_gets_work_from_nothing(empty, serial, monkeypatch):
    monkeypatch.setattr(dask_side, "_SECONDS_FOR_WORKERS", 0)
    empty.cluster.adapt(minimum=0, maximum=2, interval="100ms")
    assert kx.sweep(HYDROGEN, **GRID, executor=empty).to_dict() == serial


def test_with_every_worker_gone_the_sweep_says_so_and_stops(empty, monkeypatch, caplog):
    monkeypatch.setattr(dask_side, "_SECONDS_FOR_WORKERS", 1)
    empty.cluster.scale(1)
    empty.wait_for_workers(1)
    with pytest.raises(kx.SolverError, match="has had no worker for 1 s"):
        grid = {**GRID, "T": "900:1500:2000"}
        kx.sweep(HYDROGEN, **grid, executor=empty, progress=lambda *_: empty.cluster.scale(0))
    assert "Waiting for a worker" in caplog.text


def test_a_batch_that_has_come_back_counts_though_its_worker_leaves(empty, serial, monkeypatch):
    empty.cluster.scale(1)
    empty.wait_for_workers(1)
    gather = empty._gather

    async def gather_and_lose(futures, **options):
        results = await gather(futures, **options)
        for future in futures_of(futures):
            future._state.lose()
        return results

    monkeypatch.setattr(empty, "_gather", gather_and_lose)
    assert kx.sweep(HYDROGEN, **GRID, executor=empty).to_dict() == serial


def test_a_pool_that_is_already_broken_gives_a_message():
    with ProcessPoolExecutor(1, get_context("spawn")) as executor:
        with pytest.raises(BrokenProcessPool):
            executor.submit(os._exit, 1).result()
        with pytest.raises(kx.SolverError, match=r"the workers stopped \(BrokenProcessPool"):
            kx.sweep(HYDROGEN, **GRID, executor=executor)
