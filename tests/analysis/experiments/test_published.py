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
