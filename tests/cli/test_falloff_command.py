"""`falloff` and `convert` on a MESS file."""

import csv
import json
from pathlib import Path

import cantera as ct
import pytest

import kinetix as kx
from kinetix.constants import AVOGADRO, TORR
from tests.cli.test_commands import kinetix  # noqa: F401
from tests.theory.mess import TOY, by_name, toy


@pytest.fixture
def run(kinetix):  # noqa: F811
    Path("net.inp").write_text(TOY, "utf-8")
    return kinetix


def test_flags_override_the_lists_and_choose_the_units(run):
    done = run(
        "falloff",
        "net.inp",
        "-T",
        "400,1100",
        "-P",
        "7.5Torr",
        "--units",
        "cm3/molecule/s,Torr",
        "--json",
    )
    document, plain = json.loads(done.out), by_name(kx.falloff(toy(), T=400, P=7.5 * TORR))
    channels = {channel["name"]: channel for channel in document["channels"]}
    assert (document["P"], document["pressure_unit"]) == ([pytest.approx(7.5)], "Torr")
    assert channels["R -> P"]["k"][0] == pytest.approx(
        plain["R -> P"].k[0] * 1e3 / AVOGADRO, rel=1e-9
    )
    assert channels["W2 -> P"]["k"] == [pytest.approx(plain["W2 -> P"].k[0], rel=1e-9), [None]]
    assert document["networks"][0]["groups"][1] == [[["W1", "W2"]]]


def test_the_summary_and_the_table_say_where_a_well_is_merged(run):
    done = run(
        "falloff",
        "net.inp",
        "-T",
        "1100",
        "-P",
        "1e3,1e8",
        "--from",
        "R",
        "--branching",
        "-o",
        "k.csv",
    )
    assert "W1 includes W2\n    1100 K at 1000 Pa" in done.out
    headings, low, high = csv.reader(Path("k.csv").read_text("utf-8").splitlines())
    assert (low[headings.index("OH + CO => W2 (share)")], len(headings)) == ("", 5)
    assert sum(map(float, high[2:])) == pytest.approx(1)


def test_a_large_network_is_summarised_by_its_main_channels(run):
    escape = "Escape Constant\nPseudoFirstOrderRateConstant[1/sec] 3e9\nEnd\nEnd"
    Path("net.inp").write_text(TOY.replace("End ! W2", escape), "utf-8")
    out = run("falloff", "net.inp", "-T", "400", "-P", "1e8").out
    assert "W2_escape 100 %" in out
    assert "For all 16 channels" in out


def test_populations_are_printed(run):
    done = run(
        "falloff", "net.inp", "-T", "2500", "-P", "1bar", "--populations", "W1", "--times", "0,1"
    )
    assert (done.status, "What becomes of W1" in done.out, "1.000000" in done.out) == (
        0,
        True,
        True,
    )


def test_convert_writes_our_own_yaml_unless_fits_are_asked_for(run):
    assert (
        "as Kinetix YAML" in run("convert", "net.inp", "ours.yaml", "--conventions", "kinetix").out
    )
    one, other = (
        kx.falloff("ours.yaml", grain=50),
        kx.falloff("net.inp", grain=50, conventions="kinetix"),
    )
    assert (one.conventions, one.channels[0].k) == ("kinetix", pytest.approx(other.channels[0].k))
    Path("net.inp").write_text(TOY.replace("400 900", "400 500").replace("0.1 10", "10"), "utf-8")
    assert run("convert", "net.inp", "fit.yaml", "--format", "cantera").status == 0
    assert ct.Solution("fit.yaml").n_reactions == 6


def test_an_export_never_replaces_the_input(run):
    done = run("falloff", "net.inp", "--export", "net.inp")
    assert (done.status, Path("net.inp").read_text("utf-8")) == (2, TOY)
