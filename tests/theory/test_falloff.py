"""Counts of states, strong collisions and the master equation.

The textbook values are from Tran Vinh Quy, Giao trinh Hoa tin hoc (2008), chapter 6, recomputed.
"""

import json
from pathlib import Path

import cantera as ct
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import kinetix as kx
from kinetix.constants import AVOGADRO, GAS_CONSTANT, SECOND_RADIATION, TORR
from kinetix.theory.rrkm.master_equation import Solver
from kinetix.theory.rrkm.network import find_networks
from tests.schemes import load_text
from tests.theory.dense import dense_coefficients
from tests.theory.mesmer import MESMER
from tests.theory.molecules import entry, example, mechanism, motion, tabulate, variant
from tests.theory.test_consistency import ONE_PARTITION_FUNCTION

HERE = Path(__file__).parent
WEAK, METHOXY, METHYL = (
    kx.load(HERE / f"{name}.yaml")
    for name in ("methyl_isocyanide_weak", "methoxy_cold", "methyl_recombination")
)
OH, ISOCYANIDE = kx.load("hydroxyl_acetylene"), kx.load("methyl_isocyanide")
CALORIE = 4.184


def by_route(result):
    return {("+".join(c.reactants), "+".join(c.products)): c for c in result.channels}


def edited(name, **falloff):
    document = example(name)
    document["falloff"] = {
        key: value for key, value in {**document["falloff"], **falloff}.items() if key != "measured"
    }
    return document


def test_the_vibrational_states_of_sulfur_dioxide():
    so2 = mechanism(entry("SO2", moments=[8.3, 49, 57], symmetry=2, frequencies=[1361, 1151, 524]))
    counts = kx.count_states(so2, E="0.5 kcal/mol:10 kcal/mol:20", rotations="adiabatic")
    expected = "1 1 2 2 2 3 4 5 6 7 8 9 10 12 14 16 18 20 22 25"
    assert list(counts.sums["SO2"]) == [int(count) for count in expected.split()]


def test_the_states_of_the_isocyanide():
    direct, smooth = (
        kx.count_states(ISOCYANIDE, E=[5000, 10000, 20000, 30000], counting=kind)
        for kind in ("direct", "whitten-rabinovitch")
    )
    name = "CH3NC"
    assert list(direct.sums[name]) == [3920, 256580, 53611738, 2005153565]
    assert smooth.sums[name] == pytest.approx([3947.31, 256963, 53818200, 2011320000], rel=1e-4)
    assert smooth.densities[name] == pytest.approx([4.09832, 177.132, 22886.6, 625877], rel=1e-4)


def vibrations(loaded, T):
    """Q, E in kcal/mol and S in cal/mol/K, of the molecule and then of the transition state."""
    parts = [
        motion(s, "vibration") for s in kx.thermo_table(loaded, T=T, transition_states=True).species
    ]
    return [
        value
        for p in parts
        for value in (np.exp(p.ln_q[0]), p.U[0] / CALORIE / 1e3, p.S[0] / CALORIE)
    ]


@pytest.mark.parametrize(
    ("T", "expected", "threshold", "k_inf"),
    [
        (472.55, [3.8219, 1.7993, 6.4719, 2.4115, 1.3665, 4.6409], 37.894, 7.853e-5),
        (503.55, [4.3366, 2.0642, 7.0148, 2.6562, 1.589, 5.0969], 37.875, 9.7103e-4),
    ],
)
def test_the_thermal_quantities_of_the_isocyanide(T, expected, threshold, k_inf):
    assert vibrations(ISOCYANIDE, T) == pytest.approx(expected, rel=2e-3)
    assert kx.falloff(ISOCYANIDE, T=T, P=1e5).channels[0].k_inf == pytest.approx(k_inf, rel=2e-3)
    document = edited("methyl_isocyanide")
    del document["reactions"][0]["transition-state"]["energy"]
    document["reactions"][0]["measured-activation"] = {"Ea": "38.4 kcal/mol", "T": T}
    (rates,) = kx.rate_constants(load_text(json.dumps(document)), T=T).reactions
    assert rates.forward_barrier / CALORIE / 1e3 == pytest.approx(threshold, abs=1e-3)
    assert rates.Ea == pytest.approx(38400 * CALORIE)


