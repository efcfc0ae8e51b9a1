import pytest

import kinetix as kx
from tests.schemes import load_text, scheme_text


def legend(axes):
    return [text.get_text() for text in axes.get_legend().get_texts()]


def test_decades_get_log_axes_and_steady_species_a_strip(tmp_path):
    run = kx.simulate(kx.load("ethylene_chlorination.yaml"))
    amounts, strip = kx.plot(run, tmp_path / "run.png").axes
    assert (tmp_path / "run.png").read_bytes().startswith(b"\x89PNG")
    assert (amounts.get_xscale(), amounts.get_yscale()) == ("log", "log")
    assert legend(amounts) == [*run.concentrations, "quasi-steady"]
    assert [line.get_xdata()[0] for line in strip.lines] == [i.entered for i in run.qss]


def test_names_are_drawn_as_text_and_a_plain_decay_stays_linear(tmp_path):
    text = scheme_text({"_A => $x^$": 1.0}, concentrations={"_A": 1}, time=3)
    run = kx.simulate(load_text(text + "species: [_A, $x^$]"))
    (axes,) = kx.plot(run, tmp_path / "run.svg").axes
    assert legend(axes) == ["_A", "$x^$"]
    assert (axes.get_xscale(), axes.get_yscale()) == ("linear", "linear")


def test_oscillations_keep_a_linear_time_unless_told(tmp_path):
    run = kx.simulate(kx.load("orego.yaml"), time=1000)
    assert kx.plot(run, tmp_path / "a.png").axes[0].get_xscale() == "linear"
    (axes,) = kx.plot(run, tmp_path / "a.png", log_time=True, log_amounts=False).axes
    assert (axes.get_xscale(), axes.get_yscale()) == ("log", "linear")


def test_an_arrhenius_plot_has_both_directions_against_inverse_temperature(tmp_path):
    table = kx.rate_constants("methane_amidogen", T=[500, 1000, 2000])
    (axes,) = kx.plot(table, tmp_path / "a.png").axes
    assert (list(axes.lines[0].get_xdata()), axes.get_yscale()) == ([2, 1, 0.5], "log")
    assert legend(axes)[:2] == ["CH4 + NH2 => CH3 + NH3 (L/mol/s)", "its reverse (L/mol/s)"]


def test_a_large_mechanism_shows_its_main_species_and_the_temperature(tmp_path):
    run = kx.simulate(kx.load("gri30.yaml"), T=1400, P=1e5, fuel="CH4", time=0.01)
    temperature, amounts = kx.plot(run, tmp_path / "run.pdf").axes
    assert list(temperature.lines[0].get_ydata()) == list(run.T)
    assert len(legend(amounts)) == 16
    assert {"CH4", "OH", "CO2"} < set(legend(amounts))
    with pytest.raises(kx.InputError, match="no species 'HO'"):
        kx.plot(run, tmp_path / "run.pdf", species=["HO"])


def test_as_many_sensitivities_are_drawn_as_are_asked_for(tmp_path):
    result = kx.sensitivities(kx.load("h2o2.yaml"), T=1000, P=1e5, fuel="H2")
    (axes,) = kx.plot(result, tmp_path / "a.png", top=3).axes
    assert [bar.get_width() for bar in axes.patches] == [r.sensitivity for r in result.ranked(3)]
    with pytest.raises(kx.InputError, match="top: 0 is not a number of reactions"):
        kx.plot(result, tmp_path / "a.png", top=0)
