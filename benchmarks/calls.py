"""Short warm calls beside an earlier release: atmospheric schemes, and the fixed cost of a call.

    python benchmarks/calls.py RELEASE_PYTHON [ATMOSPHERE.yaml ...]

An atmospheric scheme runs for six hours. Each side takes its fastest method and tolerances that
give every species above 1e5 molecules/cm3 at the end within 1e-3. The fixed cost is that of a run
of five species that ends before anything has reacted, from another mixture each time.
"""

import itertools
import json
import statistics
import subprocess
import sys
from collections.abc import Callable
from functools import partial
from pathlib import Path

from common import best_times

# isort: split
import numpy as np

import kinetix as kx

HOURS, ACCURACY, FEWEST = 6, 1e-3, 1e5 * 1e3 / 6.02214076e23
METHODS = ("auto", "rodas", "bdf")
RTOLS, ATOLS = (1e-1, 3e-2, 1e-2, 3e-3, 1e-3, 3e-4, 1e-4, 1e-5), (1e-8, 1e-9, 1e-10, 1e-11, 1e-12)
FIXED, TURNS = "fixed cost", 60


def concentrations(mechanism: kx.Mechanism, /, **settings: object) -> dict:
    """Reading them is timed too, since a result may put off some of that work."""
    return kx.simulate(mechanism, **settings).concentrations


def fastest_right_call(file: str) -> partial:
    run = partial(concentrations, kx.load(file), at=[3600.0 * HOURS])

    def final(**settings: object) -> np.ndarray:
        return np.array([values[-1] for values in run(**settings).values()])

    exact, right = final(rtol=1e-11, atol=1e-20), {}
    counted = exact > FEWEST
    for method, rtol, atol in itertools.product(METHODS, RTOLS, ATOLS):
        settings = {"method": method, "rtol": rtol, "atol": atol}
        if np.abs(final(**settings)[counted] / exact[counted] - 1).max() <= ACCURACY:
            right[method, rtol, atol] = partial(run, **settings)
    seconds = best_times(right, 4.0)
    return right[min(seconds, key=seconds.get)]


def empty_call() -> Callable[[], object]:
    mechanism, amounts = kx.load("hydrogen_bromide.yaml"), itertools.count(1e-3, 1e-9)
    run = partial(concentrations, mechanism, time=1e-30, qss="off")
    return lambda: run(concentrations={"H2": 1e-3, "Br2": next(amounts)})


def serve() -> None:
    """One side. Each line names a task, and is answered with the best time of one turn."""
    calls = {}
    for task in map(str.strip, sys.stdin):
        if task not in calls:
            calls[task] = empty_call() if task == FIXED else fastest_right_call(task)
        chosen = [*getattr(calls[task], "keywords", {}).values()][1:]
        print(json.dumps([best_times({task: calls[task]}, 0.0)[task], chosen]), flush=True)


def ask(side: subprocess.Popen, task: str) -> tuple[float, list]:
    print(task, file=side.stdin, flush=True)
    return json.loads(side.stdout.readline())


def main() -> None:
    release, *files = sys.argv[1:]
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}
    sides = [subprocess.Popen([python, __file__], **pipes) for python in (sys.executable, release)]
    print("Best times in ms with the settings chosen, and the median ratio of alternating turns")
    for task in (*files, FIXED):
        turns = [[ask(side, task) for side in sides] for _ in range(TURNS)]
        ratio = statistics.median(theirs[0] / ours[0] for ours, theirs in turns)
        best = [min(answers) for answers in zip(*turns, strict=True)]
        ours, theirs = (f"{1e3 * seconds:.3f} {chosen or ''}" for seconds, chosen in best)
        print(f"{Path(task).stem:12}kinetix {ours:32}release {theirs:32}{ratio:.2f} times faster")
    for side in sides:
        side.communicate()


if __name__ == "__main__":
    main() if sys.argv[1:] else serve()
