"""`kinetix fit kp`, `fit cp` and `fit arrhenius`."""

import json
import math
import pickle
import textwrap
from pathlib import Path

import numpy as np
import pytest
from scipy.optimize import curve_fit

import kinetix as kx
from kinetix.constants import AVOGADRO, CALORIE, GAS_CONSTANT
from tests.equilibrium.kp.textbook import command, read_cases
from tests.schemes import load_text

CASES = read_cases(Path(__file__).with_name("regression_cases.yaml"))["cases"]
NAMES = {"dH0": "H0", "da": "a", "db": "b", "dc": "c", "c_cal_K_per_mol": "c-prime"}

T = np.linspace(300, 1500, 13)
SHARES = np.linspace(0.02, 0.2, len(T))
RATES = 2e5 * T**1.5 * np.exp(-3000 / T + SHARES * np.random.default_rng(1).normal(size=len(T)))


@pytest.fixture(autouse=True)
def empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def textbook_fit(name, terms=None):
    given = CASES[name]["inputs"]
    if "lgK" in given:
        return kx.fit_kp({"T": given["T_K"], "lg K": given["lgK"]}, terms=terms)
    table = {"T": given["T_K"], "Cp (cal/mol/K)": given["Cp_cal_per_mol_K"]}
    return kx.fit_cp(table, terms="a,b,c-prime" if name == "graphite-cp" else terms)


@pytest.mark.parametrize("name", CASES)
def test_the_textbooks_fits(name):
    case, fit = CASES[name], textbook_fit(name)
    size = CALORIE if fit.kind == "cp" else 1.0
    for key, expected in case["expected"].items():
        if isinstance(expected, dict):
            symbols = (NAMES.get(k) or NAMES.get(s := k.split("_")[0], s) for k in expected)
            got = [getattr(fit, key)[symbol] / CALORIE for symbol in symbols]
            expected = list(expected.values())
        elif key.startswith("predicted"):
            got = fit.predict(case["inputs"]["predict_T_K"])
        else:
            got = getattr(fit, "fitted" if key.startswith("fitted") else key) / size
        assert got == pytest.approx(expected, **{"abs": 0, **case["tolerance"][key]}), key


def test_coefficients_that_the_data_do_not_establish_are_named():
    assert "do not tell a, b, c from zero" in textbook_fit("moo-lgk").warnings[0].message
    assert not textbook_fit("moo3-lgk").warnings


@pytest.mark.parametrize(
    "columns",
    [
        {"k": RATES, "sigma": SHARES * RATES},
        {"k": RATES, "sigma (%)": 100 * SHARES},
        {"ln(k)": np.log(RATES), "weight": 7 / SHARES**2},
        {"log10 k": np.log10(RATES), "sigma": SHARES / math.log(10)},
    ],
)
def test_a_weighted_fit_agrees_with_scipy(columns):
    def law(T, ln_A, b, Ea):
        return ln_A + b * np.log(T) - Ea / (GAS_CONSTANT * T)

    best, covariance = curve_fit(law, T, np.log(RATES), [12, 1.5, 25e3], sigma=SHARES)
    fit = kx.fit_arrhenius({"T": T, **columns}, modified=True)
    assert list(fit.coefficients.values()) == pytest.approx([math.exp(best[0]), *best], rel=1e-5)
    assert fit.covariance == pytest.approx(covariance, rel=1e-4)
    chi_squared = (((np.log(RATES) - law(T, *best)) / SHARES) ** 2).sum() / 10
    assert fit.reduced_chi_squared == (None if "weight" in columns else pytest.approx(chi_squared))
    assert pickle.loads(pickle.dumps(fit)).predict(T) == pytest.approx(law(T, *best))


def test_two_points_give_the_classroom_answer_and_no_errors():
    fit = kx.fit_arrhenius({"T (C)": [25, 35], "k (1/min)": [60, 120]})
    Ea = GAS_CONSTANT * math.log(2) / (1 / 298.15 - 1 / 308.15)
    assert fit.coefficients["Ea"] == pytest.approx(Ea)
    assert fit.predict(298.15) == pytest.approx([0], abs=1e-12)
    assert fit.standard_errors is None
    with pytest.warns(kx.KinetixWarning, match="extrapolated"):
        fit.predict(400)


def test_temperatures_that_may_be_in_celsius_are_pointed_out():
    with pytest.warns(kx.KinetixWarning, match="taken to be in kelvin"):
        kx.fit_arrhenius({"T": [25, 35, 45], "k (1/s)": [1, 2, 4]})


def test_van_t_hoffs_line():
    K = np.exp((-57e3 / T + 176) / GAS_CONSTANT)
    fit = kx.fit_kp({"T": T, "Kp": K}, terms="none")
    assert fit.coefficients == pytest.approx({"H0": 57e3, "I": -176})


@pytest.mark.parametrize("terms", ["a,b,c", "none", "b,d,c-prime"])
def test_the_pasted_block_of_a_constant_reproduces_the_fit(terms):
    fit = textbook_fit("moo-lgk", terms)
    others = "".join(f"- {{name: {n}, thermo: {{model: constant-cp}}}}\n" for n in ("MoO", "O"))
    data = load_text(f"species:\n{others}- name: Mo\n{textwrap.indent(fit.block, '  ')}")
    result = kx.equilibrium_constant("MoO = Mo + O", data, T=fit.T, standard_pressure="1 atm")
    assert result.log10_Kp == pytest.approx(fit.fitted, abs=1e-7)


