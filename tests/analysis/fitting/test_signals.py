"""Shares and absorbances, made from the closed form of A -> B -> C."""

import numpy as np
import pytest

import kinetix as kx
from kinetix.errors import InputError

pytestmark = pytest.mark.filterwarnings("ignore::kinetix.errors.KinetixWarning")

K1, K2, START = 0.02, 0.005, 1e-4
TIME = np.linspace(20, 500, 16)
SERIES = kx.parse("A -> B, k = 0.01\nB -> C, k = 0.003")


def amounts(t=TIME):
    a, b = np.exp(-K1 * t), K1 / (K2 - K1) * (np.exp(-K1 * t) - np.exp(-K2 * t))
    return START * np.array([a, b, 1 - a - b])


def shares(seed, factors=(1, 1.5, 0.6), scatter=0.02, names="ABC"):
    areas = (np.array(factors)[:, None] * amounts())[: len(names)]
    areas *= 1 + scatter * np.random.default_rng(seed).standard_normal(areas.shape)
    areas *= 100 / areas.sum(axis=0)
    return {"time (s)": TIME, **{f"{n} (area %)": v for n, v in zip(names, areas, strict=True)}}


def spectra(seed, scatter=0.003, length=1.0):
    t = np.append(0, TIME)
    values = length * np.array([[9000, 2000, 0], [500, 7000, 3000]]) @ amounts(t)
    values += scatter * np.random.default_rng(seed).standard_normal(values.shape)
    return {"time (s)": t, "A (300 nm)": values[0], "A (420 nm)": values[1]}


def fit(table, mechanism=SERIES, free="all", **options):
    return kx.fit_rates(mechanism, table, free=free, concentrations={"A": START}, **options)


def values(result):
    return {n: each.value for n, each in {**result.parameters, **result.coefficients}.items()}


@pytest.mark.parametrize("response", ["B:1.5,C:0.6", {"B": "fit", "C": "fit"}])
def test_exact_shares_give_the_constants_back(response):
    found = values(fit(shares(0, scatter=0), response=response))
    truth = {"k1": K1, "k2": K2, "response of B": 1.5, "response of C": 0.6}
    assert found == pytest.approx({name: truth[name] for name in found}, rel=1e-4, abs=0)


def test_only_the_ratios_in_a_row_count():
    table = shares(0, scatter=0)
    table = {name: v * (0.8 if "%" in name else 1) for name, v in table.items()}
    table["B (area %)"][3] = np.nan
    result = fit(table, response="B:1.5,C:0.6")
    assert values(result) == pytest.approx({"k1": K1, "k2": K2}, rel=1e-4, abs=0)
    assert "add up to 80 %" in str(result.warnings[0])


def test_exact_absorbances_give_constants_and_coefficients_back():
    table = spectra(0, scatter=0, length=0.2)
    table["abs 420 (mAU)"] = 1000 * table.pop("A (420 nm)")
    result = fit(table, absorption="A:fit,B:fit,C:fit,C@300:0", path_length="2 mm")
    truth = [K1, K2, 9000, 2000, 500, 7000, 3000]
    assert list(values(result).values()) == pytest.approx(truth, rel=1e-4, abs=0)
    assert any("the other way round" in str(notice) for notice in result.warnings)
    columns = result.to_columns()
    assert columns["observed as given"][-1] == pytest.approx(table["abs 420 (mAU)"][-1])
    assert set(columns["observed (mol/L)"]) == {None}


def scores(fits, truth):
    """Each error over the half-width of its interval, which is about two standard deviations."""
    found = [{**each.parameters, **each.coefficients} for each in fits]
    return np.array(
        [[2 * (f[n].value - v) / (f[n].high - f[n].low) for n, v in truth.items()] for f in found]
    )


@pytest.mark.parametrize("kind", ["two shares", "three shares", "absorbances"])
def test_intervals_are_honest(kind):
    """Two shares counted as two measurements would give a spread of 0.7."""
    truth, seeds = {"k1": K1, "k2": K2}, range(20)
    if kind == "absorbances":
        fits = [fit(spectra(seed), absorption="A:fit,B:fit,C:fit") for seed in seeds]
        truth |= {"epsilon of B at 420 nm": 7000, "epsilon of C at 300 nm": 0}
    elif kind == "two shares":
        fits = [fit(shares(seed, names="AB"), response="B:1.5") for seed in seeds]
    else:
        fits = [fit(shares(seed), response="B:1.5,C:fit") for seed in seeds]
        truth |= {"response of C": 0.6}
    assert 0.35 < np.sqrt(np.mean(scores(fits, truth) ** 2)) < 0.62
    assert sum(each.is_poor for each in fits) <= 1


def test_a_baseline_cannot_be_told_from_species_that_all_absorb():
    result = fit(spectra(1), absorption="A:fit,B:fit,C:fit,baseline:fit")
    assert set(result.undetermined) == set(result.coefficients)
    assert result.parameters["k1"].low < K1 < result.parameters["k1"].high


def test_a_branch_that_is_not_seen_leaves_a_response_open():
    branched = kx.parse("A -> B, k = 0.01\nA -> C, k = 0.01")
    a = np.exp(-K1 * TIME) * (1 + 0.01 * np.random.default_rng(0).standard_normal(len(TIME)))
    b = 0.4 * (1 - np.exp(-K1 * TIME))
    table = {"time": TIME, "A (%)": 100 * a / (a + b), "B (%)": 100 * b / (a + b)}
    assert "response of B" in fit(table, branched, response="B:fit").undetermined


def test_shares_at_time_zero_are_checked_against_the_start():
    table = {
        n: np.append(first, v)
        for (n, v), first in zip(shares(0).items(), (0, 70, 30, 0), strict=True)
    }
    result = fit(table, response="B:1.5,C:0.6")
    assert any("A is 70 % at time 0" in str(notice) for notice in result.warnings)
    assert result.experiments[0].initial == {"A": START}


def test_absorbances_beside_concentrations_wait_to_be_asked_for():
    result = fit({"time": TIME, "B": amounts()[1], "Abs": TIME})
    assert "absorbances are not used" in str(result.warnings[0])
    assert set(result.experiments[0].quantity) == {"concentration"}


@pytest.mark.parametrize(
    ("table", "options", "message"),
    [
        (shares(0, names="A"), {}, "one share has no total"),
        (shares(0), {"response": "A:fit,B:fit,C:fit"}, "not all can be fitted"),
        (shares(0), {"response": "B:0"}, "above zero"),
        (shares(0, names="AB"), {"response": "C:2"}, "no column of shares"),
        (shares(0), {"absorption": "A:1"}, "no column holds absorbances"),
        (spectra(0), {}, "nothing is said to absorb"),
        (spectra(0), {"absorption": "A@310:5"}, "no column is at the wavelength"),
        (spectra(0), {"absorption": "A:-5"}, "negative"),
        ({"time": TIME, "A420 (%)": TIME}, {"absorption": "A:5"}, "not a unit of this absorbance"),
    ],
)
def test_refusals(table, options, message):
    with pytest.raises(InputError, match=message):
        fit(table, **options)
