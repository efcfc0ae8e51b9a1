"""`kinetix equilibrium` as a user runs it, and the examples of its manual."""

import csv
import json
import shlex
from pathlib import Path

import pytest

import kinetix as kx
from tests.cli.test_commands import kinetix  # noqa: F401
from tests.manual import blocks
from tests.schemes import load_text

PAGE = "docs/guides/equilibrium.md"


@pytest.fixture
def equilibrium(kinetix):  # noqa: F811
    return lambda line: kinetix("equilibrium", *shlex.split(line))


def test_json_and_csv_hold_the_same_flame(equilibrium):
    done = equilibrium("gri30 -T 300 -P 1atm --fuel CH4 --fix hp --json -o flame.csv")
    document = json.loads(done.out)
    # Cantera 3.2.
    assert document["T"] == pytest.approx([2225.52], abs=0.01) and done.err == ""
    (row,) = csv.DictReader(Path("flame.csv").read_text("utf-8").splitlines())
    assert float(row["NO (mol/mol)"]) == document["mole_fractions"]["NO"][0] > 1e-3


def test_what_is_undefined_is_blank_and_explained(equilibrium):
    done = equilibrium("-T 300 -X H2O --condensed all -o water.csv --plot water.svg")
    (row,) = csv.DictReader(Path("water.csv").read_text("utf-8").splitlines())
    assert row["density (kg/m3)"] == "" and "no gas is left" in done.err and "nan" not in done.out


def test_names_are_only_text(equilibrium):
    names = ["=A", "$x^$"]
    entries = [
        {"name": n, "composition": {"He": 1}, "thermo": {"model": "constant-cp"}} for n in names
    ]
    Path("odd.yaml").write_text(json.dumps({"species": entries}), encoding="utf-8")
    for T in ("300", "300,400"):
        assert equilibrium(f"odd.yaml -T {T} -X =A:1 -o odd.csv --plot odd.png").status == 0
    assert ",'=A (mol/mol)" in Path("odd.csv").read_text("utf-8")


def test_each_pressure_of_a_grid_is_a_line_of_its_own(tmp_path):
    result = kx.equilibrate(T=[3000, 2000, 4000], P=[1e3, 1e5], X="H2")
    (line,) = kx.plot(result, tmp_path / "grid.png", species=["H"]).axes[0].lines
    nan = float("nan")
    assert line.get_xdata() == pytest.approx([2000, 3000, 4000, nan, 2000, 3000, 4000], nan_ok=True)
    assert list(line.get_ydata()[:3]) == list(result.mole_fractions["H"][[1, 0, 2]])


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("-X CH4", "Give -T"),
        ("-T 300 -X CH4 --pH 7", "--pH needs a file"),
        ("-T 300 -X CH4 --phase gas", "--phase needs a mechanism"),
        ("-T 300 -X CH4 --species CO", "no species 'CO'"),
        ("cyanide_sulfide -T 350", "-T is not for a solution"),
        ("mine.json -o mine.json", "input"),
    ],
)
def test_mistakes(equilibrium, line, message):
    Path("mine.json").write_text('{"solution": {"concentrations": {}}}', encoding="utf-8")
    done = equilibrium(line)
    assert (done.status, done.out) == (2, "") and message in done.err


def test_the_manuals_scheme_takes_its_thermo_from_the_built_in_data():
    assert load_text(blocks(PAGE, "yaml")[0]).reactions[0].needs_thermo


@pytest.mark.parametrize(
    ("line", "warning"),
    [
        ("-T 1250 -X CaCO3(s)", "end at 1200 K, so none can be left at 1250 K"),
        ("-T 3000,5000 -P 0.1bar -X N2:78,O2:21,K:1", "97 % of the K would be ions"),
        ("cyanide_sulfide.yaml --concentrations HCl:0.1", "as its ions"),
    ],
)
def test_what_was_left_out_is_named(equilibrium, line, warning):
    assert warning in equilibrium(line).err
