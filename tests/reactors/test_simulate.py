"""Full runs against reference solutions, closed forms and Cantera."""

import math
from concurrent.futures import ThreadPoolExecutor
from itertools import pairwise

import cantera as ct
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import kinetix as kx
from tests import reference_solutions as reference
from tests import schemes
from tests.schemes import load_text, scheme

GRI = kx.load("gri30.yaml")
METHANE = {"T": 1400, "P": 101325, "X": "CH4:1,O2:2,N2:7.52"}


def largest_element_drift(mechanism, run):
    drifts = []
    for element in mechanism.elements:
        atoms = run.volume * sum(
            species.composition.get(element, 0) * run.concentrations[species.name]
            for species in mechanism.species
        )
        drifts += [np.ptp(atoms) / atoms[0]] if atoms[0] else []
    return max(drifts)


@pytest.mark.parametrize(
    ("mechanism", "solution", "tolerance"),
    [
        (kx.load("ethylene_chlorination.yaml"), reference.ETHYLENE_CHLORINATION, 1e-5),
        (schemes.scaled_ethylene(), reference.ETHYLENE_CHLORINATION_SCALED, 1e-5),
        (kx.load("methane_oxidation.yaml"), reference.METHANE_OXIDATION, 1e-5),
        (kx.load("hydrogen_bromide.yaml"), reference.HYDROGEN_BROMIDE, 1e-5),
        (kx.load("pollu.yaml"), reference.POLLU, 1e-6),
        (kx.load("rober.yaml"), reference.ROBER, 1e-6),
        (kx.load("hires.yaml"), reference.HIRES, 1e-6),
    ],
    ids=["ethylene", "scaled ethylene", "methane", "HBr", "POLLU", "ROBER", "HIRES"],
)
def test_reference_solutions_at_default_tolerances(mechanism, solution, tolerance):
    run = kx.simulate(mechanism, qss="off", at=solution["times"])
    assert list(run.time) == solution["times"]
    for name, expected in solution["expected"].items():
        counts = np.array(expected) > 1e-15
        assert run.concentrations[name][counts] == pytest.approx(
            np.array(expected)[counts], rel=tolerance, abs=0
        )


def test_the_oregonator_keeps_its_phase():
    run = kx.simulate(kx.load("orego.yaml"), rtol=1e-10)
    for name, (expected,) in reference.OREGO["expected"].items():
        assert run.concentrations[name][-1] == pytest.approx(expected, rel=1e-6)


def test_methane_matches_the_printed_table():
    solution = reference.METHANE_OXIDATION
    run = kx.simulate(kx.load("methane_oxidation.yaml"), qss="off", at=solution["times"])
    for name, printed in solution["printed_log10"].items():
        assert np.log10(run.concentrations[name]) == pytest.approx(printed, abs=5e-4)


@pytest.mark.parametrize("method", ["bdf", "radau", "rodas", "polak"])
def test_dense_output_follows_the_closed_form_and_leaves_the_steps_alone(method):
    chain = scheme({"A => B": 2.0, "B => C": 0.5}, concentrations={"A": 1}, time=4, qss="off")
    times = np.linspace(0, 4, 1001)
    run = kx.simulate(chain, at=times, method=method)
    exact = 4 / 3 * (np.exp(-0.5 * times) - np.exp(-2 * times))
    assert run.concentrations["B"] == pytest.approx(exact, rel=3e-7, abs=0)
    assert run.stats["steps"] == kx.simulate(chain, method=method).stats["steps"]
    assert run.T is None


@pytest.mark.parametrize("order", [0, 0.5, -0.3, 1.5])
def test_custom_orders_stop_when_the_reactant_is_gone(order):
    step = load_text(
        f"reactions:\n- {{equation: A => B, rate-constant: 1, orders: {{A: {order}}}}}"
    )
    run = kx.simulate(step, concentrations="A:1", at="0.1:5:8")
    exact = np.maximum(1 - (1 - order) * run.time, 0) ** (1 / (1 - order))
    assert run.concentrations["A"] == pytest.approx(exact, abs=1e-6)


def cantera_history(reactor, times):
    gas = ct.Solution("gri30.yaml", transport_model=None)
    gas.TPX = tuple(METHANE.values())
    kind = ct.IdealGasConstPressureReactor if reactor == "constant-pressure" else ct.IdealGasReactor
    vessel = kind(gas, energy="off" if reactor == "isothermal" else "on", clone=False)
    network, states = ct.ReactorNet([vessel]), ct.SolutionArray(gas)
    network.rtol, network.atol = 1e-11, 1e-21
    for time in times:
        network.advance(time)
        states.append(gas.state)
    return states


