"""Species, kernels and escapes against dense linear algebra."""

from dataclasses import replace
from itertools import product

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.linalg import eigh

import kinetix as kx
from kinetix.constants import SECOND_RADIATION
from kinetix.theory.conventions import with_conventions
from kinetix.theory.rrkm import threads
from kinetix.theory.rrkm.master_equation import Solver
from kinetix.theory.rrkm.network import find_networks
from kinetix.theory.rrkm.solver import lumping
from tests.theory.dense import dense_coefficients, dense_matrix
from tests.theory.mess import by_name, imbalance, toy

TOY = toy()
TWO_EXPONENTIALS = ("250", "150 900", "Power            0.8", "Power 0.8 0.2\nFraction 0.9 0.1")
OWN_COLLISIONS = (
    "End ! W2",
    "EnergyRelaxation Exponential\nFactor[1/cm] 60\nPower 1\nEnd\nCollisionFrequency LennardJones\n"
    "Epsilons[K] 100 200\nSigmas[angstrom] 3 9\nMasses[amu] 40 45\nEnd\nEnd",
)
ESCAPE = ("End ! W2", "Escape Constant\nPseudoFirstOrderRateConstant[1/sec] 3e4\nEnd\nEnd")


def isotherm_of(mechanism, T):
    (network,), _ = find_networks(mechanism)
    return Solver(mechanism, network, mechanism.falloff, T).isotherm(T)


@pytest.mark.parametrize("changes", [(), TWO_EXPONENTIALS, OWN_COLLISIONS, ESCAPE])
@pytest.mark.parametrize(("T", "P"), [(700, 1e6), (1100, 1e3), (1400, 1e5), (2500, 1e3)])
def test_species_and_their_coefficients_are_those_of_a_full_diagonalisation(changes, T, P):
    isotherm = isotherm_of(toy("WellCutoff ", "! ", *changes), T)
    ours, (matrix, _, f, well) = isotherm.at(P), dense_matrix(isotherm, P)
    thermal = np.array([np.sqrt(f * (well == w) / f[well == w].sum()) for w in range(2)])
    is_chemical = 1 - ((thermal @ eigh(matrix)[1][:, :2]) ** 2).sum(axis=0) <= 0.2
    assert len(ours.groups) == np.cumprod(is_chemical).sum()
    from_wells, outside, separation = dense_coefficients(isotherm, P, ours.groups)
    heads = [group[0] for group in ours.groups]
    for row, group in enumerate(map(list, ours.groups)):
        # The grid's own sum stands in the dense coefficients, and the true one in ours.
        scale = isotherm.node_weights[group].sum() / isotherm.weights[:, group].sum()
        k = scale * ours.k[group[0], [*heads, *range(2, ours.k.shape[1])]]
        is_main = from_wells[row] > 1e-3 * -from_wells[row, row]
        assert k[is_main] == pytest.approx(from_wells[row, is_main], rel=1e-5)
    assert ours.k[2, 3] == pytest.approx(outside[0, 1] / isotherm.node_weights[2], rel=1e-5)
    assert ours.separation == pytest.approx(separation, rel=1e-3)


def test_wells_merge_and_then_dissolve_as_it_gets_hotter():
    result = kx.falloff(TOY, T=[400, 1100, 2500], P=1e3)
    assert [row[0] for row in result.networks[0].groups] == [
        (("W1",), ("W2",)),
        (("W1", "W2"),),
        (),
    ]
    document = {channel["name"]: channel for channel in result.to_dict()["channels"]}
    assert [k is None for (k,) in document["W2 -> P"]["k"]] == [False, True, True]
    assert [k is None for (k,) in document["W1 -> P"]["k"]] == [False, False, True]
    shares = np.nansum([c.branching for c in result.channels if c.name.startswith("R ->")], axis=0)
    assert shares == pytest.approx(1)


def test_species_can_be_fixed_by_hand():
    fixed = toy("Model\n", "DefaultReductionScheme W2+W1\nModel\n")
    assert kx.falloff(fixed, T=400, P=1e5).networks[0].groups == (((("W1", "W2"),),),)


@pytest.mark.parametrize(("threshold", "count"), [(-2, 2), (-1e4, 0), (3, 2), (30, 1)])
def test_ratios_of_eigenvalues_count_species_as_stated(threshold, count):
    isotherm = isotherm_of(toy("Max        0.2", f"Max {threshold}"), 700)
    L = eigh(dense_matrix(isotherm, 1e5)[0], eigvals_only=True)[:3]
    if threshold > 0:
        expected = (threshold * L[:2] <= L[2]).sum()
    else:
        expected = max([n for n in (1, 2) if L[n] > -threshold * L[n - 1]], default=0)
    assert len(isotherm.at(1e5).groups) == expected == count


