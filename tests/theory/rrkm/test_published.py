"""Published MESS inputs against MESS's own results."""

import json

import cantera as ct
import numpy as np
import pytest

import kinetix as kx
from kinetix.constants import AVOGADRO, GAS_CONSTANT
from tests.conftest import shared_folder
from tests.theory.mess import agreement, by_name

# The temperatures to check; the benchmark checks them all.
INPUTS = {
    "acetonyl": [500, 1200, 2000],
    "cyclopentenyl_o2": None,
    "methoxymethyl_o2": None,
    "ethyl_o2": None,
    "acetic_acid": [900, 2100],
    "propargyl": None,
    "cyclopentene_oh": [500, 1000, 1200],
    "cyclopentyl_o2": [700],
}


def load(name):
    return kx.load(shared_folder("mess") / name / "input.inp")


@pytest.mark.parametrize("name", INPUTS)
def test_rates_and_species_are_those_of_mess(name):
    found = agreement(kx.falloff(load(name), T=INPUTS[name]), shared_folder("mess") / name)
    assert found.is_fair, str(found)
    assert np.median(found.k) < 3e-3


@pytest.mark.parametrize("name", ["acetonyl", "cyclopentenyl_o2"])
def test_partition_functions_are_those_of_mess(name):
    expected = json.loads((shared_folder("mess") / name / "expected.json").read_text("utf-8"))
    T, mechanism = np.array(expected["partition_functions"]["T"], float), load(name)
    for well in expected["wells"]:
        model = mechanism.species_named(well).thermo
        per_cm3 = 1e-6 * AVOGADRO * model.standard_pressure / (GAS_CONSTANT * T)
        ours = per_cm3 * np.exp((model.ground_energy - model.g(T)) / (GAS_CONSTANT * T))
        assert ours == pytest.approx(expected["partition_functions"]["Q"][well], rel=5e-3)


@pytest.mark.parametrize("name", ["ethyl_o2", "propargyl", "cyclopentenyl_o2"])
def test_our_own_yaml_loses_nothing(name, tmp_path):
    kx.save(original := load(name), tmp_path / "net.yaml")
    one, other = (kx.falloff(m, T=700, P=1e4) for m in (original, tmp_path / "net.yaml"))
    assert list(by_name(one)) == list(by_name(other))
    for first, second in zip(one.channels, other.channels, strict=True):
        assert second.k == pytest.approx(first.k, rel=1e-9, nan_ok=True)


def test_our_conventions_add_the_tunnelling_that_mess_cuts_off():
    """The exact Eckart form gives 4.5 % more here, and the well's cutoff loses 8 %."""
    theirs, ours = (
        kx.falloff(load("acetonyl"), T=500, P=1e7, conventions=name).channels[0]
        for name in (None, "kinetix")
    )
    assert ours.k_inf / theirs.k_inf == pytest.approx(1.045, abs=0.003)
    assert theirs.k[0] / theirs.k_inf == pytest.approx(0.917, abs=0.005)
    assert ours.k[0] / ours.k_inf == pytest.approx(1, abs=0.005)


def test_a_plog_fit_holds_in_cantera_and_runs_as_the_master_equation_does(tmp_path):
    result = kx.falloff(network := load("ethyl_o2"), fit="plog")
    kx.save(result.mechanism, tmp_path / "fit.yaml")
    gas, fits = ct.Solution(tmp_path / "fit.yaml"), [c for c in result.channels if c.fit]
    by_sides = {
        (frozenset(r.reactants), frozenset(r.products)): n for n, r in enumerate(gas.reactions())
    }
    exact = kx.falloff(network, T=[563, 641], P=[1.7e3, 4.1e4, 8.3e5])
    # The two directions that MESS gives differ by up to the separation, which is 0.15 here.
    assert len(fits) == gas.n_reactions
    for row, column in np.ndindex(2, 3):
        gas.TP = exact.T[row], exact.P[column]
        for channel in fits:
            number = by_sides[frozenset(channel.reactants), frozenset(channel.products)]
            names = channel.name, " -> ".join(channel.name.split(" -> ")[::-1])
            rates = gas.forward_rate_constants[number], gas.reverse_rate_constants[number]
            for name, k in zip(names, rates, strict=True):
                miss = abs(k / by_name(exact)[name].k[row, column] - 1)
                assert miss <= channel.fit["max_error"] < 0.15
    times = [1e-3, 3e-3, 1e-2]
    shares = kx.falloff(network, T=610, P=2e5, populations="CH3CH2OO", times=times).populations
    # So dilute that no product returns.
    gas.TPX = 610, 2e5, "CH3CH2OO:1e-16,c-CH2CH2O:1"
    reactor = ct.ReactorNet([ct.IdealGasReactor(gas, energy="off", clone=False)])
    reactor.atol, start = 1e-28, gas["CH3CH2OO"].concentrations[0]
    error = max(
        c.fit["max_error"] for c in fits if c.reactants == ("CH3CH2OO",) and c.fit["is_main"]
    )
    for number, time in enumerate(times):
        reactor.advance(time)
        for species, side in (("C2H5", "C2H5+O2"), ("HO2", "HO2+C2H4")):
            wanted = shares.fractions[side][0, 0, number]
            assert gas[species].concentrations[0] / start == pytest.approx(wanted, rel=error)
