"""Ten published experiments against Cantera's simulations of them."""

from functools import cache

import numpy as np
import pytest
import yaml

import kinetix as kx
from tests.conftest import shared_folder

FILES = (
    *("butanol_shock", "heptane_shock_rise", "heptane_shock_two_stage", "hydrogen_rcm_single"),
    *("hydrogen_rcm_series", "syngas_shock_rise", "ammonia_shock", "syngas_no_jsr"),
    *("hydrogen_flow_profile", "co_flow_outlet"),
)


@cache
def index(name):
    return yaml.safe_load((shared_folder(name) / "index.yaml").read_text("utf-8"))[name]


@cache
def mechanism(key):
    files, folder = index("mechanisms")[key]["files"], shared_folder("mechanisms")
    return kx.load(folder / files["mechanism"], thermo=files["thermo"] and folder / files["thermo"])


@pytest.mark.parametrize("name", FILES)
def test_agrees_with_cantera(name):
    entry = index("experiments")[name]
    names = "n-butanol:nc4h9oh" if name == "butanol_shock" else None
    path, expected = shared_folder("experiments") / entry["file"], entry["cantera"]
    (file,) = kx.compare(mechanism(entry["mechanism"]), path, map=names).files
    assert (file.species, file.missing, {*file.notes}) == (entry["species"], 0, {""})
    assert file.measured.keys() == entry["measured"].keys()
    for quantity, values in entry["measured"].items():
        assert file.measured[quantity] == pytest.approx(values, rel=1e-6)
        # The index allows 0.5 % or more, for programs that differ in their details.
        assert file.simulated[quantity] == pytest.approx(expected[quantity], rel=2e-4)
    assert (file.time_shift or 0) == pytest.approx(expected.get("shift", 0), rel=1e-4)
    for key in expected.keys() & {"T_compressed", "P_compressed"}:
        assert getattr(file, key) == pytest.approx(np.array(expected[key]), rel=1e-3)


def heptane_shot(tmp_path, lines, T, atm, delay):
    path = tmp_path / "shot.csv"
    path.write_text(f"{lines}\nT (K),P (atm),delay (us)\n{T},{atm},{delay}\n")
    return kx.compare(mechanism("llnl_nheptane"), path, rtol=1e-5).files[0]


def test_the_flash_of_a_pyrolysis_is_no_ignition(tmp_path):
    X, times = "NC7H16:0.4,O2:2.2,AR:97.4", np.linspace(0, 1.5e-4, 1501)
    file = heptane_shot(tmp_path, f"# mixture: {X}\n# ignition: CH* d/dt max", 1715, 1.1, 154)
    state = {"reactor": "constant-volume", "T": 1715, "P": "1.1 atm", "X": X, "rtol": 1e-5}
    run = kx.simulate(mechanism("llnl_nheptane"), **state, at=times)
    slopes = np.gradient(run.mole_fractions["CH"], times)
    assert times[slopes.argmax()] < 2e-6
    assert file.simulated["delay"] == pytest.approx([times[100 + slopes[100:].argmax()]], rel=2e-3)
    assert "flashes" in file.notes[0]


def test_oh_that_goes_on_rising_with_the_pressure_does_not_hide_its_peak(tmp_path):
    lines = "# mixture: NC7H16:1.874,O2:20.62,N2:77.5\n# pressure rise: 2 %/ms\n# ignition: "
    peak, steepest = (
        heptane_shot(tmp_path, lines + rule, 809, 10.8, 2672).simulated["delay"]
        for rule in ("OH* max", "pressure d/dt max")
    )
    assert peak == pytest.approx(steepest, rel=2e-3)


def test_an_emitter_below_atol_is_still_followed():
    entry = index("experiments")["butanol_shock"]
    path, options = shared_folder("experiments") / entry["file"], {"rtol": 1e-4, "atol": 1e-9}
    result = kx.compare(mechanism(entry["mechanism"]), path, map="n-butanol:nc4h9oh", **options)
    assert result.files[0].simulated["delay"] == pytest.approx(entry["cantera"]["delay"], rel=2e-4)
