"""Rates of production and element flows against Cantera, closed forms and conservation."""

import json
import shlex
from dataclasses import replace
from pathlib import Path

import cantera as ct
import numpy as np
import pytest
from scipy.integrate import simpson

import kinetix as kx
from kinetix.analysis.pathways.element_flow import transfers
from kinetix.cli.main import main
from kinetix.plots.pathways.layers import layered_routes
from kinetix.reactors.reaction_rates import reaction_rates
from kinetix.reactors.run import run_to_end
from kinetix.reactors.simulate import read_case
from tests.manual import follow
from tests.schemes import load_text, scheme

GRI = kx.load("gri30.yaml")
METHANE = {"T": 1400, "P": 101325, "X": "CH4:1,O2:2,N2:7.52", "time": 0.01}


def status(line):
    with pytest.raises(SystemExit) as stop:
        main(shlex.split(line))
    return stop.value.code


@pytest.mark.parametrize("reactor", ["constant-pressure", "constant-volume", "isothermal"])
def test_every_reactions_rate_agrees_with_cantera_at_the_same_state(reactor):
    case = read_case(GRI, {**METHANE, "reactor": reactor, "at": [1e-3, 3e-3, 3.44e-3, 5e-3]})
    run, gas = run_to_end(case, None), ct.Solution("gri30.yaml", transport_model=None)
    for row, rates in enumerate(reaction_rates(case, run)):
        gas.TPX = run.T[row], run.P[row], [x[row] for x in run.mole_fractions.values()]
        gross = gas.forward_rates_of_progress + gas.reverse_rates_of_progress
        assert (abs(rates - gas.net_rates_of_progress) <= 1e-8 * gross + 1e-25).all()


def test_rates_and_integrals_agree_with_a_run_in_cantera_that_expands():
    state, gas = (1100, 101325, "H2:2,O2:1,AR:4"), ct.Solution("h2o2.yaml", transport_model=None)
    gas.TPX = state
    reactor = ct.IdealGasConstPressureReactor(gas, clone=False)
    network, start, times = ct.ReactorNet([reactor]), reactor.volume, np.linspace(0, 2e-4, 4001)
    counts = (gas.product_stoich_coeffs - gas.reactant_stoich_coeffs)[gas.species_index("OH")]
    rates, volumes = [], []
    for time in times:
        network.advance(time)
        rates.append(counts * gas.net_rates_of_progress)
        volumes.append(reactor.volume / start)
    assert volumes[-1] > 1.5
    rates = np.transpose(rates)
    settings = dict(zip("TPX", state, strict=True))
    result = kx.pathways(kx.load("h2o2.yaml"), species="OH", at=times[::200], **settings)
    assert sorted(r.number - 1 for r in result.reactions) == np.flatnonzero(counts).tolist()
    for each in result.reactions:
        expected = rates[each.number - 1]
        assert each.rate == pytest.approx(expected[::200], abs=1e-4 * abs(expected).max())
        assert each.amount == pytest.approx(simpson(expected * volumes, x=times), rel=1e-4)


def test_a_chain_of_two_steps_gives_its_closed_form():
    chain = scheme({"A => 2 B": 2.0, "B => C": 1.0}, concentrations={"A": 1}, time=1)
    made, used = kx.pathways(chain, species="B").reactions
    assert made.amount == pytest.approx(2 * (1 - np.exp(-2)), rel=1e-7)
    assert used.amount == pytest.approx(-2 * (1 - np.exp(-1)) ** 2, rel=1e-7)


@pytest.mark.parametrize("element", ["C", "H", "O"])
def test_the_flows_of_each_species_add_up_to_its_change(element):
    run, result = kx.simulate(GRI, **METHANE), kx.pathways(GRI, element=element, **METHANE)
    for species in GRI.species:
        c = run.concentrations[species.name]
        change = species.composition.get(element, 0) * (c[-1] * run.volume[-1] - c[0])
        gained = sum(flow.amount for flow in result.flows if flow.target == species.name)
        lost = sum(flow.amount for flow in result.flows if flow.source == species.name)
        assert gained - lost == pytest.approx(change, abs=1e-8 * result.flows[0].amount)
    assert result.imbalance < 1e-8