def test_the_two_cyclopropanes():
    _, *rest = vibrations(kx.load("dichlorocyclopropane"), 697.6)
    assert rest == pytest.approx([9.3428, 22.812, 568.09, 10.131, 27.126], rel=1e-3)
    result = kx.falloff("methylcyclopropane")
    assert result.networks[0].barriers[0]["energy"] / CALORIE / 1e3 == pytest.approx(
        60.002, rel=2e-3
    )
    assert result.channels[0].k_inf == pytest.approx(0.002897, rel=2e-3)


@pytest.mark.parametrize(
    ("counting", "expected"),
    [
        ("direct", [-3.3815, -2.384, -1.4075, -0.5797, -0.1462, -0.0229, -0.0026, -0.0003]),
        (
            "whitten-rabinovitch",
            [-3.3291, -2.3326, -1.3647, -0.5692, -0.15, -0.0239, -0.0027, -0.0003],
        ),
        ("mixed", [-3.3798, -2.3822, -1.4058, -0.5785, -0.1457, -0.0228, -0.0026, -0.0003]),
    ],
)
def test_the_strong_collision_curve(counting, expected):
    result = kx.falloff(ISOCYANIDE, P="0.01 Torr:1e5 Torr:8:log", counting=counting)
    (channel,) = result.channels
    assert np.log10(channel.k[0] / channel.k_inf) == pytest.approx(expected, abs=0.02)
    assert result.networks[0].collision_frequency * TORR == pytest.approx(9076200, rel=1e-4)


def test_the_curve_passes_the_measurements_and_meets_its_limits():
    result = kx.falloff(ISOCYANIDE)
    assert (len(result.measured.P), result.measured.rms_log10 < 0.11) == (48, True)
    (channel,) = result.channels
    low, half = kx.falloff(ISOCYANIDE, P=[1e-4, channel.half_pressure[0]]).channels[0].k[0]
    assert low == pytest.approx(
        channel.k0[0] * 1e-4 / (1e3 * GAS_CONSTANT * 472.55), rel=1e-5, abs=0
    )
    assert half == pytest.approx(channel.k_inf[0] / 2, rel=1e-4)
    weaker = kx.falloff(ISOCYANIDE, P=2 * result.P, efficiency=0.5)
    assert weaker.channels[0].k == pytest.approx(channel.k, rel=1e-12, abs=0)


@pytest.mark.parametrize(
    ("name", "loaded", "P", "tolerance"),
    [
        ("methyl_isocyanide", WEAK, None, 0.015),
        ("hydroxyl_acetylene", OH, [1e3, 1e5, 1e7], 0.02),
        ("methoxy_cold", METHOXY, None, 0.03),
    ],
)
def test_networks_match_mesmer(name, loaded, P, tolerance):
    result = kx.falloff(loaded, P=P)
    channels = by_route(result)
    assert (channels.keys(), result.warnings) == (MESMER[name].keys(), ())
    for route, (expected, limit, exempt) in MESMER[name].items():
        to_mesmer = 1e3 / AVOGADRO if "+" in route[0] else 1
        counts = [[(T, P) not in exempt for P in result.P] for T in result.T]
        assert np.abs(channels[route].k * to_mesmer / expected - 1)[counts].max() <= tolerance
        assert (channels[route].k_inf is None) == (limit is None)
        assert limit is None or channels[route].k_inf * to_mesmer == pytest.approx(
            limit, rel=1e-4, abs=0
        )


