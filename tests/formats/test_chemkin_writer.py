import math
from dataclasses import astuple, replace

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from kinetix.errors import InputError, Location
from kinetix.formats.chemkin.fortran import fitted
from kinetix.formats.chemkin.writer import chemkin_text
from kinetix.mechanism.model import Mechanism, Reaction, Species, ThirdBody
from kinetix.mechanism.rates import Arrhenius, Falloff, Plog, Sri, Troe, Tsang
from kinetix.thermo.polynomials import ConstantCp, Nasa7, Nasa9, Shomate
from tests.formats.test_chemkin_support import (
    COLD,
    EVERY_RATE,
    HOT,
    assert_same_chemistry,
    cantera_gas,
    read,
    sample,
)

HERE = Location("source.yaml", 12)
THERMO = Nasa7((300, 1000, 5000), (COLD, HOT))
K = Arrhenius(math.pi * 1e7, 1 / 3, 1e4 / 7)
ISOMERS = tuple(Species(name, {"O": 2}, THERMO) for name in ("A", "B", "C"))
STEP = Reaction({"A": 1}, {"B": 1}, K, where=HERE)


def check_both_readers(folder, mechanism, thermo_tolerance=1e-11):
    ours = read(folder, chemkin_text(mechanism))
    gas = cantera_gas(folder, folder / "chem.inp")
    assert_same_chemistry(mechanism, gas, thermo_tolerance)
    assert_same_chemistry(ours, gas)
    return ours


def test_every_rate_type_comes_back_unchanged(tmp_path):
    original = read(tmp_path, "! A credit\n" + sample(EVERY_RATE + " \nH+O=OH 1 0 0 ! a note"))
    copy = check_both_readers(tmp_path, original)
    assert (copy.species, copy.reactions) == (original.species, original.reactions)
    assert (copy.description, copy.warnings) == ("A credit", ())


SHOMATE = (30.092, 6.832514, 6.793435, -2.53448, 0.082139, -250.881, 223.3967)


@pytest.mark.parametrize(
    ("thermo", "kind"),
    [
        (ConstantCp(300, -1e5 / 3, 190.1, 29.1), Nasa7),
        (Nasa7((200, 900), (COLD,), standard_pressure=1e5), Nasa7),
        (Nasa7((273.15, 1234.56789, 20000), (COLD, HOT)), Nasa7),
        (Nasa7((200, 1000, 1500, 6000), (COLD, (4, *HOT[1:]), HOT)), Nasa9),
        (Shomate((298, 1000, 6000), (SHOMATE, (31, *SHOMATE[1:])), 1e5), Nasa9),
        (Nasa9((200, 1000, 6000), ((1e4, 2, *COLD), (0, 0, *HOT)), 1e5), Nasa9),
    ],
)
def test_thermo_models_keep_their_values(tmp_path, thermo, kind):
    species = (*ISOMERS, Species("X", {"Ar": 1, "E": -1}, thermo, "a long note! on its source"))
    copy = check_both_readers(tmp_path, Mechanism(species, (STEP,)), 1e-9).species[-1].thermo
    assert (type(copy), copy.standard_pressure) == (kind, 101325)


@pytest.mark.parametrize("atoms", [{"C": 1200, "H": 2}, dict.fromkeys("CHONSF", 1)])
def test_large_formulas_and_long_names(tmp_path, atoms):
    species = (*ISOMERS, Species("C3H51-2,3OOH#*(S)x", atoms, THERMO, "note"))
    copy = check_both_readers(tmp_path, Mechanism(species, (STEP,)))
    assert copy.species[-1].composition == atoms


@pytest.mark.parametrize(
    "changes",
    [
        {"third_body": ThirdBody({"A": 1, "B": 2.5}, 0.3)},
        {"third_body": ThirdBody({"C": 1}, 0)},
        {"third_body": ThirdBody({"C": 2}, 0), "rate": Falloff(K, K)},
        {"third_body": ThirdBody(), "rate": Falloff(K, K, Tsang(0.6))},
        {"third_body": ThirdBody(), "rate": Falloff(K, K, Sri(1, 2, 300)), "orders": {"A": 1.5}},
        {"rate": Plog(((1e6, K), (1e3, Arrhenius(2.0))))},
        {"reversible": True, "reverse_rate": K, "orders": {"C": -0.5}, "reverse_orders": {"B": 2}},
        {"reversible": True, "reverse_rate": K, "orders": {"A": 2}},
        {"products": {"B": 1 / 3, "C": 2 / 3}},
    ],
)
def test_forms_that_need_rewriting(tmp_path, changes):
    copy = check_both_readers(tmp_path, Mechanism(ISOMERS, (replace(STEP, **changes),)))
    assert copy.warnings == ()


def test_ions(tmp_path):
    ions = (Species("A+", {"O": 2, "E": -1}, THERMO), Species("E", {"E": 1}, THERMO))
    steps = (Reaction({"A+": 1, "E": 1}, {"B": 1}, K), Reaction({"C": 1}, {"E": 1, "A+": 1}, K))
    copy = check_both_readers(tmp_path, Mechanism((*ISOMERS, *ions), steps))
    assert [r.equation for r in copy.reactions] == ["A+ + E => B", "C => E + A+"]


