"""What is declared about a setting shows in signatures, in `help()`, in flags and in files."""

import inspect
from dataclasses import fields

import pytest
import typer

import kinetix as kx
from kinetix.cli.main import new_app
from kinetix.mechanism import keywords
from kinetix.mechanism.keywords import SETTINGS, settings_in
from kinetix.mechanism.settings import Settings
from kinetix.mechanism.signatures import group_of

STATE = "T P X concentrations third_body"
MIXTURE = f"{STATE} reactor fuel oxidizer phi time"
SWEEP = "T P phi X concentrations fuel oxidizer reactor time ignition method rtol atol"
TAKEN = {
    "simulate": f"{MIXTURE} at method rtol atol qss qss_tolerance ignition",
    "sensitivities": f"{MIXTURE} at method rtol atol qss ignition",
    "pathways": f"{MIXTURE} at method rtol atol qss",
    "compare_solvers": MIXTURE,
    "fit_rates": f"{STATE} reactor atol",
    "production_rates": STATE,
    "sweep": SWEEP,
    "ignition_delays": SWEEP,
    "reduce": SWEEP,
}
COMMANDS = {
    "simulate": "simulate",
    "sweep": "sweep",
    "sensitivity": "sensitivities",
    "pathways": "pathways",
    "reduce": "reduce",
    "bench": "compare_solvers",
    "fit rates": "fit_rates",
}


def test_every_keyword_is_a_setting_and_simulate_takes_them_all():
    groups = [group for name, group in vars(keywords).items() if name.endswith("Keywords")]
    assert {name for group in groups for name in group.__annotations__} == set(SETTINGS)
    assert [*settings_in(group_of(kx.simulate)), "where", "doubts", "is_gas"] == [
        field.name for field in fields(Settings)
    ]


@pytest.mark.parametrize("function", TAKEN)
def test_the_signature_names_each_setting(function):
    parameters = inspect.signature(getattr(kx, function)).parameters
    assert "settings" not in parameters
    for name in TAKEN[function].split():
        assert parameters[name].kind is inspect.Parameter.KEYWORD_ONLY
        assert parameters[name].default is None


def test_help_gives_units_and_defaults_as_they_hold_for_the_function():
    assert "time (s): When to stop, such as 10ms. Default: once it has" in kx.simulate.__doc__
    assert "time (s): How long to wait for ignition. Default: 100 s." in kx.sweep.__doc__
    assert "in place of `P` and `X`" in kx.sweep.__doc__
    assert "polak" not in kx.sweep.__doc__


@pytest.mark.parametrize("function", TAKEN)
def test_a_keyword_that_is_not_taken_is_named(function):
    call, arguments = getattr(kx, function), [None] * (1 + (function == "fit_rates"))
    for name in {*SETTINGS, "colour"} - {*inspect.signature(call).parameters}:
        with pytest.raises(TypeError, match=rf"^{function}\(\) got an unexpected .* '{name}'"):
            call(*arguments, **{name: None})


def test_a_mistyped_keyword_gets_a_suggestion():
    with pytest.raises(TypeError, match="Did you mean 'progress'"):
        kx.simulate(None, progres=print)


@pytest.mark.parametrize(("words", "function"), COMMANDS.items())
def test_a_command_has_the_flags_of_its_function(words, function):
    command, call = typer.main.get_command(new_app()), getattr(kx, function)
    for word in words.split():
        command = command.commands[word]
    flags = {flag.name: flag for flag in command.params if flag.name in SETTINGS}
    assert flags.keys() == SETTINGS.keys() & inspect.signature(call).parameters
    for name, setting in settings_in(group_of(call)).items():
        assert (flags[name].help, flags[name].hidden) == (setting.description, setting.is_hidden)


def test_a_saved_setting_has_its_unit(tmp_path):
    (tmp_path / "given.yaml").write_text(
        "reactions:\n- {equation: A => B, rate-constant: 1}\n"
        "simulation: {T: 300, time: 2 ms, at: [1 ms], third-body: off, concentrations: {A: 1}}"
    )
    given = kx.load(tmp_path / "given.yaml")
    kx.save(given, tmp_path / "saved.yaml")
    assert "time: 0.002 s" in (tmp_path / "saved.yaml").read_text()
    assert kx.load(tmp_path / "saved.yaml").simulation == given.simulation
