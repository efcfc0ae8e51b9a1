import pytest

import kinetix as kx
from kinetix.mechanism.settings import read_settings
from tests.schemes import load_text


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("CH4:1,O2:2,N2:7.52", {"CH4": 1, "O2": 2, "N2": 7.52}),
        ("CH4: 1, O2: 2", {"CH4": 1, "O2": 2}),
        ("CH4:1 O2:2", {"CH4": 1, "O2": 2}),
        ("C3H51-2,3OOH:1,CH2(S):2", {"C3H51-2,3OOH": 1, "CH2(S)": 2}),
        ("CH4", {"CH4": 1}),
    ],
)
def test_mixtures(text, expected):
    assert expected == read_settings({"X": text}).X


def test_concentrations_take_units():
    assert read_settings({"concentrations": "A:5 mM,B:1"}).concentrations == {"A": 5e-3, "B": 1}


@pytest.mark.parametrize(
    ("values", "cause"),
    [
        ({"X": "A:-1"}, "negative"),
        ({"X": "A:0"}, "empty"),
        ({"X": "A:1,A:2"}, "twice"),
        ({"X": "A:1,B"}, "cannot read"),
        ({"X": "A:1", "fuel": "B"}, "only one"),
        ({"T": "-300C"}, "above zero"),
        ({"at": "2,1"}, "must rise"),
        ({"rtol": 0}, "out of range"),
        ({"ignition": "rise"}, "not known"),
        ({"tiem": 1}, "Did you mean 'time'"),
    ],
)
def test_mistakes_are_named(values, cause):
    with pytest.raises(kx.InputError, match=cause):
        read_settings(values)


def test_a_decimal_comma_does_not_become_part_of_the_next_name():
    with pytest.raises(kx.InputError, match="no species '5,O2'"):
        kx.simulate(kx.load("h2o2.yaml"), T=1000, P=1e5, X="H2:0,5,O2:1", time=1)


def test_lists_of_names_may_hold_commas():
    mechanism = load_text("reactions:\n- {equation: 'X1,2 => Y + X1', rate-constant: 1}")
    assert mechanism.species_indices("Y,X1,2, X1") == (1, 0, 2)
