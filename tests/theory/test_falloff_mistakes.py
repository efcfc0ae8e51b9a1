"""Files that would quietly give another falloff than the one that was meant."""

import re
from pathlib import Path

import pytest

import kinetix as kx
from tests.schemes import load_text

METHYL = (Path(__file__).parent / "methyl_recombination.yaml").read_text("utf-8")
STATE = {"T": 1000, "P": 100}


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("<=>", "=>", "C2H6 cannot fall apart again; write `<=>`"),
        ("cal/mol}", "cal/mol}\n  reverse-rate-constant: 1", "its own orders or reverse rate"),
        ("120 cm^-1", "120 kJ/mol", r"`alpha` of `energy-down` comes to 1.003e\+04 cm"),
        ("4.4 angstrom", "4.4 nm", "`sigma` of `complex` comes to 44 angstrom"),
        ("230 K", "1.9", "`epsilon` of `complex` comes to 1.9 K"),
        ("bath: Ar", "bath: {sigma: 3.5 A, epsilon: 114, mass: 0.04}", "`mass` of `bath`"),
        ("bath: Ar", "efficiency: 0.2", "`efficiency` is for strong collisions"),
    ],
)
def test_a_run_names_what_is_probably_not_meant(old, new, message):
    with pytest.warns(kx.KinetixWarning) as caught:
        kx.simulate(
            load_text(METHYL.replace(old, new)), **STATE, X="CH3:1", reactor="isothermal", time=1e-6
        )
    assert re.search(rf"yaml:\d+: .*{message}", str(caught[0].message))


def test_an_irreversible_association_is_told_how_to_get_a_well():
    with pytest.raises(kx.InputError, match=r"yaml:20: .*has no well.*write `<=>`"):
        kx.falloff(load_text(METHYL.replace("<=>", "=>")))


def test_a_constant_loss_stays_out_of_the_network():
    scavenged = METHYL.replace(
        "falloff:", "- {equation: C2H6 => C2H4 + H2, rate-constant: 50}\nfalloff:"
    )
    plain, lossy = (kx.falloff(load_text(text), **STATE).channels for text in (METHYL, scavenged))
    assert [(c.equation, c.k) for c in lossy] == [(c.equation, c.k) for c in plain]
    run = kx.simulate(load_text(scavenged), **STATE, X="C2H6:1", reactor="isothermal", at=[1e-6])
    assert run.mole_fractions["H2"] == pytest.approx(5e-5, rel=1e-3)


def compared(text, tmp_path):
    (tmp_path / "k.csv").write_text(text, encoding="utf-8")
    return kx.falloff("methyl_isocyanide", P=1e3, measured=tmp_path / "k.csv").measured


@pytest.mark.parametrize(
    "text",
    [
        "Temperature (K),Pressure (kPa),k (1/s)\n503,2,3e-4\n",
        "Run 3,,\nTemp [K],P [kPa],k [s⁻¹]\n503,2,3e-4\n",
        "sep=;\nT (K);P (Pa);k (min⁻¹)\n503;2000;0,018\n",
    ],
)
def test_tables_as_people_head_them(text, tmp_path):
    points = compared(text, tmp_path)
    assert [*points.T, *points.P, *points.k] == pytest.approx([503, 2000, 3e-4])


def test_a_column_that_is_not_used_is_named(tmp_path):
    with pytest.warns(kx.KinetixWarning, match="csv:1: the column '1000/t' is not used"):
        compared("1000/T,P (Pa),k (1/s),Remark\n2,100,1e-5,by GC\n2,200,2e-5,\n", tmp_path)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("P (Pa);k (1/s)\n1;0,5\n1.000;2\n", "csv:3: .*both points and commas"),
        ("P (Pa),k (1/s)\n1,1\n2,0\n", "csv:3: the rate constant must be above zero"),
        ("log10 P (Pa),k (1/s)\n1,1\n760,1\n", "csv:3: 760 is too large for a logarithm"),
        ("P (Pa),k (1e-5/s)\n1,1\n", "csv:1: '1e-5/s' is not a unit"),
        ("P (Pa),k (1/s)\n1,1\n#DIV/0!,1\n", "csv:3: '#DIV/0!' is not a number"),
        ("P (Pa),k (1/s)\n1,1\n2\n", "csv:3: '' is not a number"),
        ("P (Pa),k (1/s)\n1,5,1\n", "csv:2: the row has 3 values"),
        ("P (Pa) k (1/s)\n1 1\n", "holds no table"),
    ],
)
def test_tables_that_cannot_be_trusted_are_refused_by_line(text, message, tmp_path):
    with pytest.raises(kx.InputError, match=message):
        compared(text, tmp_path)
