"""Derived laws against the textbook's, against the reactor, and on random schemes."""

import json
import re
import subprocess
import sys

import numpy as np
import pytest
import sympy as sp
from hypothesis import given, settings
from hypothesis import strategies as st
from matplotlib.mathtext import MathTextParser

import kinetix as kx
from kinetix.analysis.rate_law import elimination, search
from kinetix.cli.main import main
from tests.analysis.rate_law.textbook import ENZYME, SCHEMES, scheme

SEARCH = search.search


@pytest.fixture(autouse=True, scope="module")
def in_this_process():
    """A process for each small scheme would take most of the time."""

    def solve(problems, values):
        return {name: elimination.closed_form(each, values) for name, each in problems.items()}

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(search, "search", solve)
        yield


def derived(name):
    steps, start, steady, of = SCHEMES[name]
    return kx.rate_law(scheme(steps, start), steady=steady, of=of)


def read(text):
    """A formula in the printed notation, read as a person would."""
    names = {}

    def named(match):
        return "x" + str(names.setdefault(match[0], len(names)))

    code = re.sub(r"\[[^\]]+\]\d*|k[-_]?\w+", named, text).replace("^", "**")
    code = re.sub(r"(?<=[\d)]) (?=[x(\d])", "*", code)
    return sp.parse_expr(code, {f"x{n}": elimination.symbol(name) for name, n in names.items()})


def assert_is(law, textbook):
    for ours in {law.expression, read(law.text.partition(" = ")[2])}:
        assert sp.factor(ours / read(textbook)) == 1 or sp.simplify(ours / read(textbook)) == 1


@pytest.mark.parametrize(
    ("example", "steady", "of", "textbook", "orders"),
    [
        (
            "hydrogen_bromide",
            "H,Br",
            "HBr",
            "2 k3 (k1/k2)^(1/2) [H2] [Br2]^(1/2) / (1 + k4 [HBr] / (k5 [Br2]))",
            {"H2": 1, "Br2": 0.5, "HBr": 0, "M": 0},
        ),
        ("lindemann", "A*", "P", "k1 k2 [A] [M] / (k-1 [M] + k2)", {"A": 1, "M": 0.5}),
        ("enzyme", "ES", "P", "k_cat [E]0 [S] / ((k-1 + k_cat) / k1 + [S])", {"E": 1, "S": 0.25}),
        (
            "enzyme",
            "E,ES",
            "S",
            "-k_cat [E]0 [S] / ((k-1 + k_cat) / k1 + [S])",
            {"E": 1, "S": 0.25},
        ),
        (
            "dinitrogen_pentoxide",
            "NO3,NO",
            "N2O5",
            "-2 k1 k2 [N2O5] / (k-1 + 2 k2)",
            {"N2O5": 1, "NO2": 0},
        ),
        (
            "acetaldehyde",
            "CH3,CH3CO",
            "CH4",
            "k2 (k1/(2 k4))^(1/2) [CH3CHO]^(3/2)",
            {"CH3CHO": 1.5},
        ),
    ],
)
def test_the_examples(example, steady, of, textbook, orders):
    law = kx.rate_law(kx.load(example), steady=steady.split(","), of=of)
    assert_is(law, textbook)
    assert law.orders == pytest.approx(orders, abs=1e-6)
    # Br takes as long to build up as the reaction takes to run.
    assert law.deviation > 0.5 if of == "HBr" else law.deviation < 1e-3
    assert bool(law.warnings) == (of == "HBr")
    MathTextParser("path").parse(f"${law.latex}$")


