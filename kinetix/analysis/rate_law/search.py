"""The search for closed forms, in a process of its own.

SymPy cannot be told to give up, and only a process can be stopped on every platform.
"""

import io
import os
import pickle
import subprocess
import sys
from collections.abc import Mapping
from contextlib import suppress

from kinetix.analysis.rate_law.balances import Balances
from kinetix.analysis.rate_law.elimination import ClosedForm, closed_form
from kinetix.errors import SolverError

SECONDS = 8.0


def search(
    problems: Mapping[str, Balances], values: Mapping[str, float]
) -> dict[str, ClosedForm | None]:
    """The problems are taken in turn. One that was not finished in time is left out."""
    command = [sys.executable, "-P", "-m", __name__]
    environment = {**os.environ, "PYTHONPATH": os.pathsep.join(sys.path), "PYTHONHASHSEED": "0"}
    task = pickle.dumps((problems, values))
    try:
        output = subprocess.run(
            command, input=task, capture_output=True, timeout=SECONDS, env=environment, check=True
        ).stdout
    except subprocess.TimeoutExpired as stopped:
        output = stopped.stdout or b""
    except (OSError, subprocess.CalledProcessError) as error:
        lines = getattr(error, "stderr", b"").decode(errors="replace").splitlines()
        raise SolverError(f"the search for one failed ({lines[-1] if lines else error})") from None
    stream, found = io.BytesIO(output), {}
    with suppress(EOFError, pickle.UnpicklingError):
        while True:
            found.update(pickle.load(stream))
    return found


def _serve() -> None:
    problems, values = pickle.load(sys.stdin.buffer)
    for name, balances in problems.items():
        pickle.dump({name: closed_form(balances, values)}, sys.stdout.buffer)
        sys.stdout.buffer.flush()


if __name__ == "__main__":
    _serve()
