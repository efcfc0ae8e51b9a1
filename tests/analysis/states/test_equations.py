"""SciPy's solvers on `kx.equations`, against Cantera and `simulate`."""

import cantera as ct
import numpy as np
import pytest
from scipy.integrate import solve_ivp

import kinetix as kx

METHANE = {"T": 1500, "P": 101325, "X": "CH4:1,O2:2,N2:7.52"}
METHODS = ["BDF", "Radau", "LSODA"]


def solved(ode, end, method, jacobian=None):
    tolerances = {"rtol": 1e-8, "atol": ode.atol}
    found = solve_ivp(ode.rhs, (0, end), ode.y0, method, jac=jacobian or ode.jacobian, **tolerances)
    assert found.success
    return found.y


@pytest.mark.parametrize("method", METHODS)
def test_hydrogen_bromide(method):
    bromide = kx.load("hydrogen_bromide.yaml")
    ode, run = kx.equations(bromide), kx.simulate(bromide, qss="off", time=0.01, rtol=1e-11)
    assert ode.names == bromide.species_names
    expected = [values[-1] for values in run.concentrations.values()]
    assert solved(ode, 0.01, method)[:, -1] == pytest.approx(expected, rel=1e-5, abs=1e-14)


@pytest.mark.parametrize("method", [*METHODS, "sparse"])
def test_gri_mech_against_cantera(method):
    gas = ct.Solution("gri30.yaml")
    gas.TPX = tuple(METHANE.values())
    network = ct.ReactorNet([ct.IdealGasConstPressureReactor(gas, clone=False)])
    network.rtol = 1e-11
    network.advance(2e-3)
    ode = kx.equations(kx.load("gri30.yaml"), **METHANE)
    is_sparse = method == "sparse"
    y = solved(ode, 2e-3, "BDF" if is_sparse else method, is_sparse and ode.sparse_jacobian)
    assert ode.names[-1] == "T"
    assert y[-1, -1] == pytest.approx(gas.T, rel=1e-6)
    assert ode.concentrations(y)["NO"][-1] == pytest.approx(gas["NO"].concentrations[0], rel=1e-4)


@pytest.mark.parametrize(
    "settings",
    [
        {"reactor": "constant-pressure"},
        {"reactor": "constant-volume", "heat_transfer": 5e4},
        {"reactor": "isothermal-constant-pressure"},
        {"reactor": "stirred", "residence_time": 1e-4},
        {"reactor": "stirred-adiabatic", "residence_time": 1e-4},
    ],
    ids=lambda settings: settings["reactor"],
)
def test_other_reactors_and_their_jacobians(settings):
    hydrogen, air = kx.load("h2o2.yaml"), {"T": 1200, "P": 1e5, "fuel": "H2", **settings}
    ode, run = kx.equations(hydrogen, **air), kx.simulate(hydrogen, **air, time=3e-4, rtol=1e-10)
    y = solved(ode, 3e-4, "Radau")[:, -1]
    assert ode.concentrations(y)["OH"] == pytest.approx(run.concentrations["OH"][-1], rel=1e-6)
    y = y + 1e-6
    differences = [ode.rhs(0, y + step) - ode.rhs(0, y - step) for step in 1e-5 * np.diag(y)]
    exact = ode.jacobian(0, y) * y
    miss = abs(exact - np.transpose(differences) / 2e-5)
    assert (miss <= 1e-6 * abs(exact).max(axis=1, keepdims=True)).all()


def test_a_slightly_negative_amount_is_drawn_back_to_zero():
    ode = kx.equations(kx.parse("A + B -> C, k = 2\n2 A -> D, k = 1"), concentrations="A:1,B:1")
    assert ode.rhs(0, [-1e-12, 1, 0, 0])[0] == pytest.approx(2e-12, rel=1e-9)
    half = {"equation": "A => B", "rate-constant": 1, "orders": {"A": 0.5}}
    root = kx.equations(kx.parse({"reactions": [half]}), concentrations="A:1")
    assert 0 < root.rhs(0, [-1e-12, 1])[0] < np.inf
    assert np.isfinite(root.jacobian(0, [-1e-12, 1])).all()


def test_it_keeps_its_own_memory():
    hydrogen = kx.load("h2o2.yaml")
    ode = kx.equations(hydrogen, T=1200, P=1e5, fuel="H2")
    before = ode.rhs(0, ode.y0)
    kx.simulate(hydrogen, T=1500, P=1e6, fuel="H2", reactor="isothermal", time=1e-5)
    ode.rhs(0, 2 * ode.y0)
    assert (ode.rhs(0, ode.y0) == before).all()


def test_refusals():
    hydrogen, air = kx.load("h2o2.yaml"), {"T": 1200, "P": 1e5, "fuel": "H2"}
    with pytest.raises(kx.InputError, match="11 real numbers"):
        kx.equations(hydrogen, **air).rhs(0, np.ones(10))
    with pytest.raises(kx.InputError, match="change with time"):
        kx.equations(hydrogen, **air, pressure_rise=20)


def test_a_users_solver_is_compared_beside_ours():
    def mine(ode, times, rtol, atol):
        options = {"jac": ode.jacobian, "rtol": rtol, "atol": atol, "t_eval": times}
        return solve_ivp(ode.rhs, (0, times[-1]), ode.y0, "LSODA", **options).y.T

    def stuck(ode, times, rtol, atol):
        return [ode.y0] * len(times)

    def turned(ode, times, rtol, atol):
        return mine(ode, times, 0.1, atol).T

    found = kx.compare_solvers(problems="hydrogen_bromide", solvers=["radau", mine, stuck, turned])
    errors = {n: [run.error for run in found.runs if run.solver == n] for n in ("mine", "stuck")}
    assert min(errors["mine"]) < 1e-7 < 0.5 < min(errors["stuck"])
    assert "a row for each time" in found.runs[-1].note
