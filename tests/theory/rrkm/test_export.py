"""Fits of networks whose wells merge or dissolve."""

from dataclasses import replace
from pathlib import Path

import cantera as ct
import numpy as np
import pytest
from cantera import ck2yaml
from scipy.linalg import eigvalsh

import kinetix as kx
from kinetix.constants import GAS_CONSTANT
from kinetix.theory.rrkm.master_equation import Solver
from kinetix.theory.rrkm.network import find_networks
from tests.theory.dense import dense_matrix
from tests.theory.mess import TOY, by_name, toy

PRODUCTS = TOY[TOY.index("Bimolecular P") : TOY.index("Barrier B0")]
LOW_BARRIER = (
    "[kcal/mol] -6",
    "[kcal/mol] -19",
    "[kcal/mol] 19",
    "[kcal/mol] 6",
    "[kcal/mol] 14",
    "[kcal/mol] 1",
)


def test_a_well_that_is_always_merged_lends_its_thermo_and_leaves(tmp_path):
    merged = toy(*LOW_BARRIER)
    result = kx.falloff(merged, T=[600, 900], P=[1e4, 1e5], fit="plog")
    assert any("W1 also stands for W2" in notice.message for notice in result.warnings)
    kx.save(result.mechanism, tmp_path / "fit.yaml")
    gas, exact = ct.Solution(tmp_path / "fit.yaml"), by_name(kx.falloff(merged, T=830, P=4e4))
    gas.TP, error = (830, 4e4), by_name(result)["R -> W1"].fit["max_error"]
    assert "W2" not in gas.species_names
    assert gas.forward_rate_constants[0] == pytest.approx(exact["R -> W1"].k[0, 0], rel=error)
    assert gas.reverse_rate_constants[0] == pytest.approx(exact["W1 -> R"].k[0, 0], rel=error)
    assert error < 0.05


def test_simulate_empties_a_well_that_is_no_species_into_its_group():
    merged, state = toy(*LOW_BARRIER), {"T": 600, "P": 1e5}
    k = sum(by_name(kx.falloff(merged, **state))[f"W1 -> {end}"].k[0, 0] for end in "RP")
    start = {"W2": 1e-14, "CO2": 1}
    run = kx.simulate(merged, **state, X=start, reactor="isothermal", at=[1 / k], atol=1e-26)
    assert run.mole_fractions["W1"][0] / 1e-14 == pytest.approx(1 / np.e, rel=0.01)


def test_the_stated_error_covers_every_tabulated_state_though_the_species_change(tmp_path):
    result = kx.falloff(toy(), T="500:2500:6", P=[1e3, 1e4], fit="plog")
    assert {len(groups) for row in result.networks[0].groups for groups in row} == {0, 1, 2}
    kx.save(result.mechanism, tmp_path / "fit.yaml")
    gas = ct.Solution(tmp_path / "fit.yaml")
    numbers = {
        (frozenset(r.reactants), frozenset(r.products)): n for n, r in enumerate(gas.reactions())
    }
    for channel in (channel for channel in result.channels if channel.fit):
        for row, column in np.argwhere(channel.k > 0):
            gas.TP = result.T[row], result.P[column]
            k = gas.forward_rate_constants[
                numbers[frozenset(channel.reactants), frozenset(channel.products)]
            ]
            assert abs(k / channel.k[row, column] - 1) <= channel.fit["max_error"]


def test_steady_state_coefficients_give_the_products_of_the_dissolved_network():
    mechanism = toy()
    (network,), _ = find_networks(mechanism)
    isotherm = Solver(mechanism, network, mechanism.falloff, 2500).isotherm(2500)
    dissolved, k = isotherm.at(1e4), isotherm.stand_in(1e4, isotherm.singles).k
    losses = np.diag(k[:2].sum(axis=1)) - k[:2, :2]
    assert (dissolved.groups, (k >= 0).all()) == ((), True)
    assert k[2, 3] + k[2, :2] @ np.linalg.solve(losses, k[:2, 3]) == pytest.approx(
        dissolved.k[2, 3]
    )


def test_chemkin_takes_a_sink_without_thermo_and_names_that_it_cannot_hold(tmp_path):
    name = "carbon_dioxide+hydrogen"
    sunk = toy(PRODUCTS, f"Bimolecular {name}\nDummy\n", "B2 W2 P", f"B2 {name} W2")
    result = kx.falloff(sunk, T=[400, 500], P=[1e5, 1e6], fit="plog")
    with pytest.warns(kx.KinetixWarning) as caught:
        kx.save(result.mechanism, tmp_path / "fit.inp")
    assert ["placeholders" in str(caught[0].message), "written as" in str(caught[1].message)] == [
        True
    ] * 2
    ck2yaml.convert(tmp_path / "fit.inp", out_name=tmp_path / "fit.yaml", quiet=True)
    gas, channel = ct.Solution(tmp_path / "fit.yaml"), by_name(result)[f"W2 -> {name}"]
    gas.TPX = 500, 1e5, "W2:1"
    k = gas.creation_rates[-1] / gas.density_mole
    assert k == pytest.approx(channel.k[1, 0], rel=channel.fit["max_error"])
    assert f"! {name} is written as {gas.species_names[-1]}" in (tmp_path / "fit.inp").read_text()


def test_simulate_keeps_a_lone_well_of_our_own_past_the_threshold():
    methyl = kx.load(Path(__file__).parents[1] / "methyl_recombination.yaml")
    (network,), _ = find_networks(methyl)
    isotherm = Solver(methyl, network, replace(methyl.falloff, grain=100), 3000).isotherm(3000)
    slowest = eigvalsh(dense_matrix(isotherm, 1e3)[0])[0]
    assert isotherm.at(1e3).groups == ()
    coarse = replace(methyl, falloff=replace(methyl.falloff, grain=100))
    rates = kx.production_rates(coarse, T=3000, P=1e3, X="C2H6:1")
    concentration = 1e3 / (1e3 * GAS_CONSTANT * 3000)
    assert -rates[methyl.species_index("C2H6")] / concentration == pytest.approx(slowest, rel=1e-3)


@pytest.mark.filterwarnings("ignore::kinetix.errors.KinetixWarning")
def test_fits_that_the_choice_of_a_reactant_hides_are_mentioned():
    result = kx.falloff(toy(), T=500, P=1e5, fit="plog", reactant="P")
    assert not by_name(result)["P -> W2"].fit
    assert any("fitted towards CO2 + H" in str(notice) for notice in result.warnings)