@pytest.mark.parametrize("reactor", ["isothermal", "constant-pressure", "constant-volume"])
def test_reactors_match_cantera_and_conserve_elements(reactor):
    times = [1e-4, 2e-3, 5e-3, 1e-2]
    run, states = (
        kx.simulate(GRI, **METHANE, reactor=reactor, at=times),
        cantera_history(reactor, times),
    )
    assert pytest.approx(states.T, rel=1e-7) == run.T
    assert pytest.approx(states.P, rel=1e-7) == run.P
    for ours, theirs in (
        (run.mole_fractions, states.X),
        (run.concentrations, states.concentrations),
    ):
        assert pytest.approx(theirs, rel=1e-5, abs=1e-14) == np.array(list(ours.values())).T
    assert largest_element_drift(GRI, kx.simulate(GRI, **METHANE, reactor=reactor, time=10)) < 1e-10


@pytest.mark.parametrize("criterion", ["max-dTdt", "rise:400", "max:OH"])
def test_ignition_is_located_between_the_steps(criterion):
    settings = {**METHANE, "time": 0.01, "ignition": criterion}
    delay = kx.simulate(GRI, **settings).ignition_delay
    times = delay * np.linspace(1 - 1e-4, 1 + 1e-4, 401)
    states = cantera_history("constant-pressure", times)
    closeness = {
        "max-dTdt": states.heat_release_rate / (states.density * states.cp),
        "rise:400": -np.abs(states.T - 1800),
        "max:OH": states("OH").X[:, 0],
    }
    assert delay == pytest.approx(times[closeness[criterion].argmax()], rel=2e-6)


@pytest.mark.parametrize("criterion", ["max-dTdt", "rise:400", "max:OH"])
def test_a_run_that_ends_before_ignition_reports_none(criterion):
    assert kx.simulate(GRI, **METHANE, time=0.003, ignition=criterion).ignition_delay is None


@given(st.floats(900, 2500), st.floats(-1, 2), st.floats(0.2, 4))
def test_constant_pressure_keeps_elements_and_enthalpy(T, log_bar, phi):
    run = kx.simulate(GRI, T=T, P=1e5 * 10**log_bar, fuel="CH4", phi=phi, at=[0, 1e-3, 1])
    assert largest_element_drift(GRI, run) < 1e-10
    enthalpy = sum(s.thermo.h(run.T) * run.concentrations[s.name] for s in GRI.species)
    capacity = sum(s.thermo.cp(run.T) * run.concentrations[s.name] for s in GRI.species)
    assert np.ptp(enthalpy * run.volume) < 1e-6 * (capacity * run.T * run.volume).max()


def test_an_equivalence_ratio_gives_canteras_mixture():
    gas = ct.Solution("gri30.yaml", transport_model=None)
    fuel, oxidizer = "CH4:8,CH3OH:1,H2:1", "O2:1,AR:4,CO2:0.1"
    gas.set_equivalence_ratio(0.7, fuel, oxidizer)
    run = kx.simulate(GRI, T=300, P=1e5, fuel=fuel, oxidizer=oxidizer, phi=0.7, time=1e-9)
    assert [x[0] for x in run.mole_fractions.values()] == pytest.approx(gas.X)


@pytest.mark.parametrize("T", [700, 1400])
def test_with_no_end_time_the_run_outlasts_the_induction_and_ends_at_equilibrium(T):
    gas = ct.Solution("gri30.yaml", transport_model=None)
    gas.TPX = T, METHANE["P"], METHANE["X"]
    gas.equilibrate("HP")
    run = kx.simulate(GRI, **{**METHANE, "T": T})
    assert run.T[-1] == pytest.approx(gas.T, rel=1e-5)
    assert run.time[-1] < 30 * run.ignition_delay


def test_a_plateau_is_not_taken_for_the_end():
    steps = {"A => B": 1e8, "B => A": 1e8, "B => C": 1e-5}
    run = kx.simulate(scheme(steps, concentrations={"A": 1, "C": 1}))
    assert run.concentrations["C"][-1] == pytest.approx(2, rel=1e-4)


