"""Adjoint sensitivities against closed forms, Cantera's differences and our own."""

import json
from dataclasses import replace
from pathlib import Path

import cantera as ct
import numpy as np
import pytest

import kinetix as kx
from kinetix.cli.main import main
from kinetix.mechanism.rates import Arrhenius
from tests.schemes import load_text, scheme

GRI, HYDROGEN = kx.load("gri30.yaml"), kx.load("h2o2.yaml")
METHANE = {"T": 1400, "P": 101325, "X": "CH4:1,O2:2,N2:7.52"}
STEP = 0.01
# Before 1700 K, where the cp of one species in `every_rate.yaml` jumps. The adjoint misses a jump.
END = 6e-9


def cantera_differences(gas, result, step):
    """Central differences of ln `result()` by ln k."""
    slopes = []
    for number in range(gas.n_reactions):
        logs = []
        for sign in (1, -1):
            gas.set_multiplier(np.exp(sign * step), number)
            logs.append(np.log(result()))
        gas.set_multiplier(1.0)
        slopes.append((logs[0] - logs[1]) / (2 * step))
    return np.array(slopes)


def test_every_reaction_of_gri_mech_agrees_with_differences_in_cantera():
    gas = ct.Solution("gri30.yaml", transport_model=None)

    def delay():
        gas.TPX = tuple(METHANE.values())
        network, history = ct.ReactorNet([ct.IdealGasConstPressureReactor(gas, clone=False)]), []
        network.rtol = 1e-8
        while METHANE["T"] + 400 > gas.T:
            reached = network.step()
            history.append((gas.T, reached))
        return np.interp(METHANE["T"] + 400, *np.transpose(history[-2:]))

    result = kx.sensitivities(GRI, **METHANE, ignition="rise:400")
    miss = np.abs(result.values - cantera_differences(gas, delay, STEP)).max()
    assert miss < 1e-4


@pytest.mark.parametrize("kind", ["ConstPressure", ""])
@pytest.mark.parametrize(("of", "as_fraction"), [("OH", False), ("H2O", True), ("T", False)])
def test_every_rate_law_agrees_with_cantera_for_a_value_at_a_time(kind, of, as_fraction):
    file = Path(__file__).parents[2] / "kinetics" / "every_rate.yaml"
    gas, mechanism = ct.Solution(file), kx.load(file)
    state = {"T": 1200, "P": 2e5, "X": dict.fromkeys(mechanism.species_names, 1.0)}

    def value():
        gas.TPX = tuple(state.values())
        network = ct.ReactorNet([getattr(ct, f"IdealGas{kind}Reactor")(gas, clone=False)])
        network.rtol = 1e-11
        network.advance(END)
        return gas.T if of == "T" else (gas[of].X if as_fraction else gas[of].concentrations)[0]

    reactor = "constant-pressure" if kind else "constant-volume"
    result = kx.sensitivities(
        mechanism, of=of, mole_fractions=as_fraction, reactor=reactor, time=END, **state
    )
    assert result.value == pytest.approx(value(), 1e-7)
    expected = cantera_differences(gas, value, STEP / 10)
    assert result.values == pytest.approx(expected, abs=1e-4 * np.abs(expected).max())


def scaled(mechanism, index, factor):
    reactions = list(mechanism.reactions)
    rate = reactions[index].rate
    reactions[index] = replace(reactions[index], rate=replace(rate, A=rate.A * factor))
    return replace(mechanism, reactions=tuple(reactions))


@pytest.mark.parametrize("ignition", ["max-dTdt", "max:OH", "max:HO2"])
@pytest.mark.parametrize("X", ["H2:2,O2:1,N2:3.76", "H2:1,O2:1,AR:98"])
def test_the_time_of_a_maximum_agrees_with_differences_even_where_it_is_broad(ignition, X):
    state = {"T": 1100, "P": 1e5, "X": X, "time": 0.1, "ignition": ignition}
    result = kx.sensitivities(HYDROGEN, **state)
    for reaction in result.ranked(6):
        if isinstance(HYDROGEN.reactions[reaction.number - 1].rate, Arrhenius):
            mechanisms = (scaled(HYDROGEN, reaction.number - 1, np.exp(s * STEP)) for s in (1, -1))
            up, down = (kx.simulate(m, **state, rtol=1e-12).ignition_delay for m in mechanisms)
            assert reaction.sensitivity == pytest.approx(np.log(up / down) / (2 * STEP), abs=2e-4)


@pytest.mark.parametrize("more", [{}, {"pressure_rise": 20}])
def test_it_does_not_matter_where_in_a_step_the_steepest_rise_falls(more):
    for T, P, argon in np.random.default_rng(0).uniform((1050, 3e4, 3), (1500, 2e5, 150), (40, 3)):
        state = {"T": T, "P": P, "X": f"H2:1,O2:1,AR:{argon}", "time": 0.02, **more}
        tight = kx.sensitivities(HYDROGEN, **state, rtol=1e-12).values
        bound = 1e-4 * np.abs(tight).max()
        assert kx.sensitivities(HYDROGEN, **state).values == pytest.approx(tight, abs=bound)


