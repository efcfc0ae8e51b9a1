import json
import sys

import pytest

import kinetix as kx
from kinetix.bench import peers, problems
from kinetix.bench.compare import SOLVERS
from kinetix.cli.main import main
from tests import reference_solutions

PEERS = "scipy-bdf,scipy-radau,scipy-lsoda,cvode,cantera,cantera-sparse"


def built_in(name):
    return problems.new_problem(name, kx.load(name), problems.BUILT_IN[name])


def test_the_reference_is_the_published_solution():
    problem = built_in("pollu")
    exact, difference, _ = problems.converged(problem)
    for name, (value,) in reference_solutions.POLLU["expected"].items():
        assert exact[-1, problem.mechanism.species_index(name)] == pytest.approx(value, 1e-10, 0)
    assert 0 < difference < 1e-9


@pytest.mark.parametrize("name", ["hydrogen_bromide", "hires", "orego", "h2o2"])
@pytest.mark.parametrize("solver", ["rodas", "bdf", *PEERS.split(",")])
def test_every_solver_is_given_the_same_problem(name, solver):
    problem = built_in(name)
    attempt = SOLVERS[solver](problem)(1e-10, lambda *_: None)
    assert problem.error(attempt.values(), problems.converged(problem)[0]) < 1e-4
    assert attempt.counts()["evaluations"] > attempt.counts()["steps"] > 30


@pytest.mark.parametrize("solver", ["scipy-bdf", "cvode"])
def test_peers_take_a_sparse_jacobian_for_a_large_mechanism(monkeypatch, solver):
    monkeypatch.setattr(peers, "_LARGEST_DENSE", 5)
    problem = built_in("pollu")
    attempt = SOLVERS[solver](problem)(1e-7, lambda *_: None)
    assert problem.error(attempt.values(), problems.converged(problem)[0]) < 1e-5
    assert attempt.counts()["steps"] < 1000


def test_a_solver_that_is_missing_or_times_out_gets_a_row(monkeypatch):
    monkeypatch.setitem(sys.modules, "cantera", None)
    result = kx.compare_solvers(problems="orego", solvers=PEERS, timeout=1e-9)
    statuses = {run.solver: run.status for run in result.runs}
    assert list(statuses.values()) == ["timed out"] * 4 + ["not run"] * 2
    assert result.runs[-1].note == "Cantera is not installed"


def test_the_command_compares_on_a_users_mechanism(tmp_path, capsys):
    flags = ["bench", "hydrogen_bromide.yaml", "--solvers", "radau,bdf+qss,scipy-lsoda"]
    with pytest.raises(SystemExit, match=r"^0$"):
        main([*flags, "-o", str(tmp_path / "runs.json"), "--plot", str(tmp_path / "work.png")])
    assert "leave out compilation" in capsys.readouterr().out
    runs = json.loads((tmp_path / "runs.json").read_text())["runs"]
    for solver in flags[-1].split(","):
        errors = [run["error"] for run in runs if run["solver"] == solver]
        assert errors[-1] < 1e-6 < errors[0]


@pytest.mark.parametrize(
    ("settings", "message"),
    [({"solvers": "cvod"}, "'cvode'"), ({"problems": "x"}, "rober"), ({"T": 900}, "your own")],
)
def test_mistakes_are_named(settings, message):
    with pytest.raises(kx.InputError, match=message):
        kx.compare_solvers(**settings)