def test_channels_start_with_the_reactions_as_written():
    written = [channel.equation for channel in kx.falloff(OH, T=800, P=1e5).channels[:3]]
    assert written == [reaction.equation.replace("<=>", "=>") for reaction in OH.reactions]


def test_elimination_agrees_with_dense_diagonalisation_where_that_can_be_trusted():
    loaded = load_text(json.dumps(edited("hydroxyl_acetylene", grain=150)))
    (network,), _ = find_networks(loaded)
    isotherm = Solver(loaded, network, loaded.falloff, 1300).isotherm(1300)
    ours, (from_wells, outside, separation) = isotherm.at(1e6), dense_coefficients(isotherm, 1e6)
    assert ours.k[:2, 2:] == pytest.approx(from_wells[:, 2:], rel=1e-4)
    assert ours.k[1, 0] == pytest.approx(from_wells[1, 0], rel=1e-4)
    assert ours.k[2, 3] == pytest.approx(outside[0, 1] / isotherm.node_weights[2], rel=1e-5)
    assert ours.separation == pytest.approx(separation, rel=0.02)


def test_the_grain_error_is_the_real_one():
    coarse, fine = (kx.falloff(WEAK, T=500, P=10, grain=grain).channels[0] for grain in (100, 5))
    assert coarse.grain_error == pytest.approx(abs(coarse.k[0, 0] / fine.k[0, 0] - 1), rel=0.3)


@pytest.mark.parametrize(
    "name", ["harmonic", "ladder", "cosine rotor", "Fourier rotor", "Morse, direct"]
)
def test_the_laplace_transform_of_the_density_is_the_partition_function(name):
    species = {**ONE_PARTITION_FUNCTION[name]}
    species["thermo"] = {**species["thermo"], "rotation": "classical"}
    counts = kx.count_states(mechanism(species), E="0:50000:50001")
    for T in (300, 1200):
        report = tabulate(species, T=T)
        transform = counts.densities[species["name"]] @ np.exp(-SECOND_RADIATION * counts.E / T)
        # Each quantum, level list and continuum is shared between two cells, at a known cost.
        beta = SECOND_RADIATION / T
        shared = 3 + (1 / np.expm1(beta * np.array(report.structure.frequencies))).sum()
        assert np.log(transform) == pytest.approx(
            (report.total.ln_q - motion(report, "translation").ln_q)[0], abs=shared * beta**2 / 8
        )


def test_k_of_e_is_the_sum_over_h_times_the_density():
    counts = kx.count_states(WEAK, E=[20000 - 13238, 20000])
    expected = 2.99792458e10 * counts.sums["TS of CH3NC => CH3CN"][0] / counts.densities["CH3NC"][1]
    assert counts.rates["CH3NC => CH3CN"] == pytest.approx([0, expected], rel=1e-6)


@settings(max_examples=6)
@given(
    st.floats(250, 900),
    st.sampled_from(["master", "strong"]),
    st.sampled_from(["active", "adiabatic"]),
)
def test_infinite_pressure_is_transition_state_theory_and_balance_holds_throughout(
    T, collisions, rotations
):
    result = kx.falloff(OH, T=T, P=[1e2, 1e6, 1e19], collisions=collisions, rotations=rotations)
    for channel, rates in zip(result.channels, kx.rate_constants(OH, T=T).reactions, strict=False):
        assert channel.k_inf == pytest.approx(rates.k, rel=1e-4, abs=0)
        assert channel.k[0, -1] == pytest.approx(rates.k[0], rel=1e-4, abs=0)
    G = {s.name: s.G[0] for s in kx.thermo_table(OH, T=T, concentration=1).species}
    channels = by_route(result)
    for (left, right), channel in channels.items():
        if (right, left) in channels:
            change = sum(G[name] for name in channel.products) - sum(
                G[name] for name in channel.reactants
            )
            ratio = channel.k[0] / channels[right, left].k[0]
            assert ratio == pytest.approx(np.exp(-change / (GAS_CONSTANT * T)), rel=1e-4, abs=0)