def test_a_radicals_integrals_add_up_to_its_change():
    run, result = kx.simulate(GRI, **METHANE), kx.pathways(GRI, species="oh", **METHANE)
    change = run.concentrations["OH"][-1] * run.volume[-1]
    assert sum(each.amount for each in result.reactions) == pytest.approx(change, rel=1e-7)


@pytest.mark.parametrize(
    ("equation", "element", "arrows"),
    [
        ("CH3 + C2H6 => CH4 + C2H5", "C", {("CH3", "CH4", 1), ("C2H6", "C2H5", 2)}),
        ("OH + CH4 => CH3 + H2O", "H", {("CH4", "CH3", 3), ("OH", "H2O", 1), ("CH4", "H2O", 1)}),
        ("CH3CO => CH3 + CO", "C", {("CH3CO", "CH3", 1), ("CH3CO", "CO", 1)}),
        ("2 CH3 => C2H6", "C", {("CH3", "C2H6", 2)}),
        ("CH3O + CH4 => CH3OH + CH3", "C", {("CH3O", "CH3OH", 1), ("CH4", "CH3", 1)}),
        ("H + O2 + H2O => HO2 + H2O", "O", {("O2", "HO2", 2)}),
    ],
)
def test_atoms_follow_the_skeleton(equation, element, arrows):
    mechanism = load_text(f"reactions:\n- {{equation: {equation}, rate-constant: 1}}\n")
    assert set(transfers(mechanism, mechanism.reactions[0], element)) == arrows


def test_the_layout_keeps_names_apart_and_turns_only_the_weakest_arrow_of_a_cycle():
    edges = [("A", "B"), ("B", "C"), ("A", "D"), ("A", "E"), ("C", "A")]
    routes = layered_routes(edges)
    assert [route[-1][1] > route[0][1] for route in routes] == [True] * 4 + [False]
    assert np.diff(sorted(routes[n][-1][0] for n in (0, 2, 3))).min() > 0.999


def test_odd_names_are_escaped(tmp_path):
    result = kx.pathways(kx.load("hydrogen_bromide.yaml"), element="Br")
    odd = replace(result, flows=(replace(result.flows[0], source='a"b\\', target="$\\x$"),))
    assert r'"a\"b\\" -> "$\\x$"' in odd.to_dot()
    kx.plot(odd, tmp_path / "odd.png")


def test_a_mixture_that_does_not_react_is_said_to(tmp_path):
    for choice in ({"element": "H"}, {"species": "H"}):
        with pytest.warns(kx.KinetixWarning, match="next to nothing"):
            result = kx.pathways(kx.load("hydrogen_bromide.yaml"), concentrations="H2:1", **choice)
        kx.plot(result, tmp_path / "empty.png")


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("hydrogen_bromide.yaml", "--species or --element"),
        ("hydrogen_bromide.yaml --element C", "no element 'C'"),
        ("hydrogen_bromide.yaml --species OH", "no species 'OH'"),
        ("hydrogen_bromide.yaml --species H -o h.dot", "--element"),
        ("hydrogen_bromide.yaml --element H --threshold 5", "from 0 to 1"),
        ("rober.yaml --element C", "are not known"),
    ],
)
def test_mistakes(line, words, capsys):
    assert status(f"pathways {line}") == 2
    assert words in capsys.readouterr().err


def test_the_manuals_examples(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    follow("docs/guides/pathways.md")
    assert '"CH4" -> "CH3"' in Path("carbon.dot").read_text()

    assert status("pathways hydrogen_bromide.yaml --species HBr --json") == 0
    reactions = json.loads(capsys.readouterr().out)["reactions"]
    assert [each["number"] for each in reactions] == [3, 5, 4]