KM = "(k-1 + k2) / k1"
EXACT = {
    "beta-beta": "k2 (k1/k4)^(1/2) [A]^(3/2)",
    "wall": "2 k1 k2 [A]^2 / k4",
    "wall and gas": "k2 [A] ((k4^2 + 16 k1 k5 [A])^(1/2) - k4) / (4 k5)",
    "ozone": "-2 k1 k2 [O3]^2 [M] / (k-1 [O2] [M] + k2 [O3])",
    "nitric oxide": "2 k1 k2 [NO]^2 [O2] / (k-1 + k2 [O2])",
    "phosgene": "k2 k3 (k1/k-1)^(1/2) [CO] [Cl2]^(3/2) / (k-2 + k3 [Cl2])",
    "competitive": f"k2 [E]0 [S] / ({KM} (1 + k3 [I] / k-3) + [S])",
    "mixed": f"k2 [E]0 [S] / ({KM} (1 + k3 [I] / k-3) + [S] (1 + k4 [I] / k-4))",
    "ping-pong": "[E]0 / (1/k2 + 1/k4 + (k-1 + k2)/(k1 k2 [A]) + (k-3 + k4)/(k3 k4 [B]))",
    "reversible enzyme": "[E]0 (k1 k2 [S] - k-1 k-2 [P]) / (k-1 + k2 + k1 [S] + k-2 [P])",
    "polymer": "-k2 (k1 [I] / k3)^(1/2) [A]",
    "efficiencies": "k1 k2 [A] [B] [M]1 / (k-1 [M]1 + k2 [B])",
    "autocatalysis": "(k1 [A])^2 / (4 k2)",
}
LONG_CHAIN = {
    "beta-mu": "(k1 k2 k3 / k4)^(1/2) [A]",
    "mu-mu": "k3 (k1 [A] / k4)^(1/2)",
    "every end": "k2 k3 [A] (k1 [A] / (k4 k3^2 + k5 k2 k3 [A] + k6 k2^2 [A]^2))^(1/2)",
    "ethane": "(k1 k3 k4 / k5)^(1/2) [C2H6]",
}


@pytest.mark.parametrize("name", SCHEMES)
def test_textbook_schemes(name):
    law = derived(name)
    assert law.deviation < 0.02
    assert (law.text is None) == (name in ("every end", "quintic"))
    if name in EXACT:
        assert_is(law, EXACT[name])
    if name in LONG_CHAIN:
        assert_is(law.long_chain, LONG_CHAIN[name])
        assert 0 < abs(law.long_chain.error) < 1e-3


@pytest.mark.parametrize("name", ["falloff", "efficiencies", "stated orders", "quintic"])
def test_orders_are_those_that_the_reactor_shows(name):
    steps, start, steady, of = SCHEMES[name]
    mechanism = scheme(steps, start)
    law, c = kx.rate_law(mechanism, steady=steady, of=of), mechanism.simulation.concentrations

    def rate(amount):
        run = kx.simulate(mechanism, concentrations={**c, "A": amount}, at=[0.05], qss="off")
        end = {species: x[-1] for species, x in run.concentrations.items()}
        return kx.production_rates(mechanism, concentrations=end)[mechanism.species_index(of)]

    if name == "stated orders":
        assert law.orders == pytest.approx({"A": 0.7, "B": 1 / 3}, abs=1e-6)
    elif name == "quintic":
        low, high = (
            kx.rate_law(mechanism, steady=steady, of=of, concentrations={"A": 0.01 * f}).rate
            for f in (1 / 1.001, 1.001)
        )
        assert law.orders["A"] == pytest.approx(np.log(high / low) / np.log(1.001**2), abs=1e-5)
    else:
        order = np.log(rate(c["A"] * 1.01) / rate(c["A"] / 1.01)) / np.log(1.01**2)
        assert law.orders["A"] == pytest.approx(order, abs=2e-3)


def test_gri_mech_gets_numerical_orders():
    gri, radicals = kx.load("gri30"), ["H", "O", "OH", "HO2", "CH3", "HCO", "CH3O"]
    law = kx.rate_law(gri, steady=radicals, of="CH4", T=1400, P=1e5, fuel="CH4", time=0.01)
    assert law.text is None
    assert law.orders["O2"] > 1
    assert law.deviation < 0.2


def test_the_default_set_is_that_of_qss_auto():
    assert kx.rate_law(kx.load("hydrogen_bromide"), of="HBr").steady == ("H",)


def test_a_search_that_runs_out_of_time_leaves_the_orders(monkeypatch):
    monkeypatch.setattr(search, "search", SEARCH)
    monkeypatch.setattr(search, "SECONDS", 0.001)
    law = derived("beta-beta")
    assert (law.text, law.orders) == (None, {"A": 1.5})
    assert "no closed form was found in" in str(law.warnings[0])


def test_a_wrong_formula_is_not_printed(monkeypatch):
    tidy = elimination._tidy
    monkeypatch.setattr(elimination, "_tidy", lambda e: tidy(e) * (1 + sp.Rational(1, 10**12)))
    assert derived("nitric oxide").text is None