def test_duplicate_marks_are_recomputed(tmp_path):
    reactions = (
        STEP,
        Reaction({"B": 1}, {"A": 1}, K, reversible=True),
        Reaction({"A": 2}, {"B": 2}, K),
        Reaction({"A": 1}, {"C": 1}, K, duplicate=True),
        Reaction({"B": 1}, {"C": 1}, K, third_body=ThirdBody({"A": 1}, 0)),
        Reaction({"B": 1}, {"C": 1}, K, third_body=ThirdBody()),
    )
    copy = check_both_readers(tmp_path, Mechanism(ISOMERS, reactions))
    assert [r.duplicate for r in copy.reactions] == [True, True, True, False, True, True]


def test_orders_on_a_reversible_reaction_come_back(tmp_path):
    step = replace(STEP, reversible=True, orders={"A": 2}, reverse_orders={"A": 1})
    (copy,) = read(tmp_path, chemkin_text(Mechanism(ISOMERS, (step,)))).reactions
    assert (copy.reversible, copy.orders, copy.reverse_orders) == (True, {"A": 2}, {"A": 1})


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"name": "A" * 19}, "longer than 18"),
        ({"name": "ethyl radical"}, "holds ' '"),
        ({"name": "A/B"}, "holds '/'"),
        ({"name": "é"}, "holds 'é'"),
        ({"name": "M"}, "keyword"),
        ({"name": "End"}, "keyword"),
        ({"name": "12"}, "number"),
        ({"thermo": None}, "no thermo"),
        ({"composition": None}, "no composition"),
        ({"composition": {"C": 0.5}}, "whole number"),
        ({"composition": {"Xyz": 1}}, "two letters"),
    ],
)
def test_species_that_are_refused(changes, message):
    species = replace(Species("X", {"O": 1}, THERMO, where=HERE), **changes)
    with pytest.raises(InputError, match=message) as caught:
        chemkin_text(Mechanism((*ISOMERS, species), ()))
    assert caught.value.where == HERE
    assert species.name in caught.value.cause


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"third_body": ThirdBody(), "rate": Falloff(K, K, Tsang(0.6, 1e-4))}, "Tsang"),
        ({"reactants": {}}, "empty"),
        ({"reactants": {"A": 2}, "products": {"B": 2}}, "run together"),
        ({"third_body": ThirdBody({"SLOW": 2})}, "SLOW holds 'LOW'"),
        ({"rate": Arrhenius(1e307), "orders": {"A": 3}}, "out of range"),
    ],
)
def test_reactions_that_are_refused(changes, message):
    species = (*ISOMERS, *(Species(name, {"O": 2}, THERMO) for name in ("2A", "SLOW")))
    with pytest.raises(InputError, match=message) as caught:
        chemkin_text(Mechanism(species, (replace(STEP, **changes),)))
    assert caught.value.where == HERE


def signed(low, high):
    return st.just(0.0) | st.floats(low, high) | st.floats(-high, -low)


@given(signed(1e-99, 1e99))
def test_fifteen_columns_hold_at_least_nine_digits(value):
    assert len(fitted(value, 15)) == 15
    assert float(fitted(value, 15)) == approx(value, rel=5e-9, abs=0)


ARRHENIUS = st.builds(Arrhenius, st.floats(1e-40, 1e80), signed(1e-9, 20), signed(1e-9, 1e6))
TROE = st.builds(Troe, *[signed(1e-30, 1e30)] * 4)


@given(
    st.lists(
        st.from_regex(r"[1-3]?[CH][CH0-9(),*#-]{0,8}\+?", fullmatch=True),
        min_size=2,
        max_size=2,
        unique=True,
    ),
    st.builds(Falloff, ARRHENIUS, ARRHENIUS, TROE, st.booleans()),
    st.tuples(*[signed(1e-20, 1e6)] * 7),
    st.floats(0.1, 3),
)
def test_round_trip(tmp_path_factory, names, rate, row, order):
    species = tuple(Species(name, {"C": 1}, Nasa7((250, 3000), (row,))) for name in names)
    body, orders = ThirdBody({names[1]: order}), {names[0]: order}
    step = Reaction({names[0]: 1}, {names[1]: 1}, rate, third_body=body, orders=orders)
    copy = read(tmp_path_factory.getbasetemp(), chemkin_text(Mechanism(species, (step,))))
    assert replace(copy.reactions[0], rate=rate) == step
    back = copy.reactions[0].rate
    assert (back.broadening, back.chemically_activated) == (
        rate.broadening,
        rate.chemically_activated,
    )
    for ours, original in ((back.low, rate.low), (back.high, rate.high)):
        assert astuple(ours) == approx(astuple(original), rel=4e-16, abs=0)
    assert copy.species[0].thermo.coefficients[0] == approx(row, rel=5e-9, abs=0)
