"""What takes a sweep's batches, and how a worker in another process keeps its job."""

import pickle
import threading
from collections.abc import Callable, Iterator
from concurrent.futures import Executor, Future
from contextlib import contextmanager
from dataclasses import dataclass
from operator import methodcaller
from typing import Any

from kinetix.analysis.sweep.cases import Cases
from kinetix.analysis.sweep.job import Job, Outcome
from kinetix.errors import KinetixError, SolverError

_REMOTE_BATCH_SECONDS = 0.5
_JOBS_KEPT = 2

Batch = tuple[list[Outcome], float]


@dataclass(frozen=True)
class Pool:
    """`submit(cases, with_job)` gives a future of the batch, or of None if the job is wanted.

    `slots()` is how many batches to have out now. It may raise if there are no workers.
    """

    submit: Callable[[Cases, bool], "Future[Any]"]
    slots: Callable[[], int]
    batch_seconds: float
    collect: Callable[["Future[Any]"], Batch | None] = methodcaller("result")


# In a worker process: the jobs that it has been sent.
_jobs: dict[str, Job] = {}
_jobs_lock = threading.Lock()


def keep_job(key: str, sent: bytes) -> None:
    """`sent` is a pickle from the sweep's own process, never a user's file."""
    with _jobs_lock:
        if key not in _jobs:
            for old in list(_jobs)[: -_JOBS_KEPT + 1]:
                del _jobs[old]
            _jobs[key] = pickle.loads(sent)


def _run_remotely(key: str, sent: bytes | None, cases: Cases) -> Batch | None:
    if sent:
        keep_job(key, sent)
    job = _jobs.get(key)
    return job.run(cases) if job else None


@contextmanager
def _executor_errors() -> Iterator[None]:
    try:
        yield
    except (MemoryError, KinetixError):
        raise
    except Exception as error:
        # A case's own failure is an outcome, so this is the executor's, in a class of its own.
        raise SolverError(
            f"the workers stopped ({type(error).__name__}: {error})",
            "Check that they are running, with enough memory and this version of Kinetix.",
        ) from error


def remote_pool(executor: Executor, key: str, sent: bytes, count: Callable[[], int]) -> Pool:
    @_executor_errors()
    def submit(cases: Cases, with_job: bool) -> "Future[Any]":
        return executor.submit(_run_remotely, key, sent if with_job else None, cases)

    @_executor_errors()
    def slots() -> int:
        return 2 * count()

    @_executor_errors()
    def collect(future: "Future[Any]") -> Batch | None:
        batch: Batch | None = future.result()
        return batch

    return Pool(submit, slots, _REMOTE_BATCH_SECONDS, collect)