@pytest.mark.parametrize(
    ("steps", "cause"),
    [
        ({"=> X": 1.0, "Y => X": 1.0}, "not settled"),
        ({"X => 2 X": 1.0, "X + Y => 2 Y": 1.0, "Y =>": 1.0}, "not settled"),
        ({"X + Z => Y": 1.0}, "nothing reacts"),
    ],
)
def test_what_never_settles_asks_for_an_end_time(steps, cause):
    with pytest.raises(kx.SolverError, match=f"{cause}.*--time"):
        kx.simulate(scheme(steps, concentrations={"X": 3, "Y": 1}))


@pytest.mark.parametrize("method", ["bdf", "radau", "rodas", "polak"])
def test_a_blow_up_names_the_time_and_the_species_and_keeps_the_trajectory(method):
    runaway = scheme({"B => C": 1.0, "2 A => 3 A": 0.5}, concentrations={"A": 1, "B": 1}, time=5)
    with pytest.raises(kx.SolverError, match=r"t = (2|1\.9999\d) s.*without bound.*by A") as caught:
        kx.simulate(runaway, method=method)
    partial = caught.value.partial
    assert partial.failure == str(caught.value)
    assert all(a < b for a, b in pairwise(partial.time))
    early = partial.time < 1.9
    assert partial.concentrations["A"][early] == pytest.approx(2 / (2 - partial.time[early]), 1e-5)


def test_ctrl_c_hands_back_the_trajectory():
    def interrupt(reached, end, steps):
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt) as caught:
        kx.simulate(kx.load("orego.yaml"), progress=interrupt)
    assert 0 < caught.value.partial.time[-1] < 360


@pytest.mark.parametrize(
    ("mechanism", "settings", "message"),
    [
        ("gri30", {}, "sets no initial state.*-T, -P and -X"),
        ("gri30", {"X": "CH4:1", "T": 900}, "Give -P"),
        ("gri30", {**METHANE, "X": "CH5:1"}, "no species 'CH5'.*Did you mean"),
        ("gri30", {**METHANE, "X": "AR:1,Ar:1"}, "the same species"),
        ("gri30", {**METHANE, "phi": 2}, "needs a fuel"),
        ("gri30", {"T": 900, "P": 1e5, "fuel": "N2"}, "takes up no oxygen"),
        ("gri30", {"concentrations": "CH4:1", "reactor": "isothermal"}, "Give -T"),
        ("gri30", {**METHANE, "time": 1, "at": [2]}, "after the end"),
        ("hydrogen_bromide", {"reactor": "constant-volume"}, "needs thermo data"),
        ("hydrogen_bromide", {"ignition": "rise:400"}, "no ignition by"),
        ("gri30", {**METHANE, "X": "CH4=1,O2=2"}, "name:amount"),
        ("hydrogen_bromide", {"P": 1e5}, "already fix the pressure"),
    ],
)
def test_settings_that_do_not_fit_are_refused(mechanism, settings, message):
    with pytest.raises(kx.InputError, match=message):
        kx.simulate(kx.load(mechanism), **settings)


def test_a_mistake_in_the_simulation_block_names_its_line():
    with pytest.raises(kx.InputError, match=r"scheme.yaml:5: .*no species 'Q'"):
        kx.simulate(scheme({"A => B": 1.0}, concentrations={"Q": 1}))


def test_arguments_replace_the_files_mixture_and_times():
    run = kx.simulate(kx.load("hydrogen_bromide"), X="H2:1,Br2:1", P="1 atm", at=[0, 0.05])
    assert (run.P[0], run.mole_fractions["H2"][0], run.time[-1]) == pytest.approx(
        (101325, 0.5, 0.05)
    )


def test_leaving_the_range_of_the_data_is_warned_of(request):
    mechanism = kx.load(request.path.parents[1] / "kinetics" / "every_rate.yaml")
    with pytest.warns(kx.KinetixWarning) as caught:
        kx.simulate(mechanism, T=150, P=1e5, X="O2:1,AR:1", time=1e-9)
    assert [
        ("extrapolated for O2" in str(w.message), "Chebyshev" in str(w.message)) for w in caught
    ] == [
        (True, False),
        (False, True),
    ]


def test_a_seed_far_below_the_usual_tolerance_is_followed():
    seeded = scheme({"A + B => 2 B": 1e3}, concentrations={"A": 1, "B": 1e-20})
    run = kx.simulate(seeded, at=[math.log(1e20) / 1e3])
    assert run.concentrations["B"][0] == pytest.approx(0.5, rel=1e-4)
    with pytest.warns(kx.KinetixWarning, match="B starts at 1e-20"):
        kx.simulate(seeded, time=1e-3, atol=1e-15)


