"""The laws that follow the mixture or the thermo, in every kind of run, against Cantera."""

from dataclasses import replace

import cantera as ct
import numpy as np
import pytest

import kinetix as kx
from kinetix.constants import GAS_CONSTANT
from kinetix.mechanism.derived.subsets import standalone
from kinetix.mechanism.rates import Arrhenius, BlowersMasel, Collider, LinearBurke, Plog
from kinetix.numerics.compiled.callback import call
from kinetix.numerics.compiled.jit import entry_point
from kinetix.reactors.reaction_rates import reaction_rates
from kinetix.reactors.simulate import read_case
from kinetix.reactors.workspace import borrow_workspace
from tests.analysis.sensitivity.test_sensitivity import cantera_differences
from tests.kinetics.test_laws_in_yaml import AMMONIA
from tests.kinetics.test_rates import EVERYTHING, assert_rates_match, isomerisation, random_state
from tests.schemes import load_text

STATE = {"T": 1050.0, "P": 5e5, "X": "H2:2,O2:1,H2O:0.3,AR:4"}
RISE = {"ignition": "rise:400"}


def with_new_laws(reaction):
    if reaction.equation == "2 OH (+M) <=> H2O2 (+M)":
        water = Collider("H2O", Arrhenius(0.7, 0.3, 400), reaction.rate.times(3))
        rate = LinearBurke(reaction.rate, (water, Collider("N2", Arrhenius(1.4))))
        return replace(reaction, rate=rate, third_body=None)
    if reaction.equation == "H + O2 + M <=> HO2 + M":
        rate = next(r.rate for r in EVERYTHING.reactions if isinstance(r.rate, LinearBurke))
        return replace(reaction, rate=rate, third_body=None)
    if reaction.products == {"O": 1, "OH": 1}:
        return replace(reaction, rate=BlowersMasel(3e13, -0.67, 2.5e4, 4e5))
    if reaction.reactants == {"H2": 1, "OH": 1}:
        return replace(reaction, rate=BlowersMasel(2e5, 1.5, 4e4, 4.6e5))
    return reaction


@pytest.fixture(scope="module")
def hydrogen(tmp_path_factory):
    """The mechanism, and the same in Cantera."""
    plain, path = kx.load("h2o2.yaml"), tmp_path_factory.mktemp("laws") / "hydrogen.yaml"
    kx.save(replace(plain, reactions=tuple(map(with_new_laws, plain.reactions))), path)
    mechanism = kx.load(path)
    labels = [reaction.rate.label for reaction in mechanism.reactions]
    assert (labels.count("linear-Burke"), labels.count("Blowers-Masel")) == (2, 2)
    return mechanism, ct.Solution(path, transport_model=None)


def cantera_delay(gas, T, P, X, kind=ct.IdealGasConstPressureReactor):
    gas.TPX = T, P, X
    network, history = ct.ReactorNet([kind(gas, clone=False)]), []
    network.rtol, network.atol = 1e-11, 1e-20
    while T + 400 > gas.T:
        reached = network.step()
        history.append((gas.T, reached))
    return np.interp(T + 400, *np.transpose(history[-2:]))


@pytest.mark.parametrize("method", ["bdf", "radau", "rodas", "polak"])
@pytest.mark.parametrize(
    ("reactor", "kind"),
    [
        ("constant-pressure", ct.IdealGasConstPressureReactor),
        ("constant-volume", ct.IdealGasReactor),
    ],
)
def test_every_method_finds_canteras_delay(hydrogen, method, reactor, kind):
    mechanism, gas = hydrogen
    delay = cantera_delay(gas, **STATE, kind=kind)
    settings = {"method": method, "reactor": reactor, "time": 1.01 * delay, "rtol": 1e-8}
    run = kx.simulate(mechanism, **STATE, **RISE, **settings, qss="off")
    assert run.ignition_delay == pytest.approx(delay, 1e-5)


def test_ammonia_ignites_as_in_cantera_alone_and_in_a_sweep(cantera_data):
    mechanism = kx.load(cantera_data / AMMONIA, phase="linear-Burke")
    gas = ct.Solution(cantera_data / AMMONIA, "linear-Burke", transport_model=None)
    X, T, P = "NH3:3,H2:1,O2:2.75,H2O:1,N2:10", np.linspace(1150, 1700, 9), np.logspace(5, 6.6, 9)
    delays = [cantera_delay(gas, *state, X) for state in zip(T, P, strict=True)]
    swept = kx.ignition_delays(mechanism, T=T, P=P, X=X, **RISE, rtol=1e-8)
    assert swept == pytest.approx(delays, 1e-5)
    run = kx.simulate(mechanism, T=T[0], P=P[0], X=X, **RISE, rtol=1e-8, time=2 * delays[0])
    assert run.ignition_delay == pytest.approx(delays[0], 1e-5)


def test_the_adjoint_agrees_with_differences_in_cantera(hydrogen):
    mechanism, gas = hydrogen
    expected = cantera_differences(gas, lambda: cantera_delay(gas, **STATE), 0.003)
    assert kx.sensitivities(mechanism, **STATE, **RISE).values == pytest.approx(expected, abs=1e-4)


def test_steady_states_keep_the_delay(hydrogen):
    mechanism, gas = hydrogen
    delay = cantera_delay(gas, **STATE)
    run = kx.simulate(mechanism, **STATE, **RISE, time=2 * delay, qss="auto")
    assert run.qss
    assert run.ignition_delay == pytest.approx(delay, 3e-3)


