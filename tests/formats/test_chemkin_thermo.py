import pytest

from kinetix.errors import InputError
from kinetix.thermo.polynomials import Nasa7, Nasa9
from tests.formats.test_chemkin_support import (
    COLD,
    HOT,
    assert_same_chemistry,
    cantera_gas,
    entry,
    read,
    sample,
)

WATER = {"H": 2, "O": 1}
GOOD = entry("X", WATER)
HEAD, *ROWS = GOOD.splitlines(keepends=True)
BODY = "".join(ROWS)
USUAL = Nasa7((300, 1000, 5000), (COLD, HOT))
NINE = """\
THERMO NASA9
   200.000  1000.000  6000.000 20000.000
X                 Made up for this test
 2 test01 H   2.00O   1.00    0.00    0.00    0.00 0   18.0152800    -241826.000
    200.000   1000.0007 -2.0 -1.0  0.0  1.0  2.0  3.0  4.0  0.0         9904.092
-1.000000000D+04 2.000000000D+02 3.000000000D+00 4.000000000D-03-5.000000000D-06
 6.000000000D-09-7.000000000D-13                -3.000000000D+04 9.000000000D+00
   1000.000   6000.0007 -2.0 -1.0  0.0  1.0  2.0  3.0  4.0  0.0         9904.092
 1.000000000D+06-2.000000000D+03 4.000000000D+00 2.000000000D-03-6.000000000D-07
 9.000000000D-11-4.000000000D-15 0.000000000D+00-1.000000000D+04-7.000000000D+00
END
"""


def with_x(first):
    return sample("X=H2O 1 0 0", first=first, extra="X")


def with_nine(block):
    return with_x("").replace("REACTIONS", f"{block}REACTIONS")


@pytest.mark.parametrize(
    "text",
    [
        GOOD,
        "".join(line[:79].rstrip() + "\n" for line in GOOD.splitlines()),
        "".join(f"{line[:79]} {line[79]}\n" for line in GOOD.splitlines()),
        "".join(f" {line}\n" for line in GOOD.splitlines()),
        HEAD + "".join(row.replace(" ", "\t") for row in ROWS),
        HEAD + "".join(" ".join(row.split()) + "\n" for row in ROWS),
        HEAD + BODY.replace("-3.00000000E-15    2", " -3.00000000E-15   2"),
        HEAD + BODY.replace("E+00                   4", "E+00-2.90000000E+04    4"),
        HEAD + BODY.replace("E+", "E "),
        HEAD + BODY.replace("E", "D"),
        "X\t\t\t" + GOOD[24:],
        "X      a note     120186" + GOOD[24:],
        GOOD.replace("H   2O   1          ", "h  2.O  1.   0.N   0"),
        GOOD.replace("H   2O   1          ", "H   2O   10   00    "),
        GOOD.replace("O   1", "     ").replace("1000.00     ", "1000.00O   1"),
        HEAD.replace("H   2O   1", " " * 10).rstrip() + "&\nH 2 &\nO 1\n" + BODY,
        entry("X", WATER, "300.0000005000.00000 1000.0000"),
        entry("X", WATER, "       300      5000    1000", phase=" "),
        entry("x", WATER),
        f"X is from a table\nSpecies that follow are new\n{GOOD}*****\n",
        entry("HE+", {"HE": "+ 1"})[:200] + f"\n{GOOD}",
        GOOD + entry("X", WATER, hot=COLD),
        entry("x", WATER, hot=COLD) + GOOD,
    ],
    ids=range(23),
)
def test_entries_that_mean_the_same(tmp_path, text):
    species = read(tmp_path, with_x(text)).species[-1]
    assert (species.name, species.composition, species.thermo) == ("X", WATER, USUAL)


@pytest.mark.parametrize(
    ("middle", "temperatures", "rows", "warning"),
    [
        ("", (300, 1200, 5000), (COLD, HOT), None),
        ("  1001.125", (300, 1001.125, 5000), (COLD, HOT), None),
        ("  B  18.01528", (300, 1200, 5000), (COLD, HOT), "molar mass"),
        (" 5000.00", (300, 5000), (COLD,), "second set"),
        ("  300.00", (300, 5000), (HOT,), "first set"),
    ],
)
def test_midpoints(tmp_path, middle, temperatures, rows, warning):
    mechanism = read(tmp_path, with_x(entry("X", WATER, f"   300.000  5000.000{middle}")))
    assert mechanism.species[-1].thermo == Nasa7(temperatures, rows)
    assert [warning in notice.message for notice in mechanism.warnings] == [True] * bool(warning)


