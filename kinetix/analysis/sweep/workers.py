"""Sharing out a sweep's cases: among threads, or to any executor, such as a Dask cluster's."""

import pickle
import threading
import uuid
from collections.abc import Iterator
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait
from contextlib import AbstractContextManager, contextmanager
from typing import Any

import numpy as np
from numpy.typing import NDArray

from kinetix.analysis.sweep.cases import Cases
from kinetix.analysis.sweep.job import Job, Outcome
from kinetix.analysis.sweep.pool import Batch, Pool, remote_pool
from kinetix.errors import InputError
from kinetix.numerics.compiled.processes import available_cores

MAX_WORKERS = 1024

# Cases go out in batches that take about this long, which bounds what a kill can lose.
_BATCH_SECONDS = 0.1
_SECONDS_BETWEEN_LOOKS = 0.5

_Positions = NDArray[np.intp]


class _Abandoned(Exception):
    """Ends a thread's case once nobody waits for it."""


@contextmanager
def _threads(job: Job, count: int) -> Iterator[Pool]:
    """Compiled code releases the interpreter, so threads use every core and share the tables."""
    is_over = threading.Event()

    def check(*_: float) -> None:
        if is_over.is_set():
            raise _Abandoned

    def run_here(cases: Cases, _: bool) -> "Future[Batch]":
        future: Future[Batch] = Future()
        future.set_result(job.run(cases))
        return future

    if count == 1:
        yield Pool(run_here, lambda: 1, _BATCH_SECONDS)
        return
    threads = ThreadPoolExecutor(count)
    try:
        yield Pool(
            lambda cases, _: threads.submit(job.run, cases, check),
            lambda: 2 * count,
            _BATCH_SECONDS,
        )
    finally:
        is_over.set()
        threads.shutdown(cancel_futures=True)


@contextmanager
def _foreign(job: Job, executor: Any, scheduler: str | None, count: int | None) -> Iterator[Pool]:
    key, sent = f"kinetix-{uuid.uuid4().hex}", pickle.dumps(job)
    if scheduler is None and not hasattr(executor, "get_executor"):
        size = count or getattr(executor, "_max_workers", None) or available_cores()
        yield remote_pool(executor, key, sent, lambda: size)
        return
    try:
        from kinetix.analysis.sweep.cluster import dask_pool
    except ImportError:
        remedy = 'Install the `cluster` extra, or run `pip install "dask[distributed]"`.'
        raise InputError("a scheduler needs Dask", remedy) from None
    with dask_pool(executor, scheduler, key, sent, count) as pool:
        yield pool


def open_pool(
    job: Job, workers: int | None, executor: Any, scheduler: str | None
) -> AbstractContextManager[Pool]:
    is_count = isinstance(workers, int | np.integer) and 1 <= workers <= MAX_WORKERS
    if workers is not None and not is_count:
        raise InputError(f"workers: {workers!r} is out of range", f"Give 1 to {MAX_WORKERS}.")
    if executor is not None and scheduler is not None:
        raise InputError("both an executor and a scheduler are given", "Give one of them.")
    if executor is not None and not hasattr(executor, "submit"):
        remedy = "Give one from concurrent.futures, or a Dask client."
        raise InputError(f"{executor!r} is not an executor", remedy)
    if executor is None and scheduler is None:
        return _threads(job, int(workers or available_cores()))
    return _foreign(job, executor, scheduler, workers)


def share_out(
    pool: Pool, cases: Cases, wanted: _Positions, unit: int
) -> Iterator[tuple[_Positions, list[Outcome]]]:
    """Batches, of multiples of `unit`, as they finish. Only a few are out at a time."""
    running: dict[Future[Any], _Positions] = {}
    sent, size = 0, unit

    def submit(batch: _Positions, with_job: bool) -> None:
        running[pool.submit(cases.take(batch), with_job)] = batch

    try:
        while running or sent < len(wanted):
            slots = pool.slots()
            while len(running) < slots and sent < len(wanted):
                # Batches shrink towards the end, so that the workers finish together.
                count = min(size, (len(wanted) - sent + unit - 1) // slots)
                batch = wanted[sent : sent + max(count - count % unit, unit)]
                submit(batch, False)
                sent += len(batch)
            for future in wait(running, _SECONDS_BETWEEN_LOOKS, FIRST_COMPLETED).done:
                batch = running.pop(future)
                if (finished := pool.collect(future)) is None:
                    submit(batch, True)
                    continue
                fitting = int(pool.batch_seconds * len(batch) / max(finished[1], 1e-6))
                size = min(fitting, 8 * len(batch))
                yield batch, finished[0]
    finally:
        for future in running:
            future.cancel()
