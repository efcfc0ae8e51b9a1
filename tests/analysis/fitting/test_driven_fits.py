"""Rate constants from experiments that were fed, stirred or heated, made from closed forms."""

import numpy as np
import pytest
from scipy.integrate import quad

import kinetix as kx
from kinetix.constants import GAS_CONSTANT
from tests.schemes import load_text, scheme

TIMES = np.linspace(10, 200, 12)
GUESS = scheme({"A => 2 B": 0.05})


def fitted_k(values, **settings):
    fit = kx.fit_rates(GUESS, {"time (s)": TIMES, "A (mol/L)": values}, free="1", **settings)
    return fit.parameters["k1"].value


def test_a_fed_batch():
    values = 0.01 / 0.02 * -np.expm1(-0.02 * TIMES) / (1 + 0.005 * TIMES)
    dosing = {"concentrations": "A:0", "volume": 1, "feed": "A:2 at 0.005"}
    assert fitted_k(values, **dosing) == pytest.approx(0.02, rel=1e-5)


def test_the_start_up_of_a_tank():
    values = 1 / 3 + 2 / 3 * np.exp(-0.03 * TIMES)
    flow = {"concentrations": "A:1", "reactor": "stirred", "residence_time": 100}
    assert fitted_k(values, **flow) == pytest.approx(0.02, rel=1e-5)


def test_a_gas_in_a_tube_still_expands():
    left = np.exp(-0.02 * TIMES)
    values = 100 / (GAS_CONSTANT * 300) * left / (2 - left)
    flow = {"X": "A:1", "T": 300, "P": 1e5, "reactor": "plug-flow"}
    assert fitted_k(values, **flow) == pytest.approx(0.02, rel=1e-5)


def test_one_ramp_gives_the_activation_energy():
    def k(t):
        return 1e10 * np.exp(-8e4 / GAS_CONSTANT / (310 + 0.25 * t))

    table = {"time (s)": TIMES, "A (mol/L)": [np.exp(-quad(k, 0, t)[0]) for t in TIMES]}
    guess = load_text(
        "elements: none\nreactions:\n"
        "- {equation: A => B, rate-constant: {A: 1e9, b: 0, Ea: 75 kJ/mol}}\n"
    )
    ramp = {"concentrations": "A:1", "temperature_history": "0:310,200:360"}
    fit = kx.fit_rates(guess, table, free_ea="1", **ramp)
    assert fit.parameters["Ea1"].value == pytest.approx(8e4, rel=1e-4)
