"""Build the release wheel, with every routine as bitcode: `python .ci/release.py [FOLDER]`.

Run it where Kinetix's own libraries are installed, with the oldest numba allowed: a later LLVM
reads the bitcode of an earlier one, but not the other way round. The wheel goes to FOLDER, or dist.
"""

import os
import shutil
import subprocess
import sys
import tempfile
import warnings
from itertools import product
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
# Rounding in this exchange calls for wide numbers.
FAST_EXCHANGE = """
reactions:
- {equation: A => B, rate-constant: 1e13}
- {equation: B => A, rate-constant: 3e13}
- {equation: B => C, rate-constant: 1e-8}
simulation: {concentrations: {A: 1}, time: 4e8}
"""


def run_everything() -> None:
    """Call for each routine once, from the copy of the package that is being built."""
    import kinetix as kx
    from kinetix.mechanism.settings import METHODS
    from kinetix.numerics.compiled import cache, routines

    warnings.simplefilter("ignore")
    (folder := cache.shipped_folder()).mkdir(parents=True)
    routines.on_compiled.append(lambda routine, code: cache.write(folder, routine.symbol, code))
    Path("fast.yaml").write_text(FAST_EXCHANGE)
    fast, bromide = kx.load("fast.yaml"), kx.load("hydrogen_bromide.yaml")
    for method, qss in product(METHODS, ("auto", "H,Br")):
        kx.simulate(bromide, method=method, qss=qss)
    kx.sensitivities(fast, of="A")
    for file in ("every_rate.yaml", "more_rates.yaml"):
        gas = kx.load(ROOT / "tests" / "kinetics" / file)
        state = {"P": 2e5, "X": dict.fromkeys(gas.species_names, 1), "time": 1e-9}
        kx.sensitivities(gas, T=1200, of="T", **state)
    hydrogen, air = kx.load("h2o2.yaml"), {"P": 1e5, "fuel": "H2", "time": 1e-3}
    kx.sweep(hydrogen, T="1000:1500:8", **air)
    kx.pathways(hydrogen, element="H", T=1200, **air)
    flame = {"T": 300, "P": 1e5, "fuel": "H2", "reactor": "stirred-adiabatic"}
    kx.sweep(hydrogen, **flame, residence_time="extinction")
    kx.sensitivities(hydrogen, of="OH", **flame, residence_time=1e-3)
    for rule in ("max-dTdt", "half-max:OH"):
        kx.sensitivities(hydrogen, T=1100, P=1e5, fuel="H2", pressure_rise=50, ignition=rule)
    kx.sensitivities(fast, of="C", add="A:1 at 2e8")
    kx.sensitivities(fast, of="C", reactor="stirred", residence_time=4e8)
    kx.compare(hydrogen, ["simulated_shock_tube.csv", "simulated_stirred_reactor.csv"])
    kx.production_rates(bromide)
    now = kx.state(bromide)
    assert now.kf.any() and now.jacobian.any()
    kx.compare_solvers(problems="rober", solvers="radau,scipy-bdf")
    kx.falloff("hydroxyl_acetylene.yaml")
    kx.falloff("hydroxyl_acetylene.yaml", conventions="mess")
    kx.count_states("ethane.yaml")
    print(f"{len([*folder.iterdir()])} routines")


def build(destination: Path) -> None:
    with tempfile.TemporaryDirectory() as scratch:
        copy, unwanted = Path(scratch), shutil.ignore_patterns("__pycache__", "_compiled")
        for name in ("kinetix", "mechanisms"):
            shutil.copytree(ROOT / name, copy / name, ignore=unwanted)
        for name in ("pyproject.toml", "README.md", "LICENSE"):
            shutil.copy(ROOT / name, copy)
        own = {"PYTHONPATH": scratch, "KINETIX_CACHE_DIR": str(copy / "cache")}
        command = [sys.executable, "-B", str(Path(__file__).resolve()), "--run-everything"]
        subprocess.run(command, cwd=copy, env=os.environ | own, check=True)
        pip = [sys.executable, "-m", "pip", "wheel", "-q", "--no-deps"]
        subprocess.run([*pip, "-w", str(destination), scratch], check=True)


if __name__ == "__main__":
    if sys.argv[1:] == ["--run-everything"]:
        run_everything()
    else:
        build(Path(sys.argv[1]).resolve() if sys.argv[1:] else ROOT / "dist")