def test_a_bound_inhibitor_is_warned_of():
    steps, start, _, of = SCHEMES["tight"]
    law = kx.rate_law(scheme(steps, start), steady="ES,EI", of=of)
    assert "add I to --steady" in str(law.warnings[0])


def test_names_are_escaped():
    steps = "A$_b => X%<i> | 1 | id: 'a}$<b>'; X%<i> => P | 1e6"
    mechanism = scheme(steps, "A$_b: 1", more="species: ['A$_b', 'X%<i>']")
    law = kx.rate_law(mechanism, steady=["X%<i>"], of="P")
    assert r"\mathrm{A\$\_b}" in law.latex
    assert r"a\}\$\lt{}b\gt{}" in law.latex
    for shown in (law._repr_html_(), law._repr_markdown_(), law._repr_latex_()):
        assert not re.search("<[ib]>", shown)


@pytest.mark.parametrize(
    ("steps", "steady", "of", "message"),
    [
        (ENZYME, "ES", "ES", "its rate is zero"),
        (ENZYME, "ES", "E", "shares a conserved total"),
        (ENZYME, "P", "S", "no reaction consumes P"),
        (ENZYME, "EX", "P", "no species 'EX'"),
        (ENZYME, [], "P", "empty"),
        (ENZYME, 3, "P", "not a list"),
        ("S => X | 1; X + E => 2 X + P | 1e9; X => Y | 1", "X", "P", "no steady state"),
        ("S => X | 1; X + E => Y + P | 1e9; Y => X | 1e3", "X,Y", "P", "no steady state"),
    ],
)
def test_bad_input(steps, steady, of, message):
    with pytest.raises(kx.InputError, match=message):
        kx.rate_law(scheme(steps, "E: 1e-3, S: 1"), steady=steady, of=of)


SIDES = st.sampled_from(["X", "Y", "X + A", "Y + B", "X + B"])
STEPS = st.tuples(SIDES, st.sampled_from(["X + P", "Y", "Y + P", "Q"]), st.integers(3, 7))


@settings(max_examples=6)
@given(st.lists(STEPS, min_size=1, max_size=3, unique_by=lambda step: step[:2]), st.booleans())
def test_random_laws_are_steady_states_of_the_reactor(extra, recombines):
    ends = "2 X => W | 1e9" if recombines else "X => W | 10"
    steps = [f"{left} => {right} + Z | 1e{k}" for left, right, k in extra]
    text = ";".join(["A => X | 1e-4; X + B => Y | 1e4; Y => P | 1e3", ends, *steps])
    mechanism, c = scheme(text, "A: 0.1, B: 0.2", time=10), {"A": 0.1, "B": 0.2}
    law = kx.rate_law(mechanism, steady="X,Y", of="P")
    values = {each.name: each.value for each in law.constants} | {"[A]": 0.1, "[B]": 0.2}
    for name, formula in law.concentrations.items():
        c[name] = elimination.value_of(read(formula.text.partition(" = ")[2]), values)
    rates = kx.production_rates(mechanism, concentrations=c)
    X, Y, P = (rates[mechanism.species_index(name)] for name in "XYP")
    assert max(abs(X), abs(Y)) < 1e-12 * 1e7 * max(c["X"], c["Y"])
    printed = elimination.value_of(read(law.text.partition(" = ")[2]), values)
    assert [printed, law.rate] == pytest.approx([P, P], rel=1e-9, abs=0)


def run(words, capsys):
    with pytest.raises(SystemExit) as stop:
        main(words)
    return stop.value.code, capsys.readouterr()


def test_json_through_a_real_search(monkeypatch, capsys):
    monkeypatch.setattr(search, "search", SEARCH)
    monkeypatch.setattr(search, "SECONDS", 300)
    status, printed = run(["rate-law", "enzyme", "--steady", "ES", "--of", "P", "--json"], capsys)
    document = json.loads(printed.out)
    assert (status, document["orders"]) == (0, {"E": 1, "S": 0.25})
    assert document["text"] == "d[P]/dt = k1 k_cat [E]0 [S] / (k-1 + k_cat + k1 [S])"
    assert document["latex"].startswith(r"\frac")


def test_the_command_alone_does_not_import_sympy():
    code = "import sys, kinetix.cli.rate_law; sys.exit('sympy' in sys.modules)"
    subprocess.run([sys.executable, "-c", code], check=True)
