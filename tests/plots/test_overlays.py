"""Results over each other, on given axes and in the user's units."""

import csv
import json
import shlex

import numpy as np
import pytest
from matplotlib.figure import Figure

import kinetix as kx
from kinetix.cli.main import main
from kinetix.errors import InputError

pytestmark = pytest.mark.filterwarnings("ignore::kinetix.errors.KinetixWarning")


def decay(k=0.01, **settings):
    mechanism = kx.parse(f"N2O4 -> 2 NO2, k = {k}")
    return kx.simulate(mechanism, concentrations="N2O4:0.002", T=300, time=240, **settings)


def delays(factor=1):
    return kx.sweep(
        kx.load("h2o2").multiplied({11: factor}), T=[1100, 1300], P="1atm,2atm", fuel="H2"
    )


def drawn(result, **options):
    axes = Figure().subplots()
    kx.plot(result, ax=axes, **options)
    return axes


def legend(axes):
    return [text.get_text() for text in axes.get_legend().get_texts()]


def run(line):
    with pytest.raises(SystemExit) as stop:
        main(shlex.split(line))
    return stop.value.code


def test_a_species_keeps_its_colour_and_a_run_its_line():
    axes = drawn([decay(), decay(0.02)], labels=["_slow", "$fast"], units="min,mM")
    assert legend(axes) == ["N2O4", "NO2", "_slow", "$fast"]
    assert [line.get_linestyle() for line in axes.lines] == ["-", "-", "--", "--"]
    colours = [line.get_color() for line in axes.lines]
    assert colours[:2] == colours[2:]
    assert colours[0] != colours[1]
    minutes, amounts = axes.lines[2].get_data()
    assert amounts == pytest.approx(2 * np.exp(-1.2 * minutes), rel=1e-4, abs=0)
    assert (axes.get_xlabel(), axes.get_ylabel()) == ("time (min)", "concentration (mM)")
    axes.figure.draw_without_rendering()


def test_mass_fractions_are_drawn():
    time, shares = drawn(decay(), mass_fractions=True).lines[0].get_data()
    assert shares == pytest.approx(np.exp(-0.01 * time), rel=1e-4, abs=0)


def test_sweeps_are_overlaid_in_the_users_units():
    slow, fast = delays(), delays(2)
    axes = drawn([slow, fast], labels=["as is", "doubled"], units="us,kPa")
    assert legend(axes) == ["101 kPa", "203 kPa", "as is", "doubled"]
    assert axes.lines[3].get_ydata() == pytest.approx(1e6 * fast.ignition_delay[fast.P > 2e5])
    assert axes.lines[3].get_color() == axes.lines[1].get_color()


def test_given_axes_leave_the_rest_of_the_figure_alone():
    figure = Figure(figsize=(4, 3))
    left, right = figure.subplots(1, 2)
    burn = kx.simulate(kx.load("h2o2"), T=1200, P="1atm", fuel="H2")
    assert kx.plot(burn, ax=right) is figure
    assert (len(left.lines), len(figure.axes), *figure.get_size_inches()) == (0, 2, 4, 3)
    assert right.get_ylabel() == "mole fraction"
    kx.plot(burn, ax=(pair := Figure().subplots(2)))
    assert pair[0].get_ylabel() == "T (K)"


def test_a_figure_of_many_panels_says_what_it_needs():
    table = kx.thermo_table(kx.load("h2o2"), T="300:1000:3", species="H2")
    with pytest.raises(InputError, match=r"(?s)drawn on 4 axes.*subplots\(2, 2\)"):
        drawn(table)
    kx.plot(table, ax=(grid := Figure().subplots(2, 2)))
    assert all(axes.lines for axes in grid.ravel())


@pytest.mark.parametrize(
    ("count", "options", "message"),
    [
        (0, {}, "cannot plot"),
        (2, {"labels": ["one"]}, "number of labels"),
        (9, {}, "styles of line for 8"),
        (1, {"units": "min,h"}, "both units of time"),
        (1, {"units": "kg"}, "no unit of time"),
        (1, {"ax": "left"}, "not matplotlib axes"),
    ],
)
def test_refusals(count, options, message, tmp_path):
    with pytest.raises(InputError, match=message):
        kx.plot([decay()] * count, tmp_path / "a.png", **options)


def test_spikes_get_a_logarithmic_axis_and_a_decay_does_not():
    lines = "Y -> X, k = 0.0768\nX + Y -> P, k = 2.4e6\nX -> 2 X + 2 Z, k = 2.016\n"
    oregonator = kx.parse(lines + "2 X -> P, k = 3e3\nZ -> 0.5 Y, k = 0.02")
    spikes = kx.simulate(oregonator, concentrations="Y:1e-6,X:1e-9", time=1000)
    axes = drawn(spikes, species=["X", "Y", "Z"])
    assert axes.get_yscale() == "log"
    assert axes.get_ylim()[0] < np.median(spikes.concentrations["X"])
    assert drawn(decay(0.08)).get_yscale() == "linear"


def test_units_reach_the_table_but_not_the_json(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    line = "simulate hydrogen_bromide --at 0,2ms --units ms,mM,C,atm"
    assert run(f"{line} -o a.csv --json") == 0
    document = json.loads(capsys.readouterr().out)
    *_, row = csv.DictReader((tmp_path / "a.csv").read_text().splitlines())
    assert document["time"] == [0, 0.002]
    assert (row["time (ms)"], row["T (C)"]) == ("2.0", "726.85")
    assert float(row["P (atm)"]) == pytest.approx(document["P"][1] / 101325)
    assert float(row["HBr (mM)"]) == pytest.approx(1e3 * document["concentrations"]["HBr"][1])
    assert run("sweep h2o2 -T 1200 -P 1atm --fuel H2 --units us,Torr") == 0
    assert "760    1          4.533" in capsys.readouterr().out


def test_the_reduced_run_is_drawn_over_the_full_one(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    calls = []
    monkeypatch.setattr(kx, "plot", lambda *given, **options: calls.append((given[0], options)))
    assert run("simulate hydrogen_bromide --qss Br,H --with-full --plot a.png") == 0
    (((full, reduced), options),) = calls
    assert (bool(full.qss), bool(reduced.qss)) == (False, True)
    assert options["labels"] == ["full", "quasi-steady"]
    assert run("simulate hydrogen_bromide --qss off --with-full --plot a.png") == 2
    assert run("simulate hydrogen_bromide --qss auto --with-full") == 2


def test_a_fit_is_drawn_as_its_table_is():
    minutes = np.arange(1.0, 7.0)
    table = {"t (min)": minutes, "T (C)": [40] * 6, "A (mM)": 2 * np.exp(-0.3 * minutes)}
    fit = kx.fit_rates(kx.parse("A -> B, k = 0.01"), table, free=1, concentrations="A:2mM")
    axes = drawn(fit)
    assert (axes.get_xlabel(), axes.get_ylabel()) == ("time (min)", "concentration (mM)")
    assert "40 C" in axes.get_title()
    assert axes.lines[1].get_xydata() == pytest.approx(np.array([minutes, table["A (mM)"]]).T)