@pytest.mark.parametrize(
    ("settings", "warning"),
    [({"T": 500}, "no rate constant depends on"), ({"concentrations": "H2:1e-3"}, "has no Br2")],
)
def test_a_run_that_cannot_be_what_was_meant_is_warned_of(settings, warning):
    with pytest.warns(kx.KinetixWarning, match=warning):
        kx.simulate(kx.load("hydrogen_bromide"), **settings)


def test_a_cool_flame_is_not_passed_off_as_the_ignition(cantera_data):
    dodecane = kx.load(cantera_data / "nDodecane_Reitz.yaml", phase="nDodecane_IG")
    state = {"T": 800, "P": "20 atm", "fuel": "c12h26"}
    whole = kx.simulate(dodecane, **state, time=0.01)
    assert not whole.warnings
    with pytest.warns(kx.KinetixWarning, match="first stage"):
        early = kx.simulate(dodecane, **state, time=0.9 * whole.ignition_delay)
    assert early.ignition_delay < 0.9 * whole.ignition_delay


def test_threads_share_a_mechanism():
    def delay(T):
        return kx.simulate(GRI, **{**METHANE, "T": T}, time=0.1).ignition_delay

    temperatures = range(1300, 1700, 50)
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(delay, temperatures)) == list(map(delay, temperatures))


def test_the_dataframe_has_units_in_its_headings():
    frame = kx.simulate(
        scheme({"A => B": 1.0}, concentrations={"A": 1}, at=[1], T=300)
    ).to_dataframe()
    assert list(frame) == ["time (s)", "T (K)", "P (Pa)", "A (mol/L)", "B (mol/L)"]
    assert frame["A (mol/L)"][0] == pytest.approx(1 / math.e)


@pytest.mark.parametrize("method", ["auto", "radau", "rodas", "bdf"])
@pytest.mark.parametrize("rtol", [1e-4, 1e-8])
def test_output_is_right_on_both_sides_of_a_corner(method, rtol):
    times = np.linspace(0.003, 2, 400)
    zero_order = schemes.load_text(
        "reactions: [{equation: A => B, rate-constant: 1, orders: {A: 0}}]"
    )
    # B is fed at a steady rate, and takes up A at once until none is left.
    titration = schemes.scheme({"=> B": 1.0, "A + B => C": 1e11})
    # At a corner, the last term that Radau holds to five tolerances is a sixth of the error.
    for mechanism in (zero_order, titration):
        run = kx.simulate(mechanism, concentrations={"A": 1}, at=times, method=method, rtol=rtol)
        assert run.concentrations["A"] == pytest.approx(np.maximum(1 - times, 0), abs=30 * rtol)


def test_the_files_third_body_is_pointed_out_when_a_gas_replaces_its_mixture():
    ozone = scheme({"O + O2 + M => O3 + M": 2e8}, T=298, concentrations={"O": 1e-9, "M": 0.08})
    gas = {"X": "O:1e-9,O2:1", "P": "10 Torr"}
    assert "[M] stays at the file's 0.08" in str(kx.simulate(ozone, **gas, time=1).warnings)
    assert not kx.simulate(ozone, **gas, time=1, third_body="off").warnings
    with pytest.warns(kx.KinetixWarning, match="stays at the file's"):
        kx.production_rates(ozone, **gas)


@pytest.mark.filterwarnings("ignore::kinetix.KinetixWarning")
@pytest.mark.parametrize("driven", [{}, {"volume_history": [(0, 1), (1e6, 1)]}])
@pytest.mark.parametrize("method", ["auto", "bdf"])
def test_burnt_gas_keeps_its_energy_over_long_steps_at_a_loose_tolerance(method, driven):
    hydrogen, gas = kx.load("h2o2.yaml"), ct.Solution("h2o2.yaml", transport_model=None)
    settings = {"reactor": "constant-volume", "time": 1e6, "rtol": 1e-2, "method": method}
    for T, P in np.random.default_rng(0).uniform((1000, 3e3), (1300, 1e5), (40, 2)):
        gas.TPX = T, P, (X := "H2:1.2,O2:1,N2:3.76")
        gas.equilibrate("UV")
        run = kx.simulate(hydrogen, T=T, P=P, X=X, **settings, **driven)
        assert run.T[-1] == pytest.approx(gas.T, rel=1e-3)
