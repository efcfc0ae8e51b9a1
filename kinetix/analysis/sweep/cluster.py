"""A Dask cluster as the workers of a sweep. It may be shared, so nothing is left on it."""

import logging
import time
from collections.abc import Callable, Iterator
from concurrent.futures import Executor, Future, InvalidStateError
from contextlib import ExitStack, contextmanager, suppress
from typing import Any

from distributed import Client

from kinetix.analysis.sweep.pool import Pool, keep_job, remote_pool
from kinetix.errors import InputError, SolverError

_PATIENCE_SECONDS = 10
_SECONDS_FOR_WORKERS = 60
_SECONDS_BETWEEN_COUNTS = 0.2
# An adaptive cluster grows only while each thread has some seconds of work waiting.
_BACKLOG_TO_GROW = 10


def _connect(address: str) -> Any:
    try:
        return Client(address, timeout=_PATIENCE_SECONDS, set_as_default=False)
    except (OSError, ValueError) as error:
        raise InputError(
            f"cannot reach a Dask scheduler at {address} ({error})",
            "Start one with `dask scheduler`, and give the address that it prints.",
        ) from None


class _ClusterExecutor(Executor):
    """Dask's own takes a result for an error if the worker leaves just after sending it."""

    def __init__(self, client: Any) -> None:
        self._client = client

    def submit(self, task: Callable[..., Any], /, *arguments: Any, **keywords: Any) -> Future[Any]:
        remote = self._client.submit(task, *arguments, **keywords, pure=False)
        local: Future[Any] = Future()
        local.add_done_callback(lambda done: done.cancelled() and remote.cancel())
        self._client.loop.add_callback(self._fetch, remote, local)
        return local

    async def _fetch(self, remote: Any, local: Future[Any]) -> None:
        # A future that was cancelled meanwhile takes no outcome.
        with suppress(InvalidStateError):
            try:
                local.set_result(await self._client.gather(remote, asynchronous=True))
            except Exception as error:
                local.set_exception(error)


class _Census:
    """Counts the cluster's threads as workers come and go, and speaks up while there are none."""

    def __init__(self, client: Any, fixed: int | None) -> None:
        self._client, self._fixed = client, fixed
        self._threads, self._counted = 0, -_SECONDS_BETWEEN_COUNTS
        self._empty_since: float | None = None

    def __call__(self) -> int:
        if (now := time.monotonic()) > self._counted + _SECONDS_BETWEEN_COUNTS:
            self._threads, self._counted = sum(self._client.nthreads().values()), now
        adaptive = getattr(self._client.cluster, "_adaptive", None)
        is_adaptive = bool(getattr(adaptive, "periodic_callback", None))
        if self._threads:
            self._empty_since = None
        elif self._empty_since is None:
            self._empty_since = now
            logging.getLogger("kinetix").warning("Waiting for a worker to join the scheduler.")
        elif now > self._empty_since + _SECONDS_FOR_WORKERS and not is_adaptive:
            cause = f"the scheduler has had no worker for {_SECONDS_FOR_WORKERS} s"
            raise SolverError(cause, "Start some with `dask worker ADDRESS`.")
        return self._fixed or max(self._threads, 1) * (_BACKLOG_TO_GROW if is_adaptive else 1)


@contextmanager
def dask_pool(
    client: Any, address: str | None, key: str, sent: bytes, count: int | None
) -> Iterator[Pool]:
    with ExitStack() as stack:
        if address is not None:
            client = stack.enter_context(_connect(address))
        try:
            # A worker that joins later asks for the job with its first batch.
            client.run(keep_job, key, sent)
        except Exception as error:
            remedy = "Install this version of Kinetix for every worker."
            raise SolverError(f"the cluster cannot take the sweep ({error})", remedy) from error
        # A worker that dies has its batches run again by the scheduler.
        yield remote_pool(_ClusterExecutor(client), key, sent, _Census(client, count))
