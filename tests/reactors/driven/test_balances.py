"""The Jacobian of every open and driven reactor against differences, and what they conserve."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import kinetix as kx
from kinetix.numerics.integrators.problem import probe
from kinetix.numerics.sparsity import entry_variables
from kinetix.reactors.run import workspace_for
from kinetix.reactors.simulate import read_case
from tests.schemes import scheme

HYDROGEN = kx.load("h2o2.yaml")
SOLUTION = scheme({"A + B => C": 2.0, "2 C => A": 0.7, "C + M => B + M": 0.3})
GAS = {"P": 1e5, "X": "H2:2,O2:1,N2:3,AR:1"}
HOT = {"T": 1100, **GAS}
WALL = {"heat_transfer": 3e7, "wall_temperature": 500}
STIRRED = {"residence_time": 1e-5, "filled_with": "inlet"}
LIQUID = {"concentrations": "A:1,B:0.5"}
REACTORS = {
    "stirred": (HYDROGEN, {**HOT, **STIRRED, "reactor": "stirred"}),
    "stirred, cooled": (HYDROGEN, {**HOT, **STIRRED, **WALL, "reactor": "stirred-adiabatic"}),
    "piston": (HYDROGEN, {**HOT, **WALL, "volume_history": "0:1,2us:0.5"}),
    "isothermal piston": (
        HYDROGEN,
        {**HOT, "reactor": "isothermal", "volume_history": "0:1,2us:0.5"},
    ),
    "pressure rise": (HYDROGEN, {**HOT, **WALL, "pressure_rise": 1e6}),
    "wall": (HYDROGEN, {**HOT, **WALL}),
    "ramp": (HYDROGEN, {**GAS, "temperature_history": "0:1100,1ms:1500"}),
    "tube": (HYDROGEN, {**GAS, "temperature_profile": "0:1100,1mm:1500", "velocity": 50}),
    "dosed": (SOLUTION, {**LIQUID, "volume": 1, "feed": "B:2 at 0.3", "hold": "A", "time": 1}),
    "tank": (SOLUTION, {**LIQUID, "reactor": "stirred", "residence_time": 2, "hold": "B"}),
}


def linearised(workspace, y):
    f, entries = np.zeros_like(y), np.zeros_like(workspace.state.jacobian)
    probe(workspace.state.system, y, f, entries)
    bordered = np.zeros((len(y) + 1,) * 2)
    bordered[entry_variables(workspace.pattern)] = entries
    return f, bordered[:-1, :-1] + np.outer(bordered[:-1, -1], bordered[-1, :-1])


@pytest.mark.parametrize("name", REACTORS)
@settings(max_examples=8)
@given(seed=st.integers(0, 2**32))
def test_the_jacobian_is_that_of_differences(name, seed):
    mechanism, arguments = REACTORS[name]
    case, rng = read_case(mechanism, arguments), np.random.default_rng(seed)
    workspace = workspace_for(case)
    workspace.restart(case)
    y = workspace.state.y.copy()
    y[:-3] = case.total * 10 ** rng.uniform(-3, -0.5, len(y) - 3)
    y[-3], y[-1] = rng.uniform(0.5, 1.5), y[-1] * rng.uniform(1, 1.5)
    jacobian = linearised(workspace, y)[1]
    steps = np.diag(1e-5 * y)
    changes = [linearised(workspace, y + d)[0] - linearised(workspace, y - d)[0] for d in steps]
    workspace.give_back()
    ours, differences = jacobian * y, np.transpose(changes) / 2e-5
    assert (abs(ours - differences) <= 1e-7 * abs(differences).max(axis=1, keepdims=True)).all()
    assert abs(ours[-3:]).any() or not case.kind.is_adiabatic


def atoms(run):
    return {
        element: run.volume
        * sum(s.composition.get(element, 0) * run.concentrations[s.name] for s in HYDROGEN.species)
        for element in HYDROGEN.elements
    }


@pytest.mark.parametrize("name", [name for name in REACTORS if REACTORS[name][0] is HYDROGEN])
@settings(max_examples=4)
@given(P=st.floats(1e4, 3e6), method=st.sampled_from(["radau", "bdf"]))
def test_every_element_is_conserved(name, P, method):
    arguments = {**REACTORS[name][1], "P": P, "method": method}
    if name != "tube":
        arguments["time"] = 2e-6 if name == "pressure rise" else 2e-4
    for amounts in atoms(kx.simulate(HYDROGEN, **arguments)).values():
        assert amounts == pytest.approx(amounts[0], rel=1e-9)


@settings(max_examples=6)
@given(T=st.floats(300, 1100), time=st.floats(1e-4, 1.0), filling=st.sampled_from(["inlet", None]))
def test_an_adiabatic_stirred_reactor_keeps_the_enthalpy_of_its_inlet(T, time, filling):
    flow = {"reactor": "stirred-adiabatic", "residence_time": time, "filled_with": filling}
    run = kx.simulate(HYDROGEN, T=T, **GAS, **flow, time=5 * time)
    inlet = kx.simulate(HYDROGEN, T=T, **GAS, at=[0, 1e-12]).concentrations
    species = HYDROGEN.species
    H = run.volume * sum(s.thermo.h(run.T) * run.concentrations[s.name] for s in species)
    H_in = sum(s.thermo.h(T) * inlet[s.name][0] for s in species)
    # That of a twentieth of a kelvin; the two ranges of a fit do not meet exactly.
    assert pytest.approx(H_in, abs=0.05 * 30 * sum(c[0] for c in inlet.values())) == H
