import numpy as np
import pytest

import kinetix as kx
from kinetix.thermo.polynomials import ConstantCp, Nasa7, Nasa9, Shomate

# Carbon dioxide from 298 to 1200 K in the NIST Chemistry WebBook.
CO2 = Shomate(
    (298, 1200), ((24.99735, 55.18696, -33.69137, 7.948387, -0.136638, -403.6075, 228.2431),)
)
MODELS = [
    CO2,
    ConstantCp(300, 1e4, 150, 29),
    Nasa7((200, 3000), ((3.5, 1e-3, -2e-7, 3e-11, -4e-15, -1000, 4),)),
    Nasa9((200, 3000), ((2e4, -300, 6, -1e-3, 1e-6, -1e-10, 2e-14, 700, -10),)),
]


def test_shomate_gives_the_janaf_values():
    assert CO2.cp(298.15) == pytest.approx(37.13, abs=0.01)
    assert CO2.h(298.15) == pytest.approx(-393522, abs=10)
    assert CO2.s(298.15) == pytest.approx(213.79, abs=0.01)


@pytest.mark.parametrize("model", MODELS)
def test_h_and_s_are_integrals_of_cp(model):
    T, step = np.linspace(300, 1200, 7), 1e-2
    assert (model.h(T + step) - model.h(T - step)) / (2 * step) == pytest.approx(model.cp(T))
    assert (model.g(T - step) - model.g(T + step)) / (2 * step) == pytest.approx(model.s(T))


def test_temperatures_must_rise():
    with pytest.raises(kx.InputError, match="do not rise"):
        Nasa7((1000, 300), ((1.0,) * 7,))