@pytest.mark.parametrize("name", ["graphite-cp", "acetylene-cp"])
def test_the_pasted_block_of_a_heat_capacity_reproduces_the_fit(name):
    fit = textbook_fit(name)
    text = f"species:\n- name: A\n{textwrap.indent(fit.block, '  ')}\n"
    with pytest.raises(kx.InputError, match="`formation-enthalpy` is missing"):
        load_text(text)
    data = load_text(f"{text}    formation-enthalpy: 0\n    entropy: 5.7 J/mol/K\n")
    assert kx.thermo_table(data, T=fit.T)["A"].Cp == pytest.approx(fit.fitted, rel=1e-8)


@pytest.mark.parametrize(
    ("unit", "size", "equation"),
    [
        ("s-1", 1, "A => B"),
        ("cm3/molecule/s", AVOGADRO / 1e3, "A + C => B"),
        ("cm^6/mol^2/s", 1e-6, "A + 2 C => B"),
    ],
)
def test_the_pasted_rate_reproduces_the_fit_whatever_the_files_units(unit, size, equation):
    fit = kx.fit_arrhenius({"T": T, f"k ({unit})": RATES / size}, modified=True)
    assert fit.observed == pytest.approx(np.log(RATES))
    text = f"units: {{length: m}}\nreactions:\n- equation: {equation}\n  {fit.block}"
    law = load_text(text).reactions[0].rate
    k = law.A * T**law.b * np.exp(-law.Ea / (GAS_CONSTANT * T))
    assert np.log(k) == pytest.approx(fit.fitted, abs=1e-7)


@pytest.mark.parametrize(("kind", "heading"), [("kp", "K"), ("cp", "Cp"), ("arrhenius", "k (1/s)")])
def test_the_commands(kind, heading, capsys):
    rows = "".join(f"{t};{k};run 1\n".replace(".", ",") for t, k in zip(T, RATES, strict=True))
    Path("data.csv").write_text(f"T (K);{heading};source\n{rows}")
    fit = getattr(kx, f"fit_{kind}")({"T": T, heading: RATES})
    run = command(capsys, "fit", kind, "data.csv", "-o", "fit.csv", "--plot", "fit.svg")
    assert run.status == 0
    assert fit.block in run.out
    assert "data.csv:1: the column 'source' is not used" in run.err
    assert np.loadtxt("fit.csv", delimiter=",", skiprows=1)[:, 3] == pytest.approx(fit.residuals)
    assert fit.formula in Path("fit.svg").read_text()
    document = json.loads(command(capsys, "fit", kind, "data.csv", "--json").out)
    assert document["standard_errors"] == pytest.approx(fit.standard_errors)


@pytest.mark.parametrize(
    ("line", "rows", "message"),
    [
        ("arrhenius", "T,k 300,1 400,0", "data.csv:3: the value must be above zero"),
        ("arrhenius", "T,k 300,1 400,nan", "data.csv:3: 'nan' is not a number"),
        ("arrhenius", "T,k 300,1 400,", "data.csv:3: '' is not a number"),
        ("arrhenius", "T,k -20,1 400,2", "data.csv:2: the temperature must be above zero"),
        ("arrhenius", "T,k 300,1 300,2", "1 temperature from 300 to 300 K cannot determine 2"),
        ("arrhenius", "T,rate 300,1 400,2", "no column of values"),
        ("arrhenius", "1000/T,k 3,1 2,2", "no column of temperatures"),
        ("arrhenius", "T,k,lnk 300,1,0 400,2,1", "two columns give the value"),
        ("arrhenius", "T,k(cm3/s) 300,1 400,2", "data.csv:1: 'cm3/s' is not a unit"),
        ("arrhenius", "T,k,sigma 300,1,1 400,2,0", "data.csv:3: the uncertainty must be above"),
        ("arrhenius", "T,k,sigma 300,1,1 400,2,1e-200", "data.csv:3: a number in this row"),
        ("arrhenius", "T,k,sigma,weight 300,1,1,1 400,2,1,1", "conflict"),
        ("arrhenius", "T,lnk,sigma(%) 300,1,1 400,2,1", "not the unit of the values"),
        ("arrhenius --modified", "T,k 300,1 301,3 302,2", "no rate law can hold"),
        ("kp", "T,K 300,1 400,2 500,3", "fit fewer with --terms"),
        ("kp --terms a,none", "T,K 300,1 400,2", "beside other terms"),
        ("cp --terms a,e", "T,Cp 300,1 400,2", "'e' is not known"),
        ("cp --terms none", "T,Cp 300,1 400,2", "needs a term"),
        ("cp", "T,Cp(J/g/K) 300,1 400,2 500,3", "not a unit of a heat capacity"),
        ("cp -o data.csv", "T,Cp 300,1 400,2 500,3", "data.csv"),
    ],
)
def test_mistakes(line, rows, message, capsys):
    Path("data.csv").write_text(text := rows.replace(" ", "\n"))
    run = command(capsys, "fit", *line.split(), "data.csv")
    assert (run.status, run.out) == (2, "")
    assert message in run.err
    assert Path("data.csv").read_text() == text


@pytest.mark.parametrize(
    ("table", "message"),
    [
        ({"T": [300, 400], "k": [1]}, "not a list as long"),
        ({"T": [300, 400], "k": [1, math.nan]}, "row 2: 'nan' is not a number"),
        ({"T": [], "k": []}, "at least one"),
        ([300, 400], "not a table"),
    ],
)
def test_mistakes_in_arrays(table, message):
    with pytest.raises(kx.InputError, match=message):
        kx.fit_arrhenius(table)
