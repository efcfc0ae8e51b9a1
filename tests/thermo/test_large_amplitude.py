"""Tabulated and coupled rotors, against the separate rotors that they reduce to."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.interpolate import Akima1DInterpolator

from kinetix.thermo.geometry import ROTATION_FACTOR, Geometry
from kinetix.thermo.internal_rotation import InternalRotor
from kinetix.thermo.large_amplitude.coupled_rotors import CoupledRotors, Torsion, TorsionalSurface
from kinetix.thermo.large_amplitude.tabulated_rotor import (
    Potential,
    TabulatedRotor,
    values_of_series,
)
from kinetix.thermo.rotation import ClassicalRotor

T = np.array([300.0, 1000.0, 2500.0])


def series_at(cosines, sines, x):
    waves = np.outer(x, np.arange(1, len(cosines) + 1))
    return np.cos(waves) @ cosines + np.sin(waves) @ sines


@given(st.lists(st.integers(0, 3000), min_size=2, max_size=13))
def test_the_series_passes_through_every_point(values):
    x = 2 * np.pi * np.arange(len(values)) / len(values)
    found = series_at(*Potential(tuple(values)).series(1), x)
    assert found + np.mean(values) == pytest.approx(values, abs=0.1)


def test_a_fourier_expansion_comes_back():
    cosines, sines = Potential(values_of_series([500, -300, 20, -150])).series(2)
    assert (*cosines, *sines) == pytest.approx((-300, -150, 20, 0), abs=1e-9)


def test_the_spline_is_akimas():
    angles, energies = (
        np.array([0, 15, 40, 60, 85, 100.0]),
        np.array([0, 250, 900, 1100, 600, 200.0]),
    )
    spline = Akima1DInterpolator(
        np.concatenate([angles + 120 * n for n in (-1, 0, 1)]), np.tile(energies, 3)
    )
    expected = spline(np.arange(11) * 120 / 11)
    series = Potential(tuple(energies), tuple(angles), 10).series(3)
    found = series_at(*series, 2 * np.pi * np.arange(11) / 11)
    assert found + expected.mean() == pytest.approx(expected, abs=0.05)


@pytest.mark.parametrize(("constant", "symmetry"), [(5.5, 3), (0.4, 1), (19.0, 2)])
def test_states_of_one_period_stand_for_all(constant, symmetry):
    def spread(terms):
        return tuple(np.kron(terms, np.arange(symmetry) == symmetry - 1))

    cosines, sines = (-700.0, 150.0), (60.0, -90.0)
    ours = TabulatedRotor(constant, symmetry, cosines, sines)
    every = InternalRotor(constant, symmetry, spread(cosines), spread(sines))
    # Each finds the bottom of the potential on a grid of its own.
    assert ours.zero_point == pytest.approx(every.zero_point, abs=1e-3)
    assert ours.terms(T).log_q == pytest.approx(every.terms(T).log_q, abs=1e-4)


def propeller(mass, tops):
    """Threefold tops at right angles on a frame so heavy that they do not feel each other."""
    frame = [(0, 0, 0), (1.5, 0, 0), (0, 1.5, 0), (-3, -2, 4), (-4, -3, -5)]
    turn = [(np.cos(a), np.sin(a)) for a in 2 * np.pi * np.arange(3) / 3]
    blades = [(2, u, v) for u, v in turn] + [(u, 4, v) for u, v in turn]
    geometry = Geometry((*frame, *blades), (*[1e5] * 5, *[mass] * 6))
    return geometry, [Torsion((1, 2), (6, 7, 8), 3, 6), Torsion((1, 3), (9, 10, 11), 3, 6)][:tops]


@pytest.mark.parametrize(
    ("mass", "tops", "tolerance"), [(1, 1, 2e-3), (1, 2, 3e-3), (300, 2, 3e-3)]
)
def test_rotors_that_are_not_coupled_multiply(mass, tops, tolerance):
    geometry, torsions = propeller(mass, tops)
    barriers, wave = [1100.0, 2600.0][:tops], (1 - np.cos(np.arange(6) * np.pi / 3)) / 2
    grid = barriers[0] * wave if tops == 1 else np.add.outer(*np.outer(barriers, wave))
    coupled = CoupledRotors(TorsionalSurface(tuple(torsions), tuple(grid.ravel())), geometry)
    parts = [InternalRotor(ROTATION_FACTOR / (3 * mass), 3, (0, 0, -V / 2)) for V in barriers]
    whole = ClassicalRotor(tuple(ROTATION_FACTOR / moment for moment in geometry.moments()), 1)
    assert coupled.zero_point == pytest.approx(sum(part.zero_point for part in parts), abs=0.1)
    expected = sum(part.terms(T).log_q for part in (*parts, whole))
    assert coupled.terms(T).log_q == pytest.approx(expected, abs=tolerance)
