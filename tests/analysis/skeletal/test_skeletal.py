"""Skeletons are saved, and then judged by Cantera."""

import json
import re
import shlex
from dataclasses import replace
from pathlib import Path

import cantera as ct
import numpy as np
import pytest
from scipy.optimize import brentq

import kinetix as kx
from kinetix.analysis.skeletal.drgep import RelationGraph
from kinetix.cli.main import main
from kinetix.formats.examples import find_file
from kinetix.mechanism.derived.subsets import standalone
from kinetix.mechanism.settings import read_settings
from tests.manual import Block, assert_quotes, blocks
from tests.schemes import load_text

HYDROGEN, GRI = kx.load("h2o2.yaml"), kx.load("gri30.yaml")
METHANE_AIR = "CH4:1,O2:2,N2:7.52"
MANUAL = (Path(__file__).parents[3] / "docs/guides/reduction.md").read_text("utf-8")
SMALL = {"T": [1200, 1400], "P": "1 atm", "fuel": "H2"}
SIDE_ROADS = """
reactions:
- {equation: A => B, rate-constant: 1}
- {equation: B => C, rate-constant: 3}
- {equation: A => D, rate-constant: 0.001}
- {equation: A => E, rate-constant: 0.1}
- {equation: E => F, rate-constant: 0.001}
simulation: {T: 300, concentrations: {A: 1}}
"""


def command(*words):
    with pytest.raises(SystemExit) as stop:
        main(list(map(str, words)))
    return stop.value.code


def in_cantera(gas, T, P, X, ignition):
    """The delay, and the temperature ten delays after the start."""
    gas.TPX = T, P, X
    network = ct.ReactorNet([ct.IdealGasConstPressureReactor(gas, clone=False)])
    network.rtol, history = 1e-7, [(0.0, T)]
    while gas.T < T + 400:
        history.append((network.step(), gas.T))
    end = 2 * network.time
    while network.time < end:
        history.append((network.step(), gas.T))
    delay = delay_of(history, ignition)
    network.advance(10 * delay)
    return delay, gas.T


def delay_of(history, ignition):
    times, T = np.array(history).T
    if ignition == "max-dTdt":
        return times[np.argmax(np.diff(T) / np.diff(times))]
    past = np.argmax(T[0] + 400 <= T)
    return np.interp(T[0] + 400, T[past - 1 : past + 1], times[past - 1 : past + 1])


def assert_holds_in_cantera(path, ignition):
    parent, skeleton = ct.Solution("gri30.yaml"), ct.Solution(path)
    assert skeleton.n_species <= 25
    corners = [(T, P, 0.05) for T in (1100, 1700) for P in (1e5, 2e6)]
    unseen = [(1130, 12e5, 0.07), (1270, 1.6e5, 0.07), (1450, 16e5, 0.07), (1660, 3.3e5, 0.07)]
    for T, P, bound in corners + unseen:
        ours, theirs = (in_cantera(gas, T, P, METHANE_AIR, ignition) for gas in (skeleton, parent))
        assert ours[0] == pytest.approx(theirs[0], rel=bound)
        assert ours[1] - T == pytest.approx(theirs[1] - T, rel=0.03)


def flame(file, guess=None):
    """Methane in air at 300 K and 1 atm. From a `guess`, its grid is kept, which is quick."""
    gas = ct.Solution(yaml=Path(file).read_text("utf-8"))
    gas.TPX = 300, ct.one_atm, METHANE_AIR
    result = ct.FreeFlame(gas, width=0.03)
    result.set_refine_criteria(ratio=3, slope=0.1, curve=0.15)
    if guess:
        extra = {"grid": guess.grid, "velocity": guess.velocity}
        states = ct.SolutionArray(gas, len(guess.grid), extra=extra)
        shares = np.zeros((len(guess.grid), gas.n_species))
        shares[:, list(map(gas.species_index, guess.gas.species_names))] = guess.Y.T
        states.TPY = guess.T, ct.one_atm, shares
        result.set_initial_guess(data=states)
    result.solve(0, refine_grid=not guess, auto=not guess)
    return result


