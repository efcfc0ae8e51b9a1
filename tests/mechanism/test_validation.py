import pickle

import pytest

import kinetix as kx
from tests.schemes import load_text


def reactions(*equations):
    return "reactions:\n" + "".join(f"- {{equation: {e}, rate-constant: 1}}\n" for e in equations)


def test_an_unbalanced_step_is_refused_with_its_line_and_the_way_out():
    with pytest.raises(kx.InputError, match=r"yaml:3: .*2 H on the left, 1 on.*elements: none"):
        load_text(reactions("Br2 => 2 Br", "H2 + Br => HBr"))


def test_rounded_fractions_pass_with_a_warning():
    (notice,) = load_text(reactions("C3H6 => 0.9999 C2H4 + CH2")).warnings
    assert "balances only roughly" in notice.message


def test_an_unmarked_duplicate_names_both_lines():
    (notice,) = load_text(reactions("A => B", "B => C", "2 A => 2 B")).warnings
    assert notice.where.line == 4
    assert "repeats line 2" in notice.message


def test_a_mistyped_formula_does_not_switch_the_balance_off_in_silence():
    messages = [
        n.message for n in load_text(reactions("CL2 => 2 Cl", "Cl + H2 => HCl + Cl2")).warnings
    ]
    assert any(message.startswith("CL2 is not a formula") for message in messages)
    assert "CL2 and Cl2 are two species" in messages


def test_a_bare_enthalpy_in_the_short_form_is_refused():
    with pytest.raises(kx.InputError, match="`h0` has no unit"):
        load_text("species: [{name: N2O4, thermo: {model: constant-cp, h0: 9.16}}]")


def test_a_reversible_step_needs_thermo():
    with pytest.raises(kx.InputError, match="A has no thermo"):
        load_text(reactions("A <=> B"))


def test_a_mechanism_that_has_run_still_pickles():
    mechanism = kx.load("gri30.yaml")
    state = {"T": 1500, "P": 1e5, "X": "CH4:1,O2:2,OH:0.1"}
    rates = kx.production_rates(mechanism, **state)
    assert (kx.production_rates(pickle.loads(pickle.dumps(mechanism)), **state) == rates).all()
