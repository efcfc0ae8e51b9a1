"""Falloff with a curve for each named bath gas, from CHEMKIN's keywords and back."""

import math
from dataclasses import replace

import cantera as ct
import numpy as np
import pytest
from pytest import approx

import kinetix as kx
from kinetix.analysis.sweep.checkpoint import _digest
from kinetix.bench.cantera_peer import _solution
from kinetix.bench.problems import Unfit
from kinetix.mechanism.census import census
from kinetix.mechanism.derived.subsets import standalone
from kinetix.mechanism.rates import Arrhenius, BathGas, Troe
from tests.formats.test_chemkin_support import FORMULAS, cantera_gas, read, sample
from tests.kinetics.test_rates import random_state

# The numbers are made up. Each entry has its main lines, and the curves of the rest and the gases.
ENTRIES = [
    (
        "H+O2(+M)=HO2(+M) 3E12 0.3 0\nH2/2.5/ H2O/12/ AR/1/ O/0/",
        {
            "MX/": "LOW{} 5E18 -1.1 0/\nTROE{} 0.5 30 9E4 5000/",
            "SP/AR": "LOW{} 2E18 -1 200/\nTROE{} 0.7 100 2000/",
            "SP/O2": "LOW{} 4E19 -1.3 0/",
        },
    ),
    (
        "H2O(+M)=>H+OH(+M) 2E13 0.1 9E4\nO2/0.4/",
        {
            "MX/": "LOW{} 4E22 -2 8E4/\nSRI{} 0.45 797 979 1.1 0.02/",
            "SP/H2O": "LOW{} 3E23 -2 8.1E4/\nSRI{} 0.3 500 1200 0.8 -0.05/",
            "SP/AR": "LOW{} 1E22 -2 8E4/\nTROE{} 0.6 200 1500/",
        },
    ),
    ("2O(+M)=O2(+M) 1E13 0 0", {"MX/": "LOW{} 0 0 0/", "SP/H2": "LOW{} 1E17 -1 0/"}),
    ("H+O(+M)=OH(+M) 1E13 0 0", {"MX/": "LOW{} 1E17 -1 0/", "SP/O2": "LOW{} 0 0 0/"}),
]
TEXTS = [
    "\n".join([main, *(curve.format(key, key) for key, curve in curves.items())])
    for main, curves in ENTRIES
]
OTHERS = "2H+M=H2+M 1E18 -1 0\nAR/0.5/\nO+OH(+M)=HO2(+M) 1E13 0 0\nLOW/1E17 0 0/"


@pytest.fixture
def whole(tmp_path):
    return read(tmp_path, sample("\n".join([TEXTS[1], OTHERS, TEXTS[0], *TEXTS[2:]])))


def states(mechanism):
    rng = np.random.default_rng(0)
    yield from (random_state(rng, mechanism) for _ in range(30))
    yield from (random_state(rng, mechanism) | {"X": {name: 1.0}} for name in FORMULAS)


def cantera_rates(gas, state):
    gas.TPX = state["T"], state["P"], state["X"]
    return np.array([gas.net_production_rates, gas.creation_rates + gas.destruction_rates])


def test_rates_are_canteras_curves_weighted_by_mole_fraction(tmp_path, whole):
    def gas_of(text):
        (tmp_path / "curve.inp").write_text(sample(text))
        return cantera_gas(tmp_path, tmp_path / "curve.inp")

    def weighted(curves, state):
        total = sum(state["X"].values())
        x = {name: state["X"].get(name, 0) / total for name in curves if name}
        x[""] = 1 - sum(x.values())
        return sum(x[name] * cantera_rates(gas, state) for name, gas in curves.items())

    gases = [
        {key[3:]: gas_of(f"{main}\n{curve.format('/', '/')}") for key, curve in curves.items()}
        for main, curves in ENTRIES
    ]
    cases = [(read(tmp_path, sample(text)), [own]) for text, own in zip(TEXTS, gases, strict=True)]
    for mechanism, parts in [*cases, (whole, [*gases, {"": gas_of(OTHERS)}])]:
        assert not mechanism.warnings
        for state in states(mechanism):
            net, gross = sum(weighted(curves, state) for curves in parts)
            assert (abs(kx.production_rates(mechanism, **state) - net) <= 1e-9 * gross).all()


@pytest.mark.parametrize(("fixed", "share"), [(8, 0.25), (0.5, 1)])
def test_a_fixed_third_body_is_the_whole_unless_the_named_gases_exceed_it(tmp_path, fixed, share):
    mechanism = read(tmp_path, sample("O2(+M)=>2O(+M) 1 0 0\nLOWMX/1E3 0 0/ LOWSP/AR 3E3 0 0/"))
    k = share * 3 * fixed / (1 + 3 * fixed) + (1 - share) * fixed / (1 + fixed)
    rates = kx.production_rates(mechanism, T=300, concentrations="O2:1,AR:2", third_body=fixed)
    assert rates[mechanism.species_index("O2")] == approx(-k, rel=1e-12)


