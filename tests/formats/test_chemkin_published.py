from collections import Counter

import pytest

from kinetix.formats.chemkin.reader import read_chemkin
from kinetix.formats.chemkin.writer import chemkin_text
from kinetix.mechanism.rates import Falloff
from tests.formats.test_chemkin_support import assert_same_chemistry, cantera_gas, read

FILES = {
    "jones_lindstedt": ("mechanism.inp", "therm.dat"),
    "burke_h2": ("chem.inp",),
    "leeds_methane": ("metan15.dat",),
    "gri30": ("grimech30.dat", "thermo30.dat"),
    "glarborg_nitrogen": ("mech.dat", "thermo.dat"),
    "jin_isobutanol": ("mechanism.txt", "thermo.txt"),
    "sarathy_butanol": ("1-s2.0-S0010218011004263-mmc3.txt", "1-s2.0-S0010218011004263-mmc6.txt"),
    "llnl_nheptane": ("nc7_ver3.1_mech.txt", "n_heptane_v3.1_therm.dat.txt"),
    "rmg_jp10": ("JP10_RMG_Gao2015.inp",),
    "c3mech33": ("C3MechV3.3.MECH", "C3MechV3.3.THERM"),
}
FEATURES = ("Falloff", "activated", "Troe", "Sri", "Plog", "Chebyshev", "REV", "DUP", "FORD")
# Species, reactions, then the features. REV counts those with A other than zero, and
# llnl_nheptane declares seven more species, which have no thermo.
COUNTS = {
    "jones_lindstedt": (7, 4, 0, 0, 0, 0, 0, 0, 0, 0, 2),
    "burke_h2": (13, 27, 2, 0, 2, 0, 0, 0, 0, 6, 0),
    "leeds_methane": (37, 175, 5, 0, 5, 0, 0, 0, 0, 4, 0),
    "gri30": (53, 325, 29, 0, 26, 0, 0, 0, 0, 6, 0),
    "glarborg_nitrogen": (151, 1397, 57, 0, 48, 0, 177, 0, 0, 138, 0),
    "jin_isobutanol": (238, 1689, 117, 1, 113, 0, 122, 17, 15, 40, 0),
    "sarathy_butanol": (431, 2336, 75, 6, 79, 1, 83, 0, 10, 14, 0),
    "llnl_nheptane": (647, 2827, 35, 0, 33, 0, 0, 0, 2019, 10, 0),
    "rmg_jp10": (691, 15518, 28, 0, 26, 0, 7, 0, 0, 1016, 0),
    "c3mech33": (3761, 16522, 114, 0, 106, 0, 1598, 0, 10, 278, 0),
}
REPEATED_THERMO = {"llnl_nheptane": "80", "c3mech33": "5,150"}


def paths(published, name):
    return [published / name / file for file in FILES[name]]


@pytest.mark.parametrize("name", FILES)
def test_published_mechanisms_load_unedited(published, name):
    mechanism = read_chemkin(*paths(published, name))
    found = Counter()
    for reaction in mechanism.reactions:
        rate = reaction.rate
        if isinstance(rate, Falloff):
            found["activated" if rate.chemically_activated else "Falloff"] += 1
            found[type(rate.broadening).__name__] += 1
        else:
            found[type(rate).__name__] += 1
        found["REV"] += reaction.reverse_rate is not None
        found["DUP"] += reaction.duplicate
        found["FORD"] += bool(reaction.orders)
    sizes = (len(mechanism.species), len(mechanism.reactions))
    assert (*sizes, *(found[feature] for feature in FEATURES)) == COUNTS[name]
    assert all(warning.where.line for warning in mechanism.warnings)
    if name in REPEATED_THERMO:
        (repeats,) = (w.message for w in mechanism.warnings if "repeats an earlier" in w.message)
        assert f"first of {REPEATED_THERMO[name]} " in repeats


@pytest.mark.parametrize("name", ["burke_h2", "leeds_methane", "gri30", "sarathy_butanol"])
def test_cantera_reads_the_same_chemistry(published, tmp_path, name):
    files = paths(published, name)
    assert_same_chemistry(read_chemkin(*files), cantera_gas(tmp_path, *files, permissive=True))


@pytest.mark.filterwarnings("ignore:Kinetics..checkDuplicates")
@pytest.mark.parametrize("name", ["jones_lindstedt", "gri30", "jin_isobutanol"])
def test_what_is_written_reads_back_in_both(published, tmp_path, name):
    original = read_chemkin(*paths(published, name))
    copy = read(tmp_path, chemkin_text(original))
    gas = cantera_gas(tmp_path, tmp_path / "chem.inp")
    assert_same_chemistry(original, gas)
    assert_same_chemistry(copy, gas)
