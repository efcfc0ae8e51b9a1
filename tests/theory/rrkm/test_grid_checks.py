"""What is said when MESS's grid cannot hold the answer."""

import re

import pytest

import kinetix as kx
from tests.theory.mess import TOY, by_name, toy

pytestmark = pytest.mark.filterwarnings("ignore::kinetix.errors.KinetixWarning")


def said(result):
    return "\n".join(map(str, result.warnings))


def test_the_usual_grid_gets_no_warning():
    assert said(kx.falloff(toy())) == ""


@pytest.mark.parametrize(
    ("old", "new", "T", "name"),
    [
        ("WellCutoff", "WellCutoff 5 !", 200, "W1 -> W2"),
        ("ExcessEnergyOverTemperature", "ExcessEnergyOverTemperature 2 !", 600, "W2 -> P"),
    ],
)
def test_the_share_of_the_flux_is_that_of_the_limit_which_is_reached(old, new, T, name):
    result = kx.falloff(toy(old, new), T=T, P=1e16)
    share, equation = re.search(r"only (\S+) % of the flux of (.*), so", said(result)).groups()
    channel = by_name(result)[name]
    assert equation == channel.equation.replace("=>", "<=>")
    assert float(share) / 100 == pytest.approx(channel.k[0, 0] / channel.k_inf[0], rel=0.04)


def test_a_barrier_below_its_well_is_named_as_the_cause():
    result = kx.falloff(toy("ZeroEnergy[kcal/mol] 2", "ZeroEnergy[kcal/mol] -23"), T=400, P=1e5)
    assert "states below the well" in said(result)


@pytest.mark.parametrize("grain", [240, 260])
def test_a_grain_wider_than_the_step_down(grain):
    result = kx.falloff(toy(), T=300, P=1e5, grain=grain)
    assert ("wider than the mean step down of 250" in said(result)) == (grain > 250)


def test_wells_that_only_a_bimolecular_joins_have_an_exact_zero():
    between = TOY[TOY.index("  Barrier B1") : TOY.index("  Barrier B2")]
    result = kx.falloff(toy(between, "", "B2 W2 P", "B2 W2 R"), T=400, P=1e5)
    assert by_name(result)["W1 -> W2"].k[0, 0] == 0 and "told from zero" not in said(result)
