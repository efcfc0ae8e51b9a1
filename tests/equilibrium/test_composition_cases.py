"""The textbook's compositions and solutions, through files as a user would write them."""

import json
from pathlib import Path

import numpy as np
import pytest
import yaml

import kinetix as kx
from kinetix.constants import GAS_CONSTANT
from tests.schemes import load_text

CASES = yaml.safe_load((Path(__file__).parent / "composition_cases.yaml").read_text("utf-8"))
GASES = [name for name, case in CASES.items() if "feed_mol" in case["inputs"]]


def gas_file(inputs, thermo):
    weights = inputs["atomic_masses_u"].items()
    document = {
        "elements": [{"symbol": symbol, "atomic-weight": weight} for symbol, weight in weights],
        "species": [{"name": name, "thermo": thermo(name)} for name in inputs["species"]],
    }
    return load_text(json.dumps(document))


def atomisation(inputs, name):
    if name not in inputs["atomisation_Kp"]:
        return {"model": "atomisation"}
    return {
        "model": "atomisation",
        "T": inputs["T_K"],
        "Kp": inputs["atomisation_Kp"][name],
        "reference-pressure": f"{inputs['standard_pressure_Pa']} Pa",
    }


def constant_cp(inputs, name):
    """The same constants as a Gibbs energy, with the case's heat capacity at its temperature."""
    T, motions = inputs["T_K"], inputs["heat_capacity"][name]
    y = np.array(motions["vibrational_temperatures_K"]) / T
    cp = motions["translation_rotation_Cp_over_R"] + sum((y / 2 / np.sinh(y / 2)) ** 2)
    return {
        "model": "constant-cp",
        "T0": T,
        "h0": f"{GAS_CONSTANT * T * np.log(inputs['atomisation_Kp'].get(name, 1))} J/mol",
        "cp0": f"{GAS_CONSTANT * cp} J/mol/K",
        "reference-pressure": f"{inputs['standard_pressure_Pa']} Pa",
    }


@pytest.mark.parametrize(
    ("case", "thermo"),
    [(case, atomisation) for case in GASES]
    + [(case, constant_cp) for case in GASES if "heat_capacity" in CASES[case]["inputs"]],
)
def test_gases(case, thermo):
    inputs, expected = CASES[case]["inputs"], dict(CASES[case]["expected"])
    mechanism = gas_file(inputs, lambda name: thermo(inputs, name))
    result = kx.equilibrate(mechanism, T=inputs["T_K"], P=inputs["P_Pa"], X=inputs["feed_mol"])
    fractions = {name: values[0] for name, values in result.mole_fractions.items()}
    assert fractions == pytest.approx(expected.pop("mole_fractions"), rel=1e-6, abs=0)
    found = {
        "molar_mass_g_per_mol": result.molar_mass,
        "moles_per_mole_feed": result.gas_amount,
        "density_kg_per_m3": result.density,
        "conversion": next(iter(result.conversion.values()), None),
        "gas_constant_kJ_per_kg_K": GAS_CONSTANT / result.molar_mass,
        "frozen_cp_kJ_per_kg_K": result.cp_frozen / 1e3,
        "frozen_cv_kJ_per_kg_K": result.cp_frozen / result.gamma_frozen / 1e3,
        "frozen_gamma": result.gamma_frozen,
        "frozen_sound_speed_m_per_s": result.sound_speed_frozen,
    }
    for key, value in expected.items():
        if key.startswith("frozen") and thermo is atomisation:
            assert np.isnan(found[key][0])
        else:
            assert found[key][0] == pytest.approx(value, rel=1e-6, abs=0), key
    is_sooty = case.startswith(("ch4", "exercise-1", "exercise-2"))
    assert any("C(gr) was left out" in str(notice) for notice in result.warnings) == is_sooty


@pytest.mark.parametrize("case", [name for name in GASES if name.startswith("exercise")])
def test_the_exercises_need_no_file(case):
    inputs, expected = CASES[case]["inputs"], CASES[case]["expected"]["mole_fractions"]
    products = [name.replace("C2H2", "acetylene") for name in expected]
    result = kx.equilibrate(
        T=inputs["T_K"], P=inputs["P_Pa"], X=inputs["feed_mol"], products=products
    )
    found = np.ravel(list(result.mole_fractions.values()))
    assert found == pytest.approx(list(expected.values()), rel=1e-6, abs=0)


@pytest.mark.parametrize("case", [name for name in CASES if name not in GASES])
def test_solutions(case):
    inputs, expected = CASES[case]["inputs"], CASES[case]["expected"]

    def equation(counts):
        sides = ([name for name, n in counts.items() if n == sign] for sign in (-1, 1))
        return " = ".join(" + ".join(side) for side in sides)

    salts = inputs["spectator_ions_mol_per_L"]
    block = {
        "equilibria": [
            {"equation": equation(entry["reaction"]), "K": entry["K"]}
            for entry in inputs["equilibria"]
        ],
        "concentrations": {"CN-": 0.1, "NH3": 0.1, "HS-": 0.1, **salts},
    }
    result = kx.speciate(load_text(json.dumps({"solution": block})))
    for name, value in expected["concentrations_mol_per_L"].items():
        assert result.concentrations[name][0] == pytest.approx(value, rel=1e-6, abs=0)
    assert result.pH[0] == pytest.approx(expected["pH"], abs=1e-4)
    remarks = [notice.message[:48] for notice in result.warnings]
    assert remarks == ([] if salts else ["what is dissolved has a net charge of -0.2 mol/L"])
