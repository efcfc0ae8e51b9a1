"""Open and driven reactors from the command line, and the manual's page on them."""

import json
import shlex
import subprocess
import sys
from pathlib import Path

import pytest

from tests.cli.test_commands import kinetix as kinetix

STIRRED = shlex.split("h2o2 --reactor stirred --residence-time 5 -P 60torr -X H2:2,O2:1")
MACHINE = shlex.split("h2o2 -T 330 -P 1bar -X H2:2,O2:1,N2:3,AR:10 --volume-history stroke.csv")


def test_a_sweep_of_outlets_as_json_table_and_plot(kinetix):
    outputs = ["-o", "scan.csv", "--plot", "scan.png", "--species", "H2O,O2", "--json"]
    done = kinetix("sweep", *STIRRED, "-T", "700,770,900", *outputs)
    assert done.status == 0 and len(json.loads(done.out)["mole_fractions"]) == 10
    heading, first, second, _ = Path("scan.csv").read_text().splitlines()
    assert heading.endswith("residence time (s),H2O (mol/mol),O2 (mol/mol),note,period (s)")
    assert first.endswith(",,") and "oscillates" in second
    assert Path("scan.png").stat().st_size and not Path("scan.csv.checkpoint").exists()


def test_species_are_only_for_outlets(kinetix):
    done = kinetix("sweep", "h2o2", "-T", "1000", "-P", "1bar", "--fuel", "H2", "--species", "H2")
    assert done.status == 2 and "--species chooses among those of an outlet" in done.err


@pytest.mark.parametrize(
    "command", [["simulate"], ["sweep"], ["sensitivity"], ["pathways", "--species", "OH"]]
)
def test_no_output_replaces_a_history(kinetix, command):
    table = "time (ms),volume\n0,9\n20,1\n100,1.1\n"
    Path("stroke.csv").write_text(table)
    assert kinetix(*command, *MACHINE, "-o", "stroke.csv").status == 2
    assert Path("stroke.csv").read_text() == table
    assert kinetix(*command, *MACHINE, "-o", "out.json", "--plot", "out.png").status == 0


def test_a_closed_run_imports_none_of_it_and_an_open_one_no_scipy():
    code = """if True:
        import sys, kinetix as kx
        state = dict(T=1000, P=1e5, fuel="H2")
        kx.simulate(kx.load("h2o2"), **state, time=1e-3)
        print([name for name in sys.modules if any(part in name for part in PARTS)])
        kx.sweep(kx.load("h2o2"), **state, reactor="stirred-adiabatic", residence_time=1e-3)
        kx.simulate(kx.load("h2o2"), **state, pressure_rise=10, ignition="intercept:OH")
        print([name for name in ("scipy", "numba") if name in sys.modules])
    """.replace("PARTS", '(".driven", ".signals", ".stirred", ".histories", ".suitability")')
    done = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True)
    assert done.stdout == "[]\n[]\n"
