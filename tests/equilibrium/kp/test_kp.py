"""`kinetix kp`, against Cantera and closed forms."""

import csv
import json
import math
import pickle
import re
import shlex
from pathlib import Path

import cantera as ct
import numpy as np
import pytest

import kinetix as kx
from kinetix.constants import GAS_CONSTANT
from tests.equilibrium.kp.textbook import CLASSICAL, classical, command, file_text, mechanism
from tests.schemes import load_text

WATER = "H2O = H2 + 1/2 O2"
LIME = "CaCO3(s) = CaO(s) + CO2"


@pytest.fixture(autouse=True)
def empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def test_every_reaction_of_a_mechanism_agrees_with_cantera():
    gas, data = ct.Solution("h2o2.yaml"), kx.load("h2o2.yaml")
    gas.TP = 1500, 1e5
    for index, reaction in enumerate(gas.reactions()):
        result = kx.equilibrium_constant(reaction.equation, data, T=1500)
        assert result.Kc == pytest.approx([gas.equilibrium_constants[index]], rel=1e-9)
        for ours, theirs in (
            (result.H, gas.delta_standard_enthalpy),
            (result.S, gas.delta_standard_entropy),
            (result.G, gas.delta_standard_gibbs),
        ):
            assert ours == pytest.approx([theirs[index] / 1e3], rel=1e-9)


def test_the_built_in_data_give_the_janaf_constant_of_steam():
    result = kx.equilibrium_constant("H2 + 0.5 O2 = H2O", T=[298.15, 1000])
    assert result.log10_Kp == pytest.approx([40.047, 10.060], abs=0.003)


@pytest.mark.parametrize(("equation", "gases"), [(WATER, 0.5), (LIME, 1), ("H2O(l) = H2O", 1)])
def test_only_gases_feel_the_standard_pressure(equation, gases):
    low, high = (
        kx.equilibrium_constant(equation, classical("temkin_schwarzman"), standard_pressure=P)
        for P in (1, "1 bar")
    )
    assert low.log10_Kp - high.log10_Kp == pytest.approx(5 * gases)
    assert low.log10_Kc == pytest.approx(high.log10_Kc)


def test_models_on_one_zero_mix_and_others_are_refused():
    models = {**CLASSICAL["temkin_schwarzman"], "H2O": CLASSICAL["nernst"]["H2O"]}
    mixed = kx.equilibrium_constant(WATER, mechanism(models), T=1000, standard_pressure="1 atm")
    assert mixed.log10_Kp == pytest.approx([-10.061], abs=0.02)
    with pytest.raises(kx.InputError, match="H2O from the elements at 0 K"):
        kx.equilibrium_constant(WATER, mechanism({**models, "H2O": CLASSICAL["phi_star"]["H2O"]}))


def isomers(**thermo):
    second = {"model": "constant-cp", **thermo}
    return load_text(
        f"species: [{{name: A, thermo: {{model: constant-cp}}}}, {{name: B, thermo: {second}}}]"
    )


def test_both_temperatures_are_found_where_kp_has_a_minimum():
    # ln K = 10 (500/T - 1 + ln(T/500)), which is least at 500 K.
    data = isomers(T0=500, cp0=10 * GAS_CONSTANT)
    T = kx.equilibrium_constant("A = B", data, Kp=math.e).T
    assert len(T) == 2
    assert 10 * (500 / T - 1 + np.log(T / 500)) == pytest.approx([1, 1])
    assert T[0] < 500 < T[1]


def test_a_temperature_beyond_the_data_is_found_with_a_warning():
    data = isomers(h0="10 kJ/mol", s0=5, **{"T-min": 300, "T-max": 1000})
    with pytest.warns(kx.KinetixWarning, match="B holds from 300 to 1000 K"):
        assert pytest.approx([2000]) == kx.equilibrium_constant("A = B", data, Kp=1).T


@pytest.mark.parametrize("feed", [{"H2": 1}, {"H": 2}, {"H2": 0.3, "H": 1.4}])
def test_dissociation_follows_its_closed_form_down_to_traces(feed):
    result = kx.equilibrium_constant("H2 = 2 H", T=[200, 1000, 3500, 6000], P=[1e-9, 1e7], X=feed)
    ratio = result.Kp * 1e5 / (4 * result.P)
    degree = np.sqrt(ratio / (1 + ratio))
    assert result.amounts["H"] == pytest.approx(2 * degree, rel=1e-10, abs=0)
    assert result.amounts["H2"] == pytest.approx(1 / (1 + ratio) / (1 + degree), rel=1e-10, abs=0)
    # From the scarcer species, since 1 - degree would lose its digits.
    by_atoms = degree - feed.get("H", 0) / 2
    by_molecules = feed.get("H2", 0) - 1 / (1 + ratio) / (1 + degree)
    extent = np.where(degree < 0.5, by_atoms, by_molecules)
    assert result.extent == pytest.approx(extent, rel=1e-10, abs=0)


def test_reactants_that_run_out_together_keep_their_ratio():
    result = kx.equilibrium_constant("N2 + 3 F2 = 2 NF3", T=200, X={"N2": 0.1, "F2": 0.3})
    assert 0 < result.amounts["N2"][0] < 1e-9
    assert result.amounts["F2"] / result.amounts["N2"] == pytest.approx(3, rel=1e-12)


