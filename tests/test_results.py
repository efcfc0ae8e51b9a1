"""What the base in `kinetix.results` gives to every result."""

import functools
import html
import json
import math
import re

import numpy as np
import pytest

import kinetix as kx
from kinetix.results import Result
from tests.schemes import load_text, scheme_text

HYDROGEN = {"T": 1200, "P": "1 atm", "fuel": "H2"}
TIMES = np.linspace(0.1, 2, 12)


def decay():
    return load_text(scheme_text({"A => B": 1.0}, concentrations={"A": 1}, time=2))


MAKERS = {
    "Simulation": lambda: kx.simulate(kx.load("h2o2.yaml"), **HYDROGEN, time=1e-3),
    "Sweep": lambda: kx.sweep(kx.load("h2o2.yaml"), **HYDROGEN, workers=1),
    "Comparison": lambda: kx.compare(kx.load("h2o2.yaml"), "simulated_shock_tube.csv"),
    "Sensitivities": lambda: kx.sensitivities(kx.load("h2o2.yaml"), **HYDROGEN),
    "Pathways": lambda: kx.pathways(kx.load("h2o2.yaml"), element="H", **HYDROGEN, time=1e-3),
    "SteadyRateLaw": lambda: kx.rate_law(kx.load("enzyme.yaml"), steady="ES", of="P"),
    "SkeletalMechanism": lambda: kx.reduce(kx.load("h2o2.yaml"), **HYDROGEN, workers=1),
    "RateFit": lambda: kx.fit_rates(decay(), {"time": TIMES, "A": np.exp(-2 * TIMES)}, free=1),
    "Regression": lambda: kx.fit_arrhenius({"T (K)": [300, 320, 340], "k (1/s)": [1, 4, 13]}),
    "SolverComparison": lambda: kx.compare_solvers(problems="rober", solvers=["radau"]),
    "Equilibrium": lambda: kx.equilibrate(kx.load("h2o2.yaml"), **HYDROGEN),
    "EquilibriumConstants": lambda: kx.equilibrium_constant("N2 + 3 H2 = 2 NH3", T=[400, 700]),
    "State": lambda: kx.state(kx.load("h2o2.yaml"), T=1200, P=1e5, X="H2:2,O2:1,H:0.1"),
    "Speciation": lambda: kx.speciate(kx.load("cyanide_sulfide.yaml")),
    "ThermoTable": lambda: kx.thermo_table("water.yaml", T=[300, 1000]),
    "NasaFit": lambda: kx.fit_nasa("water.yaml"),
    "RateTable": lambda: kx.rate_constants("methane_amidogen.yaml", T=[500, 1000]),
    "FalloffResult": lambda: kx.falloff("methyl_isocyanide.yaml", P=[100, 1e5]),
    "StateCounts": lambda: kx.count_states("methyl_isocyanide.yaml", E=[5000, 20000]),
}
made = functools.cache(lambda name: MAKERS[name]())


def test_every_public_result_has_the_base():
    public = {name: getattr(kx, name) for name in kx.__all__}
    classes = {name for name, value in public.items() if isinstance(value, type)}
    others = {name for name in classes if issubclass(public[name], Exception)} | {
        "Mechanism",
        "Equations",
    }
    assert classes - others == set(MAKERS)
    assert all(issubclass(public[name], Result) for name in MAKERS)


@pytest.mark.parametrize("name", MAKERS)
def test_a_result_gives_its_dictionary_columns_frame_and_displays(name):
    result = made(name)
    assert type(result).__name__ == name
    assert json.loads(json.dumps(result.to_dict())).keys() == result.to_dict().keys()

    columns, frame = result.to_columns(), result.to_dataframe()
    assert list(frame.columns) == list(columns)
    assert {len(cells) for cells in columns.values()} == {len(frame)} != {0}

    text, page = repr(result), result._repr_html_()
    assert text.startswith(name)
    assert len(text.splitlines()) < 20
    first_row = [cells[0] for cells in list(columns.values())[:8]]
    numbers = [f"{v:.6g}" for v in first_row if isinstance(v, float) and math.isfinite(v)]
    assert numbers
    assert set(numbers) <= set(text.split())
    assert set(numbers) <= set(re.findall("<td>(.*?)</td>", page))


def test_a_long_and_wide_table_shows_its_ends_and_the_single_values():
    run = made("Simulation")
    title, headings, *rows = repr(run).splitlines()
    assert f"ignition_delay = {run.ignition_delay:.6g}" in title
    assert headings.endswith(f"{len(run.to_columns()) - 8} more")
    assert [row.split()[0] for row in (rows[0], rows[5], rows[-1])] == ["0", "...", "0.001"]


def test_names_are_escaped_in_html():
    name = "<b>&A"
    text = scheme_text({f"{name} => B": 1.0}, concentrations={name: 1}, time=2)
    page = kx.simulate(load_text(f"{text}species: ['{name}', B]"))._repr_html_()
    assert name not in page
    assert html.escape(name) in page