@pytest.mark.parametrize("method", ["auto", "bdf", "rodas"])
def test_a_chain_follows_its_closed_form(method):
    a, b, t = 3.0, 1.0, 0.7
    chain = scheme({"A => B": a, "B => C": b}, concentrations={"A": 1})
    gap = np.exp(-b * t) - np.exp(-a * t)
    by_a, by_b = (
        a * t * np.exp(-a * t) / gap - b / (a - b),
        b / (a - b) - b * t * np.exp(-b * t) / gap,
    )
    assert kx.sensitivities(chain, of="B", at=t, method=method).values == pytest.approx(
        [by_a, by_b], 1e-6
    )
    # B peaks at ln(a/b)/(a - b).
    by_a = 1 / np.log(a / b) - a / (a - b)
    peak = kx.sensitivities(chain, ignition="max:B", method=method)
    assert peak.values == pytest.approx([by_a, -1 - by_a], 1e-4)


@pytest.mark.parametrize(
    ("name", "settings"),
    [
        ("gri30.yaml", {**METHANE, "T": 900, "P": 4e6, "ignition": "rise:1200"}),
        ("ethylene_chlorination.yaml", {"ignition": "half-max:C2H4Cl2"}),
        ("rober.yaml", {"until": "A:50%"}),
    ],
)
def test_scaling_every_rate_scales_the_time(name, settings):
    assert kx.sensitivities(kx.load(name), **settings).values.sum() == pytest.approx(-1, abs=1e-4)


def test_both_directions_scale_together_so_an_equilibrium_does_not_move():
    assert (
        np.abs(kx.sensitivities(HYDROGEN, of="OH", T=1200, P=1e5, fuel="H2", time=1).values).max()
        < 1e-6
    )


def test_an_order_below_one_follows_its_closed_form():
    text = "reactions: [{equation: A => B, rate-constant: 1, orders: {A: 0.5}}]"
    result = kx.sensitivities(load_text(text), of="A", concentrations={"A": 1}, time=1)
    assert (result.value, *result.values) == pytest.approx((0.25, -2.0), 1e-6)


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ({"reactor": "isothermal"}, "--of"),
        ({"of": "OH"}, "Give --time"),
        ({"of": "HO", "time": 1}, "no species"),
        ({"of": "OH", "at": "1,2"}, "one time"),
        ({"time": 1e-6}, "no ignition"),
        ({"of": "AR", "time": 1e-3}, "too little AR"),
    ],
)
def test_what_has_no_sensitivity_says_why(settings, message):
    with pytest.raises(kx.InputError, match=message):
        kx.sensitivities(GRI, **METHANE, **settings)


def test_the_command_lists_reactions_in_file_order_and_draws_the_largest(tmp_path, capsys):
    flags = ["sensitivity", "h2o2.yaml", "-T", "1100", "-P", "1atm", "--fuel", "H2", "--json"]
    with pytest.raises(SystemExit, match=r"^0$"):
        main([*flags, "--plot", str(tmp_path / "bars.png")])
    reactions = json.loads(capsys.readouterr().out)["reactions"]
    assert [entry["equation"] for entry in reactions] == [r.equation for r in HYDROGEN.reactions]
    assert min(reactions, key=lambda entry: entry["sensitivity"])["equation"] == "H + O2 <=> O + OH"


@pytest.mark.parametrize("method", ["auto", "bdf", "rodas"])
@pytest.mark.parametrize(("T", "of", "time"), [(700, "OH", 2000), (600, "T", 8e5), (850, "OH", 10)])
def test_the_equilibrium_after_a_slow_ignition_depends_on_no_rate(T, of, time, method):
    state = {"T": T, "P": "1 atm", "fuel": "H2", "method": method}
    assert np.abs(kx.sensitivities(HYDROGEN, of=of, time=time, **state).values).max() < 1e-4


@pytest.mark.parametrize(("fast", "slow"), [(1e4, 1e-6), (1e10, 1e-6), (1e13, 1e-8)])
def test_a_pre_equilibrium_of_any_speed_written_as_two_steps(fast, slow):
    # A = (1 - f) exp(-slow f t), with f = k1 / (k1 + k2) = 1/4.
    steps = {"A => B": fast, "B => A": 3 * fast, "B => C": slow}
    result = kx.sensitivities(scheme(steps, concentrations={"A": 1}), of="A", time=4 / slow)
    assert result.values == pytest.approx([-1, 1, -1], abs=1e-6)


def test_a_fast_dimerisation_held_for_long():
    # 2 K A^2 + A = 1, so at K = 1 d ln A/d ln K = -1/3.
    dimer = scheme({"2 A => D": 1e9, "D => 2 A": 1e9}, concentrations={"A": 1})
    assert kx.sensitivities(dimer, of="A", time=1e9).values == pytest.approx([-1 / 3, 1 / 3], 1e-6)


def test_a_corner_where_a_trace_runs_out_leaves_them_right():
    steps = {"=> B": 0.03, "A + B => C + D": 4.6e14, "A => E": 1430.0, "A + F => D + G": 2.8e8}
    steps |= {"D + G => A + F": 6.7e11}
    start = {"concentrations": {"A": 0.038, "F": 1e-3, "G": 0.12}, "time": 0.1}

    def log_F(equation, factor):
        changed = scheme({**steps, equation: steps[equation] * float(factor)}, **start)
        return np.log(kx.simulate(changed, rtol=1e-11, atol=1e-25).concentrations["F"][-1])

    slopes = [(log_F(each, np.exp(1e-4)) - log_F(each, np.exp(-1e-4))) / 2e-4 for each in steps]
    assert kx.sensitivities(scheme(steps, **start), of="F").values == pytest.approx(
        slopes, abs=1e-5
    )