def test_an_inert_gas_dilutes_as_in_cantera():
    species = {s.name: s for s in ct.Species.list_from_file("gri30.yaml")}
    gas = ct.Solution(thermo="ideal-gas", species=[species[n] for n in ("N2", "H2", "NH3", "AR")])
    gas.TPX = 650, 2e7, "N2:1,H2:2,AR:3"
    gas.equilibrate("TP")
    result = kx.equilibrium_constant("N2+3H2=2NH3", "gri30", T=650, P=2e7, X="N2:1,H2:2,Ar:3")
    assert [result.mole_fractions[n][0] for n in gas.species_names] == pytest.approx(
        gas.X, rel=1e-6
    )


def test_limestone_stays_decomposes_in_part_or_is_used_up():
    data = classical("temkin_schwarzman")
    alone = kx.equilibrium_constant(LIME, data, T=[1150, 1160], X="CaCO3(s):2")
    assert alone.extent.tolist() == [0, 2]
    swept = kx.equilibrium_constant(LIME, data, T=[1000, 1150], P=1e5, X="CaCO3(s):2,N2:1")
    assert swept.extent == pytest.approx([swept.Kp[0] / (1 - swept.Kp[0]), 2])


def test_a_solid_that_is_not_marked_is_pointed_out():
    text = file_text(CLASSICAL["temkin_schwarzman"]).replace("condensed: true", "condensed: false")
    with pytest.warns(kx.KinetixWarning, match="counts as a gas"):
        kx.equilibrium_constant(LIME, load_text(text))


def test_sources_side_by_side(capsys):
    Path("=$phi$.yaml").write_text(file_text(CLASSICAL["phi_star"]))
    sources = ["--data", "classical_thermo.yaml", "--data", "=$phi$.yaml", "--data", "built-in"]
    question = ["kp", WATER, "-T", "1000,2000", "--standard-pressure", "1atm", *sources]
    run = command(capsys, *question, "-o", "kp.csv", "--plot", "kp.png")
    assert run.status == 0
    assert "standard pressure 101325 Pa" in run.out
    assert re.search(r"2000 +-3\.5507 +-3\.5273 +-3\.54", run.out)
    assert "H2O holds from 400 to 1500 K" in run.err
    assert Path("kp.png").stat().st_size > 10_000
    rows = list(csv.DictReader(Path("kp.csv").read_text().splitlines()))
    assert [row["data"] for row in rows[::2]] == [
        "classical_thermo.yaml",
        "'=$phi$.yaml",
        "built-in",
    ]
    document = json.loads(command(capsys, *question, "--json").out)
    assert document["T"] == [1000, 2000]
    logs = [x for source in (document, *document["others"]) for x in source["log10_Kp"]]
    assert logs == [float(row["log10 Kp"]) for row in rows]


def test_a_constant_beyond_floating_point_is_printed_and_null_in_json(capsys):
    question = ["kp", "2 H2 + O2 = 2 H2O", "-T", "20,300"]
    assert re.search(r" 1249\.6\d+ +4\.1\d+e\+1249", command(capsys, *question).out)
    assert json.loads(command(capsys, *question, "--json").out)["Kp"][0] is None


def test_a_result_can_be_pickled():
    result = kx.equilibrium_constant(WATER, T=3000, X="H2O")
    assert pickle.loads(pickle.dumps(result)).to_dict() == result.to_dict()


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("'H2 = H'", "does not balance"),
        ("'H2 + O2'", "exactly one arrow"),
        ("'H2 = H2'", "does not both use and make"),
        ("'H2 ='", "does not both use and make"),
        ("'H2 = 2 Hx'", "no species 'Hx'"),
        ("'H2 = 2 H' --data classical_thermo.yaml", "classical_thermo.yaml: "),
        ("'Br2 = 2 Br' --data hydrogen_bromide.yaml", "needs the thermo of"),
        ("'H2 = 2 H' --data nowhere.yaml", "no such file"),
        ("'H2 = 2 H' --phase gas", "Name it with --data"),
        ("'H2 = 2 H' -T 0", "above zero"),
        ("'H2 = 2 H' -T 300 --kp 1", "Leave out -T"),
        ("'H2 = 2 H' --kp 0", "above zero"),
        ("'H2 = 2 H' --kp 1e30", "no temperature from"),
        ("'H2 = 2 H' -P 1atm", "--standard-pressure"),
        ("'H2 = 2 H' --standard-pressure 5K", "not a unit of a pressure"),
        ("'H2 = 2 H' -X Ar:1", "can run neither way"),
        ("'H2 = 2 H' -X H2:1,Arr:1", "no species 'Arr'"),
        ("'H2 = 2 H' -X 'H2:1,H2(g):1'", "given twice"),
        ("'H2 = 2 H' --plot a.png", "one temperature makes no curve"),
    ],
)
def test_mistakes(line, message, capsys):
    run = command(capsys, "kp", *shlex.split(line))
    assert (run.status, run.out) == (2, "")
    assert message in run.err


def test_an_output_never_replaces_the_data(capsys):
    Path("data.txt").write_text(text := file_text(CLASSICAL["nernst"]))
    assert command(capsys, "kp", WATER, "--data", "data.txt", "-o", "data.txt").status == 2
    assert Path("data.txt").read_text() == text


def test_a_sum_formula_never_chooses_an_isomer_or_a_phase_in_silence():
    with pytest.raises(kx.InputError, match="CH3CHO,ethanal"):
        kx.equilibrium_constant("C2H4O = CH4 + CO")
    assert "propylene oxide" in str(kx.equilibrium_constant("C3H6O = C2H6 + CO").warnings[0])
    assert "C(gr)" in str(kx.equilibrium_constant("C + O2 = CO2").warnings[0])
    named = kx.equilibrium_constant("graphite + oxygen = CO2")
    assert (named.H[0], named.warnings) == (pytest.approx(-393.5e3, 1e-4), ())
