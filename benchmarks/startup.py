"""How long the command takes to start, beside importing numba; and to compile, with no cache."""

import os
import subprocess
import sys
import tempfile
from functools import partial

from common import best_times

KINETIX = [sys.executable, "-m", "kinetix"]
COMMANDS = {
    "import numba": [sys.executable, "-c", "import numba"],
    "kinetix --help": [*KINETIX, "--help"],
    "kinetix simulate hydrogen_bromide.yaml": [*KINETIX, "simulate", "hydrogen_bromide.yaml"],
}


def main() -> None:
    with tempfile.TemporaryDirectory() as cache:
        options = {"env": {**os.environ, "KINETIX_CACHE_DIR": cache}, "capture_output": True}
        sides = {
            name: partial(subprocess.run, command, check=True, **options)
            for name, command in COMMANDS.items()
        }
        first, warm = best_times(sides, 0.0), best_times(sides, 12.0)
    for name, seconds in warm.items():
        ratio = seconds / warm["import numba"]
        print(f"{name:40}{seconds:6.2f} s{ratio:6.2f} imports; the first time {first[name]:.1f} s")


if __name__ == "__main__":
    main()
