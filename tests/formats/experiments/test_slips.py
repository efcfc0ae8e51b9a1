"""Slips in a file that would change its score are mended, pointed out or refused."""

import numpy as np
import pytest

import kinetix as kx
from tests.formats.experiments.samples import CHEMKED, DELAY_TABLE, SHOCK, SPECIES_TABLE, read

SHOT = "# mixture: H2:4, O2:2, Ar:94\nT (K),P (atm),delay (us)\n1100,2,350\n"
PROFILE = """\
# apparatus: flow reactor
# mixture: H2:1, O2:1, N2:98
# P: 1 atm
# T: 920 K
time (ms),H2 (%),T (K)
0,1,920
10,0.9,925
20,0.4,960
"""
COMMON = "common-properties:\n"


@pytest.fixture(autouse=True)
def in_scratch_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize(
    ("text", "changes", "quantity"),
    [
        (DELAY_TABLE, ("uncertainty (%)", "uncertainty"), "delay"),
        (CHEMKED, ("uncertainty: 0.3", "uncertainty: 30"), "delay"),
        (SPECIES_TABLE, ("sigma H2O: 5 %", "uncertainty H2O: 5"), "H2O"),
    ],
)
def test_an_uncertainty_that_has_lost_its_percent_is_not_used(text, changes, quantity):
    experiment = read(text, *changes)
    assert np.isnan(experiment.series[quantity].uncertainty[0])
    assert "is absurd, and is not used" in str(experiment.warnings)


def test_a_profile_starts_from_its_stated_temperature_whatever_was_measured_along_it():
    experiment = read(PROFILE)
    assert [point.T for point in experiment.points] == [920] * 3 and not experiment.warnings


@pytest.mark.parametrize("text", [PROFILE, SPECIES_TABLE])
def test_an_open_reactor_takes_no_pressure_rise(text):
    experiment = read("# pressure rise: 2 %/ms\n" + text)
    assert not experiment.points[0].pressure_rise and "no pressure rise" in str(experiment.warnings)


@pytest.mark.parametrize(
    "mixture", ["H2:4%, O2:2 %, Ar:94%", "H2:40000 ppm, O2:0.02, Ar:balance", "H2:4 O2:2 Ar:94"]
)
def test_a_mixture_in_shares(mixture):
    point = read(SHOT, "H2:4, O2:2, Ar:94", mixture).points[0]
    assert point.mixture == pytest.approx({"H2": 0.04, "O2": 0.02, "Ar": 0.94}, rel=1e-12)


def test_a_column_headed_x_of_a_species():
    series = read(SPECIES_TABLE, ",H2O,", ",x(H2O),").series["H2O"]
    assert series.values.tolist() == [0.001, 0.008]


def test_a_misspelt_line_is_pointed_out():
    warnings = read("# presure rise: 2 %/ms\n# operator: me\n" + SHOT).warnings
    assert len(warnings) == 1 and "did you mean 'pressure rise'" in str(warnings[0])


def test_common_properties_may_name_anchors():
    assert read(CHEMKED, COMMON, f"{COMMON}  pressure-rise-a: &a [0.1 1/ms]\n").points


@pytest.mark.parametrize(
    ("text", "changes", "message"),
    [
        (CHEMKED, (COMMON, f"{COMMON}  pressure_rise: [0.1 1/ms]\n"), ":8: .*'pressure-rise'"),
        (SPECIES_TABLE, ("sigma H2 (ppm)", "sigma H2"), ":7: the sigma of H2 has no unit"),
        (DELAY_TABLE, ("2 %/ms", "-2 %/ms"), ":5: the pressure falls"),
        (SHOT, ("H2:4, O2:2, Ar:94", "4% H2, 2% O2, 94% Ar"), ":1: cannot read the mixture"),
        (SHOT, ("Ar:94", "Ar:balance"), ":1: nothing is left"),
        (SHOT, ("H2:4, O2:2, Ar:94", "H2:4%, O2:2%"), "adds up to 6 %"),
        (SHOCK, ('units="mole fraction"', 'units="mass fraction"'), "'mass fraction' are not read"),
    ],
)
def test_refusals(text, changes, message):
    with pytest.raises(kx.InputError, match=message):
        read(text, *changes)