def barrierless(equation, law, **falloff):
    document = edited("hydroxyl_acetylene", **falloff)
    document["reactions"][0] = {"equation": equation, "rate-constant": law}
    return load_text(json.dumps(document))


@pytest.mark.parametrize("rotations", ["active", "adiabatic"])
@pytest.mark.parametrize("counting", ["direct", "mixed"])
@pytest.mark.parametrize(
    ("equation", "A", "b", "Ea"),
    [
        ("OH + C2H2 <=> HOCHCH", 3e10, 0, 0),
        ("OH + C2H2 <=> HOCHCH", 2e13, -1.2, 2),
        ("HOCHCH <=> OH + C2H2", 1e15, 0, 135),
        ("HOCHCH <=> OH + C2H2", 1e12, 0.8, 131),
    ],
)
def test_the_inverse_laplace_transform_returns_its_rate(equation, A, b, Ea, rotations, counting):
    loaded = barrierless(equation, {"A": A, "b": b, "Ea": f"{Ea} kJ/mol"}, rotations=rotations)
    result = kx.falloff(loaded, T=[300, 600, 900], P=[1e3, 1e19], counting=counting)
    expected = A * result.T**b * np.exp(-1e3 * Ea / (GAS_CONSTANT * result.T))
    assert result.channels[0].k_inf == pytest.approx(expected, rel=1e-4, abs=0)
    assert result.channels[0].k[:, 1] == pytest.approx(expected, rel=1e-3, abs=0)
    assert (result.channels[0].k[:, 0] < 0.9 * expected).all()


def test_a_dissociation_without_a_barrier_shifts_the_density():
    loaded = barrierless("HOCHCH <=> OH + C2H2", {"A": 1e15, "Ea": "12000 cm^-1"})
    counts = kx.count_states(loaded, E=[3000, 15000])
    low, high = counts.densities["HOCHCH"]
    assert counts.rates["HOCHCH => OH + C2H2"][1] == pytest.approx(1e15 * low / high, rel=1e-6)


def test_a_well_that_dissolves_is_named_and_has_no_rates():
    with pytest.warns(kx.KinetixWarning, match="HOCHCH and CH2CHO dissolved into products"):
        result = kx.falloff(OH, T=[1000, 1250, 2000], P=1e3)
    (network,), channels = result.networks, by_route(result)
    assert network.separation[:2, 0] == pytest.approx([0.01, 0.07], rel=0.1)
    assert [len(row[0]) for row in network.groups] == [2, 2, 0]
    for route, channel in channels.items():
        assert list(np.isnan(channel.k[:, 0])) == [False, False, bool({*route} & {*network.wells})]
        assert not (channel.k <= 0).any()


@pytest.mark.parametrize(
    ("loaded", "form", "ceiling"),
    [
        (WEAK, "troe", 0.16),
        (WEAK, "chebyshev", 0.003),
        (OH, "plog", 0.03),
        (METHYL, "plog", 0.04),
        (OH, "chebyshev", 0.005),
    ],
)
def test_exported_fits_hold_in_cantera_between_their_nodes(loaded, form, ceiling, tmp_path):
    result = kx.falloff(loaded, fit=form)
    kx.save(result.mechanism, tmp_path / "fit.yaml")
    gas, rng = ct.Solution(tmp_path / "fit.yaml"), np.random.default_rng(0)
    T = rng.uniform(result.T.min(), result.T.max(), 4)
    P = np.exp(rng.uniform(*np.log(result.P[[0, -1]]), 12))
    exact = by_route(kx.falloff(loaded, T=T, P=P))
    fitted = [channel for channel in result.channels if channel.fit]
    assert len(fitted) == gas.n_reactions
    for row, column in np.ndindex(len(T), len(P)):
        gas.TP = T[row], P[column]
        for channel, forward, reverse in zip(
            fitted, gas.forward_rate_constants, gas.reverse_rate_constants, strict=True
        ):
            left, right, error = (
                "+".join(channel.reactants),
                "+".join(channel.products),
                channel.fit["max_error"],
            )
            assert abs(forward / exact[left, right].k[row, column] - 1) <= error < ceiling
            assert not reverse or abs(reverse / exact[right, left].k[row, column] - 1) <= error


