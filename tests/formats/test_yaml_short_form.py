"""The short form and the YAML layer, against values worked out by hand."""

import pickle
import re
from pathlib import Path

import pytest
import yaml

from kinetix.errors import InputError
from kinetix.formats.yaml import parser
from kinetix.formats.yaml.reader import read_yaml
from kinetix.mechanism.model import ThirdBody
from kinetix.mechanism.rates import Arrhenius

SCHEME = """\
reactions:
- {equation: Br2 + M => 2 Br + M, rate-constant: 780.06}
- {equation: Br + H2 => HBr + H, rate-constant: {A: 1.7e11, b: 0, Ea: 19.4 kcal/mol}}
inert: [NO, Ar]
simulation:
  reactor: isothermal
  T: 1000 K
  concentrations: {Br2: 3.656e-3, H2: 8.531e-3, NO: 1e-3}
  third-body: 0.0121875
  time: 10 ms
  qss: auto
"""
STEP = "reactions:\n- {equation: A => B, rate-constant: 1}\n"


@pytest.fixture
def read(tmp_path):
    def read(text, encoding="utf-8", **options):
        path = tmp_path / "scheme.yaml"
        path.write_bytes(text.encode(encoding))
        return read_yaml(path, **options)

    return read


def step(equation, fields="rate-constant: 1", top=""):
    return f"reactions:\n- {{equation: '{equation}', {fields}}}\n{top}\n"


def test_a_textbook_scheme(read, tmp_path):
    mechanism = read(SCHEME)
    assert mechanism.name == "scheme"
    assert mechanism.files == (str(tmp_path / "scheme.yaml"),)
    assert mechanism.species_names == ["Br2", "Br", "H2", "HBr", "H", "NO", "Ar"]
    assert [species.where.line for species in mechanism.species] == [2, 2, 3, 3, 3, 4, 4]
    assert mechanism.species[3].composition == {"H": 1, "Br": 1}
    first, second = mechanism.reactions
    assert (first.rate, first.third_body, first.where.line) == (Arrhenius(780.06), ThirdBody(), 2)
    assert (second.rate.A, second.rate.Ea) == (1.7e11, pytest.approx(81169.6, rel=1e-14))
    settings = mechanism.simulation
    assert (settings.T, settings.time, settings.qss) == (1000, 0.01, "auto")
    assert settings.concentrations == {"Br2": 3.656e-3, "H2": 8.531e-3, "NO": 1e-3}
    assert settings.where["time"].line == 10
    assert mechanism.warnings == ()
    assert pickle.loads(pickle.dumps(mechanism)).reactions == mechanism.reactions


def test_other_encodings_and_the_python_parser_agree(read, monkeypatch):
    expected = read(SCHEME)
    windows = read(SCHEME.replace("\n", "\r\n"), "utf-16")
    monkeypatch.setattr(parser, "_LOADER", yaml.BaseLoader)
    for other in (windows, read(SCHEME)):
        assert (other.species, other.reactions) == (expected.species, expected.reactions)
        assert other.simulation == expected.simulation
    with pytest.raises(InputError, match="not valid YAML"):
        read('description: "\\UFFFFFFFF"')


@pytest.mark.parametrize(
    ("equation", "reactants", "products"),
    [
        ("2NO+O2->2NO2", {"NO": 2, "O2": 1}, {"NO2": 2}),
        ("NO + NO + O2 → 2 NO2", {"NO": 2, "O2": 1}, {"NO2": 2}),
        ("H2 +1/2 O2 --> H2O", {"H2": 1, "O2": 0.5}, {"H2O": 1}),
        ("H+ + OH- => H2O", {"H+": 1, "OH-": 1}, {"H2O": 1}),
        ("H++OH-=>H2O", {"H+": 1, "OH-": 1}, {"H2O": 1}),
        ("Fe+2 + Ce+4 => Fe+3 + Ce+3", {"Fe+2": 1, "Ce+4": 1}, {"Fe+3": 1, "Ce+3": 1}),
        ("1,3-butadiene => 2e-1 X", {"1,3-butadiene": 1}, {"X": 0.2}),
        ("B + C => A + C", {"B": 1, "C": 1}, {"A": 1, "C": 1}),
        ("A + 2 B => 3 B", {"A": 1, "B": 2}, {"B": 3}),
        ("=> A", {}, {"A": 1}),
        ("0 -> A", {}, {"A": 1}),
        ("A =>", {"A": 1}, {}),
        ("A → ∅", {"A": 1}, {}),
    ],
)
def test_blackboard_equations(read, equation, reactants, products):
    (reaction,) = read(step(equation)).reactions
    assert (reaction.reactants, reaction.products) == (reactants, products)
    assert (reaction.reversible, reaction.third_body) == (False, None)


