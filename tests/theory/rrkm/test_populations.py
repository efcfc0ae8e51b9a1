import numpy as np
import pytest
from scipy.integrate import solve_ivp
from scipy.linalg import expm

import kinetix as kx
from kinetix.theory.rrkm.master_equation import Solver
from kinetix.theory.rrkm.network import find_networks
from tests.theory.dense import dense_matrix
from tests.theory.mess import by_name, toy

TOY = toy()


@pytest.mark.parametrize("start", ["W2", "OH + CO"])
def test_without_rate_coefficients_they_follow_a_dense_solution(start):
    T, P, times = 2500, 1e4, [0, 1e-13, 1e-12, 1e-10, 1e-9, 1e-8, 1e-7]
    result = kx.falloff(TOY, T=T, P=P, populations=start, times=times)
    assert result.networks[0].groups == (((),),)
    (network,), _ = find_networks(TOY)
    isotherm = Solver(TOY, network, TOY.falloff, T).isotherm(T, is_whole=True)
    matrix, F, f, well = dense_matrix(isotherm, P)
    generator = np.zeros((len(f) + 2,) * 2)
    generator[:, : len(f)] = np.vstack([-matrix * np.sqrt(f[:, None] / f), F.T / f])
    first = np.append(f * (well == 1) if start == "W2" else F[:, 0], [0, 0])
    for number, time in enumerate(times):
        state = expm(generator * time) @ first / first.sum()
        expected = [*np.bincount(well, state[:-2]), *state[-2:]]
        ours = [result.populations.fractions[name][0, 0, number] for name in network.names]
        assert ours == pytest.approx(expected, abs=1e-8)


@pytest.mark.parametrize(("conventions", "tolerance"), [("kinetix", 1e-4), ("mess", 3e-3)])
@pytest.mark.parametrize("T", [150, 400])
def test_with_rate_coefficients_they_follow_those(T, conventions, tolerance):
    """At 150 K the times reach far beyond where a dense solution has any digit left."""
    whole = toy("WellCutoff ", "! ")
    result = kx.falloff(whole, T=T, P=1e6, conventions=conventions)
    names, channels = ["W1", "W2", "R", "P"], by_name(result)
    rates = np.zeros((4, 4))
    for a, b in ((a, b) for a in range(2) for b in range(4) if a != b):
        rates[[b, a], a] += channels[f"{names[a]} -> {names[b]}"].k[0, 0] * np.array([1, -1])
    times = np.array([0.3, 1, 10, 1e3]) / -rates[1, 1]
    found = kx.falloff(whole, T=T, P=1e6, conventions=conventions, populations="W2", times=times)
    expected = solve_ivp(
        lambda _, y: rates @ y, (0, times[-1]), [0, 1, 0, 0], "Radau", times, rtol=1e-8, atol=1e-12
    )
    ours = np.array([found.populations.fractions[name][0, 0] for name in names])
    assert ours == pytest.approx(expected.y, abs=tolerance)


def test_a_pulse_of_complexes_divides_as_the_bimolecular_rates_do():
    result = kx.falloff(TOY, T=300, P=1e6, populations="R", times=[1e-8], conventions="kinetix")
    channels, shares = by_name(result), result.populations.fractions
    capture = channels["R -> W1"].k_inf[0]
    assert shares["P"][0, 0, 0] == pytest.approx(channels["R -> P"].k[0, 0] / capture, rel=1e-3)
    assert shares["W1"][0, 0, 0] + shares["W2"][0, 0, 0] == pytest.approx(
        (channels["R -> W1"].k[0, 0] + channels["R -> W2"].k[0, 0]) / capture, rel=1e-3
    )


def test_the_usual_times_cover_the_reaction_and_nothing_is_lost():
    result = kx.falloff(TOY, T=900, P=1e5, populations="W1")
    shares = result.populations.fractions
    assert sum(shares.values()) == pytest.approx(1, abs=1e-8)
    assert (shares["W1"][0, 0, 0] > 0.99, shares["W1"][0, 0, -1] < 1e-3) == (True, True)
    assert list(result.to_columns())[:4] == ["T (K)", "P (Pa)", "time (s)", "share of W1"]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"populations": "W3"}, "no well or entrance"),
        ({"times": [1]}, "times are for populations"),
        ({"populations": "W1", "times": [-1]}, "each 0 or from"),
        ({"populations": "W1", "collisions": "strong"}, "need the master equation"),
        ({"units": "kg"}, "no unit of pressure"),
        ({"conventions": "mesmer"}, "mess"),
        ({"rotations": "adiabatic"}, "cannot be set apart"),
    ],
)
def test_what_cannot_be_done_is_refused(arguments, message):
    with pytest.raises(kx.InputError, match=message):
        kx.falloff(TOY, T=500, P=1e5, **arguments)