def test_rates_along_an_isothermal_run_follow_the_mixture(hydrogen):
    mechanism, gas = hydrogen
    settings = {**STATE, "reactor": "isothermal", "at": "1e-5:1e-1:9:log"}
    run = kx.simulate(mechanism, **settings)
    for row, rates in enumerate(reaction_rates(read_case(mechanism, settings), run)):
        gas.TPX = STATE["T"], run.P[row], [x[row] for x in run.mole_fractions.values()]
        gross = gas.forward_rates_of_progress + gas.reverse_rates_of_progress
        assert (abs(rates - gas.net_rates_of_progress) <= 1e-9 * gross).all()
    equations = [
        step.equation for step in kx.pathways(mechanism, species="HO2", **settings).reactions
    ]
    assert "H + O2 (+M) <=> HO2 (+M)" in equations


@entry_point
def linearise(patrol, run):
    call(
        patrol.linearise.function, patrol.linearise.owner, (run.y, patrol.f, patrol.guard.jacobian)
    )


def test_wide_numbers_give_the_same_jacobian():
    rng, solver, found = np.random.default_rng(0), borrow_workspace(EVERYTHING), []
    patrols = [solver.method("radau", is_wide=is_wide).patrol for is_wide in (False, True)]
    solver.restart(read_case(EVERYTHING, random_state(rng, EVERYTHING)))
    for patrol in patrols:
        linearise(patrol, solver.state)
        found.append(patrol.guard.jacobian.view(float).reshape(len(solver.state.jacobian), -1))
    assert found[1].sum(axis=1) == pytest.approx(found[0][:, 0], 1e-9)


def test_a_skeleton_drops_the_colliders_that_it_lacks(hydrogen, tmp_path):
    mechanism, _ = hydrogen
    result = kx.reduce(mechanism, T=[1000, 1200], P=STATE["P"], X=STATE["X"])
    assert "N2" not in result.mechanism.species_names
    dry = standalone(mechanism, set(mechanism.species_names) - {"H2O"})
    for skeleton in (result.mechanism, dry):
        kx.save(skeleton, tmp_path / "small.yaml")
        state = random_state(np.random.default_rng(0), skeleton)
        assert_rates_match(skeleton, ct.Solution(tmp_path / "small.yaml"), state)
    assert [r.rate.colliders for r in dry.reactions if r.rate.colliders] == [("H2", "O"), ("N2",)]


def test_a_fit_recovers_a_factor_on_each_law(hydrogen):
    mechanism, _ = hydrogen
    labels = [reaction.rate.label for reaction in mechanism.reactions]
    factors = {labels.index("linear-Burke"): 1.3, labels.index("Blowers-Masel"): 0.8}
    steps = tuple(r.multiplied(factors.get(n, 1)) for n, r in enumerate(mechanism.reactions))
    settings = {**STATE, "reactor": "isothermal"}
    run = kx.simulate(replace(mechanism, reactions=steps), **settings, at="1e-4:1e-2:12:log")
    data = {"time": run.time, **{name: run.concentrations[name] for name in ("H2", "H2O2")}}
    fit = kx.fit_rates(mechanism, data, free=[n + 1 for n in factors], **settings)
    found = {name: parameter.value for name, parameter in fit.parameters.items()}
    assert found == pytest.approx({f"f{n + 1}": value for n, value in factors.items()}, 1e-3)


# Its k is the effective pressure.
RISING = Plog(((1.0, Arrhenius(1.0)), (1e10, Arrhenius(1e10))))


@pytest.mark.parametrize(("fixed", "mole_fraction"), [(None, 0.75), (0.06, 0.5), (0.01, 1.0)])
def test_a_fixed_third_body_sets_the_pressure_and_the_mole_fractions(fixed, mole_fraction):
    step = isomerisation(LinearBurke(RISING, (Collider("B", Arrhenius(5.0)),)))
    rates = kx.production_rates(step, T=500, concentrations="A:0.01,B:0.03", third_body=fixed)
    P = (fixed or 0.04) * 1000 * GAS_CONSTANT * 500
    assert rates[1] == pytest.approx(0.01 * P * (1 + 4 * mole_fraction), 1e-8)


@pytest.mark.parametrize("amounts", ["H:0", "O:0.01", "H2O:0.01", "H2:1,O2:1,H2O:1,AR:1"])
def test_empty_and_pure_gases_have_a_finite_jacobian(amounts):
    kx.production_rates(EVERYTHING, T=1000, concentrations=amounts)
    assert np.isfinite(borrow_workspace(EVERYTHING).state.jacobian).all()


def test_a_run_warns_of_a_curve_beyond_its_range():
    with pytest.warns(kx.KinetixWarning, match=r"collider's Chebyshev fit.* H2O2 \(\+M\)"):
        kx.simulate(EVERYTHING, T=240, P=1e5, X="H2O2:1", time=1e-9, reactor="isothermal")


@pytest.mark.parametrize("reactor", ["isothermal", "constant-volume"])
def test_the_enthalpy_may_come_from_molecules(reactor):
    shape = "model: molecule, mass: 27, moments: [11], frequencies: [2000]"
    mechanism = load_text(f"""
species:
- {{name: A, thermo: {{{shape}, energy: 0 kJ/mol}}}}
- {{name: B, thermo: {{{shape}, energy: 50 kJ/mol}}}}
reactions:
- {{equation: A => B, type: Blowers-Masel, rate-constant: [1, 0, 10 kJ/mol, 400 kJ/mol]}}
""")
    run = kx.simulate(mechanism, T=800, concentrations="A:1", time=1e-4, reactor=reactor)
    k = np.exp(-5e4 / (GAS_CONSTANT * 800))
    assert run.concentrations["B"][-1] == pytest.approx(k * 1e-4, 1e-5)