@pytest.mark.parametrize("arrow", ["<=>", " <-> ", "=", " = ", "⇌"])
def test_an_explicit_reverse_rate_has_the_units_of_its_own_order(read, arrow):
    fields = "rate-constant: 2e6, reverse-rate-constant: 3e6, reverse-orders: {A: 3}"
    (reaction,) = read(step(f"B+M{arrow}2A+M", fields, "units: {length: cm}")).reactions
    assert reaction.reversible
    assert pytest.approx((2e3, 3e-3), rel=1e-14, abs=0) == (
        reaction.rate.A,
        reaction.reverse_rate.A,
    )


@pytest.mark.parametrize(
    ("equation", "constant", "units", "A", "Ea"),
    [
        ("A + B => C", "1e-11", "{length: cm, quantity: molec}", 6.02214076e9, 0),
        ("A + B => C", "1e-11 cm³/molecule/s", "{}", 6.02214076e9, 0),
        ("A + B => C", "3 mM^-1 min^-1", "{length: cm}", 50, 0),
        ("A + B => C", "[2 L mol⁻¹ s⁻¹, 0, 100 K]", "{}", 2, 831.446261815324),
        ("A => C", "{A: 120, Ea: 2}", "{time: min, energy: kcal}", 2, 8368),
        ("A => C", "{A: 1, Ea: 1}", "{activation-energy: eV}", 1, 96485.33212331),
        ("A => C", "{A: 1, b: 0, Ea: 0}", "{}", 1, 0),
        ("=> C", "1", "{length: cm}", 1e3, 0),
    ],
)
def test_units(read, equation, constant, units, A, Ea):
    rate = read(step(equation, f"rate-constant: {constant}", f"units: {units}")).reactions[0].rate
    assert [rate.A, rate.Ea] == pytest.approx([A, Ea], rel=1e-13, abs=0)


@pytest.mark.parametrize(
    "text",
    [
        step("S => P"),
        step("S => P", top="inert: [N2]"),
        step("NO2 => ALD"),
        step("CH2(S) => CH2"),
        step("NO2 => NO", top="elements: none"),
    ],
)
def test_where_no_composition_is_inferred(read, text):
    assert {species.composition for species in read(text).species} == {None}


def test_m_is_a_species_once_it_is_declared(read):
    (reaction,) = read(step("M + R => M + P", top="species: [M]")).reactions
    assert (reaction.reactants, reaction.third_body) == ({"M": 1, "R": 1}, None)


def test_orders_mean_what_they_say(read):
    (reaction,) = read(step("A + 2 B => 3 B", "rate-constant: 1, orders: {B: 1.5}")).reactions
    assert reaction.orders == {"B": 1.5}


def test_species_with_thermo_need_no_phase(read):
    species = """species:
- {name: N2O4, thermo: {model: constant-cp, h0: 9.16 kJ/mol, s0: 304.3}}
- {name: NO2, thermo: {model: constant-cp, h0: 33180 J/mol, reference-pressure: 1 bar}}"""
    mechanism = read(step("N2O4 <=> 2 NO2", top=species + "\ninert: [Ar]"))
    dimer, monomer, argon = mechanism.species
    assert (dimer.thermo.h0, dimer.thermo.s0, monomer.thermo.h0) == (9160, 304.3, 33180)
    assert monomer.thermo.standard_pressure == 1e5
    assert (dimer.composition, argon.thermo) == ({"N": 2, "O": 4}, None)
    assert ["Ar is not under" in notice.message for notice in mechanism.warnings] == [True]


def test_aliases_and_settings_of_every_shape(read):
    mechanism = read("""\
reactions:
- {equation: A => B, rate-constant: &k {A: 5, b: 1}}
- {equation: B => C, rate-constant: *k}
simulation: {qss: [B], at: [1 ms, 2], third-body: false, X: 'A:1', rtol: 1e-6, time: }
""")
    assert [reaction.rate for reaction in mechanism.reactions] == [Arrhenius(5, 1)] * 2
    given = {"qss": ("B",), "at": (1e-3, 2), "third_body": "off", "X": {"A": 1}, "rtol": 1e-6}
    assert mechanism.simulation.given() == given


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (step("A => B", "rate-constant: -1"), "negative-A"),
        (step("A => B", "rate-constant: 1, orders: {A: -1}"), "negative-orders"),
        (step("A => B", "rate-constant: 1, orders: {B: 1}"), "nonreactant-orders"),
        (STEP + "inert: [A]", "it reacts"),
        (STEP + "author: me", "'author' is not used"),
    ],
)
def test_warnings(read, text, message):
    (notice,) = read(text).warnings
    assert message in notice.message


BOMB = "a0: &a0 [x, x]\n" + "".join(f"a{i + 1}: &a{i + 1} [*a{i}, *a{i}]\n" for i in range(40))
CHAIN = "a0: &a0 [x]\n" + "".join(f"a{i + 1}: &a{i + 1} [*a{i}]\n" for i in range(99))