def test_a_named_gas_may_have_an_efficiency_too(tmp_path):
    mechanism = read(
        tmp_path, sample("O2(+M)=>2O(+M) 1 0 0\nLOWMX/1E3 0 0/ LOWSP/AR 3E3 0 0/ AR/0.5/")
    )
    assert "both apply" in str(mechanism.warnings[0])
    rates = kx.production_rates(mechanism, T=300, concentrations="O2:1,AR:2")
    assert rates[mechanism.species_index("O2")] == approx(-(2 / 3 * 6 / 7 + 2 / 9), rel=1e-12)


def test_it_is_one_reaction_that_scales_as_one(whole):
    assert census(whole)["reactions"] == 6
    assert census(whole)["features"]["with curves for named bath gases"] == 4
    state = next(states(whole))
    for factor in (0, 3.5):
        scaled = replace(whole, reactions=tuple(r.multiplied(factor) for r in whole.reactions))
        expected = factor * kx.production_rates(whole, **state)
        assert kx.production_rates(scaled, **state) == approx(expected, rel=1e-12, abs=0)


def test_a_curve_enters_the_digest_and_leaves_with_its_gas(whole, tmp_path):
    skeleton = standalone(whole, set(FORMULAS) - {"AR"})
    assert [gas.name for gas in skeleton.reactions[0].bath_gases] == ["H2O"]
    assert _digest(skeleton.reactions[0]) != _digest(whole.reactions[0])
    state = next(states(skeleton))
    expected = kx.production_rates(whole, **state)[:-1]
    assert kx.production_rates(skeleton, **state) == approx(expected, rel=1e-12, abs=0)
    without_thermo = read(tmp_path, sample(f"{TEXTS[2]} LOWSP/XE 1 0 0/", extra="XE"))
    assert without_thermo.reactions == whole.reactions[4:5]


def test_chemkin_is_written_back(whole, tmp_path):
    kx.save(whole, tmp_path / "out.inp")
    assert kx.load(tmp_path / "out.inp").reactions == whole.reactions


def test_yaml_is_split_and_agrees_only_in_a_pure_gas(tmp_path):
    mechanism = read(tmp_path, sample(f"{TEXTS[0]}\nH+O2=O+OH 0 0 0"))
    with pytest.warns(kx.KinetixWarning, match="AR and O2 in added .* differs in mixtures"):
        kx.save(mechanism, tmp_path / "out.yaml")
    assert kx.load(tmp_path / "out.yaml").equations[:2] == mechanism.equations
    gas, traces = ct.Solution(tmp_path / "out.yaml"), {"H": 1e-13, "O2": 1e-13}
    for bath in ({"AR": 1}, {"O2": 1}, {"H2O": 1}, {"AR": 1, "H2O": 1}):
        state = {"T": 1000, "P": 1e6, "X": traces | bath}
        theirs = approx(cantera_rates(gas, state)[0], rel=1e-9, abs=0)
        assert (kx.production_rates(mechanism, **state) == theirs) == (len(bath) == 1)
    with pytest.raises(Unfit, match="bath gas"):
        _solution(mechanism, None)


@pytest.fixture(scope="module")
def hydrogen():
    """With curves for H + O2 in argon and in water, whose share changes as it burns."""
    plain = kx.load("h2o2.yaml")
    step = plain.reactions[plain.equations.index("2 OH (+M) <=> H2O2 (+M)")]
    gases = (
        BathGas("AR", Arrhenius(2e12, -1)),
        BathGas("H2O", Arrhenius(4e13, -1), Troe(0.6, 9, 9e9)),
    )
    added = replace(
        step,
        reactants={"H": 1, "O2": 1},
        products={"HO2": 1},
        rate=replace(step.rate, high=Arrhenius(3e9, 0.3), bath_gases=gases),
        third_body=replace(step.third_body, efficiencies={"H2": 2}),
    )
    return replace(plain, reactions=(added, *plain.reactions))


AIR = {"X": "H2:2,O2:1,AR:3,H2O:0.5", "P": "10 atm"}


def test_a_sweep_in_lanes_agrees_with_single_runs(hydrogen, monkeypatch):
    temperatures = np.linspace(1000, 1400, 9)
    alone = [kx.simulate(hydrogen, T=T, **AIR, rtol=1e-9).ignition_delay for T in temperatures]
    monkeypatch.delattr("kinetix.analysis.sweep.job._run_alone")
    delays = kx.ignition_delays(hydrogen, T=temperatures, **AIR, rtol=1e-8, workers=1)
    assert delays == approx(alone, rel=1e-5, abs=0)


def test_its_sensitivity_is_that_of_all_its_curves(hydrogen):
    def log_delay(change):
        first, *others = hydrogen.reactions
        moved = replace(hydrogen, reactions=(first.multiplied(math.exp(change)), *others))
        return math.log(kx.simulate(moved, T=1100, **AIR, rtol=1e-10).ignition_delay)

    expected = (log_delay(1e-3) - log_delay(-1e-3)) / 2e-3
    assert expected > 0.1
    assert kx.sensitivities(hydrogen, T=1100, **AIR).values[0] == approx(expected, rel=1e-3)
