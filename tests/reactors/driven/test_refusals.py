"""A setting that cannot be used, or would have no effect, is refused with its cause."""

import pickle

import pytest

import kinetix as kx
from kinetix.mechanism.settings import Settings
from tests.schemes import load_text, scheme, scheme_text

HYDROGEN, DECAY = kx.load("h2o2.yaml"), scheme({"A => B": 1.0}, concentrations={"A": 1})
STROKE = "0:9,20ms:1,0.1:1.1"
STIRRED = {"reactor": "stirred", "residence_time": 1}
TUBE = {"temperature_profile": "0:900,1:1000", "velocity": 1}


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ({"residence_time": 1}, "--residence-time does not apply to the constant-pressure"),
        ({"reactor": "stirred"}, "needs a residence time"),
        ({"reactor": "plug-flow"}, "needs a residence time"),
        ({"reactor": "plug-flow", "residence_time": 1, "time": 2}, "already its end"),
        ({**STIRRED, "filled_with": "burnt"}, "only an adiabatic reactor starts burnt"),
        ({**STIRRED, "heat_transfer": 1}, "--heat-transfer does not apply"),
        ({**STIRRED, "hold": "O2"}, "cannot be held in a gas"),
        ({**STIRRED, "reactor": "stirred-adiabatic", "ignition": "max:OH"}, "starts burnt"),
        ({"reactor": "constant-pressure", "volume_history": STROKE}, "does not apply"),
        ({"volume_history": STROKE, "pressure_rise": 1}, "does not go with --pressure-rise"),
        ({"delay_from": "start"}, "--delay-from needs --volume-history"),
        ({"wall_temperature": 300}, "needs --heat-transfer"),
        ({"velocity": 1}, "needs --temperature-profile"),
        ({"temperature_profile": "0:900,1:1000"}, "needs --velocity"),
        ({**TUBE, "time": 1}, "does not go with --time"),
        ({**TUBE, "qss": "auto"}, "not along a temperature profile"),
        ({**TUBE, "positions": [0.5, 2]}, "a position lies outside"),
        ({"temperature_history": "0:800,1:900"}, "T is 900 K, but the imposed temperature starts"),
        ({"volume_history": "0:1"}, "two rows or more"),
        ({"volume_history": "0:1,1:2,1:3"}, "in row 3, the time goes from 1 to 1 s"),
        ({"volume_history": "0:1,1:0"}, "in row 2, the volume is not above zero"),
        ({"volume_history": [(0, 1), (1, 2, 3)]}, "is not one time with its volume"),
        ({"volume_history": 5}, "is not a history"),
        ({"volume_history": "no_such_table.csv"}, "no_such_table.csv"),
        ({"pressure_rise": "2%"}, "not a rate of rise"),
        ({"pressure_rise": -1}, "not a rate of rise"),
        ({"ignition": "max-dPdt"}, "the pressure of this constant-pressure reactor does not"),
        ({"reactor": "isothermal", "ignition": "steepest:T"}, "temperature .* is imposed"),
        ({"ignition": "steepst:OH"}, "Did you mean 'steepest'"),
        ({"ignition": "relative:OH"}, "needs a target and an amount"),
        ({"ignition": "relative:OH:2"}, "not between none and all"),
        ({"ignition": "steepest:XY"}, "no species 'XY'"),
        ({"until": "OH:50%"}, "no OH at the start"),
        ({"until": "T:50%"}, "has no conversion"),
        ({"until": "T:2 atm"}, "not a unit of a temperature"),
        ({"until": 5}, "not a condition"),
    ],
)
def test_of_a_gas(settings, message):
    with pytest.raises(kx.InputError, match=message):
        kx.simulate(HYDROGEN, T=900, P=1e5, fuel="H2", **settings)


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ({"feed": "A:1 at 1"}, "--feed needs --volume"),
        ({"volume": 1}, "--volume needs --feed or --add"),
        ({"add": "1 mL of A:1 at 3"}, "needs the volume at the start"),
        ({"volume": 1, "feed": "A:1"}, "cannot read 'A:1'"),
        ({"volume": 1, "feed": "A:1 at 1 mL"}, "not a unit of a flow"),
        ({"volume": 1, "feed": "A:1 at 1 from 5 to 2"}, "ends before it has begun"),
        ({"volume": 1, "feed": "A:1 at 1 from 10 to 30 min"}, "only the end has a unit"),
        ({"add": "Z:1 at 1"}, "no species 'Z'"),
        ({"add": "A:1 at -1"}, "before the start"),
        ({"add": "solvent at 1"}, "adds nothing"),
        ({"add": {"A": 1}}, "not a text"),
        ({"add": "A:1 at 1", "hold": "A"}, "A is held, so dosing"),
        ({"add": "A:1 at 1", "until": "A:50%"}, "dosed or held"),
        ({"hold": "A", "qss": "A"}, "held or added, so it cannot be steady"),
    ],
)
def test_of_a_solution(settings, message):
    with pytest.raises(kx.InputError, match=message):
        kx.simulate(DECAY, time=2, **settings)