@given(st.integers(0, 10_000))
def test_the_groups_are_the_best_of_all_splits(seed):
    random = np.random.default_rng(seed)
    totals, homes = random.uniform(1, 2, 6), np.array([0, 1, 2, *random.integers(0, 3, 3)])
    ideal = np.sqrt(totals) * (homes == np.arange(3)[:, None])
    overlaps = ideal / np.linalg.norm(ideal, axis=1, keepdims=True) + random.normal(0, 0.03, (3, 6))

    def score(groups):
        return sum(
            ((overlaps[:, g] @ np.sqrt(totals[g])) ** 2).sum() / totals[g].sum() for g in groups
        )

    splits = (
        [np.flatnonzero(np.array(s) == n) for n in range(3)] for s in product(range(3), repeat=6)
    )
    best = max(score(split) for split in splits if all(map(len, split)))
    assert score(lumping.cores(overlaps, totals, 0.0)) == pytest.approx(best)


def test_mess_kernel_and_each_wells_own_collisions_follow_their_formulas():
    T, isotherm = 600, isotherm_of(toy(*OWN_COLLISIONS), 600)
    assert isotherm.grain == pytest.approx(0.2 * T / SECOND_RADIATION)
    for well, alpha, cutoff in ((0, 250 * 2**0.8, 15), (1, 120, 10)):
        f = isotherm.weights[:, well]
        upper = int(np.flatnonzero(f)[0]) + 30
        exponents = np.arange(1, 31) * isotherm.grain / alpha
        steps = np.exp(-exponents) * (exponents < cutoff)
        A = 1 + (steps * (1 + f[upper] / f[upper - 1 :: -1][:30])).sum()
        wanted = isotherm.frequencies[well] * f[upper] / A
        assert isotherm.strengths[upper, well] == pytest.approx(wanted, rel=1e-12)
    assert isotherm.frequencies[1] / isotherm.frequencies[0] == pytest.approx(2.32, rel=0.02)


def test_the_downward_kernel_of_two_exponentials_is_normalised():
    isotherm = isotherm_of(
        toy(*TWO_EXPONENTIALS, "Model\n", "Model\nEnergyRelaxationFlags down\n"), 600
    )
    f, levels = isotherm.weights[:, 0], np.arange(len(isotherm.weights))
    distance, fluxes = np.subtract.outer(levels, levels), 0
    for port in (0, 2):
        fluxes += np.tril(
            isotherm.strengths[:, port, None] * isotherm.ratios[port] ** np.abs(distance)
        )
    rates = ((fluxes + np.tril(fluxes, -1).T) @ (f > 0))[40:] / f[40:]
    assert rates == pytest.approx(isotherm.frequencies[0], rel=1e-10)


def test_an_escape_takes_its_rate_from_a_cold_well():
    channels = by_name(kx.falloff(toy(*ESCAPE), T=300, P=1e7, conventions="kinetix"))
    assert channels["W2 -> W2_escape"].k == pytest.approx(3e4, rel=1e-3)
    assert channels["W1 -> W2_escape"].k == 0 < channels["R -> W2_escape"].k


@settings(max_examples=8)
@given(
    st.floats(250, 2000), st.floats(2, 8), st.sampled_from([(), OWN_COLLISIONS, TWO_EXPONENTIALS])
)
def test_with_our_conventions_every_pair_of_species_is_in_balance(T, log_P, changes):
    result = kx.falloff(toy(*changes), T=T, P=10**log_P, conventions="kinetix", grain=40)
    for name, channel in by_name(result).items():
        assert np.isnan(channel.k).all() or imbalance(result, name, 0, 0) < 1e-4


def test_the_two_conventions_agree_on_one_model():
    plain = toy("WellCutoff ", "! ", "Model\n", "Model\nEnergyRelaxationFlags down\n")
    ours = with_conventions(plain, "kinetix")
    on_mess_grid = replace(ours, falloff=plain.falloff)
    one, other = (by_name(kx.falloff(m, T=500, P=1e6, grain=10)) for m in (ours, on_mess_grid))
    for name in ("R -> W1", "W1 -> W2", "R -> P"):
        assert one[name].k == pytest.approx(other[name].k, rel=0.01)


def test_threads_change_nothing(monkeypatch):
    alone = kx.falloff(TOY)
    monkeypatch.setattr("kinetix.theory.rrkm.network._LARGE", 1)
    monkeypatch.setattr(threads, "available_cores", lambda: 4)
    assert kx.falloff(TOY).to_dict() == alone.to_dict()