@pytest.mark.parametrize(
    ("text", "line", "message"),
    [
        ("", None, "empty"),
        ("- a\n", 1, "not a YAML mapping"),
        ("description: x\n", 1, "no reactions"),
        ("reactions:\n", 1, "where a list belongs"),
        ("reactions:\n\t- a\n", 2, "tabs"),
        (STEP[:-5], 2, "cut short"),
        (STEP + "# \x07\n", 3, "U\\+0007"),
        (STEP + STEP, 3, "repeats line 1"),
        (STEP + "---\n" + STEP, 4, "second YAML document"),
        (STEP + "note: !!python/object:os.stat x", 3, "tag"),
        (STEP + "note: {<<: {a: 1}}", 3, "merge keys"),
        (STEP + "note: &a [*a]", 3, "alias"),
        pytest.param("a: " + "[" * 100_000, 1, "nest", id="deep"),
        pytest.param(BOMB, 20, "aliases repeat", id="bomb"),
        pytest.param(CHAIN, 50, "nest more than", id="chain"),
        (STEP + "simulaton: {T: 300}", 3, "Did you mean 'simulation'"),
        (STEP.replace("reactions", "reaction"), 1, "Did you mean 'reactions'"),
        (STEP + "Units: {length: cm}", 3, "Did you mean 'units'"),
        (STEP + "simulation:\nT: 300", 4, "Indent it"),
        (STEP + "simulation:\n  tme: 1", 4, "Did you mean 'time'"),
        (STEP + "simulation:\n  T: -3", 4, "above zero"),
        (STEP + "simulation:\n  X: {A:1}", 4, "blank after the colon"),
        (STEP + "simulation:\n  third-body: 1\n  third_body: 2", 5, "twice"),
        (STEP + "units: {lenght: cm}", 3, "Did you mean 'length'"),
        (STEP + "units: {length: s}", 3, "not a unit of a length"),
        (STEP + "elements: no", 3, "elements: none"),
        (step("A => B", "rate-constant: {A: 1, Ea: 80}"), 2, "has no unit"),
        (step("A => B", "rate-constant: [1, 0, 8]", "units: {length: cm}"), 2, "has no unit"),
        (step("A => B", "rate-constant: {A: 1, Ea: 80 kJ}"), 2, "one molecule"),
        (step("A => B", "rate-constant: {A: 1, n: 2}"), 2, "unknown key 'n'"),
        (step("A => B", "rate-constant: 1, Ea: 8 kJ/mol"), 2, "unknown key 'Ea'"),
        (step("A => B", "rate-constant: 1,5"), 2, "decimal point"),
        (step("A => B", "rate-constant: .nan"), 2, "not a rate constant"),
        (step("A => B", "rate-constant: 1e999"), 2, "finite"),
        (step("A => B", "rate-constant: 2 L/mol/s"), 2, "'1/s'"),
        (step("A => B", "rate_constant: 1"), 2, "Did you mean 'rate-constant'"),
        (step("A => B", "note: x"), 2, "`rate-constant` is missing"),
        (step("A => B", "rate-constant: 1, reverse-rate-constant: 1"), 2, "irreversible"),
        (step("A => B", "transition-state: {}"), 2, "thermo of the reactant A"),
        (step("A <=> B"), 2, "no thermo"),
        (step("NO2 => NO"), 2, "does not balance.*elements: none"),
        (step("R + M => P"), 2, "if M is a species"),
        (step("M => M + P"), 2, "if M is a species"),
        (step("A (+M) => B"), 2, "differs between"),
        (step("A => B => C"), 2, "one arrow"),
        (step("A <= B"), 2, "one arrow"),
        (step("A-->B"), 2, "one arrow"),
        (step("A B => C"), 2, "not a species"),
        (step("A + => C"), 2, "not a species"),
        (step("0 A => C"), 2, "above zero"),
        (step("0,5O2 => O"), 2, "does not look like"),
        (step("1O2 => O2"), 2, "does not look like"),
        (step("=>"), 2, "no species"),
    ],
)
def test_refusals_name_the_line_and_the_cause(read, text, line, message):
    with pytest.raises(InputError, match=message) as caught:
        read(text)
    assert caught.value.where.line == line
    assert caught.value.remedy


def test_there_is_no_phase_to_choose(read):
    with pytest.raises(InputError, match="no phase 'gas'"):
        read(STEP, phase="gas")


def test_the_examples_in_the_manual_load_without_warnings(read):
    page = (Path(__file__).parents[2] / "docs/reference/file-format.md").read_text(encoding="utf-8")
    mechanisms = [read(text) for text in re.findall(r"```yaml\n(.*?)```", page, re.DOTALL)]
    assert [(len(m.reactions), m.warnings) for m in mechanisms] == [
        (n, ()) for n in (2, 0, 7, 1, 1)
    ]