@pytest.mark.parametrize(
    ("table", "message"),
    [
        ("time (s),T (K)\n0,300\n2,310\n1,320\n", r"ramp.csv:4: .*goes from 2 to 1 s"),
        ("time (s),T (K)\n0,300\n1,hot\n", "ramp.csv:3: .*'hot' is not a number"),
        ("time (m),T (K)\n0,300\n1,310\n", "ramp.csv:1: .*not a unit of a time"),
        ("time (s),P (bar)\n0,1\n1,2\n", "ramp.csv:1: .*no column for the temperature"),
        ("0,300\n1,310\n2,320\n", "ramp.csv"),
    ],
)
def test_a_fault_in_a_table_has_its_line(table, message, tmp_path):
    (tmp_path / "ramp.csv").write_text(table)
    with pytest.raises(kx.InputError, match=message):
        kx.simulate(DECAY, temperature_history=tmp_path / "ramp.csv")


def test_the_settings_of_a_file_survive_saving_and_are_placed(tmp_path):
    block = {
        "concentrations": {"A": 1, "B": 1},
        "temperature-history": {0: 300, "1 min": 350},
        "volume": "50 mL",
        "feed": ["A:1 at 1 mL/s to 20", "solvent at 2 mL/s from 5"],
        "add": "'A:0.5 at 3'",
        "hold": ["B"],
        "until": "'A:0.01'",
    }
    mechanism = scheme({"A + B => C": 1.0}, **block)
    kx.save(mechanism, tmp_path / "saved.yaml")
    assert kx.load(tmp_path / "saved.yaml").simulation == mechanism.simulation
    assert 20 < kx.simulate(mechanism).stop_time < 60
    with pytest.raises(kx.InputError, match=r"yaml:6: --velocity needs"):
        kx.simulate(scheme({"A => B": 1.0}, concentrations={"A": 1}, velocity=1))
    with pytest.raises(kx.InputError, match=r"yaml:5: .*give the table with --volume-history"):
        load_text(scheme_text({"A => B": 1.0}, **{"volume-history": "stroke.csv"}))


@pytest.mark.parametrize("unit", ["pressure-rise: 2 %/ms", "heat-transfer: 5 kW/m^3/K"])
def test_units_of_their_own_survive_saving(unit, tmp_path):
    mechanism = scheme({"A => B": 1.0}, **dict([unit.split(": ")]))
    kx.save(mechanism, tmp_path / "saved.yaml")
    assert kx.load(tmp_path / "saved.yaml").simulation == mechanism.simulation
    assert mechanism.simulation.given() in ({"pressure_rise": 20}, {"heat_transfer": 5000})


def test_another_reactor_drops_the_flow_that_a_file_sets():
    tank = scheme({"A => B": 1.0}, concentrations={"A": 1}, **STIRRED)
    assert kx.simulate(tank).steady_state.concentrations["A"] == pytest.approx(0.5)
    assert kx.simulate(tank, reactor="isothermal").concentrations["A"][-1] < 1e-4
    assert kx.production_rates(tank) == pytest.approx([-1, 1])
    with pytest.raises(kx.InputError, match="compared on closed reactors"):
        kx.compare_solvers(tank)


def test_settings_from_before_these_existed_still_serve():
    old = object.__new__(Settings)
    vars(old).update(T=300.0, where={})
    assert pickle.loads(pickle.dumps(old)).changed(time=1.0) == Settings(T=300.0, time=1.0)


@pytest.mark.parametrize("rows", ["0:20,10min:80C", "0:300,10:350,30min:400"])
def test_a_column_with_some_units_left_out_is_refused(rows):
    with pytest.raises(kx.InputError, match=r"and [12]0 has no unit"):
        kx.simulate(kx.load("semibatch.yaml"), temperature_history=rows)
