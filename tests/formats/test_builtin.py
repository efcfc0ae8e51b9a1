"""The built-in species, and schemes that take their thermo from them."""

import cantera as ct
import pytest

import kinetix as kx
from kinetix.constants import BAR
from kinetix.formats.builtin import DATA_FILE, builtin_names, builtin_species
from tests.formats.builtin_data import data_text
from tests.schemes import load_text


def test_the_shipped_file_is_what_its_script_writes():
    assert DATA_FILE.read_text("utf-8") == data_text()


def test_every_species_has_canteras_numbers_at_one_bar():
    gases, pure = (ct.Species.list_from_file(f"nasa_{k}.yaml") for k in ("gas", "condensed"))
    for name, theirs in zip(builtin_names(), [*gases, *pure], strict=True):
        ours, T = builtin_species(name), 0.3 * theirs.thermo.min_temp + 0.7 * theirs.thermo.max_temp
        expected = theirs.thermo.h(T) / 1e3, theirs.thermo.s(T) / 1e3
        assert (ours.thermo.h(T), ours.thermo.s(T)) == pytest.approx(expected, rel=1e-10), name
        assert ours.thermo.standard_pressure == BAR and ours.is_condensed == (theirs in pure)
        assert name.endswith("+") == (ours.composition.get("E") == -1)
    # CODATA's entropy at 1 bar; at 1 atm it is 191.50.
    assert builtin_species("N2").thermo.s(298.15) == pytest.approx(191.609, abs=0.004)


@pytest.mark.parametrize(
    ("typed", "name"),
    [
        ("H2O(g)", "H2O"),
        ("H2O(l)", "H2O(L)"),
        ("C(s)", "C(gr)"),
        ("HCL", "HCl"),
        ("CH2O", "HCHO,formaldehy"),
        ("CH3CHO", "CH3CHO,ethanal"),
        ("n-butane", "C4H10,n-butane"),
        ("Ca(OH)2(s)", "CaO2H2(s)"),
    ],
)
def test_other_spellings(typed, name):
    assert builtin_species(typed).name == name


@pytest.mark.parametrize(
    ("typed", "message"),
    [
        ("C2H6O", "ambiguous.*CH3OCH3  C2H5OH"),
        ("Fe(s)", r"ambiguous.*Fe\(a\).*Fe\(L\)"),
        ("CaCO3", r"no species.*CaCO3\(caL\)"),
        ("HOCN", "no species.*HNCO"),
        ("CH3COCH3", "no species"),
        ("CH2(S)", "no species"),
        ("Co", "no species"),
    ],
)
def test_nothing_is_guessed(typed, message):
    with pytest.raises(kx.InputError, match=message):
        builtin_species(typed)


def scheme(equation, more=""):
    step = f"- {{equation: {equation}, rate-constant: 1}}"
    return load_text(f"thermo: built-in\nreactions:\n{step}\n{more}")


def test_a_scheme_keeps_its_own_names_and_thermo():
    own = "inert: [AR]\nspecies: [{name: CO, thermo: {model: constant-cp, h0: 5 J/mol}}]"
    mechanism = scheme("CH2O = CO + H2", own)
    assert mechanism.species_names == ["CO", "CH2O", "H2", "AR"] and not mechanism.warnings
    assert mechanism.species[0].thermo.h(300) == pytest.approx(5)
    assert mechanism.species[1].thermo.h(298.15) == pytest.approx(-108.6e3, abs=100)


@pytest.mark.parametrize(
    ("equation", "more", "message"),
    [
        ("C2H4 = C2H2 + H2", "", ":3: 'C2H2' is ambiguous"),
        ("H2O = H2O(L)", "", r":3: H2O\(L\) is condensed"),
        ("H2 = H", "", "does not balance"),
        ("H2 = 2 H", "elements: none", ":1: built-in thermo is for real species"),
        ("H2 = 2 H", "species: [{name: H, composition: {He: 1}}]", ":4: H has other atoms"),
    ],
)
def test_mistaken_schemes(equation, more, message):
    with pytest.raises(kx.InputError, match=message):
        scheme(equation, more)


def test_a_reactor_refuses_a_condensed_species_even_without_reactions():
    with pytest.raises(kx.InputError, match="condensed"):
        kx.simulate(load_text("thermo: built-in\nspecies: [H2O(L)]"), T=300, P=BAR, X="H2O(L)")