def test_the_manuals_command_shrinks_gri(tmp_path, monkeypatch, capsys, cantera_data):
    monkeypatch.chdir(tmp_path)
    line = re.search(r"```sh\nkinetix (.*)", MANUAL)[1]
    assert command(*shlex.split(line), "--json") == 0
    result = json.loads(capsys.readouterr().out)
    assert_holds_in_cantera("methane.yaml", "max-dTdt")
    assert Path("skeleton.png").stat().st_size
    assert sum(result["is_given"]) == 12
    assert max(result["error"], result["error_between"]) <= 0.05
    assert {"CH2(S)", "HCO"} <= set(result["qss_candidates"])
    assert not {"CO", "CH2O", "H2O2"} & set(result["qss_candidates"])
    assert {step["stage"] for step in result["history"]} == {"parent", "drgep", "pruning"}
    description = kx.load("methane.yaml").description
    for fact in (
        "gri30.yaml",
        "1100 to 1700 K",
        "CH4:1",
        "max-dTdt",
        f"{100 * result['error']:.2f}",
    ):
        assert fact in description
    assert_quotes(Block("text", *blocks("docs/guides/reduction.md", "text"), ""), description)
    skeleton = flame("methane.yaml")
    parent = flame(cantera_data / "gri30.yaml", skeleton)
    assert (skeleton.gas.n_species, parent.gas.n_species) == (22, 53)
    assert parent.velocity[0] == pytest.approx(0.38, abs=0.005)
    assert skeleton.velocity[0] == pytest.approx(parent.velocity[0], rel=0.02)


def test_a_sparse_grid_holds_between_its_points_and_reports_true_errors(tmp_path):
    grid = {"T": [1100, 1400, 1700], "P": [1e5, 2e6]}
    result = kx.reduce(GRI, **grid, X=METHANE_AIR, ignition="rise:400")
    kx.save(result.mechanism, path := tmp_path / "sparse.yaml")
    assert_holds_in_cantera(path, "rise:400")
    errors = np.abs(result.ignition_delay / result.parent_delay - 1)
    worst = np.where(result.is_given, 0, errors).argmax()
    state = result.T[worst], result.P[worst], METHANE_AIR, "rise:400"
    ours, theirs = (in_cantera(ct.Solution(file), *state) for file in (path, "gri30.yaml"))
    assert abs(ours[0] / theirs[0] - 1) == pytest.approx(result.error_between, abs=1e-3)
    assert 0 < abs(ours[1] - theirs[1]) <= result.temperature_error + 0.1