def test_an_exported_network_in_cantera_follows_simulate_on_the_original(tmp_path):
    result = kx.falloff(OH, fit="plog")
    kx.save(result.mechanism, tmp_path / "fit.yaml")
    state, times = (
        {"T": 777, "P": 3.3e5, "X": "OH:1e-4,C2H2:1e-2,N2:1"},
        [1e-7, 3e-7, 1e-6, 1e-4, 1e-3],
    )
    run, gas = kx.simulate(OH, **state, at=times), ct.Solution(tmp_path / "fit.yaml")
    gas.TPX = tuple(state.values())
    network = ct.ReactorNet([ct.IdealGasReactor(gas, energy="off", clone=False)])
    error = max(channel.fit["max_error"] for channel in result.channels if channel.fit)
    ours = np.array(list(run.concentrations.values())).T
    for time, row in zip(times, ours, strict=True):
        network.advance(time)
        assert (np.abs(gas.concentrations - row) <= error * ours.max(axis=0)).all()


def test_simulate_runs_at_the_pressure_dependent_rate():
    k = kx.falloff(ISOCYANIDE, P="3 Torr").channels[0].k[0, 0]
    run = kx.simulate(ISOCYANIDE, P="3 Torr", at=[1 / k])
    assert run.mole_fractions["CH3NC"][0] == pytest.approx(1 / np.e, rel=1e-6)


def test_an_adiabatic_run_follows_the_falloff_as_it_heats():
    document = edited("methyl_isocyanide")
    product = variant("methyl_isocyanide", energy="-8300 cm^-1")
    document["species"] += [{**product, "name": "CH3CN"}, entry("Ar")]
    loaded = load_text(json.dumps(document))
    run = kx.simulate(
        loaded, reactor="constant-volume", T=600, P=1e3, X="CH3NC:1,Ar:40", at="0:2:601"
    )
    assert (run.T[-1] > 660, run.warnings) == (True, ())
    slopes = -np.gradient(np.log(run.concentrations["CH3NC"]), run.time)
    for row in (5, 300, 550):
        k = kx.falloff(loaded, T=run.T[row], P=run.P[row]).channels[0].k[0, 0]
        assert slopes[row] == pytest.approx(k, rel=2e-3)


@pytest.mark.parametrize(
    ("falloff", "arguments", "message"),
    [
        ({"complex": {"sigma": 4.5}}, {}, r"yaml:\d+: `sigma` has no unit"),
        ({"energy-down": {"alpha": 200}}, {}, "`alpha` has no unit"),
        ({"bath": "Argon"}, {}, "bath gas 'Argon' is not known"),
        ({"colisions": "strong"}, {}, "Did you mean 'collisions'"),
        ({"T": []}, {}, "no temperature"),
        ({}, {"T": 20}, "beyond double precision"),
        ({}, {"efficiency": 0.5}, "for strong collisions"),
        ({}, {"fit": "troe"}, "lone well"),
    ],
)
def test_settings_that_cannot_work_are_refused(falloff, arguments, message):
    with pytest.raises(kx.InputError, match=message):
        kx.falloff(load_text(json.dumps(edited("hydroxyl_acetylene", **falloff))), **arguments)


def test_a_threshold_below_the_products_is_refused():
    with pytest.raises(kx.InputError, match="too low to reach both sides"):
        kx.falloff(barrierless("HOCHCH <=> OH + C2H2", {"A": 1e15, "Ea": "100 kJ/mol"}))
