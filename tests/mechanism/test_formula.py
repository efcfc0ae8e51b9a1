import cantera
import pytest

from kinetix.mechanism.formula import ELEMENTS, parse_formula


@pytest.mark.parametrize(
    ("name", "atoms"),
    [
        ("C2H4Cl2", {"C": 2, "H": 4, "Cl": 2}),
        ("CH3OO", {"C": 1, "H": 3, "O": 2}),
        ("Co", {"Co": 1}),
        ("CO", {"C": 1, "O": 1}),
        ("C12H26", {"C": 12, "H": 26}),
        ("Ca(OH)2", {"Ca": 1, "O": 2, "H": 2}),
        ("CH3C(O)OO", {"C": 2, "H": 3, "O": 3}),
        ("K4[Fe(CN)6]", {"K": 4, "Fe": 1, "C": 6, "N": 6}),
        ("H3O+", {"H": 3, "O": 1, "E": -1}),
        ("OH-", {"O": 1, "H": 1, "E": 1}),
        ("Fe+3", {"Fe": 1, "E": -3}),
        ("Fe++", {"Fe": 1, "E": -2}),
        ("SO4^2-", {"S": 1, "O": 4, "E": 2}),
        ("NH4^+", {"N": 1, "H": 4, "E": -1}),
        ("e-", {"E": 1}),
    ],
)
def test_formulas(name, atoms):
    assert parse_formula(name) == atoms


@pytest.mark.parametrize(
    "name",
    [
        *("", "A", "ES", "AR", "h2o", "ALD", "O1D", "S0", "H02", "2H", "CH3*", "+", "()"),
        *("CH2(S)", "O(1D)", "Ca2+", "O2--", "C4H8-1", "(OH", "OH)", "(OH]2", "H" * 300),
    ],
)
def test_names_that_are_not_clearly_formulas(name):
    assert parse_formula(name) is None


def test_the_periodic_table_is_canteras():
    assert len(ELEMENTS) == 118
    # Cantera spells flerovium 'Gl'.
    assert ELEMENTS[:113] == tuple(cantera.Element.element_symbols[:113])
