"""Work on every core. Compiled kernels and BLAS let other threads run meanwhile."""

from collections.abc import Callable, Iterable
from concurrent.futures import ThreadPoolExecutor
from typing import TypeVar

from kinetix.numerics.compiled.processes import available_cores

_Item = TypeVar("_Item")
_Answer = TypeVar("_Answer")

# Each thread holds the eliminations of one state, and Python's own share stops more from helping.
_MOST_THREADS = 16


def map_on_cores(
    function: Callable[[_Item], _Answer],
    items: Iterable[_Item],
    is_worthwhile: bool,
    on_each: Callable[[], object] = lambda: None,
) -> list[_Answer]:
    """The answers in order. `on_each` is called in the caller's thread as each is taken."""
    threads = min(available_cores(), _MOST_THREADS) if is_worthwhile else 1
    pool, answers = ThreadPoolExecutor(threads), []
    try:
        for answer in (pool.map if threads > 1 else map)(function, items):
            answers.append(answer)
            on_each()
    finally:
        pool.shutdown(cancel_futures=True)
    return answers