def test_the_manuals_python(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    exec(re.search(r"```python\n(.*?)```", MANUAL, re.DOTALL)[1], {})
    assert "'H2O2'" in capsys.readouterr().out
    assert "AR" not in kx.load("hydrogen.inp").species_names


@pytest.mark.parametrize(("slow_route", "heat"), [(0, 27), (150, 48)], ids=["stalls", "smoulders"])
def test_the_heat_released_after_the_criterion_is_met_keeps_its_size_and_pace(slow_route, heat):
    """X matters only once the delay is over. Without it, C comes late or never."""

    def species(name, enthalpy):
        thermo = f"{{model: constant-cp, h0: {enthalpy} kJ/mol, cp0: 30 J/mol/K}}"
        return f"- {{name: {name}, composition: {{Ar: 1}}, thermo: {thermo}}}\n"

    steps = f"""reactions:
- {{equation: A => B, rate-constant: {{A: 1e8, b: 0, Ea: 15000 K}}}}
- {{equation: B => X, rate-constant: {{A: 1e11, b: 0, Ea: 30000 K}}}}
- {{equation: X => C, rate-constant: 1e7}}
- {{equation: B => C, rate-constant: {slow_route}}}
- {{equation: A => D, rate-constant: 1e-6}}
"""
    entries = "".join(map(species, "ABCDX", (0, -24, -heat, 0, -24)))
    scheme = load_text(f"species:\n{entries}{steps}")
    state = {"T": 1000, "P": 1e5, "X": "A:1", "ignition": "rise:200"}
    whole, part = (kx.simulate(m, **state, time=0.028) for m in (scheme, standalone(scheme, "ABC")))
    assert part.ignition_delay == pytest.approx(whole.ignition_delay, rel=0.01)
    assert (part.T[-1] == pytest.approx(whole.T[-1], rel=0.015)) == bool(slow_route)
    assert kx.reduce(scheme, **state).species == ("A", "B", "C", "X")


def test_an_isothermal_peak_keeps_its_time_and_height():
    result = kx.reduce(load_text(SIDE_ROADS), ignition="max:B", max_error=0.02)
    assert result.species == ("A", "B", "C", "E")

    def peak(loss):
        time = brentq(lambda t: 3 * np.exp(-3 * t) - loss * np.exp(-loss * t), 0, 2)
        return np.array([time, (np.exp(-loss * time) - np.exp(-3 * time)) / (3 - loss)])

    assert result.error == pytest.approx((peak(1.1) / peak(1.101) - 1)[0], rel=0.2)
    assert (result.error_between, result.temperature_error) == (None, None)
    # A parallel source of B leaves the time of the peak alone, but doubles its height.
    source = "- {equation: G => H, rate-constant: 1.1}\n- {equation: H => B, rate-constant: 1e5}\n"
    twin = SIDE_ROADS.replace("simulation", source + "simulation")
    doubled = kx.reduce(load_text(twin), ignition="max:B", concentrations="A:1,G:1", max_error=0.1)
    assert "H" in doubled.species


def test_path_strengths_by_hand():
    scheme = load_text(SIDE_ROADS)
    found = RelationGraph(scheme).strongest_paths(np.array([6.0, 3.0, 1.0, 3.0, 2.0]), [0])
    expected = {"A": 1, "B": 0.6, "C": 0.6 * 3 / 6, "D": 0.1, "E": 0.3, "F": 0.3 * 2 / 3}
    assert dict(zip(scheme.species_names, found, strict=True)) == pytest.approx(expected)


def test_kept_species_stay_and_workers_change_nothing():
    settings = {**SMALL, "phi": [0.5, 1], "keep": "h2o2", "oxidizer": "O2:1,N2:3.76,AR:0"}
    one, three = (kx.reduce(HYDROGEN, **settings, workers=count) for count in (1, 3))
    assert one.to_dict() == three.to_dict()
    assert {"H2O2", "AR"} <= set(one.species)
    assert not {"H2O2", "AR"} & set(kx.reduce(HYDROGEN, **SMALL).species)


def test_lost_colliders_twins_and_settings_leave_a_valid_file(tmp_path):
    block = {"T": 1000, "P": 1e5, "X": "H2:2,O2:1,AR:7", "ignition": "max:H2O2", "qss": "H2O2,O"}
    text = Path(find_file("h2o2.yaml")).read_text("utf-8") + (
        "- equation: H + O2 (+AR) <=> HO2 (+AR)\n  type: falloff\n"
        "  low-P-rate-constant: {A: 1e17, b: 0, Ea: 0}\n"
        "  high-P-rate-constant: {A: 1e12, b: 0, Ea: 0}\n"
        "- {equation: 2 O => O2, rate-constant: {A: 1e9, b: 0, Ea: 0}, duplicate: true}\n"
        "- {equation: 2 O => O2, rate-constant: {A: 1e9, b: 0, Ea: 0}, duplicate: true,\n"
        "   orders: {AR: 1}, nonreactant-orders: true}\n"
    )
    (whole := tmp_path / "whole.yaml").write_text(text, "utf-8")
    parent = replace(kx.load(whole), simulation=read_settings(block))
    skeleton = standalone(parent, set(parent.species_names) - {"AR", "H2O2"})
    assert not skeleton.warnings
    assert skeleton.simulation.given() == {"T": 1000, "P": 1e5, "qss": ("O",)}
    kx.save(skeleton, path := tmp_path / "part.yaml")
    full, part = ct.Solution(whole), ct.Solution(path)
    full.TPX = part.TPX = 1200, 5e5, dict.fromkeys(part.species_names, 1)
    for index, step in enumerate(full.reactions()):
        full.set_multiplier(float("H2O2" not in step.equation), index)
    expected = full[part.species_names].net_production_rates
    assert part.net_production_rates == pytest.approx(expected, rel=1e-9)


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ({"max_error": 5}, "0.05 for 5 %"),
        ({"max_error": "nan"}, "max-error"),
        ({"keep": "HO3"}, "no species 'HO3'"),
        ({"T": [400, 1200]}, "no delay at T = 400 K"),
        ({"reactor": "isothermal"}, "max:SPECIES"),
        ({"rtol": 0.01}, "too loose"),
        ({"T": "1000:1500:100", "P": "1bar:2bar:100"}, "fewer values"),
        ({"workers": 0}, "workers"),
    ],
)
def test_bad_settings_are_refused(settings, message):
    with pytest.raises(kx.InputError, match=message):
        kx.reduce(HYDROGEN, **{**SMALL, **settings})


def test_molecules_must_be_converted_first():
    with pytest.raises(kx.InputError, match="kinetix convert"):
        kx.reduce(kx.load("methyl_isocyanide.yaml"), T=600)


@pytest.mark.parametrize("name", ["parent.yaml", "table.csv"])
def test_a_bad_output_is_refused_before_any_work(name, tmp_path, monkeypatch):
    kx.save(HYDROGEN, parent := tmp_path / "parent.yaml")
    monkeypatch.setattr(kx, "reduce", lambda *_, **__: pytest.fail("it ran"))
    assert command("reduce", parent, "-T", 1200, "-o", tmp_path / name) == 2