def test_a_molar_mass_inside_the_range_is_not_a_midpoint(tmp_path):
    heavy = entry("X", {"C": 16, "H": 34}, "   200.000  6000.000   226.44116")
    mechanism = read(tmp_path, sample("2H=H2 1 0 0", first=heavy, extra="X"))
    assert mechanism.species[-1].thermo.temperatures == (200, 1200, 6000)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (HEAD, "0 of its 3 lines"),
        (HEAD + ROWS[0] + ROWS[2], "2 of its 3 lines"),
        (HEAD + ROWS[1] + ROWS[0] + ROWS[2], "out of order"),
        (HEAD + ROWS[0] + BODY, "repeated"),
        (GOOD.replace(" 7.50000000E-04", "            nan"), "5 finite coefficients"),
        (GOOD.replace(" 7.50000000E-04", " 7.5000000E+999"), "5 finite coefficients"),
        (GOOD.replace(" 7.50000000E-04", " " * 15), "5 finite coefficients"),
        (GOOD.replace("H   2", "H   ?"), "element counts"),
        (GOOD.replace("5000.000", " 200.000"), "do not rise"),
        (GOOD.replace("1000.00", "1450,50"), "midpoint"),
        (GOOD.replace("1000.00", "1O00.00"), "midpoint"),
        (GOOD.replace("1000.00", "145O.00"), "midpoint"),
        (entry("X", WATER, phase="L"), "condensed phase"),
    ],
    ids=range(13),
)
def test_a_broken_entry_is_not_passed_over_for_a_later_one(tmp_path, text, message):
    with pytest.raises(InputError, match=f"entry of X .*{message}") as caught:
        read(tmp_path, with_x(text + GOOD))
    assert 7 <= caught.value.where.line <= 10


def test_a_species_without_thermo_is_refused_only_if_it_reacts(tmp_path):
    with pytest.raises(InputError, match=r"X has no thermo entry.*--thermo FILE"):
        read(tmp_path, with_x(""))
    mechanism = read(tmp_path, sample("2H+M=H2+M 1 0 0\nX/2/ H2/3/", extra="X"))
    assert "X" not in mechanism.species_names
    assert mechanism.reactions[0].third_body.efficiencies == {"H2": 3}


@pytest.mark.parametrize("frame", ["THERMO\n300 1000 5000\n{}END\n", "{}", "{}END\n"])
def test_the_mechanism_file_beats_the_thermo_file(tmp_path, frame):
    mechanism = read(tmp_path, with_x(""), frame.format(entry("H", {"H": 1}, hot=COLD) + GOOD))
    assert mechanism.species[0].thermo == mechanism.species[-1].thermo == USUAL
    assert mechanism.species[-1].where.file == mechanism.files[1] == str(tmp_path / "therm.dat")
    assert ["H repeats an earlier one" in w.message for w in mechanism.warnings] == [True]


@pytest.mark.parametrize(
    ("thermo", "message"),
    [(f"THERMO\n{GOOD[:-27]}", "ends in the middle"), ("H 0 145.0 2.05\n", "no thermo entries")],
    ids=["cut short", "transport"],
)
def test_bad_thermo_files(tmp_path, thermo, message):
    with pytest.raises(InputError, match=message) as caught:
        read(tmp_path, with_x(""), thermo)
    assert caught.value.where.file == str(tmp_path / "therm.dat")


def test_nasa9(tmp_path):
    mechanism = read(tmp_path, with_nine(NINE))
    thermo = mechanism.species[-1].thermo
    assert isinstance(thermo, Nasa9)
    assert thermo.coefficients[0] == (-1e4, 200, 3, 4e-3, -5e-6, 6e-9, -7e-13, -3e4, 9)
    assert_same_chemistry(mechanism, cantera_gas(tmp_path, tmp_path / "chem.inp"))
    assert read(tmp_path, with_x(""), NINE.replace(" NASA9", "")).species[-1].thermo == thermo


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        (" 2 test01", " 3 test01", "announces 3 ranges"),
        ("   1000.000   6000", "   1100.000   6000", "next starts at 1100"),
        ("-2.0 -1.0", "-3.0 -1.0", "powers of T"),
        ("0.00 0 ", "0.00 1 ", "condensed"),
    ],
)
def test_bad_nasa9(tmp_path, old, new, message):
    with pytest.raises(InputError, match=message):
        read(tmp_path, with_nine(NINE.replace(old, new)))
